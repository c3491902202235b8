//! Greatest common divisors.
//!
//! This file takes out what is cheap: monomials, constants, common strides of the exponents. What is left goes to the
//! method of the scalars. Each method bounds the gcd's degree in every variable by univariate images, and accepts only
//! a polynomial that divides both operands and reaches those bounds, so its answer is proven.

mod bivariate;
mod bounds;
mod field;
mod generic;
mod integer;

use std::borrow::Cow;

pub(super) use field::over_finite_field;
pub(super) use generic::{by_subresultants, over_any_domain};
pub(super) use integer::over_integers;

use super::layout::Exponents;
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::kernel::word;
use crate::algebra::{GcdDomain, Result, Ring};

/// Up to this many terms, a trial division comes first.
const TRIAL_TERMS: usize = 32;

/// A common divisor and its two cofactors, whose gcd is a constant; `None` where the divisor is 1.
pub(super) type Split<E> = Option<[Terms<E>; 3]>;

/// The gcd, and the cofactors times a constant and but for a monomial.
struct Found<'a, R: Scalars> {
    gcd: Poly<R>,
    cofactors: [Cow<'a, Poly<R>>; 2],
    monomials: [Exponents; 2],
    constant: R::Elem,
}

impl<R: Scalars> SparseRing<R> {
    pub(super) fn common_divisor(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        match (self.may_be_zero(a), self.may_be_zero(b)) {
            (true, true) => Ok(self.zero()),
            (true, _) => self.normalize(b),
            (_, true) => self.normalize(a),
            _ => Ok(self.find_gcd(a, b)?.gcd),
        }
    }

    pub(super) fn common_divisor_and_cofactors(&self, a: &Poly<R>, b: &Poly<R>) -> Result<[Poly<R>; 3]> {
        if self.may_be_zero(a) || self.may_be_zero(b) {
            let g = self.common_divisor(a, b)?;
            let cofactor = |f: &Poly<R>| match self.may_be_zero(f) {
                true => Ok(f.clone()),
                false => self.base.inv(&self.normalizing_scalar(f)?).map(|unit| self.constant(unit)),
            };
            return Ok([g, cofactor(a)?, cofactor(b)?]);
        }
        let Found { gcd, cofactors: [left, right], monomials, constant } = self.find_gcd(a, b)?;
        let finish = |f: Cow<Poly<R>>, monomial: &Exponents| {
            let mut cofactor = self.unscale(f.into_owned(), &constant)?;
            cofactor.shift_up(monomial).map(|()| cofactor)
        };
        Ok([gcd, finish(left, &monomials[0])?, finish(right, &monomials[1])?])
    }

    fn find_gcd<'a>(&self, a: &'a Poly<R>, b: &'a Poly<R>) -> Result<Found<'a, R>> {
        let lows = [a.low_degrees(), b.low_degrees()];
        let shared: Exponents = lows[0].iter().zip(&lows[1]).map(|(a, b)| *a.min(b)).collect();
        let (a, b) = (a.shifted_down(&lows[0]), b.shifted_down(&lows[1]));
        let (divisor, cofactors) = match self.split_deflated(&a, &b)? {
            Some([divisor, left, right]) => (divisor, [Cow::Owned(left), Cow::Owned(right)]),
            None => (self.one(), [a, b]),
        };
        let shorter = usize::from(cofactors[1].len() < cofactors[0].len());
        let content = self.content_with(&self.content(&cofactors[shorter])?, &cofactors[1 - shorter])?;
        let unnormalized = self.scale(&divisor, &content)?;
        let unit = self.normalizing_scalar(&unnormalized)?;
        let mut gcd = if self.base.is_one(&unit) { unnormalized } else { self.scale(&unnormalized, &unit)? };
        gcd.shift_up(&shared)?;
        let monomials = lows.map(|low| low.iter().zip(&shared).map(|(low, shared)| low - shared).collect());
        Ok(Found { gcd, cofactors, monomials, constant: self.base.mul(&content, &unit)? })
    }

    /// Works in x^k where a variable occurs only so.
    fn split_deflated(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Split<R::Elem>> {
        if a.len() == 1 || b.len() == 1 {
            return Ok(None);
        }
        if self.is_exact() && self.equal(a, b)? {
            return Ok(Some([a.clone(), self.one(), self.one()]));
        }
        let stride = |var| {
            let mut stride = 0;
            let is_coprime = a.exponents_of(var).chain(b.exponents_of(var)).any(|exponent| {
                stride = word::gcd(stride, exponent);
                stride == 1
            });
            if is_coprime { 1 } else { stride.max(1) }
        };
        let strides: Exponents = (0..self.layout.vars()).map(stride).collect();
        if strides.iter().all(|&stride| stride == 1) {
            return self.split_stripped(a, b);
        }
        let layout = a.layout.wider(b.layout);
        let restride = |f: &Poly<R>, apply: fn(u64, u64) -> u64| {
            f.rename(&self.base, layout, &|old, new| {
                (0..old.len()).for_each(|var| new[var] = apply(old[var], strides[var]))
            })
        };
        let split = self.split_stripped(&restride(a, |e, k| e / k)?, &restride(b, |e, k| e / k)?)?;
        let Some([g, left, right]) = split else { return Ok(None) };
        Ok(Some([restride(&g, |e, k| e * k)?, restride(&left, |e, k| e * k)?, restride(&right, |e, k| e * k)?]))
    }

    fn split_stripped(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Split<R::Elem>> {
        let (left, right) = (a.degrees(), b.degrees());
        if left.iter().zip(&right).all(|(&left, &right)| left == 0 || right == 0) {
            return Ok(None);
        }
        let degrees: Exponents = left.iter().zip(&right).map(|(left, right)| *left.max(right)).collect();
        let is_short =
            a.len().max(b.len()) <= TRIAL_TERMS && degrees.iter().all(|&degree| degree <= TRIAL_TERMS as u64);
        if is_short && self.is_exact() {
            // Dividing costs less than the images that would suggest it.
            let divides = |low: &Exponents, high: &Exponents| low.iter().zip(high).all(|(low, high)| low <= high);
            let index = [divides(&left, &right), divides(&right, &left)].iter().position(|&fits| fits);
            if let Some(split) = index.map(|index| bounds::if_divisor(self, [a, b], index)).transpose()?.flatten() {
                return Ok(Some(split));
            }
        }
        if degrees.iter().any(|&degree| degree > bounds::LARGEST_DEGREE) {
            return by_subresultants(self, a, b);
        }
        if degrees.iter().filter(|&&degree| degree > 0).count() > 1 || !self.is_exact() {
            return R::sparse_gcd(self, a, b);
        }
        let split = self.base.poly_gcd_cofactors(&self.flatten(a, &degrees)?, &self.flatten(b, &degrees)?)?;
        Ok(Some(split.map(|dense| self.unflatten(dense, a.layout.wider(b.layout), &degrees))))
    }
}
