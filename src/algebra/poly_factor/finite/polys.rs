//! What factoring needs of the polynomials over a finite field.

use std::cell::OnceCell;

use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::{self, Matrix};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::{Coeff, Univariate};
use crate::algebra::random::Rng;
use crate::algebra::{FiniteField, Result, Ring, limits, quotient};

/// Up to this order q, to reduce a(x^q) costs no more than the products for a^q, and far less if the modulus is sparse.
const LARGEST_SPREAD_ORDER: usize = 7;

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

    /// a^q for the field's order q, if there is a better way than by products.
    fn power_by_order(&self, _a: &Self::Poly, _modulus: &Self::Modulus) -> Result<Option<Self::Poly>> {
        Ok(None)
    }

    /// The characteristic p and the field's degree over GF(p), if it is more than 1 and [`Self::conjugate`] is quick.
    fn over_prime(&self) -> Option<(&Integer, usize)> {
        None
    }

    /// The p-th power of each coefficient.
    fn conjugate(&self, a: &Self::Poly) -> Result<Self::Poly> {
        Ok(a.clone())
    }

    /// A random constant in the prime field.
    fn random_in_prime_field(&self, rng: &mut Rng) -> Result<Self::Poly> {
        self.random(1, rng)
    }

    /// The degree; 0 for zero.
    fn degree(&self, a: &Self::Poly) -> usize {
        self.length(a).saturating_sub(1)
    }
}

/// A finite field with a product of matrices.
pub(in super::super) trait Scalars: FiniteField {
    fn matrix_product(&self, a: &Matrix<Self::Elem>, b: &Matrix<Self::Elem>) -> Result<Matrix<Self::Elem>>;

    /// The generator, if this field is built directly on its prime field.
    fn generator(&self) -> Result<Option<Self::Elem>> {
        Ok(None)
    }

    /// The coefficients of `a` as a polynomial in that generator.
    fn coordinates(&self, a: &Self::Elem) -> Result<Vec<Self::Elem>> {
        Ok(vec![a.clone()])
    }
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

    fn generator(&self) -> Result<Option<AnyElem>> {
        Ok(if is_simple_extension(self) { self.generators()?.pop() } else { None })
    }

    fn coordinates(&self, a: &AnyElem) -> Result<Vec<AnyElem>> {
        quotient::coordinates(self, a)?.into_iter().map(|c| self.embed(c)).collect()
    }
}

/// Whether this is a proper extension of one of the library's prime fields, with no count to escape.
pub(super) fn is_simple_extension(field: &AnyRing) -> bool {
    let is_over_prime = field.defining_polynomial().is_some_and(|modulus| modulus.base.extension_degree() == 1);
    is_over_prime && field.extension_degree() > 1 && field.indexes_by_digits() && field.allows_short_cuts()
}

/// Any ring of polynomials over a finite field.
pub(in super::super) struct Dense<P: Univariate> {
    ring: P,
    order: Integer,
    characteristic: Integer,
    generator: Option<Coeff<P>>,
    /// The p-th powers of the powers of the generator.
    conjugate_basis: OnceCell<Vec<Coeff<P>>>,
}

impl<P: Univariate<Base: Scalars>> Dense<P> {
    pub fn new(ring: P) -> Result<Self> {
        let field = ring.coefficient_ring();
        let (order, characteristic, generator) = (field.order()?, field.characteristic(), field.generator()?);
        Ok(Self { ring, order, characteristic, generator, conjugate_basis: OnceCell::new() })
    }

    /// The p-th power, as such or as a linear map, whichever takes fewer products.
    pub fn conjugate_scalar(&self, a: &Coeff<P>) -> Result<Coeff<P>> {
        let (field, p) = (self.ring.coefficient_ring(), &self.characteristic);
        let is_linear = |_: &_| (field.extension_degree() as u64) < p.bits();
        let Some(generator) = self.generator.as_ref().filter(is_linear) else { return field.pow(a, p) };
        if self.conjugate_basis.get().is_none() {
            let mut basis = vec![field.one(), field.pow(generator, p)?];
            while basis.len() < field.extension_degree() {
                basis.push(field.mul(&basis[1], &basis[basis.len() - 1])?);
            }
            self.conjugate_basis.get_or_init(|| basis);
        }
        field.dot(&field.coordinates(a)?, self.conjugate_basis.get().map_or(&[], |basis| basis))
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

    fn power_by_order(&self, a: &P::Elem, modulus: &P::Reducer) -> Result<Option<P::Elem>> {
        let Some(q) = self.order.to_usize().filter(|&q| q <= LARGEST_SPREAD_ORDER) else { return Ok(None) };
        let mut spread = vec![self.ring.coefficient_ring().zero(); q * self.length(a)];
        spread.iter_mut().step_by(q).zip(self.ring.coeffs(a)?).for_each(|(term, c)| *term = c);
        self.ring.reduce(self.ring.from_coeffs(spread)?, modulus).map(Some)
    }

    fn over_prime(&self) -> Option<(&Integer, usize)> {
        self.generator.as_ref().map(|_| (&self.characteristic, self.ring.coefficient_ring().extension_degree()))
    }

    fn conjugate(&self, a: &P::Elem) -> Result<P::Elem> {
        self.ring.from_coeffs(limits::try_map(&self.ring.coeffs(a)?, |c| self.conjugate_scalar(c))?)
    }

    fn random_in_prime_field(&self, rng: &mut Rng) -> Result<P::Elem> {
        self.ring.integer(&rng.integer_below(&self.characteristic)?)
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
