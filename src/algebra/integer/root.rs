//! Integer roots.

use super::Integer;
use crate::algebra::{Error, Result};

impl Integer {
    /// The square root, rounded down.
    pub fn isqrt(&self) -> Result<Self> {
        if self.is_negative() {
            return Err(Error::invalid("a negative number has no integer square root"));
        }
        Ok(self.big().sqrt().into())
    }

    /// The square root, if this is a square.
    pub fn exact_sqrt(&self) -> Result<Option<Self>> {
        if self.is_negative() {
            return Ok(None);
        }
        let root = self.isqrt()?;
        Ok((root.square()? == *self).then_some(root))
    }

    /// The root of degree `degree`, rounded toward zero.
    pub fn iroot(&self, degree: u64) -> Result<Self> {
        if degree == 0 {
            return Err(Error::invalid("the degree of a root must be positive"));
        }
        if self.is_negative() && degree.is_multiple_of(2) {
            return Err(Error::invalid("a negative number has no root of even degree"));
        }
        if degree >= self.bits() {
            return Ok(self.signum().into());
        }
        Ok(self.big().nth_root(degree as u32).into())
    }
}
