//! The calls that change a variable in place: `push`, `pop`, `insert` and `remove`.

use super::assign::Target;
use super::relate::coerces;
use super::{Checked, Checker, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Change, Expr, ExprKind, Method, Statement};
use crate::ir::types::Type;
use crate::syntax::ast::{self, Ident};

pub const NAMES: [&str; 4] = ["push", "pop", "insert", "remove"];

impl Checker<'_> {
    pub(super) fn method(
        &mut self,
        owner: &ast::Expr,
        method: &Ident,
        args: &[ast::Expr],
        span: Span,
    ) -> Checked<Expr> {
        let name = method.name.as_str();
        // A field of that name comes first.
        let notes = self.notes.take();
        let value = self.expr(owner, &Type::Hole);
        self.notes = notes;
        if self.fields_of(&value?.ty, span)?.iter().any(|(field, _)| field == name) {
            let kind = ast::ExprKind::Field(Box::new(owner.clone()), method.clone());
            let callee = self.expr(&ast::Expr { kind, span: owner.span.to(method.span) }, &Type::Hole)?;
            return self.call_value(callee, args, span);
        }
        let mut target = self.target(owner)?;
        target.place.span = span;
        let (method, operand, result) = match (target.place.ty.clone(), name, args) {
            (Type::List(item), "push", [value]) => {
                let value = self.item_for(&target, value, &item, Type::list)?;
                return Ok(Expr::block(
                    vec![Statement::Assign(target.place, Change::Push, value)],
                    Expr::unit(span),
                    span,
                ));
            }
            (Type::List(item), "pop", []) => (Method::Pop, Expr::unit(span), (*item).clone()),
            (Type::List(item), "insert", [index, value]) => {
                let pair = vec![self.expect(index, &Type::Z)?, self.item_for(&target, value, &item, Type::list)?];
                let ty = Type::Tuple([Type::Z, (*item).clone()].into());
                (Method::Insert, Expr::new(ExprKind::Tuple(pair), ty, span), Type::unit())
            }
            (Type::List(item), "remove", [index]) => (Method::Remove, self.expect(index, &Type::Z)?, (*item).clone()),
            (Type::Set(item), "insert", [value]) => {
                (Method::AddKey, self.item_for(&target, value, &item, Type::set)?, Type::Bool)
            }
            (Type::Set(item), "remove", [value]) => {
                let (value, found) = (self.key(value, &item)?, Type::optional(Type::unit()));
                return Ok(Expr::new(
                    ExprKind::Edit(Box::new(target.place), Method::RemoveKey, Box::new(value)),
                    found,
                    span,
                )
                .holds_a_value());
            }
            (Type::Map(parts), "remove", [key]) => {
                (Method::RemoveKey, self.key(key, &parts[0])?, Type::optional(parts[1].clone()))
            }
            (other, ..) => return fail(misuse(name, &other, owner.span, span)),
        };
        Ok(Expr::new(ExprKind::Edit(Box::new(target.place), method, Box::new(operand)), result, span))
    }

    /// A new item of a container. If that began empty, the next pass gives it the type.
    fn item_for(
        &mut self,
        target: &Target,
        written: &ast::Expr,
        item: &Type,
        container: fn(Type) -> Type,
    ) -> Checked<Expr> {
        let value = self.expr(written, item)?;
        if matches!(target.place.ty, Type::Set(_)) {
            self.require_key(&value.ty, value.span)?;
        }
        if !coerces(&value.ty, item) {
            return Err(self.does_not_fit(target, &container(value.ty.clone()), value.span));
        }
        self.coerce(value, item)
    }

    fn key(&mut self, written: &ast::Expr, ty: &Type) -> Checked<Expr> {
        if *ty == Type::Never { self.expr(written, &Type::Hole) } else { self.expect(written, ty) }
    }
}

fn misuse(name: &str, owner: &Type, at: Span, span: Span) -> Diagnostic {
    let forms = match owner {
        Type::List(_) => {
            "these are written `xs.push(value)`, `xs.pop()`, `xs.insert(index, value)` and `xs.remove(index)`"
        }
        Type::Set(_) => "a set has `s.insert(value)` and `s.remove(value)`",
        Type::Map(_) => "a map has `m[key] = value` and `m.remove(key)`",
        _ => return Diagnostic::new(span, format!("only a list has `{name}`")).label(at, mismatch::this_is(owner)),
    };
    Diagnostic::new(span, forms)
}
