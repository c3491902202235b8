//! Modular powers by a sliding window, on Montgomery's product where the modulus is odd.

#[cfg(target_arch = "x86_64")]
use super::ifma::{self, Ifma};
#[cfg(target_arch = "x86_64")]
use super::linear::{add_assign, addmul_word};
use super::linear::{bit_length, bits_at, compare, trailing_zeros, trimmed};
use super::mul::{mul, mul_into};
use super::{Divisor, Limbs, zeros};
use crate::algebra::kernel::montgomery::Montgomery;
use crate::algebra::kernel::word::Modulus;
#[cfg(target_arch = "x86_64")]
use crate::algebra::kernel::word::inverse_mod_radix;
use crate::algebra::{Result, limits};

/// Moduli from this many limbs use IFMA,
#[cfg(target_arch = "x86_64")]
const IFMA_LIMBS: usize = 9;
/// up to this many.
#[cfg(target_arch = "x86_64")]
const MAX_IFMA_LIMBS: usize = 300;
/// The most limbs for Montgomery's product on words.
const MAX_SCALAR_LIMBS: usize = 175;
/// With a shorter exponent, the way into Montgomery's form does not pay.
const MIN_EXPONENT_BITS: u64 = 8;
/// The window widens by one bit for each of these lengths that the exponent passes.
const WINDOW_STEPS: [u64; 6] = [7, 25, 81, 241, 673, 1793];

/// A modular product that also divides by R = 2^`radix_bits`.
pub(super) trait Multiply {
    type Value: Clone;
    fn radix_bits(&self) -> u64 {
        0
    }
    fn load(&self, limbs: &[u64]) -> Self::Value;
    fn store(&self, a: &Self::Value) -> Limbs;
    /// Multiplies by `b`, or squares.
    fn mul(&mut self, a: &mut Self::Value, b: Option<&Self::Value>) -> Result<()>;
}

/// `base^exponent` modulo `modulus`, which has no high zero and is above 1. The exponent is not zero.
pub(crate) fn powmod(base: &[u64], exponent: &[u64], modulus: &[u64]) -> Result<Limbs> {
    if let ([modulus], [exponent], [] | [_]) = (modulus, exponent, base) {
        let modulus = Modulus::new(*modulus);
        return Ok(Limbs::from_slice(&[modulus.pow(modulus.reduce(bits_at(base, 0)), *exponent)]));
    }
    let divisor = Divisor::new(modulus, bit_length(exponent) as usize)?;
    let task = Task { base, exponent, modulus, divisor: &divisor };
    if let bits = trailing_zeros(modulus)
        && bits + 1 == bit_length(modulus)
    {
        return match bits.div_ceil(64) as usize {
            ..=2 => task.run(DoubleWord { bits }),
            len => task.run(LowBits { bits, product: zeros(2 * len) }),
        };
    }
    if modulus[0].is_multiple_of(2) || bit_length(exponent) < MIN_EXPONENT_BITS {
        return task.run(&divisor);
    }
    #[cfg(target_arch = "x86_64")]
    if let (Some(ifma), IFMA_LIMBS..=MAX_IFMA_LIMBS) = (Ifma::detect(), modulus.len()) {
        return task.run(ifma::Montgomery::new(ifma, modulus));
    }
    match modulus.len() {
        1 => task.run(unrolled::<1>(modulus)),
        2 => task.run(unrolled::<2>(modulus)),
        3 => task.run(unrolled::<3>(modulus)),
        4 => task.run(unrolled::<4>(modulus)),
        5 => task.run(unrolled::<5>(modulus)),
        6 => task.run(unrolled::<6>(modulus)),
        7 => task.run(unrolled::<7>(modulus)),
        8 => task.run(unrolled::<8>(modulus)),
        ..=MAX_SCALAR_LIMBS => task.run(Separated {
            arithmetic: Montgomery::new(Limbs::from_slice(modulus)),
            product: zeros(2 * modulus.len()),
        }),
        _ => task.run(&divisor),
    }
}

struct Task<'a> {
    base: &'a [u64],
    exponent: &'a [u64],
    modulus: &'a [u64],
    divisor: &'a Divisor,
}

impl Task<'_> {
    fn run<M: Multiply>(&self, mut ring: M) -> Result<Limbs> {
        let mut scaled = zeros((ring.radix_bits() / 64) as usize);
        scaled.extend_from_slice(&super::linear::shifted_left(self.base, ring.radix_bits() % 64));
        let mut square = ring.load(trimmed(&self.divisor.div_rem(&scaled)?.1));
        let mut remaining = bit_length(self.exponent);
        let fitting = (limits::memory_budget() / 8 / (8 * self.modulus.len() as u64)).max(1).ilog2();
        let width = 1 + WINDOW_STEPS.iter().take(fitting as usize).filter(|&&bits| remaining > bits).count() as u64;
        let mut odd_powers = vec![square.clone(); 1 << (width - 1)];
        if width > 1 {
            ring.mul(&mut square, None)?;
        }
        for i in 1..odd_powers.len() {
            let mut next = odd_powers[i - 1].clone();
            ring.mul(&mut next, Some(&square))?;
            odd_powers[i] = next;
        }
        let (mut power, mut started) = (square, false);
        while remaining > 0 {
            limits::poll()?;
            let span = if bits_at(self.exponent, remaining - 1) & 1 == 0 { 1 } else { width.min(remaining) };
            let window = bits_at(self.exponent, remaining - span) & ((1 << span) - 1);
            let zeros = u64::from(window.trailing_zeros() % 64);
            let factor = &odd_powers[(window >> zeros >> 1) as usize];
            remaining -= span - zeros;
            if !std::mem::replace(&mut started, true) {
                power.clone_from(factor);
                continue;
            }
            (zeros..span).try_for_each(|_| ring.mul(&mut power, None))?;
            if window != 0 {
                ring.mul(&mut power, Some(factor))?;
            }
        }
        if ring.radix_bits() > 0 {
            let one = ring.load(&[1]);
            ring.mul(&mut power, Some(&one))?;
        }
        let power = ring.store(&power);
        Ok(if compare(&power, self.modulus).is_eq() { Limbs::new() } else { power })
    }
}

/// The plain product, with R = 1.
impl Multiply for &Divisor {
    type Value = Limbs;

    fn load(&self, limbs: &[u64]) -> Limbs {
        Limbs::from_slice(limbs)
    }

    fn store(&self, a: &Limbs) -> Limbs {
        a.clone()
    }

    fn mul(&mut self, a: &mut Limbs, b: Option<&Limbs>) -> Result<()> {
        *a = self.div_rem(&mul(trimmed(a), trimmed(b.unwrap_or(a)))?)?.1;
        Ok(())
    }
}

/// The product modulo 2^`bits`, for up to two limbs.
struct DoubleWord {
    bits: u64,
}

impl Multiply for DoubleWord {
    type Value = u128;

    fn load(&self, limbs: &[u64]) -> u128 {
        u128::from(bits_at(limbs, 64)) << 64 | u128::from(bits_at(limbs, 0))
    }

    fn store(&self, a: &u128) -> Limbs {
        let low = a & u128::MAX >> (128 - self.bits);
        Limbs::from_slice(&[low as u64, (low >> 64) as u64])
    }

    fn mul(&mut self, a: &mut u128, b: Option<&u128>) -> Result<()> {
        *a = a.wrapping_mul(*b.unwrap_or(a));
        Ok(())
    }
}

/// The same for any number of limbs.
struct LowBits {
    bits: u64,
    product: Limbs,
}

impl Multiply for LowBits {
    type Value = Limbs;

    fn load(&self, limbs: &[u64]) -> Limbs {
        padded(limbs, self.product.len() / 2)
    }

    fn store(&self, a: &Limbs) -> Limbs {
        let mut low = a.clone();
        low[a.len() - 1] &= u64::MAX >> (self.bits.wrapping_neg() % 64);
        low
    }

    fn mul(&mut self, a: &mut Limbs, b: Option<&Limbs>) -> Result<()> {
        mul_into(&mut self.product, a, b.unwrap_or(a))?;
        a.copy_from_slice(&self.product[..self.product.len() / 2]);
        Ok(())
    }
}

fn padded(limbs: &[u64], len: usize) -> Limbs {
    let mut value = zeros(len);
    value[..limbs.len()].copy_from_slice(limbs);
    value
}

/// Montgomery's product for a modulus of exactly N limbs, all in registers.
impl<const N: usize> Multiply for Montgomery<[u64; N]> {
    type Value = [u64; N];

    fn radix_bits(&self) -> u64 {
        64 * N as u64
    }

    fn load(&self, limbs: &[u64]) -> [u64; N] {
        self.padded(limbs)
    }

    fn store(&self, a: &[u64; N]) -> Limbs {
        Limbs::from_slice(a)
    }

    fn mul(&mut self, a: &mut [u64; N], b: Option<&[u64; N]>) -> Result<()> {
        *a = Montgomery::mul(self, a, b.unwrap_or(a));
        Ok(())
    }
}

fn unrolled<const N: usize>(modulus: &[u64]) -> Montgomery<[u64; N]> {
    Montgomery::new(std::array::from_fn(|i| modulus[i]))
}

/// The same for a longer modulus: a plain product, and then its reduction.
struct Separated {
    arithmetic: Montgomery<Limbs>,
    product: Limbs,
}

impl Multiply for Separated {
    type Value = Limbs;

    fn radix_bits(&self) -> u64 {
        64 * self.arithmetic.limbs().len() as u64
    }

    fn load(&self, limbs: &[u64]) -> Limbs {
        self.arithmetic.padded(limbs)
    }

    fn store(&self, a: &Limbs) -> Limbs {
        a.clone()
    }

    fn mul(&mut self, a: &mut Limbs, b: Option<&Limbs>) -> Result<()> {
        mul_into(&mut self.product, a, b.unwrap_or(a))?;
        self.arithmetic.reduce_product(&mut self.product, a);
        Ok(())
    }
}

/// The first `len` limbs of -1/m, for odd m.
#[cfg(target_arch = "x86_64")]
pub(super) fn negated_inverse(modulus: &[u64], len: usize) -> Limbs {
    let (mut sum, inverse) = (zeros(len), inverse_mod_radix(modulus[0]).wrapping_neg());
    sum[0] = 1;
    for i in 0..len {
        let (multiple, row) = (sum[i].wrapping_mul(inverse), &modulus[..modulus.len().min(len - i)]);
        let carry = addmul_word(&mut sum[i..], row, multiple);
        if i + row.len() < len {
            add_assign(&mut sum[i + row.len()..], &[carry]);
        }
        sum[i] = multiple;
    }
    sum
}
