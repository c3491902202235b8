//! Sums, differences and negation.

#![allow(unsafe_code, reason = "limbs are written in place")]

use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs;

impl Integer {
    #[inline(never)]
    fn sum(&self, other: &Self, subtract: bool) -> Self {
        let mut sum = Self::ZERO;
        sum.set_sum(self, other, subtract);
        sum
    }

    /// Becomes `a + b` or `a - b`, in its own memory if that serves.
    #[inline]
    pub(crate) fn set_sum(&mut self, a: &Self, b: &Self, subtract: bool) {
        self.set_signed_sum((a.is_negative(), &a.limbs()), (b.is_negative() != subtract, &b.limbs()));
    }

    #[inline(never)]
    fn set_signed_sum(&mut self, a: Signed<'_>, b: Signed<'_>) {
        let opposite = a.0 != b.0;
        let swap = if opposite { limbs::compare(a.1, b.1).is_lt() } else { a.1.len() < b.1.len() };
        let ((negative, long), (_, short)) = if swap { (b, a) } else { (a, b) };
        // SAFETY: `sum_into` sets as many words as `long` has, and the last one is written here.
        unsafe {
            self.overwrite(
                negative,
                long.len() + 1,
                #[inline(always)]
                |out| {
                    let (out, top) = out.split_at_mut(long.len());
                    let carry = if opposite {
                        limbs::sum_into::<true>(out, long, short)
                    } else {
                        limbs::sum_into::<false>(out, long, short)
                    };
                    top[0].write(carry.into());
                },
            );
        }
    }

    /// Adds the number with this sign and these limbs, which have no high zero.
    #[inline(always)]
    pub(super) fn add_limbs(&mut self, (negative, term): Signed<'_>) {
        let in_place = self.limb_count() >= term.len()
            && self.update(
                #[inline(always)]
                |sum| {
                    if sum.is_negative() == negative {
                        if limbs::add_assign(sum.limbs(), term) {
                            sum.extend(&[1]);
                        }
                        return negative;
                    }
                    let crossed = limbs::sub_assign(sum.limbs(), term);
                    if crossed {
                        limbs::negate(sum.limbs());
                    }
                    crossed == negative
                },
            );
        if !in_place {
            let old = std::mem::take(self);
            self.set_signed_sum((old.is_negative(), &old.limbs()), (negative, term));
        }
    }

    /// Adds or subtracts in place.
    #[inline(never)]
    pub(crate) fn accumulate(&mut self, term: &Self, subtract: bool) {
        self.add_limbs((term.is_negative() != subtract, &term.limbs()));
    }

    /// `-self` if `negate`, else `self`.
    #[inline]
    pub(crate) fn negate_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}

/// Whether a number is negative, and its limbs.
type Signed<'a> = (bool, &'a [u64]);

macro_rules! linear_operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident, $subtract:literal) => {
        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) if let Some(c) = a.$checked(*b) => Integer(Small(c)),
                    _ => self.sum(other, $subtract),
                }
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                match (&mut self.0, &other.0) {
                    (Small(a), Small(b)) if let Some(c) = a.$checked(*b) => *a = c,
                    _ => self.accumulate(other, $subtract),
                }
            }
        }

        impl $Assign for Integer {
            #[inline]
            fn $assign(&mut self, other: Integer) {
                self.$assign(&other);
            }
        }

        impl $Op<&Integer> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(mut self, other: &Integer) -> Integer {
                self.$assign(other);
                self
            }
        }

        impl $Op for Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                self.$op(&other)
            }
        }

        impl $Op<Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                self.$op(&other)
            }
        }
    };
}

linear_operator!(Add add, AddAssign add_assign, checked_add, false);
linear_operator!(Sub sub, SubAssign sub_assign, checked_sub, true);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match &self.0 {
            Small(a) => Integer::from(-i128::from(*a)),
            Big(a) => Integer::from_limbs(!a.is_negative(), a.limbs()),
        }
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(mut self) -> Integer {
        if self.update(|a| !a.is_negative()) { self } else { -&self }
    }
}
