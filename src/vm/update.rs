//! Changing a part of a variable in place. A container that something else holds is copied first.

use smallvec::SmallVec;
use triomphe::Arc;

use super::arithmetic::ring_update;
use super::list::List;
use super::slow::Activation;
use super::{Fault, Map, Result, RunType, Value};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::limits;
use crate::algebra::matrix::Matrix;
use crate::algebra::notation::abbreviate;
use crate::ir::code::{Edit, PathStep, Root};

/// A key, a value, a hash and a share of the table.
const MAP_ENTRY_BYTES: usize = 48;

/// A step of a path, with its operands read.
enum Step<'a> {
    Field(usize),
    Index(Value),
    Key(Value, &'a RunType),
    Entry(Value, Value),
    Row(Value),
}

impl Activation<'_> {
    /// Gives the result of the edit, or a unit.
    pub fn edit(&mut self, root: Root, path: &[PathStep], edit: Edit, value: Value) -> Result<Value> {
        let mut steps = SmallVec::<[Step; 3]>::new();
        for step in path {
            steps.push(match *step {
                PathStep::Field(index) => Step::Field(index as usize),
                PathStep::Index(index) => Step::Index(self.get(index).clone()),
                PathStep::Row(row) => Step::Row(self.get(row).clone()),
                PathStep::Key(key, site) => Step::Key(self.get(key).clone(), self.ty(site)?),
                PathStep::Entry(row, column) => Step::Entry(self.get(row).clone(), self.get(column).clone()),
            });
        }
        let ring = if let Edit::Ring(_, site) = edit { Some(self.ring(site)?) } else { None };
        let key = if let Edit::AddKey(site) | Edit::RemoveKey(site) = edit { self.ty(site)? } else { &RunType::Never };
        let start = self.locate(root, true)?;
        let mut place = &mut self.vm.stack[start];
        for (depth, step) in steps.into_iter().enumerate() {
            place = match (place, step) {
                (Value::Tuple(items), Step::Field(index)) => &mut Arc::make_mut(items)[index],
                (Value::List(items), Step::Index(index)) => {
                    let index = position(&index, items.len(), "a list of length")?;
                    &mut own_list(items)?[index]
                }
                (Value::Map(map), Step::Key(key, ty)) => {
                    own_map(map)?.item_mut(ty, key, matches!(edit, Edit::Set) && depth + 1 == path.len())?
                }
                (Value::Matrix(matrix), Step::Entry(row, column)) => {
                    let (row, column) = entry_position(matrix, &row, &column)?;
                    let entry = own(matrix, |matrix| size_of_val(matrix.entries()))?
                        .get_mut(row, column)
                        .ok_or_else(|| value.misfit())?;
                    return edit_element(entry, edit, ring, value);
                }
                (Value::Matrix(matrix), Step::Row(row)) => return set_row(matrix, &row, &value).map(Value::from),
                (other, _) => return Err(other.misfit()),
            };
        }
        match (edit, place) {
            (Edit::Set, place) => *place = value,
            (Edit::Ring(..), place) => return edit_element(place.elem_mut()?, edit, ring, value),
            (Edit::Join, place) => join(place, &value)?,
            (Edit::Push, Value::List(items)) => with_room(items)?.push(value),
            (Edit::Pop, Value::List(items)) => {
                return own_list(items)?.pop().ok_or_else(|| Fault::new("cannot pop from an empty list"));
            }
            (Edit::Insert, Value::List(items)) => {
                let [index, item] = value.items()? else { return Err(value.misfit()) };
                // The end is a place too.
                let at_end = index.small() == Some(items.len() as i64);
                let index = if at_end {
                    items.len()
                } else {
                    position(index, items.len(), "an insertion into a list of length")?
                };
                limits::reserve((2 * size_of::<Value>() * items.len()) as f64)?;
                own_list(items)?.insert(index, item.clone());
            }
            (Edit::Remove, Value::List(items)) => {
                let index = position(&value, items.len(), "a list of length")?;
                return Ok(own_list(items)?.remove(index));
            }
            (Edit::AddKey(_), Value::Map(set)) => {
                let (count, set) = (set.len(), own_map(set)?);
                set.item_mut(key, value, true)?;
                return Ok((set.len() > count).into());
            }
            (Edit::RemoveKey(_), Value::Map(map)) => return own_map(map)?.remove(key, &value).map(Value::from),
            (_, other) => return Err(other.misfit()),
        }
        Ok(Value::Unit)
    }
}

/// A container, to be changed. A copy that would pass the memory limit is not kept.
#[inline]
pub(super) fn own<T: Clone>(container: &mut Arc<T>, bytes: fn(&T) -> usize) -> Result<&mut T> {
    if !container.is_unique() {
        // The other holder keeps the original.
        limits::reserve(2.0 * bytes(container) as f64)?;
        let copy = T::clone(container);
        limits::poll()?;
        *container = Arc::new(copy);
    }
    Ok(Arc::make_mut(container))
}

#[inline]
fn own_list(items: &mut Arc<List>) -> Result<&mut List> {
    own(items, |items| items.len() * size_of::<Value>())
}

/// A list that is to grow by one item.
#[inline]
fn with_room(items: &mut Arc<List>) -> Result<&mut List> {
    limits::reserve((2 * size_of::<Value>() * items.len()) as f64)?;
    own_list(items)
}

/// Makes a container its variable's own.
#[cfg(feature = "native")]
pub(super) fn unshare(container: &mut Value) -> Result<()> {
    match container {
        Value::List(items) => own_list(items).map(drop),
        Value::Tuple(items) => own(items, |_| 0).map(drop),
        Value::Map(map) => own(map, |map| map.len() * MAP_ENTRY_BYTES).map(drop),
        other => Err(other.misfit()),
    }
}

/// Lets a push follow without an allocation.
#[cfg(feature = "native")]
pub(super) fn make_room(list: &mut Value) -> Result<()> {
    let Value::List(items) = list else { return Err(list.misfit()) };
    with_room(items)?.reserve(1);
    Ok(limits::poll()?)
}

fn own_map(map: &mut Arc<Map>) -> Result<&mut Map> {
    own(map, |map| map.len() * MAP_ENTRY_BYTES)
}

fn set_row(matrix: &mut Arc<Matrix<AnyElem>>, row: &Value, entries: &Value) -> Result<()> {
    let (row, entries) = (row_position(matrix, row)?, entries.elems()?);
    if entries.len() != matrix.columns() {
        let message =
            format!("a row of this matrix has {} entries, and the vector has {}", matrix.columns(), entries.len());
        return Err(Fault::new(message));
    }
    let matrix = own(matrix, |matrix| size_of_val(matrix.entries()))?;
    entries.into_iter().enumerate().for_each(|(column, entry)| matrix[(row, column)] = entry);
    Ok(())
}

fn edit_element(place: &mut AnyElem, edit: Edit, ring: Option<&AnyRing>, value: Value) -> Result<Value> {
    match (edit, ring) {
        (Edit::Ring(op, _), Some(ring)) => ring_update(ring, op, place, value.elem()?)?,
        _ => *place = value.into_elem()?,
    }
    Ok(Value::Unit)
}

/// Appends to a list or a string.
pub(super) fn join(whole: &mut Value, tail: &Value) -> Result<()> {
    match (whole, tail) {
        (Value::List(items), Value::List(more)) => {
            limits::reserve(((items.len() + more.len()) * size_of::<Value>()) as f64)?;
            own_list(items)?.extend_from_slice(more);
        }
        (Value::Str(text), Value::Str(more)) => {
            limits::reserve((text.len() + more.len()) as f64)?;
            own(text, |text| text.len())?.push(more);
        }
        (other, _) => return Err(other.misfit()),
    }
    Ok(())
}

/// An index that must be below `length`. `whole` leads up to the length in the error.
fn position(index: &Value, length: usize, whole: &str) -> Result<usize> {
    let index = index.int()?;
    index.to_usize().filter(|&index| index < length).ok_or_else(|| {
        let fault = Fault::new(format!(
            "the index {} is out of range for {whole} {length}",
            abbreviate(&index.to_string(), 60)
        ));
        if index.is_negative() && whole.starts_with("a list") {
            fault.help("indices run from 0 to the length less 1; the last item is `last(xs)`")
        } else if index.is_negative() || index.to_usize() == Some(length) {
            fault.help("indices run from 0 to the length less 1")
        } else {
            fault
        }
    })
}

pub(super) fn element<'v>(list: &'v Value, index: &Value) -> Result<&'v Value> {
    let items = list.items()?;
    Ok(&items[position(index, items.len(), "a list of length")?])
}

/// The row and column that two indices name.
pub fn entry_position(matrix: &Matrix<AnyElem>, row: &Value, column: &Value) -> Result<(usize, usize)> {
    Ok((row_position(matrix, row)?, position(column, matrix.columns(), "a matrix of width")?))
}

pub fn row_position(matrix: &Matrix<AnyElem>, row: &Value) -> Result<usize> {
    position(row, matrix.rows(), "a matrix of height")
}
