//! The ring traits for [`AnyRing`]: each method goes to the concrete ring inside.

use std::cmp::Ordering;
use std::hash::Hasher;

use super::{AnyElem, AnyRing, Ties};
use crate::algebra::delegate::delegate;
use crate::algebra::integer::Integer;
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::{Category, Domain, Euclidean, Field, FiniteField, GcdDomain, Ordered, Result, Ring, limits};

/// In-place forms. A shared element would be copied only to be overwritten, so it gets the plain form.
/// So does one over a foreign ring, where a failure must not leave it half changed.
macro_rules! in_place {
    ($($method:ident or $plain:ident),*) => {
        $(#[inline]
        fn $method(&self, a: &mut AnyElem, b: &AnyElem) -> Result<()> {
            if a.is_shared() || self.has_foreign_layer() { self.$plain(a, b).map(|result| *a = result) } else { self.0.ring.$method(a, b) }
        })*
    };
}

impl AnyRing {
    /// Writes a product over an element of any ring, whose memory it may reuse. A failure leaves that as it was.
    #[inline(always)]
    pub(crate) fn set_product(&self, out: &mut AnyElem, a: &AnyElem, b: &AnyElem) -> Result<()> {
        self.0.ring.set_product(out, a, b)
    }
}

impl Ring for AnyRing {
    type Elem = AnyElem;

    delegate! { |ring| ring.0.ring;
        fn characteristic() -> Integer;
        fn known_characteristic() -> Option<Integer>;
        fn zero() -> AnyElem;
        fn one() -> AnyElem;
        fn integer(n: &Integer) -> Result<AnyElem>;
        fn is_zero(a: &AnyElem) -> bool;
        fn may_be_zero(a: &AnyElem) -> bool;
        fn is_one(a: &AnyElem) -> bool;
        fn equal(a: &AnyElem, b: &AnyElem) -> Result<bool>;
        fn neg(a: &AnyElem) -> Result<AnyElem>;
        fn add(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn sub(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn mul(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn set_sum(out: &mut AnyElem, a: &AnyElem, b: &AnyElem, subtract: bool) -> Result<()>;
        fn addmul(sum: &mut AnyElem, a: &AnyElem, b: &AnyElem) -> Result<()>;
        fn submul(sum: &mut AnyElem, a: &AnyElem, b: &AnyElem) -> Result<()>;
        fn try_div(a: &AnyElem, b: &AnyElem) -> Result<Option<AnyElem>>;
        fn div(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn inv(a: &AnyElem) -> Result<AnyElem>;
        fn is_unit(a: &AnyElem) -> Result<bool>;
        fn divides(d: &AnyElem, a: &AnyElem) -> Result<bool>;
        fn pow(a: &AnyElem, n: &Integer) -> Result<AnyElem>;
        fn sqrt(a: &AnyElem) -> Result<Option<AnyElem>>;
        fn is_square(a: &AnyElem) -> Result<bool>;
        fn text(a: &AnyElem) -> Result<Text>;
        fn sample(rng: &mut Rng, size: u32) -> Result<AnyElem>;
        fn hash(a: &AnyElem, state: &mut dyn Hasher);
    }

    in_place!(add_assign or add, sub_assign or sub, mul_assign or mul);

    #[inline]
    fn category(&self) -> Category {
        self.0.category
    }

    fn is_exact(&self) -> bool {
        self.0.exact
    }

    fn has_preferred_associates(&self) -> bool {
        self.0.preferred_associates
    }

    fn is_counted(&self) -> bool {
        self.0.counted
    }

    fn listing_order(&self, a: &AnyElem, b: &AnyElem) -> Ordering {
        self.0.ring.listing_order(a, b).unwrap_or(Ordering::Equal)
    }

    fn dot(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<AnyElem> {
        let length = a.len().min(b.len());
        let (Some(first), Some(second)) = (a.first(), b.first()) else { return Ok(self.zero()) };
        // Inline elements unpack for free, and their rings reduce only once.
        if first.is_inline() {
            return self.0.ring.inline_dot(&a[..length], &b[..length]);
        }
        if self.is_counted() {
            // A balanced sum keeps the counted depth logarithmic.
            let products: Result<Vec<_>> = a.iter().zip(b).map(|(left, right)| self.mul(left, right)).collect();
            return crate::algebra::ring::sum(self, products?);
        }
        let mut sum = self.mul(first, second)?;
        for (left, right) in a.iter().zip(b).skip(1) {
            limits::poll()?;
            self.addmul(&mut sum, left, right)?;
        }
        Ok(sum)
    }
}

impl Domain for AnyRing {
    fn divexact(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        match &self.0.gcd {
            Some(ring) if self.category() >= Category::GcdDomain => ring.divexact(a, b),
            _ => self.div(a, b),
        }
    }
}

impl GcdDomain for AnyRing {
    delegate! { |ring| ring.require(Category::GcdDomain).and(ring.capability(&ring.0.gcd, Category::GcdDomain))?;
        fn gcd(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn lcm(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn normalizing_unit(a: &AnyElem) -> Result<AnyElem>;
        fn normalize(a: &AnyElem) -> Result<AnyElem>;
        fn gcd_cofactors(a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 3]>;
    }
}

/// Polynomials over any ring divide by a polynomial whose leading coefficient is a unit, so the category is not asked.
impl Euclidean for AnyRing {
    delegate! { |ring| ring.capability(&ring.0.euclidean, Category::Euclidean)?;
        fn quo(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn rem(a: &AnyElem, b: &AnyElem) -> Result<AnyElem>;
        fn xgcd(a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 3]>;
    }

    fn powmod(&self, a: &AnyElem, n: &Integer, m: &AnyElem) -> Result<AnyElem> {
        let ring = self.capability(&self.0.euclidean, Category::Euclidean)?;
        let lacks_euclid = self.category() < Category::Euclidean && self.is_univariate();
        if !n.is_negative() || !lacks_euclid {
            return ring.powmod(a, n, m);
        }
        // The quotient ring inverts without Euclid's algorithm.
        let rest = ring.rem(a, m)?;
        if self.is_unit(m)? {
            return Ok(rest);
        }
        let quotient = self.modulo(m, &self.shape().names().concat())?;
        let inverse = quotient.inv(&quotient.assemble(self.parts(&rest)?)?)?;
        ring.powmod(&self.assemble(quotient.parts(&inverse)?)?, &n.abs(), m)
    }

    fn div_rem(&self, a: &AnyElem, b: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        self.capability(&self.0.euclidean, Category::Euclidean)?.div_rem(a, b).map(Into::into)
    }
}

impl Field for AnyRing {}

impl FiniteField for AnyRing {
    fn extension_degree(&self) -> usize {
        self.0.finite.as_ref().map_or(1, |field| field.extension_degree())
    }

    fn indexes_by_digits(&self) -> bool {
        self.0.finite.as_ref().is_some_and(|field| field.indexes_by_digits())
    }

    delegate! { |ring| ring.capability(&ring.0.finite, Category::FiniteField)?;
        fn element_at(index: &Integer) -> Result<AnyElem>;
    }
}

impl Ordered for AnyRing {
    fn compare(&self, a: &AnyElem, b: &AnyElem) -> Result<Ordering> {
        self.0.ordered.as_ref().ok_or_else(|| self.lacks("Ordered"))?.compare(a, b)
    }
}
