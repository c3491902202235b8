//! Dense polynomials in one variable.
//!
//! Algorithms work on slices of coefficients, lowest first, and are written once over [`Coefficients`], whose
//! bulk operations the common rings override. [`PolyRing`] makes a ring of them, [`RationalPolys`] holds `Q[x]` over
//! one denominator, and [`Univariate`] is what both offer to code that builds on polynomials.

mod any_coefficients;
mod big;
mod coefficients;
mod compose;
mod cyclotomic;
mod dense;
mod div;
mod dynamic;
mod exact_div;
mod gcd;
mod half_gcd;
pub(crate) mod images;
mod integer;
mod lifted;
mod linear;
mod mul;
mod multipoint;
mod narrow;
mod nested;
mod pow;
mod rational;
mod resultant;
mod scheme;
mod series;
mod sliding;
mod sqrt;
#[cfg(test)]
mod tests;
mod univariate;
mod word;

pub(crate) use big::{Montgomery, Residue, powmod_in_limbs, residue};
pub use coefficients::{Coefficients, Crossovers};
pub use cyclotomic::cyclotomic;
pub use dense::PolyRing;
pub use div::Divisor;
pub(crate) use exact_div::is_nilpotent;
pub(crate) use multipoint::ProductTree;
pub use rational::{RationalPoly, RationalPolys};
pub use univariate::{Coeff, EuclidRow, Univariate};
