//! Dense polynomials in one variable.
//!
//! Algorithms work on slices of coefficients, lowest first, and are written once over [`Coefficients`], whose
//! bulk operations the common rings override. [`PolyRing`] makes a ring of them, [`RationalPolys`] holds `Q[x]` over
//! one denominator, and [`Univariate`] is what both offer to code that builds on polynomials.

mod any_coefficients;
mod big;
mod coefficients;
mod compose;
mod counted;
mod cyclotomic;
mod dense;
mod div;
mod dynamic;
mod gcd;
mod integer;
mod lifted;
mod linear;
mod mul;
mod multipoint;
mod nested;
mod pow;
mod rational;
mod resultant;
mod sqrt;
#[cfg(test)]
mod tests;
mod univariate;
mod word;

pub(crate) use big::powmod_in_limbs;
pub use coefficients::{Coefficients, Crossovers};
pub use cyclotomic::cyclotomic;
pub use dense::PolyRing;
pub use div::Divisor;
pub(crate) use div::exact::is_nilpotent;
pub(crate) use multipoint::ProductTree;
pub(crate) use nested::determinant;
pub use rational::{RationalPoly, RationalPolys};
pub use univariate::{Coeff, EuclidRow, Univariate};
