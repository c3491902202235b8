//! Lazy arithmetic on a register of residues modulo an odd number below 2^50.
//!
//! A vector is *wide*, *narrow* or *tight*, each a stricter bound on its lanes than the last. The defaults here suit
//! unsigned lanes with the bounds 4p, 2p and p; lanes with more room state their own, and skip some reductions.
//! Products carry a factor 1/R, as in Montgomery's method, so constants are stored times R.

/// One instruction set's arithmetic on W lanes, where W divides 8. A value of the type proves that the processor has
/// the instructions.
pub(super) trait Lanes<const W: usize>: Copy {
    type Vector: Copy;
    /// A vector prepared for use as a multiplier.
    type Factor: Copy;

    fn load(self, lanes: &[u64; W]) -> Self::Vector;
    fn store(self, a: Self::Vector) -> [u64; W];
    fn splat(self, lane: u64) -> Self::Vector;
    /// Words below 2^50, as a vector fit for `mul`. It is wide if the words are below 2p.
    fn small_words(self, words: &[u64; W]) -> Self::Vector;
    /// Any words, as a wide vector, where p is above 2^49.
    fn any_words(self, words: &[u64; W], two_to_32: Self::Factor) -> Self::Vector;
    /// The least residues of a narrow vector, or of a sum from `accumulate`.
    fn residues(self, a: Self::Vector) -> [u64; W];
    /// From wide to narrow.
    fn narrow(self, a: Self::Vector) -> Self::Vector;
    /// From narrow to tight.
    fn tighten(self, a: Self::Vector) -> Self::Vector;
    /// Narrow operands, a wide result.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Narrow operands, a wide result.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn prepare(self, a: Self::Vector) -> Self::Factor;
    /// The narrow a·b/R, for a wide operand and a root or constant, or for two that are narrow or from `settle`.
    fn mul(self, a: Self::Vector, b: Self::Factor) -> Self::Vector;
    fn transpose(self, rows: [Self::Vector; W]) -> [Self::Vector; W];

    /// The product of two constants, for use as a root.
    #[inline(always)]
    fn root(self, a: Self::Vector, b: Self::Factor) -> Self::Vector {
        self.tighten(self.mul(a, b))
    }

    /// One step in a sum of at most five narrow terms.
    #[inline(always)]
    fn accumulate(self, sum: Self::Vector, term: Self::Vector) -> Self::Vector {
        self.narrow(self.add(sum, term))
    }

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

    /// Makes a result of `forward` fit to be multiplied by another.
    #[inline(always)]
    fn settle(self, a: Self::Vector) -> Self::Vector {
        self.narrow(a)
    }

    /// (x + y, w(x - y)), narrow in and out.
    #[inline(always)]
    fn inverse(self, x: Self::Vector, y: Self::Vector, w: Self::Factor) -> (Self::Vector, Self::Vector) {
        (self.narrow(self.add(x, y)), self.mul(self.sub(x, y), w))
    }

    /// Two levels of `inverse`, with the roots of a node and of its children.
    #[inline(always)]
    fn inverse_twice(self, [a, b, c, d]: [Self::Vector; 4], w: [Self::Factor; 3]) -> [Self::Vector; 4] {
        let ((a, b), (c, d)) = (self.inverse(a, b, w[1]), self.inverse(c, d, w[2]));
        let ((a, c), (b, d)) = (self.inverse(a, c, w[0]), self.inverse(b, d, w[0]));
        [a, b, c, d]
    }

    /// A stored tight constant, in every lane.
    #[inline(always)]
    fn constant(self, lane: u64) -> Self::Factor {
        self.prepare(self.splat(lane))
    }
}
