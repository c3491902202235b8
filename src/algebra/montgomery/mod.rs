//! Integers in Montgomery's form: the way in and out of the kernel's arithmetic.

pub(crate) mod sums;

use std::ops::Deref;

use super::Result;
use super::integer::Integer;
use super::kernel::montgomery as kernel;
pub(crate) use kernel::Limbs;

/// Residues modulo an odd number, on arrays whose length the compiler may know. a is held as a·2^(64·limbs).
pub(crate) struct Montgomery<L> {
    modulus: Integer,
    arithmetic: kernel::Montgomery<L>,
}

impl<L> Deref for Montgomery<L> {
    type Target = kernel::Montgomery<L>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.arithmetic
    }
}

impl<L: Limbs> Montgomery<L> {
    /// `zero` gives the length, which is at least that of the odd `modulus`.
    pub fn new(modulus: &Integer, mut zero: L) -> Self {
        modulus.copy_limbs(zero.as_mut());
        Self { modulus: modulus.clone(), arithmetic: kernel::Montgomery::new(zero) }
    }

    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub fn residue(&self, a: &Integer) -> Result<L> {
        Ok(self.padded(&a.shl(64 * self.limbs().as_ref().len() as u64)?.modulo(&self.modulus)?.limbs()))
    }

    pub fn lift(&self, a: &L) -> Integer {
        Integer::from_limbs(false, self.mul(a, &self.padded(&[1])).as_ref())
    }

    /// The gcd of `a` and the modulus.
    pub fn gcd(&self, a: &L) -> Result<Integer> {
        Integer::from_limbs(false, a.as_ref()).gcd(&self.modulus)
    }

    /// The gcd of `a` and the modulus, unless it is 1 or the modulus.
    pub fn proper_divisor(&self, a: &L) -> Result<Option<Integer>> {
        Ok(Some(self.gcd(a)?).filter(|g| !g.is_one() && *g != self.modulus))
    }
}
