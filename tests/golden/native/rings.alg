# The operations of rings written in alg are inlined, and `try` goes on after an error in a compiled loop.

ring Quadratic<R: Ring>(ring R, d: Z): Ring {
    a: R, b: R
    fn from(c: R) -> Self { Self(c, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.a + v.a, u.b + v.b) }
    fn neg(u: Self) -> Self { Self(-u.a, -u.b) }
    fn mul(u: Self, v: Self) -> Self { Self(u.a*v.a + d*u.b*v.b, u.a*v.b + u.b*v.a) }
}

fn horner<R: Ring>(x: R, n: Z) -> R {
    var sums = [R(0); 2]
    for k in 0..n {
        sums[1] = sums[0]
        sums[0] *= x
        sums[0] -= -R(k)
        if sums[0] == sums[1] { sums[0] += 1 }
    }
    sums[0] - x
}

test "the square root of -1 computes as I does, past any word" {
    ring K = Quadratic(Z, -1)
    let (own, known) = (horner(K(2, 1), 150), horner(2 + I, 150))
    assert(own.a + own.b*I == known)
    for p in [3, 1000003, 2^61 - 1, 2^89 - 1] {
        ring F = GF(p)
        ring L = Quadratic(F, -1)
        var (z, w) = (L(1), G(1))
        for k in 0..80 { (z, w) = (z*L(2, 1) - k, w*(2 + I) - k) }
        assert(Z(z.a) == re(w) % p and Z(z.b) == im(w) % p)
    }
}

test "a tower of such rings agrees with a quotient" {
    ring F = GF(10007)
    ring K = Quadratic(F, 2)
    ring L = Quadratic(K, 3)
    ring P = F[t]
    ring E = Quotient(t^4 - 10*t^2 + 1, s)
    let u = horner(L(K(0, 1), K(1)), 70)
    let (root2, root3) = ((s^3 - 9*s)*inv(F(2)), (11*s - s^3)*inv(F(2)))
    assert(u.a.a + u.a.b*root2 + (u.b.a + u.b.b*root2)*root3 == horner(s, 70))
}

ring Loud: Ring {
    n: Z
    fn from(n: Z) -> Self { Self(n) }
    fn add(u: Self, v: Self) -> Self {
        if u.n == 70 { print("seventy") }
        Self(u.n + v.n)
    }
    fn neg(u: Self) -> Self { Self(-u.n) }
    fn mul(u: Self, v: Self) -> Self { Self(u.n*v.n + 0 // (u.n - 80)) }
}

test "an operation with an effect has it once" {
    var (count, failures) = (Loud(0), 0)
    for _ in 0..100 {
        count += 1
        if try { count*count } == none { failures += 1 }
    }
    print(count.n, failures)
    #=> seventy
    #=> 100 1
}

fn quotient(a: Z, b: Z) -> Z { a // b }

test "a failure keeps what was assigned by then, and no more" {
    var (before, after, kept) = (0, 0, 0)
    for k in 0..200 {
        kept = -k
        let outcome = try {
            before += 1
            kept = quotient(0, k % 50 - 49)
            after += 1
        }
        assert(kept == if outcome == none { -k } else { 0 })
    }
    assert((before, after) == (200, 196))
}

test "bits and shifts agree with arithmetic" {
    for a in [sign*2^bits + k for bits in [0, 7, 62, 63, 64] for k in -1..=1 for sign in [1, -1]] {
        for k in [0, 1, 5, 62, 63, 64, 100] {
            assert(a << k == a*2^k and a >> k == a // 2^k and bit(a, k) == a // 2^k % 2)
            assert(bit_and(a, k) + bit_or(a, k) == a + k and bit_xor(a, k) == bit_or(a, k) - bit_and(a, k))
        }
    }
}
