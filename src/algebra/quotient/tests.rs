use super::*;
use crate::algebra::integer::Integer;
use crate::algebra::random::Rng;
use crate::algebra::{FiniteField, laws};

fn polynomial(base: &AnyRing, coeffs: &[i64]) -> (AnyRing, AnyElem) {
    let polys = AnyRing::polynomials(base, "x").unwrap();
    let f = polys.from_coeffs(coeffs.iter().map(|&c| base.small(c).unwrap()).collect()).unwrap();
    (polys, f)
}

fn quotient(base: &AnyRing, coeffs: &[i64]) -> AnyRing {
    let (polys, f) = polynomial(base, coeffs);
    AnyRing::quotient(&polys, &f, "a").unwrap()
}

fn extension(base: &AnyRing, coeffs: &[i64], name: &str) -> Result<AnyRing> {
    let (polys, f) = polynomial(base, coeffs);
    AnyRing::extension(&polys, &f, name)
}

fn element(ring: &AnyRing, coeffs: &[i64]) -> AnyElem {
    let base = ring.base().unwrap();
    ring.assemble(Parts::Dense(coeffs.iter().map(|&c| base.small(c).unwrap()).collect())).unwrap()
}

#[test]
fn quotients_and_extensions_obey_the_laws() {
    let (z, q) = (AnyRing::integers(), AnyRing::rationals());
    let root_two = extension(&q, &[-2, 0, 1], "r").unwrap();
    let cubic = extension(&AnyRing::galois_field(&4.into(), "w").unwrap(), &[1, 1, 0, 1], "b").unwrap();
    assert_eq!(cubic.order().unwrap(), 64.into());
    let bases = [z.clone(), q, AnyRing::residues(&12.into()).unwrap(), AnyRing::polynomials(&z, "t").unwrap()];
    let quotients = bases.iter().map(|base| quotient(base, &[-1, 0, 0, 1]));
    for ring in quotients.chain([extension(&root_two, &[-3, 0, 1], "s").unwrap(), root_two.clone(), cubic]) {
        laws::check(&ring).unwrap();
    }
    assert!(extension(&root_two, &[-8, 0, 1], "s").unwrap_err().to_string().contains("reducible"));
}

#[test]
fn inverses_modulo_any_integer_agree_with_a_search() {
    for m in [4, 6, 8, 12, 18] {
        let ring = quotient(&AnyRing::residues(&m.into()).unwrap(), &[3, 2, 1]);
        let all: Vec<_> = (0..m * m).map(|k| element(&ring, &[k % m, k / m])).collect();
        for a in &all {
            let found = all.iter().find(|b| ring.is_one(&ring.mul(a, b).unwrap()));
            assert_eq!(ring.inv(a).ok().map(|b| ring.text(&b)), found.map(|b| ring.text(b)));
        }
    }
}

#[test]
fn products_of_long_residues_agree_with_remainders() {
    let (base, mut rng) = (AnyRing::residues(&(u128::MAX / 3).into()).unwrap(), Rng::new(2));
    let polys = AnyRing::polynomials(&base, "a").unwrap();
    for degree in [1, 2, 7, 16, 17] {
        let mut draw = |_| base.integer(&rng.integer_bits(128).unwrap()).unwrap();
        let [f, a, b] = [degree, degree - 1, degree - 1]
            .map(|degree| polys.from_coeffs((0..degree).map(&mut draw).chain([base.one()]).collect()).unwrap());
        let expected = crate::algebra::Euclidean::rem(&polys, &polys.mul(&a, &b).unwrap(), &f).unwrap();
        assert!(polys.equal(&AnyRing::quotient(&polys, &f, "a").unwrap().mul(&a, &b).unwrap(), &expected).unwrap());
    }
}

#[test]
fn powers_of_long_residues_agree_with_repeated_products() {
    let mut rng = Rng::new(3);
    for (bits, degree) in [(65, 1), (127, 2), (128, 12), (128, 13), (192, 5), (512, 3)] {
        let base = AnyRing::residues(&(Integer::ONE.shl(bits).unwrap() - Integer::ONE)).unwrap();
        let ring = quotient(&base, &(0..degree).map(|k| k * k - 4).chain([1]).collect::<Vec<_>>());
        for a in [ring.zero(), element(&ring, &[-1]), ring.sample(&mut rng, 9).unwrap()] {
            let mut power = ring.one();
            for n in 1..40 {
                power = ring.mul(&power, &a).unwrap();
                assert!(ring.equal(&ring.pow(&a, &n.into()).unwrap(), &power).unwrap(), "{bits} {degree} {n}");
            }
        }
    }
}

#[test]
fn division_is_exact_over_domains() {
    let mut rng = Rng::new(1);
    let z = AnyRing::integers();
    for base in [z.clone(), AnyRing::gaussians(), AnyRing::polynomials(&z, "t").unwrap()] {
        let ring = quotient(&base, &[-2, 0, 0, 1]);
        for _ in 0..10 {
            let (a, b) = (ring.sample(&mut rng, 3).unwrap(), ring.sample(&mut rng, 3).unwrap());
            assert!(ring.is_zero(&b) || ring.equal(&ring.div(&ring.mul(&a, &b).unwrap(), &b).unwrap(), &a).unwrap());
        }
        assert_eq!(ring.text(&ring.inv(&element(&ring, &[-1, 1])).unwrap()).unwrap().string, "a^2 + a + 1");
        assert!(ring.inv(&element(&ring, &[1, 1])).unwrap_err().to_string().contains("norm 3"));
    }
}

#[test]
fn a_zero_divisor_shows_the_common_factor() {
    let ring = quotient(&AnyRing::rationals(), &[-1, 0, 0, 1]);
    let (divisor, multiple) = (element(&ring, &[-1, 0, 1]), element(&ring, &[-1, 1]));
    assert!(ring.inv(&divisor).unwrap_err().to_string().ends_with("the factor a - 1"));
    assert!(ring.divides(&divisor, &multiple).unwrap() && ring.try_div(&multiple, &divisor).unwrap().is_none());
}

#[test]
fn powers_are_refused_only_if_they_grow() {
    let huge = crate::algebra::integer::Integer::new(10).pow(15).unwrap();
    let unity = quotient(&AnyRing::integers(), &[1, 1, 1]);
    assert_eq!(unity.text(&unity.pow(&element(&unity, &[0, 1]), &huge).unwrap()).unwrap().string, "a");
    let nilpotent = quotient(&AnyRing::integers(), &[&[0; 60][..], &[1]].concat());
    let binomials = coordinates(&nilpotent, &nilpotent.pow(&element(&nilpotent, &[1, 1]), &huge).unwrap()).unwrap();
    assert_eq!(binomials[1].small(), huge.to_i64());
    let golden = quotient(&AnyRing::integers(), &[-1, -1, 1]);
    assert!(golden.pow(&element(&golden, &[0, 1]), &huge).unwrap_err().to_string().contains("too large"));
}

#[test]
fn number_fields_have_roots_traces_and_norms() {
    let ring = extension(&AnyRing::rationals(), &[-2, 0, 1], "r").unwrap();
    let (a, q) = (element(&ring, &[3, -2]), AnyRing::rationals());
    assert_eq!(ring.text(&ring.sqrt(&a).unwrap().unwrap()).unwrap().string, "r - 1");
    assert!(!ring.is_square(&ring.small(3).unwrap()).unwrap());
    assert_eq!([trace, norm].map(|map| q.text(&map(&ring, &a).unwrap()).unwrap().string), ["6", "1"]);
}
