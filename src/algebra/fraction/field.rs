//! The ring traits for fractions.

use std::cmp::Ordering;
use std::hash::Hasher;

use super::{Fraction, FractionField};
use crate::algebra::dynamic::{AnyRing, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{self, Text};
use crate::algebra::poly::Univariate;
use crate::algebra::random::Rng;
use crate::algebra::ring::field_traits;
use crate::algebra::{Category, Ordered, Result, Ring};

impl FractionField {
    /// Whether equal fractions have equal parts. In an inexact ring, what cancels depends on the precision.
    fn has_unique_parts(&self) -> bool {
        self.of.is_exact() && self.of.has_preferred_associates()
    }

    /// `1/2 + 3/2*I`.
    fn gaussian_text(&self, a: &Fraction) -> Result<Text> {
        let (integers, rationals) = (AnyRing::integers(), AnyRing::rationals());
        let Parts::Dense(mut conjugate) = self.of.parts(&a.denom)? else { return self.of.text(&a.numer) };
        if let Some(imaginary) = conjugate.get_mut(1) {
            *imaginary = integers.neg(imaginary)?;
        }
        let conjugate = self.of.assemble(Parts::Dense(conjugate))?;
        let [numer, norm] = [&a.numer, &a.denom].map(|part| self.of.parts(&self.of.mul(part, &conjugate)?));
        let (Parts::Dense(numer), Parts::Dense(norm)) = (numer?, norm?) else { return self.of.text(&a.numer) };
        let mut sum = notation::SumWriter::default();
        for (exponent, part) in numer.into_iter().enumerate().filter(|(_, part)| !integers.is_zero(part)) {
            let value = rationals.assemble(Parts::Fraction(part, norm[0].clone()))?;
            sum.term(&rationals.text(&value)?, &Text::power("I", exponent));
        }
        Ok(sum.finish())
    }
}

impl Ring for FractionField {
    type Elem = Fraction;

    fn category(&self) -> Category {
        Category::Field
    }

    fn characteristic(&self) -> Integer {
        self.of.characteristic()
    }

    fn is_exact(&self) -> bool {
        self.of.is_exact()
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.of.known_characteristic()
    }

    fn is_counted(&self) -> bool {
        self.of.is_counted()
    }

    fn zero(&self) -> Fraction {
        self.whole(self.of.zero())
    }

    fn one(&self) -> Fraction {
        self.whole(self.of.one())
    }

    fn integer(&self, n: &Integer) -> Result<Fraction> {
        Ok(self.whole(self.of.integer(n)?))
    }

    fn is_zero(&self, a: &Fraction) -> bool {
        self.of.is_zero(&a.numer)
    }

    fn may_be_zero(&self, a: &Fraction) -> bool {
        self.of.may_be_zero(&a.numer)
    }

    fn is_one(&self, a: &Fraction) -> bool {
        self.of.is_one(&a.numer) && self.of.is_one(&a.denom)
    }

    fn equal(&self, a: &Fraction, b: &Fraction) -> Result<bool> {
        if self.has_unique_parts() {
            return Ok(self.of.equal(&a.numer, &b.numer)? && self.of.equal(&a.denom, &b.denom)?);
        }
        self.of.equal(&self.times(&a.numer, &b.denom)?, &self.times(&b.numer, &a.denom)?)
    }

    fn neg(&self, a: &Fraction) -> Result<Fraction> {
        Ok(Fraction { numer: self.of.neg(&a.numer)?, denom: a.denom.clone() })
    }

    fn add(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.combine(a, b, AnyRing::add_assign)
    }

    fn sub(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        self.combine(a, b, AnyRing::sub_assign)
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Result<Fraction> {
        if std::ptr::eq(a, b) {
            return self.coprime(self.times(&a.numer, &a.numer)?, self.times(&a.denom, &a.denom)?);
        }
        self.cross_product([&a.numer, &a.denom], [&b.numer, &b.denom])
    }

    fn try_div(&self, a: &Fraction, b: &Fraction) -> Result<Option<Fraction>> {
        if self.is_zero(b) {
            return Ok(None);
        }
        self.check_divisor(&b.numer)?;
        self.cross_product([&a.numer, &a.denom], [&b.denom, &b.numer]).map(Some)
    }

    fn inv(&self, a: &Fraction) -> Result<Fraction> {
        self.check_divisor(&a.numer)?;
        self.coprime(a.denom.clone(), a.numer.clone())
    }

    fn pow(&self, a: &Fraction, n: &Integer) -> Result<Fraction> {
        if n.is_negative() {
            return self.pow(&self.inv(a)?, &n.abs());
        }
        self.coprime(self.of.pow(&a.numer, n)?, self.of.pow(&a.denom, n)?)
    }

    fn sqrt(&self, a: &Fraction) -> Result<Option<Fraction>> {
        // A normalized denominator may be a square only up to a unit.
        let root = self.of.sqrt(&self.times(&a.numer, &a.denom)?)?;
        root.map(|root| self.fraction(&root, &a.denom)).transpose()
    }

    fn text(&self, a: &Fraction) -> Result<Text> {
        if self.of.is_gaussians() {
            return self.gaussian_text(a);
        }
        // A monic constant is 1, however many of its digits are known.
        if self.of.length(&a.denom) == 1 && self.of.category() == Category::Euclidean {
            return self.of.text(&a.numer);
        }
        Ok(Text::ratio(self.of.text(&a.numer)?, &self.of.text(&a.denom)?))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Fraction> {
        let (numer, denom) = (self.of.sample(rng, size)?, self.of.sample(rng, size)?);
        if self.of.may_be_zero(&denom) { Ok(self.whole(numer)) } else { self.fraction(&numer, &denom) }
    }

    fn hash(&self, a: &Fraction, state: &mut dyn Hasher) {
        if self.has_unique_parts() {
            Ring::hash(&self.of, &a.numer, state);
            Ring::hash(&self.of, &a.denom, state);
        }
    }
}

field_traits!([] FractionField);

impl Ordered for FractionField {
    fn compare(&self, a: &Fraction, b: &Fraction) -> Result<Ordering> {
        let order = self.of.compare(&self.times(&a.numer, &b.denom)?, &self.times(&b.numer, &a.denom)?)?;
        // A foreign ring may prefer a negative associate as a denominator.
        let sign = |q: &Fraction| self.of.compare(&q.denom, &self.of.zero());
        Ok(if sign(a)? == sign(b)? { order } else { order.reverse() })
    }
}

impl Tower for FractionField {
    fn parts(&self, a: &Fraction) -> Result<Parts> {
        Ok(Parts::Fraction(a.numer.clone(), a.denom.clone()))
    }

    fn assemble(&self, parts: Parts) -> Result<Fraction> {
        let Parts::Fraction(numer, denom) = &parts else { return Err(parts.misfit()) };
        self.fraction(numer, denom)
    }
}
