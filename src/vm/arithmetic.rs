//! Ring operations on operands of any size, written into a register whose old memory they may reuse.
//!
//! The fast paths turn to these without going back to the loop, and the loop uses them too.

#![allow(unsafe_code, reason = "operands may be one register")]

use super::{Result, Value};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;
use crate::algebra::{self, Error, ErrorKind, Euclidean, Ring};
use crate::ir::typed::RingOp;

const SHORT_FACTOR_LIMBS: usize = 4;

pub(super) fn ring_op(ring: &AnyRing, op: RingOp, a: &AnyElem, b: &AnyElem) -> algebra::Result<AnyElem> {
    match op {
        RingOp::Add => ring.add(a, b),
        RingOp::Sub => ring.sub(a, b),
        RingOp::Mul => ring.mul(a, b),
        RingOp::Div => ring.div(a, b),
        RingOp::Quo => ring.quo(a, b),
        RingOp::Rem => ring.rem(a, b),
        RingOp::Pow => ring.pow(a, b.get()?).map_err(|error| match error.kind() {
            ErrorKind::NotInvertible if *ring == AnyRing::integers() => Error::new(
                error.kind(),
                format!("{error}; a power stays in Z, so for a negative exponent write `Q(a)^n`"),
            ),
            _ => error,
        }),
        RingOp::Ratio => Rational::new(a.get::<Integer>()?.clone(), b.get::<Integer>()?.clone()).map(AnyElem::new),
    }
}

/// a = a op b, in place where the ring can.
pub(super) fn ring_update(ring: &AnyRing, op: RingOp, a: &mut AnyElem, b: &AnyElem) -> algebra::Result<()> {
    match op {
        RingOp::Add => ring.add_assign(a, b),
        RingOp::Sub => ring.sub_assign(a, b),
        RingOp::Mul => ring.mul_assign(a, b),
        _ => ring_op(ring, op, a, b).map(|result| *a = result),
    }
}

/// `dst = a op b`.
///
/// # Safety
/// The pointers lead to values that nothing else borrows. Any of them may be the same.
#[inline(always)]
pub(super) unsafe fn in_ring(ring: &AnyRing, op: RingOp, dst: *mut Value, [a, b]: [*const Value; 2]) -> Result<()> {
    // SAFETY: the caller's promise. `dst` is borrowed mutably beside the others only where it differs from them.
    unsafe {
        let (is_a, is_b) = (std::ptr::eq(dst, a), std::ptr::eq(dst, b));
        if is_a && !is_b {
            return Ok(ring_update(ring, op, (*dst).elem_mut()?, (*b).elem()?)?);
        }
        if !is_a
            && !is_b
            && let Value::Elem(out) = &mut *dst
        {
            let (a, b) = ((*a).elem()?, (*b).elem()?);
            return Ok(match op {
                RingOp::Add | RingOp::Sub => ring.set_sum(out, a, b, op == RingOp::Sub),
                RingOp::Mul => ring.set_product(out, a, b),
                _ => ring_op(ring, op, a, b).map(|result| *out = result),
            }?);
        }
        *dst = ring_op(ring, op, (*a).elem()?, (*b).elem()?)?.into();
        Ok(())
    }
}

/// A product, quotient or remainder by a long power of two, in linear time.
#[inline(always)]
fn by_power_of_two(op: RingOp, a: &Integer, b: &Integer) -> Option<algebra::Result<Integer>> {
    let exponent =
        |n: &Integer| (n.is_positive() && n.is_even() && n.trailing_zeros() + 1 == n.bits()).then(|| n.bits() - 1);
    match op {
        RingOp::Quo if a.limb_count() > 1 => exponent(b).map(|count| Ok(a.shr(count))),
        RingOp::Rem if a.limb_count() > 1 => exponent(b).map(|count| Ok(a.low_bits(count))),
        // A product by a few words is linear already, and reuses its register's memory.
        RingOp::Mul if a.limb_count().min(b.limb_count()) > SHORT_FACTOR_LIMBS => {
            exponent(b).map(|count| a.shl(count)).or_else(|| exponent(a).map(|count| b.shl(count)))
        }
        _ => None,
    }
}

/// `dst = a op b` for a sum, a difference, a product, a quotient or a remainder in Z.
///
/// # Safety
/// As for [`in_ring`].
#[inline(always)]
pub(super) unsafe fn in_integers(op: RingOp, dst: *mut Value, [a, b]: [*const Value; 2]) -> Result<()> {
    // SAFETY: as in `in_ring`.
    unsafe {
        let (is_a, is_b, subtract) = (std::ptr::eq(dst, a), std::ptr::eq(dst, b), op == RingOp::Sub);
        if let Some(result) = by_power_of_two(op, (*a).int()?, (*b).int()?) {
            *dst = result?.into();
            return Ok(());
        }
        if !(is_a && is_b)
            && let Some(out) = (*dst).int_mut()
        {
            let other = if is_b { a } else { b };
            match (op, is_a || is_b) {
                (RingOp::Mul, true) => return Ok(out.mul_assign((*other).int()?)?),
                (RingOp::Mul, false) => return Ok(out.set_product((*a).int()?, (*b).int()?)?),
                (RingOp::Add | RingOp::Sub, true) => {
                    out.accumulate((*other).int()?, subtract);
                    if subtract && is_b {
                        *out = -std::mem::take(out);
                    }
                    return Ok(());
                }
                (RingOp::Add | RingOp::Sub, false) => {
                    out.set_sum((*a).int()?, (*b).int()?, subtract);
                    return Ok(());
                }
                _ => {}
            }
        }
        let (a, b) = ((*a).int()?, (*b).int()?);
        let result = match op {
            RingOp::Add => a + b,
            RingOp::Sub => a - b,
            RingOp::Mul => a.mul(b)?,
            RingOp::Quo => a.div_euclid(b)?,
            _ => a.modulo(b)?,
        };
        *dst = result.into();
        Ok(())
    }
}
