# A resultant of dense polynomials in two variables.
use "common.alg"

ring P = Z[x, y]
let f = sum([common.scramble(30*i + j) % 100 * x^i * y^j for i in 0..=16 for j in 0..=16])
let g = sum([common.scramble(999 + 30*i + j) % 100 * x^i * y^j for i in 0..=15 for j in 0..=15])

let start = clock()
let r = resultant(f, g, x)
let seconds = clock() - start
print(r(0, 2) % common.M, seconds)
