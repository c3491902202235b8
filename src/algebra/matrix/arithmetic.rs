//! Sums, products, powers and the printed form.

use super::view::Family;
use super::{Matrix, four_russians, integer, word};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::ring::square_and_multiply;
use crate::algebra::{Error, Result, Ring, limits, parallel, sum};

/// From this many products of entries, rows are shared among threads.
const PARALLEL_PRODUCTS: usize = 1 << 14;
/// From this many, it pays to move to words or to clear denominators.
const PACKED_PRODUCTS: usize = 512;

impl Matrix<AnyElem> {
    fn entrywise(&self, other: &Self, verb: &str, op: impl Fn(&AnyElem, &AnyElem) -> Result<AnyElem>) -> Result<Self> {
        if (self.rows, self.columns) != (other.rows, other.columns) {
            let (left, right) = (self.shape(), other.shape());
            return Err(Error::invalid(format!("cannot {verb} matrices of different shapes: {left} and {right}")));
        }
        Self::from_fn(self.rows, self.columns, |i, j| op(&self[(i, j)], &other[(i, j)]))
    }

    /// The sum.
    pub fn add(&self, ring: &AnyRing, other: &Self) -> Result<Self> {
        self.entrywise(other, "add", |a, b| ring.add(a, b))
    }

    /// The difference.
    pub fn sub(&self, ring: &AnyRing, other: &Self) -> Result<Self> {
        self.entrywise(other, "subtract", |a, b| ring.sub(a, b))
    }

    /// The negative.
    pub fn neg(&self, ring: &AnyRing) -> Result<Self> {
        self.map(|entry| ring.neg(entry))
    }

    /// Each entry times c.
    pub fn scale(&self, ring: &AnyRing, c: &AnyElem) -> Result<Self> {
        Self::from_fn(self.rows, self.columns, |i, j| ring.mul(&self[(i, j)], c))
    }

    /// The sum of the diagonal.
    pub fn trace(&self, ring: &AnyRing) -> Result<AnyElem> {
        self.require_square("a trace")?;
        sum(ring, (0..self.rows).map(|k| self[(k, k)].clone()))
    }

    /// Whether the shapes and the entries are equal.
    pub fn equal(&self, ring: &AnyRing, other: &Self) -> Result<bool> {
        let same_shape = (self.rows, self.columns) == (other.rows, other.columns);
        self.entries.iter().zip(&other.entries).try_fold(same_shape, |same, (a, b)| Ok(same && ring.equal(a, b)?))
    }

    /// The product.
    pub fn mul(&self, ring: &AnyRing, other: &Self) -> Result<Self> {
        if self.columns != other.rows {
            let shapes = format!("a {} matrix by a {} matrix", self.shape(), other.shape());
            return Err(Error::invalid(format!("cannot multiply {shapes}: the inner sizes differ")));
        }
        limits::reserve(self.rows as f64 * other.columns as f64 * size_of::<AnyElem>() as f64)?;
        if self.entries.len().saturating_mul(other.columns) < PACKED_PRODUCTS && self.columns > 0 && !ring.is_counted()
        {
            return Self::from_fn(self.rows, other.columns, |i, j| {
                let mut sum = ring.mul(&self[(i, 0)], &other[(0, j)])?;
                (1..self.columns).try_for_each(|k| ring.addmul(&mut sum, &self[(i, k)], &other[(k, j)])).map(|()| sum)
            });
        }
        self.require_entries_of(ring).and(other.require_entries_of(ring))?;
        match Family::of(ring)? {
            Family::Words(modulus)
                if modulus.value() == 2 && self.rows.min(other.columns) >= four_russians::LEAST_ORDER =>
            {
                four_russians::mul(self, other)
            }
            Family::Words(modulus) => word::mul(&modulus, &self.unpack()?, &other.unpack()?).map(Self::pack),
            Family::Integers => integer::mul(&self.unpack()?, &other.unpack()?).map(Self::pack),
            Family::Fractions(of) => {
                let (left, above) = self.clear_row_denominators(ring, &of)?;
                let (right, beside) = other.transpose().clear_row_denominators(ring, &of)?;
                let product = left.mul(&of, &right.transpose())?;
                let entry = |i: usize, j: usize| {
                    ring.div(&ring.embed(product[(i, j)].clone())?, &ring.embed(of.mul(&above[i], &beside[j])?)?)
                };
                Self::from_fn(self.rows, other.columns, entry)
            }
            _ => mul_classical(ring, self, other),
        }
    }

    /// The power; n < 0 needs an inverse.
    pub fn pow(&self, ring: &AnyRing, n: &Integer) -> Result<Self> {
        self.require_square("a power")?;
        if n.is_negative() {
            return self.inverse(ring)?.pow(ring, &n.abs());
        }
        if matches!(Family::of(ring)?, Family::Integers) {
            integer::reserve_power(&self.unpack()?, n)?;
        }
        square_and_multiply(self, n, || Self::identity(ring, self.rows), |a, b| a.mul(ring, b))
    }

    /// The printed form: `[[1, 2], [3, 4]]`.
    pub fn text(&self, ring: &AnyRing) -> Result<String> {
        let texts = self.map(|entry| ring.text(entry).map(|text| text.string))?;
        let rows: Vec<_> = texts.iter_rows().map(|row| format!("[{}]", row.join(", "))).collect();
        Ok(format!("[{}]", rows.join(", ")))
    }
}

pub(super) fn mul_classical<R: Ring>(ring: &R, a: &Matrix<R::Elem>, b: &Matrix<R::Elem>) -> Result<Matrix<R::Elem>> {
    let columns = b.transpose();
    let worth_it = a.entries.len().saturating_mul(b.columns) >= PARALLEL_PRODUCTS;
    let rows = parallel::map(worth_it, a.iter_rows(), |row| {
        limits::poll()?;
        columns.iter_rows().map(|column| ring.dot(row, column)).collect()
    });
    Ok(Matrix { columns: b.columns, ..Matrix::from_rows(rows.into_iter().collect::<Result<_>>()?)? })
}
