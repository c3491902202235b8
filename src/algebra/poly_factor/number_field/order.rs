//! The ring Z[θ] of a number field, where θ is a whole multiple of its generator with a monic integer polynomial T.
//!
//! For an algebraic integer β, the coordinates of T′(θ)·β are integers: they are the traces of β times the coefficients
//! of T(x)/(x − θ) (Euler). So a bound on the conjugates of β bounds them.

use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, unpack_all};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::poly_factor::integer::Poly;
use crate::algebra::poly_factor::integer::recombine::{coefficient_bounds, logarithms};
use crate::algebra::rational::Rational;
use crate::algebra::{Result, limits, quotient};

/// Halvings of the interval that holds the bound on the roots.
const BISECTIONS: usize = 16;
/// Covers the rounding in a sum of logarithms.
const ROUNDING_BITS: f64 = 0.01;

pub(super) struct Order<'a> {
    field: &'a AnyRing,
    pub modulus: Poly,
    /// The powers of θ over those of the generator.
    scales: Vec<Integer>,
    /// No conjugate of θ reaches 2^this.
    root_bits: f64,
    /// If the conjugates of β are below 1, each coordinate of T′(θ)·β is below 2^this.
    pub coordinate_bits: Vec<f64>,
}

/// An upper bound on the logarithm of a sum, from those of its terms.
pub(super) fn log_sum(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let largest = logs.clone().fold(f64::NEG_INFINITY, f64::max);
    if largest.is_finite() {
        largest + logs.map(|log| (log - largest).exp2()).sum::<f64>().log2() + ROUNDING_BITS
    } else {
        largest
    }
}

impl<'a> Order<'a> {
    pub fn new(field: &'a AnyRing) -> Result<Self> {
        let (polys, modulus) = quotient::modulus(field)?;
        let given: Vec<Rational> = unpack_all(&polys.coeffs(&modulus)?)?;
        let (scale, n) = (common_denominator(given.iter())?, given.len() - 1);
        let scales = (0..=n).map(|k| scale.pow(k as u64)).collect::<Result<Vec<_>>>()?;
        let whole = |(c, scale): (&Rational, &Integer)| c.numer().mul(scale)?.divexact(c.denom());
        let modulus = given.iter().zip(scales.iter().rev()).map(whole).collect::<Result<Poly>>()?;
        let logs = logarithms(&modulus);
        let mut coordinate_bits = vec![(n as f64).log2(); n];
        coefficient_bounds(&logs).into_iter().for_each(|(k, bits)| coordinate_bits[k] = bits);
        Ok(Self { field, modulus, scales, root_bits: cauchy_bound(&logs[..n]), coordinate_bits })
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// T′(θ).
    pub fn multiplier(&self) -> Result<Poly> {
        PolyRing::new(Integers, "x").deriv(&self.modulus)
    }

    /// The least of the coordinates' bounds,
    pub fn loss(&self) -> f64 {
        self.coordinate_bits.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// and how far they all exceed it.
    pub fn skew(&self) -> f64 {
        self.coordinate_bits.iter().sum::<f64>() - self.degree() as f64 * self.loss()
    }

    /// No conjugate of the element reaches 2^this.
    pub fn log_size(&self, coordinates: &Poly) -> f64 {
        log_sum(logarithms(coordinates).into_iter().zip(0..).map(|(log, k)| log + f64::from(k) * self.root_bits))
    }

    /// The coordinates of the least whole multiple of these elements that lies in the order.
    pub fn integral(&self, elements: &[AnyElem]) -> Result<Vec<Poly>> {
        let in_theta = |(c, scale): (&AnyElem, &Integer)| {
            let c = c.get::<Rational>()?;
            Rational::new(c.numer().clone(), c.denom().mul(scale)?)
        };
        let rows = limits::try_map(elements, |a| {
            quotient::coordinates(self.field, a)?.iter().zip(&self.scales).map(in_theta).collect::<Result<Vec<_>>>()
        })?;
        let common = common_denominator(rows.iter().flatten())?;
        limits::try_map(&rows, |row| row.iter().map(|c| c.numer().mul(&common.divexact(c.denom())?)).collect())
    }

    pub fn element(&self, coordinates: Poly) -> Result<AnyElem> {
        let coeffs =
            coordinates.iter().zip(&self.scales).map(|(c, scale)| Ok(AnyElem::new(Rational::from(c.mul(scale)?))));
        self.field.assemble(Parts::Dense(coeffs.collect::<Result<_>>()?))
    }
}

fn common_denominator<'a>(mut values: impl Iterator<Item = &'a Rational>) -> Result<Integer> {
    values.try_fold(Integer::ONE, |common, c| common.lcm(c.denom()))
}

/// Beyond 2^this, the leading term of a monic polynomial outweighs the lower ones, whose logarithms are given.
fn cauchy_bound(lower: &[f64]) -> f64 {
    let gaps = || lower.iter().rev().zip(1..).map(|(&log, gap)| (log, f64::from(gap)));
    let mut low = gaps().map(|(log, gap)| log / gap).fold(0.0, f64::max);
    let mut high = low + 1.0 + ROUNDING_BITS;
    for _ in 0..BISECTIONS {
        let middle = low.midpoint(high);
        if log_sum(gaps().map(|(log, gap)| log - gap * middle)) < 0.0 { high = middle } else { low = middle }
    }
    high
}
