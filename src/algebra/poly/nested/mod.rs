//! Polynomials whose coefficients are themselves polynomials, algebraic numbers or fractions.
//!
//! Each function gives `None` where it has nothing better than the generic method.

mod eliminate;
mod flat;
mod gcd;
mod mul;
mod number_field;

use super::Coefficients;
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::{Result, Ring};
pub(crate) use eliminate::determinant;
pub(super) use flat::Flat;
pub(super) use gcd::gcd;
pub(super) use mul::product;

/// The coefficients of an element that is a polynomial in one generator.
fn dense(ring: &AnyRing, c: &AnyElem) -> Result<Vec<AnyElem>> {
    match ring.parts(c)? {
        Parts::Dense(coeffs) => Ok(coeffs),
        other => Err(other.misfit()),
    }
}

/// A polynomial over `field`, the fractions of `of`, as one over `of` and a denominator.
fn cleared(field: &AnyRing, of: &AnyRing, a: &[AnyElem]) -> Result<(Vec<AnyElem>, AnyElem)> {
    let mut numer = a.to_vec();
    let denom = of.make_integral(field, &mut numer)?;
    Ok((numer, denom))
}

/// Without denominators, no method needs a gcd.
pub(super) fn resultant(ring: &AnyRing, a: &[AnyElem], b: &[AnyElem]) -> Result<Option<AnyElem>> {
    let Some(of) = ring.numerators().filter(|_| ring.allows_short_cuts()) else {
        return eliminate::resultant(ring, a, b);
    };
    let ((a, a_denom), (b, b_denom)) = (cleared(ring, of, a)?, cleared(ring, of, b)?);
    let denom = of.mul(&of.pow(&a_denom, &(b.len() - 1).into())?, &of.pow(&b_denom, &(a.len() - 1).into())?)?;
    ring.assemble(Parts::Fraction(of.poly_resultant(&a, &b)?, denom)).map(Some)
}
