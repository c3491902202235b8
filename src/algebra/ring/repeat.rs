//! One operation many times over: powers, balanced sums and products, and sorting.

use std::cmp::Ordering;

use super::Ring;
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

/// a^n by the left-to-right binary method.
pub(crate) fn binary_power<R: Ring>(ring: &R, a: &R::Elem, n: &Integer) -> Result<R::Elem> {
    let inverse = if n.is_negative() { Some(ring.inv(a)?) } else { None };
    square_and_multiply(inverse.as_ref().unwrap_or(a), &n.abs(), || Ok(ring.one()), |x, y| ring.mul(x, y))
}

/// base^n for n ≥ 0 under any associative product.
pub(crate) fn square_and_multiply<T: Clone>(
    base: &T,
    n: &Integer,
    one: impl FnOnce() -> Result<T>,
    mul: impl Fn(&T, &T) -> Result<T>,
) -> Result<T> {
    if n.is_zero() {
        return one();
    }
    let mut power = base.clone();
    for bit in (0..n.bits() - 1).rev() {
        limits::poll()?;
        power = mul(&power, &power)?;
        if n.bit(bit) {
            power = mul(&power, base)?;
        }
    }
    Ok(power)
}

/// Combines neighbours in rounds, so that operands stay balanced. `None` for no items.
pub(crate) fn fold_balanced<T>(
    items: impl IntoIterator<Item = T>,
    mut combine: impl FnMut(T, T) -> Result<T>,
) -> Result<Option<T>> {
    // Like a binary counter: the stack holds one partial result for each set bit of the count.
    let mut stack: Vec<T> = Vec::new();
    for (index, mut item) in items.into_iter().enumerate() {
        limits::poll()?;
        for _ in 0..index.trailing_ones() {
            if let Some(earlier) = stack.pop() {
                item = combine(earlier, item)?;
            }
        }
        stack.push(item);
    }
    let Some(mut total) = stack.pop() else { return Ok(None) };
    while let Some(earlier) = stack.pop() {
        total = combine(earlier, total)?;
    }
    Ok(Some(total))
}

/// The sum of `items`, as a balanced tree.
pub fn sum<R: Ring>(ring: &R, items: impl IntoIterator<Item = R::Elem>) -> Result<R::Elem> {
    let total = fold_balanced(items, |mut a, b| ring.add_assign(&mut a, &b).map(|()| a))?;
    Ok(total.unwrap_or_else(|| ring.zero()))
}

/// The product of `items`, as a balanced tree.
pub fn product<R: Ring>(ring: &R, items: impl IntoIterator<Item = R::Elem>) -> Result<R::Elem> {
    Ok(fold_balanced(items, |a, b| ring.mul(&a, &b))?.unwrap_or_else(|| ring.one()))
}

/// A stable merge sort. The standard one may panic on an inconsistent order, which a foreign ring may have.
pub(crate) fn sorted_by<T>(mut items: Vec<T>, order: &impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    if items.len() <= 1 {
        return items;
    }
    let mut later = sorted_by(items.split_off(items.len() / 2), order).into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len() + later.len());
    for item in sorted_by(items, order) {
        merged.extend(std::iter::from_fn(|| later.next_if(|next| order(next, &item).is_lt())));
        merged.push(item);
    }
    merged.extend(later);
    merged
}
