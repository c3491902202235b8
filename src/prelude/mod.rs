//! The built-in functions, one file for each area. A built-in's signature, documentation and body stand together:
//!
//! ```text
//! Builtin {
//!     name: "is_unit",
//!     signature: "<R: Ring>(a: R) -> Bool",
//!     doc: "Whether `a` has an inverse in its ring. Cost: at most one division.\n\n    print(is_unit(-1))  #=> true",
//!     run: |call| ok(call.ring(0)?.is_unit(call.elem(0)?)?),
//! }
//! ```
//!
//! The indented lines of `doc` are an example, which the tests run. [`Call`] reads the arguments.
//!
//! A signature is written as in a script, and inferred in the same way. Generators stand for any name,
//! `R[..]` and `F(..)` for any number of variables (one too), and `R[[x]]` for any number of terms.
//! Beyond what a script can write:
//!
//! - Several built-ins may share a name. The one that needs the fewest coercions wins, then the most specific.
//! - A parameter bound by `Field` becomes the field of fractions of a ring that is no field.
//! - `Factored(P)` takes any `P: GcdDomain`. `Range` is a range that is not made a list. `Never` does not return.
//! - The bounds of [`Special`](crate::ir::types::Special), such as `Padic`, `Residues`, `Quotient` and `Factorable`.
//! - `Base(F)` is the ring below a `Quotient` or a `FiniteField` (itself, if prime), and `Modulus(F)` the polynomials over it.
//!
//! The representation follows the run-time ring: `F(x)` with F = Q is held over `Z[x]`, and `Frac(R)`
//! may turn out to be Q, or R itself. `call.generic("R")` gives R.
//!
//! A name that starts with `_` serves the standard library. It is left out of the reference, and may change.

mod base_change;
mod basics;
mod bits;
mod cost;
mod factored;
mod factoring;
mod files;
mod finite;
mod floats;
mod fractions;
mod lab;
mod laws;
mod linear;
mod lists;
mod maps;
mod matrices;
mod monomial_orders;
mod multivariate;
mod number_theory;
mod numbers;
mod operators;
mod padics;
mod polynomials;
mod random;
mod rings;
mod sequences;
mod series;
mod sets;
mod shortcuts;
mod show;
mod text;
mod vectors;

pub use show::{Forms, shown};

use std::sync::LazyLock;

use crate::ir::typed::RingOp;
use crate::ir::{Head, Lowering, Routine};
use crate::vm::{Body, Call, Fault, Result, Value};

pub struct Builtin {
    pub name: &'static str,
    pub signature: &'static str,
    pub doc: &'static str,
    pub run: Body,
}

/// The built-ins whose calls become something else.
static LOWERED: &[(Builtin, Lowering)] = &[
    (lists::LEN, Lowering::Length),
    (lists::PAR_MAP, Lowering::Parallel),
    (sequences::REVERSE, Lowering::Reverse),
    (sequences::STEP, Lowering::Step),
    (rings::DIVEXACT, Lowering::Ring(RingOp::Div)),
];

/// The built-ins by area, in the order of the reference.
pub fn areas() -> impl Iterator<Item = (&'static str, &'static [Builtin])> {
    [
        ("basics", basics::BUILTINS),
        ("text", text::BUILTINS),
        ("files", files::BUILTINS),
        ("lists", lists::BUILTINS),
        ("sequences", sequences::BUILTINS),
        ("maps", maps::BUILTINS),
        ("sets", sets::BUILTINS),
        ("random", random::BUILTINS),
        ("any ring", rings::BUILTINS),
        ("laws", laws::BUILTINS),
        ("numbers", numbers::BUILTINS),
        ("bits", bits::BUILTINS),
        ("floats", floats::BUILTINS),
        ("number theory", number_theory::BUILTINS),
        ("factoring", factoring::BUILTINS),
        ("finite rings", finite::BUILTINS),
        ("polynomials", polynomials::BUILTINS),
        ("several variables", multivariate::BUILTINS),
        ("monomial orders", monomial_orders::BUILTINS),
        ("rational functions", fractions::BUILTINS),
        ("factored expressions", factored::BUILTINS),
        ("series", series::BUILTINS),
        ("p-adics", padics::BUILTINS),
        ("vectors", vectors::BUILTINS),
        ("matrices", matrices::BUILTINS),
        ("linear algebra", linear::BUILTINS),
        ("change of base", base_change::BUILTINS),
        ("counting", cost::BUILTINS),
    ]
    .into_iter()
}

/// Every built-in, the standard library's own included.
fn all() -> impl Iterator<Item = &'static Builtin> {
    areas().flat_map(|(_, builtins)| builtins).chain(lab::BUILTINS)
}

/// The built-ins as the checker sees them.
pub fn heads() -> &'static [Head] {
    static HEADS: LazyLock<Vec<Head>> = LazyLock::new(|| {
        let head = |(index, &Builtin { name, signature, .. }): (usize, &Builtin)| {
            let lowered = LOWERED.iter().map(|(builtin, lowering)| (builtin.name, builtin.signature, *lowering));
            let found =
                lowered.chain(shortcuts::FASTER.iter().copied()).find(|row| (row.0, row.1) == (name, signature));
            Head { name, signature, index, lowering: found.map(|(.., lowering)| lowering) }
        };
        all().enumerate().map(head).collect()
    });
    &HEADS
}

/// What a call runs.
pub fn body(routine: Routine) -> Option<Body> {
    match routine {
        Routine::Named(head) => all().nth(head.index).map(|builtin| builtin.run),
        Routine::Primitive(primitive) => Some(operators::body(primitive)),
    }
}

/// A built-in's result.
fn ok(value: impl Into<Value>) -> Result<Value> {
    Ok(value.into())
}

/// A built-in's failure. The message is a lower-case clause that names the cause.
fn fail<T>(message: impl Into<String>) -> Result<T> {
    Err(Fault::new(message))
}
