//! Residues modulo an integer of any size.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use crate::algebra::integer::{Integer, Integers};
use crate::algebra::montgomery::sums::ProductSums;
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::ring::field_traits;
use crate::algebra::{Category, FiniteField, Result, Ring, number_theory};

/// The integers modulo m ≥ 1. An element is its least representative.
#[derive(Clone, Debug)]
pub struct BigResidues {
    modulus: Integer,
    prime: bool,
    /// Made when the first polynomial needs it.
    montgomery: Arc<OnceLock<Option<ProductSums>>>,
}

impl BigResidues {
    /// The ring modulo `modulus`, which is a field if that is a prime of at most 4096 bits.
    pub fn new(modulus: &Integer) -> Result<Self> {
        /// The test of a longer modulus would take seconds.
        const TESTED_BITS: u64 = 4096;
        let ring = Self::ring(modulus)?;
        Ok(Self { prime: modulus.bits() <= TESTED_BITS && number_theory::is_prime(modulus)?, ..ring })
    }

    /// Whether `a` is a least representative.
    #[inline]
    pub(crate) fn is_reduced(&self, a: &Integer) -> bool {
        !a.is_negative() && *a < self.modulus
    }

    /// The same as a mere Ring, whatever the modulus.
    pub(crate) fn ring(modulus: &Integer) -> Result<Self> {
        if !modulus.is_positive() {
            return Err(super::bad_modulus(modulus));
        }
        Ok(Self { modulus: modulus.clone(), prime: false, montgomery: Arc::default() })
    }

    /// The field modulo a known prime.
    pub(crate) fn prime(p: &Integer) -> Self {
        Self { modulus: p.clone(), prime: true, montgomery: Arc::default() }
    }

    /// Arithmetic on flat limbs, if the modulus suits it.
    pub(crate) fn montgomery(&self) -> Option<&ProductSums> {
        self.montgomery.get_or_init(|| ProductSums::new(&self.modulus).ok().flatten()).as_ref()
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.modulus
    }
}

impl Ring for BigResidues {
    type Elem = Integer;

    fn category(&self) -> Category {
        super::category(self.prime)
    }

    fn characteristic(&self) -> Integer {
        self.modulus.clone()
    }

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        if self.modulus.is_one() { Integer::ZERO } else { Integer::ONE }
    }

    fn integer(&self, n: &Integer) -> Result<Integer> {
        n.modulo(&self.modulus)
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn equal(&self, a: &Integer, b: &Integer) -> Result<bool> {
        Ok(a == b)
    }

    fn neg(&self, a: &Integer) -> Result<Integer> {
        Ok(if a.is_zero() { Integer::ZERO } else { &self.modulus - a })
    }

    fn add(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        let mut sum = Integer::ZERO;
        self.set_sum(&mut sum, a, b, false).map(|()| sum)
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        let mut difference = Integer::ZERO;
        self.set_sum(&mut difference, a, b, true).map(|()| difference)
    }

    fn set_sum(&self, out: &mut Integer, a: &Integer, b: &Integer, subtract: bool) -> Result<()> {
        out.set_sum(a, b, subtract);
        let is_outside = if subtract { out.is_negative() } else { *out >= self.modulus };
        if is_outside {
            out.accumulate(&self.modulus, !subtract);
        }
        Ok(())
    }

    fn add_assign(&self, a: &mut Integer, b: &Integer) -> Result<()> {
        *a += b;
        if *a >= self.modulus {
            *a -= &self.modulus;
        }
        Ok(())
    }

    fn sub_assign(&self, a: &mut Integer, b: &Integer) -> Result<()> {
        *a -= b;
        if a.is_negative() {
            *a += &self.modulus;
        }
        Ok(())
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        self.integer(&a.mul(b)?)
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Result<Integer> {
        self.integer(&Integers.dot(a, b)?)
    }

    fn try_div(&self, a: &Integer, b: &Integer) -> Result<Option<Integer>> {
        b.inv_mod(&self.modulus)?.map(|inverse| self.mul(a, &inverse)).transpose()
    }

    fn div(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        self.mul(a, &self.inv(b)?)
    }

    fn inv(&self, a: &Integer) -> Result<Integer> {
        a.inv_mod(&self.modulus)?.ok_or_else(|| super::no_inverse(a, &self.modulus))
    }

    fn is_unit(&self, a: &Integer) -> Result<bool> {
        Ok(if self.prime { !a.is_zero() } else { a.gcd(&self.modulus)?.is_one() })
    }

    fn divides(&self, d: &Integer, a: &Integer) -> Result<bool> {
        Ok(a.modulo(&d.gcd(&self.modulus)?)?.is_zero())
    }

    fn pow(&self, a: &Integer, n: &Integer) -> Result<Integer> {
        if n.is_negative() { self.inv(a)?.powmod(&n.abs(), &self.modulus) } else { a.powmod(n, &self.modulus) }
    }

    fn sqrt(&self, a: &Integer) -> Result<Option<Integer>> {
        if self.prime {
            number_theory::sqrt_mod(a, &self.modulus)
        } else {
            number_theory::sqrt_mod_any(a, &self.modulus)
        }
    }

    fn is_square(&self, a: &Integer) -> Result<bool> {
        if self.prime && !self.modulus.is_even() {
            return Ok(number_theory::jacobi(a, &self.modulus)? >= 0);
        }
        number_theory::is_square_mod(a, &self.modulus)
    }

    fn text(&self, a: &Integer) -> Result<Text> {
        Integers.text(a)
    }

    fn sample(&self, rng: &mut Rng, _size: u32) -> Result<Integer> {
        rng.integer_below(&self.modulus)
    }

    fn hash(&self, a: &Integer, mut state: &mut dyn Hasher) {
        Hash::hash(a, &mut state);
    }

    fn listing_order(&self, a: &Integer, b: &Integer) -> Ordering {
        a.cmp(b)
    }
}

field_traits!([] BigResidues);

impl FiniteField for BigResidues {
    fn extension_degree(&self) -> usize {
        1
    }

    fn indexes_by_digits(&self) -> bool {
        true
    }

    fn element_at(&self, index: &Integer) -> Result<Integer> {
        self.integer(index)
    }
}
