//! Sums and differences modulo a word, in vector registers.

use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::poly::linear::window;

/// Shorter sums are done before vectors could start.
const VECTOR_TERMS: usize = 12;

/// a + b or a - b, with any high zeros.
#[inline]
pub(super) fn sum(a: &[u64], b: &[u64], subtract: bool, m: &Modulus) -> Vec<u64> {
    if a.len().max(b.len()) < VECTOR_TERMS {
        let term = |f: &[u64], k: usize| f.get(k).copied().unwrap_or(0);
        let combine = |k| if subtract { m.sub(term(a, k), term(b, k)) } else { m.add(term(a, k), term(b, k)) };
        return (0..a.len().max(b.len())).map(combine).collect();
    }
    let mut terms = Vec::with_capacity(a.len().max(b.len()));
    terms.extend_from_slice(a);
    accumulate(&mut terms, b, subtract, m);
    terms
}

/// The same in place.
#[inline]
pub(super) fn accumulate(a: &mut Vec<u64>, b: &[u64], subtract: bool, m: &Modulus) {
    let kernel = Terms { a, b, subtract, m: *m };
    if b.len() < VECTOR_TERMS {
        kernel.combine()
    } else {
        dispatch(kernel)
    }
    match window(b, a.len(), b.len()) {
        [] => {}
        rest if subtract => a.extend(rest.iter().map(|&term| m.neg(term))),
        rest => a.extend_from_slice(rest),
    }
}

/// Combines the terms that both have.
struct Terms<'a> {
    a: &'a mut [u64],
    b: &'a [u64],
    subtract: bool,
    m: Modulus,
}

impl Terms<'_> {
    #[inline(always)]
    fn combine(self) {
        let modulus = self.m.value();
        for (a, &b) in self.a.iter_mut().zip(self.b) {
            let less = if self.subtract { b } else { modulus - b };
            *a = a.wrapping_sub(less).wrapping_add(if *a < less { modulus } else { 0 });
        }
    }
}

impl Kernel for Terms<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Carryless) {
        self.combine();
    }
}
