use fields
use padics

fn check_zech<F: FiniteField>(ring F) {
    let a = primitive_element(F)
    let table = fields.zech_table(a)
    let power = |u: F| if u == 0 { none } else { some(dlog(u, a)) }
    for u in elements(F) {
        for v in elements(F) {
            assert(fields.add_zech(power(u), power(v), table) == power(u + v))
            assert(fields.mul_zech(power(u), power(v), table) == power(u*v))
        }
        if u != 0 { assert(fields.inv_zech(power(u), table) == power(1/u)) }
    }
}

test "Zech's logarithms" {
    check_zech(GF(2))
    check_zech(GF(7))
    check_zech(GF(16, a))
    check_zech(GF(27, a))
}

test "a basis, and polynomials" {
    ring F = GF(3)
    ring P = F[x]
    let (m, basis) = (x^3 + 2*x + 1, [x^2 + 1, x^2 + x, 2*x])
    ring K = GF(m, a)
    let table = fields.product_table(basis, m)
    let poly = |u: [F]| sum([c*e for (c, e) in zip(u, basis)])
    let everything = [[i, j, k] for i in elements(F) for j in elements(F) for k in elements(F)]
    for u in everything {
        let f = poly(u)
        for v in everything {
            let g = poly(v)
            assert(poly(fields.add_basis(u, v)) == f + g and fields.add_poly(f, g + m, m) == f + g)
            assert(poly(fields.mul_basis(u, v, table))(a) == f(a)*g(a) and fields.mul_poly(f, g, m) == f*g % m)
        }
        if f != 0 { assert([poly(fields.inv_basis(u, table)), fields.inv_poly(f, m)] == [powmod(f, -1, m); 2]) }
    }
}

test "the rings that these functions make" {
    ring F = GF(9, a)
    ring P = GF(3)[x]
    ring ByLogarithms = fields.Zech(a)
    ring ByPolynomials = fields.Polynomial(GF(3), x^2 + 1)
    check_laws(elements(ByLogarithms))
    check_laws(elements(ByPolynomials))
    assert(len(set(elements(ByLogarithms))) == 9 and len(set(elements(ByPolynomials))) == 9)
    check_laws([padics.Digits(5, 3)(k) for k in [0, 1, -7, 25]])
}

test "p-adic digits" {
    for p in [2, 5, 2^61 - 1] {
        let expected = |q: Q, n: Z| (digits(numer(q)*powmod(denom(q), -1, p^n) % p^n, p) + [0; n])[0..n]
        for _ in 0..60 {
            let (r, s) = (random(-50..50)/(1 + p*random(0..9)), random(-50..50)/(1 + p*random(0..9)))
            let (m, n) = (random(0..8), random(1..8))
            let (a, b, k) = (padics.from_rational(r, p, m), padics.from_rational(s, p, n), min(m, n))
            assert(a == expected(r, m) and padics.neg(a, p) == expected(-r, m))
            assert(padics.add(a, b, p) == expected(r + s, k) and padics.sub(a, b, p) == expected(r - s, k))
            assert(padics.mul(a, b, p) == expected(r*s, k))
            if b[0] != 0 { assert(padics.div(a, b, p) == expected(r/s, k)) }
        }
    }
}

test "all of Q_p" {
    for p in [2, 5, 2^61 - 1] {
        let sample = || random(-30..30)/random(1..30)*Q(p)^random(-4..=4)
        # The digits of q below p^end, from its definition.
        let expected = |q: Q, end: Z| {
            let v = if q == 0 { end } else { min(valuation(q, p), end) }
            let (unit, n) = (q/Q(p)^v, end - v)
            (v, (digits(numer(unit)*powmod(denom(unit), -1, p^n) % p^n, p) + [0; n])[..n])
        }
        for _ in 0..100 {
            let r = sample()
            let s = random([sample(), -r, sample()*p^5 - r])
            let (a, b) = (padics.from_rational_qp(r, p, 6), padics.from_rational_qp(s, p, random(1..8)))
            let (a_end, b_end, shorter) = (a[0] + len(a[1]), b[0] + len(b[1]), min(len(a[1]), len(b[1])))
            assert(a == expected(r, a_end) and (r == 0 or len(a[1]) == 6))
            assert(padics.neg_qp(a, p) == expected(-r, a_end))
            assert(padics.add_qp(a, b, p) == expected(r + s, min(a_end, b_end)))
            assert(padics.sub_qp(a, b, p) == expected(r - s, min(a_end, b_end)))
            assert(padics.mul_qp(a, b, p) == expected(r*s, a[0] + b[0] + shorter))
            if s != 0 { assert(padics.div_qp(a, b, p) == expected(r/s, a[0] - b[0] + shorter)) }
        }
    }
    assert(padics.add_qp((-10^20, [1, 2]), (10^20, [3]), 5) == (-10^20, [1, 2]))
    assert(padics.mul_qp((1, [0, 0, 2, 1]), (0, [0, 1, 0]), 5) == (4, [2, 1]))
}

test "lifts" {
    ring P = Z[x]
    for (f, root, p) in [(x^2 + 1, -2, 5), (x^2 + x + 2, 1, 2), (3*x - 1, 12, 7), (5*x^3 + x, 0, 5)] {
        for n in [0, 1, 2, 3, 17, 64] {
            let a = padics.hensel_lift(f, root, p, n)
            assert(f(a) % p^n == 0 and 0 <= a and a < p^n and (n == 0 or (a - root) % p == 0))
            assert(padics.newton_lift(f, root, p, n) == a)
        }
    }
    assert(padics.hensel_lift(x^2 + 1, 2, 5, 30) == Z(sqrt(Qp(5, 30)(-1))))
}
