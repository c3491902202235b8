//! Determinants that keep their factors: each row goes over one denominator, and what a row or a column shares is
//! taken out. One polynomial determinant is left.

use super::{Effort, Factored, FactoredRing, Powers};
use crate::algebra::dynamic::{AnyElem, Determinant, unpack_all};
use crate::algebra::{Result, Ring, limits};

/// The determinant of n × n `entries` of a Factored ring, row by row.
pub(super) fn determinant(
    ring: &FactoredRing,
    n: usize,
    entries: &[AnyElem],
    of_polynomials: Determinant,
) -> Result<AnyElem> {
    let entries = unpack_all::<Factored>(entries)?;
    let effort = entries.iter().map(|entry| entry.effort).max().unwrap_or_default();
    let mut rows: Vec<Vec<Factored>> = entries.chunks(n.max(1)).map(<[_]>::to_vec).collect();
    let mut outside = ring.one().with_effort(effort);
    while let Some((i, j)) = lone_entry(ring, &rows)? {
        let entry = rows.remove(i).swap_remove(j);
        rows.iter_mut().for_each(|row| drop(row.remove(j)));
        ring.mul_assign(&mut outside, &if (i + j) % 2 == 0 { entry } else { ring.neg(&entry)? })?;
    }
    if rows.is_empty() || ring.is_zero(&outside) {
        return Ok(AnyElem::new(outside));
    }
    for row in &mut rows {
        ring.mul_assign(&mut outside, &ring.take_out_common(row.iter_mut().collect(), effort)?)?;
    }
    for j in 0..rows.len() {
        ring.mul_assign(
            &mut outside,
            &ring.take_out_common(rows.iter_mut().map(|row| &mut row[j]).collect(), effort)?,
        )?;
    }
    let polynomials = rows.iter().flatten().map(|entry| ring.expanded(&entry.numer)).collect::<Result<_>>()?;
    let inside = ring.powers_of(&of_polynomials(&ring.polys, rows.len(), polynomials)?)?;
    ring.mul(&outside, &ring.whole(inside)).map(AnyElem::new)
}

/// The place of an entry whose row or column is otherwise zero.
fn lone_entry(ring: &FactoredRing, rows: &[Vec<Factored>]) -> Result<Option<(usize, usize)>> {
    for line in 0..rows.len() {
        limits::poll()?;
        for transposed in [false, true] {
            let place = |k: usize| if transposed { (k, line) } else { (line, k) };
            let mut filled = (0..rows.len()).map(place).filter(|&(i, j)| !ring.is_zero(&rows[i][j]));
            if let (first, None) = (filled.next(), filled.next()) {
                return Ok(Some(first.unwrap_or(place(0))));
            }
        }
    }
    Ok(None)
}

impl FactoredRing {
    /// Makes the entries polynomials by dividing them by what is returned.
    fn take_out_common(&self, mut entries: Vec<&mut Factored>, effort: Effort) -> Result<Factored> {
        entries.retain(|entry| !self.is_zero(entry));
        let (mut numer, mut denom) = (None::<Powers>, self.no_powers());
        for entry in &entries {
            let (mut above, mut below) = (entry.numer.clone(), entry.denom.clone());
            numer = Some(match numer {
                Some(mut shared) => self.common_divisor(&mut shared, &mut above, effort)?,
                None => above,
            });
            let mut shared = self.common_divisor(&mut denom, &mut below, Effort::Gcd)?;
            self.take_scalar_gcd(&mut denom, &mut below, &mut shared)?;
            denom = self.joined(denom, &[&shared, &below])?;
        }
        let common = self.finish(numer.unwrap_or_else(|| self.no_powers()), denom, effort)?;
        for entry in entries {
            *entry = self.div(entry, &common)?;
        }
        Ok(common)
    }
}
