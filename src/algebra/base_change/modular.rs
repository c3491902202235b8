//! Over Q, Euclid's scheme runs modulo primes. Their number grows until the fractions that they suggest pass an exact check.

use super::Ratio;
use super::moduli::Moduli;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::images::{self, Lifter};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::poly::{RationalPoly, Univariate};
use crate::algebra::{Euclidean, GcdDomain, Result, Ring, limits, parallel};

/// A polynomial that needs more primes than this is as large as the numbers in the tree over Q, which is then used.
const POLYNOMIAL_PRIMES: usize = 8;
/// From this many words in all images so far, primes are shared among threads.
const PARALLEL_WORDS: usize = 1000;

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

/// The function that passes `check`, from its images, whose numerators have at most `room` coefficients. An image whose
/// denominator has a lower degree than another's comes from an unlucky prime. `None` if `limit` primes are too few.
fn lift(
    room: usize,
    limit: usize,
    solve: &(dyn Fn(&Image) -> Result<Option<Ratio>> + Sync),
    check: &dyn Fn(&Ratio) -> Result<bool>,
) -> Result<Option<Ratio>> {
    let image = |p: Modulus| {
        let image = Image { p, polys: AnyRing::polynomials(&AnyRing::trusted_prime_field(&p.value().into()), "x")? };
        let Some(f) = solve(&image)? else { return Ok(None) };
        let mut coeffs: Vec<u64> = f.numer.take()?;
        coeffs.resize(room, 0);
        coeffs.extend(f.denom.get::<Vec<u64>>()?);
        Result::Ok(Some((p, coeffs)))
    };
    let (mut lifter, mut used) = (Lifter::default(), 0);
    while used < limit {
        let batch = images::primes(used..used + (used / 4).max(2))?;
        used += batch.len();
        for found in parallel::map(room * used >= PARALLEL_WORDS, batch, image) {
            let Some((p, coeffs)) = found? else { continue };
            if lifter.length() < Some(coeffs.len()) {
                lifter = Lifter::default();
            }
            if lifter.length() <= Some(coeffs.len()) {
                lifter.push(p, coeffs);
            }
        }
        if lifter.length().is_some()
            && let Some((mut numer, common)) = lifter.fractions()?
        {
            let denom = AnyElem::new(RationalPoly::new(numer.split_off(room), common.clone())?);
            let f = Ratio { numer: AnyElem::new(RationalPoly::new(numer, common)?), denom };
            if check(&f)? {
                return Ok(Some(f));
            }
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
    Ok(lift(polys.length(m) - 1, usize::MAX, &solve, &check)?.map(|f| f.numer))
}

/// [`super::moduli::least_solution`] over Q, unless it is a large polynomial. No prime gives a denominator of a higher
/// degree than the least over Q, so a solution of that degree is the least.
pub(super) fn least_solution(moduli: &Moduli, residues: &[AnyElem], d: usize) -> Result<Option<Ratio>> {
    let Moduli { polys, bases, precisions, tree } = moduli;
    let solve = |image: &Image| {
        let (Some(bases), Some(residues)) = (image.reduce(bases)?, image.reduce(residues)?) else { return Ok(None) };
        let reduced = Moduli::new(&image.polys, bases, precisions.clone())?;
        match reduced.try_crt(&residues)? {
            Ok(u) => super::moduli::least_solution(&image.polys, reduced.tree.product(), u, d).map(Some),
            Err(_) => moduli.require_coprime().map(|()| None),
        }
    };
    let check = |f: &Ratio| {
        let (above, below) = (tree.remainders(&f.numer)?, tree.remainders(&f.denom)?);
        let agrees =
            |i: usize| polys.equal(&above[i], &polys.rem(&polys.mul(&below[i], &residues[i])?, &tree.leaves[i])?);
        Ok(!tree.map_leaves(agrees)?.contains(&false))
    };
    lift(tree.degree() - d, if d == 0 { POLYNOMIAL_PRIMES } else { usize::MAX }, &solve, &check)
}
