//! Conversions that go down a tower, or between residues and p-adics.

use super::map_factors;
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::rational::Rational;
use crate::algebra::{Error, Result, Ring, notation};

impl AnyRing {
    /// `a` as an element of [`AnyRing::base`], in which it must lie.
    pub(crate) fn constant_part(&self, a: &AnyElem) -> Result<AnyElem> {
        let parts = self.parts(a)?;
        if let Parts::Opaque(_) = parts {
            let a = notation::brief(self, a);
            return Err(Error::unsupported(format!("cannot convert {a}: {self} gives no way down to another ring")));
        }
        let base = self.below()?;
        let constant = match parts {
            Parts::Counted(inner) => Some(inner),
            Parts::Dense(coeffs) if coeffs.is_empty() && self.coefficient_ring() == &base => Some(self.coeff(a, 0)?),
            Parts::Dense(coeffs) if coeffs.iter().skip(1).all(|c| base.is_zero(c)) => {
                Some(coeffs.into_iter().next().unwrap_or_else(|| base.zero()))
            }
            Parts::Sparse(terms) if terms.iter().all(|(_, exponents)| exponents.iter().all(|&e| e == 0)) => {
                Some(terms.into_iter().next().map_or_else(|| base.zero(), |(c, _)| c))
            }
            Parts::Fraction(numer, denom) => base.try_div(&numer, &denom)?,
            Parts::Product(_) => map_factors(self, a, &base, Ok).ok(),
            Parts::Series { valuation, coeffs, precision } if precision.is_none_or(|known| known > 0) => {
                match &coeffs[..] {
                    [] => Some(base.zero()),
                    [first, rest @ ..] => {
                        (valuation == 0 && rest.iter().all(|c| base.is_zero(c))).then(|| first.clone())
                    }
                }
            }
            _ => None,
        };
        constant.ok_or_else(|| {
            Error::invalid(format!("cannot convert {} to {base}: it does not lie there", notation::brief(self, a)))
        })
    }

    /// The integer that `a` is, or for a residue or a p-adic integer its least representative.
    pub(crate) fn lift_to_integer(&self, a: &AnyElem) -> Result<Integer> {
        match self.shape() {
            Shape::Integers | Shape::Residues { .. } | Shape::PrimeField { .. } => match a.word() {
                Some(residue) => Ok(residue.into()),
                None => a.get().cloned(),
            },
            Shape::Padic { .. } => match self.known_digits(a)? {
                digits
                    if digits.is_integer() && !matches!(self.parts(a)?, Parts::Padic { precision: Some(..0), .. }) =>
                {
                    Ok(digits.into_parts().0)
                }
                _ => Err(Error::invalid(format!(
                    "cannot convert {} to Z: it is not known to be a p-adic integer",
                    notation::brief(self, a)
                ))),
            },
            _ => self.constant_part(a).and_then(|constant| self.below()?.lift_to_integer(&constant)),
        }
    }

    /// The sum of a p-adic number's known terms.
    fn known_digits(&self, a: &AnyElem) -> Result<Rational> {
        match (self.parts(a)?, self.shape()) {
            (Parts::Padic { unit, .. }, _) if unit.is_zero() => Ok(unit.into()),
            (Parts::Padic { unit, valuation, .. }, Shape::Padic { p, .. }) => {
                let power = p.pow(valuation.unsigned_abs())?;
                if valuation < 0 { Rational::new(unit, power) } else { unit.mul(&power).map(Rational::from) }
            }
            (parts, _) => Err(parts.misfit()),
        }
    }

    /// A residue or a p-adic number, in another such ring or in Q. It gains no digit that it lacks.
    pub(crate) fn convert_number(&self, a: &AnyElem, to: &AnyRing) -> Result<AnyElem> {
        let refuse = |reason: String| {
            Err(Error::invalid(format!("cannot convert {} from {self} to {to}: {reason}", notation::brief(self, a))))
        };
        let (from_modulus, to_modulus) = (self.characteristic(), to.characteristic());
        match (self.parts(a)?, self.shape(), to.shape()) {
            (Parts::Padic { .. }, _, Shape::Rationals) => self.known_digits(a).map(AnyElem::new),
            (parts, Shape::Padic { p, .. }, Shape::Padic { p: same, .. }) if p == same => to.assemble(parts),
            (_, Shape::Padic { .. }, Shape::Padic { .. }) => refuse("the primes differ".into()),
            (Parts::Padic { precision, .. }, Shape::Padic { p, .. }, _) => match to_modulus.remove_factor(p)? {
                (_, rest) if !rest.is_one() => refuse(format!("the modulus is no power of {p}")),
                (needed, _) if precision.is_some_and(|known| i128::from(known) < needed.into()) => {
                    refuse(format!("its precision is too low: {needed} digits are needed"))
                }
                _ => to.integer(&self.lift_to_integer(a)?),
            },
            (Parts::Integer(residue), _, Shape::Padic { p, .. }) => match from_modulus.remove_factor(p)?.0 {
                0 => refuse(format!("{p} does not divide the modulus")),
                known => to.assemble(Parts::Padic { unit: residue, valuation: 0, precision: Some(known as i64) }),
            },
            (Parts::Integer(residue), ..) => {
                let related =
                    to_modulus.modulo(&from_modulus)?.is_zero() || from_modulus.modulo(&to_modulus)?.is_zero();
                if related {
                    to.integer(&residue)
                } else {
                    refuse("neither modulus divides the other; lift with `Z(…)` first".into())
                }
            }
            (parts, ..) => Err(parts.misfit()),
        }
    }
}
