# `parse` undoes `str`, in every kind of ring.
fn round_trips<R: Ring>(seeds: [R]) {
    var values = seeds + [0, 1, -1]
    for _ in 0..12 {
        let (a, b) = (values[random(0..len(values))], seeds[random(0..len(seeds))])
        values.push(a*b - random(-9..9)*b^2 + random(-3..3))
    }
    for a in values {
        assert(parse(R, str(a)) == a, str(a))
        assert(str(parse(R, str(a))) == str(a))
    }
}

test "numbers" {
    round_trips([10^30, -7])
    round_trips([-3/4, 10^20/7])
    round_trips([I, 2 - 3*I])
    round_trips([(1 + 3*I)/2, I/3])
    round_trips([Zmod(12)(5)])
    round_trips([Zmod(1)(0)])
    round_trips([GF(2^89 - 1)(-5)])
}
test "finite fields and quotients" {
    ring F = GF(9, a)
    round_trips([a, a + 2])
    ring L = GF(2^70, b)
    round_trips([b^69, b^1000])
    ring P = Q[x]
    ring K = Extension(x^3 - 2, c)
    round_trips([c/2, 1/(c + 1)])
    ring U = Z[y]
    ring R = Quotient(y^2, e)
    round_trips([e + 3])
}
test "p-adics" {
    ring K = Qp(5, 6)
    round_trips([K(1/50), K(7/3), K(125)])
    ring R = Zp(2, 9)
    round_trips([R(12), R(1) - R(1)])
    ring P = K[x]
    round_trips([x/3 + 1/5, 25*x^2])
}
test "polynomials" {
    ring P = Q[x]
    round_trips([-x, x^5/2 - 1/3])
    ring S = G[u, v, w]
    round_trips([I*u*v^2, (1 - I)*w - u])
    ring T = GF(9, a)(t)[y]
    round_trips([(a + 1)*y/t, y^2/(t^2 + a) - a/t])
    ring N = Z[p][q]
    round_trips([p*q - 1, -p^2*q + q])
}
test "fractions" {
    ring K = Q(x)
    round_trips([x/2, -3/x^2, (x + 1)/(2*x - 6)])
    ring M = Q(u, v)
    round_trips([1/(u*v), (u - v)/3])
    ring N = Frac(G)(t)
    round_trips([I/(2*t + 1), t/3])
    ring F = Factored(Z[y, z])
    round_trips([2*y*(y + 1)^2/(z - 1)^3, -z/6])
}
test "series" {
    ring S = Series(Q, x, 4)
    round_trips([1/(x - x^2/2), x^9/2 + 1, O(x^3)])
    round_trips([O(x^0), O(x^-2)])
    ring T = Series(Z[t], y, 3)
    round_trips([1/(1 - t*y), y^7])
    ring U = Series(Qp(3, 4), z, 3)
    round_trips([1/(2 - z), z/3])
}
test "counted" {
    ring C = Counted(Q)[x]
    round_trips([x/2 + 1])
}
