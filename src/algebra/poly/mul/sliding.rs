//! The classical product with a factor so short that it stays in registers, with the unfinished sums beside it.

#![allow(unsafe_code, reason = "SIMD")]

/// The most terms in the shorter factor.
pub(in crate::algebra::poly) const MOST_TERMS: usize = 8;
/// Up to this many terms, the registers suffice for any size of sum.
pub(in crate::algebra::poly) const THIN_TERMS: usize = 4;

/// The longer factor and the shorter, if [`mul`] suits them. Beside a thin factor, the other may have `reach` terms.
#[inline(always)]
pub(in crate::algebra::poly) fn operands<'a, T>(a: &'a [T], b: &'a [T], reach: usize) -> Option<[&'a [T]; 2]> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let most = match short.len() {
        1..=THIN_TERMS => reach,
        terms if (1..=MOST_TERMS).contains(&terms) => 2 * MOST_TERMS,
        _ => return None,
    };
    (long.len() <= most).then_some([long, short])
}

/// `word` reads a coefficient, `addmul` adds a product to a sum, and `finish` makes a coefficient of a sum.
#[inline(always)]
pub(in crate::algebra::poly) fn mul<T, W: Copy + Default, S: Copy + Default, U>(
    operands: [&[T]; 2],
    word: impl Fn(&T) -> W,
    addmul: impl Fn(S, W, W) -> S,
    finish: impl Fn(S) -> U,
) -> Vec<U> {
    match operands[1].len() {
        ..=2 => slide::<2, _, _, _, _>(operands, word, addmul, finish),
        3 => slide::<3, _, _, _, _>(operands, word, addmul, finish),
        4 => slide::<4, _, _, _, _>(operands, word, addmul, finish),
        5 | 6 => slide::<6, _, _, _, _>(operands, word, addmul, finish),
        _ => slide::<MOST_TERMS, _, _, _, _>(operands, word, addmul, finish),
    }
}

/// The short factor is padded to N terms.
#[inline(never)]
fn slide<const N: usize, T, W: Copy + Default, S: Copy + Default, U>(
    [long, short]: [&[T]; 2],
    word: impl Fn(&T) -> W,
    addmul: impl Fn(S, W, W) -> S,
    finish: impl Fn(S) -> U,
) -> Vec<U> {
    assert!((1..=N).contains(&short.len()));
    let (mut factors, mut sums) = ([W::default(); N], [S::default(); N]);
    for (i, factor) in factors.iter_mut().enumerate() {
        *factor = short.get(i).map_or_else(W::default, &word);
    }
    let length = long.len() + short.len() - 1;
    let mut result = Vec::with_capacity(length);
    let (body, tail) = result.spare_capacity_mut()[..length].split_at_mut(long.len());
    for (out, term) in body.iter_mut().zip(long) {
        let term = word(term);
        out.write(finish(addmul(sums[0], term, factors[0])));
        for i in 1..N {
            sums[i - 1] = addmul(sums[i], term, factors[i]);
        }
    }
    for (i, &sum) in sums.iter().enumerate() {
        if let Some(out) = tail.get_mut(i) {
            out.write(finish(sum));
        }
    }
    // SAFETY: the body was written whole, and so was the tail, which is shorter than N.
    unsafe { result.set_len(length) };
    result
}
