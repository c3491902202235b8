//! What an innermost loop would work out alike in each round is worked out once, before it.
//!
//! Lists are values, so the items of a variable that the loop does not change stay as they are. If it changes only items
//! of rows, those rows stay in place once nothing shares them. The guards move along with the work; one that fails
//! only because the loop would not have reached it ends the hoisting in this region.

use std::ops::RangeInclusive;

use cranelift_codegen::ir::Value;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Translator;
use super::state::Held;
use crate::ir::code::{GLOBAL, Instr, PathStep, Reg, Root};
use crate::ir::operands::Use;
use crate::ir::typed::RingOp;
use crate::vm::native::exit::{Reason, Slot};
use crate::vm::native::flow;
use crate::vm::native::shape::Shape;

/// What is known of an instruction before its loop starts.
#[derive(Clone)]
pub enum Hoisted {
    /// Its result, and the register for it.
    Result(Reg, Held),
    /// The view of the row that it reads or writes in.
    Row([Value; 2]),
}

/// A loop, while it is looked through.
#[derive(Default)]
pub struct Survey {
    changed: FxHashSet<Slot>,
    /// Whether a call may assign top-level variables.
    has_calls: bool,
    /// The registers that hold hoisted words, since the last place that a jump leads to.
    known: FxHashMap<Slot, Value>,
    rows: Vec<RowUse>,
    /// The lists that are used in some other way than by such rows.
    loose: FxHashSet<Slot>,
}

struct RowUse {
    place: usize,
    list: Slot,
    index: Value,
    writes: bool,
}

impl Translator<'_, '_> {
    /// The places of the loop that starts here, if it holds no other, and is entered nowhere else.
    pub fn simple_loop(&self, start: usize) -> Option<RangeInclusive<usize>> {
        let head = self.call().place;
        let jumps =
            || self.call().node.seen.keys().filter_map(|&from| Some((from, flow::target(self.function(), from)?)));
        let code = &self.function().code;
        let end = (head..code.len()).rfind(|&from| flow::target(self.function(), from) == Some(head))?;
        let is_inside = |place: usize| place > head && place <= end;
        let is_tangled = jumps().any(|(from, to)| is_inside(to) && (to <= from || from < head));
        let may_hoist = self.region.profile.hoists_reads && self.calls.iter().all(|call| call.ends.is_none());
        (may_hoist && !is_tangled && !is_inside(start)).then_some(head..=end)
    }

    /// Does at the head of a simple loop what need not be repeated. If the loop counts, gives the end of its stretch.
    pub fn hoist(&mut self, places: RangeInclusive<usize>) -> Option<Value> {
        let (function, node, program) = (self.function(), self.call().node, &self.region.vm.program);
        let (mut survey, mut targets) = (Survey::default(), FxHashSet::default());
        for (&place, _) in node.seen.range(places.clone()) {
            let changes = flow::variables(program, function, place).into_iter().filter(|(role, _)| *role != Use::Read);
            survey.changed.extend(changes.map(|(_, root)| self.slot(root)));
            survey.has_calls |= matches!(
                function.code[place].instr,
                Instr::Call { .. } | Instr::CallValue { .. } | Instr::CallBuiltin { .. }
            );
            targets.extend(flow::target(function, place));
        }
        self.leaving_for(Reason::Hoisted, |this| {
            let mut course = this.begin_course(&places);
            for (&place, _) in node.seen.range(places) {
                if targets.contains(&place) {
                    survey.known.clear();
                }
                if let Some(course) = &mut course {
                    this.follow(place, course, &survey);
                }
                this.look_at(place, &mut survey);
            }
            this.hoist_rows(&mut survey);
            this.measure_stretch(course?, &survey)
        })
    }

    fn look_at(&mut self, place: usize, survey: &mut Survey) {
        let (function, node) = (self.function(), self.call().node);
        let (instr, is_general) = (function.code[place].instr, node.seen[&place].is_general);
        let result = if is_general { None } else { self.fixed_result(place, survey) };
        // A row is copied for a write only if most rounds come to it.
        let is_usual = !is_general && 2 * node.seen[&place].count >= self.seen().count;
        let row = match instr {
            Instr::IndexTwice { list, row, .. } if !is_general && result.is_none() => Some((list, row, false)),
            Instr::SetIndexTwice { list, row, .. } if is_usual => Some((list, row, true)),
            Instr::Update { index, .. } if is_usual => match function.updates[index as usize].path[..] {
                [PathStep::Index(row), PathStep::Index(_), ..] => {
                    Some((function.updates[index as usize].root, row, true))
                }
                _ => None,
            },
            _ => None,
        };
        let row = row.and_then(|(list, row, writes)| {
            Some(RowUse { place, list: self.slot(list), index: self.fixed_word(place, row, survey)?, writes })
        });
        let is_harmless = row.is_some() || matches!(instr, Instr::IndexTwice { .. } | Instr::Length { .. });
        let mut unmatched = row.as_ref().map(|row| row.list);
        for (role, root) in flow::variables(&self.region.vm.program, function, place) {
            let slot = self.slot(root);
            let is_the_list = unmatched.take_if(|list| *list == slot).is_some() || (row.is_none() && role == Use::Read);
            if !(is_harmless && is_the_list) {
                survey.loose.insert(slot);
            }
            if role != Use::Read {
                survey.known.remove(&slot);
            }
        }
        survey.rows.extend(row);
        let Some((dst, held)) = result else { return };
        survey.known.extend(held.scalar(Shape::Int).map(|word| (self.slot(dst), word)));
        if !matches!(instr, Instr::Int { .. } | Instr::Copy { .. } | Instr::GetGlobal { .. }) {
            self.call_mut().hoisted.insert(place, Hoisted::Result(dst, held));
        }
    }

    /// The result of an instruction whose operands are the same in each round.
    fn fixed_result(&mut self, place: usize, survey: &Survey) -> Option<(Reg, Held)> {
        let shape = self.call().node.seen[&place].result.shape()?;
        let word = |this: &mut Self, root: Root| this.fixed_word(place, root, survey);
        let int = |word| Held::flat(Shape::Int, &[word]);
        let (dst, op, a, b) = match self.function().code[place].instr {
            Instr::Index { dst, list, index } => return Some((dst, self.fixed_item(place, list, &[index], survey)?)),
            Instr::IndexTwice { dst, list, row, column } => {
                return Some((dst, self.fixed_item(place, list, &[row, column], survey)?));
            }
            _ if *shape != Shape::Int => return None,
            Instr::Int { dst, value } => return Some((dst, self.small(value.into()))),
            Instr::Copy { dst, src } => return Some((dst, int(word(self, src)?))),
            Instr::GetGlobal { dst, global } => return Some((dst, int(word(self, global | GLOBAL)?))),
            Instr::AddImm { dst, a, value } => (dst, RingOp::Add, word(self, a)?, self.constant(value.into())),
            Instr::MulImm { dst, a, value } => (dst, RingOp::Mul, word(self, a)?, self.constant(value.into())),
            Instr::AddInt { dst, a, b } => (dst, RingOp::Add, word(self, a)?, word(self, b)?),
            Instr::SubInt { dst, a, b } => (dst, RingOp::Sub, word(self, a)?, word(self, b)?),
            Instr::MulInt { dst, a, b } => (dst, RingOp::Mul, word(self, a)?, word(self, b)?),
            _ => return None,
        };
        Some((dst, self.integer_op(op, &int(a), &int(b), shape)?))
    }

    fn fixed_item(&mut self, place: usize, list: Root, indices: &[Reg], survey: &Survey) -> Option<Held> {
        let (shape, list) = (self.call().node.seen[&place].result.shape()?, self.slot(list));
        if survey.changed.contains(&list) || self.is_exposed(list, survey) {
            return None;
        }
        let indices: Vec<_> =
            indices.iter().map(|&index| self.fixed_word(place, index, survey)).collect::<Option<_>>()?;
        let view = self.view(list);
        let item = self.nested_item(view, &indices);
        Some(Held::flat(shape.clone(), &self.words_in(item, shape)))
    }

    /// Whether a callee could reach the variable.
    pub fn is_exposed(&self, slot: Slot, survey: &Survey) -> bool {
        survey.has_calls && slot & GLOBAL != 0 && self.region.vm.program.globals[(slot ^ GLOBAL) as usize].mutable
    }

    /// An operand of the instruction at `place`, if it is the same machine-size integer in each round.
    pub fn fixed_word(&mut self, place: usize, root: Root, survey: &Survey) -> Option<Value> {
        let slot = self.slot(root);
        if survey.changed.contains(&slot) || self.is_exposed(slot, survey) {
            return survey.known.get(&slot).copied().filter(|_| !self.is_exposed(slot, survey));
        }
        self.word_for(place, root)
    }

    /// The present value of an operand of the instruction at `place`, if it is a machine-size integer.
    pub fn word_for(&mut self, place: usize, root: Root) -> Option<Value> {
        let slot = self.slot(root);
        let was_small =
            self.call().node.seen[&place].inputs.get(&root).is_some_and(|seen| seen.shape() == Some(&Shape::Int));
        if was_small && self.read(slot).kind.owns() {
            self.unbox_variable(slot, &Shape::Int);
        }
        self.read(slot).scalar(Shape::Int)
    }

    fn hoist_rows(&mut self, survey: &mut Survey) {
        let mut rows = std::mem::take(&mut survey.rows);
        rows.retain(|row| {
            let may_move = survey.changed.contains(&row.list) && survey.loose.contains(&row.list);
            !may_move && !self.is_exposed(row.list, survey)
        });
        // To copy a row moves it, so those that are only read come last.
        rows.sort_by_key(|row| !row.writes);
        let mut views = FxHashMap::default();
        for RowUse { place, list, index, writes } in rows {
            let view = *views.entry((list, index)).or_insert_with(|| {
                if writes {
                    return self.own_row(list, index);
                }
                let view = self.view(list);
                let item = self.item(view, index);
                let row = self.load_raw(item);
                self.view_of(row)
            });
            self.call_mut().hoisted.insert(place, Hoisted::Row(view));
        }
    }

    /// The view of the row that the current instruction works in, if its loop has it.
    pub fn hoisted_row(&self) -> Option<[Value; 2]> {
        if let Some(Hoisted::Row(view)) = self.call().hoisted.get(&self.call().place) { Some(*view) } else { None }
    }
}
