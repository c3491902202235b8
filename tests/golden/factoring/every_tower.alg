# Each list holds irreducibles that are not associates.
fn splits<R: GcdDomain>(factorization: (R, [(R[..], Z)]), f: R[..], irreducibles: [R[..]]) {
    let (constant, powers) = factorization
    assert(constant*product([p^e for (p, e) in powers]) == f and len(powers) == len(irreducibles))
    for q in irreducibles { assert(any(powers, |(p, _)| p == normalize(q))) }
}

test "several variables over G and number fields" {
    ring P = G[x, y, z]
    let ps = [x + I*y, x - I*y, (1 + I)*x*z + y^2 + 3, x^2 + y^2 + z^2, 2*z - I]
    let f = 6*ps[0]^2*product(ps)
    splits(factor(f), f, ps)
    assert(is_irreducible(P(2 + I)) and not is_irreducible(P(2)) and not is_irreducible(x^2 + y^2))
    ring T = Q[t]
    ring K = Extension(t^3 - 2, a)[u, v]
    let qs = [u - a*v, u^2 + a*u*v + a^2*v^2, u^2*v + a*v^2 + 1]
    splits(factor(product(qs)*qs[2]/3), product(qs)*qs[2]/3, qs)
}

test "parameters" {
    ring P = Z[b][y]
    let f = 2*b*(b*y - 1)^2*(y^2 - b)
    splits(factor(f), f, [b*y - 1, y^2 - b])
    assert(factor(f)[0] == 2*b and roots(y^3 - b^2*y) == [0, -b, b] and len(roots(f)) == 0)
    assert(is_irreducible(P(b)) and not is_irreducible(b*y + b) and is_irreducible(y^2 - b))
    ring R = Q(a, c)[u, v]
    let g = (u^2 - a^2*v^2)*(u/c + v^2)/a
    splits(factor(g), g, [u - a*v, u + a*v, u/c + v^2])
    ring S = G[s][w]
    splits(factor(w^4 - s^4), w^4 - s^4, [w - s, w + s, w - I*s, w + I*s])
    ring F = Q(k)(x)
    let (whole, parts) = partial_fractions(x^3/(x^2 - k^2))
    assert(whole == x and len(parts) == 2 and sum([r/d^j for (r, d, j) in parts]) == k^2*x/(x^2 - k^2))
}

test "inseparable polynomials" {
    ring P = GF(3)(t)[x]
    let f = (x^3 - t)^2*(x^3 - t^3)*(x^9 - t^3 - 1)
    splits(factor(f), f, [x^3 - t, x - t, x^3 - t - 1])
    assert(is_irreducible(x^9 - t) and roots(f) == [t])
}

test "factored expressions keep their unit" {
    ring P = G[x]
    let f = ((1 + I)*x + 1)*((1 + I)*x + 3)
    assert(expand(factor_fully(Factored(P)(f)^3)) == f^3)
}

test "roots modulo m are those that a search finds" {
    for m in [2, 8, 12, 27, 64, 100, 360] {
        ring R = Zmod(m)
        ring P = R[x]
        for _ in 0..20 {
            let f = random(1..m)*product([random(1..4)*x - random(0..6) for _ in 0..random(0..5)]) + random(0..2)*4
            if f != 0 { assert(roots(f) == [a for a in elements(R) if f(a) == 0]) }
        }
    }
}

# Degrees are from PARI/GP's factorpadic.
test "p-adic factors" {
    ring P = Qp(2, 60)[x]
    for (f, degrees) in [
        (x^4 + 1, [4]),
        ((x^2 - 2)*(x^2 - 18)*(x - 4), [1, 2, 2]),
        (x^8 - 16, [2, 2, 2, 2]),
        (x^2*(x^2/8 + 7/8), [1, 1, 1]),
        (4*x^3 + x + 1, [1, 1, 1]),
        (2*x^3 + x + 2, [1, 2]),
        (x^6 + 12*x^2 + 8, [6]),
    ] {
        let (constant, powers) = factor(f)
        assert([degree(p) for (p, _) in powers] == degrees and constant*product([p^e for (p, e) in powers]) == f)
    }
    assert(is_irreducible(Qp(2, 2)[z](x^64 + 2*x + 2)))
    ring R = Zp(5, 10)[y]
    let (constant, powers) = factor(5*(5*y - 1)*(y^2 - 5))
    assert(constant == 5 and powers == [(5*y - 1, 1), (y^2 - 5, 1)] and is_irreducible(y^2 - 2) and is_irreducible(R(10)))
}

test "every digit of a p-adic factor is right" {
    ring Low = Qp(3, 25)[x]
    ring High = Qp(3, 200)[x]
    for _ in 0..30 {
        let cs = coeffs(product([Z[x]([3^k*random(1..3), 3*random(0..9), 1]) for k in 1..4]))
        let fine = factor(High([c*(1 + 3^25*random(0..99)) for c in cs]))[1]
        for (p, _) in factor(Low(cs))[1] { assert(len([q for (q, _) in fine if Low(q) == p]) == 1) }
    }
}

test "factors over Z do not change the p-adic ones" {
    ring Low = Qp(2, 70)[x]
    ring High = Qp(2, 300)[x]
    ring P = Z[x]
    for f in [x^8 - 1, x^12 - 1, x^8 - 16, (x^2 - 17)*(x^2 + 7)*(x^3 - 9), (x - 1)*(x - 1 - 2^20)*(x^2 + 3)] {
        # It has the same digits, and is irreducible over Z.
        let nearby = f + 2^80*3^50*(x + 5)
        let fine = factor(High(nearby))[1]
        assert(is_irreducible(nearby) and len(factor(Low(f))[1]) == len(fine))
        for (p, _) in factor(Low(f))[1] { assert(len([q for (q, _) in fine if Low(q) == p]) == 1) }
    }
    assert([degree(p) for (p, _) in factor(High(x^64 - 1))[1]] == [1, 1, 2, 4, 8, 16, 32])
    assert(try { factor(Low((x - 1)^2*(x - 3))) } == none and try { factor(Low((x - 1)*(x - 1 - 2^40))) } == none)
}

test "real roots" {
    ring P = Z[x]
    let close = (x^2 - 2)*(10^40*x^2 - 2*10^40 - 1)
    for (f, count) in [(P(3), 0), (x^2 + 1, 0), (x^3*(4*x - 1)*(x - 1)^2*(1000*x - 251), 4), (close, 4),
(x^40 - 3*x^17 + 1, 2), (x^9 - 2*(50*x - 1)^2, 3)] {
        for decimals in [0, 3, 200] {
            let (intervals, g) = (real_roots(f, decimals), f/gcd(f, deriv(f)))
            assert(len(intervals) == count)
            for (k, (low, high)) in enumerate(intervals) {
                assert(low <= high and high - low <= 1/10^decimals and (k == 0 or intervals[k - 1][1] <= low))
                assert(if low == high { g(low) == 0 } else { g(low)*g(high) < 0 })
            }
        }
    }
}

test "a subfield's elements" {
    ring F = GF(9, a)
    ring E = GF(3^6, b)
    ring L = GF(3^20, c)
    assert(E(a) == b^91)
    for u in elements(F) {
        assert(E(u*a + 1) == E(u)*E(a) + 1 and L(u*a + 1) == L(u)*L(a) + 1)
    }
    assert(GF(27, d)(a^4) == 2)
}

test "logarithms by index calculus" {
    for p in [2^48 + 907, 2^64 + 13] {
        let (g, n) = (primitive_element(GF(2^64 + 13)), random(0..2^64))
        ring F = GF(p)
        assert(F(3)^dlog(F(3)^n, 3) == F(3)^n and dlog(g^n, g) == n)
    }
    ring B = GF(2^49, a)
    assert(dlog(a^123456789012345, a) == 123456789012345 % multiplicative_order(a))
}
