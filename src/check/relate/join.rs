//! Where mixed operands meet.

use std::sync::Arc;

use super::{coerces, fills_gaps};
use crate::algebra::Category;
use crate::ir::types::{Layer, Names, StructType, Type};

/// The smallest type that both go into.
pub fn join(a: &Type, b: &Type) -> Option<Type> {
    if coerces(b, a) {
        return Some(a.clone());
    }
    if coerces(a, b) {
        return Some(b.clone());
    }
    match (a.decayed(), b.decayed()) {
        (Type::Vector(a), Type::Vector(b)) => Some(Type::vector(join(&a, &b)?)),
        (Type::List(a) | Type::Vector(a), Type::List(b) | Type::Vector(b)) => Some(Type::list(join(&a, &b)?)),
        // Each variant may tell a different one of the arguments.
        (Type::Struct(a), Type::Struct(b)) if a.is_enum && a.id == b.id => {
            let fuller = |(a, b): (&Type, &Type)| {
                [(a, b), (b, a)].into_iter().find(|(a, b)| fills_gaps(a, b)).map(|(_, b)| b.clone())
            };
            let args = a.args.iter().zip(&b.args).map(fuller).collect::<Option<_>>()?;
            Some(Type::Struct(Arc::new(StructType { args, ..(*a).clone() })))
        }
        (Type::Optional(a), Type::Optional(b)) => Some(Type::optional(join(&a, &b)?)),
        (Type::Matrix(a), Type::Matrix(b)) => Some(Type::matrix(join(&a, &b)?)),
        (Type::Tuple(a), Type::Tuple(b)) if a.len() == b.len() => {
            a.iter().zip(b.iter()).map(|(a, b)| join(a, b)).collect::<Option<Arc<[_]>>>().map(Type::Tuple)
        }
        _ if a.is_ring() && b.is_ring() => {
            let fits = |ring: &Type| {
                let keeps_variables = variables(ring) == variables(a) || variables(ring) == variables(b);
                keeps_variables && ring.repeated_generator().is_none() && coerces(a, ring) && coerces(b, ring)
            };
            let candidates = [widen(a, b), widen(b, a)].into_iter().flatten().filter(fits);
            candidates.reduce(|first, second| if coerces(&first, &second) { first } else { second })
        }
        _ => None,
    }
}

fn variables(ring: &Type) -> Vec<&Names> {
    ring.tower().filter(|layer| layer.has_variables()).filter_map(Type::names).collect()
}

/// `outer`, with its coefficients grown until `other` fits.
fn widen(outer: &Type, other: &Type) -> Option<Type> {
    let (base, names) = match outer.layer() {
        Some(Layer::Poly(base, names) | Layer::Series(base, names, _) | Layer::Lazy(base, names)) => (base, names),
        Some(Layer::Frac(of)) => return fractions(&join(of, other)?),
        _ => return fractions(&join(outer, &other.numerators()?)?),
    };
    let function_field = other.base().filter(|_| matches!(other.layer(), Some(Layer::Frac(_))));
    let in_these_variables = function_field.unwrap_or(other);
    let shares_variables = in_these_variables.names().is_some_and(|theirs| theirs.is_within(names));
    let base = join(base, if shares_variables { in_these_variables.base()? } else { other })?;
    Some(match outer.layer()? {
        Layer::Series(_, _, terms) => Layer::Series(base, names.clone(), terms.clone()).into(),
        Layer::Lazy(..) => Layer::Lazy(base, names.clone()).into(),
        _ if shares_variables && function_field.is_some() => fractions(&Type::poly(base, names.clone()))?,
        _ => Type::poly(base, names.clone()),
    })
}

fn fractions(ring: &Type) -> Option<Type> {
    ring.is(Category::GcdDomain).then(|| ring.frac())
}

/// The ring in which an element of `common` is divided by one of `divisor`.
pub fn quotient_ring(common: &Type, divisor: &Type) -> Type {
    match common.as_poly() {
        Some((base, names)) if coerces(divisor, base) => Type::poly(quotient_ring(base, divisor), names.clone()),
        _ => fractions(common).unwrap_or_else(|| common.clone()),
    }
}
