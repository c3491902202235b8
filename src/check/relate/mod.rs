//! How types relate: which go into which, implicitly or on request, and where two of them meet.

mod coerce;
mod convert;
mod join;

pub use coerce::{coerces, coercion, fills_gaps, ring_map};
pub use convert::conversion;
pub use join::{join, quotient_ring};
