//! Fixed-width integers that wrap around.

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{inverse_mod_radix, wide_mul};

/// An integer modulo 2^(64·W), lowest word first.
#[derive(Clone, Copy)]
pub(in crate::algebra::mpoly) struct Wrapping<const W: usize>(pub [u64; W]);

impl<const W: usize> Wrapping<W> {
    pub const ZERO: Self = Self([0; W]);

    pub fn new(n: &Integer) -> Self {
        let mut magnitude = Self::ZERO;
        magnitude.0.iter_mut().zip(n.limbs().iter().copied()).for_each(|(word, limb)| *word = limb);
        if n.is_negative() { Self::ZERO.sub(magnitude) } else { magnitude }
    }

    #[inline(always)]
    pub fn add(mut self, other: Self) -> Self {
        let mut carry = false;
        (0..W).for_each(|index| (self.0[index], carry) = self.0[index].carrying_add(other.0[index], carry));
        self
    }

    #[inline(always)]
    pub fn sub(mut self, other: Self) -> Self {
        let mut borrow = false;
        (0..W).for_each(|index| (self.0[index], borrow) = self.0[index].borrowing_sub(other.0[index], borrow));
        self
    }

    #[inline(always)]
    pub fn scale(mut self, factor: u64) -> Self {
        let mut carry = 0;
        for word in &mut self.0 {
            let product = wide_mul(*word, factor) + u128::from(carry);
            (*word, carry) = (product as u64, (product >> 64) as u64);
        }
        self
    }

    pub fn mul(self, other: Self) -> Self {
        let mut product = Self::ZERO;
        for (offset, &factor) in self.0.iter().enumerate() {
            let mut carry = 0;
            for (word, &limb) in product.0[offset..].iter_mut().zip(&other.0) {
                (*word, carry) = limb.carrying_mul_add(factor, *word, carry);
            }
        }
        product
    }

    /// The quotient by an odd word.
    pub fn unscale(mut self, odd: u64) -> Self {
        let (inverse, mut borrow) = (inverse_mod_radix(odd), 0);
        for word in &mut self.0 {
            let (rest, wrapped) = word.overflowing_sub(borrow);
            *word = rest.wrapping_mul(inverse);
            borrow = (wide_mul(*word, odd) >> 64) as u64 + u64::from(wrapped);
        }
        self
    }

    /// The signed quotient by 2^count, rounded down.
    pub fn shr(self, count: u64) -> Self {
        let word = |index: usize| self.0.get(index).copied().unwrap_or((self.0[W - 1] as i64 >> 63) as u64);
        let skipped = (count / 64) as usize;
        let pair = |index: usize| u128::from(word(index + skipped + 1)) << 64 | u128::from(word(index + skipped));
        Self(std::array::from_fn(|index| (pair(index) >> (count % 64)) as u64))
    }

    pub fn integer(self) -> Integer {
        let negative = self.0[W - 1] >> 63 == 1;
        Integer::from_limbs(negative, &if negative { Self::ZERO.sub(self) } else { self }.0)
    }
}
