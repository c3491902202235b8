//! Sites: the rings, types and constants that instructions need, worked out on first use and then kept.

use std::sync::OnceLock;

use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::morphism::Morphism;
use crate::ir::code::{self, Recipe, Reg};
use crate::ir::types::{Arg, Type};
use crate::vm::call::CallTypes;
use crate::vm::environment::Env;
use crate::vm::{Coercion, Result, RunType, Value, Vm};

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
    pub fn new(code::Site { recipe, scope }: code::Site) -> Self {
        Self { recipe, scope, kept: OnceLock::new() }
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
            Recipe::Call { routine, params, result, bindings } => {
                let types = bindings
                    .0
                    .iter()
                    .filter_map(|(var, arg)| if let Arg::Type(ty) = arg { Some((var, ty)) } else { None });
                Resolved::Call(CallTypes {
                    body: (self.shared.bodies)(*routine).ok_or_else(|| Value::Unit.misfit())?,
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
