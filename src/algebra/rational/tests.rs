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
