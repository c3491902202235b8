//! `match`, and the patterns that may fail. Each becomes a row of tests and bindings, tried in order.

use super::coverage::{Case, Shape};
use super::flow::{Want, value_span};
use super::relate::coerces;
use super::scope::Binding;
use super::statement::{Declaring, distinct, names_in, tuple_items};
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Primitive;
use crate::ir::typed::{Condition, Expr, ExprKind, LocalId, Pattern, Slot, Statement};
use crate::ir::types::Type;
use crate::syntax::ast::{self, CompareOp, Ident};

/// What a pattern has come to so far.
struct Row<'d> {
    conditions: Vec<Condition>,
    names: Vec<&'d Ident>,
    declaring: &'d Declaring,
}

impl Checker<'_> {
    pub(super) fn match_expr(
        &mut self,
        written: &ast::Expr,
        arms: &[ast::Arm],
        want: Want,
        span: Span,
    ) -> Checked<Expr> {
        let first_mention = self.frame().mentions.len();
        let value = self.subject(written)?;
        let (ty, mut statements) = (value.ty.clone(), Vec::new());
        let declaring = Declaring { mentions: self.mentions_since(first_mention, &ty), ..Declaring::default() };
        let subject = self.stored(value, &mut statements);
        let mut checked = Vec::new();
        for arm in arms {
            let outcome = self.in_scope(|checker| checker.arm(arm, (subject, &ty), &declaring, want));
            let outcome = outcome.and_then(|arm| self.refuse_escape(&arm.2.ty, value_span(&arm.2)).map(|()| arm));
            checked.push(self.recover(outcome));
        }
        let (mut shapes, mut conditions, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (shape, condition, value) in checked.into_iter().collect::<Option<Vec<_>>>().ok_or(Failure::Reported)? {
            shapes.push(shape);
            conditions.push(condition);
            values.push(value);
        }
        self.require_coverage(arms, shapes, Span { end: written.span.end, ..span })?;
        let hint = if let Want::Value(hint) = want { hint } else { &Type::Hole };
        let (values, ty) = self.unify(values, hint, "the arms of this `match`")?;
        // Only a ring whose `==` breaks the laws could get past the last arm.
        let stuck = vec![Expr::text("no arm of this `match` applies", span)];
        let otherwise = Box::new(Expr::primitive(Primitive::AssertionFailed, stuck, ty.clone(), span));
        let choice =
            Expr::new(ExprKind::If { branches: conditions.into_iter().zip(values).collect(), otherwise }, ty, span);
        Ok(Expr::block(statements, choice, span))
    }

    fn subject(&mut self, written: &ast::Expr) -> Checked<Expr> {
        let value = self.expr(written, &Type::Hole)?;
        let ty = value.ty.decayed();
        self.coerce(value, &ty)
    }

    fn arm(
        &mut self,
        arm: &ast::Arm,
        (subject, ty): (LocalId, &Type),
        declaring: &Declaring,
        want: Want,
    ) -> Checked<(Vec<Shape>, Condition, Expr)> {
        let (shapes, condition) = match &arm.patterns[..] {
            [only] => self
                .pattern_and_guard(only, arm, (subject, ty), declaring)
                .map(|(shape, condition, _)| (vec![shape], condition))?,
            _ => self.alternatives(arm, (subject, ty), declaring)?,
        };
        let span = arm.body.span;
        let body = match want {
            Want::Value(hint) => self.expr(&arm.body, hint)?,
            Want::Nothing => {
                let effect = self.discarded(&arm.body)?;
                let ty = if effect.ty == Type::Never { Type::Never } else { Type::unit() };
                Expr::block(vec![Statement::Discard(effect)], Expr { ty, ..Expr::unit(span) }, span)
            }
        };
        Ok((shapes, condition, body))
    }

    /// One of an arm's patterns, and then its `if`.
    fn pattern_and_guard(
        &mut self,
        pattern: &ast::Pattern,
        arm: &ast::Arm,
        (subject, ty): (LocalId, &Type),
        declaring: &Declaring,
    ) -> Checked<(Shape, Condition, Vec<Ident>)> {
        let mut row = Row { conditions: Vec::new(), names: Vec::new(), declaring };
        let shape = self.part_test(pattern, Expr::local(subject, ty, pattern.span()), &mut row)?;
        let mut names: Vec<Ident> = row.names.iter().copied().cloned().collect();
        names.sort_by(|a, b| a.name.cmp(&b.name));
        distinct(row.names)?;
        if let Some(guard) = &arm.guard {
            row.conditions.push(Condition::Test(self.expect(guard, &Type::Bool)?));
        }
        Ok((shape, Condition::All(row.conditions), names))
    }

    /// `p | q`. The first that fits gives `some` tuple of the values of its names, from which the arm declares them anew.
    fn alternatives(
        &mut self,
        arm: &ast::Arm,
        subject: (LocalId, &Type),
        declaring: &Declaring,
    ) -> Checked<(Vec<Shape>, Condition)> {
        let (mut shapes, mut branches, mut bound) = (Vec::new(), Vec::new(), None);
        for pattern in &arm.patterns {
            let span = pattern.span();
            let (shape, condition, names, values) = self.in_scope(|checker| {
                let (shape, condition, names) = checker.pattern_and_guard(pattern, arm, subject, declaring)?;
                let read =
                    |ident: &Ident| ast::Expr { kind: ast::ExprKind::Name(ident.name.clone()), span: ident.span };
                let values =
                    names.iter().map(|ident| checker.expr(&read(ident), &Type::Hole)).collect::<Checked<Vec<_>>>()?;
                Checked::Ok((shape, condition, names, values))
            })?;
            let ty = Type::Tuple(values.iter().map(|value| value.ty.clone()).collect());
            let (first_names, first_type) = bound.get_or_insert((names.clone(), ty.clone()));
            if *first_type != ty || !first_names.iter().map(|it| &it.name).eq(names.iter().map(|it| &it.name)) {
                let error =
                    Diagnostic::new(span, "patterns joined by `|` must bind the same names, with the same types");
                return fail(error.help("write `_` for what is not used, or give each pattern an arm of its own"));
            }
            let values = Expr::new(ExprKind::Tuple(values), ty.clone(), span);
            shapes.push(shape);
            branches.push((condition, Expr::new(ExprKind::Tuple(vec![values]), Type::optional(ty), span)));
        }
        let ((names, ty), span) = (bound.ok_or(Failure::Reported)?, arm.body.span);
        let names = ast::Pattern::Tuple(names.into_iter().map(ast::Pattern::Name).collect(), span);
        let otherwise = Box::new(Expr::new(ExprKind::None, Type::optional(ty.clone()), span));
        let found = Expr::new(ExprKind::If { branches, otherwise }, Type::optional(ty.clone()), span);
        Ok((shapes, Condition::Some(self.pattern(&names, &ty, declaring)?, found)))
    }

    /// Whether the pattern of an `if let` does more than name the parts of a tuple.
    pub(super) fn may_fail(&self, pattern: &ast::Pattern) -> bool {
        match pattern {
            ast::Pattern::Name(ident) => {
                matches!(self.peek(&ident.name).map(|found| found.binding), Some(Binding::Variant(..)))
            }
            ast::Pattern::Wildcard(_) => false,
            ast::Pattern::Tuple(items, _) => items.iter().any(|item| self.may_fail(item)),
            _ => true,
        }
    }

    /// `if let pattern = value`. An optional is opened first, unless the pattern is `some(…)`.
    pub(super) fn pattern_condition(&mut self, pattern: &ast::Pattern, written: &ast::Expr) -> Checked<Condition> {
        let (mut value, declaring) = (self.subject(written)?, Declaring::default());
        let mut row = Row { conditions: Vec::new(), names: Vec::new(), declaring: &declaring };
        if let Type::Optional(item) = value.ty.clone()
            && !matches!(pattern, ast::Pattern::Constructor(path, ..) if self.is_prelude_name(path, "some"))
        {
            value = self.opened(value, &item, &mut row);
        }
        let value = self.held(value, &mut row);
        self.part_test(pattern, value(), &mut row)?;
        distinct(row.names)?;
        Ok(Condition::All(row.conditions))
    }

    pub(super) fn is_prelude_name(&self, path: &ast::Expr, name: &str) -> bool {
        path.is_name(name) && self.peek(name).is_none()
    }

    /// A way to read `value` several times, having worked it out once.
    fn held(&mut self, value: Expr, row: &mut Row) -> impl Fn() -> Expr + use<> {
        let (ty, span) = (value.ty.clone(), value.span);
        let local = match value.kind {
            ExprKind::Variable(Slot::Local(local)) if !self.frame().locals[local].mutable => local,
            _ => {
                let local = self.temporary(ty.clone());
                row.conditions.push(Condition::Let(Pattern::Bind(Slot::Local(local)), value));
                local
            }
        };
        move || Expr::local(local, &ty, span)
    }

    /// The value inside an optional, which must hold one.
    fn opened(&mut self, optional: Expr, item: &Type, row: &mut Row) -> Expr {
        let (local, span) = (self.temporary(item.clone()), optional.span);
        row.conditions.push(Condition::Some(Pattern::Bind(Slot::Local(local)), optional));
        Expr::local(local, item, span)
    }

    /// Adds what `pattern` asks of `value`, which has no effect and need not be evaluated.
    fn part_test<'d>(&mut self, pattern: &'d ast::Pattern, value: Expr, row: &mut Row<'d>) -> Checked<Shape> {
        let (ty, span) = (value.ty.clone(), pattern.span());
        let value = Expr { span, ..value };
        match pattern {
            ast::Pattern::Wildcard(_) => Ok(Shape::Any),
            ast::Pattern::Name(ident) => self.name_test(pattern, ident, value, row),
            ast::Pattern::Tuple(items, _) => {
                let types = tuple_items(&ty, items.len(), span)?;
                self.field_tests(Case::Only(None), items, &types, value, row)
            }
            ast::Pattern::Constructor(path, items, _) if self.is_prelude_name(path, "some") => {
                match (&ty, &items[..]) {
                    (Type::Optional(item), [inner]) => {
                        let value = self.opened(value, item, row);
                        Ok(Shape::Case(Case::Some, vec![self.part_test(inner, value, row)?]))
                    }
                    (Type::Optional(_), _) => fail(wrong_count("some", 1, items.len(), span)),
                    _ => fail(misfit("an optional", &ty, span)),
                }
            }
            ast::Pattern::Constructor(path, items, _) => {
                if let Some((id, index)) = self.variant_pattern(path, &ty)? {
                    return self.variant_test((id, index), items, value, row);
                }
                match (self.struct_pattern(path, items.len(), &ty, span)?, &ty, &path.kind) {
                    (Some(types), ..) => {
                        self.field_tests(Case::Only(Some(self.quote(path.span))), items, &types, value, row)
                    }
                    (_, Type::Struct(own), ast::ExprKind::Name(name)) if own.is_enum => {
                        fail(self.unknown_variant(own.id, &Ident { name: name.clone(), span: path.span }))
                    }
                    (_, _, ast::ExprKind::Name(name)) if self.peek(name).is_none() => {
                        Err(self.unknown_name(&Ident { name: name.clone(), span: path.span }))
                    }
                    _ => {
                        fail(Diagnostic::new(path.span, format!("`{}` is no variant or struct", self.quote(path.span))))
                    }
                }
            }
            ast::Pattern::Literal(written) => {
                let literal = self.expr(written, &ty)?;
                if !coerces(&literal.ty, &ty) || !ty.has_equality() {
                    return fail(misfit(&literal.ty.to_string(), &ty, span));
                }
                let case = match &literal.kind {
                    ExprKind::Bool(flag) => Case::Bool(*flag),
                    ExprKind::Int(value) => Case::Literal(value.to_string()),
                    _ if holds_values(written) => {
                        return fail(
                            Diagnostic::new(span, "a string in a pattern cannot hold a value")
                                .help("write a guard: `s if s == \"…\"`"),
                        );
                    }
                    _ => Case::Literal(self.sources.slice(span).into()),
                };
                row.conditions.push(Condition::Test(value.compare(CompareOp::Eq, self.coerce(literal, &ty)?)));
                Ok(Shape::Case(case, Vec::new()))
            }
            ast::Pattern::List(items, rest, _) => self.list_test(items, rest.as_deref(), value, row),
        }
    }

    fn name_test<'d>(
        &mut self,
        pattern: &'d ast::Pattern,
        ident: &'d Ident,
        value: Expr,
        row: &mut Row<'d>,
    ) -> Checked<Shape> {
        let (ty, span) = (value.ty.clone(), ident.span);
        let path = ast::Expr { kind: ast::ExprKind::Name(ident.name.clone()), span };
        if self.is_prelude_name(&path, "none") {
            let Type::Optional(_) = ty else { return fail(misfit("an optional", &ty, span)) };
            row.conditions.push(Condition::Test(Expr::new(
                ExprKind::Not(Box::new(value.holds_a_value())),
                Type::Bool,
                span,
            )));
            return Ok(Shape::Case(Case::None, Vec::new()));
        }
        if let Some(variant) = self.variant_pattern(&path, &ty)? {
            return self.variant_test(variant, &[], value, row);
        }
        // As a variable, a misspelt variant would take every value.
        match &ty {
            Type::Struct(own)
                if own.is_enum && ident.name.starts_with(char::is_uppercase) && ident.name.chars().count() > 1 =>
            {
                return fail(self.unknown_variant(own.id, ident));
            }
            Type::Optional(_) | Type::Bool if ["None", "True", "False"].contains(&ident.name.as_str()) => {
                return Err(self.unknown_name(ident));
            }
            _ => {}
        }
        row.names.extend(names_in(pattern));
        row.conditions.push(Condition::Let(self.pattern(pattern, &ty, row.declaring)?, value));
        Ok(Shape::Any)
    }

    /// The variant that a path names. Those of the value's own enum need not be in scope.
    fn variant_pattern(&mut self, path: &ast::Expr, ty: &Type) -> Checked<Option<(usize, usize)>> {
        if let (Type::Struct(own), ast::ExprKind::Name(name)) = (ty, &path.kind)
            && let Some(index) = self.variant_named(own.id, name)
            && !matches!(self.peek_path(path), Some(Binding::Variant(id, _)) if id == own.id)
        {
            return Ok(Some((own.id, index)));
        }
        if matches!(path.kind, ast::ExprKind::Name(_)) && !matches!(self.peek_path(path), Some(Binding::Variant(..))) {
            return Ok(None);
        }
        let Some(Binding::Variant(id, index)) = self.lookup_path(path)?.map(|found| found.binding) else {
            return Ok(None);
        };
        match ty {
            Type::Struct(own) if own.id == id => Ok(Some((id, index))),
            _ => fail(misfit(&self.known.structs[id].name, ty, path.span)),
        }
    }

    /// The types of the fields, if the path names a struct, which `ty` must then be.
    pub(super) fn struct_pattern(
        &mut self,
        path: &ast::Expr,
        count: usize,
        ty: &Type,
        span: Span,
    ) -> Checked<Option<Vec<Type>>> {
        let fits = match (self.lookup_path(path)?.map(|found| found.binding), ty) {
            (Some(Binding::Struct(id)), _) if !self.known.structs[id].is_enum => {
                matches!(ty, Type::Struct(own) if own.id == id)
            }
            (Some(Binding::Type(named)), _) if !self.fields_of(&named, span)?.is_empty() => named == *ty,
            _ => return Ok(None),
        };
        let (name, fields) = (self.quote(path.span), self.fields_of(ty, span)?);
        match fields.len() {
            _ if !fits => fail(misfit(&name, ty, span)),
            length if length != count => fail(wrong_count(&name, length, count, span)),
            _ => Ok(Some(fields.into_iter().map(|(_, ty)| ty).collect())),
        }
    }

    fn variant_test<'d>(
        &mut self,
        (id, index): (usize, usize),
        items: &'d [ast::Pattern],
        value: Expr,
        row: &mut Row<'d>,
    ) -> Checked<Shape> {
        let (types, span) = (self.variant_fields(&value.ty, index, value.span)?, value.span);
        if types.len() != items.len() {
            return fail(wrong_count(&self.known.structs[id].variants()[index].name, types.len(), items.len(), span));
        }
        let value = self.held(value, row);
        row.conditions.push(Condition::Test(value().field(0, Type::Z).compare(CompareOp::Eq, Expr::int(index, span))));
        self.field_tests(Case::Variant(id, index), items, &types, value(), row)
    }

    fn field_tests<'d>(
        &mut self,
        case: Case,
        items: &'d [ast::Pattern],
        types: &[Type],
        value: Expr,
        row: &mut Row<'d>,
    ) -> Checked<Shape> {
        let (value, first) = (self.held(value, row), usize::from(matches!(case, Case::Variant(..))));
        let parts = items
            .iter()
            .zip(types)
            .enumerate()
            .map(|(index, (item, ty))| self.part_test(item, value().field(first + index, ty.clone()), row));
        Ok(Shape::Case(case, parts.collect::<Checked<_>>()?))
    }

    fn list_test<'d>(
        &mut self,
        items: &'d [ast::Pattern],
        rest: Option<&'d ast::Pattern>,
        value: Expr,
        row: &mut Row<'d>,
    ) -> Checked<Shape> {
        let (list, span) = (value.ty.as_list(), value.span);
        let Type::List(item) = &list else { return fail(misfit("a list", &value.ty, span)) };
        let value = self.coerce(value, &list)?;
        let (value, op) = (self.held(value, row), if rest.is_some() { CompareOp::Ge } else { CompareOp::Eq });
        let length = Expr::new(ExprKind::Length(Box::new(value())), Type::Z, span);
        row.conditions.push(Condition::Test(length.compare(op, Expr::int(items.len(), span))));
        let at = |index| {
            Expr::new(ExprKind::Index(Box::new(value()), Box::new(Expr::int(index, span))), (**item).clone(), span)
        };
        let shapes = items
            .iter()
            .enumerate()
            .map(|(index, item)| self.part_test(item, at(index), row))
            .collect::<Checked<Vec<_>>>()?;
        let tail = Expr::primitive(Primitive::Tail, vec![value(), Expr::int(items.len(), span)], list.clone(), span);
        let end = rest.map_or(Ok(Shape::Case(Case::Empty, Vec::new())), |rest| self.part_test(rest, tail, row))?;
        Ok(shapes.into_iter().rfold(end, |rest, first| Shape::Case(Case::Item, vec![first, rest])))
    }
}

fn holds_values(string: &ast::Expr) -> bool {
    let is_value = |part: &ast::StrPart| matches!(part, ast::StrPart::Value(..));
    matches!(&string.kind, ast::ExprKind::Str(parts) if parts.iter().any(is_value))
}

fn misfit(wanted: &str, found: &Type, span: Span) -> Diagnostic {
    let error = Diagnostic::new(span, format!("this pattern is for {wanted}, but the value is {found}"));
    error.label(span, mismatch::this_is(found).replace("this", "the value"))
}

fn wrong_count(name: &str, fields: usize, given: usize, span: Span) -> Diagnostic {
    let message =
        format!("`{name}` has {fields} field{}, and this pattern has {given}", if fields == 1 { "" } else { "s" });
    let error = Diagnostic::new(span, message);
    if fields == 0 { error } else { error.help(format!("`{name}({})` takes any", vec!["_"; fields].join(", "))) }
}
