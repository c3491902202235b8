//! The rational numbers as a field.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::Rational;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::ring::field_traits;
use crate::algebra::{Category, Ordered, Result, Ring};

/// The field Q.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Ring for Rationals {
    type Elem = Rational;

    fn category(&self) -> Category {
        Category::Field
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn zero(&self) -> Rational {
        Rational::ZERO
    }

    fn one(&self) -> Rational {
        Rational::ONE
    }

    fn integer(&self, n: &Integer) -> Result<Rational> {
        Ok(n.clone().into())
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Rational) -> bool {
        a.is_one()
    }

    fn equal(&self, a: &Rational, b: &Rational) -> Result<bool> {
        Ok(a == b)
    }

    fn neg(&self, a: &Rational) -> Result<Rational> {
        Ok(-a)
    }

    fn add(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        a.add(b)
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        a.sub(b)
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        a.mul(b)
    }

    fn try_div(&self, a: &Rational, b: &Rational) -> Result<Option<Rational>> {
        (!b.is_zero()).then(|| a.div(b)).transpose()
    }

    fn inv(&self, a: &Rational) -> Result<Rational> {
        a.inv()
    }

    fn pow(&self, a: &Rational, n: &Integer) -> Result<Rational> {
        a.pow(n)
    }

    fn sqrt(&self, a: &Rational) -> Result<Option<Rational>> {
        let Some(numer) = a.numer.exact_sqrt()? else { return Ok(None) };
        Ok(a.denom.exact_sqrt()?.map(|denom| Rational { numer, denom }))
    }

    fn text(&self, a: &Rational) -> Result<Text> {
        Ok(Text::ratio(Integers.text(&a.numer)?, &Integers.text(&a.denom)?))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Rational> {
        Rational::new(Integers.sample(rng, size)?, Integers.sample(rng, size)?.abs() + Integer::ONE)
    }

    fn hash(&self, a: &Rational, mut state: &mut dyn Hasher) {
        a.hash(&mut state);
    }

    fn listing_order(&self, a: &Rational, b: &Rational) -> Ordering {
        // A sort needs a total order even while a stop is pending, so these products are num-bigint's.
        let cross =
            |x: &Rational, y: &Rational| num_bigint::BigInt::from(&x.numer) * num_bigint::BigInt::from(&y.denom);
        a.compare(b).unwrap_or_else(|_| cross(a, b).cmp(&cross(b, a)))
    }
}

field_traits!([] Rationals);

impl Ordered for Rationals {
    fn compare(&self, a: &Rational, b: &Rational) -> Result<Ordering> {
        a.compare(b)
    }
}
