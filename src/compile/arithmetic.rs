//! Chains of binary operators. What is known to be in Z gets typed instructions and immediates.

use super::Compiler;
use super::expr::Operand;
use crate::algebra::integer::Integer;
use crate::diagnostic::Span;
use crate::ir::code::{Instr, Recipe, Reg};
use crate::ir::typed::{Action, Expr, ExprKind, Operator, RingOp, Step};
use crate::ir::types::{Bindings, Type};
use crate::ir::{Primitive, Routine};

/// The value as an immediate operand, with room to negate it or add 1.
pub fn immediate_value(value: &Integer) -> Option<i32> {
    i32::try_from(value.to_i64()?).ok().filter(|value| value.unsigned_abs() < i32::MAX.unsigned_abs())
}

pub fn immediate(expr: &Expr) -> Option<i32> {
    if let ExprKind::Int(value) = &expr.kind { immediate_value(value) } else { None }
}

/// `dst = a op value` in Z, if one instruction does that.
fn with_immediate(op: RingOp, dst: Reg, a: Reg, value: i32) -> Option<Instr> {
    let bits = (value > 0 && value.count_ones() == 1).then(|| value.trailing_zeros());
    match op {
        RingOp::Add => Some(Instr::AddImm { dst, a, value }),
        RingOp::Sub => Some(Instr::AddImm { dst, a, value: -value }),
        RingOp::Mul => Some(Instr::MulImm { dst, a, value }),
        RingOp::Quo => bits.map(|bits| Instr::Shift { dst, a, bits }),
        RingOp::Rem => bits.map(|bits| Instr::Mask { dst, a, bits }),
        _ => None,
    }
}

impl Compiler<'_, '_> {
    pub(super) fn chain(&mut self, first: &Expr, steps: &[Step], dst: Reg) {
        let scratch = self.allocate();
        let target = |index: usize| if index + 1 == steps.len() { dst } else { scratch };
        let next_operand = steps
            .first()
            .and_then(|step| if let Action::Binary(_, operand) = &step.action { Some(operand) } else { None });
        let (mut value, mut ty, mut done) = (scratch, &first.ty, 0);
        if let (Some(literal), Some(step), Some(operand)) = (immediate(first), steps.first(), next_operand)
            && let Action::Binary(Operator::Ring(op @ (RingOp::Add | RingOp::Mul)), _) = step.action
        {
            // In Z, `3*n` is `n*3`.
            let a = self.scoped(|compiler| compiler.operand(operand, &[]).reg);
            self.code.extend(with_immediate(op, target(0), a, literal));
            self.output.spans.push(step.span);
            done = 1;
        } else if let Some(reg) = self.variable_register(first, next_operand.as_slice()) {
            value = reg;
        } else {
            self.into(first, scratch);
        }
        for (index, step) in steps.iter().enumerate().skip(done) {
            self.scoped(|compiler| compiler.step(step, target(index), value, ty));
            if value == scratch && target(index) == dst {
                self.release(Operand { reg: scratch, clears: super::is_container(ty) }, step.span);
            }
            (value, ty) = (scratch, &step.ty);
        }
    }

    /// dst = `a`, of type `ty`, taken through the step.
    fn step(&mut self, step: &Step, dst: Reg, a: Reg, ty: &Type) {
        match &step.action {
            Action::Convert(coercion) => {
                let site = self.site(Recipe::Coercion((**coercion).clone()));
                self.emit(Instr::Convert { dst, src: a, site }, step.span);
            }
            Action::Binary(Operator::Ring(op), operand) => self.ring_op(*op, &step.ty, dst, a, operand, step.span),
            Action::Binary(Operator::Join, operand) => {
                let b = self.operand(operand, &[]);
                self.emit(Instr::Join { dst, a, b: b.reg }, step.span);
                self.release(b, step.span);
            }
            Action::Binary(Operator::Function(function, bindings), operand) => {
                let first = self.allocate();
                self.emit(Instr::Copy { dst: first, src: a }, step.span);
                self.fresh(operand);
                let instr = self.call(*function, bindings, [dst, first], step.span);
                self.emit(instr, step.span);
            }
            Action::Binary(Operator::Primitive(Primitive::ShiftLeft), operand)
                if let Some(bits @ 0..31) = immediate(operand) =>
            {
                self.emit(Instr::MulImm { dst, a, value: 1 << bits }, step.span);
            }
            Action::Binary(Operator::Primitive(Primitive::ShiftRight), operand)
                if let Some(bits @ 0..63) = immediate(operand) =>
            {
                self.emit(Instr::Shift { dst, a, bits: bits as u32 }, step.span);
            }
            Action::Binary(Operator::Primitive(primitive), operand) => {
                let first = self.allocate();
                self.emit(Instr::Copy { dst: first, src: a }, step.span);
                self.fresh(operand);
                let instr = self.builtin_call(
                    Routine::Primitive(*primitive),
                    &Bindings::default(),
                    vec![ty.clone(), operand.ty.clone()],
                    &step.ty,
                    first,
                    dst,
                );
                self.emit(instr, step.span);
            }
        }
    }

    /// dst = a op operand, with the result in `ring`.
    pub(super) fn ring_op(&mut self, op: RingOp, ring: &Type, dst: Reg, a: Reg, operand: &Expr, span: Span) {
        let is_z = *ring == Type::Z;
        if let Some(instr) = immediate(operand).filter(|_| is_z).and_then(|value| with_immediate(op, dst, a, value)) {
            return self.emit(instr, span);
        }
        let (op, b) = match op {
            RingOp::Pow if is_z && immediate(operand) == Some(2) => (RingOp::Mul, a),
            _ => (op, self.operand(operand, &[]).reg),
        };
        let mut site = || self.site(Recipe::Ring(ring.clone()));
        let instr = match (op, is_z) {
            (RingOp::Add, true) => Instr::AddInt { dst, a, b },
            (RingOp::Sub, true) => Instr::SubInt { dst, a, b },
            (RingOp::Mul, true) => Instr::MulInt { dst, a, b },
            (RingOp::Quo, true) => Instr::QuoInt { dst, a, b },
            (RingOp::Rem, true) => Instr::RemInt { dst, a, b },
            (RingOp::Add, false) => Instr::Add { dst, a, b, site: site() },
            (RingOp::Sub, false) => Instr::Sub { dst, a, b, site: site() },
            (RingOp::Mul, false) => Instr::Mul { dst, a, b, site: site() },
            _ => Instr::Binary { op, dst, a, b, site: site() },
        };
        self.emit(instr, span);
    }
}
