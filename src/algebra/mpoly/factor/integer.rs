//! Factoring over Z. At most integer points, an irreducible polynomial stays irreducible (Hilbert), so the univariate
//! factors are lifted modulo primes and not recombined across them.

use std::borrow::Cow;

use super::field::lift_factors;
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::mpoly::lift::{Remainders, coefficient_bound, primes, residues, specializations};
use crate::algebra::mpoly::{SparseRing, Terms};
use crate::algebra::random::Rng;
use crate::algebra::{Result, Ring, limits};

/// The size of the first point's coordinates, and its growth after a failure.
const POINT_BITS: u64 = 10;
const MORE_POINT_BITS: u64 = 3;

/// For a normalized primitive f in which every variable occurs, and which is coprime to its derivative in the first.
pub(in crate::algebra::mpoly) fn over_integers(
    ring: &SparseRing<Integers>,
    f: &Terms<Integer>,
) -> Result<Vec<Terms<Integer>>> {
    let (mut rng, mut failures) = (Rng::new(0), 0);
    loop {
        limits::poll()?;
        let coordinate = |_| Ok(rng.integer_bits(POINT_BITS + MORE_POINT_BITS * failures)? + Integer::new(2));
        let point = (0..ring.layout.vars()).map(coordinate).collect::<Result<Vec<_>>>()?;
        let image = specializations(&Integers, Cow::Borrowed(f), &point)?.swap_remove(0);
        if let Some(start) = ring.starting_factors(&image, f.degree(0))?
            && let Some(factors) = lift(ring, f, &point, &start, failures as usize, &mut rng)?
        {
            return Ok(factors);
        }
        failures += 1;
    }
}

fn lift(
    ring: &SparseRing<Integers>,
    f: &Terms<Integer>,
    point: &[Integer],
    start: &[Terms<Integer>],
    failures: usize,
    rng: &mut Rng,
) -> Result<Option<Vec<Terms<Integer>>>> {
    if start.len() == 1 {
        return Ok(Some(vec![f.clone()]));
    }
    let (lead, bound, mut found) = (&f.coeffs[0], coefficient_bound(f), Vec::new());
    let checked_steps = if failures > 0 { usize::MAX } else { 0 };
    for prime in primes().skip(failures).filter(|prime| lead.rem_word(prime) != 0) {
        let field = ring.over(WordResidues::prime(prime));
        let point = point.iter().map(|c| field.base.integer(c)).collect::<Result<Vec<_>>>()?;
        let start = start.iter().map(|factor| residues(factor, &field.base)).collect::<Result<_>>()?;
        let Some(images) = lift_factors(&field, &residues(f, &field.base)?, &point, start, checked_steps, rng)? else {
            break;
        };
        if images.len() == 1 {
            return Ok(Some(vec![f.clone()]));
        }
        if found.is_empty() {
            found.resize_with(images.len(), || Remainders::new(ring));
        }
        if images.len() != found.len() || found[0].bits() > bound {
            break;
        }
        found.iter_mut().zip(&images).try_for_each(|(factor, image)| factor.absorb(ring, &field, image, lead))?;
        if let Some(settled) = found.iter().map(Remainders::settled).collect::<Option<Vec<_>>>() {
            let factors =
                settled.into_iter().map(|factor| ring.primitive(factor.clone())).collect::<Result<Vec<_>>>()?;
            if ring.is_product(f, &factors)? {
                return Ok(Some(factors));
            }
        }
    }
    Ok(None)
}
