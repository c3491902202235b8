//! Products.

use super::{Integer, Small};
use crate::algebra::Result;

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
        if self.limb_count().min(other.limb_count()) < 100 {
            return Ok(Self::from(&*self.big() * &*other.big()));
        }
        let limbs = crate::algebra::kernel::ntt::limbs::mul(&self.limbs(), &other.limbs())?;
        Ok(Self::from_limbs(self.is_negative() != other.is_negative(), &limbs))
    }

    /// The square.
    #[inline]
    pub fn square(&self) -> Result<Self> {
        self.mul(self)
    }

    /// Multiplies in place.
    #[inline]
    pub fn mul_assign(&mut self, other: &Self) -> Result<()> {
        *self = self.mul(other)?;
        Ok(())
    }

    /// Adds `a * b` in place.
    #[inline]
    pub fn addmul(&mut self, a: &Self, b: &Self) -> Result<()> {
        *self += a.mul(b)?;
        Ok(())
    }

    /// Subtracts `a * b` in place.
    #[inline]
    pub fn submul(&mut self, a: &Self, b: &Self) -> Result<()> {
        *self -= a.mul(b)?;
        Ok(())
    }

    /// The product with a word.
    #[inline]
    pub(crate) fn mul_word(&self, word: u64) -> Self {
        match &self.0 {
            Small(a) => Self::from(i128::from(*a) * i128::from(word)),
            _ => Self::from(&*self.big() * word),
        }
    }
}
