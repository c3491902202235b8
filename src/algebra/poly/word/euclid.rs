//! Euclid's algorithm modulo a word-size prime, in place and without inverses.
//!
//! An inverse costs as much as a pass over hundreds of terms. So the dividend is scaled by the square of the divisor's
//! leading coefficient instead, in the pass that removes its two highest terms.

use smallvec::{SmallVec, smallvec};

use super::vector::{self, BLOCK, Combination};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::gcd::half_gcd::{self, Matrix, Step, Trace};
use crate::algebra::poly::{Coefficients, linear, resultant};
use crate::algebra::{Result, Ring, limits, parallel};

/// Without cofactors, a quotient of a higher degree is left to ordinary division.
const LARGEST_FALL: usize = 8;
/// Without cofactors, the half-gcd starts at this multiple of the size of its base case.
const GCD_FACTOR: usize = 6;
/// Up to this length, vectors are not worth setting up.
const TINY_LENGTH: usize = 12;
/// From this length, the half-gcd has products to share among threads.
const PARALLEL_LENGTH: usize = 1 << 13;

pub(super) fn half_gcd_crossover(modulus: &Modulus) -> usize {
    if vector::is_vectorised(modulus) { 128 } else { 48 }
}

/// A remainder and N − 1 cofactors, each after `margin` zeros, so that a product with x^k is a slice.
struct Row<const N: usize> {
    words: SmallVec<[u64; 48]>,
    lengths: [usize; N],
    /// The row is this multiple of Euclid's own.
    scale: u64,
}

struct Scheme<'a, const N: usize> {
    modulus: &'a Modulus,
    rows: [Row<N>; 2],
    /// Which row is the dividend.
    earlier: usize,
    margin: usize,
    stride: usize,
}

impl<'a, const N: usize> Scheme<'a, N> {
    fn new(modulus: &'a Modulus, starts: [[&[u64]; N]; 2], margin: usize) -> Self {
        let stride = margin + starts[0][0].len().next_multiple_of(BLOCK);
        let rows = starts.map(|entries| {
            let mut words: SmallVec<_> = smallvec![0; N * stride];
            for (part, entry) in words.chunks_mut(stride).zip(entries) {
                part[margin..margin + entry.len()].copy_from_slice(entry);
            }
            Row { words, lengths: entries.map(<[u64]>::len), scale: 1 }
        });
        Self { modulus, rows, earlier: 0, margin, stride }
    }

    /// Entry `index` of the earlier (0) or later (1) row.
    fn entry(&self, row: usize, index: usize) -> &[u64] {
        let row = &self.rows[row ^ self.earlier];
        &row.words[index * self.stride + self.margin..][..row.lengths[index]]
    }

    /// Divides while the divisor has at least `shortest` terms and the quotient's degree is within the margin.
    fn run(&mut self, shortest: usize, mut trace: Option<&mut Trace<u64>>) -> Result<()> {
        let (m, combination, margin) = (self.modulus, Combination::new(self.modulus), self.margin);
        loop {
            limits::poll()?;
            let [first, second] = &mut self.rows;
            let (a, b) = if self.earlier == 0 { (first, second) } else { (second, first) };
            if b.lengths[0] < shortest || a.lengths[0] - b.lengths[0] > margin {
                return Ok(());
            }
            let (lead, below) = (b.words[margin + b.lengths[0] - 1], b.words[margin + b.lengths[0] - 2]);
            if let Some(trace) = &mut trace {
                trace.push(Step { fall: a.lengths[0] - b.lengths[0], lead, scale: Some(b.scale) });
            }
            while let Some(shift) = a.lengths[0].checked_sub(b.lengths[0]) {
                let (top, next) = (a.words[margin + a.lengths[0] - 1], a.words[margin + a.lengths[0] - 2]);
                let factors = match shift {
                    0 => [lead, m.neg(top), 0],
                    _ => [m.mul(lead, lead), m.neg(m.mul(lead, top)), m.sub(m.mul(top, below), m.mul(lead, next))],
                };
                for (own, &other) in a.lengths.iter_mut().zip(&b.lengths).filter(|(_, other)| **other > 0) {
                    *own = (*own).max(other + shift);
                }
                let mut parts = a.words.chunks_mut(self.stride);
                let mut jobs: [_; N] = std::array::from_fn(|index| {
                    let start = index * self.stride + margin;
                    let part = parts.next().map(|part| &mut part[margin..]).unwrap_or_default();
                    (part, &b.words[start - shift..], &b.words[start - shift.saturating_sub(1)..], a.lengths[index])
                });
                combination.apply(factors, &mut jobs);
                a.lengths[0] -= if shift == 0 || a.lengths[0] == 1 { 1 } else { 2 };
                while a.lengths[0] > 0 && a.words[margin + a.lengths[0] - 1] == 0 {
                    a.lengths[0] -= 1;
                }
                if trace.is_some() {
                    a.scale = m.mul(a.scale, factors[0]);
                }
            }
            self.earlier ^= 1;
        }
    }

    /// A row's entries, which are those of Euclid's own if there was a trace.
    fn finish(&self, ring: &WordResidues, row: usize, indices: [usize; 2]) -> Result<[Vec<u64>; 2]> {
        let scale = self.rows[row ^ self.earlier].scale;
        let unit = if scale == 1 { 1 } else { ring.inv(&scale)? };
        let entry = |index| linear::scale(ring, linear::significant(ring, self.entry(row, index)), &unit);
        Ok([entry(indices[0])?, entry(indices[1])?])
    }
}

pub(super) fn steps(
    ring: &WordResidues,
    a: &[u64],
    b: &[u64],
    k: usize,
    trace: Option<&mut Trace<u64>>,
) -> Result<Matrix<u64>> {
    let mut scheme = Scheme::new(ring.modulus(), [[a, &[1], &[]], [b, &[], &[1]]], k.max(1).next_multiple_of(BLOCK));
    scheme.run(a.len() - k, trace)?;
    Ok([scheme.finish(ring, 0, [1, 2])?, scheme.finish(ring, 1, [1, 2])?])
}

/// A multiple of the gcd of two short polynomials, a term at a time.
fn last_remainder_tiny(m: &Modulus, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut first, mut second) = ([0; TINY_LENGTH], [0; TINY_LENGTH]);
    let (mut a, mut b) = (copy_into(&mut first, a), copy_into(&mut second, b));
    while let [lower @ .., lead] = &*b {
        if lower.is_empty() {
            return vec![*lead];
        }
        while a.len() > lower.len() {
            let (length, factor) = (a.len() - 1, m.neg(a[a.len() - 1]));
            let (below, reached) = a[..length].split_at_mut(length - lower.len());
            below.iter_mut().for_each(|term| *term = m.mul(*term, *lead));
            for (term, &c) in reached.iter_mut().zip(lower) {
                *term = m.dot_pairs(2, [(*term, *lead), (c, factor)].into_iter());
            }
            let kept = a[..length].iter().rposition(|&term| term != 0).map_or(0, |top| top + 1);
            a = &mut a[..kept];
        }
        (a, b) = (b, a);
    }
    a.to_vec()
}

fn copy_into<'a>(space: &'a mut [u64], a: &[u64]) -> &'a mut [u64] {
    space[..a.len()].copy_from_slice(a);
    &mut space[..a.len()]
}

/// A multiple of the gcd.
pub(super) fn last_remainder(
    ring: &WordResidues,
    a: &[u64],
    b: &[u64],
    mut trace: Option<&mut Trace<u64>>,
) -> Result<Vec<u64>> {
    let (mut a, mut b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if a.len() <= TINY_LENGTH && trace.is_none() {
        return Ok(last_remainder_tiny(ring.modulus(), a, b));
    }
    let threshold = GCD_FACTOR * half_gcd_crossover(ring.modulus());
    let mut held;
    while let Some(&lead) = b.last() {
        let fall = a.len() - b.len();
        held = if fall > LARGEST_FALL || b.len() >= threshold {
            if let Some(trace) = &mut trace {
                trace.push(Step { fall, lead, scale: None });
            }
            match ring.poly_div_rem(a, b)?.1 {
                rest if rest.len() < threshold => [b.to_vec(), rest],
                // On a thread of the pool, sharing the many products costs little.
                rest => {
                    let leap = || half_gcd::leap(ring, b, &rest, b.len() / 2, trace.as_deref_mut());
                    parallel::join(b.len() >= PARALLEL_LENGTH, leap, || ()).0?.1
                }
            }
        } else {
            let mut scheme = Scheme::new(ring.modulus(), [[a], [b]], LARGEST_FALL);
            scheme.run(1, trace.as_deref_mut())?;
            if scheme.entry(1, 0).is_empty() {
                return Ok(scheme.entry(0, 0).to_vec());
            }
            let remainder = |row| scheme.finish(ring, row, [0, 0]).map(|[remainder, _]| remainder);
            [remainder(0)?, remainder(1)?]
        };
        (a, b) = (&held[0], &held[1]);
    }
    Ok(a.to_vec())
}

pub(super) fn resultant(ring: &WordResidues, a: &[u64], b: &[u64]) -> Result<u64> {
    let mut trace = Vec::with_capacity(a.len().min(b.len()));
    last_remainder(ring, a, b, Some(&mut trace))?;
    let swapped = a.len() < b.len() && resultant::swap_negates(a.len(), b.len());
    resultant::negate_if(ring, swapped, resultant::from_trace(ring, a.len().max(b.len()), &trace)?)
}
