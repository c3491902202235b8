//! Dense interpolation, on the part of a grid that lies below the known monomials.
//!
//! A point has a node's index for each variable, and the set of points is closed under lowering an index. On such a set
//! Newton's method works one variable at a time, so a polynomial of bounded total degree needs no more points than it
//! has terms.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Nodes, Rows, Sampler, Sliced, WorkField, powers};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits, parallel};

/// From this many terms, one polynomial is evaluated on all threads.
const PARALLEL_TERMS: usize = 5000;

type Point = SmallVec<[u32; 8]>;

/// The exponents that lie below a known monomial, ordered by their last entry first; `None` for more than `most`.
pub(super) fn points_below<F: WorkField>(known: &[Sliced<F>], most: usize) -> Option<Vec<Point>> {
    let (mut seen, mut pending) = (FxHashSet::default(), Vec::new());
    for (f, term) in known.iter().flat_map(|f| (0..f.len()).map(move |term| (f, term))) {
        let start = Point::from_slice(f.exponents(term..term + 1));
        if start.iter().map(|&exponent| f64::from(exponent) + 1.0).product::<f64>() > most as f64 {
            return None;
        }
        pending.extend(seen.insert(start.clone()).then_some(start));
        while let Some(point) = pending.pop() {
            if seen.len() > most {
                return None;
            }
            for place in (0..point.len()).filter(|&place| point[place] > 0) {
                let mut lower = point.clone();
                lower[place] -= 1;
                pending.extend(seen.insert(lower.clone()).then_some(lower));
            }
        }
    }
    let mut points: Vec<Point> = seen.into_iter().collect();
    points.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    Some(points)
}

pub(super) struct Grid<'a, F: WorkField> {
    field: &'a F,
    points: Vec<Point>,
    nodes: Vec<Nodes<F>>,
    /// For each variable, the lists of points that differ only in it.
    lines: Vec<Vec<Vec<usize>>>,
}

/// Sets one variable: runs of terms that agree in the earlier variables become one term.
struct Collapse {
    /// The variable's exponent in each term.
    exponents: Vec<u32>,
    /// Where each run ends.
    ends: Vec<usize>,
}

impl<'a, F: WorkField> Grid<'a, F> {
    pub fn new(field: &'a F, points: Vec<Point>, rng: &mut Rng) -> Result<Option<Self>> {
        let (mut nodes, mut lines) = (Vec::new(), Vec::new());
        for place in 0..points.first().map_or(0, Point::len) {
            let (mut own, mut by_rest) = (Vec::<Vec<usize>>::new(), FxHashMap::default());
            for (index, point) in points.iter().enumerate() {
                let mut rest = point.clone();
                rest[place] = 0;
                let line = *by_rest.entry(rest).or_insert(own.len());
                own.resize(own.len().max(line + 1), Vec::new());
                own[line].push(index);
            }
            let Some(values) = Nodes::random(field, own.iter().map(Vec::len).max().unwrap_or(1), rng)? else {
                return Ok(None);
            };
            own.retain(|line| line.len() > 1);
            nodes.push(values);
            lines.push(own);
        }
        Ok(Some(Self { field, points, nodes, lines }))
    }
}

/// The step for each middle variable, the first variable's first. They are applied from the last.
fn collapses<F: WorkField>(f: &Sliced<F>) -> Vec<Collapse> {
    let middle = f.middle();
    let mut steps: Vec<_> = (0..middle).map(|_| Collapse { exponents: Vec::new(), ends: Vec::new() }).collect();
    for range in (0..f.cell_count()).map(|cell| f.range(cell)) {
        for term in range.clone() {
            let exponents = f.exponents(term..term + 1);
            // The runs of every variable after the first difference from the next term end here.
            let open = (term + 1 < range.end)
                .then(|| exponents.iter().zip(f.exponents(term + 1..term + 2)).take_while(|(a, b)| a == b).count());
            for place in (open.unwrap_or(0)..middle).rev() {
                let step = &mut steps[place];
                step.exponents.push(exponents[place]);
                if open != Some(place) {
                    step.ends.push(step.exponents.len());
                }
            }
        }
    }
    steps
}

impl<F: WorkField> Sampler<F> for Grid<'_, F> {
    fn evaluate(&self, f: &Sliced<F>) -> Result<Vec<Vec<F::Elem>>> {
        let (field, steps) = (self.field, collapses(f));
        limits::reserve(self.points.len() as f64 * f.cell_count() as f64 * size_of::<F::Elem>() as f64)?;
        let tables = |(place, nodes): (usize, &Nodes<F>)| -> Result<Vec<_>> {
            nodes.points().iter().map(|node| powers(field, node, f.degree(place))).collect()
        };
        let tables = self.nodes.iter().enumerate().map(tables).collect::<Result<Vec<_>>>()?;
        let on_points = |points: &[Point]| {
            // levels[k] holds the coefficients with the middle variables from k on set.
            let (mut levels, mut values) = (vec![Vec::new(); steps.len()], Vec::with_capacity(points.len()));
            for (index, point) in points.iter().enumerate() {
                limits::poll()?;
                let differs = |&place: &usize| index == 0 || points[index - 1][place] != point[place];
                for place in (0..(0..steps.len()).rfind(differs).map_or(0, |last| last + 1)).rev() {
                    let (lower, upper) = levels.split_at_mut(place + 1);
                    let (step, powers) = (&steps[place], &tables[place][point[place] as usize]);
                    let (sums, terms, mut start) = (&mut lower[place], upper.first().unwrap_or(&f.coeffs), 0);
                    sums.clear();
                    sums.reserve(step.ends.len());
                    for &end in &step.ends {
                        sums.push(field.gathered_dot(&terms[start..end], &step.exponents[start..end], powers)?);
                        start = end;
                    }
                }
                values.push(levels.first_mut().map_or_else(|| f.coeffs.clone(), std::mem::take));
            }
            Ok(values)
        };
        // Points that differ in the last variable share nothing.
        let groups = self.points.chunk_by(|a, b| a.last() == b.last());
        let values = parallel::map(f.len() >= PARALLEL_TERMS, groups, on_points);
        Ok(values.into_iter().collect::<Result<Vec<Vec<_>>>>()?.into_iter().flatten().collect())
    }

    fn interpolate(
        &self,
        _: &Sliced<F>,
        _: Option<usize>,
        mut values: Vec<F::Elem>,
        width: usize,
    ) -> Result<Option<Rows<F>>> {
        for convert in [Nodes::to_newton, Nodes::to_monomial] {
            for (nodes, lines) in self.nodes.iter().zip(&self.lines) {
                lines.iter().try_for_each(|line| convert(nodes, self.field, &mut values, width, line))?;
            }
        }
        Ok(Some((self.points.iter().flatten().copied().collect(), values)))
    }
}
