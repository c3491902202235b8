//! The operations of rings written in alg, inlined.
//!
//! The interpreter runs them on other machines, so no exit could build their frames. But only those without effects
//! are inlined, so an exit from inside one simply leaves before the instruction, which the interpreter then runs whole.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::Translator;
use super::state::{Held, Kind};
use crate::ir::code::{Reg, SiteId};
use crate::ir::typed::FunctionId;
use crate::syntax::ast::CompareOp;
use crate::vm::native::exit::Reason;
use crate::vm::native::facts::{EnvId, Meaning};
use crate::vm::native::profile::NodeId;
use crate::vm::native::shape::Shape;

/// Where an operation's function leads.
#[derive(Clone, Copy)]
pub struct Ends {
    pub on_exit: Block,
    on_return: Block,
}

impl<'a> Translator<'_, 'a> {
    /// The node of a function that the instruction was seen to run, and the shape of its result.
    pub fn own_result(&self, function: FunctionId) -> Option<(NodeId, &'a Shape)> {
        let &(_, id) = self.seen().callees.iter().find(|(other, _)| *other == function)?;
        let node = &self.region.profile.nodes[id];
        let is_given_up = self.region.given_up.contains(&(self.call().id, self.call().place));
        node.returns.shape().filter(|_| !node.is_procedure && !is_given_up).map(|shape| (id, shape))
    }

    pub fn own_operation(&mut self, function: FunctionId, args: &[&Held], env: Option<EnvId>) -> Option<Held> {
        let (id, shape) = self.own_result(function).filter(|_| args.iter().all(|arg| arg.shape().is_some()))?;
        let (base, ends) = (
            self.call().base + self.function().register_count,
            Ends { on_exit: self.exit(Reason::Guard), on_return: self.block() },
        );
        // It sees none of the variables around it, and so changes nothing about them.
        let outer = std::mem::take(&mut self.state);
        let parameters =
            args.iter().map(|&arg| arg.clone().with_saved(false)).chain(env.map(|env| Kind::Env(env).into()));
        (base..).zip(parameters).for_each(|(slot, held)| self.state.set(slot, held));
        let callee = self.region.activation(id, base, 0);
        self.calls.push_mut(callee).ends = Some(ends);
        self.body();
        self.calls.pop();
        (self.state, self.last_exit) = (outer, None);
        self.cursor.goto_bottom(ends.on_return);
        Some(Held::flat(shape.clone(), &self.parameters(ends.on_return, shape.width())))
    }

    pub fn finish_operation(&mut self, src: Reg, ends: Ends) {
        let Some(shape) = self.call().node.returns.shape() else { return self.leave(Reason::Guard) };
        let words = self.coerce(self.slot(src), shape);
        self.free_from(self.call().base);
        self.jump(ends.on_return, &words);
    }

    /// Inside an operation, what needs a frame leaves that operation to the interpreter. Says whether it was inside one.
    pub fn give_up_operation(&mut self) -> bool {
        let Some(caller) = self.calls.windows(2).find(|pair| pair[1].ends.is_some()).map(|pair| &pair[0]) else {
            return false;
        };
        self.region.given_up.insert((caller.id, caller.place));
        self.region.pass.has_guessed_wrong = true;
        self.leave(Reason::Guard);
        true
    }

    /// Whether two elements whose fields are single words are equal, or are not.
    pub fn compare_elements(&mut self, op: CompareOp, a: Reg, b: Reg, site: SiteId) -> Option<Value> {
        let (a, b, (meaning, _)) = (self.operand(a), self.operand(b), self.site(site)?);
        let (Some(Shape::Element(parts)), Meaning::Own { operations, .. }) = (a.shape(), meaning) else { return None };
        let relation = match op {
            CompareOp::Eq => IntCC::Equal,
            CompareOp::Ne => IntCC::NotEqual,
            _ => return None,
        };
        if !operations.compares_fields || a.shape() != b.shape() || !parts.iter().all(Shape::is_plain) {
            return None;
        }
        let mut difference = self.constant(0);
        for (&a, &b) in a.words.iter().zip(&b.words) {
            let bits = self.ins().bxor(a, b);
            difference = self.ins().bor(difference, bits);
        }
        Some(self.ins().icmp_imm_s(relation, difference, 0))
    }
}
