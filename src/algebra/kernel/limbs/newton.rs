//! Division by a reciprocal that Newton's iteration finds. B is 2^64.
//!
//! A block of the quotient is estimated with one product, to within a few units. The remainder that goes with it is
//! small, so its product may wrap around. Both fixed factors are transformed only once.

use super::div::divide;
use super::linear::{add_assign, compare, negate, sub_assign, trimmed};
use super::mul::{mul, ntt_limbs};
use super::{Limbs, zeros};
use crate::algebra::Result;
use crate::algebra::kernel::ntt::Spectrum;
use crate::algebra::kernel::ntt::limbs::Plan;

/// A number that is transformed already.
struct Factor {
    plan: Plan,
    spectrum: Spectrum,
    /// Products are modulo B^wrap - 1.
    wrap: Option<usize>,
}

impl Factor {
    /// For products with up to `other` limbs, which may wrap around after `needed` limbs.
    fn new(limbs: &[u64], other: usize, needed: usize) -> Result<Self> {
        let (full, wrap) = (limbs.len() + other - 1, needed.next_power_of_two().max(64));
        let plan = Plan::new(full.min(wrap), limbs.len().min(other))?;
        Ok(Self { spectrum: plan.forward(limbs)?, plan, wrap: (wrap < full).then_some(wrap) })
    }

    fn mul(&self, other: &[u64]) -> Result<Vec<u64>> {
        self.plan.mul_by(other, &self.spectrum)
    }

    /// Sets the low `len` limbs of `r` to `r - self * other`, in two's complement, where that is known to fit.
    fn subtract_multiple(&self, r: &mut [u64], len: usize, other: &[u64]) -> Result<()> {
        let mut product = self.mul(other)?;
        let Some(wrap) = self.wrap else {
            sub_assign(&mut r[..len], &product[..len]);
            return Ok(());
        };
        // In ones' complement, which is arithmetic modulo B^wrap - 1.
        let add_around = |sum: &mut [u64], piece: &[u64]| add_assign(sum, piece) && add_assign(sum, &[1]);
        let (sum, overflow) = product.split_at_mut(wrap);
        add_around(sum, overflow);
        sum.iter_mut().for_each(|limb| *limb = !*limb);
        r.chunks(wrap).for_each(|piece| _ = add_around(sum, piece));
        if sum[wrap - 1] >> 63 == 1 {
            add_assign(sum, &[1]);
        }
        r[..len].copy_from_slice(&sum[..len]);
        Ok(())
    }
}

/// What dividing by one divisor, a block at a time, needs.
pub(super) struct Reciprocal {
    block: usize,
    inverse: Factor,
    divisor: Factor,
}

impl Reciprocal {
    /// `d` has its top bit set and at least `block` limbs.
    pub(super) fn new(d: &[u64], block: usize) -> Result<Self> {
        let inverse = Factor::new(&reciprocal(&d[d.len() - block..])?, block, 2 * block + 1)?;
        Ok(Self { block, inverse, divisor: Factor::new(d, block, d.len() + 1)? })
    }

    /// Like [`divide`].
    pub(super) fn divide(&self, q: &mut [u64], r: &mut [u64], d: &[u64]) -> Result<()> {
        let n = d.len();
        for (i, part) in q.chunks_mut(self.block).enumerate().rev() {
            let r = &mut r[i * self.block..][..part.len() + n];
            if 8 * part.len() < self.block {
                divide(part, r, d)?;
                continue;
            }
            let estimate = self.inverse.mul(&r[n..])?;
            match trimmed(&estimate[self.block..]).len() > part.len() {
                true => part.fill(u64::MAX),
                false => part.copy_from_slice(&estimate[self.block..][..part.len()]),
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
    if n < 2 * ntt_limbs() {
        let mut power = zeros(2 * n + 1);
        power[2 * n] = 1;
        divide(&mut x, &mut power, d)?;
        return Ok(x);
    }
    // With y the reciprocal of the top h limbs and e = B^(n+h) - d·y, the next is y·B^(n-h) + y·e / B^2h.
    let h = n / 2 + 1;
    let y = reciprocal(&d[n - h..])?;
    let mut error = zeros(n + h + 1);
    error[n + h] = 1;
    Factor::new(d, h + 1, n + 1)?.subtract_multiple(&mut error, n + 1, &y)?;
    let (negative, error) = (error[n] >> 63 == 1, &mut error[..=n]);
    if negative {
        negate(error);
    }
    let correction = &mul(&y, &error[h - 1..])?[h + 1..];
    x[n - h..].copy_from_slice(&y);
    _ = if negative { sub_assign(&mut x, correction) } else { add_assign(&mut x, correction) };
    Ok(x)
}
