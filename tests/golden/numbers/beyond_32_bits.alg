# Indices, exponents and counts past 2^32 must not wrap where `usize` has 32 bits, as in the playground.

let far = 2^32
var xs = [10, 20]
print(try { xs[far] }, try { xs[1 - far] }, try { xs[far..] })  #=> none none none
let _ = try { xs[far + 1] = 0 }
let _ = try { xs[far] += 1 }
print(xs, step(xs, far + 1), try { "ab"[far] })  #=> [10, 20] [10] none

let big = 3^100
print(big >> 64*far, -big >> 64*far)  #=> 0 -1

ring P = Z[x]
print(coeff(x + 2, far), coeff(x + 2, far + 1), truncate(x + 2, far + 1))  #=> 0 0 x + 2
ring Sparse = Z[u, v]
print((u^far + v)*(u + 1), degree(u^far*v, u))  #=> u^4294967297 + u^4294967296 + u*v + v 4294967296

ring S = Series(Q, t, 5)
print(coeff(1 + t, far), coeff(1 + t, far + 1))  #=> 0 0
print(1 + t + t^2 + O(t^(far + 1)))              #=> 1 + t + t^2 + O(t^4294967297)
print((1 + t + O(t^(far + 1)))^2)                #=> 1 + 2*t + t^2 + O(t^4294967297)
print(valuation(t^far*(1 + t)))                  #=> 4294967296

# A characteristic that is 15 modulo 2^32.
ring F = GF(far + 15)
ring Roots = Series(F, s, 5)
print((1 + s^(far + 15))^(1/(far + 15)))  #=> 1 + s
print(dlog(F(3)^(far + 1), F(3)))         #=> 4294967297

print(valuation(Qp(5, 4)(5)^far))  #=> 4294967296

# The product of the two lengths, by which a method is chosen, is 2^32.
ring Long = GF(101)[w]
ring Whole = Z[y]
let (f, g) = (Long([1; 2^16]), Whole([1; 2^16]))
print(coeff(f*f, 2^16 - 1), coeff(g*g, 2^16 - 1))  #=> 88 65536
