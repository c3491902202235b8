//! Lambdas, and named functions used as values.

use super::flow::value_span;
use super::relate::coercion;
use super::scope::{Binding, Frame, FrameKind};
use super::{Checked, Checker, Failure, fail};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, ExprKind, FunctionId};
use crate::ir::types::{FunctionType, Type};
use crate::syntax::ast::{self, Ident};

/// The outline of a type: its functions changed, its tuples and lists kept, and `rest` for the rest.
pub fn map_functions(ty: &Type, change: &dyn Fn(&FunctionType) -> Type, rest: &Type) -> Type {
    match ty {
        Type::Function(function) => change(function),
        Type::Tuple(items) => Type::Tuple(items.iter().map(|item| map_functions(item, change, rest)).collect()),
        Type::List(item) => Type::list(map_functions(item, change, rest)),
        _ => rest.clone(),
    }
}

/// A type as a hint for the lambdas inside it: their parameters are given, their results are not.
pub fn without_results(ty: &Type) -> Type {
    map_functions(ty, &|function| Type::function(function.params.clone(), Type::Hole), &Type::Hole)
}

/// Whether a lambda states the types of all its parameters.
pub fn is_annotated(expr: &ast::Expr) -> bool {
    matches!(&expr.kind, ast::ExprKind::Lambda { params, .. } if params.iter().all(|(_, ty)| ty.is_some()))
}

impl Checker<'_> {
    /// Whether an expression holds a function whose parameter types its surroundings must give.
    pub(super) fn needs_context(&self, expr: &ast::Expr) -> bool {
        match (&expr.kind, self.peek_path(expr)) {
            (_, Some(Binding::Function(id))) => {
                self.known.functions[id].signature.as_ref().is_some_and(|head| !head.generics.is_empty())
            }
            (_, Some(Binding::Variant(id, index))) => self.has_fields(id, index),
            (_, Some(binding)) => matches!(binding, Binding::Type(_) | Binding::Struct(_)),
            (ast::ExprKind::Name(name), None) => self.is_builtin(name) || self.denotes_ring(expr, false),
            (ast::ExprKind::Lambda { .. }, _) => true,
            (ast::ExprKind::Paren(inner) | ast::ExprKind::Repeat(inner, _), _) => self.needs_context(inner),
            (ast::ExprKind::Comprehension(item, _), _) => is_lambda_like(item),
            (ast::ExprKind::Tuple(items) | ast::ExprKind::List(items), _) => {
                items.iter().any(|item| self.needs_context(item))
            }
            _ => false,
        }
    }

    pub(super) fn lambda(
        &mut self,
        params: &[(ast::Pattern, Option<ast::Expr>)],
        body: &ast::Expr,
        hint: &Type,
        span: Span,
    ) -> Checked<Expr> {
        let expected = if let Type::Function(expected) = hint { Some(expected) } else { None };
        if let Some(expected) = expected.filter(|expected| expected.params.len() != params.len()) {
            let error = Diagnostic::new(
                span,
                format!("this lambda takes {} arguments, but will be given {}", params.len(), expected.params.len()),
            );
            return fail(if expected.params.len() == 1 {
                error.help("to take a tuple apart, bracket the names: `|(a, b)| …`")
            } else {
                error
            });
        }
        let mut types = Vec::new();
        for (index, (pattern, annotation)) in params.iter().enumerate() {
            types.push(match (annotation, expected.map(|expected| &expected.params[index])) {
                (Some(annotation), _) => self.annotation(annotation)?,
                (None, Some(given)) if !given.has_hole() => given.clone(),
                _ => {
                    let at = super::statement::names_in(pattern).first().map_or(span, |ident| ident.span);
                    return fail(
                        Diagnostic::new(at, "nothing here gives this parameter a type").help("write it: `|a: Z| …`"),
                    );
                }
            });
        }
        let result_hint = expected.map_or(Type::Hole, |expected| expected.result.clone());
        let id = self.new_function("a lambda");
        self.known.functions[id].is_nested = true;
        let (body, frame) = self.in_frame(Frame::new(id, FrameKind::Lambda, result_hint.clone()), |checker| {
            checker.in_scope(|checker| {
                let unpacking = checker.parameters(params.iter().map(|(pattern, _)| Some(pattern)).zip(&types))?;
                let value = if result_hint.is_unit() {
                    checker.procedure_body(body)?
                } else {
                    checker.expr(body, &result_hint)?
                };
                Ok::<_, Failure>(Expr::block(unpacking, value, span))
            })
        });
        let body = body?;
        let exits = frame.returns.iter().map(|(ty, span)| (ty, *span)).chain([(&body.ty, value_span(&body))]);
        exits.clone().try_for_each(|(ty, span)| self.refuse_escape(ty, span))?;
        let result = self.common_type(exits, &result_hint, "the results of this lambda")?;
        let body = self.coerce(body, &result)?;
        let returns =
            frame.returns.iter().map(|(ty, _)| coercion(ty, &result).filter(|map| !map.is_identity())).collect();
        let copies = frame
            .captures
            .iter()
            .map(|(slot, copy)| Expr::new(ExprKind::Variable(*slot), frame.locals[*copy].ty.clone(), span))
            .collect();
        let function = self.finish_function(frame, params.len(), Vec::new(), body, returns);
        self.mention(id, span);
        Ok(Expr::new(ExprKind::Lambda(Box::new(function), copies), Type::function(types, result), span))
    }

    fn procedure_body(&mut self, body: &ast::Expr) -> Checked<Expr> {
        let effect = crate::ir::typed::Statement::Discard(self.discarded(body)?);
        Ok(Expr::block(vec![effect], Expr::unit(body.span), body.span))
    }

    pub(super) fn function_value(&mut self, id: FunctionId, name: &ast::Expr, hint: &Type) -> Checked<Expr> {
        let signature = self.signature_of(id, name.span)?;
        if !signature.generics.is_empty() {
            let says_which = matches!(hint, Type::Function(expected) if !expected.params.iter().any(Type::has_hole));
            let fallback = if says_which { None } else { signature.on_integers() };
            return self.as_lambda(name, fallback.as_ref().unwrap_or(hint));
        }
        self.mention(id, name.span);
        Ok(Expr::new(ExprKind::Function(id), signature.ty(), name.span))
    }

    /// A generic function, a built-in or a conversion as a value: `f` becomes `|a, b| f(a, b)`.
    pub(super) fn as_lambda(&mut self, name: &ast::Expr, hint: &Type) -> Checked<Expr> {
        let span = name.span;
        let expected = match hint {
            Type::Function(expected) if !expected.params.iter().any(Type::has_hole) => expected,
            _ => {
                let name = self.quote(span);
                let error = Diagnostic::new(
                    span,
                    format!("`{name}` is a function for many types, and nothing here says which"),
                );
                return fail(
                    error.help(format!("call it, as in `{name}(…)`, or wrap it in a lambda: `|a: Z| {name}(a)`")),
                );
            }
        };
        self.lambda_of(expected.params.len(), hint, span, |args| ast::ExprKind::Call(Box::new(name.clone()), args))
    }

    /// A lambda of type `hint` whose body is made of its `count` parameters.
    pub(super) fn lambda_of(
        &mut self,
        count: usize,
        hint: &Type,
        span: Span,
        body: impl FnOnce(Vec<ast::Expr>) -> ast::ExprKind,
    ) -> Checked<Expr> {
        let names: Vec<_> = (0..count).map(|index| format!("argument {index}")).collect();
        let params: Vec<_> =
            names.iter().map(|name| (ast::Pattern::Name(Ident { name: name.clone(), span }), None)).collect();
        let args = names.into_iter().map(|name| ast::Expr { kind: ast::ExprKind::Name(name), span }).collect();
        self.lambda(&params, &ast::Expr { kind: body(args), span }, hint, span)
    }
}

/// Whether a comprehension's item, whose names are not in scope yet, holds a lambda.
fn is_lambda_like(item: &ast::Expr) -> bool {
    match &item.kind {
        ast::ExprKind::Lambda { .. } => true,
        ast::ExprKind::Paren(inner) => is_lambda_like(inner),
        ast::ExprKind::Tuple(items) => items.iter().any(is_lambda_like),
        _ => false,
    }
}
