//! Powers.

use super::div::exact;
use super::linear::{self, low_zeros, trimmed};
use super::{Coefficients, mul};
use crate::algebra::integer::Integer;
use crate::algebra::ring::{has_characteristic_zero, square_and_multiply};
use crate::algebra::{Category, Result, Ring, limits};

/// a^n for n ≥ 0.
pub(super) fn pow<R: Coefficients>(ring: &R, a: &[R::Elem], n: &Integer) -> Result<Vec<R::Elem>> {
    if n.is_zero() {
        return Ok(trimmed(ring, vec![ring.one()]));
    }
    if n.is_one() || a.is_empty() {
        return Ok(a.to_vec());
    }
    // Nilpotent coefficients die out, and the degree with them.
    let may_die_out = || match ring.nilpotency_bound() {
        exact::UNKNOWN_NILPOTENCY => Ok(!ring.is_one(&a[a.len() - 1])),
        _ => exact::reduced_length(ring, a).map(|length| length <= 1),
    };
    if ring.category() == Category::Ring && a.len() > 1 && may_die_out()? {
        return binary(ring, a, n);
    }
    // The last step holds its operand, or a copy, beside the result.
    limits::reserve(2.0 * (a.len() - 1) as f64 * n.to_f64().min(f64::MAX) * size_of::<R::Elem>() as f64)?;
    let (skipped, small) = (low_zeros(ring, a), n.to_usize().unwrap_or(usize::MAX));
    let power = match &a[skipped..] {
        [c] if ring.is_one(c) => vec![c.clone()],
        [c] => trimmed(ring, vec![ring.pow(c, n)?]),
        rest => ring.poly_pow(rest, small)?,
    };
    if skipped == 0 { Ok(power) } else { linear::shift_up(ring, &power, skipped * small) }
}

pub(super) fn generic<R: Coefficients>(ring: &R, a: &[R::Elem], n: usize) -> Result<Vec<R::Elem>> {
    reserve_binomials(ring, n)?;
    binary(ring, a, &Integer::from(n))
}

/// In characteristic 0, the n-th power of a sum has n coefficients like binomial ones, of n/2 bits on average.
pub(super) fn reserve_binomials<R: Ring>(ring: &R, n: usize) -> Result<()> {
    if ring.is_exact() && has_characteristic_zero(ring) { limits::reserve((n as f64).powi(2) / 16.0) } else { Ok(()) }
}

pub(super) fn binary<R: Coefficients>(ring: &R, a: &[R::Elem], n: &Integer) -> Result<Vec<R::Elem>> {
    square_and_multiply(&a.to_vec(), n, || Ok(vec![ring.one()]), |x, y| mul::product(ring, x, y))
}
