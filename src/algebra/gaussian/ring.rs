//! The Gaussian integers as a ring.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use num_bigint::BigInt;

use super::Gaussian;
use crate::algebra::integer::{Integer, Integers, reserve_product};
use crate::algebra::notation::{SumWriter, Text};
use crate::algebra::random::Rng;
use crate::algebra::ring::binary_power;
use crate::algebra::{Category, Domain, Euclidean, GcdDomain, Result, Ring};

/// The ring G = Z\[I\].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gaussians;

impl Ring for Gaussians {
    type Elem = Gaussian;

    fn category(&self) -> Category {
        Category::Euclidean
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn zero(&self) -> Gaussian {
        Gaussian::ZERO
    }

    fn one(&self) -> Gaussian {
        Gaussian::ONE
    }

    fn integer(&self, n: &Integer) -> Result<Gaussian> {
        Ok(n.clone().into())
    }

    fn is_zero(&self, a: &Gaussian) -> bool {
        a.is_zero()
    }

    fn equal(&self, a: &Gaussian, b: &Gaussian) -> Result<bool> {
        Ok(a == b)
    }

    fn neg(&self, a: &Gaussian) -> Result<Gaussian> {
        Ok(-a)
    }

    fn add(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        Ok(a + b)
    }

    fn sub(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        Ok(a - b)
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        a.mul(b)
    }

    fn add_assign(&self, a: &mut Gaussian, b: &Gaussian) -> Result<()> {
        a.re += &b.re;
        a.im += &b.im;
        Ok(())
    }

    fn sub_assign(&self, a: &mut Gaussian, b: &Gaussian) -> Result<()> {
        a.re -= &b.re;
        a.im -= &b.im;
        Ok(())
    }

    fn try_div(&self, a: &Gaussian, b: &Gaussian) -> Result<Option<Gaussian>> {
        if b.is_zero() { Ok(None) } else { a.try_div(b) }
    }

    fn is_unit(&self, a: &Gaussian) -> Result<bool> {
        Ok(a.is_unit())
    }

    fn pow(&self, a: &Gaussian, n: &Integer) -> Result<Gaussian> {
        if a.is_unit() {
            return binary_power(self, a, &n.low_bits(2));
        }
        if !a.is_zero() && n.is_positive() {
            reserve_product(2.0 * a.re.log2().max(a.im.log2()).max(0.5) * n.to_f64())?;
        }
        binary_power(self, a, n)
    }

    fn sqrt(&self, a: &Gaussian) -> Result<Option<Gaussian>> {
        a.sqrt()
    }

    fn text(&self, a: &Gaussian) -> Result<Text> {
        let mut sum = SumWriter::default();
        for (exponent, part) in [&a.re, &a.im].into_iter().enumerate().filter(|(_, part)| !part.is_zero()) {
            sum.term(&Integers.text(part)?, &Text::power("I", exponent));
        }
        Ok(sum.finish())
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Gaussian> {
        Ok(Gaussian::new(Integers.sample(rng, size)?, Integers.sample(rng, size)?))
    }

    fn hash(&self, a: &Gaussian, mut state: &mut dyn Hasher) {
        a.hash(&mut state);
    }

    fn listing_order(&self, a: &Gaussian, b: &Gaussian) -> Ordering {
        // A sort needs a total order even while a stop is pending, so these products are num-bigint's.
        let norm = |z: &Gaussian| BigInt::from(&z.re).pow(2) + BigInt::from(&z.im).pow(2);
        (norm(a), &a.re, &a.im).cmp(&(norm(b), &b.re, &b.im))
    }
}

impl Domain for Gaussians {
    fn divexact(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        a.quotient(b)
    }
}

impl GcdDomain for Gaussians {
    fn gcd(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        a.gcd(b)
    }

    fn normalizing_unit(&self, a: &Gaussian) -> Result<Gaussian> {
        Ok(a.normalizing_unit())
    }
}

impl Euclidean for Gaussians {
    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> Result<(Gaussian, Gaussian)> {
        a.div_rem(b)
    }

    fn quo(&self, a: &Gaussian, b: &Gaussian) -> Result<Gaussian> {
        a.quotient(b)
    }

    fn xgcd(&self, a: &Gaussian, b: &Gaussian) -> Result<[Gaussian; 3]> {
        a.xgcd(b).map(Into::into)
    }
}
