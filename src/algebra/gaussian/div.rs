//! Division to the nearest Gaussian integer.

use super::Gaussian;
use crate::algebra::Result;
use crate::algebra::integer::Integer;

/// An estimate of the quotient has this many bits after the point.
const GUARD_BITS: u64 = 40;
/// An estimate pays once it drops this many bits from the divisor.
const MIN_DROPPED_BITS: u64 = 256;

impl Gaussian {
    /// The quotient and remainder. Each part c of the exact quotient goes to ⌈c − 1/2⌉.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        let quotient = self.quotient(divisor)?;
        let remainder = self - &quotient.mul(divisor)?;
        Ok((quotient, remainder))
    }

    /// The quotient if the division is exact. A zero divisor is an error.
    pub fn try_div(&self, divisor: &Self) -> Result<Option<Self>> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    pub(super) fn quotient(&self, divisor: &Self) -> Result<Self> {
        self.quotient_from_top(divisor)?.map_or_else(|| self.quotient_classical(divisor), Ok)
    }

    pub(super) fn quotient_classical(&self, divisor: &Self) -> Result<Self> {
        let real = divisor.im.is_zero() && !divisor.re.is_negative();
        let (numer, denom) =
            if real { (self.clone(), divisor.re.clone()) } else { (self.mul(&divisor.conj())?, divisor.norm()?) };
        let below_half = (&denom - Integer::ONE).shr(1);
        let nearest = |part: Integer| (part + &below_half).div_floor(&denom);
        Ok(Self::new(nearest(numer.re)?, nearest(numer.im)?))
    }

    /// A short quotient from the operands' leading bits, unless a part is too near a half to call.
    fn quotient_from_top(&self, divisor: &Self) -> Result<Option<Self>> {
        let kept = self.bits().saturating_sub(divisor.bits()) + GUARD_BITS + 8;
        let dropped = divisor.bits().saturating_sub(kept);
        if dropped < GUARD_BITS + MIN_DROPPED_BITS {
            return Ok(None);
        }
        // Each part is within 1 of the exact quotient's times 2^GUARD_BITS.
        let estimate = self.shr(dropped - GUARD_BITS).quotient_classical(&divisor.shr(dropped))?;
        let nearest = |part: &Integer| {
            let [low, high] =
                [-2, 2].map(|error| (part + Integer::new((1 << (GUARD_BITS - 1)) + error)).shr(GUARD_BITS));
            (low == high).then_some(low)
        };
        Ok(nearest(&estimate.re).zip(nearest(&estimate.im)).map(|(re, im)| Self { re, im }))
    }
}
