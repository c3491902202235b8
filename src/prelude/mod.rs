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
//! - The bounds of [`Special`](crate::check::types::Special), such as `Padic`, `Residues`, `Quotient` and `Factorable`.
//! - `Base(F)` is the ring below a `Quotient` or a `FiniteField` (itself, if prime), and `Modulus(F)` the polynomials over it.
//!
//! The representation follows the run-time ring: `F(x)` with F = Q is held over `Z[x]`, and `Frac(R)`
//! may turn out to be Q, or R itself. `call.generic("R")` gives R.
//!
//! A name that starts with `_` serves the standard library. It is left out of the reference, and may change.

mod base_change;
mod basics;
mod cost;
mod factored;
mod factoring;
mod files;
mod finite;
mod floats;
mod fractions;
mod lab;
mod lists;
mod maps;
mod matrices;
mod multivariate;
mod number_theory;
mod numbers;
pub mod operators;
mod padics;
mod polynomials;
mod random;
mod rings;
mod series;
mod text;

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::vm::{Call, Fault, Result, Value};

pub struct Builtin {
    pub name: &'static str,
    pub signature: &'static str,
    pub doc: &'static str,
    pub run: fn(&mut Call) -> Result<Value>,
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Builtin {}

impl Hash for Builtin {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The built-ins by area, in the order of the reference.
pub fn areas() -> impl Iterator<Item = (&'static str, &'static [Builtin])> {
    [
        ("basics", basics::BUILTINS),
        ("text", text::BUILTINS),
        ("files", files::BUILTINS),
        ("lists", lists::BUILTINS),
        ("maps", maps::BUILTINS),
        ("random", random::BUILTINS),
        ("any ring", rings::BUILTINS),
        ("numbers", numbers::BUILTINS),
        ("floats", floats::BUILTINS),
        ("number theory", number_theory::BUILTINS),
        ("factoring", factoring::BUILTINS),
        ("finite rings", finite::BUILTINS),
        ("polynomials", polynomials::BUILTINS),
        ("several variables", multivariate::BUILTINS),
        ("rational functions", fractions::BUILTINS),
        ("factored expressions", factored::BUILTINS),
        ("series", series::BUILTINS),
        ("p-adics", padics::BUILTINS),
        ("matrices", matrices::BUILTINS),
        ("change of base", base_change::BUILTINS),
        ("counting", cost::BUILTINS),
    ]
    .into_iter()
}

/// Every built-in that a script can call.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    areas().flat_map(|(_, builtins)| builtins)
}

/// The built-ins of this name, the standard library's own included.
pub fn named(name: &str) -> impl Iterator<Item = &'static Builtin> {
    all().chain(lab::BUILTINS).filter(move |builtin| builtin.name == name)
}

/// What alg has for a name from PARI/GP, Sage or Python.
pub fn advice_for(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" | "False" | "None" => "`true`, `false` and `none`, in lower case",
        "ZZ" | "Int" | "int" | "Integer" => "`Z`",
        "QQ" | "Rational" => "`Q`",
        "String" => "`Str`",
        "Mod" | "IntegerModRing" => "`Zmod(m)(a)`",
        "lift" => "`Z(a)`",
        "range" => "`a..b`",
        "length" | "size" => "`len`",
        "println" | "printf" => "`print`",
        "poldegree" | "deg" => "`degree`",
        "polcoeff" | "polcoef" | "coefficient" => "`coeff`",
        "pollead" | "leading_coefficient" => "`lead`",
        "diff" | "derivative" => "`deriv`",
        "numerator" => "`numer`",
        "denominator" => "`denom`",
        "matdet" | "determinant" => "`det`",
        "bezout" | "gcdext" => "`xgcd`",
        "chinese" | "CRT" => "`crt`",
        "sqrtint" => "`isqrt`",
        "prod" | "vecprod" => "`product`",
        "sorted" | "vecsort" => "`sort`",
        "pow" => "`a^n`, or `powmod(a, n, m)`",
        _ => return None,
    })
}

/// A built-in's result.
fn ok(value: impl Into<Value>) -> Result<Value> {
    Ok(value.into())
}

/// A built-in's failure. The message is a lower-case clause that names the cause.
fn fail<T>(message: impl Into<String>) -> Result<T> {
    Err(Fault::new(message))
}
