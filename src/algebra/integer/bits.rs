//! Bits and shifts.

#![allow(unsafe_code, reason = "limbs are written in place")]

use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs;
use crate::algebra::{Result, limits};

impl Integer {
    /// The bit length of the absolute value; 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Big(a) => limbs::bit_length(a.limbs()),
        }
    }

    /// Bit `index` of the absolute value.
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        match &self.0 {
            Small(a) => index < 64 && a.unsigned_abs() >> index & 1 == 1,
            Big(a) => a.limbs().get(limits::saturated(index / 64)).is_some_and(|limb| limb >> (index % 64) & 1 == 1),
        }
    }

    /// Whether 2 divides this.
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.bit(0)
    }

    /// The exponent of 2 in this; 0 for 0.
    #[inline]
    pub fn trailing_zeros(&self) -> u64 {
        match &self.0 {
            Small(a) => u64::from(a.trailing_zeros() % 64),
            Big(a) => limbs::trailing_zeros(a.limbs()),
        }
    }

    /// The product with 2^`count`.
    pub fn shl(&self, count: u64) -> Result<Self> {
        match &self.0 {
            Small(0) => Ok(Self::ZERO),
            Small(a) if count < 64 => Ok(Self::from(i128::from(*a) << count)),
            _ => {
                limits::reserve((self.bits() as f64 + count as f64) / 8.0)?;
                let (mut shifted, a) = (Self::ZERO, self.limbs());
                let len = a.len() + (count / 64) as usize + 1;
                // SAFETY: the shift sets all words.
                unsafe { shifted.overwrite(self.is_negative(), len, |out| limbs::shift_left_into(out, &a, count)) };
                Ok(shifted)
            }
        }
    }

    /// The quotient by 2^`count`, rounded down.
    pub fn shr(&self, count: u64) -> Self {
        match &self.0 {
            Small(a) => Self::new(a >> count.min(63)),
            Big(_) if count == 0 => self.clone(),
            Big(a) => {
                let (mut truncated, kept) =
                    (Self::ZERO, a.limbs().get(limits::saturated(count / 64)..).unwrap_or_default());
                // SAFETY: the shift sets all words.
                unsafe {
                    truncated
                        .overwrite(a.is_negative(), kept.len(), |out| limbs::shift_right_into(out, kept, count % 64))
                };
                if a.is_negative() && self.trailing_zeros() < count { truncated - Self::ONE } else { truncated }
            }
        }
    }

    /// The residue modulo 2^`count`, which is never negative.
    pub fn low_bits(&self, count: u64) -> Self {
        if let (Small(a), 0..64) = (&self.0, count) {
            return Self::new(a & !(-1 << count));
        }
        if !self.is_negative() && self.bits() <= count {
            return self.clone();
        }
        let len = count.div_ceil(64) as usize;
        let mut limbs = limbs::zeros(len);
        limbs.iter_mut().zip(&*self.limbs()).for_each(|(low, &limb)| *low = limb);
        if self.is_negative() {
            limbs::negate(&mut limbs);
        }
        if let Some(top) = limbs.last_mut() {
            *top &= u64::MAX >> (count.wrapping_neg() % 64);
        }
        Self::take_limbs(false, limbs)
    }
}
