//! Primes, integer factoring and residues.

mod bernoulli;
mod combinatorial;
mod divisors;
mod factor;
pub(crate) mod field_sqrt;
mod gaussian;
mod jacobi;
mod lucas;
mod power;
mod primality;
mod sieve;
mod sqrt_composite;
mod sqrt_mod;
mod subset_sums;
#[cfg(test)]
mod tests;

pub use bernoulli::bernoulli;
pub use divisors::{divisors, euler_phi, moebius, sigma};
pub use factor::factor;
pub(crate) use factor::{collect_powers, factor_power_minus_one};
pub use gaussian::{factor_gaussian, is_gaussian_prime};
pub(crate) use jacobi::jacobi_word;
pub use jacobi::{jacobi, kronecker};
pub(crate) use lucas::ladder as lucas_ladder;
pub use power::prime_power;
pub use primality::is_prime;
pub(crate) use sieve::for_each_word_prime;
pub use sieve::{next_prime, prev_prime, primes};
pub use sqrt_composite::{is_square_mod, sqrt_mod_any};
pub use sqrt_mod::sqrt_mod;
pub(crate) use sqrt_mod::sqrt_mod_word;
pub(crate) use subset_sums::SubsetSums;
