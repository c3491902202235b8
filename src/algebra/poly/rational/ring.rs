//! The ring traits for `Q[x]`.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{RationalPoly, RationalPolys};
use crate::algebra::dynamic::{Parts, Tower, pack_all, unpack_all};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::notation::{self, Text};
use crate::algebra::poly::gcd::{self, extended};
use crate::algebra::poly::{Coefficients, Univariate, div, integer, linear, mul};
use crate::algebra::random::Rng;
use crate::algebra::rational::Rationals;
use crate::algebra::{Category, Domain, Error, Euclidean, GcdDomain, Result, Ring};

/// From this length, cofactors come from their images modulo primes.
const MODULAR_XGCD: usize = 8;

type Combine = fn(&Integers, &[Integer], &[Integer]) -> Result<Vec<Integer>>;

/// A sum or difference. After Henrici, only what the denominators share can cancel.
fn combine(a: &RationalPoly, b: &RationalPoly, operation: Combine) -> Result<RationalPoly> {
    if a.denom == b.denom {
        return RationalPoly::cancelling(operation(&Integers, &a.numer, &b.numer)?, a.denom.clone(), &a.denom);
    }
    let [common, a_only, b_only] = Integers.gcd_cofactors(&a.denom, &b.denom)?;
    let (left, right) = (times(&a.numer, &b_only)?, times(&b.numer, &a_only)?);
    RationalPoly::cancelling(operation(&Integers, &left, &right)?, a.denom.mul(&b_only)?, &common)
}

fn times<'a>(a: &'a [Integer], c: &Integer) -> Result<Cow<'a, [Integer]>> {
    Ok(if c.is_one() { a.into() } else { linear::scale(&Integers, a, c)?.into() })
}

/// `numer` and `denom` without their common factor.
fn cross_cancel<'a>(numer: &'a [Integer], denom: &Integer) -> Result<(Cow<'a, [Integer]>, Integer)> {
    Ok(match integer::remove_common(numer, denom)? {
        Some((common, numer)) => (numer.into(), denom.divexact(&common)?),
        None => (numer.into(), denom.clone()),
    })
}

/// The quotient, and the remainder if it is wanted.
fn divide(a: &RationalPoly, b: &RationalPoly, with_remainder: bool) -> Result<(RationalPoly, RationalPoly)> {
    if a.numer.len() < b.numer.len() {
        return Ok((RationalPoly::integral(Vec::new()), a.clone()));
    }
    let (content, primitive) = gcd::split_content(&Integers, &b.numer)?;
    let lead = primitive.last().ok_or_else(Error::division_by_zero)?;
    let (quotient, remainder, denom) = match integer::likely_quotient(&a.numer, &primitive)? {
        Some((quotient, is_exact)) if is_exact || !with_remainder => (quotient, Vec::new(), a.denom.clone()),
        Some((quotient, _)) => {
            let remainder = Integers.poly_remainder(&a.numer, &quotient, &primitive)?;
            (quotient, remainder, a.denom.clone())
        }
        None => {
            let scale = lead.pow((a.numer.len() - primitive.len() + 1) as u64)?;
            let whole = (&a.numer[..], &primitive[..]);
            let (numer, divisor) = if with_remainder { whole } else { div::deciding_terms(whole.0, whole.1) };
            let (quotient, remainder) = div::pseudo_divrem(&Integers, numer, divisor)?;
            (quotient, if with_remainder { remainder } else { Vec::new() }, a.denom.mul(&scale)?)
        }
    };
    Ok((RationalPoly::scaled(quotient, &b.denom, &denom.mul(&content)?)?, RationalPoly::new(remainder, denom)?))
}

impl RationalPoly {
    /// The monic associate of a primitive polynomial with a positive leading coefficient.
    fn monic(primitive: Vec<Integer>) -> Self {
        Self { denom: primitive.last().cloned().unwrap_or(Integer::ONE), numer: primitive }
    }

    /// numer·factor/denom.
    pub(super) fn scaled(numer: Vec<Integer>, factor: &Integer, denom: &Integer) -> Result<Self> {
        let [_, factor, denom] = Integers.gcd_cofactors(factor, denom)?;
        let Self { numer, denom } = Self::new(numer, denom)?;
        Ok(Self { numer: if factor.is_one() { numer } else { linear::scale(&Integers, &numer, &factor)? }, denom })
    }
}

impl Ring for RationalPolys {
    type Elem = RationalPoly;

    fn category(&self) -> Category {
        Category::Euclidean
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn zero(&self) -> RationalPoly {
        RationalPoly::integral(Vec::new())
    }

    fn one(&self) -> RationalPoly {
        RationalPoly::integral(vec![Integer::ONE])
    }

    fn integer(&self, n: &Integer) -> Result<RationalPoly> {
        self.integral.integer(n).map(RationalPoly::integral)
    }

    fn is_zero(&self, a: &RationalPoly) -> bool {
        a.numer.is_empty()
    }

    fn is_one(&self, a: &RationalPoly) -> bool {
        a.denom.is_one() && self.integral.is_one(&a.numer)
    }

    fn equal(&self, a: &RationalPoly, b: &RationalPoly) -> Result<bool> {
        Ok(a == b)
    }

    fn neg(&self, a: &RationalPoly) -> Result<RationalPoly> {
        Ok(RationalPoly { numer: self.integral.neg(&a.numer)?, denom: a.denom.clone() })
    }

    fn add(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        combine(a, b, linear::add)
    }

    fn sub(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        combine(a, b, linear::sub)
    }

    fn mul(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        if a.numer.is_empty() || b.numer.is_empty() {
            return Ok(self.zero());
        }
        // The content of a product is the product of the contents, so nothing else cancels.
        let ((left, b_denom), (right, a_denom)) =
            (cross_cancel(&a.numer, &b.denom)?, cross_cancel(&b.numer, &a.denom)?);
        Ok(RationalPoly { numer: mul::product(&Integers, &left, &right)?, denom: a_denom.mul(&b_denom)? })
    }

    fn try_div(&self, a: &RationalPoly, b: &RationalPoly) -> Result<Option<RationalPoly>> {
        if let [c] = &b.numer[..] {
            return self.mul(a, &RationalPoly::new(vec![b.denom.clone()], c.clone())?).map(Some);
        }
        // By Gauss's lemma, a primitive divisor leaves an integral quotient.
        let (content, primitive) = gcd::split_content(&Integers, &b.numer)?;
        let Some(quotient) = self.integral.try_div(&a.numer, &primitive)? else { return Ok(None) };
        RationalPoly::scaled(quotient, &b.denom, &a.denom.mul(&content)?).map(Some)
    }

    fn is_unit(&self, a: &RationalPoly) -> Result<bool> {
        Ok(a.numer.len() == 1)
    }

    fn pow(&self, a: &RationalPoly, n: &Integer) -> Result<RationalPoly> {
        if n.is_negative() {
            return self.pow(&self.inv(a)?, &n.abs());
        }
        Ok(RationalPoly { numer: self.integral.pow(&a.numer, n)?, denom: Integers.pow(&a.denom, n)? })
    }

    fn sqrt(&self, a: &RationalPoly) -> Result<Option<RationalPoly>> {
        let Some(denom) = Integers.sqrt(&a.denom)? else { return Ok(None) };
        Ok(self.integral.sqrt(&a.numer)?.map(|numer| RationalPoly { numer, denom }))
    }

    fn text(&self, a: &RationalPoly) -> Result<Text> {
        notation::polynomial(&Rationals, &self.coeffs(a)?, self.integral.name())
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<RationalPoly> {
        RationalPoly::new(self.integral.sample(rng, size)?, (1 + rng.below(4 * u64::from(size) + 1)).into())
    }

    fn hash(&self, a: &RationalPoly, mut state: &mut dyn Hasher) {
        Hash::hash(a, &mut state);
    }

    fn listing_order(&self, a: &RationalPoly, b: &RationalPoly) -> Ordering {
        let order_at = |k| Some(Rationals.listing_order(&self.coeff(a, k).ok()?, &self.coeff(b, k).ok()?));
        let mut orders = (0..a.numer.len()).rev().filter_map(order_at);
        a.numer.len().cmp(&b.numer.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    }
}

impl Domain for RationalPolys {}

impl GcdDomain for RationalPolys {
    fn gcd(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        Ok(RationalPoly::monic(self.integral.primitive_part(&self.integral.gcd(&a.numer, &b.numer)?)?))
    }

    fn gcd_cofactors(&self, a: &RationalPoly, b: &RationalPoly) -> Result<[RationalPoly; 3]> {
        let [g, left, right] = self.integral.gcd_cofactors(&a.numer, &b.numer)?;
        let Some(lead) = g.last() else { return Ok([self.zero(), self.zero(), self.zero()]) };
        let monic = RationalPoly::monic(self.integral.primitive_part(&g)?);
        Ok([monic, RationalPoly::scaled(left, lead, &a.denom)?, RationalPoly::scaled(right, lead, &b.denom)?])
    }

    fn normalizing_unit(&self, a: &RationalPoly) -> Result<RationalPoly> {
        a.numer.last().map_or_else(|| Ok(self.one()), |lead| RationalPoly::new(vec![a.denom.clone()], lead.clone()))
    }
}

impl Euclidean for RationalPolys {
    fn div_rem(&self, a: &RationalPoly, b: &RationalPoly) -> Result<(RationalPoly, RationalPoly)> {
        divide(a, b, true)
    }

    fn quo(&self, a: &RationalPoly, b: &RationalPoly) -> Result<RationalPoly> {
        Ok(divide(a, b, false)?.0)
    }

    fn xgcd(&self, a: &RationalPoly, b: &RationalPoly) -> Result<[RationalPoly; 3]> {
        if a.numer.len().min(b.numer.len()) < MODULAR_XGCD {
            extended::xgcd(self, a, b)
        } else {
            self.xgcd_modular(a, b)
        }
    }

    fn powmod(&self, a: &RationalPoly, n: &Integer, m: &RationalPoly) -> Result<RationalPoly> {
        extended::powmod(self, a, n, m)
    }
}

impl Tower for RationalPolys {
    fn parts(&self, a: &RationalPoly) -> Result<Parts> {
        Ok(Parts::Dense(pack_all(self.coeffs(a)?)))
    }

    fn assemble(&self, parts: Parts) -> Result<RationalPoly> {
        let Parts::Dense(coeffs) = parts else { return Err(parts.misfit()) };
        self.from_coeffs(unpack_all(&coeffs)?)
    }
}
