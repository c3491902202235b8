use super::*;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::random::Rng;
use crate::algebra::ring::xgcd_classical;
use crate::algebra::{Ring, laws};

fn random(rng: &mut Rng, bits: u64) -> Gaussian {
    let mut part = || rng.integer_bits(bits).unwrap().negate_if(rng.below(2) == 0);
    Gaussian::new(part(), part())
}

fn small() -> impl Iterator<Item = Gaussian> + Clone {
    (-4..=4).flat_map(|re| (-4..=4).map(move |im| Gaussian::new(re, im)))
}

#[test]
fn obeys_the_laws() {
    laws::check(&AnyRing::gaussians()).unwrap();
}

#[test]
fn prints_the_real_part_first() {
    let text = |re, im| Gaussians.text(&Gaussian::new(re, im)).unwrap().string;
    assert_eq!([text(2, -1), text(0, -3), text(0, 0), text(-1, 1)], ["2 - I", "-3*I", "0", "-1 + I"]);
}

#[test]
fn halves_round_down_at_any_size() {
    let scale = random(&mut Rng::new(1), 900);
    for (a, b) in small().flat_map(|a| small().filter(|b| !b.is_zero()).map(move |b| (a.clone(), b))) {
        let (numer, norm) = (a.mul(&b.conj()).unwrap(), b.norm().unwrap().to_f64());
        let nearest = |part: &Integer| (part.to_f64() / norm - 0.5).ceil() as i64;
        let expected = Gaussian::new(nearest(&numer.re), nearest(&numer.im));
        assert_eq!(a.div_rem(&b).unwrap().0, expected);
        assert_eq!(a.mul(&scale).unwrap().quotient(&b.mul(&scale).unwrap()).unwrap(), expected);
    }
}

#[test]
fn square_roots_are_found() {
    for z in small() {
        let preferred = if (z.re.signum(), z.im.signum()) < (0, 0) { -&z } else { z.clone() };
        assert_eq!(z.mul(&z).unwrap().sqrt().unwrap(), Some(preferred));
        assert_eq!(z.sqrt().unwrap().is_some(), small().any(|root| root.mul(&root).unwrap() == z));
    }
}

#[test]
fn long_gcds_are_certified_by_their_cofactors() {
    let mut rng = Rng::new(3);
    for (a_bits, b_bits, common_bits) in [(6100, 5900, 1), (15_000, 20_000, 9000), (45_000, 45_000, 100)] {
        let common = random(&mut rng, common_bits);
        let [a, b] = [a_bits, b_bits].map(|bits| random(&mut rng, bits).mul(&common).unwrap());
        let (gcd, u, v) = a.xgcd(&b).unwrap();
        assert_eq!([&a.gcd(&b).unwrap(), &(&u.mul(&a).unwrap() + &v.mul(&b).unwrap())], [&gcd; 2]);
        assert!(a.try_div(&gcd).unwrap().is_some() && b.try_div(&gcd).unwrap().is_some());
    }
}

#[test]
fn the_gcd_matches_euclid() {
    let mut rng = Rng::new(2);
    let mut pairs: Vec<_> = small().flat_map(|a| small().map(move |b| (a.clone(), b))).collect();
    for (a_bits, b_bits) in [(30, 30), (52, 54), (62, 20), (100, 99), (130, 130), (400, 700), (2500, 2500)] {
        for common_bits in [1, 70, 500] {
            let common = random(&mut rng, common_bits);
            pairs.push([a_bits, b_bits].map(|bits| random(&mut rng, bits).mul(&common).unwrap()).into());
        }
    }
    for (a, b) in pairs {
        let [expected, euclid_u, _] = xgcd_classical(&Gaussians, &a, &b).unwrap();
        let (gcd, u, v) = a.xgcd(&b).unwrap();
        assert_eq!([&a.gcd(&b).unwrap(), &gcd, &(&u.mul(&a).unwrap() + &v.mul(&b).unwrap())], [&expected; 3]);
        assert!(u.norm().unwrap() <= euclid_u.norm().unwrap());
    }
}
