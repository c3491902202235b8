//! Square roots in any finite field.

use super::lucas_ladder;
use crate::algebra::random::Rng;
use crate::algebra::{Error, FiniteField, Result, limits};

/// In a field, about every other draw ends the search.
const MOST_DRAWS: u32 = 500;

/// Euler's criterion.
pub(crate) fn is_square<F: FiniteField>(field: &F, a: &F::Elem) -> Result<bool> {
    let order = field.order()?;
    Ok(order.is_even() || field.is_zero(a) || field.is_one(&field.pow(a, &order.shr(1))?))
}

/// The square root of least index, if there is one.
///
/// For q ≡ 1 (mod 4) this is Müller's method: if a·t² − 4 is not a square, the root is V/t, where V is term
/// (q − 1)/4 of the Lucas sequence that starts with 2 and a·t² − 2.
pub(crate) fn least_root<F: FiniteField>(field: &F, a: &F::Elem) -> Result<Option<F::Elem>> {
    let order = field.order()?;
    if order.is_even() || field.is_zero(a) {
        return field.pow(a, &order.shr(1)).map(Some);
    }
    let root = if order.bit(1) {
        field.mul(a, &field.pow(a, &order.shr(2))?)?
    } else if is_square(field, a)? {
        let (two, mut rng, mut draws) = (field.small(2)?, Rng::new(0), 0..MOST_DRAWS);
        let (t, first) = loop {
            limits::poll()?;
            draws.next().ok_or_else(|| {
                Error::invalid("no square root was found: this ring is not the field that it claims to be")
            })?;
            let t = field.random(&mut rng)?;
            let first = field.sub(&field.mul(a, &field.mul(&t, &t)?)?, &two)?;
            if !is_square(field, &field.sub(&first, &two)?)? {
                break (t, first);
            }
        };
        let (term, _) = lucas_ladder(two, first, &order.shr(2), |a, b, c| field.sub(&field.mul(a, b)?, c))?;
        field.div(&term, &t)?
    } else {
        return Ok(None);
    };
    if !field.equal(&field.mul(&root, &root)?, a)? {
        return Ok(None);
    }
    Ok(Some(std::cmp::min_by(field.neg(&root)?, root, |x, y| field.listing_order(x, y))))
}
