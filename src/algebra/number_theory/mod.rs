//! Primes, integer factoring and residues.

mod jacobi;
mod lucas;
mod power;
mod primality;
mod sqrt_mod;

pub use jacobi::jacobi;
pub(crate) use jacobi::jacobi_word;
pub use power::prime_power;
pub use primality::is_prime;
pub use sqrt_mod::sqrt_mod;
pub(crate) use sqrt_mod::sqrt_mod_word;
