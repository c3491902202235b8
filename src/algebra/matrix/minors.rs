//! Expansion by minors, each computed once. It multiplies only by single entries and never divides,
//! which in several variables outweighs its 2^n minors (Gentleman and Johnson).

use super::Matrix;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::{Result, Ring, limits, parallel};

/// From this order, the minors of one size are shared among threads.
const PARALLEL_ORDER: usize = 7;

impl Matrix<AnyElem> {
    pub(super) fn det_minors(&self, ring: &AnyRing) -> Result<AnyElem> {
        // Indexed by a set of columns, as bits; the rows are the first ones.
        let mut minors = vec![ring.zero(); 1 << self.rows];
        minors[0] = ring.one();
        for (index, row) in self.iter_rows().enumerate() {
            let expand = |set: usize| {
                let mut sum = ring.zero();
                for (place, j) in (0..self.rows).filter(|j| set >> j & 1 == 1).enumerate() {
                    limits::poll()?;
                    let accumulate = if (index + place) % 2 == 0 { AnyRing::addmul } else { AnyRing::submul };
                    accumulate(ring, &mut sum, &row[j], &minors[set ^ 1 << j])?;
                }
                Ok((set, sum))
            };
            let sets = (0..minors.len()).filter(|set| set.count_ones() as usize == index + 1);
            let larger: Vec<Result<_>> = parallel::map(self.rows >= PARALLEL_ORDER, sets, expand);
            minors.fill(ring.zero());
            for entry in larger {
                let (set, minor) = entry?;
                minors[set] = minor;
            }
        }
        Ok(minors.pop().unwrap_or_else(|| ring.one()))
    }
}
