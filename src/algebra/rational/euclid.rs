//! What Euclid's algorithm says about a fraction: its continued fraction, and the way back from a residue.

use super::Rational;
use crate::algebra::integer::Integer;
use crate::algebra::integer::half_gcd::{IDENTITY, reduce};
use crate::algebra::kernel::limbs::Steps;
use crate::algebra::{Error, Result};

/// Partial quotients. Steps in a row on one side are parts of one quotient.
struct Quotients {
    terms: Vec<Integer>,
    side: usize,
}

impl Steps for Quotients {
    fn record(&mut self, side: usize, quotient: &[u64]) {
        let quotient = Integer::from_limbs(false, quotient);
        match self.terms.last_mut() {
            Some(last) if side == self.side => *last += quotient,
            _ => self.terms.push(quotient),
        }
        self.side = side;
    }
}

impl Rational {
    /// The terms of the regular continued fraction. The last is at least 2, unless it is the only one.
    pub fn continued_fraction(&self) -> Result<Vec<Integer>> {
        let (floor, rest) = self.numer.div_rem(&self.denom)?;
        let mut quotients = Quotients { terms: vec![floor], side: 0 };
        if !rest.is_zero() {
            reduce(&mut [rest, self.denom.clone()], 0, &mut [], &mut quotients)?;
            // The steps end at (1, 1), one short of zero.
            quotients.record(quotients.side, &[1]);
        }
        Ok(quotients.terms)
    }

    /// The fraction that is `a` modulo `m` and has both parts at most √(m/2) in size, if there is one.
    pub fn reconstruct(a: &Integer, m: &Integer) -> Result<Option<Self>> {
        let bound = m.abs().shr(1).isqrt()?;
        Self::reconstruct_within(a, m, &bound, &bound)
    }

    /// The fraction that is `a` modulo `m` and has parts within the bounds, if there is one. It is unique, and never
    /// missed, if twice the product of the bounds is below `m`.
    pub fn reconstruct_within(
        a: &Integer,
        m: &Integer,
        numer_bound: &Integer,
        denom_bound: &Integer,
    ) -> Result<Option<Self>> {
        if !m.is_positive() {
            return Err(Error::invalid("rational reconstruction needs a positive modulus"));
        }
        if numer_bound.is_negative() {
            return Ok(None);
        }
        let (mut pair, mut columns) = ([a.modulo(m)?, m.clone()], IDENTITY);
        if pair[0] > *numer_bound {
            reduce(&mut pair, numer_bound.bits(), &mut columns[..1], &mut ())?;
        }
        let ([mut r, mut last_r], [[mut t, mut last_t], _]) = (pair, columns);
        if r > last_r {
            (r, last_r, t, last_t) = (last_r, r, last_t, t);
        }
        while r > *numer_bound {
            let (quotient, rest) = last_r.quot_rem(&r)?;
            last_t.submul(&quotient, &t)?;
            (r, last_r, t, last_t) = (rest, r, last_t, t);
        }
        Ok((t.abs() <= *denom_bound && r.gcd(&t)?.is_one()).then(|| Self::from_coprime(r, t)))
    }
}
