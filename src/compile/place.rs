//! Assignments to variables and their parts.

use super::Compiler;
use super::expr::Operand;
use crate::ir::code::{Edit, GLOBAL, Instr, PathStep, Recipe, Reg, Update};
use crate::ir::typed::{Access, Change, Expr, Method, Place, RingOp};
use crate::ir::types::Type;

impl Compiler<'_, '_> {
    /// The indices come first, then the value; the place is read last.
    pub(super) fn assign(&mut self, place: &Place, change: Change, value: &Expr) {
        let (root, span) = (self.root_of(place.root), place.span);
        let path = self.path(place, &[value]);
        let is_register = root & GLOBAL == 0;
        match (change, path.as_slice()) {
            (Change::Set, []) if is_register => self.into(value, root),
            (Change::Ring(op), []) if is_register => self.ring_op(op, &place.ty, root, root, value, span),
            (Change::Push, []) => {
                let src = self.fresh(value);
                self.emit(Instr::Push { list: root, src }, span);
            }
            (Change::Set, []) => {
                let src = self.operand(value, &[]);
                self.store(Instr::SetGlobal { global: root ^ GLOBAL, src: src.reg }, src, place);
            }
            (Change::Ring(op @ (RingOp::Add | RingOp::Sub)), []) if place.ty == Type::Z => {
                let (b, a, global) = (self.operand(value, &[]).reg, self.allocate(), root ^ GLOBAL);
                self.emit(Instr::GetGlobal { dst: a, global }, span);
                self.emit(
                    if op == RingOp::Add { Instr::AddInt { dst: a, a, b } } else { Instr::SubInt { dst: a, a, b } },
                    span,
                );
                self.emit(Instr::SetGlobal { global, src: a }, span);
            }
            (Change::Set, &[PathStep::Index(index)]) => {
                let src = self.operand(value, &[]);
                self.store(Instr::SetIndex { list: root, index, src: src.reg }, src, place);
            }
            (Change::Set, &[PathStep::Index(row), PathStep::Index(column)]) => {
                let src = self.operand(value, &[]);
                self.store(Instr::SetIndexTwice { list: root, row, column, src: src.reg }, src, place);
            }
            (Change::Ring(op @ (RingOp::Add | RingOp::Sub)), &[PathStep::Index(index)]) => {
                let (src, site) = (self.operand(value, &[]).reg, self.site(Recipe::Ring(place.ty.clone())));
                self.emit(Instr::AddAt { subtract: op == RingOp::Sub, list: root, index, src, site }, span);
            }
            _ => {
                let edit = match change {
                    Change::Set => Edit::Set,
                    Change::Ring(op) => Edit::Ring(op, self.site(Recipe::Ring(place.ty.clone()))),
                    Change::Join => Edit::Join,
                    Change::Push => Edit::Push,
                };
                let reg = self.fresh(value);
                self.update(place, path, edit, reg);
            }
        }
    }

    fn store(&mut self, instr: Instr, src: Operand, place: &Place) {
        self.emit(instr, place.span);
        self.release(src, place.span);
    }

    /// Evaluates the place's indices, which must hold while `later` are evaluated.
    fn path(&mut self, place: &Place, later: &[&Expr]) -> Vec<PathStep> {
        let indices = place.path.iter().flat_map(|access| match access {
            Access::Field(_) => Vec::new(),
            Access::Index(index) | Access::Key(index) | Access::Row(index) => vec![index],
            Access::Entry(row, column) => vec![row, column],
        });
        let all: Vec<&Expr> = indices.chain(later.iter().copied()).collect();
        let mut done = 0;
        let mut evaluate = |compiler: &mut Self, index: &Expr| {
            done += 1;
            compiler.operand(index, &all[done..]).reg
        };
        let steps = place.path.iter().map(|access| match access {
            Access::Field(index) => PathStep::Field(*index as u32),
            Access::Index(index) => PathStep::Index(evaluate(self, index)),
            Access::Row(row) => PathStep::Row(evaluate(self, row)),
            Access::Key(key) => PathStep::Key(evaluate(self, key), self.site(Recipe::Type(key.ty.clone()))),
            Access::Entry(row, column) => PathStep::Entry(evaluate(self, row), evaluate(self, column)),
        });
        steps.collect()
    }

    /// Gives the register of the result.
    pub(super) fn edit(&mut self, place: &Place, method: Method, operand: &Expr) -> Reg {
        let (path, reg) = (self.path(place, &[operand]), self.fresh(operand));
        let edit = match method {
            Method::Pop => Edit::Pop,
            Method::Insert => Edit::Insert,
            Method::Remove => Edit::Remove,
            Method::AddKey => Edit::AddKey(self.site(Recipe::Type(operand.ty.clone()))),
            Method::RemoveKey => Edit::RemoveKey(self.site(Recipe::Type(operand.ty.clone()))),
        };
        self.update(place, path, edit, reg);
        reg
    }

    fn update(&mut self, place: &Place, path: Vec<PathStep>, edit: Edit, reg: Reg) {
        self.output.updates.push(Update { root: self.root_of(place.root), path, edit });
        self.emit(Instr::Update { reg, index: self.output.updates.len() as u32 - 1 }, place.span);
    }
}
