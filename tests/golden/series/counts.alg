# Counts are the same on any number of threads, around par_map or inside it.
ring C = Counted(Z)
let all_items = cost(C, || par_map(0..100, |k| C(k)*C(k) + 1))
print(all_items.mul, all_items.add, all_items.depth)      #=> 100 100 2
print(par_map([1, 2, 7, 8], |k| cost(C, || C(2)^k).mul))  #=> [0, 1, 4, 3]
let m = matrix([[C(i + j) for j in 0..8] for i in 0..8])
let square = cost(C, || m*m)
print(square.mul, square.add, square.depth)  #=> 512 448 4
