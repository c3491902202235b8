//! Between factored elements and the polynomials of P.

use super::{Effort, Factor, Factored, FactoredRing, Powers};
use crate::algebra::dynamic::Determinant;
use crate::algebra::dynamic::{AnyElem, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::mpoly::not_a_variable;
use crate::algebra::{Result, Ring, notation, product};

impl FactoredRing {
    pub(super) fn whole(&self, numer: Powers) -> Factored {
        Factored { numer, denom: self.no_powers(), effort: Effort::default() }
    }

    /// The image of a polynomial of P.
    fn enter(&self, f: &AnyElem) -> Result<Factored> {
        let (sparse, f) = (&self.view.sparse, self.view.enter(f)?);
        if *sparse == self.polys {
            return Ok(self.whole(self.powers_of(&f)?));
        }
        let mut terms = sparse.terms_of(&f)?;
        let scalar = self.scalars.clear_denominators(&sparse.below()?, terms.iter_mut().map(|(c, _)| c))?;
        let numer = self.powers_of(&self.polys.assemble(Parts::Sparse(terms))?)?;
        self.finish(numer, Powers { scalar, factors: Vec::new() }, Effort::default())
    }

    /// A polynomial of the ring that holds the factors, in P.
    fn leave(&self, f: AnyElem) -> Result<AnyElem> {
        let sparse = &self.view.sparse;
        if *sparse == self.polys {
            return self.view.leave(f);
        }
        let base = sparse.below()?;
        let terms = self.polys.terms_of(&f)?.into_iter().map(|(c, exponents)| Ok((base.embed(c)?, exponents)));
        self.view.leave(sparse.assemble(Parts::Sparse(terms.collect::<Result<_>>()?))?)
    }

    /// The numerator, multiplied out, in P.
    pub fn numerator(&self, f: &Factored) -> Result<AnyElem> {
        self.leave(self.expanded(&f.numer)?)
    }

    pub fn denominator(&self, f: &Factored) -> Result<AnyElem> {
        self.leave(self.expanded(&f.denom)?)
    }

    /// The factors as they print: the variables, then the others in listing order.
    pub(super) fn listed<'a>(&self, powers: &'a Powers) -> Vec<&'a (Factor, i128)> {
        let mut factors: Vec<_> = powers.factors.iter().collect();
        factors.sort_by(|(a, _), (b, _)| match (a.terms == 1, b.terms == 1) {
            (true, true) => b.degrees.cmp(&a.degrees),
            (false, false) => {
                let leading = |factor: &Factor| factor.degrees.iter().position(|&degree| degree > 0);
                leading(a).cmp(&leading(b)).then_with(|| self.polys.listing_order(&a.poly, &b.poly))
            }
            (first, second) => second.cmp(&first),
        });
        factors
    }

    /// The non-constant factors in P, in printed order. Those below the line have negative exponents.
    pub fn known_factors(&self, f: &Factored) -> Result<Vec<(AnyElem, Integer)>> {
        let signed = [(&f.numer, 1), (&f.denom, -1)].into_iter().flat_map(|(powers, sign)| {
            self.listed(powers).into_iter().map(move |(factor, exponent)| (factor, sign * exponent))
        });
        signed.map(|(factor, exponent)| Ok((self.leave(factor.poly.clone())?, exponent.into()))).collect()
    }

    /// The index of the variable that `x` is.
    pub fn variable_index(&self, x: &Factored) -> Result<usize> {
        let is_plain =
            x.denom.factors.is_empty() && [&x.numer, &x.denom].iter().all(|part| self.scalars.is_one(&part.scalar));
        let index = match &x.numer.factors[..] {
            [(factor, 1)] if is_plain => self.variables.iter().position(|variable| variable.is(factor, &self.polys)),
            _ => None,
        };
        index.ok_or_else(|| not_a_variable(&notation::brief(self, x), self.of.shape().names()))
    }
}

impl Tower for FactoredRing {
    fn admits(&self, a: &Factored) -> bool {
        let mut factors = a.numer.factors.iter().chain(&a.denom.factors);
        factors.all(|(factor, _)| factor.degrees.len() == self.variables.len())
    }

    fn own_determinant(&self, n: usize, entries: &[AnyElem], below: Determinant) -> Result<Option<AnyElem>> {
        super::determinant::determinant(self, n, entries, below).map(Some)
    }

    fn parts(&self, f: &Factored) -> Result<Parts> {
        let mut parts = Vec::new();
        for (scalar, exponent) in [(&f.numer.scalar, 1), (&f.denom.scalar, -1)] {
            if !self.scalars.is_one(scalar) {
                parts.push((self.leave(self.polys.embed(scalar.clone())?)?, exponent.into()));
            }
        }
        parts.extend(self.known_factors(f)?);
        Ok(Parts::Product(parts))
    }

    fn assemble(&self, parts: Parts) -> Result<Factored> {
        let Parts::Product(parts) = parts else { return Err(parts.misfit()) };
        let power = |(poly, exponent): &(AnyElem, Integer)| self.power(&self.enter(poly)?, exponent);
        product(self, parts.iter().map(power).collect::<Result<Vec<_>>>()?)
    }
}
