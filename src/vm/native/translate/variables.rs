//! Reading and writing variables, and moving them between machine registers and the VM's.

use std::mem::offset_of;

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::Translator;
use super::state::{Held, Kind};
use crate::ir::code::GLOBAL;
use crate::vm::native::exit::{Context, Slot};
use crate::vm::native::facts::Location;
use crate::vm::native::helpers;
use crate::vm::native::layout::{CONTENT, VALUE_BYTES, WORD_BYTES};
use crate::vm::native::shape::Shape;
use crate::vm::value::Items;

impl Translator<'_, '_> {
    pub fn address(&mut self, slot: Slot) -> Value {
        let base =
            if slot & GLOBAL == 0 { self.registers } else { self.load_fixed(self.context, offset_of!(Context, stack)) };
        self.ins().iadd_imm_s(base, i64::from(slot & !GLOBAL) * i64::from(VALUE_BYTES))
    }

    /// The value of a top-level `let` that is set and flat.
    pub fn fixed_global(&mut self, slot: Slot) -> Option<(Shape, Location)> {
        let (vm, index) = (self.region.vm, (slot ^ GLOBAL) as usize);
        if slot & GLOBAL == 0 || vm.program.globals[index].mutable {
            return None;
        }
        self.region.facts.global(index, &vm.stack[index]).map(|(shape, words)| (shape, Location::Constant(words)))
    }

    /// A variable that is to be read. It is never empty.
    pub fn read(&mut self, slot: Slot) -> Held {
        if let Some((shape, location)) = self.fixed_global(slot) {
            return Held::flat(shape, &self.words_at(&location)).with_saved(true);
        }
        if self.state.kind(slot) == Kind::Empty {
            self.state.set(slot, Kind::Memory);
        }
        self.state.get(slot)
    }

    pub fn load_raw(&mut self, place: Value) -> [Value; 2] {
        [self.load(place, 0), self.load(place, WORD_BYTES)]
    }

    /// The tag and payload of a value that is not in memory, unless it would have to be allocated.
    pub fn loose(&mut self, held: &Held) -> Option<[Value; 2]> {
        let layout = self.region.layout;
        let (tag, payload) = match &held.kind {
            Kind::Borrowed => return Some([held.words[0], held.words[1]]),
            Kind::Env(env) => (layout.env, Some(self.words_at(&self.region.facts.location_of(*env))[0])),
            Kind::Flat { shape, .. } => (self.tag_of(shape)?, held.words.first().copied()),
            Kind::Empty | Kind::Memory | Kind::List { .. } => return None,
        };
        Some([self.constant(tag as i64), payload.unwrap_or_else(|| self.constant(0))])
    }

    pub fn tag_of(&self, shape: &Shape) -> Option<u64> {
        let layout = self.region.layout;
        match shape {
            Shape::Unit => Some(layout.unit),
            Shape::None => Some(layout.none),
            Shape::Bool => Some(layout.flag),
            Shape::Int => Some(layout.int),
            Shape::Word => Some(layout.word),
            Shape::Wide | Shape::Tuple(_) | Shape::Element(_) | Shape::Optional(_) => None,
        }
    }

    /// A variable's tag and payload. A tuple in machine registers goes to memory for that.
    pub fn raw(&mut self, slot: Slot) -> [Value; 2] {
        let held = self.read(slot);
        self.loose(&held).unwrap_or_else(|| {
            if !held.kind.owns() {
                self.move_to_memory(slot);
            }
            let address = self.address(slot);
            self.load_raw(address)
        })
    }

    /// The variable's value, for another holder.
    pub fn share(&mut self, slot: Slot) -> Held {
        let held = self.read(slot);
        if !held.kind.owns() {
            return held.with_saved(false);
        }
        self.forget_uniqueness(slot);
        Held::borrowed(self.raw(slot))
    }

    pub fn forget_uniqueness(&mut self, slot: Slot) {
        if let Held { kind: Kind::List { .. }, words } = self.state.get(slot) {
            self.state.set(slot, Held { kind: Kind::List { is_unique: false }, words });
        }
    }

    /// Writes a value that is not in memory over the one at `place`.
    pub fn write(&mut self, place: Value, held: &Held) {
        match (self.loose(held), held.shape()) {
            (Some([tag, payload]), Some(_)) => {
                let old = self.load(place, 0);
                let is_same = self.ins().icmp(IntCC::Equal, old, tag);
                self.unless(is_same, |this| {
                    this.run_helper(helpers::release as *const (), &[place]);
                    this.store(tag, place, 0);
                });
                self.store(payload, place, WORD_BYTES);
            }
            (Some([tag, payload]), None) => self.run_helper(helpers::clone_into as *const (), &[place, tag, payload]),
            (None, shape) => {
                let end = self.block();
                if let Some(shape) = shape {
                    self.overwrite_parts(place, shape, &held.words, end);
                }
                let shape = self.region.keep(shape.cloned().unwrap_or(Shape::Unit));
                let arguments = [self.context, place, self.constant(shape)];
                self.hand_over(&held.words);
                self.run_helper(helpers::write_flat as *const (), &arguments);
                self.jump(end, &[]);
                self.cursor.goto_bottom(end);
            }
        }
    }

    /// Goes to `end` if `place` has a tuple or element of its own and of this shape, once its payloads are replaced.
    fn overwrite_parts(&mut self, place: Value, shape: &Shape, words: &[Value], end: Block) {
        let (Shape::Tuple(parts) | Shape::Element(parts)) = shape else { return };
        let is_word = |part: &Shape| matches!(part, Shape::Int | Shape::Word | Shape::Bool);
        if parts.len() > Items::INLINE || !parts.iter().all(is_word) {
            return;
        }
        let (layout, otherwise) = (self.region.layout, self.block());
        let expect = |this: &mut Self, word: Value, expected: u64| {
            let (is_equal, next) = (this.ins().icmp_imm_s(IntCC::Equal, word, expected as i64), this.block());
            this.ins().brif(is_equal, next, [], otherwise, []);
            this.cursor.goto_bottom(next);
        };
        let fields = if let Shape::Tuple(_) = shape {
            let [tag, tuple] = self.load_raw(place);
            expect(self, tag, layout.tuple);
            let holders = self.holders(tuple);
            expect(self, holders, 1);
            self.ins().iadd_imm_s(tuple, i64::from(CONTENT))
        } else {
            let (fields, next) = (self.ask_helper(helpers::spare_fields as *const (), &[place]), self.block());
            self.ins().brif(fields, next, [], otherwise, []);
            self.cursor.goto_bottom(next);
            fields
        };
        let size = self.load(fields, layout.items.size);
        expect(self, size, parts.len() as u64);
        let offsets = (layout.items.inline..).step_by(VALUE_BYTES as usize);
        for (part, offset) in parts.iter().zip(offsets.clone()) {
            let (tag, expected) = (self.load(fields, offset), self.tag_of(part).unwrap_or(layout.unset));
            expect(self, tag, expected);
        }
        words.iter().zip(offsets).for_each(|(&word, offset)| self.store(word, fields, offset + WORD_BYTES));
        self.jump(end, &[]);
        self.cursor.goto_bottom(otherwise);
    }

    /// Frees what `place` owns. Nothing may be borrowed from it.
    pub fn release(&mut self, place: Value) {
        let (tag, plain) = (self.load(place, 0), self.constant(self.region.layout.plain as i64));
        let shifted = self.ins().ushr(plain, tag);
        let is_plain = self.ins().band_imm_s(shifted, 1);
        self.unless(is_plain, |this| this.run_helper(helpers::release as *const (), &[place]));
    }

    /// Moves the value that the variable owns to `place`, whose own is freed.
    pub fn move_out(&mut self, slot: Slot, place: Value) {
        let from = self.address(slot);
        let ([tag, payload], unit) = (self.load_raw(from), self.constant(self.region.layout.unit as i64));
        self.store(unit, from, 0);
        self.release(place);
        self.store(tag, place, 0);
        self.store(payload, place, WORD_BYTES);
        self.state.set(slot, Held::flat(Shape::Unit, &[]).with_saved(true));
    }

    /// Makes the VM's register hold the variable's value.
    pub fn save(&mut self, slot: Slot) {
        let held = self.state.get(slot);
        if let Kind::Borrowed | Kind::Env(_) | Kind::Flat { is_saved: false, .. } = held.kind {
            let place = self.address(slot);
            self.write(place, &held);
            self.state.set(slot, if held.kind == Kind::Borrowed { Kind::Memory.into() } else { held.with_saved(true) });
        }
    }

    /// The same, and forgets all else about it.
    pub fn move_to_memory(&mut self, slot: Slot) {
        self.save(slot);
        self.state.set(slot, Kind::Memory);
    }

    /// Ends all borrowing, so that values in memory may be changed or freed.
    pub fn settle(&mut self) {
        self.state.slots(|_, kind| *kind == Kind::Borrowed).into_iter().for_each(|slot| self.save(slot));
    }

    /// Before what may read or assign top-level variables.
    pub fn move_globals_to_memory(&mut self) {
        self.state.slots(|slot, _| slot & GLOBAL != 0).into_iter().for_each(|slot| self.move_to_memory(slot));
    }

    /// Gives a variable a value that is not in memory.
    pub fn assign(&mut self, slot: Slot, held: impl Into<Held>) {
        let held = held.into().with_saved(false);
        if self.state.kind(slot).owns() {
            self.settle();
            let place = self.address(slot);
            if held.kind == Kind::Borrowed {
                // It may be a part of the old value.
                self.write(place, &held);
                return self.state.set(slot, Kind::Memory);
            }
            self.release(place);
        }
        self.state.set(slot, held);
    }

    /// `to = from`, which is emptied.
    pub fn transfer(&mut self, to: Slot, from: Slot) {
        let held = self.read(from);
        if to == from {
            return;
        }
        if !held.kind.owns() {
            self.assign(to, held);
            return self.assign(from, Held::flat(Shape::Unit, &[]));
        }
        if self.state.kind(to).owns() {
            self.settle();
        }
        let place = self.address(to);
        self.move_out(from, place);
        self.state.set(to, held);
    }

    /// The variables that an exit must write, and their words.
    pub fn unsaved_variables(&mut self) -> (Vec<(Slot, Option<Shape>)>, Vec<Value>) {
        let unsaved = self
            .state
            .slots(|_, kind| matches!(kind, Kind::Borrowed | Kind::Env(_) | Kind::Flat { is_saved: false, .. }));
        let mut words = Vec::new();
        let describe = |slot| {
            let held = self.state.get(slot);
            match held.shape() {
                Some(_) => words.extend_from_slice(&held.words),
                None => words.extend(self.loose(&held).into_iter().flatten()),
            }
            (slot, held.shape().cloned())
        };
        (unsaved.into_iter().map(describe).collect(), words)
    }
}
