//! Changing a part of a variable in place. A container that something else holds is copied first.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};

use super::Translator;
use super::containers::span_of;
use super::instruction::Flow;
use super::residues::Ring;
use super::state::{Held, Kind};
use crate::ir::code::{PathStep, Reg, Root, SiteId};
use crate::ir::typed::RingOp;
use crate::vm::native::exit::Slot;
use crate::vm::native::facts::Meaning;
use crate::vm::native::helpers;
use crate::vm::native::layout::{CONTENT, LIST_FIRST, LIST_LENGTH, LIST_ROOM, WORD_BYTES};
use crate::vm::native::shape::Shape;

#[derive(Clone, Copy)]
pub enum Change {
    Copy(Reg),
    Move(Reg),
    Ring(RingOp, Reg, SiteId),
    Push(Reg),
    Pop(Reg),
}

/// A step of a path, with its operand at hand.
enum Step {
    Field(usize),
    Index(Value),
    Key([Value; 2]),
}

/// An operation on the old value, which is of that shape, and another operand.
struct Operation(RingOp, Ring, Shape, Held);

impl Translator<'_, '_> {
    pub fn change(&mut self, root: Root, path: &[PathStep], change: Change) -> Option<Flow> {
        let step = |step: &PathStep| match *step {
            PathStep::Field(index) => Some(Step::Field(index as usize)),
            PathStep::Index(index) => self.operand(index).scalar(Shape::Int).map(Step::Index),
            PathStep::Key(key, _) => self.inline_key(key).map(Step::Key),
            _ => None,
        };
        let (steps, slot) = (path.iter().map(step).collect::<Option<Vec<_>>>()?, self.slot(root));
        let operation = match change {
            Change::Ring(op @ (RingOp::Add | RingOp::Sub | RingOp::Mul), src, site) if !steps.is_empty() => {
                let (ring, operand) = (self.ring(site)?, self.operand(src));
                let shape = match ring.meaning {
                    Meaning::Integers => operand.scalar(Shape::Int).map(|_| Shape::Int)?,
                    Meaning::Residues { .. } => operand.scalar(Shape::Word).map(|_| Shape::Word)?,
                    Meaning::Own { operations, .. } => {
                        operand.shape().and(self.own_result(operations.binary(op)?.0))?.1.clone()
                    }
                    _ => return None,
                };
                Some(Operation(op, ring, shape, operand))
            }
            Change::Copy(_) | Change::Move(_) if !steps.is_empty() => None,
            Change::Push(_) => None,
            Change::Pop(_) if self.seen().result.shape().is_some_and(Shape::is_plain) => None,
            _ => return None,
        };
        if self.change_flat(slot, &steps, change, operation.as_ref()).is_some() {
            return Some(Flow::Next);
        }
        self.prepare_change(slot);
        let creates = matches!(change, Change::Copy(_) | Change::Move(_));
        let place = self.walk(slot, &steps, creates);
        match change {
            Change::Copy(src) => self.put(place, src, false),
            Change::Move(src) => self.put(place, src, true),
            Change::Ring(..) => self.operate_at(place, &operation?)?,
            Change::Push(src) => self.push(steps.is_empty().then_some(slot), place, src),
            Change::Pop(dst) => self.pop(steps.is_empty().then_some(slot), place, dst),
        }
        Some(Flow::Next)
    }

    fn prepare_change(&mut self, slot: Slot) {
        self.settle();
        if !self.read(slot).kind.owns() {
            self.move_to_memory(slot);
        }
    }

    /// The view of a row of a list, which nothing shares then.
    pub fn own_row(&mut self, slot: Slot, index: Value) -> [Value; 2] {
        self.prepare_change(slot);
        let place = self.address(slot);
        let view = self.own_list(Some(slot), place);
        let row = self.item(view, index);
        self.own_list(None, row)
    }

    /// A field of a struct that is in machine registers.
    fn change_flat(&mut self, slot: Slot, steps: &[Step], change: Change, operation: Option<&Operation>) -> Option<()> {
        let ([Step::Field(index)], mut whole) = (steps, self.state.get(slot)) else { return None };
        let Some(Shape::Tuple(mut parts)) = whole.shape().cloned() else { return None };
        let span = span_of(&parts, *index)?;
        let new = match (change, operation) {
            (Change::Copy(src) | Change::Move(src), _) => self.operand(src),
            (_, Some(Operation(op, ring, shape, operand))) if parts[*index] == *shape => {
                let old = Held::flat(shape.clone(), &whole.words[span.clone()]);
                self.ring_op(*op, [&old, operand], ring, shape)?
            }
            _ => return None,
        };
        parts[*index] = new.shape()?.clone();
        let shape = Some(Shape::Tuple(parts)).filter(Shape::is_modest)?;
        whole.words.drain(span.clone());
        whole.words.insert_from_slice(span.start, &new.words);
        self.assign(slot, Held::flat(shape, &whole.words));
        Some(())
    }

    /// The address of the part at the end of a path, with each container on the way made the variable's own.
    fn walk(&mut self, slot: Slot, steps: &[Step], creates: bool) -> Value {
        let (mut place, layout) = (self.address(slot), self.region.layout);
        let row = self.hoisted_row();
        for (depth, step) in steps.iter().enumerate().skip(row.is_some().into()) {
            place = match *step {
                Step::Index(index) => {
                    let view = row
                        .filter(|_| depth == 1)
                        .unwrap_or_else(|| self.own_list((depth == 0).then_some(slot), place));
                    if depth == usize::from(row.is_some()) {
                        self.first_item(view, index)
                    } else {
                        self.item(view, index)
                    }
                }
                Step::Field(index) => {
                    let raw = self.own(place, layout.tuple);
                    self.part(raw, index)
                }
                Step::Key([key_tag, key]) => {
                    let [_, payload] = self.own(place, layout.map);
                    let map = self.ins().iadd_imm_s(payload, i64::from(CONTENT));
                    let creates = self.constant((creates && depth + 1 == steps.len()).into());
                    let found = self.ask_helper(helpers::entry as *const (), &[map, key_tag, key, creates]);
                    self.require(found);
                    found
                }
            };
        }
        place
    }

    /// The count of holders. Other threads may let go of the value, and what they read of it must come first.
    pub fn holders(&mut self, payload: Value) -> Value {
        if cfg!(target_arch = "x86_64") {
            self.load(payload, 0)
        } else {
            self.ins().atomic_load(I64, MemFlagsData::trusted(), payload)
        }
    }

    /// The tag and payload of the container at `place`, which nothing else holds then.
    fn own(&mut self, place: Value, expected: u64) -> [Value; 2] {
        let [tag, payload] = self.load_raw(place);
        self.require_equal(tag, expected);
        let holders = self.holders(payload);
        let is_unique = self.ins().icmp_imm_s(IntCC::Equal, holders, 1);
        self.unless(is_unique, |this| {
            let is_copied = this.ask_helper(helpers::unshare as *const (), &[place]);
            this.require(is_copied);
        });
        [self.constant(expected as i64), self.load(place, WORD_BYTES)]
    }

    /// The view of such a list. `variable` is the one at `place`, if any is.
    fn own_list(&mut self, variable: Option<Slot>, place: Value) -> [Value; 2] {
        if let Some(slot) = variable.filter(|&slot| self.state.kind(slot) == Kind::List { is_unique: true }) {
            return self.view(slot);
        }
        let [_, payload] = self.own(place, self.region.layout.list);
        let view = [self.load(payload, LIST_FIRST), self.load(payload, LIST_LENGTH)];
        variable.inspect(|&slot| self.remember_view(slot, view, true));
        view
    }

    fn put(&mut self, place: Value, src: Reg, moves: bool) {
        let slot = self.slot(src);
        if moves && self.read(slot).kind.owns() {
            return self.move_out(slot, place);
        }
        let held = self.share(slot);
        self.write(place, &held);
    }

    fn operate_at(&mut self, place: Value, Operation(op, ring, shape, operand): &Operation) -> Option<()> {
        let old = Held::flat(shape.clone(), &self.words_in(place, shape));
        let new = self.ring_op(*op, [&old, operand], ring, shape)?;
        if shape.is_plain() {
            self.store(new.words[0], place, WORD_BYTES)
        } else {
            self.write(place, &new)
        }
        Some(())
    }

    fn push(&mut self, variable: Option<Slot>, place: Value, src: Reg) {
        let ([_, length], payload) = (self.own_list(variable, place), self.load(place, WORD_BYTES));
        let room = self.load(payload, LIST_ROOM);
        let has_room = self.ins().icmp(IntCC::UnsignedLessThan, length, room);
        self.unless(has_room, |this| {
            let has_grown = this.ask_helper(helpers::grow as *const (), &[place]);
            this.require(has_grown);
        });
        let (first, longer) = (self.load(payload, LIST_FIRST), self.ins().iadd_imm_s(length, 1));
        let (end, held) = (self.item_unchecked(first, length), self.operand(src));
        match self.loose(&held).filter(|_| held.shape().is_some()) {
            Some([tag, word]) => {
                self.store(tag, end, 0);
                self.store(word, end, WORD_BYTES);
            }
            None => {
                let unit = self.constant(self.region.layout.unit as i64);
                self.store(unit, end, 0);
                self.put(end, src, true);
            }
        }
        self.store(longer, payload, LIST_LENGTH);
        variable.inspect(|&slot| self.remember_view(slot, [first, longer], true));
    }

    /// The item was seen to be plain, so to take it frees nothing.
    fn pop(&mut self, variable: Option<Slot>, place: Value, dst: Reg) {
        let (view, payload) = (self.own_list(variable, place), self.load(place, WORD_BYTES));
        let shorter = self.ins().iadd_imm_s(view[1], -1);
        let last = self.item(view, shorter);
        let raw = self.load_raw(last);
        let held = self.unbox(raw, &self.seen().result);
        self.store(shorter, payload, LIST_LENGTH);
        variable.inspect(|&slot| self.remember_view(slot, [view[0], shorter], true));
        self.result(dst, held);
    }
}
