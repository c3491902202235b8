//! Z, Q, G and residues as [`AnyRing`]s: the ground of every tower.

use std::sync::LazyLock;

use super::{AnyElem, AnyRing, Parts, Shape, Tower, pack_all};
use crate::algebra::gaussian::{Gaussian, Gaussians};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::{BigResidues, WordResidues, shown};
use crate::algebra::rational::{Rational, Rationals};
use crate::algebra::{Error, Result, Ring, number_theory};

impl AnyRing {
    /// The ring Z. Its elements are [`Integer`]s.
    pub fn integers() -> Self {
        static RING: LazyLock<AnyRing> =
            LazyLock::new(|| AnyRing::build(Shape::Integers, Integers).euclidean().ordered().finish());
        RING.clone()
    }

    /// The field Q. Its elements are [`Rational`]s.
    pub fn rationals() -> Self {
        static RING: LazyLock<AnyRing> =
            LazyLock::new(|| AnyRing::build(Shape::Rationals, Rationals).euclidean().ordered().finish());
        RING.clone()
    }

    /// The ring G. Its elements are [`Gaussian`]s.
    pub fn gaussians() -> Self {
        static RING: LazyLock<AnyRing> =
            LazyLock::new(|| AnyRing::build(Shape::Gaussians, Gaussians).euclidean().finish());
        RING.clone()
    }

    /// `Zmod(m)` for m ≥ 1. It is only a Ring, even for prime m.
    pub fn residues(modulus: &Integer) -> Result<AnyRing> {
        let shape = Shape::Residues { modulus: modulus.clone() };
        Ok(match modulus.to_u64() {
            Some(word) => AnyRing::build(shape, WordResidues::ring(word)?).finish(),
            None => AnyRing::build(shape, BigResidues::ring(modulus)?).finish(),
        })
    }

    /// `GF(p)`. Fails unless p is prime.
    pub fn prime_field(p: &Integer) -> Result<AnyRing> {
        if !p.is_positive() || !number_theory::is_prime(p)? {
            return Err(Error::invalid(format!("GF(p) needs a prime p, and {} is not prime", shown(p))));
        }
        Ok(Self::trusted_prime_field(p))
    }

    /// `GF(p)` for a p that is known to be prime.
    pub(crate) fn trusted_prime_field(p: &Integer) -> AnyRing {
        let shape = Shape::PrimeField { p: p.clone() };
        match p.to_u64() {
            Some(word) => AnyRing::build(shape, WordResidues::prime(Modulus::new(word))).finite_field().finish(),
            None => AnyRing::build(shape, BigResidues::prime(p)).finite_field().finish(),
        }
    }
}

impl Tower for Integers {
    fn parts(&self, a: &Integer) -> Result<Parts> {
        Ok(Parts::Integer(a.clone()))
    }

    fn assemble(&self, parts: Parts) -> Result<Integer> {
        match parts {
            Parts::Integer(n) => Ok(n),
            other => Err(other.misfit()),
        }
    }
}

impl Tower for Rationals {
    fn parts(&self, a: &Rational) -> Result<Parts> {
        Ok(Parts::Fraction(AnyElem::new(a.numer().clone()), AnyElem::new(a.denom().clone())))
    }

    fn assemble(&self, parts: Parts) -> Result<Rational> {
        match parts {
            Parts::Fraction(numer, denom) => Rational::new(numer.take()?, denom.take()?),
            other => Err(other.misfit()),
        }
    }
}

impl Tower for Gaussians {
    fn parts(&self, a: &Gaussian) -> Result<Parts> {
        let len = if a.im.is_zero() { usize::from(!a.re.is_zero()) } else { 2 };
        Ok(Parts::Dense(pack_all([a.re.clone(), a.im.clone()].into_iter().take(len))))
    }

    fn assemble(&self, parts: Parts) -> Result<Gaussian> {
        let Parts::Dense(coeffs) = parts else { return Err(parts.misfit()) };
        let mut sum = Gaussian::ZERO;
        for (exponent, coeff) in coeffs.into_iter().enumerate() {
            let part = if exponent % 2 == 0 { &mut sum.re } else { &mut sum.im };
            *part += coeff.take::<Integer>()?.negate_if(exponent % 4 >= 2);
        }
        Ok(sum)
    }
}

impl Tower for WordResidues {
    #[inline(always)]
    fn admits(&self, a: &u64) -> bool {
        *a < self.modulus().value()
    }

    fn is_finite(&self) -> bool {
        true
    }

    fn parts(&self, a: &u64) -> Result<Parts> {
        Ok(Parts::Integer((*a).into()))
    }

    fn assemble(&self, parts: Parts) -> Result<u64> {
        let Parts::Integer(n) = &parts else { return Err(parts.misfit()) };
        self.integer(n)
    }
}

impl Tower for BigResidues {
    #[inline]
    fn admits(&self, a: &Integer) -> bool {
        self.is_reduced(a)
    }

    fn is_finite(&self) -> bool {
        true
    }

    fn parts(&self, a: &Integer) -> Result<Parts> {
        Ok(Parts::Integer(a.clone()))
    }

    fn assemble(&self, parts: Parts) -> Result<Integer> {
        let Parts::Integer(n) = &parts else { return Err(parts.misfit()) };
        self.integer(n)
    }
}
