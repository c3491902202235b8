//! Calls and returns.

use super::write::{assign, put, transfer};
use super::{Op, Step, dispatch, pause};
use crate::ir::code::Reg;
use crate::vm::Value;
use crate::vm::interpret::{Exit, Frame, Running};
use crate::vm::program::Function;

/// Ends a call, and gives the caller's instruction and registers, and the register for the result.
#[inline(always)]
unsafe fn leave(run: &mut Running) -> (*const Op, *mut Value, *mut Value) {
    run.frame = run.frame.sub(1);
    let Frame { function, op, registers, result } = *run.frame;
    run.function = function;
    (op, registers, result)
}

/// A return from a call that holds more than small integers, or that ends the run.
#[inline(never)]
unsafe fn return_any(registers: *mut Value, run: &mut Running, fuel: u32, src: *mut Value) -> Exit {
    transfer(&raw mut run.result, src);
    for index in (*run.function).first_own..(*run.function).register_count {
        let register = registers.add(index as usize);
        if !(*register).is_plain() {
            register.drop_in_place();
        }
        // A small integer is the quickest to recognise at the next return.
        register.write(Value::from(0));
    }
    if run.frame == run.floor {
        run.fuel = fuel;
        return Exit::DONE;
    }
    let (call, registers, dst) = leave(run);
    transfer(dst, &raw mut run.result);
    dispatch(call.add(1), registers, run, fuel)
}

impl Step<'_> {
    /// Starts a call, whose parameters are followed by these copies.
    #[inline(always)]
    pub(super) unsafe fn call(
        &mut self,
        function: usize,
        [dst, first]: [Reg; 2],
        count: u32,
        copies: &[Value],
    ) -> Option<Exit> {
        let callee: &Function = &*self.run.functions.add(function);
        // Only types say how many values a function value takes, and the verifier knows no types.
        if !copies.is_empty() && count as usize + copies.len() != callee.parameter_count as usize {
            return None;
        }
        let (wanted, frame) = (first as usize + callee.register_count as usize, self.run.frame);
        if self.registers.wrapping_add(wanted) > self.run.stack_end || frame == self.run.frames_end {
            self.run.registers_wanted = wanted;
            return Some(pause(self.op, self.registers, self.run, self.fuel, Exit::CRAMPED));
        }
        frame.write(Frame {
            function: self.run.function,
            op: self.op,
            registers: self.registers,
            result: self.at(dst),
        });
        (self.run.frame, self.run.function) = (frame.add(1), callee);
        for (index, copy) in copies.iter().enumerate() {
            assign(self.at(first + count).add(index), copy);
        }
        Some(dispatch(callee.code.as_ptr(), self.at(first), self.run, self.fuel))
    }

    #[inline(always)]
    pub(super) unsafe fn finish_call(&mut self, src: Reg) -> Option<Exit> {
        let registers = std::slice::from_raw_parts(self.registers, (*self.run.function).register_count as usize);
        let all_small = || registers.iter().all(|value| value.small().is_some());
        if let Some(n) = self.small(src).filter(|_| self.run.frame != self.run.floor && all_small()) {
            let (call, registers, dst) = leave(self.run);
            return Some(put(call, registers, self.run, self.fuel, dst, n));
        }
        Some(return_any(self.registers, self.run, self.fuel, self.at(src)))
    }
}
