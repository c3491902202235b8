//! Factorials, binomial coefficients and Fibonacci numbers.

use super::for_each_word_prime;
use crate::algebra::integer::{Integer, reserve_product};
use crate::algebra::kernel::limbs;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Error, Result, limits};

/// Below this many factors, a plain product beats one over primes.
const FEW_FACTORS: u64 = 400;
/// A binomial coefficient goes by primes if n is at most this many times k.
const SIEVE_RATIO: u64 = 200;
/// The bits that each Fibonacci number adds: the logarithm of the golden ratio.
const FIBONACCI_BITS: f64 = 0.695;

/// Multiplies words, as many at a time as fit in one.
#[derive(Clone, Default)]
struct WordProduct(Vec<u64>);

impl WordProduct {
    fn push(&mut self, factor: u64) {
        match self.0.last_mut() {
            Some(last) if let Some(product) = last.checked_mul(factor) => *last = product,
            _ => self.0.push(factor),
        }
    }

    fn finish(self) -> Result<Integer> {
        const LEAF_WORDS: usize = 16;
        product(self.0.chunks(LEAF_WORDS).map(|words| {
            let mut value = limbs::zeros(words.len() + 1);
            value[0] = 1;
            for (i, &word) in words.iter().enumerate() {
                value[i + 1] = limbs::mul_word(&mut value[..=i], word, 0);
            }
            Integer::from_limbs(false, &value)
        }))
    }
}

fn product(factors: impl Iterator<Item = Integer>) -> Result<Integer> {
    Ok(fold_balanced(factors, |a, b| a.mul(&b))?.unwrap_or(Integer::ONE))
}

/// The exponent of the prime `p` in n!, by Legendre's formula.
fn factorial_exponent(n: u64, p: u64) -> u64 {
    std::iter::successors(Some(n / p), |&rest| (rest >= p).then(|| rest / p)).sum()
}

/// The product of `p^exponent(p)` over the primes up to `n`, by Horner's rule on the bits of the exponents.
fn from_prime_exponents(n: u64, exponent: impl Fn(u64) -> u64) -> Result<Integer> {
    let mut by_bit = vec![WordProduct::default(); 64];
    for_each_word_prime(3, n + 1, |p| {
        let mut bits = exponent(p);
        while bits != 0 {
            by_bit[bits.trailing_zeros() as usize].push(p);
            bits &= bits - 1;
        }
    })?;
    let odd =
        by_bit.into_iter().rev().try_fold(Integer::ONE, |power, primes| power.square()?.mul(&primes.finish()?))?;
    odd.shl(exponent(2))
}

impl Integer {
    /// n!, for n >= 0.
    pub fn factorial(&self) -> Result<Self> {
        if self.is_negative() {
            return Err(Error::invalid("a negative number has no factorial"));
        }
        reserve_product(self.to_f64() * (self.log2() - 2.0).max(0.0))?;
        let n = self.to_u64().ok_or_else(|| Error::too_large("the factorial is too large"))?;
        if n >= FEW_FACTORS {
            return from_prime_exponents(n, |p| factorial_exponent(n, p));
        }
        let mut factors = WordProduct::default();
        (2..=n).for_each(|factor| factors.push(factor));
        factors.finish()
    }

    /// The coefficient of x^k in (1 + x)^self, for any integers.
    pub fn binomial(&self, k: &Self) -> Result<Self> {
        if k.is_negative() || !self.is_negative() && k > self {
            return Ok(Self::ZERO);
        }
        if self.is_negative() {
            return Ok((k - self - Self::ONE).binomial(k)?.negate_if(!k.is_even()));
        }
        let k = (self - k).min(k.clone());
        if k.is_zero() {
            return Ok(Self::ONE);
        }
        reserve_product(k.to_f64() * (self.log2() - k.log2() + 1.0))?;
        let count = k.to_u64().ok_or_else(|| Error::too_large("the binomial coefficient is too large"))?;
        let falling = match self.to_u64() {
            Some(n) if count >= FEW_FACTORS / 4 && n / SIEVE_RATIO <= count => {
                let exponent =
                    |p| factorial_exponent(n, p) - factorial_exponent(count, p) - factorial_exponent(n - count, p);
                return from_prime_exponents(n, exponent);
            }
            Some(n) => {
                let mut factors = WordProduct::default();
                (n - count + 1..=n).try_for_each(|factor| limits::poll().map(|()| factors.push(factor)))?;
                factors.finish()?
            }
            None => product((0..count).map(|i| self - Self::from(i)))?,
        };
        falling.divexact(&k.factorial()?)
    }

    /// The Fibonacci number with this index, which may be negative. Each doubling of the index takes two squares.
    pub fn fibonacci(&self) -> Result<Self> {
        reserve_product(self.to_f64().abs() * FIBONACCI_BITS)?;
        // F(k - 1) and F(k), where k is the leading bits of the index.
        let (mut before, mut current) = (Self::ONE, Self::ZERO);
        for bit in (0..self.bits()).rev() {
            let (low, high) = (before.square()?, current.square()?);
            let after = high.shl(2)? - &low + Self::new(if self.bit(bit + 1) { -2 } else { 2 });
            before = low + high;
            current = &after - &before;
            if self.bit(bit) {
                (before, current) = (current, after);
            }
        }
        Ok(current.negate_if(self.is_negative() && self.is_even()))
    }
}
