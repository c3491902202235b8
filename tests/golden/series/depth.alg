ring C = Counted(GF(101))

fn depth(step: fn(C) -> C) -> Z {
    cost(C, || {
        var a = C(3)
        for _ in 0..50 { a = step(a*a) }
        a
    }).depth
}

test "a conversion down a tower keeps the depth" {
    ring P = C[x]
    ring M = C[u, v]
    ring S = Series(C, t, 4)
    assert(depth(|a| C(P(a))) == 50 and depth(|a| C(M(a))) == 50 and depth(|a| C(S(a))) == 50)
    assert(depth(|a| C(P[y](a))) == 50 and depth(|a| C(Frac(P)(a))) >= 50)
}

test "so does a coefficient that cancels" {
    ring P = C[x]
    assert(depth(|a| C(P(a) - P(a)) + 3) == 150 and depth(|a| C(P(a) - P(a) + 3)) == 100)
    assert(depth(|a| coeff(P([1, a]) - P([0, a]), 1) + 3) == 150 and depth(|a| (P(a) - P(a))(5) + 3) == 150)
    assert(depth(|a| coeff(P([a - a, 1])*(x + 1), 0) + 3) == 150 and depth(|a| C(P[y](P(a) - P(a))) + 3) == 150)
}
