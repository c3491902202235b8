//! Products.

use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs::{self, SHORT_LIMBS};
use crate::algebra::{Result, limits};

/// Fails if a product with about this many bits cannot be computed: its transforms take several times its size.
pub(crate) fn reserve_product(bits: f64) -> Result<()> {
    const WORKING_COPIES: f64 = 4.0;
    limits::reserve(WORKING_COPIES * bits / 8.0)
}

impl Integer {
    /// The product.
    #[inline]
    pub fn mul(&self, other: &Self) -> Result<Self> {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) if let Some(c) = a.checked_mul(*b) => Ok(Self::new(c)),
            _ => self.mul_big(other),
        }
    }

    fn mul_big(&self, other: &Self) -> Result<Self> {
        let product = match (&self.0, &other.0) {
            (Small(a), Small(b)) => {
                let (low, high) = a.unsigned_abs().carrying_mul(b.unsigned_abs(), 0);
                return Ok(Self::from_limbs((*a < 0) != (*b < 0), &[low, high]));
            }
            (Small(a), _) => return Ok(other.mul_signed_word(*a < 0, a.unsigned_abs())),
            (_, Small(b)) => return Ok(self.mul_signed_word(*b < 0, b.unsigned_abs())),
            _ if self.limb_count().max(other.limb_count()) <= SHORT_LIMBS => return Ok(self.mul_short(other)),
            (Big(a), Big(b)) if triomphe::Arc::ptr_eq(a, b) => {
                let a = self.limbs();
                limbs::mul(&a, &a)?
            }
            _ => limbs::mul(&self.limbs(), &other.limbs())?,
        };
        Ok(Self::from_limbs(self.is_negative() != other.is_negative(), &product))
    }

    fn mul_short(&self, other: &Self) -> Self {
        let (mut a, mut b, mut product) = ([0; SHORT_LIMBS], [0; SHORT_LIMBS], [0; 2 * SHORT_LIMBS]);
        let (a_len, b_len) = (self.copy_limbs(&mut a).len(), other.copy_limbs(&mut b).len());
        limbs::mul_padded(&mut product, (&a, a_len), (&b, b_len));
        Self::from_limbs(self.is_negative() != other.is_negative(), &product[..a_len + b_len])
    }

    /// The square.
    #[inline]
    pub fn square(&self) -> Result<Self> {
        self.mul(self)
    }

    /// Multiplies in place.
    #[inline]
    pub fn mul_assign(&mut self, other: &Self) -> Result<()> {
        if !other.to_i64().is_some_and(|word| self.update(|a| *a *= word)) {
            *self = self.mul(other)?;
        }
        Ok(())
    }

    /// Adds `a * b` in place.
    #[inline]
    pub fn addmul(&mut self, a: &Self, b: &Self) -> Result<()> {
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => self.add_wide(i128::from(*a) * i128::from(*b)),
            _ => *self += a.mul_big(b)?,
        }
        Ok(())
    }

    /// Subtracts `a * b` in place.
    #[inline]
    pub fn submul(&mut self, a: &Self, b: &Self) -> Result<()> {
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => self.add_wide(-(i128::from(*a) * i128::from(*b))),
            _ => *self -= a.mul_big(b)?,
        }
        Ok(())
    }

    /// Adds a product of two machine-size values.
    #[inline]
    fn add_wide(&mut self, term: i128) {
        if let Small(sum) = self.0 {
            *self = Self::from(i128::from(sum) + term);
        } else if !self.update(|sum| *sum += term) {
            *self = &*self + Self::from(term);
        }
    }

    /// The product with a word.
    #[inline]
    pub(crate) fn mul_word(&self, word: u64) -> Self {
        self.mul_signed_word(false, word)
    }

    fn mul_signed_word(&self, negative: bool, word: u64) -> Self {
        match (&self.0, word) {
            (Small(a), _) => Self::from(i128::from(*a) * i128::from(word) * if negative { -1 } else { 1 }),
            (_, 0) => Self::ZERO,
            (_, 1) => self.clone().negate_if(negative),
            _ if self.limb_count() <= SHORT_LIMBS => {
                let (mut product, len) = ([0; SHORT_LIMBS + 1], self.limb_count());
                product[len] = limbs::mul_word(self.copy_limbs(&mut product), word, 0);
                Self::from_limbs(self.is_negative() != negative, &product[..=len])
            }
            (Big(a), _) => {
                let (mut product, mut carry) = (limbs::zeros(self.limb_count() + 1), 0);
                for (out, limb) in product.iter_mut().zip(a.iter_u64_digits()) {
                    (*out, carry) = limb.carrying_mul(word, carry);
                }
                product[self.limb_count()] = carry;
                Self::from_limbs(self.is_negative() != negative, &product)
            }
        }
    }
}
