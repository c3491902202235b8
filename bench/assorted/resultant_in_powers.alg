# A resultant of polynomials in x^5.
use "common.alg"

ring P = Z[a, b, x]
let (f, g) = (x^50 + a*x^40 + a*x^30 + a*x^10 + 2*a, x^45 + b*x^35 + b*x^15 + b*x^5 + 3*b)

let start = clock()
let r = resultant(f, g, x)
let seconds = clock() - start
print(r(1, 2, 0) % common.M, seconds)
