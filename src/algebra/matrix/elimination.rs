//! Gaussian elimination over a field, and Bareiss's fraction-free form of it over a domain.

use super::{Matrix, big};
use crate::algebra::dynamic::{AnyElem, AnyRing, Tower};
use crate::algebra::modular::BigResidues;
use crate::algebra::{Category, Domain, Result, Ring, limits, parallel, product, sum};

/// From this many entries, the rows under a pivot are shared among threads.
const PARALLEL_ENTRIES: usize = 400;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Method {
    Gauss,
    /// Every entry is a minor of the input, so each division is exact.
    Bareiss,
}

/// A matrix whose first `rank` rows have pivots on the diagonal. What stands under a pivot is stale.
pub(super) struct Echelon<'a> {
    ring: &'a AnyRing,
    method: Method,
    matrix: Matrix<AnyElem>,
    /// Where each column that could hold a pivot came from.
    origins: Vec<usize>,
    odd: bool,
    pub rank: usize,
}

impl<'a> Echelon<'a> {
    /// Takes pivots from the first `width` columns. In an inexact ring each has the least valuation of all
    /// that remain, so that the multipliers are integral and no absolute precision is lost.
    pub fn new(ring: &'a AnyRing, method: Method, matrix: Matrix<AnyElem>, width: usize) -> Result<Self> {
        if let (Method::Gauss, Some(field)) = (method, ring.downcast::<BigResidues>())
            && let Some(arithmetic) = field.montgomery()
        {
            let big::Reduced { upper, origins, odd, rank } =
                big::eliminate(field, arithmetic, &matrix.unpack()?, width)?;
            return Ok(Self { ring, method, matrix: Matrix::pack(upper), origins, odd, rank });
        }
        let mut echelon = Self { ring, method, matrix, origins: (0..width).collect(), odd: false, rank: 0 };
        while let Some((i, j)) = echelon.find_pivot() {
            echelon.bring_to_diagonal(i, j);
            echelon.eliminate()?;
            echelon.rank += 1;
        }
        Ok(echelon)
    }

    fn find_pivot(&self) -> Option<(usize, usize)> {
        let places = (self.rank..self.origins.len()).flat_map(|j| (self.rank..self.matrix.rows).map(move |i| (i, j)));
        let mut candidates = places.filter(|&place| !self.ring.may_be_zero(&self.matrix[place]));
        if self.ring.is_exact() {
            return candidates.next();
        }
        candidates.min_by_key(|&place| self.ring.pivot_valuation(&self.matrix[place]))
    }

    fn bring_to_diagonal(&mut self, i: usize, j: usize) {
        let (k, Matrix { rows, columns, entries }) = (self.rank, &mut self.matrix);
        (0..*columns).for_each(|column| entries.swap(k * *columns + column, i * *columns + column));
        (0..*rows).for_each(|row| entries.swap(row * *columns + k, row * *columns + j));
        self.origins.swap(k, j);
        self.odd ^= (i != k) ^ (j != k);
    }

    fn eliminate(&mut self) -> Result<()> {
        let (ring, method, k, columns) = (self.ring, self.method, self.rank, self.matrix.columns);
        let previous = k.checked_sub(1).map(|k| self.matrix[(k, k)].clone());
        let (above, below) = self.matrix.entries.split_at_mut((k + 1) * columns);
        let (pivot, tail) = (&above[k * columns + k], &above[k * columns + k + 1..]);
        let worth_it = below.len() / columns * tail.len() >= PARALLEL_ENTRIES;
        // In a finite field a quotient costs an inverse, so the rows share one.
        let shares = method == Method::Gauss && ring.category() == Category::FiniteField && !ring.is_counted();
        let inverse = (shares && !below.is_empty()).then(|| ring.inv(pivot)).transpose()?;
        let update = |row: &mut [AnyElem]| {
            let mut factor = row[k].clone();
            if method == Method::Gauss {
                if ring.is_zero(&factor) {
                    return Ok(());
                }
                factor =
                    inverse.as_ref().map_or_else(|| ring.div(&factor, pivot), |inverse| ring.mul(&factor, inverse))?;
            }
            for (entry, upper) in row[k + 1..].iter_mut().zip(tail) {
                limits::poll()?;
                if method == Method::Bareiss {
                    ring.mul_assign(entry, pivot)?;
                }
                ring.submul(entry, &factor, upper)?;
                if let (Method::Bareiss, Some(previous)) = (method, &previous) {
                    *entry = ring.divexact(entry, previous)?;
                }
            }
            Ok(())
        };
        parallel::map(worth_it, below.chunks_mut(columns), update).into_iter().collect()
    }

    /// The determinant of a square matrix.
    pub fn det(&self) -> Result<AnyElem> {
        let (ring, n) = (self.ring, self.matrix.rows);
        // The rows without a pivot hold zeros. Where those are inexact, their sum has the least precision.
        let unknown = (self.rank..n).map(|i| sum(ring, self.matrix.row(i)[self.rank..n].iter().cloned()));
        let det = match self.method {
            Method::Gauss => {
                let pivots = (0..self.rank).map(|k| Ok(self.matrix[(k, k)].clone()));
                product(ring, pivots.chain(unknown).collect::<Result<Vec<_>>>()?)?
            }
            Method::Bareiss => n.checked_sub(1).map_or_else(|| ring.one(), |last| self.matrix[(last, last)].clone()),
        };
        if self.method == Method::Bareiss && self.rank < n {
            return Ok(ring.zero());
        }
        if self.odd { ring.neg(&det) } else { Ok(det) }
    }

    /// For [A | B] with A square and of full rank: (d, X) with A·X = d·B. Gauss's method has d = 1.
    pub fn back_substitute(&self) -> Result<(AnyElem, Matrix<AnyElem>)> {
        let (ring, n) = (self.ring, self.matrix.rows);
        let scale = if self.method == Method::Bareiss { Some(self.det()?) } else { None };
        let solve = |j: usize| {
            let mut unknowns = vec![ring.zero(); n];
            for (i, row) in (0..n).rev().map(|i| (i, self.matrix.row(i))) {
                limits::poll()?;
                let mut value = scale.as_ref().map_or_else(|| Ok(row[j].clone()), |d| ring.mul(d, &row[j]))?;
                if i + 1 < n {
                    ring.sub_assign(&mut value, &ring.dot(&row[i + 1..n], &unknowns[i + 1..])?)?;
                }
                unknowns[i] = ring.divexact(&value, &row[i])?;
            }
            Ok(unknowns)
        };
        let columns = parallel::map(n * n >= PARALLEL_ENTRIES, n..self.matrix.columns, solve);
        let columns = columns.into_iter().collect::<Result<Vec<_>>>()?;
        let mut places = vec![0; n];
        self.origins.iter().enumerate().for_each(|(place, &origin)| places[origin] = place);
        let solution = Matrix::from_fn(n, columns.len(), |i, j| Ok(columns[j][places[i]].clone()))?;
        Ok((scale.unwrap_or_else(|| ring.one()), solution))
    }
}
