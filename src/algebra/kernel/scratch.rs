//! Working memory for large products. Page faults on fresh memory cost as much as a transform, so buffers are
//! kept for reuse, and large ones ask for huge pages.

use std::cell::RefCell;
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};

use crate::algebra::{limits, parallel};

const CACHE_LINE_BYTES: usize = 64;
const HUGE_PAGE_BYTES: usize = 2 << 20;
/// The system maps a block of this size afresh, and clears its pages only as they are used.
const MAPPED_BYTES: usize = 32 << 20;
/// Shorter buffers are not worth freeing.
const LEAST_FREED_WORDS: usize = 1 << 12;
/// A thread keeps at most this much idle memory,
const POOL_BYTES: usize = 64 << 20;
/// and at most this fraction of the memory budget.
const POOL_SHARE: u64 = 16;

/// A result has this much unused capacity, in which an integer keeps its header.
pub(crate) const SPARE_WORDS: usize = 3;

/// Idle buffers, by the logarithm of their length.
struct Pool {
    classes: [Vec<Vec<u64>>; usize::BITS as usize],
    bytes: usize,
}

impl Pool {
    const EMPTY: Self = Self { classes: [const { Vec::new() }; _], bytes: 0 };
}

thread_local!(static POOL: RefCell<Pool> = const { RefCell::new(Pool::EMPTY) });

fn take_idle(len: usize) -> Option<Vec<u64>> {
    let idle = POOL.try_with(|pool| {
        let mut pool = pool.borrow_mut();
        pool.classes[len.ilog2() as usize].pop().inspect(|_| pool.bytes -= 8 * len)
    });
    idle.ok().flatten()
}

/// Work that has grown to this length may not come back to smaller ones, whose memory can then serve it.
fn free_smaller(len: usize) {
    _ = POOL.try_with(|pool| {
        let pool = &mut *pool.borrow_mut();
        for class in LEAST_FREED_WORDS.ilog2() as usize..len.ilog2() as usize {
            pool.bytes -= pool.classes[class].drain(..).count() * (8 << class);
        }
    });
}

/// Room for a result, with arbitrary contents. A large one takes over an idle buffer, whose pages exist already.
pub(crate) fn room(len: usize) -> Vec<u64> {
    let idle = if 8 * len >= 2 * HUGE_PAGE_BYTES { take_idle(len.next_power_of_two()) } else { None };
    let Some(mut words) = idle else { return zeros_with_spare(len) };
    words.truncate(len);
    words.shrink_to(len + SPARE_WORDS);
    words
}

/// [`zeros`], with the spare capacity of a result.
#[inline]
pub(crate) fn zeros_with_spare(len: usize) -> Vec<u64> {
    let mut words = zeros(len + SPARE_WORDS);
    words.truncate(len);
    words
}

/// Aligned words with arbitrary contents. The length is a power of two.
pub(crate) struct Buffer {
    words: Vec<u64>,
    start: usize,
    len: usize,
}

impl Buffer {
    /// A buffer of at least `len` words.
    pub(crate) fn new(len: usize) -> Self {
        let len = len.next_power_of_two();
        let alignment = if 8 * len >= HUGE_PAGE_BYTES { HUGE_PAGE_BYTES } else { CACHE_LINE_BYTES };
        let words = take_idle(len).unwrap_or_else(|| {
            free_smaller(len);
            zeros(len + alignment / 8)
        });
        let start = words.as_ptr().addr().wrapping_neg() % alignment / 8;
        Self { words, start, len }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        let (bytes, room) = (8 * self.len, POOL_BYTES.min((limits::memory_budget() / POOL_SHARE) as usize));
        if bytes > room {
            return;
        }
        // The pool is gone only while its thread ends.
        _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            if pool.bytes + bytes > room {
                *pool = Pool::EMPTY;
            }
            pool.bytes += bytes;
            pool.classes[self.len.ilog2() as usize].push(std::mem::take(&mut self.words));
        });
    }
}

impl Deref for Buffer {
    type Target = [u64];
    #[inline]
    fn deref(&self) -> &[u64] {
        &self.words[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.start..][..self.len]
    }
}

/// `vec![0; len]`, on huge pages if it is large.
#[inline]
pub(crate) fn zeros(len: usize) -> Vec<u64> {
    if 8 * len < 2 * HUGE_PAGE_BYTES { vec![0; len] } else { large_zeros(len) }
}

#[inline(never)]
fn large_zeros(len: usize) -> Vec<u64> {
    if 8 * len >= MAPPED_BYTES {
        let mut words = vec![0; len];
        ask_for_huge_pages(&mut words);
        return words;
    }
    // The system may clear a block of this size itself: on one thread, and before it has heard of huge pages.
    let mut words = Vec::with_capacity(len);
    let space = &mut words.spare_capacity_mut()[..len];
    ask_for_huge_pages(space);
    parallel::map(true, space.chunks_mut(HUGE_PAGE_BYTES / 8), |part| part.fill(MaybeUninit::new(0)));
    // SAFETY: that many words were just written.
    unsafe { words.set_len(len) };
    words
}

#[cfg(target_os = "linux")]
fn ask_for_huge_pages<Word>(words: &mut [Word]) {
    let start = words.as_ptr().addr().wrapping_neg() % HUGE_PAGE_BYTES / size_of::<Word>();
    let pages = &mut words[start..];
    // SAFETY: the range is whole pages inside `words`, and this advice never changes their contents.
    unsafe {
        libc::madvise(pages.as_mut_ptr().cast(), size_of_val(pages) & !(HUGE_PAGE_BYTES - 1), libc::MADV_HUGEPAGE)
    };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages<Word>(_: &mut [Word]) {}
