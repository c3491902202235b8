//! The built-ins that no signature describes: `print`, `assert`, `some`, and `O` of a number.

use super::operator::comparison_symbol;
use super::scope::Binding;
use super::{Checked, Checker, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Primitive;
use crate::ir::typed::{Condition, Expr, ExprKind, Pattern, Slot, Statement};
use crate::ir::types::{Layer, Type};
use crate::syntax::ast;

impl Checker<'_> {
    /// `None` leaves the call to the ordinary built-ins.
    pub(super) fn intrinsic(
        &mut self,
        name: &str,
        args: &[ast::Expr],
        hint: &Type,
        span: Span,
    ) -> Option<Checked<Expr>> {
        Some(match (name, args) {
            ("print", _) => {
                let values = args.iter().map(|arg| self.printable(arg)).collect::<Checked<_>>();
                values.map(|values| Expr::primitive(Primitive::Print, values, Type::unit(), span))
            }
            ("str", [value]) => {
                self.printable(value).map(|value| Expr::primitive(Primitive::Interpolate, vec![value], Type::Str, span))
            }
            ("assert", [test, message @ ..]) if message.len() <= 1 => self.assertion(test, message.first(), span),
            ("parse", [ty, text]) if self.is_prelude_name(ty, "Float") => self
                .expect(text, &Type::Str)
                .map(|text| Expr::primitive(Primitive::ParseFloat, vec![text], Type::Float, span)),
            ("O", [bound]) if self.is_number(bound) => self.order_term(bound, hint, span),
            ("some", [value]) => {
                let value = self.expr(value, if let Type::Optional(item) = hint { item } else { &Type::Hole });
                value.map(|value| Expr {
                    ty: Type::optional(value.ty.clone()),
                    kind: ExprKind::Tuple(vec![value]),
                    span,
                })
            }
            _ => return None,
        })
    }

    /// Whether this is `1`, `5`, `p^k` or `5^-2`, which says nothing of the ring that its `O` is in.
    fn is_number(&self, bound: &ast::Expr) -> bool {
        match (&bound.kind, self.peek_path(bound)) {
            (ast::ExprKind::Power(base, _), _) => self.is_number(base),
            (_, Some(Binding::Variable(variable))) => variable.ty == Type::Z,
            (kind, _) => matches!(kind, ast::ExprKind::Number { decimals: 0, .. }),
        }
    }

    /// `O(1)` or `O(p^k)`, in the series or p-adic ring that is expected, or else in the one declared last.
    fn order_term(&mut self, bound: &ast::Expr, hint: &Type, span: Span) -> Checked<Expr> {
        let is_one = matches!(&bound.kind, ast::ExprKind::Number { digits, .. } if digits == "1");
        let fitting = |ring: &Type| {
            let fits = |layer: &&Type| match layer.layer() {
                Some(Layer::Series(..)) => is_one,
                Some(Layer::Padic { .. }) => !is_one,
                _ => false,
            };
            ring.tower().find(fits).cloned()
        };
        let Some(ring) = fitting(hint).or_else(|| self.latest_ring(fitting)) else {
            let error = Diagnostic::new(span, "nothing here says which ring this `O` is in");
            return fail(
                error.help("`O(x^k)` and `O(1)` belong to a ring of series, `O(p^k)` to `Qp(p, n)`: declare one"),
            );
        };
        let (base, exponent) = match &bound.kind {
            ast::ExprKind::Power(base, exponent) => (self.expect(base, &Type::Z)?, self.expect(exponent, &Type::Z)?),
            _ => (self.expect(bound, &Type::Z)?, Expr::int(i32::from(!is_one), span)),
        };
        Ok(Expr::primitive(Primitive::OrderTerm, vec![base, exponent], ring, span))
    }

    /// The message is built only on failure. A comparison's sides are kept to be shown.
    fn assertion(&mut self, mut test: &ast::Expr, message: Option<&ast::Expr>, span: Span) -> Checked<Expr> {
        while let ast::ExprKind::Paren(inner) = &test.kind {
            test = inner;
        }
        let (mut statements, mut args) = (Vec::new(), Vec::new());
        // The standard library's comparison would mean nothing at the user's call.
        let shows_sides = message.is_none() || !crate::stdlib::holds(self.sources.get(span.file));
        let holds = if let (ast::ExprKind::Compare(op, left, right), true) = (&test.kind, shows_sides) {
            let sides = <[Expr; 2]>::from(self.compared(*op, left, right)?).map(|side| {
                let slot = Slot::Local(self.temporary(side.ty.clone()));
                let [shown, compared] =
                    [(); 2].map(|()| Expr::new(ExprKind::Variable(slot), side.ty.clone(), side.span));
                statements.push(Statement::Let(Pattern::Bind(slot), side));
                args.push(shown);
                Box::new(compared)
            });
            args.push(Expr::text(comparison_symbol(*op), span));
            let [left, right] = sides;
            Expr::new(ExprKind::Compare(*op, left, right), Type::Bool, test.span)
        } else {
            self.expect(test, &Type::Bool)?
        };
        args.insert(0, message.map_or(Ok(Expr::text("", span)), |message| self.expect(message, &Type::Str))?);
        let failure = Expr::primitive(Primitive::AssertionFailed, args, Type::unit(), span);
        Ok(Expr::block(statements, Expr::branch(Condition::Test(holds), Expr::unit(span), failure, span), span))
    }
}
