//! Exact infinite series.
