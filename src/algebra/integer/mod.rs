//! The integers.
