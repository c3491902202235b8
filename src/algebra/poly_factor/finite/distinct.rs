//! Distinct-degree factoring by baby steps and giant steps, after Kaltofen and Shoup.
//!
//! An irreducible divides x^(q^a) − x^(q^b) just when its degree divides a − b. With l baby steps b and a multiple a
//! of l, one product and one gcd find all factors whose degrees lie in an interval of length l.

use super::equal;
use super::frobenius::{Images, Residues};
use super::polys::FieldPolys;
use crate::algebra::Result;
use crate::algebra::random::Rng;

/// The products modulo f that one gcd with f is worth, roughly.
const GCD_COST: usize = 48;

/// A monic square-free polynomial as a product of parts whose irreducible factors have one degree each.
pub(in super::super) struct DistinctDegrees<P: FieldPolys> {
    /// Each part with the degree of its factors.
    parts: Vec<(P::Poly, usize)>,
    images: Images<P>,
}

impl<P: FieldPolys> DistinctDegrees<P> {
    pub fn new(polys: &P, f: &P::Poly) -> Result<Self> {
        let (mut rest, x) = (f.clone(), polys.variable()?);
        let mut residues = Residues::new(polys, f)?;
        let images = if residues.degree > 1 { residues.images()? } else { Images { full: polys.one(), prime: None } };
        let wanted = (residues.degree / 2).isqrt();
        let (mut babies, mut giant) = (vec![x.clone()], images.full.clone());
        let mut map = None;
        // If x comes back, every degree divides the number of steps so far.
        while babies.len() < wanted && polys.length(&polys.sub(&giant, &x)?) > 0 {
            let map = get_or_make(&mut map, || residues.frobenius(&images.full, 1, wanted - 1))?;
            let next = residues.apply(map, &giant)?;
            babies.push(std::mem::replace(&mut giant, next));
        }
        let (stride, mut stride_image, mut map) = (babies.len(), giant.clone(), None);
        let (mut parts, mut covered) = (Vec::new(), 0);
        while polys.degree(&rest) >= 2 * (covered + 1) {
            if 4 * polys.degree(&rest) <= 3 * residues.degree {
                (residues, map) = (Residues::new(polys, &rest)?, None);
                for value in babies.iter_mut().chain([&mut giant, &mut stride_image]) {
                    *value = polys.rem(value, &rest)?;
                }
            }
            // Later intervals seldom hold a factor, so several share one gcd.
            let left = (polys.degree(&rest) / 2 - covered).div_ceil(stride);
            let (mut batch, mut all) = (Vec::new(), polys.one());
            for _ in 0..(covered / stride / 2).min(GCD_COST / stride).clamp(1, left) {
                if covered > 0 {
                    let map = get_or_make(&mut map, || residues.frobenius(&stride_image, stride, left))?;
                    giant = residues.apply(map, &giant)?;
                }
                covered += stride;
                for baby in &babies {
                    all = residues.mul(&all, &polys.sub(&giant, baby)?)?;
                }
                batch.push((covered, giant.clone(), all.clone()));
            }
            let mut found = polys.gcd(&rest, &all)?;
            if polys.degree(&found) > 0 {
                rest = polys.quo(&rest, &found)?;
            }
            for (end, giant, product) in &batch {
                if polys.degree(&found) > 0 {
                    let here = if *end == covered { found.clone() } else { polys.gcd(product, &found)? };
                    found = polys.quo(&found, &here)?;
                    split_interval(polys, here, *end, giant, &babies, &mut parts)?;
                }
            }
        }
        if let degree @ 1.. = polys.degree(&rest) {
            parts.push((rest, degree));
        }
        Ok(Self { parts, images })
    }

    /// The degree of each irreducible factor.
    pub fn each(&self, polys: &P) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, polys.degree(part) / degree))
    }

    /// The number of irreducible factors.
    pub fn count(&self, polys: &P) -> usize {
        self.each(polys).count()
    }

    /// The irreducible factors.
    pub fn split(self, polys: &P) -> Result<Vec<P::Poly>> {
        let (mut factors, mut rng) = (Vec::new(), Rng::new(0));
        for (part, degree) in self.parts {
            factors.extend(equal::split(polys, part, degree, &self.images, &mut rng)?);
        }
        Ok(factors)
    }
}

fn get_or_make<T>(slot: &mut Option<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    let value = slot.take().map_or_else(make, Ok)?;
    Ok(slot.insert(value))
}

/// Sorts by degree the factors of `product`, whose degrees lie in the interval that stops at `end`.
fn split_interval<P: FieldPolys>(
    polys: &P,
    mut product: P::Poly,
    end: usize,
    giant: &P::Poly,
    babies: &[P::Poly],
    parts: &mut Vec<(P::Poly, usize)>,
) -> Result<()> {
    for (offset, baby) in babies.iter().enumerate().rev() {
        let (degree, left) = (end - offset, polys.degree(&product));
        if left < 2 * degree {
            parts.extend((left > 0).then_some((product, left)));
            break;
        }
        let part = polys.gcd(&polys.sub(giant, baby)?, &product)?;
        if polys.degree(&part) > 0 {
            product = polys.quo(&product, &part)?;
            parts.push((part, degree));
        }
    }
    Ok(())
}
