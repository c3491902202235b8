//! What factoring needs of the polynomials over a finite field.

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::{self, Matrix};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::{Coeff, Univariate};
use crate::algebra::random::Rng;
use crate::algebra::{FiniteField, Result};

pub(in super::super) trait FieldPolys {
    type Poly: Clone;
    type Modulus: Clone;
    /// Residues, arranged for linear combinations.
    type Table;

    /// The number of elements in the field.
    fn order(&self) -> &Integer;
    /// How many powers of the Frobenius map cost as little as one composition modulo a polynomial of this degree.
    fn cheap_steps(&self, degree: usize) -> usize;
    fn import(&self, f: &AnyElem) -> Result<Self::Poly>;
    fn export(&self, f: Self::Poly) -> AnyElem;
    /// The degree plus one; 0 for zero.
    fn length(&self, a: &Self::Poly) -> usize;
    fn one(&self) -> Self::Poly;
    fn variable(&self) -> Result<Self::Poly>;
    fn random(&self, length: usize, rng: &mut Rng) -> Result<Self::Poly>;
    fn add(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn sub(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn quo(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn rem(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    /// The monic gcd.
    fn gcd(&self, a: &Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
    fn modulus(&self, f: &Self::Poly) -> Result<Self::Modulus>;
    /// The product of two residues.
    fn mulmod(&self, a: &Self::Poly, b: &Self::Poly, modulus: &Self::Modulus) -> Result<Self::Poly>;
    /// Arranges `rows`, which are no longer than `width`.
    fn table(&self, rows: Vec<Self::Poly>, width: usize) -> Result<Self::Table>;
    /// Cuts `a` into blocks with a coefficient for each row, and returns the combination of the rows for each block.
    fn combine(&self, a: &Self::Poly, table: &Self::Table) -> Result<Vec<Self::Poly>>;

    /// The degree; 0 for zero.
    fn degree(&self, a: &Self::Poly) -> usize {
        self.length(a).saturating_sub(1)
    }
}

/// A finite field with a product of matrices.
pub(in super::super) trait Scalars: FiniteField {
    fn matrix_product(&self, a: &Matrix<Self::Elem>, b: &Matrix<Self::Elem>) -> Result<Matrix<Self::Elem>>;
}

impl Scalars for WordResidues {
    fn matrix_product(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Result<Matrix<u64>> {
        matrix::word::mul(self.modulus(), a, b)
    }
}

impl Scalars for AnyRing {
    fn matrix_product(&self, a: &Matrix<AnyElem>, b: &Matrix<AnyElem>) -> Result<Matrix<AnyElem>> {
        a.mul(self, b)
    }
}

/// Any ring of polynomials over a finite field.
pub(in super::super) struct Dense<P> {
    ring: P,
    order: Integer,
}

impl<P: Univariate<Base: Scalars>> Dense<P> {
    pub fn new(ring: P) -> Result<Self> {
        Ok(Self { order: ring.coefficient_ring().order()?, ring })
    }
}

impl<P: Univariate<Base: Scalars>> FieldPolys for Dense<P> {
    type Poly = P::Elem;
    type Modulus = P::Reducer;
    type Table = Matrix<Coeff<P>>;

    fn order(&self) -> &Integer {
        &self.order
    }

    fn cheap_steps(&self, degree: usize) -> usize {
        (2 + degree.isqrt() / 2) / self.order.bits() as usize
    }

    fn import(&self, f: &AnyElem) -> Result<P::Elem> {
        f.get().cloned()
    }

    fn export(&self, f: P::Elem) -> AnyElem {
        AnyElem::new(f)
    }

    fn length(&self, a: &P::Elem) -> usize {
        self.ring.length(a)
    }

    fn one(&self) -> P::Elem {
        self.ring.one()
    }

    fn variable(&self) -> Result<P::Elem> {
        self.ring.variable()
    }

    fn random(&self, length: usize, rng: &mut Rng) -> Result<P::Elem> {
        self.ring.from_coeffs((0..length).map(|_| self.ring.coefficient_ring().random(rng)).collect::<Result<_>>()?)
    }

    fn add(&self, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
        self.ring.add(a, b)
    }

    fn sub(&self, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
        self.ring.sub(a, b)
    }

    fn quo(&self, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
        self.ring.quo(a, b)
    }

    fn rem(&self, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
        self.ring.rem(a, b)
    }

    fn gcd(&self, a: &P::Elem, b: &P::Elem) -> Result<P::Elem> {
        self.ring.gcd(a, b)
    }

    fn modulus(&self, f: &P::Elem) -> Result<P::Reducer> {
        self.ring.reducer(f)
    }

    fn mulmod(&self, a: &P::Elem, b: &P::Elem, modulus: &P::Reducer) -> Result<P::Elem> {
        self.ring.mulmod(a, b, modulus)
    }

    fn table(&self, rows: Vec<P::Elem>, width: usize) -> Result<Self::Table> {
        Matrix::from_fn(rows.len(), width, |row, k| self.ring.coeff(&rows[row], k))
    }

    fn combine(&self, a: &P::Elem, table: &Self::Table) -> Result<Vec<P::Elem>> {
        let size = table.rows();
        let blocks =
            Matrix::from_fn(self.length(a).div_ceil(size), size, |block, k| self.ring.coeff(a, block * size + k))?;
        let product = self.ring.coefficient_ring().matrix_product(&blocks, table)?;
        product.iter_rows().map(|row| self.ring.from_coeffs(row.to_vec())).collect()
    }
}
