use std::hash::Hasher;

use super::gcd::{self, extended};
use super::{Coefficients, Crossovers, PolyRing, RationalPolys, Univariate, cyclotomic, mul, resultant};
use crate::algebra::delegate::delegate;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::{Category, Domain, ErrorKind, Euclidean, GcdDomain, Result, Ring, laws};

/// A ring without its fast paths, and with these crossovers.
#[derive(Clone, Debug)]
pub(super) struct Plain<R>(pub R, pub Crossovers);

impl<R: Ring> Ring for Plain<R> {
    type Elem = R::Elem;
    delegate! { |ring| ring.0;
        fn category() -> Category;
        fn characteristic() -> Integer;
        fn is_exact() -> bool;
        fn zero() -> R::Elem;
        fn one() -> R::Elem;
        fn integer(n: &Integer) -> Result<R::Elem>;
        fn is_zero(a: &R::Elem) -> bool;
        fn equal(a: &R::Elem, b: &R::Elem) -> Result<bool>;
        fn neg(a: &R::Elem) -> Result<R::Elem>;
        fn add(a: &R::Elem, b: &R::Elem) -> Result<R::Elem>;
        fn sub(a: &R::Elem, b: &R::Elem) -> Result<R::Elem>;
        fn mul(a: &R::Elem, b: &R::Elem) -> Result<R::Elem>;
        fn dot(a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem>;
        fn try_div(a: &R::Elem, b: &R::Elem) -> Result<Option<R::Elem>>;
        fn text(a: &R::Elem) -> Result<Text>;
        fn sample(rng: &mut Rng, size: u32) -> Result<R::Elem>;
        fn hash(a: &R::Elem, state: &mut dyn Hasher);
    }
}

impl<R: Domain> Domain for Plain<R> {}

impl<R: GcdDomain> GcdDomain for Plain<R> {
    delegate! { |ring| ring.0;
        fn gcd(a: &R::Elem, b: &R::Elem) -> Result<R::Elem>;
        fn normalizing_unit(a: &R::Elem) -> Result<R::Elem>;
    }
}

impl<R: Euclidean> Euclidean for Plain<R> {
    delegate!(|ring| ring.0;
        fn div_rem(a: &R::Elem, b: &R::Elem) -> Result<(R::Elem, R::Elem)>;
    );
}

impl<R: Euclidean> Coefficients for Plain<R> {
    fn crossovers(&self) -> Crossovers {
        self.1
    }
}

fn small(ring: &AnyRing, coeffs: &[i64]) -> Result<AnyElem> {
    ring.from_coeffs(coeffs.iter().map(|&c| ring.coefficient_ring().small(c)).collect::<Result<_>>()?)
}

fn over(base: &AnyRing) -> Result<AnyRing> {
    AnyRing::polynomials(base, "x")
}

fn bases() -> Result<Vec<AnyRing>> {
    let (integers, rationals, seven) = (AnyRing::integers(), AnyRing::rationals(), AnyRing::prime_field(&7.into())?);
    let mut bases = vec![AnyRing::gaussians(), AnyRing::fractions(&AnyRing::gaussians())?];
    for field in [&rationals, &seven] {
        let polys = AnyRing::polynomials(field, "t")?;
        bases.extend([
            AnyRing::extension(&polys, &small(&polys, &[-2, 0, 0, 1])?, "a")?,
            AnyRing::fractions(&polys)?,
            polys,
        ]);
    }
    bases.extend([
        AnyRing::polynomials(&integers, "t")?,
        AnyRing::sparse_polynomials(&integers, &["s".into(), "t".into()])?,
    ]);
    for modulus in [1, 4, 12, 3u128 << 70] {
        bases.push(AnyRing::residues(&modulus.into())?);
    }
    bases.extend([AnyRing::prime_field(&2.into())?, AnyRing::prime_field(&((1u128 << 127) - 1).into())?]);
    bases.extend([integers, rationals, seven]);
    Ok(bases)
}

/// Exactly this many coefficients.
fn random<R: Ring>(base: &R, rng: &mut Rng, length: usize) -> Result<Vec<R::Elem>> {
    let mut coeffs = (0..length).map(|_| base.sample(rng, 1)).collect::<Result<Vec<_>>>()?;
    if let Some(lead) = coeffs.last_mut().filter(|lead| base.may_be_zero(lead)) {
        *lead = base.one();
    }
    Ok(coeffs)
}

#[test]
fn polynomial_rings_keep_the_laws() -> Result<()> {
    let inexact = [AnyRing::padic_field(&5.into(), 8)?, AnyRing::padic_integers(&2.into(), 9)?];
    bases()?.iter().chain(&inexact).try_for_each(|base| laws::check(&over(base)?))
}

#[test]
fn fast_methods_agree_with_classical_ones_at_any_crossover() -> Result<()> {
    let mut rng = Rng::new(5);
    for round in 0..150 {
        let base = AnyRing::prime_field(&[2, 3, 101][round % 3].into())?;
        let mut cutoff = || 2 + rng.below(8) as usize;
        let crossovers =
            Crossovers { karatsuba: cutoff(), split_division: cutoff(), newton: 2 * cutoff(), half_gcd: cutoff() };
        let [fast, slow] = [crossovers, Crossovers::NEVER].map(|at| PolyRing::new(Plain(base.clone(), at), "x"));
        let lengths = [rng.below(70), 1 + rng.below(40), rng.below(20)].map(|length| length as usize);
        let (a, b, bound) = (random(&base, &mut rng, lengths[0])?, random(&base, &mut rng, lengths[1])?, lengths[2]);
        assert!(slow.equal(&fast.mul(&a, &b)?, &slow.mul(&a, &b)?)?);
        assert!(slow.equal(&fast.quo(&a, &b)?, &slow.quo(&a, &b)?)?);
        assert!(slow.equal(&fast.reduce(a.clone(), &fast.reducer(&b)?)?, &slow.rem(&a, &b)?)?);
        assert!(slow.equal(&fast.gcd(&a, &b)?, &slow.gcd(&a, &b)?)?);
        assert!(base.equal(&fast.resultant(&a, &b)?, &slow.resultant(&a, &b)?)?);
        for (found, expected) in fast.partial_euclid(&a, &b, bound)?.iter().zip(slow.partial_euclid(&a, &b, bound)?) {
            assert!(slow.equal(&found.r, &expected.r)? && slow.equal(&found.s, &expected.s)?);
            assert!(slow.equal(&found.t, &expected.t)?);
        }
    }
    Ok(())
}

#[test]
fn towers_agree_with_generic_methods() -> Result<()> {
    let mut rng = Rng::new(6);
    for base in bases()?.iter().filter(|base| !base.is_zero(&base.one())) {
        let (ring, plain) = (PolyRing::new(base.clone(), "x"), Plain(base.clone(), Crossovers::NEVER));
        let (a, b) = (random(base, &mut rng, 20)?, random(base, &mut rng, 17)?);
        assert!(ring.equal(&base.poly_mul_range(&a, &b, 3..30)?, &mul::classical(base, &a, &b, 3..30)?)?, "{base}");
        let (a, b, c) = (random(base, &mut rng, 4)?, random(base, &mut rng, 3)?, random(base, &mut rng, 3)?);
        let sylvester = resultant::sylvester(base, &b, &a)?;
        assert!(base.equal(&ring.resultant(&b, &a)?, &sylvester.det_berkowitz(base)?)?, "{base}");
        // b² − 4ac.
        let expected = base.sub(&base.mul(&c[1], &c[1])?, &base.mul(&base.small(4)?, &base.mul(&c[0], &c[2])?)?)?;
        assert!(base.equal(&ring.discriminant(&c)?, &expected)?, "{base}");
        let (q, r) = ring.pseudo_divrem(&a, &b)?;
        assert!(ring.equal(&ring.add(&ring.mul(&q, &b)?, &r)?, &ring.scale(&a, &base.mul(&b[2], &b[2])?)?)?, "{base}");
        if base.category() >= Category::GcdDomain {
            let (a, b) = (ring.mul(&a, &c)?, ring.mul(&b, &c)?);
            let [g, left, _] = ring.gcd_cofactors(&a, &b)?;
            assert!(ring.equal(&g, &gcd::subresultant(&plain, &a, &b)?)?, "{base}");
            assert!(ring.equal(&ring.mul(&g, &left)?, &a)?, "{base}");
        }
    }
    Ok(())
}

#[test]
fn lifted_padic_products_have_the_classical_digits() -> Result<()> {
    let (base, mut rng) = (AnyRing::padic_field(&3.into(), 6)?, Rng::new(7));
    let ring = PolyRing::new(base.clone(), "x");
    for _ in 0..20 {
        let mut draw = |_| base.sub(&base.sample(&mut rng, 3)?, &base.sample(&mut rng, 1)?);
        let (a, b) =
            ((0..12).map(&mut draw).collect::<Result<Vec<_>>>()?, (0..9).map(draw).collect::<Result<Vec<_>>>()?);
        assert_eq!(
            ring.text(&base.poly_mul_range(&a, &b, 0..20)?)?,
            ring.text(&mul::classical(&base, &a, &b, 0..20)?)?
        );
    }
    Ok(())
}

#[test]
fn division_is_right_among_zero_divisors() -> Result<()> {
    let mut rng = Rng::new(8);
    for modulus in [4u128, 6, 72, 15 << 66].map(Integer::from) {
        let base = AnyRing::residues(&modulus)?;
        let ring = over(&base)?;
        for _ in 0..60 {
            let coeffs: Vec<_> = (0..3).map(|_| [0, 1, 2, 3, 4, 6, 10, 30][rng.below(8) as usize]).collect();
            let (q, b) = (ring.from_coeffs(random(&base, &mut rng, 4)?)?, small(&ring, &coeffs)?);
            // McCoy: b is a zero divisor exactly when a constant kills it.
            let regular =
                gcd::content_with(&Integers, &modulus, &coeffs.iter().map(|&c| c.into()).collect::<Vec<_>>())?.is_one();
            match ring.try_div(&ring.mul(&q, &b)?, &b)? {
                Some(found) => assert!(regular && ring.equal(&found, &q)?),
                None => assert!(!regular),
            }
            let multiple = ring.mul(&q, &b)?;
            assert!(ring.divides(&b, &multiple)?);
            assert_eq!(ring.divides(&b, &ring.add(&multiple, &ring.one())?)?, ring.is_unit(&b)?);
            assert_eq!(ring.is_unit(&b)?, ring.try_div(&ring.one(), &b)?.is_some());
        }
    }
    let ring = over(&AnyRing::residues(&8.into())?)?;
    assert_eq!(ring.text(&ring.inv(&small(&ring, &[1, 2])?)?)?.string, "4*x^2 + 6*x + 1");
    Ok(())
}

#[test]
fn rational_polynomials_agree_with_polynomials_of_rationals() -> Result<()> {
    let (base, mut rng) = (AnyRing::rationals(), Rng::new(9));
    let (packed, plain) = (over(&base)?, PolyRing::new(base.clone(), "x"));
    for length in [1, 2, 5, 10, 36] {
        let (a, b) = (random(&base, &mut rng, length + 2)?, random(&base, &mut rng, length.min(10))?);
        let (p, q, point) = (packed.from_coeffs(a.clone())?, packed.from_coeffs(b.clone())?, &a[length + 1]);
        let same = |found: AnyElem, expected: Vec<AnyElem>| packed.equal(&found, &packed.from_coeffs(expected)?);
        assert!(same(packed.mul_low(&p, &q, 4)?, plain.mul_low(&a, &b, 4)?)?);
        assert!(
            same(packed.rem(&p, &q)?, plain.rem(&a, &b)?)? && same(packed.quo(&packed.mul(&p, &q)?, &q)?, a.clone())?
        );
        assert!(same(packed.integral(&p)?, plain.integral(&a)?)? && same(packed.deriv(&p)?, plain.deriv(&a)?)?);
        assert!(same(packed.taylor_shift(&p, point)?, plain.taylor_shift(&a, point)?)?);
        let (reversed, plain_reversed) = (packed.reverse(&q, b.len())?, plain.reverse(&b, b.len())?);
        assert!(same(packed.div_series(&p, &reversed, 13)?, plain.div_series(&a, &plain_reversed, 13)?)?);
        assert!(base.equal(&packed.evaluate(&p, point)?, &plain.evaluate(&a, point)?)?);
        assert!(base.equal(&packed.resultant(&p, &q)?, &plain.resultant(&a, &b)?)?);
        assert!(base.equal(&packed.discriminant(&q)?, &plain.discriminant(&b)?)?);
    }
    Ok(())
}

#[test]
fn modular_cofactors_are_those_of_euclid() -> Result<()> {
    let (ring, mut rng) = (RationalPolys::new("x"), Rng::new(10));
    for _ in 0..10 {
        let common = ring.sample(&mut rng, 3)?;
        let (a, b) = (ring.mul(&ring.sample(&mut rng, 14)?, &common)?, ring.mul(&ring.sample(&mut rng, 14)?, &common)?);
        assert_eq!(ring.xgcd_modular(&a, &b)?, extended::xgcd(&ring, &a, &b)?);
    }
    Ok(())
}

#[test]
fn squares_have_roots() -> Result<()> {
    let mut rng = Rng::new(11);
    for base in
        [AnyRing::integers(), AnyRing::rationals(), AnyRing::prime_field(&2.into())?, AnyRing::prime_field(&13.into())?]
    {
        let ring = over(&base)?;
        for length in [2, 3, 8, 70] {
            let a = ring.from_coeffs(random(&base, &mut rng, length)?)?;
            let square = ring.mul(&a, &a)?;
            let root = ring.sqrt(&square)?.unwrap_or_else(|| ring.zero());
            assert!(ring.equal(&root, &a)? || ring.equal(&root, &ring.neg(&a)?)?);
            assert!(!ring.is_square(&ring.shift_up(&square, 1)?)?);
            assert!(length < 3 || !ring.is_square(&ring.add(&square, &ring.variable()?)?)?);
        }
    }
    Ok(())
}

#[test]
fn cyclotomic_polynomials_multiply_to_a_binomial() -> Result<()> {
    let ring = PolyRing::new(Integers, "x");
    for n in [1usize, 2, 4, 9, 30, 105, 360] {
        let factors =
            (1..=n).filter(|d| n % d == 0).map(|d| cyclotomic(&ring, &d.into())).collect::<Result<Vec<_>>>()?;
        assert_eq!(crate::algebra::product(&ring, factors)?, ring.sub(&ring.monomial(Integer::ONE, n)?, &ring.one())?);
    }
    Ok(())
}

#[test]
fn powers_that_cannot_fit_are_refused() -> Result<()> {
    for (base, coeffs, exponent) in [
        (AnyRing::integers(), [1, 1], 1u128 << 24),
        (AnyRing::gaussians(), [1, 1], 1 << 24),
        (AnyRing::rationals(), [0, 1], 1 << 70),
        (AnyRing::prime_field(&7.into())?, [1, 1], 1 << 40),
    ] {
        let ring = over(&base)?;
        let outcome = ring.pow(&small(&ring, &coeffs)?, &exponent.into());
        assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::TooLarge));
    }
    let ring = over(&AnyRing::residues(&4.into())?)?;
    assert!(ring.is_one(&ring.pow(&small(&ring, &[1, 2])?, &(1u128 << 70).into())?));
    Ok(())
}
