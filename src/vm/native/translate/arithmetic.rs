//! Integers of one or two words. What overflows leaves for the interpreter, which goes on with a big integer.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::instruction::Flow;
use super::state::Held;
use super::stretch::Check;
use crate::ir::Shortcut;
use crate::ir::code::{Offset, Reg};
use crate::ir::typed::RingOp;
use crate::syntax::ast::CompareOp;
use crate::vm::native::helpers;
use crate::vm::native::shape::Shape;

fn relation(op: CompareOp) -> IntCC {
    match op {
        CompareOp::Eq => IntCC::Equal,
        CompareOp::Ne => IntCC::NotEqual,
        CompareOp::Lt => IntCC::SignedLessThan,
        CompareOp::Le => IntCC::SignedLessThanOrEqual,
        CompareOp::Gt => IntCC::SignedGreaterThan,
        CompareOp::Ge => IntCC::SignedGreaterThanOrEqual,
    }
}

fn int(word: Value) -> Held {
    Held::flat(Shape::Int, &[word])
}

impl Translator<'_, '_> {
    pub fn in_integers(&mut self, op: RingOp, a: Reg, b: Reg) -> Option<Held> {
        let (a, b) = (self.operand(a), self.operand(b));
        self.integer_op(op, &a, &b, self.seen().result.shape()?)
    }

    pub fn with_immediate(&mut self, op: RingOp, a: Reg, value: i32) -> Option<Held> {
        let (a, b) = (self.operand(a), self.small(value.into()));
        self.integer_op(op, &a, &b, self.seen().result.shape()?)
    }

    /// `a op b`, in a shape that is no wider than `expected`.
    pub fn integer_op(&mut self, op: RingOp, a: &Held, b: &Held, expected: &Shape) -> Option<Held> {
        use RingOp::{Add, Mul, Pow, Quo, Rem, Sub};
        let words = match (op, a.scalar(Shape::Int).zip(b.scalar(Shape::Int)), expected) {
            (Add | Sub | Mul, Some((a, b)), Shape::Int) => return Some(int(self.checked(op, a, b))),
            (Quo | Rem, Some((a, b)), _) => return Some(int(self.divide(a, b)[usize::from(op == Rem)])),
            (Mul, Some((a, b)), _) => [self.ins().imul(a, b), self.ins().smulhi(a, b)],
            (Add | Sub, ..) => {
                let [a, b] = [self.double(a)?, self.double(b)?];
                let sum = self.checked(op, a, b);
                self.ins().isplit(sum).into()
            }
            (Rem, ..) if let Some(modulus) = b.scalar(Shape::Int) => {
                let ([low, high], zero) = (self.pair(a)?, self.constant(0));
                self.require_that(modulus, IntCC::SignedGreaterThan, zero);
                return Some(int(self.ask_helper(helpers::wide_rem as *const (), &[low, high, modulus])));
            }
            (Mul | Quo | Rem | Pow, ..) => {
                let (operands, op) = ([self.pair(a)?, self.pair(b)?], self.region.keep(op));
                self.hand_over(operands.as_flattened());
                let arguments = [self.context, self.constant(op)];
                let fits = self.ask_helper(helpers::wide_op as *const (), &arguments);
                self.require(fits);
                self.take_back()
            }
            _ => return None,
        };
        Some(self.fitted(words, expected))
    }

    fn fitted(&mut self, words: [Value; 2], expected: &Shape) -> Held {
        if *expected == Shape::Int { int(self.narrow(words)) } else { Held::flat(Shape::Wide, &words) }
    }

    fn checked(&mut self, op: RingOp, a: Value, b: Value) -> Value {
        let (result, overflows) = match op {
            RingOp::Add if self.is_needless(Check::Overflow) => return self.ins().iadd(a, b),
            RingOp::Sub if self.is_needless(Check::Overflow) => return self.ins().isub(a, b),
            RingOp::Add => self.ins().sadd_overflow(a, b),
            RingOp::Sub => self.ins().ssub_overflow(a, b),
            _ => self.ins().smul_overflow(a, b),
        };
        self.forbid(overflows);
        result
    }

    /// The quotient, and the remainder that is never negative.
    fn divide(&mut self, a: Value, b: Value) -> [Value; 2] {
        let (is_signed, zero) = (self.seen().divides_negatives, self.constant(0));
        let quotient = match self.value_of_constant(b).filter(|&divisor| divisor > 1) {
            Some(divisor) if is_signed => {
                // For a negative a, the floor of a/d is the complement of (the complement of a)/d.
                let sign = self.ins().sshr_imm_s(a, 63);
                let size = self.ins().bxor(a, sign);
                let quotient = self.divide_by_constant(size, divisor);
                self.ins().bxor(quotient, sign)
            }
            None if is_signed => return self.divide_signed(a, b),
            divisor => {
                self.require_that(a, IntCC::SignedGreaterThanOrEqual, zero);
                divisor.map(|divisor| self.divide_by_constant(a, divisor)).unwrap_or_else(|| {
                    self.require_that(b, IntCC::SignedGreaterThan, zero);
                    self.ins().udiv(a, b)
                })
            }
        };
        let product = self.ins().imul(quotient, b);
        [quotient, self.ins().isub(a, product)]
    }

    /// Granlund and Montgomery's product by a reciprocal. Below 2^63, that needs no correction.
    fn divide_by_constant(&mut self, a: Value, divisor: i64) -> Value {
        let bits = (divisor - 1).ilog2();
        let reciprocal = self.constant(((1u128 << (64 + bits)) / divisor as u128 + 1) as i64);
        let high = self.ins().umulhi(a, reciprocal);
        self.ins().ushr_imm_s(high, i64::from(bits))
    }

    fn divide_signed(&mut self, a: Value, b: Value) -> [Value; 2] {
        // The processor traps on 0, and on -1 under the least word.
        let next = self.ins().iadd_imm_s(b, 1);
        let is_safe = self.ins().icmp_imm_s(IntCC::UnsignedGreaterThan, next, 1);
        self.require(is_safe);
        let quotient = self.ins().sdiv(a, b);
        let product = self.ins().imul(quotient, b);
        let rest = self.ins().isub(a, product);
        let (is_below, is_b_negative) = (self.ins().sshr_imm_s(rest, 63), self.ins().sshr_imm_s(b, 63));
        let (size, sign) = (self.ins().iabs(b), self.ins().bor_imm_s(is_b_negative, 1));
        let (raise, lower) = (self.ins().band(size, is_below), self.ins().band(sign, is_below));
        [self.ins().isub(quotient, lower), self.ins().iadd(rest, raise)]
    }

    /// An integer as two words.
    fn pair(&mut self, held: &Held) -> Option<[Value; 2]> {
        let shape = held.shape().filter(|shape| matches!(shape, Shape::Int | Shape::Wide))?;
        self.widen(shape, &held.words, &Shape::Wide)[..].try_into().ok()
    }

    fn double(&mut self, held: &Held) -> Option<Value> {
        let [low, high] = self.pair(held)?;
        Some(self.ins().iconcat(low, high))
    }

    pub fn shift(&mut self, a: Reg, bits: u32) -> Option<Held> {
        let a = self.operand(a);
        if let Some(a) = a.scalar(Shape::Int) {
            return Some(int(self.ins().sshr_imm_s(a, i64::from(bits))));
        }
        let (expected, a, bits) = (self.seen().result.shape()?, self.double(&a)?, self.constant(bits.into()));
        let shifted = self.ins().sshr(a, bits);
        let words = self.ins().isplit(shifted).into();
        Some(self.fitted(words, expected))
    }

    pub fn mask(&mut self, a: Reg, bits: u32) -> Option<Held> {
        let a = self.operand(a);
        let [low, _] = self.pair(&a)?;
        Some(int(self.ins().band_imm_s(low, (1i64 << bits) - 1)))
    }

    /// Compares an integer with a register, or else with a number.
    pub fn compare(&mut self, op: CompareOp, a: Reg, b: Result<Reg, i32>) -> Option<Value> {
        let a = self.operand(a);
        let b = match b {
            Ok(b) => self.operand(b),
            Err(value) => self.small(value.into()),
        };
        let (a, b) = a.scalar(Shape::Int).zip(b.scalar(Shape::Int)).or_else(|| self.double(&a).zip(self.double(&b)))?;
        Some(self.ins().icmp(relation(op), a, b))
    }

    /// Inline elements are canonical in every ring, and Z is the only ordered one among those.
    pub fn compare_inline(&mut self, op: CompareOp, a: Reg, b: Reg) -> Option<Value> {
        let (a, b) = (self.operand(a), self.operand(b));
        let shape = a.shape().filter(|shape| match shape {
            Shape::Int | Shape::Bool => true,
            Shape::Word => matches!(op, CompareOp::Eq | CompareOp::Ne),
            _ => false,
        })?;
        let b = b.scalar(shape.clone())?;
        Some(self.ins().icmp(relation(op), a.words[0], b))
    }

    pub fn next_number(&mut self, counter: Reg, to: Offset) -> Option<Flow> {
        let (n, end) = (self.operand(counter).scalar(Shape::Int)?, self.operand(counter + 1).scalar(Shape::Int)?);
        // The counter is below the end, so it cannot overflow.
        let next = self.ins().iadd_imm_s(n, 1);
        self.result(counter, int(next));
        self.go_round_in_stretch(next);
        Some(Flow::Branch(self.ins().icmp(IntCC::SignedLessThan, next, end), true, to))
    }

    /// A built-in on one or two machine-size integers.
    pub fn on_words(&mut self, shortcut: Shortcut, a: Value, b: Value) -> Option<Held> {
        let word = match shortcut {
            Shortcut::DivRem => return Some(Held::flat(Shape::Tuple(vec![Shape::Int; 2]), &self.divide(a, b))),
            Shortcut::Min => self.ins().smin(a, b),
            Shortcut::Max => self.ins().smax(a, b),
            Shortcut::BitAnd => self.ins().band(a, b),
            Shortcut::BitOr => self.ins().bor(a, b),
            Shortcut::BitXor => self.ins().bxor(a, b),
            Shortcut::ShiftRight | Shortcut::Bit => {
                let (zero, widest) = (self.constant(0), self.constant(63));
                self.require_that(b, IntCC::SignedGreaterThanOrEqual, zero);
                let count = self.ins().smin(b, widest);
                let shifted = self.ins().sshr(a, count);
                if shortcut == Shortcut::Bit { self.ins().band_imm_s(shifted, 1) } else { shifted }
            }
            _ if self.seen().result.shape() != Some(&Shape::Int) => return None,
            Shortcut::Abs => {
                let (size, zero) = (self.ins().iabs(a), self.constant(0));
                self.require_that(size, IntCC::SignedGreaterThanOrEqual, zero);
                size
            }
            Shortcut::ShiftLeft => {
                let width = self.constant(64);
                self.require_that(b, IntCC::UnsignedLessThan, width);
                let shifted = self.ins().ishl(a, b);
                let back = self.ins().sshr(shifted, b);
                self.require_that(back, IntCC::Equal, a);
                shifted
            }
            _ => {
                let which = self.region.keep(shortcut);
                let arguments = [self.context, self.constant(which), a, b];
                let fits = self.ask_helper(helpers::on_words as *const (), &arguments);
                self.require(fits);
                self.take_back::<1>()[0]
            }
        };
        Some(int(word))
    }
}
