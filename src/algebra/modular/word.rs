//! Residues modulo a machine word.

use std::cmp::Ordering;
use std::hash::Hasher;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::notation::{Form, Text};
use crate::algebra::random::Rng;
use crate::algebra::ring::{field_traits, square_and_multiply};
use crate::algebra::{Category, FiniteField, Result, Ring, number_theory};

/// The integers modulo 1 ≤ m < 2^64. An element is its least representative.
#[derive(Clone, Copy, Debug)]
pub struct WordResidues {
    modulus: Modulus,
    prime: bool,
}

impl WordResidues {
    /// The ring modulo `modulus`, which is a field if that is prime.
    pub fn new(modulus: u64) -> Result<Self> {
        Ok(Self { prime: word::is_prime(modulus), ..Self::ring(modulus)? })
    }

    /// The same as a mere Ring, whatever the modulus.
    pub(crate) fn ring(modulus: u64) -> Result<Self> {
        if modulus == 0 {
            return Err(super::bad_modulus(&Integer::ZERO));
        }
        Ok(Self { modulus: Modulus::new(modulus), prime: false })
    }

    /// The field modulo a known prime.
    pub(crate) fn prime(modulus: Modulus) -> Self {
        Self { modulus, prime: true }
    }

    /// Whether each word is a least representative.
    #[inline]
    pub(crate) fn are_reduced(&self, words: &[u64]) -> bool {
        let largest = self.modulus.value() - 1;
        if largest >> 63 == 0 {
            // Only sign bits matter here, so that the loop is vectorised.
            return words.iter().fold(0, |signs, &word| signs | word | largest.wrapping_sub(word)) >> 63 == 0;
        }
        words.iter().all(|&word| word <= largest)
    }

    #[inline(always)]
    pub(crate) fn modulus(&self) -> &Modulus {
        &self.modulus
    }
}

impl Ring for WordResidues {
    type Elem = u64;

    fn category(&self) -> Category {
        super::category(self.prime)
    }

    fn characteristic(&self) -> Integer {
        self.modulus.value().into()
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        u64::from(self.modulus.value() > 1)
    }

    #[inline]
    fn integer(&self, n: &Integer) -> Result<u64> {
        Ok(n.rem_word(&self.modulus))
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn is_one(&self, a: &u64) -> bool {
        *a == self.one()
    }

    #[inline]
    fn equal(&self, a: &u64, b: &u64) -> Result<bool> {
        Ok(a == b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> Result<u64> {
        Ok(self.modulus.neg(*a))
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.modulus.add(*a, *b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.modulus.sub(*a, *b))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.modulus.mul(*a, *b))
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> Result<u64> {
        Ok(self.modulus.dot(a, b))
    }

    fn try_div(&self, a: &u64, b: &u64) -> Result<Option<u64>> {
        Ok(self.modulus.inv(*b).map(|inverse| self.modulus.mul(*a, inverse)))
    }

    fn div(&self, a: &u64, b: &u64) -> Result<u64> {
        self.mul(a, &self.inv(b)?)
    }

    fn inv(&self, a: &u64) -> Result<u64> {
        self.modulus.inv(*a).ok_or_else(|| super::no_inverse(&Integer::from(*a), &self.characteristic()))
    }

    fn is_unit(&self, a: &u64) -> Result<bool> {
        Ok(if self.prime { *a != 0 } else { word::gcd(*a, self.modulus.value()) == 1 })
    }

    fn divides(&self, d: &u64, a: &u64) -> Result<bool> {
        Ok(a.is_multiple_of(word::gcd(*d, self.modulus.value())))
    }

    fn pow(&self, a: &u64, n: &Integer) -> Result<u64> {
        let (base, n) = (if n.is_negative() { self.inv(a)? } else { *a }, n.abs());
        match n.to_u64() {
            Some(n) => Ok(self.modulus.pow(base, n)),
            None => square_and_multiply(&base, &n, || Ok(self.one()), |x, y| self.mul(x, y)),
        }
    }

    fn sqrt(&self, a: &u64) -> Result<Option<u64>> {
        if self.prime {
            return Ok(number_theory::sqrt_mod_word(*a, &self.modulus));
        }
        Ok(number_theory::sqrt_mod_any(&Integer::from(*a), &self.characteristic())?.and_then(|root| root.to_u64()))
    }

    fn is_square(&self, a: &u64) -> Result<bool> {
        match self.modulus.value() {
            2 => Ok(true),
            p if self.prime => Ok(number_theory::jacobi_word(*a, p) >= 0),
            m => number_theory::is_square_mod(&Integer::from(*a), &m.into()),
        }
    }

    fn text(&self, a: &u64) -> Result<Text> {
        Ok(Text::new(a.to_string(), Form::Atom))
    }

    fn sample(&self, rng: &mut Rng, _size: u32) -> Result<u64> {
        Ok(rng.below(self.modulus.value()))
    }

    fn hash(&self, a: &u64, state: &mut dyn Hasher) {
        state.write_u64(*a);
    }

    fn listing_order(&self, a: &u64, b: &u64) -> Ordering {
        a.cmp(b)
    }
}

field_traits!([] WordResidues);

impl FiniteField for WordResidues {
    fn extension_degree(&self) -> usize {
        1
    }

    fn indexes_by_digits(&self) -> bool {
        true
    }

    fn element_at(&self, index: &Integer) -> Result<u64> {
        self.integer(index)
    }
}
