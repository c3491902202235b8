//! What native code calls. All take and give words, and those that can refuse give 0 for that.
//!
//! Each trusts its caller: a pointer leads to a live value that nothing else borrows, and a tag with its payload is
//! such a value's.

#![allow(unsafe_op_in_unsafe_fn, reason = "the whole module rests on the promise above")]

use super::exit::Context;
use super::layout::borrow;
use super::shape::{Shape, wide, wide_of};
use crate::ir::Shortcut;
use crate::ir::typed::RingOp;
use crate::vm::fast::{Handler, Op};
use crate::vm::interpret::Exit;
use crate::vm::program::Function;
use crate::vm::value::Items;
use crate::vm::{Map, Value, shortcut, update};

/// How [`step`] has ended.
pub const WENT_ON: u64 = 0;
pub const JUMPED: u64 = 1;
pub const MUST_LEAVE: u64 = 2;

/// An instruction that the interpreter runs for native code. It is no call and no return.
#[derive(Debug)]
pub struct Step {
    pub function: *const Function,
    pub op: *const Op,
    pub handler: Handler,
}

/// Its operands are in their registers.
pub unsafe extern "C" fn step(context: &mut Context, step: &Step, registers: *mut Value, depth: usize) -> u64 {
    let run = &mut *context.run;
    run.function = step.function;
    let exit = (step.handler)(step.op, registers, run, 1);
    if exit != Exit::OUT_OF_FUEL {
        let vm = &mut *context.vm;
        // The frames of native calls hold nothing yet, but a call from a built-in must stay above them.
        vm.frames.set_len(depth);
        run.base = context.index_of(registers);
        context.fault = vm.attend(run, exit).err();
        let has_moved = vm.stack.as_mut_ptr() != context.stack || vm.frames.as_ptr() != context.frames;
        if context.fault.is_some() || has_moved || exit == Exit::STOPPED {
            return MUST_LEAVE;
        }
    }
    if run.op == step.op.add(1) { WENT_ON } else { JUMPED }
}

pub unsafe extern "C" fn release(place: &mut Value) {
    *place = Value::Unit;
}

/// `place` may own the value.
pub unsafe extern "C" fn clone_into(place: *mut Value, tag: u64, payload: u64) {
    let value = borrow(tag, payload);
    // An environment is put in its register for each step that needs it.
    if !matches!((&*place, &*value), (Value::Env(old), Value::Env(new)) if triomphe::Arc::ptr_eq(old, new)) {
        *place = Value::clone(&value);
    }
}

pub unsafe extern "C" fn write_flat(context: &mut Context, place: &mut Value, shape: &Shape) {
    shape.write(&mut context.words(shape.width()), place);
}

/// Copies a container that is shared.
pub unsafe extern "C" fn unshare(place: &mut Value) -> u64 {
    update::unshare(place).is_ok().into()
}

/// Makes room for a push.
pub unsafe extern "C" fn grow(list: &mut Value) -> u64 {
    update::make_room(list).is_ok().into()
}

/// The fields of an element of a ring written in alg.
pub unsafe extern "C" fn fields(tag: u64, payload: u64) -> *const Items {
    let value = borrow(tag, payload);
    value.fields().filter(|_| matches!(*value, Value::Elem(_))).map_or(std::ptr::null(), std::ptr::from_ref)
}

/// The same, if nothing else holds the element.
pub unsafe extern "C" fn spare_fields(place: &mut Value) -> Option<&mut Items> {
    if let Value::Elem(element) = place { element.spare_foreign() } else { None }
}

/// The value of a key that is one word.
pub unsafe extern "C" fn look_up(map: &Map, tag: u64, payload: u64) -> Option<&Value> {
    map.get_inline(&borrow(tag, payload))
}

pub unsafe extern "C" fn entry(map: &mut Map, tag: u64, payload: u64, creates: u64) -> Option<&mut Value> {
    map.inline_item_mut(&borrow(tag, payload), creates != 0)
}

fn give(context: &mut Context, result: Option<i128>) -> u64 {
    let Some(result) = result else { return 0 };
    context.words[0].write(result as u64);
    context.words[1].write((result >> 64) as u64);
    1
}

pub unsafe extern "C" fn read_wide(context: &mut Context, tag: u64, payload: u64) -> u64 {
    give(context, wide_of(&borrow(tag, payload)))
}

/// The operands are the first four words.
pub unsafe extern "C" fn wide_op(context: &mut Context, op: &RingOp) -> u64 {
    let words = context.words(4);
    let (a, b) = (wide(words[0], words[1]), wide(words[2], words[3]));
    let result = match op {
        RingOp::Mul => a.checked_mul(b),
        RingOp::Quo => a.checked_div_euclid(b),
        RingOp::Rem => a.checked_rem_euclid(b),
        RingOp::Pow => u32::try_from(b).ok().and_then(|exponent| a.checked_pow(exponent)),
        _ => None,
    };
    give(context, result)
}

/// The modulus is positive.
pub extern "C" fn wide_rem(low: u64, high: u64, modulus: u64) -> u64 {
    let value = wide(low, high);
    let rest = (value.unsigned_abs() % u128::from(modulus)) as u64;
    if value < 0 && rest != 0 { modulus - rest } else { rest }
}

pub unsafe extern "C" fn on_words(context: &mut Context, which: &Shortcut, a: i64, b: i64) -> u64 {
    give(context, shortcut::on_words(*which, a, b).map(i128::from))
}
