//! Built-ins on small operands, worked out without a call of their bodies.

use super::{RunType, Value};
use crate::algebra::dynamic::AnyRing;
use crate::ir::Shortcut;

/// Whether the shortcut is right for a call with these types. Other rings may hold their elements as integers too.
pub(super) fn applies(shortcut: Shortcut, params: &[RunType]) -> bool {
    let is_z = |ty: &RunType| *ty == RunType::Ring(AnyRing::integers());
    match shortcut {
        Shortcut::Unwrap | Shortcut::Get | Shortcut::Contains | Shortcut::Item => true,
        Shortcut::Sum => matches!(params, [RunType::List(item)] if is_z(item)),
        _ => params.iter().all(is_z),
    }
}

/// `None` leaves the call to the body, which also reports its errors.
#[inline]
pub(super) fn attempt(shortcut: Shortcut, args: &[Value]) -> Option<Value> {
    match (shortcut, args) {
        (Shortcut::Unwrap, [Value::Tuple(some)]) => some.first().cloned(),
        (Shortcut::Sum, [Value::List(items)]) => {
            items.iter().try_fold(0i64, |sum, item| sum.checked_add(item.small()?)).map(Value::from)
        }
        (_, [Value::Map(map), key]) if key.small().is_some() || key.word().is_some() => match shortcut {
            Shortcut::Get => Some(map.get_inline(key).cloned().into()),
            Shortcut::Contains => Some(map.get_inline(key).is_some().into()),
            _ => map.get_inline(key).cloned(),
        },
        (Shortcut::DivRem, [a, b]) => {
            let (a, b) = (a.small()?, b.small()?);
            Some((a.checked_div_euclid(b)?, a.checked_rem_euclid(b)?).into())
        }
        _ => on_words(shortcut, args.first()?.small()?, args.last()?.small()?).map(Value::from),
    }
}

/// One that takes a single integer ignores `b`.
#[inline]
pub(super) fn on_words(shortcut: Shortcut, a: i64, b: i64) -> Option<i64> {
    let shifted = || (b >= 0).then(|| a >> b.min(63));
    match shortcut {
        Shortcut::Abs => a.checked_abs(),
        Shortcut::Min => Some(a.min(b)),
        Shortcut::Max => Some(a.max(b)),
        Shortcut::Gcd => num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).try_into().ok(),
        Shortcut::Isqrt => a.checked_isqrt(),
        Shortcut::Bit => shifted().map(|rest| rest & 1),
        Shortcut::BitAnd => Some(a & b),
        Shortcut::BitOr => Some(a | b),
        Shortcut::BitXor => Some(a ^ b),
        Shortcut::ShiftLeft => a.checked_shl(b.try_into().ok()?).filter(|product| product >> b == a),
        Shortcut::ShiftRight => shifted(),
        Shortcut::DivRem | Shortcut::Sum | Shortcut::Unwrap | Shortcut::Get | Shortcut::Contains | Shortcut::Item => {
            None
        }
    }
}
