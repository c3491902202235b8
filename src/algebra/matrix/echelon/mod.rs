//! The reduced row echelon form, and what is read from it: kernels and solutions of any system.

mod gauss_jordan;
mod modular;

pub(super) use modular::over_integers;

use super::view::Family;
use super::{Matrix, complement, four_russians, hermite, indices, word};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Category, Domain, Error, Result, Ring};

/// The non-zero rows of a reduced echelon form, without the columns of their pivots.
pub(crate) struct Reduced<E> {
    /// The column of each row's leading 1, rising.
    pub pivots: Vec<usize>,
    /// The other columns, times `scale`.
    pub rest: Matrix<E>,
    /// 1 over a field.
    pub scale: E,
}

impl<E: Clone> Reduced<E> {
    pub fn free_columns(&self) -> Vec<usize> {
        complement(self.pivots.len() + self.rest.columns, &self.pivots)
    }

    fn erased(self) -> Reduced<AnyElem>
    where
        E: std::fmt::Debug + Send + Sync + 'static,
    {
        Reduced { pivots: self.pivots, rest: Matrix::pack(self.rest), scale: AnyElem::new(self.scale) }
    }
}

impl Matrix<AnyElem> {
    /// The echelon form over a domain. In an inexact ring, what cannot be told from zero counts as zero.
    pub(crate) fn reduced(&self, ring: &AnyRing) -> Result<Reduced<AnyElem>> {
        ring.require(Category::Domain)?;
        match Family::of(ring)? {
            Family::Words(p) if let Some(reduced) = self.reduced_on_words(ring, p, false)? => Ok(reduced),
            Family::Integers => Ok(over_integers(&self.unpack()?)?.0.erased()),
            Family::Fractions(of) => {
                let Reduced { pivots, rest, scale } = self.clear_row_denominators(ring, &of)?.0.reduced(&of)?;
                let rest = rest.map(|entry| ring.assemble(Parts::Fraction(entry.clone(), scale.clone())))?;
                Ok(Reduced { pivots, rest, scale: ring.one() })
            }
            _ => gauss_jordan::reduce(ring, self),
        }
    }

    /// The same modulo a word, for the columns in their order or `mirrored`, which saves a copy of a large matrix.
    fn reduced_on_words(&self, ring: &AnyRing, p: Modulus, mirrored: bool) -> Result<Option<Reduced<AnyElem>>> {
        if p.value() == 2 {
            return Ok(Some(four_russians::reduce(self, mirrored)?.erased()));
        }
        self.require_entries_of(ring)?;
        let mut words = self.unpack::<u64>()?;
        if mirrored {
            words.entries.chunks_mut(self.columns.max(1)).for_each(<[u64]>::reverse);
        }
        let reduced =
            |lu: word::Lu| Ok(Reduced { pivots: lu.pivots().to_vec(), rest: lu.reduced_columns()?, scale: 1 }.erased());
        word::Lu::new(p, &words)?.map(reduced).transpose()
    }

    /// The reduced row echelon form, over a field.
    pub fn rref(&self, field: &AnyRing) -> Result<Self> {
        field.require(Category::Field)?;
        let reduced = self.reduced(field)?;
        let (mut form, free) = (Self::zero(field, self.rows, self.columns)?, reduced.free_columns());
        for (i, &pivot) in reduced.pivots.iter().enumerate() {
            form[(i, pivot)] = field.one();
            free.iter().zip(reduced.rest.row(i)).for_each(|(&j, entry)| form[(i, j)] = entry.clone());
        }
        Ok(form)
    }

    /// The matrix of zeros.
    pub fn zero(ring: &AnyRing, rows: usize, columns: usize) -> Result<Self> {
        let zero = ring.zero();
        Self::from_fn(rows, columns, |_, _| Ok(zero.clone()))
    }

    /// A basis of all v with self·v = 0, as rows: in reduced echelon form over a field, and in Hermite form over
    /// another Euclidean ring.
    pub fn kernel(&self, ring: &AnyRing) -> Result<Self> {
        ring.require(Category::Euclidean)?;
        // With pivots taken from the right, each free unknown determines only later ones: the basis is an echelon form.
        let mirror = |j: usize| self.columns - 1 - j;
        let reduced = match Family::of(ring)? {
            Family::Words(p) if let Some(reduced) = self.reduced_on_words(ring, p, true)? => reduced,
            _ => self.select(&indices(self.rows), &Vec::from_iter((0..self.columns).map(mirror)))?.reduced(ring)?,
        };
        let (free, count) = (reduced.free_columns(), reduced.rest.columns);
        let bound = Self::from_fn(count, reduced.pivots.len(), |i, j| ring.neg(&reduced.rest[(j, count - 1 - i)]))?;
        let (choices, values) = if ring.is_one(&reduced.scale) {
            (Self::identity(ring, count)?, bound)
        } else {
            let choices = hermite::congruence_solutions(ring, &bound, &reduced.scale)?;
            let values = choices.mul(ring, &bound)?.map(|entry| ring.divexact(entry, &reduced.scale))?;
            (choices, values)
        };
        let mut basis = Self::zero(ring, count, self.columns)?;
        for i in 0..count {
            let known = free.iter().rev().zip(choices.row(i)).chain(reduced.pivots.iter().zip(values.row(i)));
            known.for_each(|(&j, entry)| basis[(i, mirror(j))] = entry.clone());
        }
        Ok(basis)
    }

    /// Over a field, the x with self·x = `right` whose free unknowns are 0, if there is a solution.
    pub fn solve_any(&self, field: &AnyRing, right: &[AnyElem]) -> Result<Option<Vec<AnyElem>>> {
        field.require(Category::Field)?;
        if right.len() != self.rows {
            let (shape, length) = (self.shape(), right.len());
            return Err(Error::invalid(format!("the matrix is {shape}, but the right-hand side has length {length}")));
        }
        let reduced = self.beside(&Self { rows: self.rows, columns: 1, entries: right.to_vec() })?.reduced(field)?;
        if reduced.pivots.last() == Some(&self.columns) {
            return Ok(None);
        }
        let mut solution = vec![field.zero(); self.columns];
        for (&pivot, row) in reduced.pivots.iter().zip(reduced.rest.iter_rows()) {
            solution[pivot] = row[row.len() - 1].clone();
        }
        Ok(Some(solution))
    }
}
