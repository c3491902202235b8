//! What the stages pass to one another: types, the typed tree, coercion plans and instructions.

mod builtin;
pub mod code;
mod coercion;
mod disassemble;
pub mod library;
pub mod operands;
pub mod rings;
mod site;
pub mod typed;
pub mod types;
mod verify;

pub use builtin::{Head, ListLoop, Lowering, Primitive, Routine, Shortcut};
pub use coercion::Coercion;
pub use disassemble::disassemble;
pub use verify::verify;
