//! The extended Euclidean scheme over a field.

use super::half_gcd;
use crate::algebra::integer::Integer;
use crate::algebra::poly::{Coefficients, EuclidRow, Univariate, linear};
use crate::algebra::{Category, Error, Euclidean, Result, Ring, limits, notation};

pub(in crate::algebra::poly) fn require_field<R: Ring>(ring: &R) -> Result<()> {
    if ring.category() >= Category::Field {
        return Ok(());
    }
    Err(Error::unsupported("Euclid's algorithm needs polynomials over a field"))
}

/// [`Univariate::partial_euclid`], one division at a time.
pub(in crate::algebra::poly) fn classical<P: Univariate>(
    ring: &P,
    a: &P::Elem,
    b: &P::Elem,
    bound: usize,
) -> Result<[EuclidRow<P::Elem>; 2]> {
    let base = ring.coefficient_ring();
    // Monic remainders keep the coefficients small.
    let keep_monic = base.category() != Category::FiniteField && base.is_exact() && !base.is_counted();
    let mut earlier = EuclidRow { r: certain_part(ring, a.clone())?, s: ring.one(), t: ring.zero() };
    let mut later = EuclidRow { r: certain_part(ring, b.clone())?, s: ring.zero(), t: ring.one() };
    while ring.length(&later.r) > bound {
        limits::poll()?;
        if keep_monic {
            later = monic_row(ring, later)?;
        }
        let (quotient, remainder) = ring.div_rem(&earlier.r, &later.r)?;
        earlier.r = certain_part(ring, remainder)?;
        ring.submul(&mut earlier.s, &quotient, &later.s)?;
        ring.submul(&mut earlier.t, &quotient, &later.t)?;
        std::mem::swap(&mut earlier, &mut later);
    }
    Ok([earlier, later])
}

/// `a` without the high coefficients that cannot be told from zero.
fn certain_part<P: Univariate>(ring: &P, a: P::Elem) -> Result<P::Elem> {
    if ring.is_exact() {
        return Ok(a);
    }
    ring.from_coeffs(linear::trimmed_to_precision(ring.coefficient_ring(), ring.coeffs(&a)?))
}

fn monic_row<P: Univariate>(ring: &P, row: EuclidRow<P::Elem>) -> Result<EuclidRow<P::Elem>> {
    let unit = ring.coefficient_ring().inv(&ring.lead(&row.r)?)?;
    Ok(EuclidRow { r: ring.scale(&row.r, &unit)?, s: ring.scale(&row.s, &unit)?, t: ring.scale(&row.t, &unit)? })
}

/// [`Univariate::partial_euclid`] by the half-gcd, for a `b` that is longer than `bound`.
pub(in crate::algebra::poly) fn fast<R: Coefficients>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
    bound: usize,
) -> Result<[EuclidRow<Vec<R::Elem>>; 2]> {
    let row = |r, [s, t]: [_; 2]| EuclidRow { r, s, t };
    if a.len() >= b.len() {
        let ([first, second], [c, d]) = half_gcd::leap(ring, a, b, a.len() - 1 - bound, None)?;
        return Ok([row(c, first), row(d, second)]);
    }
    // The first quotient is zero, and swaps the rows.
    Ok(fast(ring, b, a, bound)?.map(|EuclidRow { r, s, t }| row(r, [t, s])))
}

pub(in crate::algebra::poly) fn xgcd<P: Univariate>(ring: &P, a: &P::Elem, b: &P::Elem) -> Result<[P::Elem; 3]> {
    let [last, _] = ring.partial_euclid(a, b, 0)?;
    if ring.is_zero(&last.r) {
        return Ok([ring.zero(), ring.zero(), ring.zero()]);
    }
    let EuclidRow { r, s, t } = monic_row(ring, last)?;
    Ok([r, s, t])
}

/// [`Euclidean::powmod`] with a prepared modulus.
pub(in crate::algebra::poly) fn powmod<P: Univariate>(
    ring: &P,
    a: &P::Elem,
    n: &Integer,
    m: &P::Elem,
) -> Result<P::Elem> {
    let modulus = ring.reducer(m)?;
    if !n.is_negative() {
        return ring.powmod_by(a, n, &modulus);
    }
    let [g, inverse, _] = Euclidean::xgcd(ring, &ring.reduce(a.clone(), &modulus)?, m)?;
    if ring.length(&g) != 1 {
        let [a, m, g] = [a, m, &g].map(|value| notation::brief(ring, value));
        return Err(Error::not_invertible(format!("{a} has no inverse modulo {m}: they share the factor {g}")));
    }
    ring.powmod_by(&inverse, n, &modulus)
}
