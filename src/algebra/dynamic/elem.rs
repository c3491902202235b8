//! An element of an [`AnyRing`](super::AnyRing).

use std::any::{Any, TypeId};

use super::shared::{Shared, Storable};
use crate::algebra::integer::Integer;
use crate::algebra::{Error, Result};

/// The element of whichever concrete ring is inside. 16 bytes and cheap to clone: an [`Integer`] or a
/// `u64` is held inline, and anything else is shared until it is written to.
#[derive(Clone, Debug)]
pub struct AnyElem(Held);

#[derive(Clone, Debug)]
enum Held {
    Integer(Integer),
    Word(u64),
    Shared(Shared),
}

#[inline(always)]
pub(super) fn is<T: 'static, U: 'static>() -> bool {
    TypeId::of::<T>() == TypeId::of::<U>()
}

/// `value` as a `U` if that is its type. The test is resolved at compile time.
#[inline(always)]
fn cast<T: 'static, U: 'static>(value: T) -> std::result::Result<U, Option<T>> {
    let mut slot = Some(value);
    (&mut slot as &mut dyn Any).downcast_mut::<Option<U>>().and_then(Option::take).ok_or(slot)
}

#[cold]
pub(super) fn foreign() -> Error {
    Error::invalid("an element was given to a ring that it does not belong to")
}

impl AnyElem {
    /// Wraps a concrete ring's element. Wrapping an `AnyElem` changes nothing.
    #[inline(always)]
    pub fn new<T: Storable>(value: T) -> Self {
        let held = if is::<T, Integer>() {
            cast(value).map(Held::Integer).ok()
        } else if is::<T, u64>() {
            cast(value).map(Held::Word).ok()
        } else if is::<T, Self>() {
            cast(value).map(|elem: Self| elem.0).ok()
        } else {
            Some(Held::Shared(Shared::new(value)))
        };
        Self(held.unwrap_or(Held::Word(0)))
    }

    /// The concrete element. Fails if it has another type.
    #[inline(always)]
    pub fn get<T: 'static>(&self) -> Result<&T> {
        let found = match &self.0 {
            _ if is::<T, Self>() => (self as &dyn Any).downcast_ref(),
            Held::Integer(n) => (n as &dyn Any).downcast_ref(),
            Held::Word(word) => (word as &dyn Any).downcast_ref(),
            Held::Shared(shared) => shared.get(),
        };
        found.ok_or_else(foreign)
    }

    /// The concrete element, copied first if it is shared.
    #[inline(always)]
    pub fn get_mut<T: Storable>(&mut self) -> Result<&mut T> {
        if is::<T, Self>() {
            return (self as &mut dyn Any).downcast_mut().ok_or_else(foreign);
        }
        let found = match &mut self.0 {
            Held::Integer(n) => (n as &mut dyn Any).downcast_mut(),
            Held::Word(word) => (word as &mut dyn Any).downcast_mut(),
            Held::Shared(shared) => shared.make_mut(),
        };
        found.ok_or_else(foreign)
    }

    /// The concrete element, moved out if it is not shared.
    #[inline]
    pub fn take<T: Storable>(self) -> Result<T> {
        if is::<T, Self>() {
            return cast(self).map_err(|_| foreign());
        }
        let found = match self.0 {
            Held::Integer(n) => cast(n).ok(),
            Held::Word(word) => cast(word).ok(),
            Held::Shared(shared) => shared.take(),
        };
        found.ok_or_else(foreign)
    }

    /// The concrete element, if it has this type and can be written to without a copy.
    #[inline(always)]
    pub(crate) fn spare<T: Storable>(&mut self) -> Option<&mut T> {
        match &mut self.0 {
            Held::Shared(shared) => shared.get_mut(),
            Held::Integer(n) => (n as &mut dyn Any).downcast_mut(),
            Held::Word(word) => (word as &mut dyn Any).downcast_mut(),
        }
    }

    /// Whether writing to this would copy it first.
    #[inline]
    pub(super) fn is_shared(&self) -> bool {
        matches!(&self.0, Held::Shared(shared) if shared.has_other_holders())
    }

    #[inline]
    pub(super) fn is_inline(&self) -> bool {
        !matches!(self.0, Held::Shared(_))
    }

    /// The value, if this holds a machine-size [`Integer`].
    #[inline(always)]
    pub(crate) fn small(&self) -> Option<i64> {
        if let Held::Integer(n) = &self.0 { n.to_i64() } else { None }
    }

    #[inline(always)]
    pub(crate) fn integer(&self) -> Option<&Integer> {
        if let Held::Integer(n) = &self.0 { Some(n) } else { None }
    }

    #[inline(always)]
    pub(crate) fn integer_mut(&mut self) -> Option<&mut Integer> {
        if let Held::Integer(n) = &mut self.0 { Some(n) } else { None }
    }

    /// The value, if this holds a `u64`.
    #[inline(always)]
    pub(crate) fn word(&self) -> Option<u64> {
        if let Held::Word(word) = self.0 { Some(word) } else { None }
    }
}

pub(crate) fn pack_all<T: Storable>(values: impl IntoIterator<Item = T>) -> Vec<AnyElem> {
    values.into_iter().map(AnyElem::new).collect()
}

pub(crate) fn unpack_all<T: Storable>(elements: &[AnyElem]) -> Result<Vec<T>> {
    elements.iter().map(|elem| elem.get().cloned()).collect()
}
