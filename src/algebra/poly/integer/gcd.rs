//! The gcd over Z.
//!
//! Modulo a prime that divides neither leading coefficient, the gcd's degree can only rise, so one prime settles most
//! coprime pairs. Otherwise both the gcd and a cofactor are lifted from their images, and whichever is smaller appears
//! first. A candidate of the images' degree that divides both operands is the gcd; the divisions give the cofactors.

use super::{div, kronecker};
use crate::algebra::images::{self, Lifter};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::div::exact;
use crate::algebra::poly::{self, Coefficients, linear};
use crate::algebra::{Result, parallel};

/// Operands this short try one prime, and then the integer gcd, before anything is set up for many primes.
const SHORT_LENGTH: usize = 24;
/// The integer gcd serves for values of at most this many bits,
const HEURISTIC_BITS: u64 = 3000;
/// and for operands this short, however large.
const HEURISTIC_LENGTH: usize = 4;
/// Images of operands this long are found side by side.
const PARALLEL_LENGTH: usize = 300;

/// The gcd, and the cofactors of the two operands.
type Triple = [Vec<Integer>; 3];

pub(super) fn gcd(a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
    let content = common_content(a, b)?;
    match primitive_gcd(a, b)? {
        Some([g, ..]) => linear::scale(&Integers, &g, &content),
        None => Ok(vec![content]),
    }
}

pub(super) fn gcd_cofactors(a: &[Integer], b: &[Integer]) -> Result<Triple> {
    let [g, left, right] = primitive_gcd(a, b)?.unwrap_or_else(|| [vec![Integer::ONE], a.to_vec(), b.to_vec()]);
    let content = common_content(&left, &right)?;
    if content.is_one() {
        return Ok([g, left, right]);
    }
    let divided = |f: &[Integer]| exact::divexact(&Integers, f, std::slice::from_ref(&content));
    Ok([linear::scale(&Integers, &g, &content)?, divided(&left)?, divided(&right)?])
}

fn common_content(a: &[Integer], b: &[Integer]) -> Result<Integer> {
    let smallest = a.iter().chain(b).filter(|c| !c.is_zero()).min_by_key(|c| c.bits()).unwrap_or(&Integer::ONE);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    poly::gcd::content_with(&Integers, &poly::gcd::content_with(&Integers, smallest, short)?, long)
}

/// The primitive associate with a positive leading coefficient.
fn primitive(a: Vec<Integer>) -> Result<Vec<Integer>> {
    let content = common_content(&a, &[])?.negate_if(a.last().is_some_and(Integer::is_negative));
    if content.is_one() { Ok(a) } else { exact::divexact(&Integers, &a, &[content]) }
}

/// The primitive part of the gcd, with its cofactors; `None` if that is 1.
fn primitive_gcd(a: &[Integer], b: &[Integer]) -> Result<Option<Triple>> {
    if a.len() < b.len() {
        return Ok(primitive_gcd(b, a)?.map(|[g, left, right]| [g, right, left]));
    }
    if b.len() == 1 {
        return Ok(None);
    }
    let p = images::FIRST_PRIME;
    if a.len() <= SHORT_LENGTH
        && let Some([g, _]) = image(p, &images::image(a, &p)?, &images::image(b, &p)?, false)?
    {
        if g.len() == 1 {
            return Ok(None);
        }
        if let Some(triple) = short(a, b, &g)? {
            return Ok(Some(triple));
        }
    }
    modular(a, b)
}

/// Tries the cheap ways from `image`, the monic gcd modulo the first prime.
fn short(a: &[Integer], b: &[Integer], image: &[u64]) -> Result<Option<Triple>> {
    /// A lifted coefficient with more bits than this is taken to have wrapped around.
    const BELIEVED_BITS: u64 = 45;
    if image.len() == b.len() {
        return from_gcd(a, b, b.to_vec());
    }
    let p = images::FIRST_PRIME;
    let lead = a[a.len() - 1].gcd(&b[b.len() - 1])?.rem_word(&p);
    let candidate: Vec<_> = image.iter().map(|&c| images::centred(p.mul(c, lead), &p)).collect();
    if images::height(&candidate) <= BELIEVED_BITS {
        return from_gcd(a, b, candidate);
    }
    let suits =
        a.len() <= HEURISTIC_LENGTH || a.len() as u64 * images::height(a).max(images::height(b)) <= HEURISTIC_BITS;
    if suits { heuristic(a, b, image.len()) } else { Ok(None) }
}

fn from_gcd(a: &[Integer], b: &[Integer], candidate: Vec<Integer>) -> Result<Option<Triple>> {
    let g = primitive(candidate)?;
    let (right, left) = match a.len() >= PARALLEL_LENGTH && b.len() >= PARALLEL_LENGTH {
        true => parallel::join(true, || div::try_div(b, &g), || div::try_div(a, &g)),
        false => (div::try_div(b, &g), div::try_div(a, &g)),
    };
    Ok(left?.zip(right?).map(|(left, right)| [g, left, right]))
}

/// `candidate` is a multiple of the cofactor of b.
fn from_cofactor(a: &[Integer], b: &[Integer], candidate: Vec<Integer>) -> Result<Option<Triple>> {
    let cofactor = primitive(candidate)?;
    let Some(multiple) = div::try_div(b, &cofactor)? else { return Ok(None) };
    let lead = multiple[multiple.len() - 1].clone();
    let g = primitive(multiple)?;
    let right = linear::scale(&Integers, &cofactor, &lead.divexact(&g[g.len() - 1])?)?;
    Ok(div::try_div(a, &g)?.map(|left| [g, left, right]))
}

/// The monic gcd modulo p and the monic cofactor of b, unless p divides a leading coefficient.
fn image(p: Modulus, a: &[u64], b: &[u64], with_cofactor: bool) -> Result<Option<[Vec<u64>; 2]>> {
    if a[a.len() - 1] == 0 || b[b.len() - 1] == 0 {
        return Ok(None);
    }
    let field = WordResidues::prime(p);
    let g = field.poly_gcd(a, b)?;
    if g.len() == 1 || !with_cofactor {
        return Ok(Some([g, Vec::new()]));
    }
    let cofactor = poly::gcd::normalize(&field, &poly::div::quo(&field, b, &g)?)?;
    Ok(Some([g, cofactor]))
}

/// `a` is no shorter than `b`, which is not constant.
pub(super) fn modular(a: &[Integer], b: &[Integer]) -> Result<Option<Triple>> {
    let (mut gcds, mut cofactors, mut tried) = (Lifter::default(), Lifter::default(), 0usize);
    let mut lead_gcd = Integer::ONE;
    let large = b.len() >= PARALLEL_LENGTH;
    let beyond_words = b.iter().any(|c| c.to_i64().is_none());
    loop {
        // Coprime operands and small gcds need one prime, so a second one starts only on a thread of its own.
        let first = if large && beyond_words { parallel::threads().min(2) } else { 1 };
        let batch = images::primes(tried..tried + if tried == 0 { first } else { tried.div_ceil(5) * 2 })?;
        let (left, right) = parallel::join(large, || images::reduce(a, &batch), || images::reduce(b, &batch));
        let jobs = batch.iter().zip(left?.into_iter().zip(right?));
        let with_cofactor = tried > 0 || beyond_words;
        let found = parallel::map(large && batch.len() > 1, jobs, |(p, (a, b))| image(*p, &a, &b, with_cofactor));
        for (p, outcome) in batch.iter().zip(found) {
            let Some([g, cofactor]) = outcome? else { continue };
            match gcds.length() {
                _ if g.len() == 1 => return Ok(None),
                Some(length) if g.len() > length => continue,
                Some(length) if g.len() < length => (gcds, cofactors) = Default::default(),
                _ => {}
            }
            gcds.push(*p, g);
            if with_cofactor {
                cofactors.push(*p, cofactor);
            }
        }
        if tried == 0 {
            lead_gcd = a[a.len() - 1].gcd(&b[b.len() - 1])?;
        }
        tried += batch.len();
        if gcds.length().is_some()
            && let Some(triple) = attempt(a, b, &gcds, &cofactors, &lead_gcd)?
        {
            return Ok(Some(triple));
        }
    }
}

fn attempt(a: &[Integer], b: &[Integer], gcds: &Lifter, cofactors: &Lifter, lead: &Integer) -> Result<Option<Triple>> {
    if let Some(candidate) = gcds.integers(lead)?
        && let Some(triple) = from_gcd(a, b, candidate)?
    {
        return Ok(Some(triple));
    }
    if cofactors.length().is_some() {
        let scaled = cofactors.integers(&b[b.len() - 1])?;
        let candidate = if scaled.is_some() { scaled } else { cofactors.fractions()?.map(|(numer, _)| numer) };
        if let Some(candidate) = candidate
            && let Some(triple) = from_cofactor(a, b, candidate)?
        {
            return Ok(Some(triple));
        }
    }
    // The leading coefficients may share much more than the gcd's.
    let candidate = if lead.to_i64().is_none() { gcds.fractions()? } else { None };
    candidate.map_or(Ok(None), |(numer, _)| from_gcd(a, b, numer))
}

/// Char, Geddes and Gonnet's method: the digits of the gcd of two values. `length` bounds that of the true gcd.
pub(super) fn heuristic(a: &[Integer], b: &[Integer], length: usize) -> Result<Option<Triple>> {
    /// Room for the factor that the cofactors' values share by chance.
    const SPARE_BITS: usize = 32;
    let width = images::height(a).max(images::height(b)) as usize + SPARE_BITS;
    let value = |f| kronecker::pack(f, width).map(|(limbs, _)| Integer::from_limbs(false, &limbs));
    let common = value(a)?.gcd(&value(b)?)?;
    let candidate = kronecker::unpack(&common.limbs(), false, width, 0..length)?;
    if candidate[length - 1].is_zero() { Ok(None) } else { from_gcd(a, b, candidate) }
}
