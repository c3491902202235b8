## Long arithmetic on lists of digits, after Collins, Mignotte and Winkler.
##
## An integer is the list of its digits in some base, lowest first. The digits of a negative number are negative
## or 0, and 0 itself is `[]`. Costs count operations on digits, for operands of m and n digits. Every function
## also reads its input once, to check it.
##
## The digits are in Z, or in `Counted(Z)`, where `cost` counts those operations: `mul` for a digit times a digit or
## the base, `add` for a sum or a carry, and `div` for a quotient of two digits by one or by the base.
##
##     ring C = Counted(Z)
##     let a: [C] = radix.from_int(10^64 - 1, 10)
##     print(cost(C, || radix.mul_classical(a, a, 10)).mul)  #=> 4096

# With fewer digits than this, Karatsuba's product uses the classical one. Toom's waits for r times as many.
let _CUTOFF = 32

# A guessed digit is lowered one by one this often, which is all that base 10 can need. Then its range is halved.
let _SINGLE_STEPS = 10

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
    _spelled(n, base)
}

## The integer with these digits, from the values of both halves. It costs O(log(n)) built-in products.
##
##     print(radix.to_int([15, 15], 16))  #=> 255
fn to_int<D: Euclidean + Ordered>(a: [D], base: Z) -> D { _value(_checked(a, base), base) }

fn _value<D: Euclidean + Ordered>(a: [D], base: Z) -> D {
    let half = len(a) // 2
    if half == 0 { sum(a) } else { _value(a[..half], base) + base^half*_value(a[half..], base) }
}

## A change of base by Horner's rule, with all arithmetic in the new base (CONVM). It suits input. O(n^2).
##
##     print(radix.convert_by_multiplying([5, 5, 2], 10, 16))  #=> [15, 15]
fn convert_by_multiplying<D: Euclidean + Ordered>(a: [D], from: Z, to: Z) -> [D] {
    _check_base(to)
    var c: [D] = []
    for digit in reverse(_checked(a, from)) { c = _add(_scale(c, D(from), to), _spelled(digit, to), to) }
    c
}

## A change of base by repeated division, with all arithmetic in the old base (CONVD). It suits output. O(n^2).
##
##     print(radix.convert_by_dividing([15, 15], 16, 10))  #=> [5, 5, 2]
fn convert_by_dividing<D: Euclidean + Ordered>(a: [D], from: Z, to: Z) -> [D] {
    _check_base(to)
    var (rest, c): ([D], [D]) = (_checked(a, from), [])
    while rest != [] {
        let (high, digit) = _divide_short(rest, D(to), from)
        c.push(digit)
        rest = high
    }
    c
}

## Decimal digits in another base, through the largest power 10^e that is no larger than the base. Runs of e digits
## are joined in linear time, and CONVM has e times fewer steps to make. O(n^2/e^2).
##
##     print(radix.convert_from_decimal([5, 3, 5, 5, 6], 256))  #=> [255, 255]
fn convert_from_decimal<D: Euclidean + Ordered>(a: [D], base: Z) -> [D] {
    let (a, e) = (_checked(a, 10), _decimals_in_digit(base))
    convert_by_multiplying([_value(_piece(a, i, e), 10) for i in 0..(len(a) + e - 1) // e], 10^e, base)
}

## The way back: CONVD gives digits in base 10^e, and each is spelled out. O(n^2) for n digits in the base.
##
##     print(radix.convert_to_decimal([255, 255], 256))  #=> [5, 3, 5, 5, 6]
fn convert_to_decimal<D: Euclidean + Ordered>(a: [D], base: Z) -> [D] {
    let e = _decimals_in_digit(base)
    _trimmed(flatten([(_spelled(run, 10) + [0; e])[..e] for run in convert_by_dividing(a, base, 10^e)]))
}

fn _decimals_in_digit(base: Z) -> Z {
    _check_base(base)
    max(len(digits(base, 10)) - 1, 1)
}

## The sign, which is that of the first digit other than 0 (ISIGN). O(1) on average.
##
##     print(radix.sign([0, 0, -8]), radix.sign([]))  #=> -1 0
fn sign<D: Euclidean + Ordered>(a: [D]) -> Z {
    _check_one_sign(a)
    _sign(a)
}

## The sign of a - b, in one pass from the lowest digits (ICOMP). O(min(m, n)) on average.
##
##     print(radix.compare([-2, -1], [0, 0, -8]))  #=> 1
fn compare<D: Euclidean + Ordered>(a: [D], b: [D]) -> Z {
    _check_one_sign(a)
    _check_one_sign(b)
    _compare(_trimmed(a), _trimmed(b))
}

## The sum. Equal signs add with a carry (ISUM1). Opposite signs add without one, and borrow afterwards, when the
## sign of the result is known (ISUM2). O(min(m, n)) on average, and a copy of the longer list.
##
##     print(radix.add([8, 7, 5, 0, 3], [-5, -9, 0, -2], 10))  #=> [3, 8, 4, 8, 2]
fn add<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] { _add(_checked(a, base), _checked(b, base), base) }

## The difference, as a + (-b). O(n) on average.
##
##     print(radix.sub([1], [0, 0, 1], 10))  #=> [-9, -9]
fn sub<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] { _sub(_checked(a, base), _checked(b, base), base) }

## The product, with each digit of a times each digit of b. O(m*n).
##
##     print(radix.mul_classical([2, 1], [-2, -1], 10))  #=> [-4, -4, -1]
fn mul_classical<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    _classical(_checked(a, base), _checked(b, base), base)
}

## The product from three products of half the length (IPRODK). O(n^1.585).
##
##     let a = radix.from_int(10^50 - 1, 10)
##     print(radix.to_int(radix.mul_karatsuba(a, a, 10), 10) == (10^50 - 1)^2)  #=> true
fn mul_karatsuba<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    _karatsuba(_checked(a, base), _checked(b, base), base)
}

## The product of a long and a short number. The long one is cut into pieces as long as the short one, so that
## Karatsuba's method meets equal lengths. O(m*n^0.585) for m >= n.
##
##     print(radix.mul_unbalanced([9, 7, 6, 5, 4, 3, 2, 1], [9], 10))  #=> [1, 1, 1, 1, 1, 1, 1, 1, 1]
fn mul_unbalanced<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    var (long, short) = (_checked(a, base), _checked(b, base))
    if len(long) < len(short) { (long, short) = (short, long) }
    if short == [] { return [] }
    let n = len(short)
    var (c, carry): ([D], [D]) = ([], [])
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
fn mul_toom<D: Euclidean + Ordered>(a: [D], b: [D], base: Z, r: Z) -> [D] {
    assert(r >= 1, "Toom's method cuts into r + 1 pieces, so r must be at least 1, not {r}")
    _toom(_checked(a, base), _checked(b, base), base, r)
}

## Quotient and remainder, truncated, as at school (Iwanowski's DIVIDE). Each digit is guessed from the leading
## digits, and lowered until its multiple of b fits. If b starts with 1, a guess can be half the base too large; so
## after ten single steps, the search goes on by halving. O(n*(m - n + 1)*log(base)).
##
##     print(radix.divrem_unscaled([0, 0, 1], [9, 1], 10))  #=> ([5], [5])
fn divrem_unscaled<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> ([D], [D]) {
    let (q, r, _) = _long_division(a, b, base, _Unscaled)
    (q, r)
}

## The same after both numbers are scaled, so that b starts with half the base or more. A guess is then at most 2
## too large (IQR). O(n*(m - n + 1)).
##
##     print(radix.divrem_school([0, 0, -1], [7], 10))  #=> ([-4, -1], [-2])
fn divrem_school<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> ([D], [D]) {
    let (q, r, _) = _long_division(a, b, base, _Scaled)
    (q, r)
}

## The same with a better guess, which consults the divisor's second digit too (IQR with step 4'). It is too large
## with a probability below 2/base, so nearly every digit needs only one multiple of b. O(n*(m - n + 1)).
##
##     print(radix.divrem_pope_stein([8, 7, 5, 0, 3], [5, 9, 1], 10))  #=> ([6, 5, 1], [8, 5, 1])
fn divrem_pope_stein<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> ([D], [D]) {
    let (q, r, _) = _long_division(a, b, base, _Refined)
    (q, r)
}

## By how much each guess is too large in the three divisions above: a list for each, with the lowest digit of the
## quotient first. It costs the three divisions.
##
##     print(radix.guess_errors([0, 0, 1], [9, 1], 10))  #=> ([4, 1], [0, 0], [0, 0])
fn guess_errors<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> ([D], [D], [D]) {
    let errors = |method: _Guess| _long_division(a, b, base, method)[2]
    (errors(_Unscaled), errors(_Scaled), errors(_Refined))
}

# Signs and sums

fn _sign<D: Euclidean + Ordered>(a: [D]) -> Z {
    for digit in a {
        if digit != 0 { return _digit_sign(digit) }
    }
    0
}

fn _digit_sign<D: Euclidean + Ordered>(digit: D) -> Z { if digit > 0 { 1 } else if digit < 0 { -1 } else { 0 } }

fn _compare<D: Euclidean + Ordered>(a: [D], b: [D]) -> Z {
    let n = min(len(a), len(b))
    var (u, v, s) = (0, 0, 0)
    for k in 0..n {
        if a[k] != 0 { u = _digit_sign(a[k]) }
        if b[k] != 0 { v = _digit_sign(b[k]) }
        if u*v < 0 { return u }
        if a[k] != b[k] { s = _digit_sign(a[k] - b[k]) }
    }
    if len(a) > n { _sign(a) } else if len(b) > n { -_sign(b) } else { s }
}

fn _add<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    if len(a) < len(b) { return _add(b, a, base) }
    if _sign(a) == _sign(b) { _add_alike(a, b, base) } else { _add_opposite(a, b, base) }
}

fn _sub<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] { _add(a, _signed(b, -1), base) }

# ISUM1, for b no longer than a.
fn _add_alike<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    let (s, n) = (_sign(a), len(b))
    var (c, carries, k) = (a, false, 0)
    while k < n or carries {
        if k == len(c) { c.push(0) }
        if k < n { c[k] += b[k] }
        if carries { c[k] += s }
        carries = c[k] >= base or c[k] <= -base
        if carries { c[k] -= s*base }
        k += 1
    }
    c
}

# ISUM2, for b no longer than a.
fn _add_opposite<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    var c = a
    for k in 0..len(b) { c[k] += b[k] }
    c = _trimmed(c)
    if c == [] { return [] }
    let s = _digit_sign(last(c))
    for k in 0..len(c) {
        if _digit_sign(c[k]) == -s {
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
fn _scale<D: Euclidean + Ordered>(a: [D], factor: D, base: Z) -> [D] {
    if a == [] or factor == 0 { return [] }
    let size = abs(factor)
    if size == 1 { return _signed(a, _digit_sign(factor)) }
    var (c, carry) = (_magnitude(a), D(0))
    for k in 0..len(a) { (carry, c[k]) = divrem(size*c[k] + carry, base) }
    _signed(c + _spelled(carry, base), _sign(a)*_digit_sign(factor))
}

fn _classical<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    let (u, v, n) = (_magnitude(a), _magnitude(b), len(b))
    var c = [D(0); len(u) + n]
    for i in 0..len(u) {
        var carry = D(0)
        for j in 0..n { (carry, c[i + j]) = divrem(c[i + j] + u[i]*v[j] + carry, base) }
        c[i + n] = carry
    }
    _signed(_trimmed(c), _sign(a)*_sign(b))
}

fn _karatsuba<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> [D] {
    if min(len(a), len(b)) < _CUTOFF { return _classical(a, b, base) }
    let k = (max(len(a), len(b)) + 1) // 2
    let (a0, a1, b0, b1) = (_piece(a, 0, k), _piece(a, 1, k), _piece(b, 0, k), _piece(b, 1, k))
    let (low, high) = (_karatsuba(a0, b0, base), _karatsuba(a1, b1, base))
    let both = _karatsuba(_add(a0, a1, base), _add(b0, b1, base), base)
    let middle = _sub(both, _add(low, high, base), base)
    _add(_shifted(_add(_shifted(high, k), middle, base), k), low, base)
}

fn _toom<D: Euclidean + Ordered>(a: [D], b: [D], base: Z, r: Z) -> [D] {
    let k = (max(len(a), len(b)) + r) // (r + 1)
    # A value has up to this many digits more than a piece. Shorter pieces than that gain nothing.
    let growth = (r + 1)*bit_length(r) // (bit_length(base) - 1) + 1
    if min(len(a), len(b)) < r*_CUTOFF or k <= growth { return _classical(a, b, base) }
    var c = [_toom(_value_at(t, a, k, r, base), _value_at(t, b, k, r, base), base, r) for t in -r..=r]
    # Newton's divided differences, and then his form of the polynomial, at base^k.
    for step in 1..=2*r {
        for i in reverse(step..=2*r) { c[i] = _divide_short(_sub(c[i], c[i - 1], base), D(step), base)[0] }
    }
    var total: [D] = []
    for i in reverse(0..=2*r) {
        total = _add(_shifted(total, k), _add(_scale(total, D(r - i), base), c[i], base), base)
    }
    total
}

# The value at t of the polynomial whose coefficients are the pieces of a.
fn _value_at<D: Euclidean + Ordered>(t: Z, a: [D], k: Z, r: Z, base: Z) -> [D] {
    var value: [D] = []
    for i in reverse(0..=r) { value = _add(_scale(value, D(t), base), _piece(a, i, k), base) }
    value
}

# Quotients

enum _Guess { _Unscaled, _Scaled, _Refined }

# The truncated quotient and remainder by a small d > 0.
fn _divide_short<D: Euclidean + Ordered>(a: [D], d: D, base: Z) -> ([D], D) {
    if d == 1 { return (a, 0) }
    var (q, rest) = (_magnitude(a), D(0))
    for k in reverse(0..len(a)) { (q[k], rest) = divrem(rest*base + q[k], d) }
    (_signed(_trimmed(q), _sign(a)), if _sign(a) < 0 { -rest } else { rest })
}

# The quotient, the remainder, and the error of each guess.
fn _long_division<D: Euclidean + Ordered>(a: [D], b: [D], base: Z, method: _Guess) -> ([D], [D], [D]) {
    let (a, b) = (_checked(a, base), _checked(b, base))
    assert(b != [], "division by zero")
    let steps = max(len(a) - len(b) + 1, 0)
    # This factor lifts the divisor's leading digit to half the base or more.
    let d = if method == _Unscaled { D(1) } else { base // (abs(last(b)) + 1) }
    let (u, v) = (_scale(_magnitude(a), d, base), _scale(_magnitude(b), d, base))
    var (q, errors, rest) = ([D(0); steps], [D(0); steps], u[steps..])
    for j in reverse(0..steps) {
        rest = _trimmed([u[j]] + rest)
        let guess = if method == _Refined { _refined_guess(rest, v, base) } else { _guess(rest, v, base) }
        (q[j], rest) = _lowered(guess, rest, v, base)
        if q[j] != guess { errors[j] = guess - q[j] }
    }
    (_signed(_trimmed(q), _sign(a)*_sign(b)), _signed(_divide_short(rest, d, base)[0], _sign(a)), errors)
}

# The guess of Pope and Stein: two digits by one. It is never too small.
fn _guess<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> D {
    let n = len(b)
    min((_digit(a, n)*base + _digit(a, n - 1)) // b[n - 1], base - 1)
}

fn _refined_guess<D: Euclidean + Ordered>(a: [D], b: [D], base: Z) -> D {
    let n = len(b)
    let top = _digit(a, n)*base + _digit(a, n - 1)
    var q = _guess(a, b, base)
    while q*_digit(b, n - 2) > (top - q*b[n - 1])*base + _digit(a, n - 2) { q -= 1 }
    q
}

# The largest q up to the guess for which a - q*b is not negative, and that difference.
fn _lowered<D: Euclidean + Ordered>(guess: D, a: [D], b: [D], base: Z) -> (D, [D]) {
    var (q, rest) = (guess, _sub(a, _scale(b, guess, base), base))
    for _ in 0.._SINGLE_STEPS {
        if _sign(rest) >= 0 { return (q, rest) }
        (q, rest) = (q - 1, _add(rest, b, base))
    }
    var (fitting, too_large) = (D(0), q + 1)
    while too_large - fitting > 1 {
        let middle = (fitting + too_large) // 2
        if _compare(_scale(b, middle, base), a) <= 0 { fitting = middle } else { too_large = middle }
    }
    (fitting, _sub(a, _scale(b, fitting, base), base))
}

# Lists

# The digits of a small integer.
fn _spelled<D: Euclidean + Ordered>(n: D, base: Z) -> [D] {
    var (rest, a): (D, [D]) = (abs(n), [])
    while rest >= base {
        let (high, digit) = divrem(rest, base)
        a.push(digit)
        rest = high
    }
    if rest != 0 { a.push(rest) }
    _signed(a, _digit_sign(n))
}

fn _digit<D: Euclidean + Ordered>(a: [D], k: Z) -> D { if 0 <= k and k < len(a) { a[k] } else { 0 } }

# Piece i, when a is cut into pieces of k digits.
fn _piece<D: Euclidean + Ordered>(a: [D], i: Z, k: Z) -> [D] { _trimmed(a[min(i*k, len(a))..min(i*k + k, len(a))]) }

fn _shifted<D: Euclidean + Ordered>(a: [D], k: Z) -> [D] { if a == [] { [] } else { [D(0); k] + a } }

fn _signed<D: Euclidean + Ordered>(a: [D], s: Z) -> [D] { if s < 0 { [-digit for digit in a] } else { a } }

fn _magnitude<D: Euclidean + Ordered>(a: [D]) -> [D] { _signed(a, _sign(a)) }

fn _trimmed<D: Euclidean + Ordered>(a: [D]) -> [D] {
    var n = len(a)
    while n > 0 and a[n - 1] == 0 { n -= 1 }
    if n == len(a) { a } else { a[..n] }
}

fn _checked<D: Euclidean + Ordered>(a: [D], base: Z) -> [D] {
    _check_base(base)
    assert(not is_unit(D(2)), "digits must be integers, not elements of a field")
    for digit in a { assert(-base < digit and digit < base, "the digit {digit} is out of range for base {base}") }
    _check_one_sign(a)
    _trimmed(a)
}

fn _check_base(base: Z) { assert(base >= 2, "the base must be at least 2, not {base}") }

fn _check_one_sign<D: Euclidean + Ordered>(a: [D]) {
    assert(a == [] or min(a) >= 0 or max(a) <= 0, "the digits must all have one sign, unlike {min(a)} and {max(a)}")
}
