use super::{galois, given, prime_field, random, ring};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::large_primes;
use crate::algebra::mpoly::gcd::by_subresultants;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, lift};
use crate::algebra::random::Rng;
use crate::algebra::{GcdDomain, Result, Ring};

/// Checks that the gcd of g·u and g·v is g, where u and v are coprime.
fn check<R: Scalars>(ring: &SparseRing<R>, g: &Poly<R>, u: &Poly<R>, v: &Poly<R>) -> Result<()> {
    let (a, b) = (ring.mul(g, u)?, ring.mul(g, v)?);
    let [found, left, right] = ring.gcd_cofactors(&a, &b)?;
    assert!(ring.equal(&found, &ring.normalize(g)?)?, "{} for {}", ring.text(&found)?, ring.text(g)?);
    assert!(ring.equal(&ring.mul(&found, &left)?, &a)? && ring.equal(&ring.mul(&found, &right)?, &b)?);
    Ok(())
}

fn check_planted<R: Scalars>(base: R, bits: u64) -> Result<()> {
    let mut rng = Rng::new(bits);
    // Variables, degree, and the terms of the gcd and of a cofactor.
    for (vars, degree, common, own) in
        [(2, 4, 5, 4), (3, 2, 27, 9), (4, 5, 8, 3), (7, 3, 12, 5), (6, 4, 90, 2), (20, 1, 5, 3), (3, 1, 2, 8)]
    {
        let ring = ring(base.clone(), vars);
        let g = random(&ring, &mut rng, common, degree, bits)?;
        let (u, w) = (random(&ring, &mut rng, own, degree, bits)?, random(&ring, &mut rng, 2, 1, 2)?);
        if !g.is_empty() {
            check(&ring, &g, &u, &ring.add(&ring.mul(&u, &w)?, &ring.one())?)?;
        }
    }
    Ok(())
}

#[test]
fn planted_divisors_are_found_over_the_integers() -> Result<()> {
    [2, 30, 59, 200].into_iter().try_for_each(|bits| check_planted(Integers, bits))
}

#[test]
fn planted_divisors_are_found_over_finite_fields() -> Result<()> {
    [2, 3, 101, 32003, u64::MAX - 58].into_iter().try_for_each(|p| check_planted(prime_field(p), 64))?;
    check_planted(galois(4)?, 1)?;
    check_planted(AnyRing::prime_field(&(Integer::ONE.shl(89)? - Integer::ONE))?, 89)
}

fn check_against_subresultants<R: Scalars>(base: R) -> Result<()> {
    let (ring, mut rng) = (ring(base, 3), Rng::new(8));
    for _ in 0..60 {
        let mut part = |_| {
            let terms = 2 + rng.below(2) as usize;
            random(&ring, &mut rng, terms, 1, 2)
        };
        let parts = (0..4).map(&mut part).collect::<Result<Vec<_>>>()?;
        let a = ring.mul(&ring.mul(&parts[0], &parts[1])?, &parts[2])?;
        let b = ring.mul(&ring.mul(&parts[0], &parts[1])?, &ring.mul(&parts[1], &parts[3])?)?;
        if !a.is_empty() && !b.is_empty() {
            let expected = by_subresultants(&ring, &a, &b)?.map_or(ring.one(), |[g, ..]| g);
            assert!(ring.equal(&ring.primitive(ring.gcd(&a, &b)?)?, &ring.primitive(expected)?)?);
        }
    }
    Ok(())
}

#[test]
fn modular_gcds_agree_with_subresultants() -> Result<()> {
    check_against_subresultants(Integers)?;
    [2, 5, 37].into_iter().try_for_each(|p| check_against_subresultants(prime_field(p)))
}

#[test]
fn planted_divisors_are_found_in_towers() -> Result<()> {
    let polys = AnyRing::polynomials(&AnyRing::integers(), "t")?;
    for base in [AnyRing::fractions(&polys)?, polys, AnyRing::gaussians(), AnyRing::fractions(&AnyRing::gaussians())?] {
        let (ring, mut rng) = (ring(base, 3), Rng::new(3));
        for _ in 0..12 {
            let (g, u) = (ring.sample(&mut rng, 4)?, ring.sample(&mut rng, 4)?);
            check(&ring, &g, &u, &ring.add(&ring.mul(&u, &ring.sample(&mut rng, 2)?)?, &ring.one())?)?;
        }
    }
    Ok(())
}

#[test]
fn unlucky_primes_are_survived() -> Result<()> {
    let ring = ring(Integers, 2);
    let primes: Vec<Integer> = large_primes().take(3).map(|prime| prime.value().into()).collect();
    assert!(lift::primes().take(5).eq(large_primes().take(5)));
    let u = given(&ring, &[(1, &[1, 1]), (1, &[0, 1]), (1, &[0, 0])])?;
    let g = ring.add(&given(&ring, &[(1, &[2, 0]), (3, &[1, 1])])?, &ring.constant(Integer::ONE.shl(200)?))?;
    for bad in primes.iter().cloned().chain([primes[0].mul(&primes[1])?]) {
        check(&ring, &g, &u, &ring.add(&u, &ring.constant(bad.clone()))?)?;
        for exponents in [[3, 0], [0, 3]] {
            check(&ring, &ring.add(&g, &ring.term(bad.clone(), &exponents))?, &u, &ring.add(&u, &ring.one())?)?;
        }
    }
    Ok(())
}

#[test]
fn huge_exponents_need_no_dense_image() -> Result<()> {
    let (ring, n) = (ring(Integers, 2), 1 << 40);
    let u = given(&ring, &[(1, &[n, 0]), (2, &[0, 0])])?;
    check(&ring, &given(&ring, &[(1, &[n, 1]), (1, &[0, 0])])?, &u, &ring.add(&u, &ring.one())?)?;
    let u = given(&ring, &[(1, &[0, 1]), (2, &[0, 0])])?;
    check(&ring, &given(&ring, &[(1, &[n, 0]), (1, &[1, 0]), (1, &[0, 1])])?, &u, &ring.add(&u, &ring.one())?)
}

#[test]
fn resultants_vanish_with_a_common_factor_and_multiply() -> Result<()> {
    let (ring, mut rng) = (ring(Integers, 3), Rng::new(9));
    for var in 0..3 {
        let mut next = || random(&ring, &mut rng, 5, 2, 4);
        let (f, g, h) = (next()?, next()?, next()?);
        let product = ring.mul(&ring.resultant_in(&f, &h, var)?, &ring.resultant_in(&g, &h, var)?)?;
        assert!(ring.equal(&ring.resultant_in(&ring.mul(&f, &g)?, &h, var)?, &product)? && !product.is_empty());
        assert!(ring.discriminant_in(&ring.mul(&ring.mul(&f, &f)?, &g)?, var)?.is_empty());
    }
    Ok(())
}
