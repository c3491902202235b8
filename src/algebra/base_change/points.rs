//! The base of distinct points over a finite field, where residues are plain coefficients and need no remainder tree.

use crate::algebra::dynamic::{AnyElem, AnyRing, pack_all, unpack_all};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::{Coefficients, ProductTree, Univariate};
use crate::algebra::{Category, Result, Ring, limits};

/// The polynomial of least degree with these values, and the product of all x − a. `None` if the field is of another
/// kind, or a point is repeated.
pub(super) fn interpolate(polys: &AnyRing, points: &[AnyElem], values: &[AnyElem]) -> Result<Option<[AnyElem; 2]>> {
    let field = polys.coefficient_ring();
    if field.category() != Category::FiniteField || field.is_counted() || points.is_empty() {
        return Ok(None);
    }
    let found = match field.downcast::<WordResidues>() {
        Some(words) => lagrange(words, &unpack_all(points)?, &unpack_all(values)?)?.map(|pair| pair.map(pack_all)),
        None => lagrange(field, points, values)?,
    };
    found.map(|[u, product]| Ok([polys.from_coeffs(u)?, polys.from_coeffs(product)?])).transpose()
}

fn lagrange<F: Coefficients>(field: &F, points: &[F::Elem], values: &[F::Elem]) -> Result<Option<[Vec<F::Elem>; 2]>> {
    let tree = ProductTree::new(field, points)?;
    let product = tree.root();
    let slope = product.iter().skip(1).zip(1..).map(|(c, k)| field.mul(c, &field.small(k)?));
    let mut weights = tree.evaluate(&slope.collect::<Result<Vec<_>>>()?)?;
    // Montgomery's trick: one inverse, of the product of all, gives each inverse.
    let mut prefixes = vec![field.one()];
    for (k, weight) in weights.iter().enumerate() {
        limits::poll()?;
        prefixes.push(field.mul(&prefixes[k], weight)?);
    }
    let Some(mut inverse) = field.try_div(&field.one(), &prefixes[points.len()])? else { return Ok(None) };
    for (k, weight) in weights.iter_mut().enumerate().rev() {
        limits::poll()?;
        let quotient = field.mul(&field.mul(&values[k], &prefixes[k])?, &inverse)?;
        field.mul_assign(&mut inverse, &std::mem::replace(weight, quotient))?;
    }
    Ok(Some([tree.combine(&weights)?, product]))
}
