//! Reading lists, tuples and maps.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::Translator;
use super::instruction::Flow;
use super::state::{Held, Kind, Words};
use super::stretch::Check;
use crate::ir::Shortcut;
use crate::ir::code::{Offset, Reg, Root, SiteId};
use crate::vm::native::exit::Slot;
use crate::vm::native::facts::Meaning;
use crate::vm::native::helpers;
use crate::vm::native::layout::{CONTENT, LIST_FIRST, LIST_LENGTH, VALUE_BYTES};
use crate::vm::native::shape::Shape;

/// Where the words of part `index` lie among those of a tuple.
pub fn span_of(parts: &[Shape], index: usize) -> Option<std::ops::Range<usize>> {
    let start = parts.get(..index)?.iter().map(Shape::width).sum();
    Some(start..start + parts.get(index)?.width())
}

impl Translator<'_, '_> {
    /// The address of a list's first item, and its length.
    pub fn view_of(&mut self, [tag, payload]: [Value; 2]) -> [Value; 2] {
        self.require_equal(tag, self.region.layout.list);
        [self.load(payload, LIST_FIRST), self.load(payload, LIST_LENGTH)]
    }

    /// The same for a variable, which remembers them.
    pub fn view(&mut self, slot: Slot) -> [Value; 2] {
        if let Held { kind: Kind::List { .. }, words } = self.read(slot) {
            return [words[0], words[1]];
        }
        let raw = self.raw(slot);
        let view = self.view_of(raw);
        if self.state.kind(slot).owns() {
            self.remember_view(slot, view, false);
        }
        view
    }

    pub fn remember_view(&mut self, slot: Slot, view: [Value; 2], is_unique: bool) {
        self.state.set(slot, Held { kind: Kind::List { is_unique }, words: view.into_iter().collect() });
    }

    /// At the head of a loop, a shared list is not copied: the loop may end before it writes.
    pub fn view_at_head(&mut self, slot: Slot, is_unique: bool) -> Words {
        let view = self.view(slot);
        if is_unique && self.state.kind(slot) != (Kind::List { is_unique }) {
            let [_, payload] = self.raw(slot);
            let holders = self.holders(payload);
            self.require_equal(holders, 1);
        }
        view.into_iter().collect()
    }

    /// The address of an item.
    pub fn item(&mut self, [first, length]: [Value; 2], index: Value) -> Value {
        self.require_that(index, IntCC::UnsignedLessThan, length);
        self.item_unchecked(first, index)
    }

    /// The same for the first index that the current instruction follows.
    pub fn first_item(&mut self, view: [Value; 2], index: Value) -> Value {
        if self.is_needless(Check::Bounds) { self.item_unchecked(view[0], index) } else { self.item(view, index) }
    }

    pub fn item_unchecked(&mut self, first: Value, index: Value) -> Value {
        let offset = self.ins().ishl_imm_s(index, i64::from(VALUE_BYTES.ilog2()));
        self.ins().iadd(first, offset)
    }

    /// The address of a tuple's part.
    pub fn part(&mut self, [tag, payload]: [Value; 2], index: usize) -> Value {
        self.require_equal(tag, self.region.layout.tuple);
        let (items, index) = (self.items(payload, CONTENT), self.constant(index as i64));
        self.item(items, index)
    }

    /// The instruction's result, which is at this address.
    fn found_at(&mut self, place: Value) -> Held {
        if let Some(shape) = self.seen().result.shape() {
            return Held::flat(shape.clone(), &self.words_in(place, shape));
        }
        let raw = self.load_raw(place);
        self.unbox(raw, &self.seen().result)
    }

    pub fn index(&mut self, list: Root, indices: &[Reg]) -> Option<Held> {
        let indices: Vec<_> =
            indices.iter().map(|&index| self.operand(index).scalar(Shape::Int)).collect::<Option<_>>()?;
        let (view, indices) = match self.hoisted_row() {
            Some(row) => (row, &indices[1..]),
            None => (self.view(self.slot(list)), &indices[..]),
        };
        let place = self.nested_item(view, indices);
        Some(self.found_at(place))
    }

    /// The address of an item of an item, and so on.
    pub fn nested_item(&mut self, view: [Value; 2], indices: &[Value]) -> Value {
        let mut place = self.first_item(view, indices[0]);
        for &index in &indices[1..] {
            let row = self.load_raw(place);
            let view = self.view_of(row);
            place = self.item(view, index);
        }
        place
    }

    pub fn next_item(&mut self, list: Reg, item: Reg, to: Offset) -> Option<Flow> {
        let position = self.operand(list + 1).scalar(Shape::Int)?;
        let [first, length] = self.view(self.slot(list));
        let has_more = self.ins().icmp(IntCC::UnsignedLessThan, position, length);
        let ([more, end], state) = (self.fork(has_more), self.state.clone());
        self.cursor.goto_bottom(more);
        let place = self.item_unchecked(first, position);
        let (found, next) = (self.found_at(place), self.ins().iadd_imm_s(position, 1));
        self.result(item, found);
        self.result(list + 1, Held::flat(Shape::Int, &[next]));
        self.go_by(to);
        self.cursor.goto_bottom(end);
        self.state = state;
        Some(Flow::Next)
    }

    pub fn tuple(&mut self, whole: fn(Vec<Shape>) -> Shape, dst: Reg, first: Reg, count: u32) -> Option<Flow> {
        let parts: Vec<Held> = (first..first + count).map(|reg| self.operand(reg)).collect();
        let shape = whole(parts.iter().map(|part| part.shape().cloned()).collect::<Option<_>>()?);
        let words: Words = parts.into_iter().flat_map(|part| part.words).collect();
        shape.is_modest().then(|| self.result_of_row(dst, Held::flat(shape, &words), first, count))
    }

    /// Sets the result, and empties the operands.
    fn result_of_row(&mut self, dst: Reg, held: Held, first: Reg, count: u32) -> Flow {
        self.result(dst, held);
        for reg in (first..first + count).filter(|&reg| reg != dst) {
            self.result(reg, Kind::Empty.into());
        }
        Flow::Next
    }

    pub fn field(&mut self, src: Reg, index: usize) -> Option<Held> {
        let whole = self.operand(src);
        let (parts, words) = match whole.shape() {
            Some(Shape::Tuple(parts) | Shape::Element(parts)) => (parts, &whole.words[..]),
            Some(Shape::Optional(parts)) => {
                self.require(whole.words[0]);
                (parts, &whole.words[1..])
            }
            _ => {
                let raw = self.raw(self.slot(src));
                let is_tuple = self.cursor.ins().icmp_imm_s(IntCC::Equal, raw[0], self.region.layout.tuple as i64);
                let fields = self.either(is_tuple, |this, is_tuple| {
                    let fields = if is_tuple {
                        this.ins().iadd_imm_s(raw[1], i64::from(CONTENT))
                    } else {
                        this.fields_of_element(raw)
                    };
                    [fields].into_iter().collect()
                });
                let (items, index) = (self.items(fields[0], 0), self.constant(index as i64));
                let place = self.item(items, index);
                return Some(self.found_at(place));
            }
        };
        span_of(parts, index).map(|span| Held::flat(parts[index].clone(), &words[span]))
    }

    /// A condition that fails only for `none`.
    pub fn is_some(&mut self, optional: Reg) -> Value {
        let held = self.operand(optional);
        match held.shape() {
            Some(Shape::Optional(_)) => held.words[0],
            Some(shape) => self.constant((*shape != Shape::None).into()),
            None => {
                let [tag, _] = self.raw(self.slot(optional));
                self.cursor.ins().icmp_imm_s(IntCC::NotEqual, tag, self.region.layout.none as i64)
            }
        }
    }

    /// The tag and payload of a map's key that is one word.
    pub fn inline_key(&mut self, key: Reg) -> Option<[Value; 2]> {
        let key = self.operand(key);
        if matches!(key.shape()?, Shape::Int | Shape::Word) { self.loose(&key) } else { None }
    }

    /// The address of a key's value, or 0.
    fn look_up(&mut self, map: Reg, key: Reg) -> Option<Value> {
        let ([key_tag, key], [tag, payload]) = (self.inline_key(key)?, self.raw(self.slot(map)));
        self.require_equal(tag, self.region.layout.map);
        let map = self.ins().iadd_imm_s(payload, i64::from(CONTENT));
        Some(self.ask_helper(helpers::look_up as *const (), &[map, key_tag, key]))
    }

    pub fn shortcut(&mut self, dst: Reg, first: Reg, count: u32, site: SiteId) -> Option<Flow> {
        let (Meaning::Shortcut(shortcut), _) = self.site(site)? else { return None };
        let held = match shortcut {
            Shortcut::Unwrap => self.field(first, 0)?,
            Shortcut::Contains => {
                let (place, one) = (self.look_up(first, first + 1)?, self.constant(1));
                Held::flat(Shape::Bool, &[self.ins().umin(place, one)])
            }
            Shortcut::Item => {
                let place = self.look_up(first, first + 1)?;
                self.require(place);
                self.found_at(place)
            }
            Shortcut::Get => {
                let (shape, place) = (self.seen().result.shape()?, self.look_up(first, first + 1)?);
                if let Shape::Tuple(parts) | Shape::Optional(parts) = shape {
                    let words = self.optional(place, parts, |this| this.words_of_parts(place, parts));
                    Held::flat(Shape::Optional(parts.clone()), &words)
                } else {
                    self.forbid(place);
                    Held::flat(Shape::None, &[])
                }
            }
            _ => {
                let [a, b] = [first, first + count - 1].map(|reg| self.operand(reg).scalar(Shape::Int));
                self.on_words(shortcut, a?, b?)?
            }
        };
        Some(self.result_of_row(dst, held, first, count))
    }
}
