//! Integers modulo m.
