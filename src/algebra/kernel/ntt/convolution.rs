//! A whole product modulo one prime, in one walk over the splitting tree.
//!
//! Both operands go down together, and a block is multiplied and on its way back while it is still in the cache.
//! So the threads meet once, not after each of three transforms.

use super::butterfly::halves;
use super::pass::Pass;
use super::prime::Prime;
use super::truncated::{BLOCK_POINTS, on_children};
use crate::algebra::Result;
use crate::algebra::kernel::scratch::Buffer;

/// From this size, the two children of the root take turns with the room for the second operand.
const HALVED_POINTS: usize = 1 << 15;

/// The second operand.
#[derive(Clone, Copy)]
pub(super) enum Factor<'a> {
    Words(&'a [u64]),
    Values(&'a [u64]),
}

/// The second operand at one node.
enum Other<'a> {
    /// It is the first.
    Same,
    /// Coefficients, and the count of terms.
    Terms(&'a mut [u64], usize),
    Values(&'a [u64]),
}

/// Both operands at one node. The product takes the place of the first.
struct Operands<'a> {
    data: &'a mut [u64],
    terms: usize,
    other: Other<'a>,
}

impl Operands<'_> {
    /// Runs a step down the tree on each operand that is still coefficients. It returns their new count of terms.
    fn descend(&mut self, step: impl Fn(&mut [u64], usize) -> usize) {
        self.terms = step(self.data, self.terms);
        if let Other::Terms(data, terms) = &mut self.other {
            *terms = step(data, *terms);
        }
    }

    fn is_dense(&self) -> bool {
        self.terms == self.data.len() && !matches!(self.other, Other::Terms(_, terms) if terms < self.terms)
    }

    fn children(&mut self) -> [Operands<'_>; 2] {
        let [left, right] = match &mut self.other {
            Other::Same => [Other::Same, Other::Same],
            Other::Terms(data, terms) => halves(data).map(|half| Other::Terms(half, *terms)),
            Other::Values(values) => <[_; 2]>::from(values.split_at(values.len() / 2)).map(Other::Values),
        };
        let ([low, high], terms) = (halves(self.data), self.terms);
        [Operands { data: low, terms, other: left }, Operands { data: high, terms, other: right }]
    }
}

impl Prime {
    /// Sets the start of `data` to `values` coefficients of the product, times `data.len()`/R. They are more than half
    /// of it. A slice times itself is squared.
    pub(super) fn convolve(&self, data: &mut [u64], a: &[u64], b: Factor, small: bool, values: usize) -> Result<()> {
        let (size, half) = (data.len(), data.len() / 2);
        let (terms, mut room) = (self.load(data, a, small), None);
        let other = match b {
            Factor::Values(values) => Other::Values(values),
            Factor::Words(b) if std::ptr::eq(a, b) => Other::Same,
            // So short an operand is the same polynomial in both children.
            Factor::Words(b) if size >= HALVED_POINTS && b.len() <= half => {
                // A buffer like the others may be idle already, and a half that is never touched costs nothing.
                let (terms, room) = (self.split(data, 0, terms, values), &mut Buffer::new(size)[..half]);
                for (node, (data, values)) in halves(data).into_iter().zip([half, values - half]).enumerate() {
                    let other_terms = self.load(room, b, small);
                    self.multiply(Operands { data, terms, other: Other::Terms(room, other_terms) }, node, values)?;
                }
                if values == size {
                    self.one_level(false, data, 0, half)
                } else {
                    self.join_subtrees(data, values)
                }
                return Ok(());
            }
            Factor::Words(b) => {
                let room = room.insert(Buffer::new(size));
                let other_terms = self.load(room, b, small);
                Other::Terms(room, other_terms)
            }
        };
        self.multiply(Operands { data, terms, other }, 0, values)?;
        self.join_subtrees(data, values);
        Ok(())
    }

    /// Finds the product in each of the largest nodes that lie within the first `values` values.
    fn multiply(&self, mut operands: Operands, node: usize, values: usize) -> Result<()> {
        let (size, half) = (operands.data.len(), operands.data.len() / 2);
        if values == size && size <= BLOCK_POINTS {
            return self.multiply_block(operands, node);
        }
        if values == size && operands.is_dense() {
            operands.descend(|data, _| {
                self.two_levels(true, data, node);
                size / 4
            });
            on_children(size, operands.children(), |mut child, i| {
                on_children(half, child.children(), |part, j| self.multiply(part, 4 * node + 2 * i + j, size / 4))
            })?;
            self.two_levels(false, operands.data, node);
            return Ok(());
        }
        operands.descend(|data, terms| self.split(data, node, terms, values));
        if values <= half {
            let [left, _] = operands.children();
            return self.multiply(left, 2 * node, values);
        }
        on_children(size, operands.children(), |child, i| {
            self.multiply(child, 2 * node + i, (values - i * half).min(half))
        })?;
        if values == size {
            self.one_level(false, operands.data, node, half);
        }
        Ok(())
    }

    fn multiply_block(&self, Operands { data, terms, other }: Operands, node: usize) -> Result<()> {
        let size = data.len();
        self.evaluate(data, node, terms, size)?;
        let other = match other {
            Other::Same => None,
            Other::Terms(other, terms) => self.evaluate(other, node, terms, size).map(|()| Some(&*other))?,
            Other::Values(values) => Some(values),
        };
        self.engine.run(Pass::MulAssign { out: data, other });
        self.interpolate_subtrees(data, node, size)
    }
}
