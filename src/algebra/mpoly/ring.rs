//! The ring traits for sparse polynomials.

use std::cmp::Ordering;
use std::fmt::Write;
use std::hash::Hasher;

use super::layout::Exponents;
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::dynamic::{AnyElem, Parts, Tower};
use crate::algebra::integer::Integer;
use crate::algebra::notation::{Form, SumWriter, Text};
use crate::algebra::random::Rng;
use crate::algebra::{Category, Domain, Error, Euclidean, GcdDomain, Result, Ring, limits};

impl<R: Scalars> SparseRing<R> {
    fn monomial_text(&self, exponents: &[u64]) -> Text {
        let mut text = Text::new("", Form::Atom);
        for (name, &exponent) in self.names.iter().zip(exponents).filter(|&(_, &exponent)| exponent != 0) {
            if !text.string.is_empty() {
                text.string.push('*');
                text.form = Form::Product;
            }
            text.string.push_str(name);
            if exponent > 1 && write!(text.string, "^{exponent}").is_ok() {
                text.form = text.form.max(Form::Power);
            }
        }
        if text.string.is_empty() { Text::new("1", Form::Atom) } else { text }
    }

    /// The printed form, given that of a coefficient.
    pub(super) fn text_with(&self, f: &Poly<R>, coefficient: impl Fn(&R::Elem) -> Result<Text>) -> Result<Text> {
        let mut sum = SumWriter::default();
        for (index, coeff) in f.coeffs.iter().enumerate() {
            limits::poll()?;
            sum.term(&coefficient(coeff)?, &self.monomial_text(&f.exponents(index)));
        }
        Ok(sum.finish())
    }

    /// By total degree, then term by term from the highest. `coefficients` compares those at one index.
    pub(super) fn order_with(&self, a: &Poly<R>, b: &Poly<R>, coefficients: impl Fn(usize) -> Ordering) -> Ordering {
        let term = |index| a.exponents(index).cmp(&b.exponents(index)).then_with(|| coefficients(index));
        let by_terms = || (0..a.len().min(b.len())).map(term).find(|order| order.is_ne());
        let by_degree = a.total_degrees().max().cmp(&b.total_degrees().max());
        by_degree.then_with(|| by_terms().unwrap_or(a.len().cmp(&b.len())))
    }

    /// The sum of terms in any order.
    pub(super) fn sum_of_terms(&self, terms: Vec<(R::Elem, Vec<u64>)>) -> Result<Poly<R>> {
        let vars = self.layout.vars();
        if let Some((_, exponents)) = terms.iter().find(|(_, exponents)| exponents.len() != vars) {
            let given = exponents.len();
            return Err(Error::invalid(format!("a term needs one exponent for each variable: {vars}, not {given}")));
        }
        let layout = terms.iter().fold(self.layout, |layout, (_, exponents)| layout.holding(exponents));
        let mut f = Terms::with_capacity(layout, terms.len());
        terms.into_iter().for_each(|(coeff, exponents)| f.push_unpacked(coeff, &exponents));
        f.sorted(&self.base)
    }
}

impl<R: Scalars> Ring for SparseRing<R> {
    type Elem = Poly<R>;

    fn category(&self) -> Category {
        self.base.category().min(Category::GcdDomain)
    }

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }

    fn is_exact(&self) -> bool {
        self.base.is_exact()
    }

    fn known_characteristic(&self) -> Option<Integer> {
        self.base.known_characteristic()
    }

    fn has_preferred_associates(&self) -> bool {
        self.base.has_preferred_associates()
    }

    fn is_counted(&self) -> bool {
        self.base.is_counted()
    }

    fn zero(&self) -> Poly<R> {
        Terms::empty(self.layout)
    }

    fn one(&self) -> Poly<R> {
        self.constant(self.base.one())
    }

    fn integer(&self, n: &Integer) -> Result<Poly<R>> {
        Ok(self.constant(self.base.integer(n)?))
    }

    fn is_zero(&self, a: &Poly<R>) -> bool {
        a.is_empty()
    }

    fn may_be_zero(&self, a: &Poly<R>) -> bool {
        a.coeffs.iter().all(|c| self.base.may_be_zero(c))
    }

    fn is_one(&self, a: &Poly<R>) -> bool {
        a.len() == 1 && a.is_constant() && self.base.is_one(&a.coeffs[0])
    }

    fn equal(&self, a: &Poly<R>, b: &Poly<R>) -> Result<bool> {
        if !self.is_exact() {
            return Ok(self.may_be_zero(&self.sub(a, b)?));
        }
        let layout = a.layout.wider(b.layout);
        if a.len() != b.len() || a.monomials_in(layout) != b.monomials_in(layout) {
            return Ok(false);
        }
        a.coeffs.iter().zip(&b.coeffs).try_fold(true, |same, (a, b)| Ok(same && self.base.equal(a, b)?))
    }

    fn neg(&self, a: &Poly<R>) -> Result<Poly<R>> {
        a.map(&self.base, |c| self.base.neg(c))
    }

    fn add(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        self.combine(a, b, false)
    }

    fn sub(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        self.combine(a, b, true)
    }

    fn add_assign(&self, a: &mut Poly<R>, b: &Poly<R>) -> Result<()> {
        self.combine_assign(a, b, false)
    }

    fn sub_assign(&self, a: &mut Poly<R>, b: &Poly<R>) -> Result<()> {
        self.combine_assign(a, b, true)
    }

    fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        self.product(a, b, None)
    }

    fn try_div(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Option<Poly<R>>> {
        self.quotient(a, b)
    }

    fn div(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        self.quotient(a, b)?.ok_or_else(|| self.no_quotient(a, b))
    }

    fn divides(&self, d: &Poly<R>, a: &Poly<R>) -> Result<bool> {
        self.is_multiple(a, d)
    }

    fn is_unit(&self, a: &Poly<R>) -> Result<bool> {
        self.is_invertible(a)
    }

    fn pow(&self, a: &Poly<R>, n: &Integer) -> Result<Poly<R>> {
        self.power(a, n)
    }

    fn sqrt(&self, a: &Poly<R>) -> Result<Option<Poly<R>>> {
        self.square_root(a)
    }

    fn text(&self, a: &Poly<R>) -> Result<Text> {
        self.text_with(a, |c| self.base.text(c))
    }

    fn sample(&self, rng: &mut Rng, size: u32) -> Result<Poly<R>> {
        let mut terms = Vec::new();
        for _ in 0..=rng.below(size.into()) {
            let exponents =
                (0..self.layout.vars()).map(|_| rng.below(u64::from(size / 2) + 2).saturating_sub(rng.below(2)));
            let exponents = exponents.collect();
            terms.push((self.base.sample(rng, size.div_ceil(2))?, exponents));
        }
        self.sum_of_terms(terms)
    }

    fn hash(&self, a: &Poly<R>, state: &mut dyn Hasher) {
        if self.is_exact() {
            let mut exponents = Exponents::from_elem(0, a.layout.vars());
            for (coeff, monomial) in a.iter() {
                a.layout.unpack_into(monomial, &mut exponents);
                exponents.iter().for_each(|&exponent| state.write_u64(exponent));
                self.base.hash(coeff, state);
            }
        }
    }

    fn listing_order(&self, a: &Poly<R>, b: &Poly<R>) -> Ordering {
        self.order_with(a, b, |index| self.base.listing_order(&a.coeffs[index], &b.coeffs[index]))
    }
}

impl<R: Scalars> Domain for SparseRing<R> {}

impl<R: Scalars> GcdDomain for SparseRing<R> {
    fn gcd(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        self.common_divisor(a, b)
    }

    fn gcd_cofactors(&self, a: &Poly<R>, b: &Poly<R>) -> Result<[Poly<R>; 3]> {
        self.common_divisor_and_cofactors(a, b)
    }

    fn normalizing_unit(&self, a: &Poly<R>) -> Result<Poly<R>> {
        Ok(self.constant(self.normalizing_scalar(a)?))
    }

    fn normalize(&self, a: &Poly<R>) -> Result<Poly<R>> {
        self.scale(a, &self.normalizing_scalar(a)?)
    }
}

/// The ring is not Euclidean, but it divides by a polynomial whose leading coefficient is a unit.
impl<R: Scalars> Euclidean for SparseRing<R> {
    fn div_rem(&self, a: &Poly<R>, b: &Poly<R>) -> Result<(Poly<R>, Poly<R>)> {
        self.quotient_and_remainder(a, b)
    }

    fn xgcd(&self, _: &Poly<R>, _: &Poly<R>) -> Result<[Poly<R>; 3]> {
        Err(no_xgcd())
    }
}

pub(super) fn no_xgcd() -> Error {
    Error::unsupported("polynomials in several variables have no extended gcd")
}

impl<R: Scalars> Tower for SparseRing<R> {
    fn admits(&self, a: &Poly<R>) -> bool {
        a.layout.vars() == self.layout.vars() && self.base.are_canonical(&a.coeffs)
    }

    fn parts(&self, a: &Poly<R>) -> Result<Parts> {
        let term = |(index, coeff): (usize, &R::Elem)| (AnyElem::new(coeff.clone()), a.exponents(index).to_vec());
        Ok(Parts::Sparse(a.coeffs.iter().enumerate().map(term).collect()))
    }

    fn assemble(&self, parts: Parts) -> Result<Poly<R>> {
        let Parts::Sparse(terms) = parts else { return Err(parts.misfit()) };
        self.sum_of_terms(terms.into_iter().map(|(c, exponents)| Ok((c.take()?, exponents))).collect::<Result<_>>()?)
    }
}
