//! Natural numbers as slices of words, lowest first. High zeros are allowed unless a function says otherwise.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(target_arch = "x86_64")]
mod adx;
#[cfg(target_arch = "x86_64")]
mod avx2;
mod div;
mod div_word;
mod exact;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod lehmer;
mod linear;
mod mul;
mod newton;
mod powmod;
#[cfg(target_arch = "x86_64")]
mod quarters;
mod schoolbook;
#[cfg(target_arch = "x86_64")]
mod spread;
#[cfg(test)]
mod tests;
mod transformed;

pub(crate) use div::{Divisor, Wanted, div_rem, div_rem_short, divide_for};
pub(crate) use div_word::{BLOCK_REMAINDER_LIMBS, div_rem_word, rem_word};
pub(crate) use exact::div_exact;
pub(crate) use lehmer::{Steps, lehmer};
pub(crate) use linear::{
    add_assign, addmul_word, bit_length, bits_at, compare, mul_word, negate, shift_left_into, shift_right_into,
    shifted_right, sub_assign, submul_word, sum_into, trailing_zeros, trimmed,
};
pub(crate) use mul::{is_basecase, mul, mul_basecase, mul_into, mul_short_into, ntt_limbs, reused_ntt_limbs};
pub(crate) use powmod::powmod;
pub(crate) use schoolbook::clear_low_half;
pub(crate) use spread::{Columns, Spread};
pub(crate) use transformed::Transformed;

#[cfg(not(target_arch = "x86_64"))]
mod spread {
    pub(crate) enum Spread {}
    pub(crate) type Columns = ();

    impl Spread {
        pub(crate) fn new(_: usize, _: usize, _: usize) -> Option<Self> {
            None
        }

        pub(crate) fn push(&mut self, _: &[u64]) {}

        pub(crate) fn dot(&self, _: &mut [u64], _: &[[usize; 2]], _: &mut Columns) {}
    }
}

/// Limbs that stay on the stack while they are few.
pub(crate) type Limbs = smallvec::SmallVec<[u64; INLINE_LIMBS]>;

const INLINE_LIMBS: usize = 14;

/// `len` zero limbs.
#[inline]
pub(crate) fn zeros(len: usize) -> Limbs {
    if len <= INLINE_LIMBS {
        Limbs::from_buf_and_len([0; INLINE_LIMBS], len)
    } else {
        Limbs::from_vec(super::scratch::zeros_with_spare(len))
    }
}

/// The limbs as halves, lowest first, which is how num-bigint takes them.
#[inline]
pub(crate) fn halves(limbs: &[u64]) -> std::borrow::Cow<'_, [u32]> {
    if cfg!(target_endian = "little") {
        // SAFETY: the same bytes, borrowed for as long, as a type with a weaker alignment and no invalid values.
        return unsafe { std::slice::from_raw_parts(limbs.as_ptr().cast::<u32>(), 2 * limbs.len()) }.into();
    }
    limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
}
