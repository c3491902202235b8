//! Arithmetic and comparison: the ring in which each operator works.

use super::relate::{coerces, join, quotient_ring};
use super::scope::{Binding, Variable};
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::algebra::Category;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Primitive;
use crate::ir::typed::{Action, Expr, ExprKind, Operator, Pattern, RingOp, Statement, Step};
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
    operand.is_call_of("O")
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
pub fn solid(ty: &Type) -> Type {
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

    pub(super) fn plan(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Checked<Plan> {
        if let Some(plan) = self.own_plan(op.symbol(), left, right)? {
            return Ok(plan);
        }
        if let BinaryOp::ShiftLeft | BinaryOp::ShiftRight = op {
            if solid(left.0) != Type::Z || solid(right.0) != Type::Z {
                let error = mismatch::labelled(format!("`{}` applies to integers", op.symbol()), left, right);
                return fail(if left.0.has_variables() { error.help("write `shift(f, k)`") } else { error });
            }
            let shift = if op == BinaryOp::ShiftLeft { Primitive::ShiftLeft } else { Primitive::ShiftRight };
            return Ok(Plan::within(Type::Z, Operator::Primitive(shift)));
        }
        if let Some(plan) = self.linear_plan(op, left, right)? {
            return Ok(plan);
        }
        let common = solid(&self.meet(op.symbol(), left, right)?);
        let ring_op = match op {
            BinaryOp::Add if matches!(common, Type::Str | Type::List(_)) => {
                return Ok(Plan::within(common, Operator::Join));
            }
            _ if common == Type::Float
                && let Some(builtin) = on_floats(op) =>
            {
                return Ok(Plan::within(common, Operator::Primitive(builtin)));
            }
            _ if !common.is_ring() => return Err(self.no_operator(op.symbol(), &common, left, right)),
            BinaryOp::Add => RingOp::Add,
            BinaryOp::Sub => RingOp::Sub,
            BinaryOp::Div if common == Type::Z => {
                return Ok(Plan { result: Type::Q, ..Plan::within(common, Operator::Ring(RingOp::Ratio)) });
            }
            BinaryOp::Div => return Ok(Plan::within(quotient_ring(&common, right.0), Operator::Ring(RingOp::Div))),
            BinaryOp::Quo | BinaryOp::Rem => {
                require_remainders(op.symbol(), &common, left, right)?;
                if op == BinaryOp::Quo { RingOp::Quo } else { RingOp::Rem }
            }
            _ => RingOp::Mul,
        };
        Ok(Plan::within(common, Operator::Ring(ring_op)))
    }

    /// The type in which two operands meet.
    pub(super) fn meet(&self, symbol: &str, left: Operand, right: Operand) -> Checked<Type> {
        join(left.0, right.0).ok_or_else(|| {
            self.no_common_type(&format!("`{symbol}` cannot mix {} and {}", left.0, right.0), left, right).into()
        })
    }

    fn no_operator(&self, symbol: &str, common: &Type, left: Operand, right: Operand) -> Failure {
        let error = mismatch::labelled(format!("`{symbol}` does not apply to {common}"), left, right);
        match common {
            Type::Var(var) => error.help(format!("give `{0}` a bound: `<{0}: Ring>`", var.name)),
            Type::Optional(_) => error.help("take the values out first, with `if let`, `??` or `unwrap`"),
            Type::List(_) => error.help("work item by item, `[… for v in xs]`, or make vectors: `vector(xs)`"),
            Type::Set(_) => error.help("write `union`, `intersection` or `difference`"),
            _ => error,
        }
        .into()
    }

    pub(super) fn negate(&mut self, operand: Expr, span: Span) -> Checked<Expr> {
        let ty = solid(&operand.ty);
        match (&operand.kind, &ty) {
            (ExprKind::Int(value), _) => Ok(Expr::int(-value, span)),
            (_, Type::Struct(_)) => self.own_negation(operand, span),
            (_, Type::Float | Type::Matrix(_) | Type::Vector(_)) => {
                Ok(Expr::primitive(Primitive::Negate, vec![operand], ty, span))
            }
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
        if let Some(product) = self.power_by_product(&base.ty, &exponent.ty, span)? {
            let ty = base.ty.clone();
            return Ok(Expr::primitive(Primitive::PowerBy, vec![base, exponent, product], ty, span));
        }
        if let Some(plan) = self.own_plan("^", (&base.ty, base.span), (&exponent.ty, exponent.span))? {
            return self.apply_plan(plan, base, exponent);
        }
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

    /// `value in collection`, which is `contains` with its operands evaluated from the left.
    pub(super) fn membership(&mut self, value: &ast::Expr, collection: &ast::Expr, span: Span) -> Checked<Expr> {
        if self.denotes_ring(collection, false) {
            let error = Diagnostic::new(
                collection.span,
                "`in` looks in a list, a range, a set, a map or a string, and this is a type",
            );
            return fail(error.help(format!(
                "to ask whether a value lies in a ring, write `try {{ {}(…) }} != none`",
                self.quote(collection.span)
            )));
        }
        let operands = [self.expr(value, &Type::Hole)?, self.expr(collection, &Type::Hole)?];
        self.with_values(operands, span, |checker, [value, collection]| {
            checker.builtin_call("contains", span, &[collection, value], &Type::Hole, span)
        })
    }

    /// Checks `work` on names that stand for values which have been checked already.
    pub(super) fn with_values<const N: usize>(
        &mut self,
        values: [Expr; N],
        span: Span,
        work: impl FnOnce(&mut Self, [ast::Expr; N]) -> Checked<Expr>,
    ) -> Checked<Expr> {
        self.in_scope(|checker| {
            let mut statements = Vec::new();
            let names = values.map(|value| {
                let ident = ast::Ident { name: format!("operand {}", statements.len()), span: value.span };
                let slot = checker.new_slot(&ident.name, &value.ty, false);
                let (constant, mentions, parameter) = Default::default();
                let variable = Variable { slot, ty: value.ty.clone(), mutable: false, constant, mentions, parameter };
                checker.bind(&ident.name, ident.span, Binding::Variable(variable));
                statements.push(Statement::Let(Pattern::Bind(slot), value));
                ast::Expr { kind: ast::ExprKind::Name(ident.name), span: ident.span }
            });
            let notes = checker.notes.take();
            let result = work(checker, names);
            checker.notes = notes;
            Ok(Expr::block(statements, result?, span))
        })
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
    let divides_coefficients =
        |(base, _): (&Type, _)| base.category() == Some(Category::Euclidean) && coerces(right.0, base);
    if ring.is(Category::Euclidean)
        || ring.as_univariate().is_some()
        || ring.as_poly().is_some_and(divides_coefficients)
    {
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
