//! Carrying out the coercions and conversions that the checker has planned.

use super::value::Closure;
use super::{Result, Value};
use crate::algebra::dynamic::{AnyRing, Parts};
use crate::algebra::integer::Integer;
use crate::algebra::limits;
use crate::algebra::rational::Rational;
use crate::ir::Coercion;

impl Coercion<AnyRing> {
    pub(super) fn apply(&self, value: Value) -> Result<Value> {
        Ok(match self {
            Self::Identity => value,
            Self::Ring(map) => map.apply(value.into_elem()?)?.into(),
            Self::Matrix(map) => value.matrix()?.map(|entry| map.apply(entry.clone()))?.into(),
            Self::IntegerToFloat => value.int()?.to_f64().into(),
            Self::RationalToFloat => value.elem()?.get::<Rational>()?.to_f64().into(),
            Self::List(item) => item.apply_all(value.into_list()?)?,
            Self::RangeToList(item) => item.apply_all(range_items(&value)?)?,
            Self::Optional(item) => value.items()?.first().map(|inner| item.apply(inner.clone())).transpose()?.into(),
            Self::Tuple(items) => Value::tuple(
                items
                    .iter()
                    .zip(value.items()?)
                    .map(|(item, part)| item.apply(part.clone()))
                    .collect::<Result<Vec<_>>>()?,
            ),
            Self::Function(coercions) => Closure::Adapted { inner: value, coercions: coercions.clone() }.into(),
            Self::FromCoefficients { list, ring, last } => {
                let coeffs =
                    list.apply(value)?.into_list()?.into_iter().map(Value::into_elem).collect::<Result<_>>()?;
                last.apply(ring.assemble(Parts::Dense(coeffs))?)?.into()
            }
        })
    }

    fn apply_all(&self, mut items: Vec<Value>) -> Result<Value> {
        if !self.is_identity() {
            for item in &mut items {
                limits::poll()?;
                *item = self.apply(std::mem::take(item))?;
            }
        }
        Ok(items.into())
    }
}

/// The list that a range stands for.
pub(super) fn range_items(range: &Value) -> Result<Vec<Value>> {
    let (start, end) = range.range()?;
    let count = (end - start).to_f64().max(0.0);
    let item_bytes = size_of::<Value>()
        + if end.to_i64().and(start.to_i64()).is_some() { 0 } else { 64 + start.bits() as usize / 8 };
    limits::reserve(count * item_bytes as f64)?;
    let mut items = Vec::with_capacity(count as usize);
    for offset in 0..count as i64 {
        limits::poll()?;
        items.push((start + &Integer::new(offset)).into());
    }
    Ok(items)
}
