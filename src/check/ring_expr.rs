//! Ring expressions: their constructors, parameters and generators.

use super::relate::coerces;
use super::resolve::{Context, Position, Written, arguments};
use super::scope::{Binding, Found};
use super::signature::{name_unknown, value_unknown};
use super::{Checked, Checker, Failure, fail};
use crate::algebra::Category;
use crate::algebra::dynamic::QuotientKind;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::{Expr, Statement};
use crate::ir::types::{Bounds, DEFAULT_SERIES_TERMS, Generator, Layer, Names, Origin, Param, Type, Var};
use crate::syntax::ast::{self, ExprKind, Ident};

pub fn named(name: &str) -> Names {
    Names::one(Generator::Named(name.into()))
}

impl Checker<'_> {
    /// `ring NAME = …`
    pub(super) fn ring_declaration(
        &mut self,
        name: &Ident,
        definition: &ast::Expr,
        position: Position,
    ) -> Checked<Statement> {
        let mut context = Context::new(position);
        let ring = self.resolve_ring(definition, &mut context).inspect_err(|_| self.poison_ring(name, definition))?;
        context.written.iter().for_each(|generator| self.bind_generator(generator));
        self.bind(&name.name, name.span, Binding::Type(ring.clone()));
        self.introduce(context.params.iter().map(|(var, _)| var.clone()));
        // Its errors belong to this line, unless the checker has seen all that it is built from.
        let mut is_open = |part: &Type| part.constructed().is_some_and(|ring| ring.constructor.in_library().is_none());
        let is_built_now = ring.contains(&mut is_open)
            || ring.find_var(&|var| matches!(var.origin, Origin::Local | Origin::Let { .. })).is_some();
        Ok(match context.params.is_empty() && is_built_now {
            true => Statement::Discard(self.coerce(Expr::int(0, definition.span), &ring)?),
            false => Statement::Ring { params: context.params, ring, span: definition.span },
        })
    }

    pub(super) fn bind_generator(&mut self, Written { name, ring, index }: &Written) {
        let binding = index.map_or(Binding::Generators(ring.clone()), |index| Binding::Generator(ring.clone(), index));
        self.bind(&name.name, name.span, binding);
    }

    /// Hides the names that a failed ring declaration would have bound, so that their uses add no errors.
    fn poison_ring(&mut self, name: &Ident, definition: &ast::Expr) {
        self.bind(&name.name, name.span, Binding::Poisoned);
        let mut pending = vec![definition];
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                ExprKind::Name(name) if !super::resolve::is_type_name(name) => {
                    if matches!(self.peek_path(expr), None | Some(Binding::Generator(..))) {
                        self.bind(name, expr.span, Binding::Poisoned);
                    }
                }
                ExprKind::Index(head, args) | ExprKind::Call(head, args) => {
                    pending.extend(args);
                    pending.extend((!matches!(head.kind, ExprKind::Name(_))).then_some(&**head));
                }
                ExprKind::List(items) => pending.extend(items),
                ExprKind::Numbered(name, _) => pending.push(name),
                _ => {}
            }
        }
    }

    /// Binds each generator of a signature in the smallest of the parameters' rings that it is written in.
    pub(super) fn bind_signature_generators(&mut self, written: &[Written], in_params: usize) {
        for (place, generator @ Written { name, ring, .. }) in written.iter().enumerate() {
            let earlier = self.scope().get(&name.name).map(|entry| entry.binding.clone());
            let is_better = match earlier {
                Some(Binding::Generator(other, _)) => place < in_params && *ring != other && coerces(ring, &other),
                _ => place < in_params || self.peek(&name.name).is_none(),
            };
            if is_better {
                self.bind_generator(generator);
            }
        }
    }

    /// `R[x]`, `R[x, y]`, `R[..]`, `R[x; n]`, `R[[x]]`
    pub(super) fn adjoin(&mut self, base: &ast::Expr, variables: &[ast::Expr], context: &mut Context) -> Checked<Type> {
        let base = self.resolve_ring(base, context)?;
        if let [ast::Expr { kind: ExprKind::Numbered(stem, written), .. }] = variables {
            let (name, count) = (generator_name(stem)?, self.parameter(written, context)?);
            if let Param::Const(count) = &count {
                crate::ir::rings::count(count, "variables")
                    .map_err(|error| Diagnostic::new(written.span, error.to_string()))?;
            }
            let ring = Type::poly(base, Names::numbered(&name.name.as_str().into(), count));
            context.written.push(Written { name, ring: ring.clone(), index: None });
            return Ok(ring);
        }
        if let [ast::Expr { kind: ExprKind::List(inner), span }] = variables {
            let [variable] = arguments(inner, "R[[x]]", *span)?;
            return self.with_generators(std::slice::from_ref(variable), context, |checker, names, context| {
                let terms = checker.default_terms(&names, *span, context);
                Ok(Layer::Series(base, names, terms).into())
            });
        }
        self.with_generators(variables, context, |_, names, _| Ok(Type::poly(base, names)))
    }

    /// `R(x)`, `R(x, y)`
    pub(super) fn rational_functions(
        &mut self,
        base: &ast::Expr,
        variables: &[ast::Expr],
        span: Span,
        context: &mut Context,
    ) -> Checked<Type> {
        let base = self.resolve_ring(base, context)?;
        self.with_generators(variables, context, |_, names, _| fractions_of(&Type::poly(base, names), span))
    }

    pub(super) fn constructed_ring(
        &mut self,
        name: &str,
        args: &[ast::Expr],
        span: Span,
        context: &mut Context,
    ) -> Checked<Type> {
        let ring = match (name, args) {
            _ if let Some(index) = super::constructor::library_index(name) => {
                let constructor = self.library_constructor(index, span)?;
                self.applied_constructor(&constructor, args, span, context)?
            }
            ("GF", [p]) => Layer::PrimeField(self.parameter(p, context)?).into(),
            ("GF", _) => return self.galois_field(arguments(args, "GF(p)`, `GF(q, a)` or `GF(f, a)", span)?, context),
            ("Qp" | "Zp", _) => {
                let [p, digits] = arguments(args, &format!("{name}(p, digits)"), span)?;
                Layer::Padic {
                    p: self.parameter(p, context)?,
                    digits: self.parameter(digits, context)?,
                    field: name == "Qp",
                }
                .into()
            }
            ("Quotient" | "Extension", _) => {
                let [modulus, generator] = arguments(args, &format!("{name}(f, a)"), span)?;
                let kind = if name == "Quotient" { QuotientKind::Plain } else { QuotientKind::Extension };
                let value = self.run_time_value(modulus, context)?;
                return self.quotient(kind, modulus, value, generator, context);
            }
            ("Series", _) => {
                let [base, variable, terms] = arguments(args, "Series(R, x, n)", span)?;
                let (base, terms) = (self.resolve_ring(base, context)?, self.terms(terms, context)?);
                self.with_generator(variable, context, |names| Layer::Series(base, names, terms))?
            }
            ("Lazy", _) => {
                let [base, variable] = arguments(args, "Lazy(R, x)", span)?;
                let base = self.resolve_ring(base, context)?;
                self.with_generator(variable, context, |names| Layer::Lazy(base, names))?
            }
            _ => return self.wrapper(name, &arguments::<1>(args, &format!("{name}(R)"), span)?[0], context),
        };
        self.validate(ring, span)
    }

    /// `Frac`, `Factored` and `Counted`, which take over the generators of the ring inside.
    fn wrapper(&mut self, name: &str, inner: &ast::Expr, context: &mut Context) -> Checked<Type> {
        let start = context.written.len();
        let of = self.resolve_ring(inner, context)?;
        let ring = match name {
            "Frac" => fractions_of(&of, inner.span)?,
            "Counted" => Layer::Counted(of.clone()).into(),
            _ if of.is(Category::GcdDomain) && (of.as_poly().is_some() || context.in_builtin) => {
                Layer::Factored(of.clone()).into()
            }
            _ => {
                let error = Diagnostic::new(
                    inner.span,
                    format!("`Factored` needs a polynomial ring that is a GcdDomain, and {of} is none"),
                );
                return fail(error.help("write, for example, `Factored(Z[x, y])`"));
            }
        };
        for written in context.written[start..].iter_mut().filter(|written| written.ring == of) {
            written.ring = ring.clone();
        }
        Ok(ring)
    }

    fn galois_field(&mut self, [first, generator]: &[ast::Expr; 2], context: &mut Context) -> Checked<Type> {
        let order = match self.integer_parameter(first, context)? {
            Some(order) => order,
            None => match self.run_time_value(first, context)? {
                value if value.ty.as_poly().is_some() => {
                    return self.quotient(QuotientKind::Galois, first, value, generator, context);
                }
                value => self.shared_parameter(first, value, &Type::Z, context)?,
            },
        };
        let prime = match &order {
            Param::Const(order) => Param::Const(
                crate::ir::rings::prime_of(order).map_err(|error| Diagnostic::new(first.span, error.to_string()))?,
            ),
            _ => Param::prime_of(order.clone()),
        };
        self.with_generator(generator, context, |names| Layer::Galois {
            order,
            base: Layer::PrimeField(prime).into(),
            names,
        })
    }

    fn quotient(
        &mut self,
        kind: QuotientKind,
        written: &ast::Expr,
        value: Expr,
        generator: &ast::Expr,
        context: &mut Context,
    ) -> Checked<Type> {
        let value = match value.ty.as_univariate() {
            Some((Type::Z, names)) if kind == QuotientKind::Extension => {
                let over_q = Type::poly(Type::Q, names.clone());
                self.coerce(value, &over_q)?
            }
            _ => value,
        };
        let poly = value.ty.clone();
        let (fits, needed) = match (poly.as_univariate().map(|(base, _)| base), kind) {
            (base, QuotientKind::Plain) => (base.is_some(), "a polynomial in one variable"),
            (base, QuotientKind::Galois) => (
                matches!(base.and_then(Type::layer), Some(Layer::PrimeField(_))),
                "a prime power, or a polynomial over GF(p)",
            ),
            (base, QuotientKind::Extension) => {
                let is_number_field = |base: &Type| {
                    base.tower().all(|ring| {
                        *ring == Type::Q
                            || matches!(ring.layer(), Some(Layer::Quotient { kind: QuotientKind::Extension, .. }))
                    })
                };
                (
                    base.is_some_and(|base| base.is(Category::FiniteField) || is_number_field(base)),
                    "a polynomial over Q, a number field or a finite field",
                )
            }
        };
        if !fits {
            let error = Diagnostic::new(written.span, format!("`{}` needs {needed}", kind.constructor()));
            return fail(error.label(written.span, super::mismatch::this_is(&poly)));
        }
        let modulus = self.shared_var(written, value, &poly, context)?;
        self.with_generator(generator, context, |names| Layer::Quotient { kind, poly, modulus, names })
    }

    /// Refuses constant parameters that make no ring, such as `GF(6)`.
    fn validate(&mut self, ring: Type, span: Span) -> Checked<Type> {
        let verdicts = || self.known.verdicts.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let known = verdicts().get(&ring).cloned();
        let verdict = known.unwrap_or_else(|| crate::ir::rings::validate_constants(&ring));
        // Only a ring without variables means the same in the next file, and a stop says nothing about it.
        if ring.find_var(&|_| true).is_none() && crate::algebra::limits::stopped().is_none() {
            verdicts().insert(ring.clone(), verdict.clone());
        }
        verdict.map_err(|error| Diagnostic::new(span, error.to_string()))?;
        Ok(ring)
    }

    /// The n of `Series(R, x, n)`. In a parameter's type, a new name stands for any number.
    fn terms(&mut self, expr: &ast::Expr, context: &mut Context) -> Checked<Param> {
        if let ExprKind::Name(name) = &expr.kind
            && self.peek(name).is_none()
            && let Some(var) = self.unknown(&format!("terms {name}"), name, expr.span, true, context, value_unknown)
        {
            return Ok(Param::Var(var));
        }
        self.parameter(expr, context)
    }

    /// Where x stands for any generator, `R[[x]]` stands for any number of terms.
    fn default_terms(&mut self, names: &Names, span: Span, context: &mut Context) -> Param {
        let var = match names.listed() {
            [Generator::Var(var)] => {
                self.unknown(&format!("terms of {}", var.name), "n", span, true, context, value_unknown)
            }
            _ => None,
        };
        var.map_or(Param::Const(DEFAULT_SERIES_TERMS.into()), Param::Var)
    }

    /// The unknown that the enclosing signature has under `key`. A parameter's type may introduce it.
    pub(super) fn unknown(
        &mut self,
        key: &str,
        name: &str,
        span: Span,
        may_be_new: bool,
        context: &mut Context,
        describe: impl Fn(&Var) -> super::signature::Unknown,
    ) -> Option<Var> {
        if let Some(Found { binding: Binding::Unknown(var), frame, .. }) = self.peek(key) {
            let sees_outer = match context.position {
                Position::Parameter { generic } => !generic && !may_be_new,
                Position::Annotation => true,
                // A function that takes nothing from around it may declare a ring with the same names.
                Position::Declaration | Position::Preview => self.borrows_types(self.frames[self.named_frame()].id),
            };
            if !self.is_outside_function(frame) {
                return Some(var);
            }
            if sees_outer && !self.is_sealed_off(frame) {
                self.borrow_types();
                return Some(var);
            }
        }
        if !may_be_new || !matches!(context.position, Position::Parameter { .. }) {
            return None;
        }
        let var =
            Var::new(span, if context.in_builtin { Origin::Builtin } else { Origin::Generic }, name, Bounds::default());
        context.unknowns.push(describe(&var));
        self.bind(key, span, Binding::Unknown(var.clone()));
        Some(var)
    }

    fn with_generator(
        &mut self,
        written: &ast::Expr,
        context: &mut Context,
        layer: impl FnOnce(Names) -> Layer,
    ) -> Checked<Type> {
        if matches!(written.kind, ExprKind::AnyVariables) {
            return fail(Diagnostic::new(written.span, "this ring has exactly one generator, which needs a name"));
        }
        self.with_generators(std::slice::from_ref(written), context, |_, names, _| Ok(layer(names).into()))
    }

    /// Builds a ring from its generators, and records them as written.
    fn with_generators(
        &mut self,
        written: &[ast::Expr],
        context: &mut Context,
        build: impl FnOnce(&mut Self, Names, &mut Context) -> Checked<Type>,
    ) -> Checked<Type> {
        if let [ast::Expr { kind: ExprKind::AnyVariables, span }] = written {
            let Some(var) = self.unknown("generator ..", "..", *span, true, context, |var| name_unknown(var, true))
            else {
                return fail(Diagnostic::new(
                    *span,
                    "`..` stands for any variables only where a parameter's type has it",
                ));
            };
            return build(self, Names::Any(var), context);
        }
        let idents = written.iter().map(generator_name).collect::<Checked<Vec<_>>>()?;
        let generators = idents.iter().map(|ident| self.generator(ident, context)).collect::<Checked<Vec<_>>>()?;
        if generators.is_empty() {
            return fail(Diagnostic::new(
                context.written.last().map(|last| last.name.span).unwrap_or_default(),
                "a polynomial ring needs a variable",
            ));
        }
        let ring = build(self, Names::Listed(generators.into()), context)?;
        context.written.extend(idents.into_iter().enumerate().map(|(index, name)| Written {
            name,
            ring: ring.clone(),
            index: Some(index),
        }));
        Ok(ring)
    }

    fn generator(&mut self, ident: &Ident, context: &mut Context) -> Checked<Generator> {
        let means_the_one_in_scope = context.position == Position::Parameter { generic: false }
            && match self.peek(&ident.name).map(|found| found.binding) {
                Some(Binding::Poisoned) => return Err(Failure::Reported),
                binding => matches!(binding, Some(Binding::Generator(..))),
            };
        let key = format!("generator {}", ident.name);
        let var = self
            .unknown(&key, &ident.name, ident.span, !means_the_one_in_scope, context, |var| name_unknown(var, false));
        Ok(var.map_or_else(|| Generator::Named(ident.name.as_str().into()), Generator::Var))
    }
}

fn generator_name(expr: &ast::Expr) -> Checked<Ident> {
    match &expr.kind {
        ExprKind::Name(name) if name != "_" => Ok(Ident { name: name.clone(), span: expr.span }),
        _ => fail(Diagnostic::new(expr.span, "a generator's name is needed here, such as `x`")),
    }
}

fn fractions_of(ring: &Type, span: Span) -> Checked<Type> {
    if ring.is(Category::GcdDomain) {
        return Ok(ring.frac());
    }
    fail(Diagnostic::new(span, format!("{ring} is not a GcdDomain, so it has no field of fractions here")))
}
