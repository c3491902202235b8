//! Sites: the rings, types and constants that instructions need, worked out on first use and then kept.

use std::sync::OnceLock;

use crate::algebra::dynamic::{AnyElem, AnyRing, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::morphism::Morphism;
use crate::ir::code::{self, Recipe};
use crate::ir::types::{Arg, Type};
use crate::vm::call::CallTypes;
use crate::vm::environment::Env;
use crate::vm::{Coercion, Result, RunType, Value, Vm, own_ring};

#[derive(Debug)]
pub struct Site {
    written: code::Site,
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
    /// None, but native code may inline that of this ring, which is written in alg.
    Own,
    Nothing,
}

impl Inline {
    pub fn of(ring: &AnyRing) -> Self {
        match ring.downcast::<WordResidues>() {
            Some(residues) => Self::Residues(*residues.modulus()),
            None if *ring.shape() == Shape::Integers => Self::Integers,
            None if own_ring::is_own(ring) => Self::Own,
            None => Self::Nothing,
        }
    }
}

impl AsRef<code::Site> for Site {
    fn as_ref(&self) -> &code::Site {
        &self.written
    }
}

impl std::ops::Deref for Site {
    type Target = code::Site;

    fn deref(&self) -> &code::Site {
        &self.written
    }
}

impl Site {
    pub fn new(written: code::Site) -> Self {
        Self { written, kept: OnceLock::new() }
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
                let inline = Inline::of(&ring);
                Resolved::Ring(ring, inline)
            }
            Recipe::Type(ty) => Resolved::Type(universe.run_type(ty, env)?),
            Recipe::Coercion(coercion) => Resolved::Coercion(coercion.map_rings(&mut ring)?),
            Recipe::Generator(ty, index) => {
                Resolved::Value(Morphism::Generator(ring(ty)?, *index).apply(AnyElem::new(Integer::ZERO))?.into())
            }
            Recipe::Generators(ty) => Resolved::Value(ring(ty)?.generators()?.into()),
            Recipe::Parameter(var, ty) => {
                Resolved::Value(own_ring::argument(universe, &universe.value_of(var, env)?, ty, env)?)
            }
            Recipe::Member(ty, index) => Resolved::Value(own_ring::member(universe, ty, *index, env)?),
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
                let params: Vec<_> = params.iter().map(|ty| universe.run_type(ty, env)).collect::<Result<_>>()?;
                Resolved::Call(CallTypes {
                    shortcut: routine.shortcut().filter(|&shortcut| super::shortcut::applies(shortcut, &params)),
                    body: (self.shared.bodies)(*routine).ok_or_else(|| Value::Unit.misfit())?,
                    params,
                    result: universe.run_type(result, env)?,
                    generics: types
                        .map(|(var, ty)| Ok((var.clone(), universe.run_type(ty, env)?)))
                        .collect::<Result<_>>()?,
                })
            }
        })
    }
}
