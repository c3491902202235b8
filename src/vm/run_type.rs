//! Types at run time, with every ring built. They say how to print, compare and hash a value.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock, Weak};

use super::environment::Universe;
use super::{Fault, Result};
use crate::algebra::dynamic::AnyRing;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RunType {
    Ring(AnyRing),
    /// A ring passed by name.
    RingName(AnyRing),
    Matrix(AnyRing),
    Never,
    Bool,
    Str,
    Float,
    Range,
    Function,
    List(Arc<RunType>),
    Optional(Arc<RunType>),
    Tuple(Arc<[RunType]>),
    Map(Arc<[RunType; 2]>),
    Struct(Arc<RunStruct>),
}

#[derive(Debug)]
pub struct RunStruct {
    pub(super) id: usize,
    pub(super) name: Arc<str>,
    pub(super) args: Vec<RunType>,
    /// Whether the last field is `_shown: Str`, the text that the struct prints as.
    pub(super) shows_text: bool,
    pub(super) universe: Weak<Universe>,
    /// Worked out on first use, because a struct may contain itself.
    pub(super) fields: OnceLock<Vec<RunType>>,
}

impl PartialEq for RunStruct {
    fn eq(&self, other: &Self) -> bool {
        (self.id, &self.args) == (other.id, &other.args)
    }
}

impl Eq for RunStruct {}

impl Hash for RunStruct {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.id, &self.args).hash(state);
    }
}

impl RunStruct {
    fn fields(self: &Arc<Self>) -> Result<&[RunType]> {
        if let Some(fields) = self.fields.get() {
            return Ok(fields);
        }
        let universe = self.universe.upgrade().ok_or_else(|| Fault::new("the run has ended"))?;
        let fields = universe.struct_fields(self.id, &self.args)?;
        Ok(self.fields.get_or_init(|| fields))
    }
}

impl RunType {
    /// The ring of this element, of this list's or optional's elements, of this matrix's entries, or of this name.
    pub fn ring(&self) -> Result<&AnyRing> {
        match self {
            Self::Ring(ring) | Self::RingName(ring) | Self::Matrix(ring) => Ok(ring),
            Self::List(item) | Self::Optional(item) => item.ring(),
            _ => Err(Fault::new("internal error: a ring is needed here")),
        }
    }

    /// Whether `budget` has a number for each part of this type and each layer of its rings.
    pub(super) fn fits(&self, budget: &mut std::ops::Range<usize>) -> bool {
        let parts: &[RunType] = match self {
            Self::Ring(ring) | Self::Matrix(ring) => {
                return std::iter::successors(Some(ring.clone()), AnyRing::base).all(|_| budget.next().is_some());
            }
            Self::List(item) | Self::Optional(item) => std::slice::from_ref(item),
            Self::Tuple(items) => items,
            Self::Map(parts) => &**parts,
            Self::Struct(structure) => &structure.args,
            _ => &[],
        };
        budget.next().is_some() && parts.iter().all(|part| part.fits(budget))
    }

    /// The type of item `index` of a list, optional, tuple or struct. A map's keys are item 0, its values item 1.
    pub fn item(&self, index: usize) -> Result<&RunType> {
        let found = match self {
            Self::List(item) | Self::Optional(item) => Some(&**item),
            Self::Tuple(items) => items.get(index),
            Self::Map(parts) => parts.get(index),
            Self::Struct(structure) => structure.fields()?.get(index),
            _ => None,
        };
        Ok(found.unwrap_or(&Self::Never))
    }
}
