//! What a piece of work is a part of. It belongs to a thread, and follows the work to other threads.

use std::cell::RefCell;
use std::sync::Arc;

use super::counted::Meter;
use super::lazy::Callback;

#[derive(Clone)]
pub(crate) struct Context {
    /// The measurements in progress, outermost first.
    pub meters: Option<Arc<[Arc<Meter>]>>,
    /// The innermost function that is computing a coefficient of a lazy series.
    pub callback: Option<Arc<Callback>>,
}

thread_local! {
    static CURRENT: RefCell<Context> = const { RefCell::new(Context { meters: None, callback: None }) };
}

impl Context {
    pub fn current() -> Self {
        Self::with(Self::clone)
    }

    pub fn with<T>(read: impl FnOnce(&Self) -> T) -> T {
        CURRENT.with_borrow(read)
    }

    /// Runs `work` on this thread in this context.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self.clone());
        let result = work();
        CURRENT.set(outer);
        result
    }
}
