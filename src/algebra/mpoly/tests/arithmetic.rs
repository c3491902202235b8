use super::{galois, given, names, prime_field, random, ring};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::mpoly::mul::Method;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, homogeneous_value};
use crate::algebra::random::Rng;
use crate::algebra::{ErrorKind, Euclidean, Result, Ring, laws};

/// Every product of two terms, sorted.
fn classical<R: Scalars>(ring: &SparseRing<R>, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
    let mut terms = Vec::new();
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        let exponents = a.exponents(i).iter().zip(b.exponents(j)).map(|(a, b)| a + b).collect();
        terms.push((ring.base.mul(&a.coeffs[i], &b.coeffs[j])?, exponents));
    }
    ring.sum_of_terms(terms)
}

fn check_methods<R: Scalars>(base: R, bits: [u64; 2]) -> Result<()> {
    let mut rng = Rng::new(bits[0]);
    for (vars, degree, terms) in
        [(2, 6, 30), (3, 2, 4), (4, 3, 40), (16, 9, 12), (40, 3, 9), (9, 1 << 40, 7), (1, 40, 20)]
    {
        let ring = ring(base.clone(), vars);
        let (a, b) =
            (random(&ring, &mut rng, terms, degree, bits[0])?, random(&ring, &mut rng, terms / 2, degree, bits[1])?);
        let expected = classical(&ring, &a, &b)?;
        let windows = if degree < 100 { vars.min(3) } else { 0 };
        let dense =
            [Method::Dense, Method::Interpolation].into_iter().take(1 + usize::from(R::LIFTS)).filter(|_| vars <= 4);
        for method in (1..=windows).map(Method::Array).chain([Method::Heap]).chain(dense).map(Some).chain([None]) {
            assert!(
                ring.equal(&ring.product(&a, &b, method)?, &expected)?,
                "{method:?}, {vars} variables, {bits:?} bits"
            );
        }
        if a.is_empty() || b.len() < 2 || ring.category() == crate::algebra::Category::Ring {
            continue;
        }
        for window in (0..=windows).map(Some).chain([None]) {
            let quotient = ring.quotient_in_domain(&expected, &b, window)?;
            assert!(ring.equal(&quotient.unwrap_or(ring.zero()), &a)?, "{window:?}, {vars} variables, {bits:?} bits");
            let off = ring.add(&expected, &ring.term(base.one(), &expected.exponents(expected.len() / 2)))?;
            assert!(ring.quotient_in_domain(&off, &b, window)?.is_none());
        }
    }
    Ok(())
}

#[test]
fn products_and_quotients_agree_with_the_classical_method() -> Result<()> {
    for bits in [[3, 3], [29, 30], [31, 31], [61, 62], [63, 63], [64, 1], [64, 64], [5, 200], [640, 128], [1700, 1600]]
    {
        check_methods(Integers, bits)?;
    }
    for p in [2, 101, (1 << 31) - 1, (1 << 61) - 1, u64::MAX - 58] {
        check_methods(prime_field(p), [64, 64])?;
    }
    for m in [6, 1 << 32, 1 << 63, u64::MAX] {
        check_methods(WordResidues::ring(m)?, [64, 64])?;
    }
    check_methods(galois(9)?, [2, 2])
}

#[test]
fn dense_products_are_right_at_every_width() -> Result<()> {
    let ring = ring(Integers, 3);
    let f =
        ring.pow(&given(&ring, &[(1, &[1, 0, 0]), (1, &[0, 1, 0]), (1, &[0, 0, 1]), (1, &[0, 0, 0])])?, &4.into())?;
    for bits in 40..260 {
        // Equal coefficients make the bound on the product's nearly sharp.
        let a = f.map(&Integers, |_| Ok(Integer::ONE.shl(bits)? - Integer::ONE))?;
        let b = ring.scale(&a, &(if bits % 3 == 0 { 2 } else { -1 }).into())?;
        assert!(
            ring.equal(
                &ring.product(&a, &b, Some(Method::Interpolation))?,
                &ring.product(&a, &b, Some(Method::Heap))?
            )?
        );
    }
    Ok(())
}

#[test]
fn a_product_in_pieces_is_whole() -> Result<()> {
    let mut rng = Rng::new(2);
    for (vars, degree) in [(3, 30), (20, 3)] {
        let ring = ring(Integers, vars);
        let (a, b) = (random(&ring, &mut rng, 250, degree, 20)?, random(&ring, &mut rng, 250, degree, 20)?);
        let expected = classical(&ring, &a, &b)?;
        for method in [Method::Heap, Method::Array(1)] {
            assert!(ring.equal(&ring.product(&a, &b, Some(method))?, &expected)?);
        }
    }
    Ok(())
}

#[test]
fn a_quotient_may_have_far_larger_coefficients_than_the_dividend() -> Result<()> {
    let ring = ring(Integers, 2);
    let power = |n| ring.pow(&given(&ring, &[(1, &[n, 0]), (-1, &[0, n])])?, &30.into());
    let quotient = ring.div(&power(50)?, &power(1)?)?;
    assert!(Integers.bits(&quotient.coeffs) > 128 && ring.equal(&ring.mul(&quotient, &power(1)?)?, &power(50)?)?);
    Ok(())
}

fn check_powers<R: Scalars>(base: R) -> Result<()> {
    let mut rng = Rng::new(3);
    for (vars, degree, terms, n) in
        [(2, 5, 2, 40), (3, 9, 4, 9), (2, 2, 9, 12), (5, 1, 6, 5), (1, 3, 4, 33), (2, 3, 1, 7)]
    {
        let ring = ring(base.clone(), vars);
        let f = random(&ring, &mut rng, terms, degree, 3)?;
        let expected = (0..n).try_fold(ring.one(), |power, _| ring.mul(&power, &f))?;
        assert!(ring.equal(&ring.pow(&f, &n.into())?, &expected)?);
        if ring.category() > crate::algebra::Category::Ring && f.len() > 1 {
            let square = ring.mul(&f, &f)?;
            let root = ring.sqrt(&square)?.unwrap_or(ring.zero());
            assert!(ring.equal(&ring.mul(&root, &root)?, &square)?);
            assert!(ring.sqrt(&ring.add(&square, &ring.times_power(ring.one(), 0, 1)?)?)?.is_none());
        }
    }
    Ok(())
}

#[test]
fn powers_are_repeated_products_and_squares_have_roots() -> Result<()> {
    check_powers(Integers)?;
    check_powers(galois(4)?)?;
    check_powers(WordResidues::ring(12)?)?;
    [2, 7, 101].into_iter().try_for_each(|p| check_powers(prime_field(p)))
}

#[test]
fn exponents_widen_and_never_wrap() -> Result<()> {
    let ring = ring(Integers, 3);
    let f = given(&ring, &[(1, &[0, 1 << 63, 1]), (1, &[1, 0, 0])])?;
    let g = given(&ring, &[(1, &[0, (1 << 63) - 1, 0]), (1, &[0, 0, 0])])?;
    let product = ring.mul(&f, &g)?;
    assert_eq!(product.degrees()[..], [1, u64::MAX, 1]);
    assert!(ring.equal(&ring.div(&product, &g)?, &f)?);
    assert_eq!(ring.mul(&f, &f).map_err(|error| error.kind()).err(), Some(ErrorKind::TooLarge));
    let sum = given(&ring, &[(1, &[1, 0, 0]), (1, &[0, 1, 0])])?;
    assert_eq!(ring.pow(&sum, &1_000_000_000.into()).map_err(|error| error.kind()).err(), Some(ErrorKind::TooLarge));
    let binary = super::ring(prime_field(2), 2);
    assert_eq!(binary.pow(&given(&binary, &[(1, &[1, 0]), (1, &[0, 1])])?, &(1u64 << 40).into())?.len(), 2);
    Ok(())
}

#[test]
fn the_remainder_by_a_linear_divisor_is_a_value() -> Result<()> {
    let (ring, mut rng) = (ring(Integers, 16), Rng::new(4));
    let f = random(&ring, &mut rng, 60, 1, 9)?;
    let f = ring.add(
        &ring.times_power(f.clone(), 0, 40)?,
        &(0..40).try_fold(ring.zero(), |sum, k| ring.add(&sum, &ring.times_power(f.clone(), 0, k)?))?,
    )?;
    let value = ring.times_power(ring.small(-2)?, 15, 9)?;
    let divisor = ring.sub(&ring.times_power(ring.one(), 0, 1)?, &value)?;
    let (quotient, remainder) = ring.div_rem(&f, &divisor)?;
    assert!(ring.equal(&remainder, &homogeneous_value(&ring, &ring.coefficients_in(&f, 0), &value, None)?)?);
    assert!(ring.equal(&ring.add(&ring.mul(&quotient, &divisor)?, &remainder)?, &f)?);
    assert!(ring.div_rem(&f, &value).is_err());
    Ok(())
}

#[test]
fn a_unit_may_have_nilpotent_terms() -> Result<()> {
    let ring = ring(WordResidues::ring(8)?, 2);
    let unit = given(&ring, &[(2, &[1, 0]), (4, &[0, 1]), (3, &[0, 0])])?;
    assert!(ring.is_unit(&unit)? && ring.is_one(&ring.mul(&unit, &ring.inv(&unit)?)?));
    assert!(!ring.is_unit(&given(&ring, &[(1, &[1, 0]), (3, &[0, 0])])?)?);
    Ok(())
}

#[test]
fn laws_hold() -> Result<()> {
    let z = AnyRing::integers();
    let fields =
        [AnyRing::rationals(), AnyRing::prime_field(&2.into())?, AnyRing::prime_field(&101.into())?, galois(9)?];
    let others = [AnyRing::residues(&12.into())?, AnyRing::residues(&1.into())?, AnyRing::gaussians()];
    for base in fields.iter().chain(&others).chain([&z, &AnyRing::polynomials(&z, "t")?]) {
        laws::check(&AnyRing::sparse_polynomials(base, &names(3))?)?;
    }
    let plane = AnyRing::sparse_polynomials(&z, &names(2))?;
    laws::check(&AnyRing::fractions(&plane)?)?;
    laws::check(&AnyRing::polynomials(&plane, "t")?)
}
