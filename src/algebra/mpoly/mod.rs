//! Sparse polynomials in several variables.
