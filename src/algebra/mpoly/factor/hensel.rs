//! Hensel lifting in two variables.
//!
//! If f(x, anchor) is a product of coprime factors, each has exactly one continuation to a power series in y − anchor whose
//! product is f. Each further coefficient comes from one partial fraction decomposition of the error so far.

use crate::algebra::mpoly::lift::{Bivariate, Images, WorkField, anchored, content, trimmed};
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{Euclidean, Result, Ring, limits};

/// For each power of y − anchor, lowest first, a dense polynomial in x.
pub(super) type Series<F> = Vec<Vec<<F as Ring>::Elem>>;

/// The factors' images in the first variable x and another, y.
pub(super) struct FactorImages<'a, F: WorkField> {
    pub field: &'a F,
    pub polys: PolyRing<F>,
    anchor: &'a F::Elem,
    /// The degrees in x and in y of the polynomial that is factored.
    pub degrees: [usize; 2],
}

/// f = lead·Π factors, to some precision; the factors are monic in x.
pub(super) struct Lifted<F: WorkField> {
    pub lead: Vec<F::Elem>,
    pub factors: Vec<Series<F>>,
}

impl<'a, F: WorkField> FactorImages<'a, F> {
    pub fn new(field: &'a F, anchor: &'a F::Elem, degrees: [u64; 2]) -> Self {
        Self { field, polys: PolyRing::new(field.clone(), "x"), anchor, degrees: degrees.map(|degree| degree as usize) }
    }

    /// Swaps the two variables; the result has `length` rows.
    fn transposed(&self, rows: &[Vec<F::Elem>], length: usize) -> Vec<Vec<F::Elem>> {
        let column = |k| rows.iter().map(|row| row.get(k).cloned().unwrap_or_else(|| self.field.zero())).collect();
        (0..length).map(|k| trimmed(self.field, column(k))).collect()
    }

    /// `None` unless f keeps its degree at the anchor and is there the product of the coprime `known`, up to a scalar.
    pub fn lift(&self, f: &Bivariate<F>, known: &[Vec<F::Elem>], precision: usize) -> Result<Option<Lifted<F>>> {
        let polys = &self.polys;
        limits::reserve(2.0 * (known.len() * precision * f.len() * size_of::<F::Elem>()) as f64)?;
        let shifted = f.iter().map(|row| polys.taylor_shift(row, self.anchor)).collect::<Result<Vec<_>>>()?;
        let Some(lead) =
            shifted.get(self.degrees[0]).filter(|lead| lead.first().is_some_and(|c| !self.field.is_zero(c)))
        else {
            return Ok(None);
        };
        let inverse = polys.inv_series(lead, precision)?;
        let monic = shifted.iter().map(|row| polys.mul_low(row, &inverse, precision)).collect::<Result<Vec<_>>>()?;
        let (goal, starts) =
            (self.transposed(&monic, precision), known.iter().map(|g| polys.monic(g)).collect::<Result<Vec<_>>>()?);
        // partial[i] is the product of the factors up to i.
        let mut partial: Vec<Series<F>> = Vec::new();
        for start in &starts {
            partial
                .push(vec![partial.last().map_or_else(|| Ok(start.clone()), |before| polys.mul(&before[0], start))?]);
        }
        if !polys.equal(&partial[starts.len() - 1][0], &goal[0])? {
            return Ok(None);
        }
        let mut solvers = Vec::new();
        for start in &starts {
            let [g, inverse, _] = polys.xgcd(&polys.rem(&polys.quo(&goal[0], start)?, start)?, start)?;
            if g.len() != 1 {
                return Ok(None);
            }
            solvers.push((inverse, polys.reducer(start)?));
        }
        let mut factors: Vec<Series<F>> = starts.into_iter().map(|start| vec![start]).collect();
        for (k, wanted) in goal.iter().enumerate().skip(1) {
            let error = polys.sub(wanted, &self.without_new_terms(&factors, &mut partial, k)?)?;
            // The change in the partial products, which is linear in the new terms.
            let mut change = Vec::new();
            for (i, (inverse, modulus)) in solvers.iter().enumerate() {
                let term = polys.mulmod(&polys.reduce(error.clone(), modulus)?, inverse, modulus)?;
                change = if i == 0 {
                    term.clone()
                } else {
                    polys.add(&polys.mul(&change, &factors[i][0])?, &polys.mul(&partial[i - 1][0], &term)?)?
                };
                polys.add_assign(&mut partial[i][k], &change)?;
                factors[i].push(term);
            }
        }
        Ok(Some(Lifted { lead: lead.clone(), factors }))
    }

    /// Appends term k of each partial product, as it is while the factors lack theirs, and returns the last.
    fn without_new_terms(&self, factors: &[Series<F>], partial: &mut [Series<F>], k: usize) -> Result<Vec<F::Elem>> {
        let mut term = Vec::new();
        partial[0].push(Vec::new());
        for i in 1..factors.len() {
            limits::poll()?;
            term = Vec::new();
            for (a, b) in
                partial[i - 1][1..=k].iter().rev().zip(&factors[i]).filter(|(a, b)| !a.is_empty() && !b.is_empty())
            {
                self.polys.addmul(&mut term, a, b)?;
            }
            partial[i].push(term.clone());
        }
        Ok(term)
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
        let Some(lifted) = self.lift(&inputs[0], known, precision)? else { return Ok(None) };
        let (back, mut images, mut degree) = (field.neg(self.anchor)?, Vec::new(), 0);
        for (factor, start) in lifted.factors.iter().zip(known) {
            let rows = self.transposed(factor, start.len());
            let rows = rows.iter().map(|row| polys.mul_low(row, &lifted.lead, precision)).collect::<Result<_>>()?;
            let surplus = content(field, Vec::new(), &rows)?;
            let image =
                rows.iter().map(|row| polys.taylor_shift(&polys.quo(row, &surplus)?, &back)).collect::<Result<_>>()?;
            degree += length(&image) - 1;
            let Some(image) = anchored(field, image, self.anchor, start)? else { return Ok(None) };
            images.push(image);
        }
        Ok((degree + 1 == precision).then_some(images))
    }
}
