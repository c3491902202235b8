test "no term is computed that the precision discards" {
    ring S = Series(Q, x, 16)
    let (n, g) = (40000, x/(1 - x + O(x^40000)))
    assert(str((x^n + O(x^(n + 1)))(g)) == "x^40000 + O(x^40001)")
    let f = x^n/(1 - x + O(x^8))
    assert(coeff(f(g), n + 2) == binomial(n + 1, 2) + n + 2 and precision(f(g)) == n + 8)
}

test "against the sum of the terms" {
    ring S = Series(GF(101), x, 30)
    for _ in 0..200 {
        let (v, count, step) = (random(0..5), random(2..12), random(1..4))
        let cs = [random(1..101) for _ in 0..count]
        let g = x^step*(sum([random(1..101)*x^k for k in 0..random(1..12)]) + O(x^random(1..20)))
        let f = sum([c*x^(v + k) for (k, c) in enumerate(cs)]) + O(x^(v + count))
        let expected = sum([c*g^(v + k) for (k, c) in enumerate(cs)]) + O(x^(step*(v + count)))
        assert(str(f(g)) == str(expected))
    }
}
