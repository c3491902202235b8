//! The ring traits for a foreign ring: its own methods, with what the library relies on added.

use std::cmp::Ordering;
use std::fmt;
use std::hash::Hasher;
use std::sync::Arc;

use crate::algebra::dynamic::{AnyElem, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::Text;
use crate::algebra::number_theory::field_sqrt::least_root;
use crate::algebra::random::Rng;
use crate::algebra::{
    Category, Domain, Error, ErrorKind, Euclidean, Field, FiniteField, GcdDomain, Ordered, Result, Ring, limits,
};

/// Keeps an element out of line. An inline word or integer would be taken for one of the library's, and compared by bits.
#[derive(Clone, Debug)]
pub(super) struct Boxed<T>(pub T);

type Elem<R> = Boxed<<R as Ring>::Elem>;
type Embedding<R> = Arc<dyn Fn(&R, AnyElem) -> Result<<R as Ring>::Elem> + Send + Sync>;
type SquareRoot<R> = fn(&Adapter<R>, &Elem<R>) -> Result<Option<Elem<R>>>;

#[derive(Clone)]
pub(super) struct Adapter<R: Ring> {
    pub ring: R,
    pub embed: Option<Embedding<R>>,
    /// Asked once, since a foreign method may be slow.
    characteristic: Option<Integer>,
    derived_sqrt: Option<SquareRoot<R>>,
}

impl<R: Ring> fmt::Debug for Adapter<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ring.fmt(f)
    }
}

impl<R: Ring> Adapter<R> {
    pub fn new(ring: R) -> Self {
        Self { characteristic: ring.known_characteristic(), ring, embed: None, derived_sqrt: None }
    }

    pub fn derive_square_roots(&mut self)
    where
        R: FiniteField,
    {
        self.derived_sqrt = (self.category() == Category::FiniteField).then_some(least_root);
    }

    /// a/b for b = ±1, which a ring without division can do too.
    fn divide_by_sign(&self, a: &Elem<R>, b: &Elem<R>) -> Result<Option<Elem<R>>> {
        if self.is_one(b) {
            return Ok(Some(a.clone()));
        }
        self.is_one(&self.neg(b)?).then(|| self.neg(a)).transpose()
    }
}

/// Methods from elements to an element. Each polls, so any loop of ring operations can be stopped, whatever they return.
macro_rules! operations {
    ($($method:ident($($arg:ident),*)),*) => {
        $(fn $method(&self, $($arg: &Elem<R>),*) -> Result<Elem<R>> {
            limits::poll()?;
            self.ring.$method($(&$arg.0),*).map(Boxed)
        })*
    };
}

/// Methods from elements to anything else.
macro_rules! queries {
    ($($method:ident($($arg:ident),*) -> $result:ty),*) => {
        $(fn $method(&self, $($arg: &Elem<R>),*) -> $result {
            self.ring.$method($(&$arg.0),*)
        })*
    };
}

fn is_unsupported<T>(result: &Result<T>) -> bool {
    result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Unsupported)
}

impl<R: Ring> Ring for Adapter<R> {
    type Elem = Elem<R>;

    operations!(neg(a), add(a, b), sub(a, b), mul(a, b));
    queries! {
        category() -> Category, is_exact() -> bool, is_counted() -> bool, is_zero(a) -> bool, may_be_zero(a) -> bool,
        is_one(a) -> bool, equal(a, b) -> Result<bool>, text(a) -> Result<Text>, listing_order(a, b) -> Ordering
    }

    fn characteristic(&self) -> Integer {
        self.characteristic.clone().unwrap_or(Integer::ZERO)
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.characteristic.clone()
    }

    fn has_preferred_associates(&self) -> bool {
        self.category() >= Category::Field || self.ring.has_preferred_associates()
    }

    fn zero(&self) -> Elem<R> {
        Boxed(self.ring.zero())
    }

    fn one(&self) -> Elem<R> {
        Boxed(self.ring.one())
    }

    fn integer(&self, n: &Integer) -> Result<Elem<R>> {
        limits::poll()?;
        self.ring.integer(n).map(Boxed)
    }

    fn try_div(&self, a: &Elem<R>, b: &Elem<R>) -> Result<Option<Elem<R>>> {
        limits::poll()?;
        let quotient = self.ring.try_div(&a.0, &b.0);
        if is_unsupported(&quotient)
            && let Some(quotient) = self.divide_by_sign(a, b)?
        {
            return Ok(Some(quotient));
        }
        Ok(quotient?.map(Boxed))
    }

    fn is_unit(&self, a: &Elem<R>) -> Result<bool> {
        match self.ring.is_unit(&a.0) {
            answer if is_unsupported(&answer) => Ok(self.try_div(&self.one(), a)?.is_some()),
            answer => answer,
        }
    }

    fn divides(&self, d: &Elem<R>, a: &Elem<R>) -> Result<bool> {
        match self.ring.divides(&d.0, &a.0) {
            answer if is_unsupported(&answer) => Ok(self.try_div(a, d)?.is_some()),
            answer => answer,
        }
    }

    fn pow(&self, a: &Elem<R>, n: &Integer) -> Result<Elem<R>> {
        self.ring.pow(&a.0, n).map(Boxed)
    }

    fn sqrt(&self, a: &Elem<R>) -> Result<Option<Elem<R>>> {
        match (self.ring.sqrt(&a.0), self.derived_sqrt) {
            (own, Some(derived)) if is_unsupported(&own) => derived(self, a),
            (own, _) => Ok(own?.map(Boxed)),
        }
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Elem<R>> {
        self.ring.sample(rng, size).map(Boxed)
    }

    fn hash(&self, a: &Elem<R>, state: &mut dyn Hasher) {
        self.ring.hash(&a.0, state);
    }
}

impl<R: Domain> Domain for Adapter<R> {
    operations!(divexact(a, b));
}

/// The library looks for 1 among gcds and denominators, so a unit is normalized even where nothing else is.
impl<R: GcdDomain> GcdDomain for Adapter<R> {
    fn gcd(&self, a: &Elem<R>, b: &Elem<R>) -> Result<Elem<R>> {
        limits::poll()?;
        let g = Boxed(self.ring.gcd(&a.0, &b.0)?);
        Ok(if !self.ring.has_preferred_associates() && self.is_unit(&g)? { self.one() } else { g })
    }

    fn normalizing_unit(&self, a: &Elem<R>) -> Result<Elem<R>> {
        if (self.category() >= Category::Field || !self.ring.has_preferred_associates()) && self.is_unit(a)? {
            return self.inv(a);
        }
        self.ring.normalizing_unit(&a.0).map(Boxed)
    }
}

impl<R: Euclidean> Euclidean for Adapter<R> {
    fn div_rem(&self, a: &Elem<R>, b: &Elem<R>) -> Result<(Elem<R>, Elem<R>)> {
        limits::poll()?;
        if self.is_zero(b) {
            return Err(Error::division_by_zero());
        }
        self.ring.div_rem(&a.0, &b.0).map(|(quotient, remainder)| (Boxed(quotient), Boxed(remainder)))
    }
}

impl<R: Field> Field for Adapter<R> {}

impl<R: FiniteField> FiniteField for Adapter<R> {
    queries!(extension_degree() -> usize);

    fn element_at(&self, index: &Integer) -> Result<Elem<R>> {
        limits::poll()?;
        self.ring.element_at(index).map(Boxed)
    }
}

impl<R: Ordered> Ordered for Adapter<R> {
    queries!(compare(a, b) -> Result<Ordering>);
}

impl<R: Ring> Tower for Adapter<R> {
    fn parts(&self, a: &Elem<R>) -> Result<Parts> {
        Ok(Parts::Opaque(AnyElem::new(a.clone())))
    }

    fn assemble(&self, parts: Parts) -> Result<Elem<R>> {
        match (parts, &self.embed) {
            (Parts::Opaque(a), _) => a.take(),
            (Parts::Dense(constant), Some(embed)) if constant.len() == 1 => {
                embed(&self.ring, constant[0].clone()).map(Boxed)
            }
            (parts, _) => Err(parts.misfit()),
        }
    }
}
