//! Powers by a sliding window.

use crate::algebra::integer::Integer;
use crate::algebra::{Result, limits};

/// The exponent lengths from which each wider window pays.
const WINDOW_THRESHOLDS: [u64; 5] = [10, 24, 80, 240, 700];

/// base^n for n > 0 under any associative product; `None` for n = 0.
pub(crate) fn window_power<T: Clone>(base: &T, n: &Integer, mul: impl Fn(&T, &T) -> Result<T>) -> Result<Option<T>> {
    let limbs = n.limbs();
    let bit = |index: u64| limbs[index as usize / 64] >> (index % 64) & 1;
    let width = 1 + WINDOW_THRESHOLDS.partition_point(|&bits| bits < n.bits()) as u64;
    let mut odd_powers = Vec::with_capacity(1 << (width - 1));
    odd_powers.push(base.clone());
    if width > 1 {
        let square = mul(base, base)?;
        for index in 1..1 << (width - 1) {
            odd_powers.push(mul(&odd_powers[index - 1], &square)?);
        }
    }
    let (mut power, mut remaining): (Option<T>, _) = (None, n.bits());
    while remaining > 0 {
        // The next window ends in a set bit, or is the run of zeros at the end.
        let top = (0..remaining).rfind(|&index| bit(index) == 1);
        let low = top.and_then(|top| ((top + 1).saturating_sub(width)..=top).find(|&index| bit(index) == 1));
        if let Some(power) = &mut power {
            for _ in low.unwrap_or(0)..remaining {
                limits::poll()?;
                *power = mul(power, power)?;
            }
        }
        let (Some(top), Some(low)) = (top, low) else { break };
        let factor = &odd_powers[(low + 1..=top).rev().fold(0, |half, index| 2 * half + bit(index)) as usize];
        power = Some(power.map_or_else(|| Ok(factor.clone()), |power| mul(&power, factor))?);
        remaining = low;
    }
    Ok(power)
}
