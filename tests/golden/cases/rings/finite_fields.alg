# Finite fields.
ring F = GF(16, a)
print(a^4, a^-1, (a^2 + 1)/(a + 1), order(F), multiplicative_order(a^3), len(elements(F)))  #=> a + 1 a^3 + 1 a + 1 16 5 16
ring P = GF(2)[x]
ring Aes = GF(x^8 + x^4 + x^3 + x + 1, a)
print(1/(a^6 + a^4 + a + 1), dlog(a, a + 1))  #=> a^7 + a^6 + a^3 + a 25
ring Big = GF(2^127 - 1)[x]
ring K = GF(x^2 + 1, a)
print((a + 2)^(10^30), frobenius(a), norm(a + 2))  #=> 27147831899156382632599821723501079463*a + 112321223733758729006753463851079776706 170141183460469231731687303715884105726*a 5
ring Fp = GF(998244353)
print(sqrt(Fp(-1)), is_square(Fp(3)), primitive_element(Fp))  #=> 86583718 false 3
