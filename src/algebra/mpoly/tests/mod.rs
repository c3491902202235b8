mod arithmetic;
mod factor;
mod gcd;

use super::{Poly, Scalars, SparseRing};
use crate::algebra::Result;
use crate::algebra::dynamic::AnyRing;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::random::Rng;

fn names(count: usize) -> Vec<String> {
    (0..count).map(|var| format!("x{var}")).collect()
}

fn ring<R: Scalars>(base: R, vars: usize) -> SparseRing<R> {
    SparseRing::new(base, &names(vars))
}

fn prime_field(p: u64) -> WordResidues {
    WordResidues::prime(Modulus::new(p))
}

fn galois(q: u64) -> Result<AnyRing> {
    AnyRing::galois_field(&q.into(), "a")
}

/// At most `terms` terms, with exponents up to `degree` and, over Z, signed coefficients of up to `bits` bits.
fn random<R: Scalars>(ring: &SparseRing<R>, rng: &mut Rng, terms: usize, degree: u64, bits: u64) -> Result<Poly<R>> {
    let base = &ring.base;
    let mut term = |_| {
        let magnitude = if rng.below(4) == 0 {
            crate::algebra::integer::Integer::ONE.shl(bits)? - &1.into()
        } else {
            rng.integer_bits(bits)?
        };
        let mut c = base.integer(&magnitude.negate_if(rng.below(2) == 0))?;
        if !base.characteristic().is_zero() {
            base.add_assign(&mut c, &base.sample(rng, 3)?)?;
        }
        Ok((c, (0..ring.layout.vars()).map(|_| rng.below(degree + 1)).collect()))
    };
    ring.sum_of_terms((0..terms).map(&mut term).collect::<Result<_>>()?)
}

/// The sum of the terms, each a coefficient with its exponents.
fn given<R: Scalars>(ring: &SparseRing<R>, terms: &[(i64, &[u64])]) -> Result<Poly<R>> {
    ring.sum_of_terms(
        terms.iter().map(|(c, exponents)| Ok((ring.base.small(*c)?, exponents.to_vec()))).collect::<Result<_>>()?,
    )
}
