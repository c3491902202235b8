//! Monomial orders other than the one that terms are held in, and division by a list of polynomials.

use std::collections::BTreeMap;
use std::str::FromStr;

use crate::algebra::dynamic::{AnyElem, AnyRing, Term};
use crate::algebra::{Error, Result, Ring, limits};

#[derive(Clone, Copy)]
pub(crate) enum MonomialOrder {
    Lex,
    /// By total degree, and then as `Lex`.
    DegLex,
    /// By total degree, and then by the lower exponent of the last variable that differs.
    DegRevLex,
}

impl FromStr for MonomialOrder {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "lex" => Ok(Self::Lex),
            "deglex" => Ok(Self::DegLex),
            "degrevlex" => Ok(Self::DegRevLex),
            _ => Err(Error::invalid(format!("a monomial order is \"lex\", \"deglex\" or \"degrevlex\", not {name:?}"))),
        }
    }
}

impl MonomialOrder {
    /// A value that compares as the monomial does.
    fn key(self, exponents: &[u64]) -> (u128, Vec<u64>) {
        let total = || exponents.iter().map(|&exponent| u128::from(exponent)).sum();
        match self {
            Self::Lex => (0, exponents.to_vec()),
            Self::DegLex => (total(), exponents.to_vec()),
            Self::DegRevLex => (total(), exponents.iter().rev().map(|exponent| !exponent).collect()),
        }
    }

    /// The terms of a polynomial of `ring`, rising.
    fn sorted_terms(self, ring: &AnyRing, f: &AnyElem) -> Result<Vec<Term>> {
        let mut terms = ring.terms_of(f)?;
        terms.sort_by_cached_key(|(_, exponents)| self.key(exponents));
        Ok(terms)
    }

    /// The highest term, with its coefficient; 0 for 0.
    pub fn leading_term(self, ring: &AnyRing, f: &AnyElem) -> Result<AnyElem> {
        ring.sum_terms(Vec::from_iter(ring.terms_of(f)?.into_iter().max_by_key(|(_, exponents)| self.key(exponents))))
    }

    /// The q and r with f = Σ q(i)·divisors(i) + r, where no leading term of a divisor divides a term of r.
    /// The highest term that is left goes to the first divisor that can take it.
    pub fn divide(self, ring: &AnyRing, f: &AnyElem, divisors: &[AnyElem]) -> Result<(Vec<AnyElem>, AnyElem)> {
        let (base, divisors) = (ring.below()?, limits::try_map(divisors, |g| self.sorted_terms(ring, g))?);
        let divisors = divisors
            .iter()
            .map(|terms| terms.split_last())
            .collect::<Option<Vec<_>>>()
            .ok_or_else(Error::division_by_zero)?;
        let mut rest: BTreeMap<_, Term> = ring.terms_of(f)?.into_iter().map(|term| (self.key(&term.1), term)).collect();
        let (mut quotients, mut remainder) = (vec![Vec::new(); divisors.len()], Vec::new());
        'terms: while let Some((_, (c, exponents))) = rest.pop_last() {
            limits::poll()?;
            for (((lead, top), lower), quotient) in
                divisors.iter().zip(&mut quotients).filter(|_| !base.may_be_zero(&c))
            {
                let shift = exponents.iter().zip(top).map(|(own, needed)| own.checked_sub(*needed));
                let Some(shift) = shift.collect::<Option<Vec<_>>>() else { continue };
                let Some(factor) = base.try_div(&c, lead)? else { continue };
                for (c, monomial) in *lower {
                    let moved = monomial.iter().zip(&shift).map(|(exponent, step)| exponent.checked_add(*step));
                    let moved = moved.collect::<Option<Vec<_>>>().ok_or_else(super::layout::exponent_overflow)?;
                    base.submul(
                        &mut rest.entry(self.key(&moved)).or_insert_with(|| (base.zero(), moved)).0,
                        &factor,
                        c,
                    )?;
                }
                quotient.push((factor, shift));
                continue 'terms;
            }
            remainder.push((c, exponents));
        }
        Ok((
            quotients.into_iter().map(|terms| ring.sum_terms(terms)).collect::<Result<_>>()?,
            ring.sum_terms(remainder)?,
        ))
    }
}
