//! The extended gcd over Q, from its images modulo primes.

use super::{RationalPoly, RationalPolys};
use crate::algebra::images::{self, Lifter};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::gcd::{self, extended};
use crate::algebra::poly::{PolyRing, Univariate, linear};
use crate::algebra::{Euclidean, GcdDomain, Result, Ring, parallel};

/// Images are found side by side from this many terms in all.
const PARALLEL_TERMS: usize = 1 << 10;

impl RationalPolys {
    pub(in crate::algebra::poly) fn xgcd_modular(
        &self,
        a: &RationalPoly,
        b: &RationalPoly,
    ) -> Result<[RationalPoly; 3]> {
        let [g, left, right] = self.gcd_cofactors(a, b)?;
        if left.numer.len().min(right.numer.len()) <= 1 {
            return extended::xgcd(self, a, b);
        }
        let (a_content, a) = gcd::split_content(&Integers, &left.numer)?;
        let (b_content, b) = gcd::split_content(&Integers, &right.numer)?;
        let (s, t, denom) = if a.len() >= b.len() {
            self.bezout(&a, &b)?
        } else {
            self.bezout(&b, &a).map(|(t, s, denom)| (s, t, denom))?
        };
        let s = RationalPoly::scaled(s, &left.denom, &denom.mul(&a_content)?)?;
        Ok([g, s, RationalPoly::scaled(t, &right.denom, &denom.mul(&b_content)?)?])
    }

    /// (s, t, d) with s·a + t·b = d for coprime primitive polynomials. Only s is lifted; t comes from its check.
    fn bezout(&self, a: &Vec<Integer>, b: &Vec<Integer>) -> Result<(Vec<Integer>, Vec<Integer>, Integer)> {
        let (mut inverses, mut tried) = (Lifter::default(), 0usize);
        loop {
            let batch = images::primes(tried..tried + 1 + tried / 3)?;
            tried += batch.len();
            let jobs = batch.iter().zip(images::reduce(a, &batch)?.into_iter().zip(images::reduce(b, &batch)?));
            let found = parallel::map(batch.len() * b.len() >= PARALLEL_TERMS, jobs, |(p, (a, b))| {
                let ring = PolyRing::new(WordResidues::prime(*p), "x");
                if a.last() == Some(&0) || b.last() == Some(&0) {
                    return Ok(None);
                }
                let [g, inverse, _] = ring.xgcd(&a, &b)?;
                (g.len() == 1).then(|| linear::padded(ring.coefficient_ring(), &inverse, b.len() - 1)).transpose()
            });
            for (p, outcome) in batch.iter().zip(found) {
                outcome?.into_iter().for_each(|inverse| inverses.push(*p, inverse));
            }
            if inverses.length().is_some()
                && let Some((s, denom)) = inverses.fractions()?
            {
                let (ring, s) = (&self.integral, linear::trimmed(&Integers, s));
                if let Some(t) = ring.try_div(&ring.sub(&ring.integer(&denom)?, &ring.mul(&s, a)?)?, b)? {
                    return Ok((s, t, denom));
                }
            }
        }
    }
}
