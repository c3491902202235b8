//! How a monomial's exponents are packed into words.
//!
//! The first variable takes the highest field, so comparing words compares monomials lexicographically, and adding
//! words multiplies them. Fields have no guard bit: callers pick a layout that holds their result.

use smallvec::SmallVec;

use crate::algebra::{Error, Result};

/// The narrowest field. Sixteen variables share a word until an exponent reaches 16.
const LEAST_BITS: u32 = 4;

/// One exponent for each variable.
pub(crate) type Exponents = SmallVec<[u64; 8]>;
/// One packed monomial.
pub(super) type Packed = SmallVec<[u64; 2]>;

/// Fields of one width. Unused fields are at the top of the first word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    vars: u32,
    words: u32,
    per_word: u16,
    bits: u16,
}

/// The place of one variable.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub word: usize,
    pub shift: u32,
    mask: u64,
}

impl Slot {
    #[inline(always)]
    pub fn get(self, monomial: &[u64]) -> u64 {
        monomial[self.word] >> self.shift & self.mask
    }

    #[inline(always)]
    pub fn set(self, monomial: &mut [u64], exponent: u64) {
        monomial[self.word] = monomial[self.word] & !(self.mask << self.shift) | exponent << self.shift;
    }
}

#[cold]
pub(super) fn exponent_overflow() -> Error {
    Error::too_large("the result is too large: an exponent of a polynomial must be below 2^64")
}

impl Layout {
    /// The layout of fewest words that holds exponents up to `largest`.
    pub fn new(vars: usize, largest: u64) -> Self {
        let vars = vars.max(1) as u32;
        let needed = (64 - largest.leading_zeros()).max(LEAST_BITS);
        let words = vars.div_ceil(64 / needed);
        let per_word = vars.div_ceil(words);
        Self { vars, words, per_word: per_word as u16, bits: (64 / per_word) as u16 }
    }

    /// This layout, or a wider one, that holds all of `exponents`.
    pub fn holding(self, exponents: &[u64]) -> Self {
        let largest = exponents.iter().copied().max().unwrap_or(0);
        if largest <= self.largest() { self } else { Self::new(self.vars(), largest) }
    }

    #[inline]
    pub fn wider(self, other: Self) -> Self {
        if other.bits > self.bits { other } else { self }
    }

    #[inline(always)]
    pub fn vars(self) -> usize {
        self.vars as usize
    }

    #[inline(always)]
    pub fn words(self) -> usize {
        self.words as usize
    }

    #[inline(always)]
    pub fn bits(self) -> u32 {
        self.bits.into()
    }

    /// The number of variables in the last word.
    #[inline(always)]
    pub fn per_word(self) -> usize {
        self.per_word.into()
    }

    /// The largest exponent that fits.
    #[inline(always)]
    pub fn largest(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    /// The top bit of every field of a word.
    #[inline]
    pub fn top_bits(self) -> u64 {
        (1..=self.per_word).fold(0, |mask, field| mask | 1 << (field * self.bits - 1))
    }

    #[inline]
    pub fn slot(self, var: usize) -> Slot {
        let (from_end, per_word) = (self.vars - 1 - var as u32, u32::from(self.per_word));
        let (word, field) = if self.words == 1 { (0, from_end) } else { (from_end / per_word, from_end % per_word) };
        Slot { word: (self.words - 1 - word) as usize, shift: field * self.bits(), mask: self.largest() }
    }

    /// The monomial 1.
    #[inline]
    pub fn unit(self) -> Packed {
        Packed::from_elem(0, self.words())
    }

    /// Writes the packed form of `exponents`, which must fit.
    #[inline]
    pub fn pack_into(self, exponents: &[u64], monomial: &mut [u64]) {
        for (word, fields) in monomial.iter_mut().rev().zip(exponents.rchunks(self.per_word())) {
            *word = fields.iter().fold(0u64, |word, exponent| word.wrapping_shl(self.bits()) | exponent);
        }
    }

    pub fn pack(self, exponents: &[u64]) -> Packed {
        let mut monomial = self.unit();
        self.pack_into(exponents, &mut monomial);
        monomial
    }

    #[inline]
    pub fn unpack_into(self, monomial: &[u64], exponents: &mut [u64]) {
        let mask = self.largest();
        for (&word, fields) in monomial.iter().rev().zip(exponents.rchunks_mut(self.per_word())) {
            let mut rest = word;
            for exponent in fields.iter_mut().rev() {
                *exponent = rest & mask;
                rest = rest.wrapping_shr(self.bits());
            }
        }
    }

    pub fn unpack(self, monomial: &[u64]) -> Exponents {
        let mut exponents = Exponents::from_elem(0, self.vars());
        self.unpack_into(monomial, &mut exponents);
        exponents
    }
}

/// Writes a/b and says whether b divides a. `top_bits` is that of their layout.
#[inline(always)]
pub(super) fn divide(a: &[u64], b: &[u64], top_bits: u64, quotient: &mut [u64]) -> bool {
    let mut borrows = 0;
    for ((&a, &b), word) in a.iter().zip(b).zip(quotient) {
        *word = a.wrapping_sub(b);
        borrows |= !a & b | !(a ^ b) & *word;
    }
    borrows & top_bits == 0
}

/// Whether the monomial `d` divides `a`.
#[inline(always)]
pub(super) fn divides(d: &[u64], a: &[u64], top_bits: u64) -> bool {
    a.iter().zip(d).all(|(&a, &d)| (!a & d | !(a ^ d) & a.wrapping_sub(d)) & top_bits == 0)
}

/// The sums of two lists of exponents.
pub(super) fn add_exponents(a: &[u64], b: &[u64]) -> Result<Exponents> {
    a.iter().zip(b).map(|(a, b)| a.checked_add(*b).ok_or_else(exponent_overflow)).collect()
}
