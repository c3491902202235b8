//! One instruction: by a fast path if its operands have one, and else by the interpreter.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::change::Change;
use super::hoist::Hoisted;
use super::state::{Held, Kind, Words};
use crate::ir::code::{Edit, GLOBAL, Instr, Offset, PathStep, Recipe, Reg, Root, SiteId};
use crate::ir::operands::Use;
use crate::ir::typed::RingOp;
use crate::ir::types::Type;
use crate::syntax::ast::CompareOp;
use crate::vm::fast::Op;
use crate::vm::native::exit::{Reason, Slot};
use crate::vm::native::facts::{Location, Meaning, SiteRef, meaning_of_value};
use crate::vm::native::shape::Shape;
use crate::vm::native::{flow, helpers};

/// How a fast path has ended.
pub enum Flow {
    Next,
    /// It jumps if the condition is as the flag says.
    Branch(Value, bool, Offset),
    /// It has made its own edges.
    Done,
}

impl Translator<'_, '_> {
    pub fn instruction(&mut self) {
        let (function, place) = (self.function(), self.call().place);
        let (instr, program) = (function.code[place].instr, &self.region.vm.program);
        let variables = flow::variables(program, function, place);
        for &(_, root) in variables.iter().filter(|(role, _)| *role != Use::Read) {
            let slot = self.slot(root);
            // A `let` must be in memory from the moment that it is set.
            if slot & GLOBAL != 0 && !program.globals[(slot ^ GLOBAL) as usize].mutable {
                return self.leave(Reason::Routine);
            }
            self.region.pass.writes_globals |= slot & GLOBAL != 0;
        }
        let flow = match instr {
            Instr::Call { dst, first, function } => return self.call_function(dst, first, function as usize),
            Instr::CallValue { callee, .. } if self.seen().callees.is_empty() => {
                // A function that is adapted to its type runs under the interpreter's step, but a plain one needs a frame.
                let (_, variant) = self.closure(callee);
                self.require(variant);
                self.move_globals_to_memory();
                None
            }
            Instr::CallValue { dst, first, count, callee } => return self.call_value(dst, first, count, callee),
            Instr::Return { src } => return self.finish_call(src),
            // The code after it is for another environment.
            Instr::Declare { .. } => return self.leave(Reason::Routine),
            _ if self.seen().is_general => None,
            _ if let Some(Hoisted::Result(dst, held)) = self.call().hoisted.get(&place).cloned() => {
                Some(self.result(dst, held))
            }
            _ => {
                self.unbox_inputs();
                self.fast_path(instr)
            }
        };
        match flow {
            Some(Flow::Next) => self.go_on(),
            Some(Flow::Branch(condition, when, to)) => self.branch(condition, when, to),
            Some(Flow::Done) => {}
            None => self.step(instr, &variables),
        }
    }

    /// Brings the operands that have always been single words into machine registers.
    fn unbox_inputs(&mut self) {
        for (&reg, observed) in &self.seen().inputs {
            let Some(shape @ (Shape::Int | Shape::Word | Shape::Bool)) = observed.shape() else { continue };
            let slot = self.slot(reg);
            match self.read(slot) {
                Held { kind: Kind::Memory | Kind::Borrowed, .. } => self.unbox_variable(slot, shape),
                Held { kind: Kind::Flat { shape: Shape::Wide, is_saved }, words }
                    if *shape == Shape::Int && self.fixed_global(slot).is_none() =>
                {
                    let low = self.narrow([words[0], words[1]]);
                    self.state.set(slot, Held::flat(Shape::Int, &[low]).with_saved(is_saved));
                }
                _ => {}
            }
        }
    }

    pub fn operand(&mut self, root: Root) -> Held {
        self.read(self.slot(root))
    }

    pub fn result(&mut self, dst: Reg, held: Held) -> Flow {
        self.assign(self.slot(dst), held);
        Flow::Next
    }

    pub fn small(&mut self, value: i64) -> Held {
        Held::flat(Shape::Int, &[self.constant(value)])
    }

    /// `None` leaves the instruction to the interpreter. Until then, nothing may have had an effect.
    fn fast_path(&mut self, instr: Instr) -> Option<Flow> {
        use RingOp::{Add, Mul, Quo, Rem, Sub};
        let (dst, held) = match instr {
            Instr::Copy { dst, src } => (dst, self.share(self.slot(src))),
            Instr::Move { dst, src } => {
                self.transfer(self.slot(dst), self.slot(src));
                return Some(Flow::Next);
            }
            Instr::Clear { reg } => (reg, Held::flat(Shape::Unit, &[])),
            Instr::Int { dst, value } => (dst, self.small(value.into())),
            Instr::Bool { dst, value } => (dst, Held::flat(Shape::Bool, &[self.constant(value.into())])),
            Instr::Constant { dst, index } => {
                let (meaning, words) = meaning_of_value(&self.function().constants[index as usize]);
                let words = self.words_at(&Location::Constant(words));
                (dst, known_value(meaning, &words)?)
            }
            Instr::Load { dst, site } => (dst, self.site_value(site)?),
            Instr::GetGlobal { dst, global } => (dst, self.global(global | GLOBAL)),
            Instr::SetGlobal { global, src } => {
                self.require_set(global | GLOBAL);
                (global | GLOBAL, self.share(self.slot(src)))
            }

            Instr::AddInt { dst, a, b } => (dst, self.in_integers(Add, a, b)?),
            Instr::SubInt { dst, a, b } => (dst, self.in_integers(Sub, a, b)?),
            Instr::MulInt { dst, a, b } => (dst, self.in_integers(Mul, a, b)?),
            Instr::QuoInt { dst, a, b } => (dst, self.in_integers(Quo, a, b)?),
            Instr::RemInt { dst, a, b } => (dst, self.in_integers(Rem, a, b)?),
            Instr::AddImm { dst, a, value } => (dst, self.with_immediate(Add, a, value)?),
            Instr::MulImm { dst, a, value } => (dst, self.with_immediate(Mul, a, value)?),
            Instr::Shift { dst, a, bits } => (dst, self.shift(a, bits)?),
            Instr::Mask { dst, a, bits } => (dst, self.mask(a, bits)?),
            Instr::Add { dst, a, b, site } => (dst, self.in_ring(Add, a, b, site)?),
            Instr::Sub { dst, a, b, site } => (dst, self.in_ring(Sub, a, b, site)?),
            Instr::Mul { dst, a, b, site } => (dst, self.in_ring(Mul, a, b, site)?),
            Instr::Binary { op, dst, a, b, site } => (dst, self.in_ring(op, a, b, site)?),
            Instr::Negate { dst, a, site } => (dst, self.negate(a, site)?),
            Instr::Convert { dst, src, site } => (dst, self.convert(src, site)?),

            Instr::Jump { to } => {
                self.go_by(to);
                return Some(Flow::Done);
            }
            Instr::JumpIf { when, flag, to } => {
                return Some(Flow::Branch(self.operand(flag).scalar(Shape::Bool)?, when, to));
            }
            Instr::JumpIfNone { optional, to } => return Some(Flow::Branch(self.is_some(optional), false, to)),
            Instr::JumpLess { when, a, b, to } => {
                return Some(Flow::Branch(self.compare(CompareOp::Lt, a, Ok(b))?, when, to));
            }
            Instr::JumpEqual { when, a, b, to } => {
                return Some(Flow::Branch(self.compare(CompareOp::Eq, a, Ok(b))?, when, to));
            }
            Instr::JumpLessImm { when, a, value, to } => {
                return Some(Flow::Branch(self.compare(CompareOp::Lt, a, Err(value))?, when, to));
            }
            Instr::JumpEqualImm { when, a, value, to } => {
                return Some(Flow::Branch(self.compare(CompareOp::Eq, a, Err(value))?, when, to));
            }
            Instr::JumpCompare { op, when, a, b, site, to } => {
                return Some(Flow::Branch(
                    self.compare_inline(op, a, b).or_else(|| self.compare_elements(op, a, b, site))?,
                    when,
                    to,
                ));
            }
            Instr::NextNumber { counter, to } => return self.next_number(counter, to),
            Instr::NextItem { list, item, to } => return self.next_item(list, item, to),

            Instr::CallBuiltin { dst, first, count, site } => return self.shortcut(dst, first, count, site),
            Instr::Tuple { dst, first, count } => return self.tuple(Shape::Tuple, dst, first, count),
            Instr::Element { dst, first, count } => return self.tuple(Shape::Element, dst, first, count),
            Instr::Field { dst, src, index } => (dst, self.field(src, index as usize)?),
            Instr::Length { dst, list } => (dst, Held::flat(Shape::Int, &self.view(self.slot(list))[1..])),
            Instr::Index { dst, list, index } => (dst, self.index(list, &[index])?),
            Instr::IndexTwice { dst, list, row, column } => (dst, self.index(list, &[row, column])?),
            Instr::SetIndex { list, index, src } => {
                return self.change(list, &[PathStep::Index(index)], Change::Copy(src));
            }
            Instr::SetIndexTwice { list, row, column, src } => {
                return self.change(list, &[row, column].map(PathStep::Index), Change::Copy(src));
            }
            Instr::AddAt { subtract, list, index, src, site } => {
                return self.change(
                    list,
                    &[PathStep::Index(index)],
                    Change::Ring(if subtract { Sub } else { Add }, src, site),
                );
            }
            Instr::Push { list, src } => return self.change(list, &[], Change::Push(src)),
            Instr::Update { reg, index } => {
                let update = &self.function().updates[index as usize];
                let change = match update.edit {
                    Edit::Set => Change::Move(reg),
                    Edit::Ring(op, site) => Change::Ring(op, reg, site),
                    Edit::Push => Change::Push(reg),
                    Edit::Pop => return self.change(update.root, &update.path, Change::Pop(reg)),
                    _ => return None,
                };
                self.change(update.root, &update.path, change)?;
                (reg, Held::flat(Shape::Unit, &[]))
            }
            _ => return None,
        };
        Some(self.result(dst, held))
    }

    pub fn site_ref(&mut self, id: SiteId) -> Option<SiteRef> {
        let function = self.call().node.function.clone();
        let env = match function.sites[id as usize].scope.map(|(reg, _)| self.state.kind(self.slot(reg))) {
            Some(Kind::Env(env)) => Some(env),
            Some(_) => return None,
            None => None,
        };
        Some(SiteRef { function, id, env })
    }

    pub fn site(&mut self, id: SiteId) -> Option<(Meaning, Words)> {
        let site = self.site_ref(id)?;
        let (meaning, location) = self.region.facts.site(site)?;
        Some((meaning, self.words_at(&location)))
    }

    fn site_value(&mut self, id: SiteId) -> Option<Held> {
        let site = self.site_ref(id)?;
        if let Some(env) = self.region.facts.env_of_site(site) {
            return Some(Kind::Env(env).into());
        }
        self.site(id).and_then(|(meaning, words)| known_value(meaning, &words))
    }

    fn require_set(&mut self, global: Slot) {
        if let Kind::Memory = self.read(global).kind {
            let [tag, _] = self.raw(global);
            let is_unset = self.cursor.ins().icmp_imm_s(IntCC::Equal, tag, self.region.layout.unset as i64);
            self.forbid(is_unset);
        }
    }

    fn global(&mut self, global: Slot) -> Held {
        self.require_set(global);
        match self.share(global) {
            Held { kind: Kind::Borrowed, words } => self.unbox([words[0], words[1]], &self.seen().result),
            held => held,
        }
    }

    /// Has the interpreter run the instruction, on operands in the VM's registers.
    fn step(&mut self, instr: Instr, variables: &[(Use, Root)]) {
        let (function, place, seen) = (self.function(), self.call().place, self.seen());
        self.region.pass.stepped += seen.count;
        if self.give_up_operation() {
            return;
        }
        self.settle();
        if let Instr::CallBuiltin { site, .. } = instr
            && let Recipe::Call { params, .. } = &function.sites[site as usize].recipe
            && params.iter().any(|param| matches!(param, Type::Function(_)))
        {
            self.move_globals_to_memory();
        }
        for &(_, root) in variables {
            self.save(self.slot(root));
            self.forget_uniqueness(self.slot(root));
        }
        let step =
            self.region.keep(helpers::Step { function, op: &function.code[place], handler: Op::handler_of(instr) });
        let (registers, level) = (self.address(self.call().base), self.calls.len() as i64 - 1);
        let arguments = [self.context, self.constant(step), registers, self.cursor.ins().iadd_imm_s(self.depth, level)];
        let status = self.ask_helper(helpers::step as *const (), &arguments);
        for &(_, root) in variables.iter().filter(|(role, _)| *role == Use::Take) {
            self.state.set(self.slot(root), Kind::Empty);
        }
        for &(_, root) in variables.iter().filter(|(role, _)| matches!(role, Use::Write | Use::Change)) {
            self.state.set(self.slot(root), Kind::Memory);
        }
        let must_leave = self.ins().icmp_imm_s(IntCC::Equal, status, helpers::MUST_LEAVE as i64);
        self.leaving_for(Reason::Step, |this| this.forbid(must_leave));
        if let Some(to) = instr.target() {
            return self.branch(status, true, to);
        }
        if let Some((&(_, dst), shape)) =
            variables.iter().find(|(role, _)| *role == Use::Write).zip(seen.result.shape())
        {
            self.unbox_result(dst, shape);
        }
        self.go_on();
    }

    /// The instruction has run. If its result has another shape, the code leaves before the next.
    fn unbox_result(&mut self, dst: Reg, shape: &Shape) {
        let place = self.call().place;
        self.stand_at(place + 1);
        self.leaving_for(Reason::Result, |this| this.unbox_variable(this.slot(dst), shape));
        self.stand_at(place);
    }
}

fn known_value(meaning: Meaning, words: &[Value]) -> Option<Held> {
    match meaning {
        Meaning::Flat(shape) => Some(Held::flat(shape, words)),
        Meaning::Shared => Some(Held::borrowed([words[0], words[1]])),
        _ => None,
    }
}
