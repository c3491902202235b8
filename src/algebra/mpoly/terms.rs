//! A polynomial as a sorted list of terms, and what can be done to it without arithmetic.

use std::borrow::Cow;
use std::slice::ChunksExact;

use super::layout::{Exponents, Layout};
use crate::algebra::{Result, Ring, limits};

/// Terms in falling lexicographic order, none of them exactly zero.
#[derive(Clone, Debug)]
pub(super) struct Terms<E> {
    pub layout: Layout,
    pub coeffs: Vec<E>,
    /// `layout.words()` words for each term.
    pub monomials: Vec<u64>,
}

impl<E: Clone> Terms<E> {
    #[inline]
    pub fn empty(layout: Layout) -> Self {
        Self { layout, coeffs: Vec::new(), monomials: Vec::new() }
    }

    #[inline]
    pub fn with_capacity(layout: Layout, count: usize) -> Self {
        Self { layout, coeffs: Vec::with_capacity(count), monomials: Vec::with_capacity(count * layout.words()) }
    }

    pub fn reserve(&mut self, count: usize) {
        self.coeffs.reserve(count);
        self.monomials.reserve(count * self.layout.words());
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    #[inline(always)]
    pub fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.layout.words()..][..self.layout.words()]
    }

    #[inline]
    pub fn each_monomial(&self) -> ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&E, &[u64])> {
        self.coeffs.iter().zip(self.each_monomial())
    }

    pub fn exponents(&self, index: usize) -> Exponents {
        self.layout.unpack(self.monomial(index))
    }

    #[inline(always)]
    pub fn push(&mut self, coeff: E, monomial: &[u64]) {
        self.coeffs.push(coeff);
        match *monomial {
            [word] => self.monomials.push(word),
            _ => self.monomials.extend_from_slice(monomial),
        }
    }

    /// Appends a term whose exponents fit the layout.
    #[inline]
    pub fn push_unpacked(&mut self, coeff: E, exponents: &[u64]) {
        self.coeffs.push(coeff);
        let start = self.monomials.len();
        self.monomials.resize(start + self.layout.words(), 0);
        self.layout.pack_into(exponents, &mut self.monomials[start..]);
    }

    /// Moves the terms of `other`, which has the same layout, to the end.
    pub fn append(&mut self, other: &mut Self) {
        self.coeffs.append(&mut other.coeffs);
        self.monomials.append(&mut other.monomials);
    }

    /// The exponent of `var` in each term.
    #[inline]
    pub fn exponents_of(&self, var: usize) -> impl Iterator<Item = u64> {
        let slot = self.layout.slot(var);
        self.each_monomial().map(move |monomial| slot.get(monomial))
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree(&self, var: usize) -> u64 {
        let mut exponents = self.exponents_of(var);
        if var == 0 { exponents.next() } else { exponents.max() }.unwrap_or(0)
    }

    pub fn degrees(&self) -> Exponents {
        (0..self.layout.vars()).map(|var| self.degree(var)).collect()
    }

    /// The exponents of the largest monomial that divides every term.
    pub fn low_degrees(&self) -> Exponents {
        // The last term usually shows at once that a variable does not divide.
        let lowest = |var| {
            let (slot, mut least) = (self.layout.slot(var), None::<u64>);
            for monomial in self.each_monomial().rev() {
                least = Some(least.unwrap_or(u64::MAX).min(slot.get(monomial)));
                if least == Some(0) {
                    break;
                }
            }
            least.unwrap_or(0)
        };
        (0..self.layout.vars()).map(lowest).collect()
    }

    /// The total degree of each term.
    pub fn total_degrees(&self) -> impl Iterator<Item = u128> {
        let mut exponents = Exponents::from_elem(0, self.layout.vars());
        self.each_monomial().map(move |monomial| {
            self.layout.unpack_into(monomial, &mut exponents);
            exponents.iter().map(|&exponent| u128::from(exponent)).sum()
        })
    }

    /// The monomials in a layout that holds them.
    pub fn monomials_in(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            return Cow::Borrowed(&self.monomials);
        }
        let mut repacked = vec![0; self.len() * layout.words()];
        let mut exponents = Exponents::from_elem(0, layout.vars());
        for (old, new) in self.each_monomial().zip(repacked.chunks_exact_mut(layout.words())) {
            self.layout.unpack_into(old, &mut exponents);
            layout.pack_into(&exponents, new);
        }
        Cow::Owned(repacked)
    }

    /// The polynomial in a layout that holds it.
    pub fn in_layout(&self, layout: Layout) -> Cow<'_, Self> {
        if layout == self.layout {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self { layout, coeffs: self.coeffs.clone(), monomials: self.monomials_in(layout).into_owned() })
    }

    /// Moves to a layout that holds the polynomial.
    pub fn repack(&mut self, layout: Layout) {
        if layout != self.layout {
            (self.monomials, self.layout) = (self.monomials_in(layout).into_owned(), layout);
        }
    }

    /// Multiplies by a monomial.
    pub fn shift_up(&mut self, exponents: &[u64]) -> Result<()> {
        if exponents.iter().any(|&exponent| exponent != 0) {
            self.repack(self.layout.holding(&super::layout::add_exponents(&self.degrees(), exponents)?));
            let factor = self.layout.pack(exponents);
            self.monomials.iter_mut().zip(factor.iter().cycle()).for_each(|(word, step)| *word += step);
        }
        Ok(())
    }

    /// The quotient by a monomial that divides every term.
    pub fn shifted_down(&self, exponents: &[u64]) -> Cow<'_, Self> {
        if exponents.iter().all(|&exponent| exponent == 0) {
            return Cow::Borrowed(self);
        }
        let (mut quotient, divisor) = (self.clone(), self.layout.pack(exponents));
        quotient.monomials.iter_mut().zip(divisor.iter().cycle()).for_each(|(word, step)| *word -= step);
        Cow::Owned(quotient)
    }

    /// Maps the coefficients into `ring`, dropping those that become zero.
    pub fn map<S: Ring>(&self, ring: &S, mut image: impl FnMut(&E) -> Result<S::Elem>) -> Result<Terms<S::Elem>> {
        let mut mapped = Terms::with_capacity(self.layout, self.len());
        for (coeff, monomial) in self.iter() {
            limits::poll()?;
            let coeff = image(coeff)?;
            if !ring.is_zero(&coeff) {
                mapped.push(coeff, monomial);
            }
        }
        Ok(mapped)
    }

    /// Rewrites each term's exponents, from the old ones, into `layout`, and restores the order.
    pub fn rename<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        layout: Layout,
        rewrite: &dyn Fn(&[u64], &mut [u64]),
    ) -> Result<Self> {
        let mut renamed = Self::with_capacity(layout, self.len());
        let (mut old, mut new) = (Exponents::from_elem(0, self.layout.vars()), Exponents::from_elem(0, layout.vars()));
        for (coeff, monomial) in self.iter() {
            self.layout.unpack_into(monomial, &mut old);
            rewrite(&old, &mut new);
            renamed.push_unpacked(coeff.clone(), &new);
        }
        renamed.sorted(ring)
    }

    /// The sum of terms that were pushed in any order, with repeats and zeros.
    pub fn sorted<R: Ring<Elem = E>>(self, ring: &R) -> Result<Self> {
        if self.each_monomial().is_sorted_by(|a, b| a > b) && !self.coeffs.iter().any(|coeff| ring.is_zero(coeff)) {
            return Ok(self);
        }
        let mut sum = Self::with_capacity(self.layout, self.len());
        let order = falling_order(&self.monomials, self.layout.words());
        for run in order.chunk_by(|a, b| a.0 == b.0 && self.monomial(a.1) == self.monomial(b.1)) {
            limits::poll()?;
            let mut coeff = self.coeffs[run[0].1].clone();
            run[1..].iter().try_for_each(|&(_, index)| ring.add_assign(&mut coeff, &self.coeffs[index]))?;
            if !ring.is_zero(&coeff) {
                sum.push(coeff, self.monomial(run[0].1));
            }
        }
        Ok(sum)
    }
}

/// The first word and the index of each monomial, highest monomial first. The sort is stable and uses existing runs.
fn falling_order(monomials: &[u64], words: usize) -> Vec<(u64, usize)> {
    let mut order: Vec<(u64, usize)> = monomials.iter().step_by(words).copied().zip(0..).collect();
    let monomial = |index: usize| &monomials[index * words..][..words];
    order.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| monomial(b.1).cmp(monomial(a.1))));
    order
}
