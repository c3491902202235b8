# Types that the checker works out.

var squares = []
for k in 1..4 { squares.push(k^2) }
var best = none
for s in squares { best = some(s/2) }
var tally = new_map()
for word in ["a", "b", "a"] { tally[word] = (get(tally, word) ?? 0) + 1 }
print(squares, best, tally)  #=> [1, 4, 9] some(9/2) {"a": 2, "b": 1}

fn fold<T, A>(xs: [T], start: A, step: fn(A, T) -> A) -> A {
    var total = start
    for v in xs { total = step(total, v) }
    total
}
fn twice<R: Ring>(a: R) -> R { a + a }
fn half(q: Q) -> Q { q/2 }
print(fold(1..=4, Q(0), |s, k| s + 1/k), map([1, 2], twice), map([1, 2], half), map([1], str))  #=> 25/12 [2, 4] [1/2, 1] ["1"]

let widened: fn(Z) -> Q = |k: Z| k + 1
let steps = [|k: Z| k + 1, |k| k/2]
print(widened(1)/4, [f(3) for f in steps])  #=> 1/2 [4, 3/2]

let sign = |k: Z| {
    if k == 0 { return 0 }
    1/k
}
print(sign(0), sign(2))  #=> 0 1/2

struct Pair<R: Ring> { a: R, b: R }
let wide: Pair(Q) = Pair(1, 2)
print(wide.a/3, Pair(1, I))  #=> 1/3 Pair(1, I)

struct Tree { value: Z, children: [Tree] }
fn size(tree: Tree) -> Z { 1 + sum([size(child) for child in tree.children]) }
print(size(Tree(1, [Tree(2, []), Tree(3, [Tree(4, [])])])))  #=> 4

fn first_square(start: Z) -> Z {
    var n = start
    while true {
        if is_square(n) { return n }
        n += 1
    }
}
print(first_square(10), none ?? some(2) ?? 3, 0..3, (0..3) + [5], sum([]))  #=> 16 2 [0, 1, 2] [0, 1, 2, 5] 0

var pending = [3, 2]
while let top = (if pending == [] { none } else { some(pending.pop()) }) { print(top) }
#=> 2
#=> 3
for k in 2^63 - 2..=2^63 { print(k) }
#=> 9223372036854775806
#=> 9223372036854775807
#=> 9223372036854775808

fn compose<A, B, C>(f: fn(B) -> C, g: fn(A) -> B) -> fn(A) -> C { |a| f(g(a)) }
fn one<R: Ring>() -> R { 1 }
let unit: GF(7) = one()
print(fold(1..=3, 0, |s, k| s + 1/k), fold([1, 2], [], |xs, k| [k] + xs), compose(|b| b + 1, |a: Z| a/2)(1), unit/2)  #=> 11/6 [2, 1] 3/2 4
