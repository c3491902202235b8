//! The syntax tree. Types, ring expressions and values share one grammar; the checker tells them apart.

use crate::diagnostic::Span;

/// A name in Unicode normal form C.
#[derive(Clone, Debug, PartialEq)]
pub struct Ident {
    pub name: String,
    pub span: Span,
}

/// A file, or the statements between braces.
#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    pub kind: StatementKind,
    /// The `##` lines above, without their marks.
    pub doc: Option<String>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StatementKind {
    /// `let` or, if mutable, `var`.
    Let {
        mutable: bool,
        pattern: Pattern,
        annotation: Option<Expr>,
        value: Expr,
    },
    /// `target = value` or `target op= value`. The checker decides whether the target is a place or a tuple of them.
    Assign {
        target: Expr,
        op: Option<BinaryOp>,
        value: Expr,
    },
    Ring {
        name: Ident,
        definition: Expr,
    },
    Function(Box<Function>),
    Struct(Box<Struct>),
    Test {
        name: String,
        body: Block,
    },
    /// `use module` or `use module.{a, b}`.
    Use {
        module: ModulePath,
        names: Option<Vec<Ident>>,
    },
    For {
        pattern: Pattern,
        items: Expr,
        body: Block,
    },
    While {
        condition: Condition,
        body: Block,
    },
    Break,
    Continue,
    Return(Option<Expr>),
    Expr(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum ModulePath {
    Stdlib(Ident),
    File(String, Span),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: Ident,
    pub signature: Signature,
    pub body: Block,
}

/// `<R: Ring>(ring R[x], n: Z) -> R[x]`
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub generics: Vec<Generic>,
    pub params: Vec<Param>,
    pub result: Option<Expr>,
}

/// `R: Euclidean + Ordered`
#[derive(Clone, Debug, PartialEq)]
pub struct Generic {
    pub name: Ident,
    pub bounds: Vec<Ident>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Param {
    Value(Pattern, Expr),
    /// `ring R[x]`
    Ring(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Struct {
    pub name: Ident,
    pub generics: Vec<Generic>,
    pub fields: Vec<(Ident, Expr)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Name(Ident),
    Wildcard(Span),
    Tuple(Vec<Pattern>, Span),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Test(Expr),
    /// `let pattern = optional`
    Let(Pattern, Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// Digits without prefix, point or underscores, over 10^`decimals`: `1.25` is `("125", 10, 2)`.
    Number {
        digits: String,
        radix: u32,
        decimals: u32,
    },
    Bool(bool),
    Str(Vec<StrPart>),
    /// Also `_`, `none` and `some`, which are no keywords.
    Name(String),
    Paren(Box<Expr>),
    /// None, or at least two items.
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    /// `[value; count]`
    Repeat(Box<Expr>, Box<Expr>),
    Comprehension(Box<Expr>, Vec<Clause>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// Operators of one precedence, applied from the left. Flat, so that no pass recurses on its length.
    Chain(Box<Expr>, Vec<Link>),
    Power(Box<Expr>, Box<Expr>),
    Compare(CompareOp, Box<Expr>, Box<Expr>),
    Range {
        start: Box<Expr>,
        end: Box<Expr>,
        inclusive: bool,
    },
    /// `optional ?? fallback`, to the right.
    Fallback(Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    /// Also `R[x, y]`, and `R[[x]]` as an index that is a list.
    Index(Box<Expr>, Vec<Expr>),
    Field(Box<Expr>, Ident),
    Lambda {
        params: Vec<(Pattern, Option<Expr>)>,
        body: Box<Expr>,
    },
    /// `if … else if … else …`, flat.
    If {
        branches: Vec<(Condition, Block)>,
        otherwise: Option<Block>,
    },
    Block(Block),
    /// The `..` of `R[..]` and `F(..)`.
    AnyVariables,
    /// `T?`
    OptionalType(Box<Expr>),
    /// `fn(A, B) -> C`
    FunctionType(Vec<Expr>, Option<Box<Expr>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub op: BinaryOp,
    pub op_span: Span,
    pub operand: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StrPart {
    Text(String),
    Value(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Clause {
    For(Pattern, Expr),
    If(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    /// `//`
    Quo,
    Rem,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CompareOp {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}
