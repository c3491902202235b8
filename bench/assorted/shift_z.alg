# A Taylor shift of degree 6000 over Z.
use "common.alg"

ring P = Z[x]
let f = P([common.scramble(i) for i in 0..=6000])

let start = clock()
let r = shift(f, 1)
let seconds = clock() - start
print(r(2) % common.M, seconds)
