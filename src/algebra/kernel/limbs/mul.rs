//! Products: schoolbook in words or in vectors, Karatsuba or the transform, by size.

use std::mem::MaybeUninit;

#[cfg(target_arch = "x86_64")]
use super::adx::{self, Adx};
#[cfg(target_arch = "x86_64")]
use super::ifma::{self, Ifma};
use super::linear::{add_assign, as_space, compare, mul_word_into, sub_assign};
#[cfg(target_arch = "x86_64")]
use super::quarters::{self, Avx2};
use super::{Limbs, schoolbook, zeros};
use crate::algebra::kernel::ntt;
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::{Result, limits};

/// IFMA needs this many limbs in the shorter operand,
const IFMA_LIMBS: usize = 6;
/// and this many products of limbs.
const IFMA_AREA: usize = 240;
/// AVX2 needs this many limbs in the shorter operand.
#[cfg(target_arch = "x86_64")]
const AVX2_LIMBS: usize = 34;
/// Karatsuba's method needs this many limbs in the shorter operand.
const KARATSUBA_LIMBS: usize = 36;
/// A square is worth its own method from this many limbs.
const SQUARE_LIMBS: usize = 16;
/// A long operand is multiplied by a short one this many limbs at a time, inside the first cache.
const PIECE_LIMBS: usize = 1024;

/// The length of balanced operands from which the transform is fastest.
#[inline]
pub(crate) fn ntt_limbs() -> usize {
    match simd::level() {
        Level::Avx512 => 232,
        Level::Avx2 => 360,
        Level::Neon => 400,
        Level::Portable => 600,
    }
}

/// The same where a transformed operand serves several products.
#[inline]
pub(crate) fn reused_ntt_limbs() -> usize {
    match simd::level() {
        Level::Avx512 => 232,
        Level::Avx2 => 176,
        Level::Neon => 300,
        Level::Portable => 450,
    }
}

/// The product, with as many limbs as both operands. A slice times itself is squared.
#[inline]
pub(crate) fn mul(a: &[u64], b: &[u64]) -> Result<Limbs> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    // The transform's cost goes with the sum of the lengths, the others' with their product.
    if short.len() >= KARATSUBA_LIMBS && 2 * short.len() >= ntt_limbs() + ntt_limbs() * short.len() / long.len() {
        let mut product = ntt::limbs::mul(long, short)?;
        product.truncate(a.len() + b.len());
        return Ok(Limbs::from_vec(product));
    }
    if long.len() <= PIECE_LIMBS.max(2 * short.len()) {
        return Ok(mul_short(long, short));
    }
    limits::reserve(16.0 * long.len() as f64)?;
    let mut product = zeros(a.len() + b.len());
    for (i, piece) in long.chunks(PIECE_LIMBS).enumerate() {
        limits::poll()?;
        let (part, out) = (mul_short(piece, short), &mut product[i * PIECE_LIMBS..]);
        out[short.len()..part.len()].copy_from_slice(&part[short.len()..]);
        add_assign(out, &part[..short.len()]);
    }
    Ok(product)
}

/// Whether [`mul_basecase`] is the best method for these lengths, and soon done.
#[inline(always)]
pub(crate) fn is_basecase(long: usize, short: usize) -> bool {
    /// A pass over this many limbs need not be stopped half way.
    const UNSTOPPED_LIMBS: usize = 1 << 20;
    if short < IFMA_LIMBS { long <= UNSTOPPED_LIMBS } else { long.saturating_mul(short) < IFMA_AREA }
}

/// Sets `out`, which has both lengths together, to the product of two numbers that are not empty.
#[inline(always)]
pub(crate) fn mul_basecase(out: &mut [MaybeUninit<u64>], long: &[u64], short: &[u64]) {
    match (&mut *out, long, short) {
        (_, _, &[word]) => return mul_word_into(out, long, word),
        ([first, second, third, fourth], &[a0, a1], &[b0, b1]) => {
            let (low, carry) = a0.carrying_mul(b0, 0);
            let (middle, high) = a1.carrying_mul(b0, carry);
            let (middle, carry) = a0.carrying_mul(b1, middle);
            let (high, top) = a1.carrying_mul_add(b1, high, carry);
            _ = (first.write(low), second.write(middle), third.write(high), fourth.write(top));
            return;
        }
        _ => {}
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(adx) = Adx::detect() {
        return adx.mul(out, long, short);
    }
    mul_by_rows(out, long, short);
}

#[inline(never)]
fn mul_by_rows(out: &mut [MaybeUninit<u64>], long: &[u64], short: &[u64]) {
    out.fill(MaybeUninit::new(0));
    // SAFETY: all words were just set.
    schoolbook::mul(unsafe { out.assume_init_mut() }, long, short);
}

/// Sets `out`, which has both lengths together, to the product. Only the transform needs memory of its own.
#[inline]
pub(crate) fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<()> {
    if a.len().max(b.len()) < ntt_limbs() {
        mul_short_into(out, a, b)
    } else {
        out.copy_from_slice(&mul(a, b)?)
    }
    Ok(())
}

#[inline]
fn mul_short(a: &[u64], b: &[u64]) -> Limbs {
    let mut out = zeros(a.len() + b.len());
    mul_short_into(&mut out, a, b);
    out
}

/// Any method but the transform, which is best if both lengths are below [`ntt_limbs`].
pub(crate) fn mul_short_into(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    #[cfg(target_arch = "x86_64")]
    if (IFMA_LIMBS..=ifma::MAX_LIMBS).contains(&short.len())
        && a.len() * b.len() >= IFMA_AREA
        && let Some(ifma) = Ifma::detect()
    {
        return ifma.mul(out, long, short);
    }
    let is_square = std::ptr::eq(a, b) && a.len() >= SQUARE_LIMBS;
    #[cfg(target_arch = "x86_64")]
    if let Some(adx) = Adx::detect().filter(|_| is_square && a.len() <= adx::MAX_SQUARE_LIMBS) {
        return adx.square(out, a);
    } else if (AVX2_LIMBS..=quarters::MAX_LIMBS).contains(&short.len())
        && let Some(avx2) = Avx2::detect()
    {
        return mul_in_pieces(avx2, out, long, short);
    }
    if short.len() >= KARATSUBA_LIMBS {
        mul_karatsuba(out, long, short);
    } else if is_square {
        out.fill(0);
        schoolbook::square(out, a);
    } else if short.is_empty() {
        out.fill(0);
    } else {
        // SAFETY: a product writes only limbs.
        mul_basecase(unsafe { as_space(out) }, long, short);
    }
}

/// Cuts the long operand into pieces about as long as the short one.
#[cfg(target_arch = "x86_64")]
fn mul_in_pieces(avx2: Avx2, out: &mut [u64], long: &[u64], short: &[u64]) {
    let (n, longest) = (short.len(), (short.len() + short.len() / 4).min(quarters::MAX_LIMBS));
    if long.len() <= longest {
        return avx2.mul(out, long, short);
    }
    let (low, high) = long.split_at(n * (long.len() / n / 2).max(1));
    mul_in_pieces(avx2, &mut out[..low.len() + n], low, short);
    let mut overlap = [0; quarters::MAX_LIMBS];
    overlap[..n].copy_from_slice(&out[low.len()..][..n]);
    mul_short_into(&mut out[low.len()..], high, short);
    add_assign(&mut out[low.len()..], &overlap[..n]);
}

/// The middle term is a0·b0 + a1·b1 - (a0 - a1)(b0 - b1).
fn mul_karatsuba(out: &mut [u64], long: &[u64], short: &[u64]) {
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        mul_short_into(&mut out[..half + short.len()], a0, short);
        out[half + short.len()..].fill(0);
        add_assign(&mut out[half..], &mul_short(a1, short));
        return;
    }
    let (b0, b1) = short.split_at(half);
    mul_short_into(&mut out[..2 * half], a0, b0);
    mul_short_into(&mut out[2 * half..], a1, b1);
    let mut middle = zeros(2 * half + 1);
    middle[..2 * half].copy_from_slice(&out[..2 * half]);
    add_assign(&mut middle, &out[2 * half..]);
    let (a_negative, a_gap) = distance(a0, a1);
    let b_distance = (!std::ptr::eq(long, short)).then(|| distance(b0, b1));
    let (b_negative, b_gap) = b_distance.as_ref().map_or((a_negative, &a_gap), |(negative, gap)| (*negative, gap));
    let cross = mul_short(&a_gap, b_gap);
    _ = if a_negative == b_negative { sub_assign(&mut middle, &cross) } else { add_assign(&mut middle, &cross) };
    add_assign(&mut out[half..], super::trimmed(&middle));
}

/// Whether `a < b`, and the size of their difference. `b` is no longer than `a`.
fn distance(a: &[u64], b: &[u64]) -> (bool, Limbs) {
    let negative = compare(a, b).is_lt();
    let (larger, smaller) = if negative { (b, &a[..b.len()]) } else { (a, b) };
    let mut gap = Limbs::from_slice(larger);
    sub_assign(&mut gap, smaller);
    (negative, gap)
}
