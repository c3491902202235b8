//! Division with remainder, by a heap.

use super::{Divisor, Outcome};
use crate::algebra::Category;
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::mpoly::layout::{self, Exponents, Layout, exponent_overflow};
use crate::algebra::mpoly::mul::heap;
use crate::algebra::mpoly::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Error, Result, Ring, limits, notation};

impl<R: Scalars> SparseRing<R> {
    /// (q, r) with a = q·b + r and no term of r divisible by the leading monomial of b.
    pub(in crate::algebra::mpoly) fn quotient_and_remainder(
        &self,
        a: &Poly<R>,
        b: &Poly<R>,
    ) -> Result<(Poly<R>, Poly<R>)> {
        let lead = b.coeffs.first().ok_or_else(Error::division_by_zero)?;
        let base = &self.base;
        if b.is_constant() && base.category() == Category::Euclidean && !base.is_unit(lead)? {
            return Ok((a.map(base, |c| base.quo(c, lead))?, a.map(base, |c| base.rem(c, lead))?));
        }
        let result = if self.base.is_unit(lead)? { self.reduce_by(a, b)? } else { None };
        result.ok_or_else(|| {
            let lead = notation::brief(&self.base, lead);
            Error::not_invertible(format!("the divisor's leading coefficient {lead} is not a unit"))
        })
    }

    /// Quotient and remainder for non-zero b, unless its leading coefficient fails to divide on the way.
    pub(in crate::algebra::mpoly) fn reduce_by(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Option<(Poly<R>, Poly<R>)>> {
        let ring = self.over(self.base.erased()?);
        let enter = |f: &Poly<R>| f.map(&ring.base, |c| Ok(AnyElem::new(c.clone())));
        let leave = |f: Poly<AnyRing>| f.map(&self.base, |c| c.get().cloned());
        ring.reduce_widening(&enter(a)?, &enter(b)?)?
            .map(|(quotient, rest)| Ok((leave(quotient)?, leave(rest)?)))
            .transpose()
    }
}

impl SparseRing<AnyRing> {
    /// The degrees of a remainder are not known in advance, so the work starts again when they do not fit.
    fn reduce_widening(&self, a: &Poly<AnyRing>, b: &Poly<AnyRing>) -> Result<Option<(Poly<AnyRing>, Poly<AnyRing>)>> {
        let mut layout = a.layout.wider(b.layout);
        loop {
            let (mut quotient, mut remainder) = (Terms::empty(layout), Terms::empty(layout));
            match self.reduce_in_layout(&a.in_layout(layout), &b.in_layout(layout), &mut quotient, &mut remainder)? {
                Outcome::Quotient(()) => return Ok(Some((quotient, remainder))),
                Outcome::Remainder => return Ok(None),
                Outcome::Overflow => {
                    let larger = layout.largest().checked_add(1).ok_or_else(exponent_overflow)?;
                    layout = Layout::new(layout.vars(), larger);
                }
            }
        }
    }

    fn reduce_in_layout(
        &self,
        a: &Poly<AnyRing>,
        b: &Poly<AnyRing>,
        quotient: &mut Poly<AnyRing>,
        remainder: &mut Poly<AnyRing>,
    ) -> Result<Outcome<()>> {
        let (base, layout) = (&self.base, a.layout);
        let room = layout.pack(&b.degrees().iter().map(|degree| layout.largest() - degree).collect::<Exponents>());
        let (lead, top_bits, unit) = (Divisor::new(base, &b.coeffs[0])?, layout.top_bits(), layout.unit());
        let mut products = heap::products(layout.words(), &b.monomials[layout.words()..], &[], None);
        let (mut monomial, mut step, mut pairs, mut terms) =
            (layout.unit(), layout.unit(), Vec::new(), a.iter().peekable());
        loop {
            limits::poll()?;
            let floor = terms.peek().map_or(&unit[..], |term| term.1);
            if !products.pop(floor, &mut monomial, &mut pairs) {
                if terms.peek().is_none() {
                    return Ok(Outcome::Quotient(()));
                }
                monomial.copy_from_slice(floor);
            }
            let mut coeff =
                terms.next_if(|term| term.1 == &monomial[..]).map_or_else(|| base.zero(), |term| term.0.clone());
            for &(row, column) in &pairs {
                base.submul(&mut coeff, &b.coeffs[row as usize + 1], &quotient.coeffs[column as usize])?;
            }
            if base.is_zero(&coeff) {
                continue;
            }
            if !layout::divide(&monomial, b.monomial(0), top_bits, &mut step) {
                remainder.push(coeff, &monomial);
                continue;
            }
            if !layout::divides(&step, &room, top_bits) {
                return Ok(Outcome::Overflow);
            }
            let Some(coeff) = lead.divide(coeff)? else { return Ok(Outcome::Remainder) };
            quotient.push(coeff, &step);
            products.push_column(&step);
        }
    }
}
