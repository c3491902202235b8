//! Division.

use super::node::{Attempt, circular, force, is_circular};
use super::{LazyRing, LazySeries, first_term};
use crate::algebra::series::constants;
use crate::algebra::{Error, Result, Ring};

impl LazyRing {
    /// a/b. The first non-zero coefficient of b must be a unit, or in a domain divide what it has to.
    pub(super) fn quotient(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        if self.is_zero(b) {
            return Err(Error::division_by_zero());
        }
        let (above, below, start) = (a.clone(), b.clone(), b.zeros().0);
        let build = move |ring: &Self| ring.quotient_now(&above, &below, first_term(&below, start)?);
        match force(self.base(), || build(self)) {
            Err(error) if is_circular(&error) => {}
            outcome => return outcome,
        }
        let quotient = self.deferred(build);
        if a.zeros().0 <= b.zeros().0 {
            return Ok(quotient);
        }
        // As in f = x/(1 − f), the divisor may wait for the constant term of the quotient. That is taken to be 0,
        // which the next term verifies.
        Ok(self.by_rule(1, move |base, n| {
            if !base.is_zero(&quotient.get(base, 0)?) {
                return Err(circular().into());
            }
            quotient.get(base, n)
        }))
    }

    fn quotient_now(&self, a: &LazySeries, b: &LazySeries, valuation: usize) -> Attempt<LazySeries> {
        let (base, lead) = (self.base(), b.get(self.base(), valuation)?);
        constants::require_regular(base, &lead)?;
        if let Some(last) = valuation.checked_sub(1) {
            a.get(base, last)?;
            let lowest = a.zeros().0;
            if a.terms(0, valuation.saturating_sub(lowest)).iter().any(|c| !base.may_be_zero(c)) {
                let starts = format!("the divisor starts at degree {valuation} and the dividend at degree {lowest}");
                return Err(Error::not_invertible(format!("the quotient is not a power series: {starts}")).into());
            }
        }
        // q = (a − (b − lead)·q)/lead, once both are shifted down.
        let (a, tail) = (self.shift(a, valuation, 0), self.shift(b, valuation + 1, 1));
        let step = |q: LazySeries| {
            let rest = self.sub(&a, &self.mul(&tail, &q)?)?;
            if base.is_one(&lead) { Ok(rest) } else { self.map(&rest, move |base, _, c| base.div(&c, &lead)) }
        };
        Ok(self.fixpoint(step)?)
    }
}
