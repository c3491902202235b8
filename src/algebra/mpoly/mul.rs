//! Products: the choice of method, and the sparse methods.

use std::sync::Mutex;

use smallvec::SmallVec;

use super::accumulate::{Accumulator, Job, Sizes};
use super::layout::{Layout, Packed, add_exponents};
use super::merge::Merge;
use super::staircase::{self, Outline};
use super::window::{Array, Window, block_counts};
use super::{Poly, Scalars, SparseRing, Terms, batches};
use crate::algebra::integer::Integers;
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits, parallel};

/// Up to this many pairs of terms, sorting their products beats a heap.
const SORTED_PAIRS: usize = 64;
/// Evaluation is not considered unless a sparse method takes this many nanoseconds for each term of the operands.
const STAIRCASE_TERM_COST: f64 = 200.0;
/// Nanoseconds of work that make one piece for a thread.
const PIECE_COST: f64 = 300_000.0;
/// Each piece is joined to the result as soon as its turn comes, so that little is ever held twice.
const PIECES_PER_THREAD: usize = 128;
/// Products sampled for each cut between pieces.
const SAMPLES_PER_CUT: usize = 32;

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
    Staircase,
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
            if a.len() * b.len() <= SORTED_PAIRS && a.layout.words() == 1 {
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
            Method::Heap => mul_heap(accumulator, a, b, cost),
            Method::Array(count) => mul_array(accumulator, a, b, &Window::new(a.layout, degrees, count), cost),
            Method::Dense => ring.mul_dense(a, b, degrees),
            Method::Staircase => self.by_staircase(),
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
        let (dense, mut staircase) = (cells * base.dense_cost(self.sizes), None);
        if sparse > STAIRCASE_TERM_COST * (a.len() + b.len()) as f64 && R::LIFTS {
            staircase = Outline::of_product(a, b, self.degrees).cost(a.layout, self.result_bits());
        }
        let method = match count {
            _ if staircase.is_some_and(|cost| cost < sparse.min(dense)) => Method::Staircase,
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
    fn by_staircase(&self) -> Result<Poly<R>> {
        let (base, outline) = (&self.ring.base, Outline::of_product(self.a, self.b, self.degrees));
        let lift = |f: &Poly<R>| f.map(&Integers, |c| Ok(base.lift(c)));
        let (a, b) = (lift(self.a)?, if std::ptr::eq(self.a, self.b) { None } else { Some(lift(self.b)?) });
        match staircase::product(&a, b.as_ref().unwrap_or(&a), &outline, self.result_bits()) {
            Some(product) => base.reduce_all(product?),
            None => self.ring.mul_dense(self.a, self.b, self.degrees),
        }
    }
}

fn mul_heap<A: Accumulator>(
    accumulator: &A,
    a: &Terms<A::Elem>,
    b: &Terms<A::Elem>,
    cost: f64,
) -> Result<Terms<A::Elem>> {
    let [left, right] = [a, b].map(|f| f.coeffs.iter().map(|c| accumulator.factor(c)).collect::<Vec<_>>());
    in_pieces(a.layout, &a.monomials, &b.monomials, cost, &|products, floor, mut piece| {
        piece.reserve(a.len() + b.len());
        let (mut monomial, mut pairs, mut sum) = (a.layout.unit(), Vec::new(), A::Sum::default());
        while products.pop(floor, &mut monomial, &mut pairs) {
            limits::poll()?;
            for &(i, j) in &pairs {
                accumulator.addmul(&mut sum, &left[i as usize], &right[j as usize])?;
            }
            if let Some(coeff) = accumulator.take(&mut sum) {
                piece.push(coeff, &monomial);
            }
        }
        Ok(piece)
    })
}

fn mul_array<A: Accumulator>(
    accumulator: &A,
    a: &Terms<A::Elem>,
    b: &Terms<A::Elem>,
    window: &Window,
    cost: f64,
) -> Result<Terms<A::Elem>> {
    let [left, right] = [a, b].map(|f| window.blocks(&f.monomials, f.coeffs.iter().map(|c| accumulator.factor(c))));
    in_pieces(a.layout, &left.keys, &right.keys, cost, &|products, floor, mut piece| {
        piece.reserve(a.len() + b.len());
        let (mut monomial, mut pairs, mut array) = (a.layout.unit(), Vec::new(), Array::new(accumulator, window));
        let (monomial, last) = (&mut monomial[..], a.layout.words() - 1);
        while products.pop(floor, monomial, &mut pairs) {
            array.add_products(&left, &right, &pairs)?;
            let key = monomial[last];
            while let Some((cell, coeff)) = array.pop() {
                monomial[last] = key + window.monomials[cell];
                piece.push(coeff, monomial);
            }
        }
        Ok(piece)
    })
}

/// Computes the terms of a product down to a floor, in the memory of an empty list.
type Piece<'a, E> = &'a (dyn Fn(&mut dyn Merge, &[u64], Terms<E>) -> Result<Terms<E>> + Sync);

/// Cuts the products of `rows` and `columns` into ranges of about equal work, one for each task.
fn in_pieces<E: Clone + Send>(
    layout: Layout,
    rows: &[u64],
    columns: &[u64],
    cost: f64,
    piece: Piece<E>,
) -> Result<Terms<E>> {
    let words = layout.words();
    // Pieces hand their memory on, which is then neither faulted in nor grown again.
    let emptied = Mutex::new(Vec::new());
    let range = |ceiling: Option<&[u64]>, floor: &[u64]| {
        let room = emptied.lock().ok().and_then(|mut emptied| emptied.pop()).unwrap_or_else(|| Terms::empty(layout));
        piece(&mut *batches::products(words, rows, columns, ceiling), floor, room)
    };
    if cost < 2.0 * PIECE_COST || parallel::threads() == 1 {
        return range(None, &layout.unit());
    }
    let count = ((cost / PIECE_COST) as usize).min(PIECES_PER_THREAD * parallel::threads());
    let (floors, mut product) = (floors(layout, rows, columns, count), Terms::empty(layout));
    let work = |index: usize| range(index.checked_sub(1).map(|above| &floors[above][..]), &floors[index]);
    let join = |mut piece| {
        product.append(&mut piece);
        _ = emptied.lock().map(|mut emptied| emptied.push(piece));
    };
    parallel::in_order(floors.len(), work, join).map(|()| product)
}

/// Falling quantiles of the products; the last is the monomial 1.
fn floors(layout: Layout, rows: &[u64], columns: &[u64], count: usize) -> Vec<Packed> {
    let (words, mut rng) = (layout.words(), Rng::new(0));
    let mut sample = || -> Packed {
        let [row, column] =
            [rows, columns].map(|list| &list[words * rng.below((list.len() / words) as u64) as usize..]);
        row.iter().zip(column).take(words).map(|(a, b)| a + b).collect()
    };
    let mut samples: Vec<Packed> = (0..count * SAMPLES_PER_CUT).map(|_| sample()).collect();
    samples.sort_unstable_by(|a, b| b.cmp(a));
    let mut floors: Vec<Packed> = samples.into_iter().step_by(SAMPLES_PER_CUT).skip(1).chain([layout.unit()]).collect();
    floors.dedup();
    floors
}
