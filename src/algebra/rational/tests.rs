use super::*;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::laws;

fn ratio(numer: i128, denom: i128) -> Rational {
    Rational::new(numer.into(), denom.into()).unwrap()
}

#[test]
fn obeys_the_laws() {
    laws::check(&AnyRing::rationals()).unwrap();
}

#[test]
fn henrici_matches_the_classical_formulas_at_word_edges() {
    let edge = 1i128 << 63;
    let parts = [0, 1, -1, 6, -15, edge - 1, edge - 2, -edge, edge, 3 * edge, -(edge * edge)];
    let values: Vec<_> = parts.iter().flat_map(|&n| parts[1..].iter().map(move |&d| ratio(n, d))).collect();
    for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
        let product = |a: &Integer, b| a.mul(b).unwrap();
        let (left, right) = (product(&x.numer, &y.denom), product(&y.numer, &x.denom));
        let over_both = |numer| Rational::new(numer, product(&x.denom, &y.denom));
        assert_eq!(x.add(y), over_both(&left + &right));
        assert_eq!(x.sub(y), over_both(&left - &right));
        assert_eq!(x.mul(y), over_both(product(&x.numer, &y.numer)));
        assert_eq!(x.compare(y), Ok(left.cmp(&right)));
        assert_eq!(x.div(y), Rational::new(left, right));
    }
}

#[test]
fn floats_are_the_nearest() {
    for (numer, denom) in [(0, 1), (1, 3), (-22, 7), (1, 10), (123456789, 1 << 40), (9007199254740991, 3)] {
        assert_eq!(ratio(numer, denom).to_f64(), numer as f64 / denom as f64);
    }
    let huge = ratio(10, 1).pow(&Integer::new(400)).unwrap();
    assert_eq!(huge.to_f64(), f64::INFINITY);
    assert_eq!(huge.inv().unwrap().to_f64(), 0.0);
    assert_eq!(huge.div(&huge.mul(&ratio(4, 1)).unwrap().add(&Rational::ONE).unwrap()).unwrap().to_f64(), 0.25);
}

#[test]
fn continued_fractions_match_plain_division() {
    let mut rng = crate::algebra::random::Rng::new(1);
    for bits in [1, 2, 5, 63, 64, 65, 128, 129, 500, 15_000] {
        let mut part = || rng.integer_bits(bits).unwrap() + Integer::ONE;
        let q = Rational::new(-part(), part()).unwrap();
        let (mut expected, (mut a, mut b)) = (Vec::new(), q.clone().into_parts());
        while !b.is_zero() {
            let (quotient, rest) = a.div_rem(&b).unwrap();
            expected.push(quotient);
            (a, b) = (b, rest);
        }
        assert_eq!(q.continued_fraction().unwrap(), expected);
    }
}

#[test]
fn reconstruction_matches_a_search() {
    for (a, m) in (1i128..90).flat_map(|m| (-1..=m).map(move |a| (a, m))) {
        let bound = (m / 2).isqrt();
        let mut candidates = (1..=bound).flat_map(|d| (-bound..=bound).rev().map(move |n| (n, d)));
        let fits = |&(n, d): &(i128, i128)| (n - a * d) % m == 0 && num_integer::gcd(d, m) == 1;
        let expected = candidates.find(fits).map(|(n, d)| ratio(n, d));
        assert_eq!(Rational::reconstruct(&a.into(), &m.into()).unwrap(), expected, "{a} {m}");
    }
}

#[test]
fn long_fractions_come_back_from_their_residues() {
    for digits in [30, 300, 9000] {
        let power = |base, exponent| Integer::new(base).pow(exponent).unwrap();
        let (q, m) = (Rational::new(-power(3, digits), power(2, digits)).unwrap(), power(11, digits));
        let residue = q.numer.mul(&q.denom.inv_mod(&m).unwrap().unwrap()).unwrap();
        assert_eq!(Rational::reconstruct(&residue, &m).unwrap(), Some(q));
    }
}
