//! The items of a list: contiguous, with room at both ends, so that a list also serves as a queue.

#![allow(unsafe_code, reason = "the first item is held by its address, so that indexing costs no sum")]

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

use super::Value;

/// The parts of a `Vec<Value>` whose first `gap` items are units that do not count.
#[repr(C)]
pub struct List {
    first: *mut Value,
    length: usize,
    /// The capacity, counted from `first`.
    room: usize,
    gap: usize,
}

// SAFETY: a list owns its items, as the `Vec` that it stands for does.
unsafe impl Send for List {}
// SAFETY: as for `Send`.
unsafe impl Sync for List {}

impl List {
    #[inline]
    fn with_gap(whole: Vec<Value>, gap: usize) -> Self {
        assert!(gap <= whole.len());
        let mut whole = ManuallyDrop::new(whole);
        Self {
            first: whole.as_mut_ptr().wrapping_add(gap),
            length: whole.len() - gap,
            room: whole.capacity() - gap,
            gap,
        }
    }

    /// Empties the list, and gives its `Vec` and gap.
    #[inline]
    fn take_whole(&mut self) -> (Vec<Value>, usize) {
        let Self { first, length, room, gap } = *ManuallyDrop::new(std::mem::take(self));
        // SAFETY: these are the parts that `with_gap` took from a `Vec`, and nothing else holds them now.
        (unsafe { Vec::from_raw_parts(first.sub(gap), gap + length, gap + room) }, gap)
    }

    fn change<T>(&mut self, work: impl FnOnce(&mut Vec<Value>, &mut usize) -> T) -> T {
        let (mut whole, mut gap) = self.take_whole();
        let result = work(&mut whole, &mut gap);
        *self = Self::with_gap(whole, gap);
        result
    }

    /// Whether a push needs no more memory.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.length < self.room
    }

    #[inline(always)]
    pub fn push(&mut self, item: Value) {
        if !self.has_room() {
            self.reserve(1);
        }
        // SAFETY: the place after the last item is within the capacity.
        unsafe { self.first.add(self.length).write(item) };
        self.length += 1;
    }

    #[inline(never)]
    pub fn reserve(&mut self, more: usize) {
        self.change(|whole, gap| {
            // A queue that has moved on by its own length starts again at the front.
            if 2 * *gap >= whole.len() {
                whole.drain(..std::mem::take(gap));
            }
            whole.reserve(more);
        });
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Value> {
        self.length = self.length.checked_sub(1)?;
        // SAFETY: this was the last item, and it no longer counts.
        Some(unsafe { self.first.add(self.length).read() })
    }

    pub fn extend_from_slice(&mut self, items: &[Value]) {
        if self.room - self.length < items.len() {
            self.reserve(items.len());
        }
        self.change(|whole, _| whole.extend_from_slice(items));
    }

    /// Moves the items on the shorter side. `index` is at most the length.
    pub fn insert(&mut self, index: usize, item: Value) {
        let length = self.length;
        if index >= length / 2 {
            self.push(item);
            return self[index..].rotate_right(1);
        }
        self.change(|whole, gap| {
            if *gap == 0 {
                *gap = length / 2;
                whole.splice(..0, std::iter::repeat_n(Value::Unit, *gap));
            }
            *gap -= 1;
            whole[*gap] = item;
        });
        self[..=index].rotate_left(1);
    }

    /// The same for an `index` below the length.
    pub fn remove(&mut self, index: usize) -> Value {
        if index >= self.length / 2 {
            self[index..].rotate_left(1);
            return self.pop().unwrap_or_default();
        }
        self[..=index].rotate_right(1);
        self.change(|whole, gap| {
            *gap += 1;
            std::mem::take(&mut whole[*gap - 1])
        })
    }
}

impl Default for List {
    #[inline]
    fn default() -> Self {
        Vec::new().into()
    }
}

impl From<Vec<Value>> for List {
    #[inline]
    fn from(items: Vec<Value>) -> Self {
        Self::with_gap(items, 0)
    }
}

impl From<List> for Vec<Value> {
    fn from(mut list: List) -> Self {
        let (mut whole, gap) = list.take_whole();
        whole.drain(..gap);
        whole
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Vec::from_iter(items).into()
    }
}

impl Deref for List {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        // SAFETY: `length` items stand from `first` on.
        unsafe { std::slice::from_raw_parts(self.first, self.length) }
    }
}

impl DerefMut for List {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Value] {
        // SAFETY: as in `deref`, and the list is borrowed mutably.
        unsafe { std::slice::from_raw_parts_mut(self.first, self.length) }
    }
}

impl Clone for List {
    fn clone(&self) -> Self {
        if !self.iter().all(Value::is_plain) {
            return self.to_vec().into();
        }
        let mut items = Vec::with_capacity(self.length);
        // SAFETY: there is room for the items, and since they own nothing, copies of their bytes are clones.
        unsafe {
            self.first.copy_to_nonoverlapping(items.as_mut_ptr(), self.length);
            items.set_len(self.length);
        }
        items.into()
    }
}

impl Drop for List {
    fn drop(&mut self) {
        let (mut whole, _) = self.take_whole();
        if whole.iter().all(Value::is_plain) {
            // SAFETY: to forget items is safe. These own nothing, and a call for each would be most of the time.
            unsafe { whole.set_len(0) };
        }
    }
}

impl std::fmt::Debug for List {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (**self).fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Rng;

    #[test]
    fn a_list_changes_as_a_vector_does() {
        let (mut rng, mut list, mut plain) = (Rng::new(1), List::default(), Vec::<String>::new());
        for round in 0..5000 {
            let (word, item) = (rng.word() as usize, round.to_string());
            let index = [0, plain.len(), word / 64 % (plain.len() + 1)][word % 3];
            match word / 4 % 8 {
                0..3 => (list.insert(index, item.as_str().into()), plain.insert(index, item)).0,
                3..6 if index < plain.len() => assert_eq!(list.remove(index).text().unwrap(), plain.remove(index)),
                6 if round % 5 == 0 => (list.extend_from_slice(&[item.as_str().into()]), plain.push(item)).0,
                _ => assert_eq!(list.pop().map(|last| last.text().unwrap().to_owned()), plain.pop()),
            }
            assert!(list.iter().map(|item| item.text().unwrap()).eq(&plain));
        }
        assert_eq!(Vec::from(list).len(), plain.len());
    }
}
