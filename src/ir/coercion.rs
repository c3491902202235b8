//! Plans for coercions and conversions of whole values: over types in the checker, over rings in the VM.

use crate::algebra::morphism::Morphism;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Coercion<R> {
    Identity,
    Ring(Morphism<R>),
    Matrix(Morphism<R>),
    IntegerToFloat,
    RationalToFloat,
    List(Box<Self>),
    RangeToList(Box<Self>),
    Optional(Box<Self>),
    Tuple(Vec<Self>),
    /// One for each argument, then one for the result.
    Function(Vec<Self>),
    /// `list` gives the coefficients of an element of `ring`, which `last` takes on.
    FromCoefficients {
        list: Box<Self>,
        ring: R,
        last: Morphism<R>,
    },
}

impl<R> Coercion<R> {
    pub fn is_identity(&self) -> bool {
        matches!(self, Self::Identity)
    }

    /// This coercion for the items of a container.
    pub fn wrapped(self, container: fn(Box<Self>) -> Self) -> Self {
        if self.is_identity() { self } else { container(Box::new(self)) }
    }

    /// The same plan over other rings.
    pub fn map_rings<S, E>(
        &self,
        ring: &mut dyn FnMut(&R) -> std::result::Result<S, E>,
    ) -> std::result::Result<Coercion<S>, E> {
        let mut all =
            |parts: &[Self]| parts.iter().map(|part| part.map_rings(ring)).collect::<std::result::Result<_, E>>();
        Ok(match self {
            Self::Identity => Coercion::Identity,
            Self::IntegerToFloat => Coercion::IntegerToFloat,
            Self::RationalToFloat => Coercion::RationalToFloat,
            Self::Tuple(items) => Coercion::Tuple(all(items)?),
            Self::Function(parts) => Coercion::Function(all(parts)?),
            Self::Ring(map) => Coercion::Ring(map.map_rings(ring)?),
            Self::Matrix(map) => Coercion::Matrix(map.map_rings(ring)?),
            Self::List(item) => Coercion::List(Box::new(item.map_rings(ring)?)),
            Self::RangeToList(item) => Coercion::RangeToList(Box::new(item.map_rings(ring)?)),
            Self::Optional(item) => Coercion::Optional(Box::new(item.map_rings(ring)?)),
            Self::FromCoefficients { list, ring: of, last } => Coercion::FromCoefficients {
                list: Box::new(list.map_rings(ring)?),
                ring: ring(of)?,
                last: last.map_rings(ring)?,
            },
        })
    }
}
