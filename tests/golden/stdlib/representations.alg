use representations
use representations.{from_base, from_base_pair, from_laurent, to_base, to_laurent, to_laurent_signed}

ring F = GF(7)
ring P = F[x]
let bases = [x, x^2 + 1, 2*x + 2]

fn value(digits: [P], b: P) -> P { sum([digit*b^j for (j, digit) in enumerate(digits)]) }

fn random_digits(precisions: [Z]) -> [[P]] {
    [[P([random(F) for _ in 0..degree(b)]) for _ in 0..k] for (b, k) in zip(bases, precisions)]
}

# Whether f and the digits agree modulo that power of b.
fn represents(digits: [P], b: P, f: Frac(P)) -> Bool {
    let is_reduced = all(digits, |digit| degree(digit) < degree(b))
    is_reduced and gcd(denom(f), b) == 1 and (numer(f) - denom(f)*value(digits, b)) % b^len(digits) == 0
}

test "the raw pair always exists, and is the function where there is one" {
    var (found, missing) = (0, 0)
    for _ in 0..150 {
        let (r, d) = (random_digits([2, 1, 2]), random(0..6))
        let (g, h) = from_base_pair(r, bases, d)
        assert(lead(h) == 1 and degree(h) <= d and degree(g) < 6 - d)
        for (digits, b) in zip(r, bases) { assert((g - h*value(digits, b)) % b^len(digits) == 0) }
        if gcd(h, product(bases)) == 1 {
            assert(from_base(r, bases, d) == some(g/h))
            assert(representations.from_base_shallow(r, bases, d) == some((g, h)))
            assert(to_base(g/h, bases, [2, 1, 2]) == r and representations.to_base_shallow(g/h, bases, [2, 1, 2]) == r)
            found += 1
        } else {
            assert(from_base(r, bases, d) == none and representations.from_base_shallow(r, bases, d) == none)
            missing += 1
        }
    }
    assert(min(found, missing) > 10)
}

test "orders at poles and zeros" {
    for _ in 0..40 {
        let orders = [random(-3..=3) for _ in bases]
        let unit = (x + random(2..4))/(x + random(4..7))
        let f = unit/product([Frac(P)(b)^e for (b, e) in zip(bases, orders)])
        let (signed, polar) = (to_laurent_signed(f, bases, [4, 4, 4]), to_laurent(f, bases, [4, 4, 4]))
        assert([e for (e, _) in signed] == orders and [e for (e, _) in polar] == [max(e, 0) for e in orders])
        for (b, (e, digits)) in zip(bases, signed) + zip(bases, polar) { assert(represents(digits, b, f*Frac(P)(b)^e)) }
        assert(from_laurent(signed, bases, 1) == some(f) and from_laurent(polar, bases, 1) == some(f))
    }
    assert(to_laurent_signed(0*x/1, [x], [2]) == [(0, [0, 0])])
    # Part of a base that is not irreducible makes a pole, but no zero.
    assert(to_laurent_signed(x/1, [x^2 + x], [1]) == [(0, [x])])
    assert(to_laurent_signed(1/x, [x^2 + x], [1]) == [(1, [x + 1])])
}

test "monic interpolation" {
    for lengths in [[0, 0, 0], [1, 1, 1], [9, 0, 2], [2, 3, 1]] {
        let (points, jets) = ([F(0), 3, 5], [[random(F) for _ in 0..k] for k in lengths])
        let f = representations.hermite_interpolate_monic(P, points, jets)
        assert(lead(f) == 1 and degree(f) == sum(lengths))
        for (a, jet) in zip(points, jets) { assert([coeff(shift(f, a), j) for j in 0..len(jet)] == jet) }
        if lengths == [1, 1, 1] { assert(representations.interpolate_monic(P, points, flatten(jets)) == f) }
    }
}
