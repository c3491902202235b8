//! `Q[x, y, …]`: an integer polynomial over one denominator.

use std::cmp::Ordering;
use std::hash::Hasher;

use super::{SparseRing, Terms};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Tower};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::notation::Text;
use crate::algebra::random::Rng;
use crate::algebra::rational::{Rational, Rationals};
use crate::algebra::{Category, Domain, Error, Euclidean, GcdDomain, Result, Ring, limits};

/// The denominator is positive and coprime to the numerator's content.
#[derive(Clone, Debug)]
pub(super) struct Scaled {
    pub numer: Terms<Integer>,
    pub denom: Integer,
}

#[derive(Clone, Debug)]
pub(super) struct RationalSparse(pub SparseRing<Integers>);

fn whole(numer: Terms<Integer>) -> Scaled {
    Scaled { numer, denom: Integer::ONE }
}

impl Scaled {
    pub fn coefficient(&self, index: usize) -> Result<Rational> {
        Rational::new(self.numer.coeffs[index].clone(), self.denom.clone())
    }
}

impl RationalSparse {
    /// numer/denom for any non-zero denominator.
    pub fn reduced(&self, numer: Terms<Integer>, denom: &Integer) -> Result<Scaled> {
        let common = self.0.content_with(denom, &numer)?.negate_if(denom.is_negative());
        Ok(Scaled { numer: self.0.unscale(numer, &common)?, denom: denom.divexact(&common)? })
    }

    /// c·f.
    fn times(&self, f: &Terms<Integer>, c: Rational) -> Result<Scaled> {
        self.reduced(self.0.scale(f, c.numer())?, c.denom())
    }

    /// The monic associate.
    pub fn monic(&self, f: Terms<Integer>) -> Result<Scaled> {
        let numer = self.0.primitive(f)?;
        Ok(Scaled { denom: numer.coeffs.first().cloned().unwrap_or(Integer::ONE), numer })
    }

    fn combine(&self, a: &Scaled, b: &Scaled, subtract: bool) -> Result<Scaled> {
        if a.denom == b.denom {
            return self.reduced(self.0.combine(&a.numer, &b.numer, subtract)?, &a.denom);
        }
        let [_, a_only, b_only] = Integers.gcd_cofactors(&a.denom, &b.denom)?;
        let mut numer = self.0.scale(&a.numer, &b_only)?;
        self.0.combine_assign(&mut numer, &self.0.scale(&b.numer, &a_only)?, subtract)?;
        self.reduced(numer, &a.denom.mul(&b_only)?)
    }

    fn combine_assign(&self, a: &mut Scaled, b: &Scaled, subtract: bool) -> Result<()> {
        if b.denom.is_one() && a.denom.is_one() {
            return self.0.combine_assign(&mut a.numer, &b.numer, subtract);
        }
        *a = self.combine(a, b, subtract)?;
        Ok(())
    }

    fn unpacked(&self, f: &Scaled) -> Result<Terms<AnyElem>> {
        let coeffs = (0..f.numer.len()).map(|index| f.coefficient(index).map(AnyElem::new)).collect::<Result<_>>()?;
        Ok(Terms { layout: f.numer.layout, coeffs, monomials: f.numer.monomials.clone() })
    }

    fn packed(&self, f: &Terms<AnyElem>) -> Result<Scaled> {
        let mut denom = Integer::ONE;
        for c in &f.coeffs {
            limits::poll()?;
            denom = denom.lcm(c.get::<Rational>()?.denom())?;
        }
        let numer =
            f.map(&Integers, |c| c.get::<Rational>().and_then(|c| c.numer().mul(&denom.divexact(c.denom())?)))?;
        Ok(Scaled { numer, denom })
    }

    /// The same ring with a fraction in each term.
    fn termwise(&self) -> SparseRing<AnyRing> {
        self.0.over(AnyRing::rationals())
    }
}

impl Ring for RationalSparse {
    type Elem = Scaled;

    fn category(&self) -> Category {
        Category::GcdDomain
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn zero(&self) -> Scaled {
        whole(self.0.zero())
    }

    fn one(&self) -> Scaled {
        whole(self.0.one())
    }

    fn integer(&self, n: &Integer) -> Result<Scaled> {
        self.0.integer(n).map(whole)
    }

    fn is_zero(&self, a: &Scaled) -> bool {
        a.numer.is_empty()
    }

    fn is_one(&self, a: &Scaled) -> bool {
        a.denom.is_one() && self.0.is_one(&a.numer)
    }

    fn equal(&self, a: &Scaled, b: &Scaled) -> Result<bool> {
        Ok(a.denom == b.denom && self.0.equal(&a.numer, &b.numer)?)
    }

    fn neg(&self, a: &Scaled) -> Result<Scaled> {
        Ok(Scaled { numer: self.0.neg(&a.numer)?, denom: a.denom.clone() })
    }

    fn add(&self, a: &Scaled, b: &Scaled) -> Result<Scaled> {
        self.combine(a, b, false)
    }

    fn sub(&self, a: &Scaled, b: &Scaled) -> Result<Scaled> {
        self.combine(a, b, true)
    }

    fn add_assign(&self, a: &mut Scaled, b: &Scaled) -> Result<()> {
        self.combine_assign(a, b, false)
    }

    fn sub_assign(&self, a: &mut Scaled, b: &Scaled) -> Result<()> {
        self.combine_assign(a, b, true)
    }

    fn mul(&self, a: &Scaled, b: &Scaled) -> Result<Scaled> {
        self.reduced(self.0.mul(&a.numer, &b.numer)?, &a.denom.mul(&b.denom)?)
    }

    fn try_div(&self, a: &Scaled, b: &Scaled) -> Result<Option<Scaled>> {
        // By Gauss's lemma a primitive divisor leaves an integer quotient.
        let (content, primitive) = self.0.split_scalar(b.numer.clone())?;
        let Some(quotient) = self.0.try_div(&a.numer, &primitive)? else { return Ok(None) };
        self.times(&quotient, Rational::new(b.denom.clone(), a.denom.mul(&content)?)?).map(Some)
    }

    fn is_unit(&self, a: &Scaled) -> Result<bool> {
        Ok(!a.numer.is_empty() && a.numer.is_constant())
    }

    fn pow(&self, a: &Scaled, n: &Integer) -> Result<Scaled> {
        if n.is_negative() {
            return self.pow(&self.inv(a)?, &-n);
        }
        Ok(Scaled { numer: self.0.pow(&a.numer, n)?, denom: Integers.pow(&a.denom, n)? })
    }

    fn sqrt(&self, a: &Scaled) -> Result<Option<Scaled>> {
        let Some(denom) = Integers.sqrt(&a.denom)? else { return Ok(None) };
        Ok(self.0.sqrt(&a.numer)?.map(|numer| Scaled { numer, denom }))
    }

    fn text(&self, a: &Scaled) -> Result<Text> {
        self.0.text_with(&a.numer, |c| Rationals.text(&Rational::new(c.clone(), a.denom.clone())?))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Scaled> {
        self.packed(&self.termwise().sample(rng, size)?)
    }

    fn hash(&self, a: &Scaled, state: &mut dyn Hasher) {
        self.0.hash(&a.numer, state);
        Integers.hash(&a.denom, state);
    }

    fn listing_order(&self, a: &Scaled, b: &Scaled) -> Ordering {
        let compare = |index| Ok::<_, Error>(Rationals.listing_order(&a.coefficient(index)?, &b.coefficient(index)?));
        self.0.order_with(&a.numer, &b.numer, |index| compare(index).unwrap_or(Ordering::Equal))
    }
}

impl Domain for RationalSparse {}

impl GcdDomain for RationalSparse {
    fn gcd(&self, a: &Scaled, b: &Scaled) -> Result<Scaled> {
        self.monic(self.0.gcd(&a.numer, &b.numer)?)
    }

    fn gcd_cofactors(&self, a: &Scaled, b: &Scaled) -> Result<[Scaled; 3]> {
        let [g, left, right] = self.0.gcd_cofactors(&a.numer, &b.numer)?;
        let lead = g.coeffs.first().cloned().unwrap_or(Integer::ONE);
        let left = self.times(&left, Rational::new(lead.clone(), a.denom.clone())?)?;
        Ok([self.monic(g)?, left, self.times(&right, Rational::new(lead, b.denom.clone())?)?])
    }

    fn normalizing_unit(&self, a: &Scaled) -> Result<Scaled> {
        let Some(lead) = a.numer.coeffs.first() else { return Ok(self.one()) };
        self.reduced(self.0.constant(a.denom.clone()), lead)
    }

    fn normalize(&self, a: &Scaled) -> Result<Scaled> {
        self.monic(a.numer.clone())
    }
}

impl Euclidean for RationalSparse {
    fn div_rem(&self, a: &Scaled, b: &Scaled) -> Result<(Scaled, Scaled)> {
        if b.numer.coeffs.first().is_some_and(Integer::is_unit) {
            let (quotient, remainder) = self.0.div_rem(&a.numer, &b.numer)?;
            let ratio = Rational::new(b.denom.clone(), a.denom.clone())?;
            return Ok((self.times(&quotient, ratio)?, self.reduced(remainder, &a.denom)?));
        }
        let (quotient, remainder) = self.termwise().div_rem(&self.unpacked(a)?, &self.unpacked(b)?)?;
        Ok((self.packed(&quotient)?, self.packed(&remainder)?))
    }

    fn xgcd(&self, _: &Scaled, _: &Scaled) -> Result<[Scaled; 3]> {
        Err(super::ring::no_xgcd())
    }
}

impl Tower for RationalSparse {
    fn admits(&self, a: &Scaled) -> bool {
        self.0.admits(&a.numer)
    }

    fn parts(&self, a: &Scaled) -> Result<Parts> {
        self.termwise().parts(&self.unpacked(a)?)
    }

    fn assemble(&self, parts: Parts) -> Result<Scaled> {
        self.packed(&self.termwise().assemble(parts)?)
    }
}
