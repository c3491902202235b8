//! Between integers and limbs: reading them in place, and writing a result where it will stay.

#![allow(unsafe_code, reason = "limbs are written in place")]

use std::mem::MaybeUninit;
use std::ops::Deref;

use super::block::{Block, Owned};
use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs::{Limbs, trimmed, zeros};

/// The limbs of an absolute value, lowest first, with no high zero.
#[derive(Clone, Copy)]
pub(crate) enum Magnitude<'a> {
    Word(u64),
    Borrowed(&'a [u64]),
}

impl Deref for Magnitude<'_> {
    type Target = [u64];
    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Word(word) => &std::slice::from_ref(word)[..usize::from(*word != 0)],
            Self::Borrowed(limbs) => limbs,
        }
    }
}

/// The value of trimmed limbs, if it is machine-size.
#[inline(always)]
fn small(negative: bool, limbs: &[u64]) -> Option<i64> {
    match *limbs {
        [] => Some(0),
        [limb] if negative => 0i64.checked_sub_unsigned(limb),
        [limb] => i64::try_from(limb).ok(),
        _ => None,
    }
}

impl Integer {
    /// The number of limbs of the absolute value; 0 for 0.
    #[inline]
    pub(crate) fn limb_count(&self) -> usize {
        self.limbs().len()
    }

    #[inline(always)]
    pub(crate) fn limbs(&self) -> Magnitude<'_> {
        match &self.0 {
            Small(a) => Magnitude::Word(a.unsigned_abs()),
            Big(a) => Magnitude::Borrowed(a.limbs()),
        }
    }

    /// A copy of the limbs.
    #[inline]
    pub(crate) fn to_limbs(&self) -> Limbs {
        let mut limbs = zeros(self.limb_count());
        self.copy_limbs(&mut limbs);
        limbs
    }

    /// Copies the limbs to the start of `space`, which has room, and returns them.
    #[inline(always)]
    pub(crate) fn copy_limbs<'a>(&self, space: &'a mut [u64]) -> &'a mut [u64] {
        let limbs = &mut space[..self.limb_count()];
        match &self.0 {
            Small(a) => limbs.iter_mut().take(1).for_each(|limb| *limb = a.unsigned_abs()),
            Big(a) => limbs.copy_from_slice(a.limbs()),
        }
        limbs
    }

    /// The integer with this sign and these limbs, lowest first. High zeros are allowed.
    #[inline]
    pub(crate) fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        let limbs = trimmed(limbs);
        small(negative, limbs).map_or_else(|| Self(Big(copied(negative, limbs))), Self::new)
    }

    /// The same, without a copy where the limbs' own memory serves.
    #[inline]
    pub(crate) fn take_limbs(negative: bool, limbs: Limbs) -> Self {
        if !limbs.spilled() {
            return Self::from_limbs(negative, &limbs);
        }
        match Block::from_vec(limbs.into_vec()) {
            Ok(block) => {
                let mut value = Self(Big(block));
                value.update(|_| negative);
                value
            }
            Err(limbs) => Self::from_limbs(negative, &limbs),
        }
    }

    /// The integer with this sign and absolute value.
    #[inline(always)]
    pub(crate) fn from_double_word(negative: bool, size: u128) -> Self {
        match small(negative, &[size as u64]).filter(|_| size >> 64 == 0) {
            Some(value) => Self::new(value),
            None => Self(Big(double_word(negative, size))),
        }
    }

    /// Replaces a zero without reading it. On a fresh page, a read and then a write take two faults, and the second
    /// interrupts every other thread.
    #[inline(always)]
    pub(crate) fn replace_zero(&mut self, value: Self) {
        debug_assert!(self.is_zero());
        std::mem::forget(std::mem::replace(self, value));
    }

    /// Becomes the integer with this sign and the limbs that `write` sets. Its memory is reused if nothing shares it.
    ///
    /// # Safety
    /// `write` sets all `len` words.
    #[inline(always)]
    pub(super) unsafe fn overwrite(&mut self, negative: bool, len: usize, write: impl FnOnce(&mut [MaybeUninit<u64>])) {
        if !matches!(&self.0, Big(block) if block.can_hold(len)) {
            self.0 = Big(Block::with_capacity(len));
        }
        let Big(block) = &mut self.0 else { return };
        // SAFETY: the block has one holder and room for `len` words, which the caller has promised to set.
        let kept = unsafe {
            let mut owned = Owned::assume(block);
            let space = owned.space(len);
            write(space);
            let kept = trimmed(space.assume_init_ref()).len();
            owned.set_len(negative, kept);
            kept
        };
        // Only cancellation takes more than two limbs off.
        if kept <= 1 || kept + 2 < len {
            self.settle();
        }
    }

    /// Becomes a value that is not machine-size, if its own memory serves. Says whether it did.
    #[inline(always)]
    pub(crate) fn reuse_for(&mut self, wide: i128) -> bool {
        let Big(block) = &mut self.0 else { return false };
        if !block.can_hold(2) || i64::try_from(wide).is_ok() {
            return false;
        }
        let size = wide.unsigned_abs();
        // SAFETY: the block has one holder, and both limbs are written.
        unsafe {
            let mut owned = Owned::assume(block);
            owned.space(2).write_copy_of_slice(&[size as u64, (size >> 64) as u64]);
            owned.set_len(wide < 0, 1 + usize::from(size >> 64 != 0));
        }
        true
    }

    /// Moves a value that has shrunk to where it belongs.
    #[inline(never)]
    fn settle(&mut self) {
        if let Big(block) = &self.0
            && (small(block.is_negative(), block.limbs()).is_some() || block.is_wasteful())
        {
            *self = Self::from_limbs(block.is_negative(), block.limbs());
        }
    }

    /// Applies `in_place`, which gives the new sign, if the value is big and unshared. Says whether it did.
    #[inline(always)]
    pub(super) fn update(&mut self, in_place: impl FnOnce(&mut Owned<'_>) -> bool) -> bool {
        let Big(block) = &mut self.0 else { return false };
        let Some(mut owned) = block.own() else { return false };
        let negative = in_place(&mut owned);
        owned.trim(negative);
        if block.limbs().len() <= 1 || block.is_wasteful() {
            self.settle();
        }
        true
    }
}

#[inline(never)]
fn copied(negative: bool, limbs: &[u64]) -> Block {
    Block::new(negative, limbs, limbs.len())
}

#[inline(never)]
fn double_word(negative: bool, size: u128) -> Block {
    Block::new(negative, &[size as u64, (size >> 64) as u64], 1 + usize::from(size >> 64 != 0))
}
