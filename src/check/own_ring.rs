//! Rings written in alg: their heads, fields, `let`s and functions.
//!
//! A function in the body is a nested function that borrows the ring's parameters. So it is compiled once, and runs
//! with the environment of whichever ring it is called for.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::declare::{declared_twice, is_z};
use super::effects::Detached;
use super::scope::{Binding, Frame, FrameKind, Member, Scope};
use super::signature::Signature;
use super::suggest::nearest;
use super::{Checked, Checker, Failure, fail};
use crate::algebra::Category;
use crate::diagnostic::{Diagnostic, Span};
use crate::ir::typed::FunctionId;
use crate::ir::types::{Bounds, Constructor, Definition, Parameter, RingBody, Role, Type};
use crate::syntax::ast::{self, Ident, StatementKind};

fn functions(ring: &ast::OwnRing) -> impl Iterator<Item = &ast::Function> {
    ring.members.iter().filter_map(|member| {
        if let StatementKind::Function(function) = &member.kind { Some(&**function) } else { None }
    })
}

fn role_named(name: &str) -> Option<Role> {
    Role::ALL.iter().find(|(_, own, _)| *own == name).map(|(role, ..)| *role)
}

fn needed_roles(constructor: &Constructor) -> impl Iterator<Item = (Role, String)> {
    let own: &[Role] = match constructor.category {
        Category::Ring => &[],
        Category::Domain => &[Role::Div],
        Category::GcdDomain => &[Role::Div, Role::Gcd],
        Category::Euclidean => &[Role::Divrem],
        Category::Field => &[Role::Inv],
        Category::FiniteField => &[Role::Inv, Role::Characteristic, Role::Order, Role::Element],
    };
    let basic = [Role::From, Role::Add, Role::Neg, Role::Mul].map(|role| (role, Category::Ring.to_string()));
    let own = own.iter().map(|&role| (role, constructor.category.to_string()));
    basic.into_iter().chain(own).chain(constructor.ordered.then(|| (Role::Less, "Ordered".into())))
}

/// The type that a function must have. `given` is the one that it has, which settles what is left to choose.
fn expected_type(role: Role, ring: &Type, given: &Signature) -> Type {
    let own = || ring.clone();
    let (params, result) = match role {
        Role::From => (vec![ring.base().cloned().unwrap_or(Type::Z)], own()),
        Role::Add | Role::Mul | Role::Sub | Role::Gcd => (vec![own(), own()], own()),
        Role::Neg | Role::Inv | Role::Unit => (vec![own()], own()),
        Role::Div => (vec![own(), own()], Type::optional(own())),
        Role::Divrem => (vec![own(), own()], Type::Tuple([own(), own()].into())),
        Role::Characteristic | Role::Order => (Vec::new(), Type::Z),
        Role::Element => (vec![Type::Z], own()),
        Role::Less | Role::Equal => (vec![own(), own()], Type::Bool),
        Role::Str => (vec![own()], Type::Str),
        Role::Key => (vec![own()], given.result.clone()),
    };
    Type::function(params, result)
}

impl Checker<'_> {
    /// Binds the ring's name, and gives its constructor with the scope of its parameters.
    pub(super) fn ring_head(&mut self, ring: &ast::OwnRing, id: usize) -> Checked<(Arc<Constructor>, Scope)> {
        let mut bounds = Bounds::default();
        if let Some(bound) =
            ring.bounds.iter().find(|bound| !bounds.add(&bound.name, false) || !bounds.special.is_empty())
        {
            let error = Diagnostic::new(bound.span, format!("`{}` is not a category of rings", bound.name));
            return fail(
                error.help("write Ring, Domain, GcdDomain, Euclidean, Field or FiniteField, and perhaps `+ Ordered`"),
            );
        }
        let head = Span { start: ring.name.span.end, ..ring.bounds[ring.bounds.len() - 1].span };
        let text = self.sources.slice(head).to_owned();
        let (mut constructor, scope) =
            self.constructor(&ring.name.name, Definition::Script(id), &ring.signature, text)?;
        (constructor.category, constructor.ordered) = (bounds.category.unwrap_or(Category::Ring), bounds.ordered);
        constructor.base = self.within(scope.clone(), |checker| checker.source_ring(ring, &constructor)).0?;
        let constructor = Arc::new(constructor);
        let binding = match constructor.generics.is_empty() && constructor.params.is_empty() {
            true => Binding::Type(constructor.itself()),
            false => Binding::Constructor(constructor.clone()),
        };
        self.bind(&ring.name.name, ring.name.span, binding);
        Ok((constructor, scope))
    }

    /// The ring that `from` takes, unless that is Z.
    fn source_ring(&mut self, ring: &ast::OwnRing, constructor: &Constructor) -> Checked<Option<Type>> {
        let from = functions(ring).find(|function| function.name.name == "from");
        let Some([ast::Param::Value(_, written)]) = from.map(|from| &from.signature.params[..]) else {
            return Ok(None);
        };
        let source = self.annotation(written)?;
        let is_parameter = matches!(source, Type::Var(_) if source.is_ring())
            || constructor.params.iter().any(|param| matches!(param, Parameter::Ring(ring) if *ring == source));
        if source == Type::Z || is_parameter {
            return Ok((source != Type::Z).then_some(source));
        }
        let error =
            Diagnostic::new(written.span, format!("`from` takes Z or a ring parameter, and {source} is neither"));
        let name = &ring.name.name;
        fail(
            error
                .help(format!("to build on another ring, write `ring {name}<R: Ring>(ring R): …` and `fn from(c: R)`")),
        )
    }

    /// Checks all but the bodies of the functions. Gives what those see, and the identity of each whose head is sound.
    pub(super) fn own_ring(&mut self, ring: &ast::OwnRing, id: usize) -> Checked<(Scope, Vec<Option<FunctionId>>)> {
        if !self.at_top_level() {
            return fail(Diagnostic::new(
                ring.name.span,
                "a ring with a body is declared at the top level of its file",
            ));
        }
        let (constructor, scope) = self.ring_head(ring, id)?;
        self.known.structs[id].generics = constructor.generics.iter().map(|(var, _)| var.clone()).collect();
        let (functions, scope) = self.within(scope, |checker| checker.ring_body(ring, &constructor, id));
        Ok((scope, functions?))
    }

    fn ring_body(
        &mut self,
        ring: &ast::OwnRing,
        constructor: &Arc<Constructor>,
        id: usize,
    ) -> Checked<Vec<Option<FunctionId>>> {
        let itself = constructor.itself();
        self.bind("Self", ring.name.span, Binding::Type(itself.clone()));
        let lets = self.ring_lets(ring)?;
        // Fields may be in rings that are built from these.
        for (index, (name, annotation, value)) in lets.iter().enumerate() {
            if annotation.is_none_or(is_z)
                && let Some(formula) = self.formula(value)?
            {
                self.bind(
                    &name.name,
                    name.span,
                    Binding::Member(Member { ring: itself.clone(), index, ty: Type::Z, formula: Some(formula) }),
                );
            }
        }
        if ring.fields.is_empty() {
            return fail(
                Diagnostic::new(ring.name.span, "the elements of a ring need at least one field")
                    .help("write it first: `a: Z`"),
            );
        }
        self.known.structs[id].body = Some(self.declared_fields(&ring.fields)?);

        let (mut body, mut ids) = (RingBody::default(), Vec::new());
        for function in functions(ring) {
            let outcome = self.ring_function_head(function, &itself, &mut body);
            ids.push(self.recover(outcome));
        }
        for (role, category) in needed_roles(constructor)
            .filter(|(role, _)| functions(ring).all(|it| role_named(&it.name.name) != Some(*role)))
        {
            let error = Diagnostic::new(
                ring.name.span,
                format!(
                    "`{}` lacks `{}`, which the category {category} needs",
                    ring.name.name,
                    Role::ALL[role as usize].1
                ),
            );
            self.errors.push(error.help(format!("add `{} {{ … }}`", role.head())));
        }
        for (index, (name, annotation, value)) in lets.into_iter().enumerate() {
            let outcome = self.ring_let(name, annotation, value);
            let binding = self.recover(outcome).map_or(Binding::Poisoned, |(function, ty)| {
                body.lets.push(function);
                let earlier = self
                    .scope()
                    .get(&name.name)
                    .filter(|entry| entry.span == name.span)
                    .map(|entry| entry.binding.clone());
                earlier.unwrap_or(Binding::Member(Member { ring: itself.clone(), index, ty, formula: None }))
            });
            self.bind(&name.name, name.span, binding);
        }
        let roots = ids.iter().flatten().chain(&body.lets).copied().collect();
        self.detached.push(Detached { span: ring.name.span, roots, is_ring: true });
        self.known.structs[id].ring = Some(Arc::new(body));
        Ok(ids)
    }

    /// The name, annotation and value of each `let`. Fails if any member's name is taken.
    fn ring_lets<'r>(&self, ring: &'r ast::OwnRing) -> Checked<Vec<(&'r Ident, Option<&'r ast::Expr>, &'r ast::Expr)>> {
        let mut lets = Vec::new();
        for member in &ring.members {
            match &member.kind {
                StatementKind::Let { mutable: false, pattern: ast::Pattern::Name(name), annotation, value } => {
                    lets.push((name, annotation.as_ref(), value));
                }
                StatementKind::Let { .. } => {
                    return fail(Diagnostic::new(
                        member.span,
                        "a ring's constants are written `let name = …`, and it has no `var`",
                    ));
                }
                _ => {}
            }
        }
        for names in [
            lets.iter().map(|(name, ..)| *name).collect(),
            functions(ring).map(|function| &function.name).collect::<Vec<_>>(),
        ] {
            let mut first_sites = FxHashMap::default();
            for name in names {
                first_sites.insert(&name.name, name.span).map_or(Ok(()), |first| fail(declared_twice(name, first)))?;
            }
        }
        Ok(lets)
    }

    /// The function that works out a `let`, and its type.
    fn ring_let(
        &mut self,
        name: &Ident,
        annotation: Option<&ast::Expr>,
        value: &ast::Expr,
    ) -> Checked<(FunctionId, Type)> {
        let id = self.new_function(&name.name);
        let (value, frame) = self.in_frame(Frame::new(id, FrameKind::Function, Type::Never), |checker| {
            checker.borrow_types();
            checker.in_scope(|checker| match annotation {
                Some(annotation) => checker.annotation(annotation).and_then(|ty| checker.expect(value, &ty)),
                None => checker.expr(value, &Type::Hole),
            })
        });
        let (value, returns) = (value?, frame.returns.iter().map(|_| None).collect());
        let ty = value.ty.clone();
        let function = self.finish_function(frame, 0, Vec::new(), value, returns);
        self.program.functions.push(function);
        Ok((id, ty))
    }

    fn ring_function_head(
        &mut self,
        function: &ast::Function,
        ring: &Type,
        body: &mut RingBody,
    ) -> Checked<FunctionId> {
        let Ident { name, span } = &function.name;
        let id = self.new_function(name);
        let outcome = self.function_head(function, id);
        if name.starts_with('_') {
            self.bind(name, *span, if outcome.is_ok() { Binding::Function(id) } else { Binding::Poisoned });
            return outcome.map(|()| id);
        }
        let role = role_named(name).ok_or_else(|| unknown_role(&function.name))?;
        outcome?;
        let given = self.known.functions[id].signature.clone().ok_or(Failure::Reported)?;
        if !given.generics.is_empty() || given.ty() != expected_type(role, ring, &given) {
            let error = Diagnostic::new(*span, format!("a ring's `{name}` has another signature"));
            return fail(error.help(format!("write `{}`", role.head())));
        }
        if role == Role::Key {
            self.require_key(&given.result, *span)?;
            body.key = Some(given.result.clone());
        }
        body.functions[role as usize] = Some(id);
        Ok(id)
    }

    pub(super) fn ring_functions(&mut self, ring: &ast::OwnRing, ids: &[Option<FunctionId>]) {
        for (function, id) in functions(ring).zip(ids).filter_map(|(function, id)| Some((function, (*id)?))) {
            self.in_frame(Frame::new(id, FrameKind::Function, Type::Hole), Self::borrow_types);
            let outcome = self.function_body(function, id);
            self.recover(outcome);
        }
    }
}

fn unknown_role(Ident { name, span }: &Ident) -> Diagnostic {
    let error = Diagnostic::new(*span, format!("a ring has no function `{name}`"));
    let meant = match name.as_str() {
        "+" => Some("add"),
        "-" => Some("neg"),
        "*" => Some("mul"),
        "/" | "divexact" | "try_div" => Some("div"),
        "eq" => Some("equal"),
        "lt" | "cmp" => Some("less"),
        "hash" => Some("key"),
        "inverse" => Some("inv"),
        "fmt" | "repr" | "show" | "to_string" => Some("str"),
        "zero" | "one" | "new" => Some("from"),
        _ => nearest(name, Role::ALL.iter().map(|(_, own, _)| *own)),
    };
    error.help(match meant.and_then(role_named) {
        Some(role) => format!("did you mean `{}`?", role.head()),
        None => format!(
            "a helper's name starts with `_`: write `_{name}`. A function for the ring's users stands outside its body"
        ),
    })
}
