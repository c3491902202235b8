//! Integer roots.

use super::Integer;
use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::{Error, Result};

/// Up to this many bits, a square root is found without its remainder.
const SHORT_SQUARE_BITS: u64 = 6000;
/// Roots up to this many bits are found in floating point.
const FLOAT_ROOT_BITS: u64 = 40;
/// Most numbers are no square modulo one of these.
const SQUARE_FILTERS: [u64; 6] = [64, 63, 55, 61, 59, 53];
/// For each filter, bit r is set if r is a square.
const SQUARES: [u64; 6] = {
    let (mut masks, mut i) = ([0; 6], 0);
    while i < 6 * 64 {
        masks[i / 64] |= 1 << ((i % 64).pow(2) as u64 % SQUARE_FILTERS[i / 64]);
        i += 1;
    }
    masks
};

/// The square root of a value below 2^127, rounded down.
fn wide_sqrt(n: u128) -> u64 {
    let mut root = (n as f64).sqrt() as u64;
    if root >> 50 != 0 {
        root = ((u128::from(root) + n / u128::from(root)) / 2) as u64;
    }
    // The float is off by less than a half, and Newton's step never falls short.
    root + 1 - u64::from(wide_mul(root + 1, root + 1) > n) - u64::from(wide_mul(root, root) > n)
}

impl Integer {
    /// The square root, rounded down.
    pub fn isqrt(&self) -> Result<Self> {
        if self.is_negative() {
            return Err(Error::invalid("a negative number has no integer square root"));
        }
        if self.bits() > SHORT_SQUARE_BITS {
            return Ok(self.sqrt_rem()?.0);
        }
        if let Some(n) = self.to_i128() {
            return Ok(wide_sqrt(n as u128).into());
        }
        let root = self.near_sqrt()?;
        Ok(if root.square()? > *self { root - Self::ONE } else { root })
    }

    /// The square root, if this is a square.
    pub fn exact_sqrt(&self) -> Result<Option<Self>> {
        const FILTER: Modulus = Modulus::new(64 * 63 * 55 * 61 * 59 * 53);
        let residue = self.rem_word(&FILTER);
        if self.is_negative()
            || SQUARE_FILTERS.iter().zip(SQUARES).any(|(m, squares)| squares >> (residue % m) & 1 == 0)
        {
            return Ok(None);
        }
        let (root, rest) = self.sqrt_rem()?;
        Ok(rest.is_zero().then_some(root))
    }

    /// An integer less than 1 from the square root: one step of Newton's from such a one for the upper half.
    fn near_sqrt(&self) -> Result<Self> {
        if let Some(n) = self.to_i128() {
            return Ok(wide_sqrt(n as u128).into());
        }
        let k = (self.bits() - 3) / 4;
        let top = self.shr(2 * k).near_sqrt()?;
        Ok(self.shr(k + 1).div_euclid(&top)? + top.shl(k - 1)?)
    }

    /// Zimmermann's method: the root of the upper half, then one division for the lower half of the root.
    fn sqrt_rem(&self) -> Result<(Self, Self)> {
        if self.bits() <= SHORT_SQUARE_BITS {
            let root = self.isqrt()?;
            let rest = self - root.square()?;
            return Ok((root, rest));
        }
        let k = (self.bits() - 1) / 4;
        let (low, (top, rest)) = (self.low_bits(2 * k), self.shr(2 * k).sqrt_rem()?);
        let (digit, rest) = (rest.shl(k)? + low.shr(k)).quot_rem(&(&top + &top))?;
        let (mut root, mut rest) = (top.shl(k)? + &digit, rest.shl(k)? + low.low_bits(k) - digit.square()?);
        while rest.is_negative() {
            rest += &root;
            root -= Self::ONE;
            rest += &root;
        }
        Ok((root, rest))
    }

    /// The root of degree `degree`, rounded toward zero.
    pub fn iroot(&self, degree: u64) -> Result<Self> {
        match degree {
            0 => Err(Error::invalid("the degree of a root must be positive")),
            1 => Ok(self.clone()),
            _ if self.is_negative() && degree.is_multiple_of(2) => {
                Err(Error::invalid("a negative number has no root of even degree"))
            }
            2 => self.isqrt(),
            _ if degree >= self.bits() => Ok(self.signum().into()),
            _ => Ok(self.abs().newton_root(degree)?.negate_if(self.is_negative())),
        }
    }

    /// Newton's iteration from above, starting from the root of the leading part.
    fn newton_root(&self, degree: u64) -> Result<Self> {
        let root_bits = self.bits().div_ceil(degree);
        if root_bits <= FLOAT_ROOT_BITS {
            // The estimate is within 0.05, so the root is this or the one before.
            let root = Self::from((self.log2() / degree as f64).exp2().round() as u64);
            return Ok(if root.pow(degree)? > *self { root - Self::ONE } else { root });
        }
        let fresh_bits = (root_bits.saturating_sub(u64::from(degree.ilog2()) + 4) / 2).max(1);
        let mut root = (self.shr(degree * fresh_bits).newton_root(degree)? + Self::ONE).shl(fresh_bits)?;
        let mut power = root.pow(degree - 1)?;
        loop {
            root = (root.mul_word(degree - 1) + self.div_euclid(&power)?).div_rem_word(degree).0;
            power = root.pow(degree - 1)?;
            if power.mul(&root)? <= *self {
                return Ok(root);
            }
        }
    }
}
