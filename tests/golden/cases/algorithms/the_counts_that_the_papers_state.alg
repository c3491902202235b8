# The counts that the papers state.
use polynomials
use powers
ring C = Counted(GF(998244353))
ring P = C[x]
let f = P([k^3 + 1 for k in 0..64])
let g = P([k^5 + 2 for k in 0..64])
let c = cost(C, || polynomials.horner(f, C(3)))
print(c.mul, c.add, c.depth)  #=> 63 63 126
print(cost(C, || polynomials.mul_classical(f, g)).mul, cost(C, || polynomials.mul_karatsuba(f, g)).mul)  #=> 4096 729
let t = cost(C, || polynomials.shift_shaw_traub(f, C(3)))
print(t.mul <= 2*63, t.div <= 63, cost(C, || powers.left_to_right(C(3), 255)).mul)  #=> true true 14
