# Every value behaves as a copy, however it is shared inside.

var rows = [[0; 2]; 2]
let before = rows
rows[0][1] += 5
rows[1].push(7)
print(rows, before)  #=> [[0, 5], [0, 0, 7]] [[0, 0], [0, 0]]

var xs = [1, 2, 3]
for v in xs { xs.push(v) }
print(xs)  #=> [1, 2, 3, 1, 2, 3]
xs += xs[0..1]
(xs[0], xs[1]) = (xs[1], xs[0])
print(xs.pop(), xs, len(xs))  #=> 1 [2, 1, 3, 1, 2, 3] 6

var big = 2^64
let kept = big
big += 1
big *= big
print(kept, big)  #=> 18446744073709551616 340282366920938463500268095579187314689

ring P = Z[x]
var f = x + 1
let g = f
f += x
f *= f
print(f, g)  #=> 4*x^2 + 4*x + 1 x + 1

var n = 1
let read = || n
n = 2
print(read(), n)  #=> 1 2

struct Bag { name: Str, items: [Q] }
var bag = Bag("b", [1])
let old = bag
bag.items[0] /= 3
bag.name += "ag"
print(bag, old, bag == old)  #=> Bag("bag", [1/3]) Bag("b", [1]) false

var m = matrix([[1, 2], [3, 4]])
let first = m
m[0, 1] -= 10
print(m, first, first*[1, 1], 2*first - first/1)  #=> [[1, -8], [3, 4]] [[1, 2], [3, 4]] [3, 7] [[1, 2], [3, 4]]

var groups: Map((Z, Str), [Z]) = new_map()
groups[(1, "a")] = []
groups[(1, "a")].push(5)
print(groups, get(groups, (2, "a")))  #=> {(1, "a"): [5]} none

var times = [float(1)]
times[0] += 1/2
print(times, 2*times[0] < 4)  #=> [1.5] true
