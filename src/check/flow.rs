//! Blocks, branches, loops and the ways out of them.

use super::relate::{coerces, join};
use super::scope::{Binding, FrameKind};
use super::statement::{Declaring, names_in};
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Change, Condition, Expr, ExprKind, Pattern, Place, Slot, Statement};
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
            ast::Condition::Let(pattern, written) => {
                let outcome = self.optional(written, "`if let`").and_then(|(value, item)| {
                    Ok(Condition::Some(self.pattern(pattern, &item, &Declaring::default())?, value))
                });
                outcome.inspect_err(|_| self.poison(pattern))
            }
        }
    }

    fn poison(&mut self, pattern: &ast::Pattern) {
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
    fn guarded<T>(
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

    /// A loop's block, and whether it has a `break`.
    pub(super) fn loop_body(&mut self, body: &ast::Block) -> Checked<(Expr, bool)> {
        self.frame().loops.push(false);
        let body = self.block(body, Want::Nothing);
        let breaks = self.frame().loops.pop().unwrap_or_default();
        Ok((body?, breaks))
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &ast::Condition,
        body: &ast::Block,
        span: Span,
    ) -> Checked<Statement> {
        let (condition, (body, breaks)) = self.guarded(condition, |checker| checker.loop_body(body))?;
        let is_endless = !breaks && matches!(&condition, Condition::Test(Expr { kind: ExprKind::Bool(true), .. }));
        let statement = Statement::While(condition, body);
        if !is_endless {
            return Ok(statement);
        }
        Ok(Statement::Discard(Expr::block(vec![statement], Expr { ty: Type::Never, ..Expr::unit(span) }, span)))
    }

    pub(super) fn for_loop(
        &mut self,
        pattern: &ast::Pattern,
        items: &ast::Expr,
        body: impl FnOnce(&mut Self) -> Checked<Expr>,
    ) -> Checked<Statement> {
        let first_mention = self.frame().mentions.len();
        let items = self.expr(items, &Type::Hole);
        self.in_scope(|checker| {
            let head = items.and_then(|items| {
                let item = checker.item_type(&items)?;
                let declaring =
                    Declaring { mentions: checker.mentions_since(first_mention, &item), ..Declaring::default() };
                Ok((checker.pattern(pattern, &item, &declaring)?, items))
            });
            let head = head.inspect_err(|_| checker.poison(pattern));
            let head = checker.recover(head);
            let body = body(checker)?;
            let (pattern, items) = head.ok_or(Failure::Reported)?;
            Ok(Statement::For { pattern, items, body })
        })
    }

    fn item_type(&self, items: &Expr) -> Checked<Type> {
        let error = Diagnostic::new(items.span, "`for` runs over a list or a range")
            .label(items.span, mismatch::this_is(&items.ty));
        match items.ty.decayed() {
            Type::List(item) => Ok((*item).clone()),
            Type::Never => Ok(Type::Never),
            Type::Map(_) => fail(error.help("run over `keys(m)`")),
            Type::Z => fail(error.help("write a range: `0..n`")),
            _ => fail(error),
        }
    }

    /// `[item for … if …]`, as loops that push onto a new list.
    pub(super) fn comprehension(
        &mut self,
        item: &ast::Expr,
        clauses: &[ast::Clause],
        hint: &Type,
        span: Span,
    ) -> Checked<Expr> {
        let (list, mut ty) = (self.temporary(Type::list(Type::Never)), Type::Never);
        // `break` in an item would leave a loop that the script did not write.
        let loops = std::mem::take(&mut self.frame().loops);
        let filling = self.clauses(clauses, &mut |checker| {
            let value = checker.expr(item, hint)?;
            let (mut values, item_type) = checker.unify(vec![value], hint, "the items")?;
            ty = Type::list(item_type);
            let place = Place::variable(Slot::Local(list), ty.clone(), span);
            Ok(Statement::Assign(place, Change::Push, values.pop().ok_or(Failure::Reported)?))
        });
        self.frame().loops = loops;
        let start =
            Statement::Let(Pattern::Bind(Slot::Local(list)), Expr::new(ExprKind::List(Vec::new()), ty.clone(), span));
        Ok(Expr::block(vec![start, filling?], Expr::new(ExprKind::Consume(list), ty, span), span))
    }

    fn clauses(
        &mut self,
        clauses: &[ast::Clause],
        innermost: &mut dyn FnMut(&mut Self) -> Checked<Statement>,
    ) -> Checked<Statement> {
        let Some((clause, rest)) = clauses.split_first() else { return innermost(self) };
        let mut inner =
            |checker: &mut Self, span| Ok(Expr::block(vec![checker.clauses(rest, innermost)?], Expr::unit(span), span));
        match clause {
            ast::Clause::For(pattern, items) => self.for_loop(pattern, items, |checker| inner(checker, items.span)),
            ast::Clause::If(test) => {
                let condition = Condition::Test(self.expect(test, &Type::Bool)?);
                Ok(Statement::Discard(Expr::branch(
                    condition,
                    inner(self, test.span)?,
                    Expr::unit(test.span),
                    test.span,
                )))
            }
        }
    }

    pub(super) fn leave_loop(&mut self, statement: Statement, keyword: &str, span: Span) -> Checked<Statement> {
        let Some(breaks) = self.frame().loops.last_mut() else {
            return fail(Diagnostic::new(span, format!("`{keyword}` is outside any loop")));
        };
        *breaks |= matches!(statement, Statement::Break);
        Ok(statement)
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
