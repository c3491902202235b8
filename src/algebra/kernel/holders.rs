//! The count of pointers that share one allocation.

use std::sync::atomic::{AtomicUsize, Ordering, fence};

pub(crate) struct Holders(AtomicUsize);

impl Holders {
    #[inline(always)]
    pub const fn one() -> Self {
        Self(AtomicUsize::new(1))
    }

    /// Whether the asker is the only holder. All that earlier holders did is then visible to it.
    #[inline(always)]
    pub fn is_sole(&self) -> bool {
        self.0.load(Ordering::Acquire) == 1
    }

    #[inline(always)]
    pub fn add(&self) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }

    /// Takes a holder away, and says whether it was the last, which must then free the allocation.
    #[inline(always)]
    pub fn release(&self) -> bool {
        // A sole holder cannot race with anyone, so it skips the locked instruction.
        let is_last = self.is_sole() || self.0.fetch_sub(1, Ordering::Release) == 1;
        if is_last {
            fence(Ordering::Acquire);
        }
        is_last
    }
}
