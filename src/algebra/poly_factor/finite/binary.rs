//! Polynomials over GF(2), as packed bits.

use smallvec::smallvec;

use super::polys::FieldPolys;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::finite_field::binary::{self, BinaryModulus, Words};
use crate::algebra::integer::Integer;
use crate::algebra::random::Rng;
use crate::algebra::{Result, limits};

pub(super) struct BinaryPolys;

impl FieldPolys for BinaryPolys {
    type Poly = Words;
    type Modulus = BinaryModulus;
    type Table = (Vec<Words>, usize);

    fn order(&self) -> &Integer {
        static TWO: Integer = Integer::new(2);
        &TWO
    }

    fn cheap_steps(&self, degree: usize) -> usize {
        3 * degree.isqrt()
    }

    fn import(&self, f: &AnyElem) -> Result<Words> {
        Ok(binary::pack(f.get::<Vec<u64>>()?))
    }

    fn export(&self, f: Words) -> AnyElem {
        AnyElem::new(binary::unpack(&f))
    }

    fn length(&self, a: &Words) -> usize {
        binary::length(a)
    }

    fn one(&self) -> Words {
        smallvec![1]
    }

    fn variable(&self) -> Result<Words> {
        Ok(smallvec![2])
    }

    fn random(&self, length: usize, rng: &mut Rng) -> Result<Words> {
        Ok(rng.integer_bits(length as u64)?.limbs().iter().copied().collect())
    }

    fn add(&self, a: &Words, b: &Words) -> Result<Words> {
        let (mut sum, other) = if a.len() >= b.len() { (Words::from_slice(a), b) } else { (Words::from_slice(b), a) };
        binary::add_to(&mut sum, other);
        Ok(sum)
    }

    fn sub(&self, a: &Words, b: &Words) -> Result<Words> {
        self.add(a, b)
    }

    fn quo(&self, a: &Words, b: &Words) -> Result<Words> {
        Ok(binary::div_rem(a, b)?.0)
    }

    fn rem(&self, a: &Words, b: &Words) -> Result<Words> {
        Ok(binary::div_rem(a, b)?.1)
    }

    fn gcd(&self, a: &Words, b: &Words) -> Result<Words> {
        binary::gcd(a, b)
    }

    fn modulus(&self, f: &Words) -> Result<BinaryModulus> {
        BinaryModulus::new(f)
    }

    fn mulmod(&self, a: &Words, b: &Words, modulus: &BinaryModulus) -> Result<Words> {
        modulus.mul(a, b)
    }

    fn table(&self, rows: Vec<Words>, width: usize) -> Result<Self::Table> {
        Ok((rows, width.div_ceil(64)))
    }

    fn combine(&self, a: &Words, (rows, words): &Self::Table) -> Result<Vec<Words>> {
        let combination = |block: &[u64]| {
            let mut sum = smallvec![0; *words];
            rows.iter().zip(block).filter(|(_, bit)| **bit == 1).for_each(|(row, _)| binary::add_to(&mut sum, row));
            limits::poll().map(|()| sum)
        };
        binary::unpack(a).chunks(rows.len()).map(combination).collect()
    }
}
