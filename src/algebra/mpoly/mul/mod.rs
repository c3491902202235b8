//! Products. This file estimates the time of each method and calls the cheapest; the methods stand beside it.

pub(super) mod accumulate;
pub(super) mod array;
mod dense;
pub(super) mod heap;
mod interpolation;
mod pieces;
mod sort;
mod wrapping;

use smallvec::SmallVec;

use super::layout::add_exponents;
use super::{Poly, Scalars, SparseRing, Terms};
use crate::algebra::Result;
use crate::algebra::integer::Integers;
use accumulate::{Accumulator, Job, Sizes};
use array::{Window, block_counts};
use interpolation::Outline;

/// Up to this many pairs of terms, sorting their products beats a heap.
const SORTED_PAIRS: usize = 64;
/// Evaluation is not considered unless a sparse method takes this many nanoseconds for each term of the operands.
const INTERPOLATION_TERM_COST: f64 = 200.0;

/// How to multiply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// Every product of terms in order, from a heap or from sorted batches.
    Heap,
    /// An array over so many of the last variables.
    Array(usize),
    /// One univariate product, by Kronecker's substitution.
    Dense,
    /// Evaluation and interpolation, for scalars that lift to Z.
    Interpolation,
}

impl<R: Scalars> SparseRing<R> {
    /// a·b, by the given method or the cheapest.
    pub(super) fn product(&self, a: &Poly<R>, b: &Poly<R>, method: Option<Method>) -> Result<Poly<R>> {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if a.is_empty() {
            return Ok(Terms::empty(self.layout));
        }
        let spare_bits = |f: &Poly<R>| f.monomials.iter().fold(0, |all, word| all | word) & f.layout.top_bits() == 0;
        if method.is_none() && a.layout == b.layout && spare_bits(a) && spare_bits(b) {
            if a.len() == 1 {
                return self.mul_term(b, &a.coeffs[0], &a.monomials);
            }
            if a.len().saturating_mul(b.len()) <= SORTED_PAIRS && a.layout.words() == 1 {
                return self.mul_sorted(a, b);
            }
        }
        let degrees = add_exponents(&a.degrees(), &b.degrees())?;
        let layout = a.layout.wider(b.layout).holding(&degrees);
        let (a, b) = (&*a.in_layout(layout), &*b.in_layout(layout));
        if a.len() == 1 && method.is_none() {
            return self.mul_term(b, &a.coeffs[0], &a.monomials);
        }
        let sizes = Sizes::new(self.base.bits(&a.coeffs), self.base.bits(&b.coeffs), a.len());
        self.base.accumulate(sizes, Product { ring: self, a, b, degrees: &degrees, sizes, method })
    }

    /// The product with one term, where no exponent overflows.
    fn mul_term(&self, f: &Poly<R>, c: &R::Elem, monomial: &[u64]) -> Result<Poly<R>> {
        let mut product = self.scale(f, c)?;
        product.monomials.iter_mut().zip(monomial.iter().cycle()).for_each(|(word, step)| *word += step);
        Ok(product)
    }

    /// c·f.
    pub(super) fn scale(&self, f: &Poly<R>, c: &R::Elem) -> Result<Poly<R>> {
        if self.base.is_one(c) { Ok(f.clone()) } else { f.map(&self.base, |coeff| self.base.mul(coeff, c)) }
    }

    /// For a few terms with one-word monomials, where no exponent overflows.
    fn mul_sorted(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        let pairs = sorted_products(&a.monomials, &b.monomials);
        let mut product = Terms::with_capacity(a.layout, pairs.len());
        for run in pairs.chunk_by(|first, second| first.0 == second.0) {
            let mut sum = self.base.mul(&a.coeffs[run[0].1 as usize], &b.coeffs[run[0].2 as usize])?;
            for &(_, i, j) in &run[1..] {
                self.base.addmul(&mut sum, &a.coeffs[i as usize], &b.coeffs[j as usize])?;
            }
            if !self.base.is_zero(&sum) {
                product.push(sum, &[run[0].0]);
            }
        }
        Ok(product)
    }
}

/// The products of one-word monomials, highest first, each with its factors' indices.
fn sorted_products(a: &[u64], b: &[u64]) -> SmallVec<[(u64, u32, u32); SORTED_PAIRS]> {
    let mut sorted = SmallVec::<[_; SORTED_PAIRS]>::from_elem((0, 0, 0), a.len() * b.len());
    let (pairs, mut count) = (&mut sorted[..], 0);
    // The products come nearly in order, which suits insertion.
    for (left, i) in a.iter().zip(0..) {
        for (right, j) in b.iter().zip(0..) {
            let mut place = count;
            while place > 0 && pairs[place - 1].0 < left + right {
                (pairs[place], place) = (pairs[place - 1], place - 1);
            }
            (pairs[place], count) = ((left + right, i, j), count + 1);
        }
    }
    sorted
}

/// Operands in a layout that holds their product; `a` is the shorter.
struct Product<'a, R: Scalars> {
    ring: &'a SparseRing<R>,
    a: &'a Poly<R>,
    b: &'a Poly<R>,
    degrees: &'a [u64],
    sizes: Sizes,
    method: Option<Method>,
}

impl<R: Scalars> Job<R::Elem> for Product<'_, R> {
    type Output = Poly<R>;

    fn run<A: Accumulator<Elem = R::Elem>>(self, accumulator: &A) -> Result<Poly<R>> {
        let Self { ring, a, b, degrees, .. } = self;
        let (method, cost) = self.plan(accumulator.cost());
        // The order of a sum depends on the pieces, and so on the threads.
        let cost = if ring.base.sums_in_any_order() { cost } else { 0.0 };
        match self.method.unwrap_or(method) {
            Method::Heap => heap::mul(accumulator, a, b, cost),
            Method::Array(count) => array::mul(accumulator, a, b, &Window::new(a.layout, degrees, count), cost),
            Method::Dense => ring.mul_dense(a, b, degrees),
            Method::Interpolation => self.by_interpolation(),
        }
    }
}

impl<R: Scalars> Product<'_, R> {
    /// The cheapest method, and the nanoseconds that a sparse one takes.
    #[inline(never)]
    fn plan(&self, product_cost: f64) -> (Method, f64) {
        let (a, b, base) = (self.a, self.b, &self.ring.base);
        let (left, right) = (block_counts(a.layout, &a.monomials), block_counts(b.layout, &b.monomials));
        let (count, ordering) = Window::choose(a.layout, self.degrees, &|k| left[k] * right[k]);
        let sparse = ordering + a.len() as f64 * b.len() as f64 * product_cost;
        let cells: f64 = self.degrees.iter().map(|&degree| degree as f64 + 1.0).product();
        let (dense, mut interpolated) = (cells * base.dense_cost(self.sizes), None);
        if sparse > INTERPOLATION_TERM_COST * (a.len() + b.len()) as f64 && R::LIFTS {
            interpolated = Outline::of_product(a, b, self.degrees).cost(a.layout, self.result_bits());
        }
        let method = match count {
            _ if interpolated.is_some_and(|cost| cost < sparse.min(dense)) => Method::Interpolation,
            _ if dense < sparse => Method::Dense,
            0 => Method::Heap,
            _ => Method::Array(count),
        };
        (method, sparse)
    }

    /// A bound on the bit length of the product's coefficients over Z.
    fn result_bits(&self) -> u64 {
        self.ring.base.norm_bits(&self.a.coeffs) + self.sizes.right
    }

    #[inline(never)]
    fn by_interpolation(&self) -> Result<Poly<R>> {
        let (base, outline) = (&self.ring.base, Outline::of_product(self.a, self.b, self.degrees));
        let lift = |f: &Poly<R>| f.map(&Integers, |c| Ok(base.lift(c)));
        let (a, b) = (lift(self.a)?, if std::ptr::eq(self.a, self.b) { None } else { Some(lift(self.b)?) });
        match interpolation::product(&a, b.as_ref().unwrap_or(&a), &outline, self.result_bits()) {
            Some(product) => base.reduce_all(product?),
            None => self.ring.mul_dense(self.a, self.b, self.degrees),
        }
    }
}
