//! Each instruction's operands, by role. The verifier, the disassembler and native code know instructions through this.

#![cfg_attr(not(feature = "native"), allow(dead_code, reason = "only native code asks how a variable is used"))]

use smallvec::{SmallVec, smallvec};

use super::code::{Edit, Function, GLOBAL, Instr, Offset, PathStep, Reg, Root, SiteId};
use super::site::Site;
use super::typed::RingOp;
use crate::syntax::ast::CompareOp;

/// What an instruction does to a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Read,
    /// It moves the value out.
    Take,
    /// The old value does not matter.
    Write,
    Change,
}

#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Register(Use, Reg),
    Variable(Use, Root),
    Global(Use, u32),
    /// Consecutive registers, whose values are moved out.
    Row(Reg, u32),
    /// The state of a loop, in this register and the next.
    Pair(Use, Use, Reg),
    /// The start of a row that has a register for each parameter of the callee or the declaration.
    Arguments(Reg),
    Site(SiteId),
    Target(Offset),
    Callee(u32),
    /// The code of a function value.
    Code(u32),
    Constant(u32),
    Update(u32),
    Declaration(u32),
    /// A distance to shift a word by.
    Bits(u32),
    Field(u32),
    Number(i32),
    Bool(bool),
    Flag(&'static str, bool),
    Operator(RingOp),
    Comparison(CompareOp),
}

macro_rules! operands {
    ($($name:ident { $($field:ident),* } => [$($operand:expr),*],)*) => {
        impl Instr {
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$name { .. } => stringify!($name),)*
                }
            }

            pub fn operands(&self) -> SmallVec<[Operand; 6]> {
                use {Operand::*, Use::*};
                match *self {
                    $(Self::$name { $($field),* } => smallvec![$($operand),*],)*
                }
            }
        }
    };
}

fn read(reg: Reg) -> Operand {
    Operand::Register(Use::Read, reg)
}

fn write(reg: Reg) -> Operand {
    Operand::Register(Use::Write, reg)
}

operands! {
    Copy { dst, src } => [write(dst), read(src)],
    Move { dst, src } => [write(dst), Register(Take, src)],
    Clear { reg } => [write(reg)],
    Int { dst, value } => [write(dst), Number(value)],
    Bool { dst, value } => [write(dst), Bool(value)],
    Constant { dst, index } => [write(dst), Constant(index)],
    Load { dst, site } => [write(dst), Site(site)],
    GetGlobal { dst, global } => [write(dst), Global(Read, global)],
    SetGlobal { global, src } => [Global(Change, global), read(src)],

    AddInt { dst, a, b } => [write(dst), read(a), read(b)],
    SubInt { dst, a, b } => [write(dst), read(a), read(b)],
    MulInt { dst, a, b } => [write(dst), read(a), read(b)],
    QuoInt { dst, a, b } => [write(dst), read(a), read(b)],
    RemInt { dst, a, b } => [write(dst), read(a), read(b)],
    AddImm { dst, a, value } => [write(dst), read(a), Number(value)],
    MulImm { dst, a, value } => [write(dst), read(a), Number(value)],
    Shift { dst, a, bits } => [write(dst), read(a), Bits(bits)],
    Mask { dst, a, bits } => [write(dst), read(a), Bits(bits)],
    Add { dst, a, b, site } => [write(dst), read(a), read(b), Site(site)],
    Sub { dst, a, b, site } => [write(dst), read(a), read(b), Site(site)],
    Mul { dst, a, b, site } => [write(dst), read(a), read(b), Site(site)],
    Binary { op, dst, a, b, site } => [Operator(op), write(dst), read(a), read(b), Site(site)],
    Negate { dst, a, site } => [write(dst), read(a), Site(site)],
    Convert { dst, src, site } => [write(dst), read(src), Site(site)],

    Jump { to } => [Target(to)],
    JumpIf { when, flag, to } => [Flag("when", when), read(flag), Target(to)],
    JumpIfNone { optional, to } => [read(optional), Target(to)],
    JumpLess { when, a, b, to } => [Flag("when", when), read(a), read(b), Target(to)],
    JumpEqual { when, a, b, to } => [Flag("when", when), read(a), read(b), Target(to)],
    JumpLessImm { when, a, value, to } => [Flag("when", when), read(a), Number(value), Target(to)],
    JumpEqualImm { when, a, value, to } => [Flag("when", when), read(a), Number(value), Target(to)],
    JumpCompare { op, when, a, b, site, to } => [Comparison(op), Flag("when", when), read(a), read(b), Site(site), Target(to)],
    NextNumber { counter, to } => [Pair(Change, Read, counter), Target(to)],
    NextItem { list, item, to } => [Pair(Read, Change, list), write(item), Target(to)],

    Call { dst, first, function } => [write(dst), Arguments(first), Callee(function)],
    CallValue { dst, first, count, callee } => [write(dst), Row(first, count), read(callee)],
    CallBuiltin { dst, first, count, site } => [write(dst), Row(first, count), Site(site)],
    Return { src } => [read(src)],
    Closure { dst, first, count, function } => [write(dst), Row(first, count), Code(function)],
    Declare { dst, first, index } => [write(dst), Arguments(first), Declaration(index)],

    Tuple { dst, first, count } => [write(dst), Row(first, count)],
    Element { dst, first, count } => [write(dst), Row(first, count)],
    List { dst, first, count } => [write(dst), Row(first, count)],
    Field { dst, src, index } => [write(dst), read(src), Field(index)],
    Length { dst, list } => [write(dst), Variable(Read, list)],
    Index { dst, list, index } => [write(dst), Variable(Read, list), read(index)],
    IndexTwice { dst, list, row, column } => [write(dst), Variable(Read, list), read(row), read(column)],
    SetIndex { list, index, src } => [Variable(Change, list), read(index), read(src)],
    SetIndexTwice { list, row, column, src } => [Variable(Change, list), read(row), read(column), read(src)],
    AddAt { subtract, list, index, src, site } =>
        [Flag("subtract", subtract), Variable(Change, list), read(index), read(src), Site(site)],
    Push { list, src } => [Variable(Change, list), Register(Take, src)],
    Join { dst, a, b } => [write(dst), read(a), read(b)],
    Update { reg, index } => [Register(Change, reg), Update(index)],
}

impl Instr {
    /// Whether control may reach the next instruction.
    pub fn goes_on(&self) -> bool {
        !matches!(self, Self::Jump { .. } | Self::Return { .. })
    }

    pub fn target(&self) -> Option<Offset> {
        let mut copy = *self;
        copy.target_mut().copied()
    }
}

impl<I, C, S: AsRef<Site>> Function<I, C, S> {
    /// The instruction's operands, then those that stand in the tables that it names. An entry that is missing adds none.
    pub fn all_operands(&self, instr: &Instr, parameter_count: &dyn Fn(usize) -> u32) -> Vec<Operand> {
        let (mut all, mut first, mut done) = (instr.operands().into_vec(), 0, 0);
        while let Some(&operand) = all.get(done) {
            done += 1;
            match operand {
                Operand::Arguments(reg) => first = reg,
                Operand::Callee(function) => all.push(Operand::Row(first, parameter_count(function as usize))),
                Operand::Declaration(index) if let Some(declaration) = self.declarations.get(index as usize) => {
                    all.push(Operand::Row(first, declaration.params.len() as u32));
                    all.extend(declaration.parent.map(read));
                }
                Operand::Site(id) if let Some(site) = self.sites.get(id as usize) => {
                    all.extend(site.as_ref().scope.map(|(reg, _)| read(reg)));
                }
                Operand::Update(index) if let Some(update) = self.updates.get(index as usize) => {
                    all.push(Operand::Variable(Use::Change, update.root));
                    for step in &update.path {
                        match *step {
                            PathStep::Field(_) => {}
                            PathStep::Index(index) | PathStep::Row(index) => all.push(read(index)),
                            PathStep::Key(key, site) => all.extend([read(key), Operand::Site(site)]),
                            PathStep::Entry(row, column) => all.extend([read(row), read(column)]),
                        }
                    }
                    if let Edit::Ring(_, site) | Edit::AddKey(site) | Edit::RemoveKey(site) = update.edit {
                        all.push(Operand::Site(site));
                    }
                }
                _ => {}
            }
        }
        all
    }
}

impl Operand {
    /// The variables that this operand stands for.
    pub fn variables(self) -> SmallVec<[(Use, Root); 4]> {
        match self {
            Self::Register(role, root) | Self::Variable(role, root) => smallvec![(role, root)],
            Self::Global(role, global) => smallvec![(role, global | GLOBAL)],
            Self::Row(first, count) => (first..first + count).map(|reg| (Use::Take, reg)).collect(),
            Self::Pair(role, next, reg) => smallvec![(role, reg), (next, reg + 1)],
            _ => SmallVec::new(),
        }
    }
}
