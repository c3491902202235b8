//! Sums and differences modulo a word, in vector registers. They may have high zeros.

use crate::algebra::kernel::dispatch::{Carryless, Kernel, dispatch};
use crate::algebra::kernel::word::Modulus;
use crate::algebra::poly::linear::window;

/// Shorter sums are done before vectors could start.
const VECTOR_TERMS: usize = 12;

/// out ← a + b, or a − b.
#[inline]
pub(super) fn set(out: &mut Vec<u64>, [a, b]: [&[u64]; 2], subtract: bool, m: &Modulus) {
    let (shared, length) = (a.len().min(b.len()), a.len().max(b.len()));
    if length > out.capacity() {
        *out = Vec::with_capacity(length);
    }
    out.resize(shared, 0);
    Terms { out, a: Some(a), b, subtract, modulus: m.value() }.start();
    if a.len() > shared {
        out.extend_from_slice(&a[shared..]);
    }
    append_rest(out, b, subtract, m);
}

/// a ← a + b, or a − b.
#[inline]
pub(super) fn accumulate(a: &mut Vec<u64>, b: &[u64], subtract: bool, m: &Modulus) {
    Terms { out: a, a: None, b, subtract, modulus: m.value() }.start();
    append_rest(a, b, subtract, m);
}

#[inline]
fn append_rest(out: &mut Vec<u64>, b: &[u64], subtract: bool, m: &Modulus) {
    match window(b, out.len(), b.len()) {
        [] => {}
        rest if subtract => out.extend(rest.iter().map(|&term| m.neg(term))),
        rest => out.extend_from_slice(rest),
    }
}

/// Combines the terms that both have. Without an `a`, that is `out` itself.
struct Terms<'a> {
    out: &'a mut [u64],
    a: Option<&'a [u64]>,
    b: &'a [u64],
    subtract: bool,
    modulus: u64,
}

impl Terms<'_> {
    #[inline(always)]
    fn start(self) {
        if self.b.len().min(self.out.len()) < VECTOR_TERMS { self.combine() } else { dispatch(self) }
    }

    #[inline(always)]
    fn combine(self) {
        let Self { out, a, b, subtract, modulus } = self;
        let term = |a: u64, b: u64| {
            let less = if subtract { b } else { modulus - b };
            a.wrapping_sub(less).wrapping_add(std::hint::select_unpredictable(a < less, modulus, 0))
        };
        match a {
            Some(a) => {
                for (out, (&a, &b)) in out.iter_mut().zip(a.iter().zip(b)) {
                    *out = term(a, b);
                }
            }
            None => {
                for (out, &b) in out.iter_mut().zip(b) {
                    *out = term(*out, b);
                }
            }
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
