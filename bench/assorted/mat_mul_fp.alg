# A product of matrices of order 500 modulo a prime of 61 bits.
use "common.alg"

ring F = GF(2^61 - 1)
let m = common.scrambled_matrix(F, 500)

let start = clock()
let r = m*m
let seconds = clock() - start
print(r[3, 4], seconds)
