# Products, inverses and powers in towers, each checked by a law.
fn multiplies<F: FiniteField>(ring F[x]) -> Bool {
    let (f, g, c) = (random_poly(F[x], 60), random_poly(F[x], 70), random(F))
    (f*g)(c) == f(c)*g(c) and (f*f)(c) == f(c)^2 and (f*g + 1) % f == 1
}
print(multiplies(GF(251^2, a)[x]), multiplies(GF(2^40, a)[x]), multiplies(GF(3^30, a)[x]))  #=> true true true
print(multiplies(GF(65537^3, a)[x]), multiplies(GF((2^89 - 1)^3, a)[x]))  #=> true true

ring P = Z[x]
ring Cyclotomic = Quotient(cyclotomic(P, 1009), z)
print(z^(1009*10^12 + 1))  #=> z

ring M = Zmod(2048)[t]
ring Convolution = Quotient(t^509 - 1, u)
let h = u^100 + 2*u^7 + u^3 + 1
print(h*inv(h))  #=> 1
