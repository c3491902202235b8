//! Running a region's code, and learning from how it leaves.

use std::mem::MaybeUninit;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::code::Code;
use super::exit::{BUFFER_WORDS, Context, Exit, Reason};
use super::facts::Binding;
use super::profile::{DEEPEST_INLINING, NodeId};
use super::record::written_register;
use crate::vm::interpret::Running;
use crate::vm::{Result, Vm};

/// Rounds of loops and calls between two looks at the stop flag.
const FUEL: u64 = 1 << 14;
/// The frames that one native function may need, for itself, what is inlined in it, and its next call.
pub const FRAMES_PER_FUNCTION: usize = 2 * DEEPEST_INLINING + 4;
/// Room for this many frames is made at each entry of code that has procedures, and they may use this many at most.
const LEAST_DEPTH: usize = 128;
const MOST_DEPTH: usize = 10_000;
/// A bound on a native function's share of Rust's stack.
const STACK_BYTES_PER_FUNCTION: usize = 16 << 10;

/// In rounds of a loop: what an entry costs, and each frame that an exit must build.
const ENTRY_COST: i64 = 3;
const FRAME_COST: i64 = 2;
/// A region that has lost this much is given up. No more than this is remembered of its gains.
const MOST_CREDIT: i64 = 20_000;
/// In interpreted instructions, so that the loop around a region gets hot too.
const ENTRY_HEAT: u32 = 40;

/// One machine's way into one region.
#[derive(Default)]
pub struct Door {
    generation: u64,
    versions: Vec<Version>,
    /// Entries that no version suited.
    misses: u32,
    credit: i64,
}

struct Version {
    code: Arc<Code>,
    binding: Option<Binding>,
    /// The most registers of any function but the root, and whether any is a procedure.
    window: usize,
    has_procedures: bool,
}

/// How a run has ended.
struct Outcome {
    exit: *const Exit,
    trail: Vec<NodeId>,
    rounds: u64,
}

impl Version {
    fn new(code: &Arc<Code>) -> Self {
        let callees = &code.profile.nodes[1..];
        let window = callees.iter().map(|node| node.function.register_count as usize).max().unwrap_or(0);
        Self { code: code.clone(), binding: None, window, has_procedures: callees.iter().any(|node| node.is_procedure) }
    }
}

impl Vm {
    /// Runs the code that starts at the run's instruction, if any suits. The run may be left where it was.
    pub(in crate::vm) fn enter_native(&mut self, run: &mut Running) -> Result<()> {
        let (op, generation) = (run.op(), self.program.native.generation.load(Relaxed));
        let address = run.op.addr();
        // It is taken out, since a built-in may lead back here.
        let mut door = self.tier.doors.remove(&address).unwrap_or_default();
        if door.generation != generation {
            let regions = self.program.native.regions();
            let versions = regions.get(&address).into_iter().flat_map(|region| &region.versions);
            (door.generation, door.versions) = (generation, versions.map(Version::new).collect());
        }
        let outcome = self.go_through(&mut door, run);
        if door.credit < -MOST_CREDIT && !self.tier.policy.insists {
            op.divert(false);
        }
        self.tier.doors.insert(address, door);
        self.tier.spend(ENTRY_HEAT);
        outcome.and_then(|()| self.poll())
    }

    fn go_through(&mut self, door: &mut Door, run: &mut Running) -> Result<()> {
        let start = run.op.addr();
        for version in &mut door.versions {
            door.credit -= ENTRY_COST;
            let Some(Outcome { exit, trail, rounds }) = self.run_version(version, run)? else { continue };
            // SAFETY: the version keeps its exits alive.
            let exit = unsafe { &*exit };
            if exit.reason == Reason::Entry {
                continue;
            }
            door.credit = MOST_CREDIT.min(door.credit + rounds as i64 - FRAME_COST * trail.len() as i64);
            let is_surprise = matches!(
                exit.reason,
                Reason::Guard | Reason::Result | Reason::Sharing | Reason::Hoisted | Reason::Unseen
            );
            if is_surprise && exit.count.fetch_add(1, Relaxed) == self.tier.policy.exits && self.may_compile(start) {
                door.credit = door.credit.max(0);
                return self.revise(&version.code, exit, trail, run);
            }
            return Ok(());
        }
        door.credit -= ENTRY_COST;
        door.misses += 1;
        if door.misses >= self.tier.policy.exits {
            door.misses = 0;
            if self.compile_here(run)? {
                door.credit = 0;
            }
        }
        Ok(())
    }

    /// Records what follows an exit, and compiles the region again.
    #[cold]
    fn revise(&mut self, code: &Arc<Code>, exit: &Exit, inner_trail: Vec<NodeId>, run: &mut Running) -> Result<()> {
        let mut profile = code.profile.clone();
        let trail = std::iter::once(exit.at.node).chain(inner_trail).rev().collect();
        if exit.reason == Reason::Result
            && let Some(seen) = profile.seen_mut(exit.at.node, exit.at.place - 1)
            && let Some(reg) = written_register(run.function().code[exit.at.place - 1].instr)
        {
            seen.result.add(&self.stack[run.base + reg as usize]);
        }
        let has_news = self.record(run, &mut profile, trail)?;
        match exit.reason {
            Reason::Sharing => profile.hoists_ownership = false,
            Reason::Hoisted => profile.hoists_reads = false,
            Reason::Result => {}
            _ if has_news => {}
            Reason::Guard
                if let Some(seen) = profile.seen_mut(exit.at.node, exit.at.place).filter(|seen| !seen.is_general) =>
            {
                seen.is_general = true;
            }
            _ => return Ok(()),
        }
        self.install(profile, Some(code));
        Ok(())
    }

    /// `None` if the version is not for this call's rings, or there is no room for it.
    fn run_version(&mut self, version: &mut Version, run: &mut Running) -> Result<Option<Outcome>> {
        let Version { code, binding, window, has_procedures } = version;
        let registers = &self.stack[run.base..];
        if !binding.as_ref().is_some_and(|binding| binding.suits(registers)) {
            let Some(new) = code.facts.bind(self, registers) else { return Ok(None) };
            *binding = Some(new);
        }
        let Some(binding) = binding.as_ref().filter(|_| !(code.writes_globals && self.worker.is_some())) else {
            return Ok(None);
        };
        let (depth, top) = (self.frames.len(), run.base + run.function().register_count as usize);
        let levels = if *has_procedures { LEAST_DEPTH } else { FRAMES_PER_FUNCTION };
        if !self.make_room(levels, top + levels * *window) {
            return Ok(None);
        }
        let mut depth_limit = 0;
        if *has_procedures {
            let for_registers = (self.stack.len() - top) / (*window).max(1);
            let room = (self.frames.capacity() - depth).min(for_registers) - FRAMES_PER_FUNCTION;
            depth_limit = depth + room.min(MOST_DEPTH).min(crate::stack::room() / STACK_BYTES_PER_FUNCTION);
        }
        self.point(run);
        let mut context = Context {
            fuel: FUEL,
            depth_limit,
            stack: run.stack,
            frames: self.frames.as_ptr(),
            table: binding.table.as_ptr(),
            vm: self,
            run,
            taken: None,
            trail: Vec::new(),
            fault: None,
            words: [MaybeUninit::uninit(); BUFFER_WORDS],
        };
        // SAFETY: the run is at the code's start, the facts hold, and there is room for the registers and frames of
        // every call that it may make.
        unsafe { (code.entry)(&raw mut context, context.stack.add((*context.run).base), depth) };
        let Some((exit, waiting)) = context.taken else { unreachable!("native code ends in an exit") };
        // SAFETY: the exits have written the frames up to here.
        unsafe { self.frames.set_len(waiting) };
        context.fault.map_or(Ok(Some(Outcome { exit, trail: context.trail, rounds: FUEL - context.fuel })), Err)
    }
}
