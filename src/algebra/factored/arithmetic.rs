//! Brown's product, power and sum. The operands are A/B and C/D, in lowest terms.

use super::{Effort, Factored, FactoredRing, Powers};
use crate::algebra::integer::Integer;
use crate::algebra::{Error, GcdDomain, Result, Ring};

#[cold]
fn exponent_overflow() -> Error {
    Error::too_large("the result is too large: the exponent of a factor must be below 2^63")
}

impl FactoredRing {
    /// The element whose factors above and below the line are coprime. The scalars need not be.
    pub(super) fn finish(&self, mut numer: Powers, mut denom: Powers, effort: Effort) -> Result<Factored> {
        if self.scalars.is_zero(&numer.scalar) {
            return Ok(self.zero().with_effort(effort));
        }
        if numer.factors.iter().chain(&denom.factors).any(|(_, exponent)| *exponent > i64::MAX.into()) {
            return Err(exponent_overflow());
        }
        if !self.scalars.is_one(&denom.scalar) {
            self.take_scalar_gcd(&mut numer, &mut denom, &mut self.no_powers())?;
            let unit = self.scalars.normalizing_unit(&denom.scalar)?;
            self.scalars.mul_assign(&mut numer.scalar, &unit)?;
            self.scalars.mul_assign(&mut denom.scalar, &unit)?;
        }
        Ok(Factored { numer, denom, effort })
    }

    /// (A/B)·(C/D), with `second` as C and D. What A shares with C is coprime to both B and D, and so is spared the
    /// gcds; likewise what B shares with D.
    pub(super) fn times(&self, first: &Factored, second: [&Powers; 2], effort: Effort) -> Result<Factored> {
        let effort = effort.max(first.effort);
        if self.is_zero(first) || self.scalars.is_zero(&second[0].scalar) {
            return Ok(self.zero().with_effort(effort));
        }
        let [mut a, mut b, mut c, mut d] = [&first.numer, &first.denom, second[0], second[1]].map(Powers::clone);
        let above = [self.shared_part(&mut a, &[&c], effort)?, self.shared_part(&mut c, &[&first.numer], effort)?];
        let below = [self.shared_part(&mut b, &[&d], effort)?, self.shared_part(&mut d, &[&first.denom], effort)?];
        self.common_divisor(&mut a, &mut d, Effort::Gcd)?;
        self.common_divisor(&mut b, &mut c, Effort::Gcd)?;
        self.finish(self.joined(a, &[&c, &above[0], &above[1]])?, self.joined(b, &[&d, &below[0], &below[1]])?, effort)
    }

    pub(super) fn power(&self, a: &Factored, n: &Integer) -> Result<Factored> {
        if n.is_negative() && self.is_zero(a) {
            return Err(Error::division_by_zero());
        }
        let magnitude = n.abs();
        let raise = |powers: &Powers| {
            let mut factors = if n.is_zero() { Vec::new() } else { powers.factors.clone() };
            for (_, exponent) in &mut factors {
                *exponent *= i128::from(magnitude.to_i64().ok_or_else(exponent_overflow)?);
            }
            Ok(Powers { scalar: self.scalars.pow(&powers.scalar, &magnitude)?, factors })
        };
        let (above, below) = if n.is_negative() { (&a.denom, &a.numer) } else { (&a.numer, &a.denom) };
        self.finish(raise(above)?, raise(below)?, a.effort)
    }

    /// A/B ± C/D = G·N/(H·B·D), once G = cd(A, C) and H = gcd(B, D) are taken out and N = A·D ± B·C. Only H can cancel
    /// against N, and not the part of H that it shares with B·D.
    pub(super) fn combine(&self, first: &Factored, second: &Factored, subtract: bool) -> Result<Factored> {
        let effort = first.effort.max(second.effort);
        let [mut a, mut b, mut c, mut d] =
            [&first.numer, &first.denom, &second.numer, &second.denom].map(Powers::clone);
        if subtract {
            c.scalar = self.scalars.neg(&c.scalar)?;
        }
        if self.is_zero(first) || self.is_zero(second) {
            let (numer, denom) = if self.is_zero(first) { (c, d) } else { (a, b) };
            return Ok(Factored { numer, denom, effort });
        }
        let mut g = self.common_divisor(&mut a, &mut c, effort)?;
        let mut h = self.common_divisor(&mut b, &mut d, Effort::Gcd)?;
        self.take_scalar_gcd(&mut a, &mut c, &mut g)?;
        self.take_scalar_gcd(&mut b, &mut d, &mut h)?;
        let mut sum = self.expanded(&self.joined(a, &[&d])?)?;
        self.polys.add_assign(&mut sum, &self.expanded(&self.joined(c, &[&b])?)?)?;
        let mut n = self.powers_of(&sum)?;
        let k = self.shared_part(&mut h, &[&b, &d], effort)?;
        self.common_divisor(&mut h, &mut n, Effort::Gcd)?;
        self.finish(self.joined(g, &[&n])?, self.joined(h, &[&k, &b, &d])?, effort)
    }
}
