//! Factoring over GF(p^k) when the coefficients lie in GF(p).
//!
//! An irreducible of degree d splits into g = gcd(d, k) conjugate factors, so one is enough. For β in GF(p^k) and a residue
//! u over GF(p), the sum of the conjugates of β·u has a value in GF(p) at each factor. It needs no product of polynomials
//! over the large field, and it splits off a share of the factors as in Cantor and Zassenhaus's method.

use super::equal::separator;
use super::frobenius::Residues;
use super::polys::{Dense, FieldPolys};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::kernel::word;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Univariate;
use crate::algebra::poly_factor::extend_scalars;
use crate::algebra::random::Rng;
use crate::algebra::{FiniteField, Result, Ring, quotient};

/// The factors in `ring` of a monic irreducible f in `lower`, the polynomials over the prime field.
pub(super) fn split(ring: &AnyRing, lower: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    let (field, degree, mut part) = (ring.coefficient_ring(), lower.length(f) - 1, extend_scalars(lower, ring, f)?);
    let count = word::gcd(degree as u64, field.extension_degree() as u64) as usize;
    if count == 1 {
        return Ok(vec![part]);
    }
    let (polys, prime_polys, mut rng) = (Dense::new(ring.clone())?, Dense::new(lower.clone())?, Rng::new(0));
    let residues = Residues::new(&prime_polys, f)?;
    let map = residues.frobenius(&residues.images()?.full, 1, degree)?;
    while polys.degree(&part) * count > degree {
        let u =
            partial_traces(lower, prime_polys.random(degree, &mut rng)?, [degree, count], |u| residues.apply(&map, u))?;
        let conjugate = |beta: &AnyElem| polys.conjugate_scalar(beta);
        let beta = partial_traces(field, field.random(&mut rng)?, [field.extension_degree(), count], conjugate)?;
        let sums = u.transpose().mul(lower.coefficient_ring(), &beta)?;
        let coeffs = sums.iter_rows().map(|row| field.assemble(Parts::Dense(row.to_vec())));
        let trace = polys.rem(&ring.from_coeffs(coeffs.collect::<Result<_>>()?)?, &part)?;
        part = smallest_share(&polys, part, &trace, &mut rng)?;
    }
    let mut factors = vec![part];
    while factors.len() < count {
        factors.push(polys.conjugate(&factors[factors.len() - 1])?);
    }
    Ok(factors)
}

/// Row i has the coordinates of the sum of the conjugates i, i + count, … of an element that has `degree` of each.
fn partial_traces(
    ring: &AnyRing,
    mut a: AnyElem,
    [degree, count]: [usize; 2],
    conjugate: impl Fn(&AnyElem) -> Result<AnyElem>,
) -> Result<Matrix<AnyElem>> {
    let mut sums = vec![ring.zero(); count];
    for i in 0..degree {
        ring.add_assign(&mut sums[i % count], &a)?;
        a = conjugate(&a)?;
    }
    let (rows, zero) =
        (sums.iter().map(|sum| quotient::coordinates(ring, sum)).collect::<Result<Vec<_>>>()?, ring.below()?.zero());
    Matrix::from_fn(count, degree, |i, j| Ok(rows[i].get(j).unwrap_or(&zero).clone()))
}

/// A factor of `part` at which `trace` has one value.
fn smallest_share(polys: &Dense<AnyRing>, mut part: AnyElem, trace: &AnyElem, rng: &mut Rng) -> Result<AnyElem> {
    let mut trace = trace.clone();
    while polys.degree(&trace) > 0 {
        let share = polys.gcd(&part, &separator(&Residues::new(polys, &part)?, &trace, true, rng)?)?;
        if (1..polys.degree(&part)).contains(&polys.degree(&share)) {
            part = if 2 * polys.degree(&share) <= polys.degree(&part) { share } else { polys.quo(&part, &share)? };
            trace = polys.rem(&trace, &part)?;
        }
    }
    Ok(part)
}
