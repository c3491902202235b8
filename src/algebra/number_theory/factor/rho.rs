//! Pollard's rho method, with Brent's cycle finding.
//!
//! Modulo a prime factor p, the sequence x ← x² + c repeats after about √p steps. The difference of two terms that agree
//! modulo p then shares p with the number. Differences are multiplied up, so that gcds are rare.

use crate::algebra::integer::Integer;
use crate::algebra::montgomery::{Limbs, Montgomery};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// The differences that are multiplied together before each gcd.
const BATCH: u64 = 128;

/// A proper divisor of the modulus, if walks of about `steps` steps in all find one.
pub(super) fn brent<L: Limbs>(ring: &Montgomery<L>, mut steps: u64, rng: &mut Rng) -> Result<Option<Integer>> {
    'walk: loop {
        let shift = ring.residue(&rng.word().into())?;
        let advance = |x: &L| limits::poll().map(|()| ring.add(&ring.mul(x, x), &shift));
        let (mut hare, mut length) = (shift.clone(), 16);
        loop {
            let Some(left) = steps.checked_sub(length) else { return Ok(None) };
            let tortoise = hare.clone();
            for _ in 0..length.div_ceil(BATCH) {
                let mut saved = hare.clone();
                hare = advance(&hare)?;
                let mut product = ring.sub(&tortoise, &hare);
                for _ in 1..BATCH.min(length) {
                    hare = advance(&hare)?;
                    product = ring.mul(&product, &ring.sub(&tortoise, &hare));
                }
                let mut divisor = ring.gcd(&product)?;
                if divisor == *ring.modulus() {
                    divisor = Integer::ONE;
                    while divisor.is_one() {
                        saved = advance(&saved)?;
                        divisor = ring.gcd(&ring.sub(&tortoise, &saved))?;
                    }
                }
                if divisor == *ring.modulus() {
                    steps = left;
                    continue 'walk;
                }
                if !divisor.is_one() {
                    return Ok(Some(divisor));
                }
            }
            (steps, length) = (left, 2 * length);
        }
    }
}
