//! The loop. It holds fast paths only: an instruction whose operands are not machine-size falls through to [`Vm::step`].
//!
//! Registers are reached through raw pointers. That is sound because [`Function`] promises that all
//! its operands are in range, each call makes room for all its registers first, and the pointers are
//! taken anew after anything that may move the stack.

use std::sync::Arc;

use super::code::{Function, GLOBAL, Instr, Root, SiteId};
use super::compare::satisfies;
use super::site::{Inline, Resolved};
use super::value::Closure;
use super::{Coercion, Fault, Result, Value, Vm};
use crate::algebra::dynamic::{AnyElem, Morphism};
use crate::algebra::modular::WordResidues;
use crate::syntax::ast::CompareOp;

/// The most calls that may be active at once.
const MOST_FRAMES: usize = 4_000_000;
/// Jumps and calls between two looks at the stop flag.
const FUEL: u32 = 1 << 14;

/// A call that waits for its callee.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    function: *const Function,
    /// The instruction after the call.
    next: *const Instr,
    base: usize,
    dst: usize,
}

// SAFETY: the pointers lead into the immutable program, which the machine that owns the frame keeps alive.
unsafe impl Send for Frame {}

/// Overwrites a register or a list item. The value is built only once the place is empty: one that lived across the
/// call to `release` would be built on the stack, and the wide copy of its two fresh words would stall.
#[inline(always)]
fn put(place: &mut Value, value: impl Into<Value>) {
    #[cold]
    #[inline(never)]
    fn release(place: &mut Value) {
        *place = Value::Unit;
    }
    if !place.is_plain() {
        release(place);
    }
    // SAFETY: `place` is a live reference, and its old value is plain by now, so nothing leaks.
    unsafe { std::ptr::from_mut(place).write(value.into()) }
}

/// `to = from.clone()`, word by word for the common values.
///
/// # Safety
/// Both point at live values, and nothing else refers to `to`. They may be the same, and `to` may own `from`.
#[inline(always)]
unsafe fn copy(to: *mut Value, from: *const Value) {
    // SAFETY: the caller's promise; `from` is read before `to` is written.
    unsafe {
        if let Some(n) = (*from).small() {
            put(&mut *to, n);
        } else if let Some(word) = (*from).word() {
            put(&mut *to, Residue(word));
        } else if let Value::Bool(flag) = *from {
            put(&mut *to, flag);
        } else {
            let value = (*from).clone();
            put(&mut *to, value);
        }
    }
}

/// An element that is one word, as opposed to the integer of that value.
struct Residue(u64);

impl From<Residue> for Value {
    #[inline(always)]
    fn from(Residue(word): Residue) -> Self {
        Self::Elem(AnyElem::new(word))
    }
}

#[inline(always)]
fn item<'v>(list: &'v Value, index: &Value) -> Option<&'v Value> {
    if let Value::List(items) = list { items.get(index.small()? as usize) } else { None }
}

/// An item of a list that nothing else holds.
#[inline(always)]
fn own_item(list: &mut Value, index: Option<i64>) -> Option<&mut Value> {
    if let Value::List(items) = list { triomphe::Arc::get_mut(items)?.get_mut(index? as usize) } else { None }
}

impl Vm {
    /// Runs a function whose arguments are in place from `base` on.
    pub(super) fn interpret(&mut self, entry: &Function, base: usize) -> Result<Value> {
        self.reserve_registers(base + entry.register_count as usize)?;
        let floor = self.frames.len();
        // SAFETY: the registers are reserved.
        unsafe { self.run_from(entry, base, floor) }.map_err(|(fault, at)| self.unwind(fault, at, floor, base))
    }

    /// Records the call chain, and empties the registers of the calls that it ends.
    #[cold]
    fn unwind(&mut self, mut fault: Fault, at: Frame, floor: usize, base: usize) -> Fault {
        let (mut end, mut first_own) = (base, 0);
        for frame in std::iter::once(at).chain(self.frames.drain(floor..).rev()) {
            // SAFETY: a frame's pointers lead into the program, and `next` lies past an instruction of its function.
            let (function, place) =
                unsafe { (&*frame.function, frame.next.offset_from((*frame.function).code.as_ptr())) };
            fault.leave(&function.name, function.spans[(place as usize).saturating_sub(1)], function.is_library);
            (end, first_own) = (end.max(frame.base + function.register_count as usize), function.first_own as usize);
        }
        self.stack[base + first_own..end].fill(Value::Unit);
        fault
    }

    /// Makes room for a call.
    #[cold]
    fn grow(&mut self, registers: usize) -> Result<()> {
        if self.frames.len() >= MOST_FRAMES {
            let fault = Fault::new(format!("recursion is too deep: more than {MOST_FRAMES} calls are active"));
            return Err(fault.help("check that the recursion reaches its base case"));
        }
        if self.frames.len() == self.frames.capacity() {
            self.frames
                .reserve_exact(self.frames.len().clamp(64, MOST_FRAMES - self.frames.len().min(MOST_FRAMES - 64)));
        }
        self.reserve_registers(registers)
    }

    /// # Safety
    /// The stack has room for the function's registers from `base` on.
    #[allow(clippy::too_many_lines, reason = "one arm for each opcode")]
    unsafe fn run_from(
        &mut self,
        entry: &Function,
        mut base: usize,
        floor: usize,
    ) -> std::result::Result<Value, (Fault, Frame)> {
        let functions: *const Arc<Function> = self.program.functions.as_ptr();
        let mut function: *const Function = entry;
        let mut next = entry.code.as_ptr();
        let mut fuel = FUEL;
        // SAFETY: see the head of this file. No reference to a register is held across a write to the stack.
        unsafe {
            let mut registers = self.stack.as_mut_ptr().add(base);
            macro_rules! reg {
                ($index:expr) => {
                    (*registers.add($index as usize))
                };
            }
            macro_rules! root {
                ($root:expr) => {{
                    let root: Root = $root;
                    if root & GLOBAL == 0 {
                        registers.add(root as usize)
                    } else {
                        self.stack.as_mut_ptr().add((root ^ GLOBAL) as usize)
                    }
                }};
            }
            macro_rules! attempt {
                ($outcome:expr) => {
                    match $outcome {
                        Ok(value) => value,
                        Err(fault) => return Err((fault, Frame { function, next, base, dst: 0 })),
                    }
                };
            }
            macro_rules! burn_fuel {
                () => {
                    fuel -= 1;
                    if fuel == 0 {
                        std::hint::cold_path();
                        fuel = FUEL;
                        attempt!(self.poll());
                    }
                };
            }
            macro_rules! jump_if {
                ($taken:expr, $to:expr) => {{
                    if $taken {
                        burn_fuel!();
                        next = next.offset($to as isize);
                    }
                    continue;
                }};
            }
            macro_rules! set {
                ($dst:expr, $value:expr) => {{
                    let value = $value;
                    put(&mut reg!($dst), value);
                    continue;
                }};
            }
            macro_rules! on_integers {
                ($dst:expr, $a:expr, $b:expr, $checked:ident) => {
                    if let (Some(a), Some(b)) = (reg!($a).small(), $b)
                        && let Some(result) = a.$checked(b)
                    {
                        set!($dst, result)
                    }
                };
            }
            macro_rules! in_ring {
                ($place:expr, $a:expr, $b:expr, $site:expr, $checked:ident, $modular:ident) => {
                    match kept(function, registers, $site) {
                        Some(Resolved::Ring(_, Inline::Residues(modulus))) => {
                            if let (Some(a), Some(b)) = ($a.word(), $b.word()) {
                                put($place, Residue(modulus.$modular(a, b)));
                                continue;
                            }
                        }
                        Some(Resolved::Ring(_, Inline::Integers)) => {
                            if let Some(result) = $a.small().zip($b.small()).and_then(|(a, b)| a.$checked(b)) {
                                put($place, result);
                                continue;
                            }
                        }
                        _ => {}
                    }
                };
            }
            macro_rules! enter {
                ($callee:expr, $first:expr, $dst:expr) => {{
                    burn_fuel!();
                    let callee: &Function = $callee;
                    let start = base + $first as usize;
                    if start + callee.register_count as usize > self.stack.len()
                        || self.frames.len() == self.frames.capacity()
                    {
                        attempt!(self.grow(start + callee.register_count as usize));
                    }
                    let depth = self.frames.len();
                    self.frames.as_mut_ptr().add(depth).write(Frame { function, next, base, dst: $dst as usize });
                    self.frames.set_len(depth + 1);
                    (function, next, base) = (callee, callee.code.as_ptr(), start);
                    registers = self.stack.as_mut_ptr().add(base);
                }};
            }
            loop {
                let instr = &*next;
                next = next.add(1);
                match *instr {
                    Instr::Copy { dst, src } => {
                        copy(&raw mut reg!(dst), &raw const reg!(src));
                        continue;
                    }
                    Instr::Move { dst, src } => match (reg!(src).small(), reg!(src).word()) {
                        (Some(n), _) => set!(dst, n),
                        (_, Some(word)) => set!(dst, Residue(word)),
                        _ => set!(dst, std::mem::take(&mut reg!(src))),
                    },
                    Instr::Clear { reg } => set!(reg, ()),
                    Instr::Int { dst, value } => set!(dst, i64::from(value)),
                    Instr::Bool { dst, value } => set!(dst, value),
                    Instr::Constant { dst, index } => {
                        copy(&raw mut reg!(dst), (*function).constants.as_ptr().add(index as usize));
                        continue;
                    }
                    Instr::Load { dst, site } => {
                        if let Some(Resolved::Value(value)) = kept(function, registers, site) {
                            copy(&raw mut reg!(dst), value);
                            continue;
                        }
                    }
                    Instr::GetGlobal { dst, global } => {
                        let value = root!(global | GLOBAL);
                        if !matches!(*value, Value::Unset) {
                            copy(&raw mut reg!(dst), value);
                            continue;
                        }
                    }
                    Instr::SetGlobal { global, src } => {
                        let place = root!(global | GLOBAL);
                        if self.worker.is_none() && !matches!(*place, Value::Unset) {
                            copy(place, &raw const reg!(src));
                            continue;
                        }
                    }

                    Instr::AddInt { dst, a, b } => on_integers!(dst, a, reg!(b).small(), checked_add),
                    Instr::SubInt { dst, a, b } => on_integers!(dst, a, reg!(b).small(), checked_sub),
                    Instr::MulInt { dst, a, b } => on_integers!(dst, a, reg!(b).small(), checked_mul),
                    Instr::QuoInt { dst, a, b } => on_integers!(dst, a, reg!(b).small(), checked_div_euclid),
                    Instr::RemInt { dst, a, b } => on_integers!(dst, a, reg!(b).small(), checked_rem_euclid),
                    Instr::AddImm { dst, a, value } => on_integers!(dst, a, Some(i64::from(value)), checked_add),
                    Instr::MulImm { dst, a, value } => on_integers!(dst, a, Some(i64::from(value)), checked_mul),
                    Instr::Shift { dst, a, bits } => {
                        if let Some(a) = reg!(a).small() {
                            set!(dst, a >> bits)
                        }
                    }
                    Instr::Mask { dst, a, bits } => {
                        if let Some(a) = reg!(a).small() {
                            set!(dst, a & ((1 << bits) - 1))
                        }
                    }
                    Instr::Add { dst, a, b, site } => {
                        in_ring!(&mut reg!(dst), reg!(a), reg!(b), site, checked_add, add)
                    }
                    Instr::Sub { dst, a, b, site } => {
                        in_ring!(&mut reg!(dst), reg!(a), reg!(b), site, checked_sub, sub)
                    }
                    Instr::Mul { dst, a, b, site } => {
                        in_ring!(&mut reg!(dst), reg!(a), reg!(b), site, checked_mul, mul)
                    }
                    Instr::Convert { dst, src, site } => {
                        if let (Some(n), Some(Resolved::Coercion(Coercion::Ring(Morphism::FromInteger(ring))))) =
                            (reg!(src).small(), kept(function, registers, site))
                            && let Some(residues) = ring.downcast::<WordResidues>()
                        {
                            set!(dst, Residue(residues.modulus().reduce_i64(n)))
                        }
                    }

                    Instr::Jump { to } => jump_if!(true, to),
                    Instr::JumpIf { when, flag, to } => {
                        if let Value::Bool(flag) = reg!(flag) {
                            jump_if!(flag == when, to)
                        }
                    }
                    Instr::JumpIfNone { optional, to } => jump_if!(matches!(reg!(optional), Value::None), to),
                    Instr::JumpLess { when, a, b, to } => {
                        if let (Some(a), Some(b)) = (reg!(a).small(), reg!(b).small()) {
                            jump_if!((a < b) == when, to)
                        }
                    }
                    Instr::JumpEqual { when, a, b, to } => {
                        if let (Some(a), Some(b)) = (reg!(a).small(), reg!(b).small()) {
                            jump_if!((a == b) == when, to)
                        }
                    }
                    Instr::JumpLessImm { when, a, value, to } => {
                        if let Some(a) = reg!(a).small() {
                            jump_if!((a < i64::from(value)) == when, to)
                        }
                    }
                    Instr::JumpEqualImm { when, a, value, to } => {
                        if let Some(a) = reg!(a).small() {
                            jump_if!((a == i64::from(value)) == when, to)
                        }
                    }
                    Instr::JumpCompare { op, when, a, b, to, .. } => {
                        // Inline elements are canonical in every ring, and Z is the only ordered one among those.
                        if let (Some(a), Some(b)) = (reg!(a).small(), reg!(b).small()) {
                            jump_if!(satisfies(op, a.cmp(&b)) == when, to)
                        }
                        if let (Some(a), Some(b)) = (reg!(a).word(), reg!(b).word()) {
                            jump_if!(((a == b) == (op == CompareOp::Eq)) == when, to)
                        }
                    }
                    Instr::NextNumber { counter, to } => {
                        if let (Some(n), Some(end)) = (reg!(counter).small(), reg!(counter + 1).small()) {
                            // n < end, so this cannot overflow.
                            put(&mut reg!(counter), n + 1);
                            jump_if!(n + 1 < end, to)
                        }
                    }
                    Instr::NextItem { list, item: dst, to } => {
                        let Some(found) = item(&reg!(list), &reg!(list + 1)) else { continue };
                        copy(&raw mut reg!(dst), found);
                        let position = reg!(list + 1).small().unwrap_or_default() + 1;
                        put(&mut reg!(list + 1), position);
                        jump_if!(true, to)
                    }

                    Instr::Call { dst, first, function: callee } => {
                        enter!(&*functions.add(callee as usize), first, dst);
                        continue;
                    }
                    Instr::CallValue { dst, first, count, callee } => {
                        if let Value::Function(closure) = &reg!(callee)
                            && let Closure::Plain { function: callee, captures } = &*triomphe::Arc::as_ptr(closure)
                        {
                            enter!(&*functions.add(*callee), first, dst);
                            for (index, value) in captures.iter().enumerate() {
                                copy(&raw mut reg!(count as usize + index), value);
                            }
                            continue;
                        }
                    }
                    Instr::Return { src } => {
                        macro_rules! leave {
                            ($result:expr) => {{
                                let result = $result;
                                for index in (*function).first_own..(*function).register_count {
                                    if !reg!(index).is_plain() {
                                        put(&mut reg!(index), ());
                                    }
                                }
                                let depth = self.frames.len();
                                if depth == floor {
                                    return Ok(Into::<Value>::into(result));
                                }
                                let caller = *self.frames.get_unchecked(depth - 1);
                                self.frames.set_len(depth - 1);
                                (function, next, base) = (caller.function, caller.next, caller.base);
                                registers = self.stack.as_mut_ptr().add(base);
                                set!(caller.dst, result)
                            }};
                        }
                        if let Some(n) = reg!(src).small() {
                            leave!(n)
                        }
                        leave!(std::mem::take(&mut reg!(src)))
                    }

                    Instr::Field { dst, src, index } => {
                        if let Value::Tuple(items) = &reg!(src)
                            && let Some(found) = items.get(index as usize)
                        {
                            copy(&raw mut reg!(dst), found);
                            continue;
                        }
                    }
                    Instr::Length { dst, list } => {
                        if let Value::List(items) = &*root!(list) {
                            set!(dst, items.len() as i64)
                        }
                    }
                    Instr::Index { dst, list, index } => {
                        if let Some(found) = item(&*root!(list), &reg!(index)) {
                            copy(&raw mut reg!(dst), found);
                            continue;
                        }
                    }
                    Instr::IndexTwice { dst, list, row, column } => {
                        if let Some(found) = item(&*root!(list), &reg!(row)).and_then(|row| item(row, &reg!(column))) {
                            copy(&raw mut reg!(dst), found);
                            continue;
                        }
                    }
                    Instr::SetIndex { list, index, src } => {
                        if let Some(place) = own_item(&mut *root!(list), reg!(index).small()) {
                            copy(place, &raw const reg!(src));
                            continue;
                        }
                    }
                    Instr::AddAt { subtract, list, index, src, site } => {
                        if let Some(place) = own_item(&mut *root!(list), reg!(index).small()) {
                            if subtract {
                                in_ring!(place, place, reg!(src), site, checked_sub, sub);
                            } else {
                                in_ring!(place, place, reg!(src), site, checked_add, add);
                            }
                        }
                    }
                    Instr::Push { list, src } => {
                        if let Value::List(items) = &mut *root!(list)
                            && let Some(items) = triomphe::Arc::get_mut(items)
                            && items.len() < items.capacity()
                        {
                            items.push(std::mem::take(&mut reg!(src)));
                            continue;
                        }
                    }
                    Instr::Binary { .. } | Instr::Negate { .. } | Instr::CallBuiltin { .. } | Instr::Closure { .. } => {
                    }
                    Instr::Declare { .. }
                    | Instr::Tuple { .. }
                    | Instr::List { .. }
                    | Instr::Join { .. }
                    | Instr::Update { .. } => {}
                }
                let distance = attempt!(self.step(&*function, base, instr));
                next = next.offset(distance as isize);
                registers = self.stack.as_mut_ptr().add(base);
            }
        }
    }

    /// What a site stands for. The reference holds while the instruction that asked runs: the site is
    /// part of the program, and an environment stays in its register until its block ends.
    pub(super) fn site<'f>(&self, function: &'f Function, base: usize, id: SiteId) -> Result<&'f Resolved> {
        let site = &function.sites[id as usize];
        let (cell, env) = match site.scope {
            None => (&site.kept, None),
            Some((register, slot)) => {
                let value = &self.stack[base + register as usize];
                let Value::Env(env) = value else { return Err(value.misfit()) };
                // SAFETY: as the comment above says; the environment is on the heap, so the stack may move.
                let env = unsafe { &*triomphe::Arc::as_ptr(env) };
                (env.slots.get(slot as usize).ok_or_else(|| value.misfit())?, Some(env))
            }
        };
        if let Some(resolved) = cell.get() {
            return Ok(resolved);
        }
        let resolved = self.resolve(&site.recipe, env)?;
        Ok(cell.get_or_init(|| resolved))
    }
}

/// What a site stands for, if that is known already.
///
/// # Safety
/// `registers` are those of a running call of `function`, and the result is not used past the current instruction.
#[inline(always)]
unsafe fn kept<'f>(function: *const Function, registers: *const Value, id: SiteId) -> Option<&'f Resolved> {
    // SAFETY: the caller's promise, and the function's that its operands are in range.
    unsafe {
        let site = &*(*function).sites.as_ptr().add(id as usize);
        match site.scope {
            None => site.kept.get(),
            Some((register, slot)) => match &*registers.add(register as usize) {
                Value::Env(env) => env.slots.get(slot as usize)?.get(),
                _ => None,
            },
        }
    }
}
