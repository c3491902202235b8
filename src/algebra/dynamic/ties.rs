//! Where the mathematics runs in a circle: a finite field needs an irreducible polynomial, and factoring needs finite
//! fields. Lower layers ask through this trait, which the top of the library implements.

use super::{AnyElem, AnyRing};
use crate::algebra::Result;

/// All that a layer may ask of those above it.
pub(crate) trait Ties {
    /// `Frac(self)`.
    fn fraction_field(&self) -> Result<AnyRing>;
    /// Multiplies elements of `field`, the fractions of this ring, by their least common denominator, and returns that.
    fn make_integral(&self, field: &AnyRing, values: &mut [AnyElem]) -> Result<AnyElem>;
    /// `self[names…]`, with sparse terms.
    fn sparse_ring(&self, names: &[String]) -> Result<AnyRing>;
    /// In a ring of polynomials in one variable: that ring modulo `f`.
    fn modulo(&self, f: &AnyElem, name: &str) -> Result<AnyRing>;
    /// The determinant of n × n entries, if they are polynomials in some generators and that gives a better method.
    fn polynomial_determinant(&self, n: usize, entries: &[AnyElem]) -> Result<Option<AnyElem>>;
    /// Whether this ring has no variables, and polynomials over it can be factored.
    fn admits_factoring(&self) -> bool;
    /// In a ring of polynomials in one variable: the irreducible factors with their exponents.
    fn irreducible_factors(&self, f: &AnyElem) -> Result<Vec<(AnyElem, u64)>>;
    /// In the same ring: whether `f` is irreducible.
    fn is_irreducible(&self, f: &AnyElem) -> Result<bool>;
    /// In the same ring: the distinct roots, in order.
    fn roots(&self, f: &AnyElem) -> Result<Vec<AnyElem>>;
}
