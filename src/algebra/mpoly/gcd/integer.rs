//! The gcd over Z, by Brown's modular method.
//!
//! Modulo a prime that keeps the leading coefficients, the gcd's degrees can only rise. Images of the least degrees are
//! joined by Chinese remainders until they stop changing, and a candidate counts only once it divides both operands.

use super::Split;
use super::bounds::{Bounds, PARALLEL_TERMS, Target};
use super::field::lifted_target;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::mpoly::lift::{Remainders, coefficient_bound, primes, random_point, residues};
use crate::algebra::mpoly::{SparseRing, Terms};
use crate::algebra::random::Rng;
use crate::algebra::{Error, Result, limits, parallel};

pub(in crate::algebra::mpoly) fn over_integers(
    ring: &SparseRing<Integers>,
    a: &Terms<Integer>,
    b: &Terms<Integer>,
) -> Result<Split<Integer>> {
    let (operands, mut rng) = ([a, b], Rng::new(0));
    let (mut bounds, mut doubtful) = (Bounds::new(operands), true);
    let mut found: Option<(Target, Remainders)> = None;
    for prime in primes() {
        limits::poll()?;
        if operands.iter().any(|f| f.coeffs[0].rem_word(&prime) == 0) {
            continue;
        }
        let field = ring.over(WordResidues::prime(prime));
        let worth_it = a.len().min(b.len()) > PARALLEL_TERMS;
        let (left, right) = parallel::join(worth_it, || residues(a, &field.base), || residues(b, &field.base));
        let images = [&left?, &right?];
        if std::mem::take(&mut doubtful) {
            let earlier = bounds.gcd.clone();
            bounds.tighten(&field.base, images, &random_point(&field.base, ring.layout.vars(), &mut rng)?)?;
            if let Some(split) = bounds.settle(ring, operands)? {
                return Ok(split);
            }
            found = found.filter(|_| bounds.gcd == earlier);
        }
        let chosen = found.as_ref().map(|(target, _)| *target);
        let Some((target, image)) = lifted_target(&field, images, &bounds, chosen, &mut rng)? else {
            doubtful = true;
            continue;
        };
        // A multiple of the target's leading coefficient gives the images a common scale.
        let (lead, multiple) = match target {
            Target::Gcd => (a.coeffs[0].gcd(&b.coeffs[0])?, a),
            Target::Cofactor(index) => (operands[index].coeffs[0].clone(), operands[index]),
        };
        let (_, remainders) = found.get_or_insert_with(|| (target, Remainders::new(ring)));
        remainders.absorb(ring, &field, &image, &lead)?;
        if let Some(candidate) = remainders.settled() {
            if let Some(split) = bounds.verify(ring, operands, target, candidate.clone())? {
                return Ok(Some(split));
            }
            doubtful = true;
        }
        if remainders.bits() > coefficient_bound(multiple) {
            (found, doubtful) = (None, true);
        }
    }
    Err(Error::too_large("the gcd needs more primes than fit in a word"))
}
