//! Van Hoeij's recombination of modular factors, on logarithmic derivatives.
//!
//! For a true factor g, the coefficients of f·g′/g are small integers, and they are the sums of those for the modular
//! factors of g. So the true factors are short 0–1 vectors in a knapsack lattice. Modular factors on which all of its
//! short vectors agree belong to one true factor; once each such class gives a divisor of f, those are irreducible.

use super::hensel::{self, reduce};
use super::lattice::Knapsack;
use super::{Poly, integer_polys};
use crate::algebra::finite_field::word_polys;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;
use crate::algebra::modular::BigResidues;
use crate::algebra::poly::{PolyRing, Univariate};
use crate::algebra::{GcdDomain, Result, Ring, product};

/// The first precision exceeds the least bound on a coefficient by these bits, and some more for each modular factor.
const SPARE_BITS: f64 = 30.0;
const SPARE_BITS_PER_FACTOR: f64 = 0.8;
/// A coefficient whose bound leaves fewer bits tells nothing.
pub(in super::super) const MIN_COLUMN_BITS: f64 = 8.0;
/// The coefficients that are computed at first, beside one for every four modular factors.
const FIRST_COLUMNS: usize = 6;

/// The indices of some modular factors.
pub(in super::super) type Class = Vec<usize>;

/// One coefficient of f·g′/g for each modular factor g.
pub(in super::super) struct Column {
    pub values: Vec<Integer>,
    /// For a true factor, the sum is below 2^this.
    pub bound_bits: f64,
}

/// The factors of f modulo a power of p.
pub(in super::super) struct Lifted {
    pub modulus: Integer,
    pub polys: PolyRing<BigResidues>,
    pub factors: Vec<Poly>,
}

/// The irreducible factors of a primitive square-free f, from those modulo a p that divides neither end of it.
pub(super) fn van_hoeij(mut f: Poly, p: Modulus, mut images: Vec<Vec<u64>>) -> Result<Vec<Poly>> {
    let mut found = Vec::new();
    'smaller: while images.len() > 1 {
        let bounds = coefficient_bounds(&logarithms(&f));
        let mut bits = bounds[0].1 + SPARE_BITS + SPARE_BITS_PER_FACTOR * images.len() as f64;
        let mut count = FIRST_COLUMNS + images.len() / 4;
        let (mut knapsack, mut tried) = (Knapsack::new(images.len()), usize::MAX);
        loop {
            let lifted = Lifted::new(&f, p, &images, bits)?;
            let columns = lifted.columns(&f, &bounds[..count.min(bounds.len())])?;
            for column in &columns {
                let mut feed = knapsack.feed(&column.values, &lifted.modulus, column.bound_bits)?;
                loop {
                    let classes = knapsack.classes();
                    if classes.len() == 1 {
                        break 'smaller;
                    }
                    if classes.len() <= knapsack.dimension() && classes.len() < tried {
                        tried = classes.len();
                        let (mut good, mut bad) = (Vec::new(), Vec::new());
                        for class in classes {
                            if lifted.may_be_factor(&class, &columns)? { good.push(class) } else { bad.extend(class) }
                        }
                        // Starting afresh throws the lattice away, so factors are peeled off only before any work.
                        if bad.is_empty() || (!good.is_empty() && tried == images.len()) {
                            if bad.is_empty() {
                                good.sort_by_key(|class| {
                                    class.iter().map(|&index| images[index].len() - 1).sum::<usize>()
                                });
                            }
                            let is_complete = bad.is_empty();
                            good.extend((!is_complete).then_some(bad));
                            if let Some((factors, rest)) = divide_out(&f, p, &images, &lifted, &good)? {
                                found.extend(factors);
                                f = rest;
                                if is_complete {
                                    break 'smaller;
                                }
                                images = good[good.len() - 1].iter().map(|&index| images[index].clone()).collect();
                                continue 'smaller;
                            }
                        }
                    }
                    if !knapsack.advance(&mut feed)? {
                        break;
                    }
                }
            }
            (bits, count) = (2.0 * bits, 2 * count);
        }
    }
    found.push(f);
    Ok(found)
}

/// Those of the absolute values, and −∞ for zero.
pub(in super::super) fn logarithms(f: &[Integer]) -> Vec<f64> {
    f.iter().map(|c| if c.is_zero() { f64::NEG_INFINITY } else { c.log2() }).collect()
}

/// From bounds on the logarithms of f's coefficients: pairs (k, b) such that coefficient k of f·g′/g is below 2^b for
/// every factor g, by rising b.
///
/// That coefficient is a sum over the roots r of g of ∑_{i>k} f_i·r^(i−k−1), which is also −∑_{i≤k} f_i·r^(i−k−1).
/// For any r, each term of one of the two sums is within the upper concave hull of log|f_i|, taken at k + 1.
pub(in super::super) fn coefficient_bounds(f: &[f64]) -> Vec<(usize, f64)> {
    let height = |(i, a): (usize, f64), (j, b): (usize, f64), k: usize| a + (b - a) * (k - i) as f64 / (j - i) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for point in f.iter().copied().enumerate().filter(|(_, log)| log.is_finite()) {
        while matches!(hull[..], [.., before, last] if last.1 <= height(before, point, last.0)) {
            hull.pop();
        }
        hull.push(point);
    }
    let terms = 2.0 * (f.len() as f64).log2();
    let sides = hull.windows(2).flat_map(|side| (side[0].0..side[1].0).map(|k| (k, height(side[0], side[1], k + 1))));
    // The top coefficient only gives the degree.
    let mut bounds: Vec<_> = sides.take(f.len() - 2).map(|(k, bits)| (k, bits + terms)).collect();
    bounds.sort_by(|a, b| a.1.total_cmp(&b.1));
    bounds
}

impl Lifted {
    pub fn new(f: &Poly, p: Modulus, images: &[Vec<u64>], bits: f64) -> Result<Self> {
        let (modulus, factors) = hensel::lift(f, p, images, bits)?;
        Ok(Self { polys: PolyRing::new(BigResidues::ring(&modulus)?, "x"), modulus, factors })
    }

    /// The columns for those of the `bounds` that the modulus exceeds. They lie near the ends, so series give them.
    pub fn columns(&self, f: &Poly, bounds: &[(usize, f64)]) -> Result<Vec<Column>> {
        let (polys, degree) = (&self.polys, f.len() - 1);
        let usable = &bounds[..bounds.partition_point(|bound| bound.1 + MIN_COLUMN_BITS <= self.modulus.log2())];
        let is_low = |k: usize| 2 * k < degree;
        let low_terms = usable.iter().filter(|bound| is_low(bound.0)).map(|bound| bound.0 + 1).max().unwrap_or(0);
        let high_terms =
            usable.iter().filter(|bound| !is_low(bound.0)).map(|bound| degree - bound.0).max().unwrap_or(0);
        let image = reduce(polys, f)?;
        let reversed = polys.reverse(&image, f.len())?;
        let series =
            |f: &Poly, slope: &Poly, g: &Poly, terms| polys.div_series(&polys.mul_low(f, slope, terms)?, g, terms);
        let mut columns: Vec<_> =
            usable.iter().map(|&(_, bound_bits)| Column { values: Vec::new(), bound_bits }).collect();
        for g in &self.factors {
            let slope = polys.deriv(g)?;
            let low = series(&image, &slope, g, low_terms)?;
            let high =
                series(&reversed, &polys.reverse(&slope, g.len() - 1)?, &polys.reverse(g, g.len())?, high_terms)?;
            for (column, &(k, _)) in columns.iter_mut().zip(usable) {
                column.values.push(if is_low(k) { polys.coeff(&low, k) } else { polys.coeff(&high, degree - 1 - k) }?);
            }
        }
        Ok(columns)
    }

    pub fn may_be_factor(&self, class: &Class, columns: &[Column]) -> Result<bool> {
        for column in columns {
            let sum = class.iter().fold(Integer::ZERO, |sum, &index| sum + &column.values[index]);
            if centred(&sum, &self.modulus)?.bits() as f64 > column.bound_bits + 1.0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The divisors of f that `candidates` are the images of, and their cofactor, if this precision shows them all.
    fn try_divisors(&self, f: &Poly, candidates: &[Poly]) -> Result<Option<(Vec<Poly>, Poly)>> {
        let (polys, lead) = (integer_polys(), &f[f.len() - 1]);
        let mut divisors = Vec::new();
        for candidate in candidates {
            let scaled = candidate.iter().map(|c| centred(&c.mul(lead)?, &self.modulus)).collect::<Result<_>>()?;
            let divisor = polys.normalize(&polys.primitive_part(&scaled)?)?;
            if f[0].try_div(&divisor[0])?.is_none() {
                return Ok(None);
            }
            divisors.push(divisor);
        }
        Ok(polys.try_div(f, &product(&polys, divisors.iter().cloned())?)?.map(|rest| (divisors, rest)))
    }
}

/// The true factors for all classes but the last, and the rest of f; `None` if some class is not a true factor.
fn divide_out(
    f: &Poly,
    p: Modulus,
    images: &[Vec<u64>],
    lifted: &Lifted,
    classes: &[Class],
) -> Result<Option<(Vec<Poly>, Poly)>> {
    let wanted = classes.len() - 1;
    let join = |class: &Class| product(&lifted.polys, class.iter().map(|&index| lifted.factors[index].clone()));
    let candidates: Vec<Poly> = classes[..wanted].iter().map(join).collect::<Result<_>>()?;
    let mut outcome = lifted.try_divisors(f, &candidates)?;
    // Mignotte's bound. Most factors are far smaller, so the precision only doubles.
    let height = f.iter().map(Integer::bits).max().unwrap_or(0) as f64;
    let enough = candidates.iter().map(Vec::len).max().unwrap_or(0) as f64 + height + (f.len() as f64).log2() + 2.0;
    let mut bits = lifted.modulus.log2();
    while outcome.is_none() && bits < enough {
        let join = |class: &Class| product(&word_polys(p), class.iter().map(|&index| images[index].clone()));
        bits = (2.0 * bits).max(height / classes.len() as f64 + SPARE_BITS).min(enough);
        let higher = Lifted::new(f, p, &classes.iter().map(join).collect::<Result<Vec<_>>>()?, bits)?;
        outcome = higher.try_divisors(f, &higher.factors[..wanted])?;
    }
    Ok(outcome)
}

/// The residue of least absolute value.
pub(in super::super) fn centred(a: &Integer, modulus: &Integer) -> Result<Integer> {
    let residue = a.modulo(modulus)?;
    Ok(if residue > modulus.shr(1) { residue - modulus } else { residue })
}
