//! `Q[x]`, held as integer polynomials over one denominator.

mod ring;
mod univariate;
mod xgcd;

use super::{PolyRing, integer, linear};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::{Error, Result};

/// The ring `Q[x]`.
#[derive(Clone, Debug)]
pub struct RationalPolys {
    integral: PolyRing<Integers>,
}

/// An integer polynomial over a positive denominator that is coprime to its content.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalPoly {
    numer: Vec<Integer>,
    denom: Integer,
}

impl RationalPolys {
    /// The polynomials in a variable that prints as `name`.
    pub fn new(name: &str) -> Self {
        Self { integral: PolyRing::new(Integers, name) }
    }
}

impl RationalPoly {
    /// `numer`/`denom` in lowest terms. The coefficients come lowest first, and high zeros are allowed.
    pub fn new(numer: Vec<Integer>, denom: Integer) -> Result<Self> {
        if denom.is_zero() {
            return Err(Error::division_by_zero());
        }
        let suspect = denom.clone();
        Self::cancelling(linear::trimmed(&Integers, numer), denom, &suspect)
    }

    /// The coefficients of the numerator, lowest first.
    pub fn numer(&self) -> &[Integer] {
        &self.numer
    }

    /// The least common denominator of the coefficients.
    pub fn denom(&self) -> &Integer {
        &self.denom
    }

    fn integral(numer: Vec<Integer>) -> Self {
        Self { numer, denom: Integer::ONE }
    }

    /// The same as [`RationalPoly::new`], where whatever cancels is known to divide `suspect`.
    fn cancelling(numer: Vec<Integer>, denom: Integer, suspect: &Integer) -> Result<Self> {
        if numer.is_empty() {
            return Ok(Self::integral(numer));
        }
        let (numer, denom) = match integer::remove_common(&numer, suspect)? {
            Some((common, numer)) => (numer, denom.divexact(&common)?),
            None => (numer, denom),
        };
        Ok(if denom.is_negative() {
            Self { numer: linear::neg(&Integers, &numer)?, denom: -denom }
        } else {
            Self { numer, denom }
        })
    }

    /// Another numerator over this denominator.
    fn with_numer(&self, numer: Vec<Integer>) -> Result<Self> {
        Self::new(numer, self.denom.clone())
    }
}
