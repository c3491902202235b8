# A gcd over a number field of degree 6.
use "common.alg"

ring B = Q[t]
ring K = Extension(t^6 - t - 7, a)
ring P = K[x]
let u = P([common.scramble(i) + a*i + a^4 for i in 0..=40])
let v = P([common.scramble(i + 99) + a^2*i for i in 0..=40])
let w = P([common.scramble(i + 999) - a^3*i for i in 0..=40])
let (f, g) = (u*w, v*w)

let start = clock()
let r = gcd(f, g)
let seconds = clock() - start
print(degree(r), seconds)
