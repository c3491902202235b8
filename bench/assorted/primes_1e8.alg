# The primes below 10^8.

let start = clock()
let r = len(primes(0..10^8))
let seconds = clock() - start
print(r, seconds)
