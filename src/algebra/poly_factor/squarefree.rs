//! Square-free parts in any characteristic.
//!
//! Yun's algorithm with a derivation D finds, for each residue e modulo the characteristic p, the product of the
//! irreducibles q with Dq ≠ 0 whose exponents are e. What is left has derivative zero. Once that holds for every variable
//! of the tower, it is a p-th power, and its root is treated in the same way.

use super::{Factors, with_unit};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::ring::characteristic_for;
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::{Category, Domain, Error, FiniteField, GcdDomain, Result, Ring, limits};

/// The square-free, pairwise coprime, normalized parts of positive degree, by rising exponent.
pub fn squarefree(ring: &AnyRing, f: &AnyElem) -> Result<Factors> {
    ring.coefficient_ring().require(Category::GcdDomain)?;
    if ring.is_zero(f) {
        return Err(Error::invalid("cannot factor zero"));
    }
    if !ring.is_exact() {
        return Err(Error::precision(format!("square-free parts need exact coefficients, which {ring} lacks")));
    }
    let zero_roots = ring.low_degree(f).unwrap_or(0);
    let mut rest = ring.normalize(&ring.primitive_part(&ring.shift_down(f, zero_roots)?)?)?;
    let (mut parts, mut weight) = (Vec::new(), 1);
    'roots: loop {
        for variable in 0..variable_count(ring) {
            if ring.length(&rest) <= 1 {
                break 'roots;
            }
            for (part, exponent) in yun(ring, &mut rest, variable)? {
                merge(ring, &mut parts, part, exponent * weight)?;
            }
        }
        if ring.length(&rest) <= 1 {
            break;
        }
        let p = characteristic_for(ring, "a square-free decomposition with p-th powers")?;
        let p = p.to_u64().filter(|&p| p > 1 && p < ring.length(&rest) as u64).ok_or_else(|| unsupported(ring))?;
        (rest, weight) = (pth_root(ring, &ring.normalize(&rest)?, p)?, weight * p);
    }
    parts.extend((zero_roots > 0).then_some((ring.variable()?, zero_roots as u64)));
    parts.sort_by_key(|part| part.1);
    let mut powers = Vec::new();
    for alike in parts.chunk_by(|a, b| a.1 == b.1) {
        let product = alike[1..].iter().try_fold(alike[0].0.clone(), |product, part| ring.mul(&product, &part.0))?;
        powers.push((ring.normalize(&product)?, alike[0].1));
    }
    with_unit(ring, f, powers)
}

/// Takes out of `f` the powers that the derivative by one variable reveals.
fn yun(ring: &AnyRing, f: &mut AnyElem, variable: usize) -> Result<Vec<(AnyElem, u64)>> {
    let [repeated, mut radical, mut weighted] = ring.gcd_cofactors(f, &derivative(ring, f, variable)?)?;
    let (mut parts, mut exponent) = (Vec::new(), 1);
    while ring.length(&radical) > 1 {
        limits::poll()?;
        let part;
        [part, radical, weighted] =
            ring.gcd_cofactors(&radical, &ring.sub(&weighted, &derivative(ring, &radical, variable)?)?)?;
        parts.extend((ring.length(&part) > 1).then_some((part, exponent)));
        exponent += 1;
    }
    let degree: u64 = parts.iter().map(|(part, exponent)| (ring.length(part) as u64 - 1) * exponent).sum();
    *f = if degree + 1 == ring.length(f) as u64 {
        ring.one()
    } else {
        let divide = |rest, (part, e): &(AnyElem, u64)| ring.divexact(&rest, &ring.pow(part, &(e - 1).into())?);
        parts.iter().try_fold(repeated, divide)?
    };
    Ok(parts)
}

/// Multiplies the coprime square-free `parts` by a power of a square-free polynomial.
fn merge(ring: &AnyRing, parts: &mut Vec<(AnyElem, u64)>, mut new: AnyElem, exponent: u64) -> Result<()> {
    if !has_characteristic_zero(ring) {
        for index in 0..parts.len() {
            let common;
            [common, parts[index].0, new] = ring.gcd_cofactors(&parts[index].0, &new)?;
            parts.push((common, parts[index].1 + exponent));
        }
    }
    parts.push((new, exponent));
    parts.retain(|(part, _)| ring.length(part) > 1);
    Ok(())
}

fn unsupported(ring: &AnyRing) -> Error {
    Error::unsupported(format!("square-free parts need p-th roots, which are not available in {ring}"))
}

/// The transcendental generators of the tower. They are numbered from the outermost.
fn variable_count(ring: &AnyRing) -> usize {
    match ring.shape() {
        Shape::Polynomials { base, .. } | Shape::Sparse { base, .. } => {
            ring.shape().names().len() + variable_count(base)
        }
        Shape::Fractions { of } => variable_count(of),
        _ => 0,
    }
}

fn derivative(ring: &AnyRing, a: &AnyElem, variable: usize) -> Result<AnyElem> {
    if let (Shape::Polynomials { .. }, 0) = (ring.shape(), variable) {
        return ring.deriv(a);
    }
    let (base, own) = (ring.below()?, ring.shape().names().len());
    let below = |c: &AnyElem| derivative(&base, c, variable - own);
    ring.assemble(match ring.parts(a)? {
        Parts::Dense(coeffs) => Parts::Dense(coeffs.iter().map(below).collect::<Result<_>>()?),
        Parts::Fraction(numer, denom) => {
            let top = base.sub(&base.mul(&below(&numer)?, &denom)?, &base.mul(&numer, &below(&denom)?)?)?;
            Parts::Fraction(top, base.mul(&denom, &denom)?)
        }
        Parts::Sparse(mut terms) => {
            for (c, exponents) in &mut terms {
                *c = match exponents.get_mut(variable) {
                    Some(e) => base.mul(c, &base.integer(&std::mem::replace(e, e.saturating_sub(1)).into())?)?,
                    None => below(c)?,
                };
            }
            Parts::Sparse(terms)
        }
        _ => return Err(unsupported(ring)),
    })
}

/// The p-th root of an element whose derivatives all vanish.
fn pth_root(ring: &AnyRing, a: &AnyElem, p: u64) -> Result<AnyElem> {
    if ring.category() == Category::FiniteField {
        return ring.pow(a, &ring.order()?.divexact(&Integer::from(p))?);
    }
    let base = ring.below()?;
    let below = |c: &AnyElem| pth_root(&base, c, p);
    ring.assemble(match (ring.shape(), ring.parts(a)?) {
        (Shape::Polynomials { .. }, Parts::Dense(coeffs)) => {
            Parts::Dense(coeffs.iter().step_by(limits::saturated(p)).map(below).collect::<Result<_>>()?)
        }
        (_, Parts::Fraction(numer, denom)) => Parts::Fraction(below(&numer)?, below(&denom)?),
        (_, Parts::Sparse(terms)) => {
            let root = |(c, exponents): &(_, Vec<u64>)| Ok((below(c)?, exponents.iter().map(|e| e / p).collect()));
            Parts::Sparse(terms.iter().map(root).collect::<Result<_>>()?)
        }
        _ => return Err(unsupported(ring)),
    })
}
