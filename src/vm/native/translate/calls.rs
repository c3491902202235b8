//! The entry of a region, and the calls that are inlined in it.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use rustc_hash::FxHashSet;

use super::Translator;
use super::state::{Held, Kind};
use crate::ir::code::{GLOBAL, Reg};
use crate::vm::native::exit::{Reason, Slot};
use crate::vm::native::flow;
use crate::vm::native::layout::{CLOSURE_CAPTURES, CLOSURE_FUNCTION, CLOSURE_VARIANT};
use crate::vm::native::profile::{NodeId, Observed};

/// A procedure of at most this many instructions is inlined in itself once, which halves its calls.
const SHORT_PROCEDURE: usize = 24;

impl Translator<'_, '_> {
    /// All variables start in memory. Those that the region uses move to machine registers, as they were seen.
    pub fn root(&mut self) {
        let profile = self.region.profile;
        self.stand_at(profile.start);
        let used = self.used_variables();
        for (&root, observed) in &profile.entry {
            let (slot, is_live) = (self.slot(root), self.call().liveness.is_live(profile.start, root));
            if is_live || matches!(observed, Observed::Other) {
                self.state.set(slot, Kind::Memory);
            }
            if !is_live || !used.contains(&slot) || self.fixed_global(slot).is_some() {
                continue;
            }
            match observed {
                Observed::Flat(shape) => self.leaving_for(Reason::Entry, |this| this.unbox_variable(slot, shape)),
                Observed::Env(sample) if slot & GLOBAL == 0 => {
                    let env = self.region.facts.env_in_register(root, sample);
                    self.state.set(slot, Kind::Env(env));
                }
                _ => {}
            }
        }
        self.body();
    }

    /// The root's registers and the globals that the recorded instructions name.
    fn used_variables(&self) -> FxHashSet<Slot> {
        let mut used = FxHashSet::default();
        for (id, node) in self.region.profile.nodes.iter().enumerate() {
            let variables =
                node.seen.keys().flat_map(|&place| flow::variables(&self.region.vm.program, &node.function, place));
            used.extend(variables.filter(|(_, root)| id == 0 || root & GLOBAL != 0).map(|(_, root)| self.slot(root)));
        }
        used
    }

    pub fn call_function(&mut self, dst: Reg, first: Reg, function: usize) {
        match self.seen().callees.iter().find(|(id, _)| *id == function) {
            Some(&(_, node)) => self.call_node(node, dst, first),
            None => self.leave(Reason::Routine),
        }
    }

    /// The payload of a function value, and its variant: 0 for a plain one.
    pub fn closure(&mut self, callee: Reg) -> (Value, Value) {
        let [tag, closure] = self.raw(self.slot(callee));
        self.require_equal(tag, self.region.layout.function);
        (closure, self.load(closure, CLOSURE_VARIANT))
    }

    /// Tries each function that was seen here.
    pub fn call_value(&mut self, dst: Reg, first: Reg, count: u32, callee: Reg) {
        // The copies may be borrowed from the closure, so what their registers hold is freed first.
        self.free_from(self.call().base + first + count);
        let (closure, variant) = self.closure(callee);
        self.require_equal(variant, 0);
        let (function, state) = (self.load(closure, CLOSURE_FUNCTION), self.state.clone());
        for &(id, node) in &self.seen().callees {
            let Some(captured) = self.region.profile.nodes[node].parameters.get(count as usize..) else { continue };
            let is_it = self.ins().icmp_imm_s(IntCC::Equal, function, id as i64);
            let [matches, differs] = self.fork(is_it);
            self.cursor.goto_bottom(matches);
            let start = self.exactly(closure, CLOSURE_CAPTURES, captured.len());
            let copy = |(index, observed)| {
                let raw = self.raw_at(start, index);
                self.unbox(raw, observed)
            };
            let copies: Vec<Held> = captured.iter().enumerate().map(copy).collect();
            (first + count..).zip(copies).for_each(|(reg, held)| self.state.set(self.slot(reg), held));
            self.call_node(node, dst, first);
            self.cursor.goto_bottom(differs);
            self.state = state.clone();
        }
        self.leave(Reason::Guard);
    }

    /// Empties the registers from this one on.
    pub fn free_from(&mut self, first: Slot) {
        // Borrowed ones first, so that they are not copied only to be freed.
        for owns in [false, true] {
            for slot in self.state.slots(|slot, kind| slot & GLOBAL == 0 && slot >= first && (owns || !kind.owns())) {
                self.assign(slot, Kind::Empty);
            }
        }
    }

    /// The parameters are in place.
    fn call_node(&mut self, id: NodeId, dst: Reg, first: Reg) {
        let (node, base) = (&self.region.profile.nodes[id], self.call().base + first);
        self.free_from(base + node.function.parameter_count);
        let is_unrolled = self.calls.len() == 1 && self.call().id == id && node.seen.len() <= SHORT_PROCEDURE;
        if node.is_procedure && !is_unrolled {
            return self.call_procedure(id, dst, base);
        }
        let callee = self.region.activation(id, base, dst);
        self.calls.push(callee);
        self.stand_at(0);
        self.body();
        self.calls.pop();
        self.last_exit = None;
    }

    pub fn finish_call(&mut self, src: Reg) {
        if let Some(ends) = self.call().ends {
            return self.finish_operation(src, ends);
        }
        if self.calls.len() == 1 {
            return if self.call().id == 0 { self.leave(Reason::Routine) } else { self.finish_procedure(src) };
        }
        let src = self.slot(src);
        let Some(callee) = self.calls.pop() else { return };
        self.last_exit = None;
        self.transfer(self.slot(callee.result), src);
        self.free_from(callee.base);
        self.go_on();
        self.calls.push(callee);
    }
}
