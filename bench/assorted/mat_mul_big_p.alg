# A product of matrices modulo a prime of 255 bits.
use "common.alg"

ring F = GF(2^255 - 19)
let m = matrix([[F(common.scramble(150*i + j))^20 for j in 0..150] for i in 0..150])

let start = clock()
let r = m*m
let seconds = clock() - start
print(Z(r[3, 4]) % common.M, seconds)
