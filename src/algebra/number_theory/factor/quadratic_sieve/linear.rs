//! Subsets of sparse rows that sum to zero modulo 2, by Gaussian elimination on bits.

use crate::algebra::{Result, limits};

/// Up to 64 sets of row indices in which every column, all below `width`, is named an even number of times.
pub(super) fn dependencies(rows: &[&[u32]], width: usize) -> Result<Vec<Vec<usize>>> {
    // One equation for each column, in one unknown for each row.
    let words = rows.len().div_ceil(64);
    limits::reserve(8.0 * words as f64 * width as f64)?;
    let mut equations = vec![vec![0u64; words]; width];
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|&column| equations[column as usize][index / 64] ^= 1 << (index % 64));
    }
    // The sparse equations, those of the large primes, go first: they cause the least fill.
    equations.sort_by_cached_key(|equation| std::cmp::Reverse(ones(equation).count()));
    let mut solved = Vec::new();
    while let Some(equation) = equations.pop() {
        limits::poll()?;
        let Some(pivot) = ones(&equation).next() else { continue };
        let (word, bit) = (pivot / 64, 1 << (pivot % 64));
        for other in equations.iter_mut().filter(|other| other[word] & bit != 0) {
            other[word..].iter_mut().zip(&equation[word..]).for_each(|(a, b)| *a ^= b);
        }
        solved.push((pivot, equation));
    }
    // Bit k of each unknown belongs to solution k.
    let mut is_free = vec![true; rows.len()];
    solved.iter().for_each(|(pivot, _)| is_free[*pivot] = false);
    let mut unknowns = vec![0u64; rows.len()];
    let free: Vec<usize> = (0..rows.len()).rev().filter(|&index| is_free[index]).take(64).collect();
    free.iter().enumerate().for_each(|(solution, &index)| unknowns[index] = 1 << solution);
    for (pivot, equation) in solved.iter().rev() {
        limits::poll()?;
        unknowns[*pivot] = ones(equation).fold(0, |sum, index| sum ^ unknowns[index]);
    }
    let members = |solution: usize| (0..rows.len()).filter(|&index| unknowns[index] >> solution & 1 == 1).collect();
    Ok((0..free.len()).map(members).collect())
}

/// The places of the set bits.
fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}
