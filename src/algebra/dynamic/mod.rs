//! The ring whose construction is chosen at run time. It closes the tower: `GF(9, a)(t)[x]` needs no code of its own.
//!
//! An [`AnyRing`] is a [`Shape`], which says how it was built, and a concrete ring that does the
//! arithmetic. Each constructor stands beside its ring and picks the fastest representation for the
//! base that it is given:
//!
//! ```text
//! AnyRing::build(Shape::Gaussians, Gaussians).euclidean().finish()
//! ```
//!
//! Bulk algorithms find that representation again with `downcast`.

mod elem;
mod erased;
mod forward;
mod numbers;
mod shape;
mod shared;
mod structure;
mod terms;
mod ties;
mod tower;

use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use elem::AnyElem;
pub(crate) use elem::{pack_all, unpack_all};
pub(crate) use erased::own;
pub(crate) use shape::{Defining, Identity, QuotientKind, Shape};
pub(crate) use terms::Term;
pub(crate) use ties::Ties;
pub(crate) use tower::{Determinant, Parts, Tower};

use super::{Category, Error, Euclidean, FiniteField, GcdDomain, Ordered, Result};
use erased::{ErasedEuclidean, ErasedFinite, ErasedGcd, ErasedOrdered, ErasedRing};

/// Any ring of the library, or a [foreign](super::foreign) one. Cheap to clone; equal to another if built alike.
///
/// It implements every ring trait. A method beyond its [`category`](super::Ring::category) fails.
#[derive(Clone)]
pub struct AnyRing(Arc<Layer>);

struct Layer {
    shape: Shape,
    category: Category,
    exact: bool,
    counted: bool,
    has_foreign_layer: bool,
    preferred_associates: bool,
    ring: Box<dyn ErasedRing>,
    gcd: Option<Box<dyn ErasedGcd>>,
    euclidean: Option<Box<dyn ErasedEuclidean>>,
    finite: Option<Box<dyn ErasedFinite>>,
    ordered: Option<Box<dyn ErasedOrdered>>,
}

/// Collects the traits of a concrete ring. Name all that its type has: the category decides which answer.
pub(crate) struct Builder<R>(R, Layer);

impl<R: Tower> Builder<R> {
    pub fn gcd_domain(mut self) -> Self
    where
        R: GcdDomain,
    {
        self.1.gcd = Some(Box::new(self.0.clone()));
        self
    }

    /// Includes [`Builder::gcd_domain`]. Fields call this too.
    pub fn euclidean(mut self) -> Self
    where
        R: Euclidean,
    {
        self.1.euclidean = Some(Box::new(self.0.clone()));
        self.gcd_domain()
    }

    /// Includes [`Builder::euclidean`].
    pub fn finite_field(mut self) -> Self
    where
        R: FiniteField,
    {
        self.1.finite = Some(Box::new(self.0.clone()));
        self.euclidean()
    }

    pub fn ordered(mut self) -> Self
    where
        R: Ordered,
    {
        self.1.ordered = Some(Box::new(self.0.clone()));
        self
    }

    pub fn finish(self) -> AnyRing {
        let mut ring = AnyRing(Arc::new(self.1));
        let is_over_foreign = ring.base().is_some_and(|base| base.has_foreign_layer());
        if let Some(layer) = Arc::get_mut(&mut ring.0) {
            layer.has_foreign_layer |= is_over_foreign;
        }
        ring
    }
}

impl AnyRing {
    pub(crate) fn build<R: Tower>(shape: Shape, ring: R) -> Builder<R> {
        let layer = Layer {
            has_foreign_layer: matches!(shape, Shape::Foreign { .. }),
            shape,
            category: ring.category(),
            exact: ring.is_exact(),
            counted: ring.is_counted(),
            preferred_associates: ring.has_preferred_associates(),
            ring: Box::new(ring.clone()),
            gcd: None,
            euclidean: None,
            finite: None,
            ordered: None,
        };
        Builder(ring, layer)
    }

    #[inline]
    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The concrete ring inside, if it is an `R`. Its elements are then read with [`AnyElem::get`].
    #[inline]
    pub fn downcast<R: 'static>(&self) -> Option<&R> {
        (self.0.ring.as_ref() as &dyn Any).downcast_ref()
    }

    /// Whether this ring, or one below it, is from outside the library. Any operation may then fail.
    pub(crate) fn has_foreign_layer(&self) -> bool {
        self.0.has_foreign_layer
    }

    /// Whether [`Ordered::compare`] has answers.
    pub fn is_ordered(&self) -> bool {
        self.0.ordered.is_some()
    }

    /// The part that gives the methods of `needed`, if the ring is in that category.
    fn capability<'a, T: ?Sized>(&self, part: &'a Option<Box<T>>, needed: Category) -> Result<&'a T> {
        part.as_deref().ok_or_else(|| self.lacks(needed))
    }

    /// The error for an operation that needs a stronger category.
    #[cold]
    pub(crate) fn lacks(&self, needed: impl fmt::Display) -> Error {
        Error::unsupported(format!("{self} is not {needed}, which this operation needs"))
    }

    /// Fails unless the ring is in the category.
    pub(crate) fn require(&self, needed: Category) -> Result<()> {
        if self.0.category >= needed { Ok(()) } else { Err(self.lacks(needed)) }
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.shape == other.0.shape
    }
}

impl Eq for AnyRing {}

impl Hash for AnyRing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.shape.hash(state);
    }
}

impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.shape.fmt(f)
    }
}

impl fmt::Debug for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
