//! Products by the number-theoretic transform.
//!
//! Words are reduced modulo as many 50-bit primes as the exact coefficients need, transformed, multiplied point by
//! point, transformed back and combined by Chinese remainders. From the bottom up:
//!
//! - `lanes`, `ifma`, `fma`: arithmetic on eight residues at once, for each instruction set;
//! - `butterfly`, `pass`: the loops over memory, written once for all three;
//! - `prime`: a prime with its roots of unity;
//! - `truncated`: the recursion of one transform;
//! - `grid`: transforms modulo several primes;
//! - `residues`, `limbs`: products of polynomials modulo a word, and of integers.

mod butterfly;
#[cfg(target_arch = "x86_64")]
mod carry;
#[cfg(target_arch = "x86_64")]
mod fma;
mod grid;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod lanes;
pub(crate) mod limbs;
mod pass;
mod prime;
mod residues;
#[cfg(test)]
mod tests;
mod truncated;

pub(crate) use grid::Spectrum;
pub(crate) use prime::primes;
pub(crate) use residues::{Plan, crossover, mul_cyclic, mul_middle, mul_mod};
