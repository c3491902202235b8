//! From a ring's static type to the ring itself.

use std::sync::Arc;

use super::Result;
use super::environment::{Bound, Env, Spelling, Universe, wrong_kind};
use crate::algebra::dynamic::{AnyRing, QuotientKind};
use crate::ir::library::Arguments;
use crate::ir::rings::{count, padics};
use crate::ir::types::{Arg, Layer, Names, Param, Type};

pub(super) fn build(universe: &Arc<Universe>, layer: &Layer, env: Option<&Env>) -> Result<AnyRing> {
    let ring = |ty: &Type| universe.ring(ty, env);
    let integer = |param: &Param| universe.integer(param, env);
    let name = |names: &Names| universe.names(names, env).map(|spelling| spelling.names.concat());
    Ok(match layer {
        Layer::Constructed(constructed) => {
            let Some(library) = constructed.constructor.in_library() else {
                return super::own_ring::build(universe, constructed, env);
            };
            let mut arguments = Arguments::default();
            for arg in constructed.written() {
                match arg {
                    Arg::Type(ty) => arguments.rings.push(ring(&ty)?),
                    Arg::Param(param) => arguments.integers.push(integer(&param)?),
                    Arg::Names(_) => return Err(wrong_kind()),
                }
            }
            (library.build)(&arguments)?
        }
        Layer::PrimeField(p) => AnyRing::prime_field(&integer(p)?)?,
        Layer::Galois { order, names, .. } => AnyRing::galois_field(&integer(order)?, &name(names)?)?,
        Layer::Quotient { kind, poly, modulus, names } => {
            let Bound::Value(modulus) = universe.value_of(modulus, env)? else { return Err(wrong_kind()) };
            let construct = match kind {
                QuotientKind::Plain => AnyRing::quotient,
                QuotientKind::Extension => AnyRing::extension,
                QuotientKind::Galois => AnyRing::galois_field_modulo,
            };
            construct(&ring(poly)?, modulus.value.elem()?, &name(names)?)?
        }
        Layer::Padic { p, digits, field } => padics(&integer(p)?, &integer(digits)?, *field)?,
        Layer::Poly(base, names) => match universe.names(names, env)? {
            Spelling { names, is_numbered: false } if names.len() == 1 => {
                AnyRing::polynomials(&ring(base)?, &names[0])?
            }
            Spelling { names, .. } => AnyRing::sparse_polynomials(&ring(base)?, &names)?,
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
