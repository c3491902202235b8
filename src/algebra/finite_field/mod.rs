//! Finite fields of prime-power order.
//!
//! The representation follows the size: Zech's logarithms up to 2^16 elements, packed bits in characteristic 2, 16-bit
//! lanes for other small primes, a word for each coordinate, and for larger primes a [quotient](super::quotient).

pub(crate) mod binary;
mod conway;
pub(crate) mod embedding;
mod galois;
mod group;
mod index_calculus;
mod kronecker;
mod logarithm;
mod packed;
mod search;
#[cfg(test)]
mod tests;
mod words;
mod zech;

pub(crate) use galois::{WordPolys, word_polys};
pub use group::{multiplicative_order, primitive_element};
pub use logarithm::discrete_log;

use super::dynamic::{AnyElem, AnyRing, QuotientKind, Shape};
use super::integer::Integer;
use super::kernel::word::Modulus;
use super::modular::WordResidues;
use super::poly::Univariate;
use super::{Category, Error, Euclidean, FiniteField, Result, Ring, limits, notation, number_theory, quotient};
use binary::{Binary, Words};
use galois::{Basis, GaloisField};
use packed::Packed;
use words::WordBasis;
use zech::Zech;

impl AnyRing {
    /// `GF(q, name)` for a prime power q. Up to q = 2^16 the modulus is the Conway polynomial. Above, it is the
    /// irreducible with the fewest terms whose coefficients, as digits from the highest, make the least number.
    pub fn galois_field(q: &Integer, name: &str) -> Result<AnyRing> {
        let Some((p, degree)) = number_theory::prime_power(q)? else {
            let q = notation::brief(&super::integer::Integers, q);
            return Err(Error::invalid(format!("the order of a finite field is a prime power, and {q} is not one")));
        };
        limits::reserve(16.0 * degree as f64)?;
        let polys = AnyRing::polynomials(&AnyRing::trusted_prime_field(&p), name)?;
        let modulus = match p.to_u64() {
            Some(p) if *q <= zech::MAX_ORDER.into() => AnyElem::new(conway::conway(Modulus::new(p), degree as u32)?),
            _ => search::first_irreducible(&polys, degree as usize)?,
        };
        field_modulo(&polys, &modulus, name, QuotientKind::Galois)
    }

    /// `GF(f, name)`, for an irreducible `f` in `polys`, a ring of polynomials over a prime field.
    pub fn galois_field_modulo(polys: &AnyRing, f: &AnyElem, name: &str) -> Result<AnyRing> {
        let base = polys.coefficient_ring();
        if !matches!(base.shape(), Shape::PrimeField { .. }) {
            let message =
                format!("GF(f, {name}) needs a polynomial over a prime field, not over {base}; see Extension");
            return Err(Error::invalid(message));
        }
        field_modulo(polys, &quotient::checked_irreducible(polys, f)?, name, QuotientKind::Galois)
    }
}

/// The field that a monic irreducible `f` defines, in the best representation.
pub(crate) fn field_modulo(polys: &AnyRing, f: &AnyElem, name: &str, kind: QuotientKind) -> Result<AnyRing> {
    fn build<B: Basis>(shape: Shape, basis: B, p: Modulus, f: &[u64], name: &str) -> Result<AnyRing> {
        Ok(AnyRing::build(shape, GaloisField::new(basis, p, f, name)?).finite_field().finish())
    }
    let Some(&p) = polys.coefficient_ring().downcast::<WordResidues>().map(WordResidues::modulus) else {
        return quotient::generic(polys, f, name, kind);
    };
    let (shape, f, words) = (quotient::shape(polys, f, name, kind)?, f.get::<Vec<u64>>()?, word_polys(p));
    let degree = f.len() - 1;
    let order = u32::try_from(degree).ok().and_then(|degree| p.value().checked_pow(degree));
    if degree > 1 && order.is_some_and(|order| order <= zech::MAX_ORDER) {
        let slow = GaloisField::new(WordBasis::new(&words, p, f)?, p, f, name)?;
        let generator = slow.lift(&primitive_element(&slow)?);
        let products =
            (0..degree).map(|k| words.rem(&words.shift_up(&generator, k)?, f)).collect::<Result<Vec<_>>>()?;
        build(shape, Zech::new(p.value(), &products), p, f, name)
    } else if p.value() == 2 && degree <= 64 {
        build(shape, Binary::<u64>::new(f)?, p, f, name)
    } else if p.value() == 2 {
        build(shape, Binary::<Words>::new(f)?, p, f, name)
    } else if degree > 1 && Packed::suits(p.value(), degree) {
        build(shape, Packed::new(p.value(), f, &words.quo(&words.monomial(1, 2 * degree)?, f)?), p, f, name)
    } else {
        build(shape, WordBasis::new(&words, p, f)?, p, f, name)
    }
}

/// All elements of a finite field or of `Zmod(m)`, by index.
pub fn elements(ring: &AnyRing) -> Result<Vec<AnyElem>> {
    let is_field = ring.category() == Category::FiniteField;
    let (count, degree) = if is_field { (ring.order()?, ring.extension_degree()) } else { (ring.characteristic(), 1) };
    limits::reserve(count.to_f64() * if degree == 1 || count <= zech::MAX_ORDER.into() { 16.0 } else { 96.0 })?;
    let element = |index: Integer| if is_field { ring.element_at(&index) } else { ring.integer(&index) };
    (0..count.to_u64().unwrap_or(0)).map(|index| limits::poll().and_then(|()| element(index.into()))).collect()
}
