//! The rational numbers.
