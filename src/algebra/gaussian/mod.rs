//! The Gaussian integers.

mod div;
mod gcd;
mod lehmer;
mod ring;
#[cfg(test)]
mod tests;

use std::ops::{Add, Neg, Sub};

pub use ring::Gaussians;

use super::Result;
use super::integer::Integer;

/// From this many limbs, a product with three multiplications beats one with four.
const THREE_PRODUCTS_LIMBS: usize = 12;

/// A complex number with integer parts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian {
    /// The real part.
    pub re: Integer,
    /// The imaginary part.
    pub im: Integer,
}

impl Gaussian {
    /// The number 0.
    pub const ZERO: Self = Self { re: Integer::ZERO, im: Integer::ZERO };
    /// The number 1.
    pub const ONE: Self = Self { re: Integer::ONE, im: Integer::ZERO };
    /// The imaginary unit.
    pub const I: Self = Self { re: Integer::ZERO, im: Integer::ONE };

    /// `re + im*I`.
    pub fn new(re: impl Into<Integer>, im: impl Into<Integer>) -> Self {
        Self { re: re.into(), im: im.into() }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Whether this is a power of I.
    pub fn is_unit(&self) -> bool {
        self.re.is_unit() && self.im.is_zero() || self.re.is_zero() && self.im.is_unit()
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// re^2 + im^2.
    pub fn norm(&self) -> Result<Integer> {
        Ok(self.re.square()? + self.im.square()?)
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let (Self { re: a, im: b }, Self { re: c, im: d }) = (self, other);
        if std::ptr::eq(self, other) {
            return Ok(Self::new((a + b).mul(&(a - b))?, a.mul(&(b + b))?));
        }
        let (ac, bd) = (a.mul(c)?, b.mul(d)?);
        let long = [a, b, c, d].iter().all(|part| part.limb_count() >= THREE_PRODUCTS_LIMBS);
        let im = if long { (a + b).mul(&(c + d))? - &ac - &bd } else { a.mul(d)? + b.mul(c)? };
        Ok(Self::new(ac - bd, im))
    }

    /// The square root with a positive real part, or else a positive imaginary one, if this is a square.
    pub fn sqrt(&self) -> Result<Option<Self>> {
        let Some(modulus) = self.norm()?.exact_sqrt()? else { return Ok(None) };
        let (re, im) = ((&modulus + &self.re).shr(1).isqrt()?, (modulus - &self.re).shr(1).isqrt()?);
        let root = Self::new(re, im.negate_if(self.im.is_negative()));
        Ok((root.mul(&root)? == *self).then_some(root))
    }

    /// The unit that turns this into the quadrant re > 0, im >= 0; 1 for 0.
    fn normalizing_unit(&self) -> Self {
        match (self.re.signum(), self.im.signum()) {
            (-1 | 0, 1) => Self::new(0, -1),
            (-1, _) => Self::new(-1, 0),
            (_, -1) => Self::I,
            _ => Self::ONE,
        }
    }

    /// The bit length of the larger part.
    fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    fn shr(&self, count: u64) -> Self {
        Self::new(self.re.shr(count), self.im.shr(count))
    }
}

impl From<Integer> for Gaussian {
    fn from(re: Integer) -> Self {
        Self { re, im: Integer::ZERO }
    }
}

impl Add for &Gaussian {
    type Output = Gaussian;
    fn add(self, other: Self) -> Gaussian {
        Gaussian::new(&self.re + &other.re, &self.im + &other.im)
    }
}

impl Sub for &Gaussian {
    type Output = Gaussian;
    fn sub(self, other: Self) -> Gaussian {
        Gaussian::new(&self.re - &other.re, &self.im - &other.im)
    }
}

impl Neg for &Gaussian {
    type Output = Gaussian;
    fn neg(self) -> Gaussian {
        Gaussian::new(-&self.re, -&self.im)
    }
}
