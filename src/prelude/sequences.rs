//! Lists made of the items of others.

use super::{Builtin, Call, Fault, Result, Value, fail, ok};
use crate::algebra::integer::Integer;
use crate::algebra::limits;
use crate::algebra::notation::abbreviate;

pub(super) const REVERSE: Builtin = Builtin {
    name: "reverse",
    signature: "<T>(xs: [T]) -> [T]",
    doc: "The items, last first. A `for` over the reverse of a range builds no list. Cost: linear.\n\n    print(reverse(1..4))  #=> [3, 2, 1]",
    run: |call| {
        let mut items = call.take(0).into_list()?;
        items.reverse();
        ok(items)
    },
};

pub(super) const STEP: Builtin = Builtin {
    name: "step",
    signature: "(range: Range, k: Z) -> [Z]",
    doc: "Every k-th number of a range, from its start, for k ≥ 1. A `for` over it builds no list. Cost: linear.\n
    print(step(1..10, 4), reverse(step(0..=6, 3)))  #=> [1, 5, 9] [6, 3, 0]",
    run: step_through_range,
};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "last",
        signature: "<T>(xs: [T]) -> T",
        doc: "The last item; an error if there is none. Cost: constant.\n
    print(last([5, 7]))  #=> 7",
        run: |call| call.list(0)?.last().cloned().map_or_else(|| fail("an empty list has no last item"), Ok),
    },
    REVERSE,
    STEP,
    Builtin {
        name: "step",
        signature: "<T>(xs: [T], k: Z) -> [T]",
        doc: "Every k-th item, from the first. Cost: linear in the result.\n
    print(step([\"a\", \"b\", \"c\"], 2))  #=> [\"a\", \"c\"]",
        run: |call| {
            ok(call
                .list(0)?
                .iter()
                .step_by(stride(call)?.to_usize().unwrap_or(usize::MAX))
                .cloned()
                .collect::<Vec<_>>())
        },
    },
    Builtin {
        name: "flatten",
        signature: "<T>(lists: [[T]]) -> [T]",
        doc: "The lists, one after the other. Cost: linear.\n
    print(flatten([[1], [], [2, 3]]))  #=> [1, 2, 3]",
        run: flatten,
    },
    Builtin {
        name: "combinations",
        signature: "<T>(xs: [T], k: Z) -> [[T]]",
        doc: "Every choice of k items, in the lexicographic order of their positions. Cost: linear in the result.\n
    print(combinations([1, 2, 3], 2))  #=> [[1, 2], [1, 3], [2, 3]]",
        run: combinations,
    },
    Builtin {
        name: "permutations",
        signature: "<T>(xs: [T]) -> [[T]]",
        doc: "Every order of the items, in the lexicographic order of their positions. Cost: linear in the result.\n
    print(permutations([1, 2, 3])[..3])  #=> [[1, 2, 3], [1, 3, 2], [2, 1, 3]]",
        run: permutations,
    },
];

/// What a list takes beyond its items.
const LIST_BYTES: usize = 64;

fn stride<'c>(call: &'c Call) -> Result<&'c Integer> {
    let k = call.int(1)?;
    if k.is_positive() {
        return Ok(k);
    }
    let fault = Fault::new(format!("a step must be at least 1, and is {}", abbreviate(&k.to_string(), 60)));
    Err(fault.help("to count down, write `reverse(a..=b)` or `reverse(step(a..=b, k))`"))
}

/// The length of `step(range, k)`.
pub(super) fn step_count(call: &Call) -> Result<Integer> {
    let ((start, end), k) = (call.range(0)?, stride(call)?);
    Ok((end - start + k - Integer::ONE).div_euclid(k)?.max(Integer::ZERO))
}

fn step_through_range(call: &mut Call) -> Result<Value> {
    let (count, (start, end), k) = (step_count(call)?.to_f64(), call.range(0)?, call.int(1)?);
    limits::reserve(count * (size_of::<Value>() as u64 + start.bits().max(end.bits()) / 8) as f64)?;
    let numbers = std::iter::successors(Some(start.clone()), |n| Some(n + k)).take(count as usize);
    ok(numbers.map(|n| limits::poll().map(|()| n)).collect::<crate::algebra::Result<Vec<_>>>()?)
}

fn flatten(call: &mut Call) -> Result<Value> {
    let lists = call.list(0)?.iter().map(Value::items).collect::<Result<Vec<_>>>()?;
    limits::reserve(lists.iter().map(|list| size_of_val(*list) as f64).sum())?;
    ok(lists.concat())
}

/// The items at each list of positions, from these on for as long as `advance` finds another. There are `count`.
fn selections(
    items: &[Value],
    mut positions: Vec<usize>,
    count: f64,
    advance: impl Fn(&mut [usize]) -> Option<()>,
) -> Result<Value> {
    limits::reserve(count * (LIST_BYTES + positions.len() * size_of::<Value>()) as f64)?;
    let mut all: Vec<Value> = Vec::new();
    loop {
        limits::poll()?;
        all.push(positions.iter().map(|&position| items[position].clone()).collect::<Vec<_>>().into());
        if advance(&mut positions).is_none() {
            return ok(all);
        }
    }
}

fn combinations(call: &mut Call) -> Result<Value> {
    let (items, n) = (call.list(0)?, call.list(0)?.len());
    if *call.int(1)? > n.into() {
        return ok(Vec::<Value>::new());
    }
    let k = call.size(1, "the number of items to choose")?;
    let count = (0..k.min(n - k)).map(|i| (n - i) as f64 / (i + 1) as f64).product();
    selections(items, (0..k).collect(), count, |positions| {
        let movable = (0..k).rfind(|&i| positions[i] < n - k + i)?;
        let next = positions[movable] + 1;
        positions[movable..].iter_mut().zip(next..).for_each(|(position, new)| *position = new);
        Some(())
    })
}

fn permutations(call: &mut Call) -> Result<Value> {
    let (items, n) = (call.list(0)?, call.list(0)?.len());
    selections(items, (0..n).collect(), (1..=n).map(|i| i as f64).product(), |positions| {
        let ascent = positions.windows(2).rposition(|pair| pair[0] < pair[1])?;
        let larger = positions.iter().rposition(|&position| position > positions[ascent])?;
        positions.swap(ascent, larger);
        positions[ascent + 1..].reverse();
        Some(())
    })
}
