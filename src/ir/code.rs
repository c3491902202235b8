//! Bytecode: instructions, and the tables that they point into.

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use super::site::{Recipe, Site};
use crate::algebra::integer::Integer;
use crate::diagnostic::Span;
use crate::ir::typed::{FunctionId, RingOp};
use crate::ir::types::{Type, Var};
use crate::syntax::ast::CompareOp;

/// A register of the current call.
pub type Reg = u32;
/// A register, or with [`GLOBAL`] set a top-level variable as a function sees it.
pub type Root = u32;
pub const GLOBAL: Root = 1 << 31;
/// An index into [`Function::sites`].
pub type SiteId = u32;
/// A jump's distance from the next instruction.
pub type Offset = i32;

/// `first` and `count` name consecutive registers, whose values are moved out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instr {
    /// dst = src
    Copy { dst: Reg, src: Reg },
    /// dst = src, which is emptied
    Move { dst: Reg, src: Reg },
    /// Empties a register, so that the value's other holder can change it in place.
    Clear { reg: Reg },
    /// dst = value
    Int { dst: Reg, value: i32 },
    /// dst = value
    Bool { dst: Reg, value: bool },
    /// dst = constants[index]
    Constant { dst: Reg, index: u32 },
    /// dst = a generator, a coerced literal, a map between rings or an environment
    Load { dst: Reg, site: SiteId },
    /// dst = a top-level variable, which must be set
    GetGlobal { dst: Reg, global: u32 },
    /// A top-level variable = src
    SetGlobal { global: u32, src: Reg },

    /// dst = a + b, in Z
    AddInt { dst: Reg, a: Reg, b: Reg },
    /// dst = a - b, in Z
    SubInt { dst: Reg, a: Reg, b: Reg },
    /// dst = a*b, in Z
    MulInt { dst: Reg, a: Reg, b: Reg },
    /// dst = a // b, in Z
    QuoInt { dst: Reg, a: Reg, b: Reg },
    /// dst = a % b, in Z
    RemInt { dst: Reg, a: Reg, b: Reg },
    /// dst = a + value, in Z
    AddImm { dst: Reg, a: Reg, value: i32 },
    /// dst = a*value, in Z
    MulImm { dst: Reg, a: Reg, value: i32 },
    /// dst = a // 2^bits, in Z
    Shift { dst: Reg, a: Reg, bits: u32 },
    /// dst = a % 2^bits, in Z
    Mask { dst: Reg, a: Reg, bits: u32 },
    /// dst = a + b, in the site's ring
    Add { dst: Reg, a: Reg, b: Reg, site: SiteId },
    /// dst = a - b, in the site's ring
    Sub { dst: Reg, a: Reg, b: Reg, site: SiteId },
    /// dst = a*b, in the site's ring
    Mul { dst: Reg, a: Reg, b: Reg, site: SiteId },
    /// dst = a op b, in the site's ring
    Binary { op: RingOp, dst: Reg, a: Reg, b: Reg, site: SiteId },
    /// dst = -a, in the site's ring
    Negate { dst: Reg, a: Reg, site: SiteId },
    /// dst = src, coerced or converted as the site says
    Convert { dst: Reg, src: Reg, site: SiteId },

    /// Always jumps.
    Jump { to: Offset },
    /// Jumps if flag = when.
    JumpIf { when: bool, flag: Reg, to: Offset },
    /// Jumps if the optional is `none`.
    JumpIfNone { optional: Reg, to: Offset },
    /// Jumps if (a < b) = when, in Z.
    JumpLess { when: bool, a: Reg, b: Reg, to: Offset },
    /// Jumps if (a == b) = when, in Z.
    JumpEqual { when: bool, a: Reg, b: Reg, to: Offset },
    /// Jumps if (a < value) = when, in Z.
    JumpLessImm { when: bool, a: Reg, value: i32, to: Offset },
    /// Jumps if (a == value) = when, in Z.
    JumpEqualImm { when: bool, a: Reg, value: i32, to: Offset },
    /// Jumps if (a op b) = when, in the site's type.
    JumpCompare { op: CompareOp, when: bool, a: Reg, b: Reg, site: SiteId, to: Offset },
    /// counter += 1, and jumps if it is below the next register.
    NextNumber { counter: Reg, to: Offset },
    /// Jumps with the list's next item, if any; the register after `list` holds the position.
    NextItem { list: Reg, item: Reg, to: Offset },

    /// dst = function(first…); the callee's registers start at `first`
    Call { dst: Reg, first: Reg, function: u32 },
    /// The same for a function value.
    CallValue { dst: Reg, first: Reg, count: u32, callee: Reg },
    /// The same for the site's built-in.
    CallBuiltin { dst: Reg, first: Reg, count: u32, site: SiteId },
    /// Ends the call with src.
    Return { src: Reg },
    /// dst = the function, with these copies
    Closure { dst: Reg, first: Reg, count: u32, function: u32 },
    /// Binds a ring's parameters and builds it; dst = the environment that holds them
    Declare { dst: Reg, first: Reg, index: u32 },

    /// dst = (first…)
    Tuple { dst: Reg, first: Reg, count: u32 },
    /// dst = the element of a ring written in alg, with these fields
    Element { dst: Reg, first: Reg, count: u32 },
    /// dst = [first…]
    List { dst: Reg, first: Reg, count: u32 },
    /// dst = part `index` of a tuple, struct, optional, or such an element
    Field { dst: Reg, src: Reg, index: u32 },
    /// dst = len(list)
    Length { dst: Reg, list: Root },
    /// dst = list[index]
    Index { dst: Reg, list: Root, index: Reg },
    /// dst = list[row][column]
    IndexTwice { dst: Reg, list: Root, row: Reg, column: Reg },
    /// list[index] = src
    SetIndex { list: Root, index: Reg, src: Reg },
    /// list[row][column] = src
    SetIndexTwice { list: Root, row: Reg, column: Reg, src: Reg },
    /// list[index] += src, or -=, in the site's ring
    AddAt { subtract: bool, list: Root, index: Reg, src: Reg, site: SiteId },
    /// list.push(src), which is emptied
    Push { list: Root, src: Reg },
    /// dst = a + b, for lists or strings
    Join { dst: Reg, a: Reg, b: Reg },
    /// Carries out updates[index] with the value in `reg`; one that gives a result leaves it there.
    Update { reg: Reg, index: u32 },
}

impl Instr {
    pub fn target_mut(&mut self) -> Option<&mut Offset> {
        match self {
            Self::Jump { to }
            | Self::JumpIf { to, .. }
            | Self::JumpIfNone { to, .. }
            | Self::JumpCompare { to, .. } => Some(to),
            Self::JumpLess { to, .. }
            | Self::JumpEqual { to, .. }
            | Self::JumpLessImm { to, .. }
            | Self::JumpEqualImm { to, .. } => Some(to),
            Self::NextNumber { to, .. } | Self::NextItem { to, .. } => Some(to),
            _ => None,
        }
    }
}

/// A change to a part of a variable.
#[derive(Debug)]
pub struct Update {
    pub root: Root,
    pub path: Vec<PathStep>,
    pub edit: Edit,
}

#[derive(Clone, Copy, Debug)]
pub enum PathStep {
    Field(u32),
    Index(Reg),
    /// With the site of the key's type.
    Key(Reg, SiteId),
    Entry(Reg, Reg),
    /// Of a matrix. It can only be set.
    Row(Reg),
}

#[derive(Clone, Copy, Debug)]
pub enum Edit {
    Set,
    Ring(RingOp, SiteId),
    Join,
    Push,
    Pop,
    Insert,
    Remove,
    /// With the site of the key's type.
    AddKey(SiteId),
    RemoveKey(SiteId),
}

/// A `try`. After an error in `covered`, or in a call from there, control goes to `target`.
#[derive(Clone, Debug)]
pub struct Handler {
    pub covered: std::ops::Range<usize>,
    pub target: usize,
    /// The registers from here on are emptied; those below stay as the error found them.
    pub first_temporary: Reg,
}

/// Values that rings are built from.
#[derive(Debug)]
pub struct Declaration {
    pub params: Vec<(Var, Type)>,
    /// The ring to build at once.
    pub ring: Option<Type>,
    /// The register of the enclosing environment.
    pub parent: Option<Reg>,
}

/// The verifier sees to it that every register is below `register_count`, every index is within its
/// table, and control stays within `code`. The VM relies on that without checking.
///
/// The VM has its own forms of instructions, constants and sites.
#[derive(Debug)]
pub struct Function<I = Instr, C = Constant, S = Site> {
    pub name: Arc<str>,
    pub code: Vec<I>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    pub register_count: u32,
    /// How many registers a call fills: the arguments, a lambda's copies, and an environment.
    pub parameter_count: u32,
    /// The registers below this are globals, which outlive the call.
    pub first_own: u32,
    pub is_top_level: bool,
    /// It is part of the standard library, so its errors are reported at the user's call.
    pub is_library: bool,
    pub constants: Vec<C>,
    pub sites: Vec<S>,
    pub updates: Vec<Update>,
    pub declarations: Vec<Declaration>,
    /// Inner ones first.
    pub handlers: Vec<Handler>,
}

impl<I, C, S> Function<I, C, S> {
    /// Where control goes if the instruction at `place` fails, unless the call ends there.
    pub fn handler_at(&self, place: usize) -> Option<usize> {
        self.handlers.iter().find(|handler| handler.covered.contains(&place)).map(|handler| handler.target)
    }

    /// A function without code.
    pub fn new(name: Arc<str>) -> Self {
        let (code, spans, constants, sites, updates, declarations, handlers) = Default::default();
        let (register_count, parameter_count, first_own, is_top_level, is_library) = Default::default();
        Self {
            name,
            code,
            spans,
            register_count,
            parameter_count,
            first_own,
            is_top_level,
            is_library,
            constants,
            sites,
            updates,
            declarations,
            handlers,
        }
    }
}

/// A value that needs no ring.
#[derive(Debug)]
pub enum Constant {
    Unit,
    None,
    Bool(bool),
    Int(Integer),
    Str(String),
    List(Vec<Constant>),
    /// One without fields, by its index.
    Variant(Integer),
}

/// What the compiler makes of a file and its imports.
#[derive(Debug)]
pub struct Compiled {
    pub functions: Vec<(FunctionId, Function)>,
    /// All top-level variables so far.
    pub globals: Vec<super::typed::Global>,
    pub slots: Slots,
}

/// How many sites each kind of environment serves, by its first variable.
pub type Slots = FxHashMap<Var, u32>;
