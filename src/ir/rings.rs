//! Checks of the numbers that rings are built from, before the run or during it.

use super::library::Arguments;
use super::types::{Arg, Layer, Param, Type};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::Integer;
use crate::algebra::notation::abbreviate;
use crate::algebra::{self, Error, number_theory};

/// A ring's number of digits or terms.
pub fn count(n: &Integer, unit: &str) -> algebra::Result<u64> {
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

/// `Qp` if a field, else `Zp`.
pub fn padics(p: &Integer, digits: &Integer, field: bool) -> algebra::Result<AnyRing> {
    let construct = if field { AnyRing::padic_field } else { AnyRing::padic_integers };
    construct(p, count(digits, "digits")?)
}

/// Fails if the outermost constructor has constant parameters that make no ring.
pub fn validate_constants(ring: &Type) -> algebra::Result<()> {
    match ring.layer() {
        // Any base serves to check the number of terms.
        Some(Layer::Series(_, _, Param::Const(terms))) => {
            AnyRing::series(&AnyRing::integers(), "x", count(terms, "terms")?)
        }
        Some(Layer::Constructed(ring)) => {
            let constant = |arg: &Arg| if let Arg::Param(Param::Const(n)) = arg { Some(n.clone()) } else { None };
            let (library, integers) = (ring.constructor.in_library(), ring.args.iter().map(constant).collect());
            let Some((library, integers)) = library.zip(integers) else { return Ok(()) };
            (library.build)(&Arguments { rings: Vec::new(), integers })
        }
        Some(Layer::PrimeField(Param::Const(p))) => AnyRing::prime_field(p),
        Some(Layer::Padic { p: Param::Const(p), digits: Param::Const(digits), field }) => padics(p, digits, *field),
        _ => return Ok(()),
    }
    .map(drop)
}
