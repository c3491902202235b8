//! The gcd over a field, lifted from one variable to all, one at a time.

use super::Split;
use super::bivariate::{GcdImages, univariate_image};
use super::bounds::{Bounds, PARALLEL_TERMS, Target};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::mpoly::lift::{self, Extension, Ladder, Order, WorkField, random_point, specializations};
use crate::algebra::mpoly::{Poly, SparseRing};
use crate::algebra::random::Rng;
use crate::algebra::{Result, Ring, limits, parallel};

/// A cofactor takes over once the gcd's image has this many times as many terms.
const SWITCH_RATIO: usize = 2;
/// With fewer terms the gcd is cheap anyway.
const SWITCH_TERMS: usize = 24;
/// A field serves only if it has this many elements for each degree.
const POINTS_PER_DEGREE: u64 = 8;
/// Tries in characteristic 0, where subresultants can take over.
const INFINITE_ATTEMPTS: usize = 4;

pub(in crate::algebra::mpoly) fn over_finite_field<F: WorkField>(
    ring: &SparseRing<F>,
    a: &Poly<F>,
    b: &Poly<F>,
) -> Result<Split<F::Elem>> {
    let (operands, mut rng) = ([a, b], Rng::new(0));
    let mut bounds = Bounds::new(operands);
    let largest = bounds.operands.iter().flatten().copied().max().unwrap_or(0);
    let mut ladder = Ladder::new(&ring.base, POINTS_PER_DEGREE * (largest + 1))?;
    loop {
        limits::poll()?;
        let extension = ladder.next_attempt()?;
        let attempt = match &extension {
            None => attempt(ring, operands, ring, operands, &mut bounds, &mut rng, &|f| Ok(Some(f)))?,
            Some(extension) => in_extension(ring, operands, extension, &mut bounds, &mut rng)?,
        };
        if let Some(split) = attempt {
            return Ok(split);
        }
    }
}

/// Over a field of characteristic 0, with small integers for points; `None` if a few tries fail.
pub(super) fn over_infinite_field(
    ring: &SparseRing<AnyRing>,
    a: &Poly<AnyRing>,
    b: &Poly<AnyRing>,
) -> Result<Option<Split<AnyElem>>> {
    let (mut bounds, mut rng) = (Bounds::new([a, b]), Rng::new(0));
    let attempts =
        (0..INFINITE_ATTEMPTS).map(|_| attempt(ring, [a, b], ring, [a, b], &mut bounds, &mut rng, &|f| Ok(Some(f))));
    attempts.into_iter().find_map(Result::transpose).transpose()
}

/// The monic gcd has its coefficients in the small field, whichever field it is computed in.
fn in_extension<F: WorkField>(
    ring: &SparseRing<F>,
    operands: [&Poly<F>; 2],
    extension: &Extension,
    bounds: &mut Bounds,
    rng: &mut Rng,
) -> Result<Option<Split<F::Elem>>> {
    let large = ring.over(extension.field.clone());
    let images = [&extension.embed(operands[0])?, &extension.embed(operands[1])?];
    attempt(ring, operands, &large, images, bounds, rng, &|f| extension.restrict(&large.primitive(f)?))
}

/// One try, with points from the field of `work`. `restrict` brings a polynomial back from there.
fn attempt<F: WorkField, W: WorkField>(
    ring: &SparseRing<F>,
    operands: [&Poly<F>; 2],
    work: &SparseRing<W>,
    images: [&Poly<W>; 2],
    bounds: &mut Bounds,
    rng: &mut Rng,
    restrict: &dyn Fn(Poly<W>) -> Result<Option<Poly<F>>>,
) -> Result<Option<Split<F::Elem>>> {
    bounds.tighten(&work.base, images, &random_point(&work.base, ring.layout.vars(), rng)?)?;
    if let Some(split) = bounds.settle(ring, operands)? {
        return Ok(Some(split));
    }
    let Some((target, candidate)) = lifted_target(work, images, bounds, None, rng)? else { return Ok(None) };
    let Some(candidate) = restrict(candidate)? else { return Ok(None) };
    Ok(bounds.verify(ring, operands, target, candidate)?.map(Some))
}

/// The chosen target or the cheapest, up to a scalar and unverified; `None` if a random choice was seen to be bad.
pub(super) fn lifted_target<F: WorkField>(
    ring: &SparseRing<F>,
    operands: [&Poly<F>; 2],
    bounds: &Bounds,
    chosen: Option<Target>,
    rng: &mut Rng,
) -> Result<Option<(Target, Poly<F>)>> {
    let mut target = chosen.unwrap_or_else(|| bounds.smallest_target());
    let occurs = |var: usize| bounds.operands.iter().any(|degrees| degrees[var] > 0);
    let order = Order::new(&bounds.degrees_of(target), occurs);
    let (inner, field) = (ring.first_variables(order.len()), &ring.base);
    let bounds_inside =
        Bounds { operands: bounds.operands.each_ref().map(|d| order.permute(d)), gcd: order.permute(&bounds.gcd) };
    let point = random_point(field, order.len(), rng)?;
    let chain = |index: usize| specializations(field, order.enter(field, operands[index])?, &point);
    let worth_it = operands[0].len().min(operands[1].len()) > PARALLEL_TERMS;
    let (left, right) = parallel::join(worth_it, || chain(0), || chain(1));
    let chains = [left?, right?];
    let Some(mut known) = univariate_target(&inner, [&chains[0][0], &chains[1][0]], &bounds_inside, target)? else {
        return Ok(None);
    };
    for var in 1..order.len() {
        let stage = [&*chains[0][var], &*chains[1][var]];
        if bounds_inside.degrees_of(target)[var] > 0 {
            let images = GcdImages::new(field, &bounds_inside, target, var, &point[var], rng.word());
            let Some(mut lifted) = lift::extend(field, &stage, &[known], var, &images, rng)? else { return Ok(None) };
            known = lifted.swap_remove(0);
        }
        if chosen.is_none() && target == Target::Gcd && var + 1 < order.len() && known.len() >= SWITCH_TERMS {
            let index = usize::from(stage[1].len() < stage[0].len());
            // A sparse product has about as many terms as its factors have pairs.
            if known.len().saturating_pow(2) > SWITCH_RATIO * stage[index].len() {
                let Some(cofactor) = inner.try_div(stage[index], &known)? else { return Ok(None) };
                if SWITCH_RATIO * cofactor.len() < known.len() {
                    (target, known) = (Target::Cofactor(index), cofactor);
                }
            }
        }
    }
    let is_sharp = !known.is_empty() && known.degrees() == bounds_inside.degrees_of(target);
    is_sharp.then(|| Ok((target, order.leave(ring, &known)?))).transpose()
}

fn univariate_target<F: WorkField>(
    ring: &SparseRing<F>,
    images: [&Poly<F>; 2],
    bounds: &Bounds,
    target: Target,
) -> Result<Option<Poly<F>>> {
    if (0..2).any(|index| images[index].is_empty() || images[index].degree(0) != bounds.operands[index][0]) {
        return Ok(None);
    }
    let mut degrees = images[0].degrees();
    degrees[0] = degrees[0].max(images[1].degree(0));
    let dense = [ring.flatten(images[0], &degrees)?, ring.flatten(images[1], &degrees)?];
    let image = univariate_image(&ring.base, dense, bounds.gcd[0], target)?;
    Ok(image.map(|image| ring.unflatten(image, images[0].layout.wider(images[1].layout), &degrees)))
}
