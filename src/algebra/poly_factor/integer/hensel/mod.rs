//! Hensel lifting down a balanced tree of factors.

mod linear;
mod quadratic;

use super::Poly;
use crate::algebra::finite_field::word_polys;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::BigResidues;
use crate::algebra::poly::{Coefficients, PolyRing, Univariate};
use crate::algebra::{Result, Ring, limits, product};

/// Lifting a word at a time is faster while the degree times the words stays below this.
const LINEAR_WORK: usize = 40_000;

/// A power of p with at least `bits` bits, and the monic factors of f modulo it whose images are `factors`.
/// Those are monic and coprime modulo p.
pub(super) fn lift(f: &Poly, p: Modulus, factors: &[Vec<u64>], bits: f64) -> Result<(Integer, Vec<Poly>)> {
    limits::reserve(f.len() as f64 * bits)?;
    let exponent = linear::MAX_RADIX.ilog(p.value()).max(1);
    let radix = p.value().pow(exponent);
    let words = (bits / (radix as f64).log2()).ceil() as usize;
    let modulus = Integer::from(radix).pow(words as u64)?;
    let ring = BigResidues::ring(&modulus)?;
    let monic =
        ring.poly_scale(&reduce(&PolyRing::new(ring.clone(), "x"), f)?, &ring.inv(&ring.integer(&f[f.len() - 1])?)?)?;
    let lifted = if radix <= linear::MAX_RADIX && words * f.len() <= LINEAR_WORK {
        linear::lift(&monic, p, factors, exponent, words)?
    } else {
        quadratic::lift(monic, p, factors, u64::from(exponent) * words as u64)?
    };
    Ok((modulus, lifted))
}

/// Appends the lifts of `factors` to `lifted`. `split` lifts f = g·h, given g and h modulo p.
fn descend<T>(
    p: Modulus,
    f: T,
    factors: &[Vec<u64>],
    split: &impl Fn(T, [Vec<u64>; 2]) -> Result<[T; 2]>,
    lifted: &mut Vec<T>,
) -> Result<()> {
    if factors.len() == 1 {
        lifted.push(f);
        return Ok(());
    }
    let ((left, right), polys) = (factors.split_at(factors.len() / 2), word_polys(p));
    let [g, h] = split(f, [product(&polys, left.iter().cloned())?, product(&polys, right.iter().cloned())?])?;
    descend(p, g, left, split, lifted)?;
    descend(p, h, right, split, lifted)
}

/// The image of an integer polynomial.
pub(super) fn reduce<R: Coefficients>(polys: &PolyRing<R>, f: &[Integer]) -> Result<Vec<R::Elem>> {
    polys.from_coeffs(f.iter().map(|c| polys.coefficient_ring().integer(c)).collect::<Result<_>>()?)
}

#[cfg(test)]
mod tests {
    use super::super::{Dense, DistinctDegrees, good_image};
    use super::*;
    use crate::algebra::random::Rng;

    #[test]
    fn both_methods_give_factors_that_multiply_back() {
        let mut rng = Rng::new(1);
        for (degree, words) in [(2, 1), (5, 2), (12, 7), (70, 3)] {
            let f: Poly = (0..degree).map(|_| rng.integer_bits(30).unwrap()).chain([Integer::ONE]).collect();
            let (p, image) = good_image(&f, 0).unwrap();
            let polys = Dense::new(word_polys(p)).unwrap();
            let factors = DistinctDegrees::new(&polys, &image).unwrap().split(&polys).unwrap();
            let exponent = linear::MAX_RADIX.ilog(p.value());
            let digits = u64::from(exponent) * words as u64;
            let lifted = linear::lift(&f, p, &factors, exponent, words).unwrap();
            assert_eq!(lifted, quadratic::lift(f.clone(), p, &factors, digits).unwrap());
            let ring = BigResidues::ring(&Integer::from(p.value()).pow(digits).unwrap()).unwrap();
            assert_eq!(product(&PolyRing::new(ring, "x"), lifted).unwrap(), f);
        }
    }
}
