//! The storage of a big integer: its limbs and a count of holders, in one allocation.
//!
//! The allocation is that of a `Vec<u64>` whose last words hold the header. So a kernel's result becomes an integer
//! without a copy, and kernels read an integer's limbs where they lie.

#![allow(unsafe_code, reason = "limbs are written in place")]

use std::alloc::{self, Layout};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr::NonNull;

use crate::algebra::kernel::holders::Holders;
use crate::algebra::kernel::scratch::SPARE_WORDS;

struct Header {
    holders: Holders,
    /// The words before the header.
    capacity: usize,
    /// How many of them are limbs, with the integer's sign.
    signed_len: isize,
}

const _: () = assert!(size_of::<Header>() <= 8 * SPARE_WORDS && align_of::<Header>() <= align_of::<u64>());

/// Points at the header of a live allocation, whose first `len` words are initialised.
pub(super) struct Block(NonNull<Header>);

// SAFETY: the count is atomic, and the rest is written only by a sole holder, through `&mut`.
unsafe impl Send for Block {}
// SAFETY: as for `Send`.
unsafe impl Sync for Block {}

/// Whether this much room is neither too little for `len` limbs nor a waste.
#[inline(always)]
fn suits(capacity: usize, len: usize) -> bool {
    const IDLE_LIMBS: usize = 8;
    capacity.wrapping_sub(len) <= len / 2 + IDLE_LIMBS
}

impl Block {
    /// No limbs yet, and room for at least `capacity`.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        // Fewer sizes mean more reuse.
        let capacity = capacity.next_multiple_of(2);
        let Ok(layout) = Layout::array::<u64>(capacity + SPARE_WORDS) else {
            alloc::handle_alloc_error(Layout::new::<Header>())
        };
        // SAFETY: the size is not zero.
        let Some(start) = NonNull::new(unsafe { alloc::alloc(layout) }) else { alloc::handle_alloc_error(layout) };
        // SAFETY: the allocation is fresh, and has the header's words after `capacity` others.
        unsafe { Self::adopt(start.cast(), capacity, 0) }
    }

    /// A copy of these words, of which the first `len` are limbs.
    #[inline(always)]
    pub fn new(negative: bool, words: &[u64], len: usize) -> Self {
        let mut block = Self::with_capacity(words.len());
        let mut owned = Owned(&mut block);
        match (owned.space(words.len()), words) {
            ([low, high], &[first, second]) => _ = (low.write(first), high.write(second)),
            (space, _) => _ = space.write_copy_of_slice(words),
        }
        // SAFETY: that many words were just written.
        unsafe { owned.set_len(negative, len.min(words.len())) };
        block
    }

    /// Takes over the vector's memory if it has room for the header, and not far more.
    #[inline]
    pub fn from_vec(limbs: Vec<u64>) -> Result<Self, Vec<u64>> {
        let capacity = limbs.capacity().checked_sub(SPARE_WORDS).filter(|&capacity| suits(capacity, limbs.len()));
        let Some(capacity) = capacity else { return Err(limbs) };
        let mut limbs = ManuallyDrop::new(limbs);
        // SAFETY: the vector has given up its allocation, which is not null and has `capacity + SPARE_WORDS` words.
        Ok(unsafe { Self::adopt(NonNull::new_unchecked(limbs.as_mut_ptr()), capacity, limbs.len()) })
    }

    /// # Safety
    /// `start` is an allocation of `capacity + SPARE_WORDS` words that nothing else owns. `len <= capacity` are set.
    #[inline(always)]
    unsafe fn adopt(start: NonNull<u64>, capacity: usize, len: usize) -> Self {
        // SAFETY: by the caller's promise, the header lies inside the allocation, past the limbs.
        unsafe {
            let header = start.add(capacity).cast();
            header.write(Header { holders: Holders::one(), capacity, signed_len: len as isize });
            Self(header)
        }
    }

    #[inline(always)]
    fn header(&self) -> &Header {
        // SAFETY: the allocation is live while `self` is.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    fn start(&self) -> *mut u64 {
        self.0.cast::<u64>().as_ptr().wrapping_sub(self.header().capacity)
    }

    #[inline(always)]
    pub fn is_negative(&self) -> bool {
        self.header().signed_len < 0
    }

    #[inline(always)]
    pub fn limbs(&self) -> &[u64] {
        // SAFETY: these words are initialised, and nothing writes to them while `self` is borrowed.
        unsafe { std::slice::from_raw_parts(self.start(), self.header().signed_len.unsigned_abs()) }
    }

    /// The right to write, if nothing else holds the block.
    #[inline(always)]
    pub fn own(&mut self) -> Option<Owned<'_>> {
        self.header().holders.is_sole().then_some(Owned(self))
    }

    /// Whether nothing else holds the block, and its room suits `len` limbs.
    #[inline(always)]
    pub fn can_hold(&self, len: usize) -> bool {
        suits(self.header().capacity, len) && self.header().holders.is_sole()
    }

    /// Whether most of the room is idle.
    #[inline(always)]
    pub fn is_wasteful(&self) -> bool {
        const NEGLIGIBLE_LIMBS: usize = 32;
        self.header().capacity > 4 * self.limbs().len() + NEGLIGIBLE_LIMBS
    }
}

/// A block with one holder.
pub(super) struct Owned<'a>(&'a mut Block);

impl<'a> Owned<'a> {
    /// # Safety
    /// Nothing else holds the block.
    #[inline(always)]
    pub unsafe fn assume(block: &'a mut Block) -> Self {
        Self(block)
    }

    #[inline(always)]
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    #[inline(always)]
    pub fn limbs(&mut self) -> &mut [u64] {
        // SAFETY: these words are initialised, and the only holder is borrowed mutably.
        unsafe { std::slice::from_raw_parts_mut(self.0.start(), self.0.limbs().len()) }
    }

    /// The first `len` words, set or not.
    #[inline(always)]
    pub fn space(&mut self, len: usize) -> &mut [MaybeUninit<u64>] {
        // SAFETY: the words lie before the header, and the only holder is borrowed mutably.
        let all = unsafe { std::slice::from_raw_parts_mut(self.0.start().cast(), self.0.header().capacity) };
        &mut all[..len]
    }

    /// # Safety
    /// The first `len` words are initialised.
    #[inline(always)]
    pub unsafe fn set_len(&mut self, negative: bool, len: usize) {
        // SAFETY: the only holder is borrowed mutably.
        unsafe { (*self.0.0.as_ptr()).signed_len = if negative { -(len as isize) } else { len as isize } };
    }

    /// Drops the high zeros, and sets the sign.
    #[inline(always)]
    pub fn trim(&mut self, negative: bool) {
        let len = crate::algebra::kernel::limbs::trimmed(self.limbs()).len();
        // SAFETY: the length does not grow.
        unsafe { self.set_len(negative, len) }
    }

    /// Appends limbs. A number that grows once is likely to go on, so a move leaves room.
    #[inline]
    pub fn extend(&mut self, high: &[u64]) {
        let (negative, old) = (self.is_negative(), self.limbs().len());
        let len = old + high.len();
        if len > self.0.header().capacity {
            let mut larger = Block::with_capacity(len + len / 8 + 1);
            Owned(&mut larger).space(old).write_copy_of_slice(self.limbs());
            *self.0 = larger;
        }
        self.space(len)[old..].write_copy_of_slice(high);
        // SAFETY: the old limbs were kept or copied, and the others were just written.
        unsafe { self.set_len(negative, len) }
    }
}

impl Clone for Block {
    #[inline]
    fn clone(&self) -> Self {
        self.header().holders.add();
        Self(self.0)
    }
}

impl Drop for Block {
    #[inline(never)]
    fn drop(&mut self) {
        let header = self.header();
        if header.holders.release() {
            // SAFETY: this was the last holder of an allocation of that many words.
            drop(unsafe { Vec::from_raw_parts(self.start(), 0, header.capacity + SPARE_WORDS) });
        }
    }
}

impl PartialEq for Block {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.is_negative() == other.is_negative() && self.limbs() == other.limbs()
    }
}

impl Eq for Block {}

impl std::hash::Hash for Block {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.is_negative(), self.limbs()).hash(state);
    }
}
