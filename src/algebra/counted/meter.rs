//! Measurements in progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use smallvec::SmallVec;

use crate::algebra::context::Context;
use crate::algebra::dynamic::{AnyRing, Shape};
use crate::algebra::{Error, Result};

/// What a computation did in a counted ring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// Sums and differences.
    pub add: u64,
    /// Products.
    pub mul: u64,
    /// Quotients, remainders and inverses.
    pub div: u64,
    /// Greatest common divisors.
    pub gcd: u64,
    /// The longest chain of dependent operations: the parallel time.
    pub depth: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Add,
    Mul,
    Div,
    Gcd,
}

/// A value's depth under each meter that ran when it was made. Under any other meter it is an input.
#[derive(Clone, Debug, Default)]
pub(super) struct Depths(SmallVec<[(MeterId, u64); 1]>);

type MeterId = u64;

impl Depths {
    fn under(&self, meter: MeterId) -> u64 {
        self.0.iter().find(|entry| entry.0 == meter).map_or(0, |entry| entry.1)
    }
}

struct Meter {
    id: MeterId,
    of: AnyRing,
    counts: [AtomicU64; 4],
    depth: AtomicU64,
}

/// The measurements in progress, outermost first.
type Meters = Vec<Arc<Meter>>;

/// Counts a chain of `length` operations in `Counted(of)`, and gives the depths of its result.
pub(super) fn record(of: &AnyRing, operation: Operation, length: u64, a: &Depths, b: &Depths) -> Depths {
    Context::read(|meters: Option<&Meters>| {
        let count = |meter: &Arc<Meter>| {
            let depth = a.under(meter.id).max(b.under(meter.id)) + length;
            meter.counts[operation as usize].fetch_add(length, Relaxed);
            if depth > meter.depth.load(Relaxed) {
                meter.depth.fetch_max(depth, Relaxed);
            }
            (meter.id, depth)
        };
        Depths(meters.into_iter().flatten().filter(|meter| meter.of == *of).map(count).collect())
    })
}

/// Runs `work`, and gives its result with what it did in `ring`, which is a `Counted(R)`.
pub fn cost<T>(ring: &AnyRing, work: impl FnOnce() -> T) -> Result<(T, Cost)> {
    static NEXT_ID: AtomicU64 = AtomicU64::new(0);
    let Shape::Counted { of } = ring.shape() else {
        return Err(Error::invalid(format!("{ring} does not count its operations: work in Counted({ring})")));
    };
    let id = NEXT_ID.fetch_add(1, Relaxed);
    let meter = Arc::new(Meter { id, of: of.clone(), counts: Default::default(), depth: AtomicU64::new(0) });
    let meters: Meters =
        Context::read(|outer: Option<&Meters>| outer.into_iter().flatten().chain([&meter]).cloned().collect());
    let result = Context::with(meters).enter(work);
    let [add, mul, div, gcd] = meter.counts.each_ref().map(|count| count.load(Relaxed));
    Ok((result, Cost { add, mul, div, gcd, depth: meter.depth.load(Relaxed) }))
}
