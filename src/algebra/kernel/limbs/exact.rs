//! Division from the low end, after Hensel and Jebelean, for a quotient that is expected to be exact.
//!
//! Each limb of the quotient comes from one product with no correction, so rows overlap in the processor. Where the
//! division is known to be exact, the limbs above the quotient's are never computed.

use super::Limbs;
use super::linear::{addmul_word, shifted_right, trailing_zeros, trimmed};
use crate::algebra::kernel::word::inverse_mod_radix;
use crate::algebra::{Result, limits};

/// The quotient of two numbers that are not zero. If `check`, it is `None` where the division is not exact; otherwise
/// the value then means nothing.
#[inline]
pub(crate) fn div_exact(a: &[u64], divisor: &[u64], check: bool) -> Result<Option<Limbs>> {
    let twos = trailing_zeros(divisor);
    if trailing_zeros(a) < twos {
        return Ok(None);
    }
    let shifted;
    let odd = if twos == 0 {
        divisor
    } else {
        shifted = shifted_right(divisor, twos);
        trimmed(&shifted)
    };
    let mut rest = shifted_right(a, twos);
    let Some(count) = (trimmed(&rest).len() + 1).checked_sub(odd.len()).filter(|&count| count > 0) else {
        return Ok(None);
    };
    let reach = if check { rest.len() } else { count };
    let (inverse, limbs) = (inverse_mod_radix(odd[0]), &mut rest[..reach]);
    // The complement has multiples added where the number has them subtracted, and adding is faster.
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    let (mut carry, mut lost) = (false, 0);
    for place in 0..count {
        limits::poll()?;
        let row = &mut limbs[place..];
        let (digit, len) = ((!row[0]).wrapping_mul(inverse), odd.len().min(row.len()));
        let high = addmul_word(row, &odd[..len], digit);
        match row.get_mut(len) {
            Some(limb) => (*limb, carry) = limb.carrying_add(high, carry),
            None => lost |= high,
        }
        row[0] = digit;
    }
    if check && (carry || lost != 0 || limbs[count..].iter().any(|&limb| limb != u64::MAX)) {
        return Ok(None);
    }
    rest.truncate(count);
    Ok(Some(rest))
}
