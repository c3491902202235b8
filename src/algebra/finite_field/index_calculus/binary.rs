//! Relations in a binary field, among the irreducibles of small degree. A polynomial is held as bits.

use std::iter::once;

use super::{Exponents, Walk};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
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

/// Coppersmith's test for a polynomial f of one word. If it has no factor above the degree, it divides f′ times all
/// x^(2^d) + x for the upper half of the degrees. Few others do.
struct SmoothnessTest(u128, u32);

impl Kernel for SmoothnessTest {
    type Output = bool;

    #[inline(always)]
    fn run(self, unit: impl Carryless) -> bool {
        const EVEN_BITS: u64 = u64::MAX / 3;
        let (Self(f, largest_degree), degree) = (&self, self.0.ilog2());
        if degree <= *largest_degree {
            return true;
        }
        let (reciprocal, f) = (div_rem(1 << (2 * degree), *f).0 as u64, *f as u64);
        let (mut power, mut product) = (2, f >> 1 & EVEN_BITS);
        for d in 1..=*largest_degree {
            power = barrett(unit, [power, power], f, reciprocal);
            if 2 * d > *largest_degree {
                product = barrett(unit, [product, power ^ 2], f, reciprocal);
            }
        }
        product == 0
    }
}

/// a·b modulo f, given the quotient of x^(2·deg f) by f.
#[inline(always)]
fn barrett(unit: impl Carryless, [a, b]: [u64; 2], f: u64, reciprocal: u64) -> u64 {
    let product = unit.dot(once((a, b)));
    let quotient = unit.dot(once(((product >> f.ilog2()) as u64, reciprocal))) >> f.ilog2();
    (product ^ unit.dot(once((quotient as u64, f)))) as u64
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
        let is_smooth = [numer, denom].iter().all(|&f| dispatch(SmoothnessTest(f, self.largest_degree)));
        Ok((is_smooth && self.split(numer, 1, &mut exponents) && self.split(denom, -1, &mut exponents))
            .then_some(exponents))
    }
}
