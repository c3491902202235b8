//! Rings from outside the library, as [`AnyRing`]s.
//!
//! The library knows such a ring only by its traits. One that breaks the [laws](super::laws) gives nonsense or errors,
//! and work in it can always be [stopped](super::limits).

mod adapter;

use std::any::TypeId;
use std::fmt::Debug;
use std::hash::Hash;
use std::sync::Arc;

use super::dynamic::{AnyElem, AnyRing, Builder, Identity, Shape};
use super::{Category, Error, Euclidean, FiniteField, GcdDomain, Ordered, Result, Ring, number_theory};
use adapter::{Adapter, Boxed};

/// Adds the methods of one trait to a ring that is being built.
type Step<R> = fn(Builder<Adapter<R>>) -> Builder<Adapter<R>>;

/// A foreign ring on its way to an [`AnyRing`]. Name the strongest trait that its category needs, then [finish](Self::finish).
#[must_use]
pub struct Foreign<R: Ring> {
    adapter: Adapter<R>,
    name: String,
    identity: Identity,
    base: Option<AnyRing>,
    steps: Vec<Step<R>>,
    /// The strongest category that the named traits serve.
    served: Category,
}

impl AnyRing {
    /// Starts to make an `AnyRing` of any [`Ring`]. Two are equal if their types, names, identities and bases are.
    pub fn foreign<R: Ring>(
        ring: R,
        name: impl Into<String>,
        identity: impl Eq + Hash + Send + Sync + 'static,
    ) -> Foreign<R> {
        Foreign {
            adapter: Adapter::new(ring),
            name: name.into(),
            identity: Identity::new((TypeId::of::<R>(), identity)),
            base: None,
            steps: Vec::new(),
            served: Category::Domain,
        }
    }

    /// The ring that was given to [`AnyRing::foreign`], if it is an `R`.
    pub fn as_foreign<R: Ring>(&self) -> Option<&R> {
        self.downcast::<Adapter<R>>().map(|adapter| &adapter.ring)
    }
}

impl AnyElem {
    /// An element of a foreign ring.
    #[inline]
    pub fn foreign<T: Clone + Debug + Send + Sync + 'static>(value: T) -> Self {
        Self::new(Boxed(value))
    }

    /// The value inside an element of a foreign ring. Fails if it has another type.
    #[inline]
    pub fn as_foreign<T: 'static>(&self) -> Result<&T> {
        self.get::<Boxed<T>>().map(|boxed| &boxed.0)
    }

    /// The same, if it can be written to without a copy.
    #[cfg(feature = "native")]
    #[inline]
    pub(crate) fn spare_foreign<T: Clone + Debug + Send + Sync + 'static>(&mut self) -> Option<&mut T> {
        self.spare::<Boxed<T>>().map(|boxed| &mut boxed.0)
    }
}

impl<R: Ring> Foreign<R> {
    /// Makes `base` the [ring below](AnyRing::base), whose elements [`AnyRing::embed`] takes here by `embed`.
    pub fn over(
        mut self,
        base: &AnyRing,
        embed: impl Fn(&R, AnyElem) -> Result<R::Elem> + Send + Sync + 'static,
    ) -> Self {
        self.base = Some(base.clone());
        self.adapter.embed = Some(Arc::new(embed));
        self
    }

    fn serving(mut self, category: Category, step: Step<R>) -> Self {
        self.served = self.served.max(category);
        self.steps.push(step);
        self
    }

    /// Offers the methods of [`GcdDomain`].
    pub fn gcd_domain(self) -> Self
    where
        R: GcdDomain,
    {
        self.serving(Category::GcdDomain, Builder::gcd_domain)
    }

    /// Offers the methods of [`Euclidean`] and [`GcdDomain`]. A field calls this too.
    pub fn euclidean(self) -> Self
    where
        R: Euclidean,
    {
        self.serving(Category::Field, Builder::euclidean)
    }

    /// Offers the methods of [`FiniteField`] and all before it. Square roots then come for free.
    pub fn finite_field(mut self) -> Self
    where
        R: FiniteField,
    {
        self.adapter.derive_square_roots();
        self.serving(Category::FiniteField, Builder::finite_field)
    }

    /// Offers [`Ordered::compare`].
    pub fn ordered(self) -> Self
    where
        R: Ordered,
    {
        self.serving(Category::Ring, Builder::ordered)
    }

    /// The ring. Fails if its category needs a trait that was not named, or if a finite field has an impossible order.
    pub fn finish(self) -> Result<AnyRing> {
        let Self { adapter, name, identity, base, steps, served } = self;
        let category = adapter.category();
        if category > served {
            return Err(Error::invalid(format!("{name} is a {category}, but offers only the methods of a {served}")));
        }
        let builder = AnyRing::build(Shape::Foreign { name, identity, base }, adapter);
        let ring = steps.into_iter().fold(builder, |builder, step| step(builder)).finish();
        let characteristic = ring.known_characteristic();
        if characteristic.as_ref().is_some_and(|p| p.is_negative()) {
            return Err(Error::invalid(format!("the characteristic of {ring} is negative")));
        }
        if category == Category::FiniteField {
            let is_prime = characteristic.map_or(Ok(false), |p| number_theory::is_prime(&p))?;
            if !is_prime || ring.extension_degree() == 0 {
                return Err(Error::invalid(format!("{ring} needs a prime characteristic, and a power of it as order")));
            }
        }
        Ok(ring)
    }
}
