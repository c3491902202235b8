//! What every ring of polynomials in one variable can do, whatever its representation.

use std::fmt::Debug;

use super::compose;
use crate::algebra::integer::Integer;
use crate::algebra::ring::square_and_multiply;
use crate::algebra::{Euclidean, Result, Ring};

/// A coefficient of the polynomials of `P`.
pub type Coeff<P> = <<P as Univariate>::Base as Ring>::Elem;

/// A row of the extended Euclidean scheme of (a, b): r = s·a + t·b.
#[derive(Clone, Debug)]
pub struct EuclidRow<T> {
    /// The remainder.
    pub r: T,
    /// The cofactor of a.
    pub s: T,
    /// The cofactor of b.
    pub t: T,
}

impl<T> EuclidRow<T> {
    pub(crate) fn map<U>(self, mut convert: impl FnMut(T) -> U) -> EuclidRow<U> {
        EuclidRow { r: convert(self.r), s: convert(self.s), t: convert(self.t) }
    }
}

/// A ring of dense polynomials in one variable.
///
/// Over a non-field, the methods of [`Euclidean`] need a divisor whose leading coefficient is a unit.
/// Only exact zeros are dropped, so over an inexact ring a leading coefficient may be `O(5^3)`.
pub trait Univariate: Euclidean {
    /// The ring of the coefficients. Its category says which of its methods have answers.
    type Base: Euclidean;
    /// A modulus prepared for many reductions.
    type Reducer: Clone + Debug + Send + Sync + 'static;

    /// The ring of the coefficients.
    fn coefficient_ring(&self) -> &Self::Base;
    /// The degree plus one; 0 for the zero polynomial.
    fn length(&self, a: &Self::Elem) -> usize;
    /// The least exponent with a coefficient that is not exactly zero.
    fn low_degree(&self, a: &Self::Elem) -> Option<usize>;
    /// The coefficient of x^k.
    fn coeff(&self, a: &Self::Elem, k: usize) -> Result<Coeff<Self>>;
    /// All coefficients, lowest first.
    fn coeffs(&self, a: &Self::Elem) -> Result<Vec<Coeff<Self>>>;
    /// The polynomial with these coefficients, lowest first. High zeros are allowed, and residues are reduced.
    #[allow(clippy::wrong_self_convention)]
    fn from_coeffs(&self, coeffs: Vec<Coeff<Self>>) -> Result<Self::Elem>;
    /// c·a.
    fn scale(&self, a: &Self::Elem, c: &Coeff<Self>) -> Result<Self::Elem>;
    /// a·x^k.
    fn shift_up(&self, a: &Self::Elem, k: usize) -> Result<Self::Elem>;
    /// The terms from x^start to below x^end, divided by x^start.
    fn slice(&self, a: &Self::Elem, start: usize, end: usize) -> Result<Self::Elem>;
    /// The first `length` coefficients, padded with zeros, in the opposite order.
    fn reverse(&self, a: &Self::Elem, length: usize) -> Result<Self::Elem>;
    /// a·b modulo x^n.
    fn mul_low(&self, a: &Self::Elem, b: &Self::Elem, n: usize) -> Result<Self::Elem>;
    /// a/b modulo x^n. The constant term of b must be a unit.
    fn div_series(&self, a: &Self::Elem, b: &Self::Elem, n: usize) -> Result<Self::Elem>;
    /// The derivative.
    fn deriv(&self, a: &Self::Elem) -> Result<Self::Elem>;
    /// The antiderivative with constant term 0. It fails where a quotient by k + 1 is missing.
    fn integral(&self, a: &Self::Elem) -> Result<Self::Elem>;
    /// The value at a point.
    fn evaluate(&self, a: &Self::Elem, point: &Coeff<Self>) -> Result<Coeff<Self>>;
    /// The values at many points.
    fn evaluate_many(&self, a: &Self::Elem, points: &[Coeff<Self>]) -> Result<Vec<Coeff<Self>>>;
    /// a(x + c).
    fn taylor_shift(&self, a: &Self::Elem, c: &Coeff<Self>) -> Result<Self::Elem>;
    /// The normalized gcd of the coefficients; over a field that is 1, or 0.
    fn content(&self, a: &Self::Elem) -> Result<Coeff<Self>>;
    /// `a` over its content.
    fn primitive_part(&self, a: &Self::Elem) -> Result<Self::Elem>;
    /// (q, r) with lead(b)^(deg a − deg b + 1)·a = q·b + r; (0, a) if deg a < deg b.
    fn pseudo_divrem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)>;
    /// The determinant of the Sylvester matrix; 0 if either polynomial is.
    fn resultant(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Coeff<Self>>;
    /// The discriminant; 0 for a constant.
    fn discriminant(&self, a: &Self::Elem) -> Result<Coeff<Self>>;
    /// Prepares a modulus whose leading coefficient is a unit.
    fn reducer(&self, modulus: &Self::Elem) -> Result<Self::Reducer>;
    /// The remainder of any polynomial by a prepared modulus.
    fn reduce(&self, a: Self::Elem, modulus: &Self::Reducer) -> Result<Self::Elem>;
    /// Over a field, runs Euclid's scheme from the rows (a, 1, 0) and (b, 0, 1) until the later row has a
    /// remainder of degree below `bound`, and returns the last two rows. Each is scaled by some non-zero constant.
    fn partial_euclid(&self, a: &Self::Elem, b: &Self::Elem, bound: usize) -> Result<[EuclidRow<Self::Elem>; 2]>;

    /// The degree; `None` for the zero polynomial.
    fn degree(&self, a: &Self::Elem) -> Option<usize> {
        self.length(a).checked_sub(1)
    }

    /// The leading coefficient; 0 for the zero polynomial.
    fn lead(&self, a: &Self::Elem) -> Result<Coeff<Self>> {
        self.coeff(a, self.length(a).saturating_sub(1))
    }

    /// A coefficient as a polynomial.
    fn constant(&self, c: Coeff<Self>) -> Result<Self::Elem> {
        self.from_coeffs(vec![c])
    }

    /// c·x^k.
    fn monomial(&self, c: Coeff<Self>, k: usize) -> Result<Self::Elem> {
        self.shift_up(&self.constant(c)?, k)
    }

    /// x.
    fn variable(&self) -> Result<Self::Elem> {
        self.monomial(self.coefficient_ring().one(), 1)
    }

    /// The quotient by x^k, without its remainder.
    fn shift_down(&self, a: &Self::Elem, k: usize) -> Result<Self::Elem> {
        self.slice(a, k, usize::MAX)
    }

    /// a modulo x^n.
    fn truncate(&self, a: &Self::Elem, n: usize) -> Result<Self::Elem> {
        self.slice(a, 0, n)
    }

    /// `a` over its leading coefficient, which must be a unit; 0 for 0.
    fn monic(&self, a: &Self::Elem) -> Result<Self::Elem> {
        let (base, lead) = (self.coefficient_ring(), self.lead(a)?);
        if self.is_zero(a) || base.is_one(&lead) { Ok(a.clone()) } else { self.scale(a, &base.inv(&lead)?) }
    }

    /// 1/a modulo x^n. The constant term must be a unit.
    fn inv_series(&self, a: &Self::Elem, n: usize) -> Result<Self::Elem> {
        self.div_series(&self.one(), a, n)
    }

    /// a(b).
    fn compose(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        compose::compose(self, a, b)
    }

    /// a·b modulo a prepared modulus.
    fn mulmod(&self, a: &Self::Elem, b: &Self::Elem, modulus: &Self::Reducer) -> Result<Self::Elem> {
        self.reduce(self.mul(a, b)?, modulus)
    }

    /// a^|n| modulo a prepared modulus.
    fn powmod_by(&self, a: &Self::Elem, n: &Integer, modulus: &Self::Reducer) -> Result<Self::Elem> {
        let base = self.reduce(a.clone(), modulus)?;
        square_and_multiply(&base, &n.abs(), || self.reduce(self.one(), modulus), |x, y| self.mulmod(x, y, modulus))
    }
}
