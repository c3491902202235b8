//! The ring traits. A ring is a value, and its elements are plain data: `ring.mul(&a, &b)`.
//!
//! The traits mirror the language's categories. Some types decide their category at run time
//! (`Z/m` is a field only for prime m), so a trait gives the methods and [`Ring::category`] says
//! whether they have answers.

mod integers;
pub mod notation;
mod repeat;

use std::cmp::Ordering;
use std::fmt::{self, Debug};
use std::hash::Hasher;

use super::integer::Integer;
use super::random::Rng;
use super::{Error, Result, limits};
use notation::Text;
pub(crate) use repeat::{binary_power, fold_balanced, sorted_by, square_and_multiply, window_power};
pub use repeat::{product, sum};

/// What a ring can do. Each category includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Category {
    /// A commutative ring with 1.
    Ring,
    /// No zero divisors.
    Domain,
    /// Greatest common divisors.
    GcdDomain,
    /// Division with remainder.
    Euclidean,
    /// Every non-zero element has an inverse.
    Field,
    /// A field of prime-power order.
    FiniteField,
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self, f)
    }
}

/// A commutative ring with 1.
pub trait Ring: Clone + Debug + Send + Sync + 'static {
    /// An element. It means something only together with its ring.
    type Elem: Clone + Debug + Send + Sync + 'static;

    /// The strongest category of this ring.
    fn category(&self) -> Category;
    /// The least n > 0 with n·1 = 0, or 0. It means nothing if [`Ring::known_characteristic`] is `None`.
    fn characteristic(&self) -> Integer;
    /// The additive identity.
    fn zero(&self) -> Self::Elem;
    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;
    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Result<Self::Elem>;
    /// Whether `a` is exactly zero, so that a term with this coefficient may be dropped. `O(5^3)` is not.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// The language's `==`: by value, and up to the smaller precision.
    fn equal(&self, a: &Self::Elem, b: &Self::Elem) -> Result<bool>;
    /// −a.
    fn neg(&self, a: &Self::Elem) -> Result<Self::Elem>;
    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    /// a·b. Passing one reference twice lets a ring square.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    /// The one c with b·c = a; `None` if there is none or more than one, as when b is 0.
    fn try_div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Option<Self::Elem>>;
    /// The printed form.
    fn text(&self, a: &Self::Elem) -> Result<Text>;
    /// A pseudo-random element for tests; `size` bounds its bits, degree or terms, roughly.
    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Self::Elem>;

    /// The characteristic, if the ring knows it. Without it, a method that needs it is passed over.
    fn known_characteristic(&self) -> Option<Integer> {
        Some(self.characteristic())
    }

    /// Whether [`GcdDomain::normalize`] gives all associates one value. If not, equal fractions may differ in their parts.
    fn has_preferred_associates(&self) -> bool {
        true
    }

    /// Whether no element carries a precision. Towers over series or p-adics are inexact.
    fn is_exact(&self) -> bool {
        true
    }

    /// Whether operations are counted here or lower in the tower. Library code then keeps to ring
    /// operations, and takes no short cut through another ring.
    fn is_counted(&self) -> bool {
        false
    }

    /// Whether `a` cannot be told from zero. It differs from [`Ring::is_zero`] only in an inexact ring.
    fn may_be_zero(&self, a: &Self::Elem) -> bool {
        self.is_zero(a)
    }

    /// Whether `a` is exactly 1, so that a product with it may be skipped.
    fn is_one(&self, a: &Self::Elem) -> bool {
        self.is_exact() && self.equal(a, &self.one()).unwrap_or(false)
    }

    /// The image of a machine integer.
    fn small(&self, n: i64) -> Result<Self::Elem> {
        self.integer(&Integer::from(n))
    }

    /// a ← a + b.
    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) -> Result<()> {
        *a = self.add(a, b)?;
        Ok(())
    }

    /// a ← a − b.
    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) -> Result<()> {
        *a = self.sub(a, b)?;
        Ok(())
    }

    /// out ← a + b, or a − b, in the memory of `out` where a ring can use it. A failure leaves `out` as it was.
    fn set_sum(&self, out: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem, subtract: bool) -> Result<()> {
        *out = if subtract { self.sub(a, b) } else { self.add(a, b) }?;
        Ok(())
    }

    /// a ← a·b.
    fn mul_assign(&self, a: &mut Self::Elem, b: &Self::Elem) -> Result<()> {
        *a = self.mul(a, b)?;
        Ok(())
    }

    /// sum ← sum + a·b.
    fn addmul(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) -> Result<()> {
        self.add_assign(sum, &self.mul(a, b)?)
    }

    /// sum ← sum − a·b.
    fn submul(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) -> Result<()> {
        self.sub_assign(sum, &self.mul(a, b)?)
    }

    /// The sum of `a[i]·b[i]` over the shorter length.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Result<Self::Elem> {
        let mut pairs = a.iter().zip(b);
        let Some((first, second)) = pairs.next() else { return Ok(self.zero()) };
        let mut sum = self.mul(first, second)?;
        for (left, right) in pairs {
            limits::poll()?;
            self.addmul(&mut sum, left, right)?;
        }
        Ok(sum)
    }

    /// The quotient of [`Ring::try_div`], or an error that says why there is none.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        if let Some(quotient) = self.try_div(a, b)? {
            return Ok(quotient);
        }
        if self.is_zero(b) {
            return Err(Error::division_by_zero());
        }
        let (a, b) = (notation::brief(self, a), notation::brief(self, b));
        let unique = if self.category() == Category::Ring { " in exactly one way" } else { "" };
        Err(Error::not_invertible(format!("{b} does not divide {a}{unique}")))
    }

    /// 1/a.
    fn inv(&self, a: &Self::Elem) -> Result<Self::Elem> {
        match self.try_div(&self.one(), a)? {
            Some(inverse) => Ok(inverse),
            None if self.is_zero(a) => Err(Error::division_by_zero()),
            None => {
                Err(Error::not_invertible(format!("{} is not a unit, so it has no inverse", notation::brief(self, a))))
            }
        }
    }

    /// Whether `a` has an inverse.
    fn is_unit(&self, a: &Self::Elem) -> Result<bool> {
        if self.category() >= Category::Field {
            return Ok(!self.may_be_zero(a));
        }
        Ok(self.try_div(&self.one(), a)?.is_some())
    }

    /// Whether `d·c = a` for some c, unique or not.
    fn divides(&self, d: &Self::Elem, a: &Self::Elem) -> Result<bool> {
        Ok(self.is_zero(a) || self.try_div(a, d)?.is_some())
    }

    /// a^n; n < 0 needs a unit. A ring whose elements grow overrides this to check the size first.
    fn pow(&self, a: &Self::Elem, n: &Integer) -> Result<Self::Elem> {
        binary_power(self, a, n)
    }

    /// The preferred square root, if `a` is a square.
    fn sqrt(&self, _a: &Self::Elem) -> Result<Option<Self::Elem>> {
        Err(Error::unsupported("square roots are not available in this ring"))
    }

    /// Whether `a` is a square.
    fn is_square(&self, a: &Self::Elem) -> Result<bool> {
        Ok(self.sqrt(a)?.is_some())
    }

    /// Feeds `a` to a hasher, so that equal elements hash alike. The default feeds nothing.
    fn hash(&self, _a: &Self::Elem, _state: &mut dyn Hasher) {}

    /// The fixed total order in which roots and factors are listed. The default goes by printed form.
    fn listing_order(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        let key = |value| self.text(value).map(|text| (text.string.len(), text.string)).unwrap_or_default();
        key(a).cmp(&key(b))
    }
}

/// A ring without zero divisors.
pub trait Domain: Ring {
    /// a/b where b is known to divide a. It may skip the check that [`Ring::div`] makes.
    fn divexact(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        self.div(a, b)
    }
}

/// A domain with greatest common divisors.
pub trait GcdDomain: Domain {
    /// The normalized greatest common divisor; gcd(0, 0) is 0.
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;
    /// The unit u for which u·a is normalized; 1 for a = 0.
    fn normalizing_unit(&self, a: &Self::Elem) -> Result<Self::Elem>;

    /// The preferred associate of `a`.
    fn normalize(&self, a: &Self::Elem) -> Result<Self::Elem> {
        self.mul(&self.normalizing_unit(a)?, a)
    }

    /// (g, a/g, b/g) for g = gcd(a, b); all zero if g is.
    fn gcd_cofactors(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        let g = self.gcd(a, b)?;
        if self.is_zero(&g) || self.is_one(&g) {
            return Ok([g, a.clone(), b.clone()]);
        }
        let (left, right) = (self.divexact(a, &g)?, self.divexact(b, &g)?);
        Ok([g, left, right])
    }

    /// The normalized least common multiple.
    fn lcm(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        let [_, cofactor, _] = self.gcd_cofactors(a, b)?;
        self.normalize(&self.mul(&cofactor, b)?)
    }
}

/// A domain with division with remainder.
pub trait Euclidean: GcdDomain {
    /// (q, r) with a = q·b + r and r smaller than b.
    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<(Self::Elem, Self::Elem)>;

    /// The quotient of [`Euclidean::div_rem`].
    fn quo(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        Ok(self.div_rem(a, b)?.0)
    }

    /// The remainder of [`Euclidean::div_rem`].
    fn rem(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem> {
        Ok(self.div_rem(a, b)?.1)
    }

    /// (g, u, v) with g = gcd(a, b) = u·a + v·b and the smallest cofactors.
    fn xgcd(&self, a: &Self::Elem, b: &Self::Elem) -> Result<[Self::Elem; 3]> {
        xgcd_classical(self, a, b)
    }

    /// The remainder of a^n by m; n < 0 needs a coprime to m.
    fn powmod(&self, a: &Self::Elem, n: &Integer, m: &Self::Elem) -> Result<Self::Elem> {
        let mut base = self.rem(a, m)?;
        if n.is_negative() {
            let [g, inverse, _] = self.xgcd(&base, m)?;
            if !self.is_unit(&g)? {
                let [a, m, g] = [a, m, &g].map(|value| notation::brief(self, value));
                return Err(Error::not_invertible(format!("{a} has no inverse modulo {m}: they share the factor {g}")));
            }
            base = self.rem(&inverse, m)?;
        }
        square_and_multiply(&base, &n.abs(), || self.rem(&self.one(), m), |x, y| self.rem(&self.mul(x, y)?, m))
    }
}

/// A ring in which every non-zero element has an inverse.
pub trait Field: Euclidean {}

/// A field of order p^k.
pub trait FiniteField: Field {
    /// k, the dimension over the prime field.
    fn extension_degree(&self) -> usize;
    /// Each element once, for 0 ≤ index < p^k. In the library's fields, its coordinates are the base-p digits of `index`.
    fn element_at(&self, index: &Integer) -> Result<Self::Elem>;

    /// Whether [`FiniteField::element_at`] goes by digits, and so is linear over the prime field.
    fn indexes_by_digits(&self) -> bool {
        false
    }

    /// p^k.
    fn order(&self) -> Result<Integer> {
        self.characteristic().pow(self.extension_degree() as u64)
    }

    /// A uniformly random element.
    fn random(&self, rng: &mut Rng) -> Result<Self::Elem> {
        self.element_at(&rng.integer_below(&self.order()?)?)
    }
}

/// A ring with an order that respects sums and products.
pub trait Ordered: Ring {
    /// How `a` compares with `b`.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Ordering>;
}

/// Whether the characteristic is known to be 0.
pub(crate) fn has_characteristic_zero(ring: &impl Ring) -> bool {
    ring.known_characteristic().is_some_and(|p| p.is_zero())
}

/// The characteristic, or an error that says that `purpose` needs it.
pub(crate) fn characteristic_for(ring: &impl Ring, purpose: &str) -> Result<Integer> {
    let missing = || Error::unsupported(format!("{purpose} needs the characteristic, which this ring does not give"));
    ring.known_characteristic().ok_or_else(missing)
}

/// Euclid's algorithm with both cosequences.
pub(crate) fn xgcd_classical<R: Euclidean>(ring: &R, a: &R::Elem, b: &R::Elem) -> Result<[R::Elem; 3]> {
    if ring.is_zero(a) && ring.is_zero(b) {
        return Ok([ring.zero(), ring.zero(), ring.zero()]);
    }
    let mut row = [a.clone(), ring.one(), ring.zero()];
    let mut next = [b.clone(), ring.zero(), ring.one()];
    while !ring.may_be_zero(&next[0]) {
        limits::poll()?;
        let (quotient, remainder) = ring.div_rem(&row[0], &next[0])?;
        row[0] = remainder;
        ring.submul(&mut row[1], &quotient, &next[1])?;
        ring.submul(&mut row[2], &quotient, &next[2])?;
        std::mem::swap(&mut row, &mut next);
    }
    let unit = ring.normalizing_unit(&row[0])?;
    Ok([ring.mul(&row[0], &unit)?, ring.mul(&row[1], &unit)?, ring.mul(&row[2], &unit)?])
}

/// Implements `Domain`, `GcdDomain`, `Euclidean` and `Field` for a field: `field_traits!([R: Bound] Type<R>)`.
macro_rules! field_traits {
    ([$($generics:tt)*] $ring:ty) => {
        impl<$($generics)*> $crate::algebra::ring::Domain for $ring {}

        impl<$($generics)*> $crate::algebra::ring::GcdDomain for $ring {
            fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> $crate::algebra::Result<Self::Elem> {
                use $crate::algebra::ring::Ring;
                Ok(if self.may_be_zero(a) && self.may_be_zero(b) { self.zero() } else { self.one() })
            }

            fn normalizing_unit(&self, a: &Self::Elem) -> $crate::algebra::Result<Self::Elem> {
                use $crate::algebra::ring::Ring;
                if self.may_be_zero(a) { Ok(self.one()) } else { self.inv(a) }
            }

            fn normalize(&self, a: &Self::Elem) -> $crate::algebra::Result<Self::Elem> {
                use $crate::algebra::ring::Ring;
                Ok(if self.may_be_zero(a) { a.clone() } else { self.one() })
            }
        }

        impl<$($generics)*> $crate::algebra::ring::Euclidean for $ring {
            fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> $crate::algebra::Result<(Self::Elem, Self::Elem)> {
                use $crate::algebra::ring::Ring;
                Ok((self.div(a, b)?, self.zero()))
            }
        }

        impl<$($generics)*> $crate::algebra::ring::Field for $ring {}
    };
}
pub(crate) use field_traits;
