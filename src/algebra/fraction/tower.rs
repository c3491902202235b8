//! The field of fractions of any gcd domain, and the maps between the two.

use super::FractionField;
use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::{Category, Domain, GcdDomain, Result, Ring, limits};

/// The coefficients of a dense or sparse polynomial.
fn coefficients(parts: &mut Parts) -> Vec<&mut AnyElem> {
    match parts {
        Parts::Dense(coeffs) => coeffs.iter_mut().collect(),
        Parts::Sparse(terms) => terms.iter_mut().map(|(c, _)| c).collect(),
        _ => Vec::new(),
    }
}

impl AnyRing {
    /// `Frac(of)`. That of Z is Q, that of `Zp` is `Qp`, and a field is its own. That of `R[x]` is `Frac(R)(x)`.
    pub fn fractions(of: &AnyRing) -> Result<AnyRing> {
        of.require(Category::GcdDomain)?;
        let held_over = |base: &AnyRing| match Self::fractions(base)? {
            field if field.is_rationals() => Ok(Self::integers()),
            field => Result::Ok(field),
        };
        let of = match of.shape() {
            _ if of.category() >= Category::Field => return Ok(of.clone()),
            Shape::Integers => return Ok(Self::rationals()),
            Shape::Padic { p, digits, .. } => return Self::padic_field(p, *digits),
            Shape::Polynomials { base, name } => Self::polynomials(&held_over(base)?, name)?,
            Shape::Sparse { base, names } => held_over(base)?.sparse_ring(names)?,
            _ => of.clone(),
        };
        let field = Self::build(Shape::Fractions { of: of.clone() }, FractionField { of: of.clone() }).euclidean();
        Ok(if of.is_ordered() { field.ordered() } else { field }.finish())
    }

    /// The image of `a` in `field`, which is [`AnyRing::fractions`] of this ring.
    pub fn to_fraction(&self, field: &AnyRing, a: &AnyElem) -> Result<AnyElem> {
        if self.category() >= Category::Field {
            return Ok(a.clone());
        }
        let Some(held) = field.base() else { return field.assemble(self.parts(a)?) };
        if held == *self {
            return field.embed(a.clone());
        }
        let (base, held_base) = (self.below()?, held.below()?);
        let mut parts = self.parts(a)?;
        if base.is_rationals() {
            let denom = held_base.clear_denominators(&base, coefficients(&mut parts))?;
            return field.assemble(Parts::Fraction(held.assemble(parts)?, held.embed(denom)?));
        }
        for c in coefficients(&mut parts) {
            *c = base.to_fraction(&held_base, c)?;
        }
        field.embed(held.assemble(parts)?)
    }

    /// The numerator and normalized denominator, in this ring, of an element of its [`AnyRing::fractions`].
    pub fn split_fraction(&self, field: &AnyRing, q: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        if self.category() >= Category::Field {
            return Ok((q.clone(), self.one()));
        }
        match field.parts(q)? {
            Parts::Fraction(numer, denom) => match field.below()? {
                held if held == *self => Ok((numer, denom)),
                held => self.split_rational_function(&held, &numer, &denom),
            },
            Parts::Padic { unit, valuation, precision } if valuation < 0 => {
                let Some(p) = self.padic_prime() else { return Err(self.lacks("p-adic")) };
                let numer = Parts::Padic { unit, valuation: 0, precision: precision.map(|known| known - valuation) };
                Ok((self.assemble(numer)?, self.pow(&self.integer(p)?, &Integer::from(-valuation))?))
            }
            parts => Ok((self.assemble(parts)?, self.one())),
        }
    }

    /// Brings two polynomials of `held`, which differs from this ring in its coefficients, here.
    fn split_rational_function(&self, held: &AnyRing, numer: &AnyElem, denom: &AnyElem) -> Result<(AnyElem, AnyElem)> {
        let base = self.below()?;
        let (mut numer, mut denom) = (held.parts(numer)?, held.parts(denom)?);
        let mut all = coefficients(&mut numer);
        all.extend(coefficients(&mut denom));
        if base.is_rationals() {
            for c in all {
                *c = base.embed(c.clone())?;
            }
        } else {
            base.clear_denominators(&held.below()?, all)?;
        }
        let (numer, denom) = (self.assemble(numer)?, self.assemble(denom)?);
        let unit = self.normalizing_unit(&denom)?;
        Ok((self.mul(&numer, &unit)?, self.mul(&denom, &unit)?))
    }

    /// Multiplies elements of `field` by their least common denominator, which is returned, and so brings them here.
    pub(crate) fn clear_denominators<'a>(
        &self,
        field: &AnyRing,
        values: impl IntoIterator<Item = &'a mut AnyElem>,
    ) -> Result<AnyElem> {
        let (mut common, mut pending) = (self.one(), Vec::new());
        for value in values {
            limits::poll()?;
            let (numer, denom) = self.split_fraction(field, value)?;
            if !self.is_one(&denom) {
                common = self.lcm(&common, &denom)?;
            }
            pending.push((value, numer, denom));
        }
        for (value, numer, denom) in pending {
            limits::poll()?;
            let unchanged = self.is_one(&common) || self.is_zero(&numer);
            *value = if unchanged { numer } else { self.mul(&numer, &self.divexact(&common, &denom)?)? };
        }
        Ok(common)
    }
}
