//! A guard on Rust's own stack, for the few things that recurse on it: calls through built-ins, and nested values.

use std::cell::Cell;

use super::{Fault, Result};

/// Below the stack size of the main thread and of the workers.
const USABLE_BYTES: usize = 200 << 20;

thread_local! {
    /// The highest stack address seen on this thread.
    static ORIGIN: Cell<usize> = const { Cell::new(0) };
}

#[inline]
pub fn has_room() -> bool {
    let marker = 0u8;
    let here = std::ptr::from_ref(std::hint::black_box(&marker)).addr();
    ORIGIN.set(ORIGIN.get().max(here));
    ORIGIN.get() - here < USABLE_BYTES
}

pub fn ensure_room() -> Result<()> {
    if has_room() {
        return Ok(());
    }
    Err(Fault::new(
        "recursion is too deep: a value is nested too far, or a function calls itself through a built-in such as `map`",
    ))
}
