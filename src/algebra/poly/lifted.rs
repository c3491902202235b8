//! Residues and p-adic numbers, where zero divisors or lost digits bar the way, go through their integer lifts.

use std::ops::Range;

use super::div::exact;
use super::{Coefficients, PolyRing, Univariate, linear, mul, resultant};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Tower};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::BigResidues;
use crate::algebra::{Category, Result, Ring, limits};

/// The least representatives of residues.
fn lift<R: Tower>(ring: &R, a: &[R::Elem]) -> Result<Vec<Integer>> {
    linear::try_map(a, |c| match ring.parts(c)? {
        Parts::Integer(n) => Ok(n),
        other => Err(other.misfit()),
    })
}

pub(super) fn resultant<R: Tower + Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<R::Elem> {
    if ring.category() > Category::Ring {
        return resultant::generic(ring, a, b);
    }
    ring.integer(&Integers.poly_resultant(&lift(ring, a)?, &lift(ring, b)?)?)
}

pub(super) fn discriminant<R: Tower + Coefficients>(ring: &R, a: &[R::Elem]) -> Result<R::Elem> {
    if ring.category() > Category::Ring {
        return resultant::generic_discriminant(ring, a);
    }
    ring.integer(&Integers.poly_discriminant(&lift(ring, a)?)?)
}

/// Exact division modulo any m. A coefficient of b that is neither a unit nor nilpotent splits m into coprime parts.
pub(super) fn try_div<R: Tower + Coefficients>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Option<Vec<R::Elem>>> {
    let length = exact::reduced_length(ring, b)?;
    if length == 0 || ring.is_unit(&b[length - 1])? {
        return exact::generic(ring, a, b);
    }
    let (modulus, a, b) = (ring.characteristic(), lift(ring, a)?, lift(ring, b)?);
    let shared = b[length - 1].powmod(&modulus.bits().into(), &modulus)?.gcd(&modulus)?;
    let (other, mut quotient) = (modulus.divexact(&shared)?, Vec::new());
    for (part, rest) in [(&shared, &other), (&other, &shared)] {
        let residues = BigResidues::ring(part)?;
        let polys = PolyRing::new(residues.clone(), "x");
        let reduced = |f: &[Integer]| polys.from_coeffs(linear::try_map(f, |c| residues.integer(c))?);
        let Some(image) = polys.try_div(&reduced(&a)?, &reduced(&b)?)? else { return Ok(None) };
        let idempotent = rest.mul(&residues.inv(&residues.integer(rest)?)?)?;
        linear::add_assign(&Integers, &mut quotient, &linear::scale(&Integers, &image, &idempotent)?)?;
    }
    Ok(Some(linear::trimmed(ring, linear::try_map(&quotient, |c| ring.integer(c))?)))
}

/// Divisibility modulo any m. Without the factor that it shares with m, d is no zero divisor.
pub(super) fn divides<R: Tower + Coefficients>(ring: &R, d: &[R::Elem], a: &[R::Elem]) -> Result<bool> {
    if ring.is_unit(&d[d.len() - 1])? {
        return Ok(ring.poly_try_div(a, d)?.is_some());
    }
    let (modulus, d, a) = (ring.characteristic(), lift(ring, d)?, lift(ring, a)?);
    let shared = [super::gcd::content_with(&Integers, &modulus, &d)?];
    let Some(a) = Integers.poly_try_div(&a, &shared)? else { return Ok(false) };
    let residues = BigResidues::ring(&modulus.divexact(&shared[0])?)?;
    Ok(residues.poly_try_div(&a, &exact::divexact(&Integers, &d, &shared)?)?.is_some())
}

/// The valuation and precision of an exact zero: above all others, and safe to add.
const EXACT: i64 = i64::MAX / 4;

/// A p-adic polynomial as p^`shift` times one with integral coefficients.
pub(super) struct PadicLift<'a> {
    p: &'a Integer,
    shift: i64,
    units: Vec<Integer>,
    /// These two count from `shift`.
    valuations: Vec<i64>,
    precisions: Vec<i64>,
}

impl<'a> PadicLift<'a> {
    /// `None` if the valuations lie so far apart that the lift would be much larger than `a`.
    pub fn new(ring: &AnyRing, p: &'a Integer, a: &[AnyElem]) -> Result<Option<Self>> {
        /// The valuations may span this many digits more than the longest coefficient has.
        const SPREAD: i64 = 256;
        let (mut units, mut ranges) = (Vec::new(), Vec::new());
        for c in a {
            let parts = ring.parts(c)?;
            let Parts::Padic { unit, valuation, precision } = parts else { return Err(parts.misfit()) };
            ranges.push(precision.map(|end| if unit.is_zero() { (end, end) } else { (valuation, end) }));
            units.push(unit);
        }
        let known = || ranges.iter().flatten();
        let shift = known().map(|range| range.0).min().unwrap_or(0);
        let digits = known().map(|(start, end)| end - start).max().unwrap_or(0);
        if known().any(|(start, _)| start.saturating_sub(shift) > digits + SPREAD) {
            return Ok(None);
        }
        let relative = |range: &Option<(i64, i64)>| range.map_or((EXACT, EXACT), |(v, end)| (v - shift, end - shift));
        let (valuations, precisions) = ranges.iter().map(relative).unzip();
        Ok(Some(Self { p, shift, units, valuations, precisions }))
    }

    /// Representatives. An inexact zero becomes a power of p, so that the degree stays.
    fn integers(&self) -> Result<Vec<Integer>> {
        let term = |(unit, &valuation): (&Integer, &i64)| match valuation {
            EXACT => Ok(Integer::ZERO),
            _ if unit.is_zero() => self.p.pow(valuation as u64),
            _ => unit.mul(&self.p.pow(valuation as u64)?),
        };
        self.units.iter().zip(&self.valuations).map(term).collect()
    }

    fn precision(&self) -> i64 {
        self.precisions.iter().copied().min().unwrap_or(EXACT)
    }

    /// The product has exactly the digits that the classical one would have.
    pub fn mul_range(&self, ring: &AnyRing, other: &Self, wanted: Range<usize>) -> Result<Vec<AnyElem>> {
        let values = mul::range(&Integers, &self.integers()?, &other.integers()?, wanted.clone())?;
        let floors = [self.precision(), other.precision()];
        let coefficient = |(k, value): (usize, Integer)| {
            limits::poll()?;
            let mut precision = EXACT;
            for i in mul::diagonal(self.units.len(), other.units.len(), k) {
                let left = self.precisions[i] + other.valuations[k - i];
                precision = precision.min(left).min(self.valuations[i] + other.precisions[k - i]);
                if precision <= floors[0].min(floors[1]) {
                    break;
                }
            }
            let shift = self.shift.saturating_add(other.shift);
            if precision >= EXACT { Ok(ring.zero()) } else { padic(ring, value, shift, precision) }
        };
        wanted.zip(values).map(coefficient).collect()
    }

    /// A resultant is a form in each polynomial's coefficients, over Z, so it is known as far as they all are.
    pub fn resultant(&self, ring: &AnyRing, other: &Self) -> Result<AnyElem> {
        let value = Integers.poly_resultant(&self.integers()?, &other.integers()?)?;
        let shift = self.scaled_shift(other.units.len() - 1).saturating_add(other.scaled_shift(self.units.len() - 1));
        padic(ring, value, shift, self.precision().min(other.precision()))
    }

    pub fn discriminant(&self, ring: &AnyRing) -> Result<AnyElem> {
        let value = Integers.poly_discriminant(&self.integers()?)?;
        padic(ring, value, self.scaled_shift(2 * self.units.len() - 4), self.precision())
    }

    fn scaled_shift(&self, degree: usize) -> i64 {
        self.shift.saturating_mul(degree as i64)
    }
}

/// p^shift·(value + O(p^digits)).
fn padic(ring: &AnyRing, value: Integer, shift: i64, digits: i64) -> Result<AnyElem> {
    ring.assemble(Parts::Padic { unit: value, valuation: shift, precision: Some(shift.saturating_add(digits)) })
}
