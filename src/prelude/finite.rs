//! Built-ins.

use super::Builtin;

pub(super) static BUILTINS: &[Builtin] = &[];
