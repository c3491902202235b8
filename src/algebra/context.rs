//! What a piece of work is a part of. It belongs to a thread, and follows the work to other threads.
//!
//! It holds at most one value of each type, so that the layers above can keep theirs here without being named.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

type Part = Arc<dyn Any + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Context {
    parts: Option<Arc<[Part]>>,
    /// The memory budget, if this work has its own.
    pub(super) budget: Option<u64>,
}

thread_local! {
    static CURRENT: RefCell<Context> = const { RefCell::new(Context { parts: None, budget: None }) };
    /// A copy without a destructor, which is quick to read, and safe to read inside an allocator.
    static BUDGET: Cell<Option<u64>> = const { Cell::new(None) };
}

/// Puts the outer context back, after a panic too.
struct Restore(Option<Context>);

impl Drop for Restore {
    fn drop(&mut self) {
        self.0.take().map(Context::install);
    }
}

impl Context {
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    #[inline]
    pub(super) fn budget() -> Option<u64> {
        BUDGET.get()
    }

    /// Reads the current context's value of this type.
    pub fn read<P: Any, T>(read: impl FnOnce(Option<&P>) -> T) -> T {
        CURRENT.with_borrow(|context| read(context.parts().find_map(|part| part.downcast_ref())))
    }

    /// The current context, with `part` in place of any value of its type.
    pub fn with<P: Any + Send + Sync>(part: P) -> Self {
        let outer = Self::current();
        let others = outer.parts().filter(|other| !other.is::<P>()).cloned();
        Self { parts: Some(others.chain([Arc::new(part) as Part]).collect()), budget: outer.budget }
    }

    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.parts.as_deref().unwrap_or_default().iter()
    }

    fn install(self) -> Self {
        BUDGET.set(self.budget);
        CURRENT.replace(self)
    }

    /// Runs `work` on this thread in this context.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        let _outer = Restore(Some(self.clone().install()));
        work()
    }
}
