//! Instructions in full generality, for operands that the loop's fast paths leave.

#![allow(unsafe_code, reason = "operands may be one register")]

use std::mem::take;

use smallvec::SmallVec;
use triomphe::Arc;

use super::arithmetic::in_ring;
use super::environment::{Bound, Env};
use super::program::Function;
use super::site::Resolved;
use super::update::{element, join};
use super::value::{Closure, Items};
use super::{Call, Fault, Result, RunType, Value, Vm};
use crate::algebra::Ring;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::ir::code::{Edit, GLOBAL, Instr, Offset, PathStep, Reg, Root, SiteId};
use crate::ir::typed::RingOp;

/// What an operation of a ring written in alg counts as, toward making its loop hot.
const INSTRUCTIONS_PER_CALLBACK: u32 = 100;

/// One call of a function, while one of its instructions runs.
pub(super) struct Activation<'a> {
    pub vm: &'a mut Vm,
    pub function: &'a Function,
    pub base: usize,
}

impl Vm {
    /// Runs a `CallBuiltin`, which is common enough to have a short way of its own.
    #[inline(never)]
    pub(super) fn call_builtin(&mut self, function: &Function, base: usize, instr: &Instr) -> Result<()> {
        self.poll()?;
        let Instr::CallBuiltin { dst, first, count, site } = *instr else { return Err(Value::Unit.misfit()) };
        let Resolved::Call(types) = self.site(function, base, site)? else { return Err(Value::Unit.misfit()) };
        self.top = base + function.register_count as usize;
        let args = match &mut self.stack[base + first as usize..][..count as usize] {
            [a] => SmallVec::from_buf_and_len([take(a), Value::Unit, Value::Unit, Value::Unit], 1),
            [a, b] => SmallVec::from_buf_and_len([take(a), take(b), Value::Unit, Value::Unit], 2),
            args => args.iter_mut().map(take).collect(),
        };
        let result = (types.body)(&mut Call { vm: self, args, types })?;
        // A result that has passed the memory limit is not kept.
        self.poll()?;
        self.stack[base + dst as usize] = result;
        Ok(())
    }

    /// Runs one instruction, and gives the distance to jump.
    #[inline(never)]
    pub(super) fn step(&mut self, function: &Function, base: usize, instr: &Instr) -> Result<Offset> {
        self.poll()?;
        let mut call = Activation { vm: self, function, base };
        match call.branch(instr)? {
            Some((taken, to)) => Ok(if taken { to } else { 0 }),
            None => call.effect(instr).map(|()| 0),
        }
    }
}

impl<'a> Activation<'a> {
    #[inline]
    pub fn get(&self, reg: Reg) -> &Value {
        &self.vm.stack[self.base + reg as usize]
    }

    #[inline]
    pub fn slot(&mut self, reg: Reg) -> &mut Value {
        &mut self.vm.stack[self.base + reg as usize]
    }

    #[inline]
    pub fn take(&mut self, reg: Reg) -> Value {
        take(self.slot(reg))
    }

    fn take_all(&mut self, first: Reg, count: u32) -> impl Iterator<Item = Value> {
        self.vm.stack[self.base + first as usize..][..count as usize].iter_mut().map(take)
    }

    /// The place of a variable on the stack. A global must be set, and only the script's own thread may write it.
    pub fn locate(&self, root: Root, writes: bool) -> Result<usize> {
        if root & GLOBAL == 0 {
            return Ok(self.base + root as usize);
        }
        let global = (root ^ GLOBAL) as usize;
        let name = &self.vm.program.globals[global].name;
        if !self.vm.is_set(global) && self.vm.worker.as_ref().is_some_and(|worker| worker.serves_rings) {
            return Err(Fault::new(format!("a ring cannot use `{name}`: it is a `var`, or is not set yet")));
        }
        if !self.vm.is_set(global) {
            return Err(Fault::new(format!("`{name}` is used before it is set"))
                .help(format!("call this function after the line that declares `{name}`")));
        }
        if writes && self.vm.worker.is_some() {
            return Err(Fault::new(format!(
                "a function under `par_map` or `from_coeffs` cannot assign to the outer variable `{name}`"
            )));
        }
        Ok(global)
    }

    fn root(&self, root: Root) -> Result<&Value> {
        Ok(&self.vm.stack[self.locate(root, false)?])
    }

    fn site(&self, id: SiteId) -> Result<&'a Resolved> {
        self.vm.site(self.function, self.base, id)
    }

    pub fn ring(&self, id: SiteId) -> Result<&'a AnyRing> {
        if let Resolved::Ring(ring, _) = self.site(id)? { Ok(ring) } else { Err(Value::Unit.misfit()) }
    }

    pub fn ty(&self, id: SiteId) -> Result<&'a RunType> {
        if let Resolved::Type(ty) = self.site(id)? { Ok(ty) } else { Err(Value::Unit.misfit()) }
    }

    /// For a jump, whether it is taken and where to.
    #[inline(always)]
    fn branch(&mut self, instr: &Instr) -> Result<Option<(bool, Offset)>> {
        let (holds, when, to) = match *instr {
            Instr::JumpIf { when, flag, to } => (self.get(flag).flag()?, when, to),
            Instr::JumpLess { when, a, b, to } => (self.get(a).int()? < self.get(b).int()?, when, to),
            Instr::JumpEqual { when, a, b, to } => (self.get(a).int()? == self.get(b).int()?, when, to),
            Instr::JumpLessImm { when, a, value, to } => (*self.get(a).int()? < value.into(), when, to),
            Instr::JumpEqualImm { when, a, value, to } => (*self.get(a).int()? == value.into(), when, to),
            Instr::JumpCompare { op, when, a, b, site, to } => {
                (self.ty(site)?.holds(op, self.get(a), self.get(b))?, when, to)
            }
            Instr::NextNumber { counter, to } => {
                *self.slot(counter).elem_mut()?.get_mut::<Integer>()? += Integer::ONE;
                (self.get(counter).int()? < self.get(counter + 1).int()?, true, to)
            }
            _ => return Ok(None),
        };
        Ok(Some((holds == when, to)))
    }

    #[inline(always)]
    fn effect(&mut self, instr: &Instr) -> Result<()> {
        let (dst, value): (Reg, Value) = match *instr {
            Instr::Add { dst, a, b, site } => return self.binary(self.ring(site)?, RingOp::Add, dst, a, b),
            Instr::Sub { dst, a, b, site } => return self.binary(self.ring(site)?, RingOp::Sub, dst, a, b),
            Instr::Mul { dst, a, b, site } => return self.binary(self.ring(site)?, RingOp::Mul, dst, a, b),
            Instr::Binary { op, dst, a, b, site } => return self.binary(self.ring(site)?, op, dst, a, b),
            Instr::Negate { dst, a, site } => (dst, self.ring(site)?.neg(self.get(a).elem()?)?.into()),
            Instr::Load { dst, site } if let Resolved::Value(value) = self.site(site)? => (dst, value.clone()),
            Instr::Convert { dst, src, site } if let Resolved::Coercion(coercion) = self.site(site)? => {
                (dst, coercion.apply(self.get(src).clone())?)
            }
            Instr::GetGlobal { dst, global } => (dst, self.root(global | GLOBAL)?.clone()),
            Instr::SetGlobal { global, src } => {
                return self.edit(global | GLOBAL, &[], Edit::Set, self.get(src).clone()).map(drop);
            }
            Instr::CallValue { dst, first, count, callee } => {
                let (callee, args) = (self.get(callee).clone(), self.take_all(first, count).collect::<Vec<_>>());
                self.vm.top = self.base + self.function.register_count as usize;
                (dst, self.vm.apply(&callee, args)?)
            }
            Instr::Closure { dst, first, count, function } => (
                dst,
                Closure::Plain { function: function as usize, captures: self.take_all(first, count).collect() }.into(),
            ),
            Instr::Declare { dst, first, index } => (dst, self.declare(first, index)?),
            Instr::Tuple { dst, first, count } => (dst, Value::tuple(self.take_all(first, count))),
            Instr::List { dst, first, count } => (dst, Value::List(Arc::new(self.take_all(first, count).collect()))),
            Instr::Length { dst, list } => (dst, self.root(list)?.items()?.len().into()),
            Instr::Index { dst, list, index } => (dst, element(self.root(list)?, self.get(index))?.clone()),
            Instr::IndexTwice { dst, list, row, column } => {
                (dst, element(element(self.root(list)?, self.get(row))?, self.get(column))?.clone())
            }
            Instr::SetIndex { list, index, src } => {
                return self.edit(list, &[PathStep::Index(index)], Edit::Set, self.get(src).clone()).map(drop);
            }
            Instr::SetIndexTwice { list, row, column, src } => {
                return self
                    .edit(list, &[row, column].map(PathStep::Index), Edit::Set, self.get(src).clone())
                    .map(drop);
            }
            Instr::AddAt { subtract, list, index, src, site } => {
                let edit = Edit::Ring(if subtract { RingOp::Sub } else { RingOp::Add }, site);
                return self.edit(list, &[PathStep::Index(index)], edit, self.get(src).clone()).map(drop);
            }
            Instr::Push { list, src } => {
                let value = self.take(src);
                return self.edit(list, &[], Edit::Push, value).map(drop);
            }
            Instr::Join { dst, a, b } => {
                let tail = self.get(b).clone();
                if dst == a {
                    return join(self.slot(a), &tail);
                }
                let mut whole = self.get(a).clone();
                join(&mut whole, &tail)?;
                (dst, whole)
            }
            Instr::Update { reg, index } => {
                let (update, value) = (&self.function.updates[index as usize], self.take(reg));
                (reg, self.edit(update.root, &update.path, update.edit, value)?)
            }
            Instr::Element { dst, first, count } => {
                (dst, AnyElem::foreign(self.take_all(first, count).collect::<Items>()).into())
            }
            Instr::Field { dst, src, index } => {
                let field = self.get(src).fields().and_then(|fields| fields.get(index as usize));
                (dst, field.ok_or_else(|| self.get(src).misfit())?.clone())
            }
            _ => return Err(Value::Unit.misfit()),
        };
        *self.slot(dst) = value;
        Ok(())
    }

    fn binary(&mut self, ring: &AnyRing, op: RingOp, dst: Reg, a: Reg, b: Reg) -> Result<()> {
        // The fast paths leave only the first use of a site, and the rings written in alg, to this.
        self.vm.tier.spend(INSTRUCTIONS_PER_CALLBACK);
        let registers = self.vm.stack[self.base..][..self.function.register_count as usize].as_mut_ptr();
        let [dst, a, b] = [dst, a, b].map(|reg| registers.wrapping_add(reg as usize));
        // SAFETY: a function's operands are among its registers, which are borrowed mutably.
        unsafe { in_ring(ring, op, dst, [a, b]) }
    }

    fn declare(&mut self, first: Reg, index: u32) -> Result<Value> {
        let declaration = &self.function.declarations[index as usize];
        let values: Vec<_> = self.take_all(first, declaration.params.len() as u32).collect();
        let parent = declaration
            .parent
            .and_then(|reg| if let Value::Env(env) = self.get(reg) { Some(env.clone()) } else { None });
        let universe = &self.vm.shared.universe;
        let bound =
            declaration.params.iter().zip(values).map(|((var, ty), value)| Ok((var.clone(), Bound::of(value, ty)?)));
        let bound = bound.collect::<Result<Vec<_>>>()?;
        let Some((scope, _)) = declaration.params.first().filter(|(var, _)| var.is_scoped()) else {
            return universe.declare(bound, declaration.ring.as_ref()).map(Value::from);
        };
        let env = Env::new(parent, bound, self.vm.program.slot_count(scope));
        declaration.ring.as_ref().map(|ring| universe.ring(ring, Some(&env))).transpose()?;
        Ok(Value::Env(Arc::new(env)))
    }
}
