//! Square-free parts in any characteristic, by Musser's method in each variable in turn.

use std::collections::BTreeMap;

use super::Factorization;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::mpoly::flatten::Flattened;
use crate::algebra::mpoly::layout::Exponents;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing};
use crate::algebra::ring::characteristic_for;
use crate::algebra::{Category, Error, FiniteField, GcdDomain, Result, Ring, limits, product};

impl<R: Scalars> SparseRing<R> {
    /// One part for each exponent, by rising exponent.
    pub(in crate::algebra::mpoly) fn squarefree_parts(&self, f: &Poly<R>) -> Result<Factorization<R::Elem>> {
        let (_, pieces) = self.squarefree_pieces(f)?;
        let mut by_exponent = BTreeMap::<u64, Vec<Poly<R>>>::new();
        pieces.into_iter().for_each(|(piece, exponent)| by_exponent.entry(exponent).or_default().push(piece));
        let (mut scalar, mut parts) = (f.coeffs[0].clone(), Vec::new());
        for (exponent, pieces) in by_exponent {
            let part = self.normalize(&product(self, pieces)?)?;
            scalar = self.base.divexact(&scalar, &self.base.pow(&part.coeffs[0], &exponent.into())?)?;
            parts.push((part, exponent));
        }
        Ok((scalar, parts))
    }

    /// The scalar and the powers of variables in f, and the normalized primitive rest.
    pub(super) fn leading_parts(&self, f: &Poly<R>) -> Result<(Factorization<R::Elem>, Poly<R>)> {
        if f.is_empty() {
            return Err(Error::invalid("cannot factor 0"));
        }
        if self.category() < Category::GcdDomain || !self.is_exact() {
            let base = self.base.erased()?;
            return Err(Error::unsupported(format!(
                "square-free parts need an exact gcd domain, and {base} is not one"
            )));
        }
        let lows = f.low_degrees();
        let (scalar, rest) = self.split_scalar(f.shifted_down(&lows).into_owned())?;
        let mut pieces = Vec::new();
        for (var, &exponent) in lows.iter().enumerate().filter(|&(_, &exponent)| exponent > 0) {
            pieces.push((self.times_power(self.one(), var, 1)?, exponent));
        }
        Ok(((scalar, pieces), rest))
    }

    /// Coprime square-free primitive parts; several may have one exponent.
    pub(super) fn squarefree_pieces(&self, f: &Poly<R>) -> Result<Factorization<R::Elem>> {
        let (((scalar, mut pieces), mut rest), mut weight) = (self.leading_parts(f)?, 1);
        loop {
            for var in 0..self.layout.vars() {
                rest = self.take_moving_factors(rest, var, weight, &mut pieces)?;
            }
            if rest.is_constant() {
                return Ok((scalar, pieces));
            }
            if let Some(flattened) = Flattened::of(&self.erased()?)? {
                // The coefficients' own variables have derivatives too.
                for (part, exponent) in
                    flattened.flat.multivariate()?.squarefree(&flattened.enter(&AnyElem::new(rest))?)?.1
                {
                    let part = self.primitive(flattened.leave(&part)?.take()?)?;
                    pieces.extend((!part.is_constant()).then_some((part, exponent)));
                }
                return Ok((scalar, pieces));
            }
            let p = characteristic_for(self, "a square-free decomposition with p-th powers")?.to_u64().unwrap_or(0);
            (rest, weight) = (self.root_of_power(&rest, p)?, weight * p);
        }
    }

    /// Lists the factors whose full powers have a derivative in `var`, and returns the product of the others.
    fn take_moving_factors(
        &self,
        f: Poly<R>,
        var: usize,
        weight: u64,
        pieces: &mut Vec<(Poly<R>, u64)>,
    ) -> Result<Poly<R>> {
        let derivative = self.derivative(&f, var)?;
        if derivative.is_empty() {
            return Ok(f);
        }
        let [mut rest, mut radical, _] = self.gcd_cofactors(&f, &derivative)?;
        let mut exponent = weight;
        while !radical.is_constant() {
            limits::poll()?;
            let [repeated, piece, fewer] = self.gcd_cofactors(&radical, &rest)?;
            if !piece.is_constant() {
                pieces.push((self.normalize(&piece)?, exponent));
            }
            (radical, rest, exponent) = (repeated, fewer, exponent + weight);
        }
        Ok(rest)
    }

    /// The p-th root of a polynomial whose derivatives all vanish.
    fn root_of_power(&self, f: &Poly<R>, p: u64) -> Result<Poly<R>> {
        let base = self.base.erased()?;
        if base.category() != Category::FiniteField || p < 2 {
            return Err(Error::unsupported(format!("these square-free parts need p-th roots, which {base} lacks")));
        }
        let exponent = base.order()?.divexact(&p.into())?;
        let divide =
            |old: &[u64], new: &mut [u64]| new.copy_from_slice(&old.iter().map(|e| e / p).collect::<Exponents>());
        f.map(&self.base, |c| self.base.pow(c, &exponent))?.rename(&self.base, f.layout, &divide)
    }
}
