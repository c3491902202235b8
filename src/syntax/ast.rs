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
    /// Also an `enum`.
    Struct(Box<Struct>),
    OwnRing(Box<OwnRing>),
    /// `type Name<T> = …`
    Alias {
        name: Ident,
        generics: Vec<Generic>,
        definition: Expr,
    },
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
    /// For an operator, its symbol.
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
    pub body: StructBody,
}

#[derive(Clone, Debug, PartialEq)]
pub enum StructBody {
    Fields(Vec<(Ident, Expr)>),
    Variants(Vec<(Ident, Vec<Expr>)>),
}

/// `ring Name<R: Ring>(ring R, d: Z): Category { … }`
#[derive(Clone, Debug, PartialEq)]
pub struct OwnRing {
    pub name: Ident,
    pub signature: Signature,
    pub bounds: Vec<Ident>,
    pub fields: Vec<(Ident, Expr)>,
    /// Its `let`s and functions.
    pub members: Vec<Statement>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// A new variable; in a pattern that may fail, also `none` or a variant without fields.
    Name(Ident),
    Wildcard(Span),
    Tuple(Vec<Pattern>, Span),
    /// A variant, a struct or `some`, with patterns for its fields.
    Constructor(Box<Expr>, Vec<Pattern>, Span),
    Literal(Box<Expr>),
    /// `[a, b]`, or with a pattern for the rest, `[a, ..rest]`.
    List(Vec<Pattern>, Option<Box<Pattern>>, Span),
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Self::Name(ident) => ident.span,
            Self::Literal(value) => value.span,
            Self::Wildcard(span) | Self::Tuple(_, span) | Self::Constructor(.., span) | Self::List(.., span) => *span,
        }
    }
}

/// `A | B if guard => body`
#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub patterns: Vec<Pattern>,
    pub guard: Option<Expr>,
    pub body: Expr,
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
    Match(Box<Expr>, Vec<Arm>),
    Try(Block),
    /// `value in collection`; with `not in` it stands in a `Not`.
    In(Box<Expr>, Box<Expr>),
    /// An index `start..`.
    From(Box<Expr>),
    /// The index of `R[x; n]`.
    Numbered(Box<Expr>, Box<Expr>),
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
    Value(Expr, Option<Format>),
}

/// The tail of `{q:>9.3}`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Format {
    pub width: u32,
    /// `<`: the spaces follow the value.
    pub is_left: bool,
    pub decimals: Option<u32>,
}

impl Format {
    /// The format that runs from the colon at the start of `text` to a closing brace, and its length.
    pub(super) fn read(text: &str) -> Option<(Self, usize)> {
        let mut rest = text.strip_prefix(':')?;
        let is_left = rest.starts_with('<');
        let mut number_after = |marks: &[char]| {
            let digits = rest.strip_prefix(marks)?;
            let (number, after) = digits.split_at(digits.find(|c: char| !c.is_ascii_digit())?);
            number.parse().ok().inspect(|_| rest = after)
        };
        let (width, decimals) = (number_after(&['<', '>']), number_after(&['.']));
        let format = Self { width: width.unwrap_or(0), is_left, decimals };
        (rest.starts_with('}') && width.or(decimals).is_some()).then_some((format, text.len() - rest.len()))
    }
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
    ShiftLeft,
    ShiftRight,
    And,
    Or,
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Quo => "//",
            Self::Rem => "%",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::And => "and",
            Self::Or => "or",
        }
    }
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

impl Expr {
    pub fn is_name(&self, wanted: &str) -> bool {
        matches!(&self.kind, ExprKind::Name(name) if name == wanted)
    }

    pub fn is_call_of(&self, function: &str) -> bool {
        matches!(&self.kind, ExprKind::Call(callee, _) if callee.is_name(function))
    }
}
