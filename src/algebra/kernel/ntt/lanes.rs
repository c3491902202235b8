//! Lazy arithmetic on eight residues modulo an odd number below 2^50.
//!
//! A vector is *wide*, *narrow* or *tight*, each a stricter bound on its lanes than the last. On integer lanes the
//! bounds are 4p, 2p and p. Products carry a factor 1/R, as in Montgomery's method, so constants are stored times R.

use std::array::from_fn;

use crate::algebra::kernel::word::{inverse_mod_radix, wide_mul};

/// Eight lanes in memory.
pub(super) type Row = [u64; 8];

/// One instruction set's arithmetic. A value of the type proves that the processor has the instructions.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    /// A vector prepared for use as a multiplier.
    type Factor: Copy;

    fn load(self, row: &Row) -> Self::Vector;
    fn store(self, a: Self::Vector) -> Row;
    fn splat(self, lane: u64) -> Self::Vector;
    /// Words below 2^50, as a vector fit for `mul`. It is wide if the words are below 2p.
    fn small_words(self, row: &Row) -> Self::Vector;
    /// The low and high halves of any words, fit for `mul`.
    fn split_words(self, row: &Row) -> (Self::Vector, Self::Vector);
    /// The least residues of a narrow vector.
    fn residues(self, a: Self::Vector) -> Row;
    /// From wide to narrow.
    fn narrow(self, a: Self::Vector) -> Self::Vector;
    /// From narrow to tight.
    fn tighten(self, a: Self::Vector) -> Self::Vector;
    /// Narrow operands, a wide result.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Narrow operands, a wide result.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn prepare(self, a: Self::Vector) -> Self::Factor;
    /// The narrow a·b/R, for wide and tight operands, or two narrow ones.
    fn mul(self, a: Self::Vector, b: Self::Factor) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; 8]) -> [Self::Vector; 8];

    /// (x + wy, x - wy), wide in and out.
    #[inline(always)]
    fn forward(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> (Self::Vector, Self::Vector) {
        let (x, t) = (self.narrow(x), self.mul(y, w));
        (self.add(x, t), self.sub(x, t))
    }

    /// Like `forward`, for operands that come straight from `forward`.
    #[inline(always)]
    fn forward_again(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> (Self::Vector, Self::Vector) {
        self.forward(x, y, w)
    }

    /// (x + y, w(x - y)), narrow in and out.
    #[inline(always)]
    fn inverse(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> (Self::Vector, Self::Vector) {
        (self.narrow(self.add(x, y)), self.mul(self.sub(x, y), w))
    }

    /// A stored tight constant, in every lane.
    #[inline(always)]
    fn constant(self, lane: u64) -> Self::Factor {
        self.prepare(self.splat(lane))
    }
}

/// Scalar arithmetic, with R = 2^64.
#[derive(Clone, Copy)]
pub(super) struct Portable {
    modulus: u64,
    inverse: u64,
}

impl Portable {
    pub(super) fn new(modulus: u64) -> Self {
        Self { modulus, inverse: inverse_mod_radix(modulus) }
    }
}

/// Subtracts `bound` from the lanes that reach it.
#[inline(always)]
fn below(a: Row, bound: u64) -> Row {
    from_fn(|i| a[i].min(a[i].wrapping_sub(bound)))
}

impl Lanes for Portable {
    type Vector = Row;
    type Factor = (Row, Row);

    #[inline(always)]
    fn load(self, row: &Row) -> Row {
        *row
    }

    #[inline(always)]
    fn store(self, a: Row) -> Row {
        a
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> Row {
        [lane; 8]
    }

    #[inline(always)]
    fn small_words(self, row: &Row) -> Row {
        *row
    }

    #[inline(always)]
    fn split_words(self, row: &Row) -> (Row, Row) {
        (from_fn(|i| row[i] & 0xffff_ffff), from_fn(|i| row[i] >> 32))
    }

    #[inline(always)]
    fn residues(self, a: Row) -> Row {
        self.tighten(a)
    }

    #[inline(always)]
    fn narrow(self, a: Row) -> Row {
        below(a, 2 * self.modulus)
    }

    #[inline(always)]
    fn tighten(self, a: Row) -> Row {
        below(a, self.modulus)
    }

    #[inline(always)]
    fn add(self, a: Row, b: Row) -> Row {
        from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn sub(self, a: Row, b: Row) -> Row {
        from_fn(|i| a[i] + 2 * self.modulus - b[i])
    }

    #[inline(always)]
    fn prepare(self, a: Row) -> (Row, Row) {
        (a, from_fn(|i| a[i].wrapping_mul(self.inverse)))
    }

    #[inline(always)]
    fn mul(self, a: Row, (b, b_over_p): (Row, Row)) -> Row {
        let high = |x, y| (wide_mul(x, y) >> 64) as u64;
        let mut product = a;
        for i in 0..8 {
            product[i] = high(a[i], b[i]) + self.modulus - high(a[i].wrapping_mul(b_over_p[i]), self.modulus);
        }
        product
    }

    #[inline(always)]
    fn transpose(self, rows: [Row; 8]) -> [Row; 8] {
        from_fn(|i| from_fn(|j| rows[j][i]))
    }
}
