//! Recording the operations of rings written in alg.
//!
//! The interpreter runs those on other machines, behind the library's traits. So the recorder first runs the same
//! function here, for as long as it has no effect, and drops the result.

use super::facts::{Meaning, env_of, meaning_of};
use super::record::Recorder;
use crate::algebra::dynamic::AnyElem;
use crate::ir::Shortcut;
use crate::ir::code::{Edit, GLOBAL, Instr, PathStep, Root, SiteId};
use crate::ir::operands::{Operand, Use};
use crate::ir::typed::{FunctionId, RingOp};
use crate::vm::interpret::Running;
use crate::vm::site::Resolved;
use crate::vm::{Value, Vm};

/// A longer operation is left to the interpreter.
const MOST_STEPS: usize = 400;

enum Operation {
    Binary(RingOp, Value, Value),
    Negate(Value),
    Convert(Value),
}

fn variable<'v>(vm: &'v Vm, run: &Running, root: Root) -> &'v Value {
    &vm.stack[if root & GLOBAL == 0 { run.base + root as usize } else { (root ^ GLOBAL) as usize }]
}

/// What a site stands for, if that is known already.
fn kept<'v>(vm: &'v Vm, run: &Running, id: SiteId) -> Option<&'v Resolved> {
    let site = &run.function().sites[id as usize];
    let Some((reg, slot)) = site.scope else { return site.kept.get() };
    if let Value::Env(env) = variable(vm, run, reg) { env.slots.get(slot as usize)?.get() } else { None }
}

/// The run's instruction, if it is an operation in a site's ring.
fn operation(vm: &Vm, run: &Running) -> Option<(Operation, SiteId)> {
    let at = |root| variable(vm, run, root).clone();
    let part = |root, path: &[PathStep]| {
        let step = |whole: &'_ Value, step: &PathStep| match *step {
            PathStep::Field(index) => whole.items().ok()?.get(index as usize).cloned(),
            PathStep::Index(index) => whole.items().ok()?.get(usize::try_from(at(index).small()?).ok()?).cloned(),
            _ => None,
        };
        path.iter().try_fold(at(root), |whole, next| step(&whole, next))
    };
    Some(match run.instr() {
        Instr::Add { a, b, site, .. } => (Operation::Binary(RingOp::Add, at(a), at(b)), site),
        Instr::Sub { a, b, site, .. } => (Operation::Binary(RingOp::Sub, at(a), at(b)), site),
        Instr::Mul { a, b, site, .. } => (Operation::Binary(RingOp::Mul, at(a), at(b)), site),
        Instr::Negate { a, site, .. } => (Operation::Negate(at(a)), site),
        Instr::Convert { src, site, .. } => (Operation::Convert(at(src)), site),
        Instr::AddAt { subtract, list, index, src, site } => {
            let op = if subtract { RingOp::Sub } else { RingOp::Add };
            (Operation::Binary(op, part(list, &[PathStep::Index(index)])?, at(src)), site)
        }
        Instr::Update { reg, index } => {
            let update = &run.function().updates[index as usize];
            let Edit::Ring(op, site) = update.edit else { return None };
            (Operation::Binary(op, part(update.root, &update.path)?, at(reg)), site)
        }
        _ => return None,
    })
}

/// Whether the run's instruction can be run once more than the script asks, with nothing to show for it.
fn has_no_effect(vm: &Vm, run: &Running) -> bool {
    let instr = run.instr();
    let is_inline = |reg| variable(vm, run, reg).is_plain();
    let is_harmless = |operand| match operand {
        Operand::Site(id) => match kept(vm, run, id).and_then(meaning_of).map(|(meaning, _)| meaning) {
            Some(Meaning::Shortcut(Shortcut::Get | Shortcut::Contains | Shortcut::Item)) => false,
            Some(Meaning::Own { operations, .. }) if matches!(instr, Instr::JumpCompare { .. }) => {
                let has_plain_fields =
                    |(_, reg)| variable(vm, run, reg).fields().is_some_and(|all| all.iter().all(Value::is_plain));
                operations.compares_fields
                    && instr.operands().into_iter().flat_map(Operand::variables).all(has_plain_fields)
            }
            Some(Meaning::Own { .. }) => operation(vm, run).is_some(),
            Some(_) => true,
            None => matches!(instr, Instr::JumpCompare { a, b, .. } if is_inline(a) && is_inline(b)),
        },
        Operand::Declaration(_) => false,
        _ => operand.variables().into_iter().all(|(role, root)| {
            root & GLOBAL == 0 || (role == Use::Read && !vm.program.globals[(root ^ GLOBAL) as usize].mutable)
        }),
    };
    let is_adapted = matches!(instr, Instr::CallValue { .. }) && vm.callee_of(run).is_none();
    !is_adapted && run.function().all_operands(&instr, &|_| 0).into_iter().all(is_harmless)
}

impl Recorder<'_> {
    /// Records the functions behind the run's instruction, if it has any. Says whether they are free of effects.
    pub fn rehearse(&mut self, vm: &mut Vm, run: &Running) -> bool {
        let Some((operation, site)) = operation(vm, run) else { return true };
        let Some(resolved) = kept(vm, run, site) else { return true };
        let Some((Meaning::Own { operations, reduces }, words)) = meaning_of(resolved) else { return true };
        let env = env_of(resolved);
        let mut call =
            |function, args: Vec<Value>| self.rehearse_call(vm, run, function, args.into_iter().chain(env.clone()));
        let result = match operation {
            Operation::Binary(op, a, b) => operations.binary(op).and_then(|(function, negates)| {
                let b = if negates { call(operations.neg, vec![b])? } else { b };
                call(function, vec![a, b])
            }),
            Operation::Negate(a) => call(operations.neg, vec![a]),
            Operation::Convert(n) if reduces => n.small().and_then(|n| {
                let residue = i128::from(n).rem_euclid(words[0].into()) as u64;
                call(operations.from, vec![AnyElem::new(residue).into()])
            }),
            Operation::Convert(c) => call(operations.from, vec![c]),
        };
        result.is_some()
    }

    fn rehearse_call(
        &mut self,
        vm: &mut Vm,
        run: &Running,
        id: FunctionId,
        args: impl Iterator<Item = Value>,
    ) -> Option<Value> {
        let function = vm.program.functions[id].clone();
        let node = self
            .profile
            .callee(&self.trail, run.place(), id, &function)
            .filter(|&node| !self.profile.nodes[node].is_procedure)?;
        let (base, frames) = (run.base + run.function().register_count as usize, vm.frames.len());
        let mut inner = vm.start(&function, base).ok()?;
        let parameters = &mut vm.stack[base..][..function.parameter_count as usize];
        parameters.iter_mut().zip(args).for_each(|(place, arg)| *place = arg);
        let (outer, mut end, mut result) = ((self.trail.clone(), self.depth), base, None);
        self.trail.push(node);
        for _ in 0..MOST_STEPS {
            end = end.max(inner.base + inner.function().register_count as usize);
            let Some(&node) = self.trail.last().filter(|_| vm.frames.len() == self.depth && has_no_effect(vm, &inner))
            else {
                break;
            };
            if !self.before_step(vm, &inner, node) {
                break;
            }
            if let Instr::Return { src } = inner.instr()
                && vm.frames.len() == frames
            {
                result = Some(variable(vm, &inner, src).clone());
                break;
            }
            if self.step(vm, &mut inner, node).is_err() {
                break;
            }
        }
        (self.trail, self.depth) = outer;
        vm.frames.truncate(frames);
        vm.stack[base..end.max(inner.base + inner.function().register_count as usize)].fill(Value::Unit);
        result
    }
}
