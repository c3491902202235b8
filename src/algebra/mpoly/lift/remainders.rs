//! An integer polynomial from its images modulo primes.

use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::{Modulus, primes_below};
use crate::algebra::modular::WordResidues;
use crate::algebra::mpoly::{Scalars, SparseRing, Terms};
use crate::algebra::{Result, Ring};

/// The coefficients together must fall this many bits short of the modulus before they are believed.
const SETTLED_BITS: u64 = 24;

/// The largest primes below 2^62. Finding one takes longer than a small gcd.
const FIRST_PRIMES: [Modulus; 3] =
    [Modulus::new((1 << 62) - 57), Modulus::new((1 << 62) - 87), Modulus::new((1 << 62) - 117)];

/// The primes that images are taken modulo.
pub(in crate::algebra::mpoly) fn primes() -> impl Iterator<Item = Modulus> {
    FIRST_PRIMES.into_iter().chain(primes_below(FIRST_PRIMES[2].value()))
}

pub(in crate::algebra::mpoly) fn residues(f: &Terms<Integer>, field: &WordResidues) -> Result<Terms<u64>> {
    f.map(field, |c| Ok(c.rem_word(field.modulus())))
}

/// More bits than any coefficient of a divisor of f has, even one scaled to f's leading coefficient (Mignotte), with
/// room to see that it has settled.
pub(in crate::algebra::mpoly) fn coefficient_bound(f: &Terms<Integer>) -> u64 {
    2 * Integers.bits(&f.coeffs) + f.degrees().iter().sum::<u64>() + 128
}

/// The polynomial with the smallest coefficients that has the images so far.
pub(in crate::algebra::mpoly) struct Remainders {
    value: Terms<Integer>,
    modulus: Integer,
}

impl Remainders {
    pub fn new(ring: &SparseRing<Integers>) -> Self {
        Self { value: ring.zero(), modulus: Integer::ONE }
    }

    pub fn bits(&self) -> u64 {
        self.modulus.bits()
    }

    /// Takes in the multiple of a non-zero image that has the leading coefficient `lead`.
    pub fn absorb(
        &mut self,
        ring: &SparseRing<Integers>,
        images: &SparseRing<WordResidues>,
        image: &Terms<u64>,
        lead: &Integer,
    ) -> Result<()> {
        let (field, p) = (&images.base, images.base.modulus().value());
        let mut difference = images.scale(image, &field.div(&field.integer(lead)?, &image.coeffs[0])?)?;
        images.sub_assign(&mut difference, &residues(&self.value, field)?)?;
        let inverse = field.inv(&field.integer(&self.modulus)?)?;
        // Digits around zero keep the value around zero.
        let correction = difference.map(&Integers, |c| {
            let digit = field.mul(c, &inverse)?;
            self.modulus.mul(&Integer::new(if digit > p / 2 { digit.wrapping_sub(p) } else { digit } as i64))
        })?;
        ring.add_assign(&mut self.value, &correction)?;
        self.modulus = self.modulus.mul_word(p);
        Ok(())
    }

    /// The polynomial, if its coefficients are too small to be accidents.
    pub fn settled(&self) -> Option<&Terms<Integer>> {
        let margin = 2 + SETTLED_BITS / self.value.len().max(1) as u64;
        (Integers.bits(&self.value.coeffs) + margin <= self.modulus.bits()).then_some(&self.value)
    }
}
