//! Products of polynomials over GF(p^k), as one product over GF(p) with 2k − 1 places for each coefficient.

use std::ops::Range;

use super::galois::{Basis, GaloisField};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::kernel::ntt;
use crate::algebra::{FiniteField, Result, limits};

pub(super) fn product<B: Basis>(
    field: &GaloisField<B>,
    a: &[AnyElem],
    b: &[AnyElem],
    range: Range<usize>,
) -> Result<Vec<AnyElem>> {
    let (basis, degree) = (field.basis(), field.extension_degree());
    let stride = 2 * degree - 1;
    limits::reserve(16.0 * stride as f64 * (a.len() + b.len()) as f64)?;
    let spread = |a: &[AnyElem]| {
        let mut flat = vec![0; a.len() * stride];
        for (slots, c) in flat.chunks_mut(stride).zip(a) {
            limits::poll()?;
            basis.unpack(c.get()?, &mut slots[..degree]);
        }
        Result::Ok(flat)
    };
    let (left, right) = (spread(a)?, (!std::ptr::eq(a, b)).then(|| spread(b)).transpose()?);
    let flat = ntt::mul_middle(
        &left,
        right.as_ref().unwrap_or(&left),
        range.start * stride..range.end * stride,
        field.prime(),
    )?;
    let coefficient = |slots: &[u64]| {
        limits::poll()?;
        let high = basis.mul(&basis.pack(&slots[degree..]), field.overflow())?;
        Ok(AnyElem::new(basis.add(&basis.pack(&slots[..degree]), &high)))
    };
    flat.chunks(stride).map(coefficient).collect()
}
