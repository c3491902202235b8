//! The Smith form over a Euclidean ring, after Kannan and Bachem.
//!
//! Hermite forms of the rows and of the columns alternate. Each makes the first unsettled pivot a divisor of what it was,
//! and once it stays, its row and column are clear. On the diagonal that results, a pair (a, b) is replaced by its gcd and
//! lcm until each entry divides the next.

use super::{Matrix, complement};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::{Domain, Euclidean, GcdDomain, Result, Ring, limits};

impl Matrix<AnyElem> {
    /// The Smith form: a normalized diagonal in which each entry divides the next.
    pub fn smith_form(&self, ring: &AnyRing) -> Result<Self> {
        let (mut rest, mut diagonal) = (self.clone(), Vec::new());
        loop {
            limits::poll()?;
            let form = rest.hermite_form(ring)?;
            // A pivot 1 is alone in its column, so it clears its row and changes nothing else.
            let pivots = form.iter_rows().map_while(|row| row.iter().position(|entry| !ring.may_be_zero(entry)));
            let pivots: Vec<_> = pivots.enumerate().collect();
            let (rows, columns): (Vec<_>, Vec<_>) =
                pivots.iter().copied().filter(|&place| ring.is_one(&form[place])).unzip();
            diagonal.extend(rows.iter().map(|_| ring.one()));
            rest = form.select(&complement(pivots.len(), &rows), &complement(form.columns, &columns))?.transpose();
            if rest.is_diagonal(ring) {
                break;
            }
        }
        let units = diagonal.len();
        diagonal.extend(rest.diagonal(ring));
        for i in units..diagonal.len() {
            for j in i + 1..diagonal.len() {
                limits::poll()?;
                let (a, b) = (&diagonal[i], &diagonal[j]);
                (diagonal[i], diagonal[j]) = (ring.gcd(a, b)?, ring.lcm(a, b)?);
            }
        }
        self.with_diagonal(ring, diagonal)
    }

    /// (s, u, v) with s = u·self·v the Smith form, and u and v invertible over the ring.
    pub fn smith_transform(&self, ring: &AnyRing) -> Result<(Self, Self, Self)> {
        // The second transform is held transposed, so that both act on rows.
        let mut sides = [Self::identity(ring, self.rows)?, Self::identity(ring, self.columns)?];
        let (mut rest, mut side) = (self.clone(), 0);
        loop {
            limits::poll()?;
            let (form, step) = rest.hermite_transform(ring)?;
            sides[side] = step.mul(ring, &sides[side])?;
            (rest, side) = (form.transpose(), 1 - side);
            if rest.is_diagonal(ring) {
                break;
            }
        }
        let ([mut left, mut right], mut diagonal) = (sides, rest.diagonal(ring));
        for i in 0..diagonal.len() {
            for j in i + 1..diagonal.len() {
                limits::poll()?;
                if ring.divides(&diagonal[i], &diagonal[j])? {
                    continue;
                }
                let [g, u, v] = ring.xgcd(&diagonal[i], &diagonal[j])?;
                let (a, b) = (ring.divexact(&diagonal[i], &g)?, ring.divexact(&diagonal[j], &g)?);
                let lcm = ring.mul(&a, &diagonal[j])?;
                let unit = ring.normalizing_unit(&lcm)?;
                let columns = [[ring.one(), ring.one()], [ring.neg(&ring.mul(&v, &b)?)?, ring.mul(&u, &a)?]];
                right.combine_rows(ring, [i, j], &columns)?;
                left.combine_rows(ring, [i, j], &[[u, v], [ring.neg(&ring.mul(&b, &unit)?)?, ring.mul(&a, &unit)?]])?;
                (diagonal[i], diagonal[j]) = (g, ring.mul(&lcm, &unit)?);
            }
        }
        Ok((self.with_diagonal(ring, diagonal)?, left, right.transpose()))
    }

    fn is_diagonal(&self, ring: &AnyRing) -> bool {
        let is_clear = |i, row: &[AnyElem]| row.iter().enumerate().all(|(j, entry)| i == j || ring.may_be_zero(entry));
        self.iter_rows().enumerate().all(|(i, row)| is_clear(i, row))
    }

    /// The diagonal up to its first zero.
    fn diagonal(&self, ring: &AnyRing) -> Vec<AnyElem> {
        let entries = (0..self.rows.min(self.columns)).map(|k| self[(k, k)].clone());
        entries.take_while(|entry| !ring.may_be_zero(entry)).collect()
    }

    /// A matrix of this shape, whose diagonal starts so.
    fn with_diagonal(&self, ring: &AnyRing, diagonal: Vec<AnyElem>) -> Result<Self> {
        let mut form = Self::zero(ring, self.rows, self.columns)?;
        diagonal.into_iter().enumerate().try_for_each(|(k, entry)| form.set(k, k, entry))?;
        Ok(form)
    }

    /// Multiplies two rows by a 2 × 2 matrix.
    fn combine_rows(&mut self, ring: &AnyRing, [i, j]: [usize; 2], by: &[[AnyElem; 2]; 2]) -> Result<()> {
        for k in 0..self.columns {
            let pair = [self[(i, k)].clone(), self[(j, k)].clone()];
            (self[(i, k)], self[(j, k)]) = (ring.dot(&by[0], &pair)?, ring.dot(&by[1], &pair)?);
        }
        Ok(())
    }
}
