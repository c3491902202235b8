//! Arithmetic and comparison: the ring in which each operator works.

use super::relate::{coerces, join, quotient_ring};
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::algebra::Category;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Primitive;
use crate::ir::typed::{Action, Expr, ExprKind, Operator, RingOp, Step};
use crate::ir::types::{Layer, Type};
use crate::syntax::ast::{self, BinaryOp, CompareOp};

/// An operand's type and place.
pub type Operand<'t> = (&'t Type, Span);

/// How an operator applies: the types that its operands are coerced to, and the type of its result.
pub struct Plan {
    pub operator: Operator,
    pub left: Type,
    pub right: Type,
    pub result: Type,
}

impl Plan {
    fn within(ty: Type, operator: Operator) -> Self {
        Self { operator, left: ty.clone(), right: ty.clone(), result: ty }
    }
}

/// The n of an exponent written `-n` or `(-n)`.
pub fn negated(exponent: &ast::Expr) -> Option<&ast::Expr> {
    match &exponent.kind {
        ast::ExprKind::Negate(inner) => Some(inner),
        ast::ExprKind::Paren(inner) => negated(inner),
        _ => None,
    }
}

/// `O(…)`, which takes its ring from the terms before it.
fn is_order_term(operand: &ast::Expr) -> bool {
    matches!(&operand.kind, ast::ExprKind::Call(callee, _) if matches!(&callee.kind, ast::ExprKind::Name(name) if name == "O"))
}

fn symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Sub => "-",
        BinaryOp::Mul => "*",
        BinaryOp::Div => "/",
        BinaryOp::Quo => "//",
        BinaryOp::Rem => "%",
        BinaryOp::And => "and",
        BinaryOp::Or => "or",
    }
}

fn on_floats(op: BinaryOp) -> Option<Primitive> {
    match op {
        BinaryOp::Add => Some(Primitive::FloatAdd),
        BinaryOp::Sub => Some(Primitive::FloatSub),
        BinaryOp::Mul => Some(Primitive::FloatMul),
        BinaryOp::Div => Some(Primitive::FloatDiv),
        _ => None,
    }
}

/// An operand that never has a value counts as an integer.
fn solid(ty: &Type) -> Type {
    if *ty == Type::Never { Type::Z } else { ty.decayed() }
}

impl Checker<'_> {
    pub(super) fn chain(&mut self, first: &ast::Expr, links: &[ast::Link], span: Span) -> Checked<Expr> {
        if let Some(op @ (BinaryOp::And | BinaryOp::Or)) = links.first().map(|link| link.op) {
            let operands = std::iter::once(first).chain(links.iter().map(|link| &link.operand));
            let operands = operands.map(|operand| self.expect(operand, &Type::Bool)).collect::<Checked<_>>()?;
            return Ok(Expr::new(ExprKind::Logic { all: op == BinaryOp::And, operands }, Type::Bool, span));
        }
        if let Some(sum) = self.long_sum(first, links, span)? {
            return Ok(sum);
        }
        let first = self.expr(first, &Type::Hole)?;
        links.iter().try_fold(first, |left, link| {
            let hint = if is_order_term(&link.operand) { &left.ty } else { &Type::Hole };
            let right = self.expr(&link.operand, hint)?;
            self.binary(link.op, left, right)
        })
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr) -> Checked<Expr> {
        let plan = self.plan(op, (&left.ty, left.span), (&right.ty, right.span))?;
        self.apply_plan(plan, left, right)
    }

    fn apply_plan(&mut self, plan: Plan, left: Expr, right: Expr) -> Checked<Expr> {
        let span = left.span.to(right.span);
        let action = Action::Binary(plan.operator, self.coerce(right, &plan.right)?);
        Ok(self.coerce(left, &plan.left)?.then(Step { action, ty: plan.result, span }))
    }

    pub(super) fn plan(&self, op: BinaryOp, left: Operand, right: Operand) -> Checked<Plan> {
        if let Some(plan) = self.matrix_plan(op, left, right)? {
            return Ok(plan);
        }
        let common = solid(&self.meet(symbol(op), left, right)?);
        let ring_op = match op {
            BinaryOp::Add if matches!(common, Type::Str | Type::List(_)) => {
                return Ok(Plan::within(common, Operator::Join));
            }
            _ if common == Type::Float
                && let Some(builtin) = on_floats(op) =>
            {
                return Ok(Plan::within(common, Operator::Primitive(builtin)));
            }
            _ if !common.is_ring() => return Err(self.no_operator(symbol(op), &common, left, right)),
            BinaryOp::Add => RingOp::Add,
            BinaryOp::Sub => RingOp::Sub,
            BinaryOp::Div if common == Type::Z => {
                return Ok(Plan { result: Type::Q, ..Plan::within(common, Operator::Ring(RingOp::Ratio)) });
            }
            BinaryOp::Div => return Ok(Plan::within(quotient_ring(&common, right.0), Operator::Ring(RingOp::Div))),
            BinaryOp::Quo | BinaryOp::Rem => {
                require_remainders(symbol(op), &common, left, right)?;
                if op == BinaryOp::Quo { RingOp::Quo } else { RingOp::Rem }
            }
            _ => RingOp::Mul,
        };
        Ok(Plan::within(common, Operator::Ring(ring_op)))
    }

    /// The type in which two operands meet.
    fn meet(&self, symbol: &str, left: Operand, right: Operand) -> Checked<Type> {
        join(left.0, right.0).ok_or_else(|| {
            self.no_common_type(&format!("`{symbol}` cannot mix {} and {}", left.0, right.0), left, right).into()
        })
    }

    fn no_operator(&self, symbol: &str, common: &Type, left: Operand, right: Operand) -> Failure {
        let error = mismatch::labelled(format!("`{symbol}` does not apply to {common}"), left, right);
        match common {
            Type::Var(var) => error.help(format!("give `{0}` a bound: `<{0}: Ring>`", var.name)),
            Type::Optional(_) => error.help("take the values out first, with `if let`, `??` or `unwrap`"),
            Type::List(_) => error.help("work item by item: `[… for v in xs]`"),
            _ => error,
        }
        .into()
    }

    fn matrix_plan(&self, op: BinaryOp, left: Operand, right: Operand) -> Checked<Option<Plan>> {
        let entries = |ty: &Type| match ty.decayed() {
            Type::Matrix(entry) | Type::List(entry) => solid(&entry),
            scalar => solid(&scalar),
        };
        let builtin = match (op, left.0, right.0) {
            (BinaryOp::Add, Type::Matrix(_), Type::Matrix(_)) => Primitive::MatrixAdd,
            (BinaryOp::Sub, Type::Matrix(_), Type::Matrix(_)) => Primitive::MatrixSub,
            (BinaryOp::Mul, Type::Matrix(_), _) | (BinaryOp::Mul, _, Type::Matrix(_)) => Primitive::MatrixMul,
            (BinaryOp::Div, Type::Matrix(_), scalar) if scalar.is_ring() => Primitive::MatrixDiv,
            (_, Type::Matrix(_), _) | (_, _, Type::Matrix(_)) => {
                let error = mismatch::labelled(
                    format!("`{}` does not apply to {} and {}", symbol(op), left.0, right.0),
                    left,
                    right,
                );
                return fail(
                    error.help("a scalar c becomes a matrix as `c*identity(R, n)`, and an inverse is `inv(m)`"),
                );
            }
            _ => return Ok(None),
        };
        let mut ring = self.meet(symbol(op), (&entries(left.0), left.1), (&entries(right.0), right.1))?;
        if op == BinaryOp::Div {
            ring = quotient_ring(&ring, right.0);
        }
        let over_ring = |ty: &Type| match ty.decayed() {
            Type::Matrix(_) => Type::matrix(ring.clone()),
            Type::List(_) => Type::list(ring.clone()),
            _ => ring.clone(),
        };
        let (left, right) = (over_ring(left.0), over_ring(right.0));
        let result =
            [&left, &right].into_iter().find(|ty| matches!(ty, Type::List(_))).cloned().unwrap_or(Type::matrix(ring));
        Ok(Some(Plan { operator: Operator::Primitive(builtin), left, right, result }))
    }

    pub(super) fn negate(&mut self, operand: Expr, span: Span) -> Checked<Expr> {
        let ty = solid(&operand.ty);
        match (&operand.kind, &ty) {
            (ExprKind::Int(value), _) => Ok(Expr::int(-value, span)),
            (_, Type::Float | Type::Matrix(_)) => Ok(Expr::primitive(Primitive::Negate, vec![operand], ty, span)),
            _ if ty.is_ring() => Ok(Expr::new(ExprKind::Negate(Box::new(operand)), ty, span)),
            _ => fail(
                Diagnostic::new(span, format!("`-` does not apply to {ty}"))
                    .label(operand.span, mismatch::this_is(&ty)),
            ),
        }
    }

    pub(super) fn power(&mut self, base: &ast::Expr, exponent: &ast::Expr, span: Span) -> Checked<Expr> {
        let is_reciprocal = negated(exponent).is_some();
        let (base, exponent) = (self.expr(base, &Type::Hole)?, self.expr(exponent, &Type::Hole)?);
        let home = |ring: &Type| if is_reciprocal { quotient_ring(ring, ring) } else { ring.clone() };
        let is_series = |ring: &Type| matches!(ring.layer(), Some(Layer::Series(..) | Layer::Lazy(..)));
        let (operator, left, right) = match (solid(&base.ty), solid(&exponent.ty)) {
            (ring, Type::Z) if ring.is_ring() => (Operator::Ring(RingOp::Pow), home(&ring), Type::Z),
            (Type::Matrix(entry), Type::Z) => {
                (Operator::Primitive(Primitive::MatrixPow), Type::matrix(home(&entry)), Type::Z)
            }
            (ring, Type::Q) if is_series(&ring) => (Operator::Primitive(Primitive::RationalPower), ring, Type::Q),
            (a, b)
                if (a == Type::Float || b == Type::Float) && coerces(&a, &Type::Float) && coerces(&b, &Type::Float) =>
            {
                (Operator::Primitive(Primitive::FloatPow), Type::Float, Type::Float)
            }
            (a, b) => {
                let error = mismatch::labelled(
                    format!("`^` does not apply to {a} and {b}"),
                    (&a, base.span),
                    (&b, exponent.span),
                );
                return fail(match b {
                    Type::Q => {
                        error.help("an exponent is an integer: divide with `//`, or take a root with `sqrt` or `iroot`")
                    }
                    _ if b.is_ring() && a.is_ring() => error.help("an exponent is an integer: convert it with `Z(…)`"),
                    _ => error,
                });
            }
        };
        let power = self.apply_plan(Plan { operator, result: left.clone(), left, right }, base, exponent)?;
        Ok(Expr { span, ..power })
    }

    /// The operands of a comparison, in the type where they meet.
    pub(super) fn compared(&mut self, op: CompareOp, left: &ast::Expr, right: &ast::Expr) -> Checked<(Expr, Expr)> {
        let (left, right) = (self.expr(left, &Type::Hole)?, self.expr(right, &Type::Hole)?);
        let operands = ((&left.ty, left.span), (&right.ty, right.span));
        let common = solid(&self.meet(comparison_symbol(op), operands.0, operands.1)?);
        let error = |message| mismatch::labelled(message, operands.0, operands.1);
        if matches!(op, CompareOp::Eq | CompareOp::Ne) {
            if !common.has_equality() {
                let error = error(format!("{common} has no `==`"));
                return fail(if common.is_ring() {
                    error.help("compare the first terms: `truncate(f, n)`")
                } else {
                    error
                });
            }
        } else if !common.is_comparable() {
            let error = error(format!("{common} is not Ordered, so it has no `{}`", comparison_symbol(op)));
            return fail(match &common {
                Type::Var(var) => error.help(format!("add the bound `Ordered` to `{}`", var.name)),
                _ => error,
            });
        }
        Ok((self.coerce(left, &common)?, self.coerce(right, &common)?))
    }
}

pub fn comparison_symbol(op: CompareOp) -> &'static str {
    match op {
        CompareOp::Eq => "==",
        CompareOp::Ne => "!=",
        CompareOp::Lt => "<",
        CompareOp::Le => "<=",
        CompareOp::Gt => ">",
        CompareOp::Ge => ">=",
    }
}

fn require_remainders(symbol: &str, ring: &Type, left: Operand, right: Operand) -> Checked<()> {
    if ring.is(Category::Field) {
        let error = mismatch::labelled(
            format!("`{symbol}` makes no sense in {ring}: in a Field every division is exact"),
            left,
            right,
        );
        return fail(error.help(match ring {
            Type::Q => "`/` on integers gives a fraction: divide with `//` to stay in Z, or use `floor`",
            _ => "divide with `/`",
        }));
    }
    if ring.is(Category::Euclidean) || ring.as_univariate().is_some() {
        return Ok(());
    }
    let error = mismatch::labelled(
        format!("`{symbol}` needs a Euclidean ring, and {ring} is not known to be one"),
        left,
        right,
    );
    fail(match ring {
        Type::Var(var) => error.help(format!("declare `<{}: Euclidean>`", var.name)),
        _ => error.help("for an exact quotient use `divexact` or `try_div`"),
    })
}
