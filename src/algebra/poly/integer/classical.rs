//! The classical product and exact quotient. Each coefficient is summed in limbs, and becomes an integer once.

use std::ops::Range;

use super::content::ExactDivisor;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs::{self, Columns, Spread};
use crate::algebra::poly::mul::diagonal;
use crate::algebra::{Result, limits, parallel};

/// Fewer pairs of terms than this do not repay spreading them into digits.
const SPREAD_PAIRS: usize = 12;
/// A thread takes this many coefficients at a time.
const SHARE: usize = 16;

/// A sum of products, with the positive and the negative ones apart.
struct Sum {
    /// Three parts of equal length. The two sides are zero from `used` on, and the last holds one product.
    limbs: Vec<u64>,
    part: usize,
    used: [usize; 2],
    /// For each side, the products of spread factors that are still to be added, and the limbs of the longest.
    deferred: [(Vec<[usize; 2]>, usize); 2],
    columns: Columns,
}

/// A coefficient, and its index among the spread ones if they are in use.
type Factor<'a> = (&'a Integer, Option<usize>);

impl Sum {
    /// For products of at most this many limbs. One more takes the carries of the whole sum.
    fn new(longest: usize) -> Self {
        let (deferred, columns) = Default::default();
        Self { limbs: vec![0; 3 * (longest + 1)], part: longest + 1, used: [0; 2], deferred, columns }
    }

    /// Starts the sum.
    #[inline]
    fn set(&mut self, c: &Integer) {
        let side = usize::from(c.is_negative());
        self.used[side] = c.copy_limbs(&mut self.limbs[side * self.part..]).len() + 1;
    }

    #[inline(always)]
    fn add_product(&mut self, (a, i): Factor, (b, j): Factor, subtract: bool) -> Result<()> {
        let side = usize::from((a.is_negative() != b.is_negative()) != subtract);
        let (a, b) = (&*a.limbs(), &*b.limbs());
        let (sides, product) = self.limbs.split_at_mut(2 * self.part);
        let (sum, len) = (&mut sides[side * self.part..][..self.part], a.len() + b.len());
        match (a, b) {
            ([], _) | (_, []) => {}
            _ if let Some((i, j)) = i.zip(j) => {
                let (pairs, longest) = &mut self.deferred[side];
                pairs.push([i, j]);
                *longest = len.max(*longest);
                return Ok(());
            }
            (&[word], row) | (row, &[word]) => {
                let high = limbs::addmul_word(sum, row, word);
                limbs::add_assign(&mut sum[row.len()..], &[high]);
            }
            _ if self.used[side] == 0 => limbs::mul_into(&mut sum[..len], a, b)?,
            _ => {
                limbs::mul_into(&mut product[..len], a, b)?;
                limbs::add_assign(sum, &product[..len]);
            }
        }
        self.used[side] = self.used[side].max(len + 1);
        Ok(())
    }

    /// The value. The sum starts again at zero.
    #[inline]
    fn take(&mut self, spread: Option<&Spread>) -> Integer {
        for (side, (pairs, longest)) in self.deferred.iter_mut().enumerate() {
            let Some(spread) = spread.filter(|_| !pairs.is_empty()) else { continue };
            let (sides, product) = self.limbs.split_at_mut(2 * self.part);
            let product = &mut product[..=std::mem::take(longest)];
            spread.dot(product, pairs, &mut self.columns);
            limbs::add_assign(&mut sides[side * self.part..][..self.part], product);
            self.used[side] = self.used[side].max(product.len());
            pairs.clear();
        }
        let (plus, minus) = self.limbs.split_at_mut(self.part);
        let (plus, minus) = (&mut plus[..self.used[0]], &mut minus[..self.used[1]]);
        let negative = limbs::compare(plus, minus).is_lt();
        let (larger, smaller) = if negative { (minus, plus) } else { (plus, minus) };
        if !smaller.is_empty() {
            limbs::sub_assign(larger, limbs::trimmed(smaller));
            smaller.fill(0);
        }
        let value = Integer::from_limbs(negative, larger);
        larger.fill(0);
        self.used = [0; 2];
        value
    }
}

fn longest(a: &[Integer]) -> usize {
    a.iter().map(Integer::limb_count).max().unwrap_or(0)
}

/// The mean length of the terms that are not zero.
fn usual(a: &[Integer]) -> usize {
    a.iter().map(Integer::limb_count).sum::<usize>() / a.iter().filter(|c| !c.is_zero()).count().max(1)
}

/// The `known` ones of two factors' coefficients in digits, if that pays for these counts of terms and of limbs.
fn spread<'a>(
    known: impl Iterator<Item = &'a Integer>,
    [left, right]: [usize; 2],
    limbs: impl FnOnce() -> [usize; 2],
) -> Option<Spread> {
    let [usual, longest] = (left * right >= SPREAD_PAIRS).then(limbs)?;
    let mut spread = Spread::new(left + right, usual, longest)?;
    known.for_each(|c| spread.push(&c.limbs()));
    Some(spread)
}

/// The indices of the terms that are not zero.
fn support(a: &[Integer]) -> Vec<usize> {
    (0..a.len()).filter(|&i| !a[i].is_zero()).collect()
}

/// The zeros of `sparser` cost nothing.
pub(super) fn mul(sparser: &[Integer], other: &[Integer], wanted: Range<usize>, large: bool) -> Result<Vec<Integer>> {
    let support = support(sparser);
    let (mut result, width) = (vec![Integer::ZERO; wanted.len()], longest(sparser) + longest(other));
    let limbs = || [usual(sparser).min(usual(other)), longest(sparser).max(longest(other))];
    let spread = spread(sparser.iter().chain(other), [sparser.len(), other.len()], limbs);
    let place = |index: usize| spread.is_some().then_some(index);
    let share = SHARE.min(wanted.len().div_ceil(4));
    let job = |(index, out): (usize, &mut [Integer])| {
        let mut sum = Sum::new(width);
        for (k, out) in (wanted.start + index * share..).zip(out) {
            let reach = diagonal(sparser.len(), other.len(), k);
            for &i in support[support.partition_point(|&i| i < reach.start)..].iter().take_while(|&&i| i < reach.end) {
                limits::poll()?;
                sum.add_product((&sparser[i], place(i)), (&other[k - i], place(sparser.len() + k - i)), false)?;
            }
            out.replace_zero(sum.take(spread.as_ref()));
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

/// The exact quotient by a b that is not constant, unless a coefficient would have more than `bits` bits.
pub(super) fn quotient(a: &[Integer], b: &[Integer], bits: u64) -> Result<Option<Vec<Integer>>> {
    let (degree, lead) = (b.len() - 1, &b[b.len() - 1]);
    let (count, support) = (a.len() - degree, support(&b[..degree]));
    let width = (bits as usize).div_ceil(64).max(longest(a)) + longest(b);
    let mut by_lead = ExactDivisor::new(lead)?;
    let (mut found, mut sum) = (vec![Integer::ZERO; count], Sum::new(width));
    // The terms of the quotient follow those of b, highest first.
    let limbs = || [usual(b).min(usual(a).saturating_sub(usual(b))), longest(b).max(width - longest(b))];
    let mut spread = spread(b.iter(), [count, degree], limbs);
    for k in (0..a.len()).rev() {
        let place = |index: usize| spread.is_some().then_some(index);
        sum.set(&a[k]);
        let first = support.partition_point(|&j| j + count <= k);
        for &j in support[first..].iter().take_while(|&&j| j <= k) {
            limits::poll()?;
            sum.add_product((&found[k - j], place(a.len() + j - k)), (&b[j], place(j)), true)?;
        }
        let rest = sum.take(spread.as_ref());
        if k < degree {
            if !rest.is_zero() {
                return Ok(None);
            }
            continue;
        }
        let term = if lead.is_one() { Some(rest) } else { by_lead.divide(&rest)? };
        let Some(term) = term.filter(|term| term.bits() <= bits) else { return Ok(None) };
        spread.iter_mut().for_each(|spread| spread.push(&term.limbs()));
        found[k - degree] = term;
    }
    Ok(Some(found))
}
