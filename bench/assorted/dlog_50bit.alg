# A discrete logarithm modulo a prime of 50 bits.

ring F = GF(1125899906846567)
let g = primitive_element(F)

let start = clock()
let r = dlog(F(12345), g)
let seconds = clock() - start
print(r, seconds)
