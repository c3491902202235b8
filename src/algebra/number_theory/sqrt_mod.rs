//! Square roots modulo a prime.

use super::lucas::lucas_pair;
use super::{jacobi, jacobi_word};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::{Error, Result, limits};

/// The least square root of `a` modulo the prime `p`, if there is one.
///
/// For p ≡ 1 (mod 4) this is Müller's method, whose cost does not depend on the power of 2 in p − 1.
pub fn sqrt_mod(a: &Integer, p: &Integer) -> Result<Option<Integer>> {
    let not_prime = || Error::invalid("the modulus of this square root must be prime");
    if *p <= Integer::ONE {
        return Err(not_prime());
    }
    let a = a.modulo(p)?;
    if a <= Integer::ONE {
        return Ok(Some(a));
    }
    if jacobi(&a, p)? == -1 {
        return Ok(None);
    }
    let root = if let (Some(a), Some(p)) = (a.to_u64(), p.to_u64()) {
        sqrt_mod_word(a, &Modulus::new(p)).ok_or_else(not_prime)?.into()
    } else if p.bit(1) {
        a.powmod(&(p + Integer::ONE).shr(2), p)?
    } else {
        // Every second t serves if p is prime; a square modulus has none.
        let (mut t, mut tries) = (Integer::ONE, p.bits().pow(2));
        while jacobi(&(a.mul(&t.square()?)? - Integer::new(4)), p)? != -1 {
            limits::poll()?;
            tries = tries.checked_sub(1).ok_or_else(not_prime)?;
            t += Integer::ONE;
        }
        let first = (a.mul(&t.square()?)? - Integer::new(2)).modulo(p)?;
        lucas_pair(&first, &p.shr(2), p)?.0.mul(&t.inv_mod(p)?.ok_or_else(not_prime)?)?.modulo(p)?
    };
    if root.square()?.modulo(p)? != a {
        return Err(not_prime());
    }
    Ok(Some((p - &root).min(root)))
}

/// The least square root of the residue `a` modulo a prime, by Tonelli and Shanks's method.
pub(crate) fn sqrt_mod_word(a: u64, p: &Modulus) -> Option<u64> {
    /// No prime below 2^64 has a least non-residue this large.
    const NON_RESIDUE_BOUND: u64 = 1 << 12;
    if a <= 1 {
        return Some(a);
    }
    let mut twos = (p.value() - 1).trailing_zeros();
    let odd = (p.value() - 1) >> twos;
    let half_power = p.pow(a, odd / 2);
    let mut root = p.mul(a, half_power);
    let mut error = p.mul(root, half_power);
    if error != 1 {
        let non_residue = (2..NON_RESIDUE_BOUND).find(|&z| jacobi_word(z, p.value()) == -1)?;
        let mut generator = p.pow(p.reduce(non_residue), odd);
        while error != 1 {
            let squares = std::iter::successors(Some(error), |&x| Some(p.mul(x, x)));
            let order_bits = squares.take(twos as usize).position(|x| x == 1)? as u32;
            let step = p.pow(generator, 1 << (twos - order_bits - 1));
            (root, generator, twos) = (p.mul(root, step), p.mul(step, step), order_bits);
            error = p.mul(error, generator);
        }
    }
    Some(root.min(p.neg(root)))
}
