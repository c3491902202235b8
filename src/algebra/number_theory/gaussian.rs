//! Gaussian primes and factors.

use super::{collect_powers, factor, is_prime, sqrt_mod};
use crate::algebra::gaussian::{Gaussian, Gaussians};
use crate::algebra::integer::Integer;
use crate::algebra::{Error, GcdDomain, Result, Ring};

/// A unit, and powers of normalized primes in order of norm and then of real part, whose product is `z`.
pub fn factor_gaussian(z: &Gaussian) -> Result<(Gaussian, Vec<(Gaussian, u64)>)> {
    if z.is_zero() {
        return Err(Error::invalid("cannot factor zero"));
    }
    // The content is factored by itself, since its square in the norm would be harder.
    let content = z.re.gcd(&z.im)?;
    let norm = z.norm()?.divexact(&content.square()?)?;
    let (mut rest, mut powers) = (z.clone(), Vec::new());
    for (p, _) in collect_powers([factor(&content)?, factor(&norm)?].concat()) {
        let above = match sqrt_mod(&Integer::new(-1), &p)? {
            Some(root) => Gaussians.gcd(&Gaussian::new(p, 0), &Gaussian::new(root, 1))?,
            None => Gaussian::new(p, 0),
        };
        for prime in [Gaussians.normalize(&above.conj())?, above] {
            let exponent = remove(&mut rest, &prime)?;
            powers.extend((exponent > 0).then_some((prime, exponent)));
        }
    }
    powers.sort_by(|a, b| Gaussians.listing_order(&a.0, &b.0));
    Ok((rest, powers))
}

/// Divides `z` by the highest power of `d` that it can, and returns the exponent.
fn remove(z: &mut Gaussian, d: &Gaussian) -> Result<u64> {
    let Some(quotient) = z.try_div(d)? else { return Ok(0) };
    *z = quotient;
    let pairs = remove(z, &d.mul(d)?)?;
    let last = z.try_div(d)?.map(|quotient| *z = quotient);
    Ok(1 + 2 * pairs + u64::from(last.is_some()))
}

/// Whether `z` is a prime of the Gaussian integers.
pub fn is_gaussian_prime(z: &Gaussian) -> Result<bool> {
    if !z.re.is_zero() && !z.im.is_zero() {
        return is_prime(&z.norm()?);
    }
    let size = (&z.re + &z.im).abs();
    Ok(size.bit(0) && size.bit(1) && is_prime(&size)?)
}
