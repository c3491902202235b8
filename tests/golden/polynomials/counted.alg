# Long polynomials over a counted ring are counted by the fast methods, and short ones by the textbook's.
ring F = GF(998244353)
ring C = Counted(F)
ring P = C[x]

fn poly(n: Z) -> P { P([random(1..998244353) for _ in 0..n]) }

fn plain(f: P) -> F[x] { F[x]([F(c) for c in coeffs(f)]) }

fn products<T>(work: fn() -> T) -> Z { cost(C, work).mul }

test "a product is classical up to 64 terms, and then Karatsuba's, of logarithmic depth" {
    assert([products(|| poly(n)*poly(n)) for n in [64, 128, 512]] == [64^2, 3*64^2, 27*64^2])
    assert(products(|| poly(500)*poly(64)) == 500*64)
    assert(cost(C, || poly(512)*poly(512)).depth <= 7 + 3*4)
}

test "twice the length takes clearly less than four times the products" {
    let is_subquadratic = |count: fn(Z) -> Z| count(512) < 3.7*count(256)
    assert(is_subquadratic(|n| products(|| interpolate(P, 1..=n, coeffs(poly(n))))))
    assert(is_subquadratic(|n| products(|| shift(poly(n), 3))))
    assert(is_subquadratic(|n| products(|| symmetric_functions(coeffs(poly(n))))))
}

test "values, gcds and short shifts count as in the textbook" {
    assert(products(|| evaluate(poly(200), 1..=100)) == 199*100 and products(|| shift(poly(64), 3)) == 63*32)
    assert(abs(products(|| gcd(poly(200), poly(200))) - 200^2) < 200)
}

test "the fast methods give the same values" {
    let (f, g, h) = (poly(700), poly(300), poly(40))
    let (q, r) = divrem(f, g)
    assert((plain(q), plain(r)) == divrem(plain(f), plain(g)))
    let (d, u, v) = xgcd(g*h, f % g*h)
    assert((plain(d), plain(u), plain(v)) == xgcd(plain(g*h), plain(f % g*h)))
    assert(plain(interpolate(P, 1..=300, evaluate(g, 1..=300))) == plain(g))
    assert(plain(shift(f, 3)) == shift(plain(f), 3))
}
