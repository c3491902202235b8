//! Series defined by a function of the index, by themselves, or by what their operands turn out to be.

use std::sync::{Arc, OnceLock};

use super::node::{Attempt, WeakSeries, circular, force, is_circular};
use super::{LazyRing, LazySeries};
use crate::algebra::context::Context;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::{Error, Result, Ring, notation};

/// Functions that give coefficients may call one another this deep, since they use the native stack.
const CALLBACK_DEPTH_LIMIT: usize = 2000;

/// A running function of [`LazyRing::from_coeffs`].
struct Callback {
    id: usize,
    outer: Option<Arc<Callback>>,
}

impl LazyRing {
    /// The series whose coefficient of x^n is `coefficient(n)`.
    pub fn with_coeffs(&self, coefficient: Arc<dyn Fn(usize) -> Result<AnyElem> + Send + Sync>) -> LazySeries {
        // Boxed again, so that the address tells this series from another with the same function.
        let coefficient = Box::new(coefficient);
        LazySeries::new(0, move |n| {
            let id = std::ptr::from_ref(&*coefficient).addr();
            let outer = Context::read(|innermost: Option<&Arc<Callback>>| innermost.cloned());
            let running = || std::iter::successors(outer.as_deref(), |callback| callback.outer.as_deref());
            if running().any(|callback| callback.id == id) {
                return Err(circular().into());
            }
            if running().count() >= CALLBACK_DEPTH_LIMIT {
                let limit = format!("the limit is {CALLBACK_DEPTH_LIMIT}");
                return Err(Error::too_large(format!("too many series are defined one from another: {limit}")).into());
            }
            Ok(Context::with(Arc::new(Callback { id, outer })).enter(|| coefficient(n))?)
        })
    }

    /// The series f with f = `define(f)`. Each coefficient of `define(f)` may depend only on lower ones of f.
    pub fn fixpoint<X>(
        &self,
        define: impl FnOnce(LazySeries) -> std::result::Result<LazySeries, X>,
    ) -> std::result::Result<LazySeries, X> {
        // The unknown holds its definition weakly, or the two would keep each other alive.
        let slot = Arc::new(OnceLock::new());
        let result = Arc::clone(&slot);
        let unknown = self.by_rule(0, move |base, n| {
            let definition: &WeakSeries = slot.get().ok_or_else(circular)?;
            definition
                .upgrade()
                .ok_or_else(|| Error::invalid("the unknown of a fixpoint has outlived its result"))?
                .get(base, n)
        });
        let definition = define(unknown)?;
        result.get_or_init(|| definition.downgrade());
        Ok(definition)
    }

    /// The same where the coefficients start with `first`, and only each later one need follow from lower ones.
    pub fn fixpoint_from<X: From<Error>>(
        &self,
        first: Vec<AnyElem>,
        define: impl FnOnce(LazySeries) -> std::result::Result<LazySeries, X>,
    ) -> std::result::Result<LazySeries, X> {
        let (given, mut image) = (first.clone(), None);
        let solution = self.fixpoint(|unknown| {
            let later = image.insert(define(unknown)?).clone();
            Ok::<_, X>(
                self.by_rule(0, move |base, n| given.get(n).map_or_else(|| later.get(base, n), |c| Ok(c.clone()))),
            )
        })?;
        for (n, (given, image)) in first.iter().zip(image.iter().cycle()).enumerate() {
            let found = self.coeff(image, n)?;
            if !self.base().equal(given, &found)? {
                let [given, found] = [given, &found].map(|c| notation::brief(self.base(), c));
                return Err(Error::invalid(format!(
                    "the term of degree {n} is given as {given}, but the definition makes it {found}"
                ))
                .into());
            }
        }
        Ok(solution)
    }

    /// The series that `build` makes once it has seen some first coefficients of its operands. That is now,
    /// so that errors come early, unless an operand is still being defined.
    pub(super) fn once_known(
        &self,
        build: impl Fn(&LazyRing) -> Attempt<LazySeries> + Send + Sync + 'static,
    ) -> Result<LazySeries> {
        match force(self.base(), || build(self)) {
            Err(error) if is_circular(&error) => Ok(self.deferred(build)),
            outcome => outcome,
        }
    }

    /// The series that `build` makes when a coefficient is first asked for.
    pub(super) fn deferred(
        &self,
        build: impl Fn(&LazyRing) -> Attempt<LazySeries> + Send + Sync + 'static,
    ) -> LazySeries {
        let (ring, built) = (self.clone(), OnceLock::new());
        self.by_rule(0, move |base, n| match built.get() {
            Some(series) => LazySeries::get(series, base, n),
            None => {
                let series = build(&ring)?;
                built.get_or_init(|| series).get(base, n)
            }
        })
    }
}
