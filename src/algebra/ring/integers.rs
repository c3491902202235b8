//! The integers as a ring.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::notation::{Form, Text};
use super::{Category, Domain, Euclidean, GcdDomain, Ordered, Ring};
use crate::algebra::Result;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::random::Rng;

impl Ring for Integers {
    type Elem = Integer;

    fn category(&self) -> Category {
        Category::Euclidean
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    #[inline]
    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    #[inline]
    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn integer(&self, n: &Integer) -> Result<Integer> {
        Ok(n.clone())
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Integer) -> bool {
        a.is_one()
    }

    #[inline]
    fn equal(&self, a: &Integer, b: &Integer) -> Result<bool> {
        Ok(a == b)
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Result<Integer> {
        Ok(-a)
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a + b)
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(a - b)
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        a.mul(b)
    }

    #[inline]
    fn add_assign(&self, a: &mut Integer, b: &Integer) -> Result<()> {
        *a += b;
        Ok(())
    }

    #[inline]
    fn sub_assign(&self, a: &mut Integer, b: &Integer) -> Result<()> {
        *a -= b;
        Ok(())
    }

    #[inline]
    fn set_sum(&self, out: &mut Integer, a: &Integer, b: &Integer, subtract: bool) -> Result<()> {
        match a.to_i64().zip(b.to_i64()).and_then(|(a, b)| if subtract { a.checked_sub(b) } else { a.checked_add(b) }) {
            Some(small) => *out = Integer::new(small),
            None => out.set_sum(a, b, subtract),
        }
        Ok(())
    }

    #[inline]
    fn mul_assign(&self, a: &mut Integer, b: &Integer) -> Result<()> {
        a.mul_assign(b)
    }

    #[inline]
    fn addmul(&self, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
        sum.addmul(a, b)
    }

    #[inline]
    fn submul(&self, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
        sum.submul(a, b)
    }

    fn try_div(&self, a: &Integer, b: &Integer) -> Result<Option<Integer>> {
        if b.is_zero() { Ok(None) } else { a.try_div(b) }
    }

    fn is_unit(&self, a: &Integer) -> Result<bool> {
        Ok(a.is_unit())
    }

    fn divides(&self, d: &Integer, a: &Integer) -> Result<bool> {
        Ok(a.is_zero() || !d.is_zero() && a.modulo(d)?.is_zero())
    }

    fn pow(&self, a: &Integer, n: &Integer) -> Result<Integer> {
        if n.is_negative() { self.inv(a)?.pow_abs(n) } else { a.pow_abs(n) }
    }

    fn sqrt(&self, a: &Integer) -> Result<Option<Integer>> {
        a.exact_sqrt()
    }

    fn text(&self, a: &Integer) -> Result<Text> {
        Ok(Text::new(a.to_decimal()?, Form::Atom))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Integer> {
        // Mostly small, but often enough past one word.
        let bits = u64::from(size) * if rng.below(4) == 0 { 40 } else { 2 };
        Ok(rng.integer_bits(bits)?.negate_if(rng.below(2) == 0))
    }

    fn hash(&self, a: &Integer, mut state: &mut dyn Hasher) {
        a.hash(&mut state);
    }

    fn listing_order(&self, a: &Integer, b: &Integer) -> Ordering {
        a.cmp(b)
    }
}

impl Domain for Integers {
    #[inline]
    fn divexact(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        a.divexact(b)
    }
}

impl GcdDomain for Integers {
    #[inline]
    fn gcd(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        a.gcd(b)
    }

    fn normalizing_unit(&self, a: &Integer) -> Result<Integer> {
        Ok(Integer::ONE.negate_if(a.is_negative()))
    }

    fn normalize(&self, a: &Integer) -> Result<Integer> {
        Ok(a.abs())
    }

    fn lcm(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        a.lcm(b)
    }
}

impl Euclidean for Integers {
    #[inline]
    fn div_rem(&self, a: &Integer, b: &Integer) -> Result<(Integer, Integer)> {
        a.div_rem(b)
    }

    #[inline]
    fn quo(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        a.div_euclid(b)
    }

    #[inline]
    fn rem(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        a.modulo(b)
    }

    fn xgcd(&self, a: &Integer, b: &Integer) -> Result<[Integer; 3]> {
        a.xgcd(b).map(Into::into)
    }

    fn powmod(&self, a: &Integer, n: &Integer, m: &Integer) -> Result<Integer> {
        a.powmod(n, m)
    }
}

impl Ordered for Integers {
    #[inline]
    fn compare(&self, a: &Integer, b: &Integer) -> Result<Ordering> {
        Ok(a.cmp(b))
    }
}
