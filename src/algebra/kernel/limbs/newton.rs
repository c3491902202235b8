//! Division by a reciprocal that Newton's iteration finds. B is 2^64.
//!
//! A block of the quotient is estimated with one product, to within a few units. The remainder that goes with it is
//! small, so its product may wrap around. Both fixed factors are transformed only once.

use super::div::{Wanted, divide};
use super::linear::{add_assign, compare, negate, sub_assign, trimmed};
use super::mul::reused_ntt_limbs;
use super::{Limbs, Transformed, zeros};
use crate::algebra::Result;

/// An estimate is off by less than this: by 2 each for the reciprocal and the two truncated operands, and 1 for rounding.
const ESTIMATE_ERROR: u64 = 8;

/// What dividing by one divisor, a block at a time, needs.
pub(super) struct Reciprocal {
    block: usize,
    inverse: Transformed,
    divisor: Transformed,
}

impl Reciprocal {
    /// `d` has its top bit set and at least `block` limbs.
    pub(super) fn new(d: &[u64], block: usize) -> Result<Self> {
        let inverse = Transformed::new(&reciprocal(&d[d.len() - block..])?, block, 2 * block + 1)?;
        Ok(Self { block, inverse, divisor: Transformed::new(d, block, d.len() + 1)? })
    }

    /// Like [`divide`].
    pub(super) fn divide(&self, q: &mut [u64], r: &mut [u64], d: &[u64], wanted: Wanted) -> Result<()> {
        let (n, step) = (d.len(), self.block - wanted.guard_limbs());
        for (i, part) in q.chunks_mut(step).enumerate().rev() {
            let r = &mut r[i * step..][..part.len() + n];
            if 8 * part.len() < self.block {
                divide(part, r, d, Wanted::Both)?;
                continue;
            }
            let guard = if i == 0 { wanted.guard_limbs() } else { 0 };
            let estimate = self.inverse.mul(&r[n - guard..])?;
            let (fraction, whole) = estimate[self.block..].split_at(guard);
            match trimmed(whole).len() > part.len() {
                true => part.fill(u64::MAX),
                false => part.copy_from_slice(&whole[..part.len()]),
            }
            // A limb after the point can show that the estimate is right, and the division not exact.
            if fraction.first().is_some_and(|limb| (ESTIMATE_ERROR..u64::MAX - ESTIMATE_ERROR).contains(limb)) {
                r.fill(1);
                break;
            }
            drop(estimate);
            self.divisor.subtract_multiple(r, n + 1, part)?;
            let r = &mut r[..=n];
            while r[n] >> 63 == 1 {
                add_assign(r, d);
                sub_assign(part, &[1]);
            }
            while compare(r, d).is_ge() {
                sub_assign(r, d);
                add_assign(part, &[1]);
            }
        }
        Ok(())
    }
}

/// B^2n / d to within 2, in n + 1 limbs, where `d` has n limbs and its top bit set.
fn reciprocal(d: &[u64]) -> Result<Limbs> {
    let n = d.len();
    let mut x = zeros(n + 1);
    if n < 2 * reused_ntt_limbs() {
        let mut power = zeros(2 * n + 1);
        power[2 * n] = 1;
        divide(&mut x, &mut power, d, Wanted::Quotient)?;
        return Ok(x);
    }
    // With y the reciprocal of the top h limbs and e = B^(n+h) - d·y, the next is y·B^(n-h) + y·e / B^2h. Since 2h > n,
    // the step itself and the limbs of e that are dropped err by less than 100/B, and the rounding by less than 1.
    let h = n / 2 + 1;
    let y = reciprocal(&d[n - h..])?;
    let mut error = zeros(n + h + 1);
    error[n + h] = 1;
    let factor = Transformed::new(&y, n, n + 3)?;
    factor.subtract_multiple(&mut error, n + 1, d)?;
    let (negative, error) = (error[n] >> 63 == 1, &mut error[..=n]);
    if negative {
        negate(error);
    }
    let correction = factor.mul(&error[h - 1..])?;
    let correction = trimmed(&correction[h + 1..]);
    x[n - h..].copy_from_slice(&y);
    _ = if negative { sub_assign(&mut x, correction) } else { add_assign(&mut x, correction) };
    Ok(x)
}
