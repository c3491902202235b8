//! Long division of signed numbers: the way to the limbs, and the rounding on the way back.

use super::Integer;
use crate::algebra::kernel::limbs::{self, Limbs, Wanted};
use crate::algebra::{Error, Result};

/// Operands with fewer limbs than this are divided on the stack.
const STACK_LIMBS: usize = 24;
/// A quotient comes from the leading limbs alone if that drops this many from the divisor.
const MIN_DROPPED_LIMBS: usize = 16;

/// Which way a quotient is rounded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rounding {
    Zero,
    Floor,
    Euclid,
}

/// The sizes of a quotient and a remainder, before they are rounded and given signs.
#[derive(Clone, Copy)]
pub(super) struct Division<'a> {
    a: &'a Integer,
    divisor: &'a Integer,
    quotient: &'a [u64],
    rest: &'a [u64],
}

impl Division<'_> {
    #[inline]
    pub(super) fn is_exact(self) -> bool {
        self.rest.iter().all(|&limb| limb == 0)
    }

    /// Whether the quotient is one further from zero than the truncated one.
    #[inline]
    fn is_outward(self, rounding: Rounding) -> bool {
        let away = match rounding {
            Rounding::Zero => false,
            Rounding::Floor => self.a.is_negative() != self.divisor.is_negative(),
            Rounding::Euclid => self.a.is_negative(),
        };
        away && !self.is_exact()
    }

    #[inline]
    pub(super) fn quotient(self, rounding: Rounding) -> Integer {
        let negative = self.a.is_negative() != self.divisor.is_negative();
        let truncated = Integer::from_limbs(negative, self.quotient);
        if self.is_outward(rounding) { truncated + Integer::ONE.negate_if(negative) } else { truncated }
    }

    #[inline]
    pub(super) fn remainder(self, rounding: Rounding) -> Integer {
        if !self.is_outward(rounding) {
            return Integer::from_limbs(self.a.is_negative(), self.rest);
        }
        let mut rest = self.divisor.to_limbs();
        limbs::sub_assign(&mut rest, limbs::trimmed(self.rest));
        Integer::take_limbs(!self.a.is_negative(), rest)
    }
}

/// Divides, and hands the outcome to `finish`.
#[inline]
pub(super) fn divide<T>(a: &Integer, divisor: &Integer, finish: impl FnOnce(Division<'_>) -> T) -> Result<T> {
    divide_for(a, divisor, Wanted::Both, finish)
}

#[inline]
fn divide_for<T>(a: &Integer, divisor: &Integer, wanted: Wanted, finish: impl FnOnce(Division<'_>) -> T) -> Result<T> {
    let (len, divisor_len) = (a.limb_count(), divisor.limb_count());
    if divisor_len == 0 {
        return Err(Error::division_by_zero());
    }
    if divisor_len <= len && len < STACK_LIMBS {
        let (mut q, mut r, mut d) = ([0; STACK_LIMBS], [0; STACK_LIMBS], [0; STACK_LIMBS]);
        a.copy_limbs(&mut r);
        limbs::div_rem_short(&mut q, &mut r[..=len], divisor.copy_limbs(&mut d))?;
        return Ok(finish(Division { a, divisor, quotient: &q[..=len - divisor_len], rest: &r[..divisor_len] }));
    }
    let (quotient, rest) = divide_long(a, divisor, wanted)?;
    Ok(finish(Division { a, divisor, quotient: &quotient, rest: &rest }))
}

fn divide_long(a: &Integer, divisor: &Integer, wanted: Wanted) -> Result<(Limbs, Limbs)> {
    match *divisor.limbs() {
        ref longer if longer.len() > a.limb_count() => Ok((Limbs::new(), a.to_limbs())),
        [word] => {
            let mut quotient = a.to_limbs();
            let rest = limbs::div_rem_word(&mut quotient, word);
            Ok((quotient, Limbs::from_slice(&[rest])))
        }
        ref divisor => limbs::divide_for(&a.limbs(), divisor, wanted),
    }
}

/// Like [`divide`], but of the remainder only whether it is zero is right. If `exact`, it is known to be.
#[inline]
pub(super) fn divide_for_quotient<T>(
    a: &Integer,
    divisor: &Integer,
    exact: bool,
    finish: impl FnOnce(Division<'_>) -> T,
) -> Result<T> {
    let kept = a.limb_count().saturating_sub(divisor.limb_count()) + 4;
    let dropped = divisor.limb_count().saturating_sub(kept);
    if dropped >= MIN_DROPPED_LIMBS {
        // One limb after the point, which is right to within 1.
        let (mut estimate, _) = limbs::divide_for(
            a.limbs().get(dropped - 1..).unwrap_or(&[]),
            &divisor.limbs()[dropped..],
            Wanted::Quotient,
        )?;
        if exact {
            estimate.push(0);
            limbs::add_assign(&mut estimate, &[2]);
        }
        if let [fraction, quotient @ ..] = &estimate[..]
            && (exact || (2..u64::MAX - 1).contains(fraction))
        {
            return Ok(finish(Division { a, divisor, quotient, rest: &[u64::from(!exact)] }));
        }
    }
    divide_for(a, divisor, Wanted::Quotient, finish)
}

/// A divisor with what repeated Euclidean division by it can reuse: for a long one, its transformed reciprocal.
pub(crate) struct Divisor {
    value: Integer,
    prepared: limbs::Divisor,
}

impl Divisor {
    /// Prepares for many divisions.
    pub(crate) fn new(value: &Integer) -> Result<Self> {
        Self::for_uses(value, usize::MAX)
    }

    /// Prepares for about `uses` dividends twice as long.
    pub(crate) fn for_uses(value: &Integer, uses: usize) -> Result<Self> {
        if value.is_zero() {
            return Err(Error::division_by_zero());
        }
        Ok(Self { value: value.clone(), prepared: limbs::Divisor::new(&value.limbs(), uses)? })
    }

    fn divide<T>(&self, a: &Integer, finish: impl FnOnce(Division<'_>) -> T) -> Result<T> {
        if a.limb_count() < STACK_LIMBS {
            return divide(a, &self.value, finish);
        }
        let (quotient, rest) = self.prepared.div_rem(&a.limbs())?;
        Ok(finish(Division { a, divisor: &self.value, quotient: &quotient, rest: &rest }))
    }

    pub(crate) fn div_rem(&self, a: &Integer) -> Result<(Integer, Integer)> {
        self.divide(a, |division| (division.quotient(Rounding::Euclid), division.remainder(Rounding::Euclid)))
    }

    pub(crate) fn modulo(&self, a: &Integer) -> Result<Integer> {
        self.divide(a, |division| division.remainder(Rounding::Euclid))
    }
}
