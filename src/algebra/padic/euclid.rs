//! Divisibility. In Zp a normalized element is a power of p, and a remainder is the digits below the divisor.

use super::{INFINITE, Padic, Padics};
use crate::algebra::{Domain, Euclidean, Field, GcdDomain, Result, Ring};

impl Domain for Padics {}

impl GcdDomain for Padics {
    fn gcd(&self, a: &Padic, b: &Padic) -> Result<Padic> {
        let key = |x: &&Padic| (self.field && x.known == 0, x.valuation, x.known == 0);
        self.normalize(std::cmp::min_by_key(a, b, key))
    }

    fn normalizing_unit(&self, a: &Padic) -> Result<Padic> {
        if self.may_be_zero(a) {
            return Ok(self.one());
        }
        self.quotient(&self.normalize(a)?, a)
    }

    fn normalize(&self, a: &Padic) -> Result<Padic> {
        if self.may_be_zero(a) {
            return Ok(a.clone());
        }
        Ok(Padic { valuation: if self.field { 0 } else { a.valuation }, ..self.one() })
    }
}

impl Euclidean for Padics {
    fn div_rem(&self, a: &Padic, b: &Padic) -> Result<(Padic, Padic)> {
        if self.field || self.may_be_zero(b) || a.valuation >= b.valuation {
            return Ok((self.div(a, b)?, Padic::ZERO));
        }
        if a.end() < b.valuation {
            return Ok((Padic::unknown(0), a.clone()));
        }
        let (high, low) = self.powers.split(&a.unit, b.valuation.abs_diff(a.valuation))?;
        let multiple = self.rounded(high, b.valuation, a.end())?;
        Ok((self.quotient(&multiple, b)?, self.rounded(low, a.valuation, INFINITE)?))
    }

    fn xgcd(&self, a: &Padic, b: &Padic) -> Result<[Padic; 3]> {
        let g = self.gcd(a, b)?;
        Ok(if self.may_be_zero(&g) {
            [g, Padic::ZERO, Padic::ZERO]
        } else if !self.may_be_zero(b) && (self.field || b.valuation == g.valuation) {
            [g, Padic::ZERO, self.normalizing_unit(b)?]
        } else {
            [g, self.normalizing_unit(a)?, Padic::ZERO]
        })
    }
}

impl Field for Padics {}
