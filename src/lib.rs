//! alg: a statically typed scripting language for exact algebra.
//!
//! [`algebra`] is the arithmetic library, usable without the language.

pub mod algebra;
mod check;
pub mod cli;
mod compile;
mod diagnostic;
mod format;
#[cfg(fuzzing)]
pub mod fuzz;
mod ir;
mod prelude;
mod session;
mod stdlib;
mod syntax;
mod text;
mod vm;
