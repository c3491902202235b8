//! The heads of functions: type parameters, parameters and results.

use std::sync::Arc;

use super::resolve::{Context, Position};
use super::scope::{Binding, Frame, FrameKind, Scope};
use super::{Checked, Checker, Failure, fail};
use crate::algebra::Category;
use crate::diagnostic::Diagnostic;
use crate::ir::typed::FunctionId;
use crate::ir::types::{Arg, Bindings, Bounds, Generator, Names, Origin, Param, Type, Var};
use crate::syntax::ast;

#[derive(Clone)]
pub struct Signature {
    /// Type parameters, and the generators and precisions that stand for any.
    pub generics: Vec<Unknown>,
    pub params: Vec<Type>,
    pub result: Type,
    /// As written, from the `<` or `(` on.
    pub text: String,
    /// What the head binds for the body.
    pub scope: Scope,
    /// A variant runs no code, so a ring that its arguments do not give may stay open.
    pub is_variant: bool,
}

/// A variable of a signature, as the argument that would stand for itself.
pub type Unknown = (Var, Arg);

impl Signature {
    pub fn new(generics: &[Var], params: Vec<Type>, result: Type) -> Self {
        let generics = generics.iter().map(|var| (var.clone(), Arg::Type(Type::Var(var.clone())))).collect();
        Self { generics, params, result, text: String::new(), scope: Scope::new(0), is_variant: false }
    }

    /// The type of the function as a value.
    pub fn ty(&self) -> Type {
        Type::function(self.params.clone(), self.result.clone())
    }

    /// The type at Z, if each type parameter is `Euclidean + Ordered`, which is to ask for something like Z.
    pub fn on_integers(&self) -> Option<Type> {
        let integers = |(var, _): &Unknown| {
            let is_like_integers = var.bounds.category == Some(Category::Euclidean) && var.bounds.ordered;
            is_like_integers.then(|| (var.clone(), Arg::Type(Type::Z)))
        };
        Some(Bindings(self.generics.iter().map(integers).collect::<Option<_>>()?).apply(&self.ty()))
    }

    pub fn vars(&self) -> Vec<Var> {
        self.generics.iter().map(|(var, _)| var.clone()).collect()
    }

    /// `other`'s variables as this signature's, if the two differ in nothing else.
    pub fn renaming_from(&self, other: &Signature) -> Option<Bindings> {
        let alike = |(mine, theirs): (&Unknown, &Unknown)| {
            let (a, b) = (&mine.0.bounds, &theirs.0.bounds);
            std::mem::discriminant(&mine.1) == std::mem::discriminant(&theirs.1)
                && (a.category, a.ordered, &a.special) == (b.category, b.ordered, &b.special)
        };
        let pairs = || self.generics.iter().zip(&other.generics);
        let renaming = Bindings(pairs().map(|(mine, theirs)| (theirs.0.clone(), mine.1.clone())).collect());
        let same = self.generics.len() == other.generics.len()
            && pairs().all(alike)
            && renaming.apply(&other.ty()) == self.ty();
        same.then_some(renaming)
    }
}

impl Checker<'_> {
    pub(super) fn type_parameters(&mut self, generics: &[ast::Generic], in_builtin: bool) -> Checked<Vec<Var>> {
        let mut vars: Vec<Var> = Vec::new();
        for ast::Generic { name, bounds: written } in generics {
            let mut bounds = Bounds::default();
            if let Some(bound) = written.iter().find(|bound| !bounds.add(&bound.name, in_builtin)) {
                let error = Diagnostic::new(bound.span, format!("`{}` is not a category", bound.name));
                return fail(error.help(
                    "the categories are Ring, Domain, GcdDomain, Euclidean, Field, FiniteField, Ordered and Factorable",
                ));
            }
            if vars.iter().any(|var| var.name == name.name) {
                return fail(Diagnostic::new(name.span, format!("the type parameter `{}` is listed twice", name.name)));
            }
            let var =
                Var::new(name.span, if in_builtin { Origin::Builtin } else { Origin::Generic }, &name.name, bounds);
            self.bind(&name.name, name.span, Binding::Type(Type::Var(var.clone())));
            vars.push(var);
        }
        Ok(vars)
    }

    pub(super) fn signature(&mut self, written: &ast::Signature, text: String, in_builtin: bool) -> Checked<Signature> {
        let frame = Frame::new(FunctionId::MAX, FrameKind::Function, Type::Hole);
        let ((signature, scope), _) = self.in_frame(frame, |checker| {
            checker.within(Scope::new(0), |checker| {
                let mut signature =
                    Signature::new(&checker.type_parameters(&written.generics, in_builtin)?, Vec::new(), Type::unit());
                let mut context =
                    Context::new(Position::Parameter { generic: in_builtin || !written.generics.is_empty() });
                context.in_builtin = in_builtin;
                for param in &written.params {
                    if let ast::Param::Value(pattern, _) = param {
                        context
                            .arguments
                            .extend(super::statement::names_in(pattern).into_iter().map(|ident| ident.name.clone()));
                    }
                }
                for param in &written.params {
                    signature.params.push(match param {
                        ast::Param::Value(_, ty) => checker.resolve(ty, &mut context)?,
                        ast::Param::Ring(ring) => Type::RingName(Arc::new(checker.resolve_ring(ring, &mut context)?)),
                    });
                }
                context.position = Position::Annotation;
                let in_params = context.written.len();
                if let Some(result) = &written.result {
                    signature.result = checker.resolve(result, &mut context)?;
                }
                checker.bind_signature_generators(&context.written, in_params);
                signature.generics.extend(context.unknowns);
                checker.introduce(signature.vars());
                Ok::<_, Failure>(signature)
            })
        });
        Ok(Signature { text, scope, ..signature? })
    }
}

/// A generator or a list of them, as an unknown.
pub fn name_unknown(var: &Var, any_number: bool) -> Unknown {
    (
        var.clone(),
        Arg::Names(if any_number { Names::Any(var.clone()) } else { Names::one(Generator::Var(var.clone())) }),
    )
}

/// A number of terms, or another value that a ring is built from, as an unknown.
pub fn value_unknown(var: &Var) -> Unknown {
    (var.clone(), Arg::Param(Param::Var(var.clone())))
}
