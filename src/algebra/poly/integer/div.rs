//! Quotients over Z.

use super::mul::Size;
use super::words::{self, Quotient};
use super::{classical, content};
use crate::algebra::images::{self, PARALLEL_WORDS};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::mul::{self, narrow};
use crate::algebra::poly::{Coefficients, div, linear};
use crate::algebra::{Result, Ring, parallel};

/// The quotient is found modulo primes when it and the divisor have this many terms,
const MODULAR_TERMS: usize = 24;
/// or this many if the divisor's coefficients are half words, or whole words,
const MODULAR_NARROW_TERMS: usize = 128;
const MODULAR_WORD_TERMS: usize = 320;
/// or when the divisor has this many and the quotient fewer: then the check by a fast product is most of the work.
const LONG_DIVISOR: usize = 200;
/// Over Q, a quotient this long is first tried as an exact one.
const LONG_QUOTIENT: usize = 24;
/// A quotient seldom has this many bits more than the dividend. A wrong one can grow with every term.
const USUAL_GROWTH: u64 = 64;

/// False if a prime shows that b does not divide a.
fn may_divide(a: &[Integer], b: &[Integer]) -> Result<bool> {
    let field = WordResidues::prime(images::FIRST_PRIME);
    let image = |f| images::image(f, field.modulus()).map(|image| linear::trimmed(&field, image));
    let divisor = image(b)?;
    Ok(divisor.is_empty() || div::div_rem(&field, &image(a)?, &divisor)?.1.is_empty())
}

/// The quotient over Q, with whether it is known to be exact, if its coefficients are plainly integers. It takes little
/// time to find that they are not.
pub(in crate::algebra::poly) fn likely_quotient(a: &[Integer], b: &[Integer]) -> Result<Option<(Vec<Integer>, bool)>> {
    if let Some(quotient) = quotient_in_words(a, b)? {
        return Ok(Some((quotient, false)));
    }
    let is_exact = a.len() >= b.len() + LONG_QUOTIENT && may_divide(a, b)?;
    Ok(if is_exact { try_div(a, b)?.map(|quotient| (quotient, true)) } else { None })
}

/// The quotient by a b that is no longer than a, if its coefficients and those of b are words, and few.
fn quotient_in_words(a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    let (a, b) = div::deciding_terms(a, b);
    if b.len() >= MODULAR_WORD_TERMS || words::bits(b).is_none() {
        return Ok(None);
    }
    Ok(if let Quotient::Found(quotient) = words::quotient(a, b, false)? { Some(quotient) } else { None })
}

/// The quotient by a b that is no longer than a and leads with 1 or -1.
pub(super) fn quo(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    quotient_in_words(a, b)?.map_or_else(|| div::generic_quo(&Integers, a, b), Ok)
}

/// The exact quotient by a non-zero b, if there is one.
pub(super) fn try_div(a: &[Integer], b: &[Integer]) -> Result<Option<Vec<Integer>>> {
    if a.len() < b.len() {
        return Ok(a.is_empty().then(Vec::new));
    }
    if let [c] = b {
        return content::divide_all(a, c);
    }
    let count = a.len() - b.len() + 1;
    let in_words = |bits| match bits {
        ..=narrow::BITS => count.min(b.len()) < MODULAR_NARROW_TERMS && b.len() < LONG_DIVISOR,
        _ => count.min(b.len()) < MODULAR_WORD_TERMS,
    };
    if words::bits(b).is_some_and(in_words) {
        match words::quotient(a, b, true)? {
            Quotient::Found(quotient) => return Ok(Some(quotient)),
            Quotient::Inexact => return Ok(None),
            Quotient::Outgrown => {}
        }
    }
    for (term, c) in [(&a[a.len() - 1], &b[b.len() - 1]), (&a[0], &b[0])] {
        if count >= MODULAR_TERMS && !Integers.divides(c, term)? {
            return Ok(None);
        }
    }
    // Mignotte's bound on a factor.
    let (height, divisor) = (images::height(a), Size::of(b));
    let bound = height + u64::from(a.len().ilog2()) + count as u64;
    if count.min(divisor.terms) >= MODULAR_TERMS || divisor.terms >= LONG_DIVISOR && divisor.bits < u64::BITS.into() {
        return modular(a, b, height.saturating_sub(divisor.bits), bound);
    }
    let usual = bound.min(height + USUAL_GROWTH);
    match classical::quotient(a, b, usual)? {
        None if usual < bound && may_divide(a, b)? => classical::quotient(a, b, bound),
        outcome => Ok(outcome),
    }
}

/// Starts from the primes for a quotient of `guess` bits, and doubles them until the product agrees.
pub(super) fn modular(a: &[Integer], b: &[Integer], guess: u64, bound: u64) -> Result<Option<Vec<Integer>>> {
    /// Cancellation makes a quotient somewhat larger than the heights suggest.
    const SPARE_BITS: f64 = 8.0;
    let (mut primes, mut quotients, mut tried) = (Vec::new(), Vec::new(), 0);
    let count = a.len() - b.len() + 1;
    while primes.len() < images::primes_for(bound as f64) {
        let more = if tried == 0 { images::primes_for(guess as f64 + SPARE_BITS) } else { tried };
        let mut batch = images::primes(tried..tried + more)?;
        batch.retain(|p| b[b.len() - 1].rem_word(p) != 0);
        // After a failure the remainders are checked too, which ends the search if b is no divisor.
        let skipped = if tried == 0 { [a.len() - count, b.len().saturating_sub(count)] } else { [0, 0] };
        let jobs = images::reduce(&a[skipped[0]..], &batch)?.into_iter().zip(images::reduce(&b[skipped[1]..], &batch)?);
        let found = parallel::map(a.len() * more >= PARALLEL_WORDS / 4, batch.iter().zip(jobs), |(p, (a, b))| {
            let field = WordResidues::prime(*p);
            if tried > 0 {
                return field.poly_div_rem(&a, &b).map(|(quotient, rest)| (quotient, rest.is_empty()));
            }
            Ok((div::quotient_of_tops(&field, &a, &b, count)?, true))
        });
        for outcome in found {
            let (image, true) = outcome? else { return Ok(None) };
            quotients.push(image);
        }
        primes.extend(batch);
        tried += more;
        if !primes.is_empty() {
            let candidate = images::combine(&quotients, &primes)?;
            if mul::product(&Integers, &candidate, b)? == a {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}
