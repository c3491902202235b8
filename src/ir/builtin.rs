//! Built-ins as the checker and the compiler see them: data without bodies. The prelude has those.

use super::typed::RingOp;

/// A built-in that a script can name.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Head {
    pub name: &'static str,
    pub signature: &'static str,
    /// Its place in the prelude's table.
    pub index: usize,
    pub lowering: Option<Lowering>,
}

/// What a call becomes, where that is more than a call of the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lowering {
    /// The instruction for a list's length.
    Length,
    /// An operator, which takes its operands where they lie.
    Ring(RingOp),
    /// A call whose second argument runs on several threads, and so may assign no outer variable.
    Parallel,
    /// `step(range, k)`, which a `for` runs through without a list.
    Step,
    /// `reverse(list)`: the same, if the list is a range or such a step.
    Reverse,
    /// A loop over the first argument that calls the second, so that native code can inline it.
    Loop(ListLoop),
    Shortcut(Shortcut),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListLoop {
    Map,
    Filter,
    /// Ends at the first call that gives this, which is then the result.
    Until(bool),
}

/// A built-in that the VM works out by itself where the operands are machine-size integers, or a map's key is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shortcut {
    DivRem,
    Abs,
    Min,
    Max,
    Gcd,
    Isqrt,
    Bit,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Sum,
    Unwrap,
    Get,
    Contains,
    Item,
}

impl Routine {
    pub fn shortcut(self) -> Option<Shortcut> {
        match self {
            Self::Named(Head { lowering: Some(Lowering::Shortcut(shortcut)), .. }) => Some(*shortcut),
            Self::Primitive(Primitive::ShiftLeft) => Some(Shortcut::ShiftLeft),
            Self::Primitive(Primitive::ShiftRight) => Some(Shortcut::ShiftRight),
            Self::Primitive(Primitive::MapItem) => Some(Shortcut::Item),
            _ => None,
        }
    }
}

/// What syntax compiles to where no instruction is worth having. The checker gives these their types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primitive {
    Print,
    Interpolate,
    /// The message, then for a comparison its sides and its symbol.
    AssertionFailed,
    /// `[value; count]`
    Repeat,
    /// A list or a string, and a range; for a string also a single index.
    Slice,
    MapItem,
    /// The pairs of a map, the members of a set or the characters of a string, as a list.
    Items,
    /// `xs[k..]`
    Tail,
    /// The length of `step(range, k)`.
    StepCount,
    /// A text, a width, and whether the spaces follow.
    Pad,
    ParseFloat,
    ShiftLeft,
    ShiftRight,
    /// A value, an exponent, and the product of its type.
    PowerBy,
    /// The index and value of a top-level `let`, which rings may then read.
    Publish,
    VectorAdd,
    VectorSub,
    /// A vector and a scalar, in either order.
    VectorMul,
    VectorDiv,
    FloatAdd,
    FloatSub,
    FloatMul,
    FloatDiv,
    FloatPow,
    /// Of a float, a vector or a matrix.
    Negate,
    /// One operand may be a scalar, here and in a difference.
    MatrixAdd,
    MatrixSub,
    /// A matrix times a matrix, a scalar or a list, in either order.
    MatrixMul,
    MatrixDiv,
    MatrixPow,
    MatrixEntry,
    MatrixRow,
    /// The function, its polynomial ring, the map of its coefficients, then the points.
    Evaluate,
    EvaluateAtMatrix,
    ComposeSeries,
    RationalPower,
    /// `O(base^exponent)`, from those two integers.
    OrderTerm,
    /// A polynomial from its coefficients, and all their exponents in one list.
    FromTerms,
}

/// A body in Rust that bytecode calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    Named(&'static Head),
    Primitive(Primitive),
}

impl std::fmt::Display for Routine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Named(head) => f.write_str(head.name),
            Self::Primitive(primitive) => write!(f, "{primitive:?}"),
        }
    }
}
