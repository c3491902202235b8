//! Expressions.

use super::{Compiler, is_container};
use crate::diagnostic::Span;
use crate::ir::code::{Constant, GLOBAL, Instr, Recipe, Reg, Root};
use crate::ir::typed::{Action, Expr, ExprKind, Operator, Slot};
use crate::ir::types::{Bindings, Type};
use crate::ir::{Lowering, Routine};

/// A longer list literal is built by pushing, so that it does not need a register for each item.
const LONGEST_LIST_IN_REGISTERS: usize = 64;

/// A register that holds an expression's value.
#[derive(Clone, Copy)]
pub struct Operand {
    pub reg: Reg,
    /// Whether to empty it after its use.
    pub clears: bool,
}

/// Whether evaluating the expression may assign a variable; a call can assign only globals.
fn may_assign(expr: &Expr, through_calls: bool) -> bool {
    let any = |exprs: &[Expr]| exprs.iter().any(|expr| may_assign(expr, through_calls));
    match &expr.kind {
        ExprKind::Block(..) | ExprKind::If { .. } | ExprKind::Edit(..) | ExprKind::Try(_) => true,
        ExprKind::Call { args, .. } => through_calls || any(args),
        ExprKind::CallValue(callee, args) => through_calls || may_assign(callee, false) || any(args),
        ExprKind::Builtin { args, .. } => {
            any(args) || (through_calls && args.iter().any(|arg| matches!(arg.ty, Type::Function(_))))
        }
        ExprKind::Tuple(items)
        | ExprKind::Element(items)
        | ExprKind::List(items)
        | ExprKind::Logic { operands: items, .. } => any(items),
        ExprKind::Field(inner, _) | ExprKind::Length(inner) | ExprKind::Convert(inner, _) => {
            may_assign(inner, through_calls)
        }
        ExprKind::Negate(inner) | ExprKind::Not(inner) => may_assign(inner, through_calls),
        ExprKind::Index(a, b) | ExprKind::Compare(_, a, b) => {
            may_assign(a, through_calls) || may_assign(b, through_calls)
        }
        ExprKind::Chain(first, steps) => {
            may_assign(first, through_calls)
                || steps.iter().any(|step| match &step.action {
                    Action::Binary(Operator::Function(..), _) if through_calls => true,
                    Action::Binary(_, operand) => may_assign(operand, through_calls),
                    Action::Convert(_) => false,
                })
        }
        _ => false,
    }
}

/// The value of a literal that needs no ring.
fn literal(expr: &Expr) -> Option<Constant> {
    match &expr.kind {
        ExprKind::Int(value) => Some(Constant::Int(value.clone())),
        ExprKind::Bool(flag) => Some(Constant::Bool(*flag)),
        ExprKind::Str(text) => Some(Constant::Str(text.clone())),
        ExprKind::None => Some(Constant::None),
        ExprKind::Tuple(items) if items.is_empty() => Some(Constant::Unit),
        ExprKind::Tuple(items)
            if matches!(&expr.ty, Type::Struct(own) if own.is_enum)
                && let [Expr { kind: ExprKind::Int(index), .. }] = &items[..] =>
        {
            Some(Constant::Variant(index.clone()))
        }
        _ => None,
    }
}

impl Compiler<'_, '_> {
    /// Whether the variable keeps its value while `later` are evaluated.
    fn is_stable(&self, slot: Slot, later: &[&Expr]) -> bool {
        let (mutable, is_global) = match slot {
            Slot::Local(local) => (self.source.locals[local].mutable, false),
            Slot::Global(global) => (self.unit.globals[global].mutable, true),
        };
        !mutable || !later.iter().any(|expr| may_assign(expr, is_global))
    }

    /// The variable's own register, if the expression is one that `later` cannot change.
    pub(super) fn variable_register(&self, expr: &Expr, later: &[&Expr]) -> Option<Reg> {
        match expr.kind {
            ExprKind::Variable(slot) if self.is_stable(slot, later) => self.register_of(slot),
            _ => None,
        }
    }

    /// The expression's value, which must hold while `later` are evaluated.
    pub(super) fn operand(&mut self, expr: &Expr, later: &[&Expr]) -> Operand {
        if let Some(reg) = self.variable_register(expr, later) {
            return Operand { reg, clears: false };
        }
        let reg = if let ExprKind::Consume(local) = expr.kind { self.locals[local] } else { self.fresh(expr) };
        Operand { reg, clears: is_container(&expr.ty) }
    }

    /// The same for a list, which instructions can also read from a global.
    fn list_operand(&mut self, expr: &Expr, later: &[&Expr]) -> Operand {
        match expr.kind {
            ExprKind::Variable(slot) if self.is_stable(slot, later) => {
                Operand { reg: self.root_of(slot), clears: false }
            }
            _ => self.operand(expr, later),
        }
    }

    pub(super) fn root_of(&self, slot: Slot) -> Root {
        match (self.register_of(slot), slot) {
            (Some(reg), _) => reg,
            (None, Slot::Global(index) | Slot::Local(index)) => index as Root | GLOBAL,
        }
    }

    /// The expression's value in a new register.
    pub(super) fn fresh(&mut self, expr: &Expr) -> Reg {
        let reg = self.allocate();
        self.into(expr, reg);
        reg
    }

    pub(super) fn release(&mut self, operand: Operand, span: Span) {
        if operand.clears {
            self.emit(Instr::Clear { reg: operand.reg }, span);
        }
    }

    /// Evaluates into consecutive new registers, and gives the first with their count.
    fn row(&mut self, exprs: &[Expr]) -> (Reg, u32) {
        let first = self.next;
        exprs.iter().for_each(|expr| _ = self.fresh(expr));
        (first, exprs.len() as u32)
    }

    /// An instruction with one operand.
    fn unary(&mut self, operand: Operand, instr: Instr, span: Span) {
        self.emit(instr, span);
        self.release(operand, span);
    }

    pub(super) fn into(&mut self, expr: &Expr, dst: Reg) {
        self.scoped(|compiler| compiler.evaluate(expr, dst));
    }

    fn evaluate(&mut self, expr: &Expr, dst: Reg) {
        let span = expr.span;
        let instr = match &expr.kind {
            ExprKind::Int(value) if let Some(value) = super::arithmetic::immediate_value(value) => {
                Instr::Int { dst, value }
            }
            ExprKind::Bool(value) => Instr::Bool { dst, value: *value },
            ExprKind::Tuple(items) if items.is_empty() => Instr::Clear { reg: dst },
            ExprKind::Tuple(_) if let Some(variant) = literal(expr) => return self.constant(variant, dst, span),
            ExprKind::Int(_) | ExprKind::Str(_) | ExprKind::None => {
                return self.constant(literal(expr).unwrap_or(Constant::Unit), dst, span);
            }
            ExprKind::Variable(slot) => match self.register_of(*slot) {
                Some(src) => Instr::Copy { dst, src },
                None => Instr::GetGlobal { dst, global: self.root_of(*slot) ^ GLOBAL },
            },
            ExprKind::Consume(local) => Instr::Move { dst, src: self.locals[*local] },
            ExprKind::Generator(index) => {
                Instr::Load { dst, site: self.site(Recipe::Generator(expr.ty.clone(), *index)) }
            }
            ExprKind::Generators(ring) => Instr::Load { dst, site: self.site(Recipe::Generators(ring.clone())) },
            ExprKind::Parameter(var) => {
                Instr::Load { dst, site: self.site(Recipe::Parameter(var.clone(), expr.ty.clone())) }
            }
            ExprKind::Member(ring, index) => Instr::Load { dst, site: self.site(Recipe::Member(ring.clone(), *index)) },
            ExprKind::Element(fields) => {
                let (first, count) = self.row(fields);
                Instr::Element { dst, first, count }
            }
            ExprKind::Try(value) => return self.attempt(value, dst, span),
            ExprKind::Morphism(map) => Instr::Load { dst, site: self.site(Recipe::Morphism((**map).clone())) },
            ExprKind::Tuple(items) => {
                let (first, count) = self.row(items);
                Instr::Tuple { dst, first, count }
            }
            ExprKind::List(items) => return self.list(items, dst, span),
            ExprKind::Field(whole, index) => {
                let whole = self.operand(whole, &[]);
                return self.unary(whole, Instr::Field { dst, src: whole.reg, index: *index as u32 }, span);
            }
            ExprKind::Index(list, index) => return self.index(list, index, dst, span),
            ExprKind::Length(list) => {
                let list = self.list_operand(list, &[]);
                return self.unary(list, Instr::Length { dst, list: list.reg }, span);
            }
            ExprKind::Edit(place, method, operand) => Instr::Move { dst, src: self.edit(place, *method, operand) },
            ExprKind::Convert(inner, coercion) => match &inner.kind {
                ExprKind::Int(value) => {
                    Instr::Load { dst, site: self.site(Recipe::Constant(value.clone(), (**coercion).clone())) }
                }
                _ => {
                    let (src, site) = (self.operand(inner, &[]), self.site(Recipe::Coercion((**coercion).clone())));
                    return self.unary(src, Instr::Convert { dst, src: src.reg, site }, span);
                }
            },
            ExprKind::Chain(first, steps) => return self.chain(first, steps, dst),
            ExprKind::Negate(inner) if expr.ty == Type::Z => {
                Instr::MulImm { dst, a: self.operand(inner, &[]).reg, value: -1 }
            }
            ExprKind::Negate(inner) => {
                Instr::Negate { dst, a: self.operand(inner, &[]).reg, site: self.site(Recipe::Ring(expr.ty.clone())) }
            }
            ExprKind::Not(_) | ExprKind::Logic { .. } | ExprKind::Compare(..) => return self.truth_value(expr, dst),
            ExprKind::Call { function, bindings, args } => {
                let (first, _) = self.row(args);
                self.call(*function, bindings, [dst, first], span)
            }
            ExprKind::CallValue(callee, args) => {
                // A top-level variable may be assigned while the function in it runs.
                let is_local = matches!(callee.kind, ExprKind::Variable(Slot::Local(_)));
                let callee = if is_local {
                    self.operand(callee, &args.iter().collect::<Vec<_>>())
                } else {
                    Operand { reg: self.fresh(callee), clears: true }
                };
                let (first, count) = self.row(args);
                return self.unary(callee, Instr::CallValue { dst, first, count, callee: callee.reg }, span);
            }
            ExprKind::Builtin { routine: Routine::Named(head), args, .. }
                if let (Some(Lowering::Loop(kind)), [list, function]) = (head.lowering, &args[..]) =>
            {
                return self.list_loop(kind, list, function, dst, span);
            }
            ExprKind::Builtin { routine, bindings, args } => {
                let (first, _) = self.row(args);
                self.builtin_call(
                    *routine,
                    bindings,
                    args.iter().map(|arg| arg.ty.clone()).collect(),
                    &expr.ty,
                    first,
                    dst,
                )
            }
            ExprKind::Function(function) => {
                let first = self.next;
                self.hidden_arguments(*function, &Bindings::default(), span);
                Instr::Closure { dst, first, count: self.next - first, function: *function as u32 }
            }
            ExprKind::Lambda(function, copies) => {
                let ((first, _), env) = (self.row(copies), self.env.clone());
                self.lend_variables(function.id, span);
                if let Some((src, _)) = env {
                    let dst = self.allocate();
                    self.emit(Instr::Copy { dst, src }, span);
                }
                self.unit.function(function, false, env.map(|(_, scope)| scope));
                Instr::Closure { dst, first, count: self.next - first, function: function.id as u32 }
            }
            ExprKind::If { branches, otherwise } => {
                return self.choose(branches, otherwise, true, &mut |compiler, value| compiler.into(value, dst));
            }
            ExprKind::Block(statements, value) => {
                return self.block(statements, span, |compiler| compiler.into(value, dst));
            }
        };
        self.emit(instr, span);
    }

    pub(super) fn builtin_call(
        &mut self,
        routine: Routine,
        bindings: &Bindings,
        params: Vec<Type>,
        result: &Type,
        first: Reg,
        dst: Reg,
    ) -> Instr {
        let count = params.len() as u32;
        let site = self.site(Recipe::Call { routine, params, result: result.clone(), bindings: bindings.clone() });
        Instr::CallBuiltin { dst, first, count, site }
    }

    fn list(&mut self, items: &[Expr], dst: Reg, span: Span) {
        if items.len() <= LONGEST_LIST_IN_REGISTERS {
            let (first, count) = self.row(items);
            return self.emit(Instr::List { dst, first, count }, span);
        }
        if let Some(values) = items.iter().map(literal).collect::<Option<Vec<_>>>() {
            return self.constant(Constant::List(values), dst, span);
        }
        let (list, src) = (self.allocate(), self.allocate());
        self.emit(Instr::List { dst: list, first: 0, count: 0 }, span);
        for item in items {
            match &item.kind {
                // A site for each of a million literals would cost more than it saves.
                ExprKind::Convert(inner, coercion) if matches!(inner.kind, ExprKind::Int(_)) => {
                    self.into(inner, src);
                    let site = self.site(Recipe::Coercion((**coercion).clone()));
                    self.emit(Instr::Convert { dst: src, src, site }, item.span);
                }
                _ => self.into(item, src),
            }
            self.emit(Instr::Push { list, src }, item.span);
        }
        self.emit(Instr::Move { dst, src: list }, span);
    }

    fn index(&mut self, list: &Expr, index: &Expr, dst: Reg, span: Span) {
        if let ExprKind::Index(rows, row) = &list.kind {
            let rows = self.list_operand(rows, &[row, index]);
            let (row, column) = (self.operand(row, &[index]).reg, self.operand(index, &[]).reg);
            return self.unary(rows, Instr::IndexTwice { dst, list: rows.reg, row, column }, span);
        }
        let (list, index) = (self.list_operand(list, &[index]), self.operand(index, &[]).reg);
        self.unary(list, Instr::Index { dst, list: list.reg, index }, span);
    }
}
