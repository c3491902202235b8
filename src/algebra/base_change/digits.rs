//! Expansions in one base polynomial.

use super::modular;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::series::Truncation;
use crate::algebra::{Error, Euclidean, GcdDomain, Result, Ring, limits, notation};

/// From this degree of the modulus, a quotient over Q is found modulo primes.
const MODULAR_DEGREE: usize = 12;

pub(super) fn power(polys: &AnyRing, b: &AnyElem, n: usize) -> Result<AnyElem> {
    if n == 1 { Ok(b.clone()) } else { polys.pow(b, &n.into()) }
}

/// The a for which b is x − a.
pub(super) fn point(polys: &AnyRing, b: &AnyElem) -> Result<Option<AnyElem>> {
    let field = polys.coefficient_ring();
    (polys.length(b) == 2 && field.is_one(&polys.lead(b)?)).then(|| field.neg(&polys.coeff(b, 0)?)).transpose()
}

fn pole(polys: &AnyRing, denom: &AnyElem, b: &AnyElem) -> Result<Error> {
    Ok(Error::invalid(match point(polys, b)? {
        Some(a) => format!("the function has a pole at {}", notation::brief(polys.coefficient_ring(), &a)),
        None => {
            let [b, common] = [b, &polys.gcd(denom, b)?].map(|f| notation::brief(polys, f));
            format!("the function has a pole at the base {b}: its denominator has the factor {common}")
        }
    }))
}

/// g/h modulo m, for g and h of lower degree. `None` unless h is coprime to m.
pub(super) fn divide(polys: &AnyRing, g: &AnyElem, h: &AnyElem, m: &AnyElem) -> Result<Option<AnyElem>> {
    let field = polys.coefficient_ring();
    if polys.length(h) <= 1 {
        let c = polys.coeff(h, 0)?;
        return (!field.may_be_zero(&c)).then(|| polys.div(g, h)).transpose();
    }
    if field.is_rationals() && polys.length(m) > MODULAR_DEGREE {
        return modular::divide(polys, g, h, m);
    }
    let [common, inverse, _] = polys.xgcd(h, m)?;
    (polys.length(&common) == 1).then(|| polys.rem(&polys.mul(g, &inverse)?, m)).transpose()
}

/// The first n Taylor coefficients of g/h at a.
pub(super) fn jet(polys: &AnyRing, g: &AnyElem, h: &AnyElem, a: &AnyElem, n: usize) -> Result<Vec<AnyElem>> {
    let field = polys.coefficient_ring();
    let b = polys.from_coeffs(vec![field.neg(a)?, field.one()])?;
    limits::reserve(n as f64 * size_of::<AnyElem>() as f64)?;
    let centered = |f: &AnyElem| {
        if field.is_zero(a) {
            return Ok(f.clone());
        }
        let is_long = polys.length(f) > 2 * n.max(1);
        polys.taylor_shift(&if is_long { polys.rem(f, &power(polys, &b, n.max(1))?)? } else { f.clone() }, a)
    };
    let (above, below) = (centered(g)?, centered(h)?);
    if field.may_be_zero(&polys.coeff(&below, 0)?) {
        return Err(pole(polys, h, &b)?);
    }
    let quotient = Truncation::of(polys).divide(&above, &below, n)?.ok_or_else(Error::division_by_zero)?;
    let mut coeffs = polys.coeffs(&quotient)?;
    coeffs.resize(n, field.zero());
    Ok(coeffs)
}

/// b, b², b⁴, …, as far as the exponent is below n.
fn squares(polys: &AnyRing, b: &AnyElem, n: usize) -> Result<Vec<AnyElem>> {
    let mut squares: Vec<AnyElem> = Vec::new();
    while 1 << squares.len() < n {
        squares.push(squares.last().map_or_else(|| Ok(b.clone()), |last| polys.mul(last, last))?);
    }
    Ok(squares)
}

/// The first n ≥ 1 digits of g/h in the base b, where g and h are reduced modulo b^n.
pub(super) fn expand(polys: &AnyRing, g: &AnyElem, h: &AnyElem, b: &AnyElem, n: usize) -> Result<Vec<AnyElem>> {
    if n > 1
        && let Some(a) = point(polys, b)?
    {
        return jet(polys, g, h, &a, n)?.into_iter().map(|c| polys.constant(c)).collect();
    }
    let Some(residue) = divide(polys, g, h, &power(polys, b, n)?)? else { return Err(pole(polys, h, b)?) };
    let mut pieces = vec![residue];
    for square in squares(polys, b, n)?.iter().rev() {
        let split = |piece: &AnyElem| limits::poll().and_then(|()| polys.div_rem(piece, square));
        let pairs = pieces.iter().map(split).collect::<Result<Vec<_>>>()?;
        pieces = pairs.into_iter().flat_map(|(high, low)| [low, high]).collect();
    }
    pieces.truncate(n);
    Ok(pieces)
}

/// The polynomial with these digits in the base b.
pub(super) fn collect(polys: &AnyRing, digits: &[AnyElem], b: &AnyElem) -> Result<AnyElem> {
    let mut pieces = digits.to_vec();
    for square in squares(polys, b, digits.len())? {
        let join = |pair: &[AnyElem]| {
            limits::poll()?;
            pair.get(1).map_or(Ok(pair[0].clone()), |high| polys.add(&pair[0], &polys.mul(high, &square)?))
        };
        pieces = pieces.chunks(2).map(join).collect::<Result<_>>()?;
    }
    Ok(pieces.pop().unwrap_or_else(|| polys.zero()))
}
