//! Quotients, gcds and inverses over GF(2), by shifts and sums.

use smallvec::smallvec;

use super::{Words, length};
use crate::algebra::{Result, limits};

/// Adds a·x^shift to `sum`, dropping the words that do not fit.
#[inline]
fn add_shifted(sum: &mut [u64], a: &[u64], shift: usize) {
    let (sum, bits) = (&mut sum[shift / 64..], shift % 64);
    let carried = |word: u64| word >> 1 >> (63 - bits);
    let count = sum.len().min(a.len());
    if count == 0 {
        return;
    }
    sum[0] ^= a[0] << bits;
    for ((sum, &word), &lower) in sum[1..count].iter_mut().zip(&a[1..]).zip(a) {
        *sum ^= word << bits | carried(lower);
    }
    if let Some(top) = sum.get_mut(count) {
        *top ^= carried(a[count - 1]);
    }
}

/// Reduces `a` modulo a non-zero `b`, and reports the exponent of each term of the quotient.
fn reduce(a: &mut Words, b: &[u64], mut quotient_term: impl FnMut(usize)) -> Result<()> {
    let (divisor_length, mut rest) = (length(b), length(a));
    let b = &b[..divisor_length.div_ceil(64)];
    while rest >= divisor_length {
        limits::poll()?;
        let live = &mut a[..rest.div_ceil(64)];
        add_shifted(live, b, rest - divisor_length);
        quotient_term(rest - divisor_length);
        rest = length(live);
    }
    a.truncate(rest.div_ceil(64));
    Ok(())
}

/// The quotient and remainder by a non-zero `b`.
pub(crate) fn div_rem(a: &[u64], b: &[u64]) -> Result<(Words, Words)> {
    let mut quotient: Words = smallvec![0; (length(a) + 1).saturating_sub(length(b)).div_ceil(64)];
    let mut rest = Words::from_slice(a);
    reduce(&mut rest, b, |k| quotient[k / 64] |= 1 << (k % 64))?;
    Ok((quotient, rest))
}

pub(crate) fn gcd(a: &[u64], b: &[u64]) -> Result<Words> {
    let (mut a, mut b) = (Words::from_slice(a), Words::from_slice(b));
    while length(&b) > 0 {
        reduce(&mut a, &b, |_| ())?;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a)
}

/// The inverse of a unit `a` of lower degree than `modulus`, in as many words as `a`.
pub(super) fn inverse(a: &[u64], modulus: &[u64]) -> Result<Words> {
    let mut rows = [modulus, a].map(|rest| (Words::from_slice(rest), Words::from_elem(0, a.len())));
    let [mut earlier, mut later] = rows.each_mut();
    later.1[0] = 1;
    while length(&later.0) > 1 {
        reduce(&mut earlier.0, &later.0, |k| add_shifted(&mut earlier.1, &later.1, k))?;
        (earlier, later) = (later, earlier);
    }
    Ok(std::mem::take(&mut later.1))
}
