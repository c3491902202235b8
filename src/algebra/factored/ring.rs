//! The ring traits for factored rational functions.

use std::hash::Hasher;

use super::{Factor, Factored, FactoredRing, Powers};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{Form, SumWriter, Text};
use crate::algebra::random::Rng;
use crate::algebra::ring::field_traits;
use crate::algebra::{Category, FiniteField, Result, Ring, limits};

/// Integer polynomials are hashed by their value modulo this prime.
const FINGERPRINT_PRIME: u64 = (1 << 61) - 1;

impl FactoredRing {
    /// The degree in each variable, modulo 2^128. It does not depend on the factoring.
    fn degrees(&self, powers: &Powers) -> impl Iterator<Item = i128> {
        (0..self.variables.len()).map(|var| {
            let degrees =
                powers.factors.iter().map(|(factor, exponent)| exponent.wrapping_mul(factor.degrees[var].into()));
            degrees.fold(0, i128::wrapping_add)
        })
    }

    /// The value at a fixed point of a finite field, where powers are cheap; `None` if there is no such field.
    fn fingerprint(&self, powers: &Powers) -> Result<Option<(AnyRing, AnyElem)>> {
        let is_integral = self.scalars.is_integers();
        let field =
            if is_integral { AnyRing::trusted_prime_field(&FINGERPRINT_PRIME.into()) } else { self.scalars.clone() };
        if field.category() != Category::FiniteField || field.is_counted() {
            return Ok(None);
        }
        let reduce = |c: &AnyElem| if is_integral { field.integer(c.get()?) } else { Ok(c.clone()) };
        let evaluate = |factor: &Factor| {
            let (mut rng, mut value) = (Rng::new(0), field.zero());
            let point = self.variables.iter().map(|_| field.random(&mut rng)).collect::<Result<Vec<_>>>()?;
            for (c, exponents) in self.polys.terms_of(&factor.poly)? {
                let mut powers = point.iter().zip(exponents);
                let term = powers.try_fold(reduce(&c)?, |term, (x, e)| field.mul(&term, &field.pow(x, &e.into())?))?;
                field.add_assign(&mut value, &term)?;
            }
            Ok(value)
        };
        let mut value = reduce(&powers.scalar)?;
        for (factor, exponent) in &powers.factors {
            let own = factor.fingerprint.get().cloned().map_or_else(|| evaluate(factor), Ok)?;
            field.mul_assign(&mut value, &field.pow(factor.fingerprint.get_or_init(|| own), &(*exponent).into())?)?;
        }
        Ok(Some((field, value)))
    }

    fn powers_text(&self, powers: &Powers) -> Result<Text> {
        if let ([(factor, 1)], true) = (&powers.factors[..], self.scalars.is_one(&powers.scalar)) {
            return self.polys.text(&factor.poly);
        }
        let mut texts = Vec::new();
        for (factor, exponent) in self.listed(powers) {
            limits::poll()?;
            texts.push(Text::power(&self.polys.text(&factor.poly)?.within(Form::Atom), exponent));
        }
        let factors = match &texts[..] {
            [] => Text::new("1", Form::Atom),
            [only] => only.clone(),
            _ => Text::new(texts.iter().map(|text| text.string.as_str()).collect::<Vec<_>>().join("*"), Form::Product),
        };
        let mut term = SumWriter::default();
        term.term(&self.scalars.text(&powers.scalar)?, &factors);
        Ok(term.finish())
    }
}

impl Ring for FactoredRing {
    type Elem = Factored;

    fn category(&self) -> Category {
        Category::Field
    }

    fn characteristic(&self) -> Integer {
        self.scalars.characteristic()
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.scalars.known_characteristic()
    }

    fn is_counted(&self) -> bool {
        self.scalars.is_counted()
    }

    fn zero(&self) -> Factored {
        self.whole(Powers { scalar: self.scalars.zero(), factors: Vec::new() })
    }

    fn one(&self) -> Factored {
        self.whole(self.no_powers())
    }

    fn integer(&self, n: &Integer) -> Result<Factored> {
        Ok(self.whole(Powers { scalar: self.scalars.integer(n)?, factors: Vec::new() }))
    }

    fn is_zero(&self, a: &Factored) -> bool {
        self.scalars.is_zero(&a.numer.scalar)
    }

    fn is_one(&self, a: &Factored) -> bool {
        [&a.numer, &a.denom].iter().all(|part| part.factors.is_empty() && self.scalars.is_one(&part.scalar))
    }

    /// The quotient is in lowest terms, and getting it expands nothing.
    fn equal(&self, a: &Factored, b: &Factored) -> Result<bool> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(self.is_zero(a) && self.is_zero(b));
        }
        let same_degrees =
            self.degrees(&a.numer).eq(self.degrees(&b.numer)) && self.degrees(&a.denom).eq(self.degrees(&b.denom));
        Ok(same_degrees && self.is_one(&self.div(a, b)?))
    }

    fn neg(&self, a: &Factored) -> Result<Factored> {
        let mut negated = a.clone();
        negated.numer.scalar = self.scalars.neg(&a.numer.scalar)?;
        Ok(negated)
    }

    fn add(&self, a: &Factored, b: &Factored) -> Result<Factored> {
        self.combine(a, b, false)
    }

    fn sub(&self, a: &Factored, b: &Factored) -> Result<Factored> {
        self.combine(a, b, true)
    }

    fn mul(&self, a: &Factored, b: &Factored) -> Result<Factored> {
        self.times(a, [&b.numer, &b.denom], b.effort)
    }

    fn try_div(&self, a: &Factored, b: &Factored) -> Result<Option<Factored>> {
        (!self.is_zero(b)).then(|| self.times(a, [&b.denom, &b.numer], b.effort)).transpose()
    }

    fn pow(&self, a: &Factored, n: &Integer) -> Result<Factored> {
        self.power(a, n)
    }

    fn sqrt(&self, a: &Factored) -> Result<Option<Factored>> {
        self.square_root(a)
    }

    fn text(&self, a: &Factored) -> Result<Text> {
        Ok(Text::ratio(self.powers_text(&a.numer)?, &self.powers_text(&a.denom)?))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Factored> {
        let mut sample = self.one();
        for exponent in [1, -1, 2].into_iter().take(size as usize) {
            let part = self.whole(self.powers_of(&self.polys.sample(rng, size.min(2))?)?);
            if !self.is_zero(&part) {
                self.mul_assign(&mut sample, &self.power(&part, &exponent.into())?)?;
            }
        }
        Ok(sample)
    }

    /// Only what the factoring does not change.
    fn hash(&self, a: &Factored, state: &mut dyn Hasher) {
        for powers in [&a.numer, &a.denom] {
            self.degrees(powers).for_each(|degree| state.write_i128(degree));
            if let Ok(Some((field, value))) = self.fingerprint(powers) {
                field.hash(&value, state);
            }
        }
    }
}

field_traits!([] FactoredRing);
