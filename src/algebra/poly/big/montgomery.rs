//! Sums of products modulo an odd number of a few limbs, with one reduction and no allocation.
//!
//! A residue is `width` limbs in a flat slice. R is 2^(64·(width + 1)): the extra limb lets a sum have any length.

use crate::algebra::Result;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::word::inverse_mod_radix;

/// The most limbs in a modulus.
const MAX_WIDTH: usize = 8;

/// One residue, with zeros past the width.
pub(crate) type Residue = [u64; MAX_WIDTH];

type Dot = fn(&Montgomery, [&[u64]; 2], &[u64], &[u64]) -> Residue;

#[derive(Debug)]
pub(crate) struct Montgomery {
    pub(crate) width: usize,
    modulus: Residue,
    /// −1/m modulo 2^64.
    inverse: u64,
    /// R and R² modulo m.
    pub(crate) radix: Residue,
    pub(super) radix_squared: Residue,
    dot: Dot,
}

pub(crate) fn residue(c: &Integer) -> Residue {
    let mut limbs = [0; MAX_WIDTH];
    c.copy_limbs(&mut limbs);
    limbs
}

impl Montgomery {
    /// `None` for a modulus that is even or too long.
    pub(crate) fn new(m: &Integer) -> Result<Option<Self>> {
        let (width, dot): (_, Dot) = match m.limb_count() {
            _ if m.is_even() => return Ok(None),
            ..=2 => (2, dot::<2, 6>),
            3 => (3, dot::<3, 8>),
            4 => (4, dot::<4, 10>),
            5..=6 => (6, dot::<6, 14>),
            7..=MAX_WIDTH => (8, dot::<8, 18>),
            _ => return Ok(None),
        };
        let (modulus, radix) = (residue(m), Integer::ONE.shl(64 * (width as u64 + 1))?.modulo(m)?);
        let (inverse, radix_squared) =
            (inverse_mod_radix(modulus[0]).wrapping_neg(), residue(&radix.square()?.modulo(m)?));
        Ok(Some(Self { width, modulus, inverse, radix: residue(&radix), radix_squared, dot }))
    }

    /// The product of the `first` two residues plus those of the residues of a and b, over R.
    #[inline]
    pub(crate) fn dot(&self, first: [&[u64]; 2], a: &[u64], b: &[u64]) -> Residue {
        (self.dot)(self, first, a, b)
    }

    /// a·b/R.
    #[inline]
    pub(super) fn mul(&self, a: &[u64], b: &[u64]) -> Residue {
        self.dot([a, b], &[], &[])
    }

    /// a·R.
    pub(crate) fn times_radix(&self, a: &Residue) -> Residue {
        self.mul(a, &self.radix_squared)
    }

    pub(super) fn neg(&self, a: &[u64]) -> Residue {
        let mut negated = if is_zero(&a[..self.width]) { [0; MAX_WIDTH] } else { self.modulus };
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
    pub(super) fn integers(&self, flat: &[u64]) -> Vec<Integer> {
        let length = limbs::trimmed(flat).len().next_multiple_of(self.width);
        flat[..length].chunks_exact(self.width).map(|limbs| Integer::from_limbs(false, limbs)).collect()
    }
}

pub(super) fn is_zero(a: &[u64]) -> bool {
    a.iter().all(|&limb| limb == 0)
}

/// `SUM` is 2·N + 2.
fn dot<const N: usize, const SUM: usize>(ring: &Montgomery, first: [&[u64]; 2], a: &[u64], b: &[u64]) -> Residue {
    let mut sum = [0; SUM];
    add_product::<N, SUM>(&mut sum, &first[0][..N], &first[1][..N]);
    for (a, b) in a.as_chunks::<N>().0.iter().zip(b.as_chunks::<N>().0) {
        add_product::<N, SUM>(&mut sum, a, b);
    }
    let mut over = false;
    for i in 0..=N {
        let (factor, mut carry) = (sum[i].wrapping_mul(ring.inverse), 0);
        for j in 0..N {
            (sum[i + j], carry) = factor.carrying_mul_add(ring.modulus[j], sum[i + j], carry);
        }
        (sum[i + N], over) = sum[i + N].carrying_add(carry, over);
    }
    let (mut less, mut borrow, mut result) = ([0; N], false, [0; MAX_WIDTH]);
    for j in 0..N {
        (less[j], borrow) = sum[N + 1 + j].borrowing_sub(ring.modulus[j], borrow);
    }
    for j in 0..N {
        result[j] = if borrow && !over { sum[N + 1 + j] } else { less[j] };
    }
    result
}

#[inline(always)]
fn add_product<const N: usize, const SUM: usize>(sum: &mut [u64; SUM], a: &[u64], b: &[u64]) {
    let mut over = false;
    for i in 0..N {
        let mut carry = 0;
        for j in 0..N {
            (sum[i + j], carry) = a[i].carrying_mul_add(b[j], sum[i + j], carry);
        }
        (sum[i + N], over) = sum[i + N].carrying_add(carry, over);
    }
    sum[2 * N] += u64::from(over);
}
