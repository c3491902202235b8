//! Sites: the rings, types and constants that instructions need, worked out on first use and then kept.

use std::sync::OnceLock;

use super::call::CallTypes;
use super::code::Reg;
use super::environment::Env;
use super::{Coercion, Result, RunType, Value, Vm};
use crate::algebra::dynamic::{AnyElem, AnyRing, Morphism, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::check::types::{Arg, Bindings, Type};
use crate::prelude::Builtin;

/// What a site stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Recipe {
    Ring(Type),
    Type(Type),
    Coercion(Coercion<Type>),
    Generator(Type, usize),
    /// An integer literal, coerced.
    Constant(Integer, Coercion<Type>),
    Morphism(Morphism<Type>),
    /// The environment of a generic function.
    Instance(Bindings),
    Call {
        builtin: &'static Builtin,
        params: Vec<Type>,
        result: Type,
        bindings: Bindings,
    },
}

#[derive(Debug)]
pub struct Site {
    pub recipe: Recipe,
    /// The register that holds the environment, and the slot in it, if the recipe needs one.
    pub scope: Option<(Reg, u32)>,
    /// The answer, if the recipe needs no environment.
    pub(super) kept: OnceLock<Resolved>,
}

#[derive(Debug)]
pub(super) enum Resolved {
    Ring(AnyRing, Inline),
    Type(RunType),
    Coercion(Coercion<AnyRing>),
    Value(Value),
    Call(CallTypes),
}

/// The arithmetic that the loop can do by itself.
#[derive(Debug)]
pub(super) enum Inline {
    Integers,
    Residues(Modulus),
    Nothing,
}

impl Site {
    pub fn new(recipe: Recipe, scope: Option<(Reg, u32)>) -> Self {
        Self { recipe, scope, kept: OnceLock::new() }
    }
}

impl Recipe {
    /// Whether any of its types needs an environment.
    pub fn is_scoped(&self) -> bool {
        let mut refuse_scoped = |ring: &Type| if ring.is_scoped() { Err(()) } else { Ok(()) };
        let has_scoped = |bindings: &Bindings| {
            bindings.0.iter().any(|(_, arg)| match arg {
                Arg::Type(ty) => ty.is_scoped(),
                Arg::Names(names) => Type::poly(Type::Z, names.clone()).is_scoped(),
                Arg::Param(param) => Type::from(crate::check::types::Layer::Residues(param.clone())).is_scoped(),
            })
        };
        match self {
            Self::Ring(ty) | Self::Type(ty) | Self::Generator(ty, _) => ty.is_scoped(),
            Self::Coercion(coercion) | Self::Constant(_, coercion) => coercion.map_rings(&mut refuse_scoped).is_err(),
            Self::Morphism(map) => map.map_rings(&mut refuse_scoped).is_err(),
            Self::Instance(bindings) => has_scoped(bindings),
            Self::Call { params, result, bindings, .. } => {
                params.iter().chain([result]).any(Type::is_scoped) || has_scoped(bindings)
            }
        }
    }
}

impl Vm {
    #[cold]
    pub(super) fn resolve(&self, recipe: &Recipe, env: Option<&Env>) -> Result<Resolved> {
        let universe = &self.shared.universe;
        let mut ring = |ty: &Type| universe.ring(ty, env);
        Ok(match recipe {
            Recipe::Ring(ty) => {
                let ring = ring(ty)?;
                let inline = match ring.downcast::<WordResidues>() {
                    Some(residues) => Inline::Residues(*residues.modulus()),
                    None if *ring.shape() == Shape::Integers => Inline::Integers,
                    None => Inline::Nothing,
                };
                Resolved::Ring(ring, inline)
            }
            Recipe::Type(ty) => Resolved::Type(universe.run_type(ty, env)?),
            Recipe::Coercion(coercion) => Resolved::Coercion(coercion.map_rings(&mut ring)?),
            Recipe::Generator(ty, index) => {
                Resolved::Value(Morphism::Generator(ring(ty)?, *index).apply(AnyElem::new(Integer::ZERO))?.into())
            }
            Recipe::Constant(value, coercion) => {
                Resolved::Value(coercion.map_rings(&mut ring)?.apply(value.clone().into())?)
            }
            Recipe::Morphism(map) => Resolved::Value(AnyElem::new(map.map_rings(&mut ring)?).into()),
            Recipe::Instance(bindings) => {
                let bound = bindings
                    .0
                    .iter()
                    .map(|(var, arg)| Ok((var.clone(), universe.argument(arg, env)?)))
                    .collect::<Result<Vec<_>>>()?;
                // The spare slot serves the forwarding call, should the REPL replace the function.
                let slot_count = bound.first().map_or(0, |(scope, _)| self.program.slot_count(scope)) + 1;
                Resolved::Value(Value::Env(universe.instance(bound, slot_count)))
            }
            Recipe::Call { builtin, params, result, bindings } => {
                let types = bindings
                    .0
                    .iter()
                    .filter_map(|(var, arg)| if let Arg::Type(ty) = arg { Some((var, ty)) } else { None });
                Resolved::Call(CallTypes {
                    builtin,
                    params: params.iter().map(|ty| universe.run_type(ty, env)).collect::<Result<_>>()?,
                    result: universe.run_type(result, env)?,
                    generics: types
                        .map(|(var, ty)| Ok((var.clone(), universe.run_type(ty, env)?)))
                        .collect::<Result<_>>()?,
                })
            }
        })
    }
}
