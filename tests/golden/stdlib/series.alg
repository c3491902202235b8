use series

fn check<F: Field>(ring F[x]) {
    ring S = Series(F, x, 12)
    let first = |f: S, n: Z| [coeff(f, k) for k in 0..n]
    let sample = |length: Z| [F(random(-9..9)) for _ in 0..length]
    let as_series = |u: [F]| sum([c*x^k for (k, c) in enumerate(u)])
    for length in [0, 1, 3, 12] {
        for n in [0, 1, 2, 9] {
            let (u, v, w) = (sample(length), [F(random(1..9))] + sample(random(0..12)), [F(1)] + sample(length))
            assert(series.mul_cauchy(u, v, n) == first(as_series(u)*as_series(v), n))
            assert(series.div_classical(u, v, n) == first(as_series(u)/as_series(v), n))
            for k in [-3, 0, 1, 4] { assert(series.pow_miller(v, k, n) == first(as_series(v)^k, n)) }
            for q in [1/2, -2/3] { assert(series.pow_miller(w, q, n) == first(as_series(w)^q, n)) }
            assert(series.pow_miller([0] + u, 3, n) == first((x*as_series(u))^3, n))
            assert(series.revert_lagrange([0] + v, n) == first(revert(x*as_series(v)), n))
        }
    }
}

test "against the built-in" {
    check(Q[x])
    check(GF(101)[x])
}

test "lists of integers give rationals" {
    assert(series.div_classical([1], [2, -1], 3) == [1/2, 1/4, 1/8])
    assert(series.pow_miller([0, 0, 4, 4, 1], 1/2, 4) == [0, 2, 1, 0])
    assert(series.revert_lagrange([0, 2], 3) == [0, 1/2, 0])
}

test "Miller's cost does not depend on the exponent" {
    ring C = Counted(GF(1_000_003))
    let u = [C(k + 1) for k in 0..20]
    assert(cost(C, || series.mul_cauchy(u, u, 20)).mul == 20*21 // 2)
    assert(cost(C, || series.pow_miller(u, 2^19, 20)).mul - cost(C, || series.pow_miller(u, 2, 20)).mul <= 18)
}
