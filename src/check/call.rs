//! Calls: of functions, structs, conversions and values.

use std::sync::Arc;

use super::expr::{converted, refuse_huge};
use super::infer::{Misfit, Solver};
use super::relate::conversion;
use super::scope::Binding;
use super::signature::Signature;
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::algebra::Category;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, ExprKind, FunctionId};
use crate::ir::types::{Bindings, Special, Type};
use crate::syntax::ast::{self, Ident};

/// An argument. One that holds a lambda waits until the others have given its parameters their types.
pub enum Argument<'e> {
    Ready(Expr),
    Waiting(&'e ast::Expr),
}

impl Argument<'_> {
    pub fn ready(&self) -> Option<&Expr> {
        if let Self::Ready(value) = self { Some(value) } else { None }
    }

    fn span(&self) -> Span {
        match self {
            Self::Ready(value) => value.span,
            Self::Waiting(written) => written.span,
        }
    }
}

pub struct Callee<'c> {
    pub name: &'c str,
    pub signature: &'c Signature,
    pub is_builtin: bool,
    /// The whole call.
    pub span: Span,
}

impl Checker<'_> {
    pub(super) fn call(&mut self, callee: &ast::Expr, args: &[ast::Expr], hint: &Type, span: Span) -> Checked<Expr> {
        let found = self.lookup_path(callee)?;
        match (found.as_ref().map(|found| &found.binding), &callee.kind) {
            (Some(Binding::Function(id)), _) => {
                let (name, signature) = (self.known.functions[*id].name.clone(), self.signature_of(*id, callee.span)?);
                let (bindings, args, ty) = self.call_signature(
                    &Callee { name: &name, signature: &signature, is_builtin: false, span },
                    args,
                    hint,
                )?;
                self.mention(*id, span);
                Ok(Expr::new(ExprKind::Call { function: *id, bindings, args }, ty, span))
            }
            (Some(Binding::Struct(id)), _) => self.construct(*id, None, args, hint, span),
            (Some(Binding::Variant(id, index)), _) => self.construct(*id, Some(*index), args, hint, span),
            (Some(Binding::Constructor(_)), _) => Err(self.ring_as_value(span)),
            _ if self.denotes_ring(callee, false) => self.convert(callee, args, span),
            (None, ast::ExprKind::Name(name)) if name != "I" && name != "none" => {
                match self.intrinsic(name, args, hint, span) {
                    Some(call) => call,
                    None if self.is_builtin(name) => self.builtin_call(name, callee.span, args, hint, span),
                    None if name == "Cost" => self.construct(0, None, args, hint, span),
                    None if name == "Float" || name == "Str" => {
                        self.builtin_call(&name.to_lowercase(), callee.span, args, hint, span)
                    }
                    None if super::resolve::is_type_name(name) => Err(self.ring_as_value(span)),
                    None => Err(self.unknown_name(&Ident { name: name.clone(), span: callee.span })),
                }
            }
            (None, ast::ExprKind::Field(owner, method)) if super::method::NAMES.contains(&method.name.as_str()) => {
                self.method(owner, method, args, span)
            }
            // No number can be called, so here `Q(x)` is the ring, even where x is a value.
            (None, ast::ExprKind::Call(inner, _)) if self.denotes_ring(callee, true) && !self.has_variables(inner) => {
                self.convert(callee, args, span)
            }
            _ => {
                let value = self.expr(callee, &Type::Hole)?;
                self.warn_of_missing_star(callee, args, span);
                self.call_value(value, args, span)
            }
        }
    }

    fn has_variables(&mut self, ring: &ast::Expr) -> bool {
        self.annotation(ring).is_ok_and(|ring| ring.tower().any(Type::has_variables))
    }

    pub(super) fn signature_of(&self, id: FunctionId, span: Span) -> Checked<Arc<Signature>> {
        let function = &self.known.functions[id];
        match &function.signature {
            _ if function.broken => Err(Failure::Reported),
            Some(signature) => Ok(signature.clone()),
            None => {
                let error = Diagnostic::new(span, format!("the signature of `{}` is not known yet", function.name));
                fail(error.help(
                    "it names a ring that is declared further down, or has an error: call it after its declaration",
                ))
            }
        }
    }

    /// `NAME(value)`
    fn convert(&mut self, ring: &ast::Expr, args: &[ast::Expr], span: Span) -> Checked<Expr> {
        let to = self.annotation(ring)?;
        let fields = if to.is_ring() { self.fields_of(&to, span)? } else { Vec::new() };
        let is_self = matches!(&ring.kind, ast::ExprKind::Name(name) if name == "Self");
        if !fields.is_empty() && (args.len() != 1 || (is_self && fields.len() == 1)) {
            let (name, signature) = (self.quote(ring.span), super::structure::fields_signature(&[], fields, to));
            let callee = Callee { name: &name, signature: &signature, is_builtin: false, span };
            let (_, fields, ty) = self.call_signature(&callee, args, &Type::Hole)?;
            return Ok(Expr::new(ExprKind::Element(fields), ty, span));
        }
        if let Type::Struct(structure) = &to {
            return self.construct(structure.id, None, args, &to, span);
        }
        let [written] = args else {
            let error = Diagnostic::new(span, format!("a conversion to {to} takes one value"));
            return fail(if to.names().is_some() {
                error.help("coefficients go in a list, lowest first: `P([c0, c1, …])`")
            } else {
                error
            });
        };
        let value = self.expr(written, &Type::Hole)?;
        let Some(map) = conversion(&value.ty, &to) else {
            let error = Diagnostic::new(span, format!("cannot convert {} to {to}", value.ty))
                .label(value.span, mismatch::this_is(&value.ty));
            return fail(match (&value.ty, self.conversion_advice(&value.ty, &to)) {
                (Type::Str, _) => error.help(format!("read text with `parse({}, text)`", self.quote(ring.span))),
                (_, Some(advice)) => error.help(advice),
                (from, None)
                    if from.is_ring()
                        && let Some((field, _)) = self.fields_of(from, span)?.first() =>
                {
                    error.help(format!("read the element's fields, as in `u.{field}`"))
                }
                (_, None) if fields.len() == 1 => {
                    error.help("outside its body, a ring of one field takes only what its `from` does")
                }
                (from, None) if from.tower().any(|ring| ring.modulus().is_some() || ring.is(Category::FiniteField)) => {
                    error.help("lift to the integers first, as in `Z(a)`")
                }
                _ => error,
            });
        };
        Ok(converted(Expr { span, ..value }, map, &to))
    }

    pub(super) fn call_value(&mut self, callee: Expr, args: &[ast::Expr], span: Span) -> Checked<Expr> {
        let Type::Function(function) = callee.ty.clone() else { return self.evaluation(callee, args, span) };
        let mut signature = Signature::new(&[], function.params.clone(), function.result.clone());
        signature.text = format!(": {}", callee.ty);
        let name = self.quote(callee.span);
        let (_, args, ty) = self.call_signature(
            &Callee { name: &name, signature: &signature, is_builtin: false, span },
            args,
            &Type::Hole,
        )?;
        Ok(Expr::new(ExprKind::CallValue(Box::new(callee), args), ty, span))
    }

    pub(super) fn call_signature(
        &mut self,
        callee: &Callee,
        args: &[ast::Expr],
        hint: &Type,
    ) -> Checked<(Bindings, Vec<Expr>, Type)> {
        let Callee { name, signature, span, .. } = callee;
        let count = signature.params.len();
        if args.len() != count {
            let message = format!(
                "`{name}` takes {count} argument{}, but is given {}",
                if count == 1 { "" } else { "s" },
                args.len()
            );
            return fail(Diagnostic::new(*span, message).help(format!("it is `{name}{}`", signature.text)));
        }
        let arguments = self.arguments(args, &[signature])?;
        self.apply(callee, arguments, hint)
    }

    /// Checks the arguments that need no context, once for all candidate signatures.
    pub(super) fn arguments<'e>(
        &mut self,
        args: &'e [ast::Expr],
        signatures: &[&Signature],
    ) -> Checked<Vec<Argument<'e>>> {
        let argument = |(index, arg): (usize, &'e ast::Expr)| {
            let takes_ring = signatures.iter().any(|signature| matches!(signature.params[index], Type::RingName(_)));
            if takes_ring && self.denotes_ring(arg, true) {
                return self.ring_name(arg).map(Argument::Ready);
            }
            if self.needs_context(arg) {
                return Ok(Argument::Waiting(arg));
            }
            let hint = match signatures {
                [only]
                    if only.params[index]
                        .find_var(&|var| only.generics.iter().any(|(unknown, _)| unknown == var))
                        .is_none() =>
                {
                    &only.params[index]
                }
                _ => &Type::Hole,
            };
            self.expr(arg, hint).map(Argument::Ready)
        };
        args.iter().enumerate().map(argument).collect()
    }

    /// Infers the callee's unknowns, and coerces the arguments. Gives the result's type too.
    pub(super) fn apply(
        &mut self,
        callee: &Callee,
        mut arguments: Vec<Argument>,
        hint: &Type,
    ) -> Checked<(Bindings, Vec<Expr>, Type)> {
        let signature = callee.signature;
        let mut solver = Solver::new(signature, callee.is_builtin);
        for (index, value) in
            arguments.iter().enumerate().filter_map(|(index, argument)| Some((index, argument.ready()?)))
        {
            solver.observe(index, &value.ty);
        }
        solver.expect_result(&signature.result, hint);
        let waiting = arguments.iter().enumerate().filter_map(|(index, argument)| match argument {
            Argument::Waiting(written) => Some((index, *written)),
            Argument::Ready(_) => None,
        });
        let mut waiting: Vec<_> = waiting.collect();
        waiting.sort_by_key(|(_, written)| !super::lambda::is_annotated(written));
        for (index, written) in waiting {
            let value = self.waiting_argument(callee, &mut solver, &arguments, index, written)?;
            solver.observe(index, &value.ty);
            arguments[index] = Argument::Ready(value);
        }
        let bindings = solver.solve(true).map_err(|misfit| self.misfit_error(callee, misfit, &arguments))?;
        let result = bindings.apply(&signature.result);
        if !bindings.0.is_empty() {
            refuse_huge(&result, callee.span)?;
            if let Some(generator) = result.repeated_generator() {
                return fail(Diagnostic::new(
                    callee.span,
                    format!("the result would be in {result}, where the name `{generator}` occurs twice"),
                ));
            }
        }
        let values = arguments.into_iter().zip(&signature.params).filter_map(|(argument, param)| match argument {
            Argument::Ready(value) => Some(self.coerce(value, &bindings.apply(param))),
            Argument::Waiting(_) => None,
        });
        let values = values.collect::<Checked<_>>()?;
        Ok((bindings, values, result))
    }

    /// Checks an argument that holds lambdas; once more if their results widen their own parameters, as in a fold from 0.
    fn waiting_argument(
        &mut self,
        callee: &Callee,
        solver: &mut Solver,
        arguments: &[Argument],
        index: usize,
        written: &ast::Expr,
    ) -> Checked<Expr> {
        let hint = solver.hint(index).map_err(|misfit| self.misfit_error(callee, misfit, arguments))?;
        let value = self.expr(written, &hint).map_err(|failure| match solver.solve(false) {
            // The lambda lacks its types because another argument is wrong.
            Err(misfit) => self.misfit_error(callee, misfit, arguments).into(),
            Ok(_) => failure,
        })?;
        solver.observe_results(index, &value.ty);
        let params = super::lambda::without_results;
        match solver.hint(index) {
            Ok(wider) if params(&wider) != params(&hint) && !super::lambda::is_annotated(written) => {
                self.expr(written, &wider)
            }
            _ => Ok(value),
        }
    }

    pub(super) fn misfit_error(&self, callee: &Callee, misfit: Misfit, arguments: &[Argument]) -> Diagnostic {
        let Callee { name, signature, span, .. } = *callee;
        let head = format!("it is `{name}{}`", signature.text);
        match misfit {
            Misfit::NoCommonType([(first, a), (second, b)]) => self.no_common_type(
                &format!("`{name}` cannot mix {a} and {b}"),
                (&a, arguments[first].span()),
                (&b, arguments[second].span()),
            ),
            Misfit::Undetermined(var) => {
                Diagnostic::new(span, format!("no argument tells `{name}` what `{}` is", var.name)).help(head)
            }
            Misfit::Argument(index, expected) => {
                let Some(value) = arguments[index].ready() else { return Diagnostic::new(span, head) };
                if let Some(generator) = expected.repeated_generator() {
                    let message =
                        format!("`{name}` would have `{generator}` both as its variable and in its coefficients");
                    let labelled = arguments.iter().filter_map(Argument::ready);
                    let error = Diagnostic::new(span, message).help(head);
                    return labelled.fold(error, |error, value| error.label(value.span, mismatch::this_is(&value.ty)));
                }
                let mut error = self.wrong_type(value, &expected);
                error.message = format!("`{name}` expects {expected} here, but is given {}", value.ty);
                error.help.get_or_insert(head);
                error
            }
            Misfit::Bound(var, ty, missed) => {
                let users = arguments
                    .iter()
                    .zip(&signature.params)
                    .filter(|(_, param)| param.find_var(&|other| *other == var).is_some());
                let error = if var.bounds.special.contains(&Special::NotField) && ty.is(Category::Field) {
                    let error = Diagnostic::new(
                        span,
                        format!("`{name}` makes no sense in {ty}: in a Field every division is exact"),
                    );
                    if ty == Type::Q {
                        error.help("`/` on integers gives a fraction: divide with `//` to stay in Z")
                    } else {
                        error
                    }
                } else {
                    let error = Diagnostic::new(span, format!("{ty} is not {missed}, which `{name}` needs"));
                    match &ty {
                        Type::Var(given) => error.help(format!("give `{}` a stronger bound", given.name)),
                        _ if var.bounds.category >= Some(Category::Euclidean)
                            && ty.is(Category::GcdDomain)
                            && var.bounds.special.is_empty() =>
                        {
                            let wider = ty.as_poly().filter(|_| var.bounds.category == Some(Category::Euclidean));
                            let wider =
                                wider.map_or_else(|| ty.frac(), |(base, names)| Type::poly(base.frac(), names.clone()));
                            if var.bounds.missed_by(&wider).is_none() {
                                error.help(format!("{wider} is: convert the arguments first"))
                            } else {
                                error
                            }
                        }
                        _ => error,
                    }
                };
                users
                    .filter_map(|(argument, _)| argument.ready())
                    .fold(error, |error, value| error.label(value.span, mismatch::this_is(&value.ty)))
            }
        }
    }
}
