//! Van der Hoeven's truncated transform, depth first.
//!
//! A polynomial with n coefficients is fixed by its first n values, so the subtrees past them are skipped. The
//! inverse makes up for the missing values with the coefficients that it knows: at the top, those are zero.
//! Counts are multiples of a leaf, and a node of n points holds its coefficients times n on the way back.

use super::butterfly::LEAF;
use super::pass::Pass;
use super::prime::Prime;
use crate::algebra::{Result, limits, parallel};

/// The most points that are transformed level by level: they fit in the first cache.
const BLOCK_POINTS: usize = 1 << 11;
/// A node with this many points shares its children among threads.
const PARALLEL_NODE_POINTS: usize = 1 << 15;
/// A pass over more points than this is shared among threads, in parts of this size.
const PART_POINTS: usize = 1 << 17;

/// Runs `work` on both halves.
fn on_halves(data: &mut [u64], work: impl Fn(&mut [u64], usize) -> Result<()> + Sync) -> Result<()> {
    let share = data.len() >= PARALLEL_NODE_POINTS;
    let (low, high) = data.split_at_mut(data.len() / 2);
    if !share {
        return work(low, 0).and_then(|()| work(high, 1));
    }
    limits::poll()?;
    let (first, second) = parallel::join(true, || work(low, 0), || work(high, 1));
    first.and(second)
}

/// Runs a pass that treats each place alone on parts of `data`, with their offsets.
pub(super) fn in_parts(data: &mut [u64], work: impl Fn(&mut [u64], usize) + Sync) {
    if data.len() <= PART_POINTS || parallel::threads() == 1 {
        return work(data, 0);
    }
    parallel::map(true, data.chunks_mut(PART_POINTS).enumerate(), |(index, part)| work(part, index * PART_POINTS));
}

fn on_quarters(data: &mut [u64], work: impl Fn(&mut [u64], usize) -> Result<()> + Sync) -> Result<()> {
    on_halves(data, |half, i| on_halves(half, |quarter, j| work(quarter, 2 * i + j)))
}

impl Prime {
    /// Sets the start of `data` to the first `values` values of the polynomial with these coefficients.
    pub(super) fn transform(&self, data: &mut [u64], words: &[u64], small: bool, values: usize) -> Result<()> {
        let two_to_32 = (!small).then_some(self.two_to_32);
        let (whole, rest) = words.split_at(words.len() & !7);
        let terms = words.len().next_multiple_of(LEAF).max(LEAF);
        let (head, tail) = data[..terms].split_at_mut(whole.len());
        in_parts(head, |out, start| {
            self.engine.run(Pass::Load { words: &whole[start..][..out.len()], out, two_to_32 })
        });
        tail.fill(0);
        if !rest.is_empty() {
            let mut row = [0; 8];
            row[..rest.len()].copy_from_slice(rest);
            self.engine.run(Pass::Load { out: tail, words: &row, two_to_32 });
        }
        self.evaluate(data, 0, terms, values)
    }

    /// Entries past `terms` stand for zero, whatever they hold.
    fn evaluate(&self, data: &mut [u64], node: usize, terms: usize, values: usize) -> Result<()> {
        let (size, roots) = (data.len(), &self.forward);
        let (half, quarter) = (size / 2, size / 4);
        if values == 0 {
            return Ok(());
        }
        if terms == size && values == size && size <= BLOCK_POINTS {
            self.engine.run(Pass::Block { forward: true, data, roots, node });
            return Ok(());
        }
        if terms == size && values > 3 * quarter {
            self.engine.run(Pass::TwoLevels { forward: true, data, roots, node });
            let wanted = |i: usize| (values - i * quarter).min(quarter);
            return on_quarters(data, |part, i| self.evaluate(part, 4 * node + i, quarter, wanted(i)));
        }
        let (paired, terms) = (terms.saturating_sub(half), terms.min(half));
        let (low, high) = data.split_at_mut(half);
        if paired > 0 {
            self.engine.run(Pass::OneLevel { forward: true, low, high: &mut high[..paired], root: roots.nodes[node] });
        }
        if values <= half {
            return self.evaluate(low, 2 * node, terms, values);
        }
        in_parts(&mut high[paired..terms], |out, start| out.copy_from_slice(&low[paired + start..][..out.len()]));
        on_halves(data, |part, i| self.evaluate(part, 2 * node + i, terms, (values - i * half).min(half)))
    }

    /// Turns the first `values` values, more than half of `data`, into as many coefficients, times `data.len()`.
    pub(super) fn interpolate(&self, data: &mut [u64], values: usize) -> Result<()> {
        if values == data.len() {
            return self.interpolate_all(data, 0);
        }
        let (low, high) = data.split_at_mut(data.len() / 2);
        let paired = values - low.len();
        self.interpolate_all(low, 0)?;
        self.engine.run(Pass::Cross { low: &mut low[paired..], high: &mut high[paired..], root: None });
        self.interpolate_part(high, 1, paired)?;
        self.engine.run(Pass::OneLevel { forward: false, low, high: &mut high[..paired], root: self.inverse.nodes[0] });
        Ok(())
    }

    fn interpolate_all(&self, data: &mut [u64], node: usize) -> Result<()> {
        let roots = &self.inverse;
        if data.len() <= BLOCK_POINTS {
            self.engine.run(Pass::Block { forward: false, data, roots, node });
        } else {
            on_quarters(data, |part, i| self.interpolate_all(part, 4 * node + i))?;
            self.engine.run(Pass::TwoLevels { forward: false, data, roots, node });
        }
        Ok(())
    }

    /// `data` holds `values` values and then the remaining coefficients. Finds the first `values` coefficients.
    fn interpolate_part(&self, data: &mut [u64], node: usize, values: usize) -> Result<()> {
        if values == data.len() {
            return self.interpolate_all(data, node);
        }
        let (low, high) = data.split_at_mut(data.len() / 2);
        let (engine, root) = (&self.engine, self.forward.nodes[node]);
        if values <= low.len() {
            engine.run(Pass::LeftFromParent { low: &mut low[values..], high: &high[values..], root, half: self.half });
            self.interpolate_part(low, 2 * node, values)?;
            engine.run(Pass::ParentFromLeft { low: &mut low[..values], high, root });
            return Ok(());
        }
        let paired = values - low.len();
        self.interpolate_all(low, 2 * node)?;
        engine.run(Pass::Cross { low: &mut low[paired..], high: &mut high[paired..], root: Some(root) });
        self.interpolate_part(high, 2 * node + 1, paired)?;
        engine.run(Pass::OneLevel { forward: false, low, high: &mut high[..paired], root: self.inverse.nodes[node] });
        Ok(())
    }
}
