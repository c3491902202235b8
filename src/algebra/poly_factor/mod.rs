//! Factoring in one variable.
