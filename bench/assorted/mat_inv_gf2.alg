# An inverse of order 1000 over GF(2).
use "common.alg"

ring F = GF(2)
fn entry(i: Z, j: Z) -> F { if i == j { 1 } else if i < j { common.scramble(1200*i + j) } else { 0 } }
let m = matrix([[entry(i, j) for j in 0..1000] for i in 0..1000])
let w = m*transpose(m)

let start = clock()
let r = inv(w)
let seconds = clock() - start
print(r[3, 4], seconds)
