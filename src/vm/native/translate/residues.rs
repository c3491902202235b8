//! Operations in a site's ring. For word-size residues, the methods are those of `Modulus`.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::state::{Held, Words};
use crate::ir::code::{Reg, SiteId};
use crate::ir::typed::RingOp;
use crate::vm::native::facts::NARROW_BITS;
use crate::vm::native::facts::{EnvId, Meaning};
use crate::vm::native::shape::Shape;

/// A site's ring, with its words.
pub struct Ring {
    pub meaning: Meaning,
    words: Words,
    /// For the functions of a ring written in alg.
    env: Option<EnvId>,
}

#[derive(Clone, Copy)]
struct Modulus {
    value: Value,
    word_reciprocal: Value,
    shift: Value,
    reciprocal: Value,
}

/// A word that is congruent to a residue, and at most `squares` times the square of a narrow modulus.
#[derive(Clone, Copy)]
pub struct Unreduced {
    word: Value,
    squares: u64,
}

/// This many squares of a narrow modulus fit in a word.
const MOST_SQUARES: u64 = 1 << (64 - 2 * NARROW_BITS);

impl Modulus {
    fn new(words: &[Value]) -> Self {
        Self { value: words[0], word_reciprocal: words[1], shift: words[2], reciprocal: words[3] }
    }
}

impl Translator<'_, '_> {
    pub fn ring(&mut self, site: SiteId) -> Option<Ring> {
        let (meaning, words) = self.site(site)?;
        let env = match meaning {
            Meaning::Own { operations, .. } if operations.has_env => {
                self.site_ref(site).and_then(|site| self.region.facts.env_of_site(site)).map(Some)?
            }
            _ => None,
        };
        Some(Ring { meaning, words, env })
    }

    pub fn in_ring(&mut self, op: RingOp, a: Reg, b: Reg, site: SiteId) -> Option<Held> {
        let (expected, ring) = (self.seen().result.shape()?, self.ring(site)?);
        let (a, b) = (self.operand(a), self.operand(b));
        self.ring_op(op, [&a, &b], &ring, expected)
    }

    pub fn ring_op(&mut self, op: RingOp, [a, b]: [&Held; 2], ring: &Ring, expected: &Shape) -> Option<Held> {
        let (is_narrow, words) = match ring.meaning {
            Meaning::Integers => return self.integer_op(op, a, b, expected),
            Meaning::Residues { is_narrow } => (is_narrow, &ring.words),
            Meaning::Own { operations, .. } => {
                let (function, negates) = operations.binary(op)?;
                let b = if negates { self.own_operation(operations.neg, &[b], ring.env)? } else { b.clone() };
                return self.own_operation(function, &[a, &b], ring.env);
            }
            _ => return None,
        };
        let (a, b, modulus) = (a.scalar(Shape::Word)?, b.scalar(Shape::Word)?, Modulus::new(words));
        let word = match op {
            RingOp::Add | RingOp::Sub if let Some(sum) = self.sum_of_products(op, a, b, modulus) => sum,
            RingOp::Add => {
                let complement = self.ins().isub(modulus.value, b);
                self.difference(a, complement, modulus)
            }
            RingOp::Sub => self.difference(a, b, modulus),
            RingOp::Mul if is_narrow => {
                let product = self.ins().imul(a, b);
                self.reduce_lazily(Unreduced { word: product, squares: 1 }, modulus)
            }
            RingOp::Mul => self.wide_product(a, b, modulus),
            _ => return None,
        };
        Some(Held::flat(Shape::Word, &[word]))
    }

    pub fn negate(&mut self, a: Reg, site: SiteId) -> Option<Held> {
        let (expected, ring, a) = (self.seen().result.shape()?, self.ring(site)?, self.operand(a));
        let shape = match ring.meaning {
            Meaning::Own { operations, .. } => return self.own_operation(operations.neg, &[&a], ring.env),
            Meaning::Integers => Shape::Int,
            _ => Shape::Word,
        };
        let zero = Held::flat(shape, &[self.constant(0)]);
        self.ring_op(RingOp::Sub, [&zero, &a], &ring, expected)
    }

    /// From Z, or from the base of a ring written in alg.
    pub fn convert(&mut self, src: Reg, site: SiteId) -> Option<Held> {
        let (mut held, ring) = (self.operand(src), self.ring(site)?);
        if let Meaning::Residues { .. } | Meaning::Own { reduces: true, .. } = ring.meaning {
            held = Held::flat(Shape::Word, &[self.residue(held.scalar(Shape::Int)?, Modulus::new(&ring.words))]);
        }
        match ring.meaning {
            Meaning::Own { operations, .. } => self.own_operation(operations.from, &[&held], ring.env),
            _ => held.shape().is_some().then_some(held),
        }
    }

    fn residue(&mut self, n: Value, modulus: Modulus) -> Value {
        let (size, zero) = (self.ins().iabs(n), self.constant(0));
        let residue = self.reduce(size, modulus);
        let (negated, is_negative) =
            (self.difference(zero, residue, modulus), self.ins().icmp(IntCC::SignedLessThan, n, zero));
        self.ins().select(is_negative, negated, residue)
    }

    /// `b` may be the modulus itself.
    fn difference(&mut self, a: Value, b: Value, modulus: Modulus) -> Value {
        let (plain, borrows) = (self.ins().isub(a, b), self.ins().icmp(IntCC::UnsignedLessThan, a, b));
        let raised = self.ins().iadd(plain, modulus.value);
        self.ins().select(borrows, raised, plain)
    }

    /// Notes what the residue is made of. If only sums use it, nothing needs this reduction, and Cranelift drops it.
    fn reduce_lazily(&mut self, unreduced: Unreduced, modulus: Modulus) -> Value {
        let residue = self.reduce(unreduced.word, modulus);
        self.unreduced.insert(residue, unreduced);
        residue
    }

    /// A sum or difference with one reduction, where an operand is made of products.
    fn sum_of_products(&mut self, op: RingOp, a: Value, b: Value, modulus: Modulus) -> Option<Value> {
        let known = [a, b].map(|residue| self.unreduced.get(&residue).copied());
        let [a, b] =
            [(known[0], a), (known[1], b)].map(|(known, word)| known.unwrap_or(Unreduced { word, squares: 1 }));
        let squares = Some(a.squares + b.squares)
            .filter(|&squares| squares <= MOST_SQUARES && known.iter().any(Option::is_some))?;
        let mut term = b.word;
        if op == RingOp::Sub {
            let square = self.ins().imul(modulus.value, modulus.value);
            let bound = self.ins().imul_imm_s(square, b.squares as i64);
            term = self.ins().isub(bound, term);
        }
        let word = self.ins().iadd(a.word, term);
        Some(self.reduce_lazily(Unreduced { word, squares }, modulus))
    }

    /// Barrett's reduction of any word.
    fn reduce(&mut self, a: Value, modulus: Modulus) -> Value {
        let quotient = self.ins().umulhi(a, modulus.word_reciprocal);
        let multiple = self.ins().imul(quotient, modulus.value);
        let rest = self.ins().isub(a, multiple);
        self.below(rest, modulus.value)
    }

    /// Takes the bound off a word that is less than twice it, if that leaves no negative number.
    fn below(&mut self, word: Value, bound: Value) -> Value {
        let less = self.ins().isub(word, bound);
        self.ins().umin(word, less)
    }

    /// Möller and Granlund's division of two words by one, with a precomputed reciprocal.
    fn wide_product(&mut self, a: Value, b: Value, modulus: Modulus) -> Value {
        let (a, divisor) = (self.ins().ishl(a, modulus.shift), self.ins().ishl(modulus.value, modulus.shift));
        let (low, high) = (self.ins().imul(a, b), self.ins().umulhi(a, b));
        let scaled = (self.ins().imul(modulus.reciprocal, high), self.ins().umulhi(modulus.reciprocal, high));
        let (scaled, product) = (self.ins().iconcat(scaled.0, scaled.1), self.ins().iconcat(low, high));
        let estimate = self.ins().iadd(scaled, product);
        let (fraction, quotient) = self.ins().isplit(estimate);
        let quotient = self.ins().iadd_imm_s(quotient, 1);
        let multiple = self.ins().imul(quotient, divisor);
        let rest = self.ins().isub(low, multiple);
        let (is_over, raised) =
            (self.ins().icmp(IntCC::UnsignedGreaterThan, rest, fraction), self.ins().iadd(rest, divisor));
        let rest = self.ins().select(is_over, raised, rest);
        let rest = self.below(rest, divisor);
        self.ins().ushr(rest, modulus.shift)
    }
}
