//! The loop. It lets the fast paths run, and steps in for what they leave: slow instructions, room for calls, the stop flag.

#![allow(unsafe_code, reason = "frames point into the stack")]

use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::sync::Arc;

use super::fast::{Handler, Op};
use super::parallel::Worker;
use super::program::Function;
use super::site::Resolved;
use super::{Fault, Result, Value, Vm};
use crate::algebra::limits;
use crate::ir::code::{Instr, SiteId};

/// The most calls that may be active at once.
const MOST_FRAMES: usize = 4_000_000;
const LEAST_FRAMES: usize = 64;
/// Fast instructions between two looks at the stop flag.
pub(super) const FUEL: u32 = 1 << 12;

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

impl Frame {
    /// The function, and the index of its instruction.
    fn place<'p>(&self) -> (&'p Function, usize) {
        // SAFETY: a frame's pointers lead into the program, which outlives the run, and `op` is in its function.
        unsafe { (&*self.function, self.op.offset_from_unsigned((*self.function).code.as_ptr())) }
    }
}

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
    /// A detour has found the stop flag set.
    pub const STOPPED: Self = Self(4);
    /// The instruction has failed, and left its fault.
    pub const FAILED: Self = Self(5);
    /// Native code starts here.
    pub const NATIVE: Self = Self(6);
}

/// What the fast paths see of the machine.
pub(super) struct Running {
    pub function: *const Function,
    /// Where they have paused.
    pub op: *const Op,
    pub registers: *mut Value,
    /// The index of those registers in the stack, which may move while the fast paths pause.
    pub base: usize,
    /// What was left of it there.
    pub fuel: u32,
    pub stack: *mut Value,
    pub stack_end: *mut Value,
    /// The first free frame, and the end of the room for them.
    pub frame: *mut Frame,
    pub frames_end: *mut Frame,
    /// The frames below this belong to an outer run, which is inside a built-in.
    pub floor: *mut Frame,
    pub floor_depth: usize,
    pub functions: *const Arc<Function>,
    pub is_worker: bool,
    pub worker: *const Option<Worker>,
    /// For a call that is cramped, counted from the caller's first.
    pub registers_wanted: usize,
    pub result: Value,
    pub fault: Option<Fault>,
}

impl Running {
    /// The reference holds for as long as the machine has its program.
    #[inline(always)]
    pub fn function<'p>(&self) -> &'p Function {
        // SAFETY: a run's pointers lead into the program, which changes only while the machine is idle.
        unsafe { &*self.function }
    }

    #[inline(always)]
    pub fn op<'p>(&self) -> &'p Op {
        // SAFETY: as for the function.
        unsafe { &*self.op }
    }
}

#[cfg(feature = "native")]
impl Running {
    pub fn instr(&self) -> Instr {
        self.op().instr
    }

    /// The index of the instruction in its function.
    pub fn place(&self) -> usize {
        (self.op.addr() - self.function().code.as_ptr().addr()) / size_of::<Op>()
    }
}

impl Vm {
    /// Runs a function whose arguments are in place from `base` on.
    pub(super) fn interpret(&mut self, entry: &Function, base: usize) -> Result<Value> {
        let mut run = self.start(entry, base)?;
        // Native code may leave at its own first instruction, which the interpreter must then run itself.
        let mut left_at = std::ptr::null();
        loop {
            let (from, fuel) = (run.op(), self.tier.fuel());
            let handler = if run.op == left_at { Op::handler_of(from.instr) } else { from.handler() };
            let exit = self.dispatch(&mut run, handler, fuel);
            let is_searching = self.tier.spend(fuel - run.fuel + 1);
            if exit == Exit::DONE {
                return Ok(run.result);
            }
            left_at = if exit == Exit::NATIVE { run.op } else { std::ptr::null() };
            let mut outcome = self.attend(&mut run, exit);
            if is_searching && outcome.is_ok() {
                let is_jump = exit != Exit::NATIVE && from.instr.target().is_some();
                let has_looped = is_jump && run.op <= from;
                outcome = self.search(&mut run, has_looped);
            }
            if let Err(fault) = outcome {
                let registers = self.stack.as_mut_ptr().wrapping_add(run.base);
                let at = Frame { function: run.function, op: run.op, registers, result: null_mut() };
                let Some(handler) = fault.is_catchable().then(|| self.catch(at, run.floor_depth)).flatten() else {
                    return Err(self.unwind(fault, at, run.floor_depth, base));
                };
                (run.function, run.op, run.base) = (handler.function, handler.op, self.base_of(&handler));
                left_at = std::ptr::null();
            }
        }
    }

    /// A run at a function's first instruction, with room for its registers from `base` on.
    #[inline(always)]
    pub(super) fn start(&mut self, entry: &Function, base: usize) -> Result<Running> {
        self.reserve_registers(base + entry.register_count as usize)?;
        Ok(Running {
            function: entry,
            op: entry.code.as_ptr(),
            registers: null_mut(),
            stack: null_mut(),
            stack_end: null_mut(),
            frame: null_mut(),
            frames_end: null_mut(),
            floor: null_mut(),
            floor_depth: self.frames.len(),
            base,
            fuel: FUEL,
            functions: self.program.functions.as_ptr(),
            is_worker: self.worker.is_some(),
            worker: std::ptr::null(),
            registers_wanted: 0,
            result: Value::Unit,
            fault: None,
        })
    }

    /// Renews the run's pointers into the machine.
    #[inline(always)]
    pub(super) fn point(&mut self, run: &mut Running) {
        let (frames, stack) = (self.frames.as_mut_ptr(), self.stack.as_mut_ptr());
        (run.floor, run.frame) = (frames.wrapping_add(run.floor_depth), frames.wrapping_add(self.frames.len()));
        (run.frames_end, run.worker) = (frames.wrapping_add(self.frames.capacity()), &raw const self.worker);
        (run.stack, run.stack_end) = (stack, stack.wrapping_add(self.stack.len()));
    }

    /// Lets the fast paths run up to `fuel` instructions. `handler` is one for the run's instruction.
    #[inline(always)]
    fn dispatch(&mut self, run: &mut Running, handler: Handler, fuel: u32) -> Exit {
        self.point(run);
        // SAFETY: `run.op` is an instruction of a call whose registers are reserved, the pointers into the machine
        // are fresh, and the fast paths write each frame that they add.
        unsafe {
            let exit = handler(run.op, run.stack.add(run.base), run, fuel);
            self.frames.set_len(run.frame.offset_from_unsigned(self.frames.as_ptr()));
            if exit != Exit::DONE {
                run.base = run.registers.offset_from_unsigned(run.stack);
            }
            exit
        }
    }

    /// Does what the fast paths have come back for.
    #[inline(always)]
    pub(super) fn attend(&mut self, run: &mut Running, exit: Exit) -> Result<()> {
        let (function, instr) = (run.function(), &run.op().instr);
        let distance = match exit {
            Exit::SLOW if matches!(instr, Instr::CallBuiltin { .. }) => {
                self.call_builtin(function, run.base, instr).map(|()| 0)
            }
            Exit::SLOW => self.step(function, run.base, instr),
            Exit::OUT_OF_FUEL | Exit::STOPPED => return self.poll(),
            Exit::CRAMPED => return self.grow(run.base + run.registers_wanted),
            Exit::NATIVE => return self.enter_native(run),
            _ => return run.fault.take().map_or(Ok(()), Err),
        };
        // The verifier has seen that this stays within the function.
        run.op = run.op.wrapping_offset(1 + distance? as isize);
        Ok(())
    }

    /// Interprets exactly one instruction, which is not the one that ends the run.
    #[cfg(feature = "native")]
    pub(super) fn step_once(&mut self, run: &mut Running) -> Result<()> {
        loop {
            let exit = self.dispatch(run, Op::handler_of(run.instr()), 1);
            if exit == Exit::OUT_OF_FUEL {
                return Ok(());
            }
            self.attend(run, exit)?;
            if exit == Exit::SLOW {
                return Ok(());
            }
        }
    }

    /// The function that the run's instruction would start.
    #[cfg(feature = "native")]
    pub(super) fn callee_of(&self, run: &Running) -> Option<usize> {
        match run.instr() {
            Instr::Call { function, .. } => Some(function as usize),
            Instr::CallValue { callee, .. }
                if let Value::Function(closure) = &self.stack[run.base + callee as usize]
                    && let super::value::Closure::Plain { function, .. } = **closure =>
            {
                Some(function)
            }
            _ => None,
        }
    }

    /// Makes room for this many more frames, and this many registers in all. Says whether the limits allow that.
    #[cfg(feature = "native")]
    #[inline]
    pub(super) fn make_room(&mut self, frames: usize, registers: usize) -> bool {
        if self.frames.len() + frames > self.frames.capacity() {
            if self.frames.len() + frames > MOST_FRAMES {
                return false;
            }
            self.reserve_frames(frames);
        }
        self.reserve_registers(registers).is_ok()
    }

    /// Native code counts frames as in use before it has written them, so the spare ones are filled.
    #[cold]
    fn reserve_frames(&mut self, least: usize) {
        const BLANK: Frame =
            Frame { function: std::ptr::null(), op: std::ptr::null(), registers: null_mut(), result: null_mut() };
        let used = self.frames.len();
        self.frames.reserve_exact(used.max(least).min(MOST_FRAMES - used));
        self.frames.spare_capacity_mut().fill(MaybeUninit::new(BLANK));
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
            *place = start.wrapping_byte_add(place.addr().wrapping_sub(old));
        }
        Ok(())
    }

    fn base_of(&self, frame: &Frame) -> usize {
        (frame.registers.addr() - self.stack.as_ptr().addr()) / size_of::<Value>()
    }

    /// Ends the calls inside the innermost `try` of this run, if there is one, and gives the place to go on from.
    #[cold]
    fn catch(&mut self, at: Frame, floor: usize) -> Option<Frame> {
        let mut end = 0;
        for (ended, frame) in std::iter::once(at).chain(self.frames[floor..].iter().rev().copied()).enumerate() {
            let ((function, place), base) = (frame.place(), self.base_of(&frame));
            end = end.max(base + function.register_count as usize);
            if let Some(handler) = function.handlers.iter().find(|handler| handler.covered.contains(&place)) {
                self.frames.truncate(self.frames.len() - ended);
                self.stack[base + handler.first_temporary as usize..end].fill(Value::Unit);
                // It may be what has led to this error.
                let _ = self.shared.callbacks.raise_deferred();
                return Some(Frame { op: function.code.as_ptr().wrapping_add(handler.target), ..frame });
            }
        }
        None
    }

    /// Records the call chain, and empties the registers of the calls that it ends.
    #[cold]
    fn unwind(&mut self, mut fault: Fault, at: Frame, floor: usize, base: usize) -> Fault {
        let (mut end, mut first_own) = (base, 0);
        for frame in std::iter::once(at).chain(self.frames.drain(floor..).rev()) {
            let (function, place) = frame.place();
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
            return Err(fault.help("check that the recursion reaches its base case").fatal());
        }
        if self.frames.len() == self.frames.capacity() {
            self.reserve_frames(LEAST_FRAMES);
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
