//! Object-safe twins of the ring traits, over [`AnyElem`]. Each concrete ring gets them for free.

use std::any::Any;
use std::cmp::Ordering;
use std::hash::Hasher;
use std::ops::Range;

use super::elem::{foreign, is};
use super::shared::Storable;
use super::{AnyElem, AnyRing, Determinant, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::{Domain, Euclidean, FiniteField, GcdDomain, Ordered, Result, Ring};

/// Declares a trait and its one blanket implementation together.
macro_rules! erase {
    ($name:ident $(: $parent:ident)? for $bound:ident, $ring:ident {
        $(fn $method:ident($($arg:ident: $ty:ty),*) -> $result:ty = $body:expr;)*
    }) => {
        pub(super) trait $name: Send + Sync $(+ $parent)? {
            $(fn $method(&self, $($arg: $ty),*) -> $result;)*
        }

        impl<R: $bound + Tower> $name for R {
            $(fn $method(&self, $($arg: $ty),*) -> $result {
                let $ring = self;
                $body
            })*
        }
    };
}

/// Keeps the box that `out` has, if it serves.
#[inline(always)]
fn store<T: Storable>(out: &mut AnyElem, value: T) {
    match out.spare() {
        Some(place) => *place = value,
        None => *out = AnyElem::new(value),
    }
}

/// The concrete element, if it can belong to this ring.
#[inline(always)]
pub(crate) fn own<'a, R: Tower>(ring: &R, a: &'a AnyElem) -> Result<&'a R::Elem> {
    a.get().and_then(|a| if ring.admits(a) { Ok(a) } else { Err(foreign()) })
}

#[inline(always)]
fn own_mut<'a, R: Tower>(ring: &R, a: &'a mut AnyElem) -> Result<&'a mut R::Elem> {
    summand(ring, a)?;
    a.get_mut()
}

/// An operand of a sum. Words wrap around there, so only a build that checks for overflow needs the pass over it.
#[inline(always)]
fn summand<'a, R: Tower>(ring: &R, a: &'a AnyElem) -> Result<&'a R::Elem> {
    if is::<R::Elem, Vec<u64>>() && !cfg!(debug_assertions) { a.get() } else { own(ring, a) }
}

fn own_all<R: Tower>(ring: &R, elements: &[AnyElem]) -> Result<Vec<R::Elem>> {
    elements.iter().map(|a| own(ring, a).cloned()).collect()
}

erase! { ErasedRing: Any for Tower, r {
    fn characteristic() -> Integer = Ring::characteristic(r);
    fn known_characteristic() -> Option<Integer> = Ring::known_characteristic(r);
    fn zero() -> AnyElem = AnyElem::new(Ring::zero(r));
    fn one() -> AnyElem = AnyElem::new(Ring::one(r));
    fn integer(n: &Integer) -> Result<AnyElem> = Ring::integer(r, n).map(AnyElem::new);
    fn is_zero(a: &AnyElem) -> bool = a.get().is_ok_and(|a| Ring::is_zero(r, a));
    fn may_be_zero(a: &AnyElem) -> bool = a.get().is_ok_and(|a| Ring::may_be_zero(r, a));
    fn is_one(a: &AnyElem) -> bool = a.get().is_ok_and(|a| Ring::is_one(r, a));
    fn equal(a: &AnyElem, b: &AnyElem) -> Result<bool> = Ring::equal(r, summand(r, a)?, summand(r, b)?);
    fn neg(a: &AnyElem) -> Result<AnyElem> = Ring::neg(r, own(r, a)?).map(AnyElem::new);
    fn add(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Ring::add(r, summand(r, a)?, summand(r, b)?).map(AnyElem::new);
    fn sub(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Ring::sub(r, summand(r, a)?, summand(r, b)?).map(AnyElem::new);
    fn mul(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Ring::mul(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn set_sum(out: &mut AnyElem, a: &AnyElem, b: &AnyElem, subtract: bool) -> Result<()> = match out.spare() {
        Some(place) => Ring::set_sum(r, place, summand(r, a)?, summand(r, b)?, subtract),
        None => if subtract { ErasedRing::sub(r, a, b) } else { ErasedRing::add(r, a, b) }.map(|sum| *out = sum),
    };
    fn set_product(out: &mut AnyElem, a: &AnyElem, b: &AnyElem) -> Result<()> =
        Ring::mul(r, own(r, a)?, own(r, b)?).map(|product| store(out, product));
    fn add_assign(a: &mut AnyElem, b: &AnyElem) -> Result<()> = Ring::add_assign(r, own_mut(r, a)?, summand(r, b)?);
    fn sub_assign(a: &mut AnyElem, b: &AnyElem) -> Result<()> = Ring::sub_assign(r, own_mut(r, a)?, summand(r, b)?);
    fn mul_assign(a: &mut AnyElem, b: &AnyElem) -> Result<()> = Ring::mul_assign(r, own_mut(r, a)?, own(r, b)?);
    fn addmul(sum: &mut AnyElem, a: &AnyElem, b: &AnyElem) -> Result<()> =
        Ring::addmul(r, own_mut(r, sum)?, own(r, a)?, own(r, b)?);
    fn submul(sum: &mut AnyElem, a: &AnyElem, b: &AnyElem) -> Result<()> =
        Ring::submul(r, own_mut(r, sum)?, own(r, a)?, own(r, b)?);
    fn inline_dot(a: &[AnyElem], b: &[AnyElem]) -> Result<AnyElem> =
        Ring::dot(r, &own_all(r, a)?, &own_all(r, b)?).map(AnyElem::new);
    fn try_div(a: &AnyElem, b: &AnyElem) -> Result<Option<AnyElem>> =
        Ok(Ring::try_div(r, own(r, a)?, own(r, b)?)?.map(AnyElem::new));
    fn div(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Ring::div(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn inv(a: &AnyElem) -> Result<AnyElem> = Ring::inv(r, own(r, a)?).map(AnyElem::new);
    fn is_unit(a: &AnyElem) -> Result<bool> = Ring::is_unit(r, own(r, a)?);
    fn divides(d: &AnyElem, a: &AnyElem) -> Result<bool> = Ring::divides(r, own(r, d)?, own(r, a)?);
    fn pow(a: &AnyElem, n: &Integer) -> Result<AnyElem> = Ring::pow(r, own(r, a)?, n).map(AnyElem::new);
    fn sqrt(a: &AnyElem) -> Result<Option<AnyElem>> = Ok(Ring::sqrt(r, own(r, a)?)?.map(AnyElem::new));
    fn is_square(a: &AnyElem) -> Result<bool> = Ring::is_square(r, own(r, a)?);
    fn text(a: &AnyElem) -> Result<Text> = Ring::text(r, own(r, a)?);
    fn sample(rng: &mut Rng, size: u32) -> Result<AnyElem> = Ring::sample(r, rng, size).map(AnyElem::new);
    fn hash(a: &AnyElem, state: &mut dyn Hasher) -> () = a.get().map_or((), |a| Ring::hash(r, a, state));
    fn listing_order(a: &AnyElem, b: &AnyElem) -> Result<Ordering> = Ok(Ring::listing_order(r, own(r, a)?, own(r, b)?));
    fn parts(a: &AnyElem) -> Result<Parts> = Tower::parts(r, own(r, a)?);
    fn assemble(parts: Parts) -> Result<AnyElem> = Tower::assemble(r, parts).map(AnyElem::new);
    fn admits(a: &AnyElem) -> bool = own(r, a).is_ok();
    fn is_finite() -> bool = Tower::is_finite(r);
    fn after(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Tower::after(r, a.get()?, b.get()?).map(AnyElem::new);
    fn pivot_valuation(a: &AnyElem) -> i64 = a.get().map_or(0, |a| Tower::pivot_valuation(r, a));
    fn is_rough(a: &AnyElem) -> bool = a.get().is_ok_and(|a| Tower::is_rough(r, a));
    fn elimination_field() -> Option<AnyRing> = Tower::elimination_field(r);
    fn packed_product(a: &[AnyElem], b: &[AnyElem], range: Range<usize>) -> Result<Option<Vec<AnyElem>>> =
        Tower::packed_product(r, a, b, range);
    fn own_determinant(n: usize, entries: &[AnyElem], below: Determinant) -> Result<Option<AnyElem>> =
        Tower::own_determinant(r, n, entries, below);
}}

erase! { ErasedGcd for GcdDomain, r {
    fn divexact(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> =
        Domain::divexact(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn gcd(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = GcdDomain::gcd(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn lcm(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = GcdDomain::lcm(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn normalizing_unit(a: &AnyElem) -> Result<AnyElem> = GcdDomain::normalizing_unit(r, own(r, a)?).map(AnyElem::new);
    fn normalize(a: &AnyElem) -> Result<AnyElem> = GcdDomain::normalize(r, own(r, a)?).map(AnyElem::new);
    fn gcd_cofactors(a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 3]> =
        Ok(GcdDomain::gcd_cofactors(r, own(r, a)?, own(r, b)?)?.map(AnyElem::new));
}}

erase! { ErasedEuclidean for Euclidean, r {
    fn div_rem(a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 2]> =
        Ok(<[_; 2]>::from(Euclidean::div_rem(r, own(r, a)?, own(r, b)?)?).map(AnyElem::new));
    fn quo(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Euclidean::quo(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn rem(a: &AnyElem, b: &AnyElem) -> Result<AnyElem> = Euclidean::rem(r, own(r, a)?, own(r, b)?).map(AnyElem::new);
    fn xgcd(a: &AnyElem, b: &AnyElem) -> Result<[AnyElem; 3]> =
        Ok(Euclidean::xgcd(r, own(r, a)?, own(r, b)?)?.map(AnyElem::new));
    fn powmod(a: &AnyElem, n: &Integer, m: &AnyElem) -> Result<AnyElem> =
        Euclidean::powmod(r, own(r, a)?, n, own(r, m)?).map(AnyElem::new);
}}

erase! { ErasedFinite for FiniteField, r {
    fn extension_degree() -> usize = FiniteField::extension_degree(r);
    fn indexes_by_digits() -> bool = FiniteField::indexes_by_digits(r);
    fn element_at(index: &Integer) -> Result<AnyElem> = FiniteField::element_at(r, index).map(AnyElem::new);
}}

erase! { ErasedOrdered for Ordered, r {
    fn compare(a: &AnyElem, b: &AnyElem) -> Result<Ordering> = Ordered::compare(r, own(r, a)?, own(r, b)?);
}}
