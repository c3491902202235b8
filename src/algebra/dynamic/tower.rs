//! How a ring's elements are made of those one layer down. Conversions between rings need nothing else.

use std::ops::Range;
use std::sync::Arc;

use super::{AnyElem, AnyRing, Shape};
use crate::algebra::delegate::delegate;
use crate::algebra::integer::Integer;
use crate::algebra::{Category, Error, Result, Ring};

/// The coefficients of a lazy series, by index.
pub(crate) type Stream = Arc<dyn Fn(usize) -> Result<AnyElem> + Send + Sync>;

/// An element taken apart. Every `AnyElem` in it belongs to [`AnyRing::base`].
#[derive(Clone)]
pub(crate) enum Parts {
    /// An integer, or a residue's least representative.
    Integer(Integer),
    /// unit·p^valuation + O(p^precision). The exact zero has no precision.
    Padic {
        unit: Integer,
        valuation: i64,
        precision: Option<i64>,
    },
    /// Coefficients, lowest first: polynomials, quotients, `GF(q, a)`, and `G` over `Z`. `assemble` trims and reduces.
    Dense(Vec<AnyElem>),
    /// Coefficients with their exponents, highest first. `assemble` takes any order, repeats and zeros.
    Sparse(Vec<(AnyElem, Vec<u64>)>),
    /// Numerator and denominator: fractions, and `Q` over `Z`. `assemble` cancels.
    Fraction(AnyElem, AnyElem),
    /// The product of these powers. `assemble` takes any polynomials, zero and constants too, and cancels.
    Product(Vec<(AnyElem, Integer)>),
    /// x^valuation·(c0 + c1·x + …) + O(x^precision); exact without a precision. `assemble` normalizes.
    Series {
        valuation: i64,
        coeffs: Vec<AnyElem>,
        precision: Option<i64>,
    },
    Lazy(Stream),
    /// The element of the ring that is counted.
    Counted(AnyElem),
    /// An element that cannot be taken apart. It belongs to the ring itself.
    Opaque(AnyElem),
}

impl Parts {
    /// The error for parts of another kind of ring.
    pub fn misfit(&self) -> Error {
        Error::invalid("these parts do not make an element of this ring")
    }
}

/// Finds the determinant of n × n elements of a ring, given row by row.
pub(crate) type Determinant<'a> = &'a dyn Fn(&AnyRing, usize, Vec<AnyElem>) -> Result<AnyElem>;

/// A concrete ring that can stand inside an [`AnyRing`]. The defaulted methods are what it can do beyond the ring
/// traits: generic algorithms ask these, and not which ring it is.
pub(crate) trait Tower: Ring {
    fn parts(&self, a: &Self::Elem) -> Result<Parts>;
    fn assemble(&self, parts: Parts) -> Result<Self::Elem>;

    /// Whether `a`, which has the right type, has a form that this ring's methods can trust. Another ring's may not.
    #[inline(always)]
    fn admits(&self, _a: &Self::Elem) -> bool {
        true
    }

    /// Whether there are finitely many elements, so that none grows in a computation.
    fn is_finite(&self) -> bool {
        self.category() == Category::FiniteField
    }

    /// `a`, at no cost, but as deep in a counted computation as `earlier` is if that is deeper.
    fn after(&self, a: &Self::Elem, _earlier: &Self::Elem) -> Result<Self::Elem> {
        Ok(a.clone())
    }

    /// The lower it is, the less precision a division by `a` costs.
    fn pivot_valuation(&self, _a: &Self::Elem) -> i64 {
        0
    }

    /// Whether an elimination may divide by `a` in this inexact field, because `a` has no exactness to lose.
    fn is_rough(&self, _a: &Self::Elem) -> bool {
        false
    }

    /// An inexact field with the same elements, where elimination with pivots of least valuation keeps their precision.
    fn elimination_field(&self) -> Option<AnyRing> {
        None
    }

    /// These coefficients of the product of two polynomials over this ring, if it has a method of its own.
    fn packed_product(&self, _a: &[AnyElem], _b: &[AnyElem], _range: Range<usize>) -> Result<Option<Vec<AnyElem>>> {
        Ok(None)
    }

    /// The determinant of n × n entries, if this ring has a method of its own. That may call `below` in another ring.
    fn own_determinant(&self, _n: usize, _entries: &[AnyElem], _below: Determinant) -> Result<Option<AnyElem>> {
        Ok(None)
    }
}

impl AnyRing {
    /// The ring one layer down: that of the coefficients, or of numerators and denominators.
    pub fn base(&self) -> Option<AnyRing> {
        match self.shape() {
            Shape::Integers | Shape::Residues { .. } | Shape::PrimeField { .. } | Shape::Padic { .. } => None,
            Shape::Rationals | Shape::Gaussians => Some(AnyRing::integers()),
            Shape::Quotient { base, .. } | Shape::Polynomials { base, .. } | Shape::Sparse { base, .. } => {
                Some(base.clone())
            }
            Shape::Series { base, .. } | Shape::Lazy { base, .. } => Some(base.clone()),
            Shape::Fractions { of } | Shape::Factored { of } | Shape::Counted { of } => Some(of.clone()),
            Shape::Foreign { base, .. } => base.clone(),
        }
    }

    /// [`AnyRing::base`], where the caller knows that there is one.
    pub(crate) fn below(&self) -> Result<AnyRing> {
        self.base().ok_or_else(|| Error::unsupported(format!("{self} is not built on another ring")))
    }

    /// The field that a finite field extends, which is that field itself if it is prime.
    pub(crate) fn subfield(&self) -> AnyRing {
        match self.shape() {
            Shape::Counted { of } => of.subfield(),
            Shape::Quotient { base, .. } => base.clone(),
            _ => self.clone(),
        }
    }

    /// The image of an element of [`AnyRing::base`].
    pub fn embed(&self, c: AnyElem) -> Result<AnyElem> {
        if matches!(self.shape(), Shape::Quotient { base, .. } if !base.admits(&c)) {
            return Err(super::elem::foreign());
        }
        self.assemble(match self.shape() {
            Shape::Sparse { names, .. } => Parts::Sparse(vec![(c, vec![0; names.len()])]),
            Shape::Rationals => Parts::Fraction(c, AnyElem::new(Integer::ONE)),
            Shape::Fractions { of } => Parts::Fraction(c, of.one()),
            Shape::Factored { .. } => Parts::Product(vec![(c, Integer::ONE)]),
            Shape::Series { .. } => Parts::Series { valuation: 0, coeffs: vec![c], precision: None },
            Shape::Counted { .. } => Parts::Counted(c),
            _ => Parts::Dense(vec![c]),
        })
    }

    /// The generators of the outermost layer that has any, seen through `Frac`, `Factored` and `Counted`.
    pub fn generators(&self) -> Result<Vec<AnyElem>> {
        let Some(base) = self.base() else { return Ok(Vec::new()) };
        let linear = || vec![base.zero(), base.one()];
        match self.shape() {
            Shape::Rationals | Shape::Foreign { .. } => Ok(Vec::new()),
            Shape::Fractions { .. } | Shape::Factored { .. } | Shape::Counted { .. } => {
                base.generators()?.into_iter().map(|generator| self.embed(generator)).collect()
            }
            Shape::Sparse { names, .. } => {
                let exponents = |index| (0..names.len()).map(|place| u64::from(place == index)).collect();
                (0..names.len())
                    .map(|index| self.assemble(Parts::Sparse(vec![(base.one(), exponents(index))])))
                    .collect()
            }
            Shape::Series { .. } => {
                Ok(vec![self.assemble(Parts::Series { valuation: 0, coeffs: linear(), precision: None })?])
            }
            _ => Ok(vec![self.assemble(Parts::Dense(linear()))?]),
        }
    }

    pub(crate) fn parts(&self, a: &AnyElem) -> Result<Parts> {
        self.0.ring.parts(a)
    }

    /// The element with these parts. A lazy series also takes [`Parts::Dense`].
    pub(crate) fn assemble(&self, parts: Parts) -> Result<AnyElem> {
        self.0.ring.assemble(parts)
    }

    /// The integer that `a` is in Z, or its least representative in a ring of residues.
    pub(crate) fn representative(&self, a: &AnyElem) -> Result<Integer> {
        match self.parts(a)? {
            Parts::Integer(n) => Ok(n),
            other => Err(other.misfit()),
        }
    }

    /// Whether short cuts through another ring are allowed: they would lose precision, or escape a count.
    pub(crate) fn allows_short_cuts(&self) -> bool {
        self.is_exact() && !self.is_counted()
    }
}

impl Tower for AnyRing {
    delegate! { |ring| ring.0.ring;
        fn parts(a: &AnyElem) -> Result<Parts>;
        fn assemble(parts: Parts) -> Result<AnyElem>;
        fn admits(a: &AnyElem) -> bool;
        fn is_finite() -> bool;
        fn after(a: &AnyElem, earlier: &AnyElem) -> Result<AnyElem>;
        fn pivot_valuation(a: &AnyElem) -> i64;
        fn is_rough(a: &AnyElem) -> bool;
        fn elimination_field() -> Option<AnyRing>;
        fn packed_product(a: &[AnyElem], b: &[AnyElem], range: Range<usize>) -> Result<Option<Vec<AnyElem>>>;
        fn own_determinant(n: usize, entries: &[AnyElem], below: Determinant) -> Result<Option<AnyElem>>;
    }
}
