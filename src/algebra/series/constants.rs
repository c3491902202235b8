//! Functions of the first coefficient of a series, which the ring of coefficients may or may not have.

use super::{SeriesRing, checked_exponent};
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::padic::Padics;
use crate::algebra::poly::Univariate;
use crate::algebra::rational::Rational;
use crate::algebra::{Category, Error, ErrorKind, FiniteField, Result, Ring, notation};

fn needs_constant(base: &AnyRing, function: &str, wanted: u8, c: &AnyElem) -> Error {
    let c = notation::brief(base, c);
    Error::invalid(format!("over {base}, {function} needs a series with constant term {wanted}, and this one has {c}"))
}

pub(crate) fn exp(base: &AnyRing, c: &AnyElem) -> Result<AnyElem> {
    match (base.downcast::<Padics>(), base.downcast::<SeriesRing>()) {
        _ if base.is_zero(c) => Ok(base.one()),
        (Some(padics), _) => padics.exp(c.get()?).map(AnyElem::new),
        (_, Some(series)) => series.exp(c.get()?).map(AnyElem::new),
        _ if base.may_be_zero(c) => base.add(&base.one(), c),
        _ => Err(needs_constant(base, "exp", 0, c)),
    }
}

pub(crate) fn log(base: &AnyRing, c: &AnyElem) -> Result<AnyElem> {
    match (base.downcast::<Padics>(), base.downcast::<SeriesRing>()) {
        _ if base.is_zero(c) => Err(needs_constant(base, "log", 1, c)),
        (Some(padics), _) => padics.log(c.get()?).map(AnyElem::new),
        (_, Some(series)) => series.log(c.get()?).map(AnyElem::new),
        _ if base.is_one(c) => Ok(base.zero()),
        _ if base.equal(c, &base.one())? => base.sub(c, &base.one()),
        _ => Err(needs_constant(base, "log", 1, c)),
    }
}

pub(crate) fn sin_cos(base: &AnyRing, c: &AnyElem) -> Result<[AnyElem; 2]> {
    match base.downcast::<SeriesRing>() {
        _ if base.is_zero(c) => Ok([base.zero(), base.one()]),
        Some(series) => Ok([AnyElem::new(series.sin(c.get()?)?), AnyElem::new(series.cos(c.get()?)?)]),
        None if base.may_be_zero(c) => Ok([c.clone(), base.add(&base.one(), c)?]),
        None => Err(needs_constant(base, "sin or cos", 0, c)),
    }
}

/// Whether an error says that a root does not exist, rather than that it could not be found.
pub(super) fn is_missing(error: &Error) -> bool {
    error.kind() == ErrorKind::NotInvertible
}

/// A root of degree s ≥ 2: 1 for 1, the preferred square root, the real one, or the first in the listing order.
pub(crate) fn root(base: &AnyRing, c: &AnyElem, s: &Integer) -> Result<AnyElem> {
    let missing = || {
        let c = notation::brief(base, c);
        Error::not_invertible(format!("the coefficient {c} has no root of degree {s} in {base}"))
    };
    match base.shape() {
        _ if base.is_exact() && base.is_one(c) => Ok(c.clone()),
        _ if *s == Integer::from(2) => base.sqrt(c)?.ok_or_else(missing),
        Shape::Integers => {
            let (n, degree) = (c.get::<Integer>()?, s.to_u64().ok_or_else(missing)?);
            let root = n.abs().iroot(degree)?.negate_if(n.is_negative());
            if root.pow(degree)? == *n { Ok(AnyElem::new(root)) } else { Err(missing()) }
        }
        Shape::Rationals => {
            let part = |n: &Integer| root(&AnyRing::integers(), &AnyElem::new(n.clone()), s).map_err(|_| missing());
            let c = c.get::<Rational>()?;
            base.assemble(Parts::Fraction(part(c.numer())?, part(c.denom())?))
        }
        _ if let Some(series) = base.downcast::<SeriesRing>() => {
            series.rational_power(c.get()?, &Rational::new(Integer::ONE, s.clone())?).map(AnyElem::new)
        }
        _ if base.category() == Category::FiniteField => finite_field_root(base, c, s)?.ok_or_else(missing),
        _ if base.equal(c, &base.one())? => {
            base.add(&base.one(), &base.div(&base.sub(c, &base.one())?, &base.integer(s)?)?)
        }
        _ => Err(Error::unsupported(format!("over {base}, a root of degree {s} needs a first coefficient of 1"))),
    }
}

fn finite_field_root(field: &AnyRing, c: &AnyElem, s: &Integer) -> Result<Option<AnyElem>> {
    let units = field.order()? - Integer::ONE;
    // With g = gcd(s, units) = s·u + …, a root of degree g, raised to u, is one of degree s.
    let (g, u, _) = s.xgcd(&units)?;
    if !field.is_one(&field.pow(c, &units.divexact(&g)?)?) {
        return Ok(None);
    }
    let polys = AnyRing::polynomials(field, "x")?;
    let power = polys.monomial(field.one(), g.to_usize().unwrap_or(usize::MAX))?;
    let roots = polys.roots(&polys.sub(&power, &polys.constant(c.clone())?)?)?;
    let roots = roots.iter().map(|root| field.pow(root, &u)).collect::<Result<Vec<_>>>()?;
    Ok(roots.into_iter().min_by(|a, b| field.listing_order(a, b)))
}

/// (p, p·q), if the coefficients form a domain whose characteristic p divides the denominator of q.
pub(crate) fn split_frobenius(base: &AnyRing, q: &Rational) -> Result<Option<(i64, Rational)>> {
    let Some(p @ 2..) =
        base.known_characteristic().and_then(|p| p.to_i64()).filter(|_| base.category() >= Category::Domain)
    else {
        return Ok(None);
    };
    q.denom().try_div(&p.into())?.map(|rest| Ok((p, Rational::new(q.numer().clone(), rest)?))).transpose()
}

pub(crate) fn no_frobenius_root(k: i64, p: i64) -> Error {
    Error::not_invertible(format!(
        "in characteristic {p}, a series with a term of degree {k} has no root of degree {p}"
    ))
}

/// Fails if a first coefficient may be a zero divisor, past which neither a quotient nor a root can be decided.
pub(crate) fn require_regular(base: &AnyRing, lead: &AnyElem) -> Result<()> {
    let shown = || notation::brief(base, lead);
    if base.may_be_zero(lead) {
        return Err(Error::precision(format!("at this precision the first coefficient, {}, may be zero", shown())));
    }
    if base.category() >= Category::Domain || base.is_unit(lead)? || base.try_div(lead, lead)?.is_some() {
        return Ok(());
    }
    Err(Error::unsupported(format!("cannot tell: the series starts with the zero divisor {}", shown())))
}

/// Whether each term of a root of degree s is sure to exist, once the first does.
pub(crate) fn root_is_assured(base: &AnyRing, lead: &AnyElem, s: &Integer) -> Result<bool> {
    base.is_unit(&base.mul(lead, &base.integer(s)?)?)
}

pub(crate) fn undecidable(base: &AnyRing) -> Error {
    Error::unsupported(format!("cannot tell: over {base}, the answer depends on infinitely many terms"))
}

/// Fails unless the degree of a root is a unit, as the methods for a positive characteristic need.
pub(crate) fn require_unit_degree(base: &AnyRing, s: &Integer) -> Result<()> {
    if base.is_unit(&base.integer(s)?)? {
        return Ok(());
    }
    Err(Error::unsupported(format!("a root of degree {s} needs to divide by {s}, which {base} cannot do")))
}

/// The valuation of a power: q times that of the base.
pub(crate) fn scaled_valuation(valuation: i64, q: &Rational) -> Result<i64> {
    let scaled = q.mul(&Integer::from(valuation).into())?;
    if !scaled.is_integer() {
        let s = q.denom();
        return Err(Error::not_invertible(format!(
            "a series that starts at degree {valuation} has no root of degree {s}"
        )));
    }
    checked_exponent(scaled.numer().to_i64().unwrap_or(i64::MAX).into())
}
