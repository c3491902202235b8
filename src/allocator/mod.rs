//! The command's allocator: slabs for small blocks, the system's for the others, and a count for `--max-memory`.
//!
//! Arithmetic frees and allocates small blocks in quick turns. Those come from per-thread lists, with no counting
//! and no atomics. Only traffic with the slabs and the system is counted, and reaches the shared total in batches.

#![allow(unsafe_code, reason = "an allocator hands out raw memory")]

mod pages;
mod slabs;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

use alg::algebra::limits::{self, Stop};
pub use pages::tune_system;
use slabs::{ALIGNMENT, CLASSES, Chain, STEP};

/// What a thread keeps in each class: a polynomial frees thousands of coefficients at once.
const CACHED_BYTES: usize = 256 << 10;
/// What the system may keep just past a block.
const PADDING_BYTES: usize = 16;
/// A thread reports to the total when its own count has moved by this many bytes.
const BATCH_BYTES: usize = 256 << 10;

/// A block of this size holds a huge page, wherever it starts.
const HUGE_BLOCK_BYTES: usize = 2 * pages::HUGE_BYTES;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static FREE: [Cell<Chain>; CLASSES] = const { [const { Cell::new(Chain::EMPTY) }; CLASSES] };
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

pub struct Counting;

/// The class of a small block.
#[inline(always)]
fn class_of(layout: Layout) -> Option<usize> {
    /// Past the smallest sizes, four classes serve each doubling, so that blocks of like size fill each other's gaps.
    static ROUNDED: [u8; CLASSES] = {
        let (mut table, mut steps) = ([1; CLASSES], 1);
        while steps < CLASSES {
            table[steps] = steps.next_multiple_of(steps.next_power_of_two().div_ceil(8)) as u8;
            steps += 1;
        }
        table
    };
    let class = ROUNDED.get(layout.pad_to_align().size().div_ceil(STEP)).filter(|_| layout.align() <= ALIGNMENT)?;
    Some(usize::from(*class).min(CLASSES - 1))
}

#[inline(always)]
fn with_free<T>(class: usize, work: impl FnOnce(&mut Chain) -> T) -> T {
    FREE.with(|free| {
        let mut chain = free[class].get();
        let result = work(&mut chain);
        free[class].set(chain);
        result
    })
}

/// A block of a class whose list is empty.
#[cold]
#[inline(never)]
fn refill(class: usize) -> *mut u8 {
    let (mut chain, bytes) = slabs::take(class).unwrap_or((Chain::EMPTY, 0));
    count(bytes as isize);
    let block = chain.pop().unwrap_or_else(|| give_up());
    with_free(class, |free| *free = chain);
    block
}

#[cold]
#[inline(never)]
fn flush(class: usize) {
    let chain = with_free(class, |free| std::mem::replace(free, Chain::EMPTY));
    // SAFETY: a list holds only blocks of its class.
    count(-(unsafe { slabs::give(class, chain) } as isize));
}

#[inline]
fn count(change: isize) {
    let unreported = UNREPORTED.get().saturating_add(change);
    if unreported.unsigned_abs() < BATCH_BYTES { UNREPORTED.set(unreported) } else { report(unreported) }
}

#[cold]
fn report(change: isize) {
    UNREPORTED.set(0);
    let total = |change: isize| IN_USE.fetch_add(change, Relaxed).saturating_add(change).max(0) as u64;
    let (mut in_use, (budget, ceiling)) = (total(change), alg::cli::memory_limits());
    if change > 0 && in_use > budget {
        // Scattered free blocks may be all that keeps their slabs in use.
        (1..CLASSES).for_each(flush);
        in_use = total(UNREPORTED.replace(0));
    }
    if change > 0 && in_use > budget {
        limits::stop(Stop::Memory);
        if in_use > ceiling {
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

/// Counts `change` bytes, then makes the request for a block of this layout.
#[inline]
fn granted(layout: Layout, change: isize, request: impl FnOnce() -> *mut u8) -> *mut u8 {
    count(change);
    let block = request();
    if block.is_null() {
        give_up();
    }
    if layout.align() >= pages::HUGE_BYTES {
        pages::make_huge(block, layout.size());
    } else if layout.size() >= HUGE_BLOCK_BYTES {
        // The padding is included, so that a mapping is not split and can still be resized.
        pages::make_huge(block, layout.size() + PADDING_BYTES);
    }
    block
}

/// Whether a block grows so much that the system would likely copy it, before it has heard of huge pages.
fn moves_to_huge_pages(old: usize, new: usize) -> bool {
    old < pages::MAPPED_BYTES && new >= HUGE_BLOCK_BYTES.max(old + old / 2)
}

fn cost(layout: Layout) -> isize {
    layout.size() as isize
}

/// A block for a layout without a class.
#[inline(never)]
fn large(layout: Layout, zeroed: bool) -> *mut u8 {
    // SAFETY: the size is not zero, as that of no request to an allocator is.
    granted(layout, cost(layout), || unsafe {
        match zeroed {
            _ if pages::is_whole(layout) => pages::map(layout),
            true => System.alloc_zeroed(layout),
            false => System.alloc(layout),
        }
    })
}

/// # Safety
/// [`large`] gave the block for this layout.
#[inline(never)]
unsafe fn free_large(block: *mut u8, layout: Layout) {
    count(-cost(layout));
    // SAFETY: the caller's promise.
    unsafe { if pages::is_whole(layout) { pages::unmap(block, layout) } else { System.dealloc(block, layout) } }
}

// SAFETY: a layout with a class gets a block of that class, which is at least as large and as aligned. Any other goes to
// `pages` or to `System`, by the layout alone. A block is in at most one chain, and only while it is free.
unsafe impl GlobalAlloc for Counting {
    #[inline(always)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match class_of(layout) {
            Some(class) => with_free(class, Chain::pop).unwrap_or_else(|| refill(class)),
            None => large(layout, false),
        }
    }

    #[inline(always)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller gives up a block that came from here with this layout.
        unsafe {
            let Some(class) = class_of(layout) else { return free_large(block, layout) };
            let push = |free: &mut Chain| {
                free.push(block);
                free.count
            };
            if with_free(class, push) * class > CACHED_BYTES / STEP {
                flush(class);
            }
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that each callee needs, and the block has `layout.size()` bytes.
        unsafe {
            if class_of(layout).is_none() {
                return large(layout, true);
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
                (None, None) if old.align() <= ALIGNMENT && !moves_to_huge_pages(old.size(), size) => {
                    granted(new, cost(new) - cost(old), || System.realloc(block, old, size))
                }
                (Some(from), Some(to)) if from == to => block,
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

    #[test]
    fn blocks_are_aligned() {
        for (size, alignment) in (1..1100).flat_map(|size| (0..8).map(move |bits| (size, 1 << bits))) {
            let layout = std::alloc::Layout::from_size_align(size, alignment).unwrap();
            // SAFETY: the size is not zero, and each block is freed with its layout.
            unsafe {
                for block in [0; 3].map(|_| std::hint::black_box(std::alloc::alloc(layout))) {
                    assert_eq!(block.addr() % alignment, 0);
                    std::alloc::dealloc(block, layout);
                }
            }
        }
    }

    #[test]
    fn emptied_slabs_serve_other_sizes_and_live_blocks_stay_whole() {
        let work = |salt: u128| {
            let mut kept: Vec<Vec<u128>> = Vec::new();
            // Each round frees more than stays warm.
            for length in [1, 64, 3, 63] {
                let blocks: Vec<_> = (0..(3 << 20) / length.max(16)).map(|k| vec![salt + k as u128; length]).collect();
                let is_whole = |(k, block): (usize, &Vec<u128>)| block.iter().all(|&word| word == salt + k as u128);
                assert!(
                    blocks.iter().enumerate().all(is_whole) && blocks.iter().all(|block| block.as_ptr().is_aligned())
                );
                kept.extend(blocks.into_iter().step_by(5000));
            }
            kept
        };
        let threads = [1u128 << 100, 1 << 110].map(|salt| (salt, std::thread::spawn(move || work(salt))));
        for (salt, thread) in threads {
            let kept = thread.join().unwrap();
            assert!(kept.iter().all(|block| block.iter().all(|&word| word == block[0] && (word - salt) % 5000 == 0)));
        }
    }
}
