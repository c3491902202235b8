//! The images of the factors in two variables, from those at one value of the second.

use super::hensel::{Series, lift_all};
use crate::algebra::mpoly::lift::{Bivariate, Images, WorkField, anchored, content, trimmed};
use crate::algebra::mpoly::{Poly, SparseRing};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{Euclidean, Result, Ring, limits, product};

/// The factors' images in the first variable x and another, y.
pub(super) struct FactorImages<'a, F: WorkField> {
    pub field: &'a F,
    pub polys: PolyRing<F>,
    anchor: &'a F::Elem,
    /// The degrees in x and in y of the polynomial that is factored.
    pub degrees: [usize; 2],
    /// Whether there are variables between the two, and so many images, of which a few may be bad.
    is_one_of_many: bool,
}

/// f = lead·Π factors, to some precision; the factors are monic in x.
pub(super) struct Lifted<F: WorkField> {
    pub lead: Vec<F::Elem>,
    pub factors: Vec<Series<F>>,
}

impl<'a, F: WorkField> FactorImages<'a, F> {
    /// y is the variable `var`.
    pub fn new(field: &'a F, var: usize, anchor: &'a F::Elem, degrees: [u64; 2]) -> Self {
        let (polys, degrees) = (PolyRing::new(field.clone(), "x"), degrees.map(|degree| degree as usize));
        Self { field, polys, anchor, degrees, is_one_of_many: var > 1 }
    }

    /// Swaps the two variables; the result has `length` rows.
    fn transposed(&self, rows: &[Vec<F::Elem>], length: usize) -> Vec<Vec<F::Elem>> {
        let column = |k| rows.iter().map(|row| row.get(k).cloned().unwrap_or_else(|| self.field.zero())).collect();
        (0..length).map(|k| trimmed(self.field, column(k))).collect()
    }

    /// `None` unless f keeps its degree at the anchor and is there the product of the coprime `known`, up to a scalar.
    pub fn lift(&self, f: &Bivariate<F>, known: &[Vec<F::Elem>], precision: usize) -> Result<Option<Lifted<F>>> {
        let polys = &self.polys;
        limits::reserve(2.0 * known.len() as f64 * precision as f64 * (f.len() * size_of::<F::Elem>()) as f64)?;
        let mut rows = f.iter().map(|row| polys.taylor_shift(row, self.anchor)).collect::<Result<Vec<_>>>()?;
        let Some(lead) = rows.get(self.degrees[0]).filter(|lead| polys.low_degree(lead) == Some(0)).cloned() else {
            return Ok(None);
        };
        if !polys.is_one(&lead) {
            let inverse = polys.inv_series(&lead, precision)?;
            rows = rows.iter().map(|row| polys.mul_low(row, &inverse, precision)).collect::<Result<_>>()?;
        }
        let (goal, starts) = (self.transposed(&rows, precision), limits::try_map(known, |g| polys.monic(g))?);
        if !polys.equal(&product(polys, starts.iter().cloned())?, &goal[0])? {
            return Ok(None);
        }
        Ok(lift_all(polys, goal, &starts)?.map(|factors| Lifted { lead, factors }))
    }

    /// Where the known factors do not lift, f is factored afresh, and each piece goes to the only one that it fits.
    fn by_factoring(&self, f: &Bivariate<F>, known: &[Vec<F::Elem>]) -> Result<Option<Vec<Bivariate<F>>>> {
        let (polys, plane) = (&self.polys, SparseRing::new(self.field.clone(), &["x".into(), "y".into()]));
        if f.is_empty() || known.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let (mut rests, mut images) = (known.to_vec(), vec![plane.one(); known.len()]);
        for (piece, exponent) in plane.irreducible_factors(&plane.from_rows(f)?)?.1 {
            let at_anchor =
                polys.from_coeffs(limits::try_map(&plane.rows(&piece), |row| polys.evaluate(row, self.anchor))?)?;
            for _ in 0..exponent {
                let quotients = limits::try_map(&rests, |rest| polys.try_div(rest, &at_anchor))?;
                let mut fitting = quotients.into_iter().enumerate().filter_map(|(index, rest)| Some((index, rest?)));
                let (Some((index, rest)), None) = (fitting.next(), fitting.next()) else { return Ok(None) };
                rests[index] = rest;
                plane.mul_assign(&mut images[index], &piece)?;
            }
        }
        let scaled = |(image, rest): (_, &Vec<F::Elem>)| match &rest[..] {
            [scalar] => Ok(Some(plane.rows(&plane.scale(image, scalar)?))),
            _ => Ok(None),
        };
        images.iter().zip(&rests).map(scaled).collect()
    }
}

impl<F: WorkField> SparseRing<F> {
    #[allow(clippy::wrong_self_convention)]
    fn from_rows(&self, rows: &Bivariate<F>) -> Result<Poly<F>> {
        let terms =
            rows.iter().zip(0..).flat_map(|(row, x)| row.iter().zip(0..).map(move |(c, y)| (c.clone(), vec![x, y])));
        self.sum_of_terms(terms.collect())
    }

    fn rows(&self, f: &Poly<F>) -> Bivariate<F> {
        let mut rows = vec![Vec::new(); f.degree(0) as usize + 1];
        for (c, (x, y)) in f.coeffs.iter().zip(f.exponents_of(0).zip(f.exponents_of(1))) {
            let row = &mut rows[x as usize];
            row.resize(row.len().max(y as usize + 1), self.base.zero());
            row[y as usize] = c.clone();
        }
        rows
    }
}

impl<F: WorkField> Images<F> for FactorImages<'_, F> {
    fn cost(&self) -> f64 {
        let [x, y] = self.degrees.map(|degree| degree as f64 + 1.0);
        5000.0 + y * y * (50.0 + x * x / 8.0 + 10.0 * x)
    }

    fn image(&self, inputs: &[Bivariate<F>], known: &[Vec<F::Elem>]) -> Result<Option<Vec<Bivariate<F>>>> {
        let (field, polys) = (self.field, &self.polys);
        let length = |f: &Bivariate<F>| f.iter().map(Vec::len).max().unwrap_or(0);
        let precision = length(&inputs[0]);
        let Some(lifted) = self.lift(&inputs[0], known, precision)? else {
            return if self.is_one_of_many { self.by_factoring(&inputs[0], known) } else { Ok(None) };
        };
        let (back, mut images, mut degree) = (field.neg(self.anchor)?, Vec::new(), 0);
        for (factor, start) in lifted.factors.iter().zip(known) {
            let mut rows = self.transposed(factor, start.len());
            if lifted.lead.len() > 1 {
                rows = limits::try_map(&rows, |row| polys.mul_low(row, &lifted.lead, precision))?;
                let surplus = content(field, Vec::new(), &rows)?;
                rows = limits::try_map(&rows, |row| polys.quo(row, &surplus))?;
            }
            let image = limits::try_map(&rows, |row| polys.taylor_shift(row, &back))?;
            degree += length(&image) - 1;
            let Some(image) = anchored(field, image, self.anchor, start)? else { return Ok(None) };
            images.push(image);
        }
        Ok((degree + 1 == precision).then_some(images))
    }
}
