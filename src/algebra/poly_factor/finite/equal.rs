//! Equal-degree splitting, after Cantor and Zassenhaus.
//!
//! The trace of a random residue is an independent random element of GF(q) modulo each factor. Whether it is a square
//! after a shift, or in characteristic 2 the absolute trace of a multiple, divides the factors into two sets.

use super::frobenius::Residues;
use super::polys::FieldPolys;
use crate::algebra::Result;
use crate::algebra::random::Rng;

/// The factors of a product of distinct monic irreducibles of one degree. `first_image` is x^q modulo a multiple.
pub(super) fn split<P: FieldPolys>(
    polys: &P,
    f: P::Poly,
    degree: usize,
    first_image: &P::Poly,
    rng: &mut Rng,
) -> Result<Vec<P::Poly>> {
    let trace = if degree == 1 { polys.variable()? } else { polys.one() };
    let (mut factors, mut pending) = (Vec::new(), vec![(f, trace)]);
    while let Some((f, trace)) = pending.pop() {
        if polys.degree(&f) <= degree {
            factors.extend((polys.degree(&f) == degree).then_some(f));
            continue;
        }
        let (residues, mut trace) = (Residues::new(polys, &f)?, polys.rem(&trace, &f)?);
        // A trace serves until it has one value at all the factors.
        while polys.degree(&trace) == 0 {
            trace = polys.random(residues.degree, rng)?;
            residues.iterate(&polys.rem(first_image, &f)?, degree, Some(&mut trace))?;
        }
        let part = loop {
            let part = polys.gcd(&f, &separator(&residues, &trace, rng)?)?;
            if (1..residues.degree).contains(&polys.degree(&part)) {
                break part;
            }
        };
        pending.extend([(polys.quo(&f, &part)?, trace.clone()), (part, trace)]);
    }
    Ok(factors)
}

/// A residue that vanishes at about half of the values of `trace`.
fn separator<P: FieldPolys>(residues: &Residues<P>, trace: &P::Poly, rng: &mut Rng) -> Result<P::Poly> {
    let (polys, order) = (residues.polys, residues.polys.order());
    let constant = polys.random(1, rng)?;
    if !order.is_even() {
        return polys.sub(&residues.pow(&polys.add(trace, &constant)?, &order.shr(1))?, &polys.one());
    }
    let multiple = residues.mul(trace, &constant)?;
    (1..order.trailing_zeros()).try_fold(multiple.clone(), |sum, _| polys.add(&residues.mul(&sum, &sum)?, &multiple))
}

/// The distinct monic linear factors of a monic polynomial.
pub(in super::super) fn linear_factors_in<P: FieldPolys>(polys: &P, f: &P::Poly) -> Result<Vec<P::Poly>> {
    let x = polys.variable()?;
    let product = match polys.degree(f) {
        0 | 1 => f.clone(),
        _ => polys.gcd(f, &polys.sub(&Residues::new(polys, f)?.first_image()?, &x)?)?,
    };
    split(polys, product, 1, &x, &mut Rng::new(0))
}
