## Products, quotients, powers, values and Taylor shifts of dense polynomials, after Collins, Mignotte and Winkler.
##
## Costs count operations on coefficients, for the degrees m and n. Over `Counted(R)`, `cost` shows them.

use fourier

## The product, with each coefficient of f times each of g. (m + 1)*(n + 1) products and m*n sums.
##
##     ring P = Z[x]
##     print(polynomials.mul_classical(x + 2, x - 3))  #=> x^2 - x - 6
fn mul_classical<R: Ring>(f: R[x], g: R[x]) -> R[x] {
    if f == 0 or g == 0 { return 0 }
    let (a, b, m, n) = (coeffs(f), coeffs(g), degree(f), degree(g))
    R[x]([sum([a[i]*b[k - i] for i in max(0, k - n)..=min(k, m)]) for k in 0..=m + n])
}

## The product from three products of half the length, down to single coefficients. For 2^k coefficients it takes
## 3^k products: O(n^1.585).
##
##     ring P = Z[x]
##     print(polynomials.mul_karatsuba(x^2 + x + 1, x - 1))  #=> x^3 - 1
fn mul_karatsuba<R: Ring>(f: R[x], g: R[x]) -> R[x] {
    if f == 0 or g == 0 { 0 } else { R[x](karatsuba_coeffs(coeffs(f), coeffs(g), |u: R, v: R| u*v)) }
}

## The same on lists of coefficients, which `times` multiplies. So they may be polynomials in their turn.
##
##     print(polynomials.karatsuba_coeffs([1, 2], [3, 4], |u: Z, v: Z| u*v))  #=> [3, 10, 8]
fn karatsuba_coeffs<R: Ring>(a: [R], b: [R], times: fn(R, R) -> R) -> [R] {
    if len(a) < len(b) { return karatsuba_coeffs(b, a, times) }
    if len(b) == 0 { return [] }
    if len(b) == 1 { return [times(c, b[0]) for c in a] }
    let k = (len(a) + 1) // 2
    let (a0, a1) = (a[..k], a[k..])
    if len(b) <= k { return _add_at(k, karatsuba_coeffs(a0, b, times), karatsuba_coeffs(a1, b, times)) }
    let (b0, b1) = (b[..k], b[k..])
    let (low, high) = (karatsuba_coeffs(a0, b0, times), karatsuba_coeffs(a1, b1, times))
    let both = karatsuba_coeffs(_add_at(0, a0, a1), _add_at(0, b0, b1), times)
    let middle = _add_at(0, both, [-c for c in _add_at(0, low, high)])
    _add_at(k, low + [0] + high, middle)
}

# a + x^k*b, for k <= len(a).
fn _add_at<R: Ring>(k: Z, a: [R], b: [R]) -> [R] {
    let overlap = min(len(a) - k, len(b))
    var c = a
    for i in 0..overlap { c[k + i] += b[i] }
    c + b[overlap..]
}

## The product from its values at the roots of unity, whose order is the first power of 2 above m + n. The field
## must have those roots; over Z, see `dense.mul_fft_crt`. O(n*log(n)).
##
##     ring P = GF(17)[x]
##     print(polynomials.mul_fft(x^2 + x + 1, x - 1))  #=> x^3 + 16
fn mul_fft<F: FiniteField>(f: F[x], g: F[x]) -> F[x] {
    if f == 0 or g == 0 { return 0 }
    let roots = fourier.roots_of_unity(F, degree(f) + degree(g))
    F[x](fourier.inverse([u*v for (u, v) in zip(_evaluate(f, roots), _evaluate(g, roots))], roots))
}

## f^n from the n-th powers of the values of f at the roots of unity. O(d*log(d)) for a result of degree d.
##
##     ring P = GF(17)[x]
##     print(polynomials.pow_fft(x + 1, 4))  #=> x^4 + 4*x^3 + 6*x^2 + 4*x + 1
fn pow_fft<F: FiniteField>(f: F[x], n: Z) -> F[x] {
    _check_exponent(n)
    let roots = fourier.roots_of_unity(F, n*max(degree(f), 0))
    if n == 0 { 1 } else { F[x](fourier.inverse([u^n for u in _evaluate(f, roots)], roots)) }
}

fn _evaluate<F: Field>(f: F[x], roots: [F]) -> [F] { fourier.transform([coeff(f, i) for i in 0..len(roots)], roots) }

## f^n by interpolation from the n-th powers of f(0), f(1), ..., f(d), where d is the degree of the result (EVAL).
## The characteristic must have no factor up to d. O(d^2).
##
##     ring P = Z[x]
##     print(polynomials.pow_interpolate(2*x - 1, 3))  #=> 8*x^3 - 12*x^2 + 6*x - 1
fn pow_interpolate<R: Ring>(f: R[x], n: Z) -> R[x] {
    _check_exponent(n)
    R[x](interpolate_coeffs(|k: Z| horner(f, R(k))^n, n*max(degree(f), 0)))
}

## The d + 1 coefficients of the polynomial that has `value(k)` at each k from 0 to d, by Newton's method. The
## characteristic must have no factor up to d. O(d^2).
##
##     print(polynomials.interpolate_coeffs(|k: Z| (k + 1)^2, 3))  #=> [1, 2, 1, 0]
fn interpolate_coeffs<R: Ring>(value: fn(Z) -> R, d: Z) -> [R] {
    assert(d >= 0, "the degree cannot be negative, as {d} is")
    # Where the characteristic is not known, the divisions below show whether they are possible.
    let p = try { characteristic(R) } ?? 0
    for k in 2..=min(d, p) {
        assert(p % k != 0, "interpolation at the points 0 to {d} divides by {k}, which characteristic {p} forbids")
    }
    var c = [value(k) for k in 0..=d]
    # Newton's divided differences, and then his form of the polynomial, multiplied out.
    for step in 1..=d {
        for i in reverse(step..=d) { c[i] = divexact(c[i] - c[i - 1], R(step)) }
    }
    for point in reverse(1..d) {
        for i in point..d { c[i] -= point*c[i + 1] }
    }
    c
}

## Quotient and remainder by long division. The leading coefficient of g must be a unit.
## One inverse and (m - n + 1)*(n + 1) products.
##
##     ring P = Z[x]
##     print(polynomials.divrem_classical(x^3, x - 2))  #=> (x^2 + 2*x + 4, 8)
fn divrem_classical<R: Ring>(f: R[x], g: R[x]) -> (R[x], R[x]) {
    assert(g != 0, "division by zero")
    assert(is_unit(lead(g)), "the leading coefficient of the divisor, {lead(g)}, is not a unit")
    let (b, n, inverse) = (coeffs(g), degree(g), inv(lead(g)))
    var (q, r): ([R], [R]) = ([], coeffs(f))
    for k in reverse(0..=degree(f) - n) {
        let c = r.pop()*inverse
        for j in 0..n { r[k + j] -= c*b[j] }
        q.push(c)
    }
    (R[x](reverse(q)), R[x](r))
}

## `(q, r)` with lead(g)^(m - n + 1)*f = q*g + r and r of lower degree than g, with no division of coefficients.
## For m < n it is `(0, f)`. O(m*(m - n + 1)) products.
##
##     ring P = Z[x]
##     print(polynomials.pseudo_divrem_classical(x^2 + 1, 2*x + 1))  #=> (2*x - 1, 5)
fn pseudo_divrem_classical<R: Ring>(f: R[x], g: R[x]) -> (R[x], R[x]) {
    assert(g != 0, "division by zero")
    let (b, n) = (coeffs(g), degree(g))
    var (q, r): ([R], [R]) = ([], coeffs(f))
    for k in reverse(0..=degree(f) - n) {
        let c = r.pop()
        (q, r) = ([b[n]*earlier for earlier in q] + [c], [b[n]*left for left in r])
        for j in 0..n { r[k + j] -= c*b[j] }
    }
    (R[x](reverse(q)), R[x](r))
}

## The normalized gcd by the primitive remainder sequence: Euclid's algorithm with pseudo-remainders, each freed of
## its content. O(n^2) operations, on coefficients that grow to n times their length.
##
##     ring P = Z[x]
##     print(polynomials.gcd_primitive(6*x^2 - 6, 4*x^2 + 4*x))  #=> 2*x + 2
fn gcd_primitive<R: GcdDomain>(f: R[x], g: R[x]) -> R[x] {
    var (u, v) = (primitive_part(f), primitive_part(g))
    while v != 0 { (u, v) = (v, primitive_part(pseudo_divrem(u, v)[1])) }
    normalize(gcd(content(f), content(g))*u)
}

## The quotient f/g, if it is a polynomial (PTDIV). The long division gives up at the first leading coefficient
## that does not divide. At most m - n + 1 divisions and n*(m - n + 1) products.
##
##     ring P = Z[x]
##     print(polynomials.trial_div(4*x^2 - 1, 2*x + 1), polynomials.trial_div(x^2, 2*x))  #=> some(2*x - 1) none
fn trial_div<R: Domain>(f: R[x], g: R[x]) -> R[x]? {
    assert(g != 0, "division by zero")
    let (b, n) = (coeffs(g), degree(g))
    var (q, r): ([R], [R]) = ([], coeffs(f))
    for k in reverse(0..=degree(f) - n) {
        if let c = try_div(r.pop(), b[n]) {
            for j in 0..n { r[k + j] -= c*b[j] }
            q.push(c)
        } else {
            return none
        }
    }
    if R[x](r) == 0 { some(R[x](reverse(q))) } else { none }
}

## f(a) by Horner's rule. n products and n sums, each of which waits for the one before.
##
##     ring P = Z[x]
##     print(polynomials.horner(x^2 + 3*x + 1, 1/2))  #=> 11/4
fn horner<R: Ring>(f: R[x], a: R) -> R { _horner(coeffs(f), a) }

fn _horner<R: Ring>(c: [R], a: R) -> R {
    if len(c) == 0 { return 0 }
    var value = last(c)
    for i in reverse(0..len(c) - 1) { value = value*a + c[i] }
    value
}

## `(f(a), f(-a))` by Horner's rule in a^2, for the even and the odd part. n + 1 products and n + 1 sums.
##
##     ring P = Z[x]
##     print(polynomials.horner_pair(x^3 + x^2 + 1, 2))  #=> (13, -3)
fn horner_pair<R: Ring>(f: R[x], a: R) -> (R, R) {
    let (c, square) = (coeffs(f), a*a)
    let even = _horner([c[i] for i in 0..len(c) if i % 2 == 0], square)
    let odd = _horner([c[i] for i in 0..len(c) if i % 2 == 1], square)*a
    (even + odd, even - odd)
}

## f(x + a) by n rounds of Horner's rule, each of which divides by x - a. n*(n + 1)/2 products and as many sums.
##
##     ring P = Z[x]
##     print(polynomials.shift_horner(x^3, 2))  #=> x^3 + 6*x^2 + 12*x + 8
fn shift_horner<R: Ring>(f: R[x], a: R) -> R[x] {
    let n = degree(f)
    var c = coeffs(f)
    for j in 0..n {
        for i in reverse(j..n) { c[i] += a*c[i + 1] }
    }
    R[x](c)
}

## f(x + a) by the method of Shaw and Traub (TST). It shifts f(a*x) by 1, which takes sums alone, and scales back,
## so a must not be a zero divisor. 2*n - 1 products, n - 1 divisions and n*(n + 1)/2 sums.
##
##     ring P = Z[x]
##     print(polynomials.shift_shaw_traub(x^3, 2))  #=> x^3 + 6*x^2 + 12*x + 8
fn shift_shaw_traub<R: Ring>(f: R[x], a: R) -> R[x] {
    let n = degree(f)
    if a == 0 or n < 1 { return f }
    var powers: [R] = [1, a]
    for i in 2..=n { powers.push(powers[i - 1]*a) }
    var c = coeffs(f)
    for i in 1..=n { c[i] *= powers[i] }
    for j in 0..n {
        for i in reverse(j..n) { c[i] += c[i + 1] }
    }
    for i in 1..n { c[i] = _unscaled(c[i], powers[i], a) }
    c[n] = lead(f)
    R[x](c)
}

## f(a) and the first m derivatives at a, the j-th divided by j!: the coefficients of f(x + a) up to x^m. This is
## Shaw and Traub's splitting, with the block length that suits m. About n + 2*sqrt(m*n) products in place of
## Horner's (m + 1)*n, at most m divisions, and (m + 1)*n sums.
##
##     ring P = Z[x]
##     print(polynomials.derivatives_shaw_traub(x^5 + x, 2, 2))  #=> [34, 81, 80]
fn derivatives_shaw_traub<R: Ring>(f: R[x], a: R, m: Z) -> [R] {
    derivatives_split(f, a, m, max(isqrt(max(m, 0)*max(degree(f), 0)), 1))
}

## The same in blocks of q coefficients, which are scaled by 1, a, ..., a^(q - 1). Horner's rule then takes only sums
## within a block, and a product with a^q between two. q = 1 is Horner's rule, and q > n is TST. For q > 1, a must not
## be a zero divisor. At most n + q + m*n/q products.
##
##     ring P = Z[x]
##     print(polynomials.derivatives_split(x^5 + x, 2, 2, 3))  #=> [34, 81, 80]
fn derivatives_split<R: Ring>(f: R[x], a: R, m: Z, q: Z) -> [R] {
    assert(m >= 0, "the number of derivatives cannot be negative, as {m} is")
    assert(q >= 1, "a block must have at least 1 coefficient, not {q}")
    let n = degree(f)
    if a == 0 or n < 1 { return [coeff(f, j) for j in 0..=m] }
    var powers: [R] = [1, a]
    for i in 2..=min(q, n) { powers.push(powers[i - 1]*a) }
    var c = [if i % q == 0 { coeff(f, i) } else { coeff(f, i)*powers[i % q] } for i in 0..=n]
    for j in 0..=min(m, n) {
        for i in reverse(j..n) { c[i] += if (i + 1) % q == 0 { powers[q]*c[i + 1] } else { c[i + 1] } }
        if j % q != 0 { c[j] = _unscaled(c[j], powers[j % q], a) }
    }
    [if j <= n { c[j] } else { 0 } for j in 0..=m]
}

fn _unscaled<R: Ring>(c: R, power: R, a: R) -> R {
    try_div(c, power) ?? error("the shift divides by {a}, which is a zero divisor")
}

## f(x + a) by Schönhage's splitting: with f = low + x^r*high, it is low(x + a) + (x + a)^r*high(x + a).
## O(M(n)*log(n)), where M is the cost of the built-in product.
##
##     ring P = Z[x]
##     print(polynomials.shift_split(x^3, 2))  #=> x^3 + 6*x^2 + 12*x + 8
fn shift_split<R: Ring>(f: R[x], a: R) -> R[x] {
    if degree(f) < 1 { return f }
    var squares = [x + a]
    for i in 1..bit_length(degree(f)) { squares.push(squares[i - 1]^2) }
    _shift_halves(coeffs(f), squares)
}

# squares[i] is (x + a)^(2^i).
fn _shift_halves<R: Ring>(c: [R], squares: [R[x]]) -> R[x] {
    if len(c) == 1 { return c[0] }
    let i = bit_length(len(c) - 1) - 1
    _shift_halves(c[..2^i], squares) + squares[i]*_shift_halves(c[2^i..], squares)
}

fn _check_exponent(n: Z) { assert(n >= 0, "the exponent cannot be negative, as {n} is") }
