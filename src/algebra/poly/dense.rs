//! The ring of dense polynomials over any ring.

use std::cmp::Ordering;
use std::hash::Hasher;
use std::sync::Arc;

use super::div::{self, exact, series};
use super::gcd::{self, extended};
use super::linear::{self, trimmed, trimmed_to_precision, window};
use super::{Coefficients, Divisor, EuclidRow, Univariate, compose, mul, multipoint, pow, resultant, sqrt};
use crate::algebra::dynamic::{AnyElem, Parts, Tower, pack_all};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{self, Text};
use crate::algebra::random::Rng;
use crate::algebra::{Category, Domain, Error, Euclidean, GcdDomain, Result, Ring};

/// `R[x]`. An element is its coefficients, lowest first, with no high zero.
#[derive(Clone, Debug)]
pub struct PolyRing<R> {
    base: R,
    name: Arc<str>,
}

impl<R: Coefficients> PolyRing<R> {
    /// The polynomials over `base` in a variable that prints as `name`.
    pub fn new(base: R, name: &str) -> Self {
        Self { base, name: name.into() }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    fn sum(&self, a: &[R::Elem], b: &[R::Elem], subtract: bool) -> Result<Vec<R::Elem>> {
        let mut sum = Vec::new();
        self.base.poly_set_sum(&mut sum, [a, b], subtract).map(|()| sum)
    }

    /// Runs a gcd algorithm, which takes neither zero nor a leading coefficient that may be zero.
    fn on_certain_parts<T>(
        &self,
        [a, b]: [&[R::Elem]; 2],
        algorithm: impl FnOnce(&[R::Elem], &[R::Elem]) -> Result<T>,
    ) -> Result<T> {
        if self.base.is_exact() {
            return algorithm(a, b);
        }
        algorithm(&trimmed_to_precision(&self.base, a.to_vec()), &trimmed_to_precision(&self.base, b.to_vec()))
    }
}

impl<R: Coefficients> Ring for PolyRing<R> {
    type Elem = Vec<R::Elem>;

    fn category(&self) -> Category {
        match self.base.category() {
            Category::Field | Category::FiniteField => Category::Euclidean,
            category => category.min(Category::GcdDomain),
        }
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn is_exact(&self) -> bool {
        self.base.is_exact()
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.base.known_characteristic()
    }

    fn has_preferred_associates(&self) -> bool {
        self.base.has_preferred_associates()
    }

    fn is_counted(&self) -> bool {
        self.base.is_counted()
    }

    fn zero(&self) -> Self::Elem {
        Vec::new()
    }

    fn one(&self) -> Self::Elem {
        trimmed(&self.base, vec![self.base.one()])
    }

    fn integer(&self, n: &Integer) -> Result<Self::Elem> {
        self.constant(self.base.integer(n)?)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn may_be_zero(&self, a: &Self::Elem) -> bool {
        a.iter().rev().all(|c| self.base.may_be_zero(c))
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        matches!(&a[..], [c] if self.base.is_one(c))
    }

    fn equal(&self, a: &Self::Elem, b: &Self::Elem) -> Result<bool> {
        linear::equal(&self.base, a, b)
    }

    fn neg(&self, a: &Self::Elem) -> Result<Self::Elem> {
        linear::neg(&self.base, a)
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.sum(a, b, false)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.sum(a, b, true)
    }

    #[inline]
    fn set_sum(&self, out: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem, subtract: bool) -> Result<()> {
        /// The room of a polynomial this many times as long is given back.
        const WASTEFUL: usize = 4;
        if out.capacity() > WASTEFUL * (a.len().max(b.len()) + 2) {
            return self.sum(a, b, subtract).map(|sum| *out = sum);
        }
        self.base.poly_set_sum(out, [a, b], subtract)
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) -> Result<()> {
        self.base.poly_accumulate(a, b, false)
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) -> Result<()> {
        self.base.poly_accumulate(a, b, true)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        mul::product(&self.base, a, b)
    }

    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Option<Self::Elem>> {
        // Only in the zero ring is 0 a unit.
        if b.is_empty() { Ok(self.is_unit(b)?.then(Vec::new)) } else { self.base.poly_try_div(a, b) }
    }

    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        if let Some(quotient) = self.try_div(a, b)? {
            return Ok(quotient);
        }
        match &b[..] {
            [] => Err(Error::division_by_zero()),
            // The coefficients' ring says why, and shows a factor of its modulus.
            [c] => linear::try_map(a, |term| self.base.div(term, c)).and_then(|_| self.constant(self.base.inv(c)?)),
            _ => {
                let (a, b) = (notation::brief(self, a), notation::brief(self, b));
                let unique = if self.category() == Category::Ring { " in exactly one way" } else { "" };
                Err(Error::not_invertible(format!("{b} does not divide {a}{unique}")))
            }
        }
    }

    fn is_unit(&self, a: &Self::Elem) -> Result<bool> {
        exact::is_unit(&self.base, a)
    }

    fn divides(&self, d: &Self::Elem, a: &Self::Elem) -> Result<bool> {
        if a.is_empty() || d.is_empty() { Ok(self.may_be_zero(a)) } else { self.base.poly_divides(d, a) }
    }

    fn pow(&self, a: &Self::Elem, n: &Integer) -> Result<Self::Elem> {
        if n.is_negative() { pow::pow(&self.base, &self.inv(a)?, &n.abs()) } else { pow::pow(&self.base, a, n) }
    }

    fn sqrt(&self, a: &Self::Elem) -> Result<Option<Self::Elem>> {
        sqrt::sqrt(&self.base, a)
    }

    fn text(&self, a: &Self::Elem) -> Result<Text> {
        notation::polynomial(&self.base, a, &self.name)
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Self::Elem> {
        let length = 1 + rng.below(u64::from(size) + 1);
        self.from_coeffs((0..length).map(|_| self.base.sample(rng, size.div_ceil(2))).collect::<Result<_>>()?)
    }

    fn hash(&self, a: &Self::Elem, state: &mut dyn Hasher) {
        if self.is_exact() {
            state.write_usize(a.len());
            a.iter().for_each(|c| self.base.hash(c, state));
        }
    }

    fn listing_order(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let mut orders = a.iter().rev().zip(b.iter().rev()).map(|(left, right)| self.base.listing_order(left, right));
        a.len().cmp(&b.len()).then_with(|| orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
    }
}

impl<R: Coefficients> Domain for PolyRing<R> {
    fn divexact(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        if self.category() == Category::Ring { self.div(a, b) } else { exact::divexact(&self.base, a, b) }
    }
}

impl<R: Coefficients> GcdDomain for PolyRing<R> {
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.on_certain_parts([a, b], |a, b| match (a, b) {
            ([], other) | (other, []) => gcd::normalize(&self.base, other),
            _ => self.base.poly_gcd(a, b),
        })
    }

    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        if self.may_be_zero(a) && self.may_be_zero(b) {
            return Ok([Vec::new(), a.clone(), b.clone()]);
        }
        if a.is_empty() || b.is_empty() || !self.is_exact() {
            return gcd::with_cofactors(&self.base, self.gcd(a, b)?, a, b);
        }
        self.base.poly_gcd_cofactors(a, b)
    }

    fn normalizing_unit(&self, a: &Self::Elem) -> Result<Self::Elem> {
        self.constant(gcd::normalizing_unit(&self.base, a)?)
    }

    fn normalize(&self, a: &Self::Elem) -> Result<Self::Elem> {
        gcd::normalize(&self.base, a)
    }
}

impl<R: Coefficients> Euclidean for PolyRing<R> {
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)> {
        div::div_rem(&self.base, a, b)
    }

    fn quo(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        div::quo(&self.base, a, b)
    }

    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        extended::xgcd(self, a, b)
    }

    fn powmod(&self, a: &Self::Elem, n: &Integer, m: &Self::Elem) -> Result<Self::Elem> {
        extended::powmod(self, a, n, m)
    }
}

impl<R: Coefficients> Univariate for PolyRing<R> {
    type Base = R;
    type Reducer = Divisor<R::Elem>;

    fn coefficient_ring(&self) -> &R {
        &self.base
    }

    fn length(&self, a: &Self::Elem) -> usize {
        a.len()
    }

    fn low_degree(&self, a: &Self::Elem) -> Option<usize> {
        a.iter().position(|c| !self.base.is_zero(c))
    }

    fn coeff(&self, a: &Self::Elem, k: usize) -> Result<R::Elem> {
        Ok(a.get(k).cloned().unwrap_or_else(|| self.base.zero()))
    }

    fn coeffs(&self, a: &Self::Elem) -> Result<Vec<R::Elem>> {
        Ok(a.clone())
    }

    fn from_coeffs(&self, coeffs: Vec<R::Elem>) -> Result<Self::Elem> {
        if self.base.are_canonical(&coeffs) {
            return Ok(trimmed(&self.base, coeffs));
        }
        Ok(trimmed(&self.base, coeffs.into_iter().map(|c| self.base.canonical(c)).collect::<Result<_>>()?))
    }

    fn scale(&self, a: &Self::Elem, c: &R::Elem) -> Result<Self::Elem> {
        linear::scale(&self.base, a, c)
    }

    fn shift_up(&self, a: &Self::Elem, k: usize) -> Result<Self::Elem> {
        linear::shift_up(&self.base, a, k)
    }

    fn slice(&self, a: &Self::Elem, start: usize, end: usize) -> Result<Self::Elem> {
        Ok(linear::significant(&self.base, window(a, start, end)).to_vec())
    }

    fn reverse(&self, a: &Self::Elem, length: usize) -> Result<Self::Elem> {
        let mut reversed = linear::padded(&self.base, a, length)?;
        reversed.reverse();
        self.from_coeffs(reversed)
    }

    fn mul_low(&self, a: &Self::Elem, b: &Self::Elem, n: usize) -> Result<Self::Elem> {
        mul::low(&self.base, a, b, n)
    }

    fn div_series(&self, a: &Self::Elem, b: &Self::Elem, n: usize) -> Result<Self::Elem> {
        self.from_coeffs(series::divide(&self.base, a, b, n)?)
    }

    fn deriv(&self, a: &Self::Elem) -> Result<Self::Elem> {
        linear::deriv(&self.base, a)
    }

    fn integral(&self, a: &Self::Elem) -> Result<Self::Elem> {
        linear::integral(&self.base, a)
    }

    fn evaluate(&self, a: &Self::Elem, point: &R::Elem) -> Result<R::Elem> {
        self.base.poly_evaluate(a, point)
    }

    fn evaluate_many(&self, a: &Self::Elem, points: &[R::Elem]) -> Result<Vec<R::Elem>> {
        multipoint::evaluate(&self.base, a, points)
    }

    fn taylor_shift(&self, a: &Self::Elem, c: &R::Elem) -> Result<Self::Elem> {
        compose::taylor_shift(self, a, c)
    }

    fn content(&self, a: &Self::Elem) -> Result<R::Elem> {
        gcd::content_with(&self.base, &self.base.zero(), a)
    }

    fn primitive_part(&self, a: &Self::Elem) -> Result<Self::Elem> {
        Ok(gcd::split_content(&self.base, a)?.1)
    }

    fn pseudo_divrem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)> {
        div::pseudo_divrem(&self.base, a, b)
    }

    fn resultant(&self, a: &Self::Elem, b: &Self::Elem) -> Result<R::Elem> {
        resultant::resultant(&self.base, a, b)
    }

    fn discriminant(&self, a: &Self::Elem) -> Result<R::Elem> {
        resultant::discriminant(&self.base, a)
    }

    fn reducer(&self, modulus: &Self::Elem) -> Result<Self::Reducer> {
        Divisor::new(&self.base, modulus)
    }

    fn reduce(&self, a: Self::Elem, modulus: &Self::Reducer) -> Result<Self::Elem> {
        modulus.reduce(&self.base, a)
    }

    fn partial_euclid(&self, a: &Self::Elem, b: &Self::Elem, bound: usize) -> Result<[EuclidRow<Self::Elem>; 2]> {
        extended::require_field(&self.base)?;
        if self.base.crossovers().half_gcd < usize::MAX && b.len() > bound {
            extended::fast(&self.base, a, b, bound)
        } else {
            extended::classical(self, a, b, bound)
        }
    }
}

impl<R: Coefficients> Tower for PolyRing<R> {
    #[inline]
    fn admits(&self, a: &Self::Elem) -> bool {
        self.base.are_canonical(a)
    }

    fn parts(&self, a: &Self::Elem) -> Result<Parts> {
        Ok(Parts::Dense(pack_all(a.iter().cloned())))
    }

    fn assemble(&self, parts: Parts) -> Result<Self::Elem> {
        let Parts::Dense(coeffs) = parts else { return Err(parts.misfit()) };
        self.from_coeffs(coeffs.into_iter().map(AnyElem::take).collect::<Result<_>>()?)
    }
}
