#![doc = include_str!("../../docs/rust-api.md")]

pub mod base_change;
mod context;
pub(crate) mod counted;
pub(crate) mod crt;
mod delegate;
pub mod dynamic;
mod error;
pub(crate) mod factored;
pub(crate) mod finite_field;
pub mod foreign;
pub(crate) mod fraction;
pub mod gaussian;
pub mod integer;
pub(crate) mod kernel;
pub mod laws;
pub(crate) mod lazy;
pub mod limits;
pub mod matrix;
pub mod modular;
pub(crate) mod mpoly;
pub mod notation;
pub mod number_theory;
pub(crate) mod padic;
pub mod parallel;
pub mod poly;
pub mod poly_factor;
pub(crate) mod quotient;
pub mod random;
pub mod rational;
pub(crate) mod ring;
pub(crate) mod series;

pub(crate) use error::Origin;
pub use error::{Error, ErrorKind, Result};
pub use ring::{Category, Domain, Euclidean, Field, FiniteField, GcdDomain, Ordered, Ring, product, sum};
