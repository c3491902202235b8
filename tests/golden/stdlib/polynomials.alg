use polynomials

fn samples<R: Ring>(ring R[x]) -> [R[x]] { [0, 1, x^5] + [random_poly(R[x], n, 8) for n in [0, 1, 2, 3, 4, 7, 12]] }

fn check_ring<R: Ring>(ring R[x], points: [R]) {
    for f in samples(R[x]) {
        for g in samples(R[x]) {
            assert([polynomials.mul_classical(f, g), polynomials.mul_karatsuba(f, g)] == [f*g; 2])
            if g == 0 { continue }
            assert(polynomials.pseudo_divrem_classical(f, g) == pseudo_divrem(f, g))
            if is_unit(lead(g)) { assert(polynomials.divrem_classical(f, g) == divrem(f, g)) }
        }
        for a in points {
            assert(polynomials.horner(f, a) == f(a) and polynomials.horner_pair(f, a) == (f(a), f(-a)))
            assert([polynomials.shift_horner(f, a), polynomials.shift_split(f, a)] == [shift(f, a); 2])
            assert(polynomials.shift_shaw_traub(f, a) == shift(f, a))
            for m in [0, 1, 3, 14] {
                let expected = [coeff(shift(f, a), j) for j in 0..=m]
                assert(polynomials.derivatives_shaw_traub(f, a, m) == expected)
                for q in [1, 2, 3, 12, 13, 10^20] { assert(polynomials.derivatives_split(f, a, m, q) == expected) }
            }
        }
    }
}

fn check_domain<R: GcdDomain>(ring R[x]) {
    for f in samples(R[x]) {
        for g in samples(R[x]) {
            assert(polynomials.gcd_primitive(f*(6*x - 2), 4*g*(1 - 3*x)) == gcd(f*(6*x - 2), 4*g*(1 - 3*x)))
            if g == 0 { continue }
            assert(polynomials.trial_div(f*g, g) == some(f))
            for h in [f, f*g + 1] { assert(polynomials.trial_div(h, g) == try_div(h, g)) }
        }
        for n in 0..4 { assert(polynomials.pow_interpolate(f, n) == f^n) }
    }
}

fn check_fft<F: FiniteField>(ring F[x]) {
    for f in samples(F[x]) {
        for g in samples(F[x]) { assert(polynomials.mul_fft(f, g) == f*g) }
        for n in 0..3 { assert(polynomials.pow_fft(f, n) == f^n) }
    }
}

test "over rings" {
    check_ring(Z[x], [0, 1, -7])
    check_ring(Q[x], [0, -2/3])
    check_ring(GF(2)[x], [0, 1])
    check_ring(Zmod(12)[x], [0, 5])
    check_ring(G[x], [1 + I])
}

test "over domains" {
    check_domain(Z[x])
    check_domain(Q[x])
    check_domain(GF(37)[x])
}

test "over fields with roots of unity" {
    check_fft(GF(97)[x])
    check_fft(GF(998244353)[x])
    check_fft(GF(31^2, a)[x])
}

test "the counts name the method" {
    ring C = Counted(GF(998244353))
    ring P = C[x]
    let (f, g, a) = (random_poly(P, 63), random_poly(P, 63), C(3))
    let counts = |c: Cost| (c.mul, c.add, c.div)
    assert(counts(cost(C, || polynomials.mul_classical(f, g))) == (64^2, 63^2, 0))
    assert(cost(C, || polynomials.mul_karatsuba(f, g)).mul == 3^6)
    assert(cost(C, || polynomials.mul_fft(f, g)).add == 3*128*7)
    assert(counts(cost(C, || polynomials.horner(f, a))) == (63, 63, 0))
    assert(counts(cost(C, || polynomials.horner_pair(f, a))) == (64, 64, 0))
    assert(counts(cost(C, || polynomials.shift_horner(f, a))) == (63*32, 63*32, 0))
    assert(counts(cost(C, || polynomials.shift_shaw_traub(f, a))) == (2*63 - 1, 63*32, 62))
    for m in [0, 1, 5, 20] {
        let c = cost(C, || polynomials.derivatives_shaw_traub(f, a, m))
        assert(c.mul <= 63 + 2*sqrt(float(63*m)) + 1 and c.div <= m and c.add == sum(63 - m..=63))
    }
    assert(cost(C, || polynomials.pow_interpolate(truncate(f, 3), 5)).div == 10*11 // 2)
    let h = f*g
    assert(counts(cost(C, || polynomials.divrem_classical(h, g))) == (64*64, 64*63, 1))
    assert(counts(cost(C, || polynomials.trial_div(h, g))) == (64*63, 64*63, 64))
}
