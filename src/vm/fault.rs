//! Run-time errors, and the calls that led to them.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::algebra::{self, ErrorKind};
use crate::diagnostic::{ChainEntry, Diagnostic, Span};

/// A long call chain keeps this many calls at each end.
const KEPT_AT_EACH_END: usize = 8;

pub type Result<T> = std::result::Result<T, Fault>;

/// One word wide, so that a `Result<Value>` is no wider than a value.
#[derive(Debug)]
pub struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    cause: algebra::Error,
    help: Option<String>,
    is_fatal: bool,
    /// The innermost functions, each with the place that it had reached.
    inner: Vec<Stop>,
    omitted: usize,
    outer: VecDeque<Stop>,
}

impl algebra::Origin for Details {}

#[derive(Clone, Debug)]
struct Stop {
    function: Arc<str>,
    span: Span,
}

impl From<algebra::Error> for Fault {
    #[cold]
    fn from(cause: algebra::Error) -> Self {
        if let Some(details) = cause.origin::<Details>() {
            return Self(Box::new(details.clone()));
        }
        Self(Box::new(Details {
            cause,
            help: None,
            is_fatal: false,
            inner: Vec::new(),
            omitted: 0,
            outer: VecDeque::new(),
        }))
    }
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        algebra::Error::invalid(message).into()
    }

    /// A failure that no script should be able to cause.
    pub fn bug(message: impl Into<String>) -> Self {
        Self::new(message).help("this is a fault of alg; please report it").fatal()
    }

    /// This error as one that no `try` catches.
    pub fn fatal(mut self) -> Self {
        self.0.is_fatal = true;
        self
    }

    /// Whether a `try` catches it. Limits and Ctrl-C go through.
    pub(super) fn is_catchable(&self) -> bool {
        !self.0.is_fatal && !matches!(self.0.cause.kind(), ErrorKind::Stopped | ErrorKind::TooLarge)
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.0.help = Some(text.into());
        self
    }

    /// The error of a function that the arithmetic library calls back. It keeps its calls on the way through.
    pub fn into_cause(self) -> algebra::Error {
        let kind = match self.0.cause.kind() {
            // The library must not take these for answers about its own operands.
            ErrorKind::DivisionByZero | ErrorKind::NotInvertible | ErrorKind::Unsupported | ErrorKind::Invalid => {
                ErrorKind::Callback
            }
            kind => kind,
        };
        algebra::Error::new(kind, self.0.cause.to_string()).with_origin(*self.0)
    }

    /// Records the next function on the way out. One of the standard library's stands only for its caller's call.
    pub(super) fn leave(&mut self, function: &Arc<str>, span: Span, is_library: bool) {
        let details = &mut *self.0;
        if is_library && details.inner.is_empty() {
            return;
        }
        let stop = Stop { function: function.clone(), span };
        if details.inner.len() < KEPT_AT_EACH_END {
            return details.inner.push(stop);
        }
        details.outer.push_back(stop);
        if details.outer.len() > KEPT_AT_EACH_END {
            details.outer.pop_front();
            details.omitted += 1;
        }
    }

    /// The error at the innermost place in the user's code, or else at `fallback`.
    pub fn into_diagnostic(self, fallback: Span) -> Diagnostic {
        let Details { cause, help, inner, omitted, outer, .. } = *self.0;
        let mut error = Diagnostic::new(inner.first().map_or(fallback, |stop| stop.span), cause.to_string());
        let stops: Vec<_> = inner.into_iter().chain(outer).collect();
        for (index, pair) in stops.windows(2).enumerate() {
            error.chain.push(match index + 1 {
                KEPT_AT_EACH_END if omitted > 0 => ChainEntry::Omitted(omitted + 1),
                _ => ChainEntry::Call { function: pair[0].function.to_string(), site: pair[1].span },
            });
        }
        Diagnostic { help, ..error }
    }
}

/// Guards the few things that recurse on Rust's own stack: calls through built-ins, and nested values.
pub fn ensure_stack_room() -> Result<()> {
    if crate::stack::has_room() {
        return Ok(());
    }
    Err(Fault::new(
        "recursion is too deep: a value is nested too far, or a function calls itself through \
         a built-in such as `sort_by`, or through an operator of its own ring",
    )
    .fatal())
}
