//! What a ring of coefficients chooses for the sparse polynomials over it.

use std::marker::PhantomData;

use super::gcd::{self, Split};
use super::mul::accumulate::{Job, LiftedResidues, LimbIntegers, Plain, Sizes, Triple, WordIntegers, WordSum};
use super::{Poly, SparseRing, factor};
use crate::algebra::dynamic::{AnyRing, Shape};
use crate::algebra::integer::{Integer, Integers};
use crate::algebra::modular::WordResidues;
use crate::algebra::poly::Coefficients;
use crate::algebra::{Category, Result, Ring};

/// Nanoseconds that a dense product takes for each cell: to move it, and for each bit of its sum.
const DENSE_CELL_COST: f64 = 12.0;
const DENSE_BIT_COST: f64 = 0.4;
/// The same in all, over a finite ring without a packed form.
const DENSE_GENERIC_COST: f64 = 3000.0;

pub(super) trait Scalars: Coefficients {
    /// Whether the ring is an image of Z, so that a product may be taken there.
    const LIFTS: bool = true;

    /// The same ring; `AnyElem::new` takes elements there.
    fn erased(&self) -> Result<AnyRing>;

    /// Runs the job with the cheapest accumulator for these sizes.
    fn accumulate<J: Job<Self::Elem>>(&self, sizes: Sizes, job: J) -> Result<J::Output>;

    /// The bit length of the largest coefficient, where the accumulator depends on it.
    fn bits(&self, _coeffs: &[Self::Elem]) -> u64 {
        0
    }

    /// Whether the order of a sum's terms leaves no trace: not in its form, its precision or its counted depth.
    fn sums_in_any_order(&self) -> bool {
        true
    }

    /// An integer with this image, where the ring [lifts](Self::LIFTS).
    fn lift(&self, _c: &Self::Elem) -> Integer {
        Integer::ZERO
    }

    /// The bit length of the sum of the lifts' absolute values.
    fn norm_bits(&self, coeffs: &[Self::Elem]) -> u64 {
        coeffs.iter().fold(Integer::ZERO, |sum, c| sum + self.lift(c).abs()).bits()
    }

    /// The image of an integer polynomial.
    fn reduce_all(&self, f: Poly<Integers>) -> Result<Poly<Self>> {
        f.map(self, |c| self.integer(c))
    }

    /// By how many bits each further factor makes a power's coefficients grow, in characteristic 0.
    fn log_norm(&self, coeffs: &[Self::Elem]) -> f64 {
        (coeffs.len() as f64).log2()
    }

    /// Nanoseconds for each cell of a dense product.
    fn dense_cost(&self, sizes: Sizes) -> f64 {
        DENSE_CELL_COST + DENSE_BIT_COST * sizes.sum_bits() as f64
    }

    /// The sum of `coeffs[i]·table[indices[i]]`.
    #[inline]
    fn gathered_dot(&self, coeffs: &[Self::Elem], indices: &[u32], table: &[Self::Elem]) -> Result<Self::Elem> {
        let mut sum = self.zero();
        coeffs.iter().zip(indices).try_for_each(|(c, &index)| self.addmul(&mut sum, c, &table[index as usize]))?;
        Ok(sum)
    }

    /// The gcd, up to a constant, of polynomials that no variable divides.
    fn sparse_gcd(ring: &SparseRing<Self>, a: &Poly<Self>, b: &Poly<Self>) -> Result<Split<Self::Elem>>;

    /// The irreducible factors of a normalized primitive polynomial in which every variable occurs, and which is
    /// coprime to its derivative in the first.
    fn sparse_factors(ring: &SparseRing<Self>, f: &Poly<Self>) -> Result<Vec<Poly<Self>>>;
}

impl Scalars for Integers {
    fn erased(&self) -> Result<AnyRing> {
        Ok(AnyRing::integers())
    }

    fn accumulate<J: Job<Integer>>(&self, sizes: Sizes, job: J) -> Result<J::Output> {
        if let Some(accumulator) = WordIntegers::<i64>::new(sizes) {
            job.run(&accumulator)
        } else if let Some(accumulator) = WordIntegers::<i128>::new(sizes) {
            job.run(&accumulator)
        } else if let Some(accumulator) = WordIntegers::<Triple>::new(sizes) {
            job.run(&accumulator)
        } else if let Some(accumulator) = LimbIntegers::new(sizes) {
            job.run(&accumulator)
        } else {
            let limbs = |bits: u64| bits.div_ceil(64) as f64;
            let cost = limbs(sizes.left.max(sizes.right)) * limbs(sizes.left.min(sizes.right)).min(200.0);
            job.run(&Plain(self, cost))
        }
    }

    fn bits(&self, coeffs: &[Integer]) -> u64 {
        coeffs.iter().map(Integer::bits).max().unwrap_or(0)
    }

    fn lift(&self, c: &Integer) -> Integer {
        c.clone()
    }

    fn reduce_all(&self, f: Poly<Self>) -> Result<Poly<Self>> {
        Ok(f)
    }

    fn log_norm(&self, coeffs: &[Integer]) -> f64 {
        coeffs.iter().fold(Integer::ZERO, |sum, c| sum + c.abs()).log2()
    }

    fn sparse_gcd(ring: &SparseRing<Self>, a: &Poly<Self>, b: &Poly<Self>) -> Result<Split<Integer>> {
        gcd::over_integers(ring, a, b)
    }

    fn sparse_factors(ring: &SparseRing<Self>, f: &Poly<Self>) -> Result<Vec<Poly<Self>>> {
        factor::over_integers(ring, f)
    }
}

impl Scalars for WordResidues {
    fn erased(&self) -> Result<AnyRing> {
        let modulus = self.characteristic();
        if self.category() >= Category::Field {
            Ok(AnyRing::trusted_prime_field(&modulus))
        } else {
            AnyRing::residues(&modulus)
        }
    }

    fn accumulate<J: Job<u64>>(&self, sizes: Sizes, job: J) -> Result<J::Output> {
        let modulus = *self.modulus();
        // A lifted residue is one bit shorter than the modulus.
        match 2 * u64::from(modulus.bits() - 1) + sizes.count {
            bits if bits <= <i64 as WordSum>::BITS => job.run(&LiftedResidues::<i64>(modulus, PhantomData)),
            bits if bits <= <i128 as WordSum>::BITS => job.run(&LiftedResidues::<i128>(modulus, PhantomData)),
            _ => job.run(&LiftedResidues::<Triple>(modulus, PhantomData)),
        }
    }

    fn lift(&self, &c: &u64) -> Integer {
        c.into()
    }

    fn bits(&self, _coeffs: &[u64]) -> u64 {
        self.modulus().bits().into()
    }

    #[inline(always)]
    fn gathered_dot(&self, coeffs: &[u64], indices: &[u32], table: &[u64]) -> Result<u64> {
        let pairs = coeffs.iter().zip(indices).map(|(&c, &index)| (c, table[index as usize]));
        Ok(self.modulus().dot_pairs(coeffs.len(), pairs))
    }

    fn sparse_gcd(ring: &SparseRing<Self>, a: &Poly<Self>, b: &Poly<Self>) -> Result<Split<u64>> {
        gcd::over_finite_field(ring, a, b)
    }

    fn sparse_factors(ring: &SparseRing<Self>, f: &Poly<Self>) -> Result<Vec<Poly<Self>>> {
        factor::over_finite_field(ring, f)
    }
}

impl Scalars for AnyRing {
    const LIFTS: bool = false;

    fn sums_in_any_order(&self) -> bool {
        let mut tower = std::iter::successors(Some(self.clone()), AnyRing::base);
        self.allows_short_cuts() && !tower.any(|ring| matches!(ring.shape(), Shape::Factored { .. }))
    }

    fn erased(&self) -> Result<AnyRing> {
        Ok(self.clone())
    }

    fn accumulate<J: Job<Self::Elem>>(&self, _sizes: Sizes, job: J) -> Result<J::Output> {
        job.run(&Plain(self, 0.0))
    }

    fn dense_cost(&self, _sizes: Sizes) -> f64 {
        let is_finite = self.category() == Category::FiniteField || self.residue_modulus().is_some();
        if is_finite && !self.is_counted() { DENSE_GENERIC_COST } else { f64::INFINITY }
    }

    fn sparse_gcd(ring: &SparseRing<Self>, a: &Poly<Self>, b: &Poly<Self>) -> Result<Split<Self::Elem>> {
        if ring.base.category() == Category::FiniteField && !ring.base.is_counted() {
            gcd::over_finite_field(ring, a, b)
        } else {
            gcd::over_any_domain(ring, a, b)
        }
    }

    fn sparse_factors(ring: &SparseRing<Self>, f: &Poly<Self>) -> Result<Vec<Poly<Self>>> {
        if ring.base.category() == Category::FiniteField {
            factor::over_finite_field(ring, f)
        } else {
            factor::over_number_field(ring, f)
        }
    }
}
