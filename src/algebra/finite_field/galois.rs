//! GF(p^k) for a p that fits in a word: the ring operations, over any representation of the elements.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use crate::algebra::dynamic::{AnyElem, Parts, Tower, pack_all, unpack_all};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::notation::{self, Text};
use crate::algebra::number_theory::field_sqrt;
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::random::Rng;
use crate::algebra::ring::{field_traits, window_power};
use crate::algebra::{Category, Euclidean, FiniteField, Result, Ring, limits};

/// Polynomials over a prime field whose residues are words.
pub(crate) type WordPolys = PolyRing<WordResidues>;

/// The polynomials modulo the prime `p`.
pub(crate) fn word_polys(p: Modulus) -> WordPolys {
    PolyRing::new(WordResidues::prime(p), "x")
}

/// A representation of the elements, in which each has one form.
pub(super) trait Basis: Debug + Send + Sync + 'static {
    type Elem: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// The element with these coordinates, of which there are at most k.
    fn pack(&self, digits: &[u64]) -> Self::Elem;
    /// Whether `a` has the form of an element, as far as the other methods trust it.
    fn admits(&self, a: &Self::Elem) -> bool;
    /// Writes the k coordinates.
    fn unpack(&self, a: &Self::Elem, digits: &mut [u64]);
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Result<Self::Elem>;

    /// The inverse of a non-zero element, if there is a better way than Euclid's algorithm on the coordinates.
    fn quick_inverse(&self, _a: &Self::Elem) -> Result<Option<Self::Elem>> {
        Ok(None)
    }

    /// A power n ≥ 0 of a non-zero element, if there is a better way than squaring.
    fn quick_power(&self, _a: &Self::Elem, _n: &Integer) -> Result<Option<Self::Elem>> {
        Ok(None)
    }
}

#[derive(Debug)]
pub(super) struct GaloisField<B: Basis>(Arc<Field<B>>);

#[derive(Debug)]
struct Field<B: Basis> {
    basis: B,
    zero: B::Elem,
    one: B::Elem,
    /// The k-th power of the generator.
    overflow: B::Elem,
    p: Modulus,
    polys: WordPolys,
    modulus: Vec<u64>,
    /// The number of units.
    period: Integer,
    name: String,
}

impl<B: Basis> Clone for GaloisField<B> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<B: Basis> GaloisField<B> {
    pub fn new(basis: B, p: Modulus, modulus: &[u64], name: &str) -> Result<Self> {
        let period = Integer::from(p.value()).pow(modulus.len() as u64 - 1)? - Integer::ONE;
        let (zero, one, polys) = (basis.pack(&[]), basis.pack(&[1]), word_polys(p));
        let overflow = basis.sub(&zero, &basis.pack(&modulus[..modulus.len() - 1]));
        Ok(Self(Arc::new(Field {
            basis,
            zero,
            one,
            overflow,
            p,
            polys,
            modulus: modulus.to_vec(),
            period,
            name: name.into(),
        })))
    }

    pub fn basis(&self) -> &B {
        &self.0.basis
    }

    pub fn prime(&self) -> &Modulus {
        &self.0.p
    }

    /// The k-th power of the generator.
    pub fn overflow(&self) -> &B::Elem {
        &self.0.overflow
    }

    /// The element as a polynomial in the generator.
    pub fn lift(&self, a: &B::Elem) -> Vec<u64> {
        let mut digits = vec![0; self.extension_degree()];
        self.0.basis.unpack(a, &mut digits);
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        digits
    }

    /// The value of any polynomial at the generator.
    pub fn reduce(&self, digits: Vec<u64>) -> Result<B::Elem> {
        let Field { basis, polys, modulus, .. } = &*self.0;
        if digits.len() < modulus.len() {
            return Ok(basis.pack(&digits));
        }
        Ok(basis.pack(&polys.rem(&polys.from_coeffs(digits)?, modulus)?))
    }

    /// The inverse of a non-zero element.
    fn inverse(&self, a: &B::Elem) -> Result<B::Elem> {
        if let Some(inverse) = self.0.basis.quick_inverse(a)? {
            return Ok(inverse);
        }
        let [_, inverse, _] = self.0.polys.xgcd(&self.lift(a), &self.0.modulus)?;
        Ok(self.0.basis.pack(&inverse))
    }
}

impl<B: Basis> Ring for GaloisField<B> {
    type Elem = B::Elem;

    fn category(&self) -> Category {
        Category::FiniteField
    }

    fn characteristic(&self) -> Integer {
        self.0.p.value().into()
    }

    fn zero(&self) -> B::Elem {
        self.0.zero.clone()
    }

    fn one(&self) -> B::Elem {
        self.0.one.clone()
    }

    fn integer(&self, n: &Integer) -> Result<B::Elem> {
        Ok(self.0.basis.pack(&[n.rem_word(&self.0.p)]))
    }

    #[inline]
    fn is_zero(&self, a: &B::Elem) -> bool {
        *a == self.0.zero
    }

    #[inline]
    fn is_one(&self, a: &B::Elem) -> bool {
        *a == self.0.one
    }

    fn equal(&self, a: &B::Elem, b: &B::Elem) -> Result<bool> {
        Ok(a == b)
    }

    fn neg(&self, a: &B::Elem) -> Result<B::Elem> {
        self.sub(&self.0.zero, a)
    }

    #[inline]
    fn add(&self, a: &B::Elem, b: &B::Elem) -> Result<B::Elem> {
        Ok(self.0.basis.add(a, b))
    }

    #[inline]
    fn sub(&self, a: &B::Elem, b: &B::Elem) -> Result<B::Elem> {
        Ok(self.0.basis.sub(a, b))
    }

    #[inline]
    fn mul(&self, a: &B::Elem, b: &B::Elem) -> Result<B::Elem> {
        self.0.basis.mul(a, b)
    }

    fn try_div(&self, a: &B::Elem, b: &B::Elem) -> Result<Option<B::Elem>> {
        (!self.is_zero(b)).then(|| self.mul(a, &self.inverse(b)?)).transpose()
    }

    fn pow(&self, a: &B::Elem, n: &Integer) -> Result<B::Elem> {
        if n.is_negative() {
            return self.pow(&self.inv(a)?, &-n);
        }
        if self.is_zero(a) {
            return Ok(if n.is_zero() { self.one() } else { self.zero() });
        }
        let exponent = if *n < self.0.period { n } else { &n.modulo(&self.0.period)? };
        if let Some(power) = self.0.basis.quick_power(a, exponent)? {
            return Ok(power);
        }
        Ok(window_power(a, exponent, |x, y| self.mul(x, y))?.unwrap_or_else(|| self.one()))
    }

    fn sqrt(&self, a: &B::Elem) -> Result<Option<B::Elem>> {
        field_sqrt::least_root(self, a)
    }

    fn is_square(&self, a: &B::Elem) -> Result<bool> {
        field_sqrt::is_square(self, a)
    }

    fn text(&self, a: &B::Elem) -> Result<Text> {
        notation::polynomial(self.0.polys.coefficient_ring(), &self.lift(a), &self.0.name)
    }

    fn sample(&self, rng: &mut Rng, _size: u32) -> Result<B::Elem> {
        self.reduce((1..self.0.modulus.len()).map(|_| rng.below(self.0.p.value())).collect())
    }

    fn hash(&self, a: &B::Elem, mut state: &mut dyn Hasher) {
        a.hash(&mut state);
    }

    fn listing_order(&self, a: &B::Elem, b: &B::Elem) -> Ordering {
        let (a, b) = (self.lift(a), self.lift(b));
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

field_traits!([B: Basis] GaloisField<B>);

impl<B: Basis> FiniteField for GaloisField<B> {
    fn extension_degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    fn indexes_by_digits(&self) -> bool {
        true
    }

    fn element_at(&self, index: &Integer) -> Result<B::Elem> {
        let (mut rest, mut digits) = (index.clone(), Vec::new());
        while rest.is_positive() {
            limits::poll()?;
            let (higher, digit) = rest.div_rem_word(self.0.p.value());
            digits.push(digit);
            rest = higher;
        }
        self.reduce(digits)
    }

    fn order(&self) -> Result<Integer> {
        Ok(&self.0.period + Integer::ONE)
    }
}

impl<B: Basis> Tower for GaloisField<B> {
    #[inline]
    fn admits(&self, a: &B::Elem) -> bool {
        self.0.basis.admits(a)
    }

    fn packed_product(&self, a: &[AnyElem], b: &[AnyElem], range: Range<usize>) -> Result<Option<Vec<AnyElem>>> {
        super::kronecker::product(self, a, b, range).map(Some)
    }

    fn parts(&self, a: &B::Elem) -> Result<Parts> {
        Ok(Parts::Dense(pack_all(self.lift(a))))
    }

    fn assemble(&self, parts: Parts) -> Result<B::Elem> {
        let Parts::Dense(coeffs) = parts else { return Err(parts.misfit()) };
        self.reduce(unpack_all(&coeffs)?)
    }
}
