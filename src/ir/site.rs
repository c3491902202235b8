//! Sites: the rings, types and constants that instructions need.

use super::code::Reg;
use super::types::{Bindings, Type, Var};
use super::{Coercion, Routine};
use crate::algebra::integer::Integer;
use crate::algebra::morphism::Morphism;

#[derive(Debug)]
pub struct Site {
    pub recipe: Recipe,
    /// The register that holds the environment, and the slot in it, if the recipe needs one.
    pub scope: Option<(Reg, u32)>,
}

/// What a site stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Recipe {
    Ring(Type),
    Type(Type),
    Coercion(Coercion<Type>),
    Generator(Type, usize),
    /// The list of all of them.
    Generators(Type),
    /// The value of a ring's parameter, in this type.
    Parameter(Var, Type),
    /// The `let` with this index in a ring's body.
    Member(Type, usize),
    /// An integer literal, coerced.
    Constant(Integer, Coercion<Type>),
    Morphism(Morphism<Type>),
    /// The environment of a generic function.
    Instance(Bindings),
    Call {
        routine: Routine,
        params: Vec<Type>,
        result: Type,
        bindings: Bindings,
    },
}

impl Recipe {
    /// Whether any of its types needs an environment.
    pub fn is_scoped(&self) -> bool {
        let mut refuse_scoped = |ring: &Type| if ring.is_scoped() { Err(()) } else { Ok(()) };
        let has_scoped = |bindings: &Bindings| bindings.0.iter().any(|(_, arg)| arg.is_scoped());
        match self {
            Self::Ring(ty) | Self::Type(ty) | Self::Generator(ty, _) => ty.is_scoped(),
            Self::Generators(ring) | Self::Member(ring, _) => ring.is_scoped(),
            Self::Parameter(var, _) => var.is_scoped(),
            Self::Coercion(coercion) | Self::Constant(_, coercion) => coercion.map_rings(&mut refuse_scoped).is_err(),
            Self::Morphism(map) => map.map_rings(&mut refuse_scoped).is_err(),
            Self::Instance(bindings) => has_scoped(bindings),
            Self::Call { params, result, bindings, .. } => {
                params.iter().chain([result]).any(Type::is_scoped) || has_scoped(bindings)
            }
        }
    }
}

impl AsRef<Site> for Site {
    fn as_ref(&self) -> &Site {
        self
    }
}
