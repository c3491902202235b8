//! The default modulus of a large field: the irreducible with the fewest terms, and among those the one whose
//! coefficients, read from the highest as digits in base p, make the least number.

use crate::algebra::dynamic::Ties;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::poly::Univariate;
use crate::algebra::{GcdDomain, Result, Ring, limits, number_theory};

/// From this degree, a discriminant costs much less than a test.
const PARITY_DEGREE: usize = 64;
/// A candidate is compared with its images under x → λ·x for λ below this.
const SCALE_BOUND: u64 = 64;
/// Roots are looked for in the fields whose order is this many times less than the degree.
const SIEVE_RATIO: usize = 4;

/// The first irreducible of this degree in `polys`, a ring of polynomials over a prime field.
pub(super) fn first_irreducible(polys: &AnyRing, degree: usize) -> Result<AnyElem> {
    if degree == 1 {
        return polys.variable();
    }
    let p = polys.characteristic();
    let mut count = 0;
    loop {
        count += 1;
        if !may_be_irreducible(&p, degree, count)? {
            continue;
        }
        // The terms below the leading one, lowest first. The first is the constant.
        let mut terms: Vec<(usize, Integer)> = (0..count).map(|k| (k, Integer::ONE)).collect();
        loop {
            limits::poll()?;
            if !is_like_an_earlier(&terms, &p, degree) && !has_small_factor(polys, &terms, degree)? {
                let candidate = folded(polys, &terms, degree, degree + 1)?;
                if has_odd_count(polys, &candidate)? && polys.is_irreducible(&candidate)? {
                    return Ok(candidate);
                }
            }
            // The reverse of an irreducible trinomial is one too.
            if !advance(&mut terms, &p, if count == 2 { degree / 2 + 1 } else { degree }) {
                break;
            }
        }
    }
}

/// The monic polynomial with these lower terms, modulo x^period − 1.
fn folded(polys: &AnyRing, terms: &[(usize, Integer)], degree: usize, period: usize) -> Result<AnyElem> {
    let (field, lead) = (polys.coefficient_ring(), (degree, Integer::ONE));
    let term = |(k, c): &(usize, Integer)| Ok((field.integer(c)?, vec![(k % period) as u64]));
    polys.sum_terms(terms.iter().chain([&lead]).map(term).collect::<Result<_>>()?)
}

/// Whether it has a root in a field much smaller than its degree, where its exponents shrink.
fn has_small_factor(polys: &AnyRing, terms: &[(usize, Integer)], degree: usize) -> Result<bool> {
    let Some(p) = polys.characteristic().to_usize() else { return Ok(false) };
    for order in
        std::iter::successors(Some(p), |order| order.checked_mul(p)).take_while(|&order| order <= degree / SIEVE_RATIO)
    {
        let units = polys.sub(&polys.shift_up(&polys.one(), order - 1)?, &polys.one())?;
        if polys.length(&polys.gcd(&units, &folded(polys, terms, degree, order - 1)?)?) > 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether scaling x, which keeps the factors, gives a monic polynomial that has been tried.
fn is_like_an_earlier(terms: &[(usize, Integer)], p: &Integer, degree: usize) -> bool {
    let Some(p) = p.to_u64().map(Modulus::new) else { return false };
    (2..p.value().min(SCALE_BOUND)).any(|scale| {
        let scaled = terms.iter().rev().map(|(k, c)| p.mul(c.rem_word(&p), p.pow(scale, (degree - k) as u64)));
        scaled.lt(terms.iter().rev().map(|(_, c)| c.rem_word(&p)))
    })
}

/// False if f is known to have an even number of factors, or a repeated one. By Stickelberger's theorem, that number has
/// the parity of the degree just when the discriminant is a square.
fn has_odd_count(polys: &AnyRing, f: &AnyElem) -> Result<bool> {
    let (field, degree) = (polys.coefficient_ring(), polys.length(f) - 1);
    if degree < PARITY_DEGREE || polys.characteristic().is_even() {
        return Ok(true);
    }
    let discriminant = polys.discriminant(f)?;
    Ok(!field.is_zero(&discriminant) && field.is_square(&discriminant)? == (degree % 2 == 1))
}

/// False if it is known that no polynomial with `count` terms below the leading one is irreducible.
fn may_be_irreducible(p: &Integer, degree: usize, count: usize) -> Result<bool> {
    if p.is_even() {
        // An even number of terms gives the root 1, and by Swan's theorem no trinomial has a degree that 8 divides.
        return Ok(count.is_multiple_of(2) && (count > 2 || !degree.is_multiple_of(8)));
    }
    if count > 1 {
        return Ok(true);
    }
    for (prime, _) in number_theory::factor(&degree.into())? {
        if !p.modulo(&prime)?.is_one() {
            return Ok(false);
        }
    }
    Ok(!degree.is_multiple_of(4) || !p.bit(1))
}

/// Steps to the next terms with exponents below `end`, like an odometer, and says whether there are any.
fn advance(terms: &mut [(usize, Integer)], p: &Integer, end: usize) -> bool {
    for index in 0..terms.len() {
        let ceiling = terms.get(index + 1).map_or(end, |term| term.0);
        let (exponent, c) = &mut terms[index];
        *c += Integer::ONE;
        if *c < *p {
            return true;
        }
        *c = Integer::ONE;
        if index > 0 && *exponent + 1 < ceiling {
            *exponent += 1;
            return true;
        }
        *exponent = index;
    }
    false
}
