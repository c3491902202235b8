//! Polynomials over the integers.

use super::Coefficients;
use crate::algebra::integer::Integers;

impl Coefficients for Integers {}
