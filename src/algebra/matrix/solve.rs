//! Linear systems, the inverse and the rank: the choice of method.

use super::elimination::{Echelon, Method};
use super::view::Family;
use super::{Matrix, four_russians, integer, word};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::{Category, Error, Result, Ring, notation};

fn singular(ring: &AnyRing) -> Error {
    if ring.is_exact() {
        return Error::not_invertible("the matrix is singular: its determinant is 0");
    }
    Error::precision("the matrix is singular at this precision: its determinant cannot be told from 0")
}

impl Matrix<AnyElem> {
    /// The one x with self·x = `right`, in the same ring.
    pub fn solve(&self, ring: &AnyRing, right: &[AnyElem]) -> Result<Vec<AnyElem>> {
        self.require_square("solving a system")?;
        if right.len() != self.rows {
            let (shape, length) = (self.shape(), right.len());
            return Err(Error::invalid(format!("the matrix is {shape}, but the right-hand side has length {length}")));
        }
        let right = Self { rows: self.rows, columns: 1, entries: right.to_vec() };
        let failure = || format!("the system does not have exactly one solution in {ring}");
        Ok(self.left_divide(ring, &right, failure)?.entries)
    }

    /// The inverse, in the same ring.
    pub fn inverse(&self, ring: &AnyRing) -> Result<Self> {
        self.require_square("an inverse")?;
        let failure = || format!("the matrix has no inverse over {ring}");
        self.left_divide(ring, &Self::identity(ring, self.rows)?, failure)
    }

    fn left_divide(&self, ring: &AnyRing, right: &Self, failure: impl Fn() -> String) -> Result<Self> {
        if ring.is_zero(&ring.one()) {
            return Ok(right.clone());
        }
        let (scale, scaled) = self.cramer(ring, right)?.ok_or_else(|| singular(ring))?;
        if ring.is_one(&scale) {
            return Ok(scaled);
        }
        if ring.may_be_zero(&scale) {
            return Err(singular(ring));
        }
        Self::from_fn(scaled.rows, scaled.columns, |i, j| match ring.try_div(&scaled[(i, j)], &scale)? {
            Some(quotient) => Ok(quotient),
            None => {
                let det = notation::brief(ring, &self.det(ring)?);
                Err(Error::not_invertible(format!("{}: the determinant {det} is not a unit", failure())))
            }
        })
    }

    /// (d, X) with self·X = d·right, where X/d is the solution if there is just one. `None` if singular.
    fn cramer(&self, ring: &AnyRing, right: &Self) -> Result<Option<(AnyElem, Self)>> {
        let by_integers = || {
            let Some((d, x)) = integer::cramer(&self.lift(ring)?, &right.lift(ring)?)? else { return Ok(None) };
            Ok(Some((ring.integer(&d)?, x.map(|entry| ring.integer(entry))?)))
        };
        right.require_entries_of(ring)?;
        match self.family(ring)? {
            Family::Words(modulus) if modulus.value() == 2 && self.rows >= four_russians::LEAST_ORDER => {
                let reduced = four_russians::reduce(&self.beside(right)?, false)?;
                let is_regular = reduced.pivots.get(self.rows - 1) == Some(&(self.rows - 1));
                Ok(is_regular.then(|| (ring.one(), Self::pack(reduced.rest))))
            }
            Family::Words(modulus) => match word::Lu::new(modulus, &self.unpack()?)? {
                Some(lu) if lu.rank() < self.rows => Ok(None),
                Some(lu) => Ok(Some((ring.one(), Self::pack(lu.solve(&right.unpack()?)?)))),
                None => by_integers(),
            },
            Family::Integers => {
                let solution = integer::solve(&self.unpack()?, &right.unpack()?)?;
                Ok(solution.map(|(d, x)| (AnyElem::new(d), Self::pack(x))))
            }
            Family::Residues => by_integers(),
            Family::Fractions(of) => {
                let (cleared, _) = self.beside(right)?.clear_row_denominators(ring, &of)?;
                let part = |start, width| Self::from_fn(self.rows, width, |i, j| Ok(cleared[(i, start + j)].clone()));
                let solution = part(0, self.rows)?.cramer(&of, &part(self.rows, right.columns)?)?;
                let Some((d, x)) = solution else { return Ok(None) };
                let cancel = |i, j| ring.assemble(Parts::Fraction(x[(i, j)].clone(), d.clone()));
                Ok(Some((ring.one(), Self::from_fn(x.rows, x.columns, cancel)?)))
            }
            Family::Padics(field) => {
                let Some((one, x)) = self.cramer_by(&field, Method::Gauss, right)? else { return Ok(None) };
                Ok(Some((one, x.map(|entry| ring.assemble(field.parts(entry)?))?)))
            }
            Family::Field => self.cramer_by(ring, Method::Gauss, right),
            Family::Domain => self.cramer_by(ring, Method::Bareiss, right),
            Family::DivisionFree => self.cramer_berkowitz(ring, right).map(Some),
        }
    }

    pub(super) fn cramer_by(&self, ring: &AnyRing, method: Method, right: &Self) -> Result<Option<(AnyElem, Self)>> {
        let echelon = Echelon::new(ring, method, self.beside(right)?, self.columns)?;
        (echelon.rank == self.rows).then(|| echelon.back_substitute()).transpose()
    }

    /// The rank, over a domain. In an inexact ring, what cannot be told from zero counts as zero.
    pub fn rank(&self, ring: &AnyRing) -> Result<usize> {
        ring.require(Category::Domain)?;
        self.require_entries_of(ring)?;
        let by = |ring, method| Ok(Echelon::new(ring, method, self.clone(), self.columns)?.rank);
        match Family::of(ring)? {
            Family::Words(modulus) if modulus.value() == 2 => Ok(self.reduced(ring)?.pivots.len()),
            Family::Words(modulus) if let Some(lu) = word::Lu::new(modulus, &self.unpack()?)? => Ok(lu.rank()),
            Family::Integers => integer::rank(&self.unpack()?),
            Family::Fractions(of) => self.clear_row_denominators(ring, &of)?.0.rank(&of),
            Family::Padics(field) => Ok(Echelon::new(&field, Method::Gauss, self.clone(), self.columns)?.rank),
            _ if ring.category() >= Category::Field => by(ring, Method::Gauss),
            _ => by(ring, Method::Bareiss),
        }
    }
}
