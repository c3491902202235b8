//! The classical product and exact quotient. Each coefficient is summed in limbs, and becomes an integer once.

use std::ops::Range;

use super::content::ExactDivisor;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::poly::mul::diagonal;
use crate::algebra::{Result, limits, parallel};

/// Up to this many limbs in the shorter factor, a product is added row by row.
const ROW_LIMBS: usize = 6;
/// A thread takes this many coefficients at a time.
const SHARE: usize = 16;

/// Integers with their limbs side by side.
#[derive(Default)]
struct Flat {
    limbs: Vec<u64>,
    /// Where each one lies, and whether it is negative.
    terms: Vec<(Range<usize>, bool)>,
}

impl Flat {
    fn new(a: &[Integer]) -> Self {
        let limbs = Vec::with_capacity(a.iter().map(Integer::limb_count).sum());
        let mut flat = Self { limbs, terms: Vec::with_capacity(a.len()) };
        a.iter().for_each(|c| flat.push(c));
        flat
    }

    #[inline]
    fn push(&mut self, c: &Integer) {
        let start = self.limbs.len();
        self.limbs.resize(start + c.limb_count(), 0);
        copy_limbs(&mut self.limbs[start..], c);
        self.terms.push((start..self.limbs.len(), c.is_negative()));
    }

    #[inline]
    fn get(&self, index: usize) -> (&[u64], bool) {
        let (range, negative) = &self.terms[index];
        (&self.limbs[range.clone()], *negative)
    }
}

#[inline]
fn copy_limbs(out: &mut [u64], c: &Integer) {
    c.iter_limbs().enumerate().for_each(|(k, limb)| out[k] = limb);
}

/// A sum of products, with the positive and the negative ones apart.
struct Sum {
    /// Two halves of equal length, which are zero from `used` on.
    limbs: Vec<u64>,
    used: [usize; 2],
}

impl Sum {
    /// For products of at most this many limbs. One more takes the carries of the whole sum.
    fn new(longest: usize) -> Self {
        Self { limbs: vec![0; 2 * (longest + 1)], used: [0; 2] }
    }

    /// Starts the sum.
    #[inline]
    fn set(&mut self, c: &Integer) {
        let (side, half) = (usize::from(c.is_negative()), self.limbs.len() / 2);
        copy_limbs(&mut self.limbs[side * half..], c);
        self.used[side] = c.limb_count() + 1;
    }

    #[inline(always)]
    fn add_product(&mut self, (a, a_sign): (&[u64], bool), (b, b_sign): (&[u64], bool)) -> Result<()> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (side, half) = (usize::from(a_sign != b_sign), self.limbs.len() / 2);
        let sum = &mut self.limbs[side * half..][..half];
        self.used[side] = self.used[side].max(long.len() + short.len() + 1);
        if short.len() > ROW_LIMBS {
            limbs::add_assign(sum, &limbs::mul(long, short)?);
            return Ok(());
        }
        for (row, &factor) in short.iter().enumerate() {
            let (mut carry, mut place) = (limbs::addmul_word(&mut sum[row..], long, factor), row + long.len());
            while carry != 0 {
                let (limb, over) = sum[place].overflowing_add(carry);
                (sum[place], carry, place) = (limb, over.into(), place + 1);
            }
        }
        Ok(())
    }

    /// The value. The sum starts again at zero.
    #[inline]
    fn take(&mut self) -> Integer {
        let half = self.limbs.len() / 2;
        let (plus, minus) = self.limbs.split_at_mut(half);
        let (plus, minus) = (&mut plus[..self.used[0]], &mut minus[..self.used[1]]);
        let negative = limbs::compare(plus, minus).is_lt();
        let (larger, smaller) = if negative { (minus, plus) } else { (plus, minus) };
        limbs::sub_assign(larger, limbs::trimmed(smaller));
        let value = Integer::from_limbs(negative, larger);
        larger.fill(0);
        smaller.fill(0);
        self.used = [0; 2];
        value
    }
}

fn longest(a: &[Integer]) -> usize {
    a.iter().map(Integer::limb_count).max().unwrap_or(0)
}

/// The indices of the terms that are not zero.
fn support(a: &[Integer]) -> Vec<usize> {
    (0..a.len()).filter(|&i| !a[i].is_zero()).collect()
}

/// The zeros of `sparser` cost nothing.
pub(super) fn mul(sparser: &[Integer], other: &[Integer], wanted: Range<usize>, large: bool) -> Result<Vec<Integer>> {
    let (support, a, b) = (support(sparser), Flat::new(sparser), Flat::new(other));
    let (mut result, width) = (vec![Integer::ZERO; wanted.len()], longest(sparser) + longest(other));
    let share = SHARE.min(wanted.len().div_ceil(4));
    let job = |(index, out): (usize, &mut [Integer])| {
        let mut sum = Sum::new(width);
        for (k, out) in (wanted.start + index * share..).zip(out) {
            let reach = diagonal(sparser.len(), other.len(), k);
            for &i in support[support.partition_point(|&i| i < reach.start)..].iter().take_while(|&&i| i < reach.end) {
                limits::poll()?;
                sum.add_product(a.get(i), b.get(k - i))?;
            }
            *out = sum.take();
        }
        Ok(())
    };
    if large {
        parallel::map(true, result.chunks_mut(share).enumerate(), job).into_iter().collect::<Result<()>>()?;
    } else {
        job((0, &mut result))?;
    }
    Ok(result)
}

/// The coefficients, if all are words.
#[inline]
pub(super) fn words(a: &[Integer]) -> Option<Vec<i64>> {
    word_bits(a).map(|_| a.iter().map(word).collect())
}

/// The most bits in a coefficient, if all are words.
#[inline]
pub(super) fn word_bits(a: &[Integer]) -> Option<u32> {
    a.iter().try_fold(0, |all, c| Some(all | c.to_i64()?.unsigned_abs())).map(|all| u64::BITS - all.leading_zeros())
}

/// A coefficient that is known to be a word.
#[inline(always)]
pub(super) fn word(c: &Integer) -> i64 {
    c.to_i64().unwrap_or(0)
}

/// For words whose sums fit in two words.
#[inline]
pub(super) fn mul_words(a: &[Integer], b: &[Integer], wanted: Range<usize>) -> Result<Vec<Integer>> {
    let mut result = Vec::with_capacity(wanted.len());
    for k in wanted {
        limits::poll()?;
        let reach = diagonal(a.len(), b.len(), k);
        let pairs = a[reach.clone()].iter().zip(b[k + 1 - reach.end..=k - reach.start].iter().rev());
        result.push(pairs.map(|(x, y)| i128::from(word(x)) * i128::from(word(y))).sum::<i128>().into());
    }
    Ok(result)
}

/// Exact division within words. The outer `None` means that a value outgrew them.
pub(super) fn quotient_words(mut terms: Vec<i64>, b: &[i64]) -> Result<Option<Option<Vec<Integer>>>> {
    let degree = b.len() - 1;
    let count = terms.len() - degree;
    for k in (0..terms.len()).rev() {
        limits::poll()?;
        let mut rest = i128::from(terms[k]);
        for i in k.saturating_sub(degree - 1)..count.min(k + 1) {
            let product = i128::from(terms[degree + i]) * i128::from(b[k - i]);
            let Some(less) = rest.checked_sub(product) else { return Ok(None) };
            rest = less;
        }
        let Some(rest) = i64::try_from(rest).ok().filter(|&rest| rest != i64::MIN) else { return Ok(None) };
        let (term, left) = match b[degree] {
            _ if k < degree => (0, rest),
            1 => (rest, 0),
            lead => (rest / lead, rest % lead),
        };
        if left != 0 {
            return Ok(Some(None));
        }
        terms[k] = term;
    }
    Ok(Some(Some(terms[degree..].iter().map(|&c| Integer::new(c)).collect())))
}

/// The exact quotient by a b that is not constant, unless a coefficient would have more than `bits` bits.
pub(super) fn quotient(a: &[Integer], b: &[Integer], bits: u64) -> Result<Option<Vec<Integer>>> {
    let (degree, lead) = (b.len() - 1, &b[b.len() - 1]);
    let (count, support, divisor) = (a.len() - degree, support(&b[..degree]), Flat::new(b));
    let width = (bits as usize).div_ceil(64).max(longest(a)) + longest(b);
    let mut by_lead = ExactDivisor::new(lead)?;
    // The terms of the quotient come highest first.
    let (mut found, mut flat, mut sum) = (Vec::with_capacity(count), Flat::default(), Sum::new(width));
    for k in (0..a.len()).rev() {
        sum.set(&a[k]);
        let first = support.partition_point(|&j| j + count <= k);
        for &j in support[first..].iter().take_while(|&&j| j <= k) {
            limits::poll()?;
            let (limbs, negative) = divisor.get(j);
            sum.add_product(flat.get(count - 1 - (k - j)), (limbs, !negative))?;
        }
        let rest = sum.take();
        if k < degree {
            if !rest.is_zero() {
                return Ok(None);
            }
            continue;
        }
        let term = if lead.is_one() { Some(rest) } else { by_lead.divide(&rest)? };
        let Some(term) = term.filter(|term| term.bits() <= bits) else { return Ok(None) };
        flat.push(&term);
        found.push(term);
    }
    found.reverse();
    Ok(Some(found))
}
