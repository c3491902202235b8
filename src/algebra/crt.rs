//! Chinese remainders in any Euclidean ring, with moduli that may share factors.

use super::notation::brief;
use super::ring::fold_balanced;
use super::{Error, Euclidean, Result};

/// The remainder, modulo the lcm of the moduli, that has all these residues.
pub fn crt<R: Euclidean>(ring: &R, residues: &[R::Elem], moduli: &[R::Elem]) -> Result<R::Elem> {
    if residues.len() != moduli.len() {
        return Err(Error::invalid(format!("there are {} residues for {} moduli", residues.len(), moduli.len())));
    }
    if moduli.iter().any(|modulus| ring.is_zero(modulus)) {
        return Err(Error::invalid("a modulus is zero"));
    }
    let reduced =
        residues.iter().zip(moduli).map(|(residue, modulus)| Ok((ring.rem(residue, modulus)?, modulus.clone())));
    let merged = fold_balanced(reduced.collect::<Result<Vec<_>>>()?, |(a, m), (b, n)| {
        let [g, inverse, _] = ring.xgcd(&m, &n)?;
        let Some(steps) = ring.try_div(&ring.sub(&b, &a)?, &g)? else {
            return Err(Error::invalid(format!(
                "the residues disagree modulo {}, which two of the moduli share",
                brief(ring, &g)
            )));
        };
        let rest = ring.divexact(&n, &g)?;
        let steps = ring.rem(&ring.mul(&steps, &inverse)?, &rest)?;
        Ok((ring.add(&a, &ring.mul(&m, &steps)?)?, ring.mul(&m, &rest)?))
    })?;
    merged.map_or_else(|| Ok(ring.zero()), |(value, modulus)| ring.rem(&value, &ring.normalize(&modulus)?))
}
