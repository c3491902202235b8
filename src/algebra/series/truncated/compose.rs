//! Composition, by Brent and Kung's baby and giant steps or by Kinoshita and Li's halving, and reversion.

use super::Truncation;
use super::newton::steps;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Univariate;
use crate::algebra::{Result, Ring, limits};

/// From this length of the outer series, over a finite ring, halving is faster.
const HALVING_LENGTH: usize = 3000;

/// A polynomial in x and y: row i holds the coefficients of y^i.
type Grid = Matrix<AnyElem>;

impl Truncation {
    /// f(g), for g without a constant term.
    pub fn compose(&self, f: &AnyElem, g: &AnyElem, n: usize) -> Result<AnyElem> {
        limits::reserve(n as f64 * size_of::<AnyElem>() as f64)?;
        let is_finite = self.has_fast_products && !self.base.characteristic().is_zero();
        if is_finite && self.polys.length(f) >= HALVING_LENGTH {
            return self.compose_by_halving(f, g, n);
        }
        self.compose_by_steps(f, g, n)
    }

    /// Horner's rule in g^m, for m near the square root of the length of f: 2m products.
    pub(crate) fn compose_by_steps(&self, f: &AnyElem, g: &AnyElem, n: usize) -> Result<AnyElem> {
        let (polys, coeffs) = (&self.polys, self.polys.coeffs(f)?);
        let (m, valuation) = (coeffs.len().isqrt().max(1), polys.low_degree(g).unwrap_or(n));
        let mut powers = vec![polys.one(), polys.truncate(g, n)?];
        for k in 2..=m {
            powers.push(polys.mul_low(&powers[k / 2], &powers[k - k / 2], n)?);
        }
        let mut value = polys.zero();
        for (index, block) in coeffs.chunks(m).enumerate().rev() {
            // This part is yet to be multiplied by g^(index·m).
            let needed = n.saturating_sub((index * m).saturating_mul(valuation));
            value = polys.mul_low(&value, &powers[m], needed)?;
            for (c, power) in block.iter().zip(&powers).filter(|(c, _)| !self.base.is_zero(c)) {
                limits::poll()?;
                polys.add_assign(&mut value, &polys.scale(&polys.truncate(power, needed)?, c)?)?;
            }
        }
        Ok(value)
    }

    /// f(g) is the constant term in y of f(1/y)/(1 − y·g(x)). Multiplying above and below by the denominator
    /// at −x leaves a denominator in x², with half the terms in x and twice the degree in y: O(M(n) log n) in all.
    pub(crate) fn compose_by_halving(&self, f: &AnyElem, g: &AnyElem, n: usize) -> Result<AnyElem> {
        let (polys, minus) = (&self.polys, self.polys.neg(g)?);
        let denominator =
            Grid::from_fn(2, n, |i, j| polys.coeff(&if i == 0 { polys.one() } else { minus.clone() }, j))?;
        polys.from_coeffs(self.divide_grid(f, &denominator)?.entries().to_vec())
    }

    /// The rows from y^(1−d) to y^0 of f(1/y)/q, where q has the degree d in y and is 1 at x = 0.
    fn divide_grid(&self, f: &AnyElem, q: &Grid) -> Result<Grid> {
        let (polys, d, n) = (&self.polys, q.rows() - 1, q.columns());
        if n == 1 {
            return Grid::from_fn(d, 1, |i, _| polys.coeff(f, d - 1 - i));
        }
        // Kronecker's substitution, with room for a product in each row.
        let (half, stride) = (n.div_ceil(2), 2 * n.div_ceil(2));
        let pack = |grid: &Grid, start: usize, step: usize| {
            let entry = |i, j| grid.get(i, start + step * j).cloned().unwrap_or_else(|| self.base.zero());
            polys.from_coeffs(Grid::from_fn(grid.rows(), stride, |i, j| Ok(entry(i, j)))?.entries().to_vec())
        };
        let (even, odd) = (pack(q, 0, 2)?, pack(q, 1, 2)?);
        let norm = polys.sub(&polys.mul(&even, &even)?, &polys.shift_up(&polys.mul(&odd, &odd)?, 1)?)?;
        let norm = Grid::from_fn(2 * d + 1, half, |i, j| polys.coeff(&norm, i * stride + j))?;
        let above = pack(&self.divide_grid(f, &norm)?, 0, 1)?;
        let length = 2 * d * stride;
        let parts = [polys.mul_low(&above, &even, length)?, polys.neg(&polys.mul_low(&above, &odd, length)?)?];
        Grid::from_fn(d, n, |i, j| polys.coeff(&parts[j % 2], (d + i) * stride + j / 2))
    }

    /// The h with f(h) = x, by h ← h − (f(h) − x)·h′, since f′(h)·h′ is 1 as far as h is right.
    pub fn revert(&self, f: &AnyElem, n: usize) -> Result<AnyElem> {
        let polys = &self.polys;
        let mut h = polys.monomial(self.base.inv(&polys.coeff(f, 1)?)?, 1)?;
        // The derivative is one term behind, so a step takes 1 + k terms to 1 + 2k.
        for (from, to) in steps(1, n.saturating_sub(1)).map(|(from, to)| (from + 1, to + 1)) {
            let error = polys.shift_down(&self.compose(&polys.truncate(f, to)?, &h, to)?, from)?;
            h = self.corrected(&h, &polys.deriv(&h)?, &error, from, to)?;
        }
        Ok(h)
    }
}
