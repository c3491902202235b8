//! The order in which variables are brought in, and the images that each step starts from.

use std::borrow::Cow;

use super::powers;
use crate::algebra::mpoly::layout::{Exponents, Layout};
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Result, Ring, limits};

/// For each new variable, the index of the old one.
pub(in crate::algebra::mpoly) struct Order(Vec<usize>);

impl Order {
    /// The variables that occur, for recovering a polynomial of these degrees. The highest degrees go where they need
    /// no interpolation: first and last. Variables that the polynomial lacks follow.
    pub fn new(degrees: &[u64], occurs: impl Fn(usize) -> bool) -> Self {
        let (mut own, others): (Vec<_>, Vec<_>) =
            (0..degrees.len()).filter(|&var| occurs(var)).partition(|&var| degrees[var] > 0);
        // Moving a variable costs a sort, which only a clear difference repays.
        let beats = |var: usize, other: usize| degrees[var] > degrees[other] + degrees[other] / 2;
        if let Some(place) =
            (0..own.len()).max_by_key(|&place| degrees[own[place]]).filter(|&place| beats(own[place], own[0]))
        {
            own[..=place].rotate_right(1);
        }
        let highest = (1..own.len()).max_by_key(|&place| degrees[own[place]]);
        if let Some(place) = highest.filter(|&place| beats(own[place], own[own.len() - 1])) {
            own[place..].rotate_left(1);
        }
        own.extend(others);
        Self(own)
    }

    /// `first`, then the other variables that occur in a polynomial of these degrees, by rising degree.
    pub fn starting_with(first: usize, degrees: &[u64]) -> Self {
        let mut vars: Vec<_> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect();
        vars.sort_by_key(|&var| (var != first, degrees[var]));
        Self(vars)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn permute(&self, exponents: &[u64]) -> Exponents {
        self.0.iter().map(|&var| exponents[var]).collect()
    }

    fn is_identity(&self, vars: usize) -> bool {
        self.0.iter().copied().eq(0..vars)
    }

    /// f in the new variables.
    pub fn enter<'a, R: Ring>(&self, base: &R, f: &'a Poly<R>) -> Result<Cow<'a, Poly<R>>> {
        if self.is_identity(f.layout.vars()) {
            return Ok(Cow::Borrowed(f));
        }
        let layout = Layout::new(self.len(), 0).holding(&f.degrees());
        f.rename(base, layout, &|old, new| new.iter_mut().zip(&self.0).for_each(|(to, &var)| *to = old[var]))
            .map(Cow::Owned)
    }

    /// f in the old variables, those of `ring`.
    pub fn leave<R: Scalars>(&self, ring: &SparseRing<R>, f: &Poly<R>) -> Result<Poly<R>> {
        let layout = ring.layout.holding(&f.degrees());
        f.rename(&ring.base, layout, &|old, new| old.iter().zip(&self.0).for_each(|(from, &var)| new[var] = *from))
    }
}

/// For each variable, f with all later ones set to their coordinates.
pub(in crate::algebra::mpoly) fn specializations<'a, R: Scalars>(
    base: &R,
    f: Cow<'a, Poly<R>>,
    point: &[R::Elem],
) -> Result<Vec<Cow<'a, Poly<R>>>> {
    let mut chain = vec![f];
    for var in (1..point.len()).rev() {
        chain.push(Cow::Owned(set_last(base, &chain[chain.len() - 1], var, &point[var])?));
    }
    chain.reverse();
    Ok(chain)
}

/// Sets the last variable that occurs. The terms that this joins are neighbours.
fn set_last<R: Scalars>(base: &R, f: &Poly<R>, var: usize, value: &R::Elem) -> Result<Poly<R>> {
    let (slot, exponents) =
        (f.layout.slot(var), f.exponents_of(var).map(|exponent| exponent as u32).collect::<Vec<_>>());
    let powers = powers(base, value, exponents.iter().max().map_or(0, |&degree| degree as usize))?;
    let (mut image, mut rest, mut start) = (Terms::empty(f.layout), f.layout.unit(), 0);
    let rest = &mut rest[..];
    while start < f.len() {
        limits::poll()?;
        rest.copy_from_slice(f.monomial(start));
        slot.set(rest, 0);
        let is_multiple = |&index: &usize| f.monomial(index).iter().ge(rest.iter());
        let end = start + 1 + (start + 1..f.len()).take_while(is_multiple).count();
        let coeff = base.gathered_dot(&f.coeffs[start..end], &exponents[start..end], &powers)?;
        if !base.is_zero(&coeff) {
            image.push(coeff, rest);
        }
        start = end;
    }
    Ok(image)
}
