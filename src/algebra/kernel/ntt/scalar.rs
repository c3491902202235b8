//! One lane: a signed word, with Montgomery's product and R = 2^64.
//!
//! A word has 13 bits to spare, so few sums need reducing. Wide and narrow mean at most 128p and 64p in size, and
//! tight means a least residue. A product is at most p/2 + |ab|/2^64, which is below p.

use std::hint::select_unpredictable;

use super::lanes::Lanes;
use super::pass::Pass;
use crate::algebra::kernel::word::{Modulus, inverse_mod_radix};

#[inline(never)]
pub(super) fn run(modulus: &Modulus, pass: Pass<'_>) {
    let p = modulus.value();
    pass.run(Scalar {
        p: p as i64,
        inverse: inverse_mod_radix(p) as i64,
        reciprocal: modulus.word_reciprocal() as i64,
    });
}

/// The modulus is at least 3.
#[derive(Clone, Copy)]
struct Scalar {
    p: i64,
    /// 1/p modulo 2^64.
    inverse: i64,
    /// 2^64/p, rounded down.
    reciprocal: i64,
}

#[inline(always)]
fn high_product(a: i64, b: i64) -> i64 {
    ((i128::from(a) * i128::from(b)) >> 64) as i64
}

impl Lanes<1> for Scalar {
    type Vector = i64;
    type Factor = i64;

    #[inline(always)]
    fn load(self, &[lane]: &[u64; 1]) -> i64 {
        lane as i64
    }

    #[inline(always)]
    fn store(self, a: i64) -> [u64; 1] {
        [a as u64]
    }

    #[inline(always)]
    fn splat(self, lane: u64) -> i64 {
        lane as i64
    }

    #[inline(always)]
    fn small_words(self, words: &[u64; 1]) -> i64 {
        self.load(words)
    }

    /// The quotient is at most 1 short, so the result is below 2p.
    #[inline(always)]
    fn any_words(self, &[word]: &[u64; 1], _: i64) -> i64 {
        let quotient = (u128::from(word) * u128::from(self.reciprocal as u64)) >> 64;
        (word - quotient as u64 * self.p as u64) as i64
    }

    #[inline(always)]
    fn residues(self, a: i64) -> [u64; 1] {
        self.store(self.tighten(a))
    }

    /// Barrett's reduction, to between -p/2 and 3p/2.
    #[inline(always)]
    fn narrow(self, a: i64) -> i64 {
        a - high_product(a, self.reciprocal) * self.p
    }

    #[inline(always)]
    fn tighten(self, a: i64) -> i64 {
        let a = self.narrow(a);
        select_unpredictable(a < self.p, a, a - self.p) + (a >> 63 & self.p)
    }

    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: i64, b: i64) -> i64 {
        a - b
    }

    #[inline(always)]
    fn prepare(self, a: i64) -> i64 {
        a
    }

    #[inline(always)]
    fn mul(self, a: i64, b: i64) -> i64 {
        let product = i128::from(a) * i128::from(b);
        (product >> 64) as i64 - high_product((product as i64).wrapping_mul(self.inverse), self.p)
    }

    #[inline(always)]
    fn transpose(self, rows: [i64; 1]) -> [i64; 1] {
        rows
    }

    #[inline(always)]
    fn root(self, a: i64, b: i64) -> i64 {
        self.mul(a, b)
    }

    #[inline(always)]
    fn accumulate(self, sum: i64, term: i64) -> i64 {
        sum + term
    }

    /// A transform starts below 2p and gains less than p at each of at most 50 levels, so it stays narrow.
    #[inline(always)]
    fn forward(self, x: i64, y: i64, w: i64) -> (i64, i64) {
        let t = self.mul(y, w);
        (x + t, x - t)
    }

    #[inline(always)]
    fn settle(self, a: i64) -> i64 {
        a
    }

    /// Only the first result is a sum of all four operands. The others are one product, or two.
    #[inline(always)]
    fn inverse_twice(self, [a, b, c, d]: [i64; 4], w: [i64; 3]) -> [i64; 4] {
        let ((a, b), (c, d)) = ((a + b, self.mul(a - b, w[1])), (c + d, self.mul(c - d, w[2])));
        [self.narrow(a + c), b + d, self.mul(a - c, w[0]), self.mul(b - d, w[0])]
    }
}
