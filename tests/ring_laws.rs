//! One suite of laws over every ring and several towers.

use std::panic::{AssertUnwindSafe, catch_unwind};

use alg::algebra::dynamic::{AnyElem, AnyRing};
use alg::algebra::integer::Integer;
use alg::algebra::matrix::Matrix;
use alg::algebra::modular::{BigResidues, WordResidues};
use alg::algebra::poly::{PolyRing, Univariate};
use alg::algebra::random::Rng;
use alg::algebra::{Euclidean, GcdDomain, Result, Ring, laws};

fn z() -> AnyRing {
    AnyRing::integers()
}

fn q() -> AnyRing {
    AnyRing::rationals()
}

/// 2^exponent + offset
fn near_power(exponent: u64, offset: i64) -> Result<Integer> {
    Ok(Integer::ONE.shl(exponent)? + Integer::from(offset))
}

fn gf(p: u64) -> Result<AnyRing> {
    AnyRing::prime_field(&p.into())
}

fn zmod(m: u64) -> Result<AnyRing> {
    AnyRing::residues(&m.into())
}

fn galois(p: u64, k: u64) -> Result<AnyRing> {
    AnyRing::galois_field(&Integer::from(p).pow(k)?, "a")
}

fn poly(base: &AnyRing, name: &str) -> Result<AnyRing> {
    AnyRing::polynomials(base, name)
}

fn sparse(base: &AnyRing) -> Result<AnyRing> {
    AnyRing::sparse_polynomials(base, &["u".into(), "v".into(), "w".into()])
}

fn functions(base: &AnyRing, name: &str) -> Result<AnyRing> {
    AnyRing::fractions(&poly(base, name)?)
}

type Modulo = fn(&AnyRing, &<AnyRing as Ring>::Elem, &str) -> Result<AnyRing>;

fn modulo(construct: Modulo, base: &AnyRing, coeffs: &[i64]) -> Result<AnyRing> {
    let polys = poly(base, "m")?;
    construct(&polys, &polys.from_coeffs(coeffs.iter().map(|&c| base.small(c)).collect::<Result<_>>()?)?, "r")
}

macro_rules! lawful {
    ($($name:ident: $ring:expr;)*) => {
        $(#[test]
        fn $name() -> Result<()> {
            laws::check(&$ring)
        })*

        fn all_rings() -> Result<Vec<AnyRing>> {
            Ok(vec![$($ring),*])
        }
    };
}

lawful! {
    integers: z();
    rationals: q();
    gaussians: AnyRing::gaussians();
    gaussian_rationals: AnyRing::fractions(&AnyRing::gaussians())?;
    zero_ring: zmod(1)?;
    small_residues: zmod(12)?;
    largest_word_residues: zmod(u64::MAX)?;
    big_residues: AnyRing::residues(&near_power(64, 0)?)?;
    two_elements: gf(2)?;
    word_field: gf(u64::MAX - 58)?;
    big_field: AnyRing::prime_field(&near_power(127, -1)?)?;
    zech_field: galois(3, 4)?;
    binary_field: galois(2, 70)?;
    small_binary_field: galois(2, 20)?;
    long_binary_field: galois(2, 200)?;
    long_ternary_field: galois(3, 70)?;
    small_zech_field: galois(2, 3)?;
    polynomials_over_a_word_field: poly(&gf(u64::MAX - 58)?, "x")?;
    polynomials_over_a_big_field: poly(&AnyRing::prime_field(&near_power(521, -1)?)?, "x")?;
    sparse_in_two_variables: AnyRing::sparse_polynomials(&z(), &["u".into(), "v".into()])?;
    ternary_field: galois(3, 20)?;
    extension_of_a_word_field: galois(1_000_003, 3)?;
    padic_numbers: AnyRing::padic_field(&5.into(), 6)?;
    dyadic_integers: AnyRing::padic_integers(&2.into(), 70)?;
    integer_polynomials: poly(&z(), "x")?;
    rational_polynomials: poly(&q(), "x")?;
    binary_polynomials: poly(&gf(2)?, "x")?;
    polynomials_with_zero_divisors: poly(&zmod(8)?, "x")?;
    polynomials_over_the_zero_ring: poly(&zmod(1)?, "x")?;
    gaussian_polynomials: poly(&AnyRing::gaussians(), "x")?;
    nested_polynomials: poly(&poly(&z(), "x")?, "y")?;
    padic_polynomials: poly(&AnyRing::padic_field(&5.into(), 10)?, "x")?;
    rational_functions: functions(&q(), "x")?;
    functions_over_a_prime_field: functions(&gf(3)?, "t")?;
    polynomials_over_a_function_field: poly(&functions(&galois(3, 2)?, "t")?, "x")?;
    sparse_over_z: sparse(&z())?;
    sparse_over_q: sparse(&q())?;
    sparse_over_a_small_field: sparse(&gf(2)?)?;
    sparse_over_an_extension: sparse(&galois(2, 3)?)?;
    sparse_with_zero_divisors: sparse(&zmod(6)?)?;
    functions_of_several_variables: AnyRing::fractions(&sparse(&z())?)?;
    factored_in_one_variable: AnyRing::factored(&poly(&z(), "x")?)?;
    factored_in_several_variables: AnyRing::factored(&sparse(&gf(101)?)?)?;
    quotient_of_z: modulo(AnyRing::quotient, &z(), &[-1, 0, 0, 1])?;
    quotient_of_residues: modulo(AnyRing::quotient, &zmod(9)?, &[1, 0, 1])?;
    number_field: modulo(AnyRing::extension, &q(), &[-2, 0, 0, 1])?;
    polynomials_over_a_number_field: poly(&modulo(AnyRing::extension, &q(), &[-2, 0, 1])?, "x")?;
    extension_of_an_extension: modulo(AnyRing::extension, &galois(2, 2)?, &[1, 1, 0, 1])?;
    power_series: AnyRing::series(&z(), "x", 8)?;
    laurent_series: AnyRing::series(&q(), "x", 8)?;
    series_over_gaussian_rationals: AnyRing::series(&AnyRing::fractions(&AnyRing::gaussians())?, "x", 5)?;
    series_over_padics: AnyRing::series(&AnyRing::padic_field(&3.into(), 8)?, "x", 4)?;
    polynomials_over_series: poly(&AnyRing::series(&gf(7)?, "t", 5)?, "x")?;
    counted_integers: AnyRing::counted(&z());
    polynomials_over_a_counted_field: poly(&AnyRing::counted(&gf(101)?), "x")?;
}

#[test]
fn coefficients_are_reduced_and_a_prime_modulus_makes_a_field() -> Result<()> {
    let polys = PolyRing::new(WordResidues::new(7)?, "x");
    assert_eq!(polys.from_coeffs(vec![8, 7])?, [1]);
    assert_eq!(polys.gcd(&vec![6, 0, 1], &vec![1, 2, 1])?, [1, 1]);
    let polys = PolyRing::new(BigResidues::new(&7.into())?, "x");
    let of = |coeffs: &[i64]| polys.from_coeffs(coeffs.iter().map(|&c| c.into()).collect());
    assert_eq!(polys.gcd(&of(&[-1, 0, 1, 14])?, &of(&[1, 2, 8])?)?, of(&[1, 1])?);
    let any = poly(&gf(7)?, "x")?;
    assert!(any.is_one(&any.from_coeffs(vec![AnyElem::new(8u64), AnyElem::new(7u64)])?));
    Ok(())
}

/// It may be taken for an element, if it looks like one.
#[test]
fn the_element_of_another_ring_causes_no_panic() -> Result<()> {
    let (rings, mut rng, mut panics) = (all_rings()?, Rng::new(1), Vec::new());
    for (ring, other) in rings.iter().flat_map(|ring| rings.iter().map(move |other| (ring, other))) {
        let (a, b) = (other.sample(&mut rng, 3)?, ring.sample(&mut rng, 3)?);
        let attempt = || {
            for (a, b) in [(&a, &b), (&b, &a)] {
                let _ = (ring.add(a, b), ring.sub(a, b), ring.mul(a, b), ring.div(a, b), ring.neg(a), ring.text(a));
                let _ = (ring.pow(a, &3.into()), ring.equal(a, b), ring.div_rem(a, b), ring.is_unit(a), ring.deriv(a));
                let _ = (ring.evaluate(a, b), ring.addmul(&mut a.clone(), a, b), ring.embed(a.clone()));
                let _ = Matrix::from_rows(vec![vec![a.clone(), b.clone()]; 2]).map(|m| (m.det(ring), m.rank(ring)));
            }
        };
        if catch_unwind(AssertUnwindSafe(attempt)).is_err() {
            panics.push(format!("{other} in {ring}"));
        }
    }
    assert!(panics.is_empty(), "{panics:#?}");
    assert!(gf(7)?.add(&gf(101)?.small(100)?, &gf(7)?.one()).is_err());
    Ok(())
}
