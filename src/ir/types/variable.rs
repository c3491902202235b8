//! The unknowns inside types.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Bounds;
use crate::diagnostic::Span;

/// What introduced a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// `<R>`, or a generator or number of terms in a parameter's type.
    Generic,
    /// A run-time parameter of a ring inside a block, or a name there that may serve as one.
    Local,
    /// The same at the top level, where it is set only once.
    Global,
    /// The top-level `let` with this index.
    Let { index: usize, is_integer: bool },
    /// An unknown of a built-in's signature, whose spans are in no file.
    Builtin,
}

/// A type, a generator, a list of generators or a ring's parameter that is known only at run time.
/// It is identified by where it is written, so checking a script twice gives the same variables.
#[derive(Clone, Debug)]
pub struct Var(Arc<Declaration>);

#[derive(Debug)]
pub struct Declaration {
    pub span: Span,
    pub origin: Origin,
    pub name: String,
    pub bounds: Bounds,
}

impl Var {
    pub fn new(span: Span, origin: Origin, name: impl Into<String>, bounds: Bounds) -> Self {
        Self(Arc::new(Declaration { span, origin, name: name.into(), bounds }))
    }

    /// Whether its value lives in an environment that functions must pass along.
    pub fn is_scoped(&self) -> bool {
        !matches!(self.origin, Origin::Global | Origin::Let { .. })
    }
}

impl std::ops::Deref for Var {
    type Target = Declaration;

    fn deref(&self) -> &Declaration {
        &self.0
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Self) -> bool {
        (self.span, self.origin) == (other.span, other.origin)
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.span.hash(state);
    }
}
