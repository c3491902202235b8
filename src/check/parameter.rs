//! The values that rings are built from, and when two of them are known to be the same.
//!
//! Arithmetic on literals and on variables that cannot change is a formula, which is part of the ring's type. Any other
//! value gets a variable of its own, which only a `ring` declaration can set.

use super::resolve::{Context, Position};
use super::scope::{Binding, Member, Variable};
use super::{Checked, Checker, Failure};
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, Slot};
use crate::ir::types::{Bounds, Origin, Param, Type, Var};
use crate::syntax::ast::{self, BinaryOp, ExprKind};

/// A formula with more operands than this counts as any other value.
pub(super) const LARGEST_FORMULA: usize = 64;

impl Checker<'_> {
    /// An integer that a ring is built from.
    pub(super) fn parameter(&mut self, expr: &ast::Expr, context: &mut Context) -> Checked<Param> {
        if let Some(formula) = self.integer_parameter(expr, context)? {
            return Ok(formula);
        }
        let value = self.run_time_value(expr, context)?;
        self.shared_parameter(expr, value, &Type::Z, context)
    }

    /// The same, if it is a formula.
    pub(super) fn integer_parameter(&mut self, expr: &ast::Expr, context: &Context) -> Checked<Option<Param>> {
        let is_own_argument =
            |name: &ast::Expr| matches!(&name.kind, ExprKind::Name(name) if context.arguments.contains(name));
        if self.constant(expr).is_none()
            && let Some(name) = operands(expr).into_iter().flatten().find(|name| is_own_argument(name))
        {
            let message = format!("a type in a signature cannot depend on the argument `{}`", self.quote(name.span));
            let help = "take the ring itself, `fn f<F: Field>(ring F) -> F`, and call `f(GF(p))`";
            return Err(Diagnostic::new(name.span, message).help(help).into());
        }
        self.formula(expr)
    }

    pub(super) fn formula(&mut self, expr: &ast::Expr) -> Checked<Option<Param>> {
        let is_fixed = |operand: &ast::Expr| {
            self.constant(operand).is_some()
                || self.peek_path(operand).is_some_and(|binding| as_parameter(&binding, &Type::Z).is_some())
        };
        if self.constant(expr).is_none() && !operands(expr).is_some_and(|operands| operands.into_iter().all(is_fixed)) {
            return Ok(None);
        }
        self.build_formula(expr).map(Some)
    }

    fn build_formula(&mut self, expr: &ast::Expr) -> Checked<Param> {
        if let Some(constant) = self.constant(expr) {
            return Ok(Param::Const(constant.value().map_err(|error| Diagnostic::new(expr.span, error.to_string()))?));
        }
        match &expr.kind {
            ExprKind::Paren(inner) => self.build_formula(inner),
            ExprKind::Negate(inner) => {
                Ok(Param::formula(Some(BinaryOp::Sub), [Param::Const(0.into()), self.build_formula(inner)?]))
            }
            ExprKind::Power(base, exponent) => {
                Ok(Param::formula(None, [self.build_formula(base)?, self.build_formula(exponent)?]))
            }
            ExprKind::Chain(first, links) => links.iter().try_fold(self.build_formula(first)?, |left, link| {
                Ok(Param::formula(Some(link.op), [left, self.build_formula(&link.operand)?]))
            }),
            _ => as_parameter(&self.operand(expr)?, &Type::Z).ok_or(Failure::Reported),
        }
    }

    /// Looks up a name in a formula, and has its value passed to the rings that are built from it.
    fn operand(&mut self, name: &ast::Expr) -> Checked<Binding> {
        let found = self.lookup_path(name)?.ok_or(Failure::Reported)?;
        if let Binding::Variable(Variable { slot: Slot::Local(local), parameter: Some(var), .. }) = &found.binding {
            self.frames[found.frame].locals[*local].parameter = Some(var.clone());
            self.loans.idle.remove(var);
            if self.is_outside_function(found.frame) {
                self.borrow_types();
            }
        }
        Ok(found.binding)
    }

    /// A formula in integers and elements of `ring`, if `expr` is one, and no deeper than `room`.
    pub(super) fn ring_formula(
        &mut self,
        expr: &ast::Expr,
        ring: &Type,
        context: &Context,
        room: usize,
    ) -> Checked<Option<Param>> {
        if let Some(integer) = self.integer_parameter(expr, context)? {
            return Ok(Some(integer));
        }
        let Some(room) = room.checked_sub(1) else { return Ok(None) };
        let joined = |op, a: Option<Param>, b: Option<Param>| Some(Param::formula(op, [a?, b?]));
        let is_in_ring =
            |link: &ast::Link| matches!(link.op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div);
        Ok(match &expr.kind {
            ExprKind::Paren(inner) => self.ring_formula(inner, ring, context, room)?,
            ExprKind::Negate(inner) => joined(
                Some(BinaryOp::Sub),
                Some(Param::Const(0.into())),
                self.ring_formula(inner, ring, context, room)?,
            ),
            ExprKind::Power(base, n) => joined(None, self.ring_formula(base, ring, context, room)?, self.formula(n)?),
            ExprKind::Chain(first, links) if links.len() <= room && links.iter().all(is_in_ring) => {
                let mut formula = self.ring_formula(first, ring, context, room)?;
                for link in links {
                    formula = joined(Some(link.op), formula, self.ring_formula(&link.operand, ring, context, room)?);
                }
                formula
            }
            _ if self.peek_path(expr).is_some_and(|binding| as_parameter(&binding, ring).is_some()) => {
                as_parameter(&self.operand(expr)?, ring)
            }
            _ => None,
        })
    }

    /// What will stand for a new variable in rings, should any be built from it.
    pub(super) fn parameter_for(&mut self, ident: &ast::Ident, slot: Slot, ty: &Type) -> Var {
        let origin = if let Slot::Global(index) = slot {
            Origin::Let { index, is_integer: *ty == Type::Z }
        } else {
            Origin::Local
        };
        let var = Var::new(ident.span, origin, &ident.name, Bounds::default());
        self.loans.idle.extend(var.is_scoped().then(|| var.clone()));
        var
    }

    pub(super) fn run_time_value(&mut self, expr: &ast::Expr, context: &Context) -> Checked<Expr> {
        match (context.position, &expr.kind) {
            (Position::Preview, _) => Err(Failure::Reported),
            (Position::Parameter { .. }, ExprKind::Name(name)) if self.peek(name).is_none() => {
                Err(self.needs_declaration(expr.span))
            }
            _ => self.expr(expr, &Type::Hole),
        }
    }

    fn needs_declaration(&self, span: Span) -> Failure {
        let value = self.quote(span);
        let error = Diagnostic::new(span, format!("`{value}` is not a constant, so this ring needs a name"));
        let help = "declare it first, as in `ring R = GF(p)`, or name an integer with `let`; \
                    a function takes the ring as a type parameter, `<R: Field>`";
        error.help(help).into()
    }

    /// A variable for a value of type `ty`: that of an earlier ring in scope which has the same value, or a new one.
    pub(super) fn shared_parameter(
        &mut self,
        written: &ast::Expr,
        value: Expr,
        ty: &Type,
        context: &mut Context,
    ) -> Checked<Param> {
        self.shared_var(written, value, ty, context).map(Param::Var)
    }

    pub(super) fn shared_var(
        &mut self,
        written: &ast::Expr,
        value: Expr,
        ty: &Type,
        context: &mut Context,
    ) -> Checked<Var> {
        let value = self.coerce(value, ty)?;
        let key = self.spelling(written).map(|key| format!("value {key} in {ty}"));
        if let Some(found) = key.as_ref().and_then(|key| self.peek(key))
            && let Binding::Modulus(known, var) = found.binding
            && known == *ty
            && !(var.is_scoped() && self.is_outside_function(found.frame))
        {
            return Ok(var);
        }
        if context.position != Position::Declaration {
            return Err(self.needs_declaration(value.span));
        }
        let origin = if self.at_top_level() { Origin::Global } else { Origin::Local };
        let var = Var::new(value.span, origin, self.quote(value.span), Bounds::default());
        context.params.push((var.clone(), value));
        if let Some(key) = key {
            self.bind(&key, written.span, Binding::Modulus(ty.clone(), var.clone()));
        }
        Ok(var)
    }

    /// A spelling that two values of one type share only if they are equal.
    fn spelling(&self, expr: &ast::Expr) -> Option<String> {
        if let Some(constant) = self.constant(expr) {
            return constant.value().ok().map(|value| format!("({value})"));
        }
        let all = |items: &[ast::Expr]| {
            Some(items.iter().map(|item| self.spelling(item)).collect::<Option<Vec<_>>>()?.join(", "))
        };
        match &expr.kind {
            ExprKind::Name(name) => match self.peek(name).map(|found| (found.binding, found.position)) {
                Some((Binding::Generator(..), _)) => Some(name.clone()),
                Some((
                    Binding::Variable(Variable { mutable: false, .. }) | Binding::Parameter(..) | Binding::Member(_),
                    position,
                )) => Some(format!("{name}@{position}")),
                None if name == "I" => Some(name.clone()),
                _ => None,
            },
            ExprKind::Number { .. } | ExprKind::Bool(_) => Some(self.sources.slice(expr.span).into()),
            ExprKind::Str(parts) if parts.iter().all(|part| matches!(part, ast::StrPart::Text(_))) => {
                Some(self.sources.slice(expr.span).into())
            }
            ExprKind::Paren(inner) => self.spelling(inner),
            ExprKind::List(items) => Some(format!("[{}]", all(items)?)),
            ExprKind::Tuple(items) => Some(format!("({})", all(items)?)),
            ExprKind::Negate(inner) => Some(format!("(-{})", self.spelling(inner)?)),
            ExprKind::Power(base, n) => Some(format!("({}^{})", self.spelling(base)?, self.spelling(n)?)),
            ExprKind::Chain(first, links) => {
                let rest =
                    links.iter().map(|link| Some(format!(" {} {}", link.op.symbol(), self.spelling(&link.operand)?)));
                Some(format!("({}{})", self.spelling(first)?, rest.collect::<Option<String>>()?))
            }
            _ => None,
        }
    }
}

/// What stands for a name in a formula, if it cannot change and has this type.
fn as_parameter(binding: &Binding, wanted: &Type) -> Option<Param> {
    match binding {
        Binding::Variable(Variable { parameter: Some(var), ty, .. }) | Binding::Parameter(var, ty) if ty == wanted => {
            Some(Param::Var(var.clone()))
        }
        Binding::Member(Member { formula, ty, .. }) if ty == wanted => formula.clone(),
        _ => None,
    }
}

/// The operands of the operators that stay in Z, unless they are too many.
fn operands(expr: &ast::Expr) -> Option<Vec<&ast::Expr>> {
    let (mut pending, mut operands) = (vec![expr], Vec::new());
    while let Some(expr) = pending.pop().filter(|_| operands.len() <= LARGEST_FORMULA) {
        match &expr.kind {
            ExprKind::Paren(inner) | ExprKind::Negate(inner) => pending.push(inner),
            ExprKind::Power(base, exponent) if super::operator::negated(exponent).is_none() => {
                pending.extend([&**base, exponent])
            }
            ExprKind::Chain(first, links)
                if links.iter().all(|link| !matches!(link.op, BinaryOp::Div | BinaryOp::And | BinaryOp::Or)) =>
            {
                pending.extend(links.iter().map(|link| &link.operand).chain([&**first]));
            }
            _ => operands.push(expr),
        }
    }
    (operands.len() <= LARGEST_FORMULA).then_some(operands)
}
