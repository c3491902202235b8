//! The ring traits for lazy series.

use std::sync::Arc;

use super::{LazyRing, LazySeries};
use crate::algebra::dynamic::{AnyRing, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{Form, SumWriter, Text};
use crate::algebra::random::Rng;
use crate::algebra::rational::Rational;
use crate::algebra::ring::binary_power;
use crate::algebra::series::constants;
use crate::algebra::{Category, Error, ErrorKind, Result, Ring};

/// How many coefficients the printed form shows.
const PRINTED_TERMS: usize = 10;

/// `None` in place of an error of one of these kinds.
fn optional<T>(outcome: Result<T>, kinds: &[ErrorKind]) -> Result<Option<T>> {
    match outcome {
        Err(error) if kinds.contains(&error.kind()) => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl Ring for LazyRing {
    type Elem = LazySeries;

    fn category(&self) -> Category {
        Category::Ring
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn is_exact(&self) -> bool {
        self.base().is_exact()
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.base().known_characteristic()
    }

    fn is_counted(&self) -> bool {
        self.base().is_counted()
    }

    fn zero(&self) -> LazySeries {
        LazySeries::polynomial(self.base(), 0, Vec::new())
    }

    fn one(&self) -> LazySeries {
        self.constant(self.base().one())
    }

    fn integer(&self, n: &Integer) -> Result<LazySeries> {
        Ok(self.constant(self.base().integer(n)?))
    }

    /// Whether `a` is plainly zero: no coefficient is computed to find out.
    fn is_zero(&self, a: &LazySeries) -> bool {
        a.span() == Some(0)
    }

    fn is_one(&self, a: &LazySeries) -> bool {
        a.span() == Some(1) && a.zeros().0 == 0 && self.base().is_one(&a.terms(0, 1)[0])
    }

    fn equal(&self, _: &LazySeries, _: &LazySeries) -> Result<bool> {
        Err(Error::unsupported("lazy series cannot be compared: compare truncate(f, n) with truncate(g, n)"))
    }

    fn neg(&self, a: &LazySeries) -> Result<LazySeries> {
        self.map(a, |base, _, c| base.neg(&c))
    }

    fn add(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(if self.is_zero(a) { b } else { a }.clone());
        }
        self.combine(a, b, AnyRing::add)
    }

    fn sub(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        if self.is_zero(b) { Ok(a.clone()) } else { self.combine(a, b, AnyRing::sub) }
    }

    fn mul(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        if self.is_one(a) || self.is_one(b) {
            return Ok(if self.is_one(a) { b } else { a }.clone());
        }
        self.product(a, b)
    }

    fn try_div(&self, a: &LazySeries, b: &LazySeries) -> Result<Option<LazySeries>> {
        let quotient = optional(self.div(a, b), &[ErrorKind::NotInvertible, ErrorKind::DivisionByZero])?;
        let is_infinite = quotient.as_ref().is_some_and(|q| q.span().is_none()) && a.id() != b.id();
        if is_infinite && !self.base().is_unit(&self.coeff(b, self.valuation(b)?)?)? {
            return Err(constants::undecidable(self.base()));
        }
        Ok(quotient)
    }

    fn div(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        self.quotient(a, b)
    }

    fn inv(&self, a: &LazySeries) -> Result<LazySeries> {
        self.quotient(&self.one(), a)
    }

    fn is_unit(&self, a: &LazySeries) -> Result<bool> {
        self.base().is_unit(&self.coeff(a, 0)?)
    }

    fn pow(&self, a: &LazySeries, n: &Integer) -> Result<LazySeries> {
        if a.span() == Some(1) && a.zeros().0 == 0 {
            return Ok(self.constant(self.base().pow(&a.terms(0, 1)[0], n)?));
        }
        if n.is_negative() { self.inv(&self.pow(a, &n.abs())?) } else { binary_power(self, a, n) }
    }

    fn sqrt(&self, a: &LazySeries) -> Result<Option<LazySeries>> {
        optional(self.rational_power(a, &Rational::new(1.into(), 2.into())?), &[ErrorKind::NotInvertible])
    }

    fn is_square(&self, a: &LazySeries) -> Result<bool> {
        if self.sqrt(a)?.is_none() {
            return Ok(false);
        }
        let assured = || constants::root_is_assured(self.base(), &self.coeff(a, self.valuation(a)?)?, &2.into());
        if self.is_zero(a) || self.is_one(a) || assured()? {
            Ok(true)
        } else {
            Err(constants::undecidable(self.base()))
        }
    }

    fn text(&self, a: &LazySeries) -> Result<Text> {
        let mut sum = SumWriter::default();
        for (k, c) in self.coeffs(a, PRINTED_TERMS)?.iter().enumerate().filter(|(_, c)| !self.base().is_zero(c)) {
            sum.term(&self.base().text(c)?, &Text::power(&self.0.name, k));
        }
        Ok(Text::new(format!("{} + ...", sum.finish()), Form::Sum))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<LazySeries> {
        let (base, seed) = (self.base().clone(), rng.word());
        Ok(self.with_coeffs(Arc::new(move |n| base.sample(&mut Rng::new(seed ^ n as u64), size))))
    }
}

impl Tower for LazyRing {
    fn parts(&self, a: &LazySeries) -> Result<Parts> {
        let (ring, a) = (self.clone(), a.clone());
        Ok(Parts::Lazy(Arc::new(move |n| ring.coeff(&a, n))))
    }

    fn assemble(&self, parts: Parts) -> Result<LazySeries> {
        match parts {
            Parts::Lazy(stream) => Ok(self.with_coeffs(stream)),
            Parts::Dense(coeffs) => Ok(LazySeries::polynomial(self.base(), 0, coeffs)),
            Parts::Series { valuation: shift @ 0.., coeffs, precision: None } => {
                let shift = usize::try_from(shift).map_err(|_| Error::too_large("the exponent is too large"))?;
                Ok(LazySeries::polynomial(self.base(), shift, coeffs))
            }
            Parts::Series { .. } => {
                Err(Error::invalid("only an exact series without negative powers is a lazy series"))
            }
            other => Err(other.misfit()),
        }
    }
}
