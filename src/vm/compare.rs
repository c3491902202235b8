//! Equality, order and hashing of values.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use super::run_type::{ItemTypes, RunStruct};
use super::{Fault, Result, RunType, Value, fault};
use crate::algebra::{Ordered, Ring, limits};
use crate::syntax::ast::CompareOp;

/// Two containers that have items left, with the index of the next.
type Open<'a> = (ItemTypes<'a>, [&'a [Value]; 2], usize);

/// Runs through two values side by side, without recursion, so that they may be nested to any depth.
#[derive(Default)]
struct Walk<'a> {
    open: SmallVec<[Open<'a>; 4]>,
    /// One type serves for all that equal it. Else a type that contains itself would be built anew at each level.
    structs: SmallVec<[&'a RunStruct; 2]>,
}

impl<'a> Walk<'a> {
    /// Goes into two lists, tuples, optionals or structs. False if their lengths differ.
    fn enter(&mut self, ty: &'a RunType, a: &'a Value, b: &'a Value) -> Result<bool> {
        let types = match ty {
            RunType::Struct(structure) => {
                let known = self.structs.iter().copied().find(|&known| *known == **structure);
                self.structs.extend(known.is_none().then_some(&**structure));
                ItemTypes::Each(known.unwrap_or(structure).fields(a)?)
            }
            _ => ty.item_types(a)?,
        };
        let items = [a.items()?, b.items()?];
        self.open.extend((!items[0].is_empty()).then_some((types, items, 0)));
        Ok(items[0].len() == items[1].len())
    }

    fn next(&mut self) -> Result<Option<(&'a RunType, &'a Value, &'a Value)>> {
        let Some((types, [a, b], index)) = self.open.pop() else { return Ok(None) };
        limits::poll()?;
        self.open.extend((index + 1 < a.len()).then_some((types, [a, b], index + 1)));
        Ok(Some((types.at(index), &a[index], &b[index])))
    }
}

impl RunType {
    fn has_items(&self) -> bool {
        matches!(
            self,
            Self::List(_) | Self::Optional(_) | Self::Tuple(_) | Self::Struct(_) | Self::Never | Self::RingName(_)
        )
    }

    /// The language's `==`.
    pub fn equal(&self, a: &Value, b: &Value) -> Result<bool> {
        if !self.has_items() {
            return self.equal_whole(a, b);
        }
        let (mut walk, mut next) = (Walk::default(), Some((self, a, b)));
        while let Some((ty, a, b)) = next {
            if !if ty.has_items() { walk.enter(ty, a, b) } else { ty.equal_whole(a, b) }? {
                return Ok(false);
            }
            next = walk.next()?;
        }
        Ok(true)
    }

    fn equal_whole(&self, a: &Value, b: &Value) -> Result<bool> {
        match self {
            Self::Ring(ring) => Ok(ring.equal(a.elem()?, b.elem()?)?),
            Self::Matrix(ring) => Ok(a.matrix()?.equal(ring, b.matrix()?)?),
            Self::Function => Err(Fault::new("functions have no `==`")),
            Self::Map(_) | Self::Set(_) => {
                fault::ensure_stack_room()?;
                let (a, b, key) = (a.map()?, b.map()?, self.item(0)?);
                let same =
                    |item, other| if let Self::Map(parts) = self { parts[1].equal(item, other) } else { Ok(true) };
                let matches = |(own, item)| b.get(key, own)?.map_or(Ok(false), |other| same(item, other));
                if a.len() == b.len() { all(a.iter().map(matches)) } else { Ok(false) }
            }
            _ => Ok(self.order(a, b)? == Some(Ordering::Equal)),
        }
    }

    /// A fixed order of any values, which is that of `<` where there is one.
    pub fn listing_order(&self, a: &Value, b: &Value) -> Result<Ordering> {
        fault::ensure_stack_room()?;
        if self.has_items() {
            let (types, a, b) = (self.item_types(a)?, a.items()?, b.items()?);
            let mut orders = a.iter().zip(b).enumerate().map(|(index, (a, b))| types.at(index).listing_order(a, b));
            return orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(a.len().cmp(&b.len())));
        }
        Ok(match self {
            Self::Ring(ring) => ring.listing_order(a.elem()?, b.elem()?),
            Self::Matrix(_) | Self::Map(_) | Self::Set(_) | Self::Function => self.text(a)?.cmp(&self.text(b)?),
            _ => self.order(a, b)?.unwrap_or(Ordering::Equal),
        })
    }

    /// The order of `<`. Only a float that is not a number has none.
    pub fn order(&self, a: &Value, b: &Value) -> Result<Option<Ordering>> {
        Ok(Some(match self {
            Self::Ring(ring) => ring.compare(a.elem()?, b.elem()?)?,
            Self::Float => return Ok(a.float()?.partial_cmp(&b.float()?)),
            Self::Bool => a.flag()?.cmp(&b.flag()?),
            Self::Str => a.text()?.cmp(b.text()?),
            Self::Range => non_empty_range(a)?.cmp(&non_empty_range(b)?),
            _ => {
                let (a, b) = (a.items()?, b.items()?);
                for (index, (a, b)) in a.iter().zip(b).enumerate() {
                    match self.item(index)?.order(a, b)? {
                        Some(Ordering::Equal) => limits::poll()?,
                        decided => return Ok(decided),
                    }
                }
                a.len().cmp(&b.len())
            }
        }))
    }

    pub(super) fn holds(&self, op: CompareOp, a: &Value, b: &Value) -> Result<bool> {
        Ok(match op {
            CompareOp::Eq => self.equal(a, b)?,
            CompareOp::Ne => !self.equal(a, b)?,
            _ => self.order(a, b)?.is_some_and(|order| satisfies(op, order)),
        })
    }

    /// Feeds a map's key to a hasher, so that equal keys hash alike.
    pub(super) fn hash_value(&self, value: &Value, state: &mut impl Hasher) -> Result<()> {
        if !self.has_items() {
            return self.hash_whole(value, state);
        }
        let (mut walk, mut next) = (Walk::default(), Some((self, value, value)));
        while let Some((ty, value, _)) = next {
            if ty.has_items() {
                value.items()?.len().hash(state);
                walk.enter(ty, value, value)?;
            } else {
                ty.hash_whole(value, state)?;
            }
            next = walk.next()?;
        }
        Ok(())
    }

    fn hash_whole(&self, value: &Value, state: &mut impl Hasher) -> Result<()> {
        match self {
            Self::Ring(ring) | Self::Matrix(ring) if !ring.is_exact() => {
                return Err(Fault::new(format!("{ring} cannot be a map's key: only exact values can")));
            }
            Self::Ring(ring) => Ring::hash(ring, value.elem()?, state),
            Self::Matrix(ring) => value.matrix()?.entries().iter().for_each(|entry| Ring::hash(ring, entry, state)),
            Self::Bool => value.flag()?.hash(state),
            Self::Str => value.text()?.hash(state),
            Self::Range => non_empty_range(value)?.hash(state),
            Self::Map(_) | Self::Set(_) => value.map()?.hash_of_keys().hash(state),
            _ => return Err(Fault::new("only exact values can be a map's keys")),
        }
        Ok(())
    }
}

#[inline(always)]
pub(super) fn satisfies(op: CompareOp, order: Ordering) -> bool {
    match op {
        CompareOp::Eq => order.is_eq(),
        CompareOp::Ne => order.is_ne(),
        CompareOp::Lt => order.is_lt(),
        CompareOp::Le => order.is_le(),
        CompareOp::Gt => order.is_gt(),
        CompareOp::Ge => order.is_ge(),
    }
}

/// Ranges compare as the lists that they stand for, so all empty ones are equal.
fn non_empty_range(range: &Value) -> Result<Option<impl Ord + Hash>> {
    Ok(Some(range.range()?).filter(|(start, end)| start < end))
}

fn all(tests: impl Iterator<Item = Result<bool>>) -> Result<bool> {
    for test in tests {
        limits::poll()?;
        if !test? {
            return Ok(false);
        }
    }
    Ok(true)
}
