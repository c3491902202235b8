# A determinant of order 25 whose entries have degree 5.
use "common.alg"

ring P = Z[x]
let m = matrix([[P([common.scramble(200*i + 6*j + k) % 100 for k in 0..6]) for j in 0..25] for i in 0..25])

let start = clock()
let r = det(m)
let seconds = clock() - start
print(r(2) % common.M, seconds)
