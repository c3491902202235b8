use linear

fn sample<R: Ring>(a: R, height: Z, width: Z) -> Matrix(R) {
    var m = zero_matrix(R, height, width)
    for i in 0..height {
        for j in 0..width { m[i, j] = random(-1..2)*a + random(0..3) }
    }
    m
}

fn any_ring<R: Ring>(a: R) {
    for n in 0..7 {
        let (m, left, right) = (sample(a, n, n), sample(a, n, 5), sample(a, 5, 7 - n))
        assert(linear.det_berkowitz(m) == det(m) and linear.charpoly_berkowitz(R[x], m) == charpoly(R[x], m))
        assert(linear.mul_classical(left, right) == left*right and linear.mul_strassen(left, right) == left*right)
    }
}

fn domain<R: Domain>(a: R) {
    any_ring(a)
    for n in 0..7 {
        let m = sample(a, n, n)
        assert(linear.det_bareiss(m) == det(m))
    }
}

fn field<F: Field>(a: F) {
    domain(a)
    for n in [0, 1, 2, 3, 3, 3, 4, 4, 6] {
        let (m, b) = (sample(a, n, n), [a + k for k in 0..n])
        assert(linear.det_gauss(m) == det(m))
        if det(m) != 0 { assert(m*linear.solve_wiedemann(m, b) == b) }
    }
}

test "against the built-ins" {
    any_ring(Zmod(12)(4))
    domain(7)
    domain(1 + I)
    ring P = Z[t]
    domain(t)
    field(1/2)
    field(GF(2)(1))
    field(Counted(GF(101))(5))
    ring F = GF(9, a)
    field(a)
}

test "the shortest recurrence" {
    ring P = Q[x]
    assert(linear.berlekamp_massey(P, [2^k + k for k in 0..6]) == (x - 2)*(x - 1)^2)
    assert(linear.berlekamp_massey(P, [0, 0, 1, 0, 0, 0]) == x^3 and linear.berlekamp_massey(P, []) == 1)
}

test "no shorter recurrence fits" {
    ring P = GF(2)[x]
    let fits = |f: P, terms: [Z]| {
        all(0..8 - degree(f), |i| sum([c*terms[i + k] for (k, c) in enumerate(coeffs(f))]) == 0)
    }
    for n in 0..256 {
        let terms = [bit(n, k) for k in 0..8]
        let f = linear.berlekamp_massey(P, terms)
        assert(fits(f, terms) and not any(1..2^degree(f), |k| fits(P(digits(k, 2)), terms)))
    }
}

test "Strassen's count" {
    ring C = Counted(Z)
    let m = sample(C(5), 8, 8)
    assert(cost(C, || linear.mul_strassen(m, m)).mul == 7^3 and cost(C, || linear.mul_classical(m, m)).mul == 8^3)
}

test "the textbook's reduction keeps the lattice" {
    for n in 1..7 {
        let m = matrix([[if i == j { 1 } else { 0 } for j in 0..n] + [random(0..10^9)] for i in 0..n])
        let reduced = linear.lll_textbook(m, 99/100)
        assert(hermite_form(reduced) == hermite_form(m) and linear.lll_textbook(reduced, 99/100) == reduced)
        # The squared volumes of the first rows give Lovász's condition, with |mu| <= 1/2.
        let volumes = [1] + [det(matrix(rows(reduced)[..k])*transpose(matrix(rows(reduced)[..k]))) for k in 1..=n]
        for k in 1..n { assert(volumes[k + 1]*volumes[k - 1] >= (99/100 - 1/4)*volumes[k]^2) }
    }
}
