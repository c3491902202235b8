//! The characteristic polynomial without division, after Berkowitz.
//!
//! Border the leading k by k block A with a row R, a column C and a corner a. The polynomial of the
//! larger block is that of A times 1 − a·t − RC·t² − RAC·t³ − …, cut after t^(k+1).

use crate::algebra::matrix::Matrix;
use crate::algebra::matrix::arithmetic::mul_classical;
use crate::algebra::{Result, Ring, limits};

impl<E: Clone> Matrix<E> {
    /// The coefficients of det(x − self), highest first, without the leading 1.
    pub(crate) fn charpoly_berkowitz(&self, ring: &impl Ring<Elem = E>) -> Result<Vec<E>> {
        self.require_square("a characteristic polynomial")?;
        let mut coeffs: Vec<E> = Vec::new();
        for k in 0..self.rows {
            let mut column: Vec<_> = (0..k).map(|i| self[(i, k)].clone()).collect();
            let mut border = vec![ring.neg(&self[(k, k)])?];
            for power in 0..k {
                limits::poll()?;
                if power > 0 {
                    column = (0..k).map(|i| ring.dot(self.row(i), &column)).collect::<Result<_>>()?;
                }
                border.push(ring.neg(&ring.dot(self.row(k), &column)?)?);
            }
            border.reverse();
            coeffs.push(ring.zero());
            let next = |i: usize| {
                let middle = ring.dot(&coeffs[..i], &border[k + 1 - i..])?;
                ring.add(&ring.add(&coeffs[i], &border[k - i])?, &middle)
            };
            coeffs = (0..=k).map(next).collect::<Result<_>>()?;
        }
        Ok(coeffs)
    }

    /// The determinant, in about n⁴/4 products and no division.
    pub(crate) fn det_berkowitz(&self, ring: &impl Ring<Elem = E>) -> Result<E> {
        let last = self.charpoly_berkowitz(ring)?.pop().unwrap_or_else(|| ring.one());
        if self.rows % 2 == 1 { ring.neg(&last) } else { Ok(last) }
    }

    /// (d, X) with self·X = d·right, where d is the determinant up to sign: the Cayley–Hamilton theorem.
    pub(in crate::algebra::matrix) fn cramer_berkowitz(
        &self,
        ring: &impl Ring<Elem = E>,
        right: &Self,
    ) -> Result<(E, Self)> {
        let mut coeffs = self.charpoly_berkowitz(ring)?;
        let det = coeffs.pop().map_or_else(|| Ok(ring.one()), |last| ring.neg(&last))?;
        let mut sum = right.clone();
        for c in &coeffs {
            sum = mul_classical(ring, self, &sum)?;
            sum.entries.iter_mut().zip(&right.entries).try_for_each(|(entry, b)| ring.addmul(entry, c, b))?;
        }
        Ok((det, sum))
    }
}
