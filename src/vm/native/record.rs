//! Filling a profile, by running the interpreter one instruction at a time.

use super::layout::payload_of;
use super::profile::{NodeId, Observed, Profile};
use crate::ir::code::{GLOBAL, Instr, Reg, Root};
use crate::ir::operands::{Operand, Use};
use crate::vm::interpret::Running;
use crate::vm::{Result, Value, Vm};

/// The variables at the start of a region are looked at this often in one recording, since there may be many.
const LOOKS_AT_THE_ENTRY: usize = 4;

pub struct Recorder<'p> {
    pub profile: &'p mut Profile,
    /// The node of each active call, from the region's own on. It is empty outside the region.
    pub trail: Vec<NodeId>,
    /// The number of frames below the last of those calls.
    pub depth: usize,
    looks: usize,
    /// Whether anything was seen that needs other code.
    pub has_news: bool,
}

fn registers(instr: Instr) -> impl Iterator<Item = (Use, Reg)> {
    instr.operands().into_iter().flat_map(Operand::variables).filter(|(_, root)| root & GLOBAL == 0)
}

fn may_divide(instr: Instr) -> bool {
    matches!(instr, Instr::QuoInt { .. } | Instr::RemInt { .. } | Instr::Binary { .. } | Instr::CallBuiltin { .. })
}

/// The register that holds an instruction's result.
pub fn written_register(instr: Instr) -> Option<Reg> {
    let with_role = |wanted| registers(instr).find(|(role, _)| *role == wanted);
    with_role(Use::Write).or_else(|| with_role(Use::Change)).map(|(_, reg)| reg)
}

impl<'p> Recorder<'p> {
    pub fn new(profile: &'p mut Profile, trail: Vec<NodeId>, vm: &Vm) -> Self {
        Self { profile, trail, depth: vm.frames.len(), looks: 0, has_news: false }
    }

    /// Runs up to `steps` instructions, but never the one that ends the run.
    pub fn run(&mut self, vm: &mut Vm, run: &mut Running, steps: usize) -> Result<()> {
        for _ in 0..steps {
            if matches!(run.instr(), Instr::Return { .. }) && vm.frames.len() == run.floor_depth {
                break;
            }
            self.notice_entry(vm, run);
            match self.trail.last() {
                Some(&node) if vm.frames.len() == self.depth => {
                    self.before_step(vm, run, node);
                    self.step(vm, run, node)?;
                }
                // This is outside the region, or in a call that the profile has no room for.
                _ => vm.step_once(run)?,
            }
        }
        Ok(())
    }

    fn notice_entry(&mut self, vm: &Vm, run: &Running) {
        let root = &self.profile.nodes[0].function;
        let is_in_root = self.trail.is_empty() || (self.trail.len() == 1 && vm.frames.len() == self.depth);
        if !is_in_root || !std::ptr::eq(run.op, &root.code[self.profile.start]) {
            return;
        }
        let registers = (root.first_own..root.register_count).map(|reg| (reg, &vm.stack[run.base + reg as usize]));
        let is_other_env = |(reg, value): (Reg, &Value)| matches!(self.profile.entry.get(&reg), Some(Observed::Env(env)) if payload_of(env) != payload_of(value));
        // A generic function's call over another ring would blur the profile.
        if self.trail.is_empty() && registers.clone().take(root.parameter_count as usize).any(is_other_env) {
            return;
        }
        (self.trail, self.depth) = (vec![0], vm.frames.len());
        self.looks += 1;
        if self.looks <= LOOKS_AT_THE_ENTRY {
            let globals = vm.stack[..vm.program.globals.len()].iter().enumerate();
            for (variable, value) in registers.chain(globals.map(|(index, value)| (index as Root | GLOBAL, value))) {
                self.has_news |= self.profile.entry.entry(variable).or_default().add(value);
            }
        }
    }

    /// Notes what the run's instruction is given. Says whether any operation of a ring written in alg can be inlined.
    pub fn before_step(&mut self, vm: &mut Vm, run: &Running, node: NodeId) -> bool {
        let (instr, place) = (run.instr(), run.place());
        let Some(seen) = self.profile.seen_mut(node, place) else { return false };
        self.has_news |= seen.count == 0;
        seen.count += 1;
        let is_negative =
            |(role, reg)| role != Use::Write && vm.stack[run.base + reg as usize].small().is_some_and(|n| n < 0);
        if may_divide(instr) && registers(instr).any(is_negative) {
            self.has_news |= !std::mem::replace(&mut seen.divides_negatives, true);
        }
        for (_, reg) in registers(instr).filter(|(role, _)| *role != Use::Write) {
            seen.inputs.entry(reg).or_default().add(&vm.stack[run.base + reg as usize]);
        }
        let is_general = seen.is_general;
        if let Instr::Return { src } = instr {
            self.has_news |= self.profile.nodes[node].returns.add(&vm.stack[run.base + src as usize]);
        }
        let is_general = is_general || !self.rehearse(vm, run);
        self.profile.seen_mut(node, place).into_iter().for_each(|seen| seen.is_general = is_general);
        !is_general
    }

    /// Runs the instruction, and notes what comes of it.
    pub fn step(&mut self, vm: &mut Vm, run: &mut Running, node: NodeId) -> Result<()> {
        let (instr, place, base, callee) = (run.instr(), run.place(), run.base, vm.callee_of(run));
        vm.step_once(run)?;
        match vm.frames.len().cmp(&self.depth) {
            std::cmp::Ordering::Greater => self.enter(vm, run, place, callee),
            std::cmp::Ordering::Less => {
                self.trail.pop();
                self.depth -= 1;
            }
            // A loop over a list writes its item only when it goes round.
            _ if matches!(instr, Instr::NextItem { .. }) && run.place() == place + 1 => {}
            _ => {
                if let Some((reg, seen)) = written_register(instr).zip(self.profile.seen_mut(node, place)) {
                    self.has_news |= seen.result.add(&vm.stack[base + reg as usize]);
                }
            }
        }
        Ok(())
    }

    fn enter(&mut self, vm: &Vm, run: &Running, place: usize, callee: Option<usize>) {
        let node = callee.and_then(|id| self.profile.callee(&self.trail, place, id, &vm.program.functions[id]));
        let Some(node) = node else { return };
        for (observed, value) in self.profile.nodes[node].parameters.iter_mut().zip(&vm.stack[run.base..]) {
            self.has_news |= observed.add(value);
        }
        self.trail.push(node);
        self.depth += 1;
    }
}
