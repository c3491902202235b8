//! Primes, integer factoring and arithmetic functions.
