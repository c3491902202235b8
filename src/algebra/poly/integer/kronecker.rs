//! Kronecker substitution: a polynomial's value at a large power of two holds all its coefficients.

use std::ops::Range;

use crate::algebra::images::from_twos_complement;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::{limbs, scratch};
use crate::algebra::{Result, limits, parallel};

/// A thread unpacks about this many bits at a time.
const SHARE_BITS: usize = 1 << 21;

/// The absolute value at 2^`width`, and whether the value is negative. Coefficients have fewer bits than the width.
pub(super) fn pack(a: &[Integer], width: usize) -> Result<(Vec<u64>, bool)> {
    limits::reserve(a.len() as f64 * width as f64 / 4.0)?;
    let negative = a.iter().rfind(|c| !c.is_zero()).is_some_and(Integer::is_negative);
    let length = (a.len() * width).div_ceil(64) + 1;
    let (mut value, mut opposite) = (scratch::zeros(length), Vec::new());
    for (k, c) in a.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        limits::poll()?;
        if c.is_negative() != negative && opposite.is_empty() {
            opposite = scratch::zeros(length);
        }
        let out = if c.is_negative() == negative { &mut value } else { &mut opposite };
        let (out, shift) = (&mut out[k * width / 64..], k * width % 64);
        c.limbs().iter().copied().enumerate().for_each(|(i, limb)| {
            out[i] |= limb << shift;
            out[i + 1] = limb >> 1 >> (63 - shift);
        });
    }
    limbs::sub_assign(&mut value, &opposite);
    value.truncate(limbs::trimmed(&value).len().max(1));
    Ok((value, negative))
}

/// The balanced digits in radix 2^`width`, negated if `negative`.
pub(super) fn unpack(value: &[u64], negative: bool, width: usize, wanted: Range<usize>) -> Result<Vec<Integer>> {
    let bit = |position: usize| value.get(position / 64).is_some_and(|limb| limb >> (position % 64) & 1 == 1);
    let (mut digits, share) = (vec![Integer::ZERO; wanted.len()], SHARE_BITS.div_ceil(width));
    let job = |(index, out): (usize, &mut [Integer])| {
        limits::poll()?;
        let mut words = limbs::zeros(width.div_ceil(64));
        for (k, out) in (wanted.start + index * share..).zip(out) {
            let start = k * width;
            for (i, word) in words.iter_mut().enumerate() {
                *word = limbs::bits_at(value, (start + 64 * i) as u64);
            }
            let mut digit = from_twos_complement(&mut words, width, bit(start + width - 1));
            // A negative digit has borrowed from the next.
            if k > 0 && bit(start - 1) {
                digit += &Integer::ONE;
            }
            out.replace_zero(digit.negate_if(negative));
        }
        Ok(())
    };
    parallel::map(wanted.len() > share, digits.chunks_mut(share).enumerate(), job)
        .into_iter()
        .collect::<Result<()>>()?;
    Ok(digits)
}

/// For a product whose coefficients have at most `bits` bits.
pub(super) fn mul(a: &[Integer], b: &[Integer], wanted: Range<usize>, bits: u64) -> Result<Vec<Integer>> {
    let width = bits as usize + 1;
    let (left, a_negative) = pack(a, width)?;
    let (product, negative) = if std::ptr::eq(a, b) {
        (limbs::mul(&left, &left)?, false)
    } else {
        let (right, b_negative) = pack(b, width)?;
        (limbs::mul(&left, &right)?, a_negative != b_negative)
    };
    drop(left);
    unpack(&product, negative, width, wanted)
}
