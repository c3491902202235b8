//! Which lifted factors make up the true factors of a polynomial in x and y.
//!
//! For a true factor g, the series f·g′/g is a polynomial of no higher degree in y than f. That is a linear condition on
//! which lifted factors g contains (Lecerf), and it joins most of them. A search through subsets settles the rest.

use super::hensel::{Series, pack};
use super::images::FactorImages;
use crate::algebra::mpoly::lift::{Bivariate, WorkField};
use crate::algebra::poly::Univariate;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Result, limits};

/// Up to this many factors, the search alone is cheaper.
const SEARCH_ALONE: usize = 3;
/// So many powers of y beyond the degree of f nearly always show what twice that degree proves.
const SPARE_POWERS: usize = 3;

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

/// The indices of `known` in each irreducible factor of f; `None` if they do not lift. Unless `careful`, a factor may come
/// in pieces.
pub(super) fn true_blocks<F: WorkField>(
    images: &FactorImages<F>,
    f: &Bivariate<F>,
    known: &[Vec<F::Elem>],
    careful: bool,
) -> Result<Option<Vec<Vec<usize>>>> {
    let [x_degree, y_degree] = images.degrees;
    let (width, precision) = (x_degree + 1, y_degree + 1 + if careful { y_degree } else { SPARE_POWERS });
    let Some(lifted) = images.lift(f, known, precision)? else { return Ok(None) };
    let lead = pack(images.field, &lifted.lead.iter().map(|c| vec![c.clone()]).collect::<Vec<_>>(), width);
    let flat = Flat { images, width, low: width * (y_degree + 1), length: width * precision, lead };
    let factors: Vec<_> = lifted.factors.iter().map(|factor| pack(images.field, factor, width)).collect();
    if known.len() <= SEARCH_ALONE {
        return flat.search(&factors, (0..known.len()).map(|index| vec![index]).collect()).map(Some);
    }
    match flat.inseparable_blocks(&lifted.factors, &factors)? {
        (blocks, _) if careful => flat.search(&factors, blocks).map(Some),
        (blocks, solutions) if blocks.len() == solutions => Ok(Some(blocks)),
        _ => true_blocks(images, f, known, true),
    }
}

impl<F: WorkField> Flat<'_, F> {
    fn mul(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>) -> Result<Vec<F::Elem>> {
        self.images.polys.mul_low(a, b, self.length)
    }

    /// Groups the factors that every solution of the linear condition treats alike, and counts the independent solutions.
    fn inseparable_blocks(&self, series: &[Series<F>], factors: &[Vec<F::Elem>]) -> Result<(Vec<Vec<usize>>, usize)> {
        let (field, polys, count) = (self.images.field, &self.images.polys, factors.len());
        let mut later = vec![self.lead.clone()];
        for factor in factors[1..].iter().rev() {
            later.push(self.mul(&later[later.len() - 1], factor)?);
        }
        // Each row is the part of f·g′/g that must cancel, and then a record of how it was combined.
        let (conditions, mut earlier) = (self.length - self.low, vec![field.one()]);
        let (mut pivots, mut solutions) = (Vec::<(usize, Vec<F::Elem>)>::new(), Vec::new());
        for (index, (factor, later)) in factors.iter().zip(later.iter().rev()).enumerate() {
            let derivative = pack(field, &limits::try_map(&series[index], |row| polys.deriv(row))?, self.width);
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
        Ok((blocks, solutions.len()))
    }

    /// Whether these factors and the others each make a polynomial. At twice the degree of f, that proves that the two
    /// multiply to lead·f.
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
