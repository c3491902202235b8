//! Over Q, Euclid's scheme runs modulo primes. Their number doubles until the fractions that they suggest pass an exact check.

use super::Ratio;
use super::moduli::Moduli;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{Modulus, large_primes};
use crate::algebra::matrix::Remainders;
use crate::algebra::poly::{RationalPoly, Univariate};
use crate::algebra::rational::Rational;
use crate::algebra::{Euclidean, GcdDomain, Result, Ring, limits, parallel};

/// A polynomial that needs more primes than this is as large as the numbers in the tree over Q, which is then used.
const POLYNOMIAL_PRIMES: usize = 8;
/// A residue is taken for an integer if it is this many bits shorter than the modulus.
const SPARE_BITS: u64 = 24;

/// Polynomials modulo a prime.
struct Image {
    p: Modulus,
    polys: AnyRing,
}

impl Image {
    /// `None` if the prime divides a denominator, or a leading coefficient.
    fn reduce<'a>(&self, polynomials: impl IntoIterator<Item = &'a AnyElem>) -> Result<Option<Vec<AnyElem>>> {
        let reduce = |f: &AnyElem| {
            limits::poll()?;
            let (p, f) = (&self.p, f.get::<RationalPoly>()?);
            let Some(inverse) = p.inv(f.denom().rem_word(p)) else { return Ok(None) };
            let coeffs = f.numer().iter().map(|c| AnyElem::new(p.mul(c.rem_word(p), inverse)));
            let image = self.polys.from_coeffs(coeffs.collect())?;
            Ok((self.polys.length(&image) == f.numer().len()).then_some(image))
        };
        polynomials.into_iter().map(reduce).collect()
    }
}

/// The polynomial over Q whose images these are, if the primes are enough to show one.
fn recover(remainders: &Remainders, images: &[&AnyElem]) -> Result<Option<AnyElem>> {
    let images = images.iter().map(|image| image.get::<Vec<u64>>()).collect::<Result<Vec<_>>>()?;
    let (mut denom, mut coeffs) = (Integer::ONE, Vec::new());
    for k in 0..images.iter().map(|image| image.len()).max().unwrap_or(0) {
        let residue =
            remainders.combine(images.iter().map(|image| image.get(k).copied().unwrap_or(0).into()).collect())?;
        let mut numer = remainders.centered(&residue.mul(&denom)?)?;
        if numer.bits() + SPARE_BITS > remainders.modulus.bits() {
            let Some(fraction) = Rational::reconstruct(&numer, &remainders.modulus)? else { return Ok(None) };
            denom.mul_assign(fraction.denom())?;
            numer = fraction.numer().clone();
            if denom.bits() > remainders.modulus.bits() {
                return Ok(None);
            }
        }
        coeffs.push((numer, denom.clone()));
    }
    let numer = coeffs.iter().map(|(numer, below)| numer.mul(&denom.divexact(below)?)).collect::<Result<_>>()?;
    Ok(Some(AnyElem::new(RationalPoly::new(numer, denom)?)))
}

/// The pair that passes `check`, from its images. An image whose denominator has a lower degree than another's
/// comes from an unlucky prime. `None` if `limit` primes are too few.
fn lift(
    limit: usize,
    solve: &(dyn Fn(&Image) -> Result<Option<Ratio>> + Sync),
    check: &dyn Fn(&Ratio) -> Result<bool>,
) -> Result<Option<Ratio>> {
    let (mut primes, mut used, mut images) = (large_primes(), 0, Vec::new());
    while used < limit {
        let batch = (used / 2).max(2);
        used += batch;
        let image = |p: Modulus| {
            let image =
                Image { p, polys: AnyRing::polynomials(&AnyRing::trusted_prime_field(&p.value().into()), "x")? };
            Ok(solve(&image)?.map(|f| (image.polys.length(&f.denom), Integer::from(p.value()), f)))
        };
        let fresh: Result<Vec<_>> = parallel::map(batch > 2, primes.by_ref().take(batch), image).into_iter().collect();
        images.extend(fresh?.into_iter().flatten());
        let Some(length) = images.iter().map(|image| image.0).max() else { continue };
        images.retain(|image| image.0 == length);
        let remainders = Remainders::new(images.iter().map(|image| image.1.clone()).collect())?;
        let part = |of: fn(&Ratio) -> &AnyElem| {
            recover(&remainders, &images.iter().map(|image| of(&image.2)).collect::<Vec<_>>())
        };
        if let Some(denom) = part(|f| &f.denom)?
            && let Some(numer) = part(|f| &f.numer)?
            && let f = (Ratio { numer, denom })
            && check(&f)?
        {
            return Ok(Some(f));
        }
    }
    Ok(None)
}

/// [`super::digits::divide`] over Q.
pub(super) fn divide(polys: &AnyRing, g: &AnyElem, h: &AnyElem, m: &AnyElem) -> Result<Option<AnyElem>> {
    if polys.length(&polys.gcd(h, m)?) != 1 {
        return Ok(None);
    }
    let solve = |image: &Image| {
        let Some([g, h, m]) = image.reduce([g, h, m])?.and_then(|all| <[_; 3]>::try_from(all).ok()) else {
            return Ok(None);
        };
        Ok(super::digits::divide(&image.polys, &g, &h, &m)?.map(|quotient| Ratio::polynomial(&image.polys, quotient)))
    };
    let check = |f: &Ratio| polys.divides(m, &polys.sub(&polys.mul(&f.numer, h)?, g)?);
    Ok(lift(usize::MAX, &solve, &check)?.map(|f| f.numer))
}

/// [`Moduli::least_solution`] over Q, unless it is a large polynomial. No prime gives a denominator of a higher
/// degree than the least over Q, so a solution of that degree is the least.
pub(super) fn least_solution(moduli: &Moduli, residues: &[AnyElem], d: usize) -> Result<Option<Ratio>> {
    let Moduli { polys, bases, precisions, tree } = moduli;
    let solve = |image: &Image| {
        let (Some(bases), Some(residues)) = (image.reduce(bases)?, image.reduce(residues)?) else { return Ok(None) };
        let reduced = Moduli::new(&image.polys, bases, precisions.clone())?;
        match reduced.try_crt(&residues)? {
            Ok(u) => reduced.least_solution(u, d).map(Some),
            Err(_) => moduli.require_coprime().map(|()| None),
        }
    };
    let check = |f: &Ratio| {
        let (above, below) = (tree.remainders(&f.numer)?, tree.remainders(&f.denom)?);
        let agrees =
            |i: usize| polys.equal(&above[i], &polys.rem(&polys.mul(&below[i], &residues[i])?, &tree.leaves[i])?);
        Ok(!tree.map_leaves(agrees)?.contains(&false))
    };
    lift(if d == 0 { POLYNOMIAL_PRIMES } else { usize::MAX }, &solve, &check)
}
