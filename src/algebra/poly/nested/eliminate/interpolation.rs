//! A determinant of polynomials from its values modulo primes, after Collins.
//!
//! Kronecker's substitution leaves one variable, and the points are the powers of one residue, so each monomial costs one
//! product at each point. The degrees and the coefficients have proven bounds, the latter by Goldstein and Graham: it is
//! Hadamard's, with the sum of an entry's absolute coefficients in place of the entry.

use super::tower::Tower;
use crate::algebra::dynamic::{AnyElem, Parts};
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::{self, Modulus};
use crate::algebra::matrix::log_norm;
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::{ProductTree, linear};
use crate::algebra::{Category, Error, Result, Ring, images, limits, parallel};

/// No result with more places for its terms is interpolated.
const MOST_POINTS: f64 = (1 << 22) as f64;
/// Nanoseconds to interpolate, for each point,
const POINT_COST: f64 = 800.0;
/// for a product of polynomials, and for each pair of their terms,
const PRODUCT_COST: f64 = 150.0;
const PAIR_COST: f64 = 2.0;
/// and for each word of a dense product, in one layer and in several.
const CELL_COSTS: [f64; 2] = [30.0, 100.0];
/// From this many points and terms, the work is shared among threads,
const PARALLEL_WORK: usize = 20_000;
/// in tasks of this many points.
const TASK_POINTS: usize = 256;

/// An integer polynomial in the generators, highest term first.
type Operand = Vec<(Integer, Vec<u64>)>;

/// Gives the coefficients of the result modulo a prime, lowest first; `None` if the prime is too small.
type Solver<'a> = &'a (dyn Fn(&Image) -> Result<Option<Vec<u64>>> + Sync);

/// A generator's exponents are multiples of `stride`, and the result has `length` places for them.
struct Axis {
    stride: u64,
    length: usize,
}

pub(super) struct Interpolation<'a> {
    tower: &'a Tower<'a>,
    axes: Vec<Axis>,
    points: usize,
    /// The coefficients of all operands, each operand's end among them, and their indices in `exponents`.
    coeffs: Vec<Integer>,
    ends: Vec<usize>,
    monomials: Vec<usize>,
    /// The distinct exponents after the substitution, rising.
    exponents: Vec<usize>,
    /// The result is an integer polynomial over this, with coefficients of at most `bits` bits.
    denominator: Integer,
    bits: f64,
}

impl<'a> Interpolation<'a> {
    /// For a determinant in which each of the `rows` occurs so many times, shifted in any way. From the entries' degrees in
    /// one generator, `bound` gives another bound on the result's. `None` if there would be too many points.
    pub fn new(
        tower: &'a Tower<'a>,
        rows: &[(&[AnyElem], usize)],
        bound: &dyn Fn(&[Option<f64>]) -> f64,
    ) -> Result<Option<Self>> {
        let (mut operands, mut denominator, mut bits) = (Vec::new(), Integer::ONE, 1.0);
        for &(row, count) in rows {
            let (entries, common) = integral(tower, row)?;
            let sum = |entry: &Operand| entry.iter().fold(Integer::ZERO, |sum, (c, _)| sum + c.abs());
            bits += count as f64 * log_norm(entries.iter().map(sum).collect::<Vec<_>>().iter());
            denominator.mul_assign(&common.pow(count as u64)?)?;
            operands.extend(entries);
        }
        let (mut axes, mut points) = (Vec::new(), 1.0);
        for var in 0..tower.degrees.len() {
            let stride = operands.iter().flatten().fold(0, |stride, term| word::gcd(stride, term.1[var])).max(1);
            let degree =
                |operand: &Operand| operand.iter().map(|term| term.1[var] / stride).max().map(|top| top as f64);
            let degrees: Vec<_> = operands.iter().map(degree).collect();
            let mut rest = degrees.iter();
            let of_row = |&(row, count): &(&[_], usize)| {
                count as f64 * rest.by_ref().take(row.len()).flatten().fold(0.0, |most, &degree| degree.max(most))
            };
            let length = rows.iter().map(of_row).sum::<f64>().min(bound(&degrees)) + 1.0;
            points *= length;
            if points > MOST_POINTS || length * stride as f64 >= u64::MAX as f64 {
                return Ok(None);
            }
            axes.push(Axis { stride, length: length as usize });
        }
        let substituted = |(_, exponents): &(_, Vec<u64>)| {
            axes.iter()
                .zip(exponents)
                .fold(0, |high, (axis, exponent)| high * axis.length + (exponent / axis.stride) as usize)
        };
        let mut monomials: Vec<usize> = operands.iter().flatten().map(substituted).collect();
        let mut exponents = monomials.clone();
        exponents.sort_unstable();
        exponents.dedup();
        monomials.iter_mut().for_each(|own| *own = exponents.partition_point(|exponent| exponent < own));
        let (mut coeffs, mut ends) = (Vec::new(), Vec::new());
        for operand in operands {
            coeffs.extend(operand.into_iter().map(|(c, _)| c));
            ends.push(coeffs.len());
        }
        Ok(Some(Self { tower, axes, points: points as usize, coeffs, ends, monomials, exponents, denominator, bits }))
    }

    /// The highest exponent after the substitution.
    pub fn operand_degree(&self) -> usize {
        self.exponents.last().copied().unwrap_or(0)
    }

    /// The characteristic, if it is a prime of one word.
    fn own_prime(&self) -> Option<Modulus> {
        let field = self.tower.scalars.downcast::<WordResidues>().filter(|ring| ring.category() >= Category::Field)?;
        Some(*field.modulus())
    }

    pub fn primes(&self) -> f64 {
        let suffices = self.own_prime().is_some_and(|p| p.value() > self.points as u64);
        if suffices { 1.0 } else { images::primes_for(self.bits) as f64 }
    }

    /// The words of a coefficient of the result, in the ring itself.
    fn words(&self) -> f64 {
        let modulus = self.tower.scalars.characteristic();
        (if modulus.is_zero() { self.bits } else { modulus.log2() } / 64.0).max(1.0)
    }

    /// Nanoseconds in all, given those for one value.
    pub fn cost(&self, value_cost: f64) -> f64 {
        let evaluation = (self.coeffs.len() + 2 * self.exponents.len() + 5 * self.ends.len()) as f64;
        self.primes() * self.points as f64 * (value_cost + evaluation + POINT_COST)
    }

    /// Nanoseconds for a product in the ring, of factors with so many terms, or for the quotient that undoes it.
    pub fn product_cost(&self, [left, right]: [f64; 2], is_quotient: bool) -> f64 {
        let cells = match self.axes.len() {
            1 => left + right,
            _ if is_quotient => f64::INFINITY,
            _ => self.points as f64,
        };
        let layers = self.tower.layers as f64;
        layers * PRODUCT_COST + self.words() * (layers * PAIR_COST * left * right).min(self.cell_cost() * cells)
    }

    fn cell_cost(&self) -> f64 {
        CELL_COSTS[usize::from(self.tower.layers > 1)]
    }

    /// Nanoseconds for Bareiss's elimination of order n, if the values are dense.
    pub fn elimination_cost(&self, n: usize) -> f64 {
        let step = |k: usize| {
            let share = k as f64 / n as f64;
            let places = |(axis, degree): (&Axis, &Option<usize>)| {
                let unreduced = 1.0 + 2.0 * share * axis.stride as f64 * (axis.length - 1) as f64;
                degree.map_or(unreduced, |degree| unreduced.min(2.0 * degree as f64))
            };
            let cells: f64 = self.axes.iter().zip(&self.tower.degrees).map(places).product();
            let words = if self.tower.scalars.characteristic().is_zero() { 2.0 * share } else { 1.0 } * self.words();
            // A quotient of algebraic numbers needs an inverse.
            let inverse: usize = self.tower.degrees.iter().flatten().filter(|_| self.tower.free == 0).product();
            ((n - k) as f64).powi(2) * (3 * inverse) as f64 * (PRODUCT_COST + self.cell_cost() * cells * words.max(1.0))
        };
        (1..n).map(step).sum()
    }

    pub fn solve(&self, solver: Solver) -> Result<AnyElem> {
        let solve = |(&p, coeffs): (&Modulus, Vec<u64>)| {
            solver(&Image { plan: self, p, coeffs })?
                .map(|f| linear::padded(&WordResidues::prime(p), &f, self.points))
                .transpose()
        };
        if let Some(p) = self.own_prime()
            && let Some(result) = solve((&p, images::image(&self.coeffs, &p)?))?
        {
            return self.element(result.into_iter().map(Integer::from).collect());
        }
        let primes = images::primes(0..images::primes_for(self.bits))?;
        limits::reserve(16.0 * primes.len() as f64 * self.points as f64)?;
        let is_large = (primes.len() * self.coeffs.len()).saturating_mul(self.points) >= PARALLEL_WORK;
        let results = parallel::map(is_large, primes.iter().zip(images::reduce(&self.coeffs, &primes)?), solve);
        let results = results.into_iter().collect::<Result<Option<Vec<_>>>>()?;
        self.element(images::combine(
            &results.ok_or_else(|| Error::too_large("too many points for a prime"))?,
            &primes,
        )?)
    }

    /// Undoes the substitution.
    fn element(&self, coeffs: Vec<Integer>) -> Result<AnyElem> {
        let (scalars, mut terms) = (&self.tower.scalars, Vec::new());
        for (mut place, c) in coeffs.into_iter().enumerate().rev() {
            limits::poll()?;
            let c = match self.denominator.is_one() {
                true => scalars.integer(&c)?,
                false => scalars.assemble(Parts::Fraction(AnyElem::new(c), AnyElem::new(self.denominator.clone())))?,
            };
            if !scalars.is_zero(&c) {
                let mut exponents = vec![0; self.axes.len()];
                for (exponent, axis) in exponents.iter_mut().zip(&self.axes).rev() {
                    (*exponent, place) = ((place % axis.length) as u64 * axis.stride, place / axis.length);
                }
                terms.push((c, exponents));
            }
        }
        self.tower.element(&terms)
    }
}

/// A row as integer polynomials over one denominator.
fn integral(tower: &Tower, row: &[AnyElem]) -> Result<(Vec<Operand>, Integer)> {
    let mut entries = limits::try_map(row, |entry| tower.terms(entry))?;
    let (mut common, scalars) = (Integer::ONE, &tower.scalars);
    let (modulus, half) = (scalars.characteristic(), scalars.characteristic().shr(1));
    let fraction = |c: &AnyElem| match scalars.parts(c)? {
        Parts::Fraction(numer, denom) => Ok((numer.take::<Integer>()?, denom.take()?)),
        Parts::Integer(n) if modulus.is_positive() && n > half => Ok((n - &modulus, Integer::ONE)),
        Parts::Integer(n) => Ok((n, Integer::ONE)),
        other => Err(other.misfit()),
    };
    if scalars.is_rationals() {
        common = entries.iter().flatten().try_fold(common, |common, (c, _)| common.lcm(&fraction(c)?.1))?;
    }
    let scaled = |(c, exponents): (AnyElem, Vec<u64>)| {
        let (numer, denom) = fraction(&c)?;
        Ok((if common.is_one() { numer } else { numer.mul(&common.divexact(&denom)?)? }, exponents))
    };
    let entries = entries.drain(..).map(|terms| terms.into_iter().map(scaled).collect()).collect::<Result<_>>()?;
    Ok((entries, common))
}

/// The operands modulo a prime.
pub(super) struct Image<'a> {
    plan: &'a Interpolation<'a>,
    pub p: Modulus,
    coeffs: Vec<u64>,
}

impl Image<'_> {
    /// The coefficients and the monomials of each operand.
    fn operands(&self) -> impl Iterator<Item = (&[u64], &[usize])> {
        let ranges = std::iter::once(&0).chain(&self.plan.ends).zip(&self.plan.ends);
        ranges.map(|(&start, &end)| (&self.coeffs[start..end], &self.plan.monomials[start..end]))
    }

    /// For each power of the variable, its coefficient in each operand.
    pub fn by_powers(&self) -> Vec<Vec<u64>> {
        let mut powers = vec![vec![0; self.plan.ends.len()]; self.plan.operand_degree() + 1];
        for (index, (coeffs, monomials)) in self.operands().enumerate() {
            for (&c, &monomial) in coeffs.iter().zip(monomials) {
                let slot = &mut powers[self.plan.exponents[monomial]][index];
                *slot = self.p.add(*slot, c);
            }
        }
        powers
    }

    /// The polynomial whose values `value` finds from those of the operands; `None` if the field has too few points.
    pub fn interpolate(&self, value: &(dyn Fn(&[u64]) -> Result<u64> + Sync)) -> Result<Option<Vec<u64>>> {
        let (p, count, field) = (&self.p, self.plan.points, WordResidues::prime(self.p));
        if p.value() <= count as u64 {
            return Ok(None);
        }
        let powers = |ratio| std::iter::successors(Some(1), move |&power| Some(p.mul(power, ratio))).take(count);
        let ratio = (1..p.value()).find(|&ratio| powers(ratio).skip(1).all(|power| power != 1)).unwrap_or(1);
        let points: Vec<u64> = powers(ratio).collect();
        let steps: Vec<_> = self.plan.exponents.iter().map(|&k| p.factor(p.pow(ratio, k as u64))).collect();
        let values_at = |points: &[u64]| {
            let mut table: Vec<_> = self.plan.exponents.iter().map(|&k| p.pow(points[0], k as u64)).collect();
            let mut operands = Vec::new();
            limits::try_map(points, |_| {
                operands.clear();
                operands.extend(self.operands().map(|(coeffs, monomials)| {
                    p.dot_pairs(coeffs.len(), coeffs.iter().zip(monomials).map(|(&c, &monomial)| (c, table[monomial])))
                }));
                table.iter_mut().zip(&steps).for_each(|(power, &step)| *power = p.mul_by(*power, step));
                value(&operands)
            })
        };
        let tasks = parallel::map(
            count.saturating_mul(self.coeffs.len()) >= PARALLEL_WORK,
            points.chunks(TASK_POINTS),
            values_at,
        );
        let mut weights = tasks.into_iter().collect::<Result<Vec<_>>>()?.concat();
        divide_by_slopes(p, &points, &mut weights);
        ProductTree::new(&field, &points)?.combine(&weights).map(Some)
    }
}

/// Divides value i by the product of q^i − q^j over all other j, where the points are 1, q, q², ….
///
/// With u(k) = (1 − q)…(1 − q^k), that product is (−1)^i·u(i)·u(n − 1 − i) times q^(i·(n − 1) − i·(i + 1)/2).
fn divide_by_slopes(p: &Modulus, points: &[u64], values: &mut [u64]) {
    let n = points.len();
    let inverse = |a| p.inv(a).unwrap_or(0);
    let mut reciprocals =
        vec![inverse(points[1..].iter().fold(1, |product, &point| p.mul(product, p.sub(1, point)))); n];
    (1..n).rev().for_each(|k| reciprocals[k - 1] = p.mul(reciprocals[k], p.sub(1, points[k])));
    let (mut power, step) = (1, p.neg(inverse(points[n - 1])));
    for (i, value) in values.iter_mut().enumerate() {
        power = p.mul(power, points[i]);
        *value = p.mul(p.mul(*value, power), p.mul(reciprocals[i], reciprocals[n - 1 - i]));
        power = p.mul(power, step);
    }
}
