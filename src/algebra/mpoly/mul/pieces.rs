//! Shares a sparse product among threads. Each takes the products whose monomials lie in one range, so the pieces
//! need only be joined end to end.

use std::sync::Mutex;

use super::heap::Merge;
use super::sort;
use crate::algebra::mpoly::Terms;
use crate::algebra::mpoly::layout::{Layout, Packed};
use crate::algebra::random::Rng;
use crate::algebra::{Result, parallel};

/// Nanoseconds of work that make one piece for a thread.
const PIECE_COST: f64 = 300_000.0;
/// Each piece is joined to the result as soon as its turn comes, so that little is ever held twice.
const PIECES_PER_THREAD: usize = 128;
/// Products sampled for each cut between pieces.
const SAMPLES_PER_CUT: usize = 32;

/// Computes the terms of a product down to a floor, in the memory of an empty list.
type Piece<'a, E> = &'a (dyn Fn(&mut dyn Merge, &[u64], Terms<E>) -> Result<Terms<E>> + Sync);

/// Cuts the products of `rows` and `columns` into ranges of about equal work, one for each task.
pub(in crate::algebra::mpoly) fn in_pieces<E: Clone + Send>(
    layout: Layout,
    rows: &[u64],
    columns: &[u64],
    cost: f64,
    piece: Piece<E>,
) -> Result<Terms<E>> {
    let words = layout.words();
    // Pieces hand their memory on, which is then neither faulted in nor grown again.
    let emptied = Mutex::new(Vec::new());
    let range = |ceiling: Option<&[u64]>, floor: &[u64]| {
        let room = emptied.lock().ok().and_then(|mut emptied| emptied.pop()).unwrap_or_else(|| Terms::empty(layout));
        piece(&mut *sort::products(words, rows, columns, ceiling), floor, room)
    };
    if cost < 2.0 * PIECE_COST || parallel::threads() == 1 {
        return range(None, &layout.unit());
    }
    let count = ((cost / PIECE_COST) as usize).min(PIECES_PER_THREAD * parallel::threads());
    let (floors, mut product) = (floors(layout, rows, columns, count), Terms::empty(layout));
    let work = |index: usize| range(index.checked_sub(1).map(|above| &floors[above][..]), &floors[index]);
    let join = |mut piece| {
        product.append(&mut piece);
        _ = emptied.lock().map(|mut emptied| emptied.push(piece));
    };
    parallel::in_order(floors.len(), work, join).map(|()| product)
}

/// Falling quantiles of the products; the last is the monomial 1.
fn floors(layout: Layout, rows: &[u64], columns: &[u64], count: usize) -> Vec<Packed> {
    let (words, mut rng) = (layout.words(), Rng::new(0));
    let mut sample = || -> Packed {
        let [row, column] =
            [rows, columns].map(|list| &list[words * rng.below((list.len() / words) as u64) as usize..]);
        row.iter().zip(column).take(words).map(|(a, b)| a + b).collect()
    };
    let mut samples: Vec<Packed> = (0..count * SAMPLES_PER_CUT).map(|_| sample()).collect();
    samples.sort_unstable_by(|a, b| b.cmp(a));
    let mut floors: Vec<Packed> = samples.into_iter().step_by(SAMPLES_PER_CUT).skip(1).chain([layout.unit()]).collect();
    floors.dedup();
    floors
}
