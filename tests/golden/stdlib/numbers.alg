use fractions
use gaussian
use modular
use powers

fn check_powers<R: Ring>(a: R, exponents: [Z]) {
    for n in exponents {
        assert([powers.repeated(a, n), powers.left_to_right(a, n), powers.right_to_left(a, n)] == [a^n; 3])
    }
}

test "powers" {
    for a in [0, 1, -3] { check_powers(a, 0..20) }
    check_powers(-2/3, -9..9)
    check_powers(Zmod(12)(5), -9..9)
    check_powers(gen(Z[x]) - 2, 0..12)
}

test "the counts of the powers" {
    ring C = Counted(GF(101))
    assert(cost(C, || powers.repeated(C(2), 100)).mul == 99)
    let (left, right) = (cost(C, || powers.left_to_right(C(2), 255)), cost(C, || powers.right_to_left(C(2), 255)))
    assert((left.mul, left.depth, right.mul, right.depth) == (14, 14, 14, 8))
}

fn check_fractions<R: GcdDomain>(values: [Frac(R)]) {
    let pair = |q: Frac(R)| (numer(q), denom(q))
    for r in values {
        for s in values + [-r] {
            assert(fractions.add_classical(pair(r), pair(s)) == pair(r + s))
            assert(fractions.add_henrici(pair(r), pair(s)) == pair(r + s))
            assert(fractions.mul_classical(pair(r), pair(s)) == pair(r*s))
            assert(fractions.mul_henrici(pair(r), pair(s)) == pair(r*s))
        }
    }
}

test "fractions" {
    check_fractions([a/b for a in -4..=4 for b in [1, 4, 6, 15]])
    check_fractions([(random(-5..5) + random(-5..5)*I)/(random(1..5) + random(-5..5)*I) for _ in 0..15])
    ring P = GF(3)[x]
    check_fractions([random_poly(P, random(0..4))/random_poly(P, random(0..4)) for _ in 0..15])
    assert(fractions.add_henrici((1, -6), (1, 10)) == (-1, 15) and fractions.mul_henrici((1, -2), (2, 3)) == (-1, 3))
}

test "Henrici's gcds are short, and the classical one is long" {
    ring C = Counted(GF(1_000_003))
    ring P = C[x]
    let (r, s) = ((random_poly(P, 20), random_poly(P, 20)), (random_poly(P, 20), random_poly(P, 20)))
    assert(cost(C, || fractions.add_henrici(r, s)).div < cost(C, || fractions.add_classical(r, s)).div)
    ring D = Counted(Z)
    assert(cost(D, || fractions.mul_henrici((D(2), D(3)), (D(5), D(7)))).gcd == 2)
    assert(cost(D, || fractions.mul_classical((D(2), D(3)), (D(5), D(7)))).gcd == 1)
}

test "Henrici's second gcd is only taken where the denominators share a factor" {
    ring C = Counted(Z)
    let gcds = |b: Z, d: Z| cost(C, || fractions.add_henrici((C(1), C(b)), (C(1), C(d)))).gcd
    assert(gcds(5, 7) == 1 and gcds(6, 10) == 2)
}

test "slash rounding takes the last convergent that fits" {
    # Those of this number are 3, 22/7, 333/106, 355/113 and 102573/32650.
    assert([fractions.fixed_slash(3.14159265, bound) for bound in [21, 22, 354, 355]] == [3, 22/7, 333/106, 355/113])
    assert([fractions.floating_slash(3.14159265, bits) for bits in [7, 8, 15, 16]] == [3, 22/7, 22/7, 355/113])
}

test "slash rounding keeps what fits, and nothing simpler is closer" {
    for _ in 0..200 {
        let q = random(-3000..3000)/random(200..1000)
        let rounded = fractions.fixed_slash(q, 20)
        assert(max(abs(numer(rounded)), denom(rounded)) <= 20 and fractions.fixed_slash(rounded, 20) == rounded)
        assert(all(1..denom(rounded), |d| abs(round(q*d)/d - q) >= abs(rounded - q)))
        let floating = fractions.floating_slash(q, 9)
        assert(bit_length(abs(numer(floating))) + bit_length(denom(floating)) <= 9)
        assert(fractions.fixed_slash(q, 3000) == q and fractions.floating_slash(q, 22) == q)
    }
}

test "sums, differences, products and quotients of residues" {
    for m in [1, 2, 12, 2^64 + 13] {
        let values = [0, 1, m // 2, m - 1, m, -1, 5*m + 3, random(0..m)]
        for (a, b) in [(a, b) for a in values for b in values] {
            let found = [modular.add(a, b, m), modular.sub(a, b, m), modular.mul(a, b, m)]
            assert(found == [c % m for c in [a + b, a - b, a*b]])
            if gcd(b, m) == 1 { assert(modular.div(a, b, m) == a*powmod(b, -1, m) % m) }
        }
    }
}

test "moduli 2^e - 1" {
    for e in [1, 2, 5, 64, 89] {
        let m = 2^e - 1
        let values = [0, 1, m - 1, m, m + 1, -m, m^2, -random_bits(3000), random_bits(e)]
        for (a, b) in [(a, b) for a in values for b in values] {
            let found = [modular.add_mersenne(a, b, e), modular.sub_mersenne(a, b, e), modular.mul_mersenne(a, b, e)]
            assert(modular.reduce_mersenne(a, e) == a % m and found == [c % m for c in [a + b, a - b, a*b]])
        }
    }
    let moduli = [2^e - 1 for e in modular.mersenne_exponents(64, 10)]
    assert(len(moduli) == 10 and moduli[0] == 2^64 - 1 and lcm(moduli) == product(moduli))
}

test "inverses" {
    for m in [1, 2, 3, 12, 101, 2^127 - 1] {
        for a in -30..30 {
            if gcd(a, m) != 1 { continue }
            assert(modular.inv_euclid(a, m) == powmod(a, -1, m))
            if is_prime(m) { assert(modular.inv_fermat(a, m) == powmod(a, -1, m)) }
        }
    }
}

test "Chinese remainders" {
    for k in 0..12 {
        let moduli = [p^random(0..30) for p in primes(2..40)[0..k]]
        let residues = [random(-10^30..10^30) for _ in moduli]
        assert([modular.crt_garner(residues, moduli), modular.crt_tree(residues, moduli)] == [crt(residues, moduli); 2])
    }
}

test "the sieve" {
    for m in [k for k in 0..30] + [10^6, 2^31] {
        for k in [0, 1, 2, 50] { assert(modular.sieve_primes(m, k) == [p for p in primes(m..m + 4*k) if p % 4 == 3]) }
    }
}

fn gaussian_sample(bits: Z) -> G { random(-2^bits..=2^bits) + random([0, 1, 1])*random(-2^bits..=2^bits)*I }

test "Gaussian integers" {
    let lengths = [0, 1, 3, 20, 22, 59, 62, 200, 203, 600]
    for (a, b) in [(gaussian_sample(m), gaussian_sample(n)) for m in lengths for n in lengths] {
        assert(gaussian.mul_three(a, b) == a*b)
        let g = gaussian_sample(random(lengths))
        assert([gaussian.gcd_euclid(a*g, b*g), gaussian.gcd_lehmer(a*g, b*g)] == [gcd(a*g, b*g); 2])
        if b == 0 { continue }
        # Odd multiples of b are ties when divided by 2*b.
        for c in [a, 3*b, 3*b + 1, (1 - 5*I)*b - I, (1 - 5*I)*b + a] {
            assert([gaussian.divrem_nearest(c, 2*b), gaussian.divrem_approximate(c, 2*b)] == [divrem(c, 2*b); 2])
        }
    }
}

test "the leading words of Gaussian integers yield steps that shorten them" {
    var gained = 0
    for _ in 0..20 {
        let (a, b) = (random_bits(300) + random_bits(300)*I, random_bits(300) - random_bits(300)*I)
        let (u, v, s, t) = gaussian.cosequences(a, b)
        assert(norm(u*t - v*s) == 1)
        gained += (bit_length(norm(b)) - bit_length(norm(s*a + t*b))) // 2
    }
    # Nearly half a word each time.
    assert(gained > 20*24)
}
