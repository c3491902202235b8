//! Truncated power and Laurent series.
