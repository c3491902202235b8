//! The library's rings that need no rule of their own in the checker. A row here is all that the language needs.

use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::Integer;
use crate::algebra::{Category, Error, Result};

pub struct LibraryRing {
    pub name: &'static str,
    /// Rings and integers, as in `<R: Ring>(ring R, n: Z)`; `()` for none. The first ring is the
    /// base, which coerces into this one by [`AnyRing::embed`].
    pub signature: &'static str,
    /// The indented lines are an example, which the tests run.
    pub doc: &'static str,
    pub category: Category,
    pub ordered: bool,
    /// Whether it is the integers modulo its one parameter, and so converts to Z and to its like.
    pub is_residues: bool,
    pub build: fn(&Arguments) -> Result<AnyRing>,
}

pub static RINGS: &[LibraryRing] = &[LibraryRing {
    name: "Zmod",
    signature: "(m: Z)",
    doc: "The integers modulo any m ≥ 1. Only a Ring, even for prime m: see `GF`. A failed division shows the common factor.
Residues modulo a machine-size m are not allocated.\n
    ring R = Zmod(15)
    print(R(7)*8, 1/R(2))  #=> 11 8",
    category: Category::Ring,
    ordered: false,
    is_residues: true,
    build: |arguments| AnyRing::residues(arguments.integer(0)?),
}];

/// A constructor's arguments, by kind, each kind in the order of the signature.
#[derive(Default)]
pub struct Arguments {
    pub rings: Vec<AnyRing>,
    pub integers: Vec<Integer>,
}

impl Arguments {
    pub fn integer(&self, index: usize) -> Result<&Integer> {
        self.integers.get(index).ok_or_else(|| Error::invalid("internal error: a ring lacks an argument"))
    }
}
