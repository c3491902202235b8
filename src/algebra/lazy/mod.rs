//! Exact infinite power series, whose coefficients are computed on demand.

mod compose;
mod define;
mod functions;
mod linear;
mod node;
mod product;
mod quotient;
mod ring;
#[cfg(test)]
mod tests;

pub use node::LazySeries;

use super::dynamic::{AnyElem, AnyRing, Shape};
use super::rational::Rational;
use super::series::{SeriesRing, Truncation};
use super::{Error, Result, Ring};
use node::{Attempt, force};

/// The search for the first non-zero term of a series gives up after this many zeros that had to be computed.
pub const SEARCH_LIMIT: usize = 1000;

/// The ring `Lazy(R, x)`.
#[derive(Clone, Debug)]
pub struct LazyRing(std::sync::Arc<Truncation>);

impl AnyRing {
    /// `Lazy(base, name)`.
    pub fn lazy_series(base: &AnyRing, name: &str) -> Result<AnyRing> {
        let ring = LazyRing(Truncation::new(base, name)?.into());
        Ok(AnyRing::build(Shape::Lazy { base: base.clone(), name: name.into() }, ring).finish())
    }
}

impl LazyRing {
    fn base(&self) -> &AnyRing {
        &self.0.base
    }

    fn constant(&self, c: AnyElem) -> LazySeries {
        LazySeries::polynomial(self.base(), 0, vec![c])
    }

    /// The series with a rule that is given the ring of the coefficients.
    fn by_rule(
        &self,
        zeros: usize,
        rule: impl Fn(&AnyRing, usize) -> Attempt<AnyElem> + Send + Sync + 'static,
    ) -> LazySeries {
        let base = self.base().clone();
        LazySeries::new(zeros, move |n| rule(&base, n))
    }

    /// The coefficient of x^n.
    pub fn coeff(&self, f: &LazySeries, n: usize) -> Result<AnyElem> {
        force(self.base(), || f.get(self.base(), n))
    }

    /// The coefficients below x^n, without the high zeros of a polynomial.
    pub fn coeffs(&self, f: &LazySeries, n: usize) -> Result<Vec<AnyElem>> {
        let n = f.span().map_or(n, |span| if span == 0 { 0 } else { n.min(f.zeros().0.saturating_add(span)) });
        super::limits::reserve(n as f64 * size_of::<AnyElem>() as f64)?;
        (0..n).map(|k| self.coeff(f, k)).collect()
    }

    /// The exponent of the first non-zero term. The search gives up at [`SEARCH_LIMIT`].
    pub fn valuation(&self, f: &LazySeries) -> Result<usize> {
        if self.is_zero(f) {
            return Err(Error::invalid("the zero series has no valuation"));
        }
        let start = f.zeros().0;
        force(self.base(), || first_term(f, start))
    }
}

/// The valuation of a series whose search began at `start`.
fn first_term(f: &LazySeries, start: usize) -> Attempt<usize> {
    match f.zeros() {
        (valuation, true) => Ok(valuation),
        (zeros, false) if zeros < start.saturating_add(SEARCH_LIMIT) => Err(f.needs(zeros)),
        (zeros, false) => {
            let limit = format!("the search for its first non-zero term gives up at the limit of {SEARCH_LIMIT} terms");
            Err(Error::precision(format!("the series may be zero: it has no term below degree {zeros}, and {limit}"))
                .into())
        }
    }
}

/// f(g), in a ring of truncated or lazy series.
pub fn compose(ring: &AnyRing, f: &AnyElem, g: &AnyElem) -> Result<AnyElem> {
    match ring.downcast::<LazyRing>() {
        Some(lazy) => lazy.compose(f.get()?, g.get()?).map(AnyElem::new),
        None => SeriesRing::inside(ring)?.compose(f.get()?, g.get()?).map(AnyElem::new),
    }
}

/// f^q, in a ring of truncated or lazy series.
pub fn rational_power(ring: &AnyRing, f: &AnyElem, q: &Rational) -> Result<AnyElem> {
    match ring.downcast::<LazyRing>() {
        Some(lazy) => lazy.rational_power(f.get()?, q).map(AnyElem::new),
        None => SeriesRing::inside(ring)?.rational_power(f.get()?, q).map(AnyElem::new),
    }
}
