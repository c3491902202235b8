# A random polynomial over a quadratic extension of a prime field of 200 bits.
use "common.alg"

ring P = GF(next_prime(2^200)^2, a)[x]
let f = P([common.scramble(i) + a*i for i in 0..=30])

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(sum([degree(p[0]) for p in r[1]]), seconds)
