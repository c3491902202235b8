//! Division.

use super::node::Attempt;
use super::{LazyRing, LazySeries, first_term};
use crate::algebra::{Category, Error, Result, Ring, notation};

impl LazyRing {
    /// a/b. The first non-zero coefficient of b must be a unit, or in a domain divide what it has to.
    pub(super) fn quotient(&self, a: &LazySeries, b: &LazySeries) -> Result<LazySeries> {
        if self.is_zero(b) {
            return Err(Error::division_by_zero());
        }
        let (a, b, start) = (a.clone(), b.clone(), b.zeros().0);
        self.once_known(move |ring| ring.quotient_now(&a, &b, first_term(&b, start)?))
    }

    fn quotient_now(&self, a: &LazySeries, b: &LazySeries, valuation: usize) -> Attempt<LazySeries> {
        let (base, lead) = (self.base(), b.get(self.base(), valuation)?);
        if let Some(last) = valuation.checked_sub(1) {
            a.get(base, last)?;
            let lowest = a.zeros().0;
            if a.terms(0, valuation.saturating_sub(lowest)).iter().any(|c| !base.may_be_zero(c)) {
                let starts = format!("the divisor starts at degree {valuation} and the dividend at degree {lowest}");
                return Err(Error::not_invertible(format!("the quotient is not a power series: {starts}")).into());
            }
        }
        if base.category() < Category::Domain && !base.is_unit(&lead)? {
            let lead = notation::brief(base, &lead);
            return Err(
                Error::not_invertible(format!("the first coefficient of the divisor, {lead}, is no unit")).into()
            );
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
