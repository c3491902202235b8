//! Products.

#![allow(unsafe_code, reason = "limbs are written in place")]

use std::mem::MaybeUninit;

use super::block::Owned;
use super::{Big, Integer, Small};
use crate::algebra::kernel::limbs;
use crate::algebra::kernel::word::wide_mul;
use crate::algebra::{Result, limits};

/// A product with up to this many limbs is formed on the stack before it is added.
const STACK_LIMBS: usize = 24;

/// Fails if a product with about this many bits cannot be computed: its transforms take several times its size.
pub(crate) fn reserve_product(bits: f64) -> Result<()> {
    const WORKING_COPIES: f64 = 4.0;
    limits::reserve(WORKING_COPIES * bits / 8.0)
}

impl Integer {
    /// The product.
    #[inline]
    pub fn mul(&self, other: &Self) -> Result<Self> {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) if let Some(c) = a.checked_mul(*b) => Ok(Self::new(c)),
            _ => self.mul_big(other),
        }
    }

    #[inline(never)]
    fn mul_big(&self, other: &Self) -> Result<Self> {
        let mut product = Self::ZERO;
        product.set_product(self, other).map(|()| product)
    }

    /// Becomes `a * b`, in its own memory if that serves. A failure leaves it as it was.
    #[inline(always)]
    pub(crate) fn set_product(&mut self, a: &Self, b: &Self) -> Result<()> {
        let (a, b) = match (&a.0, &b.0) {
            (Small(a), Small(b)) => (a, b),
            (Big(a), Big(b)) => return self.set_limb_product(a.is_negative() != b.is_negative(), a.limbs(), b.limbs()),
            (Small(word), _) => return self.set_multiple(b, *word),
            (_, Small(word)) => return self.set_multiple(a, *word),
        };
        let product = wide_mul(a.unsigned_abs(), b.unsigned_abs());
        let words = [product as u64, (product >> 64) as u64];
        // SAFETY: both words are written.
        unsafe { self.overwrite((a ^ b) < 0, 2, |out| _ = out.write_copy_of_slice(&words)) };
        Ok(())
    }

    #[inline(never)]
    fn set_multiple(&mut self, a: &Self, word: i64) -> Result<()> {
        match word {
            0 => *self = Self::ZERO,
            1 => *self = a.clone(),
            _ => return self.set_limb_product(a.is_negative() != (word < 0), &a.limbs(), &[word.unsigned_abs()]),
        }
        Ok(())
    }

    /// Neither factor is zero.
    #[inline(never)]
    fn set_limb_product(&mut self, negative: bool, a: &[u64], b: &[u64]) -> Result<()> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if !limbs::is_basecase(long.len(), short.len()) {
            return self.set_long_product(negative, long, short);
        }
        // SAFETY: the product sets all words.
        unsafe {
            self.overwrite(
                negative,
                a.len() + b.len(),
                #[inline(always)]
                |out| limbs::mul_basecase(out, long, short),
            )
        };
        Ok(())
    }

    #[inline(never)]
    fn set_long_product(&mut self, negative: bool, a: &[u64], b: &[u64]) -> Result<()> {
        if a.len().max(b.len()) >= limbs::ntt_limbs() {
            *self = Self::take_limbs(negative, limbs::mul(a, b)?);
            return Ok(());
        }
        // SAFETY: all words are set before they are used as limbs.
        unsafe {
            self.overwrite(negative, a.len() + b.len(), |out| {
                out.fill(MaybeUninit::new(0));
                limbs::mul_short_into(out.assume_init_mut(), a, b);
            });
        }
        Ok(())
    }

    /// The square.
    #[inline]
    pub fn square(&self) -> Result<Self> {
        self.mul(self)
    }

    /// Multiplies in place.
    #[inline]
    pub fn mul_assign(&mut self, other: &Self) -> Result<()> {
        let scale = |a: &mut Owned<'_>, word: i64| {
            match limbs::mul_word(a.limbs(), word.unsigned_abs(), 0) {
                0 => {}
                high => a.extend(&[high]),
            }
            a.is_negative() != (word < 0)
        };
        if !other.to_i64().is_some_and(|word| self.update(|a| scale(a, word))) {
            *self = self.mul(other)?;
        }
        Ok(())
    }

    /// Adds `a * b` in place.
    #[inline]
    pub fn addmul(&mut self, a: &Self, b: &Self) -> Result<()> {
        self.add_product(a, b, false)
    }

    /// Subtracts `a * b` in place.
    #[inline]
    pub fn submul(&mut self, a: &Self, b: &Self) -> Result<()> {
        self.add_product(a, b, true)
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self, subtract: bool) -> Result<()> {
        let (Small(sum), Small(x), Small(y)) = (&self.0, &a.0, &b.0) else {
            return self.add_big_product(a, b, subtract);
        };
        let (sum, product) = (i128::from(*sum), i128::from(*x) * i128::from(*y));
        *self = Self::from(if subtract { sum - product } else { sum + product });
        Ok(())
    }

    #[inline(never)]
    fn add_big_product(&mut self, a: &Self, b: &Self, subtract: bool) -> Result<()> {
        let negative = (a.is_negative() != b.is_negative()) != subtract;
        let (a, b) = if a.limb_count() >= b.limb_count() { (a, b) } else { (b, a) };
        let (long, short) = (&*a.limbs(), &*b.limbs());
        let len = long.len() + short.len();
        match *short {
            [] => {}
            _ if len <= STACK_LIMBS => {
                let product = &mut [MaybeUninit::uninit(); STACK_LIMBS][..len];
                limbs::mul_basecase(product, long, short);
                // SAFETY: the product has set all words.
                self.add_limbs((negative, limbs::trimmed(unsafe { product.assume_init_ref() })));
            }
            [word] if self.limb_count() >= long.len() && self.update(|sum| add_row(sum, negative, long, word)) => {}
            _ if self.is_zero() => self.set_long_product(negative, long, short)?,
            _ => self.add_limbs((negative, limbs::trimmed(&limbs::mul(long, short)?))),
        }
        Ok(())
    }

    /// The product with a word.
    #[inline]
    pub(crate) fn mul_word(&self, word: u64) -> Self {
        if let Small(a) = self.0 {
            return Self::from_double_word(a < 0, wide_mul(a.unsigned_abs(), word));
        }
        let (mut product, a) = (Self::ZERO, self.limbs());
        // SAFETY: the product sets all words.
        unsafe { product.overwrite(self.is_negative(), a.len() + 1, |out| limbs::mul_basecase(out, &a, &[word])) };
        product
    }
}

/// Adds `row * word`, with this sign, to a sum with at least as many limbs as `row`. Gives the new sign.
fn add_row(sum: &mut Owned<'_>, negative: bool, row: &[u64], word: u64) -> bool {
    if sum.limbs().len() == row.len() {
        sum.extend(&[0]);
    }
    if sum.is_negative() == negative {
        let carry = limbs::addmul_word(sum.limbs(), row, word);
        if limbs::add_assign(&mut sum.limbs()[row.len()..], &[carry]) {
            sum.extend(&[1]);
        }
        return negative;
    }
    let borrow = limbs::submul_word(sum.limbs(), row, word);
    let crossed = limbs::sub_assign(&mut sum.limbs()[row.len()..], &[borrow]);
    if crossed {
        limbs::negate(sum.limbs());
    }
    crossed == negative
}
