# Finite fields and quotient rings. The expected values are PARI/GP's.
ring F = GF(16, a)
print(a^4, a^-1, order(F), multiplicative_order(a^3), modulus(F))  #=> a + 1 a^3 + 1 16 5 x^4 + x + 1
print(sqrt(a), trace(a^3), norm(a), coeffs(a^2 + a), coeffs(F(0)))  #=> a^2 + 1 1 1 [0, 1, 1] []

ring P = GF(2)[x]
ring Aes = GF(x^8 + x^4 + x^3 + x + 1, a)
print(1/(a^6 + a^4 + a + 1), dlog(a, a + 1), primitive_element(Aes))  #=> a^7 + a^6 + a^3 + a 25 a + 1

ring Big = GF(2^127 - 1)[x]
ring K = GF(x^2 + 1, a)
print(frobenius(a) == -a, norm(a + 2), trace(a + 2), sqrt(K(-4)))  #=> true 5 4 2*a

ring Four = GF(4, w)[x]
ring Tower = Extension(x^2 + x + w, b)
print(order(Tower), trace(b), norm(b), multiplicative_order(b))  #=> 16 1 w 15

ring Rational = Q[x]
ring Cubic = Quotient(x^3 - 2, c)
print(1/(c + 1), norm(c + 1), trace(c^3))  #=> 1/3*c^2 - 1/3*c + 1/3 3 6

ring Eight = Zmod(8)[x]
ring Galois = Quotient(x^2 + x + 1, g)
print(1/(2*g + 1))  #=> 2*g + 5

print(centerlift(Zmod(10)(6)), multiplicative_order(Zmod(100)(3)), dlog(GF(10^9 + 7)(2), 5))  #=> -4 20 381838282

fn describe<F: FiniteField>(ring F) -> Str {
    let g = primitive_element(F)
    "{order(F)} {g} {trace(g)} {norm(g)} {coeffs(g)} {degree(modulus(F))}"
}
print(describe(GF(7)))  #=> 7 3 3 3 [3] 1
print(describe(GF(9, z)))  #=> 9 z 1 2 [0, 1] 2
