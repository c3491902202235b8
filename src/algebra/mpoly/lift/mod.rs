//! Recovers polynomials over a field one variable at a time, after Zippel. Gcds and factors both come this way.
//!
//! Suppose that a divisor is known with the variable y, and all after it, set to random values. Setting also the
//! variables between the first, x, and y leaves a dense problem in x and y alone. Its solution is the divisor's image
//! up to a scalar, and what is known fixes that scalar: no leading coefficient or content needs separate care. The known
//! terms also tell which monomials in the middle variables can occur, and so where to take images: on a grid if
//! they are dense, as in Brown's method, or else at the powers of one point.

mod dense;
mod extension;
mod geometric;
mod grid;
mod nodes;
mod order;
mod remainders;
mod sliced;

pub(super) use dense::{anchored, content, gcd_up_to_scalar, invert_all, powers, trimmed};
pub(super) use extension::{Extension, Ladder};
pub(super) use nodes::Nodes;
pub(super) use order::{Order, specializations};
pub(super) use remainders::{Remainders, coefficient_bound, primes, residues};
pub(super) use sliced::monomial_values;

use super::layout::Exponents;
use super::{Poly, Scalars, Terms};
use crate::algebra::integer::Integer;
use crate::algebra::random::Rng;
use crate::algebra::{Category, FiniteField, Result, Ring, limits, parallel};
use geometric::Geometric;
use grid::Grid;
use sliced::Sliced;

/// Nanoseconds of work from which threads pay.
const PARALLEL_COST: f64 = 400_000.0;
/// Tasks for each thread, so that uneven ones balance.
const TASKS_PER_THREAD: usize = 8;
/// In characteristic 0, coordinates are integers up to this. Larger ones would swell the coefficients.
const INTEGER_POINTS: Integer = Integer::new(1000);
/// There, a grid may be this many times larger, because the powers of a point swell them too.
const GRID_PREFERENCE: f64 = 16.0;
/// Where a field is too small to tell the monomials apart, a grid this many times larger still beats an extension.
const SMALL_FIELD_PREFERENCE: f64 = 8.0;

/// A field that images are taken in: a finite one, or, as an `AnyRing`, one of characteristic 0.
pub(super) trait WorkField: Scalars + FiniteField {}
impl<F: Scalars + FiniteField> WorkField for F {}

/// For each power of x, lowest first, a dense polynomial in y. Neither has high zeros.
pub(super) type Bivariate<F> = Vec<Vec<<F as Ring>::Elem>>;

/// A polynomial in x, lowest coefficient first.
type Dense<F> = Vec<<F as Ring>::Elem>;

/// Solves the problem in x and y.
pub(super) trait Images<F: WorkField>: Sync {
    /// Nanoseconds for one image, roughly.
    fn cost(&self) -> f64;
    /// The images of the wanted polynomials, from those of the inputs and from their own at the known value of y.
    /// `None` marks a bad point. The first call ends before any other starts.
    fn image(&self, inputs: &[Bivariate<F>], known: &[Vec<F::Elem>]) -> Result<Option<Vec<Bivariate<F>>>>;
}

/// A set of points in the middle variables.
trait Sampler<F: WorkField>: Sync {
    /// For each point, the value of each cell.
    fn evaluate(&self, f: &Sliced<F>) -> Result<Vec<Vec<F::Elem>>>;
    /// Finds `width` polynomials from a row of their values at each point. Their monomials are among those of `cell` of
    /// `known`, if it has one. Gives each monomial's exponents with its row of coefficients, or `None` if the values do not fit.
    fn interpolate(
        &self,
        known: &Sliced<F>,
        cell: Option<usize>,
        values: Vec<F::Elem>,
        width: usize,
    ) -> Result<Option<Rows<F>>>;
}

/// The exponents of the middle variables in each monomial, and a row of coefficients for each.
type Rows<F> = (Vec<u32>, Vec<<F as Ring>::Elem>);

/// The number of values that a coordinate is drawn from.
fn point_count<F: WorkField>(field: &F) -> Result<Integer> {
    if field.category() == Category::FiniteField { Ok(field.order()? - Integer::ONE) } else { Ok(INTEGER_POINTS) }
}

/// A point without zero coordinates.
pub(super) fn random_point<F: WorkField>(field: &F, count: usize, rng: &mut Rng) -> Result<Vec<F::Elem>> {
    let (choices, is_finite) = (point_count(field)?, field.category() == Category::FiniteField);
    let coordinate = |_| {
        let index = rng.integer_below(&choices)? + Integer::ONE;
        let value = if is_finite { field.element_at(&index) } else { field.integer(&index) }?;
        // A foreign field may list its zero anywhere. The first element then stands in for it.
        if is_finite && field.is_zero(&value) { field.element_at(&Integer::ZERO) } else { Ok(value) }
    };
    (0..count).map(coordinate).collect()
}

/// Brings the variable `var` into the `known` polynomials. No later variable occurs in the `inputs`.
pub(super) fn extend<F: WorkField>(
    field: &F,
    inputs: &[&Poly<F>],
    known: &[Poly<F>],
    var: usize,
    images: &dyn Images<F>,
    rng: &mut Rng,
) -> Result<Option<Vec<Poly<F>>>> {
    let terms: usize = inputs.iter().map(|f| f.len()).sum();
    let is_large = terms as f64 * 40.0 > PARALLEL_COST;
    let sliced = parallel::map(is_large, inputs.iter().copied().chain(known), |f| Sliced::new(f, var));
    let (given, wanted) = sliced.split_at(inputs.len());
    let Some(sampler) = choose_sampler(field, given, wanted, images.cost(), rng)? else { return Ok(None) };
    let values = parallel::map(is_large, &sliced, |f| sampler.evaluate(f)).into_iter().collect::<Result<Vec<_>>>()?;
    let image_at = |point: usize| {
        limits::poll()?;
        let rows = |(f, values): (&Sliced<F>, &Vec<Vec<F::Elem>>)| f.bivariate(field, &values[point]);
        let column = |(f, values): (&Sliced<F>, &Vec<Vec<F::Elem>>)| f.univariate(field, &values[point]);
        let given: Vec<_> = given.iter().zip(&values).map(rows).collect();
        images.image(&given, &wanted.iter().zip(&values[given.len()..]).map(column).collect::<Vec<_>>())
    };
    let count = values[0].len();
    let Some(first) = image_at(0)? else { return Ok(None) };
    let worth_it = count as f64 * images.cost() > PARALLEL_COST;
    let mut found = vec![first];
    for task in in_tasks(worth_it, 1..count, |points| points.map(image_at).collect::<Result<Option<Vec<_>>>>()) {
        let Some(images) = task? else { return Ok(None) };
        found.extend(images);
    }
    let layout = inputs.iter().fold(known[0].layout, |layout, f| layout.wider(f.layout));
    let assemble = |(index, f)| assemble(field, &*sampler, f, &found, index, layout, worth_it);
    wanted.iter().enumerate().map(assemble).collect()
}

/// The inputs and the known polynomials at one random point of the middle variables.
pub(super) fn probe<F: WorkField>(
    field: &F,
    input: &Poly<F>,
    known: &[Poly<F>],
    var: usize,
    rng: &mut Rng,
) -> Result<(Bivariate<F>, Vec<Dense<F>>)> {
    let point = random_point(field, var - 1, rng)?;
    let column = |f: &Poly<F>| {
        let sliced = Sliced::new(f, var);
        Ok(sliced.univariate(field, &sliced.at(field, &point)?))
    };
    let sliced = Sliced::new(input, var);
    Ok((sliced.bivariate(field, &sliced.at(field, &point)?), known.iter().map(column).collect::<Result<_>>()?))
}

/// Runs `work` on consecutive parts of a range.
fn in_tasks<U: Send>(
    worth_it: bool,
    range: std::ops::Range<usize>,
    work: impl Fn(std::ops::Range<usize>) -> U + Sync,
) -> Vec<U> {
    let tasks = if worth_it && parallel::threads() > 1 { TASKS_PER_THREAD * parallel::threads() } else { 1 };
    let size = range.len().div_ceil(tasks).max(1);
    parallel::map(tasks > 1, range.clone().step_by(size), |start| work(start..range.end.min(start + size)))
}

fn choose_sampler<'a, F: WorkField>(
    field: &'a F,
    inputs: &[Sliced<F>],
    known: &[Sliced<F>],
    image_cost: f64,
    rng: &mut Rng,
) -> Result<Option<Box<dyn Sampler<F> + 'a>>> {
    let terms: f64 = inputs.iter().map(|f| f.len() as f64).sum();
    let lengths = || known.iter().flat_map(|f| (0..f.cell_count()).map(|cell| f.range(cell).len() as f64));
    let longest = lengths().fold(0.0, f64::max);
    let by_powers =
        (longest + 1.0) * (image_cost + terms) + 10.0 * lengths().map(|length| length * length).sum::<f64>();
    // Neighbours on a grid share most of their evaluation.
    let last_step: f64 = inputs.iter().map(|f| f.len().min(f.cell_count() * (f.degree(0) + 1)) as f64).sum();
    let preference = if field.category() == Category::FiniteField { 1.0 } else { GRID_PREFERENCE };
    let most_points = preference * by_powers / (image_cost + 3.0 * last_step);
    let mut points = grid::points_below(known, (most_points as usize).max(1));
    if points.is_none() {
        if let Some(geometric) = Geometric::new(field, known, rng)? {
            return Ok(Some(Box::new(geometric)));
        }
        points = grid::points_below(known, (SMALL_FIELD_PREFERENCE * most_points) as usize);
    }
    let Some(points) = points else { return Ok(None) };
    Ok(Grid::new(field, points, rng)?.map(|grid| Box::new(grid) as _))
}

/// The polynomial of index `index`, from its images at all points.
fn assemble<F: WorkField>(
    field: &F,
    sampler: &dyn Sampler<F>,
    known: &Sliced<F>,
    images: &[Vec<Bivariate<F>>],
    index: usize,
    layout: super::Layout,
    worth_it: bool,
) -> Result<Option<Poly<F>>> {
    // In a small field, the coefficient of a power of x may well vanish at the known value.
    let height = images.iter().map(|image| image[index].len()).max().unwrap_or(0);
    let occurs = |&x: &usize| images.iter().any(|image| image[index].get(x).is_some_and(|row| !row.is_empty()));
    let powers: Vec<usize> = (0..height).rev().filter(occurs).collect();
    let solve = |&x: &usize| {
        let rows = || images.iter().map(|image| image[index].get(x).map_or(&[][..], |row| row));
        let width = rows().map(<[_]>::len).max().unwrap_or(0).max(1);
        let mut values = Vec::with_capacity(width * images.len());
        for row in rows() {
            values.extend_from_slice(row);
            values.resize(values.len() + width - row.len(), field.zero());
        }
        Ok(sampler.interpolate(known, known.cell_of(x), values, width)?.map(|rows| (rows, width)))
    };
    let (mut f, mut exponents, middle) = (Terms::empty(layout), Exponents::from_elem(0, layout.vars()), known.middle());
    let solved: Vec<Result<_>> = parallel::map(worth_it, &powers, solve);
    for (&x, solved) in powers.iter().zip(solved) {
        let Some(((monomials, coeffs), width)) = solved? else { return Ok(None) };
        if width as u64 - 1 > layout.largest() {
            return Ok(None);
        }
        exponents[0] = x as u64;
        for (place, row) in coeffs.chunks_exact(width).enumerate() {
            exponents[1..]
                .iter_mut()
                .zip(&monomials[place * middle..][..middle])
                .for_each(|(to, from)| *to = (*from).into());
            for (y, coeff) in row.iter().enumerate().rev().filter(|(_, coeff)| !field.is_zero(coeff)) {
                exponents[middle + 1] = y as u64;
                f.push_unpacked(coeff.clone(), &exponents);
            }
        }
    }
    f.sorted(field).map(Some)
}
