//! Conversion to and from machine numbers and num-bigint.

use num_bigint::{BigInt, Sign};

use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs::{Limbs, bits_at, halves};

impl From<i128> for Integer {
    #[inline]
    fn from(value: i128) -> Self {
        i64::try_from(value).map_or_else(|_| Self::from_double_word(value < 0, value.unsigned_abs()), Self::new)
    }
}

impl From<u128> for Integer {
    #[inline]
    fn from(value: u128) -> Self {
        Self::from_double_word(false, value)
    }
}

macro_rules! from_narrower {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Self {
                Self::from(value as i128)
            }
        }
    )*};
}

from_narrower!(i32, i64, u32, u64, usize);

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self::from_limbs(value.sign() == Sign::Minus, &value.iter_u64_digits().collect::<Limbs>())
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        Self::from_slice(if value.is_negative() { Sign::Minus } else { Sign::Plus }, &halves(&value.limbs()))
    }
}

impl Integer {
    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(a) => Some(a),
            Big(_) => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Small(a) => u64::try_from(*a).ok(),
            Big(_) => u64::try_from(self.double_word()?).ok(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        usize::try_from(self.to_u64()?).ok()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(a) => Some(i128::from(*a)),
            Big(a) if a.is_negative() => 0i128.checked_sub_unsigned(self.double_word_size()?),
            Big(_) => i128::try_from(self.double_word_size()?).ok(),
        }
    }

    /// The absolute value, if it is at most two limbs long.
    #[inline(always)]
    pub(crate) fn double_word_size(&self) -> Option<u128> {
        match &self.0 {
            Small(a) => Some(a.unsigned_abs().into()),
            Big(a) => match *a.limbs() {
                [low] => Some(low.into()),
                [low, high] => Some(u128::from(high) << 64 | u128::from(low)),
                _ => None,
            },
        }
    }

    /// The value, if it is not negative and at most two limbs long, as a product of two words often is.
    #[inline]
    pub(crate) fn double_word(&self) -> Option<u128> {
        self.double_word_size().filter(|_| !self.is_negative())
    }

    /// The nearest float, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        if let Small(a) = self.0 {
            return a as f64;
        }
        let dropped = self.bits() - 64;
        // The last bit records that something was dropped, so that only a true tie looks like one.
        let top = bits_at(&self.limbs(), dropped) | u64::from(self.trailing_zeros() < dropped);
        f64::from(self.signum()) * top as f64 * 2f64.powi(dropped.min(f64::MAX_EXP as u64) as i32)
    }

    /// The binary logarithm of the absolute value, for estimates of size.
    pub(crate) fn log2(&self) -> f64 {
        let limbs = self.limbs();
        let mut from_top = limbs.iter().rev().map(|&limb| limb as f64);
        let top = from_top.next().unwrap_or(0.0) + from_top.next().unwrap_or(0.0) / 2f64.powi(64);
        top.log2() + 64.0 * (limbs.len() as f64 - 1.0)
    }
}
