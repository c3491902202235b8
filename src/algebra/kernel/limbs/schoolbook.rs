//! The schoolbook product, square and Montgomery reduction, for any processor.
//!
//! They go by rows where a row has a loop in assembly. Elsewhere a *strip* of four rows is taken at once, with its
//! unfinished limbs in registers.

#[cfg(target_arch = "x86_64")]
use super::adx::Adx;
use super::linear::addmul_word;
use crate::algebra::kernel::simd::{self, Level};

const STRIP_LIMBS: usize = 4;

type Strip = [u64; STRIP_LIMBS];

/// How many of these rows go in strips.
#[inline(always)]
fn rows_in_strips(rows: usize) -> usize {
    if simd::level() == Level::Portable { rows - rows % STRIP_LIMBS } else { 0 }
}

/// Adds `strip * limb + own` to the unfinished limbs, and takes off the lowest.
#[inline(always)]
fn advance(open: &mut Strip, strip: &Strip, limb: u64, own: u64) -> u64 {
    let finished;
    (finished, open[0]) = limb.carrying_mul_add(strip[0], open[0], own);
    for j in 1..STRIP_LIMBS {
        (open[j - 1], open[j]) = limb.carrying_mul_add(strip[j], open[j], open[j - 1]);
    }
    finished
}

/// Adds `strip * long + open` to the first `long.len()` limbs of `sum`, and sets the next four.
#[inline(always)]
fn add_strip(sum: &mut [u64], long: &[u64], strip: &Strip, mut open: Strip) {
    let (added, top) = sum[..long.len() + STRIP_LIMBS].split_at_mut(long.len());
    added.iter_mut().zip(long).for_each(|(own, &limb)| *own = advance(&mut open, strip, limb, *own));
    top.copy_from_slice(&open);
}

/// `out` starts as zero, with both lengths together.
#[inline]
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    let (strips, rows) = short.split_at(rows_in_strips(short.len()));
    for (i, strip) in strips.as_chunks().0.iter().enumerate() {
        add_strip(&mut out[STRIP_LIMBS * i..], long, strip, [0; STRIP_LIMBS]);
    }
    for (i, &limb) in (strips.len()..).zip(rows) {
        out[i + long.len()] = addmul_word(&mut out[i..], long, limb);
    }
}

/// `out` starts as zero. Each product off the diagonal is found once and doubled.
pub(super) fn square(out: &mut [u64], a: &[u64]) {
    for (i, &limb) in a.iter().enumerate() {
        out[i + a.len()] = addmul_word(&mut out[2 * i + 1..], &a[i + 1..], limb);
    }
    let (mut spill, mut carry) = (0, false);
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let (doubled, square) = ((*low << 1 | spill, *high << 1 | *low >> 63), limb.carrying_mul(limb, 0));
        spill = *high >> 63;
        (*low, carry) = doubled.0.carrying_add(square.0, carry);
        (*high, carry) = doubled.1.carrying_add(square.1, carry);
    }
}

/// Montgomery's reduction. Adds to the low half of `sum` the multiple of an odd modulus that clears it, and sets the
/// high half to what that carries. The low half is spoilt.
pub(crate) fn clear_low_half(sum: &mut [u64], modulus: &[u64], negated_inverse: u64) {
    let done = rows_in_strips(modulus.len());
    if let Some((lowest, above)) = modulus.split_first_chunk() {
        for start in (0..done).step_by(STRIP_LIMBS) {
            // The multipliers are found against the lowest limbs of the modulus, and then make a strip themselves.
            let (own, rest) = sum[start..].split_at_mut(STRIP_LIMBS);
            let (mut open, mut multipliers): (Strip, Strip) = (std::array::from_fn(|i| own[i]), [0; STRIP_LIMBS]);
            for multiplier in &mut multipliers {
                *multiplier = open[0].wrapping_mul(negated_inverse);
                advance(&mut open, lowest, *multiplier, 0);
            }
            add_strip(rest, above, &multipliers, open);
        }
    }
    #[cfg(target_arch = "x86_64")]
    let done = Adx::detect().map_or(done, |adx| adx.clear_strips(sum, modulus, negated_inverse));
    for i in done..modulus.len() {
        let multiplier = sum[i].wrapping_mul(negated_inverse);
        sum[i + modulus.len()] = addmul_word(&mut sum[i..], modulus, multiplier);
    }
}
