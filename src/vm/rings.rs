//! From a ring's static type to the ring itself.

use std::sync::Arc;

use super::Result;
use super::environment::{Bound, Env, Universe, wrong_kind};
use crate::algebra::dynamic::{AnyRing, QuotientKind};
use crate::ir::rings::{count, padics};
use crate::ir::types::{Layer, Names, Param, Type};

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
        Layer::Padic { p, digits, field } => padics(&integer(p)?, &integer(digits)?, *field)?,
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
