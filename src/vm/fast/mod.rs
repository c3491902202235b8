//! The fast paths: one function for each opcode, which ends by calling the next instruction's.
//!
//! The optimiser makes those calls jumps, so each opcode has a branch of its own to predict.
//! Where it does not, the fuel bounds the depth. Arithmetic past machine size makes a detour through
//! [`arithmetic`]. All else goes back to the loop, which runs [`Vm::step`](super::Vm::step).
//!
//! Registers are reached through raw pointers. That is sound because the verifier has seen that all operands
//! are in range, a call is entered only with room for all its registers, and nothing here moves the stack.

#![allow(unsafe_code, reason = "registers are reached through raw pointers")]
#![allow(unsafe_op_in_unsafe_fn, reason = "the whole module rests on the promises above")]

mod call;
mod detours;
mod handlers;
mod write;

use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::interpret::{Exit, Running};
use super::site::{Inline, Resolved};
use super::{Result, Value, arithmetic};
use crate::algebra::kernel::word::Modulus;
use crate::ir::code::{GLOBAL, Instr, Offset, Reg, Root, SiteId};
use crate::ir::typed::RingOp;
use write::{Plain, Residue, copy, put};

/// Takes the instruction, its call's registers, the run, and how many instructions may run, this one included.
pub(super) type Handler = unsafe fn(*const Op, *mut Value, &mut Running, u32) -> Exit;

/// An instruction with the function that runs it.
#[derive(Debug)]
pub struct Op {
    /// A [`Handler`]. It is exchanged where native code starts, while other threads may be running.
    handler: AtomicPtr<()>,
    pub instr: Instr,
}

impl Op {
    pub fn new(instr: Instr) -> Self {
        Self { handler: AtomicPtr::new(Self::handler_of(instr) as *mut ()), instr }
    }

    #[inline(always)]
    pub(super) fn handler(&self) -> Handler {
        // SAFETY: only handlers are stored.
        unsafe { std::mem::transmute::<*mut (), Handler>(self.handler.load(Relaxed)) }
    }
}

#[cfg(feature = "native")]
static TO_NATIVE: Handler = |op, registers, run, fuel| pause(op, registers, run, fuel, Exit::NATIVE);

#[cfg(feature = "native")]
impl Op {
    /// Makes the interpreter turn to native code here, or no longer.
    pub(super) fn divert(&self, is_native: bool) {
        self.handler.store(if is_native { TO_NATIVE } else { Self::handler_of(self.instr) } as *mut (), Relaxed);
    }

    pub(super) fn is_diverted(&self) -> bool {
        self.handler.load(Relaxed) == TO_NATIVE as *mut ()
    }
}

/// Goes on at `op`.
///
/// # Safety
/// `op` is an instruction of the running function, and `registers` are those of its call. So for every function here.
#[inline(always)]
pub(super) unsafe fn dispatch(op: *const Op, registers: *mut Value, run: &mut Running, fuel: u32) -> Exit {
    if fuel == 1 {
        return pause(op, registers, run, fuel, Exit::OUT_OF_FUEL);
    }
    (*op).handler()(op, registers, run, fuel - 1)
}

#[inline(always)]
fn pause(op: *const Op, registers: *mut Value, run: &mut Running, fuel: u32, reason: Exit) -> Exit {
    std::hint::cold_path();
    (run.op, run.registers, run.fuel) = (op, registers, fuel);
    reason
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
        let site = &*(*self.run.function).sites.as_ptr().add(id as usize);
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
    unsafe fn set(&mut self, dst: Reg, value: impl Plain) -> Option<Exit> {
        Some(put(self.op, self.registers, self.run, self.fuel, self.at(dst), value))
    }

    #[inline(always)]
    unsafe fn copy(&mut self, to: *mut Value, from: *const Value) -> Option<Exit> {
        Some(copy(self.op, self.registers, self.run, self.fuel, to, from))
    }

    /// A product of words that overflows is common enough to stay here, if its register has room.
    #[inline(always)]
    unsafe fn set_product(&mut self, dst: Reg, a: i64, b: i64) -> Option<Exit> {
        if let Some(product) = a.checked_mul(b) {
            return self.set(dst, product);
        }
        std::hint::cold_path();
        if (*self.at(dst)).int_mut()?.reuse_for(i128::from(a) * i128::from(b)) { self.next() } else { None }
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
        let Resolved::Ring(ring, Inline::Integers | Inline::Residues(_) | Inline::Nothing) = self.kept(site)? else {
            return None;
        };
        Some(arithmetic::in_ring(ring, op, self.at(dst), [self.at(a), self.at(b)]))
    }
}
