//! The bulk operations through which a ring speeds up the polynomials over it.

use std::ops::Range;

use super::div::{self, Division, Prepared, exact};
use super::gcd::half_gcd::{self, Matrix, Trace};
use super::gcd::{self};
use super::multipoint::{self, Siblings};
use super::{compose, linear, mul, pow, resultant};
use crate::algebra::{Category, Euclidean, Result, matrix};

/// Below this length a count is the textbook's, and a product has the least depth.
const COUNTED_FAST: usize = 65;

/// The lengths from which the asymptotically faster methods take over.
#[derive(Clone, Copy, Debug)]
pub struct Crossovers {
    pub(crate) karatsuba: usize,
    /// Division by halves.
    pub(crate) split_division: usize,
    /// Division by Newton's inverse, which only pays where coefficients do not grow.
    pub(crate) newton: usize,
    /// The same holds for the half-gcd. This counts the degrees of its quotients.
    pub(crate) half_gcd: usize,
}

impl Crossovers {
    /// The fast methods cancel terms, which would lose precision.
    pub(crate) const NEVER: Self =
        Self { karatsuba: usize::MAX, split_division: usize::MAX, newton: usize::MAX, half_gcd: usize::MAX };
    pub(crate) const GROWING: Self = Self { karatsuba: 24, split_division: 32, ..Self::NEVER };
    pub(crate) const BOUNDED: Self = Self { newton: 32, half_gcd: 32, ..Self::GROWING };

    /// The methods for a counted ring. It has no transform, and on Karatsuba's products Newton's inverse and the
    /// half-gcd take more operations than the methods that they replace, up to some thousands of terms.
    pub(super) fn when_counted(self) -> Self {
        let [karatsuba, split_division] = [self.karatsuba, self.split_division].map(|from| from.max(COUNTED_FAST));
        Self { karatsuba, split_division, ..Self::NEVER }
    }

    /// Whether to find `count` terms of a quotient by an inverse. A long quotient repays that of a shorter divisor.
    pub(super) fn newton_pays(&self, count: usize, divisor_length: usize) -> bool {
        count.min(divisor_length) >= if count / 8 >= divisor_length { self.newton / 2 } else { self.newton }
    }
}

/// A ring of coefficients. Every method has a generic default, so an empty `impl` serves.
///
/// Polynomials are slices, lowest term first. Products take and give high zeros; the others take and give none.
pub trait Coefficients: Euclidean {
    /// Where the generic algorithms change method.
    fn crossovers(&self) -> Crossovers {
        let usual = match self.category() {
            _ if !self.is_exact() => Crossovers::NEVER,
            Category::FiniteField => Crossovers::BOUNDED,
            _ => Crossovers::GROWING,
        };
        if self.is_counted() { usual.when_counted() } else { usual }
    }

    /// An e such that every product of e nilpotent elements is zero; `u64::MAX` if none is known.
    fn nilpotency_bound(&self) -> u64 {
        1
    }

    /// Whether these are all elements in their one valid form. It need only look at what the ring's own methods trust.
    #[inline]
    fn are_canonical(&self, _coeffs: &[Self::Elem]) -> bool {
        true
    }

    /// The valid form of a value that is not [canonical](Self::are_canonical), such as 8 modulo 7.
    fn canonical(&self, c: Self::Elem) -> Result<Self::Elem> {
        Ok(c)
    }

    /// out ← a + b, or a − b. What `out` holds may come from another ring, and a failure leaves it.
    #[inline]
    fn poly_set_sum(&self, out: &mut Vec<Self::Elem>, [a, b]: [&[Self::Elem]; 2], subtract: bool) -> Result<()> {
        *out = if subtract { linear::sub(self, a, b) } else { linear::add(self, a, b) }?;
        Ok(())
    }

    /// a ← a + b, or a − b.
    #[inline]
    fn poly_accumulate(&self, a: &mut Vec<Self::Elem>, b: &[Self::Elem], subtract: bool) -> Result<()> {
        if subtract { linear::sub_assign(self, a, b) } else { linear::add_assign(self, a, b) }
    }

    /// The product. Passing one slice twice lets a ring square.
    fn poly_mul(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        mul::whole(self, a, b)
    }

    /// These coefficients of the product. Neither factor is empty, and the range lies within the product.
    fn poly_mul_range(&self, a: &[Self::Elem], b: &[Self::Elem], range: Range<usize>) -> Result<Vec<Self::Elem>> {
        mul::generic(self, a, b, range)
    }

    /// c·a, coefficient by coefficient.
    fn poly_scale(&self, a: &[Self::Elem], c: &Self::Elem) -> Result<Vec<Self::Elem>> {
        linear::try_map(a, |term| if self.is_zero(term) { Ok(self.zero()) } else { self.mul(term, c) })
    }

    /// The value at a point.
    fn poly_evaluate(&self, a: &[Self::Elem], point: &Self::Elem) -> Result<Self::Elem> {
        compose::evaluate(self, a, point)
    }

    /// The quotient and remainder by b, which is no longer than a and has a unit as its leading coefficient.
    fn poly_div_rem(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Division<Self::Elem>> {
        div::generic(self, a, b)
    }

    /// The quotient alone, for the same operands.
    fn poly_quo(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        div::generic_quo(self, a, b)
    }

    /// A faster way to reduce products modulo b, given as many terms of the inverse of its reversal as it has.
    fn poly_prepare(&self, _b: &[Self::Elem], _inverse: &[Self::Elem]) -> Result<Option<Prepared<Self::Elem>>> {
        Ok(None)
    }

    /// The base case of the half-gcd: the steps that lead to the first remainder of degree below deg a − k.
    fn poly_euclid_steps(
        &self,
        a: &[Self::Elem],
        b: &[Self::Elem],
        k: usize,
        trace: Option<&mut Trace<Self::Elem>>,
    ) -> Result<Matrix<Self::Elem>> {
        half_gcd::steps_classical(self, a, b, k, trace)
    }

    /// a − q·b, which is known to be shorter than b.
    fn poly_remainder(&self, a: &[Self::Elem], q: &[Self::Elem], b: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        div::remainder_by_low_product(self, a, q, b)
    }

    /// The products of a 2 × 2 matrix with each column, in order. Their lengths are known to be at most `bound`.
    fn poly_matrix_mul(
        &self,
        matrix: &Matrix<Self::Elem>,
        columns: &[[&[Self::Elem]; 2]],
        bound: usize,
    ) -> Result<Vec<[Vec<Self::Elem>; 2]>> {
        half_gcd::matrix_mul_by_entries(self, matrix, columns, bound)
    }

    /// Prepares the products of two neighbours in a tree of `total` points. The first is the longer.
    fn poly_siblings(&self, products: [Vec<Self::Elem>; 2], _total: usize) -> Result<Box<dyn Siblings<Self::Elem>>> {
        Ok(multipoint::plain_siblings(self, products))
    }

    /// The one quotient by a non-zero b, if there is exactly one.
    fn poly_try_div(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Option<Vec<Self::Elem>>> {
        exact::generic(self, a, b)
    }

    /// Whether a = d·c for some c, unique or not. Neither is zero.
    fn poly_divides(&self, d: &[Self::Elem], a: &[Self::Elem]) -> Result<bool> {
        exact::divides(self, d, a)
    }

    /// The quotient over a domain, where b is known to divide a non-zero a.
    fn poly_divexact(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        exact::generic_divexact(self, a, b)
    }

    /// The normalized gcd of two non-zero polynomials.
    fn poly_gcd(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Vec<Self::Elem>> {
        gcd::generic(self, a, b)
    }

    /// The same, with a/g and b/g.
    fn poly_gcd_cofactors(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<[Vec<Self::Elem>; 3]> {
        gcd::with_cofactors(self, self.poly_gcd(a, b)?, a, b)
    }

    /// The resultant of two polynomials that are not constant.
    fn poly_resultant(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Self::Elem> {
        resultant::generic(self, a, b)
    }

    /// The discriminant of a polynomial of degree 2 or more.
    fn poly_discriminant(&self, a: &[Self::Elem]) -> Result<Self::Elem> {
        resultant::generic_discriminant(self, a)
    }

    /// The determinant of a square matrix, for resultants where remainder sequences do not serve.
    fn determinant(&self, matrix: &matrix::Matrix<Self::Elem>) -> Result<Self::Elem> {
        matrix.det_berkowitz(self)
    }

    /// a^n for n ≥ 2, where a has a constant term and another. It refuses a result that cannot fit.
    fn poly_pow(&self, a: &[Self::Elem], n: usize) -> Result<Vec<Self::Elem>> {
        pow::generic(self, a, n)
    }
}
