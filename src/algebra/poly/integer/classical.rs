//! The classical product and exact quotient. Each coefficient is summed in limbs, and becomes an integer once.

use std::ops::Range;

use smallvec::SmallVec;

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
        self.limbs.extend(c.iter_limbs());
        self.terms.push((start..self.limbs.len(), c.is_negative()));
    }

    #[inline]
    fn get(&self, index: usize) -> (&[u64], bool) {
        let (range, negative) = &self.terms[index];
        (&self.limbs[range.clone()], *negative)
    }
}

/// A sum of products, with the positive and the negative ones apart.
#[derive(Default)]
struct Sum([Vec<u64>; 2]);

impl Sum {
    #[inline]
    fn add_product(&mut self, (a, a_sign): (&[u64], bool), (b, b_sign): (&[u64], bool)) -> Result<()> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return Ok(());
        }
        let sum = &mut self.0[usize::from(a_sign != b_sign)];
        // The spare limb takes the carries of the whole sum.
        if sum.len() <= long.len() + short.len() {
            sum.resize(long.len() + short.len() + 1, 0);
        }
        if short.len() > ROW_LIMBS {
            limbs::add_assign(sum, &limbs::mul(long, short)?);
            return Ok(());
        }
        for (row, &factor) in short.iter().enumerate() {
            let carry = limbs::addmul_word(&mut sum[row..], long, factor);
            limbs::add_assign(&mut sum[row + long.len()..], &[carry]);
        }
        Ok(())
    }

    /// The value. The sum starts again at zero.
    fn take(&mut self) -> Integer {
        let [plus, minus] = &mut self.0;
        let negative = limbs::compare(plus, minus).is_lt();
        let (larger, smaller) = if negative { (minus, plus) } else { (plus, minus) };
        limbs::sub_assign(larger, limbs::trimmed(smaller));
        let value = Integer::from_limbs(negative, larger);
        larger.clear();
        smaller.clear();
        value
    }
}

/// The indices of the terms that are not zero.
fn support(a: &[Integer]) -> Vec<usize> {
    (0..a.len()).filter(|&i| !a[i].is_zero()).collect()
}

/// The zeros of `sparser` cost nothing.
pub(super) fn mul(sparser: &[Integer], other: &[Integer], wanted: Range<usize>, large: bool) -> Result<Vec<Integer>> {
    let (support, a, b) = (support(sparser), Flat::new(sparser), Flat::new(other));
    let mut result = vec![Integer::ZERO; wanted.len()];
    let share = if large { SHARE.min(wanted.len().div_ceil(4)) } else { wanted.len() };
    let job = |(index, out): (usize, &mut [Integer])| {
        let mut sum = Sum::default();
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
    parallel::map(large, result.chunks_mut(share).enumerate(), job).into_iter().collect::<Result<()>>()?;
    Ok(result)
}

pub(super) type Words = SmallVec<[i64; 32]>;

/// The coefficients, if all are words.
#[inline]
pub(super) fn words(a: &[Integer]) -> Option<Words> {
    a.iter().map(Integer::to_i64).collect()
}

/// For sums that fit in two words.
pub(super) fn mul_words(a: &[i64], b: &[i64], wanted: Range<usize>) -> Result<Vec<Integer>> {
    let mut result = Vec::with_capacity(wanted.len());
    for k in wanted {
        limits::poll()?;
        let reach = diagonal(a.len(), b.len(), k);
        let pairs = a[reach.clone()].iter().zip(b[k + 1 - reach.end..=k - reach.start].iter().rev());
        result.push(pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>().into());
    }
    Ok(result)
}

/// Exact division within words. The outer `None` means that a value outgrew them.
pub(super) fn quotient_words(a: &[i64], b: &[i64]) -> Result<Option<Option<Vec<Integer>>>> {
    let (degree, mut terms) = (b.len() - 1, Words::from_slice(a));
    let count = a.len() - degree;
    for k in (0..a.len()).rev() {
        limits::poll()?;
        let mut rest = i128::from(terms[k]);
        for i in k.saturating_sub(degree - 1)..count.min(k + 1) {
            let product = i128::from(terms[degree + i]) * i128::from(b[k - i]);
            let Some(less) = rest.checked_sub(product) else { return Ok(None) };
            rest = less;
        }
        let Some(rest) = i64::try_from(rest).ok().filter(|&rest| rest != i64::MIN) else { return Ok(None) };
        if if k < degree { rest } else { rest % b[degree] } != 0 {
            return Ok(Some(None));
        }
        terms[k] = rest / b[degree];
    }
    Ok(Some(Some(terms[degree..].iter().map(|&c| Integer::new(c)).collect())))
}

/// The exact quotient by a b that is not constant, unless a coefficient would have more than `bits` bits.
pub(super) fn quotient(a: &[Integer], b: &[Integer], bits: u64) -> Result<Option<Vec<Integer>>> {
    let (degree, lead) = (b.len() - 1, &b[b.len() - 1]);
    let (count, support, divisor) = (a.len() - degree, support(&b[..degree]), Flat::new(b));
    // The terms of the quotient come highest first.
    let (mut found, mut flat, mut sum) = (Vec::with_capacity(count), Flat::default(), Sum::default());
    for k in (0..a.len()).rev() {
        let first = support.partition_point(|&j| j + count <= k);
        for &j in support[first..].iter().take_while(|&&j| j <= k) {
            limits::poll()?;
            let (limbs, negative) = divisor.get(j);
            sum.add_product(flat.get(count - 1 - (k - j)), (limbs, !negative))?;
        }
        sum.add_product((&a[k].limbs(), a[k].is_negative()), (&[1], false))?;
        let rest = sum.take();
        if k < degree {
            if !rest.is_zero() {
                return Ok(None);
            }
            continue;
        }
        let term = if lead.is_one() { Some(rest) } else { rest.try_div(lead)? };
        let Some(term) = term.filter(|term| term.bits() <= bits) else { return Ok(None) };
        flat.push(&term);
        found.push(term);
    }
    found.reverse();
    Ok(Some(found))
}
