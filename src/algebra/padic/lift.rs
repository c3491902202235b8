//! Hensel lifting: inverses, square roots and roots of unity.
//!
//! Each is a simple root of an equation modulo p, and each step of Newton's iteration doubles its correct digits.

use super::powers::Powers;
use super::{Padic, Padics};
use crate::algebra::integer::Integer;
use crate::algebra::ring::square_and_multiply;
use crate::algebra::{Error, Result, Ring, notation, number_theory};

/// Up to this size of modulus, or of operand, Euclid's algorithm inverts faster than lifting.
const EUCLID_BITS: u64 = 62;

/// A square root x of some a modulo p^k.
struct Root {
    x: Integer,
    /// (a − x²)/p^k.
    excess: Integer,
    /// 1/(2x) modulo p^k.
    slope: Integer,
}

impl Powers {
    /// The representative of least size, which is short for a small negative number.
    fn centered(&self, n: &Integer, k: u64) -> Result<Integer> {
        let below = n - self.get(k)?;
        Ok(if below.cmp_abs(n).is_lt() { below } else { n.clone() })
    }

    /// 1/unit modulo p^k.
    pub fn inverse(&self, unit: &Integer, k: u64) -> Result<Integer> {
        let unit = self.centered(&self.reduce(unit.clone(), k)?, k)?;
        if k == 1 || unit.bits() <= EUCLID_BITS {
            return unit.inv_mod(&self.get(k)?)?.ok_or_else(Error::division_by_zero);
        }
        self.refine_inverse(&unit, &self.inverse(&unit, k.div_ceil(2))?, k)
    }

    /// 1/unit modulo p^k, from that to half the precision.
    fn refine_inverse(&self, unit: &Integer, rough: &Integer, k: u64) -> Result<Integer> {
        let half = k.div_ceil(2);
        let (error, _) = self.split(&(Integer::ONE - unit.mul(rough)?), half)?;
        let correction = self.mul(&self.reduce(error, k - half)?, rough, k - half)?;
        Ok(self.shift(&correction, half)? + rough)
    }

    /// unit^n modulo p^k, for n ≥ 0.
    pub fn pow(&self, unit: &Integer, n: &Integer, k: u64) -> Result<Integer> {
        square_and_multiply(unit, n, || Ok(Integer::ONE), |a, b| self.mul(a, b, k))
    }

    /// The square root of a modulo p^k that starts with `digit`, for odd p. The excess is carried from
    /// step to step, so that every product has half the length. The `last` step gives x alone.
    fn lift_root(&self, a: &Integer, k: u64, digit: &Integer, last: bool) -> Result<Root> {
        if k == 1 {
            let excess = (a - digit.square()?).divexact(&self.p)?;
            return Ok(Root { x: digit.clone(), excess, slope: self.inverse(&(digit + digit), 1)? });
        }
        let (half, rest) = (k.div_ceil(2), k / 2);
        let (high, low) = a.quot_rem(&self.get(half)?)?;
        let Root { x: rough, excess, slope } = self.lift_root(&low, half, digit, false)?;
        let excess = excess + high;
        let step = self.mul(&excess, &slope, rest)?;
        let x = self.shift(&step, half)? + &rough;
        if last {
            return Ok(Root { x, excess, slope });
        }
        let linear = (excess - step.mul(&(&rough + &rough))?).divexact(&self.get(rest)?)?;
        let excess = linear - self.shift(&step.square()?, half - rest)?;
        let slope = self.refine_inverse(&(&x + &x), &slope, k)?;
        Ok(Root { x, excess, slope })
    }

    /// 1/√a modulo 2^k, the one that is 1 modulo 4, for a = 1 modulo 8.
    fn dyadic_inverse_root(&self, a: &Integer, k: u64) -> Result<Integer> {
        if k <= 2 {
            return Ok(Integer::ONE);
        }
        let rough = self.dyadic_inverse_root(a, k / 2 + 1)?;
        let error = (Integer::ONE - a.low_bits(k + 1).mul(&rough.square()?)?).low_bits(k + 1).shr(1);
        Ok((rough.mul(&error)? + &rough).low_bits(k))
    }
}

impl Padics {
    /// The root whose first differing digit is smaller.
    pub(super) fn square_root(&self, a: &Padic) -> Result<Option<Padic>> {
        if self.may_be_zero(a) {
            return Ok(Some(a.valuation().map_or(Padic::ZERO, |end| Padic::unknown((end + 1).div_euclid(2)))));
        }
        if a.valuation % 2 != 0 {
            return Ok(None);
        }
        let (powers, valuation) = (&self.powers, a.valuation / 2);
        if powers.is_two() {
            if !a.unit.low_bits(3).is_one() {
                return Ok(None);
            }
            if a.known < 3 {
                let a = notation::brief(self, a);
                return Err(Error::precision(format!(
                    "the precision of {a} is too low to tell whether it is a square"
                )));
            }
            let known = a.known - 1;
            let unit = powers.mul(&a.unit, &powers.dyadic_inverse_root(&a.unit, known)?, known)?;
            return Ok(Some(Padic { unit, valuation, known }));
        }
        let p = self.prime();
        let Some(digit) = number_theory::sqrt_mod(&a.unit.modulo(p)?, p)? else { return Ok(None) };
        let digit = (p - &digit).min(digit);
        let root = powers.lift_root(&powers.centered(&a.unit, a.known)?, a.known, &digit, true)?;
        Ok(Some(Padic { unit: root.x, valuation, known: a.known }))
    }

    /// The root of unity that agrees with the unit `a` modulo p (modulo 4 for p = 2); 0 for a multiple of p.
    pub fn teichmuller(&self, a: &Padic) -> Result<Padic> {
        let (powers, p) = (&self.powers, self.prime());
        if a.valuation > 0 {
            return Ok(Padic::ZERO);
        }
        if a.valuation < 0 && a.known > 0 {
            return Err(Error::invalid(format!("{} is not a p-adic integer", notation::brief(self, a))));
        }
        if a.known <= u64::from(powers.is_two() && self.digits > 1) {
            let a = notation::brief(self, a);
            return Err(Error::precision(format!("the precision of {a} is too low to choose a root of unity")));
        }
        if powers.is_two() {
            return self.small(if a.unit.bit(1) { -1 } else { 1 });
        }
        // Newton's step for x^(p−1) = 1, with x^p − x for the residual: x ← x − (x^p − x)/(p − 1).
        let mut x = a.unit.modulo(p)?;
        let precisions = std::iter::successors(Some(self.digits), |&k| (k > 1).then_some(k.div_ceil(2)));
        for k in precisions.collect::<Vec<_>>().into_iter().rev().skip(1) {
            let step = (powers.pow(&x, p, k)? - &x).mul(&powers.inverse(&(p - Integer::ONE), k)?)?;
            x = powers.reduce(x - step, k)?;
        }
        Ok(Padic { unit: x, ..self.one() })
    }
}
