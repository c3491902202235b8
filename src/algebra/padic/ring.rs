//! Sums, products and quotients, each with the precision that its operands justify.

use std::cmp::Ordering;

use super::{INFINITE, Padic, Padics, checked_valuation};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::dynamic::{Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{self, Form, SumWriter, Text};
use crate::algebra::random::Rng;
use crate::algebra::{Category, Error, Result, Ring, limits};

/// About the memory that one printed digit takes.
const BYTES_PER_TERM: f64 = 40.0;

impl Padics {
    fn add_signed(&self, a: &Padic, b: &Padic, subtract: bool) -> Result<Padic> {
        let (start, end) = (a.valuation.min(b.valuation), a.end().min(b.end()));
        let aligned = |x: &Padic| {
            if x.valuation >= end { Ok(Integer::ZERO) } else { self.powers.shift(&x.unit, x.valuation.abs_diff(start)) }
        };
        self.rounded(if subtract { aligned(a)? - aligned(b)? } else { aligned(a)? + aligned(b)? }, start, end)
    }

    /// The error for an operation on `a`, which has no known digit but zeros.
    pub(super) fn indistinct(&self, action: &str, a: &Padic) -> Error {
        let a = notation::brief(self, a);
        Error::precision(format!("cannot {action} {a}: at this precision it cannot be told from zero"))
    }

    /// a/b in the field, for b with a known digit.
    pub(super) fn quotient(&self, a: &Padic, b: &Padic) -> Result<Padic> {
        if self.is_zero(a) {
            return Ok(Padic::ZERO);
        }
        let (valuation, known) = (checked_valuation((a.valuation - b.valuation).into())?, a.known.min(b.known));
        if known == 0 {
            return Ok(Padic::unknown(valuation));
        }
        let unit = self.powers.mul(&a.unit, &self.powers.inverse(&b.unit, known)?, known)?;
        Ok(Padic { unit, valuation, known })
    }
}

impl Ring for Padics {
    type Elem = Padic;

    fn category(&self) -> Category {
        if self.field { Category::Field } else { Category::Euclidean }
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn is_exact(&self) -> bool {
        false
    }

    fn zero(&self) -> Padic {
        Padic::ZERO
    }

    fn one(&self) -> Padic {
        Padic { unit: Integer::ONE, valuation: 0, known: self.digits }
    }

    fn integer(&self, n: &Integer) -> Result<Padic> {
        self.rounded(n.clone(), 0, INFINITE)
    }

    fn is_zero(&self, a: &Padic) -> bool {
        a.valuation == INFINITE
    }

    fn may_be_zero(&self, a: &Padic) -> bool {
        a.known == 0
    }

    /// No value has more digits than the ring's 1, so a product with that loses none.
    fn is_one(&self, a: &Padic) -> bool {
        a.unit.is_one() && a.valuation == 0 && a.known == self.digits
    }

    fn equal(&self, a: &Padic, b: &Padic) -> Result<bool> {
        Ok(self.may_be_zero(&self.sub(a, b)?))
    }

    fn neg(&self, a: &Padic) -> Result<Padic> {
        Ok(Padic { unit: self.powers.reduce(-&a.unit, a.known)?, ..*a })
    }

    fn add(&self, a: &Padic, b: &Padic) -> Result<Padic> {
        self.add_signed(a, b, false)
    }

    fn sub(&self, a: &Padic, b: &Padic) -> Result<Padic> {
        self.add_signed(a, b, true)
    }

    fn mul(&self, a: &Padic, b: &Padic) -> Result<Padic> {
        if self.is_zero(a) || self.is_zero(b) {
            return Ok(Padic::ZERO);
        }
        let (valuation, known) = (checked_valuation((a.valuation + b.valuation).into())?, a.known.min(b.known));
        Ok(Padic { unit: self.powers.mul(&a.unit, &b.unit, known)?, valuation, known })
    }

    fn try_div(&self, a: &Padic, b: &Padic) -> Result<Option<Padic>> {
        if self.is_zero(b) {
            return Ok(None);
        }
        if self.may_be_zero(b) {
            return Err(self.indistinct("divide by", b));
        }
        if self.field || a.valuation >= b.valuation {
            return self.quotient(a, b).map(Some);
        }
        if self.may_be_zero(a) {
            let (a, b) = (notation::brief(self, a), notation::brief(self, b));
            return Err(Error::precision(format!("the precision of {a} is too low to tell whether {b} divides it")));
        }
        Ok(None)
    }

    fn is_unit(&self, a: &Padic) -> Result<bool> {
        if !self.field && a.end() == 0 {
            return Err(Error::precision(
                "the precision is too low to tell whether a number with no known digit is a unit",
            ));
        }
        Ok(!self.may_be_zero(a) && (self.field || a.valuation == 0))
    }

    fn pow(&self, a: &Padic, n: &Integer) -> Result<Padic> {
        if n.is_negative() {
            return self.pow(&self.inv(a)?, &n.abs());
        }
        if n.is_zero() || self.is_zero(a) {
            return Ok(if n.is_zero() { self.one() } else { Padic::ZERO });
        }
        let valuation = checked_valuation(n.mul(&a.valuation.into())?.to_i64().unwrap_or(i64::MAX).into())?;
        if self.may_be_zero(a) {
            return Ok(Padic::unknown(valuation));
        }
        // Each p-th power gains a digit.
        let known = (a.known + self.powers.strip(n.clone())?.1).min(self.digits);
        Ok(Padic { unit: self.powers.pow(&a.unit, n, known)?, valuation, known })
    }

    fn sqrt(&self, a: &Padic) -> Result<Option<Padic>> {
        self.square_root(a)
    }

    fn is_square(&self, a: &Padic) -> Result<bool> {
        let leading = self.with_precision(a, a.valuation.saturating_add(3))?;
        Ok(self.square_root(&leading)?.is_some())
    }

    fn text(&self, a: &Padic) -> Result<Text> {
        let mut sum = SumWriter::default();
        if let Some(precision) = a.precision() {
            limits::reserve(a.known as f64 * BYTES_PER_TERM)?;
            let p = self.prime().to_decimal()?;
            for (digit, exponent) in self.digits(a)?.iter().zip(a.valuation..).filter(|(digit, _)| !digit.is_zero()) {
                limits::poll()?;
                sum.term(&Text::new(digit.to_decimal()?, Form::Atom), &Text::power(&p, exponent));
            }
            let order = if precision == 1 { format!("O({p})") } else { format!("O({p}^{precision})") };
            sum.push(&Text::new(order, Form::Atom));
        }
        Ok(sum.finish())
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Padic> {
        let shift = rng.below(size.into()) as i64 - i64::from(self.field && size > 1);
        let known = self.digits - rng.below(self.digits.min(size.into()));
        self.rounded(rng.integer_below(&self.powers.get(known)?)?, shift, shift + known as i64)
    }

    /// Zero, then by valuation, then by the first digit that differs.
    fn listing_order(&self, a: &Padic, b: &Padic) -> Ordering {
        let key = |x: &Padic| (x.known != 0, x.valuation, self.digits(x).unwrap_or_default());
        key(a).cmp(&key(b))
    }
}

impl Tower for Padics {
    fn pivot_valuation(&self, a: &Padic) -> i64 {
        a.valuation().unwrap_or(0)
    }

    fn elimination_field(&self) -> Option<AnyRing> {
        Some(self.to_field())
    }

    fn parts(&self, a: &Padic) -> Result<Parts> {
        Ok(Parts::Padic { unit: a.unit.clone(), valuation: a.valuation().unwrap_or(0), precision: a.precision() })
    }

    /// Takes any integer as the unit; without a precision it is an exact input.
    fn assemble(&self, parts: Parts) -> Result<Padic> {
        let a = match parts {
            Parts::Integer(n) => return self.integer(&n),
            Parts::Padic { unit, valuation, precision } => {
                let precision = precision.map(|end| checked_valuation(end.into())).transpose()?;
                self.rounded(unit, valuation, precision.unwrap_or(INFINITE))?
            }
            other => return Err(other.misfit()),
        };
        if a.valuation < 0 && !self.field {
            return Err(Error::not_invertible(format!("{} is not a p-adic integer", notation::brief(self, &a))));
        }
        Ok(a)
    }
}
