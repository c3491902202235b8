use std::hash::{DefaultHasher, Hasher};

use super::common::GCDS;
use super::{Effort, Factored, FactoredRing, determinant};
use crate::algebra::dynamic::{AnyElem, AnyRing, pack_all};
use crate::algebra::fraction::FractionField;
use crate::algebra::random::Rng;
use crate::algebra::{Result, Ring, laws};

const EFFORTS: [Effort; 3] = [Effort::Identity, Effort::Division, Effort::Gcd];

fn over(base: &AnyRing) -> Result<AnyRing> {
    AnyRing::factored(&AnyRing::sparse_polynomials(base, &["x".into(), "y".into()])?)
}

/// The sum of the terms c·x^i·y^j.
fn poly(ring: &FactoredRing, terms: &[(i64, i32, i32)]) -> Result<Factored> {
    let [x, y] = [0, 1].map(|var| ring.whole(ring.powers_of_factor(&ring.variables[var])));
    terms.iter().try_fold(ring.zero(), |sum, &(c, i, j)| {
        let monomial = ring.mul(&ring.pow(&x, &i.into())?, &ring.pow(&y, &j.into())?)?;
        ring.add(&sum, &ring.mul(&ring.small(c)?, &monomial)?)
    })
}

fn hash(ring: &FactoredRing, f: &Factored) -> u64 {
    let mut state = DefaultHasher::new();
    ring.hash(f, &mut state);
    state.finish()
}

/// The value in the plain fraction field, after a check that nothing cancels.
fn plain(ring: &FactoredRing, field: &AnyRing, f: &Factored) -> Result<AnyElem> {
    let (numer, denom) = (ring.numerator(f)?, ring.denominator(f)?);
    assert!(ring.of.is_one(&crate::algebra::GcdDomain::gcd(&ring.of, &numer, &denom)?), "{}", ring.text(f)?);
    field.div(&ring.of.to_fraction(field, &numer)?, &ring.of.to_fraction(field, &denom)?)
}

#[test]
fn laws_hold() -> Result<()> {
    let (z, f3) = (AnyRing::integers(), AnyRing::prime_field(&3.into())?);
    for base in [&z, &AnyRing::rationals(), &f3, &AnyRing::gaussians(), &AnyRing::polynomials(&z, "t")?] {
        laws::check(&over(base)?)?;
        laws::check(&AnyRing::factored(&AnyRing::polynomials(base, "x")?)?)?;
    }
    laws::check(&AnyRing::polynomials(&AnyRing::factored(&AnyRing::polynomials(&f3, "x")?)?, "t")?)
}

#[test]
fn powers_of_one_denominator_add_without_a_gcd() -> Result<()> {
    let any = over(&AnyRing::integers())?;
    let ring = any.as_factored()?;
    let (a, c) = (poly(ring, &[(1, 2, 0), (3, 0, 2), (1, 0, 0)])?, poly(ring, &[(2, 2, 2), (5, 0, 0)])?);
    let b = poly(ring, &[(1, 4, 0), (-1, 0, 4)])?;
    let over_power = |f: &Factored, n: i32| ring.div(f, &ring.pow(&b, &n.into())?);
    let gcds = |m: i32, n: i32| -> Result<usize> {
        let (first, second) = (over_power(&a, m)?, over_power(&c, n)?);
        GCDS.set(0);
        ring.add(&first, &second).map(|_| GCDS.get())
    };
    assert_eq!([gcds(5, 3)?, gcds(1, 0)?, gcds(1000, 999)?], [0; 3]);
    assert_eq!(gcds(4, 4)?, 1);
    Ok(())
}

#[test]
fn effort_decides_which_factors_a_sum_keeps() -> Result<()> {
    let any = over(&AnyRing::integers())?;
    let ring = any.as_factored()?;
    let (square, cube) = (poly(ring, &[(1, 2, 0), (-1, 0, 0)])?, poly(ring, &[(1, 3, 0), (-1, 0, 0)])?);
    let linear = poly(ring, &[(1, 1, 0), (-1, 0, 0)])?;
    let sums = |other: &Factored| {
        EFFORTS.map(|effort| ring.add(&square.with_effort(effort), other).and_then(|sum| ring.text(&sum)))
    };
    assert_eq!(
        sums(&linear).map(|text| text.map(|text| text.string).ok()),
        ["x^2 + x - 2", "(x - 1)*(x + 2)", "(x - 1)*(x + 2)"].map(|s| Some(s.into()))
    );
    assert_eq!(
        sums(&cube).map(|text| text.map(|text| text.string).ok()),
        ["x^3 + x^2 - 2", "x^3 + x^2 - 2", "(x - 1)*(x^2 + 2*x + 2)"].map(|s| Some(s.into()))
    );
    Ok(())
}

#[test]
fn equality_and_hash_ignore_the_factoring() -> Result<()> {
    for base in [AnyRing::integers(), AnyRing::prime_field(&101.into())?, AnyRing::gaussians()] {
        let any = over(&base)?;
        let ring = any.as_factored()?;
        let power = |terms: &[(i64, i32, i32)]| ring.pow(&poly(ring, terms)?, &100_000.into());
        let split = ring.mul(&power(&[(1, 1, 0), (1, 0, 1)])?, &power(&[(1, 1, 0), (-1, 0, 1)])?)?;
        let (whole, other) = (power(&[(1, 2, 0), (-1, 0, 2)])?, power(&[(1, 2, 0), (1, 0, 2)])?);
        assert!(ring.equal(&split, &whole)? && !ring.equal(&split, &other)?);
        assert_eq!(hash(ring, &split), hash(ring, &whole));
    }
    Ok(())
}

/// Products of powers of a few polynomials with hidden common factors.
fn entangled(ring: &FactoredRing, rng: &mut Rng) -> Result<Factored> {
    let pool: [&[(i64, i32, i32)]; 8] = [
        &[(1, 1, 0), (1, 0, 1)],
        &[(1, 2, 0), (-1, 0, 2)],
        &[(1, 2, 0), (2, 1, 1), (1, 0, 2)],
        &[(1, 3, 0), (1, 0, 3)],
        &[(1, 1, 1), (1, 1, 0), (1, 0, 1), (1, 0, 0)],
        &[(5, 0, 2), (-5, 0, 0)],
        &[(1, 2, 0), (1, 1, 0), (1, 0, 0)],
        &[(1, 1, 0)],
    ];
    let mut f = ring.one().with_effort(EFFORTS[rng.below(3) as usize]);
    for _ in 0..3 {
        let exponent = rng.below(6) as i32 - 3;
        ring.mul_assign(&mut f, &ring.pow(&poly(ring, pool[rng.below(8) as usize])?, &exponent.into())?)?;
    }
    Ok(f)
}

#[test]
fn operations_agree_with_plain_fractions_and_stay_in_lowest_terms() -> Result<()> {
    for base in [AnyRing::integers(), AnyRing::prime_field(&2.into())?, AnyRing::prime_field(&3.into())?] {
        let (any, mut rng) = (over(&base)?, Rng::new(5));
        let ring = any.as_factored()?;
        let field = AnyRing::fractions(&ring.of)?;
        let plain = |f: &Factored| plain(ring, &field, f);
        for _ in 0..40 {
            let (a, b) = (entangled(ring, &mut rng)?, entangled(ring, &mut rng)?);
            let (p, q) = (plain(&a)?, plain(&b)?);
            let derive = |f: &AnyElem| ring.of.multivariate()?.derivative(f, 0);
            let derivative =
                field.downcast::<FractionField>().map(|field| field.derive(p.get()?, derive)).transpose()?;
            let square = ring.sqrt(&ring.mul(&ring.refined(&a)?, &ring.fully_factored(&a)?)?)?.unwrap_or(ring.zero());
            for (ours, expected) in [
                (ring.add(&a, &b)?, field.add(&p, &q)?),
                (ring.sub(&ring.add(&a, &b)?, &b)?, p.clone()),
                (ring.div(&a, &b)?, field.div(&p, &q)?),
                (ring.derivative(&a, 0)?, derivative.map_or(field.zero(), AnyElem::new)),
                (ring.mul(&square, &square)?, field.mul(&p, &p)?),
            ] {
                assert!(field.equal(&plain(&ours)?, &expected)?, "{} and {}", ring.text(&a)?, ring.text(&b)?);
            }
        }
    }
    Ok(())
}

#[test]
fn substitution_respects_sums_and_undoes_itself() -> Result<()> {
    let (any, mut rng) = (over(&AnyRing::integers())?, Rng::new(6));
    let ring = any.as_factored()?;
    let field = AnyRing::fractions(&ring.of)?;
    // (x + y)/(x − 1) is its own inverse.
    let value = ring.div(&poly(ring, &[(1, 1, 0), (1, 0, 1)])?, &poly(ring, &[(1, 1, 0), (-1, 0, 0)])?)?;
    let at = |f: &Factored| ring.substituted(f, 0, &value);
    for _ in 0..20 {
        let (a, b) = (entangled(ring, &mut rng)?, entangled(ring, &mut rng)?);
        assert!(field.equal(&plain(ring, &field, &at(&at(&a)?)?)?, &plain(ring, &field, &a)?)?);
        assert!(ring.equal(&at(&ring.add(&a, &b)?)?, &ring.add(&at(&a)?, &at(&b)?)?)?);
    }
    assert!(ring.substituted(&value, 0, &ring.one()).is_err());
    Ok(())
}

/// Laplace's expansion along the first row.
fn by_minors<R: Ring>(ring: &R, n: usize, entries: &[R::Elem]) -> Result<R::Elem> {
    let mut sum = if n == 0 { ring.one() } else { ring.zero() };
    for j in 0..n {
        let minor: Vec<_> = (n..n * n).filter(|index| index % n != j).map(|index| entries[index].clone()).collect();
        let term = ring.mul(&entries[j], &by_minors(ring, n - 1, &minor)?)?;
        sum = if j % 2 == 0 { ring.add(&sum, &term) } else { ring.sub(&sum, &term) }?;
    }
    Ok(sum)
}

#[test]
fn determinants_agree_with_expansion_by_minors() -> Result<()> {
    let (any, mut rng) = (over(&AnyRing::integers())?, Rng::new(7));
    let ring = any.as_factored()?;
    for round in 0..24 {
        let n = round % 4;
        let mut entry = |_| if rng.below(4) == 0 { Ok(ring.zero()) } else { entangled(ring, &mut rng) };
        let entries = (0..n * n).map(&mut entry).collect::<Result<Vec<_>>>()?;
        let found = determinant::determinant(ring, n, &pack_all(entries.clone()), &|ring, n, entries| {
            by_minors(ring, n, &entries)
        })?;
        assert!(ring.equal(found.get()?, &by_minors(ring, n, &entries)?)?);
    }
    Ok(())
}
