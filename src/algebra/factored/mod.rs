//! Rational functions that keep every known factor, after W. S. Brown, "On computing with factored rational
//! expressions".
//!
//! Numerator and denominator are products of powers of polynomials, and are always coprime. No operation expands a
//! product or takes a gcd unless that needs it: factors are preserved, and none is sought. Build a ring with
//! [`AnyRing::factored`].

mod arithmetic;
mod common;
mod convert;
mod derivative;
mod determinant;
mod powers;
mod refine;
mod ring;
mod substitute;
#[cfg(test)]
mod tests;

use super::dynamic::{AnyRing, Shape};
use super::mpoly::SparseView;
use super::{Category, Error, Result, Ring};
use powers::{Factor, Powers};

/// How hard to look for the common factors that lowest terms do not require.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// Only equal factors: Brown's icd.
    #[default]
    Identity,
    /// Also factors that divide one another: idcd.
    Division,
    /// Also the gcd of each pair: idgcd.
    Gcd,
}

/// An element. The denominator's scalar is normalized.
#[derive(Clone, Debug)]
pub(crate) struct Factored {
    numer: Powers,
    denom: Powers,
    /// A result takes the greatest effort of its operands.
    effort: Effort,
}

/// `Factored(P)`.
#[derive(Clone, Debug)]
pub(crate) struct FactoredRing {
    /// P.
    of: AnyRing,
    view: SparseView,
    /// The sparse ring that holds the factors. It is over Z where P is over Q.
    polys: AnyRing,
    /// The coefficients of `polys`.
    scalars: AnyRing,
    variables: Vec<Factor>,
}

impl AnyRing {
    /// `Factored(of)`, for polynomials in one or more variables over an exact gcd domain.
    pub fn factored(of: &AnyRing) -> Result<AnyRing> {
        let Some(base) = of.polynomial_base() else {
            return Err(Error::invalid(format!("Factored needs a ring of polynomials, and {of} is not one")));
        };
        of.require(Category::GcdDomain)?;
        if !of.is_exact() {
            return Err(Error::unsupported(format!("Factored needs exact coefficients, and those of {of} are not")));
        }
        if !of.has_preferred_associates() {
            return Err(Error::unsupported(format!("Factored needs preferred associates, and {base} gives no `unit`")));
        }
        let scalars = if base.is_rationals() { Self::integers() } else { base.clone() };
        let polys = Self::sparse_polynomials(&scalars, of.shape().names())?;
        let variables = polys.generators()?.into_iter().map(|x| Factor::new(&polys, x)).collect::<Result<_>>()?;
        let ring = FactoredRing { of: of.clone(), view: SparseView::new(of)?, polys, scalars, variables };
        Ok(Self::build(Shape::Factored { of: of.clone() }, ring).euclidean().finish())
    }

    /// The operations of a ring that [`AnyRing::factored`] built.
    pub(crate) fn as_factored(&self) -> Result<&FactoredRing> {
        self.downcast().ok_or_else(|| self.lacks("a Factored ring"))
    }
}

impl Factored {
    /// The same value, with this effort for all that is computed from it.
    pub fn with_effort(&self, effort: Effort) -> Self {
        Self { effort, ..self.clone() }
    }
}
