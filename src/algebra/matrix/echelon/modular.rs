//! The echelon form over Z, from one prime and one regular system.
//!
//! Elimination modulo a prime shows which rows and columns hold a regular minor. Solving with that minor gives the other
//! columns. An unlucky prime hides a pivot, so the result is checked: it must be an echelon form, and span every row.

use super::Reduced;
use crate::algebra::integer::Integer;
use crate::algebra::matrix::{Matrix, complement, integer, word};
use crate::algebra::{Result, images, limits};

/// The form, and independent rows of `a` that span the others over Q.
pub(in crate::algebra::matrix) fn over_integers(a: &Matrix<Integer>) -> Result<(Reduced<Integer>, Vec<usize>)> {
    let mut tried = 0;
    loop {
        limits::poll()?;
        let p = images::primes(tried..tried + 1)?[0];
        tried += 1;
        let Some(lu) = word::Lu::new(p, &a.modulo(&p))? else { continue };
        let (rows, pivots) = (lu.pivot_rows(), lu.pivots());
        let (others, free) = (complement(a.rows, rows), complement(a.columns, pivots));
        let (minor, right) = (a.select(rows, pivots)?, a.select(rows, &free)?);
        let solution = match free.len() {
            _ if right.entries.is_empty() => Some((Integer::ONE, right)),
            1 => integer::solve(&minor, &right)?,
            _ => integer::cramer(&minor, &right)?,
        };
        let Some((scale, rest)) = solution else { continue };
        let starts_late =
            |(row, &pivot): (&[Integer], &usize)| row.iter().zip(&free).all(|(entry, &j)| j > pivot || entry.is_zero());
        if rest.iter_rows().zip(pivots).all(starts_late)
            && integer::mul(&a.select(&others, pivots)?, &rest)? == a.select(&others, &free)?.map(|n| n.mul(&scale))?
        {
            return Ok((Reduced { pivots: pivots.to_vec(), rest, scale }, rows.to_vec()));
        }
    }
}
