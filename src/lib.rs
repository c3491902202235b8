//! alg: a statically typed scripting language for exact algebra.
//!
//! [`algebra`] is the arithmetic library, usable without the language. [`session`] runs scripts.

#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "the formatter and parts of the manual serve only the command")
)]

pub mod algebra;
mod check;
#[cfg(feature = "cli")]
pub mod cli;
mod compile;
mod diagnostic;
mod format;
#[cfg(fuzzing)]
pub mod fuzz;
mod host;
mod ir;
mod prelude;
pub mod session;
mod shown;
mod stack;
mod stdlib;
mod sync;
mod syntax;
mod text;
mod vm;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingExamples;
