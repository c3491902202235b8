# Factors over a cubic extension of a prime field of 100 bits.

ring P = GF(next_prime(2^100)^3, a)[x]
let f = cyclotomic(P, 19)(x + a)

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(len(r[1]), seconds)
