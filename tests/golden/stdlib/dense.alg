use dense
use fourier

fn samples<R: Ring>(ring R[..], bits: Z) -> [R[..]] {
    let term = || (R(random(-2^bits..=2^bits)), [random(0..3) for _ in gens(R[..])])
    [0, 1, last(gens(R[..]))^3] + [from_terms(R[..], [term() for _ in 0..t]) for t in [1, 2, 5, 20]]
}

fn check_ring<R: Ring>(ring R[..], interpolates: Bool) {
    for f in samples(R[..], 4) {
        for g in samples(R[..], 4) { assert(dense.mul_karatsuba(f, g) == f*g) }
        for n in 0..4 {
            assert(dense.pow_binomial(f, n) == f^n)
            if interpolates { assert(dense.pow_interpolate(f, n) == f^n) }
        }
    }
}

fn check_fft<F: FiniteField>(ring F[..]) {
    for f in samples(F[..], 8) {
        for g in samples(F[..], 8) { assert(dense.mul_fft(f, g) == f*g) }
        for n in 0..3 { assert(dense.pow_fft(f, n) == f^n) }
    }
}

fn check_remainders(ring Z[..]) {
    for f in samples(Z[..], 100) {
        for g in samples(Z[..], 22) { assert(dense.mul_fft_crt(f, g) == f*g) }
        for n in 0..4 { assert(dense.pow_fft_crt(f, n) == f^n) }
    }
}

test "over rings" {
    check_ring(Z[x], true)
    check_ring(Z[x, y, z], true)
    check_ring(Q[x, y], true)
    check_ring(Zmod(11*13)[x, y], true)
    check_ring(Z[t][x, y], true)
    check_ring(Zmod(4)[x, y], false)
    check_ring(GF(2)[x; 4], false)
}

test "over fields with roots of unity" {
    check_fft(GF(17)[x])
    check_fft(GF(97)[x, y, z])
    check_fft(GF(9, a)[x, y])
}

test "over Z, by remainders" {
    check_remainders(Z[x])
    check_remainders(Z[x, y])
    # One prime exceeds these coefficients, but does not tell their signs.
    ring P = Z[x]
    let p = fourier.prime_above(2^61, 1)
    for c in [p - 1, 1 - p, p // 2, p // 2 + 1] { assert(dense.mul_fft_crt(c*x, 1) == c*x) }
}

test "the transform gives the values at the roots" {
    ring F = GF(97)
    for d in [0, 1, 2, 7, 8, 31] {
        let roots = fourier.roots_of_unity(F, d)
        let a = [random(F) for _ in roots]
        assert(d < len(set(roots)) and len(roots) <= max(2*d, 1))
        assert(fourier.transform(a, roots) == evaluate(F[x](a), roots))
        assert(fourier.inverse(evaluate(F[x](a), roots), roots) == a)
    }
    for m in [-5, 0, 16, 17, 1000] {
        assert(fourier.prime_above(m, 15) == min([p for p in primes(2..2000) if p > m and p % 16 == 1]))
    }
}
