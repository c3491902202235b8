//! The typed tree. Names are resolved, every coercion is a node, and sugar is gone.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::types::{Bindings, Type, Var};
use super::{Coercion, Primitive, Routine};
use crate::algebra::integer::Integer;
use crate::algebra::morphism::Morphism;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::CompareOp;

pub type FunctionId = usize;
pub type LocalId = usize;

/// A checked file with the modules that it loaded.
#[derive(Default)]
pub struct Program {
    pub functions: Vec<Function>,
    /// The top levels to run, imports first.
    pub entries: Vec<FunctionId>,
    pub tests: Vec<Test>,
    /// What each nested function, or a lambda that calls one, takes from around it, beyond its parameters and copies.
    pub loans: FxHashMap<FunctionId, Vec<Loan>>,
    pub warnings: Vec<Diagnostic>,
}

/// Something of an enclosing function's, which each call passes along.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Loan {
    Variable(FunctionId, LocalId),
    Type(Var),
}

/// A `test` block.
#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub span: Span,
    pub function: FunctionId,
}

/// A top-level variable.
#[derive(Clone, Debug)]
pub struct Global {
    pub name: Arc<str>,
    pub mutable: bool,
}

/// A function, a lambda, a test, or the top level of a file.
#[derive(Debug)]
pub struct Function {
    pub id: FunctionId,
    pub name: Arc<str>,
    /// The parameters are the first locals.
    pub param_count: usize,
    /// The locals that hold a lambda's copies.
    pub captures: Vec<LocalId>,
    /// The locals that hold the variables which a nested function reads.
    pub borrowed: Vec<(Loan, LocalId)>,
    pub locals: Vec<Local>,
    pub generics: Vec<Var>,
    /// For each `return`, what takes its value to the function's result type.
    pub returns: Vec<Option<Coercion<Type>>>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Local {
    pub ty: Type,
    pub mutable: bool,
    /// What stands for it in types, if a ring is built from it.
    pub parameter: Option<Var>,
}

/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Local(LocalId),
    Global(usize),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(Integer),
    Bool(bool),
    Str(String),
    None,
    Variable(Slot),
    /// The last use of a local: its value moves out.
    Consume(LocalId),
    /// A generator of this expression's ring.
    Generator(usize),
    /// The list of a ring's generators.
    Generators(Type),
    /// A parameter of the ring whose body or elements a function works on.
    Parameter(Var),
    /// The `let` with this index in a ring's body.
    Member(Type, usize),
    /// An element of a ring written in alg, from its fields.
    Element(Vec<Expr>),
    /// A map between rings, as an argument for an operator.
    Morphism(Box<Morphism<Type>>),
    /// Also a struct, a variant after its index, `some(v)`, a range, and with no items the value of a statement or a ring's name.
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    Field(Box<Expr>, usize),
    Index(Box<Expr>, Box<Expr>),
    Length(Box<Expr>),
    /// A change that gives a value, with its operand.
    Edit(Box<Place>, Method, Box<Expr>),
    /// `some` of the value, or `none` after an error.
    Try(Box<Expr>),
    Convert(Box<Expr>, Box<Coercion<Type>>),
    /// Each step takes the value so far.
    Chain(Box<Expr>, Vec<Step>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// `and` if `all`, else `or`.
    Logic {
        all: bool,
        operands: Vec<Expr>,
    },
    /// Both operands have one type.
    Compare(CompareOp, Box<Expr>, Box<Expr>),
    Call {
        function: FunctionId,
        bindings: Bindings,
        args: Vec<Expr>,
    },
    CallValue(Box<Expr>, Vec<Expr>),
    Builtin {
        routine: Routine,
        bindings: Bindings,
        args: Vec<Expr>,
    },
    /// A named function as a value.
    Function(FunctionId),
    Lambda(Box<Function>, Vec<Expr>),
    If {
        branches: Vec<(Condition, Expr)>,
        otherwise: Box<Expr>,
    },
    Block(Vec<Statement>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Pop,
    /// The operand is the pair of an index and an item.
    Insert,
    /// Gives the item at an index.
    Remove,
    /// Gives whether a set's member is new.
    AddKey,
    /// Gives the key's value, if it had one.
    RemoveKey,
}

#[derive(Debug)]
pub struct Step {
    pub action: Action,
    /// The type of the value after this step.
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum Action {
    Convert(Box<Coercion<Type>>),
    Binary(Operator, Expr),
}

/// How a binary operator is carried out.
#[derive(Clone, Debug)]
pub enum Operator {
    Ring(RingOp),
    /// `+` on lists or strings.
    Join,
    Primitive(Primitive),
    /// The operator of a struct or an enum.
    Function(FunctionId, Bindings),
}

/// An operation in the ring of its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RingOp {
    Add,
    Sub,
    Mul,
    Div,
    Quo,
    Rem,
    /// The right operand is an integer.
    Pow,
    /// Two integers make a rational.
    Ratio,
}

#[derive(Debug)]
pub enum Condition {
    Test(Expr),
    Some(Pattern, Expr),
    /// It always holds.
    Let(Pattern, Expr),
    /// In order; each sees what the earlier ones bind.
    All(Vec<Condition>),
}

#[derive(Debug)]
pub enum Pattern {
    Bind(Slot),
    Ignore,
    Tuple(Vec<Pattern>),
}

/// A variable, or a part of one.
#[derive(Debug)]
pub struct Place {
    pub root: Slot,
    pub path: Vec<Access>,
    pub ty: Type,
    pub span: Span,
}

#[derive(Debug)]
pub enum Access {
    Field(usize),
    Index(Expr),
    Key(Expr),
    Entry(Expr, Expr),
    Row(Expr),
}

/// What an assignment does to its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Set,
    /// In the place's ring, and in place.
    Ring(RingOp),
    Join,
    Push,
}

#[derive(Debug)]
pub enum Statement {
    Let(Pattern, Expr),
    Assign(Place, Change, Expr),
    /// Binds a ring's run-time parameters for the rest of the block, and builds the ring.
    Ring {
        params: Vec<(Var, Expr)>,
        ring: Type,
        span: Span,
    },
    For {
        pattern: Pattern,
        items: Expr,
        body: Expr,
    },
    While(Condition, Expr),
    Break,
    Continue,
    /// With its index in [`Function::returns`].
    Return(Expr, usize),
    Discard(Expr),
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self { kind, ty, span }
    }

    pub fn unit(span: Span) -> Self {
        Self::new(ExprKind::Tuple(Vec::new()), Type::unit(), span)
    }

    pub fn int(value: impl Into<Integer>, span: Span) -> Self {
        Self::new(ExprKind::Int(value.into()), Type::Z, span)
    }

    pub fn local(local: LocalId, ty: &Type, span: Span) -> Self {
        Self::new(ExprKind::Variable(Slot::Local(local)), ty.clone(), span)
    }

    pub fn flag(value: bool, span: Span) -> Self {
        Self::new(ExprKind::Bool(value), Type::Bool, span)
    }

    pub fn field(self, index: usize, ty: Type) -> Self {
        let span = self.span;
        Self::new(ExprKind::Field(Box::new(self), index), ty, span)
    }

    /// Both operands have one type.
    pub fn compare(self, op: CompareOp, other: Self) -> Self {
        let span = other.span;
        Self::new(ExprKind::Compare(op, Box::new(self), Box::new(other)), Type::Bool, span)
    }

    /// For an optional.
    pub fn holds_a_value(self) -> Self {
        let span = self.span;
        Self::branch(Condition::Some(Pattern::Ignore, self), Self::flag(true, span), Self::flag(false, span), span)
    }

    pub fn text(text: impl Into<String>, span: Span) -> Self {
        Self::new(ExprKind::Str(text.into()), Type::Str, span)
    }

    pub fn primitive(primitive: Primitive, args: Vec<Expr>, ty: Type, span: Span) -> Self {
        Self::new(
            ExprKind::Builtin { routine: Routine::Primitive(primitive), bindings: Bindings::default(), args },
            ty,
            span,
        )
    }

    pub fn block(statements: Vec<Statement>, value: Expr, span: Span) -> Self {
        let ty = value.ty.clone();
        Self::new(ExprKind::Block(statements, Box::new(value)), ty, span)
    }

    pub fn branch(condition: Condition, then: Expr, otherwise: Expr, span: Span) -> Self {
        let ty = otherwise.ty.clone();
        Self::new(ExprKind::If { branches: vec![(condition, then)], otherwise: Box::new(otherwise) }, ty, span)
    }

    /// This value taken through one more step. Chains stay flat.
    pub fn then(self, step: Step) -> Self {
        let (ty, span) = (step.ty.clone(), self.span.to(step.span));
        match self.kind {
            ExprKind::Chain(first, mut steps) => {
                steps.push(step);
                Self::new(ExprKind::Chain(first, steps), ty, span)
            }
            _ => Self::new(ExprKind::Chain(Box::new(self), vec![step]), ty, span),
        }
    }
}

impl Place {
    pub fn variable(root: Slot, ty: Type, span: Span) -> Self {
        Self { root, path: Vec::new(), ty, span }
    }
}
