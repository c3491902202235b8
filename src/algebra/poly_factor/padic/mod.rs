//! Factoring over the p-adics, with only the digits that the coefficients fix.
//!
//! After scaling, f is a monic integer polynomial known modulo p^N. Hensel's lemma splits it along its factors modulo p,
//! at no loss. A part that is a power modulo p is factored over Z, and split by the idempotents of maximal orders.
//!
//! That factors one polynomial with these digits, and two bounds carry the result over to all others. If the idempotent
//! of a factor g has the denominator p^r and N > 2r, each of them has a factor that is g modulo p^(N − r) (Hensel). If
//! also N − r > 2·v(disc g)/deg g, that factor is irreducible (Krasner). Where a bound fails, so does the factoring.

mod order;

use super::integer::recombine::centred;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, pack_all, unpack_all};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::{PolyRing, RationalPoly, RationalPolys, Univariate};
use crate::algebra::{Error, Euclidean, GcdDomain, Result, Ring, limits};
use order::Order;

/// Integer coefficients, lowest first.
type Poly = Vec<Integer>;

fn undecided() -> Error {
    Error::precision("the precision of the coefficients is too low to decide the factors, or one of them is repeated")
}

/// The normalized irreducible factors of `f` in `ring`, whose coefficients are `Qp` or `Zp`.
pub(super) fn factor(ring: &AnyRing, p: &Integer, f: &AnyElem) -> Result<Vec<(AnyElem, u64)>> {
    let zeros = ring.low_degree(f).ok_or_else(|| Error::invalid("cannot factor zero"))?;
    let (base, mut powers) =
        (ring.coefficient_ring(), Vec::from_iter((zeros > 0).then_some((ring.variable()?, zeros as u64))));
    let field = AnyRing::fractions(base)?;
    let mut coeffs = limits::try_map(&ring.coeffs(f)?[zeros..], |c| base.to_fraction(&field, c))?;
    let lead = coeffs.pop().filter(|lead| !field.may_be_zero(lead)).ok_or_else(undecided)?;
    let lower = limits::try_map(&coeffs, |c| field.div(c, &lead))?;
    let factors = match lower.len() {
        0 => Vec::new(),
        1 => vec![lower],
        _ => monic_factors(&field, p, &lower)?,
    };
    for mut factor in factors {
        factor.push(field.one());
        base.clear_denominators(&field, &mut factor)?;
        powers.push((ring.normalize(&ring.from_coeffs(factor)?)?, 1));
    }
    Ok(powers)
}

/// Monic polynomials are given here without their leading 1.
fn monic_factors(field: &AnyRing, p: &Integer, lower: &[AnyElem]) -> Result<Vec<Vec<AnyElem>>> {
    // For each coefficient that is not exactly 0: its distance from the top, its unit, valuation and precision.
    let mut terms = Vec::new();
    for (c, gap) in lower.iter().rev().zip(1i128..) {
        if let Parts::Padic { unit, valuation, precision: Some(end) } = field.parts(c)? {
            terms.push((gap, i128::from(if unit.is_zero() { end } else { valuation }), i128::from(end), unit));
        }
    }
    // The roots over p^scale are integral, and as large as that allows.
    let scale = terms.iter().map(|(gap, valuation, ..)| valuation.div_euclid(*gap)).min().unwrap_or(0);
    let digits = terms.iter().map(|(gap, _, end, _)| end - gap * scale).min().unwrap_or(0);
    let digits = u64::try_from(digits).ok().filter(|&digits| digits > 0).ok_or_else(undecided)?;
    let mut f = vec![Integer::ZERO; lower.len()];
    for (gap, valuation, _, unit) in terms {
        f[lower.len() - gap as usize] = unit.mul(&p.pow((valuation - gap * scale).min(digits.into()) as u64)?)?;
    }
    f.push(Integer::ONE);
    let mut factors = Vec::new();
    for (part, is_irreducible) in coprime_parts(f, p, digits)? {
        for (g, known) in if is_irreducible { vec![(part, digits)] } else { split_power(&part, p, digits)? } {
            let coefficient = |(c, gap): (&Integer, usize)| {
                let exponent =
                    |above: u64| i64::try_from(gap as i128 * scale + i128::from(above)).map_err(|_| undecided());
                field.assemble(Parts::Padic {
                    unit: c.clone(),
                    valuation: exponent(0)?,
                    precision: Some(exponent(known)?),
                })
            };
            factors.push(g.iter().zip((1..g.len()).rev()).map(coefficient).collect::<Result<_>>()?);
        }
    }
    Ok(factors)
}

/// The factors of f modulo p^digits that are powers of one irreducible modulo p, and whether each is plainly irreducible.
fn coprime_parts(f: Poly, p: &Integer, digits: u64) -> Result<Vec<(Poly, bool)>> {
    let over = |ring: AnyRing| AnyRing::polynomials(&ring, "x");
    let (images, lifts) = (over(AnyRing::trusted_prime_field(p))?, over(AnyRing::residues(&p.pow(digits)?)?)?);
    let enter =
        |ring: &AnyRing, f: &Poly| ring.from_coeffs(limits::try_map(f, |c| ring.coefficient_ring().integer(c))?);
    let leave =
        |ring: &AnyRing, f: &AnyElem| limits::try_map(&ring.coeffs(f)?, |c| ring.coefficient_ring().representative(c));
    let mut image = enter(&images, &f)?;
    let (mut rest, mut parts) = (enter(&lifts, &f)?, Vec::new());
    for (irreducible, exponent) in super::factor(&images, &image)?.1 {
        let power = images.pow(&irreducible, &exponent.into())?;
        image = images.div(&image, &power)?;
        let [_, inverse, _] = images.xgcd(&image, &power)?;
        let (mut g, mut inverse) =
            (enter(&lifts, &leave(&images, &power)?)?, enter(&lifts, &leave(&images, &inverse)?)?);
        // Each step doubles the digits of g, and of the inverse of its cofactor modulo g.
        rest = loop {
            limits::poll()?;
            let (cofactor, error) = lifts.div_rem(&rest, &g)?;
            if lifts.is_zero(&error) {
                break cofactor;
            }
            let correction = lifts.sub(&lifts.small(2)?, &lifts.rem(&lifts.mul(&inverse, &cofactor)?, &g)?)?;
            inverse = lifts.rem(&lifts.mul(&inverse, &correction)?, &g)?;
            g = lifts.add(&g, &lifts.rem(&lifts.mul(&inverse, &error)?, &g)?)?;
        };
        // Schönemann's criterion, of which Eisenstein's is a case: the remainder by the irreducible is not 0 modulo p².
        let remainder = leave(&lifts, &lifts.rem(&g, &enter(&lifts, &leave(&images, &irreducible)?)?)?)?;
        let content = remainder.iter().try_fold(p.square()?, |content, c| content.gcd(c))?;
        parts.push((leave(&lifts, &g)?, exponent == 1 || content == *p));
    }
    Ok(parts)
}

/// The irreducible factors of a monic f that is known modulo p^digits, each with the digits that are known of it.
fn split_power(f: &Poly, p: &Integer, digits: u64) -> Result<Vec<(Poly, u64)>> {
    let polys = PolyRing::new(Integers, "x");
    let discriminant_digits = |g: &Poly| match polys.discriminant(g)? {
        discriminant if discriminant.is_zero() => Err(undecided()),
        discriminant => discriminant.valuation(p),
    };
    // Past this, some factor would fail a bound, so the maximal order is not worth finding.
    if discriminant_digits(f)? >= digits * (f.len() as u64 - 1) {
        return Err(undecided());
    }
    let mut factors = Vec::new();
    for (g, loss) in lifted_factors(f, p, digits)? {
        if digits <= 2 * loss || (digits - loss) * (g.len() as u64 - 1) <= 2 * discriminant_digits(&g)? {
            return Err(undecided());
        }
        factors.push((g, digits - loss));
    }
    Ok(factors)
}

/// The irreducible factors of one polynomial with the digits of f, each with the exponent of p in the denominator of its
/// idempotent. Short integer coefficients often hide factors over Z, whose orders are far cheaper, or not needed.
fn lifted_factors(f: &Poly, p: &Integer, digits: u64) -> Result<Vec<(Poly, u64)>> {
    let (polys, modulus) = (AnyRing::polynomials(&AnyRing::integers(), "x")?, p.pow(digits)?);
    let least = |g: &Poly| limits::try_map(g, |c| centred(c, &modulus));
    let (lift, mut factors) = (least(f)?, Vec::new());
    let pieces = super::factor(&polys, &polys.from_coeffs(pack_all(lift.clone()))?)?.1;
    if pieces.iter().any(|(_, exponent)| *exponent > 1) {
        return Err(undecided());
    }
    if pieces.len() == 1 {
        return Order::maximal(f, p)?.factors(digits);
    }
    for (piece, _) in pieces {
        let piece: Poly = unpack_all(&polys.coeffs(&piece)?)?;
        let is_irreducible = matches!(coprime_parts(piece.clone(), p, digits)?[..], [(_, true)]);
        for (g, loss) in if is_irreducible { vec![(piece, 0)] } else { Order::maximal(&piece, p)?.factors(digits)? } {
            let loss = loss.max(idempotent_loss(&lift, &least(&g)?, p)?);
            factors.push((g, loss));
        }
    }
    Ok(factors)
}

/// The exponent of p in the denominator of the inverse of f/g modulo g, where both are monic.
fn idempotent_loss(f: &Poly, g: &Poly, p: &Integer) -> Result<u64> {
    let (polys, cofactor) = (RationalPolys::new("x"), PolyRing::new(Integers, "x").quo(f, g)?);
    let [cofactor, g] = [cofactor, g.clone()].map(|numer| RationalPoly::new(numer, Integer::ONE));
    let [gcd, inverse, _] = polys.xgcd(&cofactor?, &g?)?;
    if polys.is_one(&gcd) { inverse.denom().valuation(p) } else { Err(undecided()) }
}
