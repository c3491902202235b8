//! The Gaussian integers.
