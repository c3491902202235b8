//! GF(p^k) for small p, with coordinates in 16-bit vector lanes and no reduction inside a product.
//!
//! With f = x^k + t and ⌊x^2k / f⌋ = x^k + u, the quotient of h·x^k + l by f is h + ⌊h·u / x^k⌋. Only the non-zero
//! terms of t and u cost anything, so a sparse modulus is cheap.

use std::sync::OnceLock;

use smallvec::SmallVec;

use super::galois::Basis;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::{Result, limits};

/// The coefficients of a product that are summed together in registers.
const LANES: usize = 32;
/// Above this degree, transforms are faster.
const MAX_DEGREE: usize = 512;
/// Up to this degree, a product uses smaller buffers.
const SHORT_DEGREE: usize = 128;
/// The Frobenius map is used for powers if its matrix has at most this many entries for each row.
const FROBENIUS_TERMS_PER_ROW: usize = 6;
/// A shorter exponent is not worth that matrix.
const FROBENIUS_EXPONENT_BITS: u64 = 24;

/// Exactly k coordinates.
type Coordinates = SmallVec<[u16; 16]>;
type Block = [u16; LANES];

#[derive(Debug)]
pub(super) struct Packed {
    p: u16,
    /// ⌊2^16 / p⌋.
    reciprocal_of_p: u16,
    degree: usize,
    /// The exponents and coefficients of −t.
    negated_tail: Vec<(usize, u16)>,
    /// Those of x^k + u.
    reciprocal: Vec<(usize, u16)>,
    frobenius: OnceLock<Option<Vec<(u16, u16, u16)>>>,
}

impl Packed {
    /// Whether the sums of a product fit in the lanes.
    pub fn suits(p: u64, degree: usize) -> bool {
        degree <= MAX_DEGREE && p < 1 << 8 && (degree as u64 + 1) * (p - 1).pow(2) < 1 << 16
    }

    /// `reciprocal` is ⌊x^2k / modulus⌋.
    pub fn new(p: u64, modulus: &[u64], reciprocal: &[u64]) -> Self {
        let degree = modulus.len() - 1;
        let terms = |f: &[u64]| f.iter().map(|&c| c as u16).enumerate().filter(|term| term.1 != 0).collect::<Vec<_>>();
        let negated_tail = terms(&modulus[..degree]).into_iter().map(|(k, c)| (k, p as u16 - c)).collect();
        Self {
            p: p as u16,
            reciprocal_of_p: ((1 << 16) / p) as u16,
            degree,
            negated_tail,
            reciprocal: terms(reciprocal),
            frobenius: OnceLock::new(),
        }
    }

    #[inline(always)]
    fn reduce_once(&self, a: u16) -> u16 {
        a.min(a.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn reduce_all(&self, sums: &mut [u16]) {
        let (p, reciprocal) = (self.p, u32::from(self.reciprocal_of_p));
        for sum in sums {
            let rest = sum.wrapping_sub((((u32::from(*sum) * reciprocal) >> 16) as u16).wrapping_mul(p));
            *sum = rest.min(rest.wrapping_sub(p));
        }
    }

    /// The terms of the images of 1, x, x², … under a ↦ a^p, as (source, target, coefficient), if they are few.
    fn sparse_frobenius(&self) -> Option<Vec<(u16, u16, u16)>> {
        let mul = |a: &Coordinates, b: &Coordinates| dispatch(Product(self, a, b));
        let (x, mut image, mut terms) = (self.pack(&[0, 1]), self.pack(&[1]), Vec::new());
        let step = (1..self.p).fold(x.clone(), |power, _| mul(&power, &x));
        for source in 0..self.degree as u16 {
            terms.extend((0..).zip(&image).filter(|(_, c)| **c != 0).map(|(target, &c)| (source, target, c)));
            if terms.len() > FROBENIUS_TERMS_PER_ROW * self.degree {
                return None;
            }
            image = mul(&image, &step);
        }
        Some(terms)
    }

    /// a^n by Horner's rule on the digits of n in base p, for which the p-th powers are nearly free.
    fn power_by_frobenius(&self, a: &Coordinates, n: &Integer, terms: &[(u16, u16, u16)]) -> Result<Coordinates> {
        let p = u64::from(self.p);
        let width = (n.bits().isqrt().ilog(p)).max(1);
        let mut table = vec![self.pack(&[1]), a.clone()];
        for digit in 2..p.pow(width) as usize {
            table.push(self.mul(&table[digit - 1], a)?);
        }
        let (mut power, mut image) = (table[0].clone(), table[0].clone());
        for digit in n.digits(&p.pow(width).into())?.iter().rev().filter_map(Integer::to_usize) {
            limits::poll()?;
            for _ in 0..width {
                dispatch(Image(self, terms, &power, &mut image));
                std::mem::swap(&mut power, &mut image);
            }
            if digit != 0 {
                power = self.mul(&power, &table[digit])?;
            }
        }
        Ok(power)
    }

    /// SIZE is at least 2k + 3·LANES.
    #[inline(always)]
    fn product<const SIZE: usize>(&self, a: &[u16], b: &[u16]) -> Coordinates {
        let k = self.degree;
        // An operand lies between two blocks of zeros, so that any window that meets it may be read.
        let (mut operand, mut product) = ([0; SIZE], [0; SIZE]);
        operand[LANES..][..k].copy_from_slice(b);
        for start in (0..2 * k - 1).step_by(LANES) {
            let mut sums = [0; LANES];
            let (low, high) = ((start + 1).saturating_sub(k), k.min(start + LANES));
            let windows = operand[LANES + start + 1 - high..2 * LANES + start - low].array_windows();
            for (&c, window) in a[low..high].iter().rev().zip(windows) {
                add_multiple(&mut sums, c, window);
            }
            product[start..][..LANES].copy_from_slice(&sums);
        }
        self.reduce_all(&mut product[..(2 * k).next_multiple_of(LANES)]);
        let mut quotient = [0; SIZE];
        operand[LANES..][..k].copy_from_slice(&product[k..2 * k]);
        for start in (0..k).step_by(LANES) {
            let sums = self.sparse_block([0; LANES], &self.reciprocal, &operand, k + start);
            quotient[LANES + start..][..LANES].copy_from_slice(&sums);
        }
        self.reduce_all(&mut quotient[LANES..][..k.next_multiple_of(LANES)]);
        for (index, low) in product[..k.next_multiple_of(LANES)].as_chunks_mut().0.iter_mut().enumerate() {
            *low = self.sparse_block(*low, &self.negated_tail, &quotient, index * LANES);
        }
        self.reduce_all(&mut product[..k.next_multiple_of(LANES)]);
        Coordinates::from_slice(&product[..k])
    }

    /// Adds to `sums` the block at `start` of the product of `terms` and a padded operand.
    #[inline(always)]
    fn sparse_block(&self, mut sums: Block, terms: &[(usize, u16)], operand: &[u16], start: usize) -> Block {
        for &(exponent, c) in terms {
            let offset = (LANES + start).wrapping_sub(exponent);
            if offset < LANES + self.degree
                && let Some(window) = operand[offset..].first_chunk()
            {
                add_multiple(&mut sums, c, window);
            }
        }
        sums
    }
}

#[inline(always)]
fn add_multiple(sums: &mut Block, c: u16, window: &Block) {
    for lane in 0..LANES {
        sums[lane] = sums[lane].wrapping_add(c.wrapping_mul(window[lane]));
    }
}

struct Product<'a>(&'a Packed, &'a [u16], &'a [u16]);

impl Kernel for Product<'_> {
    type Output = Coordinates;

    #[inline(always)]
    fn run(self, _: impl Carryless) -> Coordinates {
        let Self(field, a, b) = self;
        if field.degree <= SHORT_DEGREE {
            field.product::<{ 2 * SHORT_DEGREE + 3 * LANES }>(a, b)
        } else {
            field.product::<{ 2 * MAX_DEGREE + 3 * LANES }>(a, b)
        }
    }
}

/// Applies a sparse linear map.
struct Image<'a>(&'a Packed, &'a [(u16, u16, u16)], &'a [u16], &'a mut [u16]);

impl Kernel for Image<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Carryless) {
        let Self(field, terms, a, image) = self;
        image.fill(0);
        for &(source, target, c) in terms {
            image[usize::from(target)] += c * a[usize::from(source)];
        }
        field.reduce_all(image);
    }
}

impl Basis for Packed {
    type Elem = Coordinates;

    fn pack(&self, digits: &[u64]) -> Coordinates {
        (0..self.degree).map(|k| digits.get(k).map_or(0, |&digit| digit as u16)).collect()
    }

    #[inline]
    fn admits(&self, a: &Coordinates) -> bool {
        a.len() == self.degree && a.iter().fold(0, |most, &c| c.max(most)) < self.p
    }

    fn unpack(&self, a: &Coordinates, digits: &mut [u64]) {
        digits.iter_mut().zip(a).for_each(|(digit, &c)| *digit = c.into());
    }

    fn add(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        let mut sum = Coordinates::from_slice(a);
        sum.iter_mut().zip(b).for_each(|(sum, b)| *sum = self.reduce_once(*sum + b));
        sum
    }

    fn sub(&self, a: &Coordinates, b: &Coordinates) -> Coordinates {
        let mut difference = Coordinates::from_slice(a);
        difference.iter_mut().zip(b).for_each(|(rest, b)| *rest = self.reduce_once(*rest + self.p - b));
        difference
    }

    fn mul(&self, a: &Coordinates, b: &Coordinates) -> Result<Coordinates> {
        Ok(dispatch(Product(self, a, b)))
    }

    fn quick_power(&self, a: &Coordinates, n: &Integer) -> Result<Option<Coordinates>> {
        if n.bits() < FROBENIUS_EXPONENT_BITS.max(self.p.into()) {
            return Ok(None);
        }
        let terms = self.frobenius.get_or_init(|| self.sparse_frobenius());
        terms.as_ref().map(|terms| self.power_by_frobenius(a, n, terms)).transpose()
    }
}
