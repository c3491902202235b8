//! From residues modulo the powers b_i^n_i back to a polynomial or a rational function.

use super::tree::Tree;
use super::{Ratio, digits, modular};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::{Category, Error, GcdDomain, Result, Ring, limits, notation};

/// From this total precision, a function over Q is found modulo primes.
const MODULAR_PRECISION: usize = 12;

/// Base polynomials and the tree of their powers. That they are coprime is not yet known.
#[derive(Debug)]
pub(super) struct Moduli {
    pub polys: AnyRing,
    pub bases: Vec<AnyElem>,
    pub precisions: Vec<usize>,
    pub tree: Tree,
}

impl Moduli {
    pub fn new(polys: &AnyRing, bases: Vec<AnyElem>, precisions: Vec<usize>) -> Result<Self> {
        polys.coefficient_ring().require(Category::Field)?;
        if let Some(constant) = bases.iter().find(|b| polys.length(b) <= 1) {
            let constant = notation::brief(polys, constant);
            return Err(Error::invalid(format!("a base polynomial must have a positive degree, unlike {constant}")));
        }
        let powers = bases.iter().zip(&precisions).map(|(b, &n)| digits::power(polys, b, n));
        Ok(Self { polys: polys.clone(), tree: Tree::new(polys, powers.collect::<Result<_>>()?)?, bases, precisions })
    }

    fn are_coprime(&self, f: &AnyElem, b: &AnyElem) -> Result<bool> {
        let polys = &self.polys;
        Ok(if polys.length(f) <= 1 { !polys.may_be_zero(f) } else { polys.length(&polys.gcd(f, b)?) == 1 })
    }

    /// The first base that is not coprime to its entry of `residues`.
    fn first_sharing(&self, residues: &[AnyElem]) -> Result<Option<usize>> {
        Ok(self
            .tree
            .map_leaves(|i| self.are_coprime(&residues[i], &self.bases[i]))?
            .iter()
            .position(|coprime| !coprime))
    }

    /// The error for the base i, which shares a factor with another.
    fn clash(&self, i: usize) -> Result<Error> {
        let (polys, b) = (&self.polys, &self.bases[i]);
        for (j, other) in self.bases.iter().enumerate().filter(|&(j, _)| j != i) {
            limits::poll()?;
            if self.are_coprime(other, b)? {
                continue;
            }
            return Ok(Error::invalid(match digits::point(polys, b)?.filter(|_| polys.length(other) == 2) {
                Some(a) => {
                    let a = notation::brief(polys.coefficient_ring(), &a);
                    format!("the point {a} is repeated, at the places {} and {}", i.min(j), i.max(j))
                }
                None => {
                    let [b, other, common] = [b, other, &polys.gcd(b, other)?].map(|f| notation::brief(polys, f));
                    format!("the bases {b} and {other} are not coprime: they share the factor {common}")
                }
            }));
        }
        Ok(Error::precision("the precision is too low to tell the points or bases apart"))
    }

    pub fn require_coprime(&self) -> Result<()> {
        let cofactors = Tree::new(&self.polys, self.bases.clone())?.cofactors()?;
        self.first_sharing(&cofactors)?.map_or(Ok(()), |i| Err(self.clash(i)?))
    }

    /// The polynomial of least degree with these reduced residues, or the index of a base that shares a factor.
    pub fn try_crt(&self, residues: &[AnyElem]) -> Result<std::result::Result<AnyElem, usize>> {
        let (polys, tree, cofactors) = (&self.polys, &self.tree, self.tree.cofactors()?);
        let weights = tree.map_leaves(|i| digits::divide(polys, &residues[i], &cofactors[i], &tree.leaves[i]))?;
        match weights.iter().position(Option::is_none) {
            Some(i) => Ok(Err(i)),
            None => tree.combine(&weights.into_iter().flatten().collect::<Vec<_>>()).map(Ok),
        }
    }

    pub fn crt(&self, residues: &[AnyElem]) -> Result<AnyElem> {
        self.try_crt(residues)?.or_else(|i| Err(self.clash(i)?))
    }

    /// The function with these residues and degrees below n − d over at most d, if there is one.
    pub fn reconstruct(&self, residues: &[AnyElem], d: usize) -> Result<Option<Ratio>> {
        let n = self.tree.degree();
        check_degree(d, n)?;
        let is_modular = self.polys.coefficient_ring().is_rationals() && n >= MODULAR_PRECISION;
        let lifted = if is_modular { modular::least_solution(self, residues, d)? } else { None };
        let f = lifted.map_or_else(|| least_solution(&self.polys, self.tree.product(), self.crt(residues)?, d), Ok)?;
        // Every solution is a multiple of the least, so a factor shared with a base cannot be avoided.
        let is_valid =
            self.polys.length(&f.denom) == 1 || self.first_sharing(&self.tree.remainders(&f.denom)?)?.is_none();
        Ok(is_valid.then_some(f))
    }
}

/// Fails unless n conditions leave room for a denominator of degree d.
pub(super) fn check_degree(d: usize, n: usize) -> Result<()> {
    if d < n || d == 0 {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "the degree {d} of the denominator must be below the number of conditions, which is {n}"
    )))
}

/// The least g and monic h with g = h·u modulo m, deg g < deg m − d and deg h ≤ d: a row of Euclid's scheme.
pub(super) fn least_solution(polys: &AnyRing, m: &AnyElem, u: AnyElem, d: usize) -> Result<Ratio> {
    if d == 0 {
        return Ok(Ratio::polynomial(polys, u));
    }
    if polys.length(&u) + d >= polys.length(m) && polys.coefficient_ring().may_be_zero(&polys.lead(&u)?) {
        return Err(Error::precision("the precision is too low to tell the degree of the denominator"));
    }
    let [_, row] = polys.partial_euclid(m, &u, polys.length(m) - 1 - d)?;
    let unit = polys.coefficient_ring().inv(&polys.lead(&row.t)?)?;
    Ok(Ratio { numer: polys.scale(&row.r, &unit)?, denom: polys.scale(&row.t, &unit)? })
}
