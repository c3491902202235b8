//! What each opcode does.

use crate::algebra::kernel::word::Modulus;
use crate::algebra::limits;
use crate::algebra::modular::WordResidues;
use crate::algebra::morphism::Morphism;
use crate::ir::code::{GLOBAL, Instr};
use crate::ir::typed::RingOp;
use crate::syntax::ast::CompareOp;
use crate::vm::compare::satisfies;
use crate::vm::fast::write::{Residue, transfer};
use crate::vm::fast::{Handler, Op, Step, dispatch, pause};
use crate::vm::interpret::{Exit, Running};
use crate::vm::parallel::Worker;
use crate::vm::site::{Inline, Resolved};
use crate::vm::value::Closure;
use crate::vm::{Coercion, Result, Value};

#[inline(always)]
fn item<'v>(list: &'v Value, index: &Value) -> Option<&'v Value> {
    if let Value::List(items) = list { items.get(limits::saturated(index.small()?)) } else { None }
}

/// An item of a list that nothing else holds.
#[inline(always)]
pub(super) unsafe fn own_item(list: *mut Value, index: i64) -> Option<*mut Value> {
    if let Value::List(items) = &mut *list {
        Some(triomphe::Arc::get_mut(items)?.get_mut(limits::saturated(index))?)
    } else {
        None
    }
}

/// Defines [`Op::handler_of`] from one arm for each opcode. An arm that gives `None` leaves its instruction to the detour after
/// `, or`, or else to the loop. A detour that gives `None` leaves it to the loop too.
macro_rules! handlers {
    (|$step:ident| $($pattern:pat $(, or $detour:block)? => $body:expr,)*) => {
        impl Op {
            #[allow(unused_variables, reason = "the operands serve the handler, not the choice of it")]
            pub(in crate::vm) fn handler_of(instr: Instr) -> Handler {
                match instr {
                    $($pattern => {
                        #[inline(always)]
                        unsafe fn attempt($step: &mut Step) -> Option<Exit> {
                            let $pattern = (*$step.op).instr else { std::hint::unreachable_unchecked() };
                            $body
                        }
                        unsafe fn handle(op: *const Op, registers: *mut Value, run: &mut Running, fuel: u32) -> Exit {
                            match attempt(&mut Step { op, registers, run, fuel }) {
                                Some(exit) => exit,
                                None => otherwise!(op, registers, run, fuel, |$step| $pattern $(=> $detour)?),
                            }
                        }
                        handle
                    })*
                    _ => |op, registers, run, fuel| pause(op, registers, run, fuel, Exit::SLOW),
                }
            }
        }
    };
}

/// A detour is a function of its own, so that its handler needs no stack. It may take long, so it looks at the stop flag.
macro_rules! otherwise {
    ($op:ident, $registers:ident, $run:ident, $fuel:ident, |$step:ident| $pattern:pat) => {
        pause($op, $registers, $run, $fuel, Exit::SLOW)
    };
    ($op:ident, $registers:ident, $run:ident, $fuel:ident, |$step:ident| $pattern:pat => $detour:block) => {{
        #[inline(always)]
        unsafe fn attempt($step: &Step) -> Option<Result<()>> {
            let $pattern = (*$step.op).instr else { std::hint::unreachable_unchecked() };
            $detour
        }
        #[inline(never)]
        unsafe fn detour(op: *const Op, registers: *mut Value, run: &mut Running, fuel: u32) -> Exit {
            if limits::stopped().is_some() || (*run.worker).as_ref().is_some_and(Worker::is_cancelled) {
                return pause(op, registers, run, fuel, Exit::STOPPED);
            }
            match attempt(&Step { op, registers, run, fuel }) {
                Some(Ok(())) => {}
                Some(Err(fault)) => {
                    run.fault = Some(fault);
                    return pause(op, registers, run, fuel, Exit::FAILED);
                }
                None => return pause(op, registers, run, fuel, Exit::SLOW),
            }
            dispatch(op.add(1), registers, run, fuel)
        }
        detour($op, $registers, $run, $fuel)
    }};
}

handlers! { |step|
    Instr::Copy { dst, src } => step.copy(step.at(dst), step.at(src)),
    Instr::Move { dst, src } => if (*step.at(src)).is_plain() {
        step.copy(step.at(dst), step.at(src))
    } else {
        transfer(step.at(dst), step.at(src));
        step.next()
    },
    Instr::Clear { reg } => step.set(reg, ()),
    Instr::Int { dst, value } => step.set(dst, i64::from(value)),
    Instr::Bool { dst, value } => step.set(dst, value),
    Instr::Constant { dst, index } => step.copy(step.at(dst), (*step.run.function).constants.as_ptr().add(index as usize)),
    Instr::Load { dst, site } => match step.kept(site)? {
        Resolved::Value(value) => step.copy(step.at(dst), value),
        _ => None,
    },
    Instr::GetGlobal { dst, global } => match step.root(global | GLOBAL) {
        value if matches!(*value, Value::Unset) => None,
        value => step.copy(step.at(dst), value),
    },
    Instr::SetGlobal { global, src } => match step.root(global | GLOBAL) {
        place if step.run.is_worker || matches!(*place, Value::Unset) => None,
        place => step.copy(place, step.at(src)),
    },

    Instr::AddInt { dst, a, b }, or { step.in_integers(RingOp::Add, dst, a, b) } =>
        step.set(dst, step.small(a)?.checked_add(step.small(b)?)?),
    Instr::SubInt { dst, a, b }, or { step.in_integers(RingOp::Sub, dst, a, b) } =>
        step.set(dst, step.small(a)?.checked_sub(step.small(b)?)?),
    Instr::MulInt { dst, a, b }, or { step.in_integers(RingOp::Mul, dst, a, b) } =>
        step.set_product(dst, step.small(a)?, step.small(b)?),
    Instr::QuoInt { dst, a, b }, or { step.in_integers(RingOp::Quo, dst, a, b) } =>
        step.set(dst, step.small(a)?.checked_div_euclid(step.small(b)?)?),
    Instr::RemInt { dst, a, b }, or { step.in_integers(RingOp::Rem, dst, a, b) } =>
        step.set(dst, step.small(a)?.checked_rem_euclid(step.small(b)?)?),
    Instr::AddImm { dst, a, value }, or { step.with_immediate(RingOp::Add, dst, a, value.into()) } =>
        step.set(dst, step.small(a)?.checked_add(value.into())?),
    Instr::MulImm { dst, a, value }, or { step.with_immediate(RingOp::Mul, dst, a, value.into()) } =>
        step.set(dst, step.small(a)?.checked_mul(value.into())?),
    Instr::Shift { dst, a, bits }, or { step.with_immediate(RingOp::Quo, dst, a, 1 << bits) } =>
        step.set(dst, step.small(a)? >> bits),
    Instr::Mask { dst, a, bits }, or { step.with_immediate(RingOp::Rem, dst, a, 1 << bits) } =>
        step.set(dst, step.small(a)? & ((1 << bits) - 1)),
    Instr::Add { dst, a, b, site }, or { step.in_any_ring(RingOp::Add, [dst, a, b], site) } =>
        step.in_ring([step.at(dst), step.at(a), step.at(b)], site, i64::checked_add, Modulus::add),
    Instr::Sub { dst, a, b, site }, or { step.in_any_ring(RingOp::Sub, [dst, a, b], site) } =>
        step.in_ring([step.at(dst), step.at(a), step.at(b)], site, i64::checked_sub, Modulus::sub),
    Instr::Mul { dst, a, b, site }, or { step.in_any_ring(RingOp::Mul, [dst, a, b], site) } =>
        step.in_ring([step.at(dst), step.at(a), step.at(b)], site, i64::checked_mul, Modulus::mul),
    Instr::Binary { op, dst, a, b, site }, or { step.in_any_ring(op, [dst, a, b], site) } => None,
    Instr::Negate { dst, a, site } => match step.kept(site)? {
        Resolved::Ring(_, Inline::Residues(modulus)) => step.set(dst, Residue(modulus.neg((*step.at(a)).word()?))),
        Resolved::Ring(_, Inline::Integers) => step.set(dst, step.small(a)?.checked_neg()?),
        _ => None,
    },
    Instr::Convert { dst, src, site } => match step.kept(site)? {
        Resolved::Coercion(Coercion::Ring(Morphism::FromInteger(ring))) => {
            step.set(dst, Residue(ring.downcast::<WordResidues>()?.modulus().reduce_i64(step.small(src)?)))
        }
        _ => None,
    },

    Instr::Jump { to } => step.jump_if(true, to),
    Instr::JumpIf { when, flag, to } => if let Value::Bool(flag) = *step.at(flag) { step.jump_if(flag == when, to) } else { None },
    Instr::JumpIfNone { optional, to } => step.jump_if(matches!(*step.at(optional), Value::None), to),
    Instr::JumpLess { when, a, b, to } => step.jump_if((step.small(a)? < step.small(b)?) == when, to),
    Instr::JumpEqual { when, a, b, to } => step.jump_if((step.small(a)? == step.small(b)?) == when, to),
    Instr::JumpLessImm { when, a, value, to } => step.jump_if((step.small(a)? < i64::from(value)) == when, to),
    Instr::JumpEqualImm { when, a, value, to } => step.jump_if((step.small(a)? == i64::from(value)) == when, to),
    // Inline elements are canonical in every ring, and Z is the only ordered one among those.
    Instr::JumpCompare { op, when, a, b, to, .. } => match step.small(a) {
        Some(a) => step.jump_if(satisfies(op, a.cmp(&step.small(b)?)) == when, to),
        None => step.jump_if((((*step.at(a)).word()? == (*step.at(b)).word()?) == (op == CompareOp::Eq)) == when, to),
    },
    Instr::NextNumber { counter, to } => {
        // The counter is below the end, so it cannot overflow.
        let (end, n) = (step.small(counter + 1)?, step.small(counter)?);
        step.at(counter).write((n + 1).into());
        step.jump_if(n + 1 < end, to)
    },
    Instr::NextItem { list, item: dst, to } => {
        let Some(found) = item(&*step.at(list), &*step.at(list + 1)) else { return step.next() };
        step.at(list + 1).write((step.small(list + 1)? + 1).into());
        // A copy goes on after its instruction, so it starts from the one before the target.
        step.op = step.op.offset(to as isize);
        step.copy(step.at(dst), found)
    },

    Instr::Call { dst, first, function } => step.call(function as usize, [dst, first], 0, &[]),
    Instr::CallValue { dst, first, count, callee } => match &*step.at(callee) {
        Value::Function(closure) if let Closure::Plain { function, captures } = &**closure => step.call(*function, [dst, first], count, captures),
        _ => None,
    },
    Instr::CallBuiltin { dst, first, count, site }, or { step.shortcut(dst, first, count, site) } => match step.kept(site)? {
        Resolved::Call(types) if types.shortcut.is_some() => None,
        _ => Some(pause(step.op, step.registers, step.run, step.fuel, Exit::SLOW)),
    },
    Instr::Return { src } => step.finish_call(src),

    Instr::Tuple { dst, first, count }, or { step.tuple(dst, first, count) } => None,
    Instr::Update { reg, index }, or { step.update(reg, index) } => None,
    Instr::Element { dst, first, count }, or { step.element(dst, first, count) } => None,
    Instr::Field { dst, src, index }, or { step.field(dst, src, index) } => match &*step.at(src) {
        Value::Tuple(items) => step.copy(step.at(dst), items.get(index as usize)?),
        _ => None,
    },
    Instr::Length { dst, list } => if let Value::List(items) = &*step.root(list) { step.set(dst, items.len() as i64) } else { None },
    Instr::Index { dst, list, index } => step.copy(step.at(dst), item(&*step.root(list), &*step.at(index))?),
    Instr::IndexTwice { dst, list, row, column } => {
        step.copy(step.at(dst), item(item(&*step.root(list), &*step.at(row))?, &*step.at(column))?)
    },
    Instr::SetIndex { list, index, src } => step.copy(own_item(step.root(list), step.small(index)?)?, step.at(src)),
    Instr::SetIndexTwice { list, row, column, src } => {
        step.copy(own_item(own_item(step.root(list), step.small(row)?)?, step.small(column)?)?, step.at(src))
    },
    Instr::AddAt { subtract, list, index, src, site } => {
        let place = own_item(step.root(list), step.small(index)?)?;
        let operands = [place, place, step.at(src)];
        if subtract { step.in_ring(operands, site, i64::checked_sub, Modulus::sub) } else { step.in_ring(operands, site, i64::checked_add, Modulus::add) }
    },
    Instr::Push { list, src } => {
        let Value::List(items) = &mut *step.root(list) else { return None };
        let items = triomphe::Arc::get_mut(items).filter(|items| items.has_room())?;
        match step.small(src) {
            Some(n) => items.push(n.into()),
            None => items.push(step.at(src).replace(Value::Unit)),
        }
        step.next()
    },
}
