//! Writing a register and going on, without a call where the values own no memory.

use super::{Op, dispatch};
use crate::algebra::dynamic::AnyElem;
use crate::vm::Value;
use crate::vm::interpret::{Exit, Running};

/// An element that is one word, as opposed to the integer of that value.
pub(super) struct Residue(pub u64);

impl From<Residue> for Value {
    #[inline(always)]
    fn from(Residue(word): Residue) -> Self {
        Self::Elem(AnyElem::new(word))
    }
}

/// A value that owns no memory.
pub(super) trait Plain: Into<Value> {
    fn is_kind_of(value: &Value) -> bool;
}

macro_rules! plain {
    ($($type:ty => |$value:ident| $test:expr;)*) => {
        $(impl Plain for $type {
            #[inline(always)]
            fn is_kind_of($value: &Value) -> bool {
                $test
            }
        })*
    };
}

plain! {
    i64 => |value| value.small().is_some();
    Residue => |value| value.word().is_some();
    bool => |value| matches!(value, Value::Bool(_));
    () => |value| matches!(value, Value::Unit);
}

/// Writes a small value, and goes on after `op`. What it replaces is freed elsewhere, so that handlers need no stack.
#[inline(always)]
pub(super) unsafe fn put<T: Plain>(
    op: *const Op,
    registers: *mut Value,
    run: &mut Running,
    fuel: u32,
    place: *mut Value,
    value: T,
) -> Exit {
    #[inline(never)]
    unsafe fn replace<T: Into<Value>>(
        op: *const Op,
        registers: *mut Value,
        run: &mut Running,
        fuel: u32,
        place: *mut Value,
        value: T,
    ) -> Exit {
        place.drop_in_place();
        place.write(value.into());
        dispatch(op.add(1), registers, run, fuel)
    }
    if !T::is_kind_of(&*place) {
        // Keeps the usual case to one comparison.
        std::hint::cold_path();
        if !(*place).is_plain() {
            return replace(op, registers, run, fuel, place, value);
        }
    }
    place.write(value.into());
    dispatch(op.add(1), registers, run, fuel)
}

/// The same for a clone, word by word for small values: the wide copy of two fresh words would stall. `to` may own `from`.
#[inline(always)]
pub(super) unsafe fn copy(
    op: *const Op,
    registers: *mut Value,
    run: &mut Running,
    fuel: u32,
    to: *mut Value,
    from: *const Value,
) -> Exit {
    #[inline(never)]
    unsafe fn share(
        op: *const Op,
        registers: *mut Value,
        run: &mut Running,
        fuel: u32,
        to: *mut Value,
        from: *const Value,
    ) -> Exit {
        assign(to, from);
        dispatch(op.add(1), registers, run, fuel)
    }
    match ((*from).small(), (*from).word(), &*from) {
        (Some(n), ..) => put(op, registers, run, fuel, to, n),
        (_, Some(word), _) => put(op, registers, run, fuel, to, Residue(word)),
        (.., &Value::Bool(flag)) => put(op, registers, run, fuel, to, flag),
        _ => share(op, registers, run, fuel, to, from),
    }
}

#[inline(never)]
pub(super) unsafe fn assign(to: *mut Value, from: *const Value) {
    let value = (*from).clone();
    *to = value;
}

#[inline(never)]
pub(super) unsafe fn transfer(to: *mut Value, from: *mut Value) {
    let value = from.replace(Value::Unit);
    *to = value;
}
