//! Two doubles, on NEON.

use std::arch::aarch64::*;

use super::float::{Doubles, Float, instructions};
use super::pass::Pass;

#[target_feature(enable = "neon")]
pub(super) fn run(modulus: u64, pass: Pass<'_>) {
    pass.run(Float::new(Neon, modulus));
}

/// Made only in [`run`].
#[derive(Clone, Copy)]
struct Neon;

impl Doubles<2> for Neon {
    type Vector = float64x2_t;

    instructions! {
        add(a, b) = vaddq_f64(a, b);
        sub(a, b) = vsubq_f64(a, b);
        mul(a, b) = vmulq_f64(a, b);
        add_product(sum, a, b) = vfmaq_f64(sum, a, b);
        sub_product(sum, a, b) = vfmsq_f64(sum, a, b);
        xor(a, b) = vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)));
        where_negative(a, b) = vreinterpretq_f64_u64(vandq_u64(vcltzq_f64(a), vreinterpretq_u64_f64(b)));
    }

    #[inline(always)]
    fn load(self, lanes: [u64; 2]) -> float64x2_t {
        // SAFETY: any bits are valid in both types.
        unsafe { std::mem::transmute(lanes) }
    }

    #[inline(always)]
    fn store(self, a: float64x2_t) -> [u64; 2] {
        // SAFETY: any bits are valid in both types.
        unsafe { std::mem::transmute(a) }
    }

    #[inline(always)]
    fn splat(self, a: f64) -> float64x2_t {
        // SAFETY: `self` proves that the instruction exists.
        unsafe { vdupq_n_f64(a) }
    }

    #[inline(always)]
    fn halves(self, a: float64x2_t) -> (float64x2_t, float64x2_t) {
        // SAFETY: `self` proves that the instructions exist.
        unsafe {
            let words = vreinterpretq_u64_f64(a);
            let (low, high) = (vandq_u64(words, vdupq_n_u64(0xffff_ffff)), vshrq_n_u64::<32>(words));
            (vreinterpretq_f64_u64(low), vreinterpretq_f64_u64(high))
        }
    }

    #[inline(always)]
    fn transpose(self, [a, b]: [float64x2_t; 2]) -> [float64x2_t; 2] {
        // SAFETY: `self` proves that the instructions exist.
        unsafe { [vzip1q_f64(a, b), vzip2q_f64(a, b)] }
    }
}
