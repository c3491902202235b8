//! Primes with their tables of roots of unity.

use std::array::from_fn;
use std::cell::RefCell;
use std::sync::Arc;

use super::butterfly::LEAF;
use super::pass::{Engine, MODULUS_BOUND, Pass};
use crate::algebra::kernel::word::{Modulus, is_prime};
use crate::algebra::parallel;

/// The four largest primes below 2^50 that are 1 modulo 2^36.
pub(super) const CRT_PRIMES: [Modulus; 4] = [
    Modulus::new(0x3_ffc0_0000_0001),
    Modulus::new(0x3_ffa0_0000_0001),
    Modulus::new(0x3_ff70_0000_0001),
    Modulus::new(0x3_fe50_0000_0001),
];
/// The primes of [`primes`] are 1 modulo this.
const PRIME_STEP: u64 = 1 << 24;
/// Tables serve at least this many points, so that small work builds them once.
const MIN_TABLE_POINTS: usize = 1 << 12;
/// From this many, the two tables are built side by side.
const PARALLEL_TABLE_POINTS: usize = 1 << 17;
/// A thread remembers this many primes,
const CACHED_PRIMES: usize = 160;
/// unless their tables serve more than this many points in all.
const CACHED_POINTS: usize = 1 << 25;

/// Millions of primes just below 2^50, largest first. Modulo these a product takes one transform, not three.
pub(crate) fn primes() -> impl Iterator<Item = Modulus> + Clone + Send {
    (1..MODULUS_BOUND / PRIME_STEP).rev().map(|k| k * PRIME_STEP + 1).filter(|&p| is_prime(p)).map(Modulus::new)
}

/// The roots w_k of the nodes, or their inverses, as constants. w_(2^j) has order 2^(j+2).
pub(super) struct Roots {
    pub(super) nodes: Vec<u64>,
    /// w_8k, w_16k and w_32k for each leaf k.
    pub(super) heads: [Vec<u64>; 3],
    /// In lane i: w_i, then w_(2i+j) for j < 2, then w_(4i+j) for j < 4.
    pub(super) lanes: [[u64; 8]; 7],
}

/// A prime that is ready for transforms.
pub(super) struct Prime {
    pub(super) engine: Engine,
    pub(super) forward: Roots,
    pub(super) inverse: Roots,
    /// The constants 1/2 and 2^32.
    pub(super) half: u64,
    pub(super) two_to_32: u64,
    points: usize,
}

thread_local!(static RECENT: RefCell<Vec<(u64, Arc<Prime>)>> = const { RefCell::new(Vec::new()) });

impl Prime {
    /// The tables for `points` points, a power of two, if the modulus is a prime that has the roots.
    pub(super) fn get(modulus: &Modulus, points: usize) -> Option<Arc<Self>> {
        let p = modulus.value();
        if p >= MODULUS_BOUND || p == 1 || !(p - 1).is_multiple_of(points as u64) {
            return None;
        }
        let is_wanted = |(key, prime): &(u64, Arc<Self>)| *key == p && prime.engine.is_current();
        match RECENT.with_borrow(|recent| recent.iter().find(|entry| is_wanted(entry)).map(|entry| entry.1.clone())) {
            Some(prime) if prime.points >= points => return Some(prime),
            Some(_) => RECENT.with_borrow_mut(|recent| recent.retain(|entry| !is_wanted(entry))),
            None if !is_prime(p) => return None,
            None => {}
        }
        // The list is not borrowed here, since this thread may take on other work while it waits for a table.
        let most_points = 1 << (p - 1).trailing_zeros().min(usize::BITS - 1);
        let prime = Arc::new(Self::new(*modulus, points.max(MIN_TABLE_POINTS).min(most_points)));
        RECENT.with_borrow_mut(|recent| {
            let held: usize = recent.iter().map(|(_, prime)| prime.points).sum();
            if recent.len() >= CACHED_PRIMES || held > CACHED_POINTS {
                recent.retain(|(key, _)| CRT_PRIMES.iter().any(|p| p.value() == *key));
            }
            recent.push((p, Arc::clone(&prime)));
        });
        Some(prime)
    }

    /// What turns a product on this many points into its coefficients: R over the size of the transform.
    pub(super) fn scale(&self, points: usize) -> u64 {
        let p = &self.engine.modulus;
        p.mul(p.neg(p.value() >> points.next_power_of_two().ilog2()), self.engine.radix)
    }

    fn new(modulus: Modulus, points: usize) -> Self {
        let (engine, p) = (Engine::new(modulus), modulus.value());
        let mut non_residue = 2;
        while modulus.pow(non_residue, p / 2) == 1 {
            non_residue += 1;
        }
        let root = modulus.pow(non_residue, (p - 1) / points as u64);
        let (forward, inverse) = parallel::join(
            points >= PARALLEL_TABLE_POINTS,
            || Roots::new(&engine, root, points),
            || Roots::new(&engine, modulus.pow(root, points as u64 - 1), points),
        );
        Self {
            forward,
            inverse,
            half: engine.constant(p.div_ceil(2)),
            two_to_32: engine.constant(modulus.reduce(1 << 32)),
            engine,
            points,
        }
    }
}

impl Roots {
    /// `root` has order `points`.
    fn new(engine: &Engine, root: u64, points: usize) -> Self {
        let squares = std::iter::successors(Some(root), |&w| Some(engine.modulus.mul(w, w)));
        let mut generators: Vec<u64> = squares.take(points.ilog2() as usize - 1).collect();
        generators.reverse();
        let first = subset_products(engine, &generators[..5]);
        let lane = |stride: usize, offset: usize| from_fn(|i| first[stride * i + offset]);
        let leaf_levels = (points / LEAF).ilog2() as usize;
        Self {
            nodes: subset_products(engine, &generators[..leaf_levels + 2]),
            heads: [3, 4, 5].map(|skip| subset_products(engine, &generators[skip..][..leaf_levels])),
            lanes: [lane(1, 0), lane(2, 0), lane(2, 1), lane(4, 0), lane(4, 1), lane(4, 2), lane(4, 3)],
        }
    }
}

/// Entry k is the product of the generators that the bits of k select.
fn subset_products(engine: &Engine, generators: &[u64]) -> Vec<u64> {
    let mut table = vec![1; 1 << generators.len()];
    let (scalar, vector) = generators.split_at(generators.len().min(3));
    for k in 1..1usize << scalar.len() {
        table[k] = engine.modulus.mul(table[k & (k - 1)], scalar[k.trailing_zeros() as usize]);
    }
    table[..1 << scalar.len()].iter_mut().for_each(|w| *w = engine.constant(*w));
    for (level, &generator) in vector.iter().enumerate() {
        let (table, out) = table.split_at_mut(8 << level);
        engine.run(Pass::Scale { out, table, factor: engine.constant(generator) });
    }
    table
}
