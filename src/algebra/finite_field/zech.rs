//! Small fields by Zech's logarithms: an element is its logarithm, and a table gives that of 1 + g^i.

use std::fmt;

use super::galois::Basis;
use crate::algebra::Result;
use crate::algebra::integer::Integer;
use crate::algebra::kernel::word::Modulus;

/// The order of the largest field with tables.
pub(super) const MAX_ORDER: u64 = 1 << 16;

/// The coordinates of an element.
type Digits = [u16; 16];

/// The element g^i is held as i + 1, and zero as 0. An index is the value of the coordinates at p.
pub(super) struct Zech {
    p: u64,
    /// ⌈2^32 / p⌉, which gives exact quotients of indices.
    reciprocal_of_p: u64,
    /// The order of g.
    period: Modulus,
    index_of: Vec<u16>,
    element_of: Vec<u16>,
    /// 1 + g^i for each i.
    successor: Vec<u16>,
}

impl fmt::Debug for Zech {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Zech({})", self.index_of.len())
    }
}

impl Zech {
    /// The tables of a field of degree at least 2, from the coordinates of g·x^i for each i, for a primitive g.
    pub fn new(p: u64, generator_times_basis: &[Vec<u64>]) -> Self {
        let (degree, small_p) = (generator_times_basis.len(), p as u16);
        let order = p.pow(degree as u32) as usize;
        let add = |a: &Digits, b: &Digits| -> Digits {
            std::array::from_fn(|k| (a[k] + b[k]).min((a[k] + b[k]).wrapping_sub(small_p)))
        };
        // The product with g is linear, so it is the sum of one entry for the low digits and one for the high.
        let span = |rows: &[Vec<u64>]| {
            let mut sums: Vec<Digits> = vec![[0; 16]];
            for row in rows {
                let row = std::array::from_fn(|k| row.get(k).map_or(0, |&digit| digit as u16));
                (0..sums.len() * (p as usize - 1)).for_each(|earlier| sums.push(add(&sums[earlier], &row)));
            }
            sums
        };
        let half = degree / 2;
        let (low_images, high_images) = (span(&generator_times_basis[..half]), span(&generator_times_basis[half..]));
        let places = |range: std::ops::Range<usize>| -> Digits {
            std::array::from_fn(|k| if range.contains(&k) { small_p.pow((k - range.start) as u32) } else { 0 })
        };
        let (low_places, high_places) = (places(0..half), places(half..degree));
        let value = |digits: &Digits, places: &Digits| usize::from((0..16).map(|k| digits[k] * places[k]).sum::<u16>());
        let (mut index_of, mut element_of) = (vec![0; order], vec![0; order]);
        let (mut low, mut high) = (1, 0);
        for (element, index) in index_of.iter_mut().enumerate().skip(1) {
            *index = (low + high * low_images.len()) as u16;
            element_of[usize::from(*index)] = element as u16;
            let next = add(&low_images[low], &high_images[high]);
            (low, high) = (value(&next, &low_places), value(&next, &high_places));
        }
        let plus_one = |&index: &u16| if index % small_p == small_p - 1 { index + 1 - small_p } else { index + 1 };
        let plus_one = |index: &u16| if p == 2 { index ^ 1 } else { plus_one(index) };
        let successor = index_of[1..].iter().map(|index| element_of[usize::from(plus_one(index))]).collect();
        Self {
            p,
            reciprocal_of_p: (1u64 << 32).div_ceil(p),
            period: Modulus::new(order as u64 - 1),
            index_of,
            element_of,
            successor,
        }
    }

    /// a·g^shift.
    #[inline(always)]
    fn shifted(&self, a: u64, shift: u64) -> u64 {
        if a == 0 { 0 } else { self.period.add(a - 1, shift) + 1 }
    }
}

impl Basis for Zech {
    type Elem = u64;

    fn pack(&self, digits: &[u64]) -> u64 {
        self.element_of[digits.iter().rev().fold(0, |index, digit| index * self.p + digit) as usize].into()
    }

    #[inline]
    fn admits(&self, a: &u64) -> bool {
        *a < self.index_of.len() as u64
    }

    fn unpack(&self, a: &u64, digits: &mut [u64]) {
        let mut rest = u64::from(self.index_of[*a as usize]);
        for digit in digits {
            let higher = (rest * self.reciprocal_of_p) >> 32;
            (*digit, rest) = (rest - higher * self.p, higher);
        }
    }

    #[inline(always)]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.shifted(self.successor[self.period.sub(b - 1, a - 1) as usize].into(), a - 1)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.add(a, &self.shifted(*b, self.p % 2 * (self.period.value() / 2)))
    }

    #[inline(always)]
    fn mul(&self, &a: &u64, &b: &u64) -> Result<u64> {
        Ok(if b == 0 { 0 } else { self.shifted(a, b - 1) })
    }

    fn quick_inverse(&self, a: &u64) -> Result<Option<u64>> {
        Ok(Some(self.period.neg(a - 1) + 1))
    }

    fn quick_power(&self, a: &u64, n: &Integer) -> Result<Option<u64>> {
        Ok(Some(self.period.mul(a - 1, n.rem_word(&self.period)) + 1))
    }
}
