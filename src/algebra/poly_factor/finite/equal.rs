//! Equal-degree splitting, after Cantor and Zassenhaus.
//!
//! The trace of a random residue is an independent random element of GF(q) modulo each factor. Whether it is a square
//! after a shift, or in characteristic 2 the absolute trace of a multiple, divides the factors into two sets. In a
//! large extension the trace goes down to the prime field, which shortens that test. With few factors in a large field,
//! the values themselves are found, as the roots of the trace's minimal polynomial (Shoup).

use std::collections::BTreeMap;

use super::frobenius::{Images, Residues};
use super::polys::FieldPolys;
use crate::algebra::Result;
use crate::algebra::random::Rng;

/// The gcd for one value of a trace costs as much as a test whose exponent has this many bits.
const BITS_PER_VALUE: u64 = 4;

/// The factors of a product of distinct monic irreducibles of one degree. The `images` are those modulo a multiple.
pub(super) fn split<P: FieldPolys>(
    polys: &P,
    f: P::Poly,
    degree: usize,
    images: &Images<P>,
    rng: &mut Rng,
) -> Result<Vec<P::Poly>> {
    let trace = if degree == 1 && images.prime.is_none() { polys.variable()? } else { polys.one() };
    split_by(polys, [f, trace], degree, images, rng)
}

/// The same, with a first trace to try.
fn split_by<P: FieldPolys>(
    polys: &P,
    start: [P::Poly; 2],
    degree: usize,
    images: &Images<P>,
    rng: &mut Rng,
) -> Result<Vec<P::Poly>> {
    let bits = polys.over_prime().filter(|_| images.prime.is_some()).map_or(polys.order(), |(p, _)| p).bits();
    let (mut factors, mut pending, x) = (Vec::new(), vec![start], polys.variable()?);
    while let Some([f, trace]) = pending.pop() {
        if polys.degree(&f) <= degree {
            factors.extend((polys.degree(&f) == degree).then_some(f));
            continue;
        }
        let (residues, mut trace) = (Residues::new(polys, &f)?, polys.rem(&trace, &f)?);
        // A trace serves until it has one value at all the factors.
        while polys.degree(&trace) == 0 {
            trace = polys.random(residues.degree, rng)?;
            residues.iterate(&polys.rem(&images.full, &f)?, degree, Some(&mut trace))?;
            if let Some(prime) = &images.prime {
                trace = residues.absolute_trace(&polys.rem(prime, &f)?, &trace)?;
            }
        }
        if degree > 1 && (residues.degree / degree) as u64 * BITS_PER_VALUE <= bits {
            let mut rest = f;
            for linear in split_by(polys, [minimal_polynomial(&residues, &trace)?, x.clone()], 1, images, rng)? {
                let part = polys.gcd(&rest, &polys.add(&trace, &polys.sub(&linear, &x)?)?)?;
                rest = polys.quo(&rest, &part)?;
                pending.push([part, polys.one()]);
            }
            continue;
        }
        let part = loop {
            let part = polys.gcd(&f, &separator(&residues, &trace, images.prime.is_some(), rng)?)?;
            if (1..residues.degree).contains(&polys.degree(&part)) {
                break part;
            }
        };
        pending.extend([[polys.quo(&f, &part)?, trace.clone()], [part, trace]]);
    }
    Ok(factors)
}

/// By elimination among the powers of `a`. Its degree must be less than the modulus's.
fn minimal_polynomial<P: FieldPolys>(residues: &Residues<P>, a: &P::Poly) -> Result<P::Poly> {
    let (polys, x) = (residues.polys, residues.polys.variable()?);
    // Polynomials with their values at a, by the length of the value.
    let mut basis = BTreeMap::<usize, [P::Poly; 2]>::new();
    let [mut polynomial, mut value] = [polys.one(), polys.one()];
    loop {
        while let Some([known, known_value]) = basis.get(&polys.length(&value)) {
            let ratio = polys.quo(&value, known_value)?;
            polynomial = polys.sub(&polynomial, &residues.mul(&ratio, known)?)?;
            value = polys.sub(&value, &residues.mul(&ratio, known_value)?)?;
        }
        if polys.length(&value) == 0 {
            return Ok(polynomial);
        }
        let next = [residues.mul(&polynomial, &x)?, residues.mul(&value, a)?];
        basis.insert(polys.length(&value), [polynomial, value]);
        [polynomial, value] = next;
    }
}

/// A residue that vanishes at about half of the values of `trace`, which may be known to lie `in_prime_field`.
pub(super) fn separator<P: FieldPolys>(
    residues: &Residues<P>,
    trace: &P::Poly,
    in_prime_field: bool,
    rng: &mut Rng,
) -> Result<P::Poly> {
    let polys = residues.polys;
    let (order, constant) = match polys.over_prime() {
        Some((p, _)) if in_prime_field => (p, polys.random_in_prime_field(rng)?),
        _ => (polys.order(), polys.random(1, rng)?),
    };
    if !order.is_even() {
        return polys.sub(&residues.pow(&polys.add(trace, &constant)?, &order.shr(1))?, &polys.one());
    }
    let multiple = residues.mul(trace, &constant)?;
    (1..order.trailing_zeros()).try_fold(multiple.clone(), |sum, _| polys.add(&residues.mul(&sum, &sum)?, &multiple))
}

/// The distinct monic linear factors of a monic polynomial.
pub(in super::super) fn linear_factors_in<P: FieldPolys>(polys: &P, f: &P::Poly) -> Result<Vec<P::Poly>> {
    if polys.degree(f) <= 1 {
        return Ok(Vec::from_iter((polys.degree(f) == 1).then(|| f.clone())));
    }
    let images = Residues::new(polys, f)?.images()?;
    split(polys, polys.gcd(f, &polys.sub(&images.full, &polys.variable()?)?)?, 1, &images, &mut Rng::new(0))
}
