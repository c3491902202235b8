//! Sums of products of coefficients, held in the cheapest form that cannot overflow.

use std::marker::PhantomData;

use smallvec::SmallVec;

use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::{Result, Ring, limits};

/// A way to sum products of coefficients.
pub(in crate::algebra::mpoly) trait Accumulator: Sync {
    type Elem: Clone + Send + Sync;
    /// A coefficient prepared for many products.
    type Factor: Sync;
    /// The default is the empty sum.
    type Sum: Clone + Default;

    /// Nanoseconds for one product, roughly.
    fn cost(&self) -> f64;
    /// Whether a left factor is small enough.
    fn admits(&self, _c: &Self::Elem) -> bool {
        true
    }
    fn factor(&self, c: &Self::Elem) -> Self::Factor;
    /// Starts an empty sum at `c`, which is no larger than a product.
    fn load(&self, sum: &mut Self::Sum, c: &Self::Elem);
    fn addmul(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor) -> Result<()>;
    /// Empties the sum and gives its value, unless that is zero.
    fn take(&self, sum: &mut Self::Sum) -> Option<Self::Elem>;
}

/// An algorithm that is generic over the accumulator.
pub(in crate::algebra::mpoly) trait Job<E> {
    type Output;
    fn run<A: Accumulator<Elem = E>>(self, accumulator: &A) -> Result<Self::Output>;
}

/// The bit lengths of the factors, and of the number of products in a sum.
#[derive(Clone, Copy)]
pub(in crate::algebra::mpoly) struct Sizes {
    pub left: u64,
    pub right: u64,
    pub count: u64,
}

impl Sizes {
    pub fn new(left: u64, right: u64, count: usize) -> Self {
        Self { left, right, count: u64::from(usize::BITS - count.leading_zeros()) }
    }

    pub fn sum_bits(self) -> u64 {
        self.left + self.right + self.count
    }
}

/// The ring's own operations, with the nanoseconds that a product takes beyond the call.
pub(in crate::algebra::mpoly) struct Plain<'a, R>(pub &'a R, pub f64);

impl<R: Ring> Accumulator for Plain<'_, R> {
    type Elem = R::Elem;
    type Factor = R::Elem;
    type Sum = Option<R::Elem>;

    fn cost(&self) -> f64 {
        100.0 + self.1
    }

    fn factor(&self, c: &R::Elem) -> R::Elem {
        c.clone()
    }

    fn load(&self, sum: &mut Self::Sum, c: &R::Elem) {
        *sum = Some(c.clone());
    }

    fn addmul(&self, sum: &mut Self::Sum, a: &R::Elem, b: &R::Elem) -> Result<()> {
        limits::poll()?;
        match sum {
            Some(sum) => self.0.addmul(sum, a, b),
            None => self.0.mul(a, b).map(|product| *sum = Some(product)),
        }
    }

    fn take(&self, sum: &mut Self::Sum) -> Option<R::Elem> {
        sum.take().filter(|value| !self.0.is_zero(value))
    }
}

/// A signed sum of products of signed words.
pub(in crate::algebra::mpoly) trait WordSum: Copy + Default + PartialEq + Sync {
    /// The bit length of the largest absolute value.
    const BITS: u64;
    const COST: f64;
    fn new(value: i128) -> Self;
    fn addmul(&mut self, a: i64, b: i64);
    fn integer(self) -> Integer;
    fn residue(self, modulus: &Modulus) -> u64;
}

impl WordSum for i64 {
    const BITS: u64 = 63;
    const COST: f64 = 0.6;

    fn new(value: i128) -> Self {
        value as i64
    }

    #[inline(always)]
    fn addmul(&mut self, a: i64, b: i64) {
        *self += a * b;
    }

    fn integer(self) -> Integer {
        Integer::new(self)
    }

    fn residue(self, modulus: &Modulus) -> u64 {
        modulus.reduce_i64(self)
    }
}

impl WordSum for i128 {
    const BITS: u64 = 127;
    const COST: f64 = 0.9;

    fn new(value: i128) -> Self {
        value
    }

    #[inline(always)]
    fn addmul(&mut self, a: i64, b: i64) {
        *self += i128::from(a) * i128::from(b);
    }

    fn integer(self) -> Integer {
        Integer::from(self)
    }

    fn residue(self, modulus: &Modulus) -> u64 {
        let residue = modulus.reduce_u128(self.unsigned_abs());
        if self < 0 { modulus.neg(residue) } else { residue }
    }
}

/// Three words in two's complement, lowest first.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::algebra::mpoly) struct Triple([u64; 3]);

impl Triple {
    fn sign_and_magnitude(self) -> (bool, u64, u128) {
        let (high, low) = (self.0[2], u128::from(self.0[1]) << 64 | u128::from(self.0[0]));
        if high >> 63 == 0 { (false, high, low) } else { (true, !high + u64::from(low == 0), low.wrapping_neg()) }
    }
}

impl WordSum for Triple {
    const BITS: u64 = 191;
    const COST: f64 = 1.3;

    #[inline(always)]
    fn new(value: i128) -> Self {
        Self([value as u64, (value >> 64) as u64, (value >> 127) as u64])
    }

    #[inline(always)]
    fn addmul(&mut self, a: i64, b: i64) {
        let product = i128::from(a) * i128::from(b);
        let (low, carry) = (u128::from(self.0[1]) << 64 | u128::from(self.0[0])).overflowing_add(product as u128);
        let high = self.0[2].wrapping_add((product >> 127) as u64).wrapping_add(u64::from(carry));
        self.0 = [low as u64, (low >> 64) as u64, high];
    }

    fn integer(self) -> Integer {
        let (negative, high, low) = self.sign_and_magnitude();
        Integer::from_limbs(negative, &[low as u64, (low >> 64) as u64, high])
    }

    fn residue(self, modulus: &Modulus) -> u64 {
        let (negative, high, low) = self.sign_and_magnitude();
        let residue = modulus.reduce_triple(high, low);
        if negative { modulus.neg(residue) } else { residue }
    }
}

/// Integers below 2^63.
pub(in crate::algebra::mpoly) struct WordIntegers<S> {
    left_bits: u64,
    sum: PhantomData<S>,
}

impl<S: WordSum> WordIntegers<S> {
    /// The accumulator, if it is wide enough.
    pub fn new(sizes: Sizes) -> Option<Self> {
        let left_bits = S::BITS.saturating_sub(sizes.right + sizes.count).min(63);
        (sizes.left <= left_bits && sizes.right <= 63 && sizes.sum_bits() <= S::BITS)
            .then_some(Self { left_bits, sum: PhantomData })
    }
}

impl<S: WordSum> Accumulator for WordIntegers<S> {
    type Elem = Integer;
    type Factor = i64;
    type Sum = S;

    fn cost(&self) -> f64 {
        S::COST
    }

    fn admits(&self, c: &Integer) -> bool {
        c.bits() <= self.left_bits
    }

    fn factor(&self, c: &Integer) -> i64 {
        c.to_i64().unwrap_or(0)
    }

    fn load(&self, sum: &mut S, c: &Integer) {
        *sum = S::new(c.to_i128().unwrap_or(0));
    }

    #[inline(always)]
    fn addmul(&self, sum: &mut S, a: &i64, b: &i64) -> Result<()> {
        sum.addmul(*a, *b);
        Ok(())
    }

    #[inline(always)]
    fn take(&self, sum: &mut S) -> Option<Integer> {
        (*sum != S::default()).then(|| std::mem::take(sum).integer())
    }
}

/// Residues modulo a word, lifted to the range around zero and reduced once for each sum.
pub(in crate::algebra::mpoly) struct LiftedResidues<S>(pub Modulus, pub PhantomData<S>);

impl<S: WordSum> Accumulator for LiftedResidues<S> {
    type Elem = u64;
    type Factor = i64;
    type Sum = S;

    fn cost(&self) -> f64 {
        S::COST
    }

    fn factor(&self, &c: &u64) -> i64 {
        (if c > self.0.value() / 2 { c.wrapping_sub(self.0.value()) } else { c }) as i64
    }

    fn load(&self, sum: &mut S, c: &u64) {
        *sum = S::new(self.factor(c).into());
    }

    #[inline(always)]
    fn addmul(&self, sum: &mut S, a: &i64, b: &i64) -> Result<()> {
        sum.addmul(*a, *b);
        Ok(())
    }

    #[inline(always)]
    fn take(&self, sum: &mut S) -> Option<u64> {
        (*sum != S::default()).then(|| std::mem::take(sum).residue(&self.0)).filter(|&residue| residue != 0)
    }
}

/// Integers of a few limbs, multiplied by the school method straight into the sum.
pub(in crate::algebra::mpoly) struct LimbIntegers {
    sizes: Sizes,
    /// The limbs of a sum.
    width: usize,
}

impl LimbIntegers {
    /// With both factors longer than this, `Integer` has the better product.
    const LARGEST_BITS: u64 = 24 * 64;

    pub fn new(sizes: Sizes) -> Option<Self> {
        let sizes = Sizes { left: sizes.left.next_multiple_of(64), ..sizes };
        let width = (sizes.left / 64 + sizes.right.div_ceil(64) + 1) as usize;
        // Every sum has the full width, so one huge coefficient must not set it.
        let fits = sizes.left.min(sizes.right) <= Self::LARGEST_BITS && sizes.sum_bits() <= 8 * Self::LARGEST_BITS;
        fits.then_some(Self { sizes, width })
    }
}

/// The positive products and the negative ones, apart, so that no borrow runs the whole width.
#[derive(Clone, Default)]
pub(in crate::algebra::mpoly) struct LimbSum {
    halves: Vec<u64>,
    used: bool,
}

impl LimbSum {
    #[inline(always)]
    fn half(&mut self, width: usize, negative: bool) -> &mut [u64] {
        if !self.used {
            self.halves.resize(2 * width, 0);
            self.used = true;
        }
        &mut self.halves[usize::from(negative) * width..][..width]
    }
}

impl Accumulator for LimbIntegers {
    type Elem = Integer;
    type Factor = (bool, SmallVec<[u64; 4]>);
    type Sum = LimbSum;

    fn cost(&self) -> f64 {
        4.0 + 0.6 * (self.sizes.left.div_ceil(64) * self.sizes.right.div_ceil(64)) as f64
    }

    fn admits(&self, c: &Integer) -> bool {
        c.bits() <= self.sizes.left
    }

    fn factor(&self, c: &Integer) -> Self::Factor {
        let mut limbs = SmallVec::from_elem(0, c.limb_count());
        limbs.iter_mut().zip(c.limbs().iter().copied()).for_each(|(slot, limb)| *slot = limb);
        (c.is_negative(), limbs)
    }

    fn load(&self, sum: &mut LimbSum, c: &Integer) {
        sum.half(self.width, c.is_negative())
            .iter_mut()
            .zip(c.limbs().iter().copied())
            .for_each(|(slot, limb)| *slot = limb);
    }

    #[inline(always)]
    fn addmul(&self, sum: &mut LimbSum, a: &Self::Factor, b: &Self::Factor) -> Result<()> {
        let half = sum.half(self.width, a.0 != b.0);
        let (short, long) = if a.1.len() <= b.1.len() { (&a.1[..], &b.1[..]) } else { (&b.1[..], &a.1[..]) };
        for (offset, &limb) in short.iter().enumerate() {
            let (row, above) = half[offset..].split_at_mut(long.len());
            let mut carry = 0;
            for (slot, &other) in row.iter_mut().zip(long) {
                let total = wide_mul(limb, other) + u128::from(*slot) + u128::from(carry);
                (*slot, carry) = (total as u64, (total >> 64) as u64);
            }
            for slot in above {
                let overflowed;
                (*slot, overflowed) = slot.overflowing_add(carry);
                if !overflowed {
                    break;
                }
                carry = 1;
            }
        }
        Ok(())
    }

    fn take(&self, sum: &mut LimbSum) -> Option<Integer> {
        if !std::mem::take(&mut sum.used) {
            return None;
        }
        let (plus, minus) = sum.halves.split_at_mut(self.width);
        let negative = plus.iter().rev().lt(minus.iter().rev());
        let (larger, smaller) = if negative { (minus, plus) } else { (plus, minus) };
        let mut borrow = false;
        for (slot, &limb) in larger.iter_mut().zip(smaller.iter()) {
            (*slot, borrow) = slot.borrowing_sub(limb, borrow);
        }
        let value = Integer::from_limbs(negative, larger);
        sum.halves.clear();
        (!value.is_zero()).then_some(value)
    }
}
