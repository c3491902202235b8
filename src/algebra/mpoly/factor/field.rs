//! Factoring over a finite field or a number field.

use std::borrow::Cow;

use super::images::FactorImages;
use super::recombine::true_blocks;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::mpoly::lift::{self, Extension, Ladder, WorkField, random_point, specializations};
use crate::algebra::mpoly::{Poly, SparseRing, Terms, homogeneous_value};
use crate::algebra::number_theory::SubsetSums;
use crate::algebra::random::Rng;
use crate::algebra::{GcdDomain, Result, Ring, limits, product};

/// Of so many univariate images, the one with the fewest factors is lifted. One more is taken for each doubling of the
/// degrees beyond this.
const IMAGES_COMPARED: usize = 3;
const PLAIN_DEGREE: u64 = 8;
/// A field serves only if it has this many elements for each degree. A bad point among them can be mended.
const POINTS_PER_DEGREE: u64 = 4;
/// In two variables one good point is enough, and so is a field of this size.
const PLANE_POINTS: u64 = 16;

/// For a monic f in which every variable occurs, and which is coprime to its derivative in the first.
pub(in crate::algebra::mpoly) fn over_finite_field<F: WorkField>(
    ring: &SparseRing<F>,
    f: &Poly<F>,
) -> Result<Vec<Poly<F>>> {
    let (largest, mut rng) = (f.degrees().into_iter().max().unwrap_or(0), Rng::new(0));
    let is_plane = ring.layout.vars() == 2;
    if is_plane && let Some(factors) = in_tiny_field(ring, f, &mut rng)? {
        return Ok(factors);
    }
    let mut ladder = match is_plane {
        true => Ladder::from_least(&ring.base, PLANE_POINTS)?,
        false => Ladder::new(&ring.base, POINTS_PER_DEGREE * (largest + 1))?,
    };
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

/// Tries every value of y, and then of x and of x − y, before the field is extended.
fn in_tiny_field<F: WorkField>(ring: &SparseRing<F>, f: &Poly<F>, rng: &mut Rng) -> Result<Option<Vec<Poly<F>>>> {
    let Some(order) = ring.base.order()?.to_u64().filter(|&order| order < PLANE_POINTS) else { return Ok(None) };
    let points =
        limits::try_map(&Vec::from_iter(0..order), |&index| Ok(vec![ring.base.element_at(&index.into())?; 2]))?;
    if let Some(factors) = attempt_at(ring, f, points.clone(), false, rng)? {
        return Ok(Some(factors));
    }
    let difference = ring.sub(&ring.term(ring.base.one(), &[1, 0]), &ring.term(ring.base.one(), &[0, 1]))?;
    let swap = |f: &Poly<F>| f.rename(&ring.base, f.layout, &|old, new| new.copy_from_slice(&[old[1], old[0]]));
    let shear = |f: &Poly<F>| homogeneous_value(ring, &ring.coefficients_in(f, 1), &difference, None);
    // Each is its own inverse.
    for change in [&swap as &dyn Fn(&Poly<F>) -> Result<Poly<F>>, &shear] {
        let g = ring.primitive(change(f)?)?;
        if ring.gcd(&g, &ring.derivative(&g, 0)?)?.is_constant()
            && g.degree(1) > 0
            && let Some(factors) = attempt_at(ring, &g, points.clone(), false, rng)?
        {
            return limits::try_map(&factors, change).map(Some);
        }
    }
    Ok(None)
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
    let points =
        (0..image_count(f)).map(|_| random_point(&ring.base, ring.layout.vars(), rng)).collect::<Result<_>>()?;
    attempt_at(ring, f, points, careful, rng)
}

fn image_count<E: Clone>(f: &Terms<E>) -> usize {
    IMAGES_COMPARED + (f.degrees().into_iter().min().unwrap_or(0) / PLAIN_DEGREE).max(1).ilog2() as usize
}

fn attempt_at<F: WorkField>(
    ring: &SparseRing<F>,
    f: &Poly<F>,
    points: Vec<Vec<F::Elem>>,
    careful: bool,
    rng: &mut Rng,
) -> Result<Option<Vec<Poly<F>>>> {
    let (mut best, mut left): (Option<(_, Vec<Poly<F>>)>, _) = (None, image_count(f));
    let mut possible = SubsetSums::new(f.degree(0) as usize);
    for point in points {
        let chain = specializations(&ring.base, Cow::Borrowed(f), &point)?;
        let Some(factors) = ring.starting_factors(&chain[0], f.degree(0))? else { continue };
        possible.restrict(factors.iter().map(|factor| factor.degree(0) as usize));
        if possible.least() as u64 == f.degree(0) {
            return Ok(Some(vec![f.clone()]));
        }
        if best.as_ref().is_none_or(|(_, fewest)| factors.len() < fewest.len()) {
            best = Some((point, factors));
        }
        left -= 1;
        if left == 0 {
            break;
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
/// If all steps are checked, they are so at full precision.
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
        let images = FactorImages::new(field, var, &point[var], [f.degree(0), f.degree(var)]);
        let mut lifted =
            if var <= checked_steps { None } else { lift::extend(field, &[stage], &known, var, &images, rng)? };
        if lifted.is_none() {
            let (image, factors) = lift::probe(field, stage, &known, var, rng)?;
            let Some(blocks) = true_blocks(&images, &image, &factors, checked_steps == usize::MAX)? else {
                return Ok(None);
            };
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
