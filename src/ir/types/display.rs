//! Types as a script would write them.

use std::fmt::{self, Display, Formatter};

use super::{Arg, DEFAULT_SERIES_TERMS, Generator, Layer, Names, Param, Type};
use crate::algebra::notation::abbreviate;
use crate::syntax::ast::BinaryOp;

/// A longer number in a ring's name loses its middle.
const LONGEST_PARAMETER: usize = 60;

pub struct Commas<'a, T>(pub &'a [T]);

impl<T: Display> Display for Commas<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { ", " }))
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hole | Self::Never => write!(f, "_"),
            Self::Bool | Self::Str | Self::Float | Self::Range | Self::Z | Self::Q | Self::G => write!(f, "{self:?}"),
            Self::List(item) => write!(f, "[{item}]"),
            Self::Tuple(items) => write!(f, "({})", Commas(items)),
            Self::Optional(item) if matches!(**item, Self::Function(_)) => write!(f, "({item})?"),
            Self::Optional(item) => write!(f, "{item}?"),
            Self::Map(parts) => write!(f, "Map({})", Commas(&**parts)),
            Self::Set(item) => write!(f, "Set({item})"),
            Self::Vector(entry) => write!(f, "Vector({entry})"),
            Self::Matrix(entry) => write!(f, "Matrix({entry})"),
            Self::Function(function) if function.result.is_unit() => write!(f, "fn({})", Commas(&function.params)),
            Self::Function(function) => write!(f, "fn({}) -> {}", Commas(&function.params), function.result),
            Self::Struct(structure) if structure.args.is_empty() => write!(f, "{}", structure.name),
            Self::Struct(structure) => write!(f, "{}({})", structure.name, Commas(&structure.args)),
            Self::RingName(ring) => write!(f, "ring {ring}"),
            Self::Var(var) => write!(f, "{}", var.name),
            Self::Ring(layer) => layer.fmt(f),
        }
    }
}

impl Display for Layer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constructed(ring) if ring.constructor.params.is_empty() => write!(f, "{}", ring.constructor.name),
            Self::Constructed(ring) => write!(f, "{}({})", ring.constructor.name, Commas(&ring.written())),
            Self::PrimeField(p) => write!(f, "GF({p})"),
            Self::Galois { order, names, .. } => write!(f, "GF({order}, {names})"),
            Self::Quotient { kind, modulus, names, .. } => {
                write!(f, "{}({}, {names})", kind.constructor(), modulus.name)
            }
            Self::Padic { p, digits, field } => write!(f, "{}({p}, {digits})", if *field { "Qp" } else { "Zp" }),
            Self::Poly(base, names) => write!(f, "{base}[{names}]"),
            Self::Frac(of) => match of.as_poly() {
                Some((base, names)) => write!(f, "{base}({names})"),
                None => write!(f, "Frac({of})"),
            },
            Self::Factored(of) => write!(f, "Factored({of})"),
            Self::Series(base, names, Param::Const(terms)) if terms.to_i64() == Some(DEFAULT_SERIES_TERMS) => {
                write!(f, "{base}[[{names}]]")
            }
            Self::Series(base, names, terms) => write!(f, "Series({base}, {names}, {terms})"),
            Self::Lazy(base, names) => write!(f, "Lazy({base}, {names})"),
            Self::Counted(of) => write!(f, "Counted({of})"),
            Self::Subfield(field) => write!(f, "the base field of {field}"),
        }
    }
}

impl Display for Param {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Const(value) => write!(f, "{}", abbreviate(&value.to_string(), LONGEST_PARAMETER)),
            Self::Var(var) => write!(f, "{}", var.name),
            Self::Element(element) => element.1.fmt(f),
            Self::PrimeOf(order) => write!(f, "the prime of {order}"),
            Self::Formula(op, operands) => {
                let [a, b] = operands.each_ref().map(|operand| match operand {
                    Self::Formula(Some(_), _) => format!("({operand})"),
                    _ => operand.to_string(),
                });
                match op {
                    None => write!(f, "{a}^{b}"),
                    Some(op @ (BinaryOp::Mul | BinaryOp::Div)) => write!(f, "{a}{}{b}", op.symbol()),
                    Some(BinaryOp::Sub) if a == "0" => write!(f, "-{b}"),
                    Some(op) => write!(f, "{a} {} {b}", op.symbol()),
                }
            }
        }
    }
}

impl Display for Arg {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Type(ty) => ty.fmt(f),
            Self::Names(names) => names.fmt(f),
            Self::Param(param) => param.fmt(f),
        }
    }
}

impl Display for Generator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name) => write!(f, "{name}"),
            Self::Var(var) => write!(f, "{}", var.name),
        }
    }
}

impl Display for Names {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Listed(generators) => Commas(generators).fmt(f),
            Self::Any(_) => write!(f, ".."),
            Self::Numbered(stem, count) => write!(f, "{stem}; {count}"),
        }
    }
}
