//! Real roots, by the bisection of Collins and Akritas, and Abbott's quadratic refinement.
//!
//! By Descartes's rule, the sign changes of (x + 1)^n·f(1/(x + 1)) bound the number of roots of f between 0 and 1, and a
//! count of 0 or 1 is exact. For a square-free f, halving reaches such a count everywhere. An interval with one root then
//! shrinks to the cell of a grid that the secant points at, if the signs confirm it; each success squares the grid.

use crate::algebra::integer::{Integer, Integers};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::rational::{Rational, Rationals};
use crate::algebra::{Error, GcdDomain, Result, Ring, limits};

/// Up to this many coefficients, a value comes from Horner's rule.
const HORNER_LENGTH: usize = 16;

type Polys = PolyRing<Integers>;

/// From `index`/2^`depth` to the next such fraction.
struct Cell {
    index: Integer,
    depth: u64,
}

/// For each distinct real root of an integer polynomial, rising: a closed interval no longer than 10^−`decimals` that
/// holds it alone. The coefficients are given lowest first.
pub fn real_roots(coeffs: &[Integer], decimals: u64) -> Result<Vec<(Rational, Rational)>> {
    let polys = PolyRing::new(Integers, "x");
    let f = polys.from_coeffs(coeffs.to_vec())?;
    let Some(zeros) = polys.low_degree(&f) else {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    };
    let f = polys.shift_down(&f, zeros)?;
    let [_, f, _] = polys.gcd_cofactors(&f, &polys.deriv(&f)?)?;
    let mirrored = polys.compose(&f, &vec![Integer::ZERO, Integer::new(-1)])?;
    let bits = (Integer::new(10).pow(decimals)? - Integer::ONE).bits();
    let mut found = Vec::new();
    for (low, high) in positive_roots(&polys, &mirrored, bits)?.into_iter().rev() {
        found.push((Rationals.neg(&high)?, Rationals.neg(&low)?));
    }
    found.extend((zeros > 0).then(|| (Rational::from(0), Rational::from(0))));
    found.extend(positive_roots(&polys, &f, bits)?);
    Ok(found)
}

/// Intervals no longer than 2^−`bits`, rising. None has 0 or another root as an end.
fn positive_roots(polys: &Polys, f: &[Integer], bits: u64) -> Result<Vec<(Rational, Rational)>> {
    // Fujiwara's bound: no root reaches 2^scale.
    let (n, lead) = (f.len() - 1, f[f.len() - 1].bits());
    let sizes =
        f[..n].iter().zip((1..=n as u64).rev()).map(|(c, gap)| (c.bits() + 1).saturating_sub(lead).div_ceil(gap));
    let scale = 1 + sizes.max().unwrap_or(0);
    let mut g: Vec<_> = f.iter().zip(0..).map(|(c, k)| c.shl(k * scale)).collect::<Result<_>>()?;
    let (cells, points) = isolate(polys, g.clone())?;
    let value = |index: &Integer, depth: u64| Rational::new(index.shl(scale)?, Integer::ONE.shl(depth)?);
    let (mut found, mut avoided) = (Vec::new(), vec![Rational::from(0)]);
    for point in points {
        let linear = polys.primitive_part(&vec![-&point.index, Integer::ONE.shl(point.depth)?])?;
        g = polys.div(&g, &linear)?;
        let root = value(&point.index, point.depth)?;
        avoided.push(root.clone());
        found.push((root.clone(), root));
    }
    for mut cell in cells {
        let mut grid_bits = 1;
        found.push(loop {
            let ends = (value(&cell.index, cell.depth)?, value(&(&cell.index + Integer::ONE), cell.depth)?);
            if cell.depth >= bits + scale && !avoided.contains(&ends.0) && !avoided.contains(&ends.1) {
                break ends;
            }
            grid_bits = grid_bits.min((bits + scale).saturating_sub(cell.depth)).max(1);
            if let Some(root) = refine(&g, &mut cell, &mut grid_bits)? {
                break (value(&root.index, root.depth)?, value(&root.index, root.depth)?);
            }
        });
    }
    found.sort_by(|a, b| Rationals.listing_order(&a.0, &b.0));
    Ok(found)
}

/// Between 0 and 1: the open cells that hold one root each, and the cells whose lower end is a root.
fn isolate(polys: &Polys, f: Vec<Integer>) -> Result<(Vec<Cell>, Vec<Cell>)> {
    let (mut pending, mut cells, mut points) =
        (vec![(f, Cell { index: Integer::ZERO, depth: 0 })], Vec::new(), Vec::new());
    while let Some((f, cell)) = pending.pop() {
        limits::poll()?;
        let test = polys.taylor_shift(&polys.reverse(&f, f.len())?, &Integer::ONE)?;
        let signs: Vec<_> = test.iter().map(Integer::signum).filter(|&sign| sign != 0).collect();
        match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
            0 => {}
            1 => cells.push(cell),
            _ => {
                let halved = f.iter().zip((0..f.len() as u64).rev()).map(|(c, k)| c.shl(k)).collect::<Result<_>>()?;
                let left = polys.primitive_part(&halved)?;
                let mut right = polys.taylor_shift(&left, &Integer::ONE)?;
                let (index, depth) = (cell.index.shl(1)?, cell.depth + 1);
                if right[0].is_zero() {
                    right.remove(0);
                    points.push(Cell { index: &index + Integer::ONE, depth });
                }
                pending.push((right, Cell { index: &index + Integer::ONE, depth }));
                pending.push((left, Cell { index, depth }));
            }
        }
    }
    Ok((cells, points))
}

/// One step for a cell at whose ends f has opposite signs. If it meets the root, it gives the cell that starts there.
fn refine(f: &[Integer], cell: &mut Cell, grid_bits: &mut u64) -> Result<Option<Cell>> {
    let (start, depth, count) = (cell.index.shl(*grid_bits)?, cell.depth + *grid_bits, Integer::ONE.shl(*grid_bits)?);
    let at = |offset: &Integer| scaled_value(f, &(&start + offset), depth);
    let (first, last) = (at(&Integer::ZERO)?, at(&count)?);
    let guess = count.mul(&first)?.div_floor(&(&first - last))?;
    let next = &guess + Integer::ONE;
    let (low, high) = (at(&guess)?, at(&next)?);
    if let Some((offset, _)) = [(&guess, &low), (&next, &high)].into_iter().find(|(_, value)| value.is_zero()) {
        return Ok(Some(Cell { index: &start + offset, depth }));
    }
    if low.signum() != high.signum() {
        (*cell, *grid_bits) = (Cell { index: start + guess, depth }, 2 * *grid_bits);
    } else if *grid_bits == 1 {
        *cell = Cell { index: start + (Integer::ONE - guess), depth };
    } else {
        *grid_bits /= 2;
    }
    Ok(None)
}

/// f(numer/2^depth), times 2^(depth·deg f). A long f goes by halves, so that the factors of each product are alike in size.
fn scaled_value(f: &[Integer], numer: &Integer, depth: u64) -> Result<Integer> {
    limits::poll()?;
    if f.len() <= HORNER_LENGTH {
        return f
            .iter()
            .rev()
            .zip(0..)
            .try_fold(Integer::ZERO, |value, (c, k)| Ok(value.mul(numer)? + c.shl(k * depth)?));
    }
    let (low, high) = f.split_at(f.len() / 2);
    let upper = scaled_value(high, numer, depth)?.mul(&numer.pow(low.len() as u64)?)?;
    Ok(upper + scaled_value(low, numer, depth)?.shl(depth * high.len() as u64)?)
}
