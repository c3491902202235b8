//! Residues modulo an odd number in Montgomery's form, on arrays whose length the compiler may know.

use crate::algebra::Result;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::inverse_mod_radix;

/// The storage of a residue: an array, or a vector for long moduli.
pub(super) trait Limbs: AsRef<[u64]> + AsMut<[u64]> + Clone {}
impl<L: AsRef<[u64]> + AsMut<[u64]> + Clone> Limbs for L {}

/// The residue a is held as a·2^(64·limbs), fully reduced.
pub(super) struct Montgomery<L> {
    modulus: Integer,
    limbs: L,
    zero: L,
    /// −1/modulus modulo 2^64.
    negated_inverse: u64,
}

fn filled<L: Limbs>(mut zero: L, value: &Integer) -> L {
    zero.as_mut().iter_mut().zip(value.limbs().iter().copied()).for_each(|(slot, limb)| *slot = limb);
    zero
}

impl<L: Limbs> Montgomery<L> {
    /// `zero` gives the length, which is at least that of the odd `modulus`.
    pub fn new(modulus: &Integer, zero: L) -> Self {
        let limbs = filled(zero.clone(), modulus);
        let negated_inverse = inverse_mod_radix(limbs.as_ref()[0]).wrapping_neg();
        Self { modulus: modulus.clone(), limbs, zero, negated_inverse }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub fn residue(&self, a: &Integer) -> Result<L> {
        Ok(filled(self.zero.clone(), &a.shl(64 * self.zero.as_ref().len() as u64)?.modulo(&self.modulus)?))
    }

    pub fn lift(&self, a: &L) -> Integer {
        Integer::from_limbs(false, self.mul(a, &filled(self.zero.clone(), &Integer::ONE)).as_ref())
    }

    /// The gcd of `a` and the modulus.
    pub fn gcd(&self, a: &L) -> Result<Integer> {
        Integer::from_limbs(false, a.as_ref()).gcd(&self.modulus)
    }

    /// The gcd of `a` and the modulus, unless it is 1 or the modulus.
    pub fn proper_divisor(&self, a: &L) -> Result<Option<Integer>> {
        Ok(Some(self.gcd(a)?).filter(|g| !g.is_one() && *g != self.modulus))
    }

    #[inline(always)]
    pub fn add(&self, a: &L, b: &L) -> L {
        let (mut sum, mut carry) = (a.clone(), false);
        for (limb, &other) in sum.as_mut().iter_mut().zip(b.as_ref()) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        self.reduce_once(sum, carry)
    }

    #[inline(always)]
    pub fn sub(&self, a: &L, b: &L) -> L {
        let (mut difference, mut borrow) = (a.clone(), false);
        for (limb, &other) in difference.as_mut().iter_mut().zip(b.as_ref()) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        self.add_modulus_if(difference, borrow)
    }

    #[inline]
    pub fn mul(&self, a: &L, b: &L) -> L {
        let mut product = self.zero.clone();
        let sum = product.as_mut();
        let len = sum.len();
        let (a, modulus, mut top) = (&a.as_ref()[..len], &self.limbs.as_ref()[..len], false);
        for &digit in b.as_ref() {
            let (low, mut carry) = a[0].carrying_mul(digit, sum[0]);
            let multiple = low.wrapping_mul(self.negated_inverse);
            let (_, mut modulus_carry) = modulus[0].carrying_mul(multiple, low);
            for index in 1..len {
                let low;
                (low, carry) = a[index].carrying_mul_add(digit, sum[index], carry);
                (sum[index - 1], modulus_carry) = modulus[index].carrying_mul_add(multiple, low, modulus_carry);
            }
            (sum[len - 1], top) = carry.carrying_add(modulus_carry, top);
        }
        self.reduce_once(product, top)
    }

    /// Reduces a value below twice the modulus, whose top bit is `overflow`.
    #[inline(always)]
    fn reduce_once(&self, mut value: L, overflow: bool) -> L {
        let mut borrow = false;
        for (limb, &other) in value.as_mut().iter_mut().zip(self.limbs.as_ref()) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        self.add_modulus_if(value, borrow & !overflow)
    }

    #[inline(always)]
    fn add_modulus_if(&self, mut value: L, condition: bool) -> L {
        let mut carry = false;
        for (limb, &other) in value.as_mut().iter_mut().zip(self.limbs.as_ref()) {
            (*limb, carry) = limb.carrying_add(std::hint::select_unpredictable(condition, other, 0), carry);
        }
        value
    }
}
