//! A factored polynomial.

use std::hash::Hasher;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHasher;

use super::FactoredRing;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::mpoly::Exponents;
use crate::algebra::{Result, Ring, limits, product};

/// A normalized primitive polynomial: a variable, or one that no variable divides. Its holders share one copy.
#[derive(Clone, Debug)]
pub(super) struct Factor(Arc<Known>);

#[derive(Clone, Debug)]
pub(super) struct Known {
    pub poly: AnyElem,
    pub degrees: Exponents,
    pub terms: usize,
    /// If this is false, the factor may still be irreducible.
    pub irreducible: bool,
    hash: u64,
    /// The value at the point that hashing uses.
    pub fingerprint: OnceLock<AnyElem>,
}

impl std::ops::Deref for Factor {
    type Target = Known;

    fn deref(&self) -> &Known {
        &self.0
    }
}

impl Factor {
    /// A factor with more terms is not examined for plain irreducibility.
    const EXAMINED_TERMS: usize = 16;

    pub fn new(polys: &AnyRing, poly: AnyElem) -> Result<Self> {
        let (operations, mut state) = (polys.multivariate()?, FxHasher::default());
        let (degrees, terms) = (operations.degrees(&poly)?, operations.term_count(&poly)?);
        polys.hash(&poly, &mut state);
        // a·x + b can only split by a common factor of a and b, and a single term shares none.
        let mut irreducible = terms == 1;
        for var in (0..degrees.len()).filter(|&var| degrees[var] == 1 && terms <= Self::EXAMINED_TERMS) {
            let is_term = |(_, c): &(u64, AnyElem)| operations.term_count(c) == Ok(1);
            irreducible = irreducible || operations.coefficients(&poly, var)?.iter().any(is_term);
        }
        Ok(Self(Arc::new(Known {
            poly,
            degrees,
            terms,
            irreducible,
            hash: state.finish(),
            fingerprint: OnceLock::new(),
        })))
    }

    /// The same factor, now known to be irreducible.
    pub fn proven_irreducible(&self) -> Self {
        if self.irreducible { self.clone() } else { Self(Arc::new(Known { irreducible: true, ..Known::clone(self) })) }
    }

    #[inline]
    pub fn is(&self, other: &Self, polys: &AnyRing) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.hash == other.hash && polys.equal(&self.poly, &other.poly).unwrap_or(false)
    }
}

/// A scalar times powers of different factors.
#[derive(Clone, Debug)]
pub(super) struct Powers {
    pub scalar: AnyElem,
    /// Exponents are positive. Those of a finished element fit in 63 bits, so sums on the way cannot overflow.
    pub factors: Vec<(Factor, i128)>,
}

impl FactoredRing {
    pub(super) fn no_powers(&self) -> Powers {
        Powers { scalar: self.scalars.one(), factors: Vec::new() }
    }

    pub(super) fn powers_of_factor(&self, factor: &Factor) -> Powers {
        Powers { scalar: self.scalars.one(), factors: vec![(factor.clone(), 1)] }
    }

    /// A polynomial as its content, its variables and one more factor.
    pub(super) fn powers_of(&self, poly: &AnyElem) -> Result<Powers> {
        let operations = self.polys.multivariate()?;
        let (scalar, monomial, rest) = operations.split(poly)?;
        let variables = self.variables.iter().zip(monomial).filter(|&(_, exponent)| exponent > 0);
        let mut factors: Vec<_> = variables.map(|(x, exponent)| (x.clone(), exponent.into())).collect();
        if operations.term_count(&rest)? > 1 {
            factors.push((Factor::new(&self.polys, rest)?, 1));
        }
        Ok(Powers { scalar, factors })
    }

    pub(super) fn position(&self, factors: &[(Factor, i128)], factor: &Factor) -> Option<usize> {
        factors.iter().position(|(other, _)| other.is(factor, &self.polys))
    }

    /// Multiplies by factor^exponent, where the exponent is not negative.
    pub(super) fn include(&self, powers: &mut Powers, factor: &Factor, exponent: i128) {
        match self.position(&powers.factors, factor) {
            Some(index) => powers.factors[index].1 += exponent,
            None if exponent > 0 => powers.factors.push((factor.clone(), exponent)),
            None => {}
        }
    }

    /// Multiplies by other^exponent, where the exponent is not negative.
    pub(super) fn include_all(&self, powers: &mut Powers, other: &Powers, exponent: i128) -> Result<()> {
        if !self.scalars.is_one(&other.scalar) {
            self.scalars.mul_assign(&mut powers.scalar, &self.scalars.pow(&other.scalar, &exponent.into())?)?;
        }
        for (factor, own) in &other.factors {
            limits::poll()?;
            self.include(powers, factor, own * exponent);
        }
        Ok(())
    }

    /// The product of several factored polynomials.
    pub(super) fn joined(&self, mut first: Powers, others: &[&Powers]) -> Result<Powers> {
        others.iter().try_for_each(|other| self.include_all(&mut first, other, 1))?;
        Ok(first)
    }

    /// The polynomial, multiplied out.
    pub(super) fn expanded(&self, powers: &Powers) -> Result<AnyElem> {
        let (polys, operations) = (&self.polys, self.polys.multivariate()?);
        let power = |(factor, exponent): &(Factor, i128)| match exponent {
            1 => Ok(factor.poly.clone()),
            _ => polys.pow(&factor.poly, &(*exponent).into()),
        };
        let mut parts = powers.factors.iter().map(power).collect::<Result<Vec<_>>>()?;
        if !self.scalars.is_one(&powers.scalar) {
            parts.push(polys.embed(powers.scalar.clone())?);
        }
        if self.variables.len() == 1 {
            return product(polys, parts);
        }
        // In several variables a balanced tree would multiply two long polynomials, which costs far more.
        let terms = |part: &AnyElem| operations.term_count(part).unwrap_or(0);
        parts.sort_by_key(terms);
        let longer = parts.split_off(parts.partition_point(|part| terms(part) <= 1));
        let mut factors =
            longer.into_iter().rev().chain((!parts.is_empty()).then(|| product(polys, parts)).transpose()?);
        let first = factors.next().unwrap_or_else(|| polys.one());
        factors.try_fold(first, |all, part| polys.mul(&all, &part))
    }
}
