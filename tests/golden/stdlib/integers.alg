use integers

fn sample(bits: Z) -> Z { random([-1, 1])*random([random_bits(bits), random_bits(bits), 2^bits - 1, 2^bits]) }

fn pairs(lengths: [Z]) -> [(Z, Z)] { [(sample(m), sample(n)) for m in lengths for n in lengths] }

let small = [(a, b) for a in -9..=9 for b in -9..=9]

test "Schönhage and Strassen, through one level and several" {
    for (a, b) in small + pairs([0, 1, 1023, 1024, 1025, 2047, 3000]) + [(random_bits(140_000), 1 - 2^140_000)] {
        assert(integers.mul_schonhage_strassen(a, b) == a*b)
        if bit_length(abs(a)) < 4000 { assert(integers.mul_fourier(a, b, 64) == a*b) }
    }
    # Single bits make transformed pieces of -1, which need one bit more than the others.
    assert(integers.mul_fourier(2^1026, 2^261_200 + 1, 2048) == 2^262_226 + 2^1026)
    for k in 0..150 { assert(integers.mul_fourier(2^k, 2^500 + 1, 64) == 2^(500 + k) + 2^k) }
}

test "quotients" {
    for (a, b) in small + pairs([1, 2, 3, 25, 28, 59, 60, 61, 64, 130, 500, 2000]) {
        if b == 0 { continue }
        for c in [a, a*b, a*b - 1] {
            assert(integers.divrem_newton(c, b) == (quot(c, b), rem(c, b)))
            assert(integers.divrem_blockwise(c, b) == (quot(c, b), rem(c, b)))
        }
    }
}

test "gcds" {
    let long = [(a*g, b*g) for (a, b) in pairs([0, 1, 59, 61, 130, 700, 2500]) for g in [1, sample(random(1..300))]]
    let close = [(2^900, 2^900), (2^900 + 1, 2^900), (fibonacci(3000), fibonacci(3001)), (2^3003 - 1, 2^1729 - 1)]
    for (a, b) in small + long + close {
        let g = gcd(a, b)
        assert([integers.gcd_euclid(a, b), integers.gcd_lehmer(a, b), integers.gcd_half(a, b)] == [g, g, g])
        assert(integers.xgcd_euclid(a, b) == xgcd(a, b))
        assert(integers.xgcd_lehmer(a, b) == xgcd(a, b))
    }
}

test "Euclid in other rings" {
    ring P = GF(7)[x]
    for _ in 0..30 {
        let (f, g) = (random_poly(P, random(0..6))*(3*x + 1), random_poly(P, random(0..6))*(3*x + 1))
        assert(integers.xgcd_euclid(f, g) == xgcd(f, g) and integers.gcd_euclid(f, g) == gcd(f, g))
        let (a, b) = (sample(20) + sample(20)*I, sample(20) + sample(20)*I)
        let (d, u, v) = integers.xgcd_euclid(a, b)
        assert(d == gcd(a, b) and d == u*a + v*b)
    }
}

test "Euclid takes Lamé's number of steps" {
    ring C = Counted(Z)
    assert(cost(C, || integers.gcd_euclid(C(fibonacci(52)), C(fibonacci(51)))).div == 50)
}

test "Lehmer's steps are Euclid's, and a word yields many" {
    var steps = 0
    for _ in 0..50 {
        let (a, b) = (2^500 + random_bits(500), random_bits(500))
        let (u, v, s, t) = integers.cosequences(a, b)
        var (g, h) = (a, b)
        while h != 0 and g != u*a + v*b { (g, h, steps) = (h, g % h, steps + 1) }
        assert((g, h) == (u*a + v*b, s*a + t*b))
    }
    # A step takes off 1.7 bits on average, and half of a word of 60 can go.
    assert(14*50 < steps and steps < 18*50)
}

test "the half-gcd halves" {
    for bits in [10, 100, 1000, 5000] {
        let (a, b) = (2^bits + random_bits(bits), 2^bits + random_bits(bits))
        let m = integers.half_gcd(a, b)
        let pair = m*[a, b]
        assert(abs(det(m)) == 1 and min(pair) > 2^(bits // 2) and abs(pair[0] - pair[1]) <= 2^(bits // 2 + 2))
    }
}

test "the reciprocal is off by at most 2" {
    for (b, _) in pairs([1, 2, 30, 64, 500]) {
        if b == 0 { continue }
        for n in [0, 1, 27, 28, 29, 100, 1001] {
            assert(abs(integers.reciprocal(abs(b), n) - 2^(n + 1 + bit_length(abs(b)))/abs(b)) <= 2)
        }
    }
}
