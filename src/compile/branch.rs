//! Conditions, as compare-and-jump.

use super::arithmetic::immediate;
use super::{Compiler, Label};
use crate::diagnostic::Span;
use crate::ir::code::{Constant, Handler, Instr, Recipe, Reg};
use crate::ir::typed::{Condition, Expr, ExprKind};
use crate::ir::types::Type;
use crate::syntax::ast::CompareOp;

impl Compiler<'_, '_> {
    /// Jumps to `label` if the test's value is `when`.
    pub(super) fn jump_when(&mut self, test: &Expr, when: bool, label: Label) {
        self.scoped(|compiler| match &test.kind {
            ExprKind::Bool(value) if *value == when => compiler.jump(label, test.span),
            ExprKind::Bool(_) => {}
            ExprKind::Not(inner) => compiler.jump_when(inner, !when, label),
            // One false operand decides an `and`, one true operand an `or`.
            ExprKind::Logic { all, operands } if *all != when => {
                operands.iter().for_each(|operand| compiler.jump_when(operand, when, label))
            }
            ExprKind::Logic { operands, .. } => {
                let decided = compiler.label();
                for (index, operand) in operands.iter().enumerate() {
                    if index + 1 < operands.len() {
                        compiler.jump_when(operand, !when, decided)
                    } else {
                        compiler.jump_when(operand, when, label)
                    }
                }
                compiler.place(decided);
            }
            ExprKind::Compare(op, left, right) => {
                let instr = compiler.comparison(*op, left, right, when, label);
                compiler.emit(instr, test.span);
            }
            _ => {
                let flag = compiler.operand(test, &[]).reg;
                compiler.emit(Instr::JumpIf { when, flag, to: label.0 }, test.span);
            }
        });
    }

    fn comparison(&mut self, op: CompareOp, left: &Expr, right: &Expr, when: bool, Label(to): Label) -> Instr {
        let a = self.operand(left, &[right]).reg;
        if let Some(value) = immediate(right).filter(|_| left.ty == Type::Z) {
            return match op {
                CompareOp::Eq | CompareOp::Ne => {
                    Instr::JumpEqualImm { when: when == (op == CompareOp::Eq), a, value, to }
                }
                CompareOp::Lt | CompareOp::Ge => {
                    Instr::JumpLessImm { when: when == (op == CompareOp::Lt), a, value, to }
                }
                CompareOp::Le | CompareOp::Gt => {
                    Instr::JumpLessImm { when: when == (op == CompareOp::Le), a, value: value + 1, to }
                }
            };
        }
        let b = self.operand(right, &[]).reg;
        match op {
            _ if left.ty != Type::Z => {
                Instr::JumpCompare { op, when, a, b, site: self.site(Recipe::Type(left.ty.clone())), to }
            }
            CompareOp::Eq | CompareOp::Ne => Instr::JumpEqual { when: when == (op == CompareOp::Eq), a, b, to },
            CompareOp::Lt | CompareOp::Ge => Instr::JumpLess { when: when == (op == CompareOp::Lt), a, b, to },
            CompareOp::Gt | CompareOp::Le => Instr::JumpLess { when: when == (op == CompareOp::Gt), a: b, b: a, to },
        }
    }

    pub(super) fn truth_value(&mut self, test: &Expr, dst: Reg) {
        let (fails, end) = (self.label(), self.label());
        self.jump_when(test, false, fails);
        self.emit(Instr::Bool { dst, value: true }, test.span);
        self.jump(end, test.span);
        self.place(fails);
        self.emit(Instr::Bool { dst, value: false }, test.span);
        self.place(end);
    }

    /// Goes on if the condition holds, with its pattern bound; else jumps to `otherwise`.
    pub(super) fn guard(&mut self, condition: &Condition, otherwise: Label) {
        match condition {
            Condition::Test(test) => self.jump_when(test, false, otherwise),
            Condition::Some(pattern, value) => {
                let optional = self.operand(value, &[]);
                self.emit(Instr::JumpIfNone { optional: optional.reg, to: otherwise.0 }, value.span);
                self.unpack_part(pattern, optional.reg, 0, value.span);
                self.release(optional, value.span);
                self.announce_all(pattern, value.span);
            }
            Condition::Let(pattern, value) => self.let_statement(pattern, value),
            Condition::All(conditions) => conditions.iter().for_each(|condition| self.guard(condition, otherwise)),
        }
    }

    /// `try { value }`. The handler holds labels until the function is finished.
    pub(super) fn attempt(&mut self, value: &Expr, dst: Reg, span: Span) {
        let [start, covered, failed, end] = [(); 4].map(|()| self.label());
        self.place(start);
        let first = self.fresh(value);
        self.emit(Instr::Tuple { dst, first, count: 1 }, span);
        self.place(covered);
        self.jump(end, span);
        self.place(failed);
        self.constant(Constant::None, dst, span);
        self.place(end);
        let [start, covered, target] = [start, covered, failed].map(|Label(index)| index as usize);
        self.output.handlers.push(Handler { covered: start..covered, target, first_temporary: first });
    }

    /// An `if`, with `each` for the value of every branch. Unless the branches `rejoin`, none of them ends.
    pub(super) fn choose(
        &mut self,
        branches: &[(Condition, Expr)],
        otherwise: &Expr,
        rejoin: bool,
        each: &mut dyn FnMut(&mut Self, &Expr),
    ) {
        let end = self.label();
        let mut last_jump = None;
        for (condition, value) in branches {
            let next = self.label();
            self.block(&[], value.span, |compiler| {
                compiler.guard(condition, next);
                each(compiler, value);
            });
            if rejoin {
                last_jump = Some((self.code.len(), next));
                self.jump(end, value.span);
            }
            self.place(next);
        }
        each(self, otherwise);
        // A jump over an empty `else` is dropped.
        if let Some((place, next)) = last_jump.filter(|(place, _)| place + 1 == self.code.len()) {
            self.code.truncate(place);
            self.output.spans.truncate(place);
            self.labels[next.0 as usize..].iter_mut().for_each(|target| *target = place.min(*target));
        }
        self.place(end);
    }
}
