# Each form is held to its definition, on matrices of every shape and rank.

fn sample<R: Ring>(entry: fn() -> R, height: Z, width: Z) -> Matrix(R) {
    var m = zero_matrix(R, height, width)
    for i in 0..height {
        for j in 0..width { m[i, j] = if random(0..4) == 0 { 0 } else { entry() } }
    }
    m
}

fn samples<R: Ring>(entry: fn() -> R, sizes: [Z]) -> [Matrix(R)] {
    let full = [sample(entry, h, w) for h in sizes for w in sizes]
    let low = [sample(entry, h, h // 2)*sample(entry, h // 2, w) for h in sizes for w in sizes]
    full + low + [entry()*m for m in low]
}

# The column of each non-zero row's first entry, which must rise, with the zero rows last.
fn pivots<R: Ring>(m: Matrix(R)) -> [Z] {
    let width = shape(m)[1]
    let starts = [min([j for j in 0..width if row[j] != 0] + [width]) for row in rows(m)]
    for i in 1..len(starts) { assert(starts[i - 1] < starts[i] or starts[i] == width) }
    [j for j in starts if j < width]
}

fn euclidean<R: Euclidean>(entry: fn() -> R, sizes: [Z]) {
    for m in samples(entry, sizes) {
        let (h, u) = hermite_transform(m)
        assert(h == u*m and is_unit(det(u)) and h == hermite_form(m) and len(pivots(h)) == rank(m))
        for (i, j) in enumerate(pivots(h)) {
            assert(h[i, j] == normalize(h[i, j]))
            for above in 0..i { assert(h[above, j] % h[i, j] == h[above, j]) }
        }
        # The rows of the transform of the transpose that give zero rows span the whole kernel.
        let (basis, width) = (kernel(m), shape(m)[1])
        let spanning = rows(hermite_transform(transpose(m))[1])[rank(m)..width]
        assert([[c for c in v] for v in basis] == spanning and all(basis, |v| all(m*v, |c| c == 0)))
        let (s, left, right) = smith_transform(m)
        assert(s == left*m*right and is_unit(det(left)*det(right)) and s == smith_form(m))
        assert(pivots(s) == [k for k in 0..rank(m)] and pivots(transpose(s)) == pivots(s))
        for k in 1..rank(m) { assert(divides(s[k - 1, k - 1], s[k, k]) and s[k, k] == normalize(s[k, k])) }
    }
}

fn polynomials<R: GcdDomain>(entry: fn() -> R, sizes: [Z]) {
    ring P = R[x]
    for n in sizes {
        let (small, noise) = (sample(entry, (n + 1) // 2, (n + 1) // 2), sample(entry, n, n))
        var doubled = zero_matrix(R, n, n)
        for i in 0..n {
            for j in 0..n {
                if i % 2 == j % 2 { doubled[i, j] = small[i // 2, j // 2] }
            }
        }
        for m in [noise, doubled, 0*noise, identity(R, n), sample(entry, n, 1)*sample(entry, 1, n)] {
            let (f, g) = (charpoly(P, m), minpoly(P, m))
            assert(f == det(x*identity(P, n) - m) and g(m) == 0*m and divides(g, f) and lead(g) == 1)
            let powers = matrix([[c for row in rows(m^k) for c in row] for k in 0..degree(g)])
            assert(rank(powers) == degree(g))
        }
    }
}

fn echelon<R: GcdDomain>(entry: fn() -> R, sizes: [Z]) {
    for m in samples(entry, sizes) {
        let (e, r) = (rref(m), rank(m))
        assert(len(pivots(e)) == r and rank(matrix(rows(e) + [[Frac(R)(c) for c in row] for row in rows(m)])) == r)
        let (height, width) = shape(m)
        let b = m*[entry() for _ in 0..width]
        let solution = unwrap(solve_any(m, b))
        assert(m*solution == vector(b) and all(0..width, |j| j in pivots(e) or solution[j] == 0))
        let any_b = [entry() for _ in 0..height]
        assert((solve_any(m, any_b) == none) == (rank(matrix(columns(m) + [any_b])) > r))
        for (i, j) in enumerate(pivots(e)) { assert(columns(e)[j] == rows(identity(Frac(R), shape(m)[0]))[i]) }
    }
}

fn everything<R: Euclidean>(entry: fn() -> R, sizes: [Z]) {
    euclidean(entry, sizes)
    polynomials(entry, sizes)
    echelon(entry, sizes)
}

test "over Z" {
    everything(|| random(-9..10), [0, 1, 2, 5, 11])
    everything(|| random(-2^70..2^70), [3, 10])
    euclidean(|| 2^random(0..90)*3^random(0..9), [4, 9])
}

test "a prime that hides a pivot" {
    let p = 0x3ffffe4000001
    assert(rref(matrix([[p, 1], [2*p, 2]])) == matrix([[1, 1/p], [0, 0]]))
    assert(hermite_form(matrix([[1, 1], [1, p + 1]])) == matrix([[1, 1], [0, p]]))
}

test "over other Euclidean rings" {
    everything(|| random(-5..5) + random(-5..5)*I, [0, 1, 3, 4])
    everything(|| random_poly(GF(5)[t], 1), [1, 3, 4])
    everything(|| random_poly(Q[t], 1, 2), [2, 3])
    everything(|| Counted(Z)(random(-9..9)), [2, 4])
}

test "over fields" {
    everything(|| random(-9..9)/random(1..5), [0, 1, 4, 11])
    everything(|| random(GF(2)), [0, 1, 7, 9])
    echelon(|| random(GF(2)), [17, 64, 70])
    everything(|| random(GF(3)), [1, 4, 7])
    everything(|| random(GF(2^61 - 1)), [2, 7])
    everything(|| random(GF(2^127 - 1)), [2, 5])
    everything(|| random(GF(9, a)), [2, 5])
    ring T = Q[t]
    ring K = Extension(t^2 - 2, r)
    everything(|| random(-3..3) + random(-3..3)*r, [1, 4])
    everything(|| 1/(t + random(0..4)), [1, 3])
}

ring Eisenstein: Euclidean {
    a: Z, b: Z
    fn from(n: Z) -> Self { Self(n, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.a + v.a, u.b + v.b) }
    fn neg(u: Self) -> Self { Self(-u.a, -u.b) }
    fn mul(u: Self, v: Self) -> Self { Self(u.a*v.a - u.b*v.b, u.a*v.b + u.b*v.a - u.b*v.b) }
    fn divrem(u: Self, v: Self) -> (Self, Self) {
        let (n, t) = (v.a^2 - v.a*v.b + v.b^2, u*Self(v.a - v.b, -v.b))
        let q = Self(floor(t.a/n + 1/2), floor(t.b/n + 1/2))
        (q, u - q*v)
    }
}

test "over a ring of one's own, which prefers no associate" {
    let entry = || Eisenstein(random(-4..5), random(-4..5))
    polynomials(entry, [1, 3])
    echelon(entry, [0, 2, 3])
    for m in samples(entry, [1, 2, 4]) {
        let ((h, u), (s, left, right)) = (hermite_transform(m), smith_transform(m))
        assert(h == u*m and s == left*m*right and is_unit(det(u)*det(left)*det(right)) and len(pivots(h)) == rank(m))
        assert(len(kernel(m)) == shape(m)[1] - rank(m) and all(kernel(m), |v| all(m*v, |c| c == 0)))
        for k in 0..rank(m) { assert(divides(s[k, k], smith_form(m)[k, k]) and divides(smith_form(m)[k, k], s[k, k])) }
    }
}

test "what has no answer" {
    let wide = matrix([[1, 2, 3]])
    assert(try { charpoly(Z[x], wide) } == none and try { minpoly(Z[x], wide) } == none and try { trace(wide) } == none)
    assert(try { solve_any(wide, [1, 2]) } == none and try { zero_matrix(Z, -1, 2) } == none)
    assert(try { minpoly(GF(5)[x], GF(9, a)(1)) } == none)
}

test "over p-adics" {
    everything(|| Qp(5, 40)(random(1..200)), [1, 3])
    let m = matrix([[Zp(5, 20)(10), 5], [25, 50]])
    # The first row over 2 is [5, 5/2], and 5/2 is 15 modulo 25.
    assert(hermite_form(m) == matrix([[5, 15], [0, 25]]))
    assert(smith_form(m) == matrix([[5, 0], [0, 25]]))
}

test "over other rings" {
    ring P = Z[u, v]
    polynomials(|| random(-2..3)*u + random(-2..3)*v, [1, 4])
    echelon(|| random(-2..3)*u + random(-2..3)*v, [2, 3])
    for n in [0, 3, 10] {
        let m = sample(|| random(Zmod(12)), n, n)
        ring R = Zmod(12)[x]
        assert(charpoly(R, m) == det(x*identity(R, n) - m) and (n == 0 or trace(m) == -coeff(charpoly(R, m), n - 1)))
    }
}

test "a minimal polynomial in a finite field has the conjugates for roots" {
    for (p, n) in [(2, 2), (2, 12), (2, 70), (3, 6), (5, 30), (2^61 - 1, 4), (2^89 - 1, 2)] {
        ring F = GF(p^n, a)
        ring P = GF(p)[x]
        let drawn = random(F)
        for b in [F(0), F(1), a, drawn] + [drawn^((p^n - 1) // (p^d - 1)) for d in 1..n if n % d == 0] {
            let (f, conjugates) = (minpoly(P, b), set([b^(p^k) for k in 0..n]))
            assert(F[y]([F(c) for c in coeffs(f)]) == product([F[y]([-c, 1]) for c in conjugates]))
        }
    }
}
