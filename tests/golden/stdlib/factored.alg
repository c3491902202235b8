use factored
use factored.{expand, icd, idcd, idgcd}

fn value<P: GcdDomain>(a: [(P, Z)]) -> P { product([p^e for (p, e) in a]) }

fn sample<P: GcdDomain>(atoms: [P]) -> [(P, Z)] {
    [(random(atoms)*random([1, 1, -1, random(atoms)]), random(1..4)) for _ in 0..random(0..3)]
}

fn fraction<P: GcdDomain>(atoms: [P]) -> [(P, Z)] {
    let (_, a, b) = idgcd(sample(atoms), sample(atoms))
    a + [(p, -e) for (p, e) in b]
}

fn check_reduced<P: GcdDomain>(r: [(P, Z)], expected: Frac(P)) {
    assert(expand(r) == expected)
    assert(gcd(value([(p, e) for (p, e) in r if e > 0]), value([(p, -e) for (p, e) in r if e < 0])) == 1)
}

fn check_subst<R: GcdDomain>(r: [(R[..], Z)], y: R[..], s: [(R[..], Z)]) {
    if any(s, |(p, e)| p == 0 and e < 0) { return }
    let at = |p: R[..]| sum([c*expand(s)^k for (k, c) in enumerate(coeffs(p, y))])
    if at(denom(expand(r))) == 0 { return assert(try { factored.subst_brown(r, y, s) } == none) }
    let expected = at(numer(expand(r)))/at(denom(expand(r)))
    check_reduced(factored.subst_brown(r, y, s), expected)
    assert(expand(factored.subst_fewer_gcds(r, y, s, icd)) == expected)
}

fn check<R: GcdDomain>(atoms: [R[..]], y: R[..]) {
    for effort in [|a: [(R[..], Z)], b: [(R[..], Z)]| icd(a, b), |a, b| idcd(a, b), |a, b| idgcd(a, b)] {
        for _ in 0..10 {
            let (a, b) = (sample(atoms), sample(atoms))
            let (g, u, v) = effort(a, b)
            assert(value(g + u) == value(a) and value(g + v) == value(b))
            assert(value(idgcd(a, b)[0]) == gcd(value(a), value(b)))
            let (_, u, v) = idcd(a, b)
            for (p, q) in [(p, q) for (p, _) in u for (q, _) in v if not is_unit(p) and not is_unit(q)] {
                assert(not divides(p, q) and not divides(q, p))
            }
            let r = fraction(atoms)
            for s in [fraction(atoms), r, [(-1, 1)] + r, [(0, 1)]] {
                check_reduced(factored.add_brown(r, s, effort), expand(r) + expand(s))
                check_reduced(factored.add_brown(s, r, effort), expand(r) + expand(s))
                check_reduced(factored.mul_brown(r, s, effort), expand(r)*expand(s))
                check_reduced(factored.deriv_brown(s, y, effort), deriv(expand(s), y))
                check_reduced(factored.lowest_terms(factored.add_fewer_gcds(r, s, effort)), expand(r) + expand(s))
                check_reduced(factored.lowest_terms(factored.mul_fewer_gcds(r, s, effort)), expand(r)*expand(s))
                check_reduced(factored.lowest_terms(factored.deriv_fewer_gcds(s, y, effort)), deriv(expand(s), y))
                check_reduced(factored.div_brown(s, r, effort), expand(s)/expand(r))
                assert(expand(factored.div_fewer_gcds(s, r, effort)) == expand(s)/expand(r))
            }
            for n in -2..=2 { check_reduced(factored.pow_brown(r, n), expand(r)^n) }
            for s in [[(random(atoms), 1), (random(atoms) + 1, -2)], [(-1, 1)], [(0, 1)]] { check_subst(r, y, s) }
        }
    }
}

test "one variable" {
    ring P = Z[x]
    check([2, 3, x, x + 1, x - 1], x)
}

test "two variables" {
    ring P = Z[x, y]
    check([2, x, y, x + y], x)
}

test "characteristic 3, where more than the content cancels" {
    ring P = GF(3)[x]
    check([x, x + 1, x^2 + 1, x^3], x)
    let r = [(x^2 + x + 1, 1), (x, -3), (x + 1, -1)]
    check_reduced(factored.deriv_brown(r, x, icd), deriv(expand(r)))
}

test "each effort finds more" {
    ring P = Z[x]
    let (a, b) = ([(x, 1), (x + 1, 1), (x^2 - 4, 1)], [(x, 1), (x^2 - 1, 1), (x^2 - x - 2, 1)])
    assert([value(g) for (g, _, _) in [icd(a, b), idcd(a, b), idgcd(a, b)]] == [x, x*(x + 1), x*(x + 1)*(x - 2)])
}

test "determinants" {
    ring P = Z[x, y]
    let entry = || if random(0..5) == 0 { [(P(0), 1)] } else { fraction([2, x, y, x + y]) }
    for effort in [|a: [(P, Z)], b: [(P, Z)]| icd(a, b), idcd, idgcd] {
        for n in [1, 1, 2, 2, 2, 3] {
            let rows = [[entry() for _ in 0..n] for _ in 0..n]
            let expected = det(matrix([map(row, expand) for row in rows]))
            check_reduced(factored.det_brown(rows, effort), expected)
            assert(expand(factored.det_fewer_gcds(rows, effort)) == expected)
            if n > 1 { assert(factored.det_brown(rows[1..] + [rows[1]], effort) == [(0, 1)]) }
        }
    }
    assert(factored.det_brown([[[(x, 1)]]][..0], icd) == [])
}

test "known factors are kept, and never multiplied out" {
    ring P = Z[x, y]
    let (f, g, huge) = (x + y + 1, x - y, 10^12)
    assert(factored.pow_brown([(f, 2), (g, -1)], huge) == [(f, 2*huge), (g, -huge)])
    let total = factored.add_brown([(f, huge), (g, -huge)], [(f, huge), (g, 1 - huge)], icd)
    assert(total == [(f, huge), (g + 1, 1), (g, -huge)])
    assert(factored.deriv_brown([(f, huge)], x, icd) == [(f, huge - 1), (huge, 1)])
    let image = factored.subst_brown([(y, huge), (y + 1, 1)], y, [(f, 2), (g, -1)])
    assert(set(image) == set([(f, 2*huge), (f^2 + g, 1), (g, -huge - 1)]))
    let rows = [[[(f, huge)], [(f, huge), (x, 1)]], [[(g, -huge)], [(g, -huge), (y, 1)]]]
    assert(factored.expand(factored.mul_brown(factored.det_brown(rows, icd), [(f, -huge), (g, huge)], icd)) == y - x)
}

test "gcds are only taken where something may cancel" {
    ring C = Counted(Z)
    let gcds = |work: fn() -> [(C, Z)]| cost(C, work).gcd
    let (r, s) = ([(C(6), 1), (C(35), -1)], [(C(6), 2), (C(35), -3)])
    assert(gcds(|| factored.mul_brown(r, s, icd)) == 0 and gcds(|| factored.add_brown(r, s, icd)) == 0)
    assert(gcds(|| factored.mul_brown(r, [(C(11), 1), (C(35), -3)], icd)) == 0)
    assert(gcds(|| factored.mul_brown(r, [(C(6), 2), (C(11), -1)], icd)) == 0)
    let t = [(C(14), 1), (C(15), -1)]
    assert(gcds(|| factored.mul_brown(r, t, icd)) > 0 and gcds(|| factored.add_brown(r, t, icd)) > 0)
    for effort in [|a: [(C, Z)], b: [(C, Z)]| icd(a, b), idcd] {
        assert(gcds(|| factored.mul_fewer_gcds(r, t, effort) + factored.add_fewer_gcds(r, t, effort)) == 0)
        assert(gcds(|| factored.div_fewer_gcds(r, t, effort) + factored.det_fewer_gcds([[r, t], [t, s]], effort)) == 0)
    }
}

test "with fewer gcds, a hidden square stays" {
    ring P = Z[x]
    let square = (x^2 + 1)^2
    assert(factored.deriv_fewer_gcds([(square, -1)], x, icd) == [(-deriv(square), 1), (square, -2)])
}
