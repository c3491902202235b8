//! Jumps, and the states at the places where they meet.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value};

use super::Translator;
use super::state::{Held, Kind, State, Words};
use crate::ir::code::{GLOBAL, Offset};
use crate::vm::native::exit::{Reason, Slot};
use crate::vm::native::flow;

type Kinds = BTreeMap<Slot, Kind>;
type Places = RangeInclusive<usize>;

/// An unfinished block that is to lead somewhere, and the state at its end.
pub struct Edge(Block, State);

/// A block where edges meet. Its parameters are the words of these variables.
#[derive(Clone)]
pub struct Header {
    block: Block,
    kinds: Kinds,
    /// It takes the back edges from these places.
    sources: Places,
    /// In a counted loop, only those where the counter is still below this.
    stretch_end: Option<Value>,
}

/// What earlier passes have learnt from the back edges of a loop.
#[derive(Default)]
pub struct Guess {
    kinds: Kinds,
    /// The least that any back edge knew of each variable in memory. The head learns as much by guards, so that the
    /// body need not, in each round.
    views: BTreeMap<Slot, Kind>,
}

fn kind_in(kinds: &Kinds, slot: Slot) -> Kind {
    kinds.get(&slot).cloned().unwrap_or_else(|| Kind::usual(slot))
}

fn without_view(kind: Kind) -> Kind {
    if kind.owns() { Kind::Memory } else { kind }
}

impl Translator<'_, '_> {
    pub fn go_on(&mut self) {
        self.go_by(0);
    }

    pub fn go_by(&mut self, offset: Offset) {
        self.go_to((self.call().place + 1).wrapping_add_signed(offset as isize));
    }

    /// Jumps if the condition is `when`, and else goes on.
    pub fn branch(&mut self, condition: Value, when: bool, offset: Offset) {
        let (blocks, state) = (self.fork(condition), self.state.clone());
        for (block, holds) in blocks.into_iter().zip([true, false]) {
            self.cursor.goto_bottom(block);
            self.state = state.clone();
            self.go_by(if holds == when { offset } else { 0 });
        }
    }

    /// Ends the current block with an edge to an instruction of the innermost call.
    pub fn go_to(&mut self, place: usize) {
        let from = self.call().place;
        self.stand_at(place);
        self.forget_dead();
        if !self.call().node.seen.contains_key(&place) {
            self.leave(Reason::Unseen);
        } else if let Some(header) = self.header_for(from) {
            self.go_round(&header, true);
        } else if let Some(block) = self.cursor.current_block() {
            let edge = Edge(block, self.state.clone());
            self.call_mut().pending.entry(place).or_default().push(edge);
        }
        self.stand_at(from);
    }

    /// Where a back edge to the current instruction leads.
    fn header_for(&self, from: usize) -> Option<Header> {
        let takes = |header: &&Header| header.sources.contains(&from) && header.stretch_end.is_none();
        self.call().headers.get(&self.call().place)?.iter().rfind(takes).cloned()
    }

    /// At the end of a round, starts the next if the `counter` is in the loop's stretch, and else goes on.
    pub fn go_round_in_stretch(&mut self, counter: Value) {
        let from = self.call().place;
        let Some(head) = flow::target(self.function(), from) else { return };
        let last = self.call().headers.get(&head).and_then(|headers| headers.last()).cloned();
        let Some(header @ Header { stretch_end: Some(end), .. }) = last.filter(|last| *last.sources.end() == from)
        else {
            return;
        };
        let is_within = self.ins().icmp(IntCC::SignedLessThan, counter, end);
        let ([within, past], state) = (self.fork(is_within), self.state.clone());
        // A region's worth is judged by its rounds, but those of an outer loop are enough.
        let encloses = |&place: &usize| flow::target(self.function(), place).is_some_and(|to| to < head);
        let is_enclosed = self.call().node.seen.range(from..).any(|(place, _)| encloses(place));
        self.cursor.goto_bottom(within);
        self.stand_at(head);
        self.forget_dead();
        self.go_round(&header, !is_enclosed);
        self.stand_at(from);
        self.cursor.goto_bottom(past);
        self.state = state;
    }

    /// What owns memory stays, since it is still to be freed.
    fn forget_dead(&mut self) {
        let call = self.call();
        let is_dead = |slot: Slot| {
            slot & GLOBAL == 0 && slot >= call.base && !call.liveness.is_live(call.place, slot - call.base)
        };
        for slot in self.state.slots(|slot, _| is_dead(slot)) {
            self.state.set(slot, if self.state.kind(slot).owns() { Kind::Memory } else { Kind::Empty });
        }
    }

    fn guess(&mut self, sources: &Places) -> &mut Guess {
        let key = self.calls.iter().flat_map(|call| [call.id, call.place]).chain([*sources.end()]).collect();
        self.region.guesses.entry(key).or_default()
    }

    /// Starts the loop whose head is the current instruction. If work is hoisted, the loop's own back edges get a second
    /// header after it. Others lead to the first, as where a region starts at an inner loop.
    pub fn begin_loop(&mut self, edges: Vec<Edge>, start: usize) {
        self.merge(edges, Some(0..=usize::MAX));
        let Some(places) = self.simple_loop(start) else { return };
        let (before, stretch_end) = (self.call().hoisted.len(), self.hoist(places.clone()));
        let is_needed = stretch_end.is_some() || self.call().hoisted.len() > before;
        if is_needed && let Some(block) = self.cursor.current_block() {
            self.merge(vec![Edge(block, self.state.clone())], Some(places.clone()));
            if let Some(header) = self.call_mut().headers.get_mut(places.start()).and_then(|all| all.last_mut()) {
                header.stretch_end = stretch_end;
            }
        }
    }

    /// Starts the current instruction, which these edges lead to, and perhaps back edges from the `sources`.
    pub fn merge(&mut self, mut edges: Vec<Edge>, sources: Option<Places>) {
        if sources.is_none()
            && let [Edge(block, state)] = &mut edges[..]
        {
            self.state = std::mem::take(state);
            return self.cursor.goto_bottom(*block);
        }
        let slots: BTreeSet<Slot> = edges.iter().flat_map(|Edge(_, state)| state.slots(|_, _| true)).collect();
        let joined =
            |slot| Some((slot, edges.iter().map(|Edge(_, state)| state.kind(slot)).reduce(|a, b| a.join(&b))?));
        let mut kinds: Kinds = slots.into_iter().filter_map(joined).collect();
        if let Some(sources) = &sources {
            self.apply_guess(&mut kinds, sources);
        }
        let block = self.block();
        for Edge(from, state) in edges {
            self.cursor.goto_bottom(from);
            self.state = state;
            self.conform(block, &kinds);
        }
        self.cursor.goto_bottom(block);
        self.state = State::default();
        for (&slot, kind) in &kinds {
            let words = self.parameters(block, kind.width());
            self.state.set(slot, Held { kind: kind.clone(), words });
        }
        self.last_exit = None;
        if let Some(sources) = sources {
            let place = self.call().place;
            self.call_mut().headers.entry(place).or_default().push(Header { block, kinds, sources, stretch_end: None });
        }
    }

    fn apply_guess(&mut self, kinds: &mut Kinds, sources: &Places) {
        let hoists_ownership = self.region.profile.hoists_ownership;
        let guess = self.guess(sources);
        for (&slot, kind) in &guess.kinds {
            kinds.insert(slot, kind_in(kinds, slot).join(kind));
        }
        // A borrowed value may be the list, though the count of its holders does not show it.
        let may_be_unique = hoists_ownership && !kinds.values().any(|kind| *kind == Kind::Borrowed);
        for (&slot, view) in &guess.views {
            if kind_in(kinds, slot).owns() {
                kinds.insert(slot, view.clone());
            }
        }
        for kind in kinds.values_mut() {
            if let Kind::List { is_unique } = kind {
                *is_unique &= may_be_unique;
            }
        }
    }

    /// A back edge.
    fn go_round(&mut self, header: &Header, burns_fuel: bool) {
        let slots: BTreeSet<Slot> =
            self.state.slots(|_, _| true).into_iter().chain(header.kinds.keys().copied()).collect();
        let (mut fits, mut is_best) = (true, true);
        for slot in slots {
            let (own, expected) = (self.state.kind(slot), kind_in(&header.kinds, slot));
            let (guess, needed) = (self.guess(&header.sources), without_view(own.join(&expected)));
            if needed != without_view(expected.clone()) {
                fits = false;
                guess.kinds.insert(slot, needed.clone());
            }
            if needed == Kind::Memory && (own.owns() || expected.owns()) {
                let view = if own.owns() { own } else { Kind::Memory };
                let old = guess.views.get(&slot).cloned();
                let least = old.as_ref().map_or(view.clone(), |old| old.join(&view));
                is_best &= old.as_ref() == Some(&least) || least == expected;
                guess.views.insert(slot, least);
            }
        }
        self.region.pass.has_guessed_wrong |= !(fits && is_best);
        if fits {
            if burns_fuel {
                self.burn_fuel();
            }
            self.conform(header.block, &header.kinds);
        }
    }

    /// Brings each variable into the header's form, and jumps there.
    fn conform(&mut self, block: Block, kinds: &Kinds) {
        for slot in self.state.slots(|slot, kind| !kind.owns() && kind_in(kinds, slot).owns()) {
            self.move_to_memory(slot);
        }
        let mut words = Vec::new();
        for (&slot, kind) in kinds {
            let held = self.state.get(slot);
            words.extend(match (kind, held.shape()) {
                (Kind::List { is_unique }, _) => {
                    self.leaving_for(Reason::Sharing, |this| this.view_at_head(slot, *is_unique))
                }
                (Kind::Borrowed, _) => self.loose(&held).into_iter().flatten().collect(),
                (Kind::Flat { shape, .. }, Some(own)) => self.widen(own, &held.words, shape),
                _ => Words::new(),
            });
        }
        self.jump(block, &words);
    }
}
