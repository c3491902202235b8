//! Working memory for large products. Page faults on fresh memory cost as much as a transform, so buffers are
//! kept for reuse, and large ones ask for huge pages.

use std::alloc::{self, Layout};
use std::cell::RefCell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::{Arc, Mutex};

use crate::algebra::{limits, parallel};

const CACHE_LINE_BYTES: usize = 64;
const HUGE_PAGE_BYTES: usize = 2 << 20;
/// From this length, a buffer is whole pages, which the command's allocator maps afresh and gives back.
const PAGED_WORDS: usize = 1 << 14;
/// From this length, the few buffers of one product fill a huge page between them.
const SHARED_PAGE_WORDS: usize = 1 << 16;
/// A pool keeps at most this much idle memory,
const POOL_BYTES: usize = 64 << 20;
/// and at most this fraction of the memory budget.
const POOL_SHARE: u64 = 16;

/// A result has this much unused capacity, in which an integer keeps its header.
pub(crate) const SPARE_WORDS: usize = 3;

struct Allocation {
    start: NonNull<u64>,
    layout: Layout,
}

impl Drop for Allocation {
    fn drop(&mut self) {
        // SAFETY: the allocation was made with this layout.
        unsafe { alloc::dealloc(self.start.as_ptr().cast(), self.layout) }
    }
}

// SAFETY: this gives no access to its memory.
unsafe impl Send for Allocation {}
// SAFETY: as for `Send`.
unsafe impl Sync for Allocation {}

/// Initialised words, whose number is a power of two, in a part of an allocation that nothing else reaches.
struct Aligned {
    words: NonNull<[u64]>,
    _owner: Arc<Allocation>,
}

// SAFETY: this owns its words, as a `Box` does.
unsafe impl Send for Aligned {}
// SAFETY: as for `Send`.
unsafe impl Sync for Aligned {}

impl Aligned {
    /// Zeros, and any more of the same length that fill their huge page.
    fn zeros(len: usize) -> (Self, Vec<Self>) {
        let total = if len >= SHARED_PAGE_WORDS { len.max(HUGE_PAGE_BYTES / 8) } else { len };
        let alignment = if len < PAGED_WORDS { CACHE_LINE_BYTES } else { 8 * total.min(HUGE_PAGE_BYTES / 8) };
        let layout = Layout::array::<u64>(total).and_then(|words| words.align_to(alignment));
        let layout = layout.unwrap_or_else(|_| alloc::handle_alloc_error(Layout::new::<u64>()));
        // SAFETY: the size is not zero, being a power of two.
        let Some(start) = NonNull::new(unsafe { alloc::alloc_zeroed(layout) }) else {
            alloc::handle_alloc_error(layout)
        };
        let owner = Arc::new(Allocation { start: start.cast(), layout });
        let part = |index: usize| {
            // SAFETY: the allocation has `total / len` parts.
            let start = unsafe { owner.start.add(index * len) };
            Self { words: NonNull::slice_from_raw_parts(start, len), _owner: owner.clone() }
        };
        (part(0), (1..total / len).map(part).collect())
    }
}

/// Idle buffers, by the logarithm of their length.
struct Pool {
    classes: [Vec<Aligned>; usize::BITS as usize],
    bytes: usize,
    /// The greatest length that was asked for.
    longest: usize,
}

impl Pool {
    const EMPTY: Self = Self { classes: [const { Vec::new() }; _], bytes: 0, longest: 0 };

    fn take(&mut self, len: usize) -> Option<Aligned> {
        if len > self.longest {
            // Work that has grown to this length may not come back to shorter ones.
            for class in PAGED_WORDS.ilog2() as usize..len.ilog2() as usize {
                self.bytes -= self.classes[class].drain(..).count() * (8 << class);
            }
            self.longest = len;
        }
        self.classes[len.ilog2() as usize].pop().inspect(|_| self.bytes -= 8 * len)
    }

    fn give(&mut self, words: Aligned) {
        let (bytes, room) = (8 * words.words.len(), POOL_BYTES.min((limits::memory_budget() / POOL_SHARE) as usize));
        if bytes > room {
            return;
        }
        if self.bytes + bytes > room {
            *self = Self { longest: self.longest, ..Self::EMPTY };
        }
        self.bytes += bytes;
        self.classes[words.words.len().ilog2() as usize].push(words);
    }
}

thread_local!(static OWN: RefCell<Pool> = const { RefCell::new(Pool::EMPTY) });
/// The long buffers that threads have in excess. Where one thread makes them and another drops them, the first would
/// otherwise map them afresh each time.
static SURPLUS: Mutex<Pool> = Mutex::new(Pool::EMPTY);

/// A thread's own buffers come first, since they may still be in its cache. They are gone only while it ends.
fn take_idle(len: usize) -> Option<Aligned> {
    let own = OWN.try_with(|pool| pool.borrow_mut().take(len)).ok().flatten();
    own.or_else(|| (len >= PAGED_WORDS).then(|| SURPLUS.lock().ok()?.take(len))?)
}

fn keep(words: Aligned) {
    /// As many as one product uses.
    const OWN_BUFFERS: usize = 4;
    let len = words.words.len();
    _ = OWN.try_with(|pool| {
        let mut pool = pool.borrow_mut();
        if len < PAGED_WORDS || pool.classes[len.ilog2() as usize].len() < OWN_BUFFERS {
            pool.give(words);
        } else if let Ok(mut surplus) = SURPLUS.lock() {
            surplus.give(words);
        }
    });
}

/// Aligned words with arbitrary contents. The length is a power of two.
pub(crate) struct Buffer(ManuallyDrop<Aligned>);

impl Buffer {
    /// A buffer of at least `len` words.
    pub(crate) fn new(len: usize) -> Self {
        let len = len.next_power_of_two();
        Self(ManuallyDrop::new(take_idle(len).unwrap_or_else(|| {
            let (words, spare) = Aligned::zeros(len);
            spare.into_iter().for_each(keep);
            words
        })))
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        keep(unsafe { ManuallyDrop::take(&mut self.0) });
    }
}

impl Deref for Buffer {
    type Target = [u64];
    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: the words are initialised, and live as long as the buffer.
        unsafe { self.0.words.as_ref() }
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: as for `deref`, and their only owner is borrowed mutably.
        unsafe { self.0.words.as_mut() }
    }
}

/// [`zeros`], with the spare capacity of a result.
#[inline]
pub(crate) fn zeros_with_spare(len: usize) -> Vec<u64> {
    let mut words = zeros(len + SPARE_WORDS);
    words.truncate(len);
    words
}

/// `vec![0; len]`, sooner if it is large.
#[inline]
pub(crate) fn zeros(len: usize) -> Vec<u64> {
    if (2 * HUGE_PAGE_BYTES..limits::MAPPED_BYTES).contains(&(8 * len)) { shared_zeros(len) } else { vec![0; len] }
}

/// The system may clear a block of this size itself: on one thread, and before it has heard of huge pages.
#[inline(never)]
fn shared_zeros(len: usize) -> Vec<u64> {
    let mut words = Vec::<u64>::with_capacity(len);
    let before_boundary = words.as_ptr().addr().wrapping_neg() % HUGE_PAGE_BYTES / 8;
    let (head, pages) = words.spare_capacity_mut()[..len].split_at_mut(before_boundary);
    let parts = std::iter::once(head).chain(pages.chunks_mut(HUGE_PAGE_BYTES / 8));
    parallel::map(true, parts, |part| part.fill(MaybeUninit::new(0)));
    // SAFETY: that many words were just written.
    unsafe { words.set_len(len) };
    words
}
