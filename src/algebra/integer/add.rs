//! Sums, differences and negation.

use std::ops::{Add, AddAssign, Neg, Sub, SubAssign};

use super::{Big, Integer, Small};

macro_rules! linear_operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident, $slow:ident, $slow_assign:ident) => {
        #[inline(never)]
        fn $slow(a: &Integer, b: &Integer) -> Integer {
            (&*a.big()).$op(&*b.big()).into()
        }

        #[inline(never)]
        fn $slow_assign(a: &mut Integer, b: &Integer) {
            if !a.update(|a| a.$assign(&*b.big())) {
                *a = $slow(a, b);
            }
        }

        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) if let Some(c) = a.$checked(*b) => Integer(Small(c)),
                    _ => $slow(self, other),
                }
            }
        }

        impl $Assign<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                match (&mut self.0, &other.0) {
                    (Small(a), Small(b)) if let Some(c) = a.$checked(*b) => *a = c,
                    _ => $slow_assign(self, other),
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

linear_operator!(Add add, AddAssign add_assign, checked_add, add_big, add_assign_big);
linear_operator!(Sub sub, SubAssign sub_assign, checked_sub, sub_big, sub_assign_big);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        match &self.0 {
            Small(a) => Integer::from(-i128::from(*a)),
            Big(a) => Integer::from(-&**a),
        }
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(mut self) -> Integer {
        if self.update(|a| *a = -std::mem::take(a)) { self } else { -&self }
    }
}

impl Integer {
    /// `-self` if `negate`, else `self`.
    #[inline]
    pub(crate) fn negate_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}
