//! Van der Hoeven's truncated transform, depth first.
//!
//! A polynomial with n coefficients is fixed by its first n values, so the subtrees past them are skipped. The
//! inverse makes up for the missing values with the coefficients that it knows: at the top, those are zero.
//! Counts are multiples of a leaf, and a node of n points holds its coefficients times n on the way back.

use super::butterfly::{LEAF, halves, quarters};
use super::pass::Pass;
use super::prime::Prime;
use crate::algebra::{Result, limits, parallel};

/// The most points that are transformed level by level: they fit in the first cache.
pub(super) const BLOCK_POINTS: usize = 1 << 11;
/// A node with this many points shares its children among threads.
const PARALLEL_NODE_POINTS: usize = 1 << 14;
/// A pass over more points than this is shared among threads.
const PART_POINTS: usize = 1 << 15;

/// Runs `work` on the two children of a node with `points` points, and their indices.
pub(super) fn on_children<T: Send>(
    points: usize,
    [left, right]: [T; 2],
    work: impl Fn(T, usize) -> Result<()> + Sync,
) -> Result<()> {
    if points < PARALLEL_NODE_POINTS {
        return work(left, 0).and_then(|()| work(right, 1));
    }
    limits::poll()?;
    let (first, second) = parallel::join(true, || work(left, 0), || work(right, 1));
    first.and(second)
}

fn on_halves(data: &mut [u64], work: impl Fn(&mut [u64], usize) -> Result<()> + Sync) -> Result<()> {
    on_children(data.len(), halves(data), work)
}

fn on_quarters(data: &mut [u64], work: impl Fn(&mut [u64], usize) -> Result<()> + Sync) -> Result<()> {
    on_halves(data, |half, i| on_halves(half, |quarter, j| work(quarter, 2 * i + j)))
}

/// Runs a pass that treats each place alone on the same parts of slices of one length, with their offsets.
#[inline]
pub(super) fn in_parts<const N: usize>(slices: [&mut [u64]; N], work: impl Fn([&mut [u64]; N], usize) + Sync) {
    let (len, step) = (slices[0].len(), PART_POINTS / N);
    if len <= step || parallel::threads() == 1 {
        return work(slices, 0);
    }
    let mut chunks = slices.map(|slice| slice.chunks_mut(step));
    let part = |start| (chunks.each_mut().map(|chunks| chunks.next().unwrap_or_default()), start);
    parallel::map(true, (0..len).step_by(step).map(part), |(parts, start)| work(parts, start));
}

impl Prime {
    /// Sets the start of `data` to the first `values` values of the polynomial with these coefficients.
    pub(super) fn transform(&self, data: &mut [u64], words: &[u64], small: bool, values: usize) -> Result<()> {
        let terms = self.load(data, words, small);
        self.evaluate(data, 0, terms, values)
    }

    /// Puts coefficients at the start of `data`, with zeros up to a whole leaf. Returns the count of terms.
    pub(super) fn load(&self, data: &mut [u64], words: &[u64], small: bool) -> usize {
        let two_to_32 = (!small).then_some(self.two_to_32);
        let (whole, rest) = words.split_at(words.len() & !7);
        let terms = words.len().next_multiple_of(LEAF).max(LEAF);
        let (head, tail) = data[..terms].split_at_mut(whole.len());
        in_parts([head], |[out], start| self.engine.run(Pass::Load { words: &whole[start..], out, two_to_32 }));
        tail.fill(0);
        if !rest.is_empty() {
            let mut row = [0; 8];
            row[..rest.len()].copy_from_slice(rest);
            self.engine.run(Pass::Load { out: tail, words: &row, two_to_32 });
        }
        terms
    }

    /// A node's own level, or its undoing, on the first `count` points of each half.
    pub(super) fn one_level(&self, forward: bool, data: &mut [u64], node: usize, count: usize) {
        let root = if forward { &self.forward } else { &self.inverse }.nodes[node];
        let halves = halves(data).map(|half| &mut half[..count]);
        in_parts(halves, |halves, _| self.engine.run(Pass::OneLevel { forward, halves, root }));
    }

    /// The levels of a node and of its children, or their undoing.
    pub(super) fn two_levels(&self, forward: bool, data: &mut [u64], node: usize) {
        let roots = if forward { &self.forward } else { &self.inverse };
        in_parts(quarters(data), |quarters, _| self.engine.run(Pass::TwoLevels { forward, quarters, roots, node }));
    }

    /// Replaces a node's coefficients by those of the children that have some of its first `values` values.
    /// Entries past `terms` stand for zero, whatever they hold. Returns that count for the children.
    pub(super) fn split(&self, data: &mut [u64], node: usize, terms: usize, values: usize) -> usize {
        let half = data.len() / 2;
        let (paired, terms) = (terms.saturating_sub(half), terms.min(half));
        if paired > 0 {
            self.one_level(true, data, node, paired);
        }
        if values > half {
            in_parts(halves(data).map(|half| &mut half[paired..terms]), |[low, high], _| high.copy_from_slice(low));
        }
        terms
    }

    /// Turns `terms` coefficients into the first `values` values, of which there are some.
    pub(super) fn evaluate(&self, data: &mut [u64], node: usize, terms: usize, values: usize) -> Result<()> {
        let size = data.len();
        let (half, quarter) = (size / 2, size / 4);
        if terms == size && values == size && size <= BLOCK_POINTS {
            self.engine.run(Pass::Block { forward: true, data, roots: &self.forward, node });
            return Ok(());
        }
        if terms == size && values > 3 * quarter {
            self.two_levels(true, data, node);
            let wanted = |i: usize| (values - i * quarter).min(quarter);
            return on_quarters(data, |part, i| self.evaluate(part, 4 * node + i, quarter, wanted(i)));
        }
        let terms = self.split(data, node, terms, values);
        if values <= half {
            return self.evaluate(&mut data[..half], 2 * node, terms, values);
        }
        on_halves(data, |part, i| self.evaluate(part, 2 * node + i, terms, (values - i * half).min(half)))
    }

    /// Turns the first `values` values, more than half of `data`, into as many coefficients, times `data.len()`.
    pub(super) fn interpolate(&self, data: &mut [u64], values: usize) -> Result<()> {
        self.interpolate_subtrees(data, 0, values)?;
        self.join_subtrees(data, values);
        Ok(())
    }

    /// Finds the coefficients of the largest nodes that lie within the first `values` values.
    pub(super) fn interpolate_subtrees(&self, data: &mut [u64], node: usize, values: usize) -> Result<()> {
        let half = data.len() / 2;
        if values <= half {
            return self.interpolate_subtrees(&mut data[..half], 2 * node, values);
        }
        if values < data.len() {
            return on_halves(data, |part, i| {
                self.interpolate_subtrees(part, 2 * node + i, (values - i * half).min(half))
            });
        }
        if values <= BLOCK_POINTS {
            self.engine.run(Pass::Block { forward: false, data, roots: &self.inverse, node });
        } else {
            on_quarters(data, |part, i| self.interpolate_subtrees(part, 4 * node + i, half / 2))?;
            self.two_levels(false, data, node);
        }
        Ok(())
    }

    /// From the coefficients of those nodes to the root's.
    pub(super) fn join_subtrees(&self, data: &mut [u64], values: usize) {
        if values < data.len() {
            self.join_across(data, 0, values, None);
        }
    }

    /// The same for any node, which holds its own coefficients past `values`.
    fn join_within(&self, data: &mut [u64], node: usize, values: usize) {
        if values == data.len() {
            return;
        }
        let (half, root) = (data.len() / 2, self.forward.nodes[node]);
        if values > half {
            return self.join_across(data, node, values, Some(root));
        }
        in_parts(halves(data).map(|half| &mut half[values..]), |[low, high], _| {
            self.engine.run(Pass::LeftFromParent { low, high, root, half: self.half });
        });
        self.join_within(&mut data[..half], 2 * node, values);
        in_parts(halves(data).map(|half| &mut half[..values]), |[low, high], _| {
            self.engine.run(Pass::ParentFromLeft { low, high, root });
        });
    }

    /// For values that reach into the right child. Without a root, the coefficients past them are zero.
    fn join_across(&self, data: &mut [u64], node: usize, values: usize, root: Option<u64>) {
        let half = data.len() / 2;
        in_parts(halves(data).map(|part| &mut part[values - half..]), |[low, high], _| {
            self.engine.run(Pass::Cross { low, high, root });
        });
        self.join_within(&mut data[half..], 2 * node + 1, values - half);
        self.one_level(false, data, node, values - half);
    }
}
