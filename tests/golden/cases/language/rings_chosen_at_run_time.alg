# Rings chosen at run time.
ring P = Z[x]
let f = (x - 3)^2
for p in [5, 7] {
    ring Fp = GF(p)[x]
    print(P(Fp(f)))
}
#=> x^2 + 4*x + 4
#=> x^2 + x + 2
