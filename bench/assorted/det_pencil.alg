# A characteristic polynomial, asked for as a determinant.
use "common.alg"

ring P = Z[x]
let m = identity(P, 60)*x - common.scrambled_matrix(P, 60)

let start = clock()
let r = det(m)
let seconds = clock() - start
print(r(2) % common.M, seconds)
