//! A shared pointer to a value of any type, one word wide.
//!
//! `Arc<dyn Any>` is two words, which would make every register and list item 24 bytes instead of 16.
//! Here the allocation starts with a pointer to its type's table.

#![allow(unsafe_code, reason = "a one-word pointer to any type")]

use std::any::TypeId;
use std::fmt::{self, Debug};
use std::ptr::NonNull;

use crate::algebra::kernel::holders::Holders;

/// What can be held.
pub trait Storable: Clone + Debug + Send + Sync + 'static {}
impl<T: Clone + Debug + Send + Sync + 'static> Storable for T {}

struct Table {
    type_id: TypeId,
    free: unsafe fn(NonNull<Header>),
    debug: fn(&Shared, &mut fmt::Formatter<'_>) -> fmt::Result,
}

struct Header {
    holders: Holders,
    table: &'static Table,
}

#[repr(C)]
struct Allocation<T> {
    header: Header,
    value: T,
}

/// Always points at a live `Allocation<T>`, for the `T` that its table names.
pub(super) struct Shared(NonNull<Header>);

// SAFETY: only `Send + Sync` values are stored, and the count is atomic.
unsafe impl Send for Shared {}
// SAFETY: as for `Send`.
unsafe impl Sync for Shared {}

/// # Safety
/// `header` starts a boxed `Allocation<T>` that nothing else holds.
unsafe fn free<T>(header: NonNull<Header>) {
    // SAFETY: the caller's promise.
    drop(unsafe { Box::from_raw(header.cast::<Allocation<T>>().as_ptr()) });
}

impl Shared {
    pub fn new<T: Storable>(value: T) -> Self {
        let table = &const {
            Table { type_id: TypeId::of::<T>(), free: free::<T>, debug: |shared, f| shared.get::<T>().fmt(f) }
        };
        let allocation = Box::new(Allocation { header: Header { holders: Holders::one(), table }, value });
        Self(NonNull::from(Box::leak(allocation)).cast())
    }

    #[inline]
    fn header(&self) -> &Header {
        // SAFETY: the allocation is live while `self` is, and starts with its header.
        unsafe { self.0.as_ref() }
    }

    #[inline]
    pub fn has_other_holders(&self) -> bool {
        !self.header().holders.is_sole()
    }

    #[inline]
    pub fn get<T: 'static>(&self) -> Option<&T> {
        // SAFETY: the table names the type that the allocation was made with.
        (self.header().table.type_id == TypeId::of::<T>())
            .then(|| unsafe { &self.0.cast::<Allocation<T>>().as_ref().value })
    }

    /// The value, if no other pointer holds it.
    #[inline]
    pub fn get_mut<T: 'static>(&mut self) -> Option<&mut T> {
        self.get::<T>().filter(|_| !self.has_other_holders())?;
        // SAFETY: the type was checked above, and `self` is the only holder and is borrowed mutably.
        Some(unsafe { &mut (*self.0.cast::<Allocation<T>>().as_ptr()).value })
    }

    /// The value, copied first if another pointer holds it.
    #[inline]
    pub fn make_mut<T: Storable>(&mut self) -> Option<&mut T> {
        let value = self.get::<T>()?;
        if self.has_other_holders() {
            *self = Self::new(value.clone());
        }
        self.get_mut()
    }

    /// The value, moved out if no other pointer holds it.
    pub fn take<T: Storable>(self) -> Option<T> {
        let value = self.get::<T>()?;
        if self.has_other_holders() {
            return Some(value.clone());
        }
        let pointer = std::mem::ManuallyDrop::new(self).0.cast::<Allocation<T>>();
        // SAFETY: the type was checked above, and the only holder has given up its drop.
        Some(unsafe { Box::from_raw(pointer.as_ptr()) }.value)
    }
}

impl Clone for Shared {
    #[inline]
    fn clone(&self) -> Self {
        self.header().holders.add();
        Self(self.0)
    }
}

impl Drop for Shared {
    #[inline]
    fn drop(&mut self) {
        let header = self.header();
        if header.holders.release() {
            // SAFETY: this was the last holder, and the table's `free` is for the allocation's type.
            unsafe { (header.table.free)(self.0) }
        }
    }
}

impl Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.header().table.debug)(self, f)
    }
}
