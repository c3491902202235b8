//! The integers.

mod add;
mod bits;
mod block;
mod convert;
mod digits;
mod div;
mod division;
mod gcd;
pub(crate) mod half_gcd;
mod mul;
mod pow;
mod radix;
mod root;
mod scaled_tree;
mod storage;
#[cfg(test)]
mod tests;
mod valuation;

use std::cmp::Ordering;

use super::kernel::limbs;
use block::Block;
pub(crate) use division::Divisor;
pub(crate) use mul::reserve_product;

/// The ring Z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Integers;

/// An integer of any size. Machine-size values are held inline, and a clone is cheap.
///
/// Operations that take linear time are operators. The others return a `Result`, so that they can be stopped or
/// refused; see [`limits`](super::limits).
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// Never a value that fits in `Small`, and never with a high zero.
    Big(Block),
}

use Repr::{Big, Small};

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self(Small(0));
    /// The number 1.
    pub const ONE: Self = Self(Small(1));

    /// A machine-size value, usable in constants.
    #[inline]
    pub const fn new(value: i64) -> Self {
        Self(Small(value))
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is 1 or -1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self.0, Small(1 | -1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    /// The sign: -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(a) => a.signum() as i32,
            Big(a) if a.is_negative() => -1,
            Big(_) => 1,
        }
    }

    /// The absolute value.
    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// Compares absolute values.
    #[inline]
    pub fn cmp_abs(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.unsigned_abs().cmp(&b.unsigned_abs()),
            _ => limbs::compare(&self.limbs(), &other.limbs()),
        }
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Big(a), Big(b)) => match (a.is_negative(), b.is_negative()) {
                (false, false) => limbs::compare(a.limbs(), b.limbs()),
                (true, true) => limbs::compare(b.limbs(), a.limbs()),
                (first, second) => second.cmp(&first),
            },
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
