fn divides_back<R: Ring>(a: R, b: R, is_regular: Bool) {
    assert(divides(b, a*b))
    if is_regular {
        assert(a*b/b == a)
        assert(divides(b, a*b + 1) == is_unit(b))
    }
}

test "division by any polynomial modulo m" {
    for m in [4, 6, 12, 30, 72, 6*2^70] {
        ring P = Zmod(m)[x, y]
        ring T = Zmod(m)[u][v]
        for _ in 0..40 {
            let cs = [random(0..6)*[2, 3, 6, 5][random(0..4)] for _ in 0..4]
            let is_regular = gcd(gcd(gcd(cs[0], cs[1]), gcd(cs[2], cs[3])), m) == 1
            let (i, j) = (random(0..m), random(0..m))
            divides_back(i*x^2*y + j*y + 1, cs[0]*x*y + cs[1]*x + cs[2]*y + cs[3], is_regular)
            divides_back(i*u^2*v + j*v + 1, cs[0]*u*v + cs[1]*u + cs[2]*v + cs[3], is_regular)
        }
    }
}

test "inverses modulo a polynomial" {
    ring P = Zmod(42)[t]
    assert(powmod(t^2 + 1, -1, t^2) == 1 and powmod(t + 5, -3, t^3)*(t + 5)^3 % t^3 == 1 and powmod(t, -1, P(5)) == 0)
    ring R = Z[x]
    assert(powmod(x, -1, x^2 - x - 1) == x - 1 and powmod(x, -10, x^2 - x - 1) == 89 - 55*x)
    ring S = Z[a][y]
    assert(powmod(y, -1, y^2 - a*y - 1) == y - a)
}

test "the least logarithm to any base" {
    for m in [1, 6, 10, 16, 36, 90, 101] {
        ring R = Zmod(m)
        for base in elements(R) {
            var seen: Map(R, Bool) = new_map()
            for n in 0..m {
                if not contains(seen, base^n) { assert(dlog(base^n, base) == n) }
                seen[base^n] = true
            }
        }
    }
    assert(dlog(GF(7)(0), 0) == 1 and dlog(GF(7)(1), 0) == 0)
}
