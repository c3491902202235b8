## Brown's arithmetic on factored expressions, which keeps every known factor and seeks no more than it must.
##
## An expression is a list of `(polynomial, exponent)`. The factors need not be irreducible or coprime. `[]` is 1,
## and `[(0, 1)]` is 0. In a fraction, negative exponents stand below the line, and results are in lowest terms if
## the operands are. The `effort` is `icd`, `idcd` or `idgcd`: it says how hard to look for those common factors
## that only make the remaining work smaller.
##
## The functions that end in `_fewer_gcds` make that effort in place of every gcd. The value is the same, but may not
## be in lowest terms, which `lowest_terms` can mend once at the end.

# An exponent that stands for "as often as it goes".
let _ENDLESS = 2^60

## `(g, a/g, b/g)`, where g is made of the factors that a and b list alike. One comparison for each pair of factors.
##
##     ring P = Z[x]
##     print(factored.icd([(x, 3), (x^2 - 1, 1)], [(x, 2), (x + 1, 1)]))
##     #=> ([(x, 2)], [(x, 1), (x^2 - 1, 1)], [(x + 1, 1)])
fn icd<P: GcdDomain>(a: [(P, Z)], b: [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]) {
    for (_, e) in a + b { assert(e >= 0, "a polynomial cannot have the negative exponent {e}") }
    let (a, b) = (_tidy(a), _tidy(b))
    if _is_zero(b) { return (a, [], b) }
    if _is_zero(a) { return (b, a, []) }
    _extract(([], a, b), |p, q| if p == q { p } else { 1 })
}

## The same, continued until no factor of one cofactor divides a factor of the other. Two trial divisions for each
## pair of factors.
##
##     ring P = Z[x]
##     print(factored.idcd([(x^2 - 1, 1)], [(x + 1, 2)]))  #=> ([(x + 1, 1)], [(x - 1, 1)], [(x + 1, 1)])
fn idcd<P: GcdDomain>(a: [(P, Z)], b: [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]) {
    _extract(icd(a, b), |p, q| if divides(p, q) { p } else if divides(q, p) { q } else { 1 })
}

## The same, continued until the cofactors are coprime, so that g is the normalized gcd. One gcd for each pair of
## factors.
##
##     ring P = Z[x]
##     print(factored.idgcd([(x^2 - 1, 1)], [(x^2 + x, 1)]))  #=> ([(x + 1, 1)], [(x - 1, 1)], [(x, 1)])
fn idgcd<P: GcdDomain>(a: [(P, Z)], b: [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]) {
    let (g, a, b) = _extract(idcd(a, b), |p, q| gcd(p, q))
    let units = [(divexact(p, normalize(p)), e) for (p, e) in g if p != normalize(p)]
    (_tidy([(normalize(p), e) for (p, e) in g]), _tidy(units + a), _tidy(units + b))
}

# Moves into g whatever `common` finds in a factor of a and a factor of b, until it finds only units.
fn _extract<P: GcdDomain>(
    start: ([(P, Z)], [(P, Z)], [(P, Z)]),
    common: fn(P, P) -> P,
) -> ([(P, Z)], [(P, Z)], [(P, Z)]) {
    var (g, a, b) = start
    var fruitless: Set((P, P)) = new_set()
    var pair = 0
    while pair < len(a)*len(b) {
        let (i, j) = divrem(pair, len(b))
        let ((p, e), (q, f)) = (a[i], b[j])
        pair += 1
        if is_unit(p) or is_unit(q) or (p, q) in fruitless { continue }
        let d = common(p, q)
        if is_unit(d) {
            fruitless.insert((p, q))
            continue
        }
        let k = min(e, f)
        (a[i], b[j]) = ((d, e - k), (d, f - k))
        a = _tidy(a + [(_cofactor(p, d), e)])
        b = _tidy(b + [(_cofactor(q, d), f)])
        (g, pair) = (_tidy(g + [(d, k)]), 0)
    }
    (g, a, b)
}

## The product. What the numerators share cannot cancel, and neither can what the denominators share, so both are
## set aside before the crosswise gcds. At most one gcd for each pair of factors; nothing is multiplied out.
##
##     ring P = Z[x]
##     print(factored.mul_brown([(x^2 - 1, 1), (x, -2)], [(x, 1), (x + 1, -1)], factored.icd))
##     #=> [(x - 1, 1), (x, -1)]
fn mul_brown<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    _mul(r, s, effort, idgcd)
}

## The product with no gcds but those of `effort`.
##
##     ring P = Z[x]
##     print(factored.mul_fewer_gcds([(x^2 - 1, 1), (x, -2)], [(x, 1), (x + 1, -1)], factored.icd))
##     #=> [(x^2 - 1, 1), (x, -1), (x + 1, -1)]
fn mul_fewer_gcds<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    _mul(r, s, effort, effort)
}

fn _mul<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
    cancel: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    let ((a, b), (c, d)) = (_split(r), _split(s))
    if _is_zero(a) or _is_zero(c) { return [(0, 1)] }
    let ((safe_a, a, _), (safe_c, c, _)) = (effort(a, _endless(c)), effort(c, _endless(a)))
    let ((safe_b, b, _), (safe_d, d, _)) = (effort(b, _endless(d)), effort(d, _endless(b)))
    let ((_, a, d), (_, c, b)) = (cancel(a, d), cancel(c, b))
    _fraction(safe_a + safe_c + a + c, safe_b + safe_d + b + d)
}

## The quotient, as the product with s upside down, at the same cost.
##
##     ring P = Z[x]
##     print(factored.div_brown([(x^2 - 1, 1)], [(x + 1, 2)], factored.icd))  #=> [(x - 1, 1), (x + 1, -1)]
fn div_brown<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    mul_brown(r, pow_brown(s, -1), effort)
}

## The quotient with no gcds but those of `effort`.
##
##     ring P = Z[x]
##     print(factored.div_fewer_gcds([(x^2 - 1, 1)], [(x + 1, 1)], factored.idcd))  #=> [(x - 1, 1)]
fn div_fewer_gcds<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    mul_fewer_gcds(r, pow_brown(s, -1), effort)
}

## The n-th power, for any integer n. Nothing can cancel, so only the exponents change: one product for each.
##
##     ring P = Z[x]
##     print(factored.pow_brown([(x + 1, 2), (x, -1)], -50))  #=> [(x, 50), (x + 1, -100)]
fn pow_brown<P: GcdDomain>(r: [(P, Z)], n: Z) -> [(P, Z)] {
    let (a, b) = _split(r)
    assert(n >= 0 or not _is_zero(a), "division by zero")
    if n < 0 { _fraction(_power(b, -n), _power(a, -n)) } else { _fraction(_power(a, n), _power(b, n)) }
}

## The sum. Only the gcd of the denominators can cancel, and of that only the part which their cofactors lack.
## The cofactors alone are multiplied out.
##
##     ring P = Z[x]
##     print(factored.add_brown([(x + 1, -5)], [(x, 1), (x + 1, -4)], factored.icd))
##     #=> [(x^2 + x + 1, 1), (x + 1, -5)]
fn add_brown<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    _add(r, s, effort, idgcd)
}

## The sum with no gcds but those of `effort`.
##
##     ring P = Z[x]
##     print(factored.add_fewer_gcds([(x^2 - 1, -1)], [(x + 1, -1)], factored.icd))
##     #=> [(x^2 + x, 1), (x^2 - 1, -1), (x + 1, -1)]
fn add_fewer_gcds<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    _add(r, s, effort, effort)
}

fn _add<P: GcdDomain>(
    r: [(P, Z)],
    s: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
    cancel: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    let ((a, b), (c, d)) = (_split(r), _split(s))
    let (g, a, c) = effort(a, c)
    let (h, b, d) = cancel(b, d)
    let n = _expand(a + d) + _expand(b + c)
    let (safe, h, _) = effort(h, _endless(b + d))
    let (_, h, n) = cancel(h, [(n, 1)])
    _fraction(g + n, safe + h + b + d)
}

## The derivative by the variable y. Of the gcd of the denominator and its derivative, only the part that the
## cofactor lacks can cancel: the factors free of y, and in characteristic p the p-th powers too.
##
##     ring P = Z[x, y]
##     print(factored.deriv_brown([(x, 1), (y, -1), (x + y, -1)], x, factored.icd))  #=> [(x + y, -2)]
fn deriv_brown<R: GcdDomain>(
    r: [(R[..], Z)],
    y: R[..],
    effort: fn([(R[..], Z)], [(R[..], Z)]) -> ([(R[..], Z)], [(R[..], Z)], [(R[..], Z)]),
) -> [(R[..], Z)] {
    _deriv(r, y, effort, idgcd)
}

## The derivative with no gcds but those of `effort`.
##
##     ring P = Z[x]
##     print(factored.deriv_fewer_gcds([(x^2 + 1, -3)], x, factored.icd))  #=> [(-6*x, 1), (x^2 + 1, -4)]
fn deriv_fewer_gcds<R: GcdDomain>(
    r: [(R[..], Z)],
    y: R[..],
    effort: fn([(R[..], Z)], [(R[..], Z)]) -> ([(R[..], Z)], [(R[..], Z)], [(R[..], Z)]),
) -> [(R[..], Z)] {
    _deriv(r, y, effort, effort)
}

fn _deriv<R: GcdDomain>(
    r: [(R[..], Z)],
    y: R[..],
    effort: fn([(R[..], Z)], [(R[..], Z)]) -> ([(R[..], Z)], [(R[..], Z)], [(R[..], Z)]),
    cancel: fn([(R[..], Z)], [(R[..], Z)]) -> ([(R[..], Z)], [(R[..], Z)], [(R[..], Z)]),
) -> [(R[..], Z)] {
    let (a, b) = _split(r)
    let (g, a, a_slope) = effort(a, _derivative(a, y))
    let (h, b, b_slope) = cancel(b, _derivative(b, y))
    let n = _expand(a_slope + b) - _expand(a + b_slope)
    let (safe, h, _) = effort(h, _endless(b))
    let (_, h, n) = cancel(h, [(n, 1)])
    _fraction(g + n, safe + h + b + b)
}

# By the product rule, each factor with y loses one from its exponent, and one new factor appears.
fn _derivative<R: GcdDomain>(a: [(R[..], Z)], y: R[..]) -> [(R[..], Z)] {
    var (kept, so_far, slope): ([(R[..], Z)], R[..], R[..]) = ([], 1, 0)
    for (p, e) in a {
        let change = e*deriv(p, y)
        if change != 0 { (so_far, slope) = (so_far*p, slope*p + so_far*change) }
        kept.push((p, if change == 0 { e } else { e - 1 }))
    }
    kept + [(slope, 1)]
}

## r with a fraction A/B in place of the variable y. A factor of degree d in y gives one new factor over B^d, and the
## factors of B stay as they are. Horner's rule for each factor, and one gcd for each pair.
##
##     ring P = Z[x, y]
##     print(factored.subst_brown([(y^2 + 1, 5)], y, [(x, 1), (x + 1, -1)]))  #=> [(2*x^2 + 2*x + 1, 5), (x + 1, -10)]
fn subst_brown<R: GcdDomain>(r: [(R[..], Z)], y: R[..], value: [(R[..], Z)]) -> [(R[..], Z)] {
    subst_fewer_gcds(r, y, value, idgcd)
}

## The substitution with no gcds but those of `effort`.
##
##     ring P = Z[x, y]
##     print(factored.subst_fewer_gcds([(y - 1, 1), (x + 1, -1)], y, [(x, 2)], factored.icd))
##     #=> [(x^2 - 1, 1), (x + 1, -1)]
fn subst_fewer_gcds<R: GcdDomain>(
    r: [(R[..], Z)],
    y: R[..],
    value: [(R[..], Z)],
    effort: fn([(R[..], Z)], [(R[..], Z)]) -> ([(R[..], Z)], [(R[..], Z)], [(R[..], Z)]),
) -> [(R[..], Z)] {
    let ((a, b), (above, below)) = (_split(r), _split(value))
    let ((a, a_degree), (b, b_degree)) = (_homogeneous(a, y, above, below), _homogeneous(b, y, above, below))
    assert(not _is_zero(b), "division by zero: the substitution makes the denominator 0")
    _cancelled(a + _power(below, b_degree - a_degree) + _power(b, -1), effort)
}

# B^d*a(A/B), and the degree d of a in y. A power of y that divides a factor brings in the factors of A.
fn _homogeneous<R: GcdDomain>(
    a: [(R[..], Z)],
    y: R[..],
    above: [(R[..], Z)],
    below: [(R[..], Z)],
) -> ([(R[..], Z)], Z) {
    if _is_zero(a) { return (a, 0) }
    let (top, bottom) = (_expand(above), _expand(below))
    var (factors, d): ([(R[..], Z)], Z) = ([], 0)
    for (p, e) in a {
        let c = coeffs(p, y)
        let lowest = min([k for k in 0..len(c) if c[k] != 0])
        var (value, power): (R[..], R[..]) = (last(c), 1)
        for k in reverse(lowest..len(c) - 1) {
            power *= bottom
            value = value*top + c[k]*power
        }
        factors += [(value, e)] + _power(above, lowest*e)
        d += (len(c) - 1)*e
    }
    (_tidy(factors), d)
}

## The determinant of a square matrix of expressions, given by its rows. Each row is put over a common denominator,
## and what its numerators then share is taken out; `effort` finds both. One determinant of polynomials is left, and
## one gcd for each pair of factors.
##
##     ring P = Z[x, y]
##     let rows = [[[(x, -1)], [(x + 1, -1)]], [[(y, -1)], [(y + 1, -1)]]]
##     print(factored.det_brown(rows, factored.icd))  #=> [(-x + y, 1), (x, -1), (x + 1, -1), (y, -1), (y + 1, -1)]
fn det_brown<P: GcdDomain>(
    rows: [[[(P, Z)]]],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    lowest_terms(det_fewer_gcds(rows, effort))
}

## The determinant with no gcds but those of `effort`.
##
##     ring P = Z[x]
##     print(factored.det_fewer_gcds([[[(x, -3)], [(x, -2)]], [[(2, 1)], [(x, 2)]]], factored.icd))
##     #=> [(x^2 - 2*x, 1), (x, -3)]
fn det_fewer_gcds<P: GcdDomain>(
    rows: [[[(P, Z)]]],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    let n = len(rows)
    var (outside, inside): ([(P, Z)], [[P]]) = ([], [])
    for row in rows {
        assert(len(row) == n, "a determinant needs a square matrix, but one of {n} rows has {len(row)} entries")
        # The entries so far are `shared*cofactors[j]/below`.
        var (shared, below, cofactors): ([(P, Z)], [(P, Z)], [[(P, Z)]]) = ([(0, 1)], [], [])
        for entry in row {
            let (a, b) = _split(entry)
            let (_, below_only, b_only) = effort(below, b)
            let (common, earlier, own) = effort(shared + b_only, a + below_only)
            (shared, below, cofactors) = (common, below + b_only, [c + earlier for c in cofactors] + [own])
        }
        outside += shared + _power(below, -1)
        inside.push([_expand(c) for c in cofactors])
    }
    if n == 0 { [] } else { _cancelled([(det(matrix(inside)), 1)] + outside, effort) }
}

## The same value, with nothing left to cancel. One gcd for each pair of a factor above and one below the line.
##
##     ring P = Z[x]
##     print(factored.lowest_terms([(x^2 - 1, 1), (x^2 + x, -1)]))  #=> [(x - 1, 1), (x, -1)]
fn lowest_terms<P: GcdDomain>(r: [(P, Z)]) -> [(P, Z)] { _cancelled(r, idgcd) }

fn _cancelled<P: GcdDomain>(
    r: [(P, Z)],
    effort: fn([(P, Z)], [(P, Z)]) -> ([(P, Z)], [(P, Z)], [(P, Z)]),
) -> [(P, Z)] {
    let (a, b) = _split(r)
    let (_, a, b) = effort(a, b)
    _fraction(a, b)
}

## The value of an expression, multiplied out. It costs the products, and one gcd.
##
##     ring P = Z[x]
##     print(factored.expand([(x + 1, 2), (x, -1)]))  #=> (x^2 + 2*x + 1)/x
fn expand<P: GcdDomain>(r: [(P, Z)]) -> Frac(P) {
    let (a, b) = _split(r)
    _expand(a)/_expand(b)
}

fn _expand<P: GcdDomain>(a: [(P, Z)]) -> P { product([p^e for (p, e) in a]) }

fn _split<P: GcdDomain>(r: [(P, Z)]) -> ([(P, Z)], [(P, Z)]) {
    assert(all(r, |(p, e)| p != 0 or e >= 0), "division by zero: the factor 0 has a negative exponent")
    let r = _tidy(r)
    ([(p, e) for (p, e) in r if e > 0], [(p, -e) for (p, e) in r if e < 0])
}

fn _fraction<P: GcdDomain>(a: [(P, Z)], b: [(P, Z)]) -> [(P, Z)] { _tidy(a + _power(b, -1)) }

fn _power<P: GcdDomain>(a: [(P, Z)], n: Z) -> [(P, Z)] { [(p, e*n) for (p, e) in a if n != 0] }

fn _endless<P: GcdDomain>(a: [(P, Z)]) -> [(P, Z)] { [(p, _ENDLESS) for (p, _) in a if not is_unit(p)] }

fn _cofactor<P: GcdDomain>(p: P, d: P) -> P { if p == d { 1 } else { divexact(p, d) } }

fn _is_zero<P: GcdDomain>(a: [(P, Z)]) -> Bool { any(a, |(p, _)| p == 0) }

# The same value with no factor listed twice, and at most one unit, which comes first.
fn _tidy<P: GcdDomain>(a: [(P, Z)]) -> [(P, Z)] {
    var exponents: Map(P, Z) = new_map()
    var unit: P = 1
    for (p, e) in a {
        if p == 0 and e > 0 { return [(0, 1)] }
        # An endless power of a unit such as 2 could not be written out, and is never used.
        if is_unit(p) and (abs(e) < _ENDLESS // 2 or p^4 == 1) {
            unit *= p^e
        } else {
            exponents[p] = (get(exponents, p) ?? 0) + e
        }
    }
    [(p, e) for (p, e) in [(unit, 1)] + zip(keys(exponents), values(exponents)) if p != 1 and e != 0]
}
