# The inverse of Hilbert's matrix, which is far smaller than the bound for it.
use "common.alg"

let m = matrix([[1/(i + j + 1) for j in 0..120] for i in 0..120])

let start = clock()
let r = inv(m)
let seconds = clock() - start
print(Z(r[3, 4]) % common.M, seconds)
