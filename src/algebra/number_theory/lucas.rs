//! Lucas sequences with Q = 1.

use crate::algebra::integer::{Divisor, Integer};
use crate::algebra::montgomery::Montgomery;
use crate::algebra::{Result, limits};

/// (V_k, V_(k+1)) modulo an odd m, where V_0 = 2, V_1 = `first` and V_(i+1) = V_1·V_i − V_(i−1).
pub(super) fn lucas_pair(first: &Integer, k: &Integer, m: &Integer) -> Result<(Integer, Integer)> {
    match m.limb_count() {
        ..=2 => in_fixed_width::<2>(first, k, m),
        3..=4 => in_fixed_width::<4>(first, k, m),
        5..=8 => in_fixed_width::<8>(first, k, m),
        _ => {
            let divisor = Divisor::new(m)?;
            ladder(Integer::new(2), first.modulo(m)?, k, |a, b, c| divisor.modulo(&(a.mul(b)? - c)))
        }
    }
}

fn in_fixed_width<const N: usize>(first: &Integer, k: &Integer, m: &Integer) -> Result<(Integer, Integer)> {
    let ring = Montgomery::new(m, [0; N]);
    let (two, first) = (ring.residue(&Integer::new(2))?, ring.residue(first)?);
    let (low, high) = ladder(two, first, k, |a, b, c| Ok(ring.sub(&ring.mul(a, b), c)))?;
    Ok((ring.lift(&low), ring.lift(&high)))
}

/// The same pair in any ring, where `step` gives a·b − c.
pub(crate) fn ladder<T: Clone>(
    two: T,
    first: T,
    k: &Integer,
    step: impl Fn(&T, &T, &T) -> Result<T>,
) -> Result<(T, T)> {
    let (mut low, mut high) = (two.clone(), first.clone());
    for bit in (0..k.bits()).rev() {
        limits::poll()?;
        let middle = step(&low, &high, &first)?;
        (low, high) = if k.bit(bit) { (middle, step(&high, &high, &two)?) } else { (step(&low, &low, &two)?, middle) };
    }
    Ok((low, high))
}
