//! The fast paths: one function for each opcode, which ends by calling the next instruction's.
//!
//! The optimiser makes those calls jumps, so each opcode has a branch of its own to predict.
//! Where it does not, the fuel bounds the depth. Arithmetic past machine size makes a detour through
//! [`arithmetic`]. All else goes back to the loop, which runs [`Vm::step`](super::Vm::step).
//!
//! Registers are reached through raw pointers. That is sound because [`Function`] promises that all its operands
//! are in range, a call is entered only with room for all its registers, and nothing here moves the stack.

#![allow(unsafe_op_in_unsafe_fn, reason = "the whole file rests on the promises above")]

use std::mem::ManuallyDrop;

use super::arithmetic;
use super::code::{Function, GLOBAL, Instr, Offset, Reg, Root, SiteId};
use super::compare::satisfies;
use super::interpret::{Exit, Frame, Running};
use super::parallel::Worker;
use super::site::{Inline, Resolved};
use super::value::Closure;
use super::{Coercion, Result, Value};
use crate::algebra::dynamic::{AnyElem, Morphism};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::limits;
use crate::algebra::modular::WordResidues;
use crate::check::typed::RingOp;
use crate::syntax::ast::CompareOp;

/// Takes the instruction, its call's registers, the run, and how many instructions may still follow.
type Handler = unsafe fn(*const Op, *mut Value, &mut Running, u32) -> Exit;

/// An instruction with the function that runs it.
#[derive(Clone, Copy, Debug)]
pub struct Op {
    handler: Handler,
    pub instr: Instr,
}

/// Goes on at `op`.
///
/// # Safety
/// `op` is an instruction of the running function, and `registers` are those of its call. So for every function here.
#[inline(always)]
pub(super) unsafe fn dispatch(op: *const Op, registers: *mut Value, run: &mut Running, fuel: u32) -> Exit {
    if fuel == 1 {
        return pause(op, run, Exit::OUT_OF_FUEL);
    }
    ((*op).handler)(op, registers, run, fuel - 1)
}

#[inline(always)]
fn pause(op: *const Op, run: &mut Running, reason: Exit) -> Exit {
    std::hint::cold_path();
    run.at.op = op;
    reason
}

/// An element that is one word, as opposed to the integer of that value.
struct Residue(u64);

impl From<Residue> for Value {
    #[inline(always)]
    fn from(Residue(word): Residue) -> Self {
        Self::Elem(AnyElem::new(word))
    }
}

/// Writes a small value, and goes on after `op`. What it replaces is freed elsewhere, so that handlers need no stack.
#[inline(always)]
unsafe fn put<T: Into<Value>>(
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
    if (*place).small().is_none() {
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
unsafe fn copy(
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
unsafe fn assign(to: *mut Value, from: *const Value) {
    let value = (*from).clone();
    *to = value;
}

#[inline(never)]
unsafe fn transfer(to: *mut Value, from: *mut Value) {
    let value = from.replace(Value::Unit);
    *to = value;
}

#[inline(always)]
fn item<'v>(list: &'v Value, index: &Value) -> Option<&'v Value> {
    if let Value::List(items) = list { items.get(index.small()? as usize) } else { None }
}

/// An item of a list that nothing else holds.
#[inline(always)]
unsafe fn own_item(list: *mut Value, index: i64) -> Option<*mut Value> {
    if let Value::List(items) = &mut *list {
        Some(triomphe::Arc::get_mut(items)?.get_mut(index as usize)?)
    } else {
        None
    }
}

/// Ends a call, and gives the caller's instruction and registers, and the register for the result.
#[inline(always)]
unsafe fn leave(run: &mut Running) -> (*const Op, *mut Value, *mut Value) {
    let frames = &mut *run.frames;
    let Frame { function, op, base } = *frames.get_unchecked(frames.len() - 1);
    frames.set_len(frames.len() - 1);
    (run.at.function, run.at.base) = (function, base);
    let (Instr::Call { dst, .. } | Instr::CallValue { dst, .. }) = (*op).instr else {
        std::hint::unreachable_unchecked()
    };
    (op, run.stack.add(base), run.stack.add(base + dst as usize))
}

/// A return from a call that holds more than small integers, or that ends the run.
#[inline(never)]
unsafe fn return_any(registers: *mut Value, run: &mut Running, fuel: u32, src: *mut Value) -> Exit {
    transfer(&raw mut run.result, src);
    for index in (*run.at.function).first_own..(*run.at.function).register_count {
        let register = registers.add(index as usize);
        if !(*register).is_plain() {
            register.drop_in_place();
        }
        // A small integer is the quickest to recognise at the next return.
        register.write(Value::from(0));
    }
    if (*run.frames).len() == run.floor {
        return Exit::DONE;
    }
    let (call, registers, dst) = leave(run);
    transfer(dst, &raw mut run.result);
    dispatch(call.add(1), registers, run, fuel)
}

/// A handler's arguments.
struct Step<'r> {
    op: *const Op,
    registers: *mut Value,
    run: &'r mut Running,
    fuel: u32,
}

impl Step<'_> {
    #[inline(always)]
    unsafe fn at(&self, reg: Reg) -> *mut Value {
        self.registers.add(reg as usize)
    }

    #[inline(always)]
    unsafe fn small(&self, reg: Reg) -> Option<i64> {
        (*self.at(reg)).small()
    }

    #[inline(always)]
    unsafe fn root(&self, root: Root) -> *mut Value {
        if root & GLOBAL == 0 { self.at(root) } else { self.run.stack.add((root ^ GLOBAL) as usize) }
    }

    /// What a site stands for, if that is known already.
    #[inline(always)]
    unsafe fn kept<'f>(&self, id: SiteId) -> Option<&'f Resolved> {
        let site = &*(*self.run.at.function).sites.as_ptr().add(id as usize);
        match site.scope {
            None => site.kept.get(),
            Some((register, slot)) => match &*self.at(register) {
                Value::Env(env) => env.slots.get(slot as usize)?.get(),
                _ => None,
            },
        }
    }

    #[inline(always)]
    unsafe fn jump_if(&mut self, taken: bool, to: Offset) -> Option<Exit> {
        if taken {
            return Some(dispatch(self.op.offset(1 + to as isize), self.registers, self.run, self.fuel));
        }
        // Keeps the two ways apart, each with its own prediction, where a conditional move would join them.
        std::hint::cold_path();
        Some(dispatch(self.op.add(1), self.registers, self.run, self.fuel))
    }

    #[inline(always)]
    unsafe fn next(&mut self) -> Option<Exit> {
        self.jump_if(true, 0)
    }

    #[inline(always)]
    unsafe fn set(&mut self, dst: Reg, value: impl Into<Value>) -> Option<Exit> {
        Some(put(self.op, self.registers, self.run, self.fuel, self.at(dst), value))
    }

    #[inline(always)]
    unsafe fn copy(&mut self, to: *mut Value, from: *const Value) -> Option<Exit> {
        Some(copy(self.op, self.registers, self.run, self.fuel, to, from))
    }

    /// `place = a op b`, if the site's ring is Z or has word-size residues.
    #[inline(always)]
    unsafe fn in_ring(
        &mut self,
        [place, a, b]: [*mut Value; 3],
        site: SiteId,
        exact: impl Fn(i64, i64) -> Option<i64>,
        modular: impl Fn(&Modulus, u64, u64) -> u64,
    ) -> Option<Exit> {
        Some(match self.kept(site)? {
            Resolved::Ring(_, Inline::Residues(modulus)) => put(
                self.op,
                self.registers,
                self.run,
                self.fuel,
                place,
                Residue(modular(modulus, (*a).word()?, (*b).word()?)),
            ),
            Resolved::Ring(_, Inline::Integers) => {
                put(self.op, self.registers, self.run, self.fuel, place, exact((*a).small()?, (*b).small()?)?)
            }
            _ => return None,
        })
    }

    #[inline(always)]
    unsafe fn in_integers(&self, op: RingOp, dst: Reg, a: Reg, b: Reg) -> Option<Result<()>> {
        Some(arithmetic::in_integers(op, self.at(dst), [self.at(a), self.at(b)]))
    }

    #[inline(always)]
    unsafe fn with_immediate(&self, op: RingOp, dst: Reg, a: Reg, value: i64) -> Option<Result<()>> {
        Some(arithmetic::in_integers(op, self.at(dst), [self.at(a), &*ManuallyDrop::new(Value::from(value))]))
    }

    #[inline(always)]
    unsafe fn in_any_ring(&self, op: RingOp, [dst, a, b]: [Reg; 3], site: SiteId) -> Option<Result<()>> {
        let Resolved::Ring(ring, _) = self.kept(site)? else { return None };
        Some(arithmetic::in_ring(ring, op, self.at(dst), [self.at(a), self.at(b)]))
    }

    /// Starts a call, whose parameters are followed by these copies.
    #[inline(always)]
    unsafe fn call(&mut self, function: usize, first: Reg, count: u32, copies: &[Value]) -> Option<Exit> {
        let callee: &Function = &*self.run.functions.add(function);
        let (base, frames) = (self.run.at.base + first as usize, &mut *self.run.frames);
        let (depth, end) = (frames.len(), base + callee.register_count as usize);
        if end > self.run.stack_length || depth == frames.capacity() {
            self.run.registers_wanted = end;
            return Some(pause(self.op, self.run, Exit::CRAMPED));
        }
        frames.as_mut_ptr().add(depth).write(Frame {
            op: self.op,
            function: self.run.at.function,
            base: self.run.at.base,
        });
        frames.set_len(depth + 1);
        (self.run.at.function, self.run.at.base) = (callee, base);
        for (index, copy) in copies.iter().enumerate() {
            assign(self.at(first + count).add(index), copy);
        }
        Some(dispatch(callee.code.as_ptr(), self.at(first), self.run, self.fuel))
    }

    #[inline(always)]
    unsafe fn finish_call(&mut self, src: Reg) -> Option<Exit> {
        let all_small = || (0..(*self.run.at.function).register_count).all(|reg| self.small(reg).is_some());
        if let Some(n) = self.small(src).filter(|_| (*self.run.frames).len() > self.run.floor && all_small()) {
            let (call, registers, dst) = leave(self.run);
            return Some(put(call, registers, self.run, self.fuel, dst, n));
        }
        Some(return_any(self.registers, self.run, self.fuel, self.at(src)))
    }
}

/// Defines [`Op::new`] from one arm for each opcode. An arm that gives `None` leaves its instruction to the detour after
/// `, or`, or else to the loop. A detour that gives `None` leaves it to the loop too.
macro_rules! handlers {
    (|$step:ident| $($pattern:pat $(, or $detour:block)? => $body:expr,)*) => {
        impl Op {
            #[allow(unused_variables, reason = "the operands serve the handler, not the choice of it")]
            pub fn new(instr: Instr) -> Self {
                let handler: Handler = match instr {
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
                    _ => |op, _, run, _| pause(op, run, Exit::SLOW),
                };
                Self { handler, instr }
            }
        }
    };
}

/// A detour is a function of its own, so that its handler needs no stack. It may take long, so it looks at the stop flag.
macro_rules! otherwise {
    ($op:ident, $registers:ident, $run:ident, $fuel:ident, |$step:ident| $pattern:pat) => {
        pause($op, $run, Exit::SLOW)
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
                return pause(op, run, Exit::OUT_OF_FUEL);
            }
            match attempt(&Step { op, registers, run, fuel }) {
                Some(Ok(())) => {}
                Some(Err(fault)) => {
                    run.fault = Some(fault);
                    return pause(op, run, Exit::FAILED);
                }
                None => return pause(op, run, Exit::SLOW),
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
    Instr::Constant { dst, index } => step.copy(step.at(dst), (*step.run.at.function).constants.as_ptr().add(index as usize)),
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
        step.set(dst, step.small(a)?.checked_mul(step.small(b)?)?),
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

    Instr::Call { first, function, .. } => step.call(function as usize, first, 0, &[]),
    Instr::CallValue { first, count, callee, .. } => match &*step.at(callee) {
        Value::Function(closure) if let Closure::Plain { function, captures } = &**closure => step.call(*function, first, count, captures),
        _ => None,
    },
    Instr::CallBuiltin { .. } => Some(pause(step.op, step.run, Exit::BUILTIN)),
    Instr::Return { src } => step.finish_call(src),

    Instr::Field { dst, src, index } => match &*step.at(src) {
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
        let items = triomphe::Arc::get_mut(items).filter(|items| items.len() < items.capacity())?;
        let place = items.as_mut_ptr().add(items.len());
        items.set_len(items.len() + 1);
        match step.small(src) {
            Some(n) => place.write(n.into()),
            None => place.write(step.at(src).replace(Value::Unit)),
        }
        step.next()
    },
}
