//! Which lifted factors make up the true factors of a polynomial in x and y.
//!
//! For a true factor g, the series f·g′/g is a polynomial of no higher degree in y than f. That is a linear condition on
//! which lifted factors g contains (Lecerf), and it joins most of them. A search through subsets settles the rest.

use super::hensel::{FactorImages, Series};
use crate::algebra::mpoly::lift::{Bivariate, WorkField, trimmed};
use crate::algebra::poly::Univariate;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Result, limits};

/// Up to this many factors, the search alone is cheaper.
const SEARCH_ALONE: usize = 3;

/// Series in y with coefficients in x, held as one polynomial by Kronecker's substitution.
struct Flat<'a, F: WorkField> {
    images: &'a FactorImages<'a, F>,
    /// The places that each power of y takes.
    width: usize,
    /// The places that a true factor can fill, and those that are known.
    low: usize,
    length: usize,
    lead: Vec<F::Elem>,
}

/// The indices of `known` in each irreducible factor of f; `None` if they do not lift.
pub(super) fn true_blocks<F: WorkField>(
    images: &FactorImages<F>,
    f: &Bivariate<F>,
    known: &[Vec<F::Elem>],
) -> Result<Option<Vec<Vec<usize>>>> {
    let [x_degree, y_degree] = images.degrees;
    let Some(lifted) = images.lift(f, known, 2 * y_degree + 1)? else { return Ok(None) };
    let width = x_degree + 1;
    let mut flat =
        Flat { images, width, low: width * (y_degree + 1), length: width * (2 * y_degree + 1), lead: Vec::new() };
    flat.lead = flat.pack(&lifted.lead.iter().map(|c| vec![c.clone()]).collect());
    let factors: Vec<_> = lifted.factors.iter().map(|factor| flat.pack(factor)).collect();
    let mut blocks: Vec<Vec<usize>> = (0..known.len()).map(|index| vec![index]).collect();
    if known.len() > SEARCH_ALONE {
        blocks = flat.inseparable_blocks(&lifted.factors, &factors)?;
    }
    flat.search(&factors, blocks).map(Some)
}

impl<F: WorkField> Flat<'_, F> {
    fn pack(&self, series: &Series<F>) -> Vec<F::Elem> {
        let mut flat = vec![self.images.field.zero(); self.length];
        flat.chunks_exact_mut(self.width).zip(series).for_each(|(slots, row)| slots[..row.len()].clone_from_slice(row));
        trimmed(self.images.field, flat)
    }

    fn mul(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>) -> Result<Vec<F::Elem>> {
        self.images.polys.mul_low(a, b, self.length)
    }

    /// Groups the factors that every solution of the linear condition treats alike.
    fn inseparable_blocks(&self, series: &[Series<F>], factors: &[Vec<F::Elem>]) -> Result<Vec<Vec<usize>>> {
        let (field, polys, count) = (self.images.field, &self.images.polys, factors.len());
        let mut later = vec![self.lead.clone()];
        for factor in factors[1..].iter().rev() {
            later.push(self.mul(&later[later.len() - 1], factor)?);
        }
        // Each row is the part of f·g′/g that must cancel, and then a record of how it was combined.
        let (conditions, mut earlier) = (self.length - self.low, vec![field.one()]);
        let (mut pivots, mut solutions) = (Vec::<(usize, Vec<F::Elem>)>::new(), Vec::new());
        for (index, (factor, later)) in factors.iter().zip(later.iter().rev()).enumerate() {
            let derivative = self.pack(&series[index].iter().map(|row| polys.deriv(row)).collect::<Result<_>>()?);
            let mut row = polys.shift_down(&self.mul(&self.mul(&earlier, later)?, &derivative)?, self.low)?;
            row.resize(conditions + count, field.zero());
            row[conditions + index] = field.one();
            for (place, pivot) in &pivots {
                limits::poll()?;
                let weight = field.div(&row[*place], &pivot[*place])?;
                row.iter_mut().zip(pivot).try_for_each(|(slot, c)| field.submul(slot, &weight, c))?;
            }
            match row[..conditions].iter().position(|c| !field.is_zero(c)) {
                Some(place) => pivots.push((place, row)),
                None => solutions.push(row.split_off(conditions)),
            }
            earlier = self.mul(&earlier, factor)?;
        }
        let alike = |i: usize, j: usize| {
            solutions.iter().all(|solution| field.equal(&solution[i], &solution[j]).unwrap_or(false))
        };
        let mut blocks: Vec<Vec<usize>> = Vec::new();
        for index in 0..count {
            match blocks.iter_mut().find(|block| alike(block[0], index)) {
                Some(block) => block.push(index),
                None => blocks.push(vec![index]),
            }
        }
        Ok(blocks)
    }

    /// Whether these factors and the others each make a polynomial. The two then multiply to lead·f exactly.
    fn is_factor(&self, factors: &[Vec<F::Elem>], chosen: &[usize]) -> Result<bool> {
        for inside in [true, false] {
            let side = factors
                .iter()
                .enumerate()
                .filter(|(index, _)| chosen.contains(index) == inside)
                .map(|(_, factor)| factor);
            let product = fold_balanced(side.chain([&self.lead]).cloned(), |a, b| self.mul(&a, &b))?;
            if product.is_some_and(|product| product.len() > self.low) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Joins blocks into true factors, trying small sets first.
    fn search(&self, factors: &[Vec<F::Elem>], mut blocks: Vec<Vec<usize>>) -> Result<Vec<Vec<usize>>> {
        let (mut found, mut subset) = (Vec::new(), vec![0]);
        while 2 * subset.len() <= blocks.len() {
            let (chosen, size): (Vec<usize>, _) =
                (subset.iter().flat_map(|&block| blocks[block].clone()).collect(), subset.len());
            if self.is_factor(factors, &chosen)? {
                blocks.retain(|block| !chosen.contains(&block[0]));
                found.push(chosen);
                subset = (0..size).collect();
            } else if let Some(place) = (0..size).rfind(|&place| subset[place] + size - place < blocks.len()) {
                let next = subset[place] + 1;
                subset.splice(place.., next..next + size - place);
            } else {
                subset = (0..=size).collect();
            }
        }
        found.push(blocks.concat());
        Ok(found)
    }
}
