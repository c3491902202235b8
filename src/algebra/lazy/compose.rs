//! Composition and reversion.
//!
//! f(g) is Horner's rule in g^m, whose coefficients are combinations of 1, g, …, g^(m−1). Each step of the
//! rule is built when a coefficient first reaches it, so n coefficients take m + n/m products.

use std::sync::Arc;

use super::node::{Attempt, Stall};
use super::{LazyRing, LazySeries};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::ring::square_and_multiply;
use crate::algebra::{Error, Result, Ring, notation};

/// The m above.
const BABY_STEPS: usize = 24;

/// The coefficient of x^n in the sum of f_(start + i)·g^i. Where one factor is known to be 0, the other is not asked for.
fn combination(base: &AnyRing, f: &LazySeries, start: usize, powers: &[LazySeries], n: usize) -> Attempt<AnyElem> {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for (i, power) in powers.iter().enumerate().take(n + 1) {
        match (power.get(base, n), f.get(base, start + i)) {
            (Ok(zero), _) | (_, Ok(zero)) if base.is_zero(&zero) => {}
            (Err(Stall::Needs(first, _)), Err(Stall::Needs(second, _))) => {
                return Err(Stall::Needs(first, Some(second)));
            }
            (a, b) => {
                left.push(a?);
                right.push(b?);
            }
        }
    }
    Ok(base.dot(&left, &right)?)
}

impl LazyRing {
    /// f(g). Unless f is a polynomial, g must have no constant term.
    pub fn compose(&self, f: &LazySeries, g: &LazySeries) -> Result<LazySeries> {
        if let Some(span) = f.span() {
            let horner = |sum, c: AnyElem| self.add(&self.mul(&sum, g)?, &self.constant(c));
            let value = f.terms(0, span).into_iter().rev().try_fold(self.zero(), horner)?;
            let shift = square_and_multiply(g, &f.zeros().0.into(), || Ok(self.one()), |a, b| self.mul(a, b))?;
            return self.mul(&value, &shift);
        }
        let (f, g) = (f.clone(), g.clone());
        self.once_known(move |ring| {
            let c = g.get(ring.base(), 0)?;
            if !ring.base().is_zero(&c) {
                let c = notation::brief(ring.base(), &c);
                let problem = format!("f(g) needs a series g without a constant term, and this one has {c}");
                return Err(Error::invalid(problem).into());
            }
            Ok(if g.span() == Some(1) { ring.at_monomial(&f, &g) } else { ring.at_series(&f, &g)? })
        })
    }

    fn at_monomial(&self, f: &LazySeries, g: &LazySeries) -> LazySeries {
        let (f, g, degree) = (f.clone(), g.clone(), g.zeros().0);
        self.by_rule(f.zeros().0.saturating_mul(degree), move |base, n| {
            if !n.is_multiple_of(degree) {
                return Ok(base.zero());
            }
            Ok(base.mul(&f.get(base, n / degree)?, &base.pow(&g.get(base, degree)?, &(n / degree).into())?)?)
        })
    }

    fn at_series(&self, f: &LazySeries, g: &LazySeries) -> Result<LazySeries> {
        let mut powers = vec![self.one(), g.clone()];
        for k in 2..=BABY_STEPS {
            powers.push(self.mul(&powers[k / 2], &powers[k - k / 2])?);
        }
        self.horner_from(f, 0, &powers.into())
    }

    /// The sum of f_(start + i)·g^i over all i.
    fn horner_from(&self, f: &LazySeries, start: usize, powers: &Arc<[LazySeries]>) -> Result<LazySeries> {
        let (outer, table) = (f.clone(), Arc::clone(powers));
        let low = self.by_rule(0, move |base, n| combination(base, &outer, start, &table[..BABY_STEPS], n));
        let (outer, table) = (f.clone(), Arc::clone(powers));
        let high = self.deferred(move |ring| Ok(ring.horner_from(&outer, start + BABY_STEPS, &table)?));
        self.add(&low, &self.mul(&powers[BABY_STEPS], &high)?)
    }

    /// The series h with f(h) = x. f must start with a unit times x.
    pub fn revert(&self, f: &LazySeries) -> Result<LazySeries> {
        let f = f.clone();
        self.once_known(move |ring| {
            let base = ring.base();
            let (constant, slope) = (f.get(base, 0)?, f.get(base, 1)?);
            if !base.is_zero(&constant) || !base.is_unit(&slope)? {
                return Err(crate::algebra::series::not_revertible().into());
            }
            // h = (x − (f − slope·x)(h))/slope
            let (x, rest) = (ring.shift(&ring.one(), 0, 1), ring.shift(&f, 2, 2));
            let step = |h: LazySeries| {
                let h = ring.shift(&h, 1, 1);
                ring.scale(&ring.sub(&x, &ring.compose(&rest, &h)?)?, base.inv(&slope)?)
            };
            Ok(ring.fixpoint(step)?)
        })
    }
}
