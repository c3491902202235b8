//! Finds a vector of rationals from its images, with no bound known in advance.
//!
//! One combination of the entries is watched. When it looks small, either times a known multiple of the denominator or
//! as a fraction, all entries are lifted. The caller verifies the result.

use super::{combine, product};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::rational::Rational;
use crate::algebra::{Result, limits};

/// A value is believed when it is this many bits shorter than chance would make it.
const MARGIN_BITS: u64 = 10;
/// Up to this many primes, all entries are lifted without a look at the combination.
const DIRECT_PRIMES: usize = 1;

#[derive(Default)]
pub(crate) struct Lifter {
    primes: Vec<Modulus>,
    images: Vec<Vec<u64>>,
    probes: Vec<Vec<u64>>,
}

impl Lifter {
    /// The number of entries; `None` before the first image.
    pub fn length(&self) -> Option<usize> {
        self.images.first().map(Vec::len)
    }

    pub fn push(&mut self, p: Modulus, image: Vec<u64>) {
        let weights = (0u64..).map(|k| 1 + (k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 60));
        let sum = image.iter().zip(weights).map(|(&c, weight)| u128::from(c * weight)).sum();
        self.probes.push(vec![p.reduce_u128(sum)]);
        self.images.push(image);
        self.primes.push(p);
    }

    /// The entries times `multiple`, if they look like integers.
    pub fn integers(&self, multiple: &Integer) -> Result<Option<Vec<Integer>>> {
        let bits = (self.primes.len() as f64 * super::PRIME_BITS) as u64 - MARGIN_BITS;
        let scaled = |images: &[Vec<u64>]| {
            let scale = |(image, p): (&Vec<u64>, &Modulus)| {
                let factor = p.factor(multiple.rem_word(p));
                image.iter().map(|&c| p.mul_by(c, factor)).collect()
            };
            let values = combine(&images.iter().zip(&self.primes).map(scale).collect::<Vec<_>>(), &self.primes)?;
            Ok(Some(values).filter(|values| super::height(values) <= bits))
        };
        match self.primes.len() > DIRECT_PRIMES && scaled(&self.probes)?.is_none() {
            true => Ok(None),
            false => scaled(&self.images),
        }
    }

    /// The entries as numerators over one denominator, if they look like fractions.
    pub fn fractions(&self) -> Result<Option<(Vec<Integer>, Integer)>> {
        let modulus = product(&self.primes)?;
        let (half, bound) = (modulus.shr(1), Integer::ONE.shl((modulus.bits() - MARGIN_BITS) / 2 - 1)?);
        let fraction =
            |value: &Integer| Rational::reconstruct_within(&value.modulo(&modulus)?, &modulus, &bound, &bound);
        let Some(probe) = fraction(&combine(&self.probes, &self.primes)?[0])? else { return Ok(None) };
        let (mut values, mut denom) = (combine(&self.images, &self.primes)?, probe.denom().clone());
        for index in 0..values.len() {
            limits::poll()?;
            values[index] = (values[index].mul(&denom)? + &half).modulo(&modulus)? - &half;
            if values[index].bits() + 2 * MARGIN_BITS > modulus.bits() {
                // The combination cancelled a factor of the denominator.
                let Some(rest) = fraction(&values[index])? else { return Ok(None) };
                values[..index].iter_mut().try_for_each(|earlier| earlier.mul_assign(rest.denom()))?;
                values[index] = rest.numer().clone();
                denom.mul_assign(rest.denom())?;
                if denom.bits() > modulus.bits() {
                    return Ok(None);
                }
            }
        }
        Ok(Some((values, denom)))
    }
}
