//! An innermost `for` runs in stretches of rounds, which are measured out at its head.
//!
//! A stretch ends before any index that moves with the counter could leave its list, so inside it those indices need
//! no checks. Only what every round does is relied on: a guard at the head fails just if the first round would.

use std::ops::RangeInclusive;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Translator;
use super::hoist::{Hoisted, Survey};
use super::state::Held;
use crate::ir::code::{Instr, PathStep, Reg, Root};
use crate::ir::operands::Use;
use crate::ir::typed::RingOp;
use crate::vm::native::exit::Slot;
use crate::vm::native::flow;
use crate::vm::native::shape::Shape;
use crate::vm::program::Function;

/// A stretch may count as a single round, so this bounds the time until the stop flag is looked at.
const LONGEST_STRETCH: i64 = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Check {
    Overflow,
    /// Of the first index that an instruction follows.
    Bounds,
}

/// An integer that changes by 1 from round to round.
#[derive(Clone, Copy)]
struct Moving {
    first: Value,
    rises: bool,
    /// The sum or difference that made it.
    origin: Option<usize>,
}

/// An instruction that goes into a list by one index, or two.
struct Access {
    place: usize,
    list: Slot,
    indices: [Option<Moving>; 2],
}

/// A counted loop, while it is looked through.
pub struct Course {
    /// The counter and its end, with their values at the head.
    bounds: [(Slot, Value); 2],
    last_place: usize,
    moving: FxHashMap<Slot, Moving>,
    accesses: Vec<Access>,
    /// The variables that change in more than their items.
    replaced: FxHashSet<Slot>,
    /// A round may skip what comes before this place.
    skipped_to: usize,
}

fn indexed(function: &Function, place: usize) -> Option<(Root, [Option<Reg>; 2])> {
    match function.code[place].instr {
        Instr::Index { list, index, .. } | Instr::SetIndex { list, index, .. } | Instr::AddAt { list, index, .. } => {
            Some((list, [Some(index), None]))
        }
        Instr::IndexTwice { list, row, column, .. } | Instr::SetIndexTwice { list, row, column, .. } => {
            Some((list, [Some(row), Some(column)]))
        }
        Instr::Update { index, .. } => {
            let update = &function.updates[index as usize];
            let index_at =
                |depth| if let Some(&PathStep::Index(reg)) = update.path.get(depth) { Some(reg) } else { None };
            Some((update.root, [Some(index_at(0)?), index_at(1)]))
        }
        _ => None,
    }
}

impl Translator<'_, '_> {
    /// `None` unless the loop counts in machine-size integers.
    pub fn begin_course(&mut self, places: &RangeInclusive<usize>) -> Option<Course> {
        let last_place = *places.end();
        let Instr::NextNumber { counter, .. } = self.function().code[last_place].instr else { return None };
        self.call().node.seen.get(&last_place).filter(|seen| !seen.is_general)?;
        let mut bound = |reg| Some((self.slot(reg), self.word_for(last_place, reg)?));
        let bounds @ [(slot, first), _] = [bound(counter)?, bound(counter + 1)?];
        let moving = FxHashMap::from_iter([(slot, Moving { first, rises: true, origin: None })]);
        Some(Course { bounds, last_place, moving, accesses: Vec::new(), replaced: FxHashSet::default(), skipped_to: 0 })
    }

    pub fn follow(&mut self, place: usize, course: &mut Course, survey: &Survey) {
        if place == course.last_place {
            return;
        }
        let (function, access) = (self.function(), indexed(self.function(), place));
        let is_certain = place >= course.skipped_to && !self.call().node.seen[&place].is_general;
        if is_certain && let Some((list, indices)) = access {
            let indices = indices.map(|reg| course.moving.get(&self.slot(reg?)).copied());
            course.accesses.push(Access { place, list: self.slot(list), indices });
        }
        let result = if is_certain { self.moving_result(place, course, survey) } else { None };
        for (role, root) in flow::variables(&self.region.vm.program, function, place) {
            if role != Use::Read && !(role == Use::Change && access.is_some_and(|(list, _)| list == root)) {
                course.moving.remove(&self.slot(root));
                course.replaced.insert(self.slot(root));
            }
        }
        course.moving.extend(result.map(|(dst, moving)| (self.slot(dst), moving)));
        course.skipped_to = course.skipped_to.max(flow::target(function, place).unwrap_or(0));
    }

    fn moving_result(&mut self, place: usize, course: &Course, survey: &Survey) -> Option<(Reg, Moving)> {
        self.call().node.seen[&place].result.shape().filter(|shape| **shape == Shape::Int)?;
        let moving = |this: &Self, reg: Reg| course.moving.get(&this.slot(reg)).copied();
        let (dst, op, a, b) = match self.function().code[place].instr {
            Instr::Copy { dst, src } => return Some((dst, moving(self, src)?)),
            Instr::AddImm { dst, a, value } => (dst, RingOp::Add, a, Err(value)),
            Instr::AddInt { dst, a, b } => (dst, RingOp::Add, a, Ok(b)),
            Instr::SubInt { dst, a, b } => (dst, RingOp::Sub, a, Ok(b)),
            _ => return None,
        };
        let (rises, operands) = match (moving(self, a), b) {
            (Some(a), Err(value)) => (a.rises, [a.first, self.constant(value.into())]),
            (Some(a), Ok(b)) => (a.rises, [a.first, self.fixed_word(place, b, survey)?]),
            (None, b) => {
                let b = moving(self, b.ok()?)?;
                (b.rises == (op == RingOp::Add), [self.fixed_word(place, a, survey)?, b.first])
            }
        };
        let [a, b] = operands.map(|word| Held::flat(Shape::Int, &[word]));
        let first = self.integer_op(op, &a, &b, &Shape::Int)?.scalar(Shape::Int)?;
        Some((dst, Moving { first, rises, origin: Some(place) }))
    }

    /// The value of the counter at which the stretch ends. Rows have been hoisted.
    pub fn measure_stretch(&mut self, course: Course, survey: &Survey) -> Option<Value> {
        if course.bounds.iter().any(|(slot, _)| course.replaced.contains(slot)) {
            return None;
        }
        let [(_, counter), (_, end)] = course.bounds;
        let (left, longest) = (self.ins().isub(end, counter), self.constant(LONGEST_STRETCH));
        let mut rounds = self.ins().umin(left, longest);
        for Access { place, list, indices } in course.accesses {
            let keeps_length = !course.replaced.contains(&list) && !self.is_exposed(list, survey);
            let (index, length) = match (self.call().hoisted.get(&place), indices) {
                (Some(&Hoisted::Row([_, length])), [_, Some(index)]) => (index, length),
                (None, [Some(index), _]) if keeps_length => (index, self.view(list)[1]),
                _ => continue,
            };
            self.require_that(index.first, IntCC::UnsignedLessThan, length);
            let room =
                if index.rises { self.ins().isub(length, index.first) } else { self.ins().iadd_imm_s(index.first, 1) };
            rounds = self.ins().umin(rounds, room);
            let sum = index.origin.map(|origin| (origin, Check::Overflow));
            self.call_mut().needless.extend(sum.into_iter().chain([(place, Check::Bounds)]));
        }
        let stop = self.ins().iadd(counter, rounds);
        // It holds. Without a use here, Cranelift would work the sum out where it is needed: in each round.
        self.require_that(counter, IntCC::SignedLessThan, stop);
        Some(stop)
    }

    /// Whether the current instruction passes this check throughout a stretch.
    pub fn is_needless(&self, check: Check) -> bool {
        self.call().needless.contains(&(self.call().place, check))
    }
}
