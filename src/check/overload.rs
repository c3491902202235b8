//! Calls of built-ins: choosing among those of one name.

use std::sync::Arc;

use super::call::{Argument, Callee};
use super::effects::Detached;
use super::infer::{Misfit, Solver};
use super::signature::Signature;
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Action, Expr, ExprKind, Operator, Step};
use crate::ir::types::{Arg, Commas, Layer, Names, Type};
use crate::ir::{Head, Lowering, Routine};
use crate::syntax::ast;

/// An error lists at most this many signatures.
const MOST_LISTED: usize = 8;

type Candidate = (&'static Head, Arc<Signature>);

impl Checker<'_> {
    pub(super) fn is_builtin(&self, name: &str) -> bool {
        self.known.builtins.iter().any(|head| head.name == name)
    }

    fn builtin_signature(&mut self, builtin: &'static Head, span: Span) -> Checked<Arc<Signature>> {
        if let Some(signature) = self.builtin_signatures.get(builtin.signature) {
            return Ok(signature.clone());
        }
        let signature = self.builtin_head(builtin.name, builtin.signature, span, |checker, written| {
            checker.signature(written, builtin.signature.into(), true)
        })?;
        Ok(self.builtin_signatures.entry(builtin.signature).or_insert(Arc::new(signature)).clone())
    }

    /// Parses a signature that is written in Rust, and checks it where no script's name is visible.
    pub(super) fn builtin_head<T>(
        &mut self,
        name: &str,
        text: &str,
        span: Span,
        check: impl FnOnce(&mut Self, &ast::Signature) -> Checked<T>,
    ) -> Checked<T> {
        let notes = self.notes.take();
        let parsed = crate::syntax::parse_signature(text).map_err(|mut errors| Failure::from(errors.remove(0)));
        let checked = parsed.and_then(|parsed| self.apart(|checker| check(checker, &parsed)));
        self.notes = notes;
        checked.map_err(|failure| {
            let reason = if let Failure::New(error) = failure { error.message } else { String::new() };
            Diagnostic::new(span, format!("internal error: the signature `{name}{text}` is faulty: {reason}")).into()
        })
    }

    pub(super) fn builtin_call(
        &mut self,
        name: &str,
        at: Span,
        args: &[ast::Expr],
        hint: &Type,
        span: Span,
    ) -> Checked<Expr> {
        let all = self
            .known
            .builtins
            .iter()
            .filter(|head| head.name == name)
            .map(|builtin| Ok((builtin, self.builtin_signature(builtin, at)?)))
            .collect::<Checked<Vec<Candidate>>>()?;
        let candidates: Vec<_> =
            all.iter().filter(|(_, signature)| signature.params.len() == args.len()).cloned().collect();
        if candidates.is_empty() {
            let error = Diagnostic::new(
                span,
                format!("`{name}` does not take {} argument{}", args.len(), if args.len() == 1 { "" } else { "s" }),
            );
            return fail(error.help(usage(&all)));
        }
        let signatures: Vec<_> = candidates.iter().map(|(_, signature)| &**signature).collect();
        let first_mention = self.frame().mentions.len();
        let mut arguments = self.arguments(args, &signatures)?;
        // A set serves a function that has only a list in its place.
        for (index, argument) in arguments.iter_mut().enumerate() {
            let takes = |kind: fn(&Type) -> bool| signatures.iter().any(|signature| kind(&signature.params[index]));
            if let Argument::Ready(set @ Expr { ty: Type::Set(_), .. }) = argument
                && takes(|param| matches!(param, Type::List(_)))
                && !takes(|param| matches!(param, Type::Set(_)))
            {
                *set = super::loops::items_of(std::mem::replace(set, Expr::unit(span)));
            }
        }
        let (builtin, signature) = match &candidates[..] {
            [only] if all.len() == 1 => only.clone(),
            _ => self.choose(name, &candidates, &all, &arguments, span)?,
        };
        if let Some(notes) = &mut self.notes {
            notes.types.push((at, format!("fn {name}{}", builtin.signature)));
        }
        let (bindings, args, ty) =
            self.apply(&Callee { name, signature: &signature, is_builtin: true, span }, arguments, hint)?;
        if builtin.lowering == Some(Lowering::Parallel) {
            let reachable = self.frame().mentions[first_mention..].to_vec();
            let runs = reachable_from(&args[1], reachable);
            self.detached.push(Detached { span, roots: runs, is_ring: false });
        }
        Ok(match builtin.lowering {
            Some(Lowering::Length) => {
                Expr::new(ExprKind::Length(Box::new(args.into_iter().next().ok_or(Failure::Reported)?)), ty, span)
            }
            Some(Lowering::Ring(op)) => {
                let [left, right] = <[Expr; 2]>::try_from(args).map_err(|_| Failure::Reported)?;
                let action = Action::Binary(Operator::Ring(op), right);
                Expr { span, ..left.then(Step { action, ty, span }) }
            }
            _ => Expr::new(ExprKind::Builtin { routine: Routine::Named(builtin), bindings, args }, ty, span),
        })
    }

    /// The candidate that needs the fewest coercions, and among those the most specific.
    fn choose(
        &self,
        name: &str,
        candidates: &[Candidate],
        all: &[Candidate],
        arguments: &[Argument],
        span: Span,
    ) -> Checked<Candidate> {
        let ready: Vec<_> =
            arguments.iter().enumerate().filter_map(|(index, argument)| Some((index, argument.ready()?))).collect();
        let (mut fitting, mut misfits) = (Vec::new(), Vec::new());
        for candidate @ (_, signature) in candidates {
            let takes_lambdas = |(argument, param): (&Argument, &Type)| {
                argument.ready().is_some()
                    || param.contains(&mut |part| matches!(part, Type::Function(_) | Type::Var(_)))
            };
            if !arguments.iter().zip(&signature.params).all(takes_lambdas) {
                continue;
            }
            let mut solver = Solver::new(signature, true);
            ready.iter().for_each(|(index, value)| solver.observe(*index, &value.ty));
            match solver.solve(ready.len() == arguments.len()) {
                Ok(bindings) => {
                    let cost = |(index, value): &(usize, &Expr)| {
                        coercion_cost(&value.ty, &bindings.apply(&signature.params[*index]))
                    };
                    fitting.push((
                        ready.iter().map(cost).sum::<usize>(),
                        std::cmp::Reverse(specificity(signature)),
                        candidate,
                    ));
                }
                Err(misfit) => misfits.push((misfit, candidate)),
            }
        }
        if let Some((.., best)) = fitting.into_iter().min_by_key(|(cost, specificity, _)| (*cost, *specificity)) {
            return Ok(best.clone());
        }
        let lacks_arguments = |(_, signature): &&Candidate| {
            let fits = |(index, value): &(usize, &Expr)| signature.params[*index] == value.ty;
            signature.params.len() > arguments.len() && ready.len() == arguments.len() && ready.iter().all(fits)
        };
        if let Some((builtin, _)) = all.iter().find(lacks_arguments) {
            let error = Diagnostic::new(span, format!("`{name}` needs another argument here"));
            return fail(error.help(format!("it is `{name}{}`", builtin.signature)));
        }
        // A missed bound or a ring mix-up says more than a list of signatures, unless that bound is one form of many.
        let has_shaped_forms =
            candidates.iter().any(|(_, signature)| signature.params.iter().any(|param| param.layer().is_some()));
        let telling = misfits.into_iter().filter(|(misfit, _)| match misfit {
            Misfit::Bound(_, ty, _) => {
                ty.is_ring() && !(has_shaped_forms && ready.iter().any(|(_, value)| value.ty == *ty))
            }
            Misfit::NoCommonType(_) => true,
            _ => false,
        });
        let depth = |(misfit, (_, signature)): &(Misfit, &Candidate)| match misfit {
            Misfit::Bound(var, ty, _) => (1, ty.tower().count(), var.bounds.strictness()),
            _ => (0, 0, specificity(signature)),
        };
        if let Some((misfit, (_, signature))) = telling.min_by_key(depth) {
            let mut error = self.misfit_error(&Callee { name, signature, is_builtin: true, span }, misfit, arguments);
            error.help.get_or_insert_with(|| usage(all));
            return fail(error);
        }
        let types: Vec<_> = ready.iter().map(|(_, value)| &value.ty).collect();
        let error = Diagnostic::new(span, format!("`{name}` does not apply to {}", Commas(&types))).help(usage(all));
        fail(ready.iter().fold(error, |error, (_, value)| error.label(value.span, mismatch::this_is(&value.ty))))
    }
}

/// The functions that `par_map` runs: its lambda or function if that is plain to see, else all that the call names.
fn reachable_from(function: &Expr, named: Vec<usize>) -> Vec<usize> {
    match &function.kind {
        ExprKind::Lambda(lambda, _) => vec![lambda.id],
        ExprKind::Function(id) => vec![*id],
        _ => named,
    }
}

fn usage(candidates: &[Candidate]) -> String {
    let forms: Vec<_> = candidates
        .iter()
        .take(MOST_LISTED)
        .map(|(builtin, _)| format!("{}{}", builtin.name, builtin.signature))
        .collect();
    format!("its form{}:\n  {}", if forms.len() == 1 { " is" } else { "s are" }, forms.join("\n  "))
}

/// Staying exact is better than becoming a float, and a polynomial is a fraction sooner than a series.
fn coercion_cost(from: &Type, to: &Type) -> usize {
    let outer = |ty: &Type| ty.layer().map(std::mem::discriminant);
    match to.layer() {
        _ if from == to => 0,
        _ if to.contains(&mut |part| *part == Type::Float) => 16,
        _ if outer(from) == outer(to) => 1,
        Some(Layer::Lazy(..)) => 6,
        Some(Layer::Factored(_) | Layer::Counted(_)) => 5,
        Some(Layer::Series(..)) => 4,
        _ => 2,
    }
}

/// Grows with how few calls fit the signature.
fn specificity(signature: &Signature) -> usize {
    /// A constructor says more than any bound.
    const PER_CONSTRUCTOR: usize = 100;
    let mut score = 0;
    for param in &signature.params {
        param.contains(&mut |part| {
            score += match part {
                // `[]` is a list of numbers sooner than of vectors.
                Type::Var(_) | Type::Vector(_) => 0,
                _ if matches!(part.names(), Some(Names::Any(_))) => PER_CONSTRUCTOR - 1,
                _ => PER_CONSTRUCTOR,
            };
            false
        });
    }
    let bounds = signature
        .generics
        .iter()
        .filter(|(_, kind)| matches!(kind, Arg::Type(_)))
        .map(|(var, _)| var.bounds.strictness());
    score * PER_CONSTRUCTOR + bounds.sum::<usize>()
}
