## p-adic numbers digit by digit, and the lifting of roots.
##
## An integer is the list of its first n digits, lowest first, each from 0 to p - 1. It is known modulo p^n, so a
## result is as long as the shorter operand. Carries run upwards, and so every digit of a result is final at once.
##
## The functions that end in `_qp` serve all of Q_p. There `(v, digits)` is p^v times such an integer, and is known
## modulo p^(v + len(digits)). A result starts with a digit other than 0; with no digits, it is 0 as far as is known.

use modular.{inv_euclid}

## The first n digits of a rational whose denominator p does not divide. O(n) operations on integers.
##
##     print(padics.from_rational(-1/3, 5, 6))  #=> [3, 1, 3, 1, 3, 1]
fn from_rational(q: Q, p: Z, n: Z) -> [Z] {
    _check_prime(p)
    _check_count(n)
    assert(denom(q) % p != 0, "{q} is not a {p}-adic integer")
    let inverse = inv_euclid(denom(q), p)
    var (rest, a) = (numer(q), [0; n])
    for k in 0..n {
        a[k] = rest*inverse % p
        rest = (rest - a[k]*denom(q)) // p
    }
    a
}

## The sum. O(n).
##
##     print(padics.add([4, 4, 1], [1, 0, 1], 5))  #=> [0, 0, 3]
fn add(a: [Z], b: [Z], p: Z) -> [Z] { _carry([a[k] + b[k] for k in 0.._precision(a, b, p)], p) }

## The negative. The first digit other than 0 is taken from p, and each later one from p - 1. O(n).
##
##     print(padics.neg([0, 1, 0, 3], 5))  #=> [0, 4, 4, 1]
fn neg(a: [Z], p: Z) -> [Z] {
    var (c, from) = (a, p)
    for k in 0.._precision(a, a, p) {
        c[k] = (from - a[k]) % p
        if a[k] != 0 { from = p - 1 }
    }
    c
}

## The difference, as a + (-b). O(n).
##
##     print(padics.sub([0, 0, 0], [1, 0, 0], 5))  #=> [4, 4, 4]
fn sub(a: [Z], b: [Z], p: Z) -> [Z] { add(a, neg(b, p), p) }

## The product, as for power series, and then the carries. O(n^2).
##
##     print(padics.mul([2, 1, 2, 1], [2, 1, 2, 1], 5))  #=> [4, 4, 4, 4]
fn mul(a: [Z], b: [Z], p: Z) -> [Z] {
    _carry([sum([a[i]*b[k - i] for i in 0..=k]) for k in 0.._precision(a, b, p)], p)
}

## The quotient by a unit. Each digit is the one whose multiple of b clears the lowest digit that is left of a,
## so nothing is guessed. O(n^2).
##
##     print(padics.div([1, 0, 0, 0], [3, 0, 0, 0], 5))  #=> [2, 3, 1, 3]
fn div(a: [Z], b: [Z], p: Z) -> [Z] {
    let n = _precision(a, b, p)
    assert(len(b) > 0 and b[0] != 0, "the divisor is not a unit: its first digit must not be zero")
    let inverse = inv_euclid(b[0], p)
    var (rest, c) = (a, [0; n])
    for k in 0..n {
        c[k] = rest[0]*inverse % p
        rest = _carry([rest[i] - c[k]*b[i] for i in 0..n - k], p)[1..]
    }
    c
}

## The valuation and the first n digits of any rational; 0 gives `(n, [])`. O(n) operations on integers.
##
##     print(padics.from_rational_qp(-1/75, 5, 4))  #=> (-2, [3, 1, 3, 1])
fn from_rational_qp(q: Q, p: Z, n: Z) -> (Z, [Z]) {
    _check_prime(p)
    _check_count(n)
    if q == 0 { return (n, []) }
    let v = valuation(q, p)
    (v, from_rational(q/Q(p)^v, p, n))
}

## The sum in Q_p, with both numbers written from the lower valuation on. It is known as far as both are, so digits
## that cancel are lost. O(n).
##
##     print(padics.add_qp((-1, [1, 2, 3]), (-1, [4, 2, 0, 1]), 5))  #=> (1, [4])
fn add_qp(a: (Z, [Z]), b: (Z, [Z]), p: Z) -> (Z, [Z]) {
    let ((v, a), (w, b)) = (_normalized(a, p), _normalized(b, p))
    let (start, end) = (min(v, w), min(v + len(a), w + len(b)))
    let aligned = |first: Z, digits: [Z]| [if k < first { 0 } else { digits[k - first] } for k in start..end]
    _normalized((start, add(aligned(v, a), aligned(w, b), p)), p)
}

## The negative in Q_p. O(n).
##
##     print(padics.neg_qp((-2, [1, 0, 3]), 5))  #=> (-2, [4, 4, 1])
fn neg_qp(a: (Z, [Z]), p: Z) -> (Z, [Z]) { _normalized((a[0], neg(a[1], p)), p) }

## The difference in Q_p. O(n).
##
##     print(padics.sub_qp((0, [1, 2, 3]), (0, [1, 2, 3]), 5))  #=> (3, [])
fn sub_qp(a: (Z, [Z]), b: (Z, [Z]), p: Z) -> (Z, [Z]) { add_qp(a, neg_qp(b, p), p) }

## The product in Q_p: the valuations add, and the digits multiply. O(n^2).
##
##     print(padics.mul_qp((-3, [2, 1, 2]), (1, [2, 1, 2]), 5))  #=> (-2, [4, 4, 4])
fn mul_qp(a: (Z, [Z]), b: (Z, [Z]), p: Z) -> (Z, [Z]) {
    let ((v, a), (w, b)) = (_normalized(a, p), _normalized(b, p))
    (v + w, mul(a, b, p))
}

## The quotient in Q_p, by any number with a digit other than 0. O(n^2).
##
##     print(padics.div_qp((0, [1, 0, 0]), (0, [0, 3, 0, 0]), 5))  #=> (-1, [2, 3, 1])
fn div_qp(a: (Z, [Z]), b: (Z, [Z]), p: Z) -> (Z, [Z]) {
    let ((v, a), (w, b)) = (_normalized(a, p), _normalized(b, p))
    assert(b != [], "division by zero: no known digit of the divisor is other than 0")
    (v - w, div(a, b, p))
}

# The same number without its first zeros.
fn _normalized((v, a): (Z, [Z]), p: Z) -> (Z, [Z]) {
    let n = _precision(a, a, p)
    var zeros = 0
    while zeros < n and a[zeros] == 0 { zeros += 1 }
    (v + zeros, a[zeros..])
}

## The ring of the lists of n digits, by `add`, `mul` and their kin. It is `Zmod(p^n)` in another dress, and divides
## by units.
##
##     ring R = padics.Digits(5, 4)
##     print(R(1)/3, (R(1)/3).digits, R(182)^2 + 1)  #=> …3132 [2, 3, 1, 3] …0000
ring Digits(p: Z, n: Z): Ring {
    digits: [Z]
    fn from(k: Z) -> Self { Self(from_rational(k, p, n)) }
    fn add(u: Self, v: Self) -> Self { Self(add(u.digits, v.digits, p)) }
    fn neg(u: Self) -> Self { Self(neg(u.digits, p)) }
    fn mul(u: Self, v: Self) -> Self { Self(mul(u.digits, v.digits, p)) }
    fn div(u: Self, v: Self) -> Self? { if v.digits[0] == 0 { none } else { some(Self(div(u.digits, v.digits, p))) } }
    fn characteristic() -> Z { p^n }
    fn str(u: Self) -> Str { "…" + join([str(digit) for digit in reverse(u.digits)], if p > 10 { " " } else { "" }) }
}

## The root of f modulo p^n that continues a simple root modulo p. Each further digit solves a linear congruence.
## n values of f.
##
##     ring P = Z[x]
##     print(digits(padics.hensel_lift(x^2 + 1, 2, 5, 8), 5))  #=> [2, 1, 2, 1, 3, 4, 2, 3]
fn hensel_lift(f: Z[x], root: Z, p: Z, n: Z) -> Z {
    let inverse = _inverse_slope(f, root, p, n)
    var (a, power) = (root % p, p)
    for _ in 1..n {
        let digit = -(_value(f, a, power*p) // power)*inverse % p
        (a, power) = (a + digit*power, power*p)
    }
    a % p^n
}

## The same by Newton's iteration, which doubles the digits in each step. O(log(n)) values of f and its derivative.
##
##     ring P = Z[x]
##     print(digits(padics.newton_lift(x^2 + 1, 2, 5, 8), 5))  #=> [2, 1, 2, 1, 3, 4, 2, 3]
fn newton_lift(f: Z[x], root: Z, p: Z, n: Z) -> Z {
    var (a, inverse, known) = (root, _inverse_slope(f, root, p, n), 1)
    while known < n {
        known = min(2*known, n)
        let m = p^known
        a = (a - _value(f, a, m)*inverse) % m
        inverse = inverse*(2 - _value(deriv(f), a, m)*inverse) % m
    }
    a % p^n
}

# 1/f'(root) modulo p, once all that a lift needs is checked.
fn _inverse_slope(f: Z[x], root: Z, p: Z, n: Z) -> Z {
    _check_prime(p)
    _check_count(n)
    assert(_value(f, root, p) == 0, "{root} is not a root modulo {p}")
    let slope = _value(deriv(f), root, p)
    assert(slope != 0, "{root} is not a simple root modulo {p}: the derivative is zero there")
    inv_euclid(slope, p)
}

fn _value(f: Z[x], a: Z, m: Z) -> Z {
    var value = 0
    for c in reverse(coeffs(f)) { value = (value*a + c) % m }
    value
}

# The digits of the sum of all columns[k]*p^k, as far as the columns go.
fn _carry(columns: [Z], p: Z) -> [Z] {
    var (c, carry) = (columns, 0)
    for k in 0..len(c) { (carry, c[k]) = divrem(c[k] + carry, p) }
    c
}

# The number of digits of a result, once the operands are checked.
fn _precision(a: [Z], b: [Z], p: Z) -> Z {
    _check_prime(p)
    for digit in a + b { assert(0 <= digit and digit < p, "the digit {digit} is out of range for p = {p}") }
    min(len(a), len(b))
}

fn _check_prime(p: Z) { assert(p >= 2 and is_prime(p), "p must be prime, and {p} is not") }

fn _check_count(n: Z) { assert(n >= 0, "the number of digits cannot be negative, as {n} is") }
