//! Montgomery's arithmetic modulo an odd m ("Modular multiplication without trial division").
//!
//! With R a power of 2^64 above m, a residue a is held as a·R. To divide a product by R, add the multiple of m that
//! clears its lowest limb, and repeat for each limb: no quotient is ever estimated. What is left is below 2m, so one
//! subtraction reduces it. Every result here is fully reduced.
//!
//! The vector kernels apply the same idea to their own lanes of 52 bits.

use super::limbs::{add_assign, clear_low_half, compare, sub_assign};
use super::word::inverse_mod_radix;

/// The storage of a residue: an array, or a vector for long moduli.
pub(crate) trait Limbs: AsRef<[u64]> + AsMut<[u64]> + Clone {}
impl<L: AsRef<[u64]> + AsMut<[u64]> + Clone> Limbs for L {}

#[derive(Clone, Debug)]
pub(crate) struct Montgomery<L> {
    /// The modulus. Its length, high zeros included, is that of every residue.
    limbs: L,
    zero: L,
    /// −1/modulus modulo 2^64.
    negated_inverse: u64,
}

impl<L: Limbs> Montgomery<L> {
    pub fn new(limbs: L) -> Self {
        let mut zero = limbs.clone();
        zero.as_mut().fill(0);
        Self { negated_inverse: inverse_mod_radix(limbs.as_ref()[0]).wrapping_neg(), limbs, zero }
    }

    pub fn limbs(&self) -> &L {
        &self.limbs
    }

    /// These limbs with high zeros, as long as a residue.
    pub fn padded(&self, value: &[u64]) -> L {
        let mut padded = self.zero.clone();
        padded.as_mut().iter_mut().zip(value).for_each(|(slot, &limb)| *slot = limb);
        padded
    }

    /// out ← product/R, for a product of twice the length, which is used up. Long operands are multiplied faster apart.
    pub fn reduce_product(&self, product: &mut [u64], out: &mut [u64]) {
        let modulus = self.limbs.as_ref();
        out.copy_from_slice(&product[modulus.len()..]);
        clear_low_half(product, modulus, self.negated_inverse);
        if add_assign(out, &product[modulus.len()..]) || compare(out, modulus).is_ge() {
            sub_assign(out, modulus);
        }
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

    /// a·b/R, with the reduction of each limb right after its product.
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

/// A sum of products of residues of N limbs, over 2^(64·(N + 1)), reduced once. `SUM` is 2·N + 2, and N ≤ `ROOM`.
pub(crate) fn dot<const N: usize, const SUM: usize, const ROOM: usize>(
    ring: &Montgomery<[u64; ROOM]>,
    first: [&[u64]; 2],
    a: &[u64],
    b: &[u64],
) -> [u64; ROOM] {
    let mut sum = [0; SUM];
    add_product::<N, SUM>(&mut sum, &first[0][..N], &first[1][..N]);
    for (a, b) in a.as_chunks::<N>().0.iter().zip(b.as_chunks::<N>().0) {
        add_product::<N, SUM>(&mut sum, a, b);
    }
    let mut over = false;
    for i in 0..=N {
        let (factor, mut carry) = (sum[i].wrapping_mul(ring.negated_inverse), 0);
        for j in 0..N {
            (sum[i + j], carry) = factor.carrying_mul_add(ring.limbs[j], sum[i + j], carry);
        }
        (sum[i + N], over) = sum[i + N].carrying_add(carry, over);
    }
    let (mut less, mut borrow, mut result) = ([0; N], false, [0; ROOM]);
    for j in 0..N {
        (less[j], borrow) = sum[N + 1 + j].borrowing_sub(ring.limbs[j], borrow);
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
