//! The language's maps. Keys are hashed and compared by their type, which the caller brings.

use std::hash::{Hash, Hasher};

use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;
use rustc_hash::{FxBuildHasher, FxHasher};

use super::{Fault, Result, RunType, Value};

/// Keeps the order of insertion.
#[derive(Clone, Debug, Default)]
pub struct Map(IndexMap<Key, Value, FxBuildHasher>);

/// The table keeps each entry's hash, so it never asks a key for one.
#[derive(Clone, Debug)]
struct Key(Value);

impl Hash for Key {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Map {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.0.iter().map(|(key, item)| (&key.0, item))
    }

    /// The key's hash, and its place if it is here.
    fn find(&self, ty: &RunType, key: &Value) -> Result<(u64, Option<usize>)> {
        let mut state = FxHasher::default();
        ty.hash_value(key, &mut state)?;
        let (hash, mut failure) = (state.finish(), None);
        let is_key = |other: &Key| {
            ty.equal(&other.0, key).unwrap_or_else(|fault| {
                failure = Some(fault);
                true
            })
        };
        let index = self.0.raw_entry_v1().index_from_hash(hash, is_key);
        failure.map_or(Ok((hash, index)), Err)
    }

    pub fn get(&self, ty: &RunType, key: &Value) -> Result<Option<&Value>> {
        Ok(self.find(ty, key)?.1.map(|index| &self.0[index]))
    }

    /// The value of a key that must be present.
    pub fn item(&self, ty: &RunType, key: &Value) -> Result<&Value> {
        self.get(ty, key)?.ok_or_else(|| missing(ty, key))
    }

    /// The same, to be changed. If `creates`, a missing key is added, and its value must then be set.
    pub(super) fn item_mut(&mut self, ty: &RunType, key: Value, creates: bool) -> Result<&mut Value> {
        match self.find(ty, &key)? {
            (_, Some(index)) => Ok(&mut self.0[index]),
            (_, None) if !creates => Err(missing(ty, &key)),
            (hash, None) => Ok(match self.0.raw_entry_mut_v1().from_hash(hash, |_| false) {
                RawEntryMut::Vacant(entry) => entry.insert_hashed_nocheck(hash, Key(key), Value::Unit).1,
                RawEntryMut::Occupied(entry) => entry.into_mut(),
            }),
        }
    }
}

fn missing(ty: &RunType, key: &Value) -> Fault {
    Fault::new(format!("the map has no key {}", ty.brief(key))).help("`get(m, key)` gives `none` for a missing key")
}
