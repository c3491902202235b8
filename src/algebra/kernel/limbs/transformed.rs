//! A factor that serves many products, of which only the low limbs or a small difference may be wanted. B is 2^64.

use super::linear::{add_assign, sub_assign};
use crate::algebra::Result;
use crate::algebra::kernel::ntt::Spectrum;
use crate::algebra::kernel::ntt::limbs::Plan;

/// A number that is transformed already.
pub(crate) struct Transformed {
    plan: Plan,
    spectrum: Spectrum,
    /// Products are modulo B^wrap - 1.
    wrap: Option<usize>,
}

impl Transformed {
    /// For products with up to `other` limbs, which may wrap around after `needed` limbs.
    pub(crate) fn new(limbs: &[u64], other: usize, needed: usize) -> Result<Self> {
        let (full, wrap) = (limbs.len() + other - 1, needed.next_power_of_two().max(64));
        let plan = Plan::new(full.min(wrap), limbs.len().min(other))?;
        Ok(Self { spectrum: plan.forward(limbs)?, plan, wrap: (wrap < full).then_some(wrap) })
    }

    pub(crate) fn mul(&self, other: &[u64]) -> Result<Vec<u64>> {
        self.plan.mul_by(other, &self.spectrum)
    }

    /// Sets the low `len` limbs of `r` to `r - self * other`, in two's complement, where that is known to fit.
    pub(super) fn subtract_multiple(&self, r: &mut [u64], len: usize, other: &[u64]) -> Result<()> {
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
