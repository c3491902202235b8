//! A polynomial cut into cells: the coefficients of x^i·y^j, as polynomials in the variables between x and y.

use std::ops::Range;

use super::{Bivariate, WorkField, powers, trimmed};
use crate::algebra::mpoly::layout::Exponents;
use crate::algebra::mpoly::{Poly, Terms};
use crate::algebra::{Result, Ring, limits};

pub(super) struct Sliced<F: Ring> {
    /// The exponents of x and y and the end of each cell's terms, highest first.
    cells: Vec<(u32, u32, usize)>,
    pub coeffs: Vec<F::Elem>,
    /// The exponents of the middle variables, term by term. They fall within a cell.
    exponents: Vec<u32>,
    /// The degree in each middle variable.
    degrees: Vec<u32>,
}

impl<F: WorkField> Sliced<F> {
    /// y is the variable `var`, and the last that occurs. Exponents fit in 32 bits.
    pub fn new(f: &Poly<F>, var: usize) -> Self {
        let (middle, xs, ys): (_, Vec<u64>, Vec<u64>) =
            (var - 1, f.exponents_of(0).collect(), f.exponents_of(var).collect());
        let (mut cells, mut order, mut starts, mut done) = (Vec::new(), vec![0; f.len()], Vec::new(), 0);
        // A counting sort by y within each power of x.
        for run in xs.chunk_by(|a, b| a == b) {
            let (first, ys) = (done, &ys[done..][..run.len()]);
            starts.clear();
            starts.resize(ys.iter().max().map_or(0, |&top| top as usize + 1), 0);
            ys.iter().for_each(|&y| starts[y as usize] += 1);
            for (y, start) in starts.iter_mut().enumerate().rev().filter(|(_, count)| **count > 0) {
                (*start, done) = (done, done + *start);
                cells.push((run[0] as u32, y as u32, done));
            }
            for (index, &y) in (first..).zip(ys) {
                order[starts[y as usize]] = index;
                starts[y as usize] += 1;
            }
        }
        let (mut exponents, mut degrees) = (vec![0; f.len() * middle], vec![0; middle]);
        for (place, degree) in degrees.iter_mut().enumerate() {
            let slot = f.layout.slot(place + 1);
            for (row, &index) in exponents.chunks_exact_mut(middle).zip(&order) {
                row[place] = slot.get(f.monomial(index)) as u32;
                *degree = row[place].max(*degree);
            }
        }
        Self { cells, coeffs: order.iter().map(|&index| f.coeffs[index].clone()).collect(), exponents, degrees }
    }

    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    /// The number of middle variables.
    pub fn middle(&self) -> usize {
        self.degrees.len()
    }

    /// The degree in a middle variable; 0 if there is none of that index.
    pub fn degree(&self, place: usize) -> usize {
        self.degrees.get(place).map_or(0, |&degree| degree as usize)
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    /// The cell of a power of x, where y does not occur.
    pub fn cell_of(&self, x: usize) -> Option<usize> {
        self.cells.binary_search_by(|cell| x.cmp(&(cell.0 as usize))).ok()
    }

    /// The indices of a cell's terms.
    pub fn range(&self, cell: usize) -> Range<usize> {
        cell.checked_sub(1).map_or(0, |before| self.cells[before].2)..self.cells[cell].2
    }

    /// The middle exponents of some terms, one after another.
    #[inline]
    pub fn exponents(&self, terms: Range<usize>) -> &[u32] {
        &self.exponents[terms.start * self.middle()..terms.end * self.middle()]
    }

    /// The values of some terms' monomials in the middle variables.
    pub fn monomials_at(&self, field: &F, point: &[F::Elem], terms: Range<usize>) -> Result<Vec<F::Elem>> {
        let mut values = vec![field.one(); terms.len()];
        for (place, coordinate) in point.iter().enumerate() {
            limits::poll()?;
            let powers = powers(field, coordinate, self.degree(place))?;
            for (value, row) in values.iter_mut().zip(self.exponents(terms.clone()).chunks_exact(point.len())) {
                field.mul_assign(value, &powers[row[place] as usize])?;
            }
        }
        Ok(values)
    }

    /// The value of each cell.
    pub fn at(&self, field: &F, point: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let monomials = self.monomials_at(field, point, 0..self.len())?;
        (0..self.cell_count())
            .map(|cell| field.dot(&self.coeffs[self.range(cell)], &monomials[self.range(cell)]))
            .collect()
    }

    /// The polynomial in x and y with these values in the cells.
    pub fn bivariate(&self, field: &F, values: &[F::Elem]) -> Bivariate<F> {
        let mut rows = Vec::new();
        for (&(x, y, _), value) in self.cells.iter().zip(values).filter(|(_, value)| !field.is_zero(value)) {
            if rows.is_empty() {
                rows.resize(x as usize + 1, Vec::new());
            }
            let row = &mut rows[x as usize];
            if row.is_empty() {
                row.reserve_exact(y as usize + 1);
                row.resize(y as usize + 1, field.zero());
            }
            row[y as usize] = value.clone();
        }
        rows
    }

    /// The same where y does not occur.
    pub fn univariate(&self, field: &F, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut dense = vec![field.zero(); self.cells.first().map_or(0, |cell| cell.0 as usize + 1)];
        self.cells.iter().zip(values).for_each(|(cell, value)| dense[cell.0 as usize] = value.clone());
        trimmed(field, dense)
    }
}

/// The value of each term's monomial at a point.
pub(in crate::algebra::mpoly) fn monomial_values<R: Ring>(
    ring: &R,
    f: &Terms<R::Elem>,
    degrees: &[u64],
    point: &[R::Elem],
) -> Result<Vec<R::Elem>> {
    let tables =
        degrees.iter().zip(point).map(|(&degree, c)| powers(ring, c, degree as usize)).collect::<Result<Vec<_>>>()?;
    let vars = degrees.len();
    // Neighbours share their first exponents, and so the product over those.
    let (mut partial, mut values) = (vec![ring.one(); vars + 1], Vec::with_capacity(f.len()));
    let (mut exponents, mut previous) = (Exponents::from_elem(0, vars), Exponents::from_elem(0, vars));
    let (mut exponents, mut previous) = (&mut exponents[..], &mut previous[..]);
    for monomial in f.each_monomial() {
        limits::poll()?;
        f.layout.unpack_into(monomial, exponents);
        let shared = exponents.iter().zip(&*previous).take_while(|(a, b)| a == b).count();
        for var in shared..vars {
            partial[var + 1] = match exponents[var] {
                0 => partial[var].clone(),
                exponent => ring.mul(&partial[var], &tables[var][exponent as usize])?,
            };
        }
        values.push(partial[vars].clone());
        std::mem::swap(&mut exponents, &mut previous);
    }
    Ok(values)
}
