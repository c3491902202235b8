//! Roots of p-adic polynomials, digit by digit.
//!
//! The roots in the disc c + p^d·Zp are those in Zp of g(y) = f(c + p^d·y). A simple root of g modulo p lifts by
//! Newton's method, and a multiple one leads to a smaller disc. Each coefficient keeps its own precision, so a root has
//! only the digits that the data fix. Where f is zero to its precision at the centre of a disc that cannot be divided,
//! the disc is reported as one root.

use super::integer::lift_root;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{Error, Result, Ring, limits};

/// The valuation and precision of an exact zero. Shifts leave it far above all others.
const EXACT: i64 = i64::MAX / 2;

/// unit·p^valuation + O(p^precision); without a digit, the unit is 0 and the two exponents agree.
#[derive(Clone)]
struct Term {
    unit: Integer,
    valuation: i64,
    precision: i64,
}

/// The polynomial f(p^scale·(centre + p^depth·y)).
struct Disc {
    terms: Vec<Term>,
    centre: Integer,
    depth: u64,
}

pub(super) fn roots(ring: &AnyRing, p: &Integer, is_field: bool, coeffs: &[AnyElem]) -> Result<Vec<AnyElem>> {
    let zero_roots = coeffs.iter().take_while(|c| ring.is_zero(c)).count();
    let term = |c: &AnyElem| match ring.parts(c)? {
        Parts::Padic { unit, valuation, precision } => {
            let precision = precision.unwrap_or(EXACT);
            Ok(Term { valuation: if unit.is_zero() { precision } else { valuation }, unit, precision })
        }
        other => Err(other.misfit()),
    };
    let mut terms: Vec<Term> = coeffs[zero_roots..].iter().map(term).collect::<Result<_>>()?;
    let (lead, lower) = terms.split_last().ok_or_else(too_few_digits)?;
    if is_field && lead.unit.is_zero() {
        return Err(Error::precision("the leading coefficient has no known digit, so its precision hides a root"));
    }
    // The last side of the Newton polygon bounds the valuations of the roots from below.
    let slopes = lower.iter().rev().zip(1..).map(|(term, gap)| (term.valuation - lead.valuation).div_euclid(gap));
    let scale = slopes.min().filter(|_| !lead.unit.is_zero()).unwrap_or(0).max(if is_field { i64::MIN } else { 0 });
    stretch(&mut terms, scale)?;

    let residues = AnyRing::polynomials(&AnyRing::trusted_prime_field(p), "x")?;
    let mut found: Vec<AnyElem> = (zero_roots > 0).then(|| ring.zero()).into_iter().collect();
    let mut report = |unit: Integer, digits: u64| {
        let root = ring.assemble(Parts::Padic { unit, valuation: scale, precision: Some(scale + digits as i64) })?;
        found.extend((zero_roots == 0 || !ring.may_be_zero(&root)).then_some(root));
        Ok::<_, Error>(())
    };
    let mut pending = vec![Disc { terms, centre: Integer::ZERO, depth: 0 }];
    while let Some(Disc { terms, centre, depth }) = pending.pop() {
        limits::poll()?;
        let least = terms.iter().map(|term| term.valuation).min().unwrap_or(0);
        let digits = terms.iter().map(|term| term.precision - least).min().unwrap_or(0) as u64;
        if digits == 0 {
            terms[0].unit.is_zero().then(|| report(centre, depth)).ok_or_else(too_few_digits)??;
            continue;
        }
        let scaled = |term: &Term| match (term.valuation - least) as u64 {
            shift if shift < digits => term.unit.mul(&p.pow(shift)?),
            _ => Ok(Integer::ZERO),
        };
        let g: Vec<Integer> = terms.iter().map(scaled).collect::<Result<_>>()?;
        let field = residues.coefficient_ring();
        let image = residues.from_coeffs(g.iter().map(|c| field.integer(c)).collect::<Result<_>>()?)?;
        let slope = residues.deriv(&image)?;
        for root in super::roots(&residues, &image)? {
            let Parts::Integer(digit) = field.parts(&root)? else { continue };
            let place = p.pow(depth)?;
            if !digit.is_zero() && !field.is_zero(&residues.evaluate(&slope, &root)?) {
                report(&centre + lift_root(&g, digit, p, digits)?.mul(&place)?, depth + digits)?;
                continue;
            }
            let mut terms = if digit.is_zero() { terms.clone() } else { recentre(&g, &digit, p, digits)? };
            stretch(&mut terms, 1)?;
            pending.push(Disc { terms, centre: &centre + digit.mul(&place)?, depth: depth + 1 });
        }
    }
    Ok(found)
}

fn too_few_digits() -> Error {
    Error::precision("the precision of the coefficients is too low to tell whether there is a root")
}

/// Replaces y by p^scale·y.
fn stretch(terms: &mut [Term], scale: i64) -> Result<()> {
    for (k, term) in terms.iter_mut().enumerate().filter(|(_, term)| term.precision != EXACT) {
        for exponent in [&mut term.valuation, &mut term.precision] {
            let moved = i128::from(*exponent) + k as i128 * i128::from(scale);
            if moved.abs() >= i128::from(EXACT) {
                return Err(Error::too_large("the valuations of these coefficients are too large"));
            }
            *exponent = moved as i64;
        }
    }
    Ok(())
}

/// The terms of g(y + digit), where g is known modulo p^digits.
fn recentre(g: &[Integer], digit: &Integer, p: &Integer, digits: u64) -> Result<Vec<Term>> {
    let (polys, modulus) = (PolyRing::new(Integers, "y"), p.pow(digits)?);
    let mut shifted = polys.taylor_shift(&polys.from_coeffs(g.to_vec())?, digit)?;
    shifted.resize(g.len(), Integer::ZERO);
    let term = |c: &Integer| {
        let c = c.modulo(&modulus)?;
        let (valuation, unit) = if c.is_zero() { (digits, c) } else { c.remove_factor(p)? };
        Ok(Term { unit, valuation: valuation as i64, precision: digits as i64 })
    };
    shifted.iter().map(term).collect()
}
