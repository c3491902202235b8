//! GF(p^k) for any p that fits in a word, with a word for each coordinate.

use smallvec::SmallVec;

use super::galois::{Basis, WordPolys};
use crate::algebra::Result;
use crate::algebra::kernel::ntt;
use crate::algebra::kernel::word::{Factor, Modulus};
use crate::algebra::poly::Univariate;

/// A modulus with at most this many lower terms is reduced by, term by term.
const SPARSE_TERMS: usize = 4;
/// Up to this degree, products are dot products on the stack.
const CLASSICAL_DEGREE: usize = 24;

/// Exactly k coordinates.
type Coordinates = SmallVec<[u64; 4]>;

#[derive(Debug)]
enum Reduction {
    /// The terms of x^k modulo the modulus.
    Sparse(Vec<(usize, Factor)>),
    /// For each coordinate, its values in x^k, x^(k+1), … modulo the modulus.
    Table(Vec<Vec<u64>>),
    Newton(WordPolys, <WordPolys as Univariate>::Reducer),
}

/// The modulus need only be monic.
#[derive(Debug)]
pub(super) struct WordBasis {
    p: Modulus,
    degree: usize,
    reduction: Reduction,
}

impl WordBasis {
    pub fn new(polys: &WordPolys, p: Modulus, modulus: &[u64]) -> Result<Self> {
        let degree = modulus.len() - 1;
        let top: Vec<u64> = modulus[..degree].iter().map(|&c| p.neg(c)).collect();
        let terms = top.iter().enumerate().filter(|term| *term.1 != 0);
        let reduction = if terms.clone().count() <= SPARSE_TERMS {
            Reduction::Sparse(terms.map(|(k, &c)| (k, p.factor(c))).collect())
        } else if degree <= CLASSICAL_DEGREE {
            let times_x = |power: &Vec<u64>| {
                let shifted = std::iter::once(&0).chain(power);
                Some(top.iter().zip(shifted).map(|(&c, &low)| p.add(low, p.mul(c, power[degree - 1]))).collect())
            };
            let powers: Vec<_> = std::iter::successors(Some(top.clone()), times_x).take(degree - 1).collect();
            Reduction::Table((0..degree).map(|k| powers.iter().map(|power| power[k]).collect()).collect())
        } else {
            Reduction::Newton(polys.clone(), polys.reducer(&modulus.to_vec())?)
        };
        Ok(Self { p, degree, reduction })
    }

    fn reduce(&self, product: &mut [u64]) -> Result<Coordinates> {
        let (p, k) = (&self.p, self.degree);
        match &self.reduction {
            Reduction::Sparse(terms) => {
                for top in (k..product.len()).rev() {
                    for &(exponent, factor) in terms {
                        let place = top - k + exponent;
                        product[place] = p.add(product[place], p.mul_by(product[top], factor));
                    }
                }
            }
            Reduction::Table(columns) => {
                let (low, high) = product.split_at_mut(k);
                low.iter_mut().zip(columns).for_each(|(low, column)| *low = p.add(*low, p.dot(high, column)));
            }
            Reduction::Newton(polys, reducer) => {
                return Ok(self.pack(&polys.reduce(polys.from_coeffs(product.to_vec())?, reducer)?));
            }
        }
        Ok(Coordinates::from_slice(&product[..k]))
    }
}

impl Basis for WordBasis {
    type Elem = Coordinates;

    fn pack(&self, digits: &[u64]) -> Coordinates {
        let mut coordinates = Coordinates::from_slice(digits);
        coordinates.resize(self.degree, 0);
        coordinates
    }

    #[inline]
    fn admits(&self, a: &Coordinates) -> bool {
        a.len() == self.degree && a.iter().all(|&c| c < self.p.value())
    }

    fn unpack(&self, a: &Coordinates, digits: &mut [u64]) {
        digits.copy_from_slice(a);
    }

    fn add(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        let mut sum = Coordinates::from_slice(a);
        sum.iter_mut().zip(b).for_each(|(sum, &b)| *sum = self.p.add(*sum, b));
        sum
    }

    fn sub(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        let mut difference = Coordinates::from_slice(a);
        difference.iter_mut().zip(b).for_each(|(rest, &b)| *rest = self.p.sub(*rest, b));
        difference
    }

    fn mul(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        let k = self.degree;
        if k > CLASSICAL_DEGREE {
            return self.reduce(&mut ntt::mul_mod(a, b, &self.p)?);
        }
        let (a, b, mut product) = (a.as_slice(), b.as_slice(), [0; 2 * CLASSICAL_DEGREE]);
        for (index, out) in product[..2 * k - 1].iter_mut().enumerate() {
            *out = self.p.dot_reversed(&a[(index + 1).saturating_sub(k)..], &b[..k.min(index + 1)]);
        }
        self.reduce(&mut product[..2 * k - 1])
    }
}
