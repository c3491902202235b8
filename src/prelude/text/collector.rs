//! Puts the monomials of a sum together at once, in any ring whose elements are written as polynomials.

use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::{Domain, GcdDomain, Result, Ring, limits};

/// A series holds a higher power in little space, which a polynomial does not.
const MAX_SERIES_EXPONENT: u64 = 1 << 24;

pub(super) struct Collector {
    polynomials: AnyRing,
    /// The polynomials' base ring; for fractions of them, its field of fractions.
    pub coefficients: AnyRing,
    /// A term with a higher power is left to the ring's own arithmetic.
    pub max_exponent: u64,
    pub is_series: bool,
}

impl Collector {
    pub fn of(ring: &AnyRing) -> Result<Option<Self>> {
        let (polynomials, max_exponent) = match ring.shape() {
            Shape::Polynomials { .. } | Shape::Sparse { .. } => (ring.clone(), u64::MAX),
            Shape::Quotient { base, name, modulus, .. } => {
                (AnyRing::polynomials(base, name)?, modulus.coeffs.len() as u64)
            }
            Shape::Series { base, name, .. } | Shape::Lazy { base, name } => {
                (AnyRing::polynomials(base, name)?, MAX_SERIES_EXPONENT)
            }
            Shape::Fractions { of } | Shape::Factored { of }
                if matches!(of.shape(), Shape::Polynomials { .. } | Shape::Sparse { .. }) =>
            {
                (of.clone(), u64::MAX)
            }
            _ => return Ok(None),
        };
        let coefficients = match ring.shape() {
            Shape::Fractions { .. } | Shape::Factored { .. } => AnyRing::fractions(&polynomials.below()?)?,
            _ => polynomials.below()?,
        };
        Ok(Some(Self {
            polynomials,
            coefficients,
            max_exponent,
            is_series: matches!(ring.shape(), Shape::Series { .. }),
        }))
    }

    pub fn names(&self) -> &[String] {
        self.polynomials.shape().names()
    }

    pub fn has_inner_variables(&self) -> bool {
        std::iter::successors(Some(self.coefficients.clone()), AnyRing::base)
            .any(|layer| !layer.shape().names().is_empty())
    }

    /// The sum in `ring` of these coefficients, each with an exponent for each variable.
    pub fn assemble(&self, ring: &AnyRing, mut terms: Vec<(AnyElem, Vec<u64>)>) -> Result<AnyElem> {
        let base = self.polynomials.below()?;
        if self.coefficients == base {
            return self.lift(ring, self.polynomials.sum_terms(terms)?);
        }
        let mut common = base.one();
        for (coefficient, _) in &terms {
            limits::poll()?;
            common = base.lcm(&common, &base.split_fraction(&self.coefficients, coefficient)?.1)?;
        }
        for (coefficient, _) in &mut terms {
            limits::poll()?;
            let (numer, denom) = base.split_fraction(&self.coefficients, coefficient)?;
            *coefficient = base.mul(&numer, &base.divexact(&common, &denom)?)?;
        }
        ring.div(&ring.embed(self.polynomials.sum_terms(terms)?)?, &ring.embed(self.polynomials.embed(common)?)?)
    }

    fn lift(&self, ring: &AnyRing, polynomial: AnyElem) -> Result<AnyElem> {
        match ring.shape() {
            Shape::Polynomials { .. } | Shape::Sparse { .. } => Ok(polynomial),
            Shape::Fractions { .. } | Shape::Factored { .. } => ring.embed(polynomial),
            _ => ring.assemble(match self.polynomials.parts(&polynomial)? {
                Parts::Dense(coeffs) if self.is_series => Parts::Series { valuation: 0, coeffs, precision: None },
                parts => parts,
            }),
        }
    }
}
