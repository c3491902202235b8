//! Lattice reduction over Z.
//!
//! The work is done on machine words, a few leading bits at a time. Each round reduces a small picture of the basis beside
//! an identity, which records the transformation, and applies that to the exact rows. The first rounds take the leading
//! bits of the entries. If the rows differ too much in length for that, later rounds take the Gram–Schmidt triangle with
//! its range compressed, as Ryan and Heninger do. Floats only steer: every transformation is checked to be invertible, and
//! an exact pass at the end proves the conditions and mends what rounding has left.

mod exact;
pub(crate) mod words;

use super::{Matrix, integer};
use crate::algebra::dynamic::AnyRing;
use crate::algebra::integer::Integer;
use crate::algebra::{Result, limits};
use exact::Basis;
use words::Quality;

/// The bits of the largest entry in a picture.
const PICTURE_BITS: i64 = 30;
/// In a picture of the triangle, the diagonal spans at most this many of them.
const PROFILE_BITS: f64 = 18.0;
/// A round that gains fewer bits is the last of its kind.
const LEAST_GAIN: f64 = 1.0;
/// A round on n rows takes at most this many times n² steps, should rounding lead it in a circle.
const STEPS_PER_PAIR: usize = 2000;

impl Matrix<Integer> {
    /// A basis of the lattice of the rows, which may be dependent, reduced with δ = 0.99 and η = 0.51.
    pub fn lll(&self) -> Result<Self> {
        let rows = self.clone().by_leading_bits()?;
        let Some(mut basis) = Basis::new(&rows)? else {
            let spanning = Matrix::pack(rows).hermite_form(&AnyRing::integers())?.unpack()?;
            return spanning.without_zero_rows().lll();
        };
        while !basis.reduce_sizes()? {
            let Some(next) = transformed(&basis.matrix(), triangle_picture(&basis))? else { break };
            match Basis::new(&next)? {
                Some(next) if next.log_potential() < basis.log_potential() - LEAST_GAIN => basis = next,
                _ => break,
            }
        }
        basis.reduce()?;
        Ok(basis.matrix())
    }

    /// A basis of the same lattice that is short if its vectors are of like size, with no proof of that.
    pub(crate) fn nearly_reduced(self) -> Result<Self> {
        self.by_leading_bits()
    }

    fn without_zero_rows(self) -> Self {
        let mut rows = self.to_rows();
        rows.retain(|row| row.iter().any(|entry| !entry.is_zero()));
        Self::with_rows(self.columns, rows)
    }

    fn by_leading_bits(mut self) -> Result<Self> {
        let size = |basis: &Self| basis.iter_rows().map(|row| integer::log_norm(row.iter())).sum::<f64>();
        loop {
            self = self.without_zero_rows();
            let excess = self.bits() as i64 - PICTURE_BITS;
            let leading = |n: &Integer| {
                let word = n.abs().shr(excess.max(0) as u64).to_i64().unwrap_or(0) << (-excess).max(0);
                word * i64::from(n.signum())
            };
            let picture = self.iter_rows().map(|row| row.iter().map(leading).collect()).collect();
            let Some(next) = transformed(&self, picture)? else { return Ok(self) };
            // A picture that cuts nothing off is reduced for good.
            if excess <= 0 || size(&next) > size(&self) - LEAST_GAIN {
                return Ok(if excess <= 0 || size(&next) < size(&self) + next.rows as f64 { next } else { self }
                    .without_zero_rows());
            }
            self = next;
        }
    }
}

/// The basis under the transformation that reduces its picture; `None` if that has failed.
fn transformed(basis: &Matrix<Integer>, mut picture: Vec<Vec<i64>>) -> Result<Option<Matrix<Integer>>> {
    let n = basis.rows;
    if n < 2 {
        return Ok(None);
    }
    limits::reserve(32.0 * n as f64 * (n + basis.columns) as f64)?;
    // Columns of zeros would only cost time.
    let used: Vec<_> = (0..picture[0].len()).filter(|&j| picture.iter().any(|row| row[j] != 0)).collect();
    for (i, row) in picture.iter_mut().enumerate() {
        *row = (0..n).map(|j| i64::from(i == j)).chain(used.iter().map(|&j| row[j])).collect();
    }
    let quality = Quality { lovasz: [0.995, 0.992], size_bound: 0.505, most_steps: STEPS_PER_PAIR * n * n };
    words::reduce(&mut picture, quality, f64::INFINITY)?;
    if picture.len() < n {
        return Ok(None);
    }
    let step = Matrix::from_fn(n, n, |i, j| Ok(Integer::new(picture[i][j])))?;
    integer::det(&step)?.is_unit().then(|| integer::mul(&step, basis)).transpose()
}

/// The coordinates of size-reduced rows along their orthogonal parts, whose lengths are drawn together.
fn triangle_picture(basis: &Basis) -> Vec<Vec<i64>> {
    let mut logs = basis.log_lengths();
    let least = |logs: &[f64]| logs.iter().copied().fold(f64::INFINITY, f64::min);
    let most = |logs: &[f64]| logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    // Nothing is exchanged across a rise above all that comes before, so such a gap may be closed.
    for cut in 1..logs.len() {
        let gap = (least(&logs[cut..]) - most(&logs[..cut])).max(0.0);
        logs[cut..].iter_mut().for_each(|log| *log -= gap);
    }
    let (top, ratio) = (most(&logs), (PROFILE_BITS / (most(&logs) - least(&logs))).min(1.0));
    let lengths: Vec<_> = logs.iter().map(|log| (PICTURE_BITS as f64 + (log - top) * ratio).exp2()).collect();
    let row = |i| lengths.iter().enumerate().map(|(j, length)| (basis.coordinate(i, j) * length) as i64).collect();
    (0..logs.len()).map(row).collect()
}
