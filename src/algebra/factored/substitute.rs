//! Brown's substitution: with A/B for the variable, a factor of degree d becomes one new polynomial over B^d.

use super::{Factor, Factored, FactoredRing, Powers};
use crate::algebra::mpoly::{homogeneous_value, vanishing_denominator};
use crate::algebra::{Result, Ring};

impl FactoredRing {
    pub fn substituted(&self, f: &Factored, var: usize, value: &Factored) -> Result<Factored> {
        let effort = f.effort.max(value.effort);
        let needs_expansion = |(factor, _): &(Factor, i128)| factor.degrees[var] > 0 && factor.terms > 1;
        let expansion = if f.numer.factors.iter().chain(&f.denom.factors).any(needs_expansion) {
            Some((self.expanded(&value.numer)?, self.expanded(&value.denom)?))
        } else {
            None
        };
        // The image of a factored polynomial, times B to its degree.
        let image = |powers: &Powers| -> Result<(Powers, i128)> {
            let (mut image, mut degree) = (Powers { scalar: powers.scalar.clone(), factors: Vec::new() }, 0i128);
            for (factor, exponent) in &powers.factors {
                degree = degree.saturating_add(exponent * i128::from(factor.degrees[var]));
                let part = match &expansion {
                    _ if factor.degrees[var] == 0 => self.powers_of_factor(factor),
                    Some((numer, denom)) if factor.terms > 1 => {
                        let coefficients = self.polys.multivariate()?.coefficients(&factor.poly, var)?;
                        let denom = Some(denom).filter(|denom| !self.polys.is_one(denom));
                        self.powers_of(&homogeneous_value(&self.polys, &coefficients, numer, denom)?)?
                    }
                    _ => value.numer.clone(),
                };
                let part = self.power(&self.whole(part), &(*exponent).into())?;
                self.include_all(&mut image, &part.numer, 1)?;
            }
            Ok((image, degree))
        };
        let ((numer, above), (denom, below)) = (image(&f.numer)?, image(&f.denom)?);
        if self.scalars.is_zero(&denom.scalar) {
            return Err(vanishing_denominator());
        }
        let quotient = self.times(&self.whole(numer), [&self.no_powers(), &denom], effort)?;
        self.mul(&quotient, &self.power(&self.whole(value.denom.clone()), &(below - above).into())?)
    }
}
