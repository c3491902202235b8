//! Factoring over a finite field or a number field.

use std::borrow::Cow;

use super::hensel::FactorImages;
use super::recombine::true_blocks;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::mpoly::lift::{self, Extension, Ladder, WorkField, random_point, specializations};
use crate::algebra::mpoly::{Poly, SparseRing};
use crate::algebra::random::Rng;
use crate::algebra::{Result, Ring, limits, product};

/// Of so many univariate images, the one with the fewest factors is lifted.
const IMAGES_COMPARED: usize = 3;

/// For a monic f in which every variable occurs, and which is coprime to its derivative in the first.
pub(in crate::algebra::mpoly) fn over_finite_field<F: WorkField>(
    ring: &SparseRing<F>,
    f: &Poly<F>,
) -> Result<Vec<Poly<F>>> {
    let (mut ladder, mut rng) = (Ladder::new(&ring.base, f.degrees().into_iter().max().unwrap_or(0))?, Rng::new(0));
    let mut careful = false;
    loop {
        limits::poll()?;
        let found = match ladder.next_attempt()? {
            None => attempt(ring, f, careful, &mut rng)?,
            Some(extension) => {
                let large = ring.over(extension.field.clone());
                let factors = attempt(&large, &extension.embed(f)?, careful, &mut rng)?;
                factors.map(|factors| norms::<F>(&large, &extension, factors)).transpose()?.flatten()
            }
        };
        if let Some(factors) = found {
            return Ok(factors);
        }
        careful = true;
    }
}

/// The same over a number field, where the points are small integers and no extension is needed.
pub(in crate::algebra::mpoly) fn over_number_field(
    ring: &SparseRing<AnyRing>,
    f: &Poly<AnyRing>,
) -> Result<Vec<Poly<AnyRing>>> {
    let (mut rng, mut careful) = (Rng::new(0), false);
    loop {
        limits::poll()?;
        if let Some(factors) = attempt(ring, f, careful, &mut rng)? {
            return Ok(factors);
        }
        careful = true;
    }
}

/// The products of conjugate monic factors.
fn norms<F: WorkField>(
    large: &SparseRing<AnyRing>,
    extension: &Extension,
    mut factors: Vec<Poly<AnyRing>>,
) -> Result<Option<Vec<Poly<F>>>> {
    let (q, mut norms) = (extension.small_order()?, Vec::new());
    while let Some(mut conjugate) = factors.pop() {
        let mut norm = conjugate.clone();
        loop {
            conjugate = conjugate.map(&large.base, |c| large.base.pow(c, &q))?;
            let Some(index) = factors.iter().position(|other| large.equal(other, &conjugate).unwrap_or(false)) else {
                break;
            };
            large.mul_assign(&mut norm, &factors.swap_remove(index))?;
        }
        let Some(norm) = extension.restrict(&norm)? else { return Ok(None) };
        norms.push(norm);
    }
    Ok(Some(norms))
}

fn attempt<F: WorkField>(
    ring: &SparseRing<F>,
    f: &Poly<F>,
    careful: bool,
    rng: &mut Rng,
) -> Result<Option<Vec<Poly<F>>>> {
    let mut best: Option<(_, Vec<Poly<F>>)> = None;
    for _ in 0..IMAGES_COMPARED {
        let point = random_point(&ring.base, ring.layout.vars(), rng)?;
        let chain = specializations(&ring.base, Cow::Borrowed(f), &point)?;
        match ring.starting_factors(&chain[0], f.degree(0))? {
            Some(factors) if factors.len() == 1 => return Ok(Some(vec![f.clone()])),
            Some(factors) if best.as_ref().is_none_or(|(_, fewest)| factors.len() < fewest.len()) => {
                best = Some((point, factors))
            }
            _ => {}
        }
    }
    let Some((point, start)) = best else { return Ok(None) };
    // Over a finite field a univariate image usually has false factors, and a bivariate one seldom.
    let Some(lifted) = lift_factors(ring, f, &point, start, if careful { usize::MAX } else { 1 }, rng)? else {
        return Ok(None);
    };
    let factors = lifted.into_iter().map(|factor| ring.primitive(factor)).collect::<Result<Vec<_>>>()?;
    Ok(ring.is_product(f, &factors)?.then_some(factors))
}

/// The factors of f, up to scalars and unverified, from coprime factors of its image at the point. The first
/// `checked_steps` begin by finding which of them lift alone; in the others that waits until the step fails.
pub(super) fn lift_factors<F: WorkField>(
    ring: &SparseRing<F>,
    f: &Poly<F>,
    point: &[F::Elem],
    mut known: Vec<Poly<F>>,
    checked_steps: usize,
    rng: &mut Rng,
) -> Result<Option<Vec<Poly<F>>>> {
    let field = &ring.base;
    for (var, stage) in specializations(field, Cow::Borrowed(f), point)?.iter().enumerate().skip(1) {
        let images = FactorImages::new(field, &point[var], [f.degree(0), f.degree(var)]);
        let mut lifted =
            if var <= checked_steps { None } else { lift::extend(field, &[stage], &known, var, &images, rng)? };
        if lifted.is_none() {
            let (image, factors) = lift::probe(field, stage, &known, var, rng)?;
            let Some(blocks) = true_blocks(&images, &image, &factors)? else { return Ok(None) };
            if blocks.len() == 1 {
                return Ok(Some(vec![f.clone()]));
            }
            let join = |block: &Vec<usize>| product(ring, block.iter().map(|&index| known[index].clone()));
            let joined = blocks.iter().map(join).collect::<Result<Vec<_>>>()?;
            lifted = lift::extend(field, &[stage], &joined, var, &images, rng)?;
        }
        let Some(lifted) = lifted.filter(|lifted| lifted.iter().all(|factor| !factor.is_empty())) else {
            return Ok(None);
        };
        known = lifted;
    }
    Ok(Some(known))
}
