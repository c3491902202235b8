//! Irreducibility from the exponents alone, after Gao and Lauder.
//!
//! The Newton polytope of a product is the Minkowski sum of those of its factors (Ostrowski), and so is its projection to
//! a plane. A polygon is such a sum just when some of the shortest lattice steps along its edges, but not all, add up to
//! zero. If none do, one factor projects to a point, and then it is a single term if only one term lies above a vertex.

use rustc_hash::FxHashMap;

use crate::algebra::kernel::word;
use crate::algebra::mpoly::Terms;
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// Above this degree, coordinates could overflow.
const LARGEST_DEGREE: u64 = 1 << 40;
/// The most projections of one polynomial, and the largest weight of a variable in one.
const MOST_PROJECTIONS: usize = 40;
const LARGEST_WEIGHT: u64 = 3;
/// A polygon is given up if half of its edges have more sums of steps.
const MOST_SUMS: usize = 1 << 14;

type Point = [i64; 2];

/// Whether every divisor of f is a term, or f over a term. `false` says nothing.
pub(super) fn is_indecomposable<E: Clone>(f: &Terms<E>) -> Result<bool> {
    let degrees = f.degrees();
    let vars: Vec<usize> = (0..degrees.len()).filter(|&var| degrees[var] > 0).collect();
    if degrees.iter().any(|&degree| degree > LARGEST_DEGREE) {
        return Ok(false);
    }
    // The sparser f is, the better the chance, and the dearer all other methods.
    let projections = if vars.len() <= 2 { 1 } else { (super::sparseness(f) as usize).min(MOST_PROJECTIONS) };
    let mut rng = Rng::new(0);
    for _ in 0..projections {
        limits::poll()?;
        let mut points = vec![[0; 2]; f.len()];
        for (place, &var) in vars.iter().enumerate() {
            let weights = [0, 1].map(|axis| match vars.len() {
                ..=2 => i64::from(axis == place),
                _ => rng.below(2 * LARGEST_WEIGHT + 1) as i64 - LARGEST_WEIGHT as i64,
            });
            for (point, exponent) in points.iter_mut().zip(f.exponents_of(var)) {
                *point = [0, 1].map(|axis| point[axis] + weights[axis] * exponent as i64);
            }
        }
        points.sort_unstable();
        let vertices = convex_hull(&points);
        let is_single = |vertex: &Point| points.get(points.partition_point(|point| point < vertex) + 1) != Some(vertex);
        if vertices.iter().any(is_single) && has_no_summand(&vertices) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The vertices in turn, from sorted points, by Andrew's method.
fn convex_hull(points: &[Point]) -> Vec<Point> {
    let turns_left = |a: &Point, b: &Point, c: &Point| {
        i128::from(b[0] - a[0]) * i128::from(c[1] - a[1]) > i128::from(b[1] - a[1]) * i128::from(c[0] - a[0])
    };
    let side = |points: &mut dyn Iterator<Item = &Point>| {
        let mut side: Vec<Point> = Vec::new();
        for point in points {
            while matches!(&side[..], [.., a, b] if !turns_left(a, b, point)) {
                side.pop();
            }
            side.push(*point);
        }
        side.pop();
        side
    };
    [side(&mut points.iter()), side(&mut points.iter().rev())].concat()
}

/// Whether the only sums of steps that vanish are the empty one and the whole. Each is met in the middle.
fn has_no_summand(vertices: &[Point]) -> bool {
    let mut edges = Vec::new();
    for (from, to) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
        let count = word::gcd(to[0].abs_diff(from[0]), to[1].abs_diff(from[1])).max(1) as i64;
        edges.push((count, [0, 1].map(|axis| (to[axis] - from[axis]) / count)));
    }
    if edges.iter().fold(0, |common, edge| word::gcd(common, edge.0 as u64)) != 1 {
        return false;
    }
    edges.sort_unstable_by(|a, b| b.cmp(a));
    // For each half of the edges, in how many ways each sum arises.
    let mut halves = [0, 1].map(|_| FxHashMap::from_iter([([0, 0], 1u64)]));
    for (count, step) in edges {
        let sums = &mut halves[usize::from(halves[1].len() < halves[0].len())];
        if sums.len() as f64 * (count + 1) as f64 > MOST_SUMS as f64 {
            return false;
        }
        for (sum, ways) in std::mem::take(sums) {
            for k in 0..=count {
                let total = sums.entry([sum[0] + k * step[0], sum[1] + k * step[1]]).or_default();
                *total = (*total + ways).min(3);
            }
        }
    }
    halves[0].iter().filter_map(|(sum, ways)| Some(ways * halves[1].get(&sum.map(|c| -c))?)).sum::<u64>() == 2
}
