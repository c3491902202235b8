//! Vectors of integers and their images modulo 50-bit primes, for which a polynomial product takes one transform.

mod basis;
mod lanes;
mod lifter;

use std::sync::{Mutex, PoisonError};

use super::integer::Integer;
use super::kernel::word::{Modulus, wide_mul};
use super::kernel::{limbs, ntt};
use super::{Result, limits, parallel};
pub(crate) use basis::MAX_PRIMES;
pub(crate) use lanes::is_vectorised;
pub(crate) use lifter::Lifter;

/// Each prime has at least this many bits.
pub(crate) const PRIME_BITS: f64 = 49.9;
/// The first of [`primes`].
pub(crate) const FIRST_PRIME: Modulus = Modulus::new(0x3_ffff_e400_0001);
/// Fewer coefficients than this are reduced and combined one at a time.
const BATCH_LENGTH: usize = 6;
/// Images are found side by side from this many words of work.
pub(crate) const PARALLEL_WORDS: usize = 1 << 14;

/// How many primes determine an integer of this many bits, with its sign and the margin that [`combine`] needs.
pub(crate) fn primes_for(bits: f64) -> usize {
    ((bits + 2.0) / PRIME_BITS) as usize + 1
}

/// The primes with these indices, the largest being the first.
pub(crate) fn primes(indices: std::ops::Range<usize>) -> Result<Vec<Modulus>> {
    type Search = Box<dyn Iterator<Item = Modulus> + Send>;
    static FOUND: Mutex<(Vec<Modulus>, Option<Search>)> = Mutex::new((Vec::new(), None));
    let (found, search) = &mut *FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    while found.len() < indices.end {
        limits::poll()?;
        let next = search.get_or_insert_with(|| Box::new(ntt::primes())).next();
        found.push(next.ok_or_else(|| crate::algebra::Error::too_large("the result needs too many primes"))?);
    }
    Ok(found[indices].to_vec())
}

/// The most bits in any coefficient.
pub(crate) fn height(a: &[Integer]) -> u64 {
    a.iter().map(Integer::bits).max().unwrap_or(0)
}

fn product(primes: &[Modulus]) -> Result<Integer> {
    match primes {
        [] => Ok(Integer::ONE),
        [p] => Ok(p.value().into()),
        _ => product(&primes[..primes.len() / 2])?.mul(&product(&primes[primes.len() / 2..])?),
    }
}

/// The image of `a`, with its high zeros.
pub(crate) fn image(a: &[Integer], p: &Modulus) -> Result<Vec<u64>> {
    /// Shorter polynomials do not repay a table.
    const TABLE_LENGTH: usize = 4;
    /// So many products of a limb and a residue fit in two words.
    const TABLE_LIMBS: usize = 1 << 13;
    let limbs = a.iter().map(Integer::limb_count).max().unwrap_or(0);
    if limbs <= 1 || a.len() < TABLE_LENGTH || limbs > TABLE_LIMBS {
        return limits::try_map(a, |c| Ok(c.rem_word(p)));
    }
    let mut powers = vec![1; limbs];
    (1..limbs).for_each(|k| powers[k] = p.reduce_pair(powers[k - 1], 0));
    limits::try_map(a, |c| {
        let sum = c.limbs().iter().zip(&powers).map(|(&limb, &power)| wide_mul(limb, power)).sum();
        Ok(if c.is_negative() { p.neg(p.reduce_u128(sum)) } else { p.reduce_u128(sum) })
    })
}

/// The image of `a` modulo each prime.
pub(crate) fn reduce(a: &[Integer], primes: &[Modulus]) -> Result<Vec<Vec<u64>>> {
    /// Fewer primes do not repay the change of radix.
    const BATCH_PRIMES: usize = 3;
    if primes.len() < BATCH_PRIMES {
        return limits::try_map(primes, |p| image(a, p));
    }
    limits::reserve(8.0 * a.len() as f64 * primes.len() as f64)?;
    let bits = height(a);
    let long = bits > basis::MAX_BITS;
    if primes.len() > MAX_PRIMES || long && primes.len() > MAX_PRIMES / 2 {
        let half = |primes: &[Modulus]| match product(primes)? {
            modulus if long && modulus.bits() < bits => reduce(&limits::try_map(a, |c| c.modulo(&modulus))?, primes),
            _ => reduce(a, primes),
        };
        let (low, high) = primes.split_at(primes.len() / 2);
        let (mut images, rest) = (half(low)?, half(high)?);
        images.extend(rest);
        return Ok(images);
    }
    if long || a.len() < BATCH_LENGTH || !is_vectorised() {
        let large = a.len().saturating_mul(primes.len() * (1 + bits as usize / 64)) >= 8 * PARALLEL_WORDS;
        return parallel::map(large, primes, |p| image(a, p)).into_iter().collect();
    }
    basis::reduce(a, bits, primes)
}

/// The representative of least size.
pub(crate) fn centred(c: u64, p: &Modulus) -> Integer {
    Integer::new(c as i64 - if c > p.value() / 2 { p.value() as i64 } else { 0 })
}

/// The integers with these images, if they are below a quarter of the primes' product. Others are right modulo it.
pub(crate) fn combine(images: &[Vec<u64>], primes: &[Modulus]) -> Result<Vec<Integer>> {
    if let ([image], [p]) = (images, primes) {
        return Ok(image.iter().map(|&c| centred(c, p)).collect());
    }
    if primes.len() <= MAX_PRIMES {
        return basis::combine(images, primes);
    }
    let middle = primes.len() / 2;
    let (mut low, high) =
        (combine(&images[..middle], &primes[..middle])?, combine(&images[middle..], &primes[middle..])?);
    let (low_modulus, high_modulus) = (product(&primes[..middle])?, product(&primes[middle..])?);
    let (inverse, half) = (low_modulus.xgcd(&high_modulus)?.1, high_modulus.shr(1));
    for (value, other) in low.iter_mut().zip(high) {
        limits::poll()?;
        let digit = ((&other - &*value).mul(&inverse)? + &half).modulo(&high_modulus)? - &half;
        value.addmul(&digit, &low_modulus)?;
    }
    Ok(low)
}

/// The integer in the low `bits` bits of `words`, less 2^`bits` if `negative`. The words are used up.
#[inline]
pub(crate) fn from_twos_complement(words: &mut [u64], bits: usize, negative: bool) -> Integer {
    let (top, spare) = (words.len() - 1, 64 * words.len() - bits);
    let kept = u64::MAX >> spare;
    words[top] = if negative { words[top] | !kept } else { words[top] & kept };
    let extension = u64::from(negative).wrapping_neg();
    if (words[0] as i64 >> 63) as u64 == extension && words[1..].iter().rev().all(|&word| word == extension) {
        return Integer::new(words[0] as i64);
    }
    if negative {
        limbs::negate(words);
    }
    Integer::from_limbs(negative, words)
}
