//! Lenstra's elliptic curve method, on Montgomery curves in Suyama's parametrisation.
//!
//! Modulo a prime factor p, the curve is a group of order near p. If that order is smooth, a suitable multiple of a
//! point is the identity there, and its z coordinate is a multiple of p.

use super::plan::Plan;
use crate::algebra::integer::Integer;
use crate::algebra::montgomery::{Limbs, Montgomery};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// The giant steps that are brought to one denominator at a time.
const GIANT_BATCH: usize = 256;

/// A point up to sign, as (x : z).
#[derive(Clone)]
struct Point<L> {
    x: L,
    z: L,
}

struct Curve<'a, L> {
    ring: &'a Montgomery<L>,
    /// (A + 2)/4 for the curve y² = x³ + Ax² + x.
    constant: L,
}

/// A proper divisor of the modulus, if one random curve finds it.
pub(super) fn try_curve<L: Limbs>(ring: &Montgomery<L>, plan: &Plan, rng: &mut Rng) -> Result<Option<Integer>> {
    let sigma = Integer::from(6 + rng.below(1 << 30));
    let (u, v) = (ring.residue(&(sigma.square()? - Integer::new(5)))?, ring.residue(&sigma.mul_word(4))?);
    let cube = |a: &L| ring.mul(a, &ring.mul(a, a));
    let numerator = ring.mul(&cube(&ring.sub(&v, &u)), &ring.add(&ring.add(&u, &u), &ring.add(&u, &v)));
    let denominator = ring.mul(&ring.mul(&cube(&u), &v), &ring.residue(&Integer::new(16))?);
    let fractions = [Point { x: cube(&u), z: cube(&v) }, Point { x: numerator, z: denominator }];
    let mut values = match affine(ring, &fractions)? {
        Ok(values) => values,
        Err(non_unit) => return ring.proper_divisor(&non_unit),
    };
    let curve = Curve { ring, constant: values.swap_remove(1) };
    let point = curve.multiple(&values[0], &plan.exponent)?;
    if !ring.gcd(&point.z)?.is_one() {
        return ring.proper_divisor(&point.z);
    }
    ring.proper_divisor(&curve.second_stage(&point, plan)?)
}

/// x/z for each point, with one inversion; or a value that has no inverse.
fn affine<L: Limbs>(ring: &Montgomery<L>, points: &[Point<L>]) -> Result<std::result::Result<Vec<L>, L>> {
    let mut product = ring.residue(&Integer::ONE)?;
    let mut values = Vec::with_capacity(points.len());
    for point in points {
        limits::poll()?;
        values.push(ring.mul(&product, &point.x));
        product = ring.mul(&product, &point.z);
    }
    let Some(inverse) = ring.lift(&product).inv_mod(ring.modulus())? else { return Ok(Err(product)) };
    let mut inverse = ring.residue(&inverse)?;
    for (value, point) in values.iter_mut().zip(points).rev() {
        limits::poll()?;
        *value = ring.mul(value, &inverse);
        inverse = ring.mul(&inverse, &point.z);
    }
    Ok(Ok(values))
}

impl<L: Limbs> Curve<'_, L> {
    #[inline]
    fn double(&self, point: &Point<L>) -> Point<L> {
        let ring = self.ring;
        let (sum, difference) = (ring.add(&point.x, &point.z), ring.sub(&point.x, &point.z));
        let (sum, difference) = (ring.mul(&sum, &sum), ring.mul(&difference, &difference));
        let gap = ring.sub(&sum, &difference);
        Point {
            x: ring.mul(&sum, &difference),
            z: ring.mul(&gap, &ring.add(&difference, &ring.mul(&self.constant, &gap))),
        }
    }

    /// a + b, where a − b is (`x` : 1).
    #[inline]
    fn add_affine(&self, a: &Point<L>, b: &Point<L>, x: &L) -> Point<L> {
        let ring = self.ring;
        let left = ring.mul(&ring.sub(&a.x, &a.z), &ring.add(&b.x, &b.z));
        let right = ring.mul(&ring.add(&a.x, &a.z), &ring.sub(&b.x, &b.z));
        let (sum, difference) = (ring.add(&left, &right), ring.sub(&left, &right));
        Point { x: ring.mul(&sum, &sum), z: ring.mul(x, &ring.mul(&difference, &difference)) }
    }

    fn add(&self, a: &Point<L>, b: &Point<L>, difference: &Point<L>) -> Result<Point<L>> {
        limits::poll()?;
        let sum = self.add_affine(a, b, &difference.x);
        Ok(Point { x: self.ring.mul(&sum.x, &difference.z), z: sum.z })
    }

    /// k·(`x` : 1) for k ≥ 1, by Montgomery's ladder.
    fn multiple(&self, x: &L, k: &Integer) -> Result<Point<L>> {
        let start = Point { x: x.clone(), z: self.ring.residue(&Integer::ONE)? };
        let mut pair = [start.clone(), self.double(&start)];
        for bit in (0..k.bits() - 1).rev() {
            limits::poll()?;
            let doubled = usize::from(k.bit(bit));
            (pair[doubled], pair[1 - doubled]) = (self.double(&pair[doubled]), self.add_affine(&pair[0], &pair[1], x));
        }
        let [multiple, _] = pair;
        Ok(multiple)
    }

    /// A value that vanishes modulo the primes where the order of `point` is a prime of the second stage.
    fn second_stage(&self, point: &Point<L>, plan: &Plan) -> Result<L> {
        let ring = self.ring;
        let (babies, stride) = plan.baby_steps(point, |a| self.double(a), |a, b, gap| self.add(a, b, gap))?;
        let babies = match affine(ring, &babies)? {
            Ok(values) => values,
            Err(non_unit) => return Ok(non_unit),
        };
        let (mut giant, mut next) = (stride.clone(), self.double(&stride));
        // Two products, so that one multiplication need not wait for the last.
        let mut products = [point.z.clone(), point.z.clone()];
        for batch in plan.giants.chunks(GIANT_BATCH) {
            let mut giants = Vec::with_capacity(batch.len());
            for _ in batch {
                giants.push(giant.clone());
                (next, giant) = (self.add(&next, &stride, &giant)?, next);
            }
            let giants = match affine(ring, &giants)? {
                Ok(values) => values,
                Err(non_unit) => return Ok(non_unit),
            };
            for (giant, indices) in giants.iter().zip(batch) {
                for &index in indices {
                    limits::poll()?;
                    let [first, second] = products;
                    products = [second, ring.mul(&first, &ring.sub(giant, &babies[usize::from(index)]))];
                }
            }
        }
        Ok(ring.mul(&products[0], &products[1]))
    }
}
