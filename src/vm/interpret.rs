//! The loop. It lets the fast paths run, and steps in for what they leave: slow instructions, room for calls, the stop flag.

#![allow(unsafe_code, reason = "frames point into the stack")]

use std::ptr::null_mut;
use std::sync::Arc;

use super::fast::{Op, dispatch};
use super::parallel::Worker;
use super::program::Function;
use super::site::Resolved;
use super::{Fault, Result, Value, Vm};
use crate::algebra::limits;
use crate::ir::code::SiteId;

/// The most calls that may be active at once.
const MOST_FRAMES: usize = 4_000_000;
/// Fast instructions between two looks at the stop flag.
const FUEL: u32 = 1 << 12;

/// A call that waits for another, and the instruction that it has reached.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub function: *const Function,
    pub op: *const Op,
    pub registers: *mut Value,
    /// The register for the other's result.
    pub result: *mut Value,
}

// SAFETY: the pointers lead into the immutable program and into the stack, which the frame's machine keeps alive.
unsafe impl Send for Frame {}
// SAFETY: nothing follows them but through a mutable borrow of that machine.
unsafe impl Sync for Frame {}

/// Why the fast paths have come back. But for `DONE`, the instruction that they reached has not run.
///
/// Not an enum: `Option` would use its spare values, and the test for them would follow each call, which is then no jump.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Exit(u32);

impl Exit {
    pub const SLOW: Self = Self(0);
    pub const OUT_OF_FUEL: Self = Self(1);
    /// A call needs more registers or another frame.
    pub const CRAMPED: Self = Self(2);
    pub const DONE: Self = Self(3);
    pub const BUILTIN: Self = Self(4);
    /// The instruction has failed, and left its fault.
    pub const FAILED: Self = Self(5);
}

/// What the fast paths see of the machine.
pub(super) struct Running {
    pub function: *const Function,
    /// Where they have paused.
    pub op: *const Op,
    pub registers: *mut Value,
    pub stack: *mut Value,
    pub stack_end: *mut Value,
    /// The first free frame, and the end of the room for them.
    pub frame: *mut Frame,
    pub frames_end: *mut Frame,
    /// The frames below this belong to an outer run, which is inside a built-in.
    pub floor: *mut Frame,
    pub functions: *const Arc<Function>,
    pub is_worker: bool,
    pub worker: *const Option<Worker>,
    /// For a call that is cramped, counted from the caller's first.
    pub registers_wanted: usize,
    pub result: Value,
    pub fault: Option<Fault>,
}

impl Vm {
    /// Runs a function whose arguments are in place from `base` on.
    pub(super) fn interpret(&mut self, entry: &Function, base: usize) -> Result<Value> {
        self.reserve_registers(base + entry.register_count as usize)?;
        let mut run = Running {
            function: entry,
            op: entry.code.as_ptr(),
            registers: null_mut(),
            stack: null_mut(),
            stack_end: null_mut(),
            frame: null_mut(),
            frames_end: null_mut(),
            floor: null_mut(),
            functions: self.program.functions.as_ptr(),
            is_worker: self.worker.is_some(),
            worker: std::ptr::null(),
            registers_wanted: 0,
            result: Value::Unit,
            fault: None,
        };
        let (floor, mut own_base) = (self.frames.len(), base);
        loop {
            // SAFETY: `run.op` is an instruction of a call whose registers are reserved, the pointers into the machine
            // are fresh, the fast paths write each frame that they add, and a jump's target is within its function.
            let outcome = unsafe {
                let frames = self.frames.as_mut_ptr();
                (run.floor, run.frame) = (frames.add(floor), frames.add(self.frames.len()));
                (run.frames_end, run.worker) = (frames.add(self.frames.capacity()), &raw const self.worker);
                (run.stack, run.stack_end) = (self.stack.as_mut_ptr(), self.stack.as_mut_ptr().add(self.stack.len()));
                let exit = dispatch(run.op, run.stack.add(own_base), &mut run, FUEL);
                self.frames.set_len(run.frame.offset_from_unsigned(frames));
                if exit == Exit::DONE {
                    return Ok(run.result);
                }
                own_base = run.registers.offset_from_unsigned(run.stack);
                let (function, instr) = (&*run.function, &(*run.op).instr);
                match exit {
                    Exit::BUILTIN => self.call_builtin(function, own_base, instr).map(|()| run.op = run.op.add(1)),
                    Exit::SLOW => {
                        self.step(function, own_base, instr).map(|to| run.op = run.op.offset(1 + to as isize))
                    }
                    Exit::OUT_OF_FUEL => self.poll(),
                    Exit::CRAMPED => self.grow(own_base + run.registers_wanted),
                    _ => run.fault.take().map_or(Ok(()), Err),
                }
            };
            if let Err(fault) = outcome {
                let registers = self.stack.as_mut_ptr().wrapping_add(own_base);
                let at = Frame { function: run.function, op: run.op, registers, result: null_mut() };
                return Err(self.unwind(fault, at, floor, base));
            }
        }
    }

    /// Makes the stack at least this long. If it moves, so do the frames' pointers.
    #[inline]
    pub(super) fn reserve_registers(&mut self, count: usize) -> Result<()> {
        if count <= self.stack.len() {
            return Ok(());
        }
        let (length, old) = (count + count / 2, self.stack.as_ptr().addr());
        limits::reserve((length * size_of::<Value>()) as f64)?;
        self.stack.resize(length, Value::Unit);
        let start = self.stack.as_mut_ptr();
        for place in self.frames.iter_mut().flat_map(|frame| [&mut frame.registers, &mut frame.result]) {
            *place = start.wrapping_byte_add(place.addr() - old);
        }
        Ok(())
    }

    /// Records the call chain, and empties the registers of the calls that it ends.
    #[cold]
    fn unwind(&mut self, mut fault: Fault, at: Frame, floor: usize, base: usize) -> Fault {
        let (mut end, mut first_own) = (base, 0);
        for frame in std::iter::once(at).chain(self.frames.drain(floor..).rev()) {
            // SAFETY: a frame's pointers lead into the program, and `op` is an instruction of its function.
            let (function, place) =
                unsafe { (&*frame.function, frame.op.offset_from_unsigned((*frame.function).code.as_ptr())) };
            fault.leave(&function.name, function.spans[place], function.is_library);
            let own_base = (frame.registers.addr() - self.stack.as_ptr().addr()) / size_of::<Value>();
            (end, first_own) = (end.max(own_base + function.register_count as usize), function.first_own as usize);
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

    /// What a site stands for. The reference holds while the instruction that asked runs: the site is
    /// part of the program, and an environment stays in its register until its block ends.
    #[inline]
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
