//! Exact division, after Monagan and Pearce.
//!
//! The quotient is found from its highest term. The heap of products of the divisor with the known quotient terms gives
//! the next term of the remainder without ever storing that remainder; it must be divisible by the divisor's first term.

mod remainder;
mod residues;

use super::layout::{self, Exponents};
use super::mul::accumulate::{Accumulator, Job, Sizes};
use super::mul::array::{Array, Blocks, Window, block_counts};
use super::mul::heap;
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::{Category, Result, Ring, limits};

/// Bits allowed for a quotient's coefficients beyond the likely size, before the work starts again with more.
const QUOTIENT_SLACK_BITS: u64 = 4;
/// Up to this many terms and this degree, long division beats setting up a heap.
const SHORT_TERMS: usize = 64;
const SHORT_DEGREE: u64 = 64;

impl<R: Scalars> SparseRing<R> {
    /// The one q with a = q·b.
    pub(super) fn quotient(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Option<Poly<R>>> {
        let base = &self.base;
        let Some(lead) = b.coeffs.first() else {
            return Ok(base.is_zero(&base.one()).then(|| self.zero()));
        };
        let is_domain = base.category() >= Category::Domain;
        if !is_domain && !base.is_unit(lead)? {
            return self.quotient_nested(a, b);
        }
        if !is_domain || !base.is_exact() {
            let Some((quotient, remainder)) = self.reduce_by(a, b)? else { return Ok(None) };
            return Ok(self.may_be_zero(&remainder).then_some(quotient));
        }
        if a.is_empty() {
            return Ok(Some(self.zero()));
        }
        if b.len() == 1 {
            return self.quotient_by_term(a, b);
        }
        self.quotient_in_domain(a, b, None)
    }

    fn quotient_by_term(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Option<Poly<R>>> {
        let (exponents, c) = (b.exponents(0), &b.coeffs[0]);
        if a.low_degrees().iter().zip(&exponents).any(|(low, exponent)| low < exponent) {
            return Ok(None);
        }
        let mut quotient = a.shifted_down(&exponents).into_owned();
        let divisor = Divisor::new(&self.base, c)?;
        for coeff in &mut quotient.coeffs {
            limits::poll()?;
            let Some(part) = divisor.divide(coeff.clone())? else { return Ok(None) };
            *coeff = part;
        }
        Ok(Some(quotient))
    }

    /// Over an exact domain, for non-zero a and b. `window` is the number of variables that index the array.
    pub(super) fn quotient_in_domain(
        &self,
        a: &Poly<R>,
        b: &Poly<R>,
        window: Option<usize>,
    ) -> Result<Option<Poly<R>>> {
        let layout = a.layout.wider(b.layout);
        let (a, b) = (&*a.in_layout(layout), &*b.in_layout(layout));
        let ends = [(0, 0), (a.len() - 1, b.len() - 1)];
        if !ends.iter().all(|&(i, j)| layout::divides(b.monomial(j), a.monomial(i), layout.top_bits())) {
            return Ok(None);
        }
        let degrees = a.degrees();
        let Some(bounds) =
            degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b)).collect::<Option<Exponents>>()
        else {
            return Ok(None);
        };
        if self.base.category() < Category::Field
            && !self.base.divides(&b.coeffs[b.len() - 1], &a.coeffs[a.len() - 1])?
        {
            return Ok(None);
        }
        let is_short =
            a.len() <= SHORT_TERMS && b.len() <= SHORT_TERMS && degrees.iter().all(|&degree| degree <= SHORT_DEGREE);
        if window.is_none() && layout.words() == 1 && is_short {
            return self.quotient_short(a, b, layout.pack(&bounds)[0]);
        }
        let count = window.unwrap_or_else(|| {
            let (whole, part) = (block_counts(layout, &a.monomials), block_counts(layout, &b.monomials));
            // The quotient is at least as long as if no products met, and seldom longer than the dividend.
            let cells = |k: usize| bounds[..bounds.len() - k].iter().map(|&bound| bound as f64 + 1.0).product::<f64>();
            Window::choose(layout, &degrees, &|k| part[k] * (whole[k] / part[k].sqrt()).min(cells(k)).max(1.0)).0
        });
        let (window, negated) = (Window::new(layout, &degrees, count), self.neg(b)?);
        let divisor_bits = self.base.bits(&b.coeffs);
        let mut bits = self.base.bits(&a.coeffs).saturating_sub(divisor_bits) + QUOTIENT_SLACK_BITS;
        loop {
            let (lead, bound) = (Divisor::new(&self.base, &b.coeffs[0])?, &layout.pack(&bounds));
            let division = Division { a, negated: &negated, lead, bound, window: &window };
            match self.base.accumulate(Sizes::new(bits, divisor_bits, b.len() + 1), division)? {
                Outcome::Quotient(quotient) => return Ok(Some(quotient)),
                Outcome::Remainder => return Ok(None),
                Outcome::Overflow => bits = if bits < 63 { 63 } else { 2 * bits },
            }
        }
    }

    /// Long division with the remainder in a sorted list, for a few terms whose monomials are one word each.
    fn quotient_short(&self, a: &Poly<R>, b: &Poly<R>, bound: u64) -> Result<Option<Poly<R>>> {
        let (base, top_bits, lead) = (&self.base, a.layout.top_bits(), Divisor::new(&self.base, &b.coeffs[0])?);
        let mut rest = Vec::with_capacity(2 * a.len());
        rest.extend(a.monomials.iter().copied().zip(a.coeffs.iter().cloned()).rev());
        let (mut quotient, mut step) = (Terms::with_capacity(a.layout, a.len()), [0]);
        while let Some((monomial, coeff)) = rest.pop() {
            limits::poll()?;
            if base.is_zero(&coeff) {
                continue;
            }
            if !layout::divide(&[monomial], &b.monomials, top_bits, &mut step)
                || !layout::divides(&step, &[bound], top_bits)
            {
                return Ok(None);
            }
            let Some(coeff) = lead.divide(coeff)? else { return Ok(None) };
            let mut end = rest.len();
            for (c, product) in b.coeffs.iter().zip(b.monomials.iter().map(|monomial| monomial + step[0])).skip(1) {
                end = rest[..end].partition_point(|term| term.0 < product);
                if rest.get(end).is_none_or(|term| term.0 != product) {
                    rest.insert(end, (product, base.zero()));
                }
                base.submul(&mut rest[end].1, &coeff, c)?;
            }
            quotient.push(coeff, &step);
        }
        Ok(Some(quotient))
    }
}

/// A coefficient prepared for many divisions.
pub(super) enum Divisor<'a, R: Ring> {
    One,
    Inverse(&'a R, R::Elem),
    Other(&'a R, &'a R::Elem),
}

impl<'a, R: Ring> Divisor<'a, R> {
    pub fn new(ring: &'a R, c: &'a R::Elem) -> Result<Self> {
        Ok(match ring.category() {
            _ if ring.is_one(c) => Self::One,
            Category::Field | Category::FiniteField if ring.is_exact() => Self::Inverse(ring, ring.inv(c)?),
            _ => Self::Other(ring, c),
        })
    }

    #[inline]
    pub fn divide(&self, c: R::Elem) -> Result<Option<R::Elem>> {
        match self {
            Self::One => Ok(Some(c)),
            Self::Inverse(ring, inverse) => ring.mul(&c, inverse).map(Some),
            Self::Other(ring, divisor) => ring.try_div(&c, divisor),
        }
    }
}

pub(super) enum Outcome<T> {
    Quotient(T),
    /// The division is not exact.
    Remainder,
    /// A coefficient or an exponent of the quotient needs more room.
    Overflow,
}

/// Exact division, one block of the dividend at a time: the products of earlier quotient blocks are added in the array,
/// and what is left there is divided by the divisor's first block.
struct Division<'a, R: Ring> {
    a: &'a Terms<R::Elem>,
    negated: &'a Terms<R::Elem>,
    lead: Divisor<'a, R>,
    /// The degrees of the quotient, as a monomial.
    bound: &'a [u64],
    window: &'a Window,
}

impl<R: Ring> Job<R::Elem> for Division<'_, R> {
    type Output = Outcome<Terms<R::Elem>>;

    fn run<A: Accumulator<Elem = R::Elem>>(self, accumulator: &A) -> Result<Self::Output> {
        let Self { a, negated, lead, bound, window } = self;
        let (layout, words, top_bits) = (a.layout, a.layout.words(), a.layout.top_bits());
        let dividend = window.blocks(&a.monomials, a.coeffs.iter());
        let divisor = window.blocks(&negated.monomials, negated.coeffs.iter().map(|c| accumulator.factor(c)));
        let (mut quotient, mut found) = (Terms::empty(layout), Blocks::new(0));
        let mut products = heap::products(words, &divisor.keys[words..], &[], None);
        let (mut monomial, mut step, unit) = (layout.unit(), layout.unit(), layout.unit());
        let (monomial, step) = (&mut monomial[..], &mut step[..]);
        let (mut array, mut pairs, mut next) = (Array::new(accumulator, window), Vec::new(), 0);
        loop {
            let floor = dividend.keys.get(next * words..(next + 1) * words);
            if !products.pop(floor.unwrap_or(&unit), monomial, &mut pairs) {
                let Some(floor) = floor else { return Ok(Outcome::Quotient(quotient)) };
                monomial.copy_from_slice(floor);
            }
            if floor.is_some_and(|floor| floor.iter().eq(monomial.iter())) {
                dividend.block(next).iter().for_each(|(cell, coeff)| array.load(*cell, coeff));
                next += 1;
            }
            pairs.iter_mut().for_each(|pair| pair.0 += 1);
            array.add_products(&divisor, &found, &pairs)?;
            let key = monomial[words - 1];
            while let Some((cell, coeff)) = array.pop() {
                monomial[words - 1] = key + window.monomials[cell];
                if !layout::divide(monomial, negated.monomial(0), top_bits, step)
                    || !layout::divides(step, bound, top_bits)
                {
                    return Ok(Outcome::Remainder);
                }
                let Some(coeff) = lead.divide(coeff)? else { return Ok(Outcome::Remainder) };
                if !accumulator.admits(&coeff) {
                    return Ok(Outcome::Overflow);
                }
                if found.push(window, step, accumulator.factor(&coeff)) {
                    products.push_column(&found.keys[found.keys.len() - words..]);
                }
                let block = found.block(found.len() - 1);
                array.add_multiple(&block[block.len() - 1], &divisor.block(0)[1..])?;
                quotient.push(coeff, step);
            }
        }
    }
}
