# Each generic function of the standard library, over each kind of ring that its signature admits.
use dense
use factored
use fields
use fractions
use integers
use polynomials
use powers
use representations
use series
use sparse

# a and b are any elements that are not 0, and a + b is not 0 either.
fn any_ring<R: Ring>(a: R, b: R) {
    for n in [0, 1, 5] {
        assert(powers.repeated(a, n) == a^n and powers.left_to_right(a, n) == a^n and powers.right_to_left(a, n) == a^n)
    }
    ring P = R[x]
    let (f, g, monic) = (a*x^5 + b*x^2 + x + a*b, b*x^3 + a*x - 1, x^2 + a*x + b)
    assert(polynomials.mul_classical(f, g) == f*g and polynomials.mul_karatsuba(f^3, g^4) == f^3*g^4)
    assert(polynomials.divrem_classical(f, monic) == divrem(f, monic))
    assert(polynomials.pseudo_divrem_classical(f, g) == pseudo_divrem(f, g))
    assert(polynomials.horner(f, a) == f(a) and polynomials.horner_pair(f, b) == (f(b), f(-b)))
    assert(polynomials.shift_horner(f, a) == f(x + a) and polynomials.shift_split(f, a) == f(x + a))
    if try_div(a, a) != none { assert(polynomials.shift_shaw_traub(f, a) == f(x + a)) }
    if try_div(a, a) != none { assert(polynomials.derivatives_shaw_traub(f, a, 1) == [f(a), deriv(f)(a)]) }
    assert(series.mul_cauchy(coeffs(f), coeffs(g), 7) == [coeff(f*g, k) for k in 0..7])
    ring M = R[u, v]
    let (p, q) = (a*u^2*v + b*v + 1, b*u - a*v^2)
    assert(sparse.mul_heap(p, q) == p*q and sparse.pow_binomial(p, 4) == p^4)
    assert(dense.mul_karatsuba(p, q) == p*q and dense.pow_binomial(p, 4) == p^4)
    assert(sparse.from_sparse_distributive(M, sparse.to_sparse_distributive(p)) == p)
    assert(sparse.from_dense_distributive(M, sparse.to_dense_distributive(p)) == p)
    assert(sparse.from_sparse_recursive(M, sparse.to_sparse_recursive(p)) == p)
    assert(sparse.from_dense_recursive(M, sparse.to_dense_recursive(p)) == p)
    # These divide by small integers.
    if all(1..10, |k| try_div(R(k), k) != none) {
        assert(polynomials.pow_interpolate(g, 3) == g^3 and dense.pow_interpolate(p, 2) == p^2)
    }
}

fn gcd_domain<R: GcdDomain>(a: R, b: R) {
    any_ring(a, b)
    ring P = R[x]
    let (f, g) = (a*x^2 + b, b*x + a + b)
    assert(polynomials.trial_div(f*g, g) == some(f) and polynomials.trial_div(f*g + 1, g) == none)
    let (r, s) = ((R(1), a*b), (R(1), a))
    for (n, d) in [fractions.add_classical(r, s), fractions.add_henrici(r, s)] { assert(n*a*b == d*(1 + b)) }
    for (n, d) in [fractions.mul_classical(r, (a, 1)), fractions.mul_henrici(r, (a, 1))] { assert(n*b == d) }
    let w = series.div_classical([b], [a, b], 3)
    assert(w[0]*a == b and w[1]*a + w[0]*b == 0)
    if all(1..10, |k| try_div(R(k), k) != none) {
        assert(series.pow_miller([a, b], 2, 3) == [a^2, 2*a*b, b^2])
        assert(series.pow_miller([1, b], 1/2, 2)[1]*2 == b and series.revert_lagrange([0, a, b], 3)[2]*a^3 == -b)
    }
}

fn expressions<R: GcdDomain>(a: R, b: R) {
    gcd_domain(a, b)
    ring P = R[x]
    let (f, g) = (a*x + b, b*x^2 + a + b)
    let (r, s) = ([(f, -2), (g, 1)], [(a*f, -1), (f*g, -1), (x, 2)])
    for effort in [|c: [(P, Z)], d: [(P, Z)]| factored.icd(c, d), factored.idcd, factored.idgcd] {
        assert(factored.expand(factored.add_brown(r, s, effort)) == factored.expand(r) + factored.expand(s))
        assert(factored.expand(factored.mul_brown(r, s, effort)) == factored.expand(r)*factored.expand(s))
        assert(factored.expand(factored.deriv_brown(r, x, effort))*f^3 == deriv(g)*f - 2*a*g)
    }
}

fn euclidean<R: Euclidean>(a: R, b: R) {
    expressions(a, b)
    let (g, u, v) = integers.xgcd_euclid(a*b, a*(a + b))
    assert(g == gcd(a*b, a*(a + b)) and g == u*a*b + v*a*(a + b) and integers.gcd_euclid(a*b, a*(a + b)) == g)
}

# x^2 + a is irreducible, or at least coprime to x + b.
fn field<F: Field>(a: F, b: F) {
    euclidean(a, b)
    ring P = F[x]
    let (m, u, v) = (x^2 + a, x + b, b*x + 1)
    assert(fields.add_poly(u, v, m) == u + v and fields.mul_poly(u, v, m) == u*v % m)
    assert(fields.inv_poly(u, m)*u % m == 1)
    let table = fields.product_table([1, x], m)
    assert(P(fields.mul_basis([b, 1], [1, b], table)) == u*v % m and fields.add_basis([a], [b]) == [a + b])
    assert(fields.mul_basis(fields.inv_basis([b, 1], table), [b, 1], table) == [1, 0])
    let (f, bases) = (1/u, [x, m])
    let r = representations.to_base(f, bases, [2, 1])
    assert(representations.to_base_shallow(f, bases, [2, 1]) == r and representations.from_base(r, bases, 2) == some(f))
    let (n, d) = unwrap(representations.from_base_shallow(r, bases, 2))
    assert(n*u == d)
    assert(representations.convert(r, bases, 2, [m], [2]) == some(representations.to_base(f, [m], [2])))
    let polar = representations.to_laurent(f/x, bases, [3, 2])
    assert(representations.from_laurent(polar, bases, 2) == some(f/x))
    assert(representations.convert_laurent(polar, bases, 2, [m], [3]) == some(representations.to_laurent(f/x, [m], [3])))
    assert(evaluate(representations.interpolate_monic(P, [0, a], [b, 1]), [0, a]) == [b, 1])
}

fn finite_field<F: FiniteField>(a: F, b: F) {
    field(a, b)
    let g = primitive_element(F)
    let table = fields.zech_table(g)
    assert(g^unwrap(fields.add_zech(some(1), some(2), table)) == g + g^2)
    assert(fields.mul_zech(fields.inv_zech(some(3), table), some(3), table) == some(0))
    ring P = F[x]
    if order(F) % 4 == 1 {
        assert(polynomials.mul_fft(x + a, x + b) == (x + a)*(x + b) and polynomials.pow_fft(x + a, 3) == (x + a)^3)
    }
    for c in elements(F)[1..5] { assert(series.pow_miller([c^12, 1], 1/12, 1)[0]^12 == c^12 or characteristic(F) < 5) }
}

# Z and Q in disguise: they give no characteristic, and prefer no associate.
ring Whole: Euclidean {
    n: Z
    fn from(n: Z) -> Self { Self(n) }
    fn add(u: Self, v: Self) -> Self { Self(u.n + v.n) }
    fn neg(u: Self) -> Self { Self(-u.n) }
    fn mul(u: Self, v: Self) -> Self { Self(u.n*v.n) }
    fn divrem(u: Self, v: Self) -> (Self, Self) { (Self(u.n // v.n), Self(u.n % v.n)) }
}

ring Ratio: Field {
    q: Q
    fn from(n: Z) -> Self { Self(n) }
    fn add(u: Self, v: Self) -> Self { Self(u.q + v.q) }
    fn neg(u: Self) -> Self { Self(-u.q) }
    fn mul(u: Self, v: Self) -> Self { Self(u.q*v.q) }
    fn inv(u: Self) -> Self { Self(1/u.q) }
}

test "rings of one's own" {
    euclidean(Whole(-6), 4)
    field(Ratio(2)/3, 5)
}

test "rings with zero divisors" {
    any_ring(Zmod(12)(4), 7)
    ring P = Z[t]
    ring K = Quotient(t^2 - 1, e)
    any_ring(e + 1, 2*e)
}

test "inexact rings" {
    gcd_domain(Qp(7, 20)(3), 14)
    gcd_domain(Zp(7, 20)(3), 14)
    ring S = Series(Q, t, 12)
    gcd_domain(1 + t, 2*t)
}

test "gcd domains" {
    ring P = Z[t]
    expressions(2*t + 2, t^2 - 3)
    ring M = GF(3)[s, w]
    expressions(2*s + w, s*w)
}

test "Euclidean rings" {
    euclidean(-6, 4)
    euclidean(2 + 2*I, 3*I)
    ring P = Q[t]
    euclidean(2*t + 1, 3*t)
    euclidean(Counted(Z)(6), 4)
}

test "fields" {
    field(2/3, 5)
    field(1/(1 + I), 3)
    ring P = Q[t]
    ring K = Extension(t^2 - 2, r)
    field(r, 3*r + 1)
    ring F = GF(2)(s)
    field(s, 1/(s + 1))
    ring E = Factored(Z[w])
    field(E(2*w), w + 1)
}

test "finite fields" {
    finite_field(GF(101)(2), 3)
    finite_field(Counted(GF(101))(2), 3)
    ring F = GF(25, c)
    finite_field(c, c + 1)
    ring B = GF(16, d)
    finite_field(d, d + 1)
}

test "the first term of a power finds its root" {
    let u = series.pow_miller([GF(7)(2), 1], 1/4, 2)
    assert(u[0]^4 == 2 and 4*u[0]^3*u[1] == 1)
    assert(series.pow_miller([-8/27, 1], 2/3, 1) == [4/9])
}
