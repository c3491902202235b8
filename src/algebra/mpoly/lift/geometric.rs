//! Sparse interpolation at the powers of one point.
//!
//! If the monomials of a polynomial take the values m₁, …, mₜ at a point, its value at the point's s-th power is
//! Σ cₖ·mₖˢ. So t values give a transposed Vandermonde system for the coefficients, and one more checks them.

use rustc_hash::FxHashSet;

use super::{PARALLEL_COST, Rows, Sampler, Sliced, WorkField, in_tasks, invert_all, random_point};
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

/// Points tried for one at which the monomials of each cell differ.
const POINT_ATTEMPTS: usize = 8;
/// So many terms, with so many powers of each, are evaluated together in the cache.
const TILE_TERMS: usize = 128;
const MOST_BABY_STEPS: usize = 24;
/// So many synthetic divisions run side by side, because each is one chain of dependent products.
const LANES: usize = 8;

pub(super) struct Geometric<'a, F: WorkField> {
    field: &'a F,
    point: Vec<F::Elem>,
    /// The powers 1 to `count` of the point are used.
    count: usize,
}

impl<'a, F: WorkField> Geometric<'a, F> {
    pub fn new(field: &'a F, known: &[Sliced<F>], rng: &mut Rng) -> Result<Option<Self>> {
        let ranges = |f: &Sliced<F>| (0..f.cell_count()).map(|cell| f.range(cell)).collect::<Vec<_>>();
        let count = known.iter().flat_map(ranges).map(|range| range.len()).max().unwrap_or(0) + 1;
        let hash = |value: &F::Elem| {
            let mut state = rustc_hash::FxHasher::default();
            field.hash(value, &mut state);
            std::hash::Hasher::finish(&state)
        };
        'points: for _ in 0..POINT_ATTEMPTS {
            let point = random_point(field, known[0].middle(), rng)?;
            for f in known {
                let values = f.monomials_at(field, &point, 0..f.len())?;
                let differ = |range: std::ops::Range<usize>| {
                    values[range.clone()].iter().map(hash).collect::<FxHashSet<_>>().len() == range.len()
                };
                if !ranges(f).into_iter().all(differ) {
                    continue 'points;
                }
            }
            return Ok(Some(Self { field, point, count }));
        }
        Ok(None)
    }

    /// Adds Σ cₖ·mₖˢ to the s-th sum, by baby steps and giant steps: most of the work is then in dot products.
    fn add_power_sums(&self, coeffs: &[F::Elem], monomials: &[F::Elem], sums: &mut [F::Elem]) -> Result<()> {
        let (field, length) = (self.field, coeffs.len());
        let steps = self.count.isqrt().min(MOST_BABY_STEPS);
        let mut table = Vec::with_capacity(steps * length);
        table.extend_from_slice(monomials);
        for step in 1..steps {
            for (k, monomial) in monomials.iter().enumerate() {
                table.push(field.mul(&table[(step - 1) * length + k], monomial)?);
            }
        }
        let mut current = coeffs.to_vec();
        for block in sums.chunks_mut(steps) {
            limits::poll()?;
            for (sum, powers) in block.iter_mut().zip(table.chunks_exact(length)) {
                field.add_assign(sum, &field.dot(&current, powers)?)?;
            }
            current
                .iter_mut()
                .zip(&table[(steps - 1) * length..])
                .try_for_each(|(c, giant)| field.mul_assign(c, giant))?;
        }
        Ok(())
    }
}

impl<F: WorkField> Sampler<F> for Geometric<'_, F> {
    fn evaluate(&self, f: &Sliced<F>) -> Result<Vec<Vec<F::Elem>>> {
        limits::reserve(2.0 * self.count as f64 * f.cell_count() as f64 * size_of::<F::Elem>() as f64)?;
        let monomials = f.monomials_at(self.field, &self.point, 0..f.len())?;
        let of_cell = |cell: usize| {
            let mut sums = vec![self.field.zero(); self.count];
            let tiles = f.coeffs[f.range(cell)].chunks(TILE_TERMS).zip(monomials[f.range(cell)].chunks(TILE_TERMS));
            tiles
                .into_iter()
                .try_for_each(|(coeffs, monomials)| self.add_power_sums(coeffs, monomials, &mut sums))
                .map(|()| sums)
        };
        let worth_it = self.count as f64 * f.len() as f64 > PARALLEL_COST;
        let mut values: Vec<_> = (0..self.count).map(|_| Vec::with_capacity(f.cell_count())).collect();
        for task in in_tasks(worth_it, 0..f.cell_count(), |cells| cells.map(of_cell).collect::<Result<Vec<_>>>()) {
            task?.into_iter().for_each(|sums| values.iter_mut().zip(sums).for_each(|(row, sum)| row.push(sum)));
        }
        Ok(values)
    }

    fn interpolate(
        &self,
        known: &Sliced<F>,
        cell: Option<usize>,
        values: Vec<F::Elem>,
        width: usize,
    ) -> Result<Option<Rows<F>>> {
        let Some(cell) = cell else { return Ok(None) };
        let (field, range) = (self.field, known.range(cell));
        let (t, roots) = (range.len(), known.monomials_at(field, &self.point, range.clone())?);
        let master = vanishing(field, &roots)?;
        let columns: Vec<Vec<_>> =
            (0..width).map(|k| values[k..].iter().step_by(width).take(t + 1).cloned().collect()).collect();
        for column in &columns {
            if !field.is_zero(&field.dot(&master, column)?) {
                return Ok(None);
            }
        }
        // The coefficient cₖ is the pairing of the values with master/(z − mₖ), over mₖ times that quotient's value at mₖ.
        let (mut coeffs, mut denominators) = (Vec::with_capacity(t * width), Vec::with_capacity(t));
        let mut quotients = vec![field.zero(); LANES * t];
        for roots in roots.chunks(LANES) {
            limits::poll()?;
            let (mut carries, mut at_root) = (vec![field.zero(); roots.len()], vec![field.zero(); roots.len()]);
            for i in (0..t).rev() {
                for (lane, root) in roots.iter().enumerate() {
                    carries[lane] = field.add(&field.mul(&carries[lane], root)?, &master[i + 1])?;
                    at_root[lane] = field.mul(&field.add(&at_root[lane], &carries[lane])?, root)?;
                    quotients[lane * t + i] = carries[lane].clone();
                }
            }
            for quotient in quotients.chunks_exact(t).take(roots.len()) {
                columns.iter().try_for_each(|column| field.dot(quotient, column).map(|sum| coeffs.push(sum)))?;
            }
            denominators.append(&mut at_root);
        }
        let Some(inverses) = invert_all(field, &denominators)? else { return Ok(None) };
        for (row, inverse) in coeffs.chunks_exact_mut(width).zip(&inverses) {
            row.iter_mut().try_for_each(|c| field.mul_assign(c, inverse))?;
        }
        Ok(Some((known.exponents(range).to_vec(), coeffs)))
    }
}

/// The product of z − m over the roots m, of which there is at least one.
fn vanishing<F: WorkField>(field: &F, roots: &[F::Elem]) -> Result<Vec<F::Elem>> {
    if let [root] = roots {
        return Ok(vec![field.neg(root)?, field.one()]);
    }
    let (low, high) = roots.split_at(roots.len() / 2);
    field.poly_mul(&vanishing(field, low)?, &vanishing(field, high)?)
}
