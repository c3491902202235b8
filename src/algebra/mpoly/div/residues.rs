//! Exact division over `Zmod(m)`, where the leading coefficient may be a zero divisor.
//!
//! By McCoy's theorem, b is no zero divisor just when its coefficients and m have no common factor. The quotient is then
//! unique, modulo every divisor of m too. If the leading coefficient shares d with m, the quotient is found modulo d,
//! where that term vanishes, and what remains of the dividend is d times a multiple of b modulo m/d.

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::{Result, Ring, limits};

impl<R: Scalars> SparseRing<R> {
    /// Some q with a = q·b over `Zmod(m)`; if `unique`, only where there is no other.
    pub(in crate::algebra::mpoly) fn quotient_of_residues(
        &self,
        [a, b]: [&Poly<R>; 2],
        modulus: &Integer,
        unique: bool,
    ) -> Result<Option<Poly<R>>> {
        let (base, integral) = (self.base.erased()?, self.over(Integers));
        let lift = |f: &Poly<R>| f.map(&Integers, |c| base.representative(&AnyElem::new(c.clone())));
        let (a, b) = (lift(a)?, lift(b)?);
        let shared = b.coeffs.iter().try_fold(modulus.clone(), |shared, c| shared.gcd(c))?;
        let divided = |f| integral.try_div(f, &integral.constant(shared.clone()));
        let (Some(a), Some(b), true) = (divided(&a)?, divided(&b)?, shared.is_one() || !unique) else {
            return Ok(None);
        };
        let quotient = regular_quotient(&integral, &a, &b, &modulus.divexact(&shared)?)?;
        quotient.map(|quotient| quotient.map(&self.base, |c| self.base.integer(c))).transpose()
    }
}

/// The coefficients of b and the modulus have no common factor.
fn regular_quotient(
    ring: &SparseRing<Integers>,
    a: &Poly<Integers>,
    b: &Poly<Integers>,
    modulus: &Integer,
) -> Result<Option<Poly<Integers>>> {
    let (mut rest, mut modulus, mut place, mut quotient) = (a.clone(), modulus.clone(), Integer::ONE, ring.zero());
    while !modulus.is_one() {
        limits::poll()?;
        let reduced = b.map(&Integers, |c| c.modulo(&modulus))?;
        let shared = reduced.coeffs[0].gcd(&modulus)?;
        let (part, digit) = if shared.is_one() {
            (modulus.clone(), by_unit_lead(ring, &rest, &reduced, &modulus)?)
        } else {
            (shared.clone(), regular_quotient(ring, &rest, &reduced, &shared)?)
        };
        let Some(digit) = digit else { return Ok(None) };
        ring.submul(&mut rest, &digit, b)?;
        rest = rest.map(&Integers, |c| c.modulo(&modulus)?.divexact(&part))?;
        ring.add_assign(&mut quotient, &ring.scale(&digit, &place)?)?;
        (modulus, place) = (modulus.divexact(&part)?, place.mul(&part)?);
    }
    Ok(Some(quotient))
}

fn by_unit_lead(
    ring: &SparseRing<Integers>,
    a: &Poly<Integers>,
    b: &Poly<Integers>,
    modulus: &Integer,
) -> Result<Option<Poly<Integers>>> {
    let base = AnyRing::residues(modulus)?;
    let reduce = |f: &Poly<Integers>| f.map(&base, |c| base.integer(c));
    let quotient = ring.over(base.clone()).quotient(&reduce(a)?, &reduce(b)?)?;
    quotient.map(|quotient| quotient.map(&Integers, |c| base.representative(c))).transpose()
}
