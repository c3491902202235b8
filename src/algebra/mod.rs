#![doc = include_str!("../../docs/rust-api.md")]

pub mod base_change;
mod context;
pub mod counted;
pub(crate) mod crt;
pub mod dynamic;
mod error;
pub mod factored;
pub mod finite_field;
pub mod fraction;
pub mod gaussian;
pub mod integer;
pub(crate) mod kernel;
pub mod laws;
pub mod lazy;
pub mod limits;
pub mod matrix;
pub mod modular;
pub mod mpoly;
pub mod notation;
pub mod number_theory;
pub mod padic;
pub mod parallel;
pub mod poly;
pub mod poly_factor;
pub mod quotient;
pub mod random;
pub mod rational;
pub(crate) mod ring;
pub mod series;

pub use error::{Error, ErrorKind, Result};
pub use ring::{Category, Domain, Euclidean, Field, FiniteField, GcdDomain, Ordered, Ring, product, sum};
