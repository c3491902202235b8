//! Relations in a binary field, among the irreducibles of small degree. A polynomial is held as bits.

use super::{Exponents, Walk};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::{Result, Ring, quotient};

/// In a field of n bits, the factor base ends at the degree 6 + n/13.
const BASE_DEGREE: [u32; 2] = [6, 13];

pub(super) struct Polynomials {
    modulus: u128,
    current: u128,
    step: u128,
    largest_degree: u32,
    irreducibles: Vec<u128>,
}

/// The quotient and remainder by a non-zero b.
fn div_rem(mut a: u128, b: u128) -> (u128, u128) {
    let mut quotient = 0;
    while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
        (a, quotient) = (a ^ b << shift, quotient | 1 << shift);
    }
    (quotient, a)
}

/// a·b modulo m, for a reduced a.
fn mulmod(a: u128, b: u128, m: u128) -> u128 {
    (0..u128::BITS - b.leading_zeros()).rev().fold(0, |product, k| {
        let doubled = product << 1;
        doubled.min(doubled ^ m) ^ (a * (b >> k & 1))
    })
}

impl Polynomials {
    /// For a field of degree below 128.
    pub fn new(field: &AnyRing, modulus: &[AnyElem], start: &AnyElem, step: &AnyElem) -> Result<Self> {
        let base = field.below()?;
        let pack = |coeffs: &[AnyElem]| coeffs.iter().rfold(0, |bits, c| bits << 1 | u128::from(!base.is_zero(c)));
        let (current, step) = (pack(&quotient::coordinates(field, start)?), pack(&quotient::coordinates(field, step)?));
        let (largest_degree, mut irreducibles) =
            (BASE_DEGREE[0] + modulus.len() as u32 / BASE_DEGREE[1], Vec::<u128>::new());
        for candidate in 2u128..2 << largest_degree {
            let mut divisors = irreducibles.iter().take_while(|p| 2 * p.ilog2() <= candidate.ilog2());
            if divisors.all(|&p| div_rem(candidate, p).1 != 0) {
                irreducibles.push(candidate);
            }
        }
        Ok(Self { modulus: pack(modulus), current, step, largest_degree, irreducibles })
    }

    /// Coppersmith's test: if f is smooth, it divides f′ times all x^(2^d) + x for the upper half of the degrees.
    fn may_be_smooth(&self, f: u128) -> bool {
        const EVEN_BITS: u128 = u128::MAX / 3;
        if f.ilog2() <= self.largest_degree {
            return true;
        }
        let (mut power, mut product) = (2, f >> 1 & EVEN_BITS);
        for degree in 1..=self.largest_degree {
            power = mulmod(power, power, f);
            if 2 * degree > self.largest_degree {
                product = mulmod(product, power ^ 2, f);
            }
        }
        product == 0
    }

    /// Appends the factors of f, and says whether they are all.
    fn split(&self, mut f: u128, sign: i64, exponents: &mut Exponents) -> bool {
        for (index, &p) in self.irreducibles.iter().enumerate() {
            while let (quotient, 0) = div_rem(f, p) {
                f = quotient;
                exponents.push((index, sign));
            }
        }
        f == 1
    }
}

impl Walk for Polynomials {
    fn prime_count(&self) -> usize {
        self.irreducibles.len()
    }

    fn next_relation(&mut self) -> Result<Option<Exponents>> {
        // Each remainder is its cofactor times the element.
        let (mut earlier, mut later) = ((self.modulus, 0), (self.current, 1u128));
        self.current = mulmod(self.current, self.step, self.modulus);
        while 2 * later.0.ilog2() > self.modulus.ilog2() {
            while let Some(shift) = later.0.leading_zeros().checked_sub(earlier.0.leading_zeros()) {
                earlier = (earlier.0 ^ later.0 << shift, earlier.1 ^ later.1 << shift);
            }
            std::mem::swap(&mut earlier, &mut later);
        }
        let ((numer, denom), mut exponents) = (later, Vec::new());
        let is_smooth = self.may_be_smooth(numer) && self.may_be_smooth(denom);
        Ok((is_smooth && self.split(numer, 1, &mut exponents) && self.split(denom, -1, &mut exponents))
            .then_some(exponents))
    }
}
