//! The Hermite form over a Euclidean ring.
//!
//! The pivots stand where those of the echelon form do. In those columns alone the rows span a lattice of full rank,
//! whose form is found modulo a minor. The other columns depend linearly on them, as the echelon form says.

mod modular;
mod projection;

use super::echelon::{self, Reduced};
use super::{Matrix, complement, indices};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integers;
use crate::algebra::{Category, Domain, Result, Ring};

impl Matrix<AnyElem> {
    /// The row Hermite form: pivots normalized, the entries above them remainders, and zero rows last.
    pub fn hermite_form(&self, ring: &AnyRing) -> Result<Self> {
        ring.require(Category::Euclidean)?;
        if ring.category() >= Category::Field {
            return self.rref(ring);
        }
        let (reduced, square) = if ring.downcast::<Integers>().is_some() {
            over_integers(self)?
        } else {
            let reduced = self.reduced(ring)?;
            let lattice = self.select(&indices(self.rows), &reduced.pivots)?;
            let square = modular::hermite(ring, &lattice, &reduced.scale)?;
            (reduced, square)
        };
        let rest = square.mul(ring, &reduced.rest)?.map(|entry| ring.divexact(entry, &reduced.scale))?;
        let (mut form, free) = (Self::zero(ring, self.rows, self.columns)?, reduced.free_columns());
        for i in 0..square.rows {
            let entries = reduced.pivots.iter().zip(square.row(i)).chain(free.iter().zip(rest.row(i)));
            entries.filter(|&(&j, _)| j >= reduced.pivots[i]).for_each(|(&j, entry)| form[(i, j)] = entry.clone());
        }
        Ok(form)
    }

    /// (h, u) with h = u·self the Hermite form, and u invertible over the ring.
    pub fn hermite_transform(&self, ring: &AnyRing) -> Result<(Self, Self)> {
        let both = self.beside(&Self::identity(ring, self.rows)?)?.hermite_form(ring)?;
        let part = |columns: std::ops::Range<usize>| both.select(&indices(self.rows), &Vec::from_iter(columns));
        Ok((part(0..self.columns)?, part(self.columns..both.columns)?))
    }
}

/// The echelon form, and the Hermite form of the columns of its pivots.
fn over_integers(a: &Matrix<AnyElem>) -> Result<(Reduced<AnyElem>, Matrix<AnyElem>)> {
    let integers = a.unpack()?;
    let (Reduced { pivots, rest, scale }, rows) = echelon::over_integers(&integers)?;
    let (mut square, det) = projection::hermite(integers.select(&rows, &pivots)?)?;
    if rows.len() < a.rows {
        // Most pivots are 1 by now, so the other rows enter cheaply.
        let others = integers.select(&complement(a.rows, &rows), &pivots)?;
        let all = Matrix { rows: a.rows, columns: pivots.len(), entries: [square.entries, others.entries].concat() };
        square = modular::hermite(&Integers, &all, &det)?;
    }
    Ok((Reduced { pivots, rest: Matrix::pack(rest), scale: AnyElem::new(scale) }, Matrix::pack(square)))
}

/// The Hermite form of the lattice of all y with y·`matrix` ≡ 0 modulo a non-zero `modulus`.
pub(super) fn congruence_solutions(
    ring: &AnyRing,
    matrix: &Matrix<AnyElem>,
    modulus: &AnyElem,
) -> Result<Matrix<AnyElem>> {
    // The rows (y·matrix, y) that start with zeros.
    let both = matrix.beside(&Matrix::identity(ring, matrix.rows)?)?;
    modular::last_rows(ring, &both, modulus, matrix.columns)
}
