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
            }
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
