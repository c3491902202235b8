//! Assignments, and the places that they change.

use std::sync::Arc;

use super::relate::{coerces, fills_gaps, join};
use super::scope::{Binding, FrameKind};
use super::statement::tuple_items;
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::algebra::Category;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Primitive;
use crate::ir::typed::{Access, Change, Expr, ExprKind, Operator, Pattern, Place, Slot, Statement};
use crate::ir::types::Type;
use crate::syntax::ast::{self, BinaryOp};

/// A place, with what error messages and inference need to know of its variable.
pub struct Target {
    pub place: Place,
    name: String,
    declared: Span,
    /// The type of the variable, then of each part on the way to the place.
    containers: Vec<Type>,
}

impl Checker<'_> {
    pub(super) fn assignment(
        &mut self,
        target: &ast::Expr,
        op: Option<BinaryOp>,
        value: &ast::Expr,
    ) -> Checked<Statement> {
        match (&target.kind, op) {
            (ast::ExprKind::Tuple(_), None) => self.tuple_assignment(target, value),
            (ast::ExprKind::Name(name), None) if name == "_" => self.expr(value, &Type::Hole).map(Statement::Discard),
            (_, None) => {
                let target = self.target(target)?;
                let value = self.expr(value, &target.place.ty)?;
                let value = self.fit(&target, value)?;
                Ok(Statement::Assign(target.place, Change::Set, value))
            }
            (_, Some(op)) => self.compound_assignment(target, op, value),
        }
    }

    fn compound_assignment(&mut self, written: &ast::Expr, op: BinaryOp, value: &ast::Expr) -> Checked<Statement> {
        let mut target = self.target(written)?;
        let value = self.expr(value, &Type::Hole)?;
        let (ty, span) = (target.place.ty.clone(), written.span.to(value.span));
        let plan = self.plan(op, (&ty, written.span), (&value.ty, value.span))?;
        if !coerces(&plan.result, &ty) {
            let mut error = self.does_not_fit(&target, &plan.result, span);
            if let (Failure::New(error), BinaryOp::Div) = (&mut error, op)
                && (ty.is(Category::Euclidean) || ty.as_univariate().is_some())
                && coerces(&value.ty, &ty)
            {
                error.help = error.help.take().map(|help| format!("divide with `//=` to stay in {ty}, or {help}"));
            }
            return Err(error);
        }
        target.place.span = span;
        let change = match plan.operator {
            Operator::Ring(op) => Change::Ring(op),
            Operator::Join => Change::Join,
            Operator::Primitive(_) | Operator::Function(..) => {
                let mut statements = Vec::new();
                let current = self.current_value(&mut target, &mut statements);
                let value = self.binary(op, current, value)?;
                statements.push(Statement::Assign(target.place, Change::Set, self.coerce(value, &ty)?));
                return Ok(Statement::Discard(Expr::block(statements, Expr::unit(span), span)));
            }
        };
        Ok(Statement::Assign(target.place, change, self.coerce(value, &plan.right)?))
    }

    /// Reads a place whose indices are then computed only once.
    fn current_value(&mut self, target: &mut Target, statements: &mut Vec<Statement>) -> Expr {
        let span = target.place.span;
        let mut once = |index: &mut Expr| {
            let slot = Slot::Local(self.temporary(index.ty.clone()));
            let [stored, read] = [(); 2].map(|()| Expr::new(ExprKind::Variable(slot), index.ty.clone(), index.span));
            statements.push(Statement::Let(Pattern::Bind(slot), std::mem::replace(index, stored)));
            read
        };
        let mut value = Expr::new(ExprKind::Variable(target.place.root), target.containers[0].clone(), span);
        for (access, ty) in target.place.path.iter_mut().zip(target.containers[1..].iter().cloned()) {
            value = match access {
                Access::Field(index) => Expr::new(ExprKind::Field(Box::new(value), *index), ty, span),
                Access::Index(index) => Expr::new(ExprKind::Index(Box::new(value), Box::new(once(index))), ty, span),
                Access::Key(key) => Expr::primitive(Primitive::MapItem, vec![value, once(key)], ty, span),
                Access::Row(row) => Expr::primitive(Primitive::MatrixRow, vec![value, once(row)], ty, span),
                Access::Entry(row, column) => {
                    Expr::primitive(Primitive::MatrixEntry, vec![value, once(row), once(column)], ty, span)
                }
            };
        }
        value
    }

    /// All values are computed before any place changes.
    fn tuple_assignment(&mut self, written: &ast::Expr, value: &ast::Expr) -> Checked<Statement> {
        let value = self.expr(value, &Type::Hole)?;
        let mut assignments = Vec::new();
        let spans = if let ExprKind::Tuple(items) = &value.kind {
            items.iter().map(|item| item.span).collect()
        } else {
            Vec::new()
        };
        let pattern = self.scatter(written, &value.ty, (value.span, &spans), &mut assignments)?;
        let span = written.span.to(value.span);
        assignments.insert(0, Statement::Let(pattern, value));
        Ok(Statement::Discard(Expr::block(assignments, Expr::unit(span), span)))
    }

    /// A pattern of temporaries, and the assignments that move them to their places.
    fn scatter(
        &mut self,
        written: &ast::Expr,
        ty: &Type,
        (span, item_spans): (Span, &[Span]),
        assignments: &mut Vec<Statement>,
    ) -> Checked<Pattern> {
        match &written.kind {
            ast::ExprKind::Name(name) if name == "_" => Ok(Pattern::Ignore),
            ast::ExprKind::Tuple(items) => {
                let types = tuple_items(ty, items.len(), written.span)?;
                let patterns = items.iter().zip(&types).enumerate().map(|(index, (item, ty))| {
                    self.scatter(item, ty, (item_spans.get(index).copied().unwrap_or(span), &[]), assignments)
                });
                patterns.collect::<Checked<_>>().map(Pattern::Tuple)
            }
            _ => {
                let (target, local) = (self.target(written)?, self.temporary(ty.clone()));
                let value = self.fit(&target, Expr::new(ExprKind::Consume(local), ty.clone(), span))?;
                assignments.push(Statement::Assign(target.place, Change::Set, value));
                Ok(Pattern::Bind(Slot::Local(local)))
            }
        }
    }

    pub(super) fn target(&mut self, written: &ast::Expr) -> Checked<Target> {
        let (mut target, access, ty) = match &written.kind {
            ast::ExprKind::Paren(inner) => return self.target(inner),
            ast::ExprKind::Name(name) => return self.variable_target(name, written.span),
            ast::ExprKind::Field(..) if self.peek_path(written).is_some() => {
                return fail(Diagnostic::new(written.span, "only a module's own functions can assign its variables"));
            }
            ast::ExprKind::Field(container, field) => {
                let target = self.target(container)?;
                if target.place.ty.constructed().is_some() {
                    let error = Diagnostic::new(written.span, "the fields of a ring's element cannot be assigned");
                    return fail(error.help("build a new element from its fields"));
                }
                let (index, ty) = self.field_of(&target.place.ty, container.span, field)?;
                (target, Access::Field(index), ty)
            }
            ast::ExprKind::Index(container, indices) => {
                let mut target = self.target(container)?;
                let indices = indices.iter().map(|index| self.expr(index, &Type::Hole)).collect::<Checked<Vec<_>>>()?;
                if let (Type::Map(parts), [key]) = (&target.place.ty, &indices[..])
                    && parts[0] == Type::Never
                {
                    self.require_key(&key.ty, key.span)?;
                    return Err(self.does_not_fit(
                        &target,
                        &Type::Map(Arc::new([key.ty.decayed(), Type::Never])),
                        key.span,
                    ));
                }
                let (access, ty) = self.access(&target.place.ty, container.span, indices, written.span)?;
                // `m[i][j]` is `m[i, j]`.
                match (access, target.place.path.pop_if(|last| matches!(last, Access::Row(_)))) {
                    (Access::Index(column), Some(Access::Row(row))) => {
                        target.containers.pop();
                        (target, Access::Entry(row, column), ty)
                    }
                    (access, _) => (target, access, ty),
                }
            }
            _ => return fail(Diagnostic::new(written.span, "only a variable, or a part of one, can be changed")),
        };
        target.place.path.push(access);
        target.containers.push(ty.clone());
        (target.place.ty, target.place.span) = (ty, written.span);
        Ok(target)
    }

    fn variable_target(&mut self, name: &str, span: Span) -> Checked<Target> {
        let Some(found) = self.lookup(name, span)? else {
            let error = Diagnostic::new(span, format!("there is no variable `{name}` to assign"));
            return fail(error.help(format!("declare it: `var {name} = …`, or `let {name} = …` if it never changes")));
        };
        let error = |message: String| {
            Diagnostic::new(span, message).label(span, "changed here").label(found.declared, "declared here")
        };
        let Binding::Variable(variable) = &found.binding else {
            return fail(error(format!("`{name}` is not a variable")));
        };
        if !variable.mutable {
            let help = format!(
                "declare it with `var`; for a parameter or a loop's variable, write `var {name} = {name}` first"
            );
            return fail(error(format!("`{name}` cannot be changed")).help(help));
        }
        if found.frame + 1 < self.frames.len() {
            if self.frame().kind == FrameKind::Lambda {
                let error = error(format!("a lambda cannot assign to the outer variable `{name}`: it captures a copy"));
                return fail(error.help("return the new value instead"));
            }
            if let Slot::Local(_) = variable.slot {
                let error = error(format!("a nested function cannot assign to the outer variable `{name}`"));
                return fail(error.help("return the new value instead, or declare the variable at the top level"));
            }
            let id = self.frame().id;
            self.known.functions[id].effects.assigns.get_or_insert((name.into(), span));
        }
        if found.frame + 1 == self.frames.len() {
            self.note_assignment(found.declared, span);
        }
        let place = Place::variable(variable.slot, variable.ty.clone(), span);
        Ok(Target { place, name: name.into(), declared: found.declared, containers: vec![variable.ty.clone()] })
    }

    pub(super) fn fit(&mut self, target: &Target, value: Expr) -> Checked<Expr> {
        if !coerces(&value.ty, &target.place.ty) {
            return Err(self.does_not_fit(target, &value.ty, value.span));
        }
        self.coerce(value, &target.place.ty)
    }

    /// The error for a value that its place cannot hold. If the variable began as `[]` or `none`, the next pass gives it the type.
    pub(super) fn does_not_fit(&mut self, target: &Target, offered: &Type, span: Span) -> Failure {
        let (name, current) = (&target.name, &target.containers[0]);
        let needed = widened(&target.place.ty, offered).and_then(|ty| variable_type(target, ty));
        let escapes = needed
            .as_ref()
            .is_some_and(|needed| needed.find_var(&|var| is_declared_after(var, target.declared)).is_some());
        if let Some(needed) = needed.as_ref().filter(|needed| !escapes && fills_gaps(current, needed)) {
            self.refined |= self.refinements.insert(target.declared, needed.clone()).as_ref() != Some(needed);
        }
        let error = Diagnostic::new(span, format!("`{name}` has the type {current}, and this does not fit into it"));
        let error =
            error.label(span, mismatch::this_is(offered)).label(target.declared, format!("declared as {current}"));
        match needed {
            _ if escapes => error
                .help("an element cannot leave the block that declares its run-time ring: convert it, as in `Z(a)`"),
            _ if matches!((&target.place.ty, offered), (Type::Vector(_), Type::List(_))) => {
                error.help("a vector or a row takes `vector(…)`, and no list")
            }
            Some(needed) => error.help(format!("declare it with a type that holds both: `var {name}: {needed} = …`")),
            None => match self.conversion_advice(offered, &target.place.ty) {
                Some(advice) => error.help(advice),
                None => error,
            },
        }
        .into()
    }
}

fn is_declared_after(var: &crate::ir::types::Var, variable: Span) -> bool {
    var.span.file == variable.file && var.span.start > variable.start
}

fn widened(current: &Type, offered: &Type) -> Option<Type> {
    match (current, offered) {
        (Type::Map(parts), Type::Map(_)) if parts[0] == Type::Never => Some(offered.clone()),
        (Type::Set(item), Type::Set(_)) if **item == Type::Never => Some(offered.clone()),
        _ => join(current, &offered.decayed()),
    }
}

/// The type that the variable would need for its place to have the type `ty`.
fn variable_type(target: &Target, ty: Type) -> Option<Type> {
    target.place.path.iter().zip(&target.containers).rev().try_fold(ty, |ty, step| match step {
        (Access::Index(_), Type::Vector(_)) => Some(Type::vector(ty)),
        (Access::Row(_), _) => Some(Type::matrix((*ty.components().first()?).clone())),
        (Access::Index(_), _) => Some(Type::list(ty)),
        (Access::Entry(..), _) => Some(Type::matrix(ty)),
        (Access::Key(key), _) => Some(Type::Map(Arc::new([key.ty.clone(), ty]))),
        (Access::Field(index), Type::Tuple(items)) => {
            let mut items = items.to_vec();
            items[*index] = ty;
            Some(Type::Tuple(items.into()))
        }
        (Access::Field(_), _) => None,
    })
}
