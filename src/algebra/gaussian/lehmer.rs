//! Lehmer's method for Gaussian integers: a run of Euclid's steps on the leading bits, with quotients found in
//! floating point, and then one pass over all digits.

use std::array::from_fn;

use smallvec::SmallVec;

use super::Gaussian;
use super::gcd::Pair;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::limbs;
use crate::algebra::{Result, limits};

/// The bits that one run removes.
const RUN_BITS: u64 = 52;
/// Leading bits kept beyond twice those to be removed.
pub(super) const GUARD_BITS: u64 = 12;
/// Digits are shorter than words, so that they can be signed.
const DIGIT_BITS: u64 = 62;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;

/// The real and imaginary parts of two numbers.
type Parts<T> = [T; 4];
/// The images of (1, 0) and (0, 1).
type Matrix = [Parts<i64>; 2];

/// Takes Euclid's steps on `pair` and `columns` until the second of the pair has about `stop` bits, or a quotient is
/// too long for a run.
pub(super) fn lehmer(pair: &mut Pair, stop: u64, columns: &mut [Pair]) -> Result<()> {
    let mut digits = Digits::new(pair);
    let mut tracked: SmallVec<[_; 2]> = columns.iter().map(Digits::new).collect();
    loop {
        limits::poll()?;
        let (top, dropped) = digits.leading();
        let (first, second) = (bits(&top[..2]), bits(&top[2..]));
        let target = first.saturating_sub(RUN_BITS).max(stop.saturating_sub(dropped));
        if second <= target || second > first + 1 {
            break;
        }
        let matrix = run(top, target);
        digits.apply(&matrix);
        tracked.iter_mut().for_each(|column| column.apply(&matrix));
    }
    *pair = digits.to_pair();
    columns.iter_mut().zip(tracked).for_each(|(column, digits)| *column = digits.to_pair());
    Ok(())
}

/// The bit length of the largest part.
fn bits(parts: &[i128]) -> u64 {
    u64::from(128 - parts.iter().fold(0, |all, part| all | part.unsigned_abs()).leading_zeros())
}

/// The steps that bring the second number down to `stop` bits.
fn run(mut pair: Parts<i128>, stop: u64) -> Matrix {
    let mut matrix = [[1, 0, 0, 0], [0, 0, 1, 0]];
    let mut first = [float(pair[0]), float(pair[1])];
    while bits(&pair[2..]) > stop {
        let ([p, q], [r, s]) = (first, [float(pair[2]), float(pair[3])]);
        let scale = 1.0 / (r * r + s * s);
        let nearest = |x: f64| (x * scale + 0.5f64.copysign(x)) as i64;
        let (re, im) = (nearest(p * r + q * s), nearest(q * r - p * s));
        let ([a, b, c, d], wide_re, wide_im) = (pair, i128::from(re), i128::from(im));
        (pair, first) = ([c, d, a - wide_re * c + wide_im * d, b - wide_re * d - wide_im * c], [r, s]);
        let step = |[a, b, c, d]: Parts<i64>| [c, d, a - re * c + im * d, b - re * d - im * c];
        matrix = [step(matrix[0]), step(matrix[1])];
    }
    matrix
}

/// A conversion that is good to 52 bits, and much faster than `as`.
#[inline]
fn float(x: i128) -> f64 {
    let wide = || (x >> DIGIT_BITS) as i64 as f64 * (1u64 << DIGIT_BITS) as f64 + (x as i64 & DIGIT_MASK) as f64;
    i64::try_from(x).map_or_else(|_| wide(), |small| small as f64)
}

/// The signed digits of a pair, lowest first. There are at least two.
struct Digits(SmallVec<[Parts<i64>; 4]>);

impl Digits {
    fn new([x, y]: &Pair) -> Self {
        let len = x.bits().max(y.bits()).div_ceil(DIGIT_BITS).max(2);
        let parts = [&x.re, &x.im, &y.re, &y.im].map(|part| (part.limbs(), i64::from(part.signum())));
        let digit =
            |i| parts.each_ref().map(|(size, sign)| sign * (limbs::bits_at(size, i * DIGIT_BITS) as i64 & DIGIT_MASK));
        Self((0..len).map(digit).collect())
    }

    fn to_pair(&self) -> Pair {
        let part = |k: usize| {
            let (mut words, mut pending, mut filled) = (limbs::Limbs::new(), 0i128, 0);
            for digit in &self.0 {
                pending += i128::from(digit[k]) << filled;
                filled += DIGIT_BITS;
                if filled >= 64 {
                    words.push(pending as u64);
                    (pending, filled) = (pending >> 64, filled - 64);
                }
            }
            words.extend([pending as u64, (pending >> 64) as u64]);
            if pending < 0 {
                limbs::negate(&mut words);
            }
            Integer::from_limbs(pending < 0, &words)
        };
        [Gaussian::new(part(0), part(1)), Gaussian::new(part(2), part(3))]
    }

    /// The leading bits that a run needs, and how many follow them.
    fn leading(&self) -> (Parts<i128>, u64) {
        const WANTED: u64 = 2 * RUN_BITS + GUARD_BITS;
        let (below, last) = self.0.split_at(self.0.len() - 2);
        let top = from_fn(|k| (i128::from(last[1][k]) << DIGIT_BITS) + i128::from(last[0][k]));
        let (found, dropped) = (bits(&top), DIGIT_BITS * below.len() as u64);
        match below.last() {
            Some(next) if found < WANTED => {
                let more = (WANTED - found).min(DIGIT_BITS);
                (from_fn(|k| (top[k] << more) + i128::from(next[k] >> (DIGIT_BITS - more))), dropped - more)
            }
            _ => (top.map(|part| part >> found.saturating_sub(WANTED)), dropped + found.saturating_sub(WANTED)),
        }
    }

    fn apply(&mut self, [u, v]: &Matrix) {
        let times = |a: i64, b: i64| i128::from(a) * i128::from(b);
        let mut carries = [0; 4];
        for digit in &mut self.0 {
            let [a, b, c, d] = *digit;
            for k in [0, 2] {
                let re = times(u[k], a) - times(u[k + 1], b) + times(v[k], c) - times(v[k + 1], d);
                let im = times(u[k], b) + times(u[k + 1], a) + times(v[k], d) + times(v[k + 1], c);
                for (k, sum) in [(k, re + i128::from(carries[k])), (k + 1, im + i128::from(carries[k + 1]))] {
                    (digit[k], carries[k]) = (sum as i64 & DIGIT_MASK, (sum >> DIGIT_BITS) as i64);
                }
            }
        }
        // A top digit that holds only signs joins the one below.
        while self.0.len() >= 2 && carries.iter().all(|carry| matches!(carry, 0 | -1)) {
            let below = self.0.pop().unwrap_or_default();
            carries = from_fn(|k| below[k] + (carries[k] << DIGIT_BITS));
        }
        self.0.push(carries);
    }
}
