# The operations in a value and in a Taylor shift of a polynomial of degree n, beside the counts that are claimed.
use polynomials

ring C = Counted(GF(1_000_003))

fn report(name: Str, claim: (Z, Z, Z), c: Cost) {
    print("  {name}: claimed {claim}, found {(c.mul, c.add, c.div)}")
}

for n in [10, 100] {
    let (f, a) = (random_poly(C[x], n), C(3))
    let triangle = n*(n + 1) // 2
    print("degree {n}: (products, sums, divisions)")
    report("f(a) by Horner", (n, n, 0), cost(C, || polynomials.horner(f, a)))
    report("f(a) and f(-a)", (n + 1, n + 1, 0), cost(C, || polynomials.horner_pair(f, a)))
    report("f(x + a) by Horner", (triangle, triangle, 0), cost(C, || polynomials.shift_horner(f, a)))
    report("f(x + a) by Shaw and Traub", (2*n - 1, triangle, n - 1), cost(C, || polynomials.shift_shaw_traub(f, a)))
}
