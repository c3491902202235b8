//! What a `struct`, an `enum` or a ring written in alg declares.

use std::sync::Arc;

use super::{Type, Var};
use crate::ir::typed::FunctionId;

#[derive(Clone, Debug)]
pub struct StructInfo {
    pub name: Arc<str>,
    pub generics: Vec<Var>,
    pub is_enum: bool,
    /// The top level of the module that declares it; none for the script or the REPL.
    pub module: Option<FunctionId>,
    /// Missing until the declaration has been checked.
    pub body: Option<Body>,
    /// For a ring, whose elements have the fields.
    pub ring: Option<Arc<RingBody>>,
}

#[derive(Clone, Debug)]
pub enum Body {
    Fields(Arc<[(String, Type)]>),
    /// A value is a tuple of the variant's index and its fields.
    Variants(Arc<[Variant]>),
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: String,
    pub fields: Vec<Type>,
}

/// The code of a ring. Each function takes the environment of the ring's parameters, if it has any.
#[derive(Clone, Debug, Default)]
pub struct RingBody {
    pub functions: [Option<FunctionId>; Role::ALL.len()],
    /// The functions that work out its `let`s.
    pub lets: Vec<FunctionId>,
    /// What `key` returns.
    pub key: Option<Type>,
}

/// A function that a ring may give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    From,
    Add,
    Neg,
    Mul,
    Sub,
    Div,
    Gcd,
    Divrem,
    Inv,
    Characteristic,
    Order,
    Element,
    Less,
    Equal,
    Str,
    Unit,
    Key,
}

impl Role {
    /// Each with its name and signature.
    pub const ALL: [(Self, &str, &str); 17] = [
        (Self::From, "from", "(n: Z) -> Self"),
        (Self::Add, "add", "(u: Self, v: Self) -> Self"),
        (Self::Neg, "neg", "(u: Self) -> Self"),
        (Self::Mul, "mul", "(u: Self, v: Self) -> Self"),
        (Self::Sub, "sub", "(u: Self, v: Self) -> Self"),
        (Self::Div, "div", "(u: Self, v: Self) -> Self?"),
        (Self::Gcd, "gcd", "(u: Self, v: Self) -> Self"),
        (Self::Divrem, "divrem", "(u: Self, v: Self) -> (Self, Self)"),
        (Self::Inv, "inv", "(u: Self) -> Self"),
        (Self::Characteristic, "characteristic", "() -> Z"),
        (Self::Order, "order", "() -> Z"),
        (Self::Element, "element", "(k: Z) -> Self"),
        (Self::Less, "less", "(u: Self, v: Self) -> Bool"),
        (Self::Equal, "equal", "(u: Self, v: Self) -> Bool"),
        (Self::Str, "str", "(u: Self) -> Str"),
        (Self::Unit, "unit", "(u: Self) -> Self"),
        (Self::Key, "key", "(u: Self) -> …"),
    ];

    /// `fn name(…) -> …`
    pub fn head(self) -> String {
        let (_, name, signature) = Self::ALL[self as usize];
        format!("fn {name}{signature}")
    }
}

impl RingBody {
    pub fn function(&self, role: Role) -> Option<FunctionId> {
        self.functions[role as usize]
    }
}

impl StructInfo {
    pub fn new(name: &str, module: Option<FunctionId>) -> Self {
        Self { name: name.into(), generics: Vec::new(), is_enum: false, module, body: None, ring: None }
    }

    /// What `cost` returns. It is struct 0, and of no script's module.
    pub fn cost() -> Self {
        let fields = ["add", "mul", "div", "gcd", "depth"].map(|name| (name.into(), Type::Z));
        Self { body: Some(Body::Fields(fields.into())), ..Self::new("Cost", Some(FunctionId::MAX)) }
    }

    pub fn fields(&self) -> &[(String, Type)] {
        if let Some(Body::Fields(fields)) = &self.body { fields } else { &[] }
    }

    pub fn variants(&self) -> &[Variant] {
        if let Some(Body::Variants(variants)) = &self.body { variants } else { &[] }
    }
}
