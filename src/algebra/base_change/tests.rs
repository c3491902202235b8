use super::*;
use crate::algebra::random::Rng;
use crate::algebra::{Euclidean, GcdDomain};

/// Polynomials over Q, GF(2), GF(p) and GF(p^k).
fn rings() -> [AnyRing; 4] {
    let fields =
        [AnyRing::prime_field(&2.into()), AnyRing::prime_field(&10007.into()), AnyRing::galois_field(&9.into(), "a")];
    let [two, prime, nine] = fields.map(Result::unwrap);
    [AnyRing::rationals(), two, prime, nine].map(|field| AnyRing::polynomials(&field, "x").unwrap())
}

fn poly(polys: &AnyRing, coeffs: &[i64]) -> AnyElem {
    polys.from_coeffs(numbers(polys, coeffs)).unwrap()
}

fn numbers(polys: &AnyRing, values: &[i64]) -> Vec<AnyElem> {
    values.iter().map(|&c| polys.coefficient_ring().small(c).unwrap()).collect()
}

fn random(polys: &AnyRing, rng: &mut Rng, length: usize) -> AnyElem {
    polys.from_coeffs((0..length).map(|_| polys.coefficient_ring().sample(rng, 2).unwrap()).collect()).unwrap()
}

fn coprime(polys: &AnyRing, a: &AnyElem, b: &AnyElem) -> bool {
    polys.length(&polys.gcd(a, b).unwrap()) == 1
}

/// Some coprime polynomials, with precisions, and their total precision.
fn random_base(polys: &AnyRing, rng: &mut Rng, tries: usize) -> (Vec<AnyElem>, Vec<usize>, usize) {
    let mut bases = vec![poly(polys, &[1, 1])];
    for length in 0..tries {
        let b = random(polys, rng, 2 + length % 3);
        if polys.length(&b) > 1 && bases.iter().all(|other| coprime(polys, other, &b)) {
            bases.push(b);
        }
    }
    let precisions: Vec<_> = bases.iter().map(|_| 1 + rng.below(4) as usize).collect();
    let total = bases.iter().zip(&precisions).map(|(b, n)| n * (polys.length(b) - 1)).sum();
    (bases, precisions, total)
}

fn ratio(polys: &AnyRing, g: &AnyElem, h: &AnyElem) -> Ratio {
    let [_, numer, denom] = polys.gcd_cofactors(g, h).unwrap();
    Ratio { numer, denom }
}

fn same(polys: &AnyRing, f: &Ratio, g: &Ratio) -> bool {
    polys.equal(&polys.mul(&f.numer, &g.denom).unwrap(), &polys.mul(&g.numer, &f.denom).unwrap()).unwrap()
}

fn show(polys: &AnyRing, all: &[AnyElem]) -> String {
    all.iter().map(|f| polys.text(f).unwrap().string).collect::<Vec<_>>().join(", ")
}

#[test]
fn functions_survive_a_round_trip() {
    let mut rng = Rng::new(1);
    for (polys, round) in rings().iter().flat_map(|polys| (0..16).map(move |round| (polys, round))) {
        let (bases, precisions, n) = random_base(polys, &mut rng, round % 7);
        let (base, d) = (Base::new(polys, &bases, &precisions).unwrap(), rng.below(n as u64) as usize);
        let (g, h) = (random(polys, &mut rng, n - d), random(polys, &mut rng, d + 1));
        if polys.is_zero(&h) {
            continue;
        }
        let f = ratio(polys, &g, &h);
        match base.to_base(&f) {
            Ok(digits) => assert!(same(polys, &base.from_base(&digits, d).unwrap().unwrap(), &f), "{polys}"),
            Err(error) => {
                assert!(error.to_string().contains("pole") && bases.iter().any(|b| !coprime(polys, b, &f.denom)))
            }
        }
        if bases.iter().all(|b| coprime(polys, b, &g) && coprime(polys, b, &h)) {
            let poles = polys.mul(&bases[0], &polys.pow(&bases[bases.len() - 1], &3.into()).unwrap()).unwrap();
            let f = ratio(polys, &g, &polys.mul(&h, &poles).unwrap());
            assert!(same(polys, &base.from_laurent(&base.to_laurent(&f).unwrap(), d).unwrap().unwrap(), &f), "{polys}");
        }
    }
}

#[test]
fn digits_survive_a_round_trip_unless_no_function_has_them() {
    let mut rng = Rng::new(2);
    for (polys, round) in rings().iter().flat_map(|polys| (0..12).map(move |round| (polys, round))) {
        let (bases, precisions, n) = random_base(polys, &mut rng, round % 5);
        let (base, d) = (Base::new(polys, &bases, &precisions).unwrap(), rng.below(n as u64) as usize);
        let mut draw = |(b, &count)| (0..count).map(|_| random(polys, &mut rng, polys.length(b) - 1)).collect();
        let digits: Vec<Vec<_>> = bases.iter().zip(&precisions).map(&mut draw).collect();
        if let Some(back) = base.convert(&digits, d, &base).unwrap() {
            assert_eq!(show(polys, &back.concat()), show(polys, &digits.concat()));
        }
    }
}

#[test]
fn partial_fractions_add_up() {
    let mut rng = Rng::new(3);
    for (polys, round) in rings().iter().flat_map(|polys| (0..8).map(move |round| (polys, round))) {
        let (bases, precisions, n) = random_base(polys, &mut rng, round);
        let powers = bases.iter().zip(&precisions).map(|(b, &e)| polys.pow(b, &e.into()).unwrap());
        let f = ratio(polys, &random(polys, &mut rng, n + 2), &crate::algebra::product(polys, powers).unwrap());
        for given in [None, Some(&bases[..])] {
            let (whole, terms) = partial_fractions(polys, &f, given).unwrap();
            let total = terms.iter().fold(Ratio::polynomial(polys, whole), |sum, term| {
                assert!(polys.length(&term.numer) < polys.length(&term.base));
                let power = polys.pow(&term.base, &term.power.into()).unwrap();
                let numer = polys.dot(&[sum.numer, term.numer.clone()], &[power.clone(), sum.denom.clone()]).unwrap();
                ratio(polys, &numer, &polys.mul(&sum.denom, &power).unwrap())
            });
            assert!(same(polys, &total, &f), "{polys}");
        }
    }
}

#[test]
fn interpolation_takes_the_values() {
    let (mut rng, [rationals, _, prime, _]) = (Rng::new(4), rings());
    let sizes = [0, 1, 2, 11, 12, 33, 64, 65].map(|n| (&rationals, n)).into_iter();
    for (polys, n) in sizes.chain([0, 1, 2, 15, 16, 17, 63, 64, 65, 200, 513, 1100].map(|n| (&prime, n))) {
        let points = numbers(polys, &(0..n).map(|k| 3 * k - 7).collect::<Vec<_>>());
        let values: Vec<_> = (0..n).map(|_| polys.coefficient_ring().sample(&mut rng, 4).unwrap()).collect();
        let f = interpolate(polys, &points, &values).unwrap();
        let found: Vec<_> = points.iter().map(|a| polys.evaluate(&f, a).unwrap()).collect();
        assert_eq!(show(polys.coefficient_ring(), &found), show(polys.coefficient_ring(), &values));
        assert!(polys.length(&f) <= n as usize);
    }
}

#[test]
fn the_examples_of_the_paper() {
    let [polys, ..] = &rings();
    let (q, f) = (polys.coefficient_ring(), Ratio { numer: poly(polys, &[2, 1, -7]), denom: poly(polys, &[-1, 1, 1]) });
    assert_eq!(show(q, &taylor(polys, &f, &q.small(2).unwrap(), 5).unwrap()), "-24/5, -3/5, 4/25, -1/25, 1/125");
    assert!(same(polys, &pade(polys, &poly(polys, &[-2, -3, 2, -1, 1]), 2, 2).unwrap().unwrap(), &f));
    assert!(pade(polys, &poly(polys, &[1, 0, 0, -1, 1]), 2, 2).unwrap().is_none());
    let jets = [numbers(polys, &[5, -14]), numbers(polys, &[8, 25, 20])];
    assert_eq!(
        show(polys, &[hermite_interpolate(polys, &numbers(polys, &[-1, 2]), &jets).unwrap()]),
        "x^4 - x^3 + 2*x^2 - 3*x - 2"
    );
    assert_eq!(show(q, &symmetric_functions(q, &numbers(polys, &[1, 2, 2, 5])).unwrap()), "10, 33, 44, 20");
    let base = Base::new(polys, &[poly(polys, &[0, -1, 0, 1])], &[1]).unwrap();
    assert!(base.from_base(&[vec![poly(polys, &[1, 0, 1])]], 1).unwrap().is_none());
}

#[test]
fn moduli_may_share_factors() {
    let mut rng = Rng::new(5);
    for polys in &rings() {
        let moduli = [&[0, 1, 1][..], &[0, 0, 1], &[1, 1], &[1], &[1, 1, 1]].map(|m| poly(polys, m));
        let f = random(polys, &mut rng, 5);
        let mut residues = moduli.each_ref().map(|m| polys.rem(&f, m).unwrap());
        assert!(polys.equal(&crt(polys, &residues, &moduli).unwrap(), &f).unwrap());
        residues[2] = polys.add(&residues[2], &polys.one()).unwrap();
        assert!(crt(polys, &residues, &moduli).unwrap_err().to_string().contains("disagree modulo x + 1"));
    }
}

#[test]
fn errors_name_their_cause() {
    let [rationals, _, prime, _] = &rings();
    for (polys, n) in [(rationals, 3), (rationals, 30), (prime, 3), (prime, 300)] {
        let points = numbers(polys, &[17].into_iter().chain(20..n + 18).chain([17]).collect::<Vec<_>>());
        assert!(interpolate(polys, &points, &points).unwrap_err().to_string().contains("point 17 is repeated"));
    }
    let bases = [poly(rationals, &[-1, 0, 1]), poly(rationals, &[0, 1, 1])];
    assert!(Base::new(rationals, &bases, &[1, 2]).unwrap_err().to_string().contains("share the factor x + 1"));
    let f = Ratio { numer: rationals.one(), denom: bases[1].clone() };
    assert!(taylor(rationals, &f, &numbers(rationals, &[-1])[0], 3).unwrap_err().to_string().contains("pole at -1"));
    assert!(partial_fractions(rationals, &f, Some(&bases[..1])).unwrap_err().to_string().contains("the factor x,"));
}
