//! Sums and differences.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::Result;

/// So few terms, in a polynomial so many times longer, are inserted one by one.
const FEW_TERMS: usize = 8;
const FEW_TERMS_RATIO: usize = 4;

/// For each monomial of a sum, how the first operand's next one compared with the second's.
type Sources = SmallVec<[Ordering; 64]>;

/// The union of two falling lists of monomials, and where each came from.
fn union(words: usize, mut a: &[u64], mut b: &[u64]) -> (Vec<u64>, Sources) {
    let mut merged = Vec::with_capacity(a.len() + b.len());
    let mut sources = Sources::from_elem(Ordering::Equal, (a.len() + b.len()) / words);
    let (slots, mut count) = (&mut sources[..], 0);
    while let (Some(left), Some(right), 1) = (a.first(), b.first(), words) {
        merged.push(*left.max(right));
        (slots[count], count) = (left.cmp(right), count + 1);
        (a, b) = (&a[usize::from(left >= right)..], &b[usize::from(left <= right)..]);
    }
    while !a.is_empty() && !b.is_empty() {
        let order = a[..words].cmp(&b[..words]);
        merged.extend_from_slice(if order.is_ge() { &a[..words] } else { &b[..words] });
        (slots[count], count) = (order, count + 1);
        (a, b) = (&a[words * usize::from(order.is_ge())..], &b[words * usize::from(order.is_le())..]);
    }
    let (rest, source) = if a.is_empty() { (b, Ordering::Less) } else { (a, Ordering::Greater) };
    merged.extend_from_slice(rest);
    slots[count..].fill(source);
    sources.truncate(merged.len() / words);
    (merged, sources)
}

impl<R: Scalars> SparseRing<R> {
    /// a + b, or a − b.
    pub(super) fn combine(&self, a: &Poly<R>, b: &Poly<R>, subtract: bool) -> Result<Poly<R>> {
        let layout = a.layout.wider(b.layout);
        self.merge_terms(a.coeffs.iter().cloned(), &a.monomials_in(layout), &b.in_layout(layout), subtract)
    }

    /// a ← a + b, or a − b. The coefficients of a are moved, and updated in place.
    pub(super) fn combine_assign(&self, a: &mut Poly<R>, b: &Poly<R>, subtract: bool) -> Result<()> {
        a.repack(a.layout.wider(b.layout));
        let b = b.in_layout(a.layout);
        if !subtract && a.each_monomial().next_back() > b.each_monomial().next() {
            a.coeffs.extend_from_slice(&b.coeffs);
            a.monomials.extend_from_slice(&b.monomials);
            return Ok(());
        }
        if b.len() > a.len() / FEW_TERMS_RATIO || b.len() > FEW_TERMS {
            let old = std::mem::replace(a, Terms::empty(a.layout));
            *a = self.merge_terms(old.coeffs.into_iter(), &old.monomials, &b, subtract)?;
            return Ok(());
        }
        b.iter().try_for_each(|(coeff, monomial)| self.insert_term(a, coeff, monomial, subtract))
    }

    fn insert_term(&self, a: &mut Poly<R>, coeff: &R::Elem, monomial: &[u64], subtract: bool) -> Result<()> {
        let (mut index, mut end) = (0, a.len());
        while index < end {
            let middle = (index + end) / 2;
            if a.monomial(middle) > monomial { index = middle + 1 } else { end = middle }
        }
        let start = index * monomial.len();
        if index == a.len() || a.monomial(index) != monomial {
            a.coeffs.insert(index, self.signed(coeff, subtract)?);
            monomial.iter().rev().for_each(|&word| a.monomials.insert(start, word));
        } else if !self.update(&mut a.coeffs[index], coeff, subtract)? {
            a.coeffs.remove(index);
            a.monomials.drain(start..start + monomial.len());
        }
        Ok(())
    }

    #[inline]
    fn signed(&self, c: &R::Elem, negate: bool) -> Result<R::Elem> {
        if negate { self.base.neg(c) } else { Ok(c.clone()) }
    }

    /// Adds or subtracts, and says whether a term remains.
    #[inline]
    fn update(&self, sum: &mut R::Elem, c: &R::Elem, subtract: bool) -> Result<bool> {
        if subtract { self.base.sub_assign(sum, c) } else { self.base.add_assign(sum, c) }?;
        Ok(!self.base.is_zero(sum))
    }

    fn merge_terms(
        &self,
        mut own: impl Iterator<Item = R::Elem>,
        monomials: &[u64],
        b: &Poly<R>,
        subtract: bool,
    ) -> Result<Poly<R>> {
        let words = b.layout.words();
        let (mut monomials, sources) = union(words, monomials, &b.monomials);
        let (mut coeffs, mut next) = (Vec::with_capacity(sources.len()), 0);
        for (index, source) in sources.iter().enumerate() {
            if source.is_ge() {
                coeffs.extend(own.next());
            }
            if source.is_lt() {
                coeffs.push(self.signed(&b.coeffs[next], subtract)?);
            }
            next += usize::from(source.is_le());
            let place = coeffs.len() - 1;
            if source.is_eq() && !self.update(&mut coeffs[place], &b.coeffs[next - 1], subtract)? {
                coeffs.pop();
            } else if place != index {
                (0..words).for_each(|word| monomials[place * words + word] = monomials[index * words + word]);
            }
        }
        monomials.truncate(coeffs.len() * words);
        Ok(Terms { layout: b.layout, coeffs, monomials })
    }
}
