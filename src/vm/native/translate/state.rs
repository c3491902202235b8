//! Where each variable is, at one point of the code.
//!
//! Whatever the state, the VM's register always holds some valid value. Unless the variable is [`Kind::Memory`] or
//! [`Kind::List`], that is only a leftover, which the next store frees.

use std::collections::BTreeMap;

use cranelift_codegen::ir::Value;
use smallvec::SmallVec;

use crate::ir::code::GLOBAL;
use crate::vm::native::exit::Slot;
use crate::vm::native::facts::EnvId;
use crate::vm::native::shape::Shape;

pub type Words = SmallVec<[Value; 4]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Nothing that matters.
    Empty,
    /// The VM's register owns the value.
    Memory,
    /// The same for a list. The words are the address of its first item, and its length.
    List { is_unique: bool },
    /// The words are the tag and payload of a value that something in memory owns. Before anything there is changed or
    /// freed, every borrowed variable gets a copy of its own. Code that only reads thus counts no holders.
    Borrowed,
    /// An environment that the facts know.
    Env(EnvId),
    /// The words spell the value. `is_saved` says that the VM's register holds an equal one.
    Flat { shape: Shape, is_saved: bool },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Held {
    pub kind: Kind,
    pub words: Words,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State(BTreeMap<Slot, Held>);

impl Kind {
    /// What a variable is that the state does not mention.
    pub fn usual(slot: Slot) -> Self {
        if slot & GLOBAL == 0 { Self::Empty } else { Self::Memory }
    }

    pub fn owns(&self) -> bool {
        matches!(self, Self::Memory | Self::List { .. })
    }

    pub fn width(&self) -> usize {
        match self {
            Self::Empty | Self::Memory | Self::Env(_) => 0,
            Self::List { .. } | Self::Borrowed => 2,
            Self::Flat { shape, .. } => shape.width(),
        }
    }

    /// Whether a tag and a payload are at hand without a load or an allocation.
    fn is_loose(&self) -> bool {
        matches!(self, Self::Borrowed | Self::Env(_)) || matches!(self, Self::Flat { shape, .. } if shape.is_plain())
    }

    /// A kind that both can be turned into without a guard.
    pub fn join(&self, other: &Self) -> Self {
        match (self, other) {
            _ if self == other => self.clone(),
            (Self::List { .. }, Self::List { .. }) => Self::List { is_unique: false },
            (Self::Flat { shape: a, is_saved }, Self::Flat { shape: b, is_saved: also })
                if let Some(shape) = a.join(b) =>
            {
                Self::Flat { shape, is_saved: *is_saved && *also }
            }
            _ if self.is_loose() && other.is_loose() => Self::Borrowed,
            _ => Self::Memory,
        }
    }
}

impl From<Kind> for Held {
    fn from(kind: Kind) -> Self {
        Self { kind, words: Words::new() }
    }
}

impl Held {
    pub fn flat(shape: Shape, words: &[Value]) -> Self {
        debug_assert_eq!(shape.width(), words.len());
        Self { kind: Kind::Flat { shape, is_saved: false }, words: words.into() }
    }

    pub fn borrowed(raw: [Value; 2]) -> Self {
        Self { kind: Kind::Borrowed, words: raw.into_iter().collect() }
    }

    pub fn shape(&self) -> Option<&Shape> {
        if let Kind::Flat { shape, .. } = &self.kind { Some(shape) } else { None }
    }

    /// Its word, if it has this shape.
    pub fn scalar(&self, shape: Shape) -> Option<Value> {
        (self.shape() == Some(&shape)).then(|| self.words[0])
    }

    pub fn with_saved(mut self, saved: bool) -> Self {
        if let Kind::Flat { is_saved, .. } = &mut self.kind {
            *is_saved = saved;
        }
        self
    }
}

impl State {
    pub fn get(&self, slot: Slot) -> Held {
        self.0.get(&slot).cloned().unwrap_or_else(|| Kind::usual(slot).into())
    }

    pub fn kind(&self, slot: Slot) -> Kind {
        self.0.get(&slot).map_or_else(|| Kind::usual(slot), |held| held.kind.clone())
    }

    pub fn set(&mut self, slot: Slot, held: impl Into<Held>) {
        let held = held.into();
        if held.kind == Kind::usual(slot) {
            self.0.remove(&slot)
        } else {
            self.0.insert(slot, held)
        };
    }

    pub fn iter(&self) -> impl Iterator<Item = (Slot, &Held)> {
        self.0.iter().map(|(slot, held)| (*slot, held))
    }

    /// The variables that are not of their usual kind, and pass the test.
    pub fn slots(&self, test: impl Fn(Slot, &Kind) -> bool) -> Vec<Slot> {
        self.iter().filter(|(slot, held)| test(*slot, &held.kind)).map(|(slot, _)| slot).collect()
    }
}
