# Building and walking trees on the heap.

struct Tree { left: Tree?, right: Tree?, weight: Z }
fn grown(depth: Z) -> Tree? { if depth == 0 { none } else { some(Tree(grown(depth - 1), grown(depth - 1), depth)) } }
fn weight(tree: Tree?) -> Z { if let t = tree { t.weight + weight(t.left) + weight(t.right) } else { 0 } }

let start = clock()
let r = sum([weight(grown(14)) for _ in 0..100])
let seconds = clock() - start
print(r, seconds)
