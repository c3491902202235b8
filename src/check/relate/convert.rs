//! Explicit conversion, `NAME(value)`: the maps that are not canonical, or may fail at run time.

use crate::algebra::Category;
use crate::algebra::morphism::Morphism;
use crate::check::relate::{coercion, ring_map};
use crate::ir::Coercion;
use crate::ir::types::{Layer, Names, Param, Type};

/// What takes a value of one type to another on request.
pub fn conversion(from: &Type, to: &Type) -> Option<Coercion<Type>> {
    if let Some(implicit) = coercion(from, to) {
        return Some(implicit);
    }
    let items = |each: Coercion<Type>| {
        if *from == Type::Range { Coercion::RangeToList(Box::new(each)) } else { each.wrapped(Coercion::List) }
    };
    Some(match (from.as_list(), to) {
        (Type::Matrix(from), Type::Matrix(to)) => Coercion::Matrix(ring_conversion(&from, to)?),
        (Type::List(item), Type::Vector(entry)) => items(conversion(&item, entry)?),
        (Type::List(item), _) => {
            let (ring, last) = coefficient_ring(to)?;
            Coercion::FromCoefficients { list: Box::new(items(conversion(&item, ring.base()?)?)), ring, last }
        }
        _ => Coercion::Ring(ring_conversion(from, to)?),
    })
}

/// The ring that a list of coefficients makes, and its map into `to`.
fn coefficient_ring(to: &Type) -> Option<(Type, Morphism<Type>)> {
    let ring = to.tower().find(|ring| !ring.is_wrapper())?;
    let names = ring.names().filter(|names| names.is_single())?;
    let ring = match ring.layer()? {
        Layer::Series(base, ..) => Type::poly(base.clone(), names.clone()),
        _ => ring.clone(),
    };
    Some((ring.clone(), ring_map(&ring, to)?))
}

fn ring_conversion(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    if let Some(implicit) = ring_map(from, to) {
        return Some(implicit);
    }
    if !from.is_ring() || !to.is_ring() {
        return None;
    }
    let lies_above = matches!(to.layer(), Some(Layer::Counted(_))) && from.tower().any(|ring| ring == to);
    match (from.layer(), to.layer()) {
        (Some(Layer::Counted(of)), _) => return Some(Morphism::Constant(from.clone()).then(ring_conversion(of, to)?)),
        // An element that is counted already goes straight down its tower, and so keeps its depth.
        (_, Some(Layer::Counted(of))) if !lies_above => {
            return Some(ring_conversion(from, of)?.then(Morphism::Embed(to.clone())));
        }
        (Some(Layer::Factored(of)), _) => {
            let factor = Box::new(ring_conversion(of, to)?);
            return Some(Morphism::Product { from: from.clone(), factor, to: to.clone() });
        }
        _ => {}
    }
    if !lies_above && let Some(map) = into_coefficients_first(from, to) {
        return Some(map);
    }
    if let Some(of) = from.numerators() {
        let part = Box::new(ring_conversion(&of, to)?);
        return Some(Morphism::Fraction { field: from.clone(), of, part, to: to.clone() });
    }
    if lies_above {
        return as_constant(from, to);
    }
    if *to == Type::Z {
        return (!from.tower().any(is_opaque)).then(|| Morphism::ToInteger(from.clone()));
    }
    between_numbers(from, to)
        .or_else(|| coefficientwise(from, to))
        .or_else(|| by_generators(from, to))
        .or_else(|| through_base(from, to))
        .or_else(|| as_constant(from, to))
        .map(|map| between_finite_fields(from, to, map))
}

/// Whether one is a subfield of the other shows at run time. If not, `otherwise` still takes what lies in both.
fn between_finite_fields(from: &Type, to: &Type, otherwise: Morphism<Type>) -> Morphism<Type> {
    let is_extension = |ring: &Type| {
        ring.is(Category::FiniteField) && matches!(ring.layer(), Some(Layer::Galois { .. } | Layer::Quotient { .. }))
    };
    let is_below = from.tower().any(|ring| ring == to);
    if !is_extension(from) || !is_extension(to) || is_below || (from.names() == to.names() && from.base() != to.base())
    {
        return otherwise;
    }
    Morphism::Subfield { from: from.clone(), to: to.clone(), otherwise: Box::new(otherwise) }
}

/// Whether nothing says how the ring's elements are made of those below it.
fn is_opaque(ring: &Type) -> bool {
    ring.constructed().is_some() && ring.modulus().is_none()
}

/// A number goes into a polynomial ring as a constant, so that the coefficient ring words any error.
fn into_coefficients_first(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    if from.tower().any(|ring| ring.names().is_some()) { None } else { through_base(from, to) }
}

fn through_base(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let base = to.base()?;
    if to.is_wrapper() && from.numerators().is_some() {
        return None;
    }
    Some(ring_conversion(from, base)?.then(ring_map(base, to)?))
}

/// Between residues and p-adics, and from them to the integers' other homes.
fn between_numbers(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let modulus = |ring: &Type| match ring.layer() {
        Some(Layer::Padic { p, .. }) => Some(p.clone()),
        _ => ring.modulus().cloned(),
    };
    let unrelated = |m: Param, n: Param| match (m, n) {
        (Param::Const(m), Param::Const(n)) => !m.is_one() && !n.is_one() && m.gcd(&n).is_ok_and(|g| g.is_one()),
        _ => false,
    };
    let source = modulus(from)?;
    match modulus(to) {
        Some(target) => (!unrelated(source, target)).then(|| Morphism::Number { from: from.clone(), to: to.clone() }),
        None if *to == Type::Q => Some(Morphism::Number { from: from.clone(), to: Type::Q }),
        None if matches!(to, Type::G | Type::Var(_)) || (is_opaque(to) && to.base().is_none()) => {
            Some(Morphism::ToInteger(from.clone()).then(Morphism::FromInteger(to.clone())))
        }
        None => None,
    }
}

/// Between layers with as many generators, renaming them unless they mean something else in the other tower.
fn coefficientwise(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let (names, wanted) = (from.names()?, to.names()?);
    let occurs_below = |names: &Names, ring: &Type| {
        let mut below = ring.tower().skip(1).filter_map(Type::names).flat_map(Names::listed);
        below.any(|generator| names.listed().contains(generator))
    };
    let places = match names.places_in(wanted) {
        Some(places) if names != wanted => Some(places),
        _ if names == wanted => None,
        _ if names.is_single() && wanted.is_single() => None,
        _ => return None,
    };
    let is_quotient = |ring: &Type| matches!(ring.layer(), Some(Layer::Galois { .. } | Layer::Quotient { .. }));
    let possible = match (from.layer()?, to.layer()?) {
        (Layer::Poly(..), _)
        | (Layer::Series(..), Layer::Series(..))
        | (Layer::Lazy(..), Layer::Series(..) | Layer::Lazy(..)) => true,
        (Layer::Series(..), Layer::Poly(..)) => wanted.is_single(),
        (_, Layer::Poly(..)) => is_quotient(from) && wanted.is_single(),
        // The same generator, as in a reduction modulo p; between unrelated fields it would be no homomorphism.
        _ => is_quotient(from) && is_quotient(to) && names == wanted && from.base() != to.base(),
    };
    if !possible || occurs_below(names, to) || occurs_below(wanted, from) {
        return None;
    }
    let each = Box::new(ring_conversion(from.base()?, to.base()?)?);
    Some(Morphism::Coefficients { from: from.clone(), to: to.clone(), each, places })
}

/// Each variable goes to the one of its name, wherever that stands in the target: `Z[x][y]` and `Z[x, y]`.
fn by_generators(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let (base, names) = from.as_poly()?;
    let image = |generator| {
        to.tower().find_map(|ring| {
            let index = ring.names()?.listed().iter().position(|other| other == generator)?;
            Some(Morphism::Generator(ring.clone(), index).then(ring_map(ring, to)?))
        })
    };
    let images: Vec<_> = names.listed().iter().map(image).collect();
    if images.iter().all(Option::is_none) {
        return None;
    }
    let each = Box::new(ring_conversion(base, to)?);
    Some(Morphism::Substitute { from: from.clone(), to: to.clone(), each, images })
}

/// An element that happens to lie in the ring below.
fn as_constant(from: &Type, to: &Type) -> Option<Morphism<Type>> {
    let base = match from {
        Type::G => &Type::Z,
        _ if matches!(from.layer(), Some(Layer::Lazy(..))) || is_opaque(from) => return None,
        _ => from.base()?,
    };
    Some(Morphism::Constant(from.clone()).then(ring_conversion(base, to)?))
}
