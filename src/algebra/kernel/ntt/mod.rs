//! Products by the number-theoretic transform.
//!
//! Words are reduced modulo as many 50-bit primes as the exact coefficients need, transformed, multiplied point by
//! point, transformed back and combined by Chinese remainders. From the bottom up:
//!
//! - `lanes`: arithmetic on a register of residues. `scalar`, `ifma` and `float` provide it, the last on the
//!   instructions of `avx2` or `neon`;
//! - `butterfly`, `pass`: the loops over memory, written once for all of those;
//! - `prime`: a prime with its roots of unity;
//! - `truncated`: the recursion of one transform; `convolution`: that of a whole product;
//! - `grid`: transforms modulo several primes;
//! - `residues`, `streamed`, `limbs`: products of polynomials modulo a word, and of integers.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod butterfly;
#[cfg(target_arch = "x86_64")]
mod carry;
mod convolution;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod float;
mod grid;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod lanes;
pub(crate) mod limbs;
#[cfg(target_arch = "aarch64")]
mod neon;
mod pass;
mod prime;
mod residues;
mod scalar;
mod streamed;
#[cfg(test)]
mod tests;
mod truncated;

pub(crate) use grid::Spectrum;
pub(crate) use prime::primes;
pub(crate) use residues::{Plan, crossover, mul_cyclic, mul_middle, mul_mod};
