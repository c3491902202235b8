# The rank of a matrix of order 2000 over GF(2).
use "common.alg"

ring F = GF(2)
let m = common.scrambled_matrix(F, 2000)

let start = clock()
let r = rank(m)
let seconds = clock() - start
print(r, seconds)
