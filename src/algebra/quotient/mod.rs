//! Polynomials modulo a monic polynomial: `Quotient(f, a)`, and `Extension(f, a)`, which is a field.

mod divide;
mod ring;
#[cfg(test)]
mod tests;

use super::dynamic::{AnyElem, AnyRing, Defining, Parts, QuotientKind, Shape};
use super::poly::Univariate;
use super::{Error, Result, Ring, notation};
use crate::algebra::dynamic::Ties;
use ring::QuotientRing;

impl AnyRing {
    /// `Quotient(f, name)`: the ring `polys` modulo `f`, whose leading coefficient must be a unit.
    pub fn quotient(polys: &AnyRing, f: &AnyElem, name: &str) -> Result<AnyRing> {
        generic(polys, &checked_monic(polys, f)?, name, QuotientKind::Plain)
    }
}

fn checked_monic(polys: &AnyRing, f: &AnyElem) -> Result<AnyElem> {
    let (base, shown) = (polys.coefficient_ring(), || notation::brief(polys, f));
    if polys.length(f) < 2 {
        return Err(Error::invalid(format!("a modulus must have positive degree, and {} is constant", shown())));
    }
    if !base.is_unit(&polys.lead(f)?)? {
        return Err(Error::invalid(format!("a modulus must be monic, and {} is not", shown())));
    }
    let mut coeffs = polys.coeffs(&polys.monic(f)?)?;
    coeffs.pop();
    coeffs.push(base.one());
    polys.from_coeffs(coeffs)
}

/// The monic associate of `f`, which must be irreducible.
pub(crate) fn checked_irreducible(polys: &AnyRing, f: &AnyElem) -> Result<AnyElem> {
    let monic = checked_monic(polys, f)?;
    if polys.is_irreducible(&monic)? {
        return Ok(monic);
    }
    let (f, base) = (notation::brief(polys, f), polys.coefficient_ring());
    Err(Error::invalid(format!("{f} is reducible over {base}, so it does not define a field")))
}

pub(crate) fn shape(polys: &AnyRing, f: &AnyElem, name: &str, kind: QuotientKind) -> Result<Shape> {
    let base = polys.coefficient_ring().clone();
    let modulus = Defining { base: base.clone(), coeffs: polys.coeffs(f)? };
    Ok(Shape::Quotient { base, name: name.into(), modulus, kind })
}

/// The quotient by a monic `f`, in the representation that serves any base.
pub(crate) fn generic(polys: &AnyRing, f: &AnyElem, name: &str, kind: QuotientKind) -> Result<AnyRing> {
    let ring = QuotientRing::new(polys.coefficient_ring(), polys.coeffs(f)?, name, kind != QuotientKind::Plain)?;
    Ok(AnyRing::build(shape(polys, f, name, kind)?, ring).finite_field().finish())
}

/// The coefficients of `a` as a polynomial in the generator, lowest first, with no high zero.
pub fn coordinates(ring: &AnyRing, a: &AnyElem) -> Result<Vec<AnyElem>> {
    match ring.parts(a)? {
        Parts::Dense(coeffs) => Ok(coeffs),
        _ => Err(no_modulus(ring)),
    }
}

fn no_modulus(ring: &AnyRing) -> Error {
    Error::unsupported(format!("{ring} is not a ring of polynomials modulo a polynomial"))
}

/// The polynomials in the generator's name, and among them the one that defines `ring`.
pub fn modulus(ring: &AnyRing) -> Result<(AnyRing, AnyElem)> {
    let Shape::Quotient { base, name, modulus, .. } = ring.shape() else { return Err(no_modulus(ring)) };
    let polys = AnyRing::polynomials(base, name)?;
    let f = polys.from_coeffs(modulus.coeffs.clone())?;
    Ok((polys, f))
}

/// The trace of multiplication by `a`, in the ring one layer down.
pub fn trace(ring: &AnyRing, a: &AnyElem) -> Result<AnyElem> {
    let (polys, f) = modulus(ring)?;
    let (coeffs, length) = (coordinates(ring, a)?, polys.length(&f));
    // The traces of the powers of the generator are the coefficients of f′/f at infinity.
    let slope = polys.reverse(&polys.deriv(&f)?, length - 1)?;
    let traces = polys.div_series(&slope, &polys.reverse(&f, length)?, coeffs.len())?;
    polys.coefficient_ring().dot(&coeffs, &polys.coeffs(&traces)?)
}

/// The determinant of multiplication by `a`, in the ring one layer down.
pub fn norm(ring: &AnyRing, a: &AnyElem) -> Result<AnyElem> {
    let (polys, f) = modulus(ring)?;
    polys.resultant(&f, &polys.from_coeffs(coordinates(ring, a)?)?)
}
