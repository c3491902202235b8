//! Long products, with the room for one prime's transform serving all primes in turn.
//!
//! With M the product of the primes and y = c·(M/p)^-1 mod p, a coefficient c is the sum of y·M/p less k·M, where k is
//! the sum of y/p, rounded down (Bernstein's explicit Chinese remainders). Each prime adds its term to the result, and
//! six bits of y/p to a byte, and is then forgotten. That touches half the memory of Garner's method.

use super::convolution::Factor;
use super::grid::{BATCH, Grid, MAX_SHARE};
use super::limbs::add_signed;
use super::pass::Pass;
use crate::algebra::kernel::limbs::{add_assign, mul_word};
use crate::algebra::kernel::scratch::Buffer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Result, limits, parallel};

/// From this many points and primes, the memory saved is worth a few more products for each coefficient.
pub(super) const MIN_POINTS: usize = 1 << 18;
const MIN_PRIMES: usize = 3;
/// y/p is taken as this many top bits of y, out of 50. Four such fit in a byte.
const FRACTION_BITS: u32 = 6;
/// Each is less than 1.12 units short, since p is above 0.998·2^50. Adding this makes up for four,
const SHORTFALL: u64 = 5;
/// and does not reach the next integer if c is below 59/64 of M, which this margin ensures.
pub(super) const MARGIN_BITS: f64 = 0.125;
/// k is at most the number of primes.
const MAX_K: u64 = 4;

pub(super) fn suits(grid: &Grid) -> bool {
    grid.points >= MIN_POINTS && grid.primes.len() >= MIN_PRIMES
}

/// Sets `out`, which starts as zero, to the product's coefficients from `first` on, modulo `m`.
pub(super) fn residues(grid: &Grid, operands: [&[u64]; 2], first: usize, out: &mut [u64], m: &Modulus) -> Result<()> {
    let mut stream = Stream::new(grid, operands, first, out.len());
    for i in 0..grid.primes.len() {
        let (m, weight) = (*m, m.factor(stream.cofactor(i, m)));
        let less_bias = m.neg(m.mul_by(stream.bias(i), weight));
        let add = move |sum, term| m.add(sum, m.mul_by(term, weight));
        match less_bias {
            0 => stream.add_terms(i, out, move |(), sum, term| add(sum, term))?,
            _ => stream.add_terms(i, out, move |(), sum, term| add(m.add(sum, less_bias), term))?,
        };
    }
    Ok(())
}

/// Sets `out`, which starts as zero and has room for the carry, to the sum of `len` coefficients at their limbs.
pub(super) fn limbs(grid: &Grid, operands: [&[u64]; 2], len: usize, out: &mut [u64]) -> Result<()> {
    let mut stream = Stream::new(grid, operands, 0, len);
    for i in 0..grid.primes.len() {
        let mut cofactor = [1, 0, 0];
        stream.other_primes(i).for_each(|p| _ = mul_word(&mut cofactor, p, 0));
        // With signed limbs, each product is one instruction.
        add_assign(&mut cofactor, &[1 << 63; 2]);
        let [low, middle, high] = [cofactor[0] ^ 1 << 63, cofactor[1] ^ 1 << 63, cofactor[2]].map(|limb| limb as i64);
        let bias = stream.bias(i) as i64;
        let carries = stream.add_terms(i, &mut out[..len], move |[next, after]: &mut [i128; 2], limb, term| {
            let times = |factor: i64| i128::from(term as i64 - bias) * i128::from(factor);
            let sum = *next + i128::from(limb) + times(low);
            (*next, *after) = ((sum >> 64) + *after + times(middle), times(high));
            sum as u64
        })?;
        for (share, [next, after]) in carries.into_iter().enumerate().rev() {
            let end = len.min((share + 1) * MAX_SHARE);
            add_signed(&mut out[end + 1..], after);
            add_signed(&mut out[end..], next);
        }
    }
    Ok(())
}

/// Some consecutive coefficients of a product.
struct Stream<'a> {
    grid: &'a Grid,
    operands: [&'a [u64]; 2],
    first: usize,
    /// For each coefficient, the sum of y/p so far.
    fractions: Vec<u8>,
    data: Buffer,
}

impl<'a> Stream<'a> {
    fn new(grid: &'a Grid, operands: [&'a [u64]; 2], first: usize, len: usize) -> Self {
        Self { grid, operands, first, fractions: vec![0; len], data: Buffer::new(grid.points) }
    }

    fn other_primes(&self, i: usize) -> impl Iterator<Item = u64> {
        let primes = self.grid.primes.iter().enumerate();
        primes.filter(move |&(j, _)| j != i).map(|(_, prime)| prime.engine.modulus.value())
    }

    /// M/p modulo `m`, for prime number i.
    fn cofactor(&self, i: usize, m: &Modulus) -> u64 {
        self.other_primes(i).fold(1, |product, p| m.mul(product, m.reduce(p)))
    }

    /// What keeps the terms of prime number i from being negative: the greatest k·p, for the last.
    fn bias(&self, i: usize) -> u64 {
        if i + 1 == self.grid.primes.len() { MAX_K * self.grid.primes[i].engine.modulus.value() } else { 0 }
    }

    /// Multiplies modulo prime number i, which is the next. `add` makes each word of `out` from itself and its term,
    /// which is y plus the bias, less k·p for the last prime. Each share of [`MAX_SHARE`] words has a state.
    fn add_terms<S: Default + Send>(
        &mut self,
        i: usize,
        out: &mut [u64],
        add: impl Fn(&mut S, u64, u64) -> u64 + Copy + Sync,
    ) -> Result<Vec<S>> {
        let (grid, [a, b], prime, bias) = (self.grid, self.operands, &self.grid.primes[i], self.bias(i));
        let (engine, p) = (&prime.engine, &prime.engine.modulus);
        prime.convolve(&mut self.data, a, Factor::Words(b), grid.small, grid.points)?;
        let scale = engine.constant(p.mul(p.pow(self.cofactor(i, p), p.value() - 2), prime.scale(grid.points)));
        let (data, skipped) = (&self.data[self.first & !7..], self.first % 8);
        let shares = out.chunks_mut(MAX_SHARE).zip(self.fractions.chunks_mut(MAX_SHARE)).enumerate();
        let states = parallel::map(true, shares, |(share, (out, fractions))| {
            let (mut state, mut residues) = (S::default(), [0; BATCH + 8]);
            for (batch, (out, fractions)) in out.chunks_mut(BATCH).zip(fractions.chunks_mut(BATCH)).enumerate() {
                let own = Some((&data[share * MAX_SHARE + batch * BATCH..], scale));
                let residues = &mut residues[..(skipped + out.len()).next_multiple_of(8)];
                engine.run(Pass::Combine { out: residues, own, digits: &[] });
                state = add_batch(state, out, fractions, &residues[skipped..], (bias > 0).then_some(p.value()), add);
            }
            limits::poll().map(|()| state)
        });
        states.into_iter().collect()
    }
}

/// Apart, so that the state and the constants of `add` stay in registers.
#[inline(never)]
fn add_batch<S>(
    mut state: S,
    out: &mut [u64],
    fractions: &mut [u8],
    residues: &[u64],
    last_prime: Option<u64>,
    add: impl Fn(&mut S, u64, u64) -> u64,
) -> S {
    let places = out.iter_mut().zip(fractions).zip(residues);
    let top_bits = |y: u64| y >> (50 - FRACTION_BITS);
    match last_prime {
        None => places.for_each(|((word, fraction), &y)| {
            (*word, *fraction) = (add(&mut state, *word, y), *fraction + top_bits(y) as u8);
        }),
        Some(p) => places.for_each(|((word, fraction), &y)| {
            let k = (u64::from(*fraction) + top_bits(y) + SHORTFALL) >> FRACTION_BITS;
            *word = add(&mut state, *word, y + (MAX_K - k) * p);
        }),
    }
    state
}
