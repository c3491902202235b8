//! Types at run time, with every ring built. They say how to print, compare and hash a value.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock, Weak};

use super::environment::{Bound, Env, Universe};
use super::{Fault, Result, Value};
use crate::algebra::dynamic::AnyRing;
use crate::ir::types::{StructInfo, Type};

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
    Set(Arc<RunType>),
    Struct(Arc<RunStruct>),
}

#[derive(Debug)]
pub struct RunStruct {
    pub(super) id: usize,
    pub(super) info: StructInfo,
    pub(super) args: Vec<RunType>,
    universe: Weak<Universe>,
    /// The types of a struct's fields, or those of each variant's index and fields. They are worked out on first
    /// use, because a type may contain itself.
    fields: Box<[OnceLock<Vec<RunType>>]>,
}

/// The types of a container's items.
#[derive(Clone, Copy)]
pub enum ItemTypes<'t> {
    Same(&'t RunType),
    Each(&'t [RunType]),
}

impl<'t> ItemTypes<'t> {
    pub fn at(self, index: usize) -> &'t RunType {
        match self {
            Self::Same(item) => item,
            Self::Each(items) => items.get(index).unwrap_or(&RunType::Never),
        }
    }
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
    pub(super) fn new(id: usize, info: StructInfo, args: Vec<RunType>, universe: Weak<Universe>) -> Self {
        let fields = (0..info.variants().len().max(1)).map(|_| OnceLock::new()).collect();
        Self { id, info, args, universe, fields }
    }

    /// Whether the last field is `_shown: Str`, the text that the struct prints as.
    pub(super) fn shows_text(&self) -> bool {
        matches!(self.info.fields(), [.., (name, Type::Str)] if name == "_shown")
    }

    /// The index of a value's variant; 0 for a struct.
    pub(super) fn variant(&self, value: &Value) -> Result<usize> {
        let index = if self.info.is_enum { value.items()?.first().and_then(Value::small) } else { Some(0) };
        index.map(|index| index as usize).filter(|&index| index < self.fields.len()).ok_or_else(|| value.misfit())
    }

    pub(super) fn fields(&self, value: &Value) -> Result<&[RunType]> {
        let variant = self.variant(value)?;
        if let Some(fields) = self.fields[variant].get() {
            return Ok(fields);
        }
        let universe = self.universe.upgrade().ok_or_else(|| Fault::new("the run has ended"))?;
        let bound = self.info.generics.iter().cloned().zip(self.args.iter().cloned().map(Bound::Type));
        let env = Env::new(None, bound.collect(), 0);
        let types: Vec<&Type> = match self.info.variants().get(variant) {
            Some(variant) => std::iter::once(&Type::Z).chain(&variant.fields).collect(),
            None => self.info.fields().iter().map(|(_, ty)| ty).collect(),
        };
        let fields = types.into_iter().map(|ty| universe.run_type(ty, Some(&env))).collect::<Result<_>>()?;
        Ok(self.fields[variant].get_or_init(|| fields))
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
            Self::List(item) | Self::Optional(item) | Self::Set(item) => std::slice::from_ref(item),
            Self::Tuple(items) => items,
            Self::Map(parts) => &**parts,
            Self::Struct(structure) => &structure.args,
            _ => &[],
        };
        budget.next().is_some() && parts.iter().all(|part| part.fits(budget))
    }

    /// The type of item `index` of a list, set, optional or tuple. A map's keys are item 0, its values item 1.
    pub fn item(&self, index: usize) -> Result<&RunType> {
        Ok(self.item_types(&Value::Unit)?.at(index))
    }

    /// The same for all items of a value, which may also be a struct or a variant.
    pub fn item_types(&self, value: &Value) -> Result<ItemTypes<'_>> {
        Ok(match self {
            Self::List(item) | Self::Optional(item) | Self::Set(item) => ItemTypes::Same(item),
            Self::Tuple(items) => ItemTypes::Each(items),
            Self::Map(parts) => ItemTypes::Each(&**parts),
            Self::Struct(structure) => ItemTypes::Each(structure.fields(value)?),
            _ => ItemTypes::Each(&[]),
        })
    }

    /// A struct's field of this name, with its type.
    pub fn field<'v>(&self, value: &'v Value, name: &str) -> Option<(&RunType, &'v Value)> {
        let Self::Struct(structure) = self else { return None };
        let index = structure.info.fields().iter().position(|(field, _)| field == name)?;
        structure.fields(value).ok()?.get(index).zip(value.items().ok()?.get(index))
    }

    /// The name that a struct or a variant is built with, and how many of its items are no fields.
    pub fn constructor(&self, value: &Value) -> Result<Option<(&str, usize)>> {
        let Self::Struct(structure) = self else { return Ok(None) };
        Ok(match structure.info.variants().get(structure.variant(value)?) {
            Some(variant) => Some((&variant.name, 1)),
            None => (!structure.shows_text()).then_some((&structure.info.name, 0)),
        })
    }
}
