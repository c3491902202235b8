//! Ring constructors that the checker knows only by their signatures: those written in alg, and the library's table.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Arg, Bindings, Param, Type, Var};
use crate::algebra::Category;
use crate::ir::library::{self, LibraryRing};

#[derive(Debug)]
pub struct Constructor {
    pub name: Arc<str>,
    pub definition: Definition,
    /// The type parameters, then one variable for each value; each with the argument that would stand for itself.
    pub generics: Vec<(Var, Arg)>,
    pub params: Vec<Parameter>,
    /// As written, from the `<` or `(` on.
    pub text: String,
    pub category: Category,
    pub ordered: bool,
    /// The ring that coerces into this one, if that is more than Z.
    pub base: Option<Type>,
}

/// Where a ring's arithmetic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    /// With its index among the structs.
    Script(usize),
    /// With its index in [`library::RINGS`].
    Library(usize),
}

#[derive(Clone, Debug)]
pub enum Parameter {
    Ring(Type),
    Value(Var, Type),
}

/// A constructor, with an argument for each of its `generics`.
#[derive(Clone, Debug)]
pub struct Constructed {
    pub constructor: Arc<Constructor>,
    pub args: Vec<Arg>,
    pub base: Option<Type>,
}

impl PartialEq for Constructed {
    fn eq(&self, other: &Self) -> bool {
        (self.constructor.definition, &self.args) == (other.constructor.definition, &other.args)
    }
}

impl Eq for Constructed {}

impl Hash for Constructed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.constructor.definition, &self.args).hash(state);
    }
}

impl Constructor {
    pub fn ring(self: &Arc<Self>, args: Vec<Arg>) -> Type {
        let mut ring = Constructed { constructor: self.clone(), args, base: None };
        ring.base = self.base.as_ref().map(|base| ring.bindings().apply(base));
        super::Layer::Constructed(ring).into()
    }

    /// The ring as its own body sees it.
    pub fn itself(self: &Arc<Self>) -> Type {
        self.ring(self.generics.iter().map(|(_, arg)| arg.clone()).collect())
    }

    pub fn in_library(&self) -> Option<&'static LibraryRing> {
        if let Definition::Library(index) = self.definition { library::RINGS.get(index) } else { None }
    }
}

impl Constructed {
    pub fn bindings(&self) -> Bindings {
        Bindings(self.constructor.generics.iter().map(|(var, _)| var.clone()).zip(self.args.iter().cloned()).collect())
    }

    /// The arguments as a script writes them.
    pub fn written(&self) -> Vec<Arg> {
        let bindings = self.bindings();
        let argument = |param: &Parameter| match param {
            Parameter::Ring(ring) => Arg::Type(bindings.apply(ring)),
            Parameter::Value(var, _) => Arg::Param(bindings.param(&Param::Var(var.clone()))),
        };
        self.constructor.params.iter().map(argument).collect()
    }

    pub(super) fn types(&self) -> impl Iterator<Item = &Type> {
        self.args.iter().filter_map(|arg| if let Arg::Type(ty) = arg { Some(ty) } else { None })
    }

    pub(super) fn modulus(&self) -> Option<&Param> {
        match &self.args[..] {
            [Arg::Param(modulus)] if self.constructor.in_library()?.is_residues => Some(modulus),
            _ => None,
        }
    }
}
