//! Reduction and Chinese remainders as matrix products in radix 2^52, for sixteen integers at a time.
//!
//! A residue is the sum of the digits times the powers of the radix modulo p. Going back, with M the product of the
//! primes and y = residue·(M/p)^-1 mod p, the integer is the sum of y·M/p less q·M, where q is the sum of y/p, rounded.

use std::sync::OnceLock;

use super::lanes::{self, DIGIT_BITS, DIGIT_MASK, Kernel, Lanes, Row, WIDTH, row};
use super::{PARALLEL_WORDS, from_twos_complement, product};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::word::{Modulus, inverse_mod_radix};
use crate::algebra::{Result, limits, parallel};

/// The cost is quadratic in the number of primes, so more than this are taken in halves.
pub(crate) const MAX_PRIMES: usize = 128;
/// The longest integers that [`reduce`] takes.
pub(super) const MAX_BITS: u64 = 2 * MAX_PRIMES as u64 * DIGIT_BITS as u64;
/// The bits after the point in the sum that gives q.
const FRACTION_BITS: u32 = 20;
/// A thread takes this many integers at a time.
const SHARE: usize = 64 * WIDTH;

/// (low + high·2^52)/2^52 modulo p, plus p so that it is positive. `inverse` is 1/p modulo 2^52.
#[inline(always)]
fn montgomery(lanes: impl Lanes, low: &Row, high: &Row, p: u64, inverse: u64) -> Row {
    let excess = lanes.add_high([0; WIDTH], &lanes.add_low([0; WIDTH], low, inverse), p);
    row(|i| (high[i] + (low[i] >> DIGIT_BITS) + p).wrapping_sub(excess[i]))
}

#[inline(always)]
fn below(values: Row, p: u64) -> Row {
    row(|i| values[i].min(values[i].wrapping_sub(p)))
}

/// The images of integers of at most `bits` bits.
pub(super) fn reduce(a: &[Integer], bits: u64, primes: &[Modulus]) -> Result<Vec<Vec<u64>>> {
    let digits = bits.div_ceil(DIGIT_BITS.into()).max(1) as usize;
    let mut powers = Vec::with_capacity(primes.len() * digits);
    for p in primes {
        // Two of Montgomery's reductions follow, so the powers start at the square of the radix.
        let radix = p.factor(p.reduce(1 << DIGIT_BITS));
        let next = |&power: &u64| Some(p.mul_by(power, radix));
        powers.extend(std::iter::successors(Some(radix.value), next).skip(1).take(digits));
    }
    let mut images: Vec<_> = primes.iter().map(|_| vec![0; a.len().next_multiple_of(WIDTH)]).collect();
    let mut shares: Vec<_> = images.iter_mut().map(|image| image.chunks_mut(SHARE)).collect();
    let jobs = a.chunks(SHARE).map(|part| (part, shares.iter_mut().filter_map(Iterator::next).collect()));
    let large = a.len() > SHARE && a.len() * primes.len() >= PARALLEL_WORDS;
    let job = |(a, out)| limits::poll().map(|()| lanes::run(Reduce { a, out, primes, powers: &powers, digits }));
    parallel::map(large, jobs, job).into_iter().collect::<Result<()>>()?;
    images.iter_mut().for_each(|image| image.truncate(a.len()));
    Ok(images)
}

struct Reduce<'a> {
    a: &'a [Integer],
    out: Vec<&'a mut [u64]>,
    primes: &'a [Modulus],
    powers: &'a [u64],
    digits: usize,
}

impl Kernel for Reduce<'_> {
    #[inline(always)]
    fn run(mut self, lanes: impl Lanes) {
        let mut words = vec![[0; WIDTH]; self.digits * DIGIT_BITS as usize / 64 + 2];
        let mut digits = vec![[0; WIDTH]; self.digits];
        for (block, values) in self.a.chunks(WIDTH).enumerate() {
            let mut signs = [0; WIDTH];
            words.fill([0; WIDTH]);
            for (lane, value) in values.iter().enumerate() {
                value.limbs().iter().copied().enumerate().for_each(|(k, limb)| words[k][lane] = limb);
                signs[lane] = u64::from(value.is_negative()).wrapping_neg();
            }
            for (k, digit) in digits.iter_mut().enumerate() {
                let (index, shift) = (k * DIGIT_BITS as usize / 64, k * DIGIT_BITS as usize % 64);
                let (low, high) = (&words[index], &words[index + 1]);
                *digit = row(|i| (low[i] >> shift | high[i] << 1 << (63 - shift)) & DIGIT_MASK);
            }
            for ((out, p), powers) in self.out.iter_mut().zip(self.primes).zip(self.powers.chunks(self.digits)) {
                let (p, (low, high)) = (p.value(), lanes.dot(&digits, powers));
                let inverse = inverse_mod_radix(p);
                let once = montgomery(lanes, &low, &high, p, inverse);
                let residues = below(montgomery(lanes, &once, &[0; WIDTH], p, inverse), p);
                let signed = row(|i| (residues[i] ^ signs[i]).wrapping_add(signs[i] & (p + 1)));
                out[block * WIDTH..][..WIDTH].copy_from_slice(&below(signed, p));
            }
        }
    }
}

/// The constants for Chinese remainders modulo some primes.
struct Basis {
    primes: Vec<Modulus>,
    /// 2^52·(M/p)^-1 modulo each p.
    weights: Vec<u64>,
    /// 2^(52 + FRACTION_BITS)/p.
    reciprocals: Vec<u64>,
    /// For each digit, that of every M/p and then that of −M.
    cofactors: Vec<u64>,
}

impl Basis {
    fn new(primes: &[Modulus]) -> Result<Self> {
        let (modulus, count) = (product(primes)?, primes.len());
        let digits = (modulus.bits() + 1).div_ceil(DIGIT_BITS.into());
        let mut columns: Vec<_> = primes.iter().map(|p| modulus.div_rem_word(p.value()).0).collect();
        let weight = |(p, cofactor): (&Modulus, &Integer)| {
            p.mul(p.inv(cofactor.rem_word(p)).unwrap_or(0), p.reduce(1 << DIGIT_BITS))
        };
        let weights = primes.iter().zip(&columns).map(weight).collect();
        columns.push((-modulus).low_bits(digits * u64::from(DIGIT_BITS)));
        let mut cofactors = vec![0; digits as usize * (count + 1)];
        for (j, column) in columns.iter().enumerate() {
            let words = column.limbs();
            for (k, row) in cofactors.chunks_mut(count + 1).enumerate() {
                row[j] = limbs::bits_at(&words, k as u64 * u64::from(DIGIT_BITS)) & DIGIT_MASK;
            }
        }
        let reciprocal = |p: &Modulus| ((1u128 << (DIGIT_BITS + FRACTION_BITS)) / u128::from(p.value())) as u64;
        Ok(Self { primes: primes.to_vec(), weights, reciprocals: primes.iter().map(reciprocal).collect(), cofactors })
    }
}

pub(super) fn combine(images: &[Vec<u64>], primes: &[Modulus]) -> Result<Vec<Integer>> {
    /// The bases of the first primes, by their count.
    static KNOWN: [OnceLock<Basis>; MAX_PRIMES + 1] = [const { OnceLock::new() }; _];
    let slot = &KNOWN[primes.len()];
    let fresh;
    if slot.get().is_none() && super::primes(0..primes.len())? == primes {
        _ = slot.set(Basis::new(primes)?);
    }
    let basis = match slot.get() {
        Some(known) if known.primes == primes => known,
        _ => {
            fresh = Basis::new(primes)?;
            &fresh
        }
    };
    let mut values = vec![Integer::ZERO; images.first().map_or(0, Vec::len)];
    let large = values.len() > SHARE && values.len() * primes.len() >= PARALLEL_WORDS;
    let job = |(share, out)| limits::poll().map(|()| lanes::run(Combine { basis, images, start: share * SHARE, out }));
    parallel::map(large, values.chunks_mut(SHARE).enumerate(), job).into_iter().collect::<Result<()>>()?;
    Ok(values)
}

struct Combine<'a> {
    basis: &'a Basis,
    images: &'a [Vec<u64>],
    start: usize,
    out: &'a mut [Integer],
}

impl Kernel for Combine<'_> {
    #[inline(always)]
    fn run(self, lanes: impl Lanes) {
        const ZERO: Row = [0; WIDTH];
        let Basis { primes, weights, reciprocals, cofactors } = self.basis;
        let bits = cofactors.len() / (primes.len() + 1) * DIGIT_BITS as usize;
        let (mut terms, mut words) = (vec![ZERO; primes.len() + 1], vec![ZERO; bits / 64 + 2]);
        let mut magnitude = vec![0; bits.div_ceil(64)];
        for (block, out) in self.out.chunks_mut(WIDTH).enumerate() {
            let mut quotient = [1 << (FRACTION_BITS - 1); WIDTH];
            for (j, (p, image)) in primes.iter().zip(self.images).enumerate() {
                let (p, image) = (p.value(), &image[self.start + block * WIDTH..]);
                let residues = image.first_chunk().copied().unwrap_or_else(|| row(|i| *image.get(i).unwrap_or(&0)));
                let (low, high) =
                    (lanes.add_low(ZERO, &residues, weights[j]), lanes.add_high(ZERO, &residues, weights[j]));
                terms[j] = below(montgomery(lanes, &low, &high, p, inverse_mod_radix(p)), p);
                quotient = lanes.add_high(quotient, &terms[j], reciprocals[j]);
            }
            terms[primes.len()] = row(|i| quotient[i] >> FRACTION_BITS);
            let (mut carry, mut digit) = (ZERO, ZERO);
            words.fill(ZERO);
            for (k, factors) in cofactors.chunks(terms.len()).enumerate() {
                let (low, high) = lanes.dot(&terms, factors);
                digit = row(|i| (low[i] + carry[i]) & DIGIT_MASK);
                carry = row(|i| ((low[i] + carry[i]) >> DIGIT_BITS) + high[i]);
                let (index, shift) = (k * DIGIT_BITS as usize / 64, k * DIGIT_BITS as usize % 64);
                words[index] = row(|i| words[index][i] | digit[i] << shift);
                words[index + 1] = row(|i| digit[i] >> 1 >> (63 - shift));
            }
            for (lane, value) in out.iter_mut().enumerate() {
                magnitude.iter_mut().zip(&words).for_each(|(limb, row)| *limb = row[lane]);
                value.replace_zero(from_twos_complement(&mut magnitude, bits, digit[lane] >> (DIGIT_BITS - 1) == 1));
            }
        }
    }
}
