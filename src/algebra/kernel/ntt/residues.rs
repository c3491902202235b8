//! Products of polynomials whose coefficients are residues modulo a word. Results keep their high zeros.

use std::borrow::Cow;
use std::ops::Range;

use super::butterfly::LEAF;
use super::grid::{BATCH, Coefficients, Grid, Operand, Product, Spectrum, TwoProducts, place_values};
use super::pass::{Engine, MODULUS_BOUND, Mode, Pass};
use super::streamed;
use crate::algebra::kernel::scratch::zeros;
use crate::algebra::kernel::simd::{self, Level};
use crate::algebra::kernel::word::{Modulus, wide_mul};
use crate::algebra::{Result, limits, parallel};

/// An operand this many times longer than the other is cut into pieces.
pub(super) const LOPSIDED_RATIO: usize = 16;

/// Up to this length the classical product of small residues goes by rows, which the first cache holds.
const ROW_COEFFICIENTS: usize = 2048;

/// Up to this many rows, reducing each product is faster than reducing each sum.
const SHOUP_ROWS: usize = 4;

/// The size of transform for the pieces, when the shorter operand has `short` words.
pub(super) fn piece_points(short: usize) -> usize {
    const MIN_POINTS: usize = 2048;
    (4 * short).next_power_of_two().max(MIN_POINTS)
}

/// The length of balanced operands from which the transform beats the classical product.
pub(crate) fn crossover(modulus: &Modulus) -> usize {
    let by_primes = match simd::level() {
        Level::Avx512 => [36, 40, 48],
        Level::Neon => [64, 112, 128],
        Level::Avx2 => [32, 56, 64],
        Level::Portable => [160, 320, 400],
    };
    by_primes[(modulus.bits() as usize / 23).min(2)]
}

/// Transforms of one size, for an algorithm that uses an operand more than once or sums products.
///
/// `terms`, in both constructors, bounds how many products of two residues add up to one coefficient of a result:
/// for a sum of k products it is k times the shorter operand's length.
pub(crate) struct Plan {
    grid: Grid,
    modulus: Modulus,
    /// Whether the grid's one prime is the modulus.
    direct: bool,
}

impl Plan {
    /// A plan for results with at most `len` coefficients.
    pub(crate) fn new(modulus: &Modulus, len: usize, terms: usize) -> Result<Self> {
        if let Some(grid) = Grid::direct(len, modulus)? {
            return Ok(Self { grid, modulus: *modulus, direct: true });
        }
        let largest = (modulus.value() - 1) as f64;
        let count = Grid::primes_for((largest * largest * terms as f64).max(1.0).log2() + streamed::MARGIN_BITS);
        Ok(Self { grid: Grid::new(len, count, modulus.value() <= MODULUS_BOUND)?, modulus: *modulus, direct: false })
    }

    /// A plan for results modulo x^n - 1, where n, which is `points()`, is the least power of two that is at least
    /// `len` and 64.
    pub(crate) fn cyclic(modulus: &Modulus, len: usize, terms: usize) -> Result<Self> {
        Self::new(modulus, len.next_power_of_two().max(LEAF), terms)
    }

    /// The number of coefficients in a result.
    pub(crate) fn points(&self) -> usize {
        self.grid.points
    }

    /// Reduces an operand modulo x^n - 1, of which all the points are roots.
    fn fold<'a>(&self, a: &'a [u64]) -> Cow<'a, [u64]> {
        let n = self.points().next_power_of_two();
        if a.len() <= n { Cow::Borrowed(a) } else { Cow::Owned(fold(a, n, &self.modulus)) }
    }

    /// Transforms an operand of any length. Only the final sum of products has to fit the plan.
    pub(crate) fn forward(&self, a: &[u64]) -> Result<Spectrum> {
        self.grid.forward(&self.fold(a))
    }

    pub(crate) fn mul(&self, a: &Spectrum, b: &Spectrum) -> Product {
        self.grid.mul(a, b)
    }

    pub(crate) fn addmul(&self, sum: &mut Product, a: &Spectrum, b: &Spectrum) {
        self.grid.accumulate(sum, a, b, Mode::Add);
    }

    /// The coefficients in `range`. Those past `points()` are zero.
    pub(crate) fn inverse(&self, product: Product, range: Range<usize>) -> Result<Vec<u64>> {
        self.read(&self.grid.inverse(product)?, range)
    }

    /// The coefficients in `range` of the product of a fresh operand and a transformed one.
    pub(crate) fn mul_by(&self, a: &[u64], b: &Spectrum, range: Range<usize>) -> Result<Vec<u64>> {
        self.read(&self.grid.convolve(&self.fold(a), Operand::Transformed(b))?, range)
    }

    /// The first `len` coefficients of each sum of two products, on all threads if `shared`.
    pub(crate) fn sums(
        &self,
        operands: &[&[u64]],
        sums: &[TwoProducts],
        len: usize,
        shared: bool,
    ) -> Result<Vec<Vec<u64>>> {
        let folded: Vec<_> = operands.iter().map(|a| self.fold(a)).collect();
        let sums = self.grid.sums(&folded.iter().map(|a| &**a).collect::<Vec<_>>(), sums, shared)?;
        parallel::map(shared && self.grid.is_large(), &sums, |sum| self.read(sum, 0..len)).into_iter().collect()
    }

    pub(super) fn convolve(&self, a: &[u64], b: &[u64], range: Range<usize>) -> Result<Vec<u64>> {
        let (a, b) = (self.fold(a), self.fold(b));
        if streamed::suits(&self.grid) && range.start < self.points() {
            let (mut result, known) = (zeros(range.len()), range.end.min(self.points()) - range.start);
            streamed::residues(&self.grid, [&a, &b], range.start, &mut result[..known], &self.modulus)?;
            return Ok(result);
        }
        self.read(&self.grid.convolve(&a, Operand::Words(&b))?, range)
    }

    fn read(&self, coefficients: &Coefficients<'_>, range: Range<usize>) -> Result<Vec<u64>> {
        let (m, mut result) = (&self.modulus, zeros(range.len()));
        let known = range.len().min(self.points().saturating_sub(range.start));
        let mut weights = place_values(m);
        let vector = m.value() < MODULUS_BOUND && m.value() % 2 == 1 && simd::level() > Level::Portable;
        let engine = (vector && !self.direct).then(|| Engine::new(*m));
        if let Some(engine) = &engine {
            weights[..self.grid.primes.len()].iter_mut().for_each(|w| *w = engine.constant(*w));
        }
        coefficients.share(&mut result[..known], |offset, part| {
            let first = range.start + offset;
            coefficients.digits(first..first + part.len(), |start, wanted, digits| {
                let out = &mut part[start + wanted.start - first..][..wanted.len()];
                match &engine {
                    _ if self.direct => out.copy_from_slice(&digits[0][wanted]),
                    Some(engine) => sum_digits_in_lanes(out, digits, wanted.start, &weights, engine),
                    None => sum_digits(out, digits, wanted.start, &weights, m),
                }
            });
        })?;
        Ok(result)
    }
}

fn sum_digits_in_lanes(out: &mut [u64], digits: &[&[u64]], skip: usize, weights: &[u64; 4], engine: &Engine) {
    let terms: [_; 4] = std::array::from_fn(|i| (digits.get(i).copied().unwrap_or(&[]), weights[i]));
    let mut sums = [0; BATCH];
    engine.run(Pass::Combine { out: &mut sums[..digits[0].len()], own: None, digits: &terms[..digits.len()] });
    out.copy_from_slice(&sums[skip..][..out.len()]);
}

fn sum_digits(out: &mut [u64], digits: &[&[u64]], skip: usize, weights: &[u64; 4], m: &Modulus) {
    fn sum<const N: usize>(out: &mut [u64], digits: &[&[u64]], skip: usize, weights: &[u64; 4], m: Modulus) {
        let digits: [_; N] = std::array::from_fn(|j| &digits[j][skip..][..out.len()]);
        for (i, out) in out.iter_mut().enumerate() {
            // Each digit is below 2^50, so the high word is a residue.
            let sum = (1..N).fold(u128::from(digits[0][i]), |sum, j| sum + wide_mul(digits[j][i], weights[j]));
            *out = if N == 1 { m.reduce(sum as u64) } else { m.reduce_pair((sum >> 64) as u64, sum as u64) };
        }
    }
    [sum::<1>, sum::<2>, sum::<3>, sum::<4>][digits.len() - 1](out, digits, skip, weights, *m);
}

/// The `len` coefficients of `a` modulo x^len - 1.
fn fold(a: &[u64], len: usize, modulus: &Modulus) -> Vec<u64> {
    let mut folded = vec![0; len];
    for piece in a.chunks(len) {
        add_to(&mut folded, piece, modulus);
    }
    folded
}

fn add_to(sum: &mut [u64], a: &[u64], modulus: &Modulus) {
    sum.iter_mut().zip(a).for_each(|(sum, &a)| *sum = modulus.add(*sum, a));
}

/// The product, which is empty if an operand is. A slice times itself is squared.
pub(crate) fn mul_mod(a: &[u64], b: &[u64], modulus: &Modulus) -> Result<Vec<u64>> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    mul_middle(a, b, 0..len, modulus)
}

/// The `len` coefficients of the product modulo x^len - 1, for `len` > 0. Powers of two are the fast lengths.
pub(crate) fn mul_cyclic(a: &[u64], b: &[u64], len: usize, modulus: &Modulus) -> Result<Vec<u64>> {
    let short = a.len().min(b.len());
    if len.is_power_of_two() && len >= LEAF && short >= crossover(modulus) {
        return Plan::cyclic(modulus, len, short.min(len))?.convolve(a, b, 0..len);
    }
    Ok(fold(&mul_mod(a, b, modulus)?, len, modulus))
}

/// The coefficients of the product in `range`. The high ones may wrap around onto low ones that are not wanted.
pub(crate) fn mul_middle(a: &[u64], b: &[u64], range: Range<usize>, modulus: &Modulus) -> Result<Vec<u64>> {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    // Low coefficients that reach nothing in the range.
    let unused = |a: &[u64], b: &[u64]| (range.start + 1).saturating_sub(b.len().max(1)).min(a.len());
    let (a, b, skipped) = (&a[unused(a, b)..], &b[unused(b, a)..], unused(a, b) + unused(b, a));
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() || range.is_empty() {
        return Ok(vec![0; range.len()]);
    }
    let (range, len) = (range.start - skipped..range.end - skipped, long.len() + short.len() - 1);
    // The classical cost is about short·wanted, the transform's about crossover·len/2.
    if (2 * short.len().min(range.len())).saturating_mul(long.len()) < crossover(modulus).saturating_mul(len) {
        return mul_classical(long, short, range, modulus);
    }
    if long.len() > (LOPSIDED_RATIO * short.len()).max(piece_points(short.len())) {
        return mul_in_pieces(long, short, range, modulus);
    }
    let wrapped = (len - range.start).max(range.end).next_power_of_two();
    Plan::new(modulus, len.min(wrapped), short.len())?.convolve(long, short, range)
}

fn mul_classical(a: &[u64], b: &[u64], range: Range<usize>, modulus: &Modulus) -> Result<Vec<u64>> {
    let mut result = vec![0; range.len()];
    let (len, largest) = (a.len() + b.len() - 1, modulus.value() - 1);
    let fits_word = largest.checked_mul(largest).and_then(|square| square.checked_mul(b.len() as u64)).is_some();
    if fits_word && range.start == 0 && a.len() <= ROW_COEFFICIENTS {
        for (i, &y) in b.iter().enumerate().take(result.len()) {
            result[i..].iter_mut().zip(a).for_each(|(sum, &x)| *sum += u64::from(x as u32) * u64::from(y as u32));
        }
        result.iter_mut().take(len).for_each(|sum| *sum = modulus.reduce(*sum));
        return Ok(result);
    }
    if b.len() <= SHOUP_ROWS && range.len() >= 4 * b.len() {
        for (i, &y) in b.iter().enumerate() {
            limits::poll()?;
            let (factor, sums) = (modulus.factor(y), result.iter_mut().skip(i.saturating_sub(range.start)));
            for (sum, &x) in sums.zip(a.iter().skip(range.start.saturating_sub(i))) {
                *sum = modulus.add(*sum, modulus.mul_by(x, factor));
            }
        }
        return Ok(result);
    }
    for (out, k) in result.iter_mut().zip(range.start..len) {
        limits::poll()?;
        *out = modulus.dot_reversed(&a[(k + 1).saturating_sub(b.len())..], &b[..b.len().min(k + 1)]);
    }
    Ok(result)
}

/// Each piece of the result is the middle of a cyclic product with the one transform of `short`.
fn mul_in_pieces(long: &[u64], short: &[u64], range: Range<usize>, modulus: &Modulus) -> Result<Vec<u64>> {
    let plan = Plan::cyclic(modulus, piece_points(short.len()), short.len())?;
    let (spectrum, overlap) = (plan.forward(short)?, short.len() - 1);
    let (step, end) = (plan.points() - overlap, range.end.min(long.len() + overlap));
    let mut result = zeros(range.len());
    for (start, out) in (range.start..end).step_by(step).zip(result.chunks_mut(step)) {
        let (from, to) = (start.saturating_sub(overlap), end.min(start + step));
        let piece = plan.mul_by(&long[from..to.min(long.len())], &spectrum, start - from..to - from)?;
        out[..piece.len()].copy_from_slice(&piece);
    }
    Ok(result)
}
