## Representations of rational functions, after von zur Gathen.
##
## A base is a list of pairwise coprime polynomials b over a field. With a precision k for each, a function is
## represented by its first k digits in each b. Values, Taylor coefficients and residues are all such digits.
## The total precision n is the sum of all k*degree(b). Costs count operations in the field.

## The digits of f in each base polynomial, lowest first (STATREP). The numerator is divided by the denominator
## modulo b^k, and the digits are the remainders of repeated division by b. O(n^2) operations.
##
##     ring K = Q(x)
##     let f = 1/(x + 1)
##     ring P = Q[x]
##     print(representations.to_base(f, [x, x - 1], [3, 1]))  #=> [[1, -1, 1], [1/2]]
fn to_base<F: Field>(f: F(x), bases: [F[x]], precisions: [Z]) -> [[F[x]]] {
    _check_precisions(bases, precisions)
    _check_coprime(bases)
    [_digits(numer(f), denom(f), b, k) for (b, k) in zip(bases, precisions)]
}

## The function with the digits r and degrees below n - d over at most d, if there is one (REPTSTA). Chinese
## remaindering gives a polynomial u with these digits, and Euclid's algorithm, stopped half-way, a small fraction
## that is congruent to u. O(n^2) operations.
##
##     ring P = Q[x]
##     print(representations.from_base([[P(1), -1, 1], [1/2]], [x, x - 1], 1))  #=> some(1/(x + 1))
fn from_base<F: Field>(r: [[F[x]]], bases: [F[x]], d: Z) -> F(x)? {
    _check_digits(r, bases, d)
    _check_coprime(bases)
    _reconstruct([_value(digits, b) for (digits, b) in zip(r, bases)], _moduli(r, bases), d)
}

## The pair `(g, h)` at which REPTSTA stops, with nothing cancelled. h is monic of degree at most d, g has a degree
## below n - d, and g is h times the digits' value modulo each b^k. It always exists; `from_base` is g/h if h is
## coprime to the base. O(n^2) operations.
##
##     ring P = Q[x]
##     print(representations.from_base_pair([[x^2 + 1]], [x^3 - x], 1))  #=> (2*x, x)
fn from_base_pair<F: Field>(r: [[F[x]]], bases: [F[x]], d: Z) -> (F[x], F[x]) {
    _check_digits(r, bases, d)
    _check_coprime(bases)
    let moduli = _moduli(r, bases)
    let u = _chinese_remainder([_value(digits, b) for (digits, b) in zip(r, bases)], moduli)
    let (g, h) = _small_pair(product(moduli), u, d)
    (g/lead(h), h/lead(h))
}

## The digits in a new base of the function that `from_base` finds. O(n^2) operations.
##
##     ring P = Q[x]
##     let values = [[P(1)], [2], [5]]
##     print(representations.convert(values, [x, x - 1, x - 2], 0, [x], [3]))  #=> some([[1, 0, 1]])
fn convert<F: Field>(r: [[F[x]]], bases: [F[x]], d: Z, new_bases: [F[x]], precisions: [Z]) -> [[F[x]]]? {
    some(to_base(from_base(r, bases, d) ?? return none, new_bases, precisions))
}

## The Laurent form, which every function has: for each b, the order e of the pole there, and the digits of b^e*f.
## The first e digits are the numerators of partial fractions. O(n^2) operations, and a gcd for each order.
##
##     ring K = Q(x)
##     let f = 1/(x^3 + x^2)
##     ring P = Q[x]
##     print(representations.to_laurent(f, [x, x + 1], [3, 1]))  #=> [(2, [1, -1, 1]), (1, [1])]
fn to_laurent<F: Field>(f: F(x), bases: [F[x]], precisions: [Z]) -> [(Z, [F[x]])] {
    _check_precisions(bases, precisions)
    _check_coprime(bases)
    var expansions: [(Z, [F[x]])] = []
    for (b, k) in zip(bases, precisions) {
        var (cleared, e) = (f, 0)
        while degree(gcd(denom(cleared), b)) > 0 { (cleared, e) = (cleared*b, e + 1) }
        expansions.push((e, _digits(numer(cleared), denom(cleared), b, k)))
    }
    expansions
}

## The same with orders at zeros too: where b^j divides the numerator, e is -j. So the first digit is never 0, unless
## f is. O(n^2) operations, and a gcd or a division for each order.
##
##     ring K = Q(x)
##     let f = x^2/(x + 1)
##     ring P = Q[x]
##     print(representations.to_laurent_signed(f, [x, x + 1], [2, 1]))  #=> [(-2, [1, -1]), (1, [1])]
fn to_laurent_signed<F: Field>(f: F(x), bases: [F[x]], precisions: [Z]) -> [(Z, [F[x]])] {
    var expansions = to_laurent(f, bases, precisions)
    for (i, b) in enumerate(bases) {
        if f == 0 or expansions[i][1][0] != 0 { continue }
        var (rest, e): (F[x], Z) = (numer(f), 0)
        while let quotient = try_div(rest, b) { (rest, e) = (quotient, e - 1) }
        expansions[i] = (e, _digits(rest, denom(f), b, precisions[i]))
    }
    expansions
}

## The function f with the Laurent form r, where f times all b^e has the degrees of `from_base`. That product has
## no pole at the base, and its residues follow from r. An order may be negative. O(n^2) operations, if the orders
## add no more than n to the degrees.
##
##     ring P = Q[x]
##     print(representations.from_laurent([(2, [P(1), -1]), (1, [1])], [x, x + 1], 0))  #=> some(1/(x^3 + x^2))
fn from_laurent<F: Field>(r: [(Z, [F[x]])], bases: [F[x]], d: Z) -> F(x)? {
    let digits = [own for (_, own) in r]
    _check_digits(digits, bases, d)
    _check_coprime(bases)
    let poles = [b^max(e, 0) for ((e, _), b) in zip(r, bases)]
    let zeros = [b^max(-e, 0) for ((e, _), b) in zip(r, bases)]
    let (all_poles, all_zeros, moduli) = (product(poles), product(zeros), _moduli(digits, bases))
    var residues: [F[x]] = []
    for (i, m) in enumerate(moduli) {
        let (_, inverse, _) = xgcd(all_zeros // zeros[i] % m, m)
        residues.push(_value(digits[i], bases[i])*(all_poles // poles[i] % m)*inverse % m)
    }
    let cleared = _reconstruct(residues, moduli, d) ?? return none
    some(cleared*all_zeros/all_poles)
}

## The Laurent form in a new base of the function that `from_laurent` finds. O(n^2) operations.
##
##     ring P = Q[x]
##     print(representations.convert_laurent([(1, [P(1)])], [x], 0, [x - 1], [3]))  #=> some([(0, [1, -1, 1])])
fn convert_laurent<F: Field>(
    r: [(Z, [F[x]])],
    bases: [F[x]],
    d: Z,
    new_bases: [F[x]],
    precisions: [Z],
) -> [(Z, [F[x]])]? {
    some(to_laurent(from_laurent(r, bases, d) ?? return none, new_bases, precisions))
}

## The monic polynomial of degree n with these n values. Apart from x^n, it interpolates the values less the
## n-th powers of the points. O(n^2) operations.
##
##     ring P = Q[x]
##     print(representations.interpolate_monic(P, [0, 1], [1, 1]))  #=> x^2 - x + 1
fn interpolate_monic<F: Field>(ring F[x], points: [F], values: [F]) -> F[x] {
    let n = len(points)
    assert(len(values) == n, "there must be as many values as points, not {len(values)} and {n}")
    let bases = [x - a for a in points]
    _check_coprime(bases)
    let residues: [F[x]] = [y - a^n for (a, y) in zip(points, values)]
    x^n + _chinese_remainder(residues, bases)
}

## The monic polynomial of degree n whose Taylor coefficients at `points[i]` start with `jets[i]`, for n of them in
## all. It is Hermite's polynomial plus the product of all (x - a)^k, which changes none of them. With jets of zeros,
## its coefficients are the elementary symmetric functions, up to sign. O(n^2) operations.
##
##     ring P = Q[x]
##     print(representations.hermite_interpolate_monic(P, [0, 1], [[1, 2], [5]]))  #=> x^3 + x^2 + 2*x + 1
fn hermite_interpolate_monic<F: Field>(ring F[x], points: [F], jets: [[F]]) -> F[x] {
    let (given, k) = (len(jets), len(points))
    assert(given == k, "there must be as many jets as points, not {given} and {k}")
    let bases = [x - a for a in points]
    _check_coprime(bases)
    let r: [[F[x]]] = jets
    let moduli = _moduli(r, bases)
    product(moduli) + _chinese_remainder([_value(digits, b) for (digits, b) in zip(r, bases)], moduli)
}

## `to_base` in depth O(log^2 n), with O(n^4 log n) operations. An inverse comes from determinants, a quotient from
## Newton's iteration, and all digits at once from the quotients by the powers of b.
##
##     ring K = Q(x)
##     let f = 1/(x + 1)
##     ring P = Q[x]
##     print(representations.to_base_shallow(f, [x, x - 1], [3, 1]))  #=> [[1, -1, 1], [1/2]]
fn to_base_shallow<F: Field>(f: F(x), bases: [F[x]], precisions: [Z]) -> [[F[x]]] {
    _check_precisions(bases, precisions)
    _check_coprime_shallow(bases)
    var r: [[F[x]]] = []
    for (b, k) in zip(bases, precisions) {
        let m = _power(b, k)
        if let inverse = _inverse_shallow(denom(f), m) {
            let residue = _remainder(numer(f)*inverse, m)
            let quotients = [_quotient(residue, _power(b, j)) for j in 0..=k]
            r.push([quotients[j] - quotients[j + 1]*b for j in 0..k])
        } else {
            error("the function has a pole at the base {b}")
        }
    }
    r
}

## `from_base` in depth O(log^2 n), with O(n^4 log n) operations. It gives the numerator and the monic denominator,
## because building a fraction would run a gcd.
##
##     ring P = Q[x]
##     print(representations.from_base_shallow([[P(1), -1, 1], [1/2]], [x, x - 1], 1))  #=> some((1, x + 1))
fn from_base_shallow<F: Field>(r: [[F[x]]], bases: [F[x]], d: Z) -> (F[x], F[x])? {
    _check_digits(r, bases, d)
    _check_coprime_shallow(bases)
    let moduli = [_power(b, len(digits)) for (digits, b) in zip(r, bases)]
    var terms: [F[x]] = []
    for (i, m) in enumerate(moduli) {
        let residue = sum([digit*_power(bases[i], j) for (j, digit) in enumerate(r[i])])
        let others = _others(moduli, i)
        terms.push(_remainder(residue*unwrap(_inverse_shallow(others, m)), m)*others)
    }
    let (g, h) = _euclid_row(product(moduli), sum(terms), d)
    if all(bases, |b| _coprime_shallow(h, b)) { some((g, h)) } else { none }
}

# The steps of the plain conversions.

fn _moduli<F: Field>(r: [[F[x]]], bases: [F[x]]) -> [F[x]] { [b^len(digits) for (digits, b) in zip(r, bases)] }

fn _others<F: Field>(factors: [F[x]], i: Z) -> F[x] { product(factors[..i] + factors[i + 1..]) }

fn _digits<F: Field>(g: F[x], h: F[x], b: F[x], k: Z) -> [F[x]] {
    let m = b^k
    let (common, inverse, _) = xgcd(h % m, m)
    if degree(common) > 0 { error("the function has a pole at the base {b}") }
    var rest = g*inverse % m
    var digits: [F[x]] = []
    for _ in 0..k {
        let (quotient, digit) = divrem(rest, b)
        digits.push(digit)
        rest = quotient
    }
    digits
}

fn _value<F: Field>(digits: [F[x]], b: F[x]) -> F[x] {
    var value: F[x] = 0
    for digit in reverse(digits) { value = value*b + digit }
    value
}

fn _chinese_remainder<F: Field>(residues: [F[x]], moduli: [F[x]]) -> F[x] {
    let whole = product(moduli)
    var u: F[x] = 0
    for (residue, m) in zip(residues, moduli) {
        let others = whole // m
        let (_, inverse, _) = xgcd(others % m, m)
        u += residue*inverse % m * others
    }
    u
}

fn _reconstruct<F: Field>(residues: [F[x]], moduli: [F[x]], d: Z) -> F(x)? {
    let whole = product(moduli)
    let (g, h) = _small_pair(whole, _chinese_remainder(residues, moduli), d)
    if degree(gcd(h, whole)) == 0 { some(g/h) } else { none }
}

fn _small_pair<F: Field>(whole: F[x], u: F[x], d: Z) -> (F[x], F[x]) {
    # In each row, a is t*u modulo the whole product.
    var (a, next_a) = (whole, u)
    var (t, next_t): (F[x], F[x]) = (0, 1)
    while degree(next_a) >= degree(whole) - d {
        let (quotient, remainder) = divrem(a, next_a)
        (a, next_a, t, next_t) = (next_a, remainder, next_t, t - quotient*next_t)
    }
    (next_a, next_t)
}

# The steps of the shallow conversions. A product of polynomials or of matrices has depth O(log n), and so has `sum`.

fn _power<F: Field>(b: F[x], k: Z) -> F[x] { product([b; k]) }

# The first n terms of 1/f: each step of Newton's iteration doubles them.
fn _reciprocal<F: Field>(f: F[x], n: Z) -> F[x] {
    var (g, known): (F[x], Z) = (1/coeff(f, 0), 1)
    while known < n {
        known = min(2*known, n)
        g = truncate(g*(2 - truncate(f*g, known)), known)
    }
    g
}

# x^n*f(1/x), without negative powers.
fn _reversed<F: Field>(f: F[x], n: Z) -> F[x] {
    ring P = F[x]
    P([coeff(f, n - k) for k in 0..=n])
}

fn _quotient<F: Field>(f: F[x], m: F[x]) -> F[x] {
    let n = degree(f) - degree(m)
    if n < 0 { return 0 }
    _reversed(_reversed(f, degree(f))*_reciprocal(_reversed(m, degree(m)), n + 1), n)
}

fn _remainder<F: Field>(f: F[x], m: F[x]) -> F[x] { truncate(f - _quotient(f, m)*m, degree(m)) }

# The rows v, v*H, v*H^2, ... for the Hankel matrix H of s, whose order is the length of v: their number doubles
# each time that H is squared.
fn _krylov<F: Field>(s: [F], v: [F], count: Z) -> [[F]] {
    var power = matrix([s[i..i + len(v)] for i in 0..len(v)])
    var vectors = [v]
    while len(vectors) < count {
        vectors += rows(matrix(vectors)*power)
        if len(vectors) < count { power = power*power }
    }
    vectors[..count]
}

# det(1 - x*H) for the Hankel matrices H of s of each order from 0 to n, by Berkowitz's method: bordering H with the
# column c and the corner a multiplies it by 1 - a*x - (c*c)*x^2 - (c*H*c)*x^3 - ...
fn _characteristic<F: Field>(ring F[x], s: [F], n: Z) -> [F[x]] {
    ring P = F[x]
    var borders: [F[x]] = []
    for k in 0..n {
        let c = s[k..2*k]
        let moments: [F] = if k == 0 { [] } else { [_dot(v, c) for v in _krylov(s, c, n - 1)] }
        borders.push(1 - x*P([s[2*k]] + moments))
    }
    [_product_below(borders[..k], k + 1) for k in 0..=n]
}

fn _dot<F: Field>(u: [F], v: [F]) -> F { sum([a*b for (a, b) in zip(u, v)]) }

fn _product_below<F: Field>(factors: [F[x]], n: Z) -> F[x] {
    if len(factors) <= 1 { return truncate(product(factors), n) }
    let half = len(factors) // 2
    truncate(_product_below(factors[..half], n)*_product_below(factors[half..], n), n)
}

# The last row (g, h) of Euclid's scheme for m and u in which the monic h has degree at most d; g is h*u modulo m.
# Write u/m as s0/x + s1/x^2 + ... A row has degree k exactly when the Hankel matrix of order k is regular, and then
# h solves a system with that matrix, by the theorem of Cayley and Hamilton.
fn _euclid_row<F: Field>(m: F[x], u: F[x], d: Z) -> (F[x], F[x]) {
    ring P = F[x]
    let expansion = _reversed(u, degree(m) - 1)*_reciprocal(_reversed(m, degree(m)), 2*d)
    let s = [coeff(expansion, i) for i in 0..2*d]
    let polynomials = _characteristic(P, s, d)
    let k = max([order for (order, c) in enumerate(polynomials) if degree(c) == order])
    if k == 0 { return (u, 1) }
    let c = coeffs(polynomials[k])
    let h = x^k + P([_dot(reverse(c[..k]), column)/c[k] for column in columns(matrix(_krylov(s, s[k..2*k], k)))])
    (_remainder(h*u, m), h)
}

# 1/u modulo m, from the row whose remainder is a constant.
fn _inverse_shallow<F: Field>(u: F[x], m: F[x]) -> F[x]? {
    let (g, h) = _euclid_row(m, _remainder(u, m), degree(m) - 1)
    if g == 0 { none } else { some(h*inv(lead(g))) }
}

fn _coprime_shallow<F: Field>(u: F[x], m: F[x]) -> Bool { _inverse_shallow(u, m) != none }

# The preconditions.

fn _check_precisions<F: Field>(bases: [F[x]], precisions: [Z]) {
    if len(bases) != len(precisions) {
        error("there are {len(bases)} base polynomials, but digits or precisions for {len(precisions)}")
    }
    for (b, k) in zip(bases, precisions) {
        if degree(b) < 1 { error("a base polynomial must have a positive degree, unlike {b}") }
        if k < 1 { error("the base {b} needs a precision of at least 1, not {k}") }
    }
}

fn _check_digits<F: Field>(r: [[F[x]]], bases: [F[x]], d: Z) {
    _check_precisions(bases, [len(digits) for digits in r])
    for (digits, b) in zip(r, bases) {
        for digit in digits {
            if degree(digit) >= degree(b) { error("the digit {digit} must have a lower degree than its base {b}") }
        }
    }
    let n = sum([len(digits)*degree(b) for (digits, b) in zip(r, bases)])
    if d < 0 or d >= n { error("the degree {d} of the denominator must be at least 0 and below the precision {n}") }
}

fn _check_coprime<F: Field>(bases: [F[x]]) { _check_pairs(bases, |a: F[x], b: F[x]| degree(gcd(a, b)) == 0) }

fn _check_coprime_shallow<F: Field>(bases: [F[x]]) { _check_pairs(bases, |a: F[x], b: F[x]| _coprime_shallow(a, b)) }

fn _check_pairs<F: Field>(bases: [F[x]], coprime: fn(F[x], F[x]) -> Bool) {
    for (i, b) in enumerate(bases) {
        for a in bases[..i] {
            if a == b and degree(b) == 1 { error("the point {-coeff(b, 0)/lead(b)} is repeated") }
            if not coprime(a, b) { error("the bases {a} and {b} are not coprime") }
        }
    }
}
