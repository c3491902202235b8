//! Evaluation at many points.

use super::{Coeff, Univariate, linear};
use crate::algebra::Result;

pub(super) fn evaluate_each<P: Univariate>(ring: &P, a: &P::Elem, points: &[Coeff<P>]) -> Result<Vec<Coeff<P>>> {
    linear::try_map(points, |point| ring.evaluate(a, point))
}
