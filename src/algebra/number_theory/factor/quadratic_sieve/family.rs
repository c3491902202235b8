//! Sieving with all polynomials that share a leading coefficient.
//!
//! If a has s primes, the b are the sums ±b₁ ± … ± b_s. In Gray-code order one sign changes at a time, so
//! the roots modulo each prime move by a stored step.

use super::Relation;
use super::base::Base;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::kernel::word::inverse_mod_radix;
use crate::algebra::{Result, limits};

/// Smaller primes are not sieved with: they cost the most and tell the least.
const LEAST_SIEVED_PRIME: u32 = 100;
/// The bits by which a sieved value may fall short, beside a large prime: skipped primes, powers and rounding.
const SLACK_BITS: f64 = 15.0;
/// The part of the interval that stays in the first-level cache.
const BLOCK: usize = 1 << 15;
/// Primes below this are sieved block by block.
const BLOCKED_PRIME_BOUND: u32 = 1 << 12;
/// The primes that are tested for a hit together, without a branch.
const LANES: usize = 16;

struct Family<'a> {
    base: &'a Base,
    lead: &'a [usize],
    a: Integer,
    b: Integer,
    /// The first two places in the interval where each prime divides the value.
    starts: [Vec<u32>; 2],
    /// As in the base, but 0 for the primes of a.
    logs: Vec<u8>,
}

/// The relations of the polynomials whose leading coefficient has the primes at the indices `lead`.
pub(super) fn sieve(base: &Base, lead: &[usize]) -> Result<Vec<Relation>> {
    dispatch(Sieve(base, lead))
}

struct Sieve<'a>(&'a Base, &'a [usize]);

impl Kernel for Sieve<'_> {
    type Output = Result<Vec<Relation>>;

    #[inline(always)]
    fn run(self, _: impl Carryless) -> Self::Output {
        sieve_inlined(self.0, self.1)
    }
}

#[inline(always)]
fn sieve_inlined(base: &Base, lead: &[usize]) -> Result<Vec<Relation>> {
    let a = lead.iter().fold(Integer::ONE, |a, &index| a.mul_word(base.primes[index].into()));
    let mut terms = Vec::new();
    for &index in lead {
        let (p, others) = (&base.moduli[index], a.div_rem_word(base.primes[index].into()).0);
        terms.push(others.mul_word(p.mul(base.roots[index].into(), p.inv(others.rem_word(p)).unwrap_or(0))));
    }
    let b = terms.iter().fold(Integer::ZERO, |sum, term| sum + term);
    let size = base.primes.len();
    let mut family = Family { base, lead, a, b, starts: [vec![0; size], vec![0; size]], logs: base.logs.clone() };
    let steps = family.initialise(&terms);

    let value_bits = (base.target.log2() - 3.0) / 2.0 + (base.interval as f64).log2();
    let threshold = (value_bits - (base.large_bound as f64).log2() - SLACK_BITS * (value_bits / 100.0).sqrt()) as u8;
    let (mut cells, mut found) = (vec![0u8; base.interval + LANES], Vec::new());
    for number in 0..1usize << (lead.len() - 1) {
        limits::poll()?;
        if number > 0 {
            let changed = number.trailing_zeros() as usize;
            family.flip(&terms[changed], &steps[changed], number >> changed & 2 == 0);
        }
        // The top bit of a cell is set once it reaches the threshold.
        cells.fill(128u8.saturating_sub(threshold));
        family.add_logs(&mut cells);
        for (index, chunk) in cells[..base.interval].as_chunks::<64>().0.iter().enumerate() {
            if chunk.iter().fold(0, |all, cell| all | cell) >= 128 {
                for offset in (0..64).filter(|&offset| chunk[offset] >= 128) {
                    found.extend(family.relation_at((64 * index + offset) as u32)?);
                }
            }
        }
    }
    Ok(found)
}

impl Family<'_> {
    /// Finds the roots of the first polynomial, and returns the step 2·term/a for each term and prime.
    fn initialise(&mut self, terms: &[Integer]) -> Vec<Vec<u32>> {
        let base = self.base;
        let mut steps = vec![vec![0; base.primes.len()]; terms.len()];
        for (index, p) in base.moduli.iter().enumerate().skip(2) {
            let Some(inverse) = p.inv(self.a.rem_word(p)) else {
                self.logs[index] = 0;
                continue;
            };
            let mut centre = p.reduce(base.interval as u64 / 2);
            for (term, step) in terms.iter().zip(&mut steps) {
                let half_step = p.mul(term.rem_word(p), inverse);
                step[index] = p.add(half_step, half_step) as u32;
                centre = p.sub(centre, half_step);
            }
            let radius = p.mul(base.roots[index].into(), inverse);
            self.starts[0][index] = p.add(centre, radius) as u32;
            self.starts[1][index] = p.sub(centre, radius) as u32;
        }
        steps
    }

    /// Changes the sign of `term` in b.
    #[inline(always)]
    fn flip(&mut self, term: &Integer, steps: &[u32], to_minus: bool) {
        self.b += (term + term).negate_if(to_minus);
        for starts in &mut self.starts {
            for ((start, &step), &p) in starts.iter_mut().zip(steps).zip(&self.base.primes) {
                let moved = start.wrapping_sub(if to_minus { p - step } else { step });
                *start = moved.wrapping_add(p & (moved as i32 >> 31) as u32);
            }
        }
    }

    /// Adds log p to each cell whose value p divides. The cells past the interval catch the misses.
    #[inline(never)]
    fn add_logs(&self, cells: &mut [u8]) {
        let (primes, interval) = (&self.base.primes, self.base.interval);
        let rank = |bound: u32| primes.partition_point(|&p| p < bound);
        let (first, blocked) = (rank(LEAST_SIEVED_PRIME), rank(BLOCKED_PRIME_BOUND));
        let entries = |range: std::ops::Range<usize>| {
            let [left, right] = self.starts.each_ref().map(|starts| &starts[range.clone()]);
            let pairs = left.iter().zip(right).map(|(&a, &b)| (a.min(b) as usize, a.max(b) as usize));
            primes[range.clone()].iter().map(|&p| p as usize).zip(&self.logs[range]).zip(pairs)
        };
        let mut next: Vec<_> = entries(first..blocked).collect();
        for block in cells[..interval].chunks_mut(BLOCK) {
            for ((p, log), (low, high)) in &mut next {
                (*low, *high) = stride(block, *p, **log, *low, *high);
            }
        }
        // Among the larger primes, runs hit the interval the same number of times or once more: no branch is missed.
        let mut start = blocked;
        for sure_hits in (0..=interval / BLOCKED_PRIME_BOUND as usize).rev() {
            let end = interval.checked_div(sure_hits).map_or(primes.len(), |bound| rank(bound as u32)).max(start);
            for (index, ((p, &log), (mut low, mut high))) in entries(start..end).enumerate() {
                for _ in 0..sure_hits {
                    cells[low] = cells[low].wrapping_add(log);
                    cells[high] = cells[high].wrapping_add(log);
                    (low, high) = (low + p, high + p);
                }
                let spill = interval + index % (LANES / 2) * 2;
                for place in [low.min(spill), high.min(spill + 1)] {
                    cells[place] = cells[place].wrapping_add(log);
                }
            }
            start = end;
        }
    }

    /// The relation at a place in the interval, if the value there has at most one prime outside the base.
    #[inline(always)]
    fn relation_at(&self, place: u32) -> Result<Option<Relation>> {
        let base = self.base;
        let root = self.a.mul(&Integer::new(i64::from(place) - base.interval as i64 / 2))? + &self.b;
        let value = (root.square()? - &base.target).divexact(&self.a)?;
        if value.is_zero() {
            return Ok(None);
        }
        let mut columns: Vec<u32> = Vec::with_capacity(32);
        columns.extend(self.lead.iter().map(|&index| index as u32));
        columns.extend(value.is_negative().then_some(0));
        columns.extend((0..value.trailing_zeros()).map(|_| 1));
        let mut rest = value.abs().shr(value.trailing_zeros()).to_limbs();
        let mut divide = |index: usize| {
            while divide_exactly(&mut rest, base.primes[index].into()) {
                columns.push(index as u32);
            }
        };
        self.lead.iter().for_each(|&index| divide(index));
        let arrays = [&base.primes, &base.inverses, &base.quotients, &self.starts[0], &self.starts[1]];
        let hits = |[p, inverse, quotient, left, right]: [u32; 5]| {
            let divides = |start: u32| (place + p).wrapping_sub(start).wrapping_mul(inverse) <= quotient;
            divides(left) | divides(right)
        };
        let chunks = arrays.map(|array| array[2..].as_chunks::<LANES>().0);
        for chunk in 0..chunks[0].len() {
            let [p, inverse, quotient, left, right] = chunks.map(|array| &array[chunk]);
            let lane_hits = |lane: usize| hits([p[lane], inverse[lane], quotient[lane], left[lane], right[lane]]);
            if (0..LANES).fold(false, |any, lane| any | lane_hits(lane)) {
                (0..LANES).filter(|&lane| lane_hits(lane)).for_each(|lane| divide(2 + chunk * LANES + lane));
            }
        }
        let tail = 2 + chunks[0].len() * LANES..base.primes.len();
        tail.filter(|&index| hits(arrays.map(|array| array[index]))).for_each(divide);
        let smooth = rest[0] < base.large_bound && rest[1..].iter().all(|&limb| limb == 0);
        Ok(smooth.then(|| Relation { root: root.abs(), columns, large: rest[0] }))
    }
}

/// Adds `log` at every p-th cell from `low` and from `high`, and returns the two places in the next block.
#[inline]
fn stride(block: &mut [u8], p: usize, log: u8, mut low: usize, mut high: usize) -> (usize, usize) {
    while high < block.len() {
        block[low] = block[low].wrapping_add(log);
        block[high] = block[high].wrapping_add(log);
        (low, high) = (low + p, high + p);
    }
    if low < block.len() {
        block[low] = block[low].wrapping_add(log);
        (low, high) = (high, low + p);
    }
    (low - block.len(), high - block.len())
}

/// Divides `limbs` by the odd p if p divides them, and says whether it did.
fn divide_exactly(limbs: &mut [u64], p: u64) -> bool {
    let inverse = inverse_mod_radix(p);
    let step = |limb: u64, carry: u64| {
        let (difference, borrow) = limb.overflowing_sub(carry);
        let digit = difference.wrapping_mul(inverse);
        (digit, digit.carrying_mul(p, 0).1 + u64::from(borrow))
    };
    if limbs.iter().fold(0, |carry, &limb| step(limb, carry).1) != 0 {
        return false;
    }
    let mut carry = 0;
    for limb in limbs {
        (*limb, carry) = step(*limb, carry);
    }
    true
}
