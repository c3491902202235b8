use super::*;
use crate::algebra::random::Rng;
use crate::algebra::{Euclidean, FiniteField, finite_field, product};

fn over(base: &AnyRing) -> AnyRing {
    AnyRing::polynomials(base, "x").unwrap()
}

fn poly(ring: &AnyRing, coeffs: &[i64]) -> AnyElem {
    ring.from_coeffs(coeffs.iter().map(|&c| ring.coefficient_ring().small(c).unwrap()).collect()).unwrap()
}

fn binomial(ring: &AnyRing, degree: usize, constant: i64) -> AnyElem {
    ring.add(&ring.shift_up(&ring.one(), degree).unwrap(), &ring.small(constant).unwrap()).unwrap()
}

fn field(p: u64, degree: u64) -> AnyRing {
    if degree == 1 { AnyRing::prime_field(&p.into()) } else { AnyRing::galois_field(&p.pow(degree as u32).into(), "a") }
        .unwrap()
}

fn expand(ring: &AnyRing, (unit, powers): &Factors) -> AnyElem {
    let powers = powers.iter().map(|(p, e)| ring.pow(p, &(*e).into()).unwrap());
    ring.scale(&product(ring, powers).unwrap(), unit).unwrap()
}

/// The degrees of the factors, once their product is checked.
fn degrees(ring: &AnyRing, f: &AnyElem) -> Vec<usize> {
    let factors = factor(ring, f).unwrap();
    assert!(ring.equal(&expand(ring, &factors), f).unwrap());
    factors.1.iter().map(|(p, _)| ring.length(p) - 1).collect()
}

fn texts(ring: &AnyRing, values: &[AnyElem]) -> Vec<String> {
    values.iter().map(|value| ring.text(value).unwrap().string).collect()
}

/// Ben-Or's test, by plain powers and gcds.
fn has_no_factor(ring: &AnyRing, f: &AnyElem) -> bool {
    let (x, order) = (ring.variable().unwrap(), ring.coefficient_ring().order().unwrap());
    let images = std::iter::successors(Some(x.clone()), |image| ring.powmod(image, &order, f).ok());
    let mut images = images.skip(1).take((ring.length(f) - 1) / 2);
    images.all(|image| ring.is_one(&ring.gcd(&ring.sub(&image, &x).unwrap(), f).unwrap()))
}

#[test]
fn factors_over_finite_fields_are_irreducible() {
    let mut rng = Rng::new(1);
    let big = AnyRing::prime_field(&(Integer::ONE.shl(89).unwrap() - Integer::ONE)).unwrap();
    let small = [(2, 1, 300), (3, 1, 150), (101, 1, 120), (u64::MAX - 58, 1, 40), (2, 3, 40), (3, 2, 40), (2, 20, 12)];
    for (base, largest) in small.map(|(p, k, largest)| (field(p, k), largest)).into_iter().chain([(big, 10)]) {
        let ring = over(&base);
        for degree in (1..8).chain([largest / 3, largest]) {
            let mut draw = |degree| (0..degree).map(|_| base.random(&mut rng).unwrap()).chain([base.one()]).collect();
            let [f, g] = [degree, 2].map(|degree| ring.from_coeffs(draw(degree)).unwrap());
            assert_eq!(is_irreducible(&ring, &f).unwrap(), has_no_factor(&ring, &f));
            let f = ring.mul(&f, &ring.pow(&g, &(degree % 7).into()).unwrap()).unwrap();
            let factors = factor(&ring, &f).unwrap();
            assert!(ring.equal(&expand(&ring, &factors), &f).unwrap());
            assert!(factors.1.iter().all(|(p, _)| has_no_factor(&ring, p) && is_irreducible(&ring, p).unwrap()));
            assert!(factors.1.is_sorted_by(|a, b| ring.listing_order(&a.0, &b.0).is_lt()));
            assert_eq!(roots(&ring, &f).unwrap().len(), factors.1.iter().filter(|(p, _)| ring.length(p) == 2).count());
        }
    }
}

#[test]
fn the_field_polynomial_has_every_irreducible() {
    // Gauss's count of the irreducibles whose degree divides d.
    for (p, k, d, count) in [(2, 1, 10, 108), (3, 1, 5, 51), (2, 2, 3, 24), (3, 2, 2, 45), (211, 1, 1, 211)] {
        let ring = over(&field(p, k));
        let f = ring.shift_up(&binomial(&ring, p.pow(k as u32 * d) as usize - 1, -1), 1).unwrap();
        assert_eq!(degrees(&ring, &f).len(), count);
        let base = ring.coefficient_ring();
        assert_eq!(texts(base, &roots(&ring, &f).unwrap()), texts(base, &finite_field::elements(base).unwrap()));
    }
}

#[test]
fn two_factors_of_one_large_degree_are_told_apart() {
    // 2 has order 51 modulo 103, and 3 has order 53 modulo 107.
    for (p, n) in [(2, 103), (3, 107)] {
        let ring = over(&field(p, 1));
        let f = poly(&ring, &vec![1; n]);
        assert_eq!(degrees(&ring, &f), [n / 2; 2]);
        assert!(!is_irreducible(&ring, &f).unwrap());
    }
}

fn swinnerton_dyer(ring: &AnyRing, primes: &[i64]) -> AnyElem {
    let x = ring.variable().unwrap();
    primes.iter().fold(x.clone(), |s, &p| {
        let (mut even, mut odd, p) = (ring.zero(), ring.zero(), ring.small(p).unwrap());
        for c in ring.coeffs(&s).unwrap().into_iter().rev() {
            let next =
                ring.dot(&[even.clone(), odd.clone(), ring.constant(c).unwrap()], &[x.clone(), p.clone(), ring.one()]);
            (odd, even) = (ring.add(&even, &ring.mul(&odd, &x).unwrap()).unwrap(), next.unwrap());
        }
        ring.sub(&ring.mul(&even, &even).unwrap(), &ring.mul(&p, &ring.mul(&odd, &odd).unwrap()).unwrap()).unwrap()
    })
}

#[test]
fn swinnerton_dyer_polynomials_recombine() {
    let ring = over(&AnyRing::integers());
    let s = swinnerton_dyer(&ring, &[2, 3, 5, 7, 11]);
    let moved = |coeffs: &[i64]| ring.compose(&s, &poly(&ring, coeffs)).unwrap();
    crate::algebra::kernel::simd::at_each_level(|| assert_eq!(degrees(&ring, &moved(&[1, 1])), [32]));
    let f = product(&ring, [s.clone(), moved(&[1, 3]), poly(&ring, &[5, 7]), poly(&ring, &[1, 0, 0, 0, 1])]).unwrap();
    assert_eq!(degrees(&ring, &f), [1, 4, 32, 32]);
}

#[test]
fn products_of_eisenstein_polynomials_come_apart() {
    let (ring, mut rng) = (over(&AnyRing::integers()), Rng::new(2));
    for round in 0..30 {
        let mut draw = |_| {
            let (degree, bits) = (1 + rng.below(12), [2, 20, 200][rng.below(3) as usize]);
            let mut coeffs: Vec<_> = (0..=degree).map(|_| rng.integer_bits(bits).unwrap().mul_word(4)).collect();
            coeffs[0] -= Integer::new(2);
            coeffs[degree as usize] += Integer::ONE;
            ring.primitive_part(&AnyElem::new(coeffs)).unwrap()
        };
        let mut expected: Vec<_> = (0..1 + round % 6).map(&mut draw).collect();
        let f = product(&ring, expected.iter().cloned()).unwrap();
        expected.sort_by(|a, b| ring.listing_order(a, b));
        let found = factor(&ring, &f).unwrap().1.into_iter().flat_map(|(p, e)| vec![p; e as usize]);
        assert_eq!(texts(&ring, &found.collect::<Vec<_>>()), texts(&ring, &expected));
    }
}

#[test]
fn binomials_split_as_theory_says() {
    let ring = over(&AnyRing::integers());
    for n in (1..40).chain([105, 360]) {
        let divisors = |n: usize| (1..=n).filter(|&d| n.is_multiple_of(d)).count();
        assert_eq!(degrees(&ring, &binomial(&ring, n, -1)).len(), divisors(n));
        assert_eq!(degrees(&ring, &binomial(&ring, n, 1)).len(), divisors(2 * n) - divisors(n));
    }
    let shifted = ring.compose(&binomial(&ring, 36, -1), &poly(&ring, &[1, 2])).unwrap();
    assert_eq!(degrees(&ring, &shifted), [1, 1, 2, 2, 2, 4, 6, 6, 12]);
    assert_eq!(degrees(&ring, &binomial(&ring, 12, 4)), [6, 6]);
    assert_eq!(degrees(&ring, &binomial(&ring, 60, -2)), [60]);
    assert_eq!(degrees(&ring, &binomial(&ring, 64, -8)), [64]);
}

#[test]
fn rational_roots_are_all_found() {
    for (base, count) in [(AnyRing::integers(), 21), (AnyRing::rationals(), 61)] {
        let ring = over(&base);
        let f = product(&ring, (-30..=30).map(|k| poly(&ring, &[k, 3])).chain([poly(&ring, &[-2, 0, 1])])).unwrap();
        let found = roots(&ring, &ring.mul(&f, &poly(&ring, &[1, 1])).unwrap()).unwrap();
        assert!(found.len() == count && found.iter().all(|root| base.is_zero(&ring.evaluate(&f, root).unwrap())));
        assert_eq!(degrees(&ring, &f).len(), 62);
    }
}

#[test]
fn algebraic_coefficients_split_further() {
    let rational = over(&AnyRing::rationals());
    let number_field = |coeffs: &[i64]| AnyRing::extension(&rational, &poly(&rational, coeffs), "a").unwrap();
    let gaussian_field = AnyRing::fractions(&AnyRing::gaussians()).unwrap();
    // By PARI/GP's nffactor.
    let cases = [
        (number_field(&[-2, 0, 0, 1]), vec![-4, 0, 0, 0, 0, 0, 1], vec![1, 1, 2, 2]),
        (number_field(&[1, 0, 0, 0, 1]), vec![1, 0, -10, 0, 1], vec![2, 2]),
        (AnyRing::gaussians(), vec![2, 0, 0, 0, 8], vec![1; 4]),
        (gaussian_field, vec![-1, 0, 0, 0, 0, 0, 0, 0, 81], vec![2; 4]),
    ];
    for (base, coeffs, expected) in cases {
        assert_eq!(degrees(&over(&base), &poly(&over(&base), &coeffs)), expected);
    }
}

#[test]
fn square_free_parts_hold_in_small_characteristic() {
    let inner = AnyRing::polynomials(&field(3, 2), "t").unwrap();
    for base in [AnyRing::fractions(&inner).unwrap(), inner] {
        let ring = over(&base);
        let t = ring.constant(base.generators().unwrap().remove(0)).unwrap();
        // x³ + t is irreducible, yet its derivative is zero.
        let parts = [(2, 1, 1), (3, 0, 2), (1, 0, 3), (1, 1, 4), (3, 1, 6), (1, 2, 9)];
        let powers = parts.map(|(degree, c, e)| (ring.add(&binomial(&ring, degree, c), &t).unwrap(), e));
        let found = squarefree(&ring, &expand(&ring, &(base.small(2).unwrap(), powers.to_vec()))).unwrap();
        let shown = |powers: &[(AnyElem, u64)]| powers.iter().map(|(p, e)| (ring.text(p), *e)).collect::<Vec<_>>();
        assert_eq!(shown(&found.1), shown(&powers));
    }
}

#[test]
fn bad_input_is_named() {
    let ring = over(&AnyRing::integers());
    assert!(factor(&ring, &ring.zero()).unwrap_err().to_string().contains("zero"));
    assert!(roots(&ring, &ring.zero()).unwrap_err().to_string().contains("zero"));
    let verdicts = [&[2, 2][..], &[2], &[1], &[], &[-1, -1]].map(|f| is_irreducible(&ring, &poly(&ring, f)).unwrap());
    assert_eq!(verdicts, [false, true, false, false, true]);
    let ring = over(&AnyRing::residues(&10.into()).unwrap());
    assert!(factor(&ring, &poly(&ring, &[2, 7, 1])).unwrap_err().to_string().contains("Zmod(10)"));
}

#[test]
fn p_adic_roots_have_the_digits_that_the_data_fix() {
    let shown = |p: i64, digits, field: bool, coeffs: &[i64]| {
        let base = if field { AnyRing::padic_field } else { AnyRing::padic_integers }(&p.into(), digits).unwrap();
        roots(&over(&base), &poly(&over(&base), coeffs)).map(|found| texts(&base, &found)).unwrap()
    };
    assert_eq!(shown(5, 3, true, &[1, 0, 1]), ["2 + 5 + 2*5^2 + O(5^3)", "3 + 3*5 + 2*5^2 + O(5^3)"]);
    assert_eq!(shown(5, 2, true, &[-1, 5]), ["5^-1 + O(5)"]);
    assert_eq!(shown(5, 2, false, &[-1, 5]), [""; 0]);
    assert_eq!(shown(5, 2, false, &[0, -25, 1]), ["0", "5^2 + O(5^4)"]);
    // A square root loses a digit when p is 2, and a double root loses half of them.
    assert_eq!(shown(2, 6, true, &[-17, 0, 1]).iter().filter(|root| root.ends_with("O(2^5)")).count(), 2);
    assert_eq!(shown(7, 6, true, &[1, -2, 1]), ["1 + O(7^3)"]);
    assert_eq!(shown(7, 6, true, &[-7, 0, 1]), [""; 0]);
}

#[test]
fn p_adic_roots_agree_with_the_rational_ones() {
    let mut rng = Rng::new(3);
    for round in 0..200 {
        let base = AnyRing::padic_field(&[2, 3, 5][round % 3].into(), 4 + round as u64 % 40).unwrap();
        let (integral, ring) = (over(&AnyRing::integers()), over(&base));
        let pairs: Vec<_> = (0..4).map(|_| [rng.below(200) as i64 - 100, 1 + rng.below(9) as i64]).collect();
        let f = product(&integral, pairs.iter().map(|pair| poly(&integral, pair))).unwrap();
        let f = f.get::<Vec<Integer>>().unwrap().iter().map(|c| base.integer(c).unwrap()).collect();
        let found = match roots(&ring, &ring.from_coeffs(f).unwrap()) {
            Err(error) if error.kind() == crate::algebra::ErrorKind::Precision && round % 40 < 10 => continue,
            found => found.unwrap(),
        };
        let exact = pairs.iter().map(|&[a, b]| base.div(&base.small(-a).unwrap(), &base.small(b).unwrap()).unwrap());
        assert!(exact.clone().all(|a| found.iter().any(|b| base.equal(&a, b).unwrap())), "{pairs:?}");
        assert!(found.iter().all(|b| exact.clone().any(|a| base.equal(&a, b).unwrap())), "{pairs:?}");
    }
}

#[test]
fn one_prime_gives_the_factors_that_the_norm_gives() {
    let (rational, mut rng) = (over(&AnyRing::rationals()), Rng::new(4));
    let moduli: [&[i64]; 6] =
        [&[1, 0, 1], &[-2, 0, 0, 1], &[1, 0, -10, 0, 1], &[3, 5, 0, 7], &[-1_000_003, 0, 0, 0, 0, 1], &[1; 7]];
    for modulus in moduli {
        let field = AnyRing::extension(&rational, &poly(&rational, modulus), "a").unwrap();
        let ring = over(&field);
        let mut draw = |degree, size| {
            ring.from_coeffs((0..degree).map(|_| field.sample(&mut rng, size).unwrap()).chain([field.one()]).collect())
                .unwrap()
        };
        let planted =
            [[1, 1, 2], [1, 2, 0], [3, 2, 0]].map(|degrees| product(&ring, degrees.map(|d| draw(d, 4 * d))).unwrap());
        let shifted = ring.taylor_shift(&swinnerton_dyer(&ring, &[2, 3, 5]), &field.generators().unwrap()[0]).unwrap();
        for f in planted.into_iter().chain([shifted, poly(&ring, modulus), binomial(&ring, 6, -4)]) {
            for (part, _) in squarefree(&ring, &f).unwrap().1 {
                let sorted = |factors| texts(&ring, &sorted_by(factors, &|a, b| ring.listing_order(a, b)));
                let expected = algebraic::by_norm(&ring, &part).unwrap();
                assert_eq!(roots(&ring, &part).unwrap().len(), expected.iter().filter(|p| ring.length(p) == 2).count());
                assert_eq!(sorted(split(&ring, &part).unwrap()), sorted(expected));
            }
        }
    }
}

#[test]
fn coefficients_from_the_prime_field_split_as_any_others() {
    let mut rng = Rng::new(5);
    let big = AnyRing::galois_field(&(Integer::ONE.shl(89).unwrap() - Integer::ONE).square().unwrap(), "a").unwrap();
    for base in [field(2, 6), field(2, 30), field(3, 12), field(7, 4), field(1009, 6), big] {
        let (ring, generator) = (over(&base), base.generators().unwrap().remove(0));
        for degree in [2, 3, 4, 6, 12, 13] {
            let coeffs: Vec<_> = (0..degree).map(|_| rng.below(1 << 40) as i64).chain([1]).collect();
            // A shift by the generator takes the coefficients out of the prime field.
            let (f, shifted) = (poly(&ring, &coeffs), |f: &AnyElem| ring.taylor_shift(f, &generator).unwrap());
            assert_eq!(degrees(&ring, &f), degrees(&ring, &shifted(&f)));
            assert!(factor(&ring, &shifted(&f)).unwrap().1.iter().all(|(p, _)| has_no_factor(&ring, p)));
            assert_eq!(is_irreducible(&ring, &f).unwrap(), has_no_factor(&ring, &f));
            let found = roots(&ring, &f).unwrap();
            assert_eq!(found.len(), roots(&ring, &shifted(&f)).unwrap().len());
            assert!(found.iter().all(|root| base.is_zero(&ring.evaluate(&f, root).unwrap())));
        }
    }
}

#[test]
fn few_and_many_factors_of_one_degree_are_found() {
    let mut rng = Rng::new(6);
    let big = AnyRing::galois_field(&(Integer::ONE.shl(89).unwrap() - Integer::ONE).square().unwrap(), "a").unwrap();
    for base in [field(257, 1), field(65_537, 1), field(2, 30), field(3, 12), field(65_537, 3), big] {
        let ring = over(&base);
        for (degree, count) in [(2, 2), (3, 4), (2, 5), (2, 9)] {
            let mut planted = Vec::new();
            while planted.len() < count {
                let coeffs = (0..degree).map(|_| base.random(&mut rng).unwrap()).chain([base.one()]);
                let candidate = ring.from_coeffs(coeffs.collect()).unwrap();
                planted.extend(is_irreducible(&ring, &candidate).unwrap().then_some(candidate));
            }
            let sorted = |factors| texts(&ring, &sorted_by(factors, &|a, b| ring.listing_order(a, b)));
            assert_eq!(sorted(split(&ring, &product(&ring, planted.clone()).unwrap()).unwrap()), sorted(planted));
        }
    }
}
