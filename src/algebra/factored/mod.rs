//! Rational functions that keep their factors.
