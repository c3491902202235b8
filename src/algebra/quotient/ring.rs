//! The quotient ring over any base. An element is a polynomial of lower degree than the modulus.

use std::cmp::Ordering;
use std::hash::Hasher;

use crate::algebra::delegate::delegate;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Ties, Tower, pack_all, unpack_all};
use crate::algebra::integer::Integer;
use crate::algebra::modular::BigResidues;
use crate::algebra::notation::Text;
use crate::algebra::number_theory::field_sqrt;
use crate::algebra::poly::{Univariate, powmod_in_limbs};
use crate::algebra::random::Rng;
use crate::algebra::ring::{field_traits, window_power};
use crate::algebra::{Category, Error, FiniteField, GcdDomain, Result, Ring, limits};

/// The size of a power is estimated from a smaller one, whose text is at least this long.
const SAMPLE_TEXT: usize = 1 << 12;

/// Up to this degree, long residues are multiplied as integers.
const SHORT_DEGREE: usize = 16;
/// An element of up to this many limbs is raised to a power in Montgomery's form,
const FLAT_POWER_LIMBS: usize = 24;
/// if the exponent has this many bits.
const FLAT_POWER_BITS: u64 = 4;

#[derive(Clone, Debug)]
pub(super) struct QuotientRing {
    pub polys: AnyRing,
    pub modulus: AnyElem,
    reducer: AnyElem,
    category: Category,
    /// Over long residues and in low degree, the lower coefficients of the modulus as integers of least size.
    short_tail: Option<Vec<Integer>>,
}

impl QuotientRing {
    pub fn new(base: &AnyRing, modulus: Vec<AnyElem>, name: &str, is_field: bool) -> Result<Self> {
        let polys = AnyRing::polynomials(base, name)?;
        let modulus = polys.from_coeffs(modulus)?;
        let category = if is_field { base.category() } else { Category::Ring };
        let mut ring = Self { reducer: polys.reducer(&modulus)?, polys, modulus, category, short_tail: None };
        if base.downcast::<BigResidues>().is_some() && ring.degree() <= SHORT_DEGREE {
            let (m, lower) =
                (base.characteristic(), unpack_all::<Integer>(&ring.polys.coeffs(&ring.modulus)?[..ring.degree()])?);
            ring.short_tail = Some(lower.into_iter().map(|c| if c > m.shr(1) { c - &m } else { c }).collect());
        }
        Ok(ring)
    }

    /// A sum of products over the integers, with each coefficient reduced just once.
    fn dot_unreduced(&self, a: &[AnyElem], b: &[AnyElem], tail: &[Integer]) -> Result<AnyElem> {
        let (base, mut product) = (self.base(), vec![Integer::ZERO; 2 * tail.len() - 1]);
        for (a, b) in a.iter().zip(b) {
            limits::poll()?;
            let (a, b) = (a.get::<Vec<AnyElem>>()?, b.get::<Vec<AnyElem>>()?);
            for (i, left) in a.iter().enumerate().take(tail.len()) {
                product[i..].iter_mut().zip(b).try_for_each(|(sum, right)| sum.addmul(left.get()?, right.get()?))?;
            }
        }
        while product.len() > tail.len() {
            let (top, start) = (base.integer(&product[product.len() - 1])?, product.len() - 1 - tail.len());
            product.pop();
            for (term, c) in product[start..].iter_mut().zip(tail).filter(|(_, c)| !c.is_zero()) {
                term.submul(top.get()?, c)?;
            }
        }
        self.polys.from_coeffs(product.iter().map(|c| base.integer(c)).collect::<Result<_>>()?)
    }

    pub fn base(&self) -> &AnyRing {
        self.polys.coefficient_ring()
    }

    pub fn degree(&self) -> usize {
        self.polys.length(&self.modulus) - 1
    }

    pub fn reduce(&self, a: AnyElem) -> Result<AnyElem> {
        self.polys.reduce(a, &self.reducer)
    }

    /// Refuses a^n if it cannot fit. Roots of unity and nilpotents stay small, so the growth is measured.
    fn reserve_power(&self, a: &AnyElem, n: &Integer) -> Result<()> {
        /// No smaller exponent is worth the estimate.
        const FREE_BITS: u64 = 20;
        if n.bits() <= FREE_BITS || !self.is_exact() || self.is_finite() {
            return Ok(());
        }
        let (mut power, mut sizes) = (a.clone(), [usize::MAX / 16; 3]);
        for doublings in 1..n.bits().min(FREE_BITS + 8) {
            power = self.mul(&power, &power)?;
            sizes = [sizes[1], sizes[2], self.text(&power)?.string.len()];
            // Until the exponent is well past the degree, even a bounded power grows, by filling in its terms.
            let is_settled = 1u64 << doublings >= 16 * self.degree() as u64 && sizes[2] >= SAMPLE_TEXT;
            if is_settled && sizes.windows(2).all(|pair| 4 * pair[1] > 7 * pair[0]) {
                return limits::reserve(sizes[2] as f64 / 4.0 * (n.log2() - doublings as f64).exp2());
            }
        }
        Ok(())
    }

    /// Of the two roots in a number field, the one whose leading coefficient comes later: over Q, the positive one.
    fn sqrt_by_factoring(&self, a: &AnyElem) -> Result<Option<AnyElem>> {
        let name = &self.polys.shape().names()[0];
        let field = super::generic(&self.polys, &self.modulus, name, super::QuotientKind::Extension)?;
        let polys = AnyRing::polynomials(&field, "x")?;
        Ok(polys.roots(&polys.from_coeffs(vec![self.neg(a)?, self.zero(), self.one()])?)?.pop())
    }
}

impl Ring for QuotientRing {
    type Elem = AnyElem;

    // These do not depend on the modulus.
    delegate! { |ring| ring.polys;
        fn characteristic() -> Integer;
        fn known_characteristic() -> Option<Integer>;
        fn is_exact() -> bool;
        fn is_counted() -> bool;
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
        fn add_assign(a: &mut AnyElem, b: &AnyElem) -> Result<()>;
        fn sub_assign(a: &mut AnyElem, b: &AnyElem) -> Result<()>;
        fn text(a: &AnyElem) -> Result<Text>;
        fn hash(a: &AnyElem, state: &mut dyn Hasher);
        fn listing_order(a: &AnyElem, b: &AnyElem) -> Ordering;
    }

    fn category(&self) -> Category {
        self.category
    }

    fn mul(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        match &self.short_tail {
            Some(tail) => self.dot_unreduced(std::slice::from_ref(a), std::slice::from_ref(b), tail),
            None => self.polys.mulmod(a, b, &self.reducer),
        }
    }

    fn dot(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<AnyElem> {
        match &self.short_tail {
            Some(tail) => self.dot_unreduced(a, b, tail),
            None => self.reduce(self.polys.dot(a, b)?),
        }
    }

    fn try_div(&self, a: &AnyElem, b: &AnyElem) -> Result<Option<AnyElem>> {
        self.unique_quotient(a, b)
    }

    fn div(&self, a: &AnyElem, b: &AnyElem) -> Result<AnyElem> {
        self.unique_quotient(a, b)?.map_or_else(|| Err(self.no_quotient(a, b)?), Ok)
    }

    fn inv(&self, a: &AnyElem) -> Result<AnyElem> {
        self.div(&self.one(), a)
    }

    fn divides(&self, d: &AnyElem, a: &AnyElem) -> Result<bool> {
        if self.base().category() >= Category::Field {
            return self.polys.divides(&self.polys.gcd(d, &self.modulus)?, a);
        }
        if self.is_zero(a) || self.unique_quotient(a, d)?.is_some() {
            return Ok(true);
        }
        if self.is_zero(d) || self.is_regular(d)? {
            return Ok(false);
        }
        Err(Error::unsupported("divisibility by a zero divisor can be decided only in a quotient over a field"))
    }

    fn pow(&self, a: &AnyElem, n: &Integer) -> Result<AnyElem> {
        let base = if n.is_negative() { self.inv(a)? } else { a.clone() };
        self.reserve_power(&base, n)?;
        if let Some(ring) = self.base().downcast::<BigResidues>().and_then(BigResidues::montgomery)
            && self.degree() * ring.width <= FLAT_POWER_LIMBS
            && n.bits() >= FLAT_POWER_BITS
        {
            let [base, modulus] = [&base, &self.modulus].map(|f| unpack_all::<Integer>(f.get::<Vec<AnyElem>>()?));
            let power = powmod_in_limbs(ring, &base?, &n.abs(), &modulus?[..self.degree()])?;
            return self.polys.from_coeffs(pack_all(power));
        }
        Ok(window_power(&base, &n.abs(), |x, y| self.mul(x, y))?.unwrap_or_else(|| self.one()))
    }

    fn sqrt(&self, a: &AnyElem) -> Result<Option<AnyElem>> {
        match self.category {
            Category::FiniteField => field_sqrt::least_root(self, a),
            Category::Field => self.sqrt_by_factoring(a),
            _ => Err(Error::unsupported("square roots need an Extension, which is a field, and not a Quotient")),
        }
    }

    fn is_square(&self, a: &AnyElem) -> Result<bool> {
        if self.category == Category::FiniteField {
            return self.base().is_square(&self.polys.resultant(&self.modulus, a)?);
        }
        Ok(self.sqrt(a)?.is_some())
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<AnyElem> {
        self.polys.from_coeffs((0..self.degree()).map(|_| self.base().sample(rng, size)).collect::<Result<_>>()?)
    }
}

field_traits!([] QuotientRing);

impl FiniteField for QuotientRing {
    fn extension_degree(&self) -> usize {
        self.degree() * self.base().extension_degree()
    }

    fn indexes_by_digits(&self) -> bool {
        self.base().indexes_by_digits()
    }

    fn element_at(&self, index: &Integer) -> Result<AnyElem> {
        let (radix, mut rest, mut coeffs) = (self.base().order()?, index.clone(), Vec::new());
        // The first element of the base need not be zero.
        while rest.is_positive() || (coeffs.len() < self.degree() && !self.indexes_by_digits()) {
            let digit;
            (rest, digit) = rest.div_rem(&radix)?;
            coeffs.push(self.base().element_at(&digit)?);
        }
        self.assemble(Parts::Dense(coeffs))
    }
}

impl Tower for QuotientRing {
    fn is_finite(&self) -> bool {
        self.base().is_finite()
    }

    fn parts(&self, a: &AnyElem) -> Result<Parts> {
        self.polys.parts(a)
    }

    fn assemble(&self, parts: Parts) -> Result<AnyElem> {
        self.reduce(self.polys.assemble(parts)?)
    }
}
