//! Polynomials over a counted ring, which remember how deep a computation it took to cancel a coefficient.
//!
//! The arithmetic is that of [`PolyRing`], with the same counts. That drops high zeros and skips products with zero, so a
//! coefficient that has cancelled would come back as a fresh 0 of depth 0. Here one zero stands for all that were
//! dropped, and a sum with it, or a product that it makes zero, comes after it.

use std::cmp::Ordering;
use std::hash::Hasher;

use super::{Divisor, EuclidRow, PolyRing, Univariate, linear};
use crate::algebra::delegate::delegate;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::{Category, Domain, Euclidean, GcdDomain, Result, Ring, limits};

#[derive(Clone, Debug)]
pub(super) struct CountedPolys(pub PolyRing<AnyRing>);

#[derive(Clone, Debug)]
pub(super) struct Poly {
    terms: Vec<AnyElem>,
    /// The coefficient of every higher power, if any was computed.
    beyond: Option<AnyElem>,
}

fn plain(terms: Vec<AnyElem>) -> Poly {
    Poly { terms, beyond: None }
}

impl CountedPolys {
    fn base(&self) -> &AnyRing {
        self.0.coefficient_ring()
    }

    /// `a`, after all of `earlier`.
    fn after_all<'a>(&self, a: AnyElem, earlier: impl IntoIterator<Item = &'a AnyElem>) -> Result<AnyElem> {
        earlier.into_iter().try_fold(a, |a, zero| self.base().after(&a, zero))
    }

    /// These terms, whose absent coefficients come after all of `earlier`.
    fn with_beyond<'a>(&self, terms: Vec<AnyElem>, earlier: impl IntoIterator<Item = &'a AnyElem>) -> Result<Poly> {
        let mut earlier = earlier.into_iter().peekable();
        let beyond = earlier.peek().is_some().then(|| self.after_all(self.base().zero(), earlier)).transpose()?;
        Ok(Poly { terms, beyond })
    }

    /// The coefficients that are zero, with their exponents. The last stands for all higher ones.
    fn zeros<'a>(&'a self, a: &'a Poly) -> impl Iterator<Item = (usize, &'a AnyElem)> {
        a.terms.iter().chain(&a.beyond).enumerate().filter(|(_, c)| self.base().is_zero(c))
    }

    fn sum(&self, a: &Poly, b: &Poly, subtract: bool) -> Result<Poly> {
        let base = self.base();
        let term = |k: usize| match (a.terms.get(k), b.terms.get(k)) {
            (Some(x), Some(y)) => {
                if subtract {
                    base.sub(x, y)
                } else {
                    base.add(x, y)
                }
            }
            (Some(x), None) => self.after_all(x.clone(), &b.beyond),
            (None, _) => self.after_all(if subtract { base.neg(&b.terms[k])? } else { b.terms[k].clone() }, &a.beyond),
        };
        let length = a.terms.len().max(b.terms.len());
        let sum =
            self.from_coeffs((0..length).map(|k| limits::poll().and_then(|()| term(k))).collect::<Result<_>>()?)?;
        self.with_beyond(sum.terms, [&sum.beyond, &a.beyond, &b.beyond].into_iter().flatten())
    }

    /// The low terms of a product, whose zeros come after those of the factors.
    fn product(&self, mut terms: Vec<AnyElem>, a: &Poly, b: &Poly) -> Result<Poly> {
        let mut absent = Vec::new();
        for (factor, other) in [(a, b), (b, a)] {
            for (k, zero) in self.zeros(factor) {
                limits::poll()?;
                let end = if k == factor.terms.len() { usize::MAX } else { k + other.terms.len().max(1) };
                absent.extend((end > terms.len()).then_some(zero));
                // A coefficient with another product in its sum is as deep as that, which does not wait for a zero.
                for term in terms.iter_mut().take(end).skip(k).filter(|term| self.base().is_zero(term)) {
                    *term = self.base().after(term, zero)?;
                }
            }
        }
        self.with_beyond(terms, absent)
    }
}

/// Methods from polynomials, and then other arguments, to a polynomial.
macro_rules! lift {
    ($(fn $method:ident($($poly:ident),* $(; $($arg:ident: $type:ty),*)?);)*) => {
        $(fn $method(&self, $($poly: &Poly,)* $($($arg: $type),*)?) -> Result<Poly> {
            self.with_beyond(self.0.$method($(&$poly.terms,)* $($($arg),*)?)?, [$(&$poly.beyond),*].into_iter().flatten())
        })*
    };
}

/// The same to anything else.
macro_rules! ask {
    ($(fn $method:ident($($poly:ident),* $(; $($arg:ident: $type:ty),*)?) -> $result:ty;)*) => {
        $(fn $method(&self, $($poly: &Poly,)* $($($arg: $type),*)?) -> $result {
            self.0.$method($(&$poly.terms,)* $($($arg),*)?)
        })*
    };
}

impl Ring for CountedPolys {
    type Elem = Poly;

    delegate! { |ring| ring.0;
        fn category() -> Category;
        fn characteristic() -> Integer;
        fn known_characteristic() -> Option<Integer>;
        fn has_preferred_associates() -> bool;
        fn is_exact() -> bool;
        fn is_counted() -> bool;
    }

    ask! {
        fn is_zero(a) -> bool;
        fn may_be_zero(a) -> bool;
        fn is_one(a) -> bool;
        fn is_unit(a) -> Result<bool>;
        fn equal(a, b) -> Result<bool>;
        fn divides(d, a) -> Result<bool>;
        fn text(a) -> Result<Text>;
        fn hash(a; state: &mut dyn Hasher) -> ();
        fn listing_order(a, b) -> Ordering;
    }

    lift! {
        fn neg(a);
        fn div(a, b);
        fn pow(a; n: &Integer);
    }

    fn zero(&self) -> Poly {
        plain(Vec::new())
    }

    fn one(&self) -> Poly {
        plain(self.0.one())
    }

    fn integer(&self, n: &Integer) -> Result<Poly> {
        self.0.integer(n).map(plain)
    }

    fn add(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.sum(a, b, false)
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.sum(a, b, true)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Result<Poly> {
        self.product(self.0.mul(&a.terms, &b.terms)?, a, b)
    }

    fn try_div(&self, a: &Poly, b: &Poly) -> Result<Option<Poly>> {
        self.0.try_div(&a.terms, &b.terms)?.map(|terms| self.with_beyond(terms, &a.beyond)).transpose()
    }

    fn sqrt(&self, a: &Poly) -> Result<Option<Poly>> {
        self.0.sqrt(&a.terms)?.map(|terms| self.with_beyond(terms, &a.beyond)).transpose()
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Poly> {
        self.0.sample(rng, size).map(plain)
    }
}

impl Domain for CountedPolys {
    lift!(fn divexact(a, b););
}

impl GcdDomain for CountedPolys {
    lift! {
        fn gcd(a, b);
        fn normalizing_unit(a);
        fn normalize(a);
    }

    fn gcd_cofactors(&self, a: &Poly, b: &Poly) -> Result<[Poly; 3]> {
        Ok(self.0.gcd_cofactors(&a.terms, &b.terms)?.map(plain))
    }
}

impl Euclidean for CountedPolys {
    lift!(fn quo(a, b););

    /// The absent terms of a remainder come after the quotient, which cancelled them.
    fn div_rem(&self, a: &Poly, b: &Poly) -> Result<(Poly, Poly)> {
        let (quotient, remainder) = self.0.div_rem(&a.terms, &b.terms)?;
        let has_cancelled = remainder.len() + 1 < b.terms.len();
        let remainder =
            self.with_beyond(remainder, quotient.first().filter(|_| has_cancelled).into_iter().chain(&a.beyond))?;
        Ok((self.with_beyond(quotient, &a.beyond)?, remainder))
    }

    fn xgcd(&self, a: &Poly, b: &Poly) -> Result<[Poly; 3]> {
        Ok(self.0.xgcd(&a.terms, &b.terms)?.map(plain))
    }

    fn powmod(&self, a: &Poly, n: &Integer, m: &Poly) -> Result<Poly> {
        self.with_beyond(self.0.powmod(&a.terms, n, &m.terms)?, &a.beyond)
    }
}

impl Univariate for CountedPolys {
    type Base = AnyRing;
    type Reducer = Divisor<AnyElem>;

    delegate!(|ring| ring.0; fn coefficient_ring() -> &AnyRing;);

    ask! {
        fn length(a) -> usize;
        fn low_degree(a) -> Option<usize>;
        fn coeffs(a) -> Result<Vec<AnyElem>>;
        fn evaluate_many(a; points: &[AnyElem]) -> Result<Vec<AnyElem>>;
        fn content(a) -> Result<AnyElem>;
        fn resultant(a, b) -> Result<AnyElem>;
        fn discriminant(a) -> Result<AnyElem>;
        fn reducer(modulus) -> Result<Self::Reducer>;
    }

    lift! {
        fn shift_up(a; k: usize);
        fn reverse(a; length: usize);
        fn div_series(a, b; n: usize);
        fn deriv(a);
        fn integral(a);
        fn taylor_shift(a; c: &AnyElem);
        fn primitive_part(a);
        fn compose(a, b);
    }

    fn coeff(&self, a: &Poly, k: usize) -> Result<AnyElem> {
        Ok(a.terms.get(k).or(a.beyond.as_ref()).cloned().unwrap_or_else(|| self.base().zero()))
    }

    fn from_coeffs(&self, mut coeffs: Vec<AnyElem>) -> Result<Poly> {
        let dropped = coeffs.split_off(linear::significant(self.base(), &coeffs).len());
        self.with_beyond(coeffs, &dropped)
    }

    fn slice(&self, a: &Poly, start: usize, end: usize) -> Result<Poly> {
        let part = self.from_coeffs(linear::window(&a.terms, start, end).to_vec())?;
        self.with_beyond(part.terms, part.beyond.iter().chain(a.beyond.iter().filter(|_| end > a.terms.len())))
    }

    fn scale(&self, a: &Poly, c: &AnyElem) -> Result<Poly> {
        self.product(self.0.scale(&a.terms, c)?, a, &self.constant(c.clone())?)
    }

    fn mul_low(&self, a: &Poly, b: &Poly, n: usize) -> Result<Poly> {
        self.product(self.0.mul_low(&a.terms, &b.terms, n)?, a, b)
    }

    fn evaluate(&self, a: &Poly, point: &AnyElem) -> Result<AnyElem> {
        self.after_all(self.0.evaluate(&a.terms, point)?, self.zeros(a).map(|(_, zero)| zero))
    }

    fn pseudo_divrem(&self, a: &Poly, b: &Poly) -> Result<(Poly, Poly)> {
        self.0.pseudo_divrem(&a.terms, &b.terms).map(|(quotient, remainder)| (plain(quotient), plain(remainder)))
    }

    fn reduce(&self, a: Poly, modulus: &Self::Reducer) -> Result<Poly> {
        Ok(Poly { terms: self.0.reduce(a.terms, modulus)?, ..a })
    }

    fn partial_euclid(&self, a: &Poly, b: &Poly, bound: usize) -> Result<[EuclidRow<Poly>; 2]> {
        Ok(self.0.partial_euclid(&a.terms, &b.terms, bound)?.map(|row| row.map(plain)))
    }
}

impl Tower for CountedPolys {
    ask!(fn parts(a) -> Result<Parts>;);

    fn assemble(&self, parts: Parts) -> Result<Poly> {
        let Parts::Dense(coeffs) = parts else { return Err(parts.misfit()) };
        self.from_coeffs(coeffs)
    }

    fn after(&self, a: &Poly, earlier: &Poly) -> Result<Poly> {
        let earlier = || earlier.terms.iter().chain(&earlier.beyond);
        let terms = limits::try_map(&a.terms, |term| self.after_all(term.clone(), earlier()))?;
        self.with_beyond(terms, earlier().chain(&a.beyond))
    }
}
