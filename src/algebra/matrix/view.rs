//! Which family of algorithms suits a ring, and the passage of a matrix to that family's entries.

use super::Matrix;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape, Tower, own};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::{Category, Domain, GcdDomain, Result, Ring};

pub(super) enum Family {
    Integers,
    /// Residues of one word: elimination works while it finds a unit for each pivot.
    Words(Modulus),
    /// Residues of several words, in a ring that may have zero divisors.
    Residues,
    /// Fractions over this ring, in which denominators are cleared.
    Fractions(AnyRing),
    /// p-adic numbers or integers, with their field.
    Padics(AnyRing),
    Field,
    /// An exact domain.
    Domain,
    /// Rings where a division may fail, or may lose precision.
    DivisionFree,
}

impl Family {
    pub fn of(ring: &AnyRing) -> Result<Self> {
        Ok(match ring.shape() {
            Shape::Integers => Self::Integers,
            Shape::Residues { modulus: m } | Shape::PrimeField { p: m } if let Some(word @ 2..) = m.to_u64() => {
                Self::Words(Modulus::new(word))
            }
            Shape::Residues { .. } => Self::Residues,
            Shape::Rationals => Self::Fractions(AnyRing::integers()),
            Shape::Fractions { .. } if ring.is_exact() => Self::Fractions(ring.below()?),
            _ if let Some(field) = ring.elimination_field() => Self::Padics(field),
            _ if ring.is_exact() && ring.category() >= Category::Field => Self::Field,
            _ if ring.is_exact() && ring.category() >= Category::Domain => Self::Domain,
            _ => Self::DivisionFree,
        })
    }
}

impl Matrix<AnyElem> {
    /// [`Family::of`], but series that are inexact already may as well be divided.
    pub(super) fn family(&self, ring: &AnyRing) -> Result<Family> {
        self.require_entries_of(ring)?;
        let is_rough = !self.entries.is_empty() && self.entries.iter().all(|entry| ring.is_rough(entry));
        if is_rough { Ok(Family::Field) } else { Family::of(ring) }
    }

    /// The methods on words trust that each is reduced.
    pub(crate) fn require_entries_of(&self, ring: &AnyRing) -> Result<()> {
        let Some(words) = ring.downcast::<WordResidues>() else { return Ok(()) };
        self.entries.iter().try_for_each(|entry| own(words, entry).map(drop))
    }

    pub(super) fn unpack<T: Clone + 'static>(&self) -> Result<Matrix<T>> {
        self.map(|entry| entry.get().cloned())
    }

    pub(super) fn pack<T: Clone + std::fmt::Debug + Send + Sync + 'static>(matrix: Matrix<T>) -> Self {
        let entries = matrix.entries.into_iter().map(AnyElem::new).collect();
        Self { rows: matrix.rows, columns: matrix.columns, entries }
    }

    /// Integers, or the least representatives of residues.
    pub(super) fn lift(&self, ring: &AnyRing) -> Result<Matrix<Integer>> {
        if ring.is_integers() {
            return self.unpack();
        }
        self.map(|entry| match ring.parts(entry)? {
            Parts::Integer(n) => Ok(n),
            other => Err(other.misfit()),
        })
    }

    /// Each row of fractions times its least common denominator, and those denominators.
    pub(super) fn clear_row_denominators(&self, field: &AnyRing, of: &AnyRing) -> Result<(Self, Vec<AnyElem>)> {
        let parts = self.map(|entry| match field.parts(entry)? {
            Parts::Fraction(numer, denom) => Ok((numer, denom)),
            other => Err(other.misfit()),
        })?;
        let common = |row: &[(AnyElem, AnyElem)]| row.iter().try_fold(of.one(), |lcm, entry| of.lcm(&lcm, &entry.1));
        let denominators = parts.iter_rows().map(common).collect::<Result<Vec<_>>>()?;
        let scaled = |i: usize, j| of.mul(&parts[(i, j)].0, &of.divexact(&denominators[i], &parts[(i, j)].1)?);
        Ok((Self::from_fn(self.rows, self.columns, scaled)?, denominators))
    }
}
