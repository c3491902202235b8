//! Loops and comprehensions.

use super::flow::Want;
use super::statement::Declaring;
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Change, Condition, Expr, ExprKind, Pattern, Place, Slot, Statement};
use crate::ir::types::Type;
use crate::ir::{Coercion, Lowering, Primitive, Routine};
use crate::syntax::ast::{self, BinaryOp};

/// The pairs of a map, the members of a set or the characters of a string, as a list. Any other value is unchanged.
pub fn items_of(value: Expr) -> Expr {
    let item = match &value.ty {
        Type::Map(parts) => Type::Tuple(parts.iter().cloned().collect()),
        Type::Set(item) => (**item).clone(),
        Type::Str => Type::Str,
        _ => return value,
    };
    let span = value.span;
    Expr::primitive(Primitive::Items, vec![value], Type::list(item), span)
}

fn lowering(value: &Expr) -> Option<(Lowering, &Expr)> {
    let ExprKind::Builtin { routine: Routine::Named(head), args, .. } = &value.kind else { return None };
    Some((head.lowering?, args.first()?))
}

/// Whether a list is `step(a..b, k)`, or the reverse of that or of a range.
fn is_progression(items: &Expr) -> bool {
    match lowering(items) {
        Some((Lowering::Step, _)) => true,
        Some((Lowering::Reverse, inner)) => {
            let lists_integers =
                |step: &Coercion<Type>| matches!(step, Coercion::RangeToList(each) if each.is_identity());
            is_progression(inner) || matches!(&inner.kind, ExprKind::Convert(_, step) if lists_integers(step))
        }
        _ => false,
    }
}

impl Checker<'_> {
    /// A loop's block, and whether it has a `break`. `whole` is all that is repeated.
    pub(super) fn loop_body(&mut self, body: &ast::Block, whole: Span) -> Checked<(Expr, bool)> {
        self.frame().loops.push(false);
        self.copies.loops.push(whole);
        let body = self.block(body, Want::Nothing);
        self.copies.loops.pop();
        let breaks = self.frame().loops.pop().unwrap_or_default();
        Ok((body?, breaks))
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &ast::Condition,
        body: &ast::Block,
        span: Span,
    ) -> Checked<Statement> {
        let (condition, (body, breaks)) = self.guarded(condition, |checker| checker.loop_body(body, span))?;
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
        let items = self.loop_items(items);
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
            if is_progression(&items) {
                checker.counting_loop(pattern, items, body)
            } else {
                Ok(Statement::For { pattern, items, body })
            }
        })
    }

    fn loop_items(&mut self, items: &ast::Expr) -> Checked<Expr> {
        if self.denotes_ring(items, false) {
            let ring = self.quote(items.span);
            let error =
                Diagnostic::new(items.span, format!("`{ring}` is a type, and `for` runs over a list or a range"));
            let is_finite = self
                .annotation(items)
                .is_ok_and(|ring| ring.is(crate::algebra::Category::FiniteField) || ring.modulus().is_some());
            return fail(if is_finite { error.help(format!("write `elements({ring})`")) } else { error });
        }
        self.warn_of_loop_items(items);
        self.expr(items, &Type::Hole).map(items_of)
    }

    /// `for` over a progression, as `for i in 0..count { let pattern = first + i*stride; … }`.
    fn counting_loop(&mut self, pattern: Pattern, items: Expr, body: Expr) -> Checked<Statement> {
        let (span, mut statements) = (items.span, Vec::new());
        let [first, stride, count] = self.progression(items, &mut statements)?;
        let index = self.temporary(Type::Z);
        let [first, stride, count, number] =
            [first, stride, count, index].map(|local| Expr::local(local, &Type::Z, span));
        let offset = self.binary(BinaryOp::Mul, number, stride)?;
        let body = Expr::block(vec![Statement::Let(pattern, self.binary(BinaryOp::Add, offset, first)?)], body, span);
        let items = Expr::new(ExprKind::Tuple(vec![Expr::int(0, span), count]), Type::Range, span);
        statements.push(Statement::For { pattern: Pattern::Bind(Slot::Local(index)), items, body });
        Ok(Statement::Discard(Expr::block(statements, Expr::unit(span), span)))
    }

    /// The locals that hold the first number, the stride and the count.
    fn progression(&mut self, items: Expr, statements: &mut Vec<Statement>) -> Checked<[usize; 3]> {
        let span = items.span;
        let number = |local| Expr::local(local, &Type::Z, span);
        let mut parts = match items.kind {
            ExprKind::Builtin { args, .. } => args.into_iter(),
            ExprKind::Convert(range, _) => vec![*range, Expr::int(1, span)].into_iter(),
            _ => return Err(Failure::Reported),
        };
        let inner = parts.next().ok_or(Failure::Reported)?;
        if let Some(stride) = parts.next() {
            let [range, stride] = [inner, stride].map(|value| self.stored(value, statements));
            let range = || Expr::local(range, &Type::Range, span);
            let count = Expr::primitive(Primitive::StepCount, vec![range(), number(stride)], Type::Z, span);
            return Ok([self.stored(range().field(0, Type::Z), statements), stride, self.stored(count, statements)]);
        }
        let [first, stride, count] = self.progression(inner, statements)?;
        let steps = self.binary(BinaryOp::Sub, number(count), Expr::int(1, span))?;
        let distance = self.binary(BinaryOp::Mul, steps, number(stride))?;
        let (last, back) = (self.binary(BinaryOp::Add, distance, number(first))?, self.negate(number(stride), span)?);
        Ok([self.stored(last, statements), self.stored(back, statements), count])
    }

    fn item_type(&self, items: &Expr) -> Checked<Type> {
        let error = Diagnostic::new(items.span, "`for` runs over a list or a range")
            .label(items.span, mismatch::this_is(&items.ty));
        match items.ty.as_list() {
            Type::List(item) => Ok((*item).clone()),
            Type::Never => Ok(Type::Never),
            Type::Matrix(_) => fail(error.help("run over `rows(m)`")),
            Type::Tuple(parts) if matches!(&parts[..], [_, Type::List(_)]) => {
                fail(error.help(format!("its list is `{}[1]`", self.quote(items.span))))
            }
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
        let filling = filling?;
        self.refuse_escape(&ty, item.span)?;
        let start =
            Statement::Let(Pattern::Bind(Slot::Local(list)), Expr::new(ExprKind::List(Vec::new()), ty.clone(), span));
        Ok(Expr::block(vec![start, filling], Expr::new(ExprKind::Consume(list), ty, span), span))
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
}
