//! Operations that work coefficient by coefficient.

use super::{LazyRing, LazySeries};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::ring::has_characteristic_zero;
use crate::algebra::series::divide_by_exponent;
use crate::algebra::{Result, Ring};

/// Polynomials that span up to this many coefficients are combined at once.
pub(super) const EAGER_SPAN: usize = 128;

type Operation = fn(&AnyRing, &AnyElem, &AnyElem) -> Result<AnyElem>;

impl LazyRing {
    /// The series with `image(k, c)` for each term c·x^k. That must take 0 to 0.
    pub(super) fn map(
        &self,
        f: &LazySeries,
        image: impl Fn(&AnyRing, usize, AnyElem) -> Result<AnyElem> + Send + Sync + 'static,
    ) -> Result<LazySeries> {
        let (zeros, f) = (f.zeros().0, f.clone());
        if let Some(span) = f.span() {
            let values = f.terms(0, span).into_iter().enumerate().map(|(k, c)| image(self.base(), zeros + k, c));
            return Ok(LazySeries::polynomial(self.base(), zeros, values.collect::<Result<_>>()?));
        }
        Ok(self.by_rule(zeros, move |base, n| Ok(image(base, n, f.get(base, n)?)?)))
    }

    pub(super) fn scale(&self, f: &LazySeries, c: AnyElem) -> Result<LazySeries> {
        if self.base().is_one(&c) { Ok(f.clone()) } else { self.map(f, move |base, _, a| base.mul(&a, &c)) }
    }

    /// A sum or a difference.
    pub(super) fn combine(&self, f: &LazySeries, g: &LazySeries, operation: Operation) -> Result<LazySeries> {
        let zeros = f.zeros().0.min(g.zeros().0);
        let end = |h: &LazySeries| h.span().map(|span| if span == 0 { 0 } else { h.zeros().0.saturating_add(span) });
        let end = end(f).zip(end(g)).map(|(first, second)| first.max(second));
        let (f, g) = (f.clone(), g.clone());
        let lazy = self.by_rule(zeros, move |base, n| {
            let (a, b) = (f.get(base, n)?, g.get(base, n)?);
            Ok(if base.is_zero(&b) { a } else { operation(base, &a, &b)? })
        });
        match end {
            Some(end) if end.saturating_sub(zeros) <= EAGER_SPAN => {
                let values = (zeros..end).map(|n| self.coeff(&lazy, n)).collect::<Result<_>>()?;
                Ok(LazySeries::polynomial(self.base(), zeros, values))
            }
            _ => Ok(lazy),
        }
    }

    /// The terms from x^from on, moved to start at x^to. The lower coefficients of f are not asked for directly.
    pub(super) fn shift(&self, f: &LazySeries, from: usize, to: usize) -> LazySeries {
        let (zeros, f) = (f.zeros().0, f.clone());
        let start = to.saturating_add(zeros.saturating_sub(from));
        match f.span() {
            Some(span) => LazySeries::polynomial(self.base(), start, f.terms(from.saturating_sub(zeros), span)),
            None if from == 0 && to == 0 => f,
            None => self.by_rule(start, move |base, n| f.get(base, (n - to).saturating_add(from))),
        }
    }

    /// The derivative.
    pub fn deriv(&self, f: &LazySeries) -> Result<LazySeries> {
        self.map(&self.shift(f, 1, 0), |base, n, c| base.mul(&c, &base.integer(&(n + 1).into())?))
    }

    /// The antiderivative with constant term 0.
    pub fn integral(&self, f: &LazySeries) -> Result<LazySeries> {
        self.map(&self.shift(f, 0, 1), |base, n, c| {
            if base.is_zero(&c) { Ok(c) } else { divide_by_exponent(base, &c, n as i64, "the integral") }
        })
    }

    /// The antiderivative that a differential equation fixes. There, even 0 cannot be divided by the characteristic.
    pub(super) fn solve_integral(&self, f: &LazySeries, constant: AnyElem, what: &'static str) -> Result<LazySeries> {
        let raised = self.shift(f, 0, 1);
        let zeros = if has_characteristic_zero(self.base()) { raised.zeros().0 } else { 1 };
        let integral =
            self.by_rule(zeros, move |base, n| Ok(divide_by_exponent(base, &raised.get(base, n)?, n as i64, what)?));
        self.add(&integral, &self.constant(constant))
    }
}
