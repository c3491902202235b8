//! The gcd over any gcd domain: subresultants in one variable, over polynomials in the others.

use super::Split;
use super::bounds::Bounds;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::random::Rng;
use crate::algebra::{GcdDomain, Result, Ring};

/// The coordinates of an evaluation point are integers from 2 to below this.
const POINT_RANGE: u64 = 64;

pub(in crate::algebra::mpoly) fn over_any_domain<R: Scalars>(
    ring: &SparseRing<R>,
    a: &Poly<R>,
    b: &Poly<R>,
) -> Result<Split<R::Elem>> {
    let base = &ring.base;
    let has_points = base.characteristic().to_u64().is_none_or(|p| p == 0 || p >= POINT_RANGE);
    if has_points && base.is_exact() && !base.is_counted() {
        let (mut bounds, mut rng) = (Bounds::new([a, b]), Rng::new(0));
        let point = (0..ring.layout.vars()).map(|_| base.integer(&(2 + rng.below(POINT_RANGE - 2)).into()));
        bounds.tighten(base, [a, b], &point.collect::<Result<Vec<_>>>()?)?;
        if let Some(split) = bounds.settle(ring, [a, b])? {
            return Ok(split);
        }
    }
    by_subresultants(ring, a, b)
}

pub(in crate::algebra::mpoly) fn by_subresultants<R: Scalars>(
    ring: &SparseRing<R>,
    a: &Poly<R>,
    b: &Poly<R>,
) -> Result<Split<R::Elem>> {
    let (left, right) = (a.degrees(), b.degrees());
    // A variable of one operand alone is the best: the gcd is then that of coefficients.
    let cost = |&var: &usize| (left[var] > 0 && right[var] > 0, left[var].max(right[var]));
    let Some(var) = (0..left.len()).filter(|&var| left[var] > 0 || right[var] > 0).min_by_key(cost) else {
        return Ok(None);
    };
    let g = if left[var] > 0 && right[var] > 0 {
        ring.unnest(ring.nested(var).gcd(&ring.nest(a, var)?, &ring.nest(b, var)?)?, var)?
    } else {
        let (free, other) = if left[var] == 0 { (a, b) } else { (b, a) };
        ring.coefficients_in(other, var).iter().try_fold(free.clone(), |g, (_, c)| ring.gcd(&g, c))?
    };
    if g.is_constant() {
        return Ok(None);
    }
    let (left, right) = (ring.div(a, &g)?, ring.div(b, &g)?);
    Ok(Some([g, left, right]))
}
