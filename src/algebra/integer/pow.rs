//! Powers.

use super::{Integer, reserve_product};
use crate::algebra::error::{BRIEF_LENGTH, abbreviate};
use crate::algebra::kernel::limbs;
use crate::algebra::{Error, Result, limits};

/// From this length of the exponent, an even modulus is split into its odd part and a power of two.
const SPLIT_EXPONENT_BITS: u64 = 16;

impl Integer {
    /// The power; 0^0 is 1.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        if let (Some(base), Ok(exponent)) = (self.to_i64(), u32::try_from(exponent))
            && let Some(power) = base.checked_pow(exponent)
        {
            return Ok(Self::new(power));
        }
        if exponent == 0 {
            return Ok(Self::ONE);
        }
        if self.is_zero() {
            return Ok(Self::ZERO);
        }
        limits::reserve(self.log2() * exponent as f64 / 8.0)?;
        let twos = self.trailing_zeros();
        let odd = self.shr(twos);
        reserve_product(odd.log2() * exponent as f64)?;
        let mut power = odd.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.square()?;
            if exponent >> bit & 1 == 1 {
                power.mul_assign(&odd)?;
            }
        }
        if twos == 0 { Ok(power) } else { power.shl(twos.saturating_mul(exponent)) }
    }

    /// The power with exponent `|exponent|`, of any size.
    pub(crate) fn pow_abs(&self, exponent: &Self) -> Result<Self> {
        if let Some(word) = exponent.abs().to_u64() {
            return self.pow(word);
        }
        if self.bits() > 1 {
            limits::reserve(self.log2() * exponent.to_f64().abs())?;
        }
        self.pow(u64::MAX - u64::from(exponent.is_even()))
    }

    /// The power, reduced into `0..|modulus|`. A negative exponent needs a unit.
    pub fn powmod(&self, exponent: &Self, modulus: &Self) -> Result<Self> {
        let mut base = self.modulo(modulus)?;
        if exponent.is_negative() {
            let Some(inverse) = base.inv_mod(modulus)? else {
                let [a, m, g] = [self, modulus, &base.gcd(modulus)?].map(|n| abbreviate(&n.to_string(), BRIEF_LENGTH));
                return Err(Error::not_invertible(format!("{a} has no inverse modulo {m}: they share the factor {g}")));
            };
            base = inverse;
        }
        if exponent.is_zero() || modulus.is_unit() {
            return Self::ONE.modulo(modulus);
        }
        let power = |base: &Self, exponent: &Self, modulus: &Self| {
            limbs::powmod(&base.limbs(), &exponent.limbs(), &modulus.limbs())
                .map(|power| Self::take_limbs(false, power))
        };
        let twos = modulus.trailing_zeros();
        if twos == 0 || modulus.limb_count() == 1 || exponent.bits() < SPLIT_EXPONENT_BITS {
            return power(&base, exponent, modulus);
        }
        // Montgomery's product needs an odd modulus, and modulo a power of two no division is needed at all.
        let (odd, radix, exponent) = (modulus.abs().shr(twos), Self::ONE.shl(twos)?, exponent.abs());
        let low = match exponent.low_bits(twos) {
            _ if base.is_even() && exponent >= twos.into() => Self::ZERO,
            _ if base.is_even() => power(&base, &exponent, &radix)?,
            // The order of a unit divides the modulus.
            reduced if reduced.is_zero() => Self::ONE,
            reduced => power(&base, &reduced, &radix)?,
        };
        if odd.is_one() {
            return Ok(low);
        }
        let mut joined = power(&base, &exponent, &odd)?;
        let inverse = odd.inv_mod(&radix)?.ok_or_else(Error::division_by_zero)?;
        joined.addmul(&odd, &(low - &joined).low_bits(twos).mul(&inverse)?.low_bits(twos))?;
        Ok(joined)
    }
}
