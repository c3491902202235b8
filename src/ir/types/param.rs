//! The values that rings are built from.

use std::sync::Arc;

use super::{Type, Var};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::{Error, Euclidean, Result, Ring};
use crate::ir::rings::prime_of;
use crate::syntax::ast::BinaryOp;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Param {
    Const(Integer),
    /// Known at run time. As the argument of a generic function, it passes on a variable of any kind.
    Var(Var),
    /// The prime of which that run-time number is a power.
    PrimeOf(Arc<Param>),
    /// Arithmetic on integers that are not all constant. `None` is `^`.
    Formula(Option<BinaryOp>, Arc<[Param; 2]>),
    /// A formula that is worked out in this ring. It may divide, and its variables may be elements.
    Element(Arc<(Type, Param)>),
}

impl Param {
    /// Constants are worked out, so that a ring is the same however its numbers were arrived at.
    pub fn formula(op: Option<BinaryOp>, operands: [Self; 2]) -> Self {
        match &operands {
            [Self::Const(a), Self::Const(b)] if let Ok(value) = integer_operation(op, a, b) => Self::Const(value),
            _ => Self::Formula(op, Arc::new(operands)),
        }
    }

    pub fn element(ring: Type, formula: Self) -> Self {
        match formula.within(&ring) {
            constant @ Self::Const(_) => constant,
            formula => Self::Element(Arc::new((ring, formula))),
        }
    }

    /// The same formula, without the mentions of a ring that it is worked out in anyway.
    fn within(&self, ring: &Type) -> Self {
        match self {
            Self::Element(element) if element.0 == *ring => element.1.clone(),
            Self::Formula(op, operands) => Self::Formula(*op, Arc::new(operands.each_ref().map(|it| it.within(ring)))),
            _ => self.clone(),
        }
    }

    pub fn prime_of(order: Self) -> Self {
        match &order {
            Self::Const(order) if let Ok(prime) = prime_of(order) => Self::Const(prime),
            _ => Self::PrimeOf(Arc::new(order)),
        }
    }

    pub fn vars(&self) -> Vec<&Var> {
        match self {
            Self::Const(_) => Vec::new(),
            Self::Var(var) => vec![var],
            Self::PrimeOf(order) => order.vars(),
            Self::Element(element) => element.1.vars(),
            Self::Formula(_, operands) => operands.iter().flat_map(Self::vars).collect(),
        }
    }
}

/// An operator that stays in Z. `None` is `^`.
pub fn integer_operation(op: Option<BinaryOp>, a: &Integer, b: &Integer) -> Result<Integer> {
    match op {
        Some(BinaryOp::Add) => Integers.add(a, b),
        Some(BinaryOp::Sub) => Integers.sub(a, b),
        Some(BinaryOp::Mul) => a.mul(b),
        Some(BinaryOp::Quo) => Integers.quo(a, b),
        Some(BinaryOp::Rem) => Integers.rem(a, b),
        Some(BinaryOp::ShiftLeft | BinaryOp::ShiftRight) if b.is_negative() => {
            Err(Error::invalid("a shift cannot be negative: shift the other way"))
        }
        Some(BinaryOp::ShiftLeft) => a.shl(b.to_u64().unwrap_or(u64::MAX)),
        Some(BinaryOp::ShiftRight) => Ok(a.shr(b.to_u64().unwrap_or(u64::MAX))),
        Some(op @ (BinaryOp::Div | BinaryOp::And | BinaryOp::Or)) => {
            Err(Error::invalid(format!("`{}` gives no integer", op.symbol())))
        }
        None => Integers.pow(a, b),
    }
}
