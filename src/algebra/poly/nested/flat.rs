//! A tower of polynomial rings as one ring in several variables, the outermost first.

use super::dense;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Term, Ties};
use crate::algebra::poly::linear;
use crate::algebra::{Result, Ring, limits};

/// Highest first.
type Terms = Vec<Term>;

/// The ring under all layers of polynomials, and the number of their variables.
pub(super) fn ground(mut ring: &AnyRing) -> (&AnyRing, usize) {
    let mut variables = 0;
    while let Some(base) = ring.polynomial_base() {
        (ring, variables) = (base, variables + ring.shape().names().len());
    }
    (ring, variables)
}

pub(in crate::algebra::poly) struct Flat {
    pub sparse: AnyRing,
    outer: AnyRing,
    layers: usize,
}

impl Flat {
    /// For the polynomials in one variable over `ring`.
    pub(super) fn new(ring: &AnyRing) -> Result<Self> {
        let (scalars, variables) = ground(ring);
        let names: Vec<_> = (0..=variables).map(|index| format!("x{index}")).collect();
        let layers = std::iter::successors(Some(ring), |ring| ring.polynomial_base()).count();
        Ok(Self { sparse: scalars.sparse_ring(&names)?, outer: AnyRing::polynomials(ring, "x")?, layers })
    }

    /// If `ring` is one of polynomials over `Zmod(m)`, and `divisor` does not start with a unit.
    pub fn for_zero_divisors(ring: &AnyRing, divisor: &[AnyElem]) -> Result<Option<Self>> {
        let (scalars, variables) = ground(ring);
        let applies = variables > 0 && scalars.residue_modulus().is_some();
        match divisor.last() {
            Some(lead) if applies && !ring.is_unit(lead)? => Self::new(ring).map(Some),
            _ => Ok(None),
        }
    }

    pub fn enter(&self, f: &[AnyElem]) -> Result<AnyElem> {
        let mut terms = Vec::new();
        collect_terms(
            &self.outer,
            self.layers,
            &self.outer.assemble(Parts::Dense(f.to_vec()))?,
            &mut Vec::new(),
            &mut terms,
        )?;
        self.sparse.assemble(Parts::Sparse(terms))
    }

    pub fn leave(&self, f: &AnyElem) -> Result<Vec<AnyElem>> {
        match self.sparse.terms_of(f)? {
            terms if terms.is_empty() => Ok(Vec::new()),
            terms => dense(&self.outer, &from_terms(&self.outer, self.layers, &terms, 0)?),
        }
    }
}

/// Appends the terms of `a` in the generators of so many layers, with exponents that start with `outer`.
pub(super) fn collect_terms(
    ring: &AnyRing,
    layers: usize,
    a: &AnyElem,
    outer: &mut Vec<u64>,
    terms: &mut Terms,
) -> Result<()> {
    if layers == 0 {
        terms.push((a.clone(), outer.clone()));
        return limits::poll();
    }
    let base = &ring.below()?;
    let mut visit = |c: &AnyElem, exponents: &[u64]| {
        outer.extend(exponents);
        collect_terms(base, layers - 1, c, outer, terms).map(|()| outer.truncate(outer.len() - exponents.len()))
    };
    match ring.parts(a)? {
        Parts::Sparse(own) => own.iter().try_for_each(|(c, exponents)| visit(c, exponents)),
        Parts::Dense(own) => {
            own.iter().enumerate().rev().filter(|(_, c)| !base.is_zero(c)).try_for_each(|(k, c)| visit(c, &[k as u64]))
        }
        other => Err(other.misfit()),
    }
}

/// The element with these terms, of which there is at least one. Its exponents start at `first`.
pub(super) fn from_terms(ring: &AnyRing, layers: usize, terms: &[Term], first: usize) -> Result<AnyElem> {
    if layers == 0 {
        return Ok(terms[0].0.clone());
    }
    // The generator of G has no name among these.
    let (base, own) = (&ring.below()?, first..first + ring.shape().names().len().max(1));
    let groups = terms.chunk_by(|left, right| left.1[own.clone()] == right.1[own.clone()]);
    let layer =
        groups.map(|group| Ok((from_terms(base, layers - 1, group, own.end)?, group[0].1[own.clone()].to_vec())));
    let layer: Terms = layer.collect::<Result<_>>()?;
    if ring.polynomial_base().is_some() && !ring.is_univariate() {
        return ring.assemble(Parts::Sparse(layer));
    }
    let mut coeffs = linear::zeros(base, layer[0].1[0] as usize + 1)?;
    layer.into_iter().for_each(|(c, exponents)| coeffs[exponents[0] as usize] = c);
    ring.assemble(Parts::Dense(coeffs))
}
