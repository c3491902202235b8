//! From a ring's static type to the ring itself.

use std::sync::Arc;

use super::Result;
use super::environment::{Bound, Env, Universe, wrong_kind};
use crate::algebra::dynamic::{AnyRing, QuotientKind};
use crate::algebra::integer::Integer;
use crate::algebra::notation::abbreviate;
use crate::algebra::{self, Error, number_theory};
use crate::check::types::{Layer, Names, Param, Type};

pub(super) fn build(universe: &Arc<Universe>, layer: &Layer, env: Option<&Env>) -> Result<AnyRing> {
    let ring = |ty: &Type| universe.ring(ty, env);
    let integer = |param: &Param| universe.integer(param, env);
    let name = |names: &Names| universe.names(names, env).map(|names| names.concat());
    Ok(match layer {
        Layer::Residues(modulus) => AnyRing::residues(&integer(modulus)?)?,
        Layer::PrimeField(p) => AnyRing::prime_field(&integer(p)?)?,
        Layer::Galois { order, names, .. } => AnyRing::galois_field(&integer(order)?, &name(names)?)?,
        Layer::Quotient { kind, poly, modulus, names } => {
            let Bound::Modulus(modulus) = universe.value_of(modulus, env)? else { return Err(wrong_kind()) };
            let construct = match kind {
                QuotientKind::Plain => AnyRing::quotient,
                QuotientKind::Extension => AnyRing::extension,
                QuotientKind::Galois => AnyRing::galois_field_modulo,
            };
            construct(&ring(poly)?, &modulus.0, &name(names)?)?
        }
        Layer::Padic { p, digits, field } => {
            let construct = if *field { AnyRing::padic_field } else { AnyRing::padic_integers };
            construct(&integer(p)?, count(&integer(digits)?, "digits")?)?
        }
        Layer::Poly(base, names) => match universe.names(names, env)?.as_slice() {
            [name] => AnyRing::polynomials(&ring(base)?, name)?,
            names => AnyRing::sparse_polynomials(&ring(base)?, names)?,
        },
        Layer::Frac(of) => AnyRing::fractions(&ring(of)?)?,
        Layer::Factored(of) => AnyRing::factored(&ring(of)?)?,
        Layer::Series(base, names, terms) => {
            AnyRing::series(&ring(base)?, &name(names)?, count(&integer(terms)?, "terms")?)?
        }
        Layer::Lazy(base, names) => AnyRing::lazy_series(&ring(base)?, &name(names)?)?,
        Layer::Counted(of) => AnyRing::counted(&ring(of)?),
        Layer::Subfield(field) => ring(field)?.subfield(),
    })
}

/// A ring's number of digits or terms.
fn count(n: &Integer, unit: &str) -> algebra::Result<u64> {
    if !n.is_positive() {
        return Err(Error::invalid(format!("the number of {unit} must be at least 1, and is {}", brief(n))));
    }
    n.to_u64().ok_or_else(|| Error::too_large(format!("the number of {unit}, {}, is too large", brief(n))))
}

fn brief(n: &Integer) -> String {
    abbreviate(&n.to_string(), 60)
}

/// The characteristic of the field with `order` elements.
pub fn prime_of(order: &Integer) -> algebra::Result<Integer> {
    let error = || Error::invalid(format!("{} is not a prime power, so no field has that many elements", brief(order)));
    Ok(number_theory::prime_power(order)?.ok_or_else(error)?.0)
}

/// Fails if the outermost constructor has constant parameters that make no ring.
pub fn validate_constants(ring: &Type) -> algebra::Result<()> {
    let layer = match ring.layer() {
        // Any base serves to check the number of terms.
        Some(Layer::Series(_, _, Param::Const(terms))) => {
            return AnyRing::series(&AnyRing::integers(), "x", count(terms, "terms")?).map(drop);
        }
        Some(layer @ (Layer::Residues(_) | Layer::PrimeField(_) | Layer::Padic { .. }))
            if ring.find_var(&|_| true).is_none() =>
        {
            layer
        }
        _ => return Ok(()),
    };
    build(&Arc::default(), layer, None).map(drop).map_err(super::Fault::into_cause)
}
