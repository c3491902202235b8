//! The built-ins that no signature describes: `print`, `assert` and `some`.

use super::operator::comparison_symbol;
use super::typed::{Condition, Expr, ExprKind, Pattern, Slot, Statement};
use super::types::Type;
use super::{Checked, Checker};
use crate::diagnostic::Span;
use crate::prelude::operators;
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
                values.map(|values| Expr::builtin(&operators::PRINT, values, Type::unit(), span))
            }
            ("str", [value]) => {
                self.printable(value).map(|value| Expr::builtin(&operators::INTERPOLATE, vec![value], Type::Str, span))
            }
            ("assert", [test, message @ ..]) if message.len() <= 1 => self.assertion(test, message.first(), span),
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

    /// The message is built only on failure. A comparison's sides are kept to be shown.
    fn assertion(&mut self, mut test: &ast::Expr, message: Option<&ast::Expr>, span: Span) -> Checked<Expr> {
        while let ast::ExprKind::Paren(inner) = &test.kind {
            test = inner;
        }
        let (mut statements, mut args) = (Vec::new(), Vec::new());
        let holds = if let ast::ExprKind::Compare(op, left, right) = &test.kind {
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
        let failure = Expr::builtin(&operators::ASSERTION_FAILED, args, Type::unit(), span);
        Ok(Expr::block(statements, Expr::branch(Condition::Test(holds), Expr::unit(span), failure, span), span))
    }
}
