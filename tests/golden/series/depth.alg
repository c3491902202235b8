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
