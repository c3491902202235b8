ring Root<R: Ring>(ring R, d: R): Ring {
    a: R, b: R
    fn from(c: R) -> Self { Self(c, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.a + v.a, u.b + v.b) }
    fn neg(u: Self) -> Self { Self(-u.a, -u.b) }
    fn mul(u: Self, v: Self) -> Self { Self(u.a*v.a + d*u.b*v.b, u.a*v.b + u.b*v.a) }
}

fn radicand<R: Ring>(u: Root(R, d)) -> R { d }

## Cipolla's method.
fn root<F: FiniteField>(n: F) -> F {
    for t in elements(F) {
        if not is_square(t^2 - n) { return (Root(F, t^2 - n)(t, 1)^((order(F) + 1) // 2)).a }
    }
    0
}

test "parameters that are elements, in place" {
    assert(Root(Q, 1/2)(0, 1)*Root(Q, 1/2)(0, 3) == 3/2 and radicand(Root(Q, -2/3)(1)) == -2/3)
    assert(all(elements(GF(13)), |c| root(c^2)^2 == c^2) and all(elements(GF(9, g)), |c| root(c^2)^2 == c^2))
    for w in [1/2, 1/3] {
        let square = |k: Z| (Root(Q, w/k)(0, 1)^2).a
        assert(square(5) == w/5)
    }
}

let top = GF(7)(3)

fn counted_square(u: Counted(Root(GF(7), top))) -> Counted(Root(GF(7), top)) { u*u }

test "a top-level element" {
    ring C = Counted(Root(GF(7), top))
    assert(counted_square(C(Root(GF(7), top)(0, 1))) == 3 and cost(C, || counted_square(C(2))).mul == 1)
}

test "units of the base divide" {
    let golden = Root(Q, 5)(1, 1)/2
    assert(golden^2 == golden + 1 and try { Root(Z, 5)(2, 2)/2 } == none and try { 1/golden } == none)
    ring S = Series(Root(Q, -1), t, 6)
    let turn = exp(Root(Q, -1)(0, 1)*t)
    assert(coeff(turn, 3) == Root(Q, -1)(0, -1/6))
}
