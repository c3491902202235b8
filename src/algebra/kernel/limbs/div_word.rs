//! Division by one word.
//!
//! Limb by limb, each step waits for the last. Remainders are instead found a block at a time, as a dot product with
//! powers of the radix. Knowing them at three cuts, four exact divisions from the low end run side by side.

#[cfg(target_arch = "x86_64")]
use super::avx2::Folder;
use super::linear::shift_right;
use crate::algebra::kernel::word::{Modulus, div_wide, inverse_mod_radix, wide_mul};

const BLOCK: usize = 8;
/// From this many limbs, a remainder by blocks pays,
pub(crate) const BLOCK_REMAINDER_LIMBS: usize = 24;
/// and from this many, the quotient by streams.
const STREAM_LIMBS: usize = 48;
const STREAMS: usize = 4;
/// For a modulus of up to this many bits, the dot product of a block fits in two words.
const TWO_WORD_SUM_BITS: u32 = 60;

/// The residues of the first powers of 2^64.
struct Powers<'a> {
    modulus: &'a Modulus,
    powers: [u64; BLOCK + 3],
    #[cfg(target_arch = "x86_64")]
    folder: Option<Folder>,
}

impl<'a> Powers<'a> {
    fn new(modulus: &'a Modulus) -> Self {
        let mut powers = [modulus.reduce(1); BLOCK + 3];
        powers[1] = modulus.reduce_pair(powers[0], 0);
        for i in 2..powers.len() {
            powers[i] = modulus.mul(powers[i / 2], powers[i - i / 2]);
        }
        Self {
            modulus,
            powers,
            #[cfg(target_arch = "x86_64")]
            folder: Folder::new(modulus, powers[8]),
        }
    }

    /// The residue of `a` with the residue `high` above its top.
    fn remainder(&self, a: &[u64], high: u64) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if let Some(folder) = &self.folder {
            return remainder_classical(&folder.fold(a, high), 0, self.modulus);
        }
        if self.modulus.bits() <= TWO_WORD_SUM_BITS { self.fold::<2>(a, high) } else { self.fold::<3>(a, high) }
    }

    fn fold<const SUM_WORDS: usize>(&self, a: &[u64], high: u64) -> u64 {
        let (blocks, rest) = a.as_chunks::<BLOCK>();
        let mut sum = [remainder_classical(rest, high, self.modulus), 0, 0];
        for block in blocks.iter().rev() {
            let (mut low, mut top) = (u128::from(block[0]), 0);
            let mut add = |limb: u64, power: u64| {
                let carry;
                (low, carry) = low.overflowing_add(wide_mul(limb, power));
                top += u64::from(carry && SUM_WORDS == 3);
            };
            (1..BLOCK).for_each(|i| add(block[i], self.powers[i]));
            (0..SUM_WORDS).for_each(|i| add(sum[i], self.powers[BLOCK + i]));
            sum = [low as u64, (low >> 64) as u64, top];
        }
        remainder_classical(&sum, 0, self.modulus)
    }
}

#[inline]
fn remainder_classical(a: &[u64], mut high: u64, modulus: &Modulus) -> u64 {
    for &limb in a.iter().rev() {
        high = modulus.reduce_pair(high, limb);
    }
    high
}

/// The remainder by blocks.
pub(crate) fn rem_word(a: &[u64], modulus: &Modulus) -> u64 {
    Powers::new(modulus).remainder(a, 0)
}

/// Divides in place by a word that is not zero, and returns the remainder.
#[inline]
pub(crate) fn div_rem_word(a: &mut [u64], divisor: u64) -> u64 {
    if a.len() < STREAM_LIMBS { div_rem_classical(a, divisor) } else { div_rem_streams(a, divisor) }
}

#[inline]
fn div_rem_classical(a: &mut [u64], divisor: u64) -> u64 {
    a.iter_mut().rev().fold(0, |high, limb| {
        let rest;
        (*limb, rest) = div_wide(high, *limb, divisor);
        rest
    })
}

fn div_rem_streams(a: &mut [u64], divisor: u64) -> u64 {
    let twos = divisor.trailing_zeros();
    let odd = divisor >> twos;
    let rest = if odd == 1 { 0 } else { div_rem_odd(a, odd) };
    let dropped = a[0] & !(u64::MAX << twos);
    shift_right(a, twos);
    dropped * odd + rest
}

fn div_rem_odd(a: &mut [u64], odd: u64) -> u64 {
    let (modulus, inverse, len) = (Modulus::new(odd), inverse_mod_radix(odd), a.len() / STREAMS);
    let powers = Powers::new(&modulus);
    let (body, top) = a.split_at_mut(STREAMS * len);
    let (mut borrows, mut rest) = ([0; STREAMS], div_rem_classical(top, odd));
    for (borrow, part) in borrows.iter_mut().zip(body.chunks(len)).rev() {
        rest = powers.remainder(part, rest);
        *borrow = rest;
    }
    let (low, high) = body.split_at_mut(2 * len);
    let ((first, second), (third, fourth)) = (low.split_at_mut(len), high.split_at_mut(len));
    let step = |limb: &mut u64, borrow: u64| {
        let (difference, under) = limb.overflowing_sub(borrow);
        *limb = difference.wrapping_mul(inverse);
        (wide_mul(*limb, odd) >> 64) as u64 + u64::from(under)
    };
    let [mut a, mut b, mut c, mut d] = borrows;
    for i in 0..len.min(fourth.len()) {
        (a, b, c, d) =
            (step(&mut first[i], a), step(&mut second[i], b), step(&mut third[i], c), step(&mut fourth[i], d));
    }
    rest
}
