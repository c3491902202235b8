//! Transforms of one size modulo several primes, and Garner's way back from their residues.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use smallvec::SmallVec;

use super::butterfly::LEAF;
use super::convolution::Factor;
use super::pass::{Mode, Pass};
use super::prime::{CRT_PRIMES, Prime};
use super::truncated::in_parts;
use crate::algebra::kernel::scratch::Buffer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Result, limits, parallel};

/// From this many points the primes are shared among threads.
const PARALLEL_POINTS: usize = 1 << 13;
/// Coefficients are combined this many at a time, inside the first cache.
pub(super) const BATCH: usize = 256;
/// A thread's share of the coefficients is at most this long, so that it can be stopped.
pub(super) const MAX_SHARE: usize = 1 << 16;
/// Each of [`CRT_PRIMES`] has at least this many bits.
const PRIME_BITS: f64 = 49.997;

pub(super) type PerPrime<T> = SmallVec<[T; 4]>;

/// A transformed operand.
pub(crate) struct Spectrum(PerPrime<Buffer>);

/// A transformed product, or a sum of such.
pub(crate) struct Product(PerPrime<Buffer>);

/// With P_i the product of the primes before p_i, row i holds -P_j/P_i for j < i, and then 1/P_i, modulo p_i.
static GARNER: LazyLock<[[u64; 4]; 4]> = LazyLock::new(|| {
    std::array::from_fn(|i| {
        let (p, weights) = (&CRT_PRIMES[i], place_values(&CRT_PRIMES[i]));
        let inverse = p.pow(weights[i], p.value() - 2);
        std::array::from_fn(|j| if j < i { p.neg(p.mul(weights[j], inverse)) } else { inverse })
    })
});

/// The place values 1, p_0, p_0·p_1, … of the mixed-radix digits, modulo `modulus`.
pub(super) fn place_values(modulus: &Modulus) -> [u64; 4] {
    let mut values = [modulus.reduce(1); 4];
    for i in 1..4 {
        values[i] = modulus.mul(values[i - 1], modulus.reduce(CRT_PRIMES[i - 1].value()));
    }
    values
}

/// The points at which operands are evaluated.
pub(super) struct Grid {
    pub(super) primes: PerPrime<Arc<Prime>>,
    /// The number of points: a multiple of a leaf.
    pub(super) points: usize,
    /// Whether the operands' words are below 2^50.
    pub(super) small: bool,
}

impl Grid {
    /// The number of points for `len` coefficients. A nearly full transform is faster than a truncated one.
    pub(super) fn points_for(len: usize) -> usize {
        let size = len.next_power_of_two().max(LEAF);
        len.max(1).next_multiple_of((size / 16).max(LEAF))
    }

    /// How many primes determine a number of this many bits.
    pub(super) fn primes_for(bits: f64) -> usize {
        (bits / PRIME_BITS) as usize + 1
    }

    /// A grid for `len` coefficients over the first `count` of [`CRT_PRIMES`].
    pub(super) fn new(len: usize, count: usize, small: bool) -> Result<Self> {
        let points = Self::reserve(len, count)?;
        let primes = CRT_PRIMES.iter().take(count).filter_map(|p| Prime::get(p, points.next_power_of_two()));
        let primes: PerPrime<_> = primes.collect();
        if primes.len() < count {
            return Err(crate::algebra::Error::too_large("the product is too long for the transform"));
        }
        Ok(Self { primes, points, small })
    }

    /// A grid modulo `modulus` itself, if that is a prime with the roots of unity.
    pub(super) fn direct(len: usize, modulus: &Modulus) -> Result<Option<Self>> {
        let points = Self::reserve(len, 1)?;
        let prime = Prime::get(modulus, points.next_power_of_two());
        Ok(prime.map(|prime| Self { primes: [prime].into_iter().collect(), points, small: true }))
    }

    fn reserve(len: usize, primes: usize) -> Result<usize> {
        limits::poll()?;
        limits::reserve(8.0 * len as f64 * (primes + 1) as f64)?;
        Ok(Self::points_for(len))
    }

    pub(super) fn is_large(&self) -> bool {
        self.points >= PARALLEL_POINTS && parallel::threads() > 1
    }

    fn buffers(&self) -> PerPrime<Buffer> {
        self.primes.iter().map(|_| Buffer::new(self.points)).collect()
    }

    fn each_prime(
        &self,
        buffers: &mut [Buffer],
        work: &(dyn Fn(usize, &mut [u64]) -> Result<()> + Sync),
    ) -> Result<()> {
        let mut jobs = buffers.iter_mut().enumerate();
        if self.is_large() && self.primes.len() > 1 {
            return parallel::map(true, jobs, |(i, data)| work(i, data)).into_iter().collect();
        }
        jobs.try_for_each(|(i, data)| work(i, data))
    }

    /// Transforms words, at most as many as the next power of two from `points`.
    pub(super) fn forward(&self, words: &[u64]) -> Result<Spectrum> {
        let mut buffers = self.buffers();
        self.each_prime(&mut buffers, &|i, data| self.primes[i].transform(data, words, self.small, self.points))?;
        Ok(Spectrum(buffers))
    }

    pub(super) fn mul(&self, a: &Spectrum, b: &Spectrum) -> Product {
        let mut product = Product(self.buffers());
        self.accumulate(&mut product, a, b, Mode::Store);
        product
    }

    pub(super) fn accumulate(&self, sum: &mut Product, a: &Spectrum, b: &Spectrum, mode: Mode) {
        for (i, out) in sum.0.iter_mut().enumerate() {
            in_parts([&mut out[..self.points]], |[out], start| {
                self.primes[i].engine.run(Pass::Mul { out, a: &a.0[i][start..], b: &b.0[i][start..], mode });
            });
        }
    }

    pub(super) fn inverse(&self, Product(mut buffers): Product) -> Result<Coefficients<'_>> {
        self.each_prime(&mut buffers, &|i, data| self.primes[i].interpolate(data, self.points))?;
        Ok(Coefficients::new(self, buffers))
    }

    /// A whole product. Each prime has it finished before the next starts, which spares memory and cache.
    pub(super) fn convolve(&self, a: &[u64], b: Operand<'_>) -> Result<Coefficients<'_>> {
        let mut buffers = self.buffers();
        self.each_prime(&mut buffers, &|i, data| {
            let b = match b {
                Operand::Words(b) => Factor::Words(b),
                Operand::Transformed(b) => Factor::Values(&b.0[i]),
            };
            self.primes[i].convolve(data, a, b, self.small, self.points)
        })?;
        Ok(Coefficients::new(self, buffers))
    }

    /// Sums of two products of these operands, each transformed once. If `shared`, a thread does all the work for a
    /// prime, so that no transform moves between cores.
    pub(super) fn sums(
        &self,
        operands: &[&[u64]],
        sums: &[TwoProducts],
        shared: bool,
    ) -> Result<Vec<Coefficients<'_>>> {
        let mut results: Vec<_> = sums.iter().map(|_| self.buffers()).collect();
        let mut by_sum: Vec<_> = results.iter_mut().map(|buffers| buffers.iter_mut()).collect();
        let by_prime = self.primes.iter().map(|prime| (prime, by_sum.iter_mut().filter_map(Iterator::next).collect()));
        let splits_primes = shared && !self.primes.len().is_multiple_of(parallel::threads());
        let work = |(prime, outs): (&Arc<Prime>, PerPrime<&mut Buffer>)| {
            let mut values: Vec<_> = operands.iter().map(|_| Buffer::new(self.points)).collect();
            let transform = |(data, words): (&mut Buffer, _)| prime.transform(data, words, self.small, self.points);
            let jobs = values.iter_mut().zip(operands.iter().copied());
            parallel::map(splits_primes, jobs, transform).into_iter().collect::<Result<()>>()?;
            let sum = |(out, products): (&mut Buffer, &TwoProducts)| {
                for (&[a, b], mode) in products.iter().zip([Mode::Store, Mode::Add]) {
                    prime.engine.run(Pass::Mul { out: &mut out[..self.points], a: &values[a], b: &values[b], mode });
                }
                prime.interpolate(out, self.points)
            };
            parallel::map(splits_primes, outs.into_iter().zip(sums), sum).into_iter().collect::<Result<()>>()
        };
        parallel::map(shared, by_prime, work).into_iter().collect::<Result<()>>()?;
        Ok(results.into_iter().map(|buffers| Coefficients::new(self, buffers)).collect())
    }
}

/// Two pairs of operands, by their indices.
pub(crate) type TwoProducts = [[usize; 2]; 2];

/// The second factor of a product.
#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Words(&'a [u64]),
    Transformed(&'a Spectrum),
}

/// The coefficients of a product, known modulo each prime.
pub(super) struct Coefficients<'a> {
    grid: &'a Grid,
    residues: PerPrime<Buffer>,
    /// The rows of [`GARNER`] as constants, with the transform's scale divided out.
    constants: [[u64; 4]; 4],
}

impl<'a> Coefficients<'a> {
    fn new(grid: &'a Grid, residues: PerPrime<Buffer>) -> Self {
        let mut constants = [[0; 4]; 4];
        for (i, prime) in grid.primes.iter().enumerate() {
            let (engine, p) = (&prime.engine, &prime.engine.modulus);
            for j in 0..i {
                constants[i][j] = engine.constant(GARNER[i][j]);
            }
            constants[i][i] = engine.constant(p.mul(GARNER[i][i], prime.scale(grid.points)));
        }
        Self { grid, residues, constants }
    }

    /// Runs `work` on consecutive parts of `out`, with their offsets, on all threads if there is much to do.
    pub(super) fn share<T: Send>(
        &self,
        out: &mut [u64],
        work: impl Fn(usize, &mut [u64]) -> T + Sync,
    ) -> Result<PerPrime<T>> {
        let large = self.grid.is_large();
        let parts = if large { 2 * parallel::threads() } else { 1 };
        let step = out.len().div_ceil(parts).clamp(1, MAX_SHARE).next_multiple_of(BATCH);
        let jobs = out.chunks_mut(step).enumerate();
        let job = |(i, part)| limits::poll().map(|()| work(i * step, part));
        if large { parallel::map(true, jobs, job).into_iter().collect() } else { jobs.map(job).collect() }
    }

    /// Calls `visit` with the mixed-radix digits of the coefficients in `range`, a batch at a time. The batch's first
    /// coefficient has the index `start`, and the part of it within `range` is `wanted`.
    #[inline]
    pub(super) fn digits(&self, range: Range<usize>, mut visit: impl FnMut(usize, Range<usize>, &[&[u64]])) {
        let mut space = Buffer::new(4 * BATCH);
        for start in (range.start & !7..range.end).step_by(BATCH) {
            let end = range.end.min(start + BATCH);
            let len = (end - start).next_multiple_of(8);
            let mut found: [&[u64]; 4] = [&[]; 4];
            for (i, (prime, out)) in self.grid.primes.iter().zip(space.chunks_mut(BATCH)).enumerate() {
                let (out, constants) = (&mut out[..len], &self.constants[i]);
                let earlier: [_; 3] = std::array::from_fn(|j| (found[j], constants[j]));
                let own = Some((&self.residues[i][start..], constants[i]));
                prime.engine.run(Pass::Combine { out, own, digits: &earlier[..i] });
                found[i] = out;
            }
            visit(start, range.start.max(start) - start..end - start, &found[..self.grid.primes.len()]);
        }
    }
}
