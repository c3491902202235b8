//! Conversion to and from machine numbers, limbs and num-bigint.

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;
use triomphe::Arc;

use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs::{Limbs, halves, trimmed, zeros};

macro_rules! from_machine {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Self {
                i64::try_from(value).map_or_else(|_| Self(Big(Arc::new(value.into()))), Self::new)
            }
        }
    )*};
}

from_machine!(i32, i64, i128, u32, u64, u128, usize);

impl From<BigInt> for Integer {
    #[inline]
    fn from(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Self(Big(Arc::new(value))), Self::new)
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        value.big().into_owned()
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
            Small(a) => a.to_u64(),
            Big(a) => a.to_u64(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u64()?.to_usize()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(a) => Some(i128::from(*a)),
            Big(a) => a.to_i128(),
        }
    }

    /// The value, if it is big, positive and at most two limbs long, as a product of two words often is.
    #[inline]
    pub(super) fn double_word(&self) -> Option<u128> {
        let Big(a) = &self.0 else { return None };
        let mut limbs = a.iter_u64_digits();
        let mut next = || u128::from(limbs.next().unwrap_or(0));
        (a.sign() == Sign::Plus && self.limb_count() <= 2).then(|| next() | next() << 64)
    }

    /// The nearest float, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(a) => *a as f64,
            Big(a) => a.to_f64().unwrap_or(f64::INFINITY * f64::from(self.signum())),
        }
    }

    /// The binary logarithm of the absolute value, for estimates of size.
    pub(crate) fn log2(&self) -> f64 {
        let mut limbs = self.iter_limbs().rev();
        let top = limbs.next().unwrap_or(0) as f64 + limbs.next().unwrap_or(0) as f64 / 2f64.powi(64);
        top.log2() + 64.0 * (self.limb_count() as f64 - 1.0)
    }

    /// The number of limbs of the absolute value; 0 for 0.
    #[inline]
    pub(crate) fn limb_count(&self) -> usize {
        match &self.0 {
            Small(a) => usize::from(*a != 0),
            Big(a) => a.iter_u64_digits().len(),
        }
    }

    /// The limbs of the absolute value, lowest first, with no high zero and without a copy.
    #[inline]
    pub(crate) fn iter_limbs(&self) -> impl DoubleEndedIterator<Item = u64> {
        static NO_LIMBS: BigInt = BigInt::ZERO;
        match &self.0 {
            Small(a) => NO_LIMBS.iter_u64_digits().chain((*a != 0).then_some(a.unsigned_abs())),
            Big(a) => a.iter_u64_digits().chain(None),
        }
    }

    /// A copy of the limbs of the absolute value, lowest first, with no high zero.
    #[inline]
    pub(crate) fn limbs(&self) -> Limbs {
        let mut limbs = zeros(self.limb_count());
        self.copy_limbs(&mut limbs);
        limbs
    }

    /// Copies the limbs of the absolute value to the start of `space`, which has room, and returns them.
    #[inline(always)]
    pub(crate) fn copy_limbs<'a>(&self, space: &'a mut [u64]) -> &'a mut [u64] {
        let limbs = &mut space[..self.limb_count()];
        match &self.0 {
            Small(a) => limbs.iter_mut().for_each(|limb| *limb = a.unsigned_abs()),
            Big(a) => limbs.iter_mut().zip(a.iter_u64_digits()).for_each(|(limb, digit)| *limb = digit),
        }
        limbs
    }

    /// The integer with this sign and these limbs, lowest first. High zeros are allowed.
    #[inline]
    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        match *trimmed(limbs) {
            [] => Self::ZERO,
            [limb] => Self::from(if negative { -i128::from(limb) } else { i128::from(limb) }),
            ref limbs => {
                let sign = if negative { Sign::Minus } else { Sign::Plus };
                Self(Big(Arc::new(BigInt::from_slice(sign, &halves(limbs)))))
            }
        }
    }
}
