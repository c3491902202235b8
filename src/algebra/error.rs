//! Why an operation has no answer.

use std::any::Any;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// The result of an operation that may have no answer, or may be stopped.
pub type Result<T> = std::result::Result<T, Error>;

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The divisor is zero.
    DivisionByZero,
    /// The quotient or inverse is missing, or not unique.
    NotInvertible,
    /// The answer depends on digits or terms that an inexact operand lacks.
    Precision,
    /// An argument breaks a precondition.
    Invalid,
    /// The ring lacks the operation.
    Unsupported,
    /// The result cannot fit in memory.
    TooLarge,
    /// The work was stopped from outside; see [`limits`](super::limits).
    Stopped,
    /// A function that the library called back has failed.
    Callback,
}

/// A failed operation. One word wide, so that a `Result` stays in registers.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

type Details = (ErrorKind, String, Option<Arc<dyn Origin>>);

/// What a caller's own code knows of an error that passes through the library.
pub(crate) trait Origin: Any + fmt::Debug + Send + Sync + RefUnwindSafe {}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.0.0, &self.0.1) == (other.0.0, &other.0.1)
    }
}

impl Eq for Error {}

impl Error {
    /// An error whose message is a lower-case clause that names the cause.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new((kind, message.into(), None)))
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    pub(crate) fn with_origin(mut self, origin: impl Origin) -> Self {
        self.0.2 = Some(Arc::new(origin));
        self
    }

    pub(crate) fn origin<T: Origin>(&self) -> Option<&T> {
        (self.0.2.as_deref()? as &dyn Any).downcast_ref()
    }

    #[cold]
    pub(crate) fn division_by_zero() -> Self {
        Self::new(ErrorKind::DivisionByZero, "division by zero")
    }

    pub(crate) fn not_invertible(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::NotInvertible, message)
    }

    pub(crate) fn precision(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Precision, message)
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub(crate) fn too_large(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.1)
    }
}

impl std::error::Error for Error {}

/// How many characters of a value an error message shows.
pub(crate) const BRIEF_LENGTH: usize = 80;

/// `text` in about `length` characters at most.
pub(crate) fn abbreviate(text: &str, length: usize) -> String {
    if text.len() <= length {
        return text.into();
    }
    let (head, tail) = (text.floor_char_boundary(length / 2), text.ceil_char_boundary(text.len() - length / 2));
    format!("{}…{}", &text[..head], &text[tail..])
}
