//! Blocks, branches and the ways out of them.

use super::relate::{coerces, join};
use super::scope::{Binding, FrameKind};
use super::statement::{Declaring, names_in};
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Condition, Expr, ExprKind, LocalId, Pattern, Slot, Statement};
use crate::ir::types::Type;
use crate::syntax::ast;

/// What becomes of a block's last expression.
#[derive(Clone, Copy)]
pub enum Want<'t> {
    Nothing,
    /// Its value will be coerced to this type, where that has no hole.
    Value(&'t Type),
}

/// Whether control never gets past the statement.
pub fn diverges(statement: &Statement) -> bool {
    match statement {
        Statement::Break | Statement::Continue | Statement::Return(..) => true,
        Statement::Discard(expr) => expr.ty == Type::Never,
        _ => false,
    }
}

impl Checker<'_> {
    pub(super) fn block(&mut self, block: &ast::Block, want: Want) -> Checked<Expr> {
        let value = self.in_scope(|checker| checker.statements(block, want))?;
        self.refuse_escape(&value.ty, block.statements.last().map_or(block.span, |last| last.span))?;
        Ok(value)
    }

    /// Fails if a value would outlive the block that declares its ring.
    pub(super) fn refuse_escape(&self, ty: &Type, span: Span) -> Checked<()> {
        let Some(var) = self.escaped_var(ty) else { return Ok(()) };
        let error = Diagnostic::new(span, "an element cannot leave the block that declares its run-time ring");
        let error =
            error.label(span, mismatch::this_is(ty)).label(var.span, "this may differ each time the block runs");
        fail(error.help("convert it to a ring that exists outside, as in `Z(a)`"))
    }

    /// Checks a condition, and declares its pattern in the current scope.
    fn condition(&mut self, condition: &ast::Condition) -> Checked<Condition> {
        match condition {
            ast::Condition::Test(test) => self.expect(test, &Type::Bool).map(Condition::Test),
            ast::Condition::Let(pattern, written) if self.may_fail(pattern) => {
                self.pattern_condition(pattern, written).inspect_err(|_| self.poison(pattern))
            }
            ast::Condition::Let(pattern, written) => {
                let outcome = self.optional(written, "`if let`").and_then(|(value, item)| {
                    Ok(Condition::Some(self.pattern(pattern, &item, &Declaring::default())?, value))
                });
                outcome.inspect_err(|_| self.poison(pattern))
            }
        }
    }

    pub(super) fn poison(&mut self, pattern: &ast::Pattern) {
        for ident in names_in(pattern) {
            self.bind(&ident.name, ident.span, Binding::Poisoned);
        }
    }

    /// An optional value, with the type inside it.
    fn optional(&mut self, written: &ast::Expr, user: &str) -> Checked<(Expr, Type)> {
        let value = self.expr(written, &Type::Hole)?;
        let item = match &value.ty {
            Type::Optional(item) => (**item).clone(),
            Type::Never => Type::Never,
            other => {
                let error = Diagnostic::new(value.span, format!("{user} needs an optional value"));
                return fail(error.label(value.span, mismatch::this_is(other)));
            }
        };
        Ok((value, item))
    }

    /// A condition and the block that it guards. The block is checked even if the condition fails.
    pub(super) fn guarded<T>(
        &mut self,
        condition: &ast::Condition,
        body: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(Condition, T)> {
        self.in_scope(|checker| {
            let condition = checker.condition(condition);
            let condition = checker.recover(condition);
            let body = body(checker)?;
            Ok((condition.ok_or(Failure::Reported)?, body))
        })
    }

    pub(super) fn if_expr(
        &mut self,
        branches: &[(ast::Condition, ast::Block)],
        otherwise: Option<&ast::Block>,
        want: Want,
        span: Span,
    ) -> Checked<Expr> {
        if let (None, Want::Value(hint)) = (otherwise, want)
            && !hint.has_hole()
            && !hint.is_unit()
        {
            return fail(Diagnostic::new(span, format!("this `if` must give {hint}, so it needs an `else`")));
        }
        let want = if otherwise.is_some() { want } else { Want::Nothing };
        let mut checked = Vec::new();
        for (condition, body) in branches {
            let branch = self.guarded(condition, |checker| checker.block(body, want));
            let branch =
                branch.and_then(|branch| self.refuse_escape(&branch.1.ty, value_span(&branch.1)).map(|()| branch));
            checked.push(self.recover(branch));
        }
        let last = otherwise.map_or(Ok(Expr::unit(span)), |block| self.block(block, want))?;
        let (conditions, mut values): (Vec<_>, Vec<_>) =
            checked.into_iter().collect::<Option<Vec<_>>>().ok_or(Failure::Reported)?.into_iter().unzip();
        values.push(last);
        let hint = if let Want::Value(hint) = want { hint } else { &Type::Hole };
        let (mut values, ty) = self.unify(values, hint, "the branches of this `if`")?;
        let otherwise = Box::new(values.pop().ok_or(Failure::Reported)?);
        Ok(Expr::new(ExprKind::If { branches: conditions.into_iter().zip(values).collect(), otherwise }, ty, span))
    }

    /// Coerces values to one type: the expected one if they all fit it, else the one where they meet.
    pub(super) fn unify(&mut self, values: Vec<Expr>, hint: &Type, what: &str) -> Checked<(Vec<Expr>, Type)> {
        let ty = self.common_type(values.iter().map(|value| (&value.ty, value_span(value))), hint, what)?;
        Ok((values.into_iter().map(|value| self.coerce(value, &ty)).collect::<Checked<_>>()?, ty))
    }

    pub(super) fn common_type<'t>(
        &self,
        types: impl Iterator<Item = (&'t Type, Span)> + Clone,
        hint: &Type,
        what: &str,
    ) -> Checked<Type> {
        if !hint.has_hole()
            && types.clone().any(|(ty, _)| *ty != Type::Never)
            && types.clone().all(|(ty, _)| coerces(ty, hint))
        {
            return Ok(hint.clone());
        }
        let (mut common, mut source) = (Type::Never, Span::default());
        for (ty, span) in types {
            let Some(wider) = join(&common, ty) else {
                return fail(self.no_common_type(&format!("{what} do not agree"), (&common, source), (ty, span)));
            };
            if wider != common {
                (common, source) = (wider, span);
            }
        }
        Ok(common)
    }

    /// `optional ?? fallback`
    pub(super) fn fallback(
        &mut self,
        optional: &ast::Expr,
        fallback: &ast::Expr,
        hint: &Type,
        span: Span,
    ) -> Checked<Expr> {
        let (value, item) = self.optional(optional, "`??`")?;
        let other = self.expr(fallback, hint)?;
        let local = self.temporary(item.clone());
        let mut present = Expr::new(ExprKind::Consume(local), item.clone(), optional.span);
        if matches!(other.ty, Type::Optional(_)) && join(&item, &other.ty).is_none() {
            present = Expr::new(ExprKind::Tuple(vec![present]), Type::optional(item), optional.span);
        }
        let (mut values, _) = self.unify(vec![present, other], hint, "the value and its fallback")?;
        let (Some(other), Some(present)) = (values.pop(), values.pop()) else { return Err(Failure::Reported) };
        Ok(Expr::branch(Condition::Some(Pattern::Bind(Slot::Local(local)), value), present, other, span))
    }

    /// `try { … }`
    pub(super) fn attempt(&mut self, block: &ast::Block, want: Want, span: Span) -> Checked<Expr> {
        let want = match want {
            Want::Value(Type::Optional(item)) => Want::Value(item),
            Want::Value(_) => Want::Value(&Type::Hole),
            Want::Nothing => Want::Nothing,
        };
        let value = self.block(block, want)?;
        let ty = Type::optional(value.ty.clone());
        let attempt = Expr::new(ExprKind::Try(Box::new(value)), ty, span);
        Ok(match want {
            Want::Nothing => Expr::block(vec![Statement::Discard(attempt)], Expr::unit(span), span),
            Want::Value(_) => attempt,
        })
    }

    /// A new local that holds `value`, which `statements` will set.
    pub(super) fn stored(&mut self, value: Expr, statements: &mut Vec<Statement>) -> LocalId {
        let local = self.temporary(value.ty.clone());
        statements.push(Statement::Let(Pattern::Bind(Slot::Local(local)), value));
        local
    }

    pub(super) fn return_statement(&mut self, value: Option<&ast::Expr>, span: Span) -> Checked<Statement> {
        let (kind, result) = (self.frame().kind, self.frame().result.clone());
        if kind == FrameKind::TopLevel {
            return fail(Diagnostic::new(span, "`return` is outside any function"));
        }
        let mut value = value.map_or(Ok(Expr::unit(span)), |value| self.expr(value, &result))?;
        if kind != FrameKind::Lambda {
            if result.is_unit() && !coerces(&value.ty, &result) {
                let error =
                    Diagnostic::new(value.span, "this function has no result type, so it cannot return a value");
                return fail(error.help(format!("write `-> {}` after its parameters", value.ty)));
            }
            value = self.coerce(value, &result)?;
        }
        self.frame().returns.push((value.ty.clone(), value.span));
        Ok(Statement::Return(value, self.frame().returns.len() - 1))
    }
}

/// Where a value comes from: for a block, its last expression.
pub fn value_span(value: &Expr) -> Span {
    match &value.kind {
        ExprKind::Block(_, last) => value_span(last),
        _ => value.span,
    }
}
