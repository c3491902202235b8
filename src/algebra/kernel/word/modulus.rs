//! Residues modulo a word, by Möller and Granlund's division with a precomputed reciprocal.

use std::hint::select_unpredictable;

use super::wide_mul;

/// Up to this many products are cheaper to keep small than to reduce from three words.
const FEW_PAIRS: usize = 4;

/// A modulus 1 <= m < 2^64. Operands are residues in `0..m` unless a method says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus {
    value: u64,
    /// floor((2^128 - 1) / (value << shift)) - 2^64.
    reciprocal: u64,
    /// floor((2^64 - 1) / value).
    word_reciprocal: u64,
    shift: u32,
}

/// A residue prepared for many multiplications, after Shoup.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Factor {
    pub(crate) value: u64,
    /// floor(value * 2^64 / m).
    pub(crate) quotient: u64,
}

impl Modulus {
    /// The caller has refused zero.
    pub(crate) const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        let reciprocal = (u128::MAX / (value << shift) as u128) as u64;
        Self { value, reciprocal, word_reciprocal: u64::MAX / value, shift }
    }

    #[inline(always)]
    pub(crate) const fn value(&self) -> u64 {
        self.value
    }

    /// floor((2^64 - 1) / m).
    #[inline(always)]
    pub(crate) const fn word_reciprocal(&self) -> u64 {
        self.word_reciprocal
    }

    /// The bit length of the modulus.
    #[inline(always)]
    pub(crate) const fn bits(&self) -> u32 {
        64 - self.shift
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value - b)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.value), difference)
    }

    #[inline(always)]
    pub(crate) fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        if self.shift >= 32 {
            return self.reduce(a * b);
        }
        self.div_rem_shifted(wide_mul(a << self.shift, b)).1 >> self.shift
    }

    /// Divides by the normalised modulus, which must exceed the high word of `n`.
    #[inline(always)]
    pub(crate) fn div_rem_shifted(&self, n: u128) -> (u64, u64) {
        let divisor = self.value << self.shift;
        let estimate = wide_mul(self.reciprocal, (n >> 64) as u64).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = rest > estimate as u64;
        let quotient = quotient.wrapping_sub(u64::from(over));
        let rest = select_unpredictable(over, rest.wrapping_add(divisor), rest);
        if rest >= divisor {
            std::hint::cold_path();
            return (quotient + 1, rest - divisor);
        }
        (quotient, rest)
    }

    /// The residue of any word.
    #[inline(always)]
    pub(crate) fn reduce(&self, a: u64) -> u64 {
        let rest = a - (wide_mul(a, self.word_reciprocal) >> 64) as u64 * self.value;
        rest.min(rest.wrapping_sub(self.value))
    }

    /// The residue of any signed word.
    #[inline(always)]
    pub(crate) fn reduce_i64(&self, a: i64) -> u64 {
        let residue = self.reduce(a.unsigned_abs());
        if a < 0 { self.neg(residue) } else { residue }
    }

    /// The residue of `high * 2^64 + low`, where `high` is a residue.
    #[inline(always)]
    pub(crate) fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.div_rem_shifted((u128::from(high) << 64 | u128::from(low)) << (self.shift & 63)).1 >> self.shift
    }

    /// The residue of any double word.
    #[inline(always)]
    pub(crate) fn reduce_u128(&self, a: u128) -> u64 {
        let high = (a >> 64) as u64;
        self.reduce_pair(if high < self.value { high } else { self.reduce(high) }, a as u64)
    }

    /// The residue of `high * 2^128 + low`.
    #[inline(always)]
    pub(crate) fn reduce_triple(&self, high: u64, low: u128) -> u64 {
        self.reduce_pair(self.reduce_u128(u128::from(high) << 64 | low >> 64), low as u64)
    }

    pub(crate) fn pow(&self, base: u64, mut exponent: u64) -> u64 {
        let (mut power, mut square) = (self.reduce(1), base);
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, square);
            }
            square = self.mul(square, square);
            exponent >>= 1;
        }
        power
    }

    /// The inverse, if `a` is a unit.
    pub(crate) fn inv(&self, a: u64) -> Option<u64> {
        // The cofactors alternate in sign, so their sizes fit in words.
        let (mut r, mut next_r, mut s, mut next_s, mut negative) = (self.value, a, 0, 1, true);
        while next_r != 0 {
            (r, next_r, s, next_s) = (next_r, r % next_r, next_s, s + r / next_r * next_s);
            negative = !negative;
        }
        (r == 1).then(|| if negative { self.neg(s) } else { s })
    }

    /// Prepares a residue for [`mul_by`](Self::mul_by).
    #[inline]
    pub(crate) fn factor(&self, value: u64) -> Factor {
        Factor { value, quotient: self.div_rem_shifted(u128::from(value << self.shift) << 64).0 }
    }

    /// The product of any word and a prepared residue.
    #[inline(always)]
    pub(crate) fn mul_by(&self, a: u64, factor: Factor) -> u64 {
        let quotient = (wide_mul(a, factor.quotient) >> 64) as u64;
        if self.shift == 0 {
            let rest = wide_mul(a, factor.value) - wide_mul(quotient, self.value);
            let over = rest >= u128::from(self.value);
            return select_unpredictable(over, (rest as u64).wrapping_sub(self.value), rest as u64);
        }
        let rest = a.wrapping_mul(factor.value).wrapping_sub(quotient.wrapping_mul(self.value));
        rest.min(rest.wrapping_sub(self.value))
    }

    /// The sum of `a[i] * b[i]` over the shorter length, reduced once.
    #[inline]
    pub(crate) fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.dot_pairs(a.len().min(b.len()), a.iter().copied().zip(b.iter().copied()))
    }

    /// Like [`dot`](Self::dot), with `b` read from its end.
    #[inline]
    pub(crate) fn dot_reversed(&self, a: &[u64], b: &[u64]) -> u64 {
        let count = a.len().min(b.len());
        self.dot_pairs(count, a[..count].iter().copied().zip(b[b.len() - count..].iter().rev().copied()))
    }

    /// The sum modulo m·2^64 of two numbers below that. It needs one reduction, where three words need two.
    #[inline(always)]
    pub(crate) fn add_bounded(&self, a: u128, b: u128) -> u128 {
        let bound = u128::from(self.value) << 64;
        let (less, under) = b.overflowing_sub(bound - a);
        select_unpredictable(under, less.wrapping_add(bound), less)
    }

    /// The sum of the products of at most `count` pairs, reduced once.
    #[inline(always)]
    pub(crate) fn dot_pairs(&self, count: usize, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let sum_bits = 2 * self.bits() + (usize::BITS - count.leading_zeros());
        if sum_bits <= 64 {
            return self.reduce(pairs.map(|(a, b)| u64::from(a as u32) * u64::from(b as u32)).sum());
        }
        if sum_bits <= 128 {
            let mut sum = 0;
            for (a, b) in pairs {
                sum += wide_mul(a, b);
            }
            return self.reduce_u128(sum);
        }
        if count <= FEW_PAIRS {
            let sum = pairs.fold(0, |sum, (a, b)| self.add_bounded(sum, wide_mul(a, b)));
            return self.reduce_pair((sum >> 64) as u64, sum as u64);
        }
        let (high, low) = pairs.fold((0, 0u128), |(high, low), (a, b)| {
            let (low, carry) = low.overflowing_add(wide_mul(a, b));
            (high + u64::from(carry), low)
        });
        self.reduce_triple(high, low)
    }
}
