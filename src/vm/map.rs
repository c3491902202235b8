//! The language's maps and sets. Keys are hashed and compared by their type, which the caller brings.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::{Fault, Result, RunType, Value};

/// Keeps the order of insertion. A set is a map whose values are units.
#[derive(Clone, Debug, Default)]
pub struct Map {
    /// A removed entry leaves a hole, until most are holes.
    entries: Vec<Option<Entry>>,
    /// Half words, so that more of the table stays in the cache.
    places: HashTable<u32>,
}

#[derive(Clone, Debug)]
struct Entry {
    hash: u64,
    key: Value,
    item: Value,
}

impl Map {
    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Value, &Value)> {
        self.entries.iter().flatten().map(|entry| (&entry.key, &entry.item))
    }

    pub fn keys(&self) -> impl Iterator<Item = &Value> {
        self.iter().map(|(key, _)| key)
    }

    /// A hash of the keys that does not depend on their order.
    pub(super) fn hash_of_keys(&self) -> u64 {
        self.entries.iter().flatten().fold(0, |sum, entry| sum.wrapping_add(entry.hash.wrapping_mul(entry.hash | 1)))
    }

    pub(super) fn into_values(self) -> impl Iterator<Item = Value> {
        self.entries.into_iter().flatten().flat_map(|entry| [entry.key, entry.item])
    }

    /// The key's hash, and its place if it is here.
    fn find(&self, ty: &RunType, key: &Value) -> Result<(u64, Option<usize>)> {
        if let Some(found) = self.find_inline(key) {
            return Ok(found);
        }
        let mut state = FxHasher::default();
        ty.hash_value(key, &mut state)?;
        let hash = state.finish();
        for place in self.places.iter_hash(hash).map(|&place| place as usize) {
            if let Some(entry) = &self.entries[place]
                && entry.hash == hash
                && ty.equal(&entry.key, key)?
            {
                return Ok((hash, Some(place)));
            }
        }
        Ok((hash, None))
    }

    /// The same for a key that is one word. Those are canonical in every ring, so their type does not matter.
    #[inline(always)]
    fn find_inline(&self, key: &Value) -> Option<(u64, Option<usize>)> {
        let word_of = |key: &Value| key.small().map(|n| n as u64).or(key.word());
        let (word, mut state) = (word_of(key)?, FxHasher::default());
        state.write_u64(word);
        let is_key =
            |&place: &u32| self.entries[place as usize].as_ref().is_some_and(|entry| word_of(&entry.key) == Some(word));
        Some((state.finish(), self.places.find(state.finish(), is_key).map(|&place| place as usize)))
    }

    /// The value of a key that is one word. Any other key is not found.
    #[inline]
    pub(super) fn get_inline(&self, key: &Value) -> Option<&Value> {
        Some(&self.entries[self.find_inline(key)?.1?].as_ref()?.item)
    }

    #[inline]
    pub(super) fn inline_item_mut(&mut self, key: &Value, creates: bool) -> Option<&mut Value> {
        let place = match self.find_inline(key)? {
            (hash, None) if creates => self.add(hash, key.clone()).ok()?,
            (_, place) => place?,
        };
        Some(&mut self.entries[place].as_mut()?.item)
    }

    pub fn get(&self, ty: &RunType, key: &Value) -> Result<Option<&Value>> {
        Ok(self.find(ty, key)?.1.and_then(|place| Some(&self.entries[place].as_ref()?.item)))
    }

    /// The value of a key that must be present.
    pub fn item(&self, ty: &RunType, key: &Value) -> Result<&Value> {
        self.get(ty, key)?.ok_or_else(|| missing(ty, key))
    }

    /// The same, to be changed. If `creates`, a missing key is added, with a unit as its value.
    pub fn item_mut(&mut self, ty: &RunType, key: Value, creates: bool) -> Result<&mut Value> {
        let place = match self.find(ty, &key)? {
            (_, Some(place)) => place,
            (_, None) if !creates => return Err(missing(ty, &key)),
            (hash, None) => self.add(hash, key)?,
        };
        self.entries[place].as_mut().map(|entry| &mut entry.item).ok_or_else(|| Value::Unit.misfit())
    }

    /// Gives the new entry's place.
    fn add(&mut self, hash: u64, key: Value) -> Result<usize> {
        u32::try_from(self.entries.len()).map_err(|_| Fault::new("a map cannot hold more than 2^32 keys"))?;
        self.entries.push(Some(Entry { hash, key, item: Value::Unit }));
        self.register(self.entries.len() - 1);
        Ok(self.entries.len() - 1)
    }

    fn register(&mut self, place: usize) {
        let hash_at = |&place: &u32| self.entries[place as usize].as_ref().map_or(0, |entry| entry.hash);
        self.places.insert_unique(hash_at(&(place as u32)), place as u32, hash_at);
    }

    /// Takes a key out, and gives its value.
    pub fn remove(&mut self, ty: &RunType, key: &Value) -> Result<Option<Value>> {
        let (hash, Some(place)) = self.find(ty, key)? else { return Ok(None) };
        if let Ok(found) = self.places.find_entry(hash, |&other| other as usize == place) {
            found.remove();
        }
        let removed = self.entries[place].take();
        if self.entries.len() > 2 * self.len() {
            self.entries.retain(Option::is_some);
            self.places = HashTable::with_capacity(self.entries.len());
            (0..self.entries.len()).for_each(|place| self.register(place));
        }
        Ok(removed.map(|entry| entry.item))
    }
}

fn missing(ty: &RunType, key: &Value) -> Fault {
    Fault::new(format!("the map has no key {}", ty.brief(key))).help("`get(m, key)` gives `none` for a missing key")
}
