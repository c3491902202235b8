//! The exponential and the logarithm.
//!
//! The argument is cut into pieces whose digits run from p^w to p^2w. The series of such a piece needs
//! only N/w terms for N digits, and binary splitting sums it as one fraction of about that size.

use super::powers::Powers;
use super::{Padic, Padics};
use crate::algebra::integer::Integer;
use crate::algebra::{Error, Result, Ring, limits, notation};

/// The longest series of a logarithm are avoided by a power whose exponent has a bit for so many of the precision,
const BITS_PER_BOOST: u64 = 16;
/// and at most this many.
const MOST_BOOST_BITS: u64 = 32;

#[derive(Clone, Copy)]
enum Expansion {
    /// The sum of x^k/k! from k = 1.
    Exponential,
    /// The sum of x^k/k from k = 1.
    Logarithmic,
}

/// A run of terms: their sum is `numer/denom`, and `power` is x to their number.
struct Run {
    power: Integer,
    numer: Integer,
    denom: Integer,
}

impl Expansion {
    fn run(self, x: &Integer, first: u64, last: u64, needs_power: bool) -> Result<Run> {
        if first == last {
            return Ok(Run { power: x.clone(), numer: x.clone(), denom: first.into() });
        }
        limits::poll()?;
        let middle = first.midpoint(last);
        let (left, right) = (self.run(x, first, middle, true)?, self.run(x, middle + 1, last, needs_power)?);
        let tail = left.power.mul(&right.numer)?;
        let mut numer = match self {
            Self::Exponential => tail,
            Self::Logarithmic => tail.mul(&left.denom)?,
        };
        numer.addmul(&left.numer, &right.denom)?;
        let power = if needs_power { left.power.mul(&right.power)? } else { Integer::ZERO };
        Ok(Run { power, numer, denom: left.denom.mul(&right.denom)? })
    }

    /// The sum modulo p^end, as a numerator and a denominator prime to p, for x divisible by p^start.
    fn sum(self, powers: &Powers, x: &Integer, start: u64, end: u64) -> Result<(Integer, Integer)> {
        let terms = match self {
            // k! has fewer than k/(p − 1) factors p.
            Self::Exponential => (end as f64 / (start as f64 - 1.0 / (powers.p.to_f64() - 1.0))) as u64 + 1,
            // k has fewer than log(4·end)/log(p).
            Self::Logarithmic => (end + u64::from(end.ilog2() + 3) / (powers.p.bits() - 1)).div_ceil(start),
        };
        limits::reserve(terms as f64 * (x.bits() + u64::from(terms.ilog2())) as f64)?;
        let Run { numer, denom, .. } = self.run(x, 1, terms, false)?;
        let (denom, zeros) = powers.strip(denom)?;
        Ok((powers.reduce(powers.split(&numer, zeros)?.0, end)?, powers.reduce(denom, end)?))
    }
}

impl Padics {
    /// The exponential, which converges on multiples of p (of 4 for p = 2).
    pub fn exp(&self, a: &Padic) -> Result<Padic> {
        let (powers, least) = (&*self.powers, 1 + i64::from(self.powers.is_two()));
        if a.valuation < least {
            let shown = notation::brief(self, a);
            return Err(if self.may_be_zero(a) {
                Error::precision(format!("the precision of {shown} is too low to tell whether exp converges"))
            } else {
                Error::invalid(format!("exp does not converge at {shown}: the valuation must be at least {least}"))
            });
        }
        let (mut start, end) = (a.valuation as u64, self.digits.min(a.end() as u64));
        let (mut numer, mut denom) = (Integer::ONE, Integer::ONE);
        let mut rest = a.unit.clone();
        while start < end && !rest.is_zero() {
            let (high, piece) = powers.split(&rest, start.min(end - start))?;
            let (top, bottom) = Expansion::Exponential.sum(powers, &powers.shift(&piece, start)?, start, end)?;
            (numer, denom) = (powers.mul(&numer, &(top + &bottom), end)?, powers.mul(&denom, &bottom, end)?);
            (rest, start) = (high, 2 * start);
        }
        Ok(Padic { unit: powers.mul(&numer, &powers.inverse(&denom, end)?, end)?, valuation: 0, known: end })
    }

    /// Iwasawa's logarithm: that of p, and of each root of unity, is 0.
    pub fn log(&self, a: &Padic) -> Result<Padic> {
        if self.is_zero(a) {
            return Err(Error::invalid("zero has no logarithm"));
        }
        if self.may_be_zero(a) {
            return Err(self.indistinct("take the logarithm of", a));
        }
        let powers = &*self.powers;
        // Each p-th power brings the argument a digit closer to 1, and is known to a digit more.
        let boost = (a.known.saturating_mul(powers.p.bits()) / BITS_PER_BOOST).min(MOST_BOOST_BITS) / powers.p.bits();
        let end = a.known + boost;
        let order = if a.unit.modulo(&powers.p)?.is_one() { Integer::ONE } else { &powers.p - Integer::ONE };
        let (mut rest, mut start) = (powers.pow(&a.unit, &powers.shift(&order, boost)?, end)?, 1 + boost);
        let (mut numer, mut denom) = (Integer::ZERO, Integer::ONE);
        while start < end && !rest.is_one() {
            // rest·(1 − piece) is 1 to twice as many digits.
            let piece = powers.reduce(&rest - Integer::ONE, end.min(2 * start))?;
            if !piece.is_zero() {
                let (top, bottom) = Expansion::Logarithmic.sum(powers, &piece, start, end)?;
                numer = powers.reduce(numer.mul(&bottom)? + top.mul(&denom)?, end)?;
                denom = powers.mul(&denom, &bottom, end)?;
                rest = powers.mul(&rest, &(Integer::ONE - piece), end)?;
            }
            start *= 2;
        }
        self.rounded(numer.mul(&powers.inverse(&denom.mul(&order)?, end)?)?, -(boost as i64), a.known as i64)
    }
}
