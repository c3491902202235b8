//! Static types. Constructors normalize, so two types are the same exactly when they are `==`.

mod category;
mod constructor;
mod display;
mod param;
mod structure;
mod substitute;
mod variable;

use std::sync::Arc;

pub use category::{Bounds, Special};
pub use constructor::{Constructed, Constructor, Definition, Parameter};
pub use display::Commas;
pub use param::{Param, integer_operation};
pub use structure::{Body, RingBody, Role, StructInfo, Variant};
pub use substitute::{Arg, Bindings};
pub use variable::{Origin, Var};

use crate::algebra::Category;
use crate::algebra::dynamic::QuotientKind;

/// The terms that `R[[x]]` keeps.
pub const DEFAULT_SERIES_TERMS: i64 = 20;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// A part of an expected type that is not known yet. No expression has it.
    Hole,
    /// No value: the items of `[]`, the result of `error(…)`.
    Never,
    Bool,
    Str,
    Float,
    /// `a..b`, until it is needed as a `[Z]`.
    Range,
    List(Arc<Type>),
    /// The empty tuple is the type of a statement.
    Tuple(Arc<[Type]>),
    Optional(Arc<Type>),
    Map(Arc<[Type; 2]>),
    Set(Arc<Type>),
    Matrix(Arc<Type>),
    /// A list at run time.
    Vector(Arc<Type>),
    Function(Arc<FunctionType>),
    /// Also an enum.
    Struct(Arc<StructType>),
    /// A ring passed by name, to a parameter written `ring R`.
    RingName(Arc<Type>),
    Var(Var),
    Z,
    Q,
    G,
    Ring(Arc<Layer>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FunctionType {
    pub params: Vec<Type>,
    pub result: Type,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StructType {
    pub id: usize,
    pub name: Arc<str>,
    pub args: Vec<Type>,
    pub is_enum: bool,
}

/// The outermost constructor of a ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    /// A ring written in alg, or one of [the library's table](crate::ir::library).
    Constructed(Constructed),
    PrimeField(Param),
    /// `GF(q, a)`; `base` is its prime field.
    Galois {
        order: Param,
        base: Type,
        names: Names,
    },
    /// `poly` modulo the polynomial that `modulus` holds at run time.
    Quotient {
        kind: QuotientKind,
        poly: Type,
        modulus: Var,
        names: Names,
    },
    Padic {
        p: Param,
        digits: Param,
        field: bool,
    },
    Poly(Type, Names),
    /// Of a polynomial ring over a field, or of a ring that is no polynomial ring: see [`Type::frac`].
    Frac(Type),
    Factored(Type),
    Series(Type, Names, Param),
    Lazy(Type, Names),
    Counted(Type),
    /// The field that a finite field of unknown construction extends, or that field itself if prime.
    Subfield(Type),
}

/// A generator's name; in a generic function it may stand for any.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Generator {
    Named(Arc<str>),
    Var(Var),
}

/// The generators of one layer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Names {
    Listed(Arc<[Generator]>),
    /// `R[..]`
    Any(Var),
    /// `R[x; n]`, where the names cannot be listed before the run.
    Numbered(Arc<str>, Param),
}

impl Generator {
    pub fn var(&self) -> Option<&Var> {
        if let Self::Var(var) = self { Some(var) } else { None }
    }
}

impl Names {
    pub fn one(generator: Generator) -> Self {
        Self::Listed([generator].into())
    }

    /// `x; n`. Two or more names are listed where that is possible, so that `Z[x; 2]` is `Z[x0, x1]`.
    pub fn numbered(stem: &Arc<str>, count: Param) -> Self {
        /// Checks of a tower take time quadratic in its listed names.
        const MOST_LISTED: usize = 256;
        match &count {
            Param::Const(count) if let Some(count @ 2..=MOST_LISTED) = count.to_usize() => {
                Self::Listed((0..count).map(|index| Generator::Named(format!("{stem}{index}").into())).collect())
            }
            _ => Self::Numbered(stem.clone(), count),
        }
    }

    pub fn listed(&self) -> &[Generator] {
        match self {
            Self::Listed(generators) => generators,
            Self::Any(_) | Self::Numbered(..) => &[],
        }
    }

    pub fn is_single(&self) -> bool {
        self.listed().len() == 1
    }

    /// Where each of these stands in `wider`, if all do.
    pub fn places_in(&self, wider: &Names) -> Option<Vec<usize>> {
        let Self::Listed(generators) = self else { return None };
        generators.iter().map(|generator| wider.listed().iter().position(|other| other == generator)).collect()
    }

    /// Whether all of these stand in `wider`, in the same order.
    pub fn is_within(&self, wider: &Names) -> bool {
        self == wider || self.places_in(wider).is_some_and(|places| places.is_sorted())
    }
}

impl From<Layer> for Type {
    fn from(layer: Layer) -> Self {
        Self::Ring(Arc::new(layer))
    }
}

impl Type {
    pub fn unit() -> Self {
        Self::Tuple(Arc::default())
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Tuple(items) if items.is_empty())
    }

    pub fn list(item: Type) -> Self {
        Self::List(Arc::new(item))
    }

    pub fn optional(item: Type) -> Self {
        Self::Optional(Arc::new(item))
    }

    pub fn matrix(entry: Type) -> Self {
        Self::Matrix(Arc::new(entry))
    }

    pub fn vector(entry: Type) -> Self {
        Self::Vector(Arc::new(entry))
    }

    pub fn set(item: Type) -> Self {
        Self::Set(Arc::new(item))
    }

    pub fn function(params: Vec<Type>, result: Type) -> Self {
        Self::Function(Arc::new(FunctionType { params, result }))
    }

    pub fn poly(base: Type, names: Names) -> Self {
        Layer::Poly(base, names).into()
    }

    /// The field of fractions: `Frac(Z[x])` and `Frac(Q[x])` both become `Q(x)`.
    pub fn frac(&self) -> Type {
        match (self, self.layer()) {
            (Self::Z | Self::Never, _) => Self::Q,
            (Self::Hole, _) => Self::Hole,
            _ if self.is(Category::Field) => self.clone(),
            (_, Some(Layer::Poly(base, names))) => Layer::Frac(Self::poly(base.frac(), names.clone())).into(),
            (_, Some(Layer::Padic { p, digits, .. })) => {
                Layer::Padic { p: p.clone(), digits: digits.clone(), field: true }.into()
            }
            _ => Layer::Frac(self.clone()).into(),
        }
    }

    /// The ring of numerators and denominators, if this is a ring of fractions: `Z[x]` for `Q(x)`.
    pub fn numerators(&self) -> Option<Type> {
        let of = match (self, self.layer()) {
            (Self::Q, _) => return Some(Self::Z),
            (_, Some(Layer::Frac(of))) => of,
            _ => return None,
        };
        Some(match of.layer() {
            Some(Layer::Poly(Self::Q, names)) => Self::poly(Self::Z, names.clone()),
            Some(Layer::Poly(base, names)) => match base.layer() {
                Some(Layer::Frac(generic @ Self::Var(_))) => Self::poly(generic.clone(), names.clone()),
                _ => of.clone(),
            },
            _ => of.clone(),
        })
    }

    /// The ring that a quotient or a finite field is built on.
    pub fn subfield(&self) -> Type {
        match (self, self.layer()) {
            (_, Some(Layer::Galois { .. } | Layer::Quotient { .. })) => self.base().unwrap_or(self).clone(),
            (_, Some(Layer::Counted(of))) => of.subfield(),
            (Self::Hole, _) | (_, Some(Layer::PrimeField(_))) => self.clone(),
            _ => Layer::Subfield(self.clone()).into(),
        }
    }

    pub fn layer(&self) -> Option<&Layer> {
        if let Self::Ring(layer) = self { Some(layer) } else { None }
    }

    pub fn constructed(&self) -> Option<&Constructed> {
        if let Some(Layer::Constructed(ring)) = self.layer() { Some(ring) } else { None }
    }

    /// The m of `Zmod(m)` or `GF(m)`.
    pub fn modulus(&self) -> Option<&Param> {
        match self.layer()? {
            Layer::PrimeField(p) => Some(p),
            Layer::Constructed(ring) => ring.modulus(),
            _ => None,
        }
    }

    /// The coefficient ring and the variables of a polynomial ring.
    pub fn as_poly(&self) -> Option<(&Type, &Names)> {
        if let Some(Layer::Poly(base, names)) = self.layer() { Some((base, names)) } else { None }
    }

    /// The same, in one variable.
    pub fn as_univariate(&self) -> Option<(&Type, &Names)> {
        self.as_poly().filter(|(_, names)| names.is_single())
    }

    /// The ring one layer down.
    pub fn base(&self) -> Option<&Type> {
        match self.layer()? {
            Layer::PrimeField(_) | Layer::Padic { .. } | Layer::Subfield(_) => None,
            Layer::Constructed(ring) => ring.base.as_ref(),
            Layer::Quotient { poly, .. } => poly.base(),
            Layer::Galois { base, .. } | Layer::Poly(base, _) | Layer::Series(base, ..) | Layer::Lazy(base, _) => {
                Some(base)
            }
            Layer::Frac(of) | Layer::Factored(of) | Layer::Counted(of) => Some(of),
        }
    }

    /// This ring and those below it, outermost first.
    pub fn tower(&self) -> impl Iterator<Item = &Type> {
        std::iter::successors(Some(self), |ring| ring.base())
    }

    /// The generators that the outermost layer introduces.
    pub fn names(&self) -> Option<&Names> {
        match self.layer()? {
            Layer::Galois { names, .. } | Layer::Quotient { names, .. } => Some(names),
            Layer::Poly(_, names) | Layer::Series(_, names, _) | Layer::Lazy(_, names) => Some(names),
            _ => None,
        }
    }

    /// Whether the outermost layer has polynomial or series variables. The generator of a quotient is a number.
    pub fn has_variables(&self) -> bool {
        matches!(self.layer(), Some(Layer::Poly(..) | Layer::Series(..) | Layer::Lazy(..)))
    }

    /// Whether this is `Frac`, `Factored` or `Counted`, which take over the generators below them.
    pub fn is_wrapper(&self) -> bool {
        matches!(self.layer(), Some(Layer::Frac(_) | Layer::Factored(_) | Layer::Counted(_)))
    }

    /// A generator that occurs twice in some tower inside this type.
    pub fn repeated_generator(&self) -> Option<Generator> {
        let mut seen = Vec::new();
        for generator in self.tower().filter_map(Self::names).flat_map(Names::listed) {
            if seen.contains(&generator) {
                return Some(generator.clone());
            }
            seen.push(generator);
        }
        self.components().iter().find_map(|part| part.repeated_generator())
    }

    /// The types directly inside a type that is no ring.
    pub fn components(&self) -> Vec<&Type> {
        match self {
            Self::List(item) | Self::Optional(item) | Self::Matrix(item) | Self::RingName(item) => vec![item],
            Self::Set(item) | Self::Vector(item) => vec![item],
            Self::Tuple(items) => items.iter().collect(),
            Self::Map(parts) => parts.iter().collect(),
            Self::Function(function) => function.params.iter().chain([&function.result]).collect(),
            Self::Struct(structure) => structure.args.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Whether `test` holds for this type or one inside it, towers included.
    pub fn contains(&self, test: &mut impl FnMut(&Type) -> bool) -> bool {
        test(self)
            || match self.constructed() {
                Some(ring) => ring.types().any(|ty| ty.contains(test)),
                None => self.base().is_some_and(|base| base.contains(test)),
            }
            || self.components().into_iter().any(|part| part.contains(test))
    }

    pub fn has_hole(&self) -> bool {
        self.contains(&mut |part| *part == Self::Hole)
    }

    /// A range or a vector as the list that it can be read as; any other type unchanged.
    pub fn as_list(&self) -> Type {
        if let Self::Vector(entry) = self { Self::List(entry.clone()) } else { self.decayed() }
    }

    /// A range as the list that it stands for; any other type unchanged.
    pub fn decayed(&self) -> Type {
        if *self == Self::Range { Self::list(Self::Z) } else { self.clone() }
    }
}
