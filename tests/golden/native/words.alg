# Loops whose words overflow, change sign or meet an edge after they have been compiled.

test "a word that overflows goes on as a big integer" {
    var (sum, power, factorials) = (2^63 - 500, 1, 1)
    for k in 1..=200 {
        sum += k
        power *= -3
        factorials *= k
    }
    assert((sum, power, factorials) == (2^63 - 500 + 200*201 // 2, 3^200, factorial(200)))
    var rounds = 0
    for k in 2^63 - 100..2^63 + 100 { rounds += k - 2^63 }
    assert(rounds == -100)
}

test "quotients and remainders obey their definition at every edge" {
    let edges = [sign*2^bits + k for bits in [0, 5, 31, 32, 62, 63, 64, 126, 127] for k in -2..=2 for sign in [1, -1]]
    for a in edges {
        for b in filter(edges, |b| b != 0) {
            let (q, r) = divrem(a, b)
            assert(q*b + r == a and 0 <= r and r < abs(b) and a // b == q and a % b == r)
        }
    }
    for a in edges + edges {
        assert((a // 7)*7 + a % 7 == a and 0 <= a % 7 and a % 7 < 7)
        assert((a // 1000003)*1000003 + a % 1000003 == a and 0 <= a % 1000003 and a % 1000003 < 1000003)
        assert((a // (2^62 + 1))*(2^62 + 1) + a % (2^62 + 1) == a and a % (2^62 + 1) >= 0 and a % (2^62 + 1) <= 2^62)
        assert((a // 64)*64 + a % 64 == a and 0 <= a % 64 and a % 64 < 64)
    }
}

test "long powers of two divide and multiply like any number" {
    for a in [3^1000, -3^1000, 2^700, -2^700] {
        for k in [1, 63, 64, 640, 2000] {
            assert((a // 2^k, a % 2^k) == divrem(a, 2^k) and a*2^k == a*(2^k + 1) - a)
        }
    }
}

test "one compiled loop serves moduli of every size" {
    for m in [1, 2, 7, 2^31 - 1, 2^31, 2^32 - 1, 2^32 + 1, 2^61 - 1, 2^63, 2^64 - 59, 2^64 - 1, 2^64 + 1] {
        ring R = Zmod(m)
        var (x, n) = (R(-1), m - 1)
        for k in -60..60 {
            let (y, top) = (R(k), R(-1))
            x = x*x - y*top + top*top - x*top - top*top + top*top*y - x
            n = (n*n + k + n + k - n) % m
            assert(Z(x) == n)
        }
    }
}
