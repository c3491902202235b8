//! Hensel lifting that doubles the precision at each step, after Zassenhaus.
//!
//! Modulo m, f = g·h and s·g + t·h = 1. Sharing the error f − g·h between g and h by s and t makes the first equation hold
//! modulo m², and the same correction applied to s and t restores the second.

use super::super::integer_polys;
use super::{Poly, descend, reduce};
use crate::algebra::finite_field::word_polys;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::{BigResidues, WordResidues};
use crate::algebra::poly::{Coefficients, PolyRing, Univariate};
use crate::algebra::{Euclidean, Result, Ring};

/// The factors of a monic f modulo p^digits.
pub(super) fn lift(f: Poly, p: Modulus, factors: &[Vec<u64>], digits: u64) -> Result<Vec<Poly>> {
    let exponents = std::iter::successors(Some(digits), |&k| (k > 1).then(|| k.div_ceil(2)));
    let mut ladder: Vec<Integer> = exponents.map(|k| Integer::from(p.value()).pow(k)).collect::<Result<_>>()?;
    ladder.reverse();
    let split = |f: Poly, [g, h]: [Vec<u64>; 2]| {
        let [_, s, t] = word_polys(p).xgcd(&g, &h)?;
        lift_pair(&ladder, &f, [[g, h], [t, s]].map(|pair| pair.map(|a| a.into_iter().map(Integer::from).collect())))
    };
    let mut lifted = Vec::new();
    descend(p, f, factors, &split, &mut lifted)?;
    Ok(lifted)
}

/// Lifts f = g·h, given (g, h) and the inverses of h modulo g and of g modulo h.
fn lift_pair(ladder: &[Integer], f: &Poly, [mut factors, mut inverses]: [[Poly; 2]; 2]) -> Result<[Poly; 2]> {
    let polys = integer_polys();
    for (index, step) in ladder.windows(2).enumerate() {
        let (known, gain) = (&step[0], step[1].divexact(&step[0])?);
        let scaled_down = |error: Poly| error.iter().map(|c| c.divexact(known)).collect::<Result<Poly>>();
        let improve = |values: &mut [Poly; 2], changes: [Poly; 2]| {
            for (value, change) in values.iter_mut().zip(changes) {
                *value = polys.add(value, &polys.scale(&change, known)?)?;
            }
            Ok(())
        };
        let error = scaled_down(polys.sub(f, &polys.mul(&factors[0], &factors[1])?)?)?;
        let changes = corrections(&gain, &error, &factors, &inverses)?;
        improve(&mut factors, changes)?;
        if index + 2 < ladder.len() {
            let unity = polys.add(&polys.mul(&inverses[0], &factors[1])?, &polys.mul(&inverses[1], &factors[0])?)?;
            let changes = corrections(&gain, &scaled_down(polys.sub(&polys.one(), &unity)?)?, &factors, &inverses)?;
            improve(&mut inverses, changes)?;
        }
    }
    Ok(factors)
}

/// (u, v) of degrees below those of (g, h), with u·h + v·g ≡ `error` modulo m.
fn corrections(m: &Integer, error: &Poly, factors: &[Poly; 2], inverses: &[Poly; 2]) -> Result<[Poly; 2]> {
    fn solve<R: Coefficients<Elem: Into<Integer>>>(
        ring: R,
        error: &Poly,
        pairs: [(&Poly, &Poly); 2],
    ) -> Result<[Poly; 2]> {
        let polys = PolyRing::new(ring, "x");
        let error = reduce(&polys, error)?;
        let [u, v] = pairs.map(|(factor, inverse)| {
            let reducer = polys.reducer(&reduce(&polys, factor)?)?;
            let change = polys.mulmod(&polys.reduce(error.clone(), &reducer)?, &reduce(&polys, inverse)?, &reducer)?;
            Ok(change.into_iter().map(Into::into).collect())
        });
        Ok([u?, v?])
    }
    let pairs = [0, 1].map(|side| (&factors[side], &inverses[side]));
    match m.to_u64() {
        Some(word) => solve(WordResidues::ring(word)?, error, pairs),
        None => solve(BigResidues::ring(m)?, error, pairs),
    }
}
