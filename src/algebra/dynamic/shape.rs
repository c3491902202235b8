//! How a ring was built: its identity and its name.

use std::any::Any;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::{Ring, notation};

/// The outermost constructor of an [`AnyRing`], with its arguments.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Integers,
    Rationals,
    Gaussians,
    /// `Zmod(m)`: only a Ring, even for prime m.
    Residues {
        modulus: Integer,
    },
    PrimeField {
        p: Integer,
    },
    /// `base[name]` modulo a monic polynomial. `GF(q, a)` is one, over `GF(p)`.
    Quotient {
        base: AnyRing,
        name: String,
        modulus: Defining,
        kind: QuotientKind,
    },
    /// `Qp` if a field, else `Zp`.
    Padic {
        p: Integer,
        digits: u64,
        field: bool,
    },
    Polynomials {
        base: AnyRing,
        name: String,
    },
    /// Two or more variables.
    Sparse {
        base: AnyRing,
        names: Vec<String>,
    },
    /// `of` holds numerators and denominators: `Z[x]` for `Q(x)`, `F[x]` for any other `F(x)`, `G` for `Frac(G)`.
    Fractions {
        of: AnyRing,
    },
    Factored {
        of: AnyRing,
    },
    Series {
        base: AnyRing,
        name: String,
        terms: u64,
    },
    Lazy {
        base: AnyRing,
        name: String,
    },
    Counted {
        of: AnyRing,
    },
    /// A ring from outside the library, of which only the traits are known. `base` embeds into it.
    Foreign {
        name: String,
        identity: Identity,
        base: Option<AnyRing>,
    },
}

/// A value of any type that tells one foreign ring from another.
#[derive(Clone)]
pub(crate) struct Identity {
    value: Arc<dyn Any + Send + Sync>,
    same: fn(&dyn Any, &dyn Any) -> bool,
    hash: u64,
}

impl Identity {
    pub fn new<T: Eq + Hash + Send + Sync + 'static>(value: T) -> Self {
        let hash = FxBuildHasher.hash_one(&value);
        Self { value: Arc::new(value), same: |a, b| a.downcast_ref::<T>() == b.downcast_ref(), hash }
    }
}

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && (self.same)(&*self.value, &*other.value)
    }
}

impl Eq for Identity {}

impl Hash for Identity {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

impl fmt::Debug for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Identity({:x})", self.hash)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum QuotientKind {
    /// `Quotient(f, a)`
    Plain,
    /// `Extension(f, a)`
    Extension,
    /// `GF(q, a)`, `GF(f, a)`
    Galois,
}

impl QuotientKind {
    pub fn constructor(self) -> &'static str {
        match self {
            Self::Plain => "Quotient",
            Self::Extension => "Extension",
            Self::Galois => "GF",
        }
    }
}

/// The polynomial that defines a quotient.
#[derive(Clone, Debug)]
pub(crate) struct Defining {
    /// The ring of the coefficients.
    pub base: AnyRing,
    /// Lowest first, the leading 1 included.
    pub coeffs: Vec<AnyElem>,
}

impl PartialEq for Defining {
    fn eq(&self, other: &Self) -> bool {
        let same = |(a, b)| self.base.equal(a, b).unwrap_or(false);
        self.base == other.base
            && self.coeffs.len() == other.coeffs.len()
            && self.coeffs.iter().zip(&other.coeffs).all(same)
    }
}

impl Eq for Defining {}

impl Hash for Defining {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coeffs.len().hash(state);
    }
}

impl Shape {
    /// The generators that this layer introduces.
    pub fn names(&self) -> &[String] {
        match self {
            Self::Quotient { name, .. } | Self::Polynomials { name, .. } => std::slice::from_ref(name),
            Self::Series { name, .. } | Self::Lazy { name, .. } => std::slice::from_ref(name),
            Self::Sparse { names, .. } => names,
            _ => &[],
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integers => write!(f, "Z"),
            Self::Rationals => write!(f, "Q"),
            Self::Gaussians => write!(f, "G"),
            Self::Residues { modulus } => write!(f, "Zmod({modulus})"),
            Self::PrimeField { p } => write!(f, "GF({p})"),
            Self::Quotient { base, name, modulus, kind: QuotientKind::Galois } => {
                write!(f, "GF({}^{}, {name})", base.characteristic(), modulus.coeffs.len() - 1)
            }
            Self::Quotient { base, name, modulus, kind } => {
                let text =
                    notation::polynomial(base, &modulus.coeffs, name).map(|text| text.string).unwrap_or_default();
                write!(f, "{}({text} over {base}, {name})", kind.constructor())
            }
            Self::Padic { p, digits, field } => write!(f, "{}({p}, {digits})", if *field { "Qp" } else { "Zp" }),
            Self::Polynomials { base, name } => write!(f, "{base}[{name}]"),
            Self::Sparse { base, names } => write!(f, "{base}[{}]", names.join(", ")),
            Self::Fractions { of } => match of.shape() {
                Self::Polynomials { base, .. } | Self::Sparse { base, .. } => {
                    let field = if *base.shape() == Self::Integers { "Q".into() } else { base.to_string() };
                    write!(f, "{field}({})", of.shape().names().join(", "))
                }
                _ => write!(f, "Frac({of})"),
            },
            Self::Factored { of } => write!(f, "Factored({of})"),
            Self::Series { base, name, terms } => write!(f, "Series({base}, {name}, {terms})"),
            Self::Lazy { base, name } => write!(f, "Lazy({base}, {name})"),
            Self::Counted { of } => write!(f, "Counted({of})"),
            Self::Foreign { name, .. } => f.write_str(name),
        }
    }
}
