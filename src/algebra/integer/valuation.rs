//! The power of one integer that divides another.

use super::Integer;
use crate::algebra::{Error, Result};

impl Integer {
    /// The largest k for which `p^k` divides this.
    pub fn valuation(&self, p: &Self) -> Result<u64> {
        Ok(self.remove_factor(p)?.0)
    }

    /// The valuation k, and `self / p^k`. Powers of `p` are squared while they divide, and then tried in reverse.
    pub fn remove_factor(&self, p: &Self) -> Result<(u64, Self)> {
        if p.bits() <= 1 {
            return Err(Error::invalid(format!("there is no valuation at {p}: the base must be at least 2 in size")));
        }
        if self.is_zero() {
            return Err(Error::invalid("the valuation of 0 is infinite"));
        }
        if p.to_i64() == Some(2) {
            return Ok((self.trailing_zeros(), self.shr(self.trailing_zeros())));
        }
        let (mut rest, mut powers, mut power) = (self.clone(), smallvec::SmallVec::<[Self; 8]>::new(), p.clone());
        while let Some(quotient) = rest.try_div(&power)? {
            rest = quotient;
            powers.push(power.clone());
            if 2 * power.bits() - 1 > rest.bits() {
                break;
            }
            power = power.square()?;
        }
        let mut count = (1 << powers.len()) - 1;
        for (level, power) in powers.iter().enumerate().rev() {
            if let Some(quotient) = rest.try_div(power)? {
                (rest, count) = (quotient, count + (1 << level));
            }
        }
        Ok((count, rest))
    }
}
