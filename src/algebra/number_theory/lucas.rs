//! Lucas sequences with Q = 1.

use crate::algebra::Result;
use crate::algebra::integer::Integer;

/// (V_k, V_(k+1)) modulo m, where V_0 = 2, V_1 = `first` and V_(i+1) = V_1·V_i − V_(i−1).
pub(super) fn lucas_pair(first: &Integer, k: &Integer, m: &Integer) -> Result<(Integer, Integer)> {
    let two = Integer::new(2);
    let (mut low, mut high) = (two.modulo(m)?, first.modulo(m)?);
    for bit in (0..k.bits()).rev() {
        let middle = (low.mul(&high)? - first).modulo(m)?;
        (low, high) = if k.bit(bit) {
            (middle, (high.square()? - &two).modulo(m)?)
        } else {
            ((low.square()? - &two).modulo(m)?, middle)
        };
    }
    Ok((low, high))
}
