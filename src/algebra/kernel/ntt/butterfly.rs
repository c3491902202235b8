//! The levels of a transform.
//!
//! Node k of the splitting tree holds a polynomial modulo x^n - w_k^2. Its children 2k and 2k + 1 hold it modulo
//! x^(n/2) - w_k and x^(n/2) + w_k. A leaf of 64 points runs its six levels in registers: three across the rows, and
//! three more after a transposition, with one node in each lane.

use super::lanes::{Lanes, Row};
use super::prime::Roots;

/// The points in a leaf, and so in the smallest transform.
pub(super) const LEAF: usize = 64;

/// Two levels if `FORWARD`, else their undoing, times 4. The roots are w_k, w_2k and w_(2k+1), or their inverses.
#[inline(always)]
fn radix4<L: Lanes, const FORWARD: bool>(l: L, [a, b, c, d]: [L::Vector; 4], w: [L::Factor; 3]) -> [L::Vector; 4] {
    if FORWARD {
        let ((a, c), (b, d)) = (l.forward(a, c, w[0]), l.forward(b, d, w[0]));
        let ((a, b), (c, d)) = (l.forward_again(a, b, w[1]), l.forward_again(c, d, w[2]));
        [a, b, c, d]
    } else {
        let ((a, b), (c, d)) = (l.inverse(a, b, w[1]), l.inverse(c, d, w[2]));
        let ((a, c), (b, d)) = (l.inverse(a, c, w[0]), l.inverse(b, d, w[0]));
        [a, b, c, d]
    }
}

#[inline(always)]
fn radix2<L: Lanes, const FORWARD: bool>(l: L, x: L::Vector, y: L::Vector, w: L::Factor) -> (L::Vector, L::Vector) {
    if FORWARD { l.forward(x, y, w) } else { l.inverse(x, y, w) }
}

/// Three levels. The roots are those of a node, its children and its grandchildren.
#[inline(always)]
fn radix8<L: Lanes, const FORWARD: bool>(l: L, v: &mut [L::Vector; 8], w: [L::Vector; 7]) {
    if FORWARD {
        outer_level::<L, true>(l, v, l.prepare(w[0]));
    }
    let left = [l.prepare(w[1]), l.prepare(w[3]), l.prepare(w[4])];
    [v[0], v[1], v[2], v[3]] = radix4::<L, FORWARD>(l, [v[0], v[1], v[2], v[3]], left);
    let right = [l.prepare(w[2]), l.prepare(w[5]), l.prepare(w[6])];
    [v[4], v[5], v[6], v[7]] = radix4::<L, FORWARD>(l, [v[4], v[5], v[6], v[7]], right);
    if !FORWARD {
        outer_level::<L, false>(l, v, l.prepare(w[0]));
    }
}

#[inline(always)]
fn outer_level<L: Lanes, const FORWARD: bool>(l: L, v: &mut [L::Vector; 8], w: L::Factor) {
    (v[0], v[4]) = radix2::<L, FORWARD>(l, v[0], v[4], w);
    (v[1], v[5]) = radix2::<L, FORWARD>(l, v[1], v[5], w);
    (v[2], v[6]) = radix2::<L, FORWARD>(l, v[2], v[6], w);
    (v[3], v[7]) = radix2::<L, FORWARD>(l, v[3], v[7], w);
}

/// The roots for the upper three levels of a leaf.
#[inline(always)]
fn row_roots<L: Lanes>(l: L, roots: &Roots, node: usize) -> [L::Vector; 7] {
    let (b, c) = (&roots.nodes[2 * node..][..2], &roots.nodes[4 * node..][..4]);
    let a = l.splat(roots.nodes[node]);
    [a, l.splat(b[0]), l.splat(b[1]), l.splat(c[0]), l.splat(c[1]), l.splat(c[2]), l.splat(c[3])]
}

/// The roots for the lower three levels. A table of them would be as large as the data, so they are built from
/// w_(i+j) = w_i·w_j, which holds when i and j share no bit.
#[inline(always)]
fn lane_roots<L: Lanes>(l: L, roots: &Roots, node: usize) -> [L::Vector; 7] {
    let [a, b, c] = &roots.heads;
    let (a, b, c) = (l.constant(a[node]), l.constant(b[node]), l.constant(c[node]));
    macro_rules! scaled {
        ($($index:literal $head:ident),*) => { [$(l.tighten(l.mul(l.load(&roots.lanes[$index]), $head))),*] };
    }
    scaled!(0 a, 1 b, 2 b, 3 c, 4 c, 5 c, 6 c)
}

#[inline(always)]
fn leaf<L: Lanes, const FORWARD: bool>(l: L, rows: &mut [Row; 8], roots: &Roots, node: usize) {
    macro_rules! each_row {
        ($i:ident => $code:expr) => { each_row!($i => $code; 0 1 2 3 4 5 6 7) };
        ($i:ident => $code:expr; $($n:literal)*) => { [$({ let $i = $n; $code }),*] };
    }
    let mut v = each_row!(i => l.load(&rows[i]));
    if FORWARD {
        radix8::<L, true>(l, &mut v, row_roots(l, roots, node));
        v = l.transpose(v);
        radix8::<L, true>(l, &mut v, lane_roots(l, roots, node));
        v = each_row!(i => l.narrow(v[i]));
    } else {
        radix8::<L, false>(l, &mut v, lane_roots(l, roots, node));
        v = l.transpose(v);
        radix8::<L, false>(l, &mut v, row_roots(l, roots, node));
    }
    each_row!(i => rows[i] = l.store(v[i]));
}

/// One level, on as many rows as both halves have.
#[inline(always)]
pub(super) fn one_level<L: Lanes, const FORWARD: bool>(l: L, low: &mut [Row], high: &mut [Row], root: u64) {
    let w = l.constant(root);
    for (x, y) in low.iter_mut().zip(high) {
        let (a, b) = radix2::<L, FORWARD>(l, l.load(x), l.load(y), w);
        (*x, *y) = (l.store(a), l.store(b));
    }
}

/// The top two levels of a node.
#[inline(always)]
pub(super) fn two_levels<L: Lanes, const FORWARD: bool>(l: L, rows: &mut [Row], roots: &Roots, node: usize) {
    let w = [l.constant(roots.nodes[node]), l.constant(roots.nodes[2 * node]), l.constant(roots.nodes[2 * node + 1])];
    let quarter = rows.len() / 4;
    let (a, rest) = rows.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest.split_at_mut(quarter);
    for i in 0..quarter.min(d.len()) {
        let v = radix4::<L, FORWARD>(l, [l.load(&a[i]), l.load(&b[i]), l.load(&c[i]), l.load(&d[i])], w);
        (a[i], b[i], c[i], d[i]) = (l.store(v[0]), l.store(v[1]), l.store(v[2]), l.store(v[3]));
    }
}

/// All levels of a node that fits in the first cache. The output is narrow.
#[inline(always)]
pub(super) fn block<L: Lanes, const FORWARD: bool>(l: L, rows: &mut [Row], roots: &Roots, node: usize) {
    let (total, levels) = (rows.len(), (rows.len() / 8).ilog2());
    // Stage 0 is the leaves; stage s is levels 2s - 1 and 2s above them, or only the first if that is the top.
    let last = levels.div_ceil(2);
    for step in 0..=last {
        let stage = if FORWARD { last - step } else { step };
        if stage == 0 {
            for (i, part) in rows.as_chunks_mut().0.iter_mut().enumerate() {
                leaf::<L, FORWARD>(l, part, roots, (node << levels) + i);
            }
        } else if 2 * stage > levels {
            let (low, high) = rows.split_at_mut(total / 2);
            one_level::<L, FORWARD>(l, low, high, roots.nodes[node]);
        } else {
            for (i, part) in rows.chunks_exact_mut(8 << (2 * stage)).enumerate() {
                two_levels::<L, FORWARD>(l, part, roots, (node << (levels - 2 * stage)) + i);
            }
        }
    }
}
