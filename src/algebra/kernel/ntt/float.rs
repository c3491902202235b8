//! Lanes of signed integers held exactly in doubles, with R = 1, on any vectors that have a fused multiply-add
//! (van der Hoeven, Lecerf and Quintin).
//!
//! Wide, narrow and tight mean at most 2p, 0.92p and 0.501p in size. For |a| <= Ap and |b| <= Bp with AB < 2, the
//! quotient ab/p is below 2^51. Its estimate has two relative errors of 2^-53 before it is rounded, so it is off by at
//! most 1/2 + AB/4, and that is the product's bound. A root is a product of tight constants, so at most 0.563p.

use super::lanes::Lanes;

/// Adding this to a value below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Doubles from here to its double have the integers below 2^52 as their low bits,
const TWO_TO_52: f64 = (1u64 << 52) as f64;
/// and from here, the multiples of 2^32.
const TWO_TO_84: f64 = (1u128 << 84) as f64;

/// The instructions on W doubles. A value of the type proves that the processor has them.
pub(super) trait Doubles<const W: usize>: Copy {
    type Vector: Copy;

    fn load(self, lanes: [u64; W]) -> Self::Vector;
    fn store(self, a: Self::Vector) -> [u64; W];
    fn splat(self, a: f64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum + a·b`, rounded once.
    fn add_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum - a·b`, rounded once.
    fn sub_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low and the high 32 bits of each lane, as the low bits of two vectors.
    fn halves(self, a: Self::Vector) -> (Self::Vector, Self::Vector);
    /// `b` in the lanes where `a` is below zero, and zero in the others.
    fn where_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; W]) -> [Self::Vector; W];
}

#[derive(Clone, Copy)]
pub(super) struct Float<const W: usize, D: Doubles<W>> {
    unit: D,
    p: D::Vector,
    inverse: D::Vector,
}

impl<const W: usize, D: Doubles<W>> Float<W, D> {
    #[inline(always)]
    pub(super) fn new(unit: D, modulus: u64) -> Self {
        Self { unit, p: unit.splat(modulus as f64), inverse: unit.splat(1.0 / modulus as f64) }
    }

    /// Subtracts the nearest multiple of p. That is exact, since the result is an integer below 2^53.
    #[inline(always)]
    fn reduce(self, a: D::Vector) -> D::Vector {
        let (unit, rounder) = (self.unit, self.unit.splat(ROUNDER));
        unit.sub_product(a, unit.sub(unit.add_product(rounder, a, self.inverse), rounder), self.p)
    }

    /// The integers in the low bits, times the last place of `offset`.
    #[inline(always)]
    fn low_bits(self, words: D::Vector, offset: f64) -> D::Vector {
        let offset = self.unit.splat(offset);
        self.unit.sub(self.unit.xor(words, offset), offset)
    }
}

impl<const W: usize, D: Doubles<W>> Lanes<W> for Float<W, D> {
    type Vector = D::Vector;
    type Factor = D::Vector;

    #[inline(always)]
    fn load(self, lanes: &[u64; W]) -> D::Vector {
        self.unit.load(*lanes)
    }

    #[inline(always)]
    fn store(self, a: D::Vector) -> [u64; W] {
        self.unit.store(a)
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> D::Vector {
        self.unit.splat(f64::from_bits(lane))
    }

    #[inline(always)]
    fn small_words(self, words: &[u64; W]) -> D::Vector {
        self.low_bits(self.load(words), TWO_TO_52)
    }

    #[inline(always)]
    fn any_words(self, words: &[u64; W], _: D::Vector) -> D::Vector {
        let (low, high) = self.unit.halves(self.load(words));
        self.add(self.low_bits(low, TWO_TO_52), self.reduce(self.low_bits(high, TWO_TO_84)))
    }

    #[inline(always)]
    fn residues(self, a: D::Vector) -> [u64; W] {
        let (unit, a, offset) = (self.unit, self.reduce(a), self.unit.splat(TWO_TO_52));
        self.store(unit.xor(unit.add(unit.add(a, unit.where_negative(a, self.p)), offset), offset))
    }

    #[inline(always)]
    fn narrow(self, a: D::Vector) -> D::Vector {
        self.reduce(a)
    }

    #[inline(always)]
    fn tighten(self, a: D::Vector) -> D::Vector {
        self.reduce(a)
    }

    #[inline(always)]
    fn add(self, a: D::Vector, b: D::Vector) -> D::Vector {
        self.unit.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: D::Vector, b: D::Vector) -> D::Vector {
        self.unit.sub(a, b)
    }

    #[inline(always)]
    fn prepare(self, a: D::Vector) -> D::Vector {
        a
    }

    /// The rounded product is reduced, and then its rounding error is taken back.
    #[inline(always)]
    fn mul(self, a: D::Vector, b: D::Vector) -> D::Vector {
        let rounded = self.unit.mul(a, b);
        self.sub(self.reduce(rounded), self.unit.sub_product(rounded, a, b))
    }

    #[inline(always)]
    fn transpose(self, rows: [D::Vector; W]) -> [D::Vector; W] {
        self.unit.transpose(rows)
    }

    #[inline(always)]
    fn root(self, a: D::Vector, b: D::Vector) -> D::Vector {
        self.mul(a, b)
    }

    /// Five narrow terms stay below 2^53.
    #[inline(always)]
    fn accumulate(self, sum: D::Vector, term: D::Vector) -> D::Vector {
        self.add(sum, term)
    }

    /// `forward` leaves at most 1.283p, and a root times that is at most 0.681p, so the sum is still wide.
    #[inline(always)]
    fn forward_again(self, x: D::Vector, y: D::Vector, w: D::Vector) -> (D::Vector, D::Vector) {
        let t = self.mul(y, w);
        (self.add(x, t), self.sub(x, t))
    }

    /// The product of two values of at most 1.283p is at most 0.912p, which is narrow.
    #[inline(always)]
    fn settle(self, a: D::Vector) -> D::Vector {
        a
    }

    /// One sum goes unreduced. It differs from the other by at most 2.35p, and a root times that is at most 0.84p.
    #[inline(always)]
    fn inverse_twice(self, [a, b, c, d]: [D::Vector; 4], w: [D::Vector; 3]) -> [D::Vector; 4] {
        let ((a, b), (c, d)) = (self.inverse(a, b, w[1]), (self.add(c, d), self.mul(self.sub(c, d), w[2])));
        let ((a, c), (b, d)) = (self.inverse(a, c, w[0]), self.inverse(b, d, w[0]));
        [a, b, c, d]
    }
}

/// Defines methods of [`Doubles`] whose arguments and result are vectors.
macro_rules! instructions {
    ($($name:ident($($operand:ident),*) = $code:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: Self::Vector),*) -> Self::Vector {
            // SAFETY: `self` proves that the instructions exist.
            unsafe { $code }
        }
    )*};
}
pub(super) use instructions;
