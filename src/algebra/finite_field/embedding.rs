//! One finite field inside another.
//!
//! The generator of the smaller goes to a root of its modulus. Conway's polynomials are chosen so that the norm of the
//! larger generator is such a root, and then that one is taken; otherwise the least root is. Between two
//! fields of one size, that holds in one direction, and the other is its inverse.

use std::sync::{Arc, Mutex, PoisonError};

use crate::algebra::dynamic::Defining;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Ties};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Univariate;
use crate::algebra::{Error, FiniteField, Result, Ring};

/// Finding a root costs far more than a conversion, so this many embeddings are kept.
const KEPT_EMBEDDINGS: usize = 16;

/// Whether both are the library's finite fields, and the first has a copy in the second.
pub(crate) fn is_subfield(small: &AnyRing, large: &AnyRing) -> bool {
    [small, large].iter().all(|field| field.indexes_by_digits() && !field.is_counted())
        && small.characteristic() == large.characteristic()
        && large.extension_degree().is_multiple_of(small.extension_degree())
}

/// The image in `large` of an element of its [subfield](is_subfield).
pub(crate) fn embed(small: &AnyRing, large: &AnyRing, a: &AnyElem) -> Result<AnyElem> {
    type Basis = Arc<[AnyElem]>;
    static KEPT: Mutex<Vec<(AnyRing, AnyRing, Basis)>> = Mutex::new(Vec::new());
    let kept = || KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let found = kept().iter().find(|(from, to, _)| from == small && to == large).map(|(.., basis)| basis.clone());
    let basis = match found {
        Some(basis) => basis,
        None => {
            let goes_back =
                small.extension_degree() == large.extension_degree() && small.to_string() > large.to_string();
            let basis = if goes_back { inverse_basis(small, large) } else { embedded_basis(small, large) }?;
            let (basis, mut kept) = (Basis::from(basis), kept());
            kept.truncate(KEPT_EMBEDDINGS - 1);
            kept.insert(0, (small.clone(), large.clone(), basis.clone()));
            basis
        }
    };
    combination(large, &basis, &coordinates(small, a)?)
}

/// The images of the basis of `from` under the inverse of the embedding of `to`, which has the same size.
fn inverse_basis(from: &AnyRing, to: &AnyRing) -> Result<Vec<AnyElem>> {
    let (p, degree) = (from.characteristic(), from.extension_degree());
    let prime_field = AnyRing::prime_field(&p)?;
    let row = |image: &AnyElem| {
        let mut row = coordinates(from, image)?;
        row.resize(degree, Integer::ZERO);
        row.iter().map(|c| prime_field.integer(c)).collect::<Result<Vec<_>>>()
    };
    let forward = Matrix::from_rows(embedded_basis(to, from)?.iter().map(row).collect::<Result<_>>()?)?;
    let own_basis = (0..degree).map(|k| to.element_at(&p.pow(k as u64)?)).collect::<Result<Vec<_>>>()?;
    let image = |row: &[AnyElem]| {
        combination(to, &own_basis, &row.iter().map(|c| prime_field.representative(c)).collect::<Result<Vec<_>>>()?)
    };
    forward.inverse(&prime_field)?.iter_rows().map(image).collect()
}

/// The norm of the generator of `large` down to a field of the size of `small`.
fn usual_image(small: &AnyRing, large: &AnyRing) -> Result<Option<AnyElem>> {
    let exponent = (large.order()? - Integer::ONE).div_floor(&(small.order()? - Integer::ONE))?;
    large.generators()?.first().map(|generator| large.pow(generator, &exponent)).transpose()
}

/// The coordinates over the prime field, lowest first; high zeros may be missing.
pub(crate) fn coordinates(field: &AnyRing, c: &AnyElem) -> Result<Vec<Integer>> {
    match field.parts(c)? {
        Parts::Integer(n) => Ok(vec![n]),
        Parts::Dense(coeffs) => {
            let (base, mut all) = (field.below()?, Vec::new());
            for (index, c) in coeffs.iter().enumerate() {
                all.resize(index * base.extension_degree(), Integer::ZERO);
                all.extend(coordinates(&base, c)?);
            }
            Ok(all)
        }
        parts => Err(parts.misfit()),
    }
}

/// The images in `large` of the basis that [`coordinates`] uses for `small`.
pub(crate) fn embedded_basis(small: &AnyRing, large: &AnyRing) -> Result<Vec<AnyElem>> {
    let Some(modulus @ Defining { base, .. }) = small.defining_polynomial() else { return Ok(vec![large.one()]) };
    let (lower, polys) = (embedded_basis(base, large)?, AnyRing::polynomials(large, "x")?);
    let coeffs = modulus.coeffs.iter().map(|c| combination(large, &lower, &coordinates(base, c)?));
    let f = polys.from_coeffs(coeffs.collect::<Result<_>>()?)?;
    let root = match usual_image(small, large)? {
        Some(usual) if large.is_zero(&polys.evaluate(&f, &usual)?) => usual,
        _ => polys
            .roots(&f)?
            .into_iter()
            .next()
            .ok_or_else(|| Error::invalid(format!("{small} does not lie in {large}")))?,
    };
    let mut powers = vec![large.one()];
    for k in 1..modulus.coeffs.len() - 1 {
        powers.push(large.mul(&powers[k - 1], &root)?);
    }
    powers.iter().flat_map(|power| lower.iter().map(move |c| large.mul(c, power))).collect()
}

pub(crate) fn combination(field: &AnyRing, basis: &[AnyElem], weights: &[Integer]) -> Result<AnyElem> {
    field.dot(basis, &weights.iter().map(|weight| field.integer(weight)).collect::<Result<Vec<_>>>()?)
}
