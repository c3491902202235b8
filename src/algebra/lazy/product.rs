//! The product, which asks no more of its factors than the next coefficient needs.
//!
//! Van der Hoeven's relaxed method tiles the plane of products a_i·b_j with squares, which double in size
//! away from the axes. A square is multiplied by a fast method just when its first sum falls due.

use std::sync::{Mutex, PoisonError};

use super::linear::EAGER_SPAN;
use super::node::{Attempt, Stall};
use super::{LazyRing, LazySeries};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::poly::Univariate;
use crate::algebra::{Result, Ring, sum};

/// The side of the smallest square, a power of two. Products nearer to an axis are summed one by one.
const SMALLEST_SQUARE: usize = 16;

struct Product {
    ring: LazyRing,
    factors: [LazySeries; 2],
    relaxed: bool,
    squares: Mutex<Squares>,
}

/// Indices count from the first non-zero term.
#[derive(Default)]
struct Squares {
    /// The squares that start below this index have been added.
    next: usize,
    /// Where each starts, and its coefficients.
    live: Vec<(usize, Vec<AnyElem>)>,
}

impl Product {
    fn coefficient(&self, n: usize) -> Attempt<AnyElem> {
        let (base, [a, b]) = (self.ring.base(), &self.factors);
        let ((a_zeros, a_found), (b_zeros, b_found)) = (a.zeros(), b.zeros());
        let Some(m) = n.checked_sub(a_zeros.saturating_add(b_zeros)) else { return Ok(base.zero()) };
        match (a_found, b_found) {
            // One more zero in either factor may settle it, and only one of them may be within reach.
            (false, false) => return Err(Stall::Needs((a.clone(), a_zeros), Some((b.clone(), b_zeros)))),
            (false, true) => return Err(a.needs(a_zeros)),
            (true, false) => return Err(b.needs(b_zeros)),
            (true, true) => (a.get(base, a_zeros + m)?, b.get(base, b_zeros + m)?),
        };
        let edge = SMALLEST_SQUARE - 1;
        if !self.relaxed || m < 2 * edge {
            let reach = |f: &LazySeries| f.span().map_or(m + 1, |span| span.min(m + 1));
            return Ok(self.diagonal(m, m + 1 - reach(b), reach(a))?);
        }
        let mut parts = self.square_terms(m)?;
        parts.extend([self.diagonal(m, 0, edge)?, self.diagonal(m, m + 1 - edge, m + 1)?]);
        Ok(sum(base, parts)?)
    }

    /// The sum of a_i·b_(m − i) for start ≤ i < end.
    fn diagonal(&self, m: usize, start: usize, end: usize) -> Result<AnyElem> {
        let (left, mut right) = (self.factors[0].terms(start, end), self.factors[1].terms(m + 1 - end, m + 1 - start));
        right.reverse();
        self.ring.base().dot(&left, &right)
    }

    /// What the squares give to the coefficient m.
    fn square_terms(&self, m: usize) -> Result<Vec<AnyElem>> {
        let lock = || self.squares.lock().unwrap_or_else(PoisonError::into_inner);
        let due = lock().next <= m;
        let fresh = if due { self.squares_from(m)? } else { Vec::new() };
        let mut squares = lock();
        if squares.next <= m {
            squares.next = m + 1;
            squares.live.retain(|(start, values)| start + values.len() > m);
            squares.live.push((m, fresh));
        }
        Ok(squares.live.iter().filter_map(|(start, values)| values.get(m.checked_sub(*start)?).cloned()).collect())
    }

    /// The sum of the squares whose lowest product has the index m.
    fn squares_from(&self, m: usize) -> Result<Vec<AnyElem>> {
        let (polys, [a, b]) = (&self.ring.0.polys, &self.factors);
        let sides = std::iter::successors(Some(SMALLEST_SQUARE), |side| Some(2 * side));
        let mut total = polys.zero();
        for side in sides.take_while(|side| (m + 2).is_multiple_of(*side) && 2 * side <= m + 2) {
            let square = |near: &LazySeries, far: &LazySeries| {
                let near = polys.from_coeffs(near.terms(side - 1, 2 * side - 1))?;
                polys.mul(&near, &polys.from_coeffs(far.terms(m + 1 - side, m + 1))?)
            };
            let first = square(a, b)?;
            if 2 * side != m + 2 {
                polys.add_assign(&mut total, &if a.id() == b.id() { first.clone() } else { square(b, a)? })?;
            }
            polys.add_assign(&mut total, &first)?;
        }
        polys.coeffs(&total)
    }
}

impl LazyRing {
    pub(super) fn product(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        let (zeros, polys) = (a.zeros().0.saturating_add(b.zeros().0), &self.0.polys);
        match (a.span(), b.span()) {
            (Some(0), _) | (_, Some(0)) => Ok(self.zero()),
            (Some(first), Some(second)) if first + second <= EAGER_SPAN && zeros < usize::MAX / 2 => {
                let (a, b) = (polys.from_coeffs(a.terms(0, first))?, polys.from_coeffs(b.terms(0, second))?);
                Ok(LazySeries::polynomial(self.base(), zeros, polys.coeffs(&polys.mul(&a, &b)?)?))
            }
            spans => {
                let relaxed = self.0.has_fast_products && spans == (None, None);
                let factors = [a.clone(), b.clone()];
                let product = Product { ring: self.clone(), factors, relaxed, squares: Mutex::default() };
                Ok(LazySeries::new(zeros, move |n| product.coefficient(n)))
            }
        }
    }
}
