## Sums, products and derivatives in Q(x), after Horowitz: by Henrici and Brown's method, and by modular images.
##
## Numerators and denominators are in Z[x]. Costs are Horowitz's, with classical arithmetic, for the degree n and
## coefficients of e digits. Each function ends by making a `Q(x)` of two coprime polynomials, which costs one
## more gcd, though a trivial one.

use fractions

# The images are taken modulo the primes above this.
let _PRIMES_FROM = 2^61

## The sum (RSUM). Only a factor that both denominators share can cancel. O(n^5*e^2) at worst.
##
##     ring K = Q(x)
##     print(ratfun.add_henrici(1/(x^2 - x), 1/(x^2 + x)))  #=> 2/(x^2 - 1)
fn add_henrici(r: Q(x), s: Q(x)) -> Q(x) {
    let (top, bottom) = fractions.add_henrici((numer(r), denom(r)), (numer(s), denom(s)))
    top/bottom
}

## The product (RPROD), which cancels crosswise before it multiplies. O(n^4*e^2) at worst.
##
##     ring K = Q(x)
##     print(ratfun.mul_henrici((x^2 - 1)/x, x^2/(x + 1)))  #=> x^2 - x
fn mul_henrici(r: Q(x), s: Q(x)) -> Q(x) {
    let (top, bottom) = fractions.mul_henrici((numer(r), denom(r)), (numer(s), denom(s)))
    top/bottom
}

## The derivative (RDERIV). What the denominator shares with its own derivative is taken out first, and nothing
## else can cancel. O(n^5*e^2) at worst.
##
##     ring K = Q(x)
##     print(ratfun.deriv_henrici(x/(x + 1)^2))  #=> (-x + 1)/(x^3 + 3*x^2 + 3*x + 1)
fn deriv_henrici(r: Q(x)) -> Q(x) {
    let (a, b) = (numer(r), denom(r))
    let shared = gcd(b, deriv(b))
    let (rest, slope) = (divexact(b, shared), divexact(deriv(b), shared))
    let top = deriv(a)*rest - a*slope
    let common = gcd(top, shared)
    divexact(top, common)/divexact(b*rest, common)
}

## The sum from its images modulo primes (MRSUM), which stops as soon as the result checks.
## O(n^2*e + n*e^2) on average, and the check.
##
##     ring K = Q(x)
##     print(ratfun.add_modular(1/(x^2 - x), 1/(x^2 + x)))  #=> 2/(x^2 - 1)
fn add_modular(r: Q(x), s: Q(x)) -> Q(x) {
    _by_images([(numer(r), denom(s)), (numer(s), denom(r))], (denom(r), denom(s)))
}

## The product in the same way (MRPROD), at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.mul_modular((x^2 - 1)/x, x^2/(x + 1)))  #=> x^2 - x
fn mul_modular(r: Q(x), s: Q(x)) -> Q(x) { _by_images([(numer(r), numer(s))], (denom(r), denom(s))) }

## The derivative in the same way (MRDERIV), at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.deriv_modular(1/(2*x + 1)))  #=> -2/(4*x^2 + 4*x + 1)
fn deriv_modular(r: Q(x)) -> Q(x) {
    let (a, b) = (numer(r), denom(r))
    _by_images([(deriv(a), b), (-a, deriv(b))], (b, b))
}

# The sum of all f*g above the line, over u*v, in lowest terms.
#
# An image is known up to a constant only. Each is scaled so that its denominator leads with lead(u*v), which is a
# multiple of the true leading coefficient. Modulo an unlucky prime too much cancels, so the degree gives it away.
fn _by_images(above: [(Z[x], Z[x])], (u, v): (Z[x], Z[x])) -> Q(x) {
    let scale = lead(u)*lead(v)
    var (top, bottom, modulus): (Z[x], Z[x], Z) = (0, 0, 1)
    var p = _PRIMES_FROM
    while true {
        p = next_prime(p)
        if scale % p == 0 { continue }
        ring Image = GF(p)[x]
        let (a, b) = (sum([Image(f)*Image(g) for (f, g) in above]), Image(u)*Image(v))
        # The gcd is monic, so the denominator keeps its leading coefficient.
        let common = gcd(a, b)
        let (a, b) = (a // common, b // common)
        if degree(b) < degree(bottom) { continue }
        if degree(b) > degree(bottom) { (top, bottom, modulus) = (0, 0, 1) }
        let (top_error, bottom_error) = (a - Image(top), b - Image(bottom))
        # The check is worth its cost once a prime has changed nothing.
        if top_error == 0 and bottom_error == 0 and top*u*v == bottom*sum([f*g for (f, g) in above]) { break }
        top += modulus*Z[x]([centerlift(c) for c in coeffs(top_error/modulus)])
        bottom += modulus*Z[x]([centerlift(c) for c in coeffs(bottom_error/modulus)])
        modulus *= p
    }
    top/bottom
}
