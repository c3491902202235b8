//! Coefficients from a ring chosen at run time. Each operation looks at how that ring was built.

use std::ops::Range;

use super::div::{self, Division, exact};
use super::gcd::half_gcd::{self, Matrix, Pair, Trace};
use super::gcd::{self};
use super::lifted::PadicLift;
use super::{Coefficients, Crossovers, linear, mul, nested, resultant};
use crate::algebra::dynamic::{AnyElem, AnyRing, Shape, Tower, pack_all, unpack_all};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::{BigResidues, WordResidues};
use crate::algebra::{Category, Result, Ring, matrix};

/// p-adic polynomials this long are multiplied as integer ones.
const LIFTED_PRODUCT: usize = 6;
/// A sum of up to this many residues need not be stopped half way, so it can be made in place.
const UNSTOPPED_SUM: usize = 1 << 10;

/// Returns `$body` from the caller if `$ring` is Z or a ring of residues, with `$inner` bound to it.
macro_rules! if_packed {
    ($ring:ident, $inner:ident => $body:expr) => {
        if_packed!($ring, $inner => $body; BigResidues, WordResidues, Integers)
    };
    ($ring:ident, $inner:ident => $body:expr; $($type:ty),*) => {
        $(if let Some($inner) = $ring.downcast::<$type>() {
            return $body;
        })*
    };
}

impl AnyRing {
    fn padic_lift(&self, a: &[AnyElem]) -> Result<Option<PadicLift<'_>>> {
        if let Some(p) = self.padic_prime() { PadicLift::new(self, p, a) } else { Ok(None) }
    }

    fn generic_crossovers(&self) -> Crossovers {
        match self.shape() {
            _ if !self.is_exact() => Crossovers::NEVER,
            Shape::Counted { of } => of.generic_crossovers(),
            // A sum of these is larger than its terms together.
            Shape::Sparse { .. } | Shape::Factored { .. } => Crossovers::NEVER,
            Shape::Fractions { .. } => Crossovers { karatsuba: usize::MAX, ..Crossovers::GROWING },
            _ if self.is_finite() => Crossovers::BOUNDED,
            _ => Crossovers::GROWING,
        }
    }
}

impl Coefficients for AnyRing {
    fn crossovers(&self) -> Crossovers {
        if_packed!(self, ring => ring.crossovers());
        if self.is_counted() { self.generic_crossovers().when_counted() } else { self.generic_crossovers() }
    }

    fn are_canonical(&self, coeffs: &[AnyElem]) -> bool {
        if_packed!(self, ring => coeffs.iter().all(|c| c.get().is_ok_and(|c| ring.admits(c))); BigResidues, WordResidues);
        true
    }

    fn canonical(&self, c: AnyElem) -> Result<AnyElem> {
        if_packed!(self, ring => ring.canonical(c.take()?).map(AnyElem::new));
        Ok(c)
    }

    fn nilpotency_bound(&self) -> u64 {
        let below = || self.base().map_or(1, |base| base.nilpotency_bound());
        match self.shape() {
            _ if self.category() > Category::Ring => 1,
            Shape::Residues { modulus } => modulus.bits(),
            Shape::Quotient { modulus, .. } => below().saturating_mul(modulus.coeffs.len() as u64),
            Shape::Foreign { .. } => exact::UNKNOWN_NILPOTENCY,
            _ => below(),
        }
    }

    fn poly_set_sum(&self, out: &mut Vec<AnyElem>, [a, b]: [&[AnyElem]; 2], subtract: bool) -> Result<()> {
        if self.downcast::<BigResidues>().is_some() && a.len().max(b.len()) <= UNSTOPPED_SUM {
            return linear::overwrite_with_sum(self, out, [a, b], subtract);
        }
        if subtract { linear::sub(self, a, b) } else { linear::add(self, a, b) }.map(|sum| *out = sum)
    }

    fn poly_mul_range(&self, a: &[AnyElem], b: &[AnyElem], range: Range<usize>) -> Result<Vec<AnyElem>> {
        if_packed!(self, ring => {
            let (left, right) = (unpack_all(a)?, if std::ptr::eq(a, b) { None } else { Some(unpack_all(b)?) });
            ring.poly_mul_range(&left, right.as_ref().unwrap_or(&left), range).map(pack_all)
        });
        if a.len().min(b.len()).min(range.len()) >= LIFTED_PRODUCT
            && let Some((a, b)) = self.padic_lift(a)?.zip(self.padic_lift(b)?)
        {
            return a.mul_range(self, &b, range);
        }
        nested::product(self, a, b, range.clone())?.map_or_else(|| mul::generic(self, a, b, range), Ok)
    }

    fn poly_div_rem(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<Division<AnyElem>> {
        if_packed!(self, ring => ring.poly_div_rem(&unpack_all(a)?, &unpack_all(b)?).map(|(q, r)| (pack_all(q), pack_all(r))));
        div::generic(self, a, b)
    }

    fn poly_quo(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<Vec<AnyElem>> {
        if_packed!(self, ring => {
            let (a, b) = div::deciding_terms(a, b);
            ring.poly_quo(&unpack_all(a)?, &unpack_all(b)?).map(pack_all)
        });
        div::generic_quo(self, a, b)
    }

    fn poly_euclid_steps(
        &self,
        a: &[AnyElem],
        b: &[AnyElem],
        k: usize,
        trace: Option<&mut Trace<AnyElem>>,
    ) -> Result<Matrix<AnyElem>> {
        let (Some(ring), None) = (self.downcast::<BigResidues>(), &trace) else {
            return half_gcd::steps_classical(self, a, b, k, trace);
        };
        Ok(ring.poly_euclid_steps(&unpack_all(a)?, &unpack_all(b)?, k, None)?.map(|row| row.map(pack_all)))
    }

    fn poly_matrix_mul(
        &self,
        matrix: &Matrix<AnyElem>,
        columns: &[[&[AnyElem]; 2]],
        bound: usize,
    ) -> Result<Vec<Pair<AnyElem>>> {
        let Some(ring) = self.downcast::<BigResidues>() else {
            return half_gcd::matrix_mul_by_entries(self, matrix, columns, bound);
        };
        let pair = |[a, b]: [&[AnyElem]; 2]| Result::Ok([unpack_all::<Integer>(a)?, unpack_all(b)?]);
        let matrix = [pair([&matrix[0][0], &matrix[0][1]])?, pair([&matrix[1][0], &matrix[1][1]])?];
        let columns = columns.iter().map(|column| pair(*column)).collect::<Result<Vec<_>>>()?;
        let columns: Vec<_> = columns.iter().map(|[a, b]| [&a[..], &b[..]]).collect();
        Ok(ring.poly_matrix_mul(&matrix, &columns, bound)?.into_iter().map(|column| column.map(pack_all)).collect())
    }

    fn poly_try_div(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<Option<Vec<AnyElem>>> {
        if_packed!(self, ring => Ok(ring.poly_try_div(&unpack_all(a)?, &unpack_all(b)?)?.map(pack_all)));
        if let Some(flat) = nested::Flat::for_zero_divisors(self, b)? {
            return flat
                .sparse
                .try_div(&flat.enter(a)?, &flat.enter(b)?)?
                .map(|quotient| flat.leave(&quotient))
                .transpose();
        }
        exact::generic(self, a, b)
    }

    fn poly_divides(&self, d: &[AnyElem], a: &[AnyElem]) -> Result<bool> {
        if_packed!(self, ring => ring.poly_divides(&unpack_all(d)?, &unpack_all(a)?));
        if let Some(flat) = nested::Flat::for_zero_divisors(self, d)? {
            return flat.sparse.divides(&flat.enter(d)?, &flat.enter(a)?);
        }
        exact::divides(self, d, a)
    }

    fn poly_gcd(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<Vec<AnyElem>> {
        self.require(Category::GcdDomain)?;
        if_packed!(self, ring => ring.poly_gcd(&unpack_all(a)?, &unpack_all(b)?).map(pack_all));
        match nested::gcd(self, a, b, false)? {
            Some([g, ..]) => Ok(g),
            None => gcd::generic(self, a, b),
        }
    }

    fn poly_gcd_cofactors(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<[Vec<AnyElem>; 3]> {
        self.require(Category::GcdDomain)?;
        if_packed!(self, ring => Ok(ring.poly_gcd_cofactors(&unpack_all(a)?, &unpack_all(b)?)?.map(pack_all)));
        nested::gcd(self, a, b, true)?.map_or_else(|| gcd::with_cofactors(self, gcd::generic(self, a, b)?, a, b), Ok)
    }

    fn poly_resultant(&self, a: &[AnyElem], b: &[AnyElem]) -> Result<AnyElem> {
        if_packed!(self, ring => ring.poly_resultant(&unpack_all(a)?, &unpack_all(b)?).map(AnyElem::new));
        if let Some((a, b)) = self.padic_lift(a)?.zip(self.padic_lift(b)?) {
            return a.resultant(self, &b);
        }
        nested::resultant(self, a, b)?.map_or_else(|| resultant::generic(self, a, b), Ok)
    }

    fn poly_discriminant(&self, a: &[AnyElem]) -> Result<AnyElem> {
        if_packed!(self, ring => ring.poly_discriminant(&unpack_all(a)?).map(AnyElem::new));
        self.padic_lift(a)?.map_or_else(|| resultant::generic_discriminant(self, a), |lift| lift.discriminant(self))
    }

    fn determinant(&self, matrix: &matrix::Matrix<AnyElem>) -> Result<AnyElem> {
        matrix.det(self)
    }
}
