//! Sums of products modulo an odd number of a few limbs, with one reduction and no allocation.
//!
//! A residue is `width` limbs in a flat slice. R is 2^(64·(width + 1)): the extra limb lets a sum have any length.

use crate::algebra::Result;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::montgomery::{self as kernel, dot};

/// The most limbs in a modulus.
const MAX_WIDTH: usize = 8;

/// One residue, with zeros past the width.
pub(crate) type Residue = [u64; MAX_WIDTH];

type Dot = fn(&kernel::Montgomery<Residue>, [&[u64]; 2], &[u64], &[u64]) -> Residue;

#[derive(Debug)]
pub(crate) struct ProductSums {
    pub(crate) width: usize,
    arithmetic: kernel::Montgomery<Residue>,
    /// R and R² modulo m.
    pub(crate) radix: Residue,
    pub(crate) radix_squared: Residue,
    dot: Dot,
}

pub(crate) fn residue(c: &Integer) -> Residue {
    let mut limbs = [0; MAX_WIDTH];
    c.copy_limbs(&mut limbs);
    limbs
}

impl ProductSums {
    /// `None` for a modulus that is even or too long.
    pub(crate) fn new(m: &Integer) -> Result<Option<Self>> {
        let (width, dot): (_, Dot) = match m.limb_count() {
            _ if m.is_even() => return Ok(None),
            ..=2 => (2, dot::<2, 6, MAX_WIDTH>),
            3 => (3, dot::<3, 8, MAX_WIDTH>),
            4 => (4, dot::<4, 10, MAX_WIDTH>),
            5..=6 => (6, dot::<6, 14, MAX_WIDTH>),
            7..=MAX_WIDTH => (8, dot::<8, 18, MAX_WIDTH>),
            _ => return Ok(None),
        };
        let (arithmetic, radix) =
            (kernel::Montgomery::new(residue(m)), Integer::ONE.shl(64 * (width as u64 + 1))?.modulo(m)?);
        let radix_squared = residue(&radix.square()?.modulo(m)?);
        Ok(Some(Self { width, arithmetic, radix: residue(&radix), radix_squared, dot }))
    }

    /// The product of the `first` two residues plus those of the residues of a and b, over R.
    #[inline]
    pub(crate) fn dot(&self, first: [&[u64]; 2], a: &[u64], b: &[u64]) -> Residue {
        (self.dot)(&self.arithmetic, first, a, b)
    }

    /// a·b/R.
    #[inline]
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Residue {
        self.dot([a, b], &[], &[])
    }

    /// a·R.
    pub(crate) fn times_radix(&self, a: &Residue) -> Residue {
        self.mul(a, &self.radix_squared)
    }

    pub(crate) fn neg(&self, a: &[u64]) -> Residue {
        let mut negated = if is_zero(&a[..self.width]) { [0; MAX_WIDTH] } else { *self.arithmetic.limbs() };
        limbs::sub_assign(&mut negated, &a[..self.width]);
        negated
    }

    pub(crate) fn flatten<'a>(&self, a: impl ExactSizeIterator<Item = &'a Integer>) -> Vec<u64> {
        let mut flat = vec![0; a.len() * self.width];
        for (slot, c) in flat.chunks_exact_mut(self.width).zip(a) {
            c.copy_limbs(slot);
        }
        flat
    }

    /// a ← a·factor/R for each residue.
    pub(crate) fn scale(&self, a: &mut [u64], factor: &Residue) {
        for slot in a.chunks_exact_mut(self.width) {
            let product = self.mul(slot, factor);
            slot.copy_from_slice(&product[..self.width]);
        }
    }

    /// The residues as a polynomial, without high zeros.
    pub(crate) fn integers(&self, flat: &[u64]) -> Vec<Integer> {
        let length = limbs::trimmed(flat).len().next_multiple_of(self.width);
        flat[..length].chunks_exact(self.width).map(|limbs| Integer::from_limbs(false, limbs)).collect()
    }
}

pub(crate) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&limb| limb == 0)
}
