//! Integer expressions whose value the checker can know: arithmetic on literals, and `let`s of that.

use std::sync::Arc;

use super::Checker;
use super::scope::{Binding, Member};
use crate::algebra::Result;
use crate::algebra::integer::Integer;
use crate::ir::types::{Param, integer_operation};
use crate::syntax::ast::{self, BinaryOp, ExprKind};

/// A larger constant is computed only if a ring needs it.
const EAGER_BITS: u64 = 1 << 12;
/// An expression that would take more postponed steps counts as a run-time value.
const MOST_POSTPONED_STEPS: usize = 1000;

#[derive(Clone, Debug)]
pub enum Constant {
    Known(Integer),
    Postponed(Arc<Operation>),
}

#[derive(Debug)]
pub struct Operation {
    /// `None` is `^`.
    op: Option<BinaryOp>,
    operands: [Constant; 2],
    steps: usize,
}

impl Constant {
    pub fn value(&self) -> Result<Integer> {
        match self {
            Self::Known(value) => Ok(value.clone()),
            Self::Postponed(operation) => operation.value(),
        }
    }

    fn combine(op: Option<BinaryOp>, left: Self, right: Self) -> Option<Self> {
        let is_cheap = match (&left, &right) {
            (Self::Known(a), Self::Known(b)) if op == Some(BinaryOp::ShiftLeft) => {
                b.to_u64().is_some_and(|n| n.saturating_add(a.bits()) <= EAGER_BITS)
            }
            (Self::Known(a), Self::Known(b)) if op.is_some() => a.bits() + b.bits() <= EAGER_BITS,
            (Self::Known(a), Self::Known(b)) => b.to_u64().is_some_and(|n| n.saturating_mul(a.bits()) <= EAGER_BITS),
            _ => false,
        };
        let steps = |constant: &Self| if let Self::Postponed(operation) = constant { operation.steps } else { 0 };
        let operation = Operation { op, steps: 1 + steps(&left) + steps(&right), operands: [left, right] };
        if is_cheap && let Ok(value) = operation.value() {
            return Some(Self::Known(value));
        }
        (operation.steps <= MOST_POSTPONED_STEPS).then(|| Self::Postponed(Arc::new(operation)))
    }
}

impl Operation {
    fn value(&self) -> Result<Integer> {
        integer_operation(self.op, &self.operands[0].value()?, &self.operands[1].value()?)
    }
}

impl Checker<'_> {
    /// The expression as an integer constant, if it is one.
    pub(super) fn constant(&self, expr: &ast::Expr) -> Option<Constant> {
        match &expr.kind {
            ExprKind::Number { digits, radix, decimals: 0 } => Integer::parse(digits, *radix).ok().map(Constant::Known),
            ExprKind::Paren(inner) => self.constant(inner),
            ExprKind::Negate(inner) => {
                Constant::combine(Some(BinaryOp::Sub), Constant::Known(Integer::ZERO), self.constant(inner)?)
            }
            ExprKind::Power(base, exponent) if super::operator::negated(exponent).is_none() => {
                Constant::combine(None, self.constant(base)?, self.constant(exponent)?)
            }
            ExprKind::Chain(first, links) => {
                links.iter().try_fold(self.constant(first)?, |value, link| match link.op {
                    BinaryOp::Div | BinaryOp::And | BinaryOp::Or => None,
                    op => Constant::combine(Some(op), value, self.constant(&link.operand)?),
                })
            }
            _ => match self.peek_path(expr)? {
                Binding::Variable(variable) => variable.constant,
                Binding::Preview(constant) => constant,
                Binding::Member(Member { formula: Some(Param::Const(value)), .. }) => Some(Constant::Known(value)),
                _ => None,
            },
        }
    }
}
