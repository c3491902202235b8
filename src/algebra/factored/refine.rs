//! Seeking factors, which happens only on request.

use super::{Effort, Factor, Factored, FactoredRing, Powers};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::{Result, Ring, limits};

impl FactoredRing {
    /// Splits factors until no two are found to share anything.
    pub(super) fn pairwise_apart(&self, mut pending: Powers, effort: Effort) -> Result<Powers> {
        if effort == Effort::Identity {
            return Ok(pending);
        }
        let mut done = self.no_powers();
        'factors: while let Some((factor, exponent)) = pending.factors.pop() {
            limits::poll()?;
            let unseen = if self.position(&done.factors, &factor).is_some() { 0 } else { done.factors.len() };
            for index in 0..unseen {
                if let Some([g, left, right]) = self.meet(&factor, &done.factors[index].0, effort)? {
                    let (_, other) = done.factors.swap_remove(index);
                    self.include_all(&mut pending, &left, exponent)?;
                    self.include_all(&mut pending, &right, other)?;
                    self.include_all(&mut pending, &g, exponent + other)?;
                    continue 'factors;
                }
            }
            self.include(&mut done, &factor, exponent);
        }
        Ok(Powers { scalar: pending.scalar, factors: done.factors })
    }

    /// The same value with pairwise coprime factors.
    pub fn refined(&self, f: &Factored) -> Result<Factored> {
        let refine = |powers: &Powers| self.pairwise_apart(powers.clone(), Effort::Gcd);
        self.finish(refine(&f.numer)?, refine(&f.denom)?, f.effort)
    }

    /// The same value with irreducible factors.
    pub fn fully_factored(&self, f: &Factored) -> Result<Factored> {
        let factor_all = |powers: &Powers| {
            let mut all = Powers { scalar: powers.scalar.clone(), factors: Vec::new() };
            for (factor, exponent) in &powers.factors {
                if factor.irreducible {
                    self.include(&mut all, factor, *exponent);
                    continue;
                }
                // Over G, a product of normalized polynomials need not be normalized.
                let (unit, primes) = self.polys.multivariate()?.factor(&factor.poly)?;
                self.scalars.mul_assign(&mut all.scalar, &self.scalars.pow(&unit, &(*exponent).into())?)?;
                for (prime, multiplicity) in primes {
                    let prime = Factor::new(&self.polys, prime)?.proven_irreducible();
                    self.include(&mut all, &prime, exponent * i128::from(multiplicity));
                }
            }
            Ok(all)
        };
        self.finish(factor_all(&f.numer)?, factor_all(&f.denom)?, f.effort)
    }

    /// The root whose scalar is the preferred one.
    pub(super) fn square_root(&self, f: &Factored) -> Result<Option<Factored>> {
        let (f, scalars) = (self.refined(f)?, &self.scalars);
        let Some((mut numer, above)) = self.root_but_for_scalar(&f.numer)? else { return Ok(None) };
        let Some((mut denom, below)) = self.root_but_for_scalar(&f.denom)? else { return Ok(None) };
        let Some(root) = scalars.sqrt(&scalars.mul(&above, &below)?)? else { return Ok(None) };
        (numer.scalar, denom.scalar) = (root, below);
        self.finish(numer, denom, f.effort).map(Some)
    }

    /// (r, c) with r²·c the product of these coprime powers, for a scalar c.
    fn root_but_for_scalar(&self, powers: &Powers) -> Result<Option<(Powers, AnyElem)>> {
        let (polys, scalars, operations) = (&self.polys, &self.scalars, self.polys.multivariate()?);
        let (mut root, mut scalar) = (self.no_powers(), powers.scalar.clone());
        for (factor, exponent) in &powers.factors {
            self.include(&mut root, factor, exponent / 2);
            if exponent % 2 == 1 {
                // The leading coefficient makes up for a unit that is no square.
                let lead = operations.lead(&factor.poly)?;
                let Some(own) = polys.sqrt(&polys.mul(&factor.poly, &polys.embed(lead.clone())?)?)? else {
                    return Ok(None);
                };
                let own = self.powers_of(&own)?;
                scalars.mul_assign(&mut scalar, &scalars.div(&scalars.mul(&own.scalar, &own.scalar)?, &lead)?)?;
                own.factors.iter().for_each(|(part, exponent)| self.include(&mut root, part, *exponent));
            }
        }
        Ok(Some((root, scalar)))
    }
}
