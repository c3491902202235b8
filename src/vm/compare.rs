//! Equality, order and hashing of values.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Fault, Result, RunType, Value, fault};
use crate::algebra::{Ordered, Ring, limits};
use crate::syntax::ast::CompareOp;

impl RunType {
    /// The language's `==`.
    pub fn equal(&self, a: &Value, b: &Value) -> Result<bool> {
        match self {
            Self::Ring(ring) => return Ok(ring.equal(a.elem()?, b.elem()?)?),
            Self::Matrix(ring) => return Ok(a.matrix()?.equal(ring, b.matrix()?)?),
            Self::Bool | Self::Str | Self::Float | Self::Range => return Ok(self.order(a, b)? == Some(Ordering::Equal)),
            Self::Function => return Err(Fault::new("functions have no `==`")),
            _ => fault::ensure_stack_room()?,
        }
        if let Self::Map(parts) = self {
            let (a, b) = (a.map()?, b.map()?);
            let matches = |(key, item)| b.get(&parts[0], key)?.map_or(Ok(false), |other| parts[1].equal(item, other));
            return if a.len() == b.len() { all(a.iter().map(matches)) } else { Ok(false) };
        }
        let (a, b) = (a.items()?, b.items()?);
        let matches = |(index, (a, b))| self.item(index)?.equal(a, b);
        if a.len() == b.len() { all(a.iter().zip(b).enumerate().map(matches)) } else { Ok(false) }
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
        match self {
            Self::Ring(ring) | Self::Matrix(ring) if !ring.is_exact() => {
                return Err(Fault::new(format!("{ring} cannot be a map's key: only exact values can")));
            }
            Self::Ring(ring) => Ring::hash(ring, value.elem()?, state),
            Self::Matrix(ring) => value.matrix()?.entries().iter().for_each(|entry| Ring::hash(ring, entry, state)),
            Self::Bool => value.flag()?.hash(state),
            Self::Str => value.text()?.hash(state),
            Self::Range => non_empty_range(value)?.hash(state),
            Self::Map(_) => value.map()?.len().hash(state),
            Self::Float | Self::Function => return Err(Fault::new("only exact values can be a map's keys")),
            _ => {
                fault::ensure_stack_room()?;
                value.items()?.len().hash(state);
                for (index, item) in value.items()?.iter().enumerate() {
                    self.item(index)?.hash_value(item, state)?;
                }
            }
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
