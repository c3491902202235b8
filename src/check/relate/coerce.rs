//! Implicit coercion: the canonical maps of the language, and their composites.

use crate::algebra::Category;
use crate::algebra::morphism::Morphism;
use crate::ir::Coercion;
use crate::ir::types::{Layer, Names, Type};

pub fn coerces(from: &Type, to: &Type) -> bool {
    coercion(from, to).is_some()
}

/// What takes a value of one type to another without being asked.
pub fn coercion(from: &Type, to: &Type) -> Option<Coercion<Type>> {
    if from == to || *from == Type::Never {
        return Some(Coercion::Identity);
    }
    let each = |from: &[Type], to: &[Type]| -> Option<Vec<_>> {
        (from.len() == to.len()).then(|| from.iter().zip(to).map(|(from, to)| coercion(from, to)).collect())?
    };
    let unless_identity = |parts: Vec<Coercion<Type>>, wrap: fn(Vec<Coercion<Type>>) -> Coercion<Type>| {
        if parts.iter().all(Coercion::is_identity) { Coercion::Identity } else { wrap(parts) }
    };
    Some(match (from, to) {
        (Type::Z, Type::Float) => Coercion::IntegerToFloat,
        (Type::Q, Type::Float) => Coercion::RationalToFloat,
        (Type::Range, Type::List(item)) => Coercion::RangeToList(Box::new(coercion(&Type::Z, item)?)),
        (Type::List(from) | Type::Vector(from), Type::List(to)) | (Type::Vector(from), Type::Vector(to)) => {
            coercion(from, to)?.wrapped(Coercion::List)
        }
        (Type::Optional(from), Type::Optional(to)) => coercion(from, to)?.wrapped(Coercion::Optional),
        (Type::Matrix(from), Type::Matrix(to)) => Coercion::Matrix(ring_map(from, to)?),
        (Type::Tuple(from), Type::Tuple(to)) => unless_identity(each(from, to)?, Coercion::Tuple),
        (Type::Map(parts), Type::Map(_)) if parts[0] == Type::Never => Coercion::Identity,
        (Type::Set(item), Type::Set(_)) if **item == Type::Never => Coercion::Identity,
        (Type::Struct(structure), _) if structure.is_enum && fills_gaps(from, to) => Coercion::Identity,
        (Type::Function(from), Type::Function(to)) => {
            let mut parts = each(&to.params, &from.params)?;
            parts.push(coercion(&from.result, &to.result)?);
            unless_identity(parts, Coercion::Function)
        }
        _ => Coercion::Ring(ring_map(from, to)?),
    })
}

/// Whether `fuller` differs from `ty` only where that has no type yet.
pub fn fills_gaps(ty: &Type, fuller: &Type) -> bool {
    let (parts, fuller_parts) = (ty.components(), fuller.components());
    let same_container = match (ty, fuller) {
        (Type::Struct(structure), Type::Struct(other)) => structure.id == other.id,
        _ => {
            !parts.is_empty()
                && std::mem::discriminant(ty) == std::mem::discriminant(fuller)
                && parts.len() == fuller_parts.len()
        }
    };
    *ty == Type::Never
        || ty == fuller
        || (same_container && parts.iter().zip(fuller_parts).all(|(part, fuller)| fills_gaps(part, fuller)))
}

/// The canonical map between two rings.
pub fn ring_map(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    if !from.is_ring() || !to.is_ring() {
        return None;
    }
    if from == to {
        return Some(Morphism::identity());
    }
    if *from == Type::Z {
        return Some(Morphism::FromInteger(to.clone()));
    }
    if from.is(Category::GcdDomain) && from.frac() == *to {
        return Some(Morphism::IntoFraction { of: from.clone(), field: to.clone() });
    }
    if matches!(from.layer(), Some(Layer::Subfield(field)) if field == to) {
        return Some(Morphism::FromSubfield(to.clone()));
    }
    // A tower that lacks one of the source's generators cannot hold it, and saying so early keeps the search short.
    let generators = |ring| Type::tower(ring).filter_map(Type::names).flat_map(Names::listed);
    if !generators(from).all(|needed| generators(to).any(|present| present == needed)) {
        return None;
    }
    same_layer(from, to).or_else(|| through_base(from, to)).or_else(|| by_parts(from, to))
}

/// `from` goes into the ring below `to`.
fn through_base(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let base = to.base()?;
    let last = match to.layer()? {
        Layer::Frac(of) => Morphism::IntoFraction { of: of.clone(), field: to.clone() },
        _ => Morphism::Embed(to.clone()),
    };
    Some(ring_map(from, base)?.then(last))
}

/// Both rings are in the same variables, and the coefficients coerce.
fn same_layer(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let places = match (from.layer()?, to.layer()?) {
        (Layer::Poly(_, names), Layer::Poly(_, wider)) if names != wider && names.is_within(wider) => {
            names.places_in(wider)
        }
        (Layer::Poly(_, names), Layer::Poly(_, same) | Layer::Series(_, same, _) | Layer::Lazy(_, same))
            if names == same =>
        {
            None
        }
        (Layer::Series(_, names, terms), Layer::Series(_, same, as_many)) if names == same && terms == as_many => None,
        (Layer::Lazy(_, names), Layer::Lazy(_, same)) if names == same => None,
        (Layer::Factored(_), Layer::Factored(_)) if keeps_denominators(from, to) => None,
        _ => return None,
    };
    let each = Box::new(ring_map(from.base()?, to.base()?)?);
    Some(Morphism::Coefficients { from: from.clone(), to: to.clone(), each, places })
}

/// A fraction goes where its numerator and denominator do, if that is a field or a ring of series.
fn by_parts(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let divides = to.is(Category::Field) || matches!(to.layer(), Some(Layer::Lazy(..)));
    if !divides || to.constructed().is_some() || !keeps_denominators(from, to) {
        return None;
    }
    let of = from.numerators()?;
    if matches!(to.layer(), Some(Layer::Lazy(..))) {
        ring_map(from.base()?, to)?;
    }
    let part = Box::new(ring_map(&of, to)?);
    Some(Morphism::Fraction { field: from.clone(), of, part, to: to.clone() })
}

/// Whether no denominator can become zero on the way. Only the map out of Z can lose anything.
fn keeps_denominators(from: &Type, to: &Type) -> bool {
    !from.has_characteristic_zero() || to.has_characteristic_zero()
}
