//! Henrici and Brown's methods: operands are in lowest terms, so only small gcds are needed.

use super::{Fraction, FractionField};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::poly::Univariate;
use crate::algebra::{Domain, Result, Ring};

pub(super) type Combine = fn(&AnyRing, &mut AnyElem, &AnyElem) -> Result<()>;

impl FractionField {
    /// A sum or difference. Only what the denominators share can cancel.
    pub(super) fn combine(&self, a: &Fraction, b: &Fraction, operation: Combine) -> Result<Fraction> {
        if self.of.is_exact() && self.of.equal(&a.denom, &b.denom)? {
            let mut numer = a.numer.clone();
            operation(&self.of, &mut numer, &b.numer)?;
            let [_, numer, denom] = self.cancel(&numer, &a.denom)?;
            return self.coprime(numer, denom);
        }
        let [common, a_only, b_only] = self.cancel(&a.denom, &b.denom)?;
        let mut numer = self.times(&a.numer, &b_only)?;
        operation(&self.of, &mut numer, &self.times(&b.numer, &a_only)?)?;
        if self.of.is_zero(&numer) {
            return Ok(self.whole(numer));
        }
        let [cancelled, numer, common] = self.cancel(&numer, &common)?;
        let b_denom = if self.of.is_one(&cancelled) { b.denom.clone() } else { self.times(&common, &b_only)? };
        self.coprime(numer, self.times(&a_only, &b_denom)?)
    }

    /// The product of two fractions in lowest terms, as numerator and denominator. They cancel only crosswise.
    pub(super) fn cross_product(&self, a: [&AnyElem; 2], b: [&AnyElem; 2]) -> Result<Fraction> {
        if self.of.is_zero(a[0]) || self.of.is_zero(b[0]) {
            return Ok(self.zero());
        }
        let [_, a_numer, b_denom] = self.cancel(a[0], b[1])?;
        let [_, b_numer, a_denom] = self.cancel(b[0], a[1])?;
        self.coprime(self.times(&a_numer, &b_numer)?, self.times(&a_denom, &b_denom)?)
    }

    /// The image of `a` under the extension of a derivation of the domain.
    ///
    /// With g = gcd(d, d′), the derivative of n/d is (n′·(d/g) − n·(d′/g)) / (g·(d/g)²). No prime of d/g divides this
    /// numerator. Those that lie wholly in g may: constants, and p-th powers in characteristic p.
    pub fn derive(&self, a: &Fraction, derivation: impl Fn(&AnyElem) -> Result<AnyElem>) -> Result<Fraction> {
        self.derive_cancelling(a, derivation, |repeated| Ok(repeated.clone()))
    }

    /// The derivative of a rational function in one variable.
    pub fn deriv(&self, a: &Fraction) -> Result<Fraction> {
        let (of, p) = (&self.of, self.of.known_characteristic());
        // No factor is a p-th power, or a polynomial in x^p, below degree p.
        let separable = of.is_exact() && p.is_some_and(|p| p.is_zero() || p >= of.length(&a.denom).into());
        let suspect =
            |repeated: &AnyElem| if separable { of.constant(of.content(repeated)?) } else { Ok(repeated.clone()) };
        self.derive_cancelling(a, |part| of.deriv(part), suspect)
    }

    /// `suspect` gives the part of g that may cancel.
    fn derive_cancelling(
        &self,
        a: &Fraction,
        derivation: impl Fn(&AnyElem) -> Result<AnyElem>,
        suspect: impl Fn(&AnyElem) -> Result<AnyElem>,
    ) -> Result<Fraction> {
        let (numer_rate, denom_rate) = (derivation(&a.numer)?, derivation(&a.denom)?);
        if self.of.is_zero(&denom_rate) {
            return self.fraction(&numer_rate, &a.denom);
        }
        let [repeated, radical, rate] = self.cancel(&a.denom, &denom_rate)?;
        let mut numer = self.times(&numer_rate, &radical)?;
        self.of.sub_assign(&mut numer, &self.times(&a.numer, &rate)?)?;
        let [cancelled, numer, _] = self.cancel(&numer, &suspect(&repeated)?)?;
        let denom =
            if self.of.is_one(&cancelled) { a.denom.clone() } else { self.of.divexact(&a.denom, &cancelled)? };
        self.coprime(numer, self.times(&denom, &radical)?)
    }
}
