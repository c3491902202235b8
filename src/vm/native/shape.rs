//! The values that native code can hold in machine registers, and how they are spelt as words.

use smallvec::SmallVec;

use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::vm::Value;
use crate::vm::value::Items;

/// A value of more words stays on the heap.
pub const MOST_WORDS: usize = 12;
const DEEPEST_NESTING: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Unit,
    None,
    /// 0 or 1.
    Bool,
    Int,
    /// An integer of two words, low word first. It may be small.
    Wide,
    /// An element that is one word, such as a residue.
    Word,
    /// Also a struct, and `some(v)`.
    Tuple(Vec<Shape>),
    /// Of a ring written in alg.
    Element(Vec<Shape>),
    /// 1 and the words of a tuple, or 0 and as many words that mean nothing.
    Optional(Vec<Shape>),
}

pub type Words = SmallVec<[u64; 4]>;

impl Shape {
    /// The narrowest shape of a value, with its words.
    pub fn of(value: &Value) -> Option<(Self, Words)> {
        let mut words = Words::new();
        Self::flatten(value, DEEPEST_NESTING, &mut words)
            .filter(|shape| shape.width() <= MOST_WORDS)
            .map(|shape| (shape, words))
    }

    fn flatten(value: &Value, depth: usize, words: &mut Words) -> Option<Self> {
        let mut scalar = |shape, word| {
            words.push(word);
            Some(shape)
        };
        match value {
            Value::Unit => Some(Self::Unit),
            Value::None => Some(Self::None),
            Value::Bool(flag) => scalar(Self::Bool, u64::from(*flag)),
            _ if let Some(n) = value.small() => scalar(Self::Int, n as u64),
            _ if let Some(word) = value.word() => scalar(Self::Word, word),
            _ if let Some(wide) = wide_of(value) => {
                words.extend([wide as u64, (wide >> 64) as u64]);
                Some(Self::Wide)
            }
            _ => {
                let fields = value.fields().filter(|fields| depth > 0 && fields.len() <= MOST_WORDS)?;
                let parts = fields.iter().map(|part| Self::flatten(part, depth - 1, words)).collect::<Option<_>>()?;
                Some(if matches!(value, Value::Tuple(_)) { Self::Tuple(parts) } else { Self::Element(parts) })
            }
        }
    }

    /// The number of words.
    pub fn width(&self) -> usize {
        match self {
            Self::Unit | Self::None => 0,
            Self::Bool | Self::Int | Self::Word => 1,
            Self::Wide => 2,
            Self::Tuple(parts) | Self::Element(parts) => parts.iter().map(Self::width).sum(),
            Self::Optional(parts) => 1 + parts.iter().map(Self::width).sum::<usize>(),
        }
    }

    /// Whether it is small and shallow enough to stay in registers.
    pub fn is_modest(&self) -> bool {
        fn depth(shape: &Shape) -> usize {
            let (Shape::Tuple(parts) | Shape::Element(parts) | Shape::Optional(parts)) = shape else { return 0 };
            1 + parts.iter().map(depth).max().unwrap_or(0)
        }
        self.width() <= MOST_WORDS && depth(self) <= DEEPEST_NESTING
    }

    /// Whether its values are just a tag and a payload.
    pub fn is_plain(&self) -> bool {
        !matches!(self, Self::Wide | Self::Tuple(_) | Self::Element(_) | Self::Optional(_))
    }

    /// The narrowest shape that holds the values of both.
    pub fn join(&self, other: &Self) -> Option<Self> {
        let zipped = |a: &[Self], b: &[Self]| {
            (a.len() == b.len()).then(|| a.iter().zip(b).map(|(a, b)| a.join(b)).collect::<Option<_>>())?
        };
        let joined = match (self, other) {
            _ if self == other => self.clone(),
            (Self::Int, Self::Wide) | (Self::Wide, Self::Int) => Self::Wide,
            (Self::Element(a), Self::Element(b)) => Self::Element(zipped(a, b)?),
            (Self::Tuple(a), Self::Tuple(b)) => Self::Tuple(zipped(a, b)?),
            (Self::Tuple(a) | Self::Optional(a), Self::Tuple(b) | Self::Optional(b)) => Self::Optional(zipped(a, b)?),
            (Self::None, Self::Tuple(parts) | Self::Optional(parts))
            | (Self::Tuple(parts) | Self::Optional(parts), Self::None) => Self::Optional(parts.clone()),
            _ => return None,
        };
        joined.is_modest().then_some(joined)
    }

    /// Writes the value that the first of `words` spell, and passes them. A tuple that nothing shares is reused.
    pub fn write(&self, words: &mut &[u64], place: &mut Value) {
        let mut next = || words.split_off_first().copied().unwrap_or_default();
        *place = match self {
            Self::Unit => Value::Unit,
            Self::None => Value::None,
            Self::Bool => Value::Bool(next() != 0),
            Self::Int => (next() as i64).into(),
            Self::Word => AnyElem::new(next()).into(),
            Self::Wide => Integer::from(wide(next(), next())).into(),
            Self::Optional(_) if next() == 0 => {
                *words = &words[self.width() - 1..];
                Value::None
            }
            Self::Tuple(parts) | Self::Element(parts) | Self::Optional(parts) => {
                let is_element = matches!(self, Self::Element(_));
                let spare = match place {
                    Value::Tuple(old) if !is_element => triomphe::Arc::get_mut(old),
                    Value::Elem(old) if is_element => old.spare_foreign::<Items>(),
                    _ => None,
                };
                if let Some(old) = spare.filter(|old| old.len() == parts.len()) {
                    return parts.iter().zip(old.iter_mut()).for_each(|(part, place)| part.write(words, place));
                }
                let new = parts.iter().map(|part| {
                    let mut value = Value::Unit;
                    part.write(words, &mut value);
                    value
                });
                if is_element { AnyElem::foreign(new.collect::<Items>()).into() } else { Value::tuple(new) }
            }
        };
    }
}

pub fn wide(low: u64, high: u64) -> i128 {
    i128::from(low) | i128::from(high as i64) << 64
}

pub fn wide_of(value: &Value) -> Option<i128> {
    if let Value::Elem(elem) = value { elem.integer()?.to_i128() } else { None }
}
