//! Upper bounds on the degrees of a gcd, and the candidates that they suggest and prove.

use super::Split;
use crate::algebra::mpoly::layout::Exponents;
use crate::algebra::mpoly::lift::{gcd_up_to_scalar, monomial_values, trimmed};
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Result, Ring, parallel};

/// Univariate images are dense, so they are not taken beyond this degree.
pub(super) const LARGEST_DEGREE: u64 = 1 << 20;
/// From this many terms in both operands, each goes to its own thread.
pub(super) const PARALLEL_TERMS: usize = 4000;

/// Which of the gcd and its cofactors is computed. The other two follow by division.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Target {
    Gcd,
    /// That of the operand with this index.
    Cofactor(usize),
}

/// The degrees of two operands, and bounds on those of their gcd.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Bounds {
    pub operands: [Exponents; 2],
    pub gcd: Exponents,
}

impl Bounds {
    pub fn new<E: Clone>(operands: [&Terms<E>; 2]) -> Self {
        let operands = operands.map(|f| f.degrees());
        Self { gcd: operands[0].iter().zip(&operands[1]).map(|(a, b)| *a.min(b)).collect(), operands }
    }

    pub fn show_coprime(&self) -> bool {
        self.gcd.iter().all(|&degree| degree == 0)
    }

    /// The degrees of the target, if the bounds are sharp.
    pub fn degrees_of(&self, target: Target) -> Exponents {
        match target {
            Target::Gcd => self.gcd.clone(),
            Target::Cofactor(index) => {
                self.operands[index].iter().zip(&self.gcd).map(|(whole, part)| whole - part).collect()
            }
        }
    }

    /// The target with the fewest possible terms. The gcd is preferred, because its images are cheaper.
    pub fn smallest_target(&self) -> Target {
        let size = |target| {
            let cells: f64 = self.degrees_of(target).iter().map(|&degree| degree as f64 + 1.0).product();
            if target == Target::Gcd { cells / 2.0 } else { cells }
        };
        let targets = [Target::Gcd, Target::Cofactor(0), Target::Cofactor(1)];
        targets.into_iter().min_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap_or(Target::Gcd)
    }

    /// Lowers the bounds by images of the operands at a point without zeros, in all variables but one.
    ///
    /// Where an operand keeps its degree, so does the gcd, whose image then divides the gcd of the images.
    pub fn tighten<R: Scalars>(&mut self, base: &R, images: [&Poly<R>; 2], point: &[R::Elem]) -> Result<()> {
        let project = |index: usize| projections(base, images[index], &self.operands[index], &self.gcd, point);
        let (left, right) =
            parallel::join(images[0].len().min(images[1].len()) > PARALLEL_TERMS, || project(0), || project(1));
        for (var, (left, right)) in left?.into_iter().zip(right?).enumerate() {
            let keeps = |image: &[R::Elem], index: usize| image.len() as u64 == self.operands[index][var] + 1;
            if keeps(&left, 0) || keeps(&right, 1) {
                self.gcd[var] = self.gcd[var].min(gcd_up_to_scalar(base, left, right)?.len() as u64 - 1);
            }
        }
        Ok(())
    }

    /// The answer, if the bounds show that the operands are coprime or suggest rightly that one divides the other.
    pub fn settle<R: Scalars>(&self, ring: &SparseRing<R>, operands: [&Poly<R>; 2]) -> Result<Option<Split<R::Elem>>> {
        if self.show_coprime() {
            return Ok(Some(None));
        }
        let Some(index) = self.operands.iter().position(|degrees| *degrees == self.gcd) else { return Ok(None) };
        Ok(if_divisor(ring, operands, index)?.map(Some))
    }

    /// The gcd and cofactors, if `candidate` is the target up to a constant.
    pub fn verify<R: Scalars>(
        &self,
        ring: &SparseRing<R>,
        operands: [&Poly<R>; 2],
        target: Target,
        candidate: Poly<R>,
    ) -> Result<Split<R::Elem>> {
        if candidate.is_empty() || candidate.degrees() != self.degrees_of(target) {
            return Ok(None);
        }
        let (candidate, [a, b]) = (ring.primitive(candidate)?, operands);
        let Target::Cofactor(index) = target else {
            let worth_it = a.len().min(b.len()) > PARALLEL_TERMS / 4;
            let (left, right) =
                parallel::join(worth_it, || ring.try_div(a, &candidate), || ring.try_div(b, &candidate));
            return Ok(left?.zip(right?).map(|(left, right)| [candidate, left, right]));
        };
        let Some(multiple) = ring.try_div(operands[index], &candidate)? else { return Ok(None) };
        let (scalar, g) = ring.split_scalar(multiple)?;
        let Some(other) = ring.try_div(operands[1 - index], &g)? else { return Ok(None) };
        let own = ring.scale(&candidate, &scalar)?;
        Ok(Some(if index == 0 { [g, own, other] } else { [g, other, own] }))
    }
}

/// The gcd and cofactors, if the operand of this index divides the other up to a constant.
pub(super) fn if_divisor<R: Scalars>(
    ring: &SparseRing<R>,
    operands: [&Poly<R>; 2],
    index: usize,
) -> Result<Split<R::Elem>> {
    let (scalar, g) = ring.split_scalar(operands[index].clone())?;
    let Some(other) = ring.try_div(operands[1 - index], &g)? else { return Ok(None) };
    Ok(Some(if index == 0 { [g, ring.constant(scalar), other] } else { [g, other, ring.constant(scalar)] }))
}

/// For each variable x with a non-zero entry in `wanted`, f at the point with x's coordinate times x.
fn projections<R: Scalars>(
    base: &R,
    f: &Poly<R>,
    degrees: &[u64],
    wanted: &[u64],
    point: &[R::Elem],
) -> Result<Vec<Vec<R::Elem>>> {
    let mut values = monomial_values(base, f, degrees, point)?;
    values.iter_mut().zip(&f.coeffs).try_for_each(|(value, coeff)| base.mul_assign(value, coeff))?;
    let project = |var: usize| {
        if wanted[var] == 0 {
            return Ok(Vec::new());
        }
        let mut image = vec![base.zero(); degrees[var] as usize + 1];
        f.exponents_of(var)
            .zip(&values)
            .try_for_each(|(exponent, value)| base.add_assign(&mut image[exponent as usize], value))?;
        Ok(trimmed(base, image))
    };
    (0..degrees.len()).map(project).collect()
}
