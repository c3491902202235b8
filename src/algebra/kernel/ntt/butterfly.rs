//! The levels of a transform.
//!
//! Node k of the splitting tree holds a polynomial modulo x^n - w_k^2. Its children 2k and 2k + 1 hold it modulo
//! x^(n/2) - w_k and x^(n/2) + w_k. A leaf of 64 points is eight rows of eight. Three of its levels run across the
//! rows. Then each square of W by W lanes is transposed, and three more run with one row's node in each lane.

use super::lanes::Lanes;
use super::prime::Roots;

/// The points in a leaf, and so in the smallest transform.
pub(super) const LEAF: usize = 64;

/// An array of eight values. A closure would not inherit the instruction set.
macro_rules! eight {
    ($i:ident => $code:expr) => { eight!($i => $code; 0 1 2 3 4 5 6 7) };
    ($i:ident => $code:expr; $($n:literal)*) => { [$({ let $i = $n; $code }),*] };
}

/// Three levels. The roots are those of a node, its children and its grandchildren.
#[inline(always)]
fn forward8<const W: usize, L: Lanes<W>>(l: L, mut v: [L::Vector; 8], w: [L::Factor; 7]) -> [L::Vector; 8] {
    for i in 0..4 {
        (v[i], v[i + 4]) = l.forward(v[i], v[i + 4], w[0]);
    }
    for i in [0, 1, 4, 5] {
        (v[i], v[i + 2]) = l.forward_again(v[i], v[i + 2], w[1 + i / 4]);
    }
    for i in 0..4 {
        (v[2 * i], v[2 * i + 1]) = l.forward(v[2 * i], v[2 * i + 1], w[3 + i]);
    }
    v
}

/// Undoes [`forward8`], times 8, with the inverses of its roots.
#[inline(always)]
fn inverse8<const W: usize, L: Lanes<W>>(l: L, mut v: [L::Vector; 8], w: [L::Factor; 7]) -> [L::Vector; 8] {
    [v[0], v[1], v[2], v[3]] = l.inverse_twice([v[0], v[1], v[2], v[3]], [w[1], w[3], w[4]]);
    [v[4], v[5], v[6], v[7]] = l.inverse_twice([v[4], v[5], v[6], v[7]], [w[2], w[5], w[6]]);
    for i in 0..4 {
        (v[i], v[i + 4]) = l.inverse(v[i], v[i + 4], w[0]);
    }
    v
}

#[inline(always)]
fn transpose_squares<const W: usize, L: Lanes<W>>(l: L, mut v: [L::Vector; 8]) -> [L::Vector; 8] {
    for square in v.as_chunks_mut().0 {
        *square = l.transpose(*square);
    }
    v
}

/// The upper three levels of a leaf.
#[inline(always)]
fn across_rows<const W: usize, const FORWARD: bool>(
    l: impl Lanes<W>,
    leaf: &mut [u64; LEAF],
    roots: &Roots,
    node: usize,
) {
    let (a, b, c) = (roots.nodes[node], &roots.nodes[2 * node..][..2], &roots.nodes[4 * node..][..4]);
    macro_rules! constants {
        ($($root:expr),*) => { [$(l.constant($root)),*] };
    }
    let (vectors, w) = (leaf.as_chunks_mut().0, constants!(a, b[0], b[1], c[0], c[1], c[2], c[3]));
    for part in 0..8 / W {
        let v = eight!(row => l.load(&vectors[row * (8 / W) + part]));
        let v = if FORWARD { transpose_squares(l, forward8(l, v, w)) } else { inverse8(l, transpose_squares(l, v), w) };
        eight!(row => vectors[row * (8 / W) + part] = l.store(v[row]));
    }
}

/// The lower three levels. A table of their roots would be as large as the data, so they are built from
/// w_(i+j) = w_i·w_j, which holds when i and j share no bit.
#[inline(always)]
fn within_rows<const W: usize, const FORWARD: bool>(
    l: impl Lanes<W>,
    leaf: &mut [u64; LEAF],
    roots: &Roots,
    node: usize,
) {
    let [a, b, c] = &roots.heads;
    let (a, b, c) = (l.constant(a[node]), l.constant(b[node]), l.constant(c[node]));
    let place = |column: usize| column % W * (8 / W) + column / W;
    for (group, vectors) in leaf.as_chunks_mut().0.as_chunks_mut::<8>().0.iter_mut().enumerate() {
        macro_rules! scaled {
            ($($index:literal $head:ident),*) => {
                [$(l.prepare(l.root(l.load(&roots.lanes[$index].as_chunks().0[group]), $head))),*]
            };
        }
        let (v, w) = (eight!(column => l.load(&vectors[place(column)])), scaled!(0 a, 1 b, 2 b, 3 c, 4 c, 5 c, 6 c));
        let v = if FORWARD { forward8(l, v, w) } else { inverse8(l, v, w) };
        eight!(column => vectors[place(column)] = l.store(if FORWARD { l.settle(v[column]) } else { v[column] }));
    }
}

/// One level if `FORWARD`, else its undoing, times 2, on as many points as both halves have.
#[inline(always)]
pub(super) fn one_level<const W: usize, const FORWARD: bool>(
    l: impl Lanes<W>,
    [low, high]: [&mut [u64]; 2],
    root: u64,
) {
    let w = l.constant(root);
    for (x, y) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks_mut().0) {
        let (a, b) = if FORWARD { l.forward(l.load(x), l.load(y), w) } else { l.inverse(l.load(x), l.load(y), w) };
        (*x, *y) = (l.store(a), l.store(b));
    }
}

/// The top two levels of a node, on the same part of each quarter.
#[inline(always)]
pub(super) fn two_levels<const W: usize, const FORWARD: bool>(
    l: impl Lanes<W>,
    [a, b, c, d]: [&mut [u64]; 4],
    roots: &Roots,
    node: usize,
) {
    let w = [l.constant(roots.nodes[node]), l.constant(roots.nodes[2 * node]), l.constant(roots.nodes[2 * node + 1])];
    let (a, b, c, d) = (a.as_chunks_mut().0, b.as_chunks_mut().0, c.as_chunks_mut().0, d.as_chunks_mut().0);
    for i in 0..a.len().min(b.len()).min(c.len()).min(d.len()) {
        let mut v = [l.load(&a[i]), l.load(&b[i]), l.load(&c[i]), l.load(&d[i])];
        if FORWARD {
            ((v[0], v[2]), (v[1], v[3])) = (l.forward(v[0], v[2], w[0]), l.forward(v[1], v[3], w[0]));
            ((v[0], v[1]), (v[2], v[3])) = (l.forward_again(v[0], v[1], w[1]), l.forward_again(v[2], v[3], w[2]));
        } else {
            v = l.inverse_twice(v, w);
        }
        (a[i], b[i], c[i], d[i]) = (l.store(v[0]), l.store(v[1]), l.store(v[2]), l.store(v[3]));
    }
}

#[inline(always)]
pub(super) fn halves(data: &mut [u64]) -> [&mut [u64]; 2] {
    data.split_at_mut(data.len() / 2).into()
}

#[inline(always)]
pub(super) fn quarters(data: &mut [u64]) -> [&mut [u64]; 4] {
    let [low, high] = halves(data);
    let ([a, b], [c, d]) = (halves(low), halves(high));
    [a, b, c, d]
}

/// All levels of a node that fits in the first cache. Values come out settled, and coefficients narrow.
#[inline(always)]
pub(super) fn block<const W: usize, const FORWARD: bool>(
    l: impl Lanes<W>,
    data: &mut [u64],
    roots: &Roots,
    node: usize,
) {
    let levels = (data.len() / LEAF).ilog2();
    // Stage 0 is the leaves; stage s is levels 2s - 1 and 2s above them, or only the first if that is the top.
    let last = levels.div_ceil(2);
    for step in 0..=last {
        let stage = if FORWARD { last - step } else { step };
        if stage == 0 {
            for (i, leaf) in data.as_chunks_mut().0.iter_mut().enumerate() {
                let node = (node << levels) + i;
                if FORWARD {
                    across_rows::<W, true>(l, leaf, roots, node);
                    within_rows::<W, true>(l, leaf, roots, node);
                } else {
                    within_rows::<W, false>(l, leaf, roots, node);
                    across_rows::<W, false>(l, leaf, roots, node);
                }
            }
        } else if 2 * stage > levels {
            one_level::<W, FORWARD>(l, halves(data), roots.nodes[node]);
        } else {
            for (i, part) in data.chunks_exact_mut(LEAF << (2 * stage)).enumerate() {
                two_levels::<W, FORWARD>(l, quarters(part), roots, (node << (levels - 2 * stage)) + i);
            }
        }
    }
}
