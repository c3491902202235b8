//! Rust's own stack. The checker recurses on nesting, and the VM on nested values and on calls through built-ins.

use std::cell::Cell;

/// Untouched stack costs only address space.
pub const LARGE_BYTES: usize = if usize::BITS < 64 { 256 << 20 } else { 1 << 30 };
pub const LEAST_BYTES: usize = 8 << 20;
/// Recursion ends here even on a larger stack. It suits the workers of the thread pool, which declare nothing.
const MOST_USABLE_BYTES: usize = 200 << 20;
/// What is assumed of the caller's own stack, where no thread can be started.
const ORDINARY_BYTES: usize = 1 << 20;

thread_local! {
    /// The highest stack address seen on this thread.
    static ORIGIN: Cell<usize> = const { Cell::new(0) };
    static USABLE_BYTES: Cell<usize> = const { Cell::new(MOST_USABLE_BYTES) };
    static IS_DECLARED: Cell<bool> = const { Cell::new(false) };
}

/// Tells how much stack this thread has from here on. A quarter is kept for what recurses without asking.
pub fn declare(bytes: usize) {
    USABLE_BYTES.set(MOST_USABLE_BYTES.min(bytes / 4 * 3));
    IS_DECLARED.set(true);
    room();
}

/// The bytes that recursion may still take.
#[inline]
pub fn room() -> usize {
    let marker = 0u8;
    let here = std::ptr::from_ref(std::hint::black_box(&marker)).addr();
    ORIGIN.set(ORIGIN.get().max(here));
    USABLE_BYTES.get().saturating_sub(ORIGIN.get() - here)
}

#[inline]
pub fn has_room() -> bool {
    room() > 0
}

/// The size of the stack that is left, where no thread can be started.
fn own_bytes() -> usize {
    let marker = 0u8;
    // Rust links a WebAssembly module so that its stack grows down to address 0.
    if cfg!(target_family = "wasm") { std::ptr::from_ref(std::hint::black_box(&marker)).addr() } else { ORDINARY_BYTES }
}

/// Runs one level of a recursion whose frames are small. WebAssembly keeps most of a frame on the engine's stack, which
/// is short and which [`room`] cannot see, so each level is made to take room here too.
#[cfg(target_family = "wasm")]
#[inline(never)]
pub fn weighed(level: impl FnOnce()) {
    const LEVEL_BYTES: usize = 32 << 10;
    let ballast = std::mem::MaybeUninit::<[u8; LEVEL_BYTES]>::uninit();
    std::hint::black_box(&ballast);
    level();
    std::hint::black_box(&ballast);
}

/// The sizes to ask the system for, until it grants one.
pub fn sizes(largest: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(largest), |bytes| Some(bytes / 4)).take_while(|&bytes| bytes >= LEAST_BYTES)
}

/// Runs `work` on a stack of known size: this thread's if it is declared, or else that of a thread started for it.
pub fn on_known<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    run_on_known(&mut || result = work.take().map(|work| work()));
    result.unwrap_or_else(|| unreachable!("the work runs exactly once"))
}

fn run_on_known(work: &mut (dyn FnMut() + Send)) {
    if IS_DECLARED.get() {
        return work();
    }
    let on_new_thread = |bytes| {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, || {
                declare(bytes);
                work();
            });
            thread.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))).is_ok()
        })
    };
    if !sizes(LARGE_BYTES).any(on_new_thread) {
        declare(own_bytes());
        work();
    }
}
