//! Taking values apart into words, under guards, and changing the shape of words.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::state::{Held, Kind, Words};
use crate::vm::native::exit::Slot;
use crate::vm::native::helpers;
use crate::vm::native::layout::{CONTENT, VALUE_BYTES, WORD_BYTES};
use crate::vm::native::profile::Observed;
use crate::vm::native::shape::Shape;
use crate::vm::value::Items;

impl Translator<'_, '_> {
    /// The value of this tag and payload, in the form that suits what was seen.
    pub fn unbox(&mut self, raw: [Value; 2], observed: &Observed) -> Held {
        match observed {
            Observed::Flat(shape) => Held::flat(shape.clone(), &self.words_of(raw, shape)),
            Observed::Env(sample) => {
                let env = Held::from(Kind::Env(self.region.facts.env_like(sample)));
                for (found, expected) in raw.into_iter().zip(self.loose(&env).into_iter().flatten()) {
                    self.require_that(found, IntCC::Equal, expected);
                }
                env
            }
            Observed::Nothing | Observed::Other => Held::borrowed(raw),
        }
    }

    /// Reads a variable that is in memory into machine registers. Nothing may be borrowed from it, unless it is plain.
    pub fn unbox_variable(&mut self, slot: Slot, shape: &Shape) {
        let (is_saved, raw) = (self.read(slot).kind.owns(), self.raw(slot));
        let words = self.words_of(raw, shape);
        self.state.set(slot, Held::flat(shape.clone(), &words).with_saved(is_saved));
    }

    /// The variable's words in this shape, whatever its kind.
    pub fn coerce(&mut self, slot: Slot, shape: &Shape) -> Words {
        let held = self.read(slot);
        match held.shape() {
            Some(own) if own.join(shape).as_ref() == Some(shape) => self.widen(own, &held.words, shape),
            _ => {
                let raw = self.raw(slot);
                self.words_of(raw, shape)
            }
        }
    }

    /// The words of the value at an address. The tag is tested before the payload is loaded, which takes one instruction less.
    pub fn words_in(&mut self, place: Value, shape: &Shape) -> Words {
        let (Shape::Int | Shape::Word, Some(expected)) = (shape, self.tag_of(shape)) else {
            let raw = self.load_raw(place);
            return self.words_of(raw, shape);
        };
        let tag = self.load(place, 0);
        self.require_equal(tag, expected);
        [self.load(place, WORD_BYTES)].into_iter().collect()
    }

    pub fn words_of(&mut self, [tag, payload]: [Value; 2], shape: &Shape) -> Words {
        let layout = self.region.layout;
        if let Some(expected) = self.tag_of(shape) {
            self.require_equal(tag, expected);
        }
        match shape {
            Shape::Unit | Shape::None => Words::new(),
            Shape::Bool => [self.ins().band_imm_s(payload, 1)].into_iter().collect(),
            Shape::Int | Shape::Word => [payload].into_iter().collect(),
            Shape::Wide => {
                let is_small = self.ins().icmp_imm_s(IntCC::Equal, tag, layout.int as i64);
                self.either(is_small, |this, is_small| {
                    if is_small {
                        return this.widen(&Shape::Int, &[payload], shape);
                    }
                    let fits = this.ask_helper(helpers::read_wide as *const (), &[this.context, tag, payload]);
                    this.require(fits);
                    this.take_back::<2>().into_iter().collect()
                })
            }
            Shape::Tuple(parts) => {
                self.require_equal(tag, layout.tuple);
                let first = self.exactly(payload, CONTENT, parts.len());
                self.words_of_parts(first, parts)
            }
            Shape::Element(parts) => {
                let fields = self.fields_of_element([tag, payload]);
                let first = self.exactly(fields, 0, parts.len());
                self.words_of_parts(first, parts)
            }
            Shape::Optional(parts) => {
                let is_some = self.ins().icmp_imm_s(IntCC::NotEqual, tag, layout.none as i64);
                self.optional(is_some, parts, |this| this.words_of([tag, payload], &Shape::Tuple(parts.clone())))
            }
        }
    }

    /// The address of the [`Items`] of an element of a ring written in alg.
    pub fn fields_of_element(&mut self, raw: [Value; 2]) -> Value {
        let fields = self.ask_helper(helpers::fields as *const (), &raw);
        self.require(fields);
        fields
    }

    /// The words of consecutive values.
    pub fn words_of_parts(&mut self, first: Value, parts: &[Shape]) -> Words {
        let mut words = Words::new();
        for (index, part) in parts.iter().enumerate() {
            let place = self.ins().iadd_imm_s(first, index as i64 * i64::from(VALUE_BYTES));
            words.extend(self.words_in(place, part));
        }
        words
    }

    pub fn raw_at(&mut self, first: Value, index: usize) -> [Value; 2] {
        let place = self.ins().iadd_imm_s(first, index as i64 * i64::from(VALUE_BYTES));
        self.load_raw(place)
    }

    /// The words of an optional, whose parts `some` gives where there are any.
    pub fn optional(&mut self, is_some: Value, parts: &[Shape], mut some: impl FnMut(&mut Self) -> Words) -> Words {
        let shape = Shape::Optional(parts.into());
        self.either(is_some, |this, is_some| {
            let (own, words) =
                if is_some { (Shape::Tuple(parts.into()), some(this)) } else { (Shape::None, Words::new()) };
            this.widen(&own, &words, &shape)
        })
    }

    /// The address of the first of the [`Items`] at an offset, and their number.
    pub fn items(&mut self, base: Value, offset: i32) -> [Value; 2] {
        let at = &self.region.layout.items;
        let size = self.load(base, offset + at.size);
        let is_inline = self.ins().icmp_imm_s(IntCC::UnsignedLessThanOrEqual, size, Items::INLINE as i64);
        let inline = [self.ins().iadd_imm_s(base, i64::from(offset + at.inline)), size];
        let heap = [at.heap_first, at.heap_length].map(|word| self.load(base, offset + word));
        [0, 1].map(|index| self.ins().select(is_inline, inline[index], heap[index]))
    }

    /// The same address, where there must be `count` items.
    pub fn exactly(&mut self, base: Value, offset: i32, count: usize) -> Value {
        let at = &self.region.layout.items;
        if count <= Items::INLINE {
            let size = self.load(base, offset + at.size);
            self.require_equal(size, count as u64);
            return self.ins().iadd_imm_s(base, i64::from(offset + at.inline));
        }
        let [first, length] = self.items(base, offset);
        self.require_equal(length, count as u64);
        first
    }

    /// The same value in a shape that holds its own.
    pub fn widen(&mut self, from: &Shape, words: &[Value], to: &Shape) -> Words {
        let mut wider = Words::new();
        match (from, to) {
            (Shape::Int, Shape::Wide) => wider.extend([words[0], self.ins().sshr_imm_s(words[0], 63)]),
            (Shape::None, Shape::Optional(_)) => wider.resize(to.width(), self.constant(0)),
            (
                Shape::Tuple(own) | Shape::Element(own) | Shape::Optional(own),
                Shape::Tuple(parts) | Shape::Element(parts) | Shape::Optional(parts),
            ) => {
                let (flag, mut rest) = words.split_at(usize::from(matches!(from, Shape::Optional(_))));
                if matches!(to, Shape::Optional(_)) {
                    wider.push(flag.first().copied().unwrap_or_else(|| self.constant(1)));
                }
                for (own, part) in own.iter().zip(parts) {
                    let (words, later) = rest.split_at(own.width());
                    wider.extend(self.widen(own, words, part));
                    rest = later;
                }
            }
            _ => wider.extend_from_slice(words),
        }
        wider
    }

    /// The low word of two, where it is the whole integer.
    pub fn narrow(&mut self, [low, high]: [Value; 2]) -> Value {
        let sign = self.ins().sshr_imm_s(low, 63);
        self.require_that(high, IntCC::Equal, sign);
        low
    }
}
