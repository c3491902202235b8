//! The way back to the interpreter.
//!
//! Native code may leave before any instruction. It hands over the words that it holds in machine registers, and an
//! [`Exit`] says which variables they spell and which calls were active. Each native caller then does the same, so the
//! interpreter finds just the registers and frames that it would have made itself. Only the interpreter reports errors.

use std::mem::MaybeUninit;
use std::sync::atomic::AtomicU32;

use super::layout;
use super::profile::NodeId;
use super::shape::Shape;
use crate::ir::code::{GLOBAL, Reg};
use crate::vm::fast::Op;
use crate::vm::interpret::{Frame, Running};
use crate::vm::program::Function;
use crate::vm::{Fault, Value, Vm};

/// The most words that an exit can hand over.
pub const BUFFER_WORDS: usize = 256;

/// A register, counted from the first of the native function, or with [`GLOBAL`] set a top-level variable.
pub type Slot = u32;

/// What one run of native code and its helpers share.
#[repr(C)]
pub struct Context {
    /// Rounds of loops and calls that may still follow, before the stop flag is looked at.
    pub fuel: u64,
    /// A procedure may be called while fewer frames than this are in use.
    pub depth_limit: usize,
    /// Where the stack and the frames were at the entry. If they move, the code leaves.
    pub stack: *mut Value,
    pub frames: *const Frame,
    pub table: *const u64,
    pub vm: *mut Vm,
    pub run: *mut Running,
    /// The exit that the innermost call took, and the number of frames there.
    pub taken: Option<(*const Exit, usize)>,
    /// The nodes of the calls that wait, innermost first.
    pub trail: Vec<NodeId>,
    pub fault: Option<Fault>,
    pub words: [MaybeUninit<u64>; BUFFER_WORDS],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The variables at the entry are not of the shapes that the code is for.
    Entry,
    /// An instruction's operands are not as they were seen, or it fails.
    Guard,
    /// A list that a loop writes to is shared at its head.
    Sharing,
    /// What was worked out ahead of a loop has failed.
    Hoisted,
    /// The result of the instruction before is not as it was seen.
    Result,
    Unseen,
    /// The fuel or the room for calls is used up, or the instruction is one that only the interpreter runs.
    Routine,
    /// An instruction that the interpreter ran for the code has failed, or moved the stack. It has said where to go on.
    Step,
    /// A procedure that was called here has left.
    Callee,
}

/// One call, at one of its instructions.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub function: *const Function,
    pub op: *const Op,
    pub node: NodeId,
    pub place: usize,
    /// Its first register.
    pub base: Slot,
}

#[derive(Debug)]
pub struct Exit {
    pub reason: Reason,
    /// The variables whose values are in the words. Those without a shape are borrowed: a tag and a payload.
    pub variables: Vec<(Slot, Option<Shape>)>,
    /// The calls that wait, outermost first, each with the register for its callee's result.
    pub callers: Vec<(Position, Reg)>,
    pub at: Position,
    pub count: AtomicU32,
}

impl Context {
    /// # Safety
    /// Native code has stored this many words.
    pub unsafe fn words(&self, count: usize) -> &[u64] {
        // SAFETY: the caller's promise.
        unsafe { self.words[..count].assume_init_ref() }
    }

    /// The index in the stack of the register that was at this address at the entry.
    pub fn index_of(&self, register: *const Value) -> usize {
        (register.addr() - self.stack.addr()) / size_of::<Value>()
    }
}

/// # Safety
/// Only native code calls this, with its function's registers and depth, and with the words that `exit` describes.
pub unsafe extern "C" fn leave(context: &mut Context, exit: &Exit, registers: *const Value, depth: usize) {
    let width = exit.variables.iter().map(|(_, shape)| shape.as_ref().map_or(2, Shape::width)).sum();
    // SAFETY: the caller's promise. The machine and the run outlive the context, and nothing else borrows them now.
    let (vm, run, mut words) = unsafe { (&mut *context.vm, &mut *context.run, context.words(width)) };
    let base = context.index_of(registers);
    for (slot, shape) in &exit.variables {
        let place = &mut vm.stack[if slot & GLOBAL == 0 { base + *slot as usize } else { (slot ^ GLOBAL) as usize }];
        match shape {
            Some(shape) => shape.write(&mut words, place),
            None => {
                // SAFETY: a borrowed value's owner is a variable that no exit writes.
                *place = Value::clone(&*unsafe { layout::borrow(words[0], words[1]) });
                words = &words[2..];
            }
        }
    }
    let waiting = depth + exit.callers.len();
    assert!(waiting <= vm.frames.capacity(), "room for frames is made before a call");
    for (index, (Position { function, op, base: own, .. }, result)) in exit.callers.iter().enumerate() {
        let registers = vm.stack.as_mut_ptr().wrapping_add(base + *own as usize);
        let frame = Frame { function: *function, op: *op, registers, result: registers.wrapping_add(*result as usize) };
        // SAFETY: this is within the capacity.
        unsafe { vm.frames.as_mut_ptr().add(depth + index).write(frame) };
    }
    if exit.reason != Reason::Callee {
        context.taken = Some((exit, waiting));
        (run.function, run.base) = (exit.at.function, base + exit.at.base as usize);
        if exit.reason != Reason::Step {
            run.op = exit.at.op;
        }
    }
    context.trail.extend(exit.callers.iter().rev().map(|(caller, _)| caller.node));
}
