## Sums and products of fractions over any gcd domain, and Matula's rounding of rationals.
##
## A fraction is a pair `(numerator, denominator)`. Results have a normalized denominator. Henrici's methods give
## lowest terms if the operands are in lowest terms; that is not checked, since it takes the gcds that they save.

## The sum over the product of the denominators, reduced afterwards. One gcd of double length.
##
##     print(fractions.add_classical((1, 6), (1, 10)))  #=> (4, 15)
fn add_classical<R: GcdDomain>(r: (R, R), s: (R, R)) -> (R, R) {
    let ((a, b), (c, d)) = (_checked(r), _checked(s))
    let (_, top, bottom) = _cancel(a*d + c*b, b*d)
    _normalized(top, bottom)
}

## The sum by Henrici's method (RNSUM). Only a factor that both denominators share can cancel. One gcd of single
## length, and a second with the shared factor if there is one.
##
##     ring P = Z[x]
##     print(fractions.add_henrici((1, x^2 - x), (1, x^2 + x)))  #=> (2, x^2 - 1)
fn add_henrici<R: GcdDomain>(r: (R, R), s: (R, R)) -> (R, R) {
    let ((a, b), (c, d)) = (_checked(r), _checked(s))
    if a == 0 { return _normalized(c, d) }
    if c == 0 { return _normalized(a, b) }
    let (shared, b_only, d_only) = _cancel(b, d)
    if shared == 1 { return _normalized(a*d + c*b, b*d) }
    let (_, top, left) = _cancel(a*d_only + c*b_only, shared)
    _normalized(top, b_only*d_only*left)
}

## The product of the numerators over that of the denominators, reduced afterwards. One gcd of double length.
##
##     print(fractions.mul_classical((4, 9), (-3, 10)))  #=> (-2, 15)
fn mul_classical<R: GcdDomain>(r: (R, R), s: (R, R)) -> (R, R) {
    let ((a, b), (c, d)) = (_checked(r), _checked(s))
    let (_, top, bottom) = _cancel(a*c, b*d)
    _normalized(top, bottom)
}

## The product by Henrici's method (RNPROD), which cancels crosswise before it multiplies. Two gcds of single length.
##
##     print(fractions.mul_henrici((4, 9), (-3, 10)))  #=> (-2, 15)
fn mul_henrici<R: GcdDomain>(r: (R, R), s: (R, R)) -> (R, R) {
    let ((a, b), (c, d)) = (_checked(r), _checked(s))
    if a == 0 or c == 0 { return (0, 1) }
    let ((_, a, d), (_, c, b)) = (_cancel(a, d), _cancel(c, b))
    _normalized(a*c, b*d)
}

## q rounded to a fraction whose numerator and denominator are both at most `bound` in size: the last convergent of
## its continued fraction that fits. O(log(bound)) divisions.
##
##     print(fractions.fixed_slash(3.14159265, 1000), fractions.fixed_slash(-0.333, 100))  #=> 355/113 -1/3
fn fixed_slash(q: Q, bound: Z) -> Q {
    assert(bound >= 1, "the bound must be at least 1, not {bound}")
    _last_convergent(q, |a, b| max(a, b) <= bound) ?? error("{q} is too large for the bound {bound}")
}

## The same where numerator and denominator share `bits` bits, so that large and small numbers fit too.
## O(bits) divisions.
##
##     print(fractions.floating_slash(3.14159265, 8), fractions.floating_slash(0.01001, 8))  #=> 22/7 1/100
fn floating_slash(q: Q, bits: Z) -> Q {
    assert(bits >= 2, "a fraction needs at least 2 bits, not {bits}")
    _last_convergent(q, |a, b| bit_length(a) + bit_length(b) <= bits) ?? error("{q} is too large for {bits} bits")
}

fn _last_convergent(q: Q, fits: fn(Z, Z) -> Bool) -> Q? {
    var (u, v) = (abs(numer(q)), denom(q))
    var (a, b, a_before, b_before) = (1, 0, 0, 1)
    while v != 0 {
        let (k, r) = divrem(u, v)
        if not fits(k*a + a_before, k*b + b_before) { break }
        (a, b, a_before, b_before) = (k*a + a_before, k*b + b_before, a, b)
        (u, v) = (v, r)
    }
    if b == 0 { none } else { some(sign(q)*a/b) }
}

# The gcd and both cofactors.
fn _cancel<R: GcdDomain>(a: R, b: R) -> (R, R, R) {
    let g = gcd(a, b)
    if g == 1 { (g, a, b) } else { (g, divexact(a, g), divexact(b, g)) }
}

fn _normalized<R: GcdDomain>(a: R, b: R) -> (R, R) {
    if a == 0 { return (0, 1) }
    let normal = normalize(b)
    if normal == b { (a, b) } else { (a*divexact(normal, b), normal) }
}

fn _checked<R: GcdDomain>(r: (R, R)) -> (R, R) {
    assert(r[1] != 0, "the denominator of a fraction cannot be zero")
    r
}
