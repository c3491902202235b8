//! Expressions: literals, names, containers and their parts.

use super::flow::Want;
use super::relate::coercion;
use super::scope::Binding;
use super::{Checked, Checker, Failure, fail, mismatch};
use crate::algebra::integer::Integer;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::Coercion;
use crate::ir::Primitive;
use crate::ir::Routine;
use crate::ir::typed::{Access, Action, Expr, ExprKind, Step};
use crate::ir::types::Type;
use crate::syntax::ast::{self, BinaryOp, Ident};

/// `let b = (a, a)` doubles a type; this many parts stop a chain of those.
const LARGEST_TYPE: usize = 1 << 21;

impl Checker<'_> {
    /// Checks an expression that will be coerced to `hint`, as far as that is known.
    pub(super) fn expr(&mut self, expr: &ast::Expr, hint: &Type) -> Checked<Expr> {
        use ast::ExprKind as Written;
        let span = expr.span;
        crate::algebra::limits::poll().map_err(|error| Diagnostic::new(span, error.to_string()))?;
        let value = match &expr.kind {
            Written::Number { digits, radix, decimals } => self.number(digits, *radix, *decimals, span)?,
            Written::Bool(value) => Expr::new(ExprKind::Bool(*value), Type::Bool, span),
            Written::Str(parts) => self.string(parts, span)?,
            Written::Name(_) => return self.name(expr, hint),
            Written::Paren(inner) => Expr { span, ..self.expr(inner, hint)? },
            Written::Tuple(items) => self.tuple(items, hint, span)?,
            Written::List(items) => self.list(items, item_hint(hint), span)?,
            Written::Repeat(value, count) => {
                let value = self.expr(value, item_hint(hint))?;
                let (mut args, item) = self.unify(vec![value], item_hint(hint), "the items")?;
                args.push(self.expect(count, &Type::Z)?);
                Expr::primitive(Primitive::Repeat, args, Type::list(item), span)
            }
            Written::Comprehension(item, clauses) => self.comprehension(item, clauses, item_hint(hint), span)?,
            Written::Negate(operand) => {
                let operand = self.expr(operand, &Type::Hole)?;
                self.negate(operand, span)?
            }
            Written::Not(operand) => {
                Expr::new(ExprKind::Not(Box::new(self.expect(operand, &Type::Bool)?)), Type::Bool, span)
            }
            Written::Chain(first, links) => self.chain(first, links, span)?,
            Written::Power(base, exponent) => self.power(base, exponent, span)?,
            Written::Compare(op, left, right) => {
                let (left, right) = self.compared(*op, left, right)?;
                Expr::new(ExprKind::Compare(*op, Box::new(left), Box::new(right)), Type::Bool, span)
            }
            Written::Range { start, end, inclusive } => {
                let (start, mut end) = (self.expect(start, &Type::Z)?, self.expect(end, &Type::Z)?);
                if *inclusive {
                    end = self.binary(BinaryOp::Add, end, Expr::int(1, span))?;
                }
                Expr::new(ExprKind::Tuple(vec![start, end]), Type::Range, span)
            }
            Written::Fallback(optional, fallback) => self.fallback(optional, fallback, hint, span)?,
            Written::Call(callee, args) => self.call(callee, args, hint, span)?,
            Written::Index(..) if self.denotes_ring(expr, false) => return Err(self.ring_as_value(span)),
            Written::Index(container, indices) => self.index(container, indices, span)?,
            Written::Field(container, field) => match self.peek_path(container) {
                Some(Binding::Module(_)) => return self.name(expr, hint),
                Some(Binding::Struct(id)) if self.known.structs[id].is_enum => return self.name(expr, hint),
                _ => {
                    let container = self.expr(container, &Type::Hole)?;
                    let (index, ty) = self.field_of(&container.ty, container.span, field)?;
                    Expr::new(ExprKind::Field(Box::new(container), index), ty, span)
                }
            },
            Written::Lambda { params, body } => self.lambda(params, body, hint, span)?,
            Written::If { branches, otherwise } => {
                self.if_expr(branches, otherwise.as_ref(), Want::Value(hint), span)?
            }
            Written::Block(block) => self.block(block, Want::Value(hint))?,
            Written::Match(value, arms) => self.match_expr(value, arms, Want::Value(hint), span)?,
            Written::Try(block) => self.attempt(block, Want::Value(hint), span)?,
            Written::In(value, collection) => self.membership(value, collection, span)?,
            Written::From(_) => {
                return fail(Diagnostic::new(
                    span,
                    "only a list or a string can be cut, and the cut cannot be assigned",
                ));
            }
            Written::Numbered(..) => {
                return fail(Diagnostic::new(span, "`[x; n]` follows a ring, and gives it n variables"));
            }
            Written::AnyVariables | Written::OptionalType(_) | Written::FunctionType(..) => {
                let error = Diagnostic::new(span, "this is a type, and a value is needed here");
                let is_question = matches!(expr.kind, Written::OptionalType(_));
                return fail(if is_question {
                    error.help("to pass a `none` on, write `… ?? return none`")
                } else {
                    error
                });
            }
        };
        self.note_type(span, &value.ty);
        Ok(value)
    }

    /// Checks an expression and coerces it to `ty`.
    pub(super) fn expect(&mut self, expr: &ast::Expr, ty: &Type) -> Checked<Expr> {
        let value = self.expr(expr, ty)?;
        self.coerce(value, ty)
    }

    pub(super) fn coerce(&mut self, value: Expr, to: &Type) -> Checked<Expr> {
        if value.ty == *to {
            return Ok(value);
        }
        let Some(coercion) = coercion(&value.ty, to) else { return fail(self.wrong_type(&value, to)) };
        // A literal is coerced item by item, so that it is built only once.
        let kind = match (value.kind, &value.ty, to) {
            (ExprKind::List(items), _, Type::List(item)) => {
                ExprKind::List(items.into_iter().map(|value| self.coerce(value, item)).collect::<Checked<_>>()?)
            }
            (ExprKind::Tuple(items), Type::Tuple(_), Type::Tuple(types)) => ExprKind::Tuple(
                items
                    .into_iter()
                    .zip(types.iter())
                    .map(|(value, ty)| self.coerce(value, ty))
                    .collect::<Checked<_>>()?,
            ),
            (kind, ..) => return Ok(converted(Expr { kind, ..value }, coercion, to)),
        };
        Ok(Expr::new(kind, to.clone(), value.span))
    }

    fn number(&mut self, digits: &str, radix: u32, decimals: u32, span: Span) -> Checked<Expr> {
        let at_span = |error: crate::algebra::Error| Diagnostic::new(span, error.to_string());
        let value = Expr::int(Integer::parse(digits, radix).map_err(at_span)?, span);
        if decimals == 0 {
            return Ok(value);
        }
        self.binary(BinaryOp::Div, value, Expr::int(Integer::from(10).pow(decimals.into()).map_err(at_span)?, span))
    }

    fn string(&mut self, parts: &[ast::StrPart], span: Span) -> Checked<Expr> {
        let part = |part: &ast::StrPart| match part {
            ast::StrPart::Text(text) => Ok(Expr::text(text, span)),
            ast::StrPart::Value(value, None) => self.printable(value),
            ast::StrPart::Value(value, Some(format)) => self.formatted(value, *format),
        };
        let mut parts = parts.iter().map(part).collect::<Checked<Vec<_>>>()?;
        Ok(match parts.as_slice() {
            [] => Expr::text("", span),
            [only] if only.ty == Type::Str => Expr { span, ..parts.remove(0) },
            _ => Expr::primitive(Primitive::Interpolate, parts, Type::Str, span),
        })
    }

    /// `{value:>9.3}`
    fn formatted(&mut self, written: &ast::Expr, format: ast::Format) -> Checked<Expr> {
        let span = written.span;
        let value = match format.decimals {
            None => self.printable(written)?,
            Some(decimals) => {
                let kind = ast::ExprKind::Number { digits: decimals.to_string(), radix: 10, decimals: 0 };
                self.builtin_call("fixed", span, &[written.clone(), ast::Expr { kind, span }], &Type::Str, span)?
            }
        };
        let args = vec![value, Expr::int(format.width, span), Expr::flag(format.is_left, span)];
        Ok(Expr::primitive(Primitive::Pad, args, Type::Str, span))
    }

    /// A value to show, which may also be a ring's name.
    pub(super) fn printable(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        if self.denotes_ring(expr, false) { self.ring_name(expr) } else { self.expr(expr, &Type::Hole) }
    }

    pub(super) fn ring_name(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        let ring = self.resolve_ring(expr, &mut super::resolve::Context::new(super::resolve::Position::Annotation))?;
        Ok(Expr { ty: Type::RingName(ring.into()), ..Expr::unit(expr.span) })
    }

    pub(super) fn ring_as_value(&self, span: Span) -> Failure {
        let ring = self.quote(span);
        let error = Diagnostic::new(span, format!("`{ring}` is a type, and a value is needed here"));
        error.help(format!("a ring is named with `ring R = {ring}`, and an element is written `R(1)`")).into()
    }

    /// `name` or `module.name`
    fn name(&mut self, expr: &ast::Expr, hint: &Type) -> Checked<Expr> {
        let span = expr.span;
        let found = self.lookup_path(expr)?;
        let value = match (found.as_ref().map(|found| (&found.binding, found)), &expr.kind) {
            (Some((Binding::Variable(variable), owner)), _) => return Ok(self.read(variable, owner, span)),
            (Some((Binding::Generator(ring, index), _)), _) => {
                Expr::new(ExprKind::Generator(*index), ring.clone(), span)
            }
            (Some((Binding::Generators(ring), _)), _) => {
                Expr::new(ExprKind::Generators(ring.clone()), Type::list(ring.clone()), span)
            }
            (Some((Binding::Parameter(var, ty), _)), _) => {
                Expr::new(ExprKind::Parameter(var.clone()), ty.clone(), span)
            }
            (Some((Binding::Member(member), _)), _) => {
                Expr::new(ExprKind::Member(member.ring.clone(), member.index), member.ty.clone(), span)
            }
            (Some((Binding::Variant(id, index), _)), _) if !self.has_fields(*id, *index) => {
                self.bare_variant(*id, *index, hint, span)?
            }
            (Some((Binding::Variant(..), _)), _) if !matches!(hint, Type::Function(_)) => {
                let name = self.quote(span);
                return fail(
                    Diagnostic::new(span, format!("`{name}` has fields")).help(format!("give them: `{name}(…)`")),
                );
            }
            (Some((Binding::Function(id), _)), _) => return self.function_value(*id, expr, hint),
            (Some((Binding::Module(_), _)), _) => {
                let error =
                    Diagnostic::new(span, format!("`{}` is a module, and a value is needed here", self.quote(span)));
                return fail(error.help("name something in it, after a dot"));
            }
            (Some((Binding::Preview(_), _)), _) => return Err(Failure::Reported),
            (None, ast::ExprKind::Name(name)) if name == "I" => Expr::new(ExprKind::Generator(0), Type::G, span),
            (None, ast::ExprKind::Name(name)) if name == "none" => {
                Expr::new(ExprKind::None, Type::optional(Type::Never), span)
            }
            (None, ast::ExprKind::Name(name)) if self.is_builtin(name) => {
                return self.as_lambda(expr, hint);
            }
            (None, ast::ExprKind::Name(name)) if !super::resolve::is_type_name(name) => {
                return Err(self.unknown_name(&Ident { name: name.clone(), span }));
            }
            _ if matches!(hint, Type::Function(_)) => return self.as_lambda(expr, hint),
            _ => return Err(self.ring_as_value(span)),
        };
        self.note_type(span, &value.ty);
        Ok(value)
    }

    fn tuple(&mut self, items: &[ast::Expr], hint: &Type, span: Span) -> Checked<Expr> {
        let hints: &[Type] = if let Type::Tuple(hints) = hint { hints } else { &[] };
        let items =
            items.iter().enumerate().map(|(index, item)| self.expr(item, hints.get(index).unwrap_or(&Type::Hole)));
        let items = items.collect::<Checked<Vec<_>>>()?;
        let ty = Type::Tuple(items.iter().map(|item| item.ty.clone()).collect());
        refuse_huge(&ty, span)?;
        Ok(Expr::new(ExprKind::Tuple(items), ty, span))
    }

    fn list(&mut self, items: &[ast::Expr], hint: &Type, span: Span) -> Checked<Expr> {
        let mut values: Vec<Expr> = Vec::with_capacity(items.len());
        for item in items {
            // A lambda may take its parameters' types from the first item.
            let from_first = values.first().filter(|_| *hint == Type::Hole && self.needs_context(item));
            let hint = from_first.map_or_else(|| hint.clone(), |first| super::lambda::without_results(&first.ty));
            values.push(self.expr(item, &hint)?);
        }
        let (values, item) = self.unify(values, hint, "the items of this list")?;
        Ok(Expr::new(ExprKind::List(values), Type::list(item), span))
    }

    fn index(&mut self, container: &ast::Expr, indices: &[ast::Expr], span: Span) -> Checked<Expr> {
        let container = self.expr(container, &Type::Hole)?;
        let decayed = container.ty.decayed();
        let container = self.coerce(container, &decayed)?;
        if let (Type::List(_) | Type::Vector(_) | Type::Str, [only]) = (&decayed, indices)
            && let Some(start) = match &only.kind {
                ast::ExprKind::From(start) => Some(self.expect(start, &Type::Z)?),
                ast::ExprKind::AnyVariables => Some(Expr::int(0, span)),
                _ => None,
            }
        {
            return Ok(Expr::primitive(Primitive::Tail, vec![container, start], decayed.as_list(), span));
        }
        let mut indices = indices.iter().map(|index| self.expr(index, &Type::Hole)).collect::<Checked<Vec<_>>>()?;
        match (&decayed, indices.iter().map(|index| &index.ty).collect::<Vec<_>>().as_slice()) {
            (Type::List(_) | Type::Vector(_) | Type::Str, [Type::Range]) | (Type::Str, [Type::Z]) => {
                return Ok(Expr::primitive(
                    Primitive::Slice,
                    vec![container, indices.remove(0)],
                    decayed.as_list(),
                    span,
                ));
            }
            (Type::Never, _) => return Ok(container),
            _ => {}
        }
        let (access, ty) = self.access(&decayed, container.span, indices, span)?;
        Ok(match access {
            Access::Field(index) => Expr::new(ExprKind::Field(Box::new(container), index), ty, span),
            Access::Index(index) => match container.kind {
                // `m[i][j]` builds no row.
                ExprKind::Builtin { routine: Routine::Primitive(Primitive::MatrixRow), args, .. } => {
                    Expr::primitive(Primitive::MatrixEntry, args.into_iter().chain([index]).collect(), ty, span)
                }
                _ => Expr::new(ExprKind::Index(Box::new(container), Box::new(index)), ty, span),
            },
            Access::Row(row) => Expr::primitive(Primitive::MatrixRow, vec![container, row], ty, span),
            Access::Key(key) => Expr::primitive(Primitive::MapItem, vec![container, key], ty, span),
            Access::Entry(row, column) => {
                Expr::primitive(Primitive::MatrixEntry, vec![container, row, column], ty, span)
            }
        })
    }

    /// The part of a container that these indices pick, and its type.
    pub(super) fn access(
        &mut self,
        container: &Type,
        at: Span,
        indices: Vec<Expr>,
        span: Span,
    ) -> Checked<(Access, Type)> {
        let mut indices = indices.into_iter();
        let help = match (container, indices.next(), indices.next(), indices.next()) {
            (Type::List(item) | Type::Vector(item), Some(index), None, _) if index.ty != Type::Range => {
                return Ok((Access::Index(self.coerce(index, &Type::Z)?), (**item).clone()));
            }
            (Type::Map(parts), Some(key), None, _) => {
                let key = if parts[0] == Type::Never { key } else { self.coerce(key, &parts[0])? };
                return Ok((Access::Key(key), parts[1].clone()));
            }
            (Type::Matrix(entry), Some(row), None, _) if row.ty != Type::Range => {
                return Ok((Access::Row(self.coerce(row, &Type::Z)?), Type::Vector(entry.clone())));
            }
            (Type::Matrix(entry), Some(row), Some(column), None) => {
                return Ok((
                    Access::Entry(self.coerce(row, &Type::Z)?, self.coerce(column, &Type::Z)?),
                    (**entry).clone(),
                ));
            }
            (Type::Tuple(items), Some(Expr { kind: ExprKind::Int(index), .. }), None, _)
                if let Some(index) = index.to_usize().filter(|index| *index < items.len()) =>
            {
                return Ok((Access::Field(index), items[index].clone()));
            }
            (Type::Tuple(items), ..) if !items.is_empty() => {
                format!("a tuple takes a literal index, here from 0 to {}", items.len() - 1)
            }
            (Type::Set(_), ..) => "a set has no indices: ask `v in s`, or run over it with `for`".into(),
            (Type::List(_) | Type::Vector(_), ..) => "a list takes one index at a time: `xs[i]`, `rows[i][j]`".into(),
            (Type::Map(_), ..) => "a map takes one key; a tuple goes in brackets of its own: `m[(a, b)]`".into(),
            (Type::Matrix(_), ..) => "a matrix takes a row and a column, `m[i, j]`, or a row, `m[i]`".into(),
            (Type::Str, ..) => "a string cannot be changed in place: build a new one".into(),
            (ring, ..) if ring.names().is_some() => "a coefficient is `coeff(f, k)`".into(),
            _ => "lists, tuples, maps, matrices and strings have indices".to_string(),
        };
        fail(
            Diagnostic::new(span, format!("{container} cannot be indexed like this"))
                .label(at, mismatch::this_is(container))
                .help(help),
        )
    }

    /// The index and type of a struct's field.
    pub(super) fn field_of(&self, container: &Type, at: Span, field: &Ident) -> Checked<(usize, Type)> {
        let fields = self.fields_of(container, field.span)?;
        match fields.iter().position(|(name, _)| *name == field.name) {
            Some(index) => Ok((index, fields[index].1.clone())),
            None => fail(self.unknown_field(container, at, field, &fields)),
        }
    }
}

fn item_hint(hint: &Type) -> &Type {
    if let Type::List(item) = hint { item } else { &Type::Hole }
}

pub fn refuse_huge(ty: &Type, span: Span) -> Checked<()> {
    let mut parts = 0..LARGEST_TYPE;
    if ty.contains(&mut |_| parts.next().is_none()) {
        return fail(Diagnostic::new(span, format!("this value's type has more than {LARGEST_TYPE} parts")));
    }
    Ok(())
}

/// `value` taken through a coercion or conversion.
pub fn converted(value: Expr, coercion: Coercion<Type>, to: &Type) -> Expr {
    let (ty, span) = (to.clone(), value.span);
    match value.kind {
        _ if coercion.is_identity() => Expr { ty, ..value },
        ExprKind::Chain(..) => value.then(Step { action: Action::Convert(Box::new(coercion)), ty, span }),
        _ => Expr::new(ExprKind::Convert(Box::new(value), Box::new(coercion)), ty, span),
    }
}
