//! Products of some tens of limbs on AVX2: the four products of the operands' halves run side by side, one in each lane.
//!
//! Digits have 28 bits, so a lane multiplies them as polynomials, without carries. Karatsuba's method then costs only a
//! few vector sums. Its operands gain a bit at each level, and must fit the 32 that an instruction multiplies. Its
//! other values may wrap around, since the final columns fit a word.

use std::arch::x86_64::*;
use std::cell::RefCell;
use std::mem::transmute;

use crate::algebra::kernel::simd::{self, Level};

const DIGIT_BITS: usize = 28;
/// So many digits fill so many limbs.
const GROUP_DIGITS: usize = 16;
const GROUP_LIMBS: usize = 7;
/// Up to this many digits, the schoolbook product is fastest. Half of them fit in registers.
const SCHOOLBOOK_DIGITS: usize = 24;
/// These take four levels of Karatsuba's method. A column is below 2^64·7/8, which leaves room for a carry.
const MAX_DIGITS: usize = 224;
/// The longer operand has at least this many limbs, and so each half at least twelve digits,
const MIN_LIMBS: usize = 9;
/// and at most this many.
pub(super) const MAX_LIMBS: usize = 2 * MAX_DIGITS / GROUP_DIGITS * GROUP_LIMBS;

type Vector = __m256i;

/// Repeats the code for each index below 16, as a constant. The compiler would leave these loops rolled.
macro_rules! sixteen {
    ($k:ident => $code:block) => { sixteen!($k => $code; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) };
    ($k:ident => $code:block; $($n:literal)*) => { $({ let $k: usize = $n; $code })* };
}

/// Proof that the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

thread_local!(static SPACE: RefCell<Vec<Vector>> = const { RefCell::new(Vec::new()) });

impl Avx2 {
    /// Fails too where there is something better.
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        (simd::level() == Level::Avx2).then_some(Self(()))
    }

    /// `out = long * short`, where `out` has both lengths together. The cost is that of two long operands.
    pub(super) fn mul(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        assert!((MIN_LIMBS..=MAX_LIMBS).contains(&long.len()) && short.len() <= long.len());
        // SAFETY: `self` proves that the instructions exist.
        SPACE.with_borrow_mut(|space| unsafe { mul(out, long, short, space) });
    }
}

#[target_feature(enable = "avx2")]
fn mul(out: &mut [u64], long: &[u64], short: &[u64], space: &mut Vec<Vector>) {
    let half = long.len().div_ceil(2);
    let digits = (64 * half).div_ceil(DIGIT_BITS);
    let room = digits.next_multiple_of(GROUP_DIGITS);
    if space.len() < 8 * room {
        space.resize(8 * room, _mm256_setzero_si256());
    }
    let (a, rest) = space.split_at_mut(room);
    let (b, rest) = rest.split_at_mut(room);
    let (columns, scratch) = rest.split_at_mut(2 * room);
    gather(scratch, [long, short], half);
    spread(a, b, scratch);
    karatsuba(&mut columns[..2 * digits], &a[..digits], &b[..digits], scratch);
    carry(scratch, &columns[..(2 * digits).next_multiple_of(GROUP_DIGITS)]);
    add_lanes(out, &scratch[..2 * half]);
}

/// Puts the limbs of the four halves side by side, with zeros after them up to a whole group.
#[target_feature(enable = "avx2")]
fn gather(out: &mut [Vector], [a, b]: [&[u64]; 2], half: usize) {
    let halves = [&a[..half], &a[half..], &b[..half.min(b.len())], b.get(half..).unwrap_or_default()];
    let common = halves[3].len().min(halves[1].len()).min(halves[2].len()).min(half);
    let join = |limbs: [u64; 4]| _mm256_setr_epi64x(limbs[0] as i64, limbs[1] as i64, limbs[2] as i64, limbs[3] as i64);
    let (whole, rest) = out[..half.next_multiple_of(GROUP_LIMBS)].split_at_mut(common);
    for (i, out) in whole.iter_mut().enumerate() {
        *out = join([halves[0][i], halves[1][i], halves[2][i], halves[3][i]]);
    }
    for (i, out) in (common..).zip(rest) {
        let limb = |lane: usize| halves[lane].get(i).copied().unwrap_or(0);
        *out = join([limb(0), limb(1), limb(2), limb(3)]);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn splat(word: usize) -> Vector {
    _mm256_set1_epi64x(word as i64)
}

/// Cuts those limbs into digits, and pairs each half of one operand with each half of the other.
#[target_feature(enable = "avx2")]
fn spread(a: &mut [Vector], b: &mut [Vector], limbs: &[Vector]) {
    let groups = a.as_chunks_mut::<GROUP_DIGITS>().0.iter_mut().zip(b.as_chunks_mut::<GROUP_DIGITS>().0);
    for ((a, b), limbs) in groups.zip(limbs.as_chunks::<GROUP_LIMBS>().0) {
        sixteen!(k => {
            let (index, shift) = (k * DIGIT_BITS / 64, k * DIGIT_BITS % 64);
            let mut bits = _mm256_srlv_epi64(limbs[index], splat(shift));
            if shift + DIGIT_BITS > 64 {
                bits = _mm256_or_si256(bits, _mm256_sllv_epi64(limbs[index + 1], splat(64 - shift)));
            }
            let digits = _mm256_and_si256(bits, splat((1 << DIGIT_BITS) - 1));
            a[k] = _mm256_permute4x64_epi64::<0b01_01_00_00>(digits);
            b[k] = _mm256_permute4x64_epi64::<0b11_10_11_10>(digits);
        });
    }
}

/// Sets `out`, which is twice as long as each operand, to their product as polynomials.
#[target_feature(enable = "avx2")]
fn karatsuba(out: &mut [Vector], a: &[Vector], b: &[Vector], scratch: &mut [Vector]) {
    if a.len() <= SCHOOLBOOK_DIGITS {
        let (low, high) = a.split_at(a.len() / 2);
        mul_strip::<false>(out, low, b);
        return mul_strip::<true>(&mut out[low.len()..], high, b);
    }
    let half = a.len().div_ceil(2);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (low, high) = out.split_at_mut(2 * half);
    // The sums of the halves borrow the room of the low product.
    let (a_sum, b_sum) = low.split_at_mut(half);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b[..a.len()].split_at(half));
    (a_sum[half - 1], b_sum[half - 1]) = (a0[half - 1], b0[half - 1]);
    for i in 0..a1.len().min(half) {
        (a_sum[i], b_sum[i]) = (_mm256_add_epi64(a0[i], a1[i]), _mm256_add_epi64(b0[i], b1[i]));
    }
    karatsuba(middle, a_sum, b_sum, scratch);
    karatsuba(low, a0, b0, scratch);
    karatsuba(high, a1, b1, scratch);
    // The middle product less the other two is added half way up. Both halves of that share one difference.
    let ((l0, l1), (h0, h1), (m0, m1)) = (low.split_at_mut(half), high.split_at_mut(half), middle.split_at(half));
    let mut join = |i: usize, top: Vector| {
        let shared = _mm256_sub_epi64(l1[i], h0[i]);
        l1[i] = _mm256_sub_epi64(_mm256_add_epi64(shared, m0[i]), l0[i]);
        h0[i] = _mm256_sub_epi64(_mm256_sub_epi64(m1[i], shared), top);
    };
    (0..h1.len().min(half)).for_each(|i| join(i, h1[i]));
    (h1.len()..half).for_each(|i| join(i, _mm256_setzero_si256()));
}

/// Sets the columns of the product with 6 to 12 digits, plus the first `b.len()` of `out` if `ADD`.
#[target_feature(enable = "avx2")]
fn mul_strip<const ADD: bool>(out: &mut [Vector], strip: &[Vector], b: &[Vector]) {
    match strip.len() {
        6 => mul_strip_of::<6, ADD>(out, strip, b),
        7 => mul_strip_of::<7, ADD>(out, strip, b),
        8 => mul_strip_of::<8, ADD>(out, strip, b),
        9 => mul_strip_of::<9, ADD>(out, strip, b),
        10 => mul_strip_of::<10, ADD>(out, strip, b),
        11 => mul_strip_of::<11, ADD>(out, strip, b),
        _ => mul_strip_of::<12, ADD>(out, strip, b),
    }
}

#[inline(never)]
#[target_feature(enable = "avx2")]
fn mul_strip_of<const N: usize, const ADD: bool>(out: &mut [Vector], strip: &[Vector], b: &[Vector]) {
    let (strip, (added, set)) = (&strip[..N], out[..b.len() + N].split_at_mut(b.len()));
    let column = |own: Vector, strip: &[Vector], b: &[Vector]| {
        let pairs = strip.iter().zip(b.iter().rev());
        pairs.fold(if ADD { own } else { _mm256_setzero_si256() }, |sum, (&x, &y)| {
            _mm256_add_epi64(sum, _mm256_mul_epu32(x, y))
        })
    };
    let (first, last) = (&b[..N], &b[b.len() - N..]);
    sixteen!(k => {
        if k < N - 1 {
            added[k] = column(added[k], strip, &first[..k + 1]);
        }
    });
    for (sum, window) in added[N - 1..].iter_mut().zip(b.array_windows::<N>()) {
        *sum = column(*sum, strip, window);
    }
    sixteen!(k => {
        if k < N {
            set[k] = column(_mm256_setzero_si256(), &strip[k + 1..], last);
        }
    });
}

/// Carries each lane's columns into limbs.
#[target_feature(enable = "avx2")]
fn carry(limbs: &mut [Vector], columns: &[Vector]) {
    let mut carry = _mm256_setzero_si256();
    for (limbs, columns) in limbs.as_chunks_mut::<GROUP_LIMBS>().0.iter_mut().zip(columns.as_chunks::<GROUP_DIGITS>().0)
    {
        let mut group = [_mm256_setzero_si256(); GROUP_LIMBS];
        sixteen!(k => {
            let (index, shift) = (k * DIGIT_BITS / 64, k * DIGIT_BITS % 64);
            let sum = _mm256_add_epi64(columns[k], carry);
            let digit = _mm256_and_si256(sum, splat((1 << DIGIT_BITS) - 1));
            carry = _mm256_srlv_epi64(sum, splat(DIGIT_BITS));
            group[index] = _mm256_or_si256(group[index], _mm256_sllv_epi64(digit, splat(shift)));
            if shift + DIGIT_BITS > 64 {
                group[index + 1] = _mm256_srlv_epi64(digit, splat(64 - shift));
            }
        });
        *limbs = group;
    }
}

/// Adds up the four products: the middle two start half their length above the first, and the last as far again.
fn add_lanes(out: &mut [u64], products: &[Vector]) {
    // SAFETY: a vector is four words, and at least as aligned.
    let products = unsafe { transmute::<&[Vector], &[[u64; 4]]>(products) };
    let (low, high) = products.split_at(products.len() / 2);
    let (mut parts, mut carry) = (out.chunks_mut(low.len()), 0);
    let mut part = || parts.next().unwrap_or_default().iter_mut();
    let mut add = |out: &mut u64, terms: [u64; 3]| {
        let sum = u128::from(terms[0]) + u128::from(terms[1]) + u128::from(terms[2]) + u128::from(carry);
        (*out, carry) = (sum as u64, (sum >> 64) as u64);
    };
    part().zip(low).for_each(|(out, low)| *out = low[0]);
    part().zip(low).zip(high).for_each(|((out, low), high)| add(out, [high[0], low[1], low[2]]));
    part().zip(low).zip(high).for_each(|((out, low), high)| add(out, [high[1], high[2], low[3]]));
    part().zip(high).for_each(|(out, high)| add(out, [high[3], 0, 0]));
}
