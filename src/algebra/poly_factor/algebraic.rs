//! Factoring over a simple algebraic extension in characteristic 0: the choice of method.

use super::{Wanted, extend_scalars, number_field, restrict_scalars};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::kernel::word;
use crate::algebra::poly::Univariate;
use crate::algebra::quotient::coordinates;
use crate::algebra::{GcdDomain, Result, Ring};

/// Normalized factors of a normalized, primitive, square-free polynomial.
pub(super) fn split(ring: &AnyRing, f: &AnyElem, wanted: Wanted) -> Result<Vec<AnyElem>> {
    let field = ring.coefficient_ring();
    let Some(modulus) = field.defining_polynomial() else { return by_norm(ring, f) };
    let Some((lower, restricted)) = restrict_scalars(ring, f)? else { return split_in_field(ring, f, wanted) };
    let (mut factors, field_degree) = (Vec::new(), modulus.coeffs.len() as u64 - 1);
    for piece in super::split(&lower, &restricted)? {
        let (degree, piece) = (lower.length(&piece) as u64 - 1, extend_scalars(&lower, ring, &piece)?);
        // A root of the piece generates a field of its degree, so the degrees tell much.
        let may_split = match wanted {
            Wanted::Factors => word::gcd(degree, field_degree) > 1,
            Wanted::Roots => field_degree.is_multiple_of(degree),
        };
        factors.extend(if may_split { split_in_field(ring, &piece, wanted)? } else { vec![piece] });
    }
    Ok(factors)
}

fn split_in_field(ring: &AnyRing, f: &AnyElem, wanted: Wanted) -> Result<Vec<AnyElem>> {
    let (field, mut factors, mut rest) = (ring.coefficient_ring(), Vec::new(), f.clone());
    // The generator is a root of the polynomial that users most often factor.
    for root in [field.zero()].iter().chain(&field.generators()?) {
        if ring.length(&rest) > 2 && field.is_zero(&ring.evaluate(&rest, root)?) {
            let linear = ring.from_coeffs(vec![field.neg(root)?, field.one()])?;
            rest = ring.div(&rest, &linear)?;
            factors.push(linear);
        }
    }
    factors.extend(match ring.length(&rest) {
        2 => vec![rest],
        _ if field.below()?.is_rationals() => number_field::split(ring, &rest, wanted)?,
        _ => by_norm(ring, &rest)?,
    });
    Ok(factors)
}

/// Trager's method. For all but a few integers s, the norm of f(x + s·a) is square-free, and then each of its irreducible
/// factors over the smaller ring shares one irreducible factor with f(x + s·a).
pub(super) fn by_norm(ring: &AnyRing, f: &AnyElem) -> Result<Vec<AnyElem>> {
    let upper = ring.coefficient_ring();
    let lower = upper.below()?;
    let polys = AnyRing::polynomials(&lower, "x")?;
    let generator = upper.assemble(Parts::Dense(vec![lower.zero(), lower.one()]))?;
    let mut shift = upper.zero();
    let (mut rest, norm) = loop {
        let shifted = ring.taylor_shift(f, &shift)?;
        let norm = polys.normalize(&polys.primitive_part(&norm(ring, &polys, &shifted)?)?)?;
        if polys.length(&polys.gcd(&norm, &polys.deriv(&norm)?)?) == 1 {
            break (shifted, norm);
        }
        upper.add_assign(&mut shift, &generator)?;
    };
    let mut norms = super::split(&polys, &norm)?;
    norms.sort_by_key(|p| polys.length(p));
    norms.pop();
    let mut factors = Vec::new();
    for p in &norms {
        let [common, cofactor, _] = ring.gcd_cofactors(&rest, &extend_scalars(&polys, ring, p)?)?;
        factors.push(common);
        rest = cofactor;
    }
    factors.push(rest);
    factors.iter().map(|p| ring.normalize(&ring.taylor_shift(p, &upper.neg(&shift)?)?)).collect()
}

/// The product of the conjugates of `f`, in `polys`.
fn norm(ring: &AnyRing, polys: &AnyRing, f: &AnyElem) -> Result<AnyElem> {
    let (upper, lower) = (ring.coefficient_ring(), polys.coefficient_ring());
    // G has no modulus of its own.
    let modulus =
        upper.defining_polynomial().map_or_else(|| vec![lower.one(), lower.zero(), lower.one()], |f| f.coeffs.clone());
    let rows: Vec<_> = ring.coeffs(f)?.iter().map(|c| coordinates(upper, c)).collect::<Result<_>>()?;
    let column = |k: usize| rows.iter().map(|row| row.get(k).cloned().unwrap_or_else(|| lower.zero())).collect();
    let nested = AnyRing::polynomials(polys, "a")?;
    let transposed = (0..modulus.len() - 1).map(|k| polys.from_coeffs(column(k))).collect::<Result<_>>()?;
    let modulus = modulus.into_iter().map(|c| polys.constant(c)).collect::<Result<_>>()?;
    nested.resultant(&nested.from_coeffs(modulus)?, &nested.from_coeffs(transposed)?)
}
