//! Rings that count their operations.

mod meter;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::hash::Hasher;

pub use meter::cost;
use meter::{Depths, Operation};

use super::dynamic::{AnyElem, AnyRing, Parts, Shape, Tower};
use super::integer::Integer;
use super::notation::Text;
use super::random::Rng;
use super::{Category, Domain, Euclidean, Field, FiniteField, GcdDomain, Ordered, Result, Ring};

impl AnyRing {
    /// `Counted(of)`: the same ring, with every operation reported to [`cost`].
    pub fn counted(of: &AnyRing) -> AnyRing {
        let builder = AnyRing::build(Shape::Counted { of: of.clone() }, Counted { of: of.clone() }).finite_field();
        if of.is_ordered() { builder.ordered().finish() } else { builder.finish() }
    }
}

#[derive(Clone, Debug)]
struct Counted {
    of: AnyRing,
}

/// An element, with the length of the longest chain of operations that led to it.
#[derive(Clone, Debug)]
struct Tracked {
    value: AnyElem,
    depths: Depths,
}

impl Tracked {
    fn input(value: AnyElem) -> Self {
        Self { value, depths: Depths::default() }
    }

    /// A value that is had from this one for free.
    fn derive(&self, value: AnyElem) -> Self {
        Self { value, depths: self.depths.clone() }
    }
}

impl Counted {
    fn record(&self, operation: Operation, a: &Tracked, b: &Tracked) -> Depths {
        meter::record(&self.of, operation, 1, &a.depths, &b.depths)
    }

    fn result(&self, operation: Operation, a: &Tracked, b: &Tracked, value: AnyElem) -> Tracked {
        Tracked { value, depths: self.record(operation, a, b) }
    }
}

/// Methods of two operands that count as one operation.
macro_rules! counted {
    ($($method:ident is $operation:ident),*) => {
        $(fn $method(&self, a: &Tracked, b: &Tracked) -> Result<Tracked> {
            Ok(self.result(Operation::$operation, a, b, self.of.$method(&a.value, &b.value)?))
        })*
    };
}

impl Ring for Counted {
    type Elem = Tracked;

    counted!(add is Add, sub is Add, mul is Mul, div is Div);

    fn category(&self) -> Category {
        self.of.category()
    }

    fn characteristic(&self) -> Integer {
        self.of.characteristic()
    }

    fn is_exact(&self) -> bool {
        self.of.is_exact()
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.of.known_characteristic()
    }

    fn has_preferred_associates(&self) -> bool {
        self.of.has_preferred_associates()
    }

    fn is_counted(&self) -> bool {
        true
    }

    fn zero(&self) -> Tracked {
        Tracked::input(self.of.zero())
    }

    fn one(&self) -> Tracked {
        Tracked::input(self.of.one())
    }

    fn integer(&self, n: &Integer) -> Result<Tracked> {
        self.of.integer(n).map(Tracked::input)
    }

    fn is_zero(&self, a: &Tracked) -> bool {
        self.of.is_zero(&a.value)
    }

    fn may_be_zero(&self, a: &Tracked) -> bool {
        self.of.may_be_zero(&a.value)
    }

    fn is_one(&self, a: &Tracked) -> bool {
        self.of.is_one(&a.value)
    }

    fn is_unit(&self, a: &Tracked) -> Result<bool> {
        self.of.is_unit(&a.value)
    }

    fn equal(&self, a: &Tracked, b: &Tracked) -> Result<bool> {
        self.of.equal(&a.value, &b.value)
    }

    fn neg(&self, a: &Tracked) -> Result<Tracked> {
        Ok(a.derive(self.of.neg(&a.value)?))
    }

    fn try_div(&self, a: &Tracked, b: &Tracked) -> Result<Option<Tracked>> {
        let quotient = self.of.try_div(&a.value, &b.value)?;
        let depths = self.record(Operation::Div, a, b);
        Ok(quotient.map(|value| Tracked { value, depths }))
    }

    fn divides(&self, d: &Tracked, a: &Tracked) -> Result<bool> {
        self.record(Operation::Div, a, d);
        self.of.divides(&d.value, &a.value)
    }

    fn inv(&self, a: &Tracked) -> Result<Tracked> {
        Ok(self.result(Operation::Div, a, a, self.of.inv(&a.value)?))
    }

    /// Counts the chain of products of the binary method.
    fn pow(&self, a: &Tracked, n: &Integer) -> Result<Tracked> {
        let value = self.of.pow(&a.value, n)?;
        let start = if n.is_negative() { self.record(Operation::Div, a, a) } else { a.depths.clone() };
        let ones: u64 = n.limbs().iter().copied().map(|limb| u64::from(limb.count_ones())).sum();
        let products = (n.bits() + ones).saturating_sub(2);
        Ok(Tracked { value, depths: meter::record(&self.of, Operation::Mul, products, &start, &start) })
    }

    fn sqrt(&self, a: &Tracked) -> Result<Option<Tracked>> {
        Ok(self.of.sqrt(&a.value)?.map(|root| a.derive(root)))
    }

    fn is_square(&self, a: &Tracked) -> Result<bool> {
        self.of.is_square(&a.value)
    }

    fn text(&self, a: &Tracked) -> Result<Text> {
        self.of.text(&a.value)
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Tracked> {
        self.of.sample(rng, size).map(Tracked::input)
    }

    fn hash(&self, a: &Tracked, state: &mut dyn Hasher) {
        Ring::hash(&self.of, &a.value, state);
    }

    fn listing_order(&self, a: &Tracked, b: &Tracked) -> Ordering {
        self.of.listing_order(&a.value, &b.value)
    }
}

impl Domain for Counted {
    counted!(divexact is Div);
}

impl GcdDomain for Counted {
    counted!(gcd is Gcd);

    fn normalizing_unit(&self, a: &Tracked) -> Result<Tracked> {
        let unit = self.of.normalizing_unit(&a.value)?;
        let is_inverse = self.category() >= Category::Field && !self.of.is_one(&unit);
        Ok(if is_inverse { self.result(Operation::Div, a, a, unit) } else { a.derive(unit) })
    }

    fn normalize(&self, a: &Tracked) -> Result<Tracked> {
        Ok(a.derive(self.of.normalize(&a.value)?))
    }
}

impl Euclidean for Counted {
    counted!(quo is Div, rem is Div);

    fn div_rem(&self, a: &Tracked, b: &Tracked) -> Result<(Tracked, Tracked)> {
        let (quotient, remainder) = self.of.div_rem(&a.value, &b.value)?;
        let quotient = self.result(Operation::Div, a, b, quotient);
        let remainder = quotient.derive(remainder);
        Ok((quotient, remainder))
    }

    fn xgcd(&self, a: &Tracked, b: &Tracked) -> Result<[Tracked; 3]> {
        let values = self.of.xgcd(&a.value, &b.value)?;
        let depths = self.record(Operation::Gcd, a, b);
        Ok(values.map(|value| Tracked { value, depths: depths.clone() }))
    }
}

impl Field for Counted {}

impl FiniteField for Counted {
    fn extension_degree(&self) -> usize {
        self.of.extension_degree()
    }

    fn indexes_by_digits(&self) -> bool {
        self.of.indexes_by_digits()
    }

    fn element_at(&self, index: &Integer) -> Result<Tracked> {
        self.of.element_at(index).map(Tracked::input)
    }
}

impl Ordered for Counted {
    fn compare(&self, a: &Tracked, b: &Tracked) -> Result<Ordering> {
        self.of.compare(&a.value, &b.value)
    }
}

impl Tower for Counted {
    fn is_finite(&self) -> bool {
        self.of.is_finite()
    }

    fn after(&self, a: &Tracked, earlier: &Tracked) -> Result<Tracked> {
        let depths = meter::record(&self.of, Operation::Add, 0, &a.depths, &earlier.depths);
        Ok(Tracked { value: self.of.after(&a.value, &earlier.value)?, depths })
    }

    fn pivot_valuation(&self, a: &Tracked) -> i64 {
        self.of.pivot_valuation(&a.value)
    }

    fn parts(&self, a: &Tracked) -> Result<Parts> {
        Ok(Parts::Counted(a.value.clone()))
    }

    fn assemble(&self, parts: Parts) -> Result<Tracked> {
        match parts {
            Parts::Counted(value) => Ok(Tracked::input(value)),
            other => Err(other.misfit()),
        }
    }
}
