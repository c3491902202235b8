//! GF(2^k) on packed bits.

use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;

use super::super::galois::Basis;
use super::{BinaryModulus, Words, add_to, euclid, pack};
use crate::algebra::Result;

/// The storage of an element: one word up to k = 64, so that nothing is allocated.
pub(in super::super) trait Bits: Clone + Debug + Eq + Hash + Send + Sync + 'static {
    fn from_words(words: Words) -> Self;
    fn words(&self) -> &[u64];
    fn words_mut(&mut self) -> &mut [u64];
}

impl Bits for u64 {
    fn from_words(words: Words) -> Self {
        words[0]
    }

    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    fn words_mut(&mut self) -> &mut [u64] {
        std::slice::from_mut(self)
    }
}

impl Bits for Words {
    fn from_words(words: Words) -> Self {
        words
    }

    fn words(&self) -> &[u64] {
        self
    }

    fn words_mut(&mut self) -> &mut [u64] {
        self
    }
}

#[derive(Debug)]
pub(in super::super) struct Binary<E> {
    polynomial: Words,
    modulus: BinaryModulus,
    element: PhantomData<E>,
}

impl<E> Binary<E> {
    pub fn new(modulus: &[u64]) -> Result<Self> {
        let polynomial = pack(modulus);
        Ok(Self { modulus: BinaryModulus::new(&polynomial)?, polynomial, element: PhantomData })
    }
}

impl<E: Bits> Basis for Binary<E> {
    type Elem = E;

    fn pack(&self, digits: &[u64]) -> E {
        let mut words = pack(digits);
        words.resize(self.modulus.words(), 0);
        E::from_words(words)
    }

    #[inline]
    fn admits(&self, a: &E) -> bool {
        let (words, top) = (a.words(), self.modulus.words() - 1);
        // Where the modulus has no more words than an element, its highest bit is the first that must be clear.
        words.len() == top + 1
            && (self.polynomial.len() > words.len()
                || words[top].leading_zeros() > self.polynomial[top].leading_zeros())
    }

    fn unpack(&self, a: &E, digits: &mut [u64]) {
        let words = a.words();
        digits.iter_mut().enumerate().for_each(|(k, digit)| *digit = words[k / 64] >> (k % 64) & 1);
    }

    #[inline]
    fn add(&self, a: &E, b: &E) -> E {
        let mut sum = a.clone();
        add_to(sum.words_mut(), b.words());
        sum
    }

    #[inline]
    fn sub(&self, a: &E, b: &E) -> E {
        self.add(a, b)
    }

    #[inline]
    fn mul(&self, a: &E, b: &E) -> Result<E> {
        self.modulus.mul(a.words(), b.words()).map(E::from_words)
    }

    fn quick_inverse(&self, a: &E) -> Result<Option<E>> {
        Ok(Some(E::from_words(euclid::inverse(a.words(), &self.polynomial)?)))
    }
}
