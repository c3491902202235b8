//! Where the parts of a value lie in memory.
//!
//! A [`Value`] is two words: a tag, and a payload. Rust does not promise which tag is which, nor how `Arc` and
//! `SmallVec` arrange their words, so that is read off samples. If they do not fit the picture, nothing is compiled.

use std::mem::ManuallyDrop;
use std::sync::LazyLock;

use crate::algebra::dynamic::AnyElem;
use crate::vm::Value;
use crate::vm::value::{Closure, Items};

pub const WORD_BYTES: i32 = 8;
pub const VALUE_BYTES: i32 = size_of::<Value>() as i32;
/// A payload that is shared points at the count of its holders, which is followed by the content.
pub const CONTENT: i32 = WORD_BYTES;
/// The words of a `List`.
pub const LIST_FIRST: i32 = CONTENT;
pub const LIST_LENGTH: i32 = CONTENT + WORD_BYTES;
pub const LIST_ROOM: i32 = CONTENT + 2 * WORD_BYTES;
/// The words of a `Closure`, whose first variant is `Plain`.
pub const CLOSURE_VARIANT: i32 = CONTENT;
pub const CLOSURE_FUNCTION: i32 = CONTENT + WORD_BYTES;
pub const CLOSURE_CAPTURES: i32 = CONTENT + 2 * WORD_BYTES;

pub struct Layout {
    pub int: u64,
    pub word: u64,
    pub unit: u64,
    pub unset: u64,
    pub none: u64,
    pub flag: u64,
    pub list: u64,
    pub tuple: u64,
    pub map: u64,
    pub function: u64,
    pub env: u64,
    /// A bit for each tag whose values own no memory.
    pub plain: u64,
    pub items: ItemsLayout,
}

/// Offsets in [`Items`].
pub struct ItemsLayout {
    /// The length if the items are inline, and else something greater than any such length.
    pub size: i32,
    pub inline: i32,
    pub heap_first: i32,
    pub heap_length: i32,
}

pub fn layout() -> Option<&'static Layout> {
    static LAYOUT: LazyLock<Option<Layout>> = LazyLock::new(probe);
    LAYOUT.as_ref()
}

/// # Safety
/// The word at this offset from `base` is initialised.
unsafe fn word_at<T>(base: *const T, offset: i32) -> u64 {
    // SAFETY: the caller's promise.
    unsafe { base.byte_offset(offset as isize).cast::<u64>().read_volatile() }
}

pub fn tag_of(value: &Value) -> u64 {
    // SAFETY: the tag is widened to the alignment of the payload.
    unsafe { word_at(value, 0) }
}

/// The payload of a value that has a whole word of it; else 0.
pub fn payload_of(value: &Value) -> u64 {
    match value {
        Value::Unit | Value::Unset | Value::None => 0,
        Value::Bool(flag) => u64::from(*flag),
        // SAFETY: the other variants hold a number or a pointer.
        _ => unsafe { word_at(value, WORD_BYTES) },
    }
}

/// The value of these words, which something else owns.
///
/// # Safety
/// They are the words of a live value.
pub unsafe fn borrow(tag: u64, payload: u64) -> ManuallyDrop<Value> {
    // A pointer, so that a payload that is one keeps its provenance.
    let words = [tag, payload].map(|word| std::ptr::with_exposed_provenance::<u8>(word as usize));
    // SAFETY: the caller's promise. There is a layout only where two pointers are as large as a value.
    unsafe { std::mem::transmute_copy(&words) }
}

fn probe() -> Option<Layout> {
    if usize::BITS != 64 || cfg!(target_endian = "big") {
        return None;
    }
    let numbers = |count: i64| (0..count).map(Value::from);
    let mut spare = Vec::with_capacity(5);
    spare.extend(numbers(2));
    let (int, word, list) =
        (Value::from(-5), Value::from(AnyElem::new(7u64)), Value::List(triomphe::Arc::new(spare.into())));
    let (short, long) = (Value::tuple(numbers(2)), Value::tuple(numbers(Items::INLINE as i64 + 1)));
    let function = Value::from(Closure::Plain { function: 11, captures: numbers(1).collect() });
    let (map, env) = (crate::vm::Map::default().into(), Value::Env(Default::default()));
    let plain = [&int, &word, &Value::Unit, &Value::Unset, &Value::None, &Value::Bool(true), &Value::Float(1.0)];
    let others = [&list, &short, &map, &function, &env, &Value::from(u64::MAX)];
    let tags: Vec<u64> = plain.iter().chain(&others).map(|value| tag_of(value)).collect();
    let all_tags = tags.iter().try_fold(0u64, |bits, &tag| Some(bits | 1u64.checked_shl(tag.try_into().ok()?)?))?;

    let content = |value: &Value| std::ptr::with_exposed_provenance::<u8>(payload_of(value) as usize);
    let offset = |value: &Value, part: *const Value| part.addr().wrapping_sub(content(value).addr()) as i32;
    let inline = offset(&short, short.items().ok()?.as_ptr()) - CONTENT;
    let size = if inline == 0 { Items::INLINE as i32 * VALUE_BYTES } else { 0 };
    let (Value::Function(closure), Value::Tuple(tuple)) = (&function, &short) else { return None };
    let Closure::Plain { captures, .. } = &**closure else { return None };
    let starts_with_count = std::ptr::from_ref::<Items>(tuple).addr() == content(&short).addr() + CONTENT as usize;
    if all_tags.count_ones() as usize != tags.len() || !starts_with_count || ![0, WORD_BYTES].contains(&inline) {
        return None;
    }
    // SAFETY: each of these words lies within its sample, in a field that is a number or a pointer.
    let at = |value: &Value, offset: i32| unsafe { word_at(content(value), offset) };
    let heap = [inline, inline + WORD_BYTES];
    let heap_first = heap.into_iter().find(|&word| at(&long, CONTENT + word) == address_of_items(&long))?;
    let heap_length = heap.into_iter().find(|&word| at(&long, CONTENT + word) == Items::INLINE as u64 + 1)?;
    // SAFETY: a Bool's payload is one byte.
    let flag_byte =
        unsafe { std::ptr::from_ref(&Value::Bool(true)).cast::<u8>().add(WORD_BYTES as usize).read_volatile() };
    let fits = (payload_of(&int), payload_of(&word), flag_byte) == (-5i64 as u64, 7, 1)
        && (at(&list, 0), at(&list, LIST_FIRST), at(&list, LIST_LENGTH)) == (1, address_of_items(&list), 2)
        && at(&list, LIST_ROOM) == 5
        && (at(&short, CONTENT + size), at(&long, CONTENT + size) > Items::INLINE as u64) == (2, true)
        && (at(&function, CLOSURE_VARIANT), at(&function, CLOSURE_FUNCTION)) == (0, 11)
        && offset(&function, captures.as_ptr()) == CLOSURE_CAPTURES + inline;
    fits.then(|| Layout {
        int: tag_of(&int),
        word: tag_of(&word),
        unit: tag_of(&Value::Unit),
        unset: tag_of(&Value::Unset),
        none: tag_of(&Value::None),
        flag: tag_of(&Value::Bool(true)),
        list: tag_of(&list),
        tuple: tag_of(&short),
        map: tag_of(&map),
        function: tag_of(&function),
        env: tag_of(&env),
        plain: tags[..plain.len()].iter().fold(0, |bits, tag| bits | 1 << tag),
        items: ItemsLayout { size, inline, heap_first, heap_length },
    })
}

fn address_of_items(value: &Value) -> u64 {
    value.items().map_or(0, |items| items.as_ptr().addr() as u64)
}

#[cfg(all(test, target_pointer_width = "64", target_endian = "little"))]
mod tests {
    #[test]
    fn values_are_laid_out_as_native_code_needs() {
        assert!(super::layout().is_some());
    }
}
