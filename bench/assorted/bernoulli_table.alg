# The first 600 Bernoulli numbers, each on its own.
use "common.alg"

let start = clock()
let r = sum([numer(bernoulli(2*k)) for k in 0..600])
let seconds = clock() - start
print(r % common.M, seconds)
