//! The operators of matrices and vectors.

use super::operator::{Operand, Plan, solid};
use super::relate::quotient_ring;
use super::{Checked, Checker, fail, mismatch};
use crate::ir::Primitive;
use crate::ir::typed::Operator;
use crate::ir::types::Type;
use crate::syntax::ast::BinaryOp;

impl Checker<'_> {
    /// How an operator applies, if an operand is a matrix or a vector.
    pub(super) fn linear_plan(&self, op: BinaryOp, left: Operand, right: Operand) -> Checked<Option<Plan>> {
        use {BinaryOp::*, Type::*};
        let is_scalar = |ty: &Type| solid(ty).is_ring();
        let primitive = match (op, left.0, right.0) {
            (Add | Sub, Matrix(_), other) | (Add | Sub, other, Matrix(_))
                if matches!(other, Matrix(_)) || is_scalar(other) =>
            {
                if op == Add {
                    Primitive::MatrixAdd
                } else {
                    Primitive::MatrixSub
                }
            }
            (Mul, Matrix(_), _) | (Mul, _, Matrix(_)) => Primitive::MatrixMul,
            (Div, Matrix(_), scalar) if is_scalar(scalar) => Primitive::MatrixDiv,
            (Add, Vector(_), Vector(_)) => Primitive::VectorAdd,
            (Sub, Vector(_), Vector(_)) => Primitive::VectorSub,
            (Mul, Vector(_), scalar) | (Mul, scalar, Vector(_)) if is_scalar(scalar) => Primitive::VectorMul,
            (Div, Vector(_), scalar) if is_scalar(scalar) => Primitive::VectorDiv,
            (_, Matrix(_) | Vector(_), _) | (_, _, Matrix(_) | Vector(_)) => {
                let error = mismatch::labelled(
                    format!("`{}` does not apply to {} and {}", op.symbol(), left.0, right.0),
                    left,
                    right,
                );
                return fail(match (op, left.0.decayed(), right.0.decayed()) {
                    (Div, _, Matrix(_)) => error.help("an inverse is `inv(m)`"),
                    (Mul, Vector(_), Vector(_)) => error.help("the scalar product is `dot(v, w)`"),
                    (Add | Sub, List(_), Vector(_)) | (Add | Sub, Vector(_), List(_)) => {
                        error.help("to add entries, make the list a vector: `vector(xs)`; to join, make the vector a list: `v[..]`")
                    }
                    (Quo | Rem, ..) => error.help("work entry by entry: `vector([… for c in v])`"),
                    _ => error,
                });
            }
            _ => return Ok(None),
        };
        let entries = |ty: &Type| match ty.as_list() {
            Matrix(entry) | List(entry) => solid(&entry),
            scalar => solid(&scalar),
        };
        let mut ring = self.meet(op.symbol(), (&entries(left.0), left.1), (&entries(right.0), right.1))?;
        if op == Div {
            ring = quotient_ring(&ring, right.0);
        }
        let [left, right] = [left.0, right.0].map(|ty| match ty.decayed() {
            Matrix(_) => Type::matrix(ring.clone()),
            Vector(_) => Type::vector(ring.clone()),
            List(_) => Type::list(ring.clone()),
            _ => ring.clone(),
        });
        let result = [&left, &right]
            .into_iter()
            .find(|ty| matches!(ty, List(_) | Vector(_)))
            .cloned()
            .unwrap_or(Type::matrix(ring));
        Ok(Some(Plan { operator: Operator::Primitive(primitive), left, right, result }))
    }
}
