//! What the checker knows that a type can do.

use super::{Layer, Type};
use crate::algebra::Category;
use crate::algebra::dynamic::QuotientKind;

/// What a type parameter promises.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub category: Option<Category>,
    pub ordered: bool,
    pub special: Vec<Special>,
}

/// Bounds that only built-ins can state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    /// `Zmod(m)` or `GF(p)`.
    Residues,
    /// `Qp` or `Zp`.
    Padic,
    /// `GF(q, a)`, `Quotient` or `Extension`.
    Quotient,
    /// Polynomials over it can be factored; over p-adics, only those in one variable.
    Factorable,
    /// Those, and `Zmod(m)`: roots can be found.
    Solvable,
    /// Not known to be a field.
    NotField,
    /// Has generators of its own.
    Generated,
    /// A ring whose elements carry no precision.
    Exact,
    /// Has `==`.
    Equatable,
    /// Has `<`.
    Comparable,
}

impl Bounds {
    /// Adds the bound of this name; false if there is none.
    pub fn add(&mut self, name: &str, in_builtin: bool) -> bool {
        use Category::{Domain, Euclidean, Field, FiniteField, GcdDomain, Ring};
        use Special::{
            Comparable, Equatable, Exact, Factorable, Generated, NotField, Padic, Quotient, Residues, Solvable,
        };
        let category =
            [Ring, Domain, GcdDomain, Euclidean, Field, FiniteField].into_iter().find(|c| c.to_string() == name);
        let special =
            [Residues, Padic, Quotient, Factorable, Solvable, NotField, Generated, Exact, Equatable, Comparable]
                .into_iter()
                .find(|special| (in_builtin || *special == Factorable) && format!("{special:?}") == name);
        let implied = match special {
            Some(Equatable | Comparable) => None,
            Some(Factorable) => Some(GcdDomain),
            Some(Padic) => Some(Euclidean),
            Some(_) => Some(Ring),
            None => (name == "Ordered").then_some(Ring),
        };
        self.ordered |= name == "Ordered";
        self.special.extend(special);
        self.category = self.category.max(category).max(implied);
        category.is_some() || special.is_some() || name == "Ordered"
    }

    /// The first bound that `ty` misses, in words that follow "is not".
    pub fn missed_by(&self, ty: &Type) -> Option<String> {
        if let Some(special) = self.special.iter().find(|special| !special.holds(ty)) {
            return Some(special.wording().into());
        }
        match self.category {
            Some(category) if !ty.is(category) => Some(with_article(category)),
            _ => (self.ordered && !ty.is_ordered()).then(|| "Ordered".into()),
        }
    }

    /// Grows with how few types meet the bounds.
    pub fn strictness(&self) -> usize {
        self.category.map_or(0, |category| 1 + category as usize) + usize::from(self.ordered) + 7 * self.special.len()
    }
}

fn with_article(category: Category) -> String {
    if category == Category::Euclidean { category.to_string() } else { format!("a {category}") }
}

impl Special {
    fn holds(self, ty: &Type) -> bool {
        match self {
            Self::Residues => ty.modulus().is_some(),
            Self::Padic => matches!(ty.layer(), Some(Layer::Padic { .. })),
            Self::Quotient => matches!(ty.layer(), Some(Layer::Galois { .. } | Layer::Quotient { .. })),
            Self::Factorable => ty.is_factoring_tower() || Self::Padic.holds(ty),
            Self::Solvable => Self::Factorable.holds(ty) || Self::Residues.holds(ty),
            Self::NotField => !ty.is(Category::Field),
            Self::Generated => {
                *ty == Type::G || ty.tower().find(|ring| !ring.is_wrapper()).is_some_and(|ring| ring.names().is_some())
            }
            Self::Exact => ty.is_exact(),
            Self::Equatable => ty.has_equality(),
            Self::Comparable => ty.is_comparable(),
        }
    }

    fn wording(self) -> &'static str {
        match self {
            Self::Residues => "a Zmod(m) or GF(p)",
            Self::Padic => "a p-adic ring",
            Self::Quotient => "a GF(q, a), Quotient or Extension",
            Self::Factorable => {
                "a p-adic ring, or a tower of Z, Q, G, number fields, finite fields, polynomials and fractions"
            }
            Self::Solvable => "a Zmod(m), or a ring over which `factor` works",
            Self::NotField => "a ring with non-units: in a Field every non-zero element divides every other",
            Self::Generated => "a ring with a generator",
            Self::Exact => "an exact ring",
            Self::Equatable => "a type with `==`",
            Self::Comparable => "Ordered",
        }
    }
}

impl Type {
    /// The strongest category that this type is known to be in; `None` if it is no ring.
    pub fn category(&self) -> Option<Category> {
        use Category::{Euclidean, Field, FiniteField, GcdDomain, Ring};
        let layer = match self {
            Self::Z | Self::G => return Some(Euclidean),
            Self::Q => return Some(Field),
            Self::Var(var) => return var.bounds.category,
            Self::Ring(layer) => layer,
            _ => return None,
        };
        Some(match &**layer {
            Layer::Constructed(ring) => ring.constructor.category,
            Layer::Lazy(..) | Layer::Quotient { kind: QuotientKind::Plain, .. } => Ring,
            Layer::PrimeField(_) | Layer::Galois { .. } | Layer::Subfield(_) => FiniteField,
            Layer::Quotient { .. } => self.base()?.category()?.max(Field),
            Layer::Padic { field: true, .. } | Layer::Frac(_) | Layer::Factored(_) => Field,
            Layer::Padic { .. } => Euclidean,
            Layer::Poly(base, names) => match base.category().unwrap_or(Ring) {
                Field | FiniteField if names.is_single() => Euclidean,
                below => below.min(GcdDomain),
            },
            Layer::Series(base, ..) if base.is(Field) => Field,
            Layer::Series(..) => Ring,
            Layer::Counted(of) => of.category()?,
        })
    }

    /// Whether polynomials with these coefficients can be factored, unless they are p-adic.
    fn is_factoring_tower(&self) -> bool {
        match self.layer() {
            _ if matches!(self, Self::Z | Self::Q | Self::G) || self.is(Category::FiniteField) => true,
            None => matches!(self, Self::Var(var) if var.bounds.special.contains(&Special::Factorable)),
            Some(Layer::Quotient { .. }) => self.is(Category::Field),
            Some(Layer::Poly(below, _) | Layer::Frac(below)) => below.is_factoring_tower(),
            _ => false,
        }
    }

    pub fn is(&self, category: Category) -> bool {
        self.category() >= Some(category)
    }

    pub fn is_ring(&self) -> bool {
        self.category().is_some()
    }

    pub fn is_ordered(&self) -> bool {
        match (self, self.layer()) {
            (Self::Z | Self::Q, _) => true,
            (Self::Var(var), _) => var.bounds.ordered,
            (_, Some(Layer::Constructed(ring))) => ring.constructor.ordered,
            (_, Some(Layer::Counted(of) | Layer::Frac(of @ Self::Var(_)))) => of.is_ordered(),
            _ => false,
        }
    }

    pub fn has_characteristic_zero(&self) -> bool {
        // A constructor may take its base to a ring of any characteristic, unless that base is a field.
        let is_opaque =
            |ring: &&Type| ring.constructed().is_some() && !ring.base().is_some_and(|base| base.is(Category::Field));
        let ground = self.tower().find(is_opaque).or(self.tower().last()).unwrap_or(self);
        matches!(ground, Self::Z | Self::Q | Self::G) || matches!(ground.layer(), Some(Layer::Padic { .. }))
    }

    pub fn has_equality(&self) -> bool {
        !self.contains(&mut |part| matches!(part, Self::Function(_)) || matches!(part.layer(), Some(Layer::Lazy(..))))
    }

    /// Whether `==` is transitive here, as a map's keys need.
    pub fn is_exact(&self) -> bool {
        self.has_equality()
            && !self.contains(&mut |part| {
                *part == Self::Float || matches!(part.layer(), Some(Layer::Padic { .. } | Layer::Series(..)))
            })
    }

    /// Whether `<` applies. Lists and tuples go by their first difference.
    pub fn is_comparable(&self) -> bool {
        match self {
            Self::Never | Self::Bool | Self::Str | Self::Float | Self::Range => true,
            Self::List(_) | Self::Vector(_) | Self::Tuple(_) => self.components().into_iter().all(Self::is_comparable),
            _ => self.is_ordered(),
        }
    }
}
