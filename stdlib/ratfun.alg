## Arithmetic on rational functions over Q, after Horowitz: by Henrici and Brown's method, and by modular images.
##
## There may be any number of variables. Numerators and denominators have integer coefficients. Costs are Horowitz's,
## for one variable and classical arithmetic, with the degree n and coefficients of e digits. Each function ends by
## making a fraction of two polynomials. That costs one more gcd, and it is an error if this finds anything to cancel.

use fractions

# The images are taken modulo the primes above this.
let _PRIMES_FROM = 2^61

## The sum (RSUM). Only a factor that both denominators share can cancel. O(n^5*e^2) at worst.
##
##     ring K = Q(x)
##     print(ratfun.add_henrici(1/(x^2 - x), 1/(x^2 + x)))  #=> 2/(x^2 - 1)
fn add_henrici(r: Q(..), s: Q(..)) -> Q(..) { _fraction(fractions.add_henrici(_parts(r), _parts(s))) }

## The difference, as r + (-s), at the same cost.
##
##     ring K = Q(x, y)
##     print(ratfun.sub_henrici(x/(x - y), y/(x - y)))  #=> 1
fn sub_henrici(r: Q(..), s: Q(..)) -> Q(..) { add_henrici(r, -s) }

## The product (RPROD), which cancels crosswise before it multiplies. O(n^4*e^2) at worst.
##
##     ring K = Q(x)
##     print(ratfun.mul_henrici((x^2 - 1)/x, x^2/(x + 1)))  #=> x^2 - x
fn mul_henrici(r: Q(..), s: Q(..)) -> Q(..) { _fraction(fractions.mul_henrici(_parts(r), _parts(s))) }

## The quotient, as the product with s upside down, at the same cost.
##
##     ring K = Q(x, y)
##     print(ratfun.div_henrici((x^2 - y^2)/x, (x + y)/x))  #=> x - y
fn div_henrici(r: Q(..), s: Q(..)) -> Q(..) { _fraction(fractions.mul_henrici(_parts(r), _upside_down(s))) }

## The derivative (RDERIV). What the denominator shares with its own derivative is taken out first, and nothing
## else can cancel. O(n^5*e^2) at worst.
##
##     ring K = Q(x)
##     print(ratfun.deriv_henrici(x/(x + 1)^2))  #=> (-x + 1)/(x^3 + 3*x^2 + 3*x + 1)
fn deriv_henrici(r: Q(x)) -> Q(x) { partial_henrici(r, x) }

## The same by the variable y, among several.
##
##     ring K = Q(x, y)
##     print(ratfun.partial_henrici(x/(y*(x + y)), x))  #=> 1/(x^2 + 2*x*y + y^2)
fn partial_henrici(r: Q(..), y: Q(..)) -> Q(..) {
    let ((a, b), y) = (_parts(r), _variable(y))
    let shared = gcd(b, deriv(b, y))
    let (rest, slope) = (divexact(b, shared), divexact(deriv(b, y), shared))
    let top = deriv(a, y)*rest - a*slope
    let common = gcd(top, shared)
    _fraction((divexact(top, common), divexact(b*rest, common)))
}

## The sum from its images modulo primes (MRSUM), which stops as soon as the result checks.
## O(n^2*e + n*e^2) on average, and the check.
##
##     ring K = Q(x)
##     print(ratfun.add_modular(1/(x^2 - x), 1/(x^2 + x)))  #=> 2/(x^2 - 1)
fn add_modular(r: Q(..), s: Q(..)) -> Q(..) { _add(r, s, _WhenChecked) }

## The difference in the same way, at the same cost.
##
##     ring K = Q(x, y)
##     print(ratfun.sub_modular(1/x, 1/y))  #=> (-x + y)/(x*y)
fn sub_modular(r: Q(..), s: Q(..)) -> Q(..) { _add(r, -s, _WhenChecked) }

## The product in the same way (MRPROD), at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.mul_modular((x^2 - 1)/x, x^2/(x + 1)))  #=> x^2 - x
fn mul_modular(r: Q(..), s: Q(..)) -> Q(..) { _mul(_parts(r), _parts(s), _WhenChecked) }

## The quotient in the same way, at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.div_modular((x^2 - 1)/x, (2*x + 2)/x))  #=> (x - 1)/2
fn div_modular(r: Q(..), s: Q(..)) -> Q(..) { _mul(_parts(r), _upside_down(s), _WhenChecked) }

## The derivative in the same way (MRDERIV), at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.deriv_modular(1/(2*x + 1)))  #=> -2/(4*x^2 + 4*x + 1)
fn deriv_modular(r: Q(x)) -> Q(x) { partial_modular(r, x) }

## The same by the variable y, among several.
##
##     ring K = Q(x, y)
##     print(ratfun.partial_modular(x/y, y))  #=> -x/y^2
fn partial_modular(r: Q(..), y: Q(..)) -> Q(..) { _partial(r, y, _WhenChecked) }

## MRSUM as Horowitz first gives it: a bound on the result's coefficients fixes the number of primes in advance, and
## nothing is multiplied out over Z. His bound has n*e digits, for a cost of O(n^3*e^2). Here it is Mignotte's, of
## O(n + e) digits, for O(n*(n + e)^2).
##
##     ring K = Q(x)
##     print(ratfun.add_modular_bounded(1/(x^2 - x), 1/(x^2 + x)))  #=> 2/(x^2 - 1)
fn add_modular_bounded(r: Q(..), s: Q(..)) -> Q(..) { _add(r, s, _AtBound) }

## The difference with such a bound, at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.sub_modular_bounded(1/x, 1/(x + 1)))  #=> 1/(x^2 + x)
fn sub_modular_bounded(r: Q(..), s: Q(..)) -> Q(..) { _add(r, -s, _AtBound) }

## The product with such a bound, at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.mul_modular_bounded((x^2 - 1)/x, x^2/(x + 1)))  #=> x^2 - x
fn mul_modular_bounded(r: Q(..), s: Q(..)) -> Q(..) { _mul(_parts(r), _parts(s), _AtBound) }

## The quotient with such a bound, at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.div_modular_bounded(x^2 - 1, 1 - x))  #=> -x - 1
fn div_modular_bounded(r: Q(..), s: Q(..)) -> Q(..) { _mul(_parts(r), _upside_down(s), _AtBound) }

## The derivative with such a bound, at the same cost.
##
##     ring K = Q(x)
##     print(ratfun.deriv_modular_bounded(1/(2*x + 1)))  #=> -2/(4*x^2 + 4*x + 1)
fn deriv_modular_bounded(r: Q(x)) -> Q(x) { partial_modular_bounded(r, x) }

## The same by the variable y, among several.
##
##     ring K = Q(x, y)
##     print(ratfun.partial_modular_bounded(x/y, y))  #=> -x/y^2
fn partial_modular_bounded(r: Q(..), y: Q(..)) -> Q(..) { _partial(r, y, _AtBound) }

# Modular images

enum _Stop { _WhenChecked, _AtBound }

fn _add(r: Q(..), s: Q(..), stop: _Stop) -> Q(..) {
    let ((a, b), (c, d)) = (_parts(r), _parts(s))
    _by_images([(a, d), (c, b)], (b, d), stop)
}

fn _mul((a, b): (Z[..], Z[..]), (c, d): (Z[..], Z[..]), stop: _Stop) -> Q(..) { _by_images([(a, c)], (b, d), stop) }

fn _partial(r: Q(..), y: Q(..), stop: _Stop) -> Q(..) {
    let ((a, b), y) = (_parts(r), _variable(y))
    _by_images([(deriv(a, y), b), (-a, deriv(b, y))], (b, b), stop)
}

# The sum of all f*g above the line, over u*v, in lowest terms.
#
# An image is known up to a constant only. Each is scaled so that its denominator leads with lead(u*v), which is a
# multiple of the true leading coefficient. Modulo an unlucky prime too much cancels, so the degree gives it away.
fn _by_images(above: [(Z[..], Z[..])], (u, v): (Z[..], Z[..]), stop: _Stop) -> Q(..) {
    let (bound, enough) = if stop == _AtBound { _bounds(above + [(u, v)]) } else { (0, 0) }
    var (top, bottom, modulus): (Z[..], Z[..], Z) = (0, 0, 1)
    var candidate = _PRIMES_FROM
    while true {
        let p = next_prime(candidate)
        candidate = p
        if lead(u) % p == 0 or lead(v) % p == 0 { continue }
        ring Image = GF(p)[..]
        let (a, b) = (sum([Image(f)*Image(g) for (f, g) in above]), Image(u)*Image(v))
        # The gcd is monic, so the denominator keeps its leading coefficient.
        let common = gcd(a, b)
        let (a, b) = (divexact(a, common), divexact(b, common))
        if _leading_exponents(b) < _leading_exponents(bottom) { continue }
        if _leading_exponents(b) > _leading_exponents(bottom) { (top, bottom, modulus) = (0, 0, 1) }
        let (top_error, bottom_error) = (a - Image(top), b - Image(bottom))
        # The check is worth its cost once a prime has changed nothing.
        let is_settled = stop == _WhenChecked and top_error == 0 and bottom_error == 0
        if is_settled and top*u*v == bottom*sum([f*g for (f, g) in above]) { break }
        top += modulus*centerlift(top_error/modulus)
        bottom += modulus*centerlift(bottom_error/modulus)
        modulus *= p
        # A result beyond the bound shows that every prime so far was unlucky.
        if stop == _AtBound and modulus > enough and max(_weight(top), _weight(bottom)) <= bound { break }
    }
    let surplus = sign(lead(bottom))*gcd(content(top), content(bottom))
    _fraction((divexact(top, surplus), divexact(bottom, surplus)))
}

# A bound on the weight of a factor of a sum of these products, scaled as above, and a modulus that is large enough:
# two sides of the check that agree modulo it, and come from a result within the bound, are equal.
fn _bounds(products: [(Z[..], Z[..])]) -> (Z, Z) {
    let weight = sum([_weight(f)*_weight(g) for (f, g) in products])
    let degrees = sum([max([degree(f, y) + degree(g, y) for (f, g) in products]) for y in gens(Z[..])])
    let bound = weight << degrees
    (bound, 2*bound*weight)
}

fn _weight(f: Z[..]) -> Z { sum([abs(c) for (c, _) in terms(f)]) }

fn _leading_exponents<R: Ring>(f: R[..]) -> [Z] { if f == 0 { [] } else { terms(f)[0][1] } }

# Fractions and their parts

fn _parts(r: Q(..)) -> (Z[..], Z[..]) { (numer(r), denom(r)) }

fn _upside_down(s: Q(..)) -> (Z[..], Z[..]) {
    assert(s != 0, "division by zero")
    (denom(s), numer(s))
}

fn _variable(y: Q(..)) -> Z[..] {
    assert(denom(y) == 1 and numer(y) in gens(Z[..]), "a derivative is by a variable, and {y} is not one")
    numer(y)
}

# The division would reduce whatever a method had left, and so hide that it is broken.
fn _fraction((top, bottom): (Z[..], Z[..])) -> Q(..) {
    let r = top/bottom
    assert(denom(r) == bottom, "the method has left its result out of lowest terms")
    r
}
