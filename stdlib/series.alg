## Power series as lists of coefficients, lowest first, by the classical recurrences.
##
## Coefficients past the end of a list are 0, and each result has exactly n. A method that divides gives its result
## over the field of fractions, so a list of integers gives rationals. Costs count operations on coefficients.

## The product by Cauchy's rule. At most n*(n + 1)/2 products.
##
##     print(series.mul_cauchy([1, 1], [1, 2, 1], 5))  #=> [1, 3, 3, 1, 0]
fn mul_cauchy<R: Ring>(u: [R], v: [R], n: Z) -> [R] {
    _check_count(n)
    [sum([u[i]*v[k - i] for i in max(0, k + 1 - len(v))..min(k + 1, len(u))]) for k in 0..n]
}

## The quotient w, from comparing the coefficients of u = v*w. The constant term of v must not be 0.
## At most n*(n - 1)/2 products, and n divisions.
##
##     print(series.div_classical([1], [1, -1, -1], 8))  #=> [1, 1, 2, 3, 5, 8, 13, 21]
fn div_classical<R: GcdDomain>(u: [R], v: [R], n: Z) -> [Frac(R)] {
    _check_count(n)
    assert(_at(v, 0) != 0, "division by a series whose constant term is zero")
    var w: [Frac(R)] = []
    for k in 0..n {
        var rest: Frac(R) = _at(u, k)
        for j in 1..min(k + 1, len(v)) { rest -= v[j]*w[k - j] }
        w.push(rest/v[0])
    }
    w
}

## The power w = u^q for a rational q, by Miller's recurrence, which compares the coefficients of u*w' = q*u'*w.
## The first term of u needs a q-th power: any that exists in Q or a finite field, and elsewhere one that
## square roots lead to.
## O(n*len(u)) products, whatever q is.
##
##     print(series.pow_miller([1, 1], 1/2, 5))  #=> [1, 1/2, -1/8, 1/16, -5/128]
fn pow_miller<R: GcdDomain>(u: [R], q: Q, n: Z) -> [Frac(R)] {
    _check_count(n)
    if n == 0 { return [] }
    if q == 0 { return [Frac(R)(1)] + [0; n - 1] }
    if _at(u, 0) == 0 { return _pow_shifted(u, q, n) }
    let (a, b) = (numer(q), denom(q))
    let first = _root(Frac(R)(u[0]), b)
    assert(first != none, "a fractional power needs a root of the first term, {u[0]}; scale that to 1")
    var w = [unwrap(first)^a]
    for k in 1..n {
        let total = sum([R((a + b)*j - b*k)*u[j]*w[k - j] for j in 1..min(k + 1, len(u))])
        w.push(total/(_divisor(R, b*k)*u[0]))
    }
    w
}

# The power of a series x^k*v is x^(k*q)*v^q.
fn _pow_shifted<R: GcdDomain>(u: [R], q: Q, n: Z) -> [Frac(R)] {
    assert(q > 0, "a series whose constant term is zero has no negative power")
    var k = 0
    while k < len(u) and u[k] == 0 { k += 1 }
    if k == len(u) { return [0; n] }
    assert(denom(k*q) == 1, "the constant term is zero, and the power would start with x^({k*q})")
    let zeros = min(numer(k*q), n)
    [Frac(R)(0); zeros] + pow_miller(u[k..], q, n - zeros)
}

# Of the two square roots, only one may have the further roots.
fn _root<F: Field>(c: F, k: Z) -> F? {
    if k == 1 or c == 1 { return some(c) }
    if k % 2 == 1 {
        if c == -1 { return some(c) }
        ring S = Series(F, t, 1)
        return some(coeff(S(c)^(1/k), 0))
    }
    if not is_square(c) { return none }
    if let root = _root(sqrt(c), k // 2) { some(root) } else { _root(-sqrt(c), k // 2) }
}

## The series w with u(w) = x, by Lagrange's formula: its k-th coefficient is that of x^(k - 1) in (x/u)^k, over k.
## u must have no constant term, and a linear one. O(n^3).
##
##     print(series.revert_lagrange([0, 1, -1], 7))  #=> [0, 1, 1, 2, 5, 14, 42]
fn revert_lagrange<R: GcdDomain>(u: [R], n: Z) -> [Frac(R)] {
    _check_count(n)
    assert(_at(u, 0) == 0, "only a series whose constant term is zero can be reverted")
    assert(_at(u, 1) != 0, "a series whose linear term is zero cannot be reverted")
    [if k == 0 { 0 } else { pow_miller(u[1..], -k, k)[k - 1]/_divisor(R, k) } for k in 0..n]
}

fn _divisor<R: GcdDomain>(ring R, k: Z) -> R {
    assert(R(k) != 0, "the recurrence divides by {k}, which is zero in characteristic {characteristic(R)}")
    k
}

fn _at<R: Ring>(u: [R], k: Z) -> R { if k < len(u) { u[k] } else { 0 } }

fn _check_count(n: Z) { assert(n >= 0, "the number of terms cannot be negative, as {n} is") }
