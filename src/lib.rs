//! alg: a statically typed scripting language for exact algebra.
//!
//! [`algebra`] is the arithmetic library, usable without the language.

pub mod algebra;
pub mod cli;
mod diagnostic;
mod format;
mod syntax;
mod text;
