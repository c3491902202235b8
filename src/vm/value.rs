//! What a register holds: 16 bytes, with machine-size integers and residues inline.
//!
//! A value does not know its type or ring. The checker does, and compiles in what is needed.

use smallvec::SmallVec;
use triomphe::Arc;

use super::environment::Env;
use super::list::List;
use super::string::Text;
use super::{Coercion, Fault, Map, Result};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::gaussian::Gaussian;
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::rational::Rational;

/// Containers are shared, and copied when one of several holders writes.
#[derive(Clone, Debug, Default)]
pub enum Value {
    Elem(AnyElem),
    #[default]
    Unit,
    /// A global whose declaration has not run yet.
    Unset,
    None,
    Bool(bool),
    Float(f64),
    Str(Arc<Text>),
    /// Also a vector.
    List(Arc<List>),
    /// Also a struct, a variant, `some(v)`, and a range with its end left out.
    Tuple(Arc<Items>),
    /// Also a set.
    Map(Arc<Map>),
    Matrix(Arc<Matrix<AnyElem>>),
    Function(Arc<Closure>),
    Env(Arc<Env>),
}

const _: () = assert!(size_of::<Value>() == 16);

/// The parts of a tuple, the fields of an element, or the copies that a lambda holds. Every recursive value passes through these.
#[derive(Debug, Default)]
pub struct Items(SmallVec<[Value; Items::INLINE]>);

/// Each operation of a ring written in alg copies its operands, and `SmallVec` would do that through an iterator.
impl Clone for Items {
    #[inline]
    fn clone(&self) -> Self {
        if self.len() > Self::INLINE {
            return Self(self.0.clone());
        }
        let items = std::array::from_fn(|index| self.get(index).cloned().unwrap_or_default());
        Self(SmallVec::from_buf_and_len(items, self.len()))
    }
}

impl Items {
    /// This many need no allocation of their own.
    pub(super) const INLINE: usize = 3;

    /// Moves the values out of consecutive registers.
    #[inline]
    pub(super) fn take(row: &mut [Value]) -> Self {
        use std::mem::take;
        Self(match row {
            [a] => SmallVec::from_buf_and_len([take(a), Value::Unit, Value::Unit], 1),
            [a, b] => SmallVec::from_buf_and_len([take(a), take(b), Value::Unit], 2),
            [a, b, c] => SmallVec::from_buf([take(a), take(b), take(c)]),
            row => row.iter_mut().map(take).collect(),
        })
    }
}

/// Native code reads its words.
#[derive(Debug)]
#[repr(C, usize)]
pub enum Closure {
    Plain {
        function: usize,
        captures: Items,
    },
    /// `inner`, with a coercion for each argument and then one for the result.
    Adapted {
        inner: Value,
        coercions: Vec<Coercion<AnyRing>>,
    },
}

impl Drop for Items {
    #[inline]
    fn drop(&mut self) {
        if !self.iter().all(Value::is_plain) && !crate::stack::has_room() {
            self.free_without_recursion();
        }
        #[cfg(target_family = "wasm")]
        crate::stack::weighed(|| drop(std::mem::take(&mut self.0)));
    }
}

impl Items {
    /// For the tail of a linked list millions long. What cannot be opened here is leaked rather than overflow the stack.
    #[cold]
    fn free_without_recursion(&mut self) {
        let mut pending = std::mem::take(&mut self.0).into_vec();
        while let Some(mut value) = pending.pop() {
            match &mut value {
                Value::Tuple(items) => {
                    pending.extend(Arc::get_mut(items).into_iter().flat_map(|items| items.0.drain(..)))
                }
                Value::List(items) => {
                    pending.extend(Vec::from(Arc::get_mut(items).map(std::mem::take).unwrap_or_default()))
                }
                Value::Map(map) => {
                    pending.extend(Arc::get_mut(map).map(std::mem::take).unwrap_or_default().into_values())
                }
                Value::Function(closure) => match Arc::get_mut(closure) {
                    Some(Closure::Plain { captures, .. }) => pending.extend(captures.0.drain(..)),
                    Some(Closure::Adapted { inner, .. }) => pending.push(std::mem::take(inner)),
                    None => {}
                },
                Value::Elem(element) if element.as_foreign::<Self>().is_ok() => std::mem::forget(value),
                _ => {}
            }
        }
    }
}

impl std::ops::Deref for Items {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0
    }
}

impl std::ops::DerefMut for Items {
    fn deref_mut(&mut self) -> &mut [Value] {
        &mut self.0
    }
}

impl FromIterator<Value> for Items {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

impl Value {
    pub fn tuple(items: impl IntoIterator<Item = Value>) -> Self {
        Self::Tuple(Arc::new(items.into_iter().collect()))
    }

    #[inline(always)]
    pub fn small(&self) -> Option<i64> {
        if let Self::Elem(elem) = self { elem.small() } else { None }
    }

    #[inline(always)]
    pub(super) fn word(&self) -> Option<u64> {
        if let Self::Elem(elem) = self { elem.word() } else { None }
    }

    /// Whether dropping this frees nothing.
    #[inline(always)]
    pub(super) fn is_plain(&self) -> bool {
        self.small().is_some()
            || self.word().is_some()
            || matches!(self, Self::Unit | Self::Unset | Self::None | Self::Bool(_) | Self::Float(_))
    }

    /// Appends this many clones. Those of the common kinds are written without a look at the kind of each.
    pub fn repeat_into(&self, items: &mut Vec<Value>, count: usize) {
        match *self {
            Self::Bool(flag) => items.extend((0..count).map(|_| Self::Bool(flag))),
            _ if let Some(n) = self.small() => items.extend((0..count).map(|_| Self::from(n))),
            _ => items.resize(items.len() + count, self.clone()),
        }
    }

    /// The error for a value of another type than the checker promised.
    #[cold]
    pub fn misfit(&self) -> Fault {
        match self {
            Self::Unset => Fault::new("a variable is used before it is set"),
            _ => Fault::bug("internal error: a value has the wrong type"),
        }
    }

    #[inline]
    pub fn elem(&self) -> Result<&AnyElem> {
        if let Self::Elem(elem) = self { Ok(elem) } else { Err(self.misfit()) }
    }

    #[inline]
    pub fn elem_mut(&mut self) -> Result<&mut AnyElem> {
        if let Self::Elem(elem) = self { Ok(elem) } else { Err(self.misfit()) }
    }

    pub fn into_elem(self) -> Result<AnyElem> {
        if let Self::Elem(elem) = self { Ok(elem) } else { Err(self.misfit()) }
    }

    #[inline(always)]
    pub fn int(&self) -> Result<&Integer> {
        Ok(self.elem()?.get()?)
    }

    #[inline(always)]
    pub(super) fn int_mut(&mut self) -> Option<&mut Integer> {
        if let Self::Elem(elem) = self { elem.integer_mut() } else { None }
    }

    pub fn flag(&self) -> Result<bool> {
        if let Self::Bool(flag) = self { Ok(*flag) } else { Err(self.misfit()) }
    }

    pub fn float(&self) -> Result<f64> {
        if let Self::Float(float) = self { Ok(*float) } else { Err(self.misfit()) }
    }

    pub fn text(&self) -> Result<&str> {
        if let Self::Str(text) = self { Ok(text) } else { Err(self.misfit()) }
    }

    pub fn map(&self) -> Result<&Map> {
        if let Self::Map(map) = self { Ok(map) } else { Err(self.misfit()) }
    }

    pub fn matrix(&self) -> Result<&Matrix<AnyElem>> {
        if let Self::Matrix(matrix) = self { Ok(matrix) } else { Err(self.misfit()) }
    }

    /// The items of a list, tuple or struct; of an optional, one or none.
    #[inline]
    pub fn items(&self) -> Result<&[Value]> {
        match self {
            Self::List(items) => Ok(items),
            Self::Tuple(items) => Ok(items),
            Self::Unit | Self::None => Ok(&[]),
            _ => Err(self.misfit()),
        }
    }

    /// The fields of a tuple, or of an element of a ring written in alg.
    #[inline]
    pub(super) fn fields(&self) -> Option<&Items> {
        match self {
            Self::Tuple(items) => Some(items),
            Self::Elem(element) => element.as_foreign().ok(),
            _ => None,
        }
    }

    /// A list's items, moved out if nothing else holds it.
    pub fn into_list(self) -> Result<Vec<Value>> {
        if let Self::List(items) = self { Ok(Arc::unwrap_or_clone(items).into()) } else { Err(self.misfit()) }
    }

    /// The items of a list of ring elements.
    pub fn elems(&self) -> Result<Vec<AnyElem>> {
        self.items()?.iter().map(|item| item.elem().cloned()).collect()
    }

    /// A range's start, and the first number past it.
    pub fn range(&self) -> Result<(&Integer, &Integer)> {
        let [start, end] = self.items()? else { return Err(self.misfit()) };
        Ok((start.int()?, end.int()?))
    }
}

/// `Value: From<$ty>`.
macro_rules! value_from {
    ($($ty:ty => |$value:pat_param| $result:expr;)*) => {
        $(impl From<$ty> for Value {
            #[inline(always)]
            fn from($value: $ty) -> Self {
                $result
            }
        })*
    };
}

value_from! {
    () => |()| Self::Unit;
    bool => |flag| Self::Bool(flag);
    f64 => |float| Self::Float(float);
    AnyElem => |elem| Self::Elem(elem);
    Integer => |n| Self::Elem(AnyElem::new(n));
    Rational => |q| Self::Elem(AnyElem::new(q));
    Gaussian => |g| Self::Elem(AnyElem::new(g));
    i64 => |n| Integer::new(n).into();
    i32 => |n| Integer::from(n).into();
    u64 => |n| Integer::from(n).into();
    usize => |n| Integer::from(n).into();
    String => |text| Self::Str(Arc::new(text.into()));
    &str => |text| text.to_owned().into();
    Map => |map| Self::Map(Arc::new(map));
    Matrix<AnyElem> => |matrix| Self::Matrix(Arc::new(matrix));
    Closure => |closure| Self::Function(Arc::new(closure));
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::List(Arc::new(items.into_iter().map(Into::into).collect()))
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(optional: Option<T>) -> Self {
        optional.map_or(Self::None, |value| Self::Tuple(Arc::new(Items::take(&mut [value.into()]))))
    }
}

impl<A: Into<Value>, B: Into<Value>> From<(A, B)> for Value {
    fn from((a, b): (A, B)) -> Self {
        Self::Tuple(Arc::new(Items::take(&mut [a.into(), b.into()])))
    }
}

impl<A: Into<Value>, B: Into<Value>, C: Into<Value>> From<(A, B, C)> for Value {
    fn from((a, b, c): (A, B, C)) -> Self {
        Self::tuple([a.into(), b.into(), c.into()])
    }
}
