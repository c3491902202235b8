//! Sums and differences.

use std::cmp::Ordering;

use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::Result;

/// So few terms, in a polynomial so many times longer, are inserted one by one.
const FEW_TERMS: usize = 8;
const FEW_TERMS_RATIO: usize = 4;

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
            a.monomials.splice(start..start, monomial.iter().copied());
        } else if !self.update(&mut a.coeffs[index], coeff, subtract)? {
            a.coeffs.remove(index);
            a.monomials.drain(start..start + monomial.len());
        }
        Ok(())
    }

    #[inline(always)]
    fn signed(&self, c: &R::Elem, negate: bool) -> Result<R::Elem> {
        if negate { self.base.neg(c) } else { Ok(c.clone()) }
    }

    /// Adds or subtracts, and says whether a term remains.
    #[inline(always)]
    fn update(&self, sum: &mut R::Elem, c: &R::Elem, subtract: bool) -> Result<bool> {
        if subtract { self.base.sub_assign(sum, c) } else { self.base.add_assign(sum, c) }?;
        Ok(!self.base.is_zero(sum))
    }

    fn merge_terms(
        &self,
        coeffs: impl ExactSizeIterator<Item = R::Elem>,
        monomials: &[u64],
        b: &Poly<R>,
        subtract: bool,
    ) -> Result<Poly<R>> {
        let mut sum = Terms::with_capacity(b.layout, coeffs.len() + b.len());
        let mut others = b.iter().peekable();
        'terms: for (mut coeff, monomial) in coeffs.zip(monomials.chunks_exact(b.layout.words())) {
            while let Some(&(other, other_monomial)) = others.peek() {
                match other_monomial[0].cmp(&monomial[0]).then_with(|| other_monomial[1..].cmp(&monomial[1..])) {
                    Ordering::Less => break,
                    Ordering::Greater => sum.push(self.signed(other, subtract)?, other_monomial),
                    Ordering::Equal => {
                        others.next();
                        if self.update(&mut coeff, other, subtract)? {
                            break;
                        }
                        continue 'terms;
                    }
                }
                others.next();
            }
            sum.push(coeff, monomial);
        }
        for (other, monomial) in others {
            sum.push(self.signed(other, subtract)?, monomial);
        }
        Ok(sum)
    }
}
