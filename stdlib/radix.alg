## Long arithmetic on lists of digits, after Collins, Mignotte and Winkler.
##
## An integer is the list of its digits in some base, lowest first. The digits of a negative number are negative
## or 0, and 0 itself is `[]`. Costs count operations on digits, for operands of m and n digits. Every function
## also reads its input once, to check it.

# With fewer digits than this, Karatsuba's product uses the classical one. Toom's waits for r times as many.
let _CUTOFF = 32

## The digits of n: the remainders of repeated division by the base. A long number is cut in two first,
## so the cost is that of O(log(n)) built-in divisions.
##
##     print(radix.from_int(-2095, 10))  #=> [-5, -9, 0, -2]
fn from_int(n: Z, base: Z) -> [Z] {
    _check_base(base)
    let half = bit_length(abs(n)) // bit_length(base) // 2
    if half >= _CUTOFF {
        let (high, low) = divrem(abs(n), base^half)
        return _signed((from_int(low, base) + [0; half])[..half] + from_int(high, base), n)
    }
    var (rest, a): (Z, [Z]) = (abs(n), [])
    while rest != 0 {
        let (high, digit) = divrem(rest, base)
        a.push(digit)
        rest = high
    }
    _signed(a, n)
}

## The integer with these digits, from the values of both halves. It costs O(log(n)) built-in products.
##
##     print(radix.to_int([15, 15], 16))  #=> 255
fn to_int(a: [Z], base: Z) -> Z { _value(_checked(a, base), base) }

fn _value(a: [Z], base: Z) -> Z {
    let half = len(a) // 2
    if half == 0 { sum(a) } else { _value(a[..half], base) + base^half*_value(a[half..], base) }
}

## A change of base by Horner's rule, with all arithmetic in the new base (CONVM). It suits input. O(n^2).
##
##     print(radix.convert_by_multiplying([5, 5, 2], 10, 16))  #=> [15, 15]
fn convert_by_multiplying(a: [Z], from: Z, to: Z) -> [Z] {
    _check_base(to)
    var c: [Z] = []
    for digit in reverse(_checked(a, from)) { c = _add(_scale(c, from, to), from_int(digit, to), to) }
    c
}

## A change of base by repeated division, with all arithmetic in the old base (CONVD). It suits output. O(n^2).
##
##     print(radix.convert_by_dividing([15, 15], 16, 10))  #=> [5, 5, 2]
fn convert_by_dividing(a: [Z], from: Z, to: Z) -> [Z] {
    _check_base(to)
    var (rest, c): ([Z], [Z]) = (_checked(a, from), [])
    while rest != [] {
        let (high, digit) = _divide_short(rest, to, from)
        c.push(digit)
        rest = high
    }
    c
}

## The sign, which is that of the first digit other than 0 (ISIGN). O(1) on average.
##
##     print(radix.sign([0, 0, -8]), radix.sign([]))  #=> -1 0
fn sign(a: [Z]) -> Z {
    _check_one_sign(a)
    _sign(a)
}

## The sign of a - b, in one pass from the lowest digits (ICOMP). O(min(m, n)) on average.
##
##     print(radix.compare([-2, -1], [0, 0, -8]))  #=> 1
fn compare(a: [Z], b: [Z]) -> Z {
    _check_one_sign(a)
    _check_one_sign(b)
    _compare(_trimmed(a), _trimmed(b))
}

## The sum. Equal signs add with a carry (ISUM1). Opposite signs add without one, and borrow afterwards, when the
## sign of the result is known (ISUM2). O(min(m, n)) on average, and a copy of the longer list.
##
##     print(radix.add([8, 7, 5, 0, 3], [-5, -9, 0, -2], 10))  #=> [3, 8, 4, 8, 2]
fn add(a: [Z], b: [Z], base: Z) -> [Z] { _add(_checked(a, base), _checked(b, base), base) }

## The difference, as a + (-b). O(n) on average.
##
##     print(radix.sub([1], [0, 0, 1], 10))  #=> [-9, -9]
fn sub(a: [Z], b: [Z], base: Z) -> [Z] { _sub(_checked(a, base), _checked(b, base), base) }

## The product, with each digit of a times each digit of b. O(m*n).
##
##     print(radix.mul_classical([2, 1], [-2, -1], 10))  #=> [-4, -4, -1]
fn mul_classical(a: [Z], b: [Z], base: Z) -> [Z] { _classical(_checked(a, base), _checked(b, base), base) }

## The product from three products of half the length (IPRODK). O(n^1.585).
##
##     let a = radix.from_int(10^50 - 1, 10)
##     print(radix.to_int(radix.mul_karatsuba(a, a, 10), 10) == (10^50 - 1)^2)  #=> true
fn mul_karatsuba(a: [Z], b: [Z], base: Z) -> [Z] { _karatsuba(_checked(a, base), _checked(b, base), base) }

## The product of a long and a short number. The long one is cut into pieces as long as the short one, so that
## Karatsuba's method meets equal lengths. O(m*n^0.585) for m >= n.
##
##     print(radix.mul_unbalanced([9, 7, 6, 5, 4, 3, 2, 1], [9], 10))  #=> [1, 1, 1, 1, 1, 1, 1, 1, 1]
fn mul_unbalanced(a: [Z], b: [Z], base: Z) -> [Z] {
    var (long, short) = (_checked(a, base), _checked(b, base))
    if len(long) < len(short) { (long, short) = (short, long) }
    if short == [] { return [] }
    let n = len(short)
    var (c, carry): ([Z], [Z]) = ([], [])
    for i in 0..(len(long) + n - 1) // n {
        let column = _add(_karatsuba(_piece(long, i, n), short, base), carry, base) + [0; n]
        c += column[..n]
        carry = _piece(column, 1, n)
    }
    _trimmed(c + carry)
}

## The product by Toom's method (M_r). Cut into r + 1 pieces, a and b are values of polynomials of degree r, whose
## product is interpolated from its values at -r, ..., r. O(n^e), where e = log(2*r + 1)/log(r + 1).
##
##     let a = radix.from_int(10^90 - 1, 10)
##     print(radix.to_int(radix.mul_toom(a, a, 10, 2), 10) == (10^90 - 1)^2)  #=> true
fn mul_toom(a: [Z], b: [Z], base: Z, r: Z) -> [Z] {
    assert(r >= 1, "Toom's method cuts into r + 1 pieces, so r must be at least 1, not {r}")
    _toom(_checked(a, base), _checked(b, base), base, r)
}

## Quotient and remainder, truncated, as at school (DIVIDE). Each digit is guessed from the leading digits, and
## lowered until its multiple of b fits. The divisor is scaled first, so that this happens at most twice.
## O(n*(m - n + 1)).
##
##     print(radix.divrem_school([0, 0, -1], [7], 10))  #=> ([-4, -1], [-2])
fn divrem_school(a: [Z], b: [Z], base: Z) -> ([Z], [Z]) { _long_division(a, b, base, _guess) }

## The same with a better guess, which consults the divisor's second digit too (IQR with step 4'). It is too large
## with a probability near 2/base, so nearly every digit needs only one multiple of b. O(n*(m - n + 1)).
##
##     print(radix.divrem_pope_stein([8, 7, 5, 0, 3], [5, 9, 1], 10))  #=> ([6, 5, 1], [8, 5, 1])
fn divrem_pope_stein(a: [Z], b: [Z], base: Z) -> ([Z], [Z]) { _long_division(a, b, base, _better_guess) }

# Signs and sums

fn _sign(a: [Z]) -> Z {
    for digit in a {
        if digit != 0 { return if digit > 0 { 1 } else { -1 } }
    }
    0
}

fn _compare(a: [Z], b: [Z]) -> Z {
    let n = min(len(a), len(b))
    var (u, v, s) = (0, 0, 0)
    for k in 0..n {
        if a[k] != 0 { u = a[k] }
        if b[k] != 0 { v = b[k] }
        if u*v < 0 { return _sign([u]) }
        if a[k] != b[k] { s = a[k] - b[k] }
    }
    if len(a) > n { _sign(a) } else if len(b) > n { -_sign(b) } else { _sign([s]) }
}

fn _add(a: [Z], b: [Z], base: Z) -> [Z] {
    if len(a) < len(b) { return _add(b, a, base) }
    if _sign(a) == _sign(b) { _add_alike(a, b, base) } else { _add_opposite(a, b, base) }
}

fn _sub(a: [Z], b: [Z], base: Z) -> [Z] { _add(a, _signed(b, -1), base) }

# ISUM1, for b no longer than a.
fn _add_alike(a: [Z], b: [Z], base: Z) -> [Z] {
    let (s, n) = (_sign(a), len(b))
    var (c, carry, k) = (a, 0, 0)
    while k < n or carry != 0 {
        if k == len(c) { c.push(0) }
        let digit = c[k] + carry + if k < n { b[k] } else { 0 }
        carry = if s*digit >= base { s } else { 0 }
        c[k] = digit - carry*base
        k += 1
    }
    c
}

# ISUM2, for b no longer than a.
fn _add_opposite(a: [Z], b: [Z], base: Z) -> [Z] {
    var c = a
    for k in 0..len(b) { c[k] += b[k] }
    c = _trimmed(c)
    if c == [] { return [] }
    let s = _sign([last(c)])
    for k in 0..len(c) {
        if s*c[k] < 0 {
            c[k] += s*base
            c[k + 1] -= s
        } else if k >= len(b) {
            break
        }
    }
    _trimmed(c)
}

# Products

# a times a small integer.
fn _scale(a: [Z], factor: Z, base: Z) -> [Z] {
    let s = _sign(a)*_sign([factor])
    if s == 0 { return [] }
    var (c, carry) = (a, 0)
    for k in 0..len(a) {
        let column = s*factor*a[k] + carry
        (carry, c[k]) = (column // base, s*(column % base))
    }
    if carry == 0 { c } else { c + from_int(s*carry, base) }
}

fn _classical(a: [Z], b: [Z], base: Z) -> [Z] {
    let (s, n) = (_sign(a)*_sign(b), len(b))
    var c = [0; len(a) + n]
    for i in 0..len(a) {
        let factor = s*a[i]
        var carry = 0
        for j in 0..n {
            let column = c[i + j] + factor*b[j] + carry
            c[i + j] = column % base
            carry = column // base
        }
        c[i + n] = carry
    }
    _signed(_trimmed(c), s)
}

fn _karatsuba(a: [Z], b: [Z], base: Z) -> [Z] {
    if min(len(a), len(b)) < _CUTOFF { return _classical(a, b, base) }
    let k = (max(len(a), len(b)) + 1) // 2
    let (a0, a1, b0, b1) = (_piece(a, 0, k), _piece(a, 1, k), _piece(b, 0, k), _piece(b, 1, k))
    let (low, high) = (_karatsuba(a0, b0, base), _karatsuba(a1, b1, base))
    let both = _karatsuba(_add(a0, a1, base), _add(b0, b1, base), base)
    let middle = _sub(both, _add(low, high, base), base)
    _add(_shifted(_add(_shifted(high, k), middle, base), k), low, base)
}

fn _toom(a: [Z], b: [Z], base: Z, r: Z) -> [Z] {
    let k = (max(len(a), len(b)) + r) // (r + 1)
    # A value has up to this many digits more than a piece. Shorter pieces than that gain nothing.
    let growth = (r + 1)*bit_length(r) // (bit_length(base) - 1) + 1
    if min(len(a), len(b)) < r*_CUTOFF or k <= growth { return _classical(a, b, base) }
    var c = [_toom(_value_at(t, a, k, r, base), _value_at(t, b, k, r, base), base, r) for t in -r..=r]
    # Newton's divided differences, and then his form of the polynomial, at base^k.
    for step in 1..=2*r {
        for i in reverse(step..=2*r) { c[i] = _divide_short(_sub(c[i], c[i - 1], base), step, base)[0] }
    }
    var total: [Z] = []
    for i in reverse(0..=2*r) {
        total = _add(_shifted(total, k), _add(_scale(total, r - i, base), c[i], base), base)
    }
    total
}

# The value at t of the polynomial whose coefficients are the pieces of a.
fn _value_at(t: Z, a: [Z], k: Z, r: Z, base: Z) -> [Z] {
    var value: [Z] = []
    for i in reverse(0..=r) { value = _add(_scale(value, t, base), _piece(a, i, k), base) }
    value
}

# Quotients

# The truncated quotient and remainder by a small d > 0.
fn _divide_short(a: [Z], d: Z, base: Z) -> ([Z], Z) {
    let s = _sign(a)
    var (q, rest) = (a, 0)
    for k in reverse(0..len(a)) {
        let column = rest*base + s*a[k]
        (rest, q[k]) = (column % d, s*(column // d))
    }
    (_trimmed(q), s*rest)
}

# `guess` never underestimates a digit of the quotient.
fn _long_division(a: [Z], b: [Z], base: Z, guess: fn([Z], [Z], Z) -> Z) -> ([Z], [Z]) {
    let (a, b) = (_checked(a, base), _checked(b, base))
    assert(b != [], "division by zero")
    let (s, t) = (_sign(a), _sign(b))
    # This factor lifts the divisor's leading digit to half the base or more.
    let d = base // (t*last(b) + 1)
    let (a, b) = (_scale(a, s*d, base), _scale(b, t*d, base))
    let steps = max(len(a) - len(b) + 1, 0)
    var (q, rest) = ([0; steps], a[steps..])
    for j in reverse(0..steps) {
        rest = _trimmed([a[j]] + rest)
        q[j] = guess(rest, b, base)
        rest = _add(rest, _scale(b, -q[j], base), base)
        while _sign(rest) < 0 { (rest, q[j]) = (_add(rest, b, base), q[j] - 1) }
    }
    (_signed(_trimmed(q), s*t), _signed(_divide_short(rest, d, base)[0], s))
}

# The guess of Pope and Stein: two digits by one.
fn _guess(a: [Z], b: [Z], base: Z) -> Z {
    let n = len(b)
    min((_digit(a, n)*base + _digit(a, n - 1)) // b[n - 1], base - 1)
}

fn _better_guess(a: [Z], b: [Z], base: Z) -> Z {
    let n = len(b)
    let top = _digit(a, n)*base + _digit(a, n - 1)
    var q = _guess(a, b, base)
    while q*_digit(b, n - 2) > (top - q*b[n - 1])*base + _digit(a, n - 2) { q -= 1 }
    q
}

# Lists

fn _digit(a: [Z], k: Z) -> Z { if 0 <= k and k < len(a) { a[k] } else { 0 } }

# Piece i, when a is cut into pieces of k digits.
fn _piece(a: [Z], i: Z, k: Z) -> [Z] { _trimmed(a[min(i*k, len(a))..min(i*k + k, len(a))]) }

fn _shifted(a: [Z], k: Z) -> [Z] { if a == [] { [] } else { [0; k] + a } }

fn _signed(a: [Z], s: Z) -> [Z] { if s < 0 { [-digit for digit in a] } else { a } }

fn _trimmed(a: [Z]) -> [Z] {
    var n = len(a)
    while n > 0 and a[n - 1] == 0 { n -= 1 }
    if n == len(a) { a } else { a[..n] }
}

fn _checked(a: [Z], base: Z) -> [Z] {
    _check_base(base)
    for digit in a { assert(-base < digit and digit < base, "the digit {digit} is out of range for base {base}") }
    _check_one_sign(a)
    _trimmed(a)
}

fn _check_base(base: Z) { assert(base >= 2, "the base must be at least 2, not {base}") }

fn _check_one_sign(a: [Z]) {
    assert(a == [] or min(a) >= 0 or max(a) <= 0, "the digits must all have one sign, unlike {min(a)} and {max(a)}")
}
