//! The command's allocator: the system's, with a count for `--max-memory` and a cache of small blocks.
//!
//! Arithmetic frees and allocates small blocks in quick turns. Those come from per-thread lists, with no counting
//! and no atomics. Only traffic with the system is counted, and reaches the shared total in batches.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use alg::algebra::limits::{self, Stop};

/// Class k holds blocks of `STEP*k + HEADER` bytes, which fill glibc's chunks exactly.
const STEP: usize = 16;
/// What the system allocator adds to each block.
const HEADER: usize = 8;
const CLASSES: usize = 64;
/// What a thread keeps in each class: a polynomial frees thousands of coefficients at once.
const CACHED_BYTES: usize = 256 << 10;
/// What it keeps beyond that in all classes together, for long polynomials,
const EXTRA_BYTES: u64 = 32 << 20;
/// if that is at most this fraction of the memory budget.
const EXTRA_SHARE: u64 = 64;
/// A thread reports to the total when its own count has moved by this many bytes.
const BATCH_BYTES: usize = 256 << 10;
/// Past the budget, work goes on until it polls the stop flag, but it gets no more than this on top of a quarter more.
const OVERDRAFT_BYTES: u64 = 256 << 20;

/// Blocks of this size ask for huge pages, which saves most of the page faults and address translations on them.
const HUGE_BLOCK_BYTES: usize = 4 << 20;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

/// Free blocks of one class, each holding the address of the next.
struct FreeList {
    first: Cell<*mut u8>,
    bytes: Cell<usize>,
}

thread_local! {
    static FREE: [FreeList; CLASSES] = const { [const { FreeList { first: Cell::new(null_mut()), bytes: Cell::new(0) } }; CLASSES] };
    /// The bytes in the free lists that came on top of `CACHED_BYTES`.
    static EXTRA: Cell<u64> = const { Cell::new(0) };
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

pub struct Counting;

/// The class of a small block.
#[inline]
fn class_of(layout: Layout) -> Option<usize> {
    let class = ((layout.size() + STEP - 1 - HEADER) / STEP).max(1);
    (class < CLASSES && layout.align() <= STEP).then_some(class)
}

/// What the system is asked for: one layout for all blocks of a class.
#[inline]
fn system_layout(layout: Layout) -> Layout {
    class_of(layout).and_then(|class| Layout::from_size_align(STEP * class + HEADER, STEP).ok()).unwrap_or(layout)
}

#[inline]
fn claim_extra(bytes: usize) -> bool {
    let extra = EXTRA.get() + bytes as u64;
    let has_room = extra <= EXTRA_BYTES.min(limits::memory_budget() / EXTRA_SHARE);
    if has_room {
        EXTRA.set(extra);
    }
    has_room
}

#[inline]
fn count(change: isize) {
    let unreported = UNREPORTED.get().saturating_add(change);
    if unreported.unsigned_abs() < BATCH_BYTES { UNREPORTED.set(unreported) } else { report(unreported) }
}

#[cold]
fn report(change: isize) {
    UNREPORTED.set(0);
    let in_use = IN_USE.fetch_add(change, Relaxed).saturating_add(change).max(0) as u64;
    let budget = limits::memory_budget();
    if change > 0 && in_use > budget {
        limits::stop(Stop::Memory);
        if in_use - budget > budget / 4 + OVERDRAFT_BYTES {
            give_up();
        }
    }
}

/// Rust aborts on a null block. This thread waits instead, and the command's supervisor reports and exits.
#[cold]
fn give_up() -> ! {
    loop {
        limits::stop(Stop::Memory);
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}

/// Counts `change` bytes, then makes the request for a block of `size`.
#[inline]
fn granted(size: usize, change: isize, request: impl FnOnce() -> *mut u8) -> *mut u8 {
    count(change);
    let block = request();
    if block.is_null() {
        give_up();
    }
    if size >= HUGE_BLOCK_BYTES {
        ask_for_huge_pages(block, size);
    }
    block
}

#[cold]
fn ask_for_huge_pages(block: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    // SAFETY: this advice changes no content, and a range that is not wholly mapped is only an error.
    unsafe {
        // The system's own header and padding are included, so that a mapping is not split and can still be resized.
        let before = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
        libc::madvise(block.wrapping_sub(before).cast(), before + size + STEP, libc::MADV_HUGEPAGE);
    }
    #[cfg(not(target_os = "linux"))]
    let _ = (block, size);
}

fn cost(layout: Layout) -> isize {
    layout.size().saturating_add(HEADER).min(isize::MAX as usize) as isize
}

// SAFETY: every block comes from `System` with `system_layout` of its caller's layout, which is at least as large and
// as aligned, and is the same throughout a class. A block is in at most one free list, and only while it is free.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let pop = |class: usize, list: &FreeList| {
            let block = list.first.get();
            (!block.is_null()).then(|| {
                // SAFETY: `dealloc` wrote the next address at the start of this free block.
                list.first.set(unsafe { block.cast::<*mut u8>().read() });
                list.bytes.set(list.bytes.get() - STEP * class);
                if list.bytes.get() >= CACHED_BYTES {
                    EXTRA.set(EXTRA.get() - (STEP * class) as u64);
                }
                block
            })
        };
        class_of(layout).and_then(|class| FREE.with(|free| pop(class, &free[class]))).unwrap_or_else(|| {
            let layout = system_layout(layout);
            // SAFETY: the size is not zero, as the caller's is not.
            granted(layout.size(), cost(layout), || unsafe { System.alloc(layout) })
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let push = |class: usize, list: &FreeList| {
            let has_room = list.bytes.get() < CACHED_BYTES || claim_extra(STEP * class);
            if has_room {
                // SAFETY: the block is now ours, and every class is large and aligned enough for an address.
                unsafe { block.cast::<*mut u8>().write(list.first.replace(block)) };
                list.bytes.set(list.bytes.get() + STEP * class);
            }
            has_room
        };
        if !class_of(layout).is_some_and(|class| FREE.with(|free| push(class, &free[class]))) {
            let layout = system_layout(layout);
            count(-cost(layout));
            // SAFETY: the system gave the block for this layout.
            unsafe { System.dealloc(block, layout) }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that each callee needs, and the block has `layout.size()` bytes.
        unsafe {
            if class_of(layout).is_none() {
                return granted(layout.size(), cost(layout), || System.alloc_zeroed(layout));
            }
            let block = self.alloc(layout);
            block.write_bytes(0, layout.size());
            block
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises a live block of layout `old`, and a size that is valid for its alignment.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, old.align());
            match (class_of(old), class_of(new)) {
                (None, None) => granted(size, cost(new) - cost(old), || System.realloc(block, old, size)),
                (from, to) if from == to => block,
                _ => {
                    let moved = self.alloc(new);
                    moved.copy_from_nonoverlapping(block, old.size().min(size));
                    self.dealloc(block, old);
                    moved
                }
            }
        }
    }
}

/// Makes glibc keep freed memory, since large temporaries would otherwise be mapped and faulted in again and again.
pub fn tune_system() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (parameter, bytes) in
        [(libc::M_MMAP_THRESHOLD, 32 << 20), (libc::M_TRIM_THRESHOLD, 128 << 20), (libc::M_TOP_PAD, 4 << 20)]
    {
        // SAFETY: `mallopt` takes any values, and no other thread exists yet.
        unsafe { libc::mallopt(parameter, bytes) };
    }
}

#[cfg(test)]
mod tests {
    // The test harness runs on this allocator too.
    #[test]
    fn blocks_keep_their_content_across_classes_and_threads() {
        let grown = |length: usize| {
            (0..length).fold(Vec::new(), |mut bytes, k| {
                bytes.reserve_exact(1);
                bytes.push(k as u8);
                bytes
            })
        };
        let mut blocks: Vec<Vec<u8>> = std::thread::spawn(move || (0..1200).map(grown).collect()).join().unwrap();
        for block in &mut blocks {
            block.truncate(block.len() / 3);
            block.shrink_to_fit();
        }
        assert!(blocks.iter().all(|block| block.iter().enumerate().all(|(k, &byte)| byte == k as u8)));
        drop(blocks);
        assert!((1..1200).all(|length| std::hint::black_box(vec![0u8; length]).iter().all(|&byte| byte == 0)));
    }
}
