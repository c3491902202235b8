//! Exact division of many integers by one, and removal of their common factor.

use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::{inverse_mod_radix, wide_mul};
use crate::algebra::poly::gcd;
use crate::algebra::{Error, Result, limits};

/// A divisor. A word is divided out from the low end, by its inverse modulo 2^64.
pub(super) struct ExactDivisor {
    value: Integer,
    /// The odd part of a word, and its inverse.
    odd: Option<(u64, u64)>,
    limbs: Vec<u64>,
}

impl ExactDivisor {
    pub fn new(value: &Integer) -> Result<Self> {
        if value.is_zero() {
            return Err(Error::division_by_zero());
        }
        let odd = value.to_i64().map(|word| word.unsigned_abs() >> word.trailing_zeros());
        Ok(Self { value: value.clone(), odd: odd.map(|odd| (odd, inverse_mod_radix(odd))), limbs: Vec::new() })
    }

    /// The quotient, if the division is exact.
    pub fn divide(&mut self, c: &Integer) -> Result<Option<Integer>> {
        let (Some((odd, inverse)), None) = (self.odd, c.to_i64()) else { return c.try_div(&self.value) };
        if self.value.is_one() {
            return Ok(Some(c.clone()));
        }
        let (twos, count) = (self.value.trailing_zeros(), c.limb_count());
        self.limbs.resize(count + 1, 0);
        c.copy_limbs(&mut self.limbs);
        self.limbs[count] = 0;
        if u64::from(self.limbs[0].trailing_zeros()) < twos {
            return Ok(None);
        }
        let mut carry = 0;
        for k in 0..count {
            let (rest, borrow) = (self.limbs[k] >> twos | self.limbs[k + 1] << 1 << (63 - twos)).overflowing_sub(carry);
            self.limbs[k] = rest.wrapping_mul(inverse);
            carry = (wide_mul(self.limbs[k], odd) >> 64) as u64 + u64::from(borrow);
        }
        Ok((carry == 0).then(|| Integer::from_limbs(c.is_negative() != self.value.is_negative(), &self.limbs)))
    }
}

pub(super) fn divide_all(a: &[Integer], c: &Integer) -> Result<Option<Vec<Integer>>> {
    let (mut divisor, mut quotients) = (ExactDivisor::new(c)?, Vec::with_capacity(a.len()));
    for term in a {
        limits::poll()?;
        let Some(quotient) = divisor.divide(term)? else { return Ok(None) };
        quotients.push(quotient);
    }
    Ok(Some(quotients))
}

/// The gcd of a non-zero `suspect` and all coefficients, with the quotients by it; `None` if it is 1.
///
/// A few coefficients nearly always tell the gcd, and then the divisions are its proof.
pub(in crate::algebra::poly) fn remove_common(
    a: &[Integer],
    suspect: &Integer,
) -> Result<Option<(Integer, Vec<Integer>)>> {
    /// How many coefficients are looked at first.
    const SAMPLES: usize = 6;
    let mut common = suspect.abs();
    let spread = a.iter().filter(|c| !c.is_zero()).step_by(a.len().div_ceil(SAMPLES) | 1);
    for c in a.last().into_iter().chain(spread) {
        if common.is_one() {
            return Ok(None);
        }
        common = common.gcd(c)?;
    }
    while !common.is_one() {
        if let Some(quotients) = divide_all(a, &common)? {
            return Ok(Some((common, quotients)));
        }
        common = gcd::content_with(&Integers, &common, a)?;
    }
    Ok(None)
}
