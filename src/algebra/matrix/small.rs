//! Determinants of small order in machine words, in place and with no set-up.

use super::Matrix;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;

/// The largest order for these methods.
const MOST_ROWS: usize = 16;

/// Brings a row that starts with no zero to place k, and says whether that took an exchange. `None` if there is none.
fn pivot<T: Default + PartialEq>(entries: &mut [T], n: usize, k: usize) -> Option<bool> {
    let place = (k..n).find(|&i| entries[i * n + k] != T::default())?;
    if place != k {
        (k..n).for_each(|j| entries.swap(k * n + j, place * n + j));
    }
    Some(place != k)
}

/// Bareiss's method, unless the order is too large or a minor is no word.
pub(super) fn integer_det(n: usize, entries: impl Iterator<Item = Option<i64>>) -> Option<Integer> {
    let mut entries: Vec<i64> = (n <= MOST_ROWS).then(|| entries.collect::<Option<_>>())??;
    let (mut previous, mut odd) = (1, false);
    for k in 0..n {
        let Some(exchanged) = pivot(&mut entries, n, k) else { return Some(Integer::ZERO) };
        odd ^= exchanged;
        let (above, below) = entries.split_at_mut((k + 1) * n);
        let (lead, tail) = (above[k * n + k], &above[k * n + k + 1..]);
        for row in below.chunks_exact_mut(n) {
            let factor = i128::from(row[k]);
            for (entry, &upper) in row[k + 1..].iter_mut().zip(tail) {
                let multiple = (i128::from(*entry) * i128::from(lead)).checked_sub(factor * i128::from(upper))?;
                let minor = match i64::try_from(multiple) {
                    Ok(small) if let Some(minor) = small.checked_div(previous) => minor.into(),
                    _ => multiple.checked_div(previous.into())?,
                };
                if k + 2 == n {
                    return Some(Integer::from(minor).negate_if(odd));
                }
                *entry = i64::try_from(minor).ok()?;
            }
        }
        previous = lead;
    }
    Some(Integer::new(previous))
}

/// Elimination with one inverse at the end, unless the order is too large or a pivot is no unit.
pub(super) fn word_det(m: &Modulus, a: &Matrix<u64>) -> Option<u64> {
    let n = a.rows;
    let mut entries = (n <= MOST_ROWS).then(|| a.entries.clone())?;
    // Each step multiplies the rows under it by its pivot, so the determinant gains the pivots so far.
    let (mut pivots, mut scale, mut odd) = (m.reduce(1), m.reduce(1), false);
    for k in 0..n {
        scale = m.mul(scale, pivots);
        let Some(exchanged) = pivot(&mut entries, n, k) else { return m.inv(pivots).map(|_| 0) };
        odd ^= exchanged;
        let (above, below) = entries.split_at_mut((k + 1) * n);
        let (lead, tail) = (above[k * n + k], &above[k * n + k + 1..]);
        for row in below.chunks_exact_mut(n) {
            let factor = m.neg(row[k]);
            for (entry, &upper) in row[k + 1..].iter_mut().zip(tail) {
                *entry = m.dot_pairs(2, [(*entry, lead), (factor, upper)].into_iter());
            }
        }
        pivots = m.mul(pivots, lead);
    }
    let det = m.mul(pivots, m.inv(scale)?);
    Some(if odd { m.neg(det) } else { det })
}
