//! Recursive functions, which become native functions of their own.
//!
//! Flat arguments and results travel in machine registers, and others in the VM's. The first result says whether the
//! procedure has returned, or has left for the interpreter, in which case its caller leaves too.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Value};
use cranelift_codegen::isa::CallConv;
use cranelift_module::{FuncId, Module};

use super::state::{Held, Kind};
use super::{Region, Translator};
use crate::ir::code::Reg;
use crate::vm::native::exit::{Context, Reason, Slot};
use crate::vm::native::profile::{Node, NodeId, Observed};
use crate::vm::native::shape::Shape;

const HAS_RETURNED: i64 = 0;
pub const HAS_LEFT: i64 = 1;
/// All processors have registers for this many results.
const MOST_RESULT_WORDS: usize = 5;

fn result_shape(node: &Node) -> Option<&Shape> {
    node.returns.shape().filter(|shape| shape.width() <= MOST_RESULT_WORDS)
}

impl Region<'_> {
    /// Declares a procedure, which is then translated in its turn.
    fn declared(&mut self, id: NodeId) -> Option<FuncId> {
        if let Some(&(_, function)) = self.functions.iter().find(|(node, _)| *node == id) {
            return Some(function);
        }
        let (node, mut signature) = (&self.profile.nodes[id], Signature::new(CallConv::Tail));
        let words: usize = node.parameters.iter().filter_map(Observed::shape).map(Shape::width).sum();
        signature.params.resize(3 + words, AbiParam::new(I64));
        signature.returns.resize(1 + result_shape(node).map_or(0, Shape::width), AbiParam::new(I64));
        let function = self.module.declare_anonymous_function(&signature).ok()?;
        self.functions.push((id, function));
        Some(function)
    }
}

impl Translator<'_, '_> {
    pub fn procedure(&mut self, mut words: &[Value]) {
        for (slot, observed) in (0..).zip(&self.call().node.parameters) {
            let held = match observed {
                Observed::Flat(shape) => {
                    Held::flat(shape.clone(), words.split_off(..shape.width()).unwrap_or_default())
                }
                Observed::Env(sample) => Kind::Env(self.region.facts.env_like(sample)).into(),
                Observed::Nothing | Observed::Other => Kind::Memory.into(),
            };
            self.state.set(slot, held);
        }
        self.body();
    }

    pub fn call_procedure(&mut self, id: NodeId, dst: Reg, base: Slot) {
        if self.give_up_operation() {
            return;
        }
        let Some(function) = self.region.declared(id) else { return self.leave(Reason::Routine) };
        let (node, level) = (&self.region.profile.nodes[id], self.calls.len() as i64);
        let (depth, limit) = (
            self.cursor.ins().iadd_imm_s(self.depth, level),
            self.load_fixed(self.context, offset_of!(Context, depth_limit)),
        );
        self.leaving_for(Reason::Routine, |this| this.require_that(depth, IntCC::UnsignedLessThan, limit));
        self.burn_fuel();
        let mut arguments = vec![self.context, self.address(base), depth];
        for (slot, observed) in (base..).zip(&node.parameters) {
            match observed {
                Observed::Flat(shape) => arguments.extend(self.coerce(slot, shape)),
                Observed::Env(sample) if self.state.kind(slot) != Kind::Env(self.region.facts.env_like(sample)) => {
                    let raw = self.raw(slot);
                    self.unbox(raw, observed);
                }
                Observed::Env(_) => {}
                Observed::Nothing | Observed::Other => self.move_to_memory(slot),
            }
        }
        self.settle();
        self.move_globals_to_memory();
        (base..base + node.function.parameter_count).for_each(|slot| self.state.set(slot, Kind::Empty));

        let callee = self.region.module.declare_func_in_func(function, self.cursor.func);
        let call = self.ins().call(callee, &arguments);
        let results = self.cursor.func.dfg.inst_results(call).to_vec();
        let waited_for = self.region.activation(id, base, dst);
        self.calls.push(waited_for);
        self.last_exit = None;
        self.leaving_for(Reason::Callee, |this| this.forbid(results[0]));
        self.calls.pop();
        self.last_exit = None;
        match result_shape(node) {
            Some(shape) => self.assign(self.slot(dst), Held::flat(shape.clone(), &results[1..])),
            None => self.transfer(self.slot(dst), base),
        }
        self.go_on();
    }

    /// A result that is not flat is left in the first register.
    pub fn finish_procedure(&mut self, src: Reg) {
        let (mut results, shape) = (vec![self.constant(HAS_RETURNED)], result_shape(self.call().node));
        match shape {
            Some(shape) => results.extend(self.coerce(src, shape)),
            None => {
                self.transfer(0, src);
                self.move_to_memory(0);
            }
        }
        self.move_globals_to_memory();
        self.free_from(shape.is_none().into());
        self.ins().return_(&results);
    }
}
