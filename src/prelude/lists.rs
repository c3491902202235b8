//! Lists.

use std::cmp::Ordering;

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::integer::Integer;
use crate::algebra::{limits, product, sum};
use crate::vm::RunType;

pub(super) const LEN: Builtin = Builtin {
    name: "len",
    signature: "<T>(xs: [T]) -> Z",
    doc: "The number of items. Cost: constant.\n\n    print(len([5, 7]))  #=> 2",
    run: |call| ok(call.list(0)?.len()),
};

pub(super) const PAR_MAP: Builtin = Builtin {
        name: "par_map",
        signature: "<T, U>(xs: [T], f: fn(T) -> U) -> [U]",
        doc: "`map` on all cores. `f` cannot assign to outer variables. Each item has a random stream of its own, and \
output and the first error come in the order of the items, so nothing depends on the number of threads. Cost: n calls, shared.\n
    print(par_map(1..=4, |k| k^2))  #=> [1, 4, 9, 16]",
        run: |call| {
            let (items, function) = (call.take(0), call.detach(1));
            ok(call.vm.par_map(&function, items.items()?)?)
        },
    };

pub(super) static BUILTINS: &[Builtin] = &[
    LEN,
    Builtin {
        name: "len",
        signature: "(range: Range) -> Z",
        doc: "The number of integers in a range. Cost: one subtraction.\n\n    print(len(1..=10^20), len(5..0))  #=> 100000000000000000000 0",
        run: |call| call.range(0).and_then(|(start, end)| ok((end - start).max(Integer::ZERO))),
    },
    Builtin {
        name: "len",
        signature: "(text: Str) -> Z",
        doc: "The number of characters. Cost: constant.\n\n    print(len(\"αβ\"))  #=> 2",
        run: |call| if let Value::Str(text) = &call.args[0] { ok(text.char_count()) } else { Err(call.args[0].misfit()) },
    },
    Builtin {
        name: "sum",
        signature: "<R: Ring>(xs: [R]) -> R",
        doc: "The sum; 0 for no items. Cost: n − 1 sums, as a balanced tree.\n\n    print(sum([1/k for k in 1..=4]))  #=> 25/12",
        run: |call| ok(sum(call.ring(0)?, call.elems(0)?)?),
    },
    Builtin {
        name: "sum",
        signature: "(range: Range) -> Z",
        doc: "The sum of a range. Cost: one product.\n\n    print(sum(1..=100))  #=> 5050",
        run: |call| {
            let (start, end) = call.range(0)?;
            ok((end - start).max(Integer::ZERO).mul(&(start + end - Integer::ONE))?.divexact(&Integer::new(2))?)
        },
    },
    Builtin {
        name: "product",
        signature: "<R: Ring>(xs: [R]) -> R",
        doc: "The product; 1 for no items. Cost: n − 1 products, as a balanced tree.\n\n    print(product(1..=5))  #=> 120",
        run: |call| ok(product(call.ring(0)?, call.elems(0)?)?),
    },
    Builtin {
        name: "min",
        signature: "<T: Comparable>(xs: [T]) -> T",
        doc: "The least item. Lists and tuples compare by their first difference. Cost: linear.\n\n    print(min([3, 1/2, 2]))  #=> 1/2",
        run: |call| extreme(call.result_type(), call.list(0)?, Ordering::Less),
    },
    Builtin {
        name: "min",
        signature: "<T: Comparable>(a: T, b: T) -> T",
        doc: "The lesser of two values. Cost: one comparison.\n\n    print(min(3, 2))  #=> 2",
        run: |call| extreme(call.result_type(), &call.args, Ordering::Less),
    },
    Builtin {
        name: "max",
        signature: "<T: Comparable>(xs: [T]) -> T",
        doc: "The greatest item. Cost: linear.\n\n    print(max([(1, 5), (2, 0)]))  #=> (2, 0)",
        run: |call| extreme(call.result_type(), call.list(0)?, Ordering::Greater),
    },
    Builtin {
        name: "max",
        signature: "<T: Comparable>(a: T, b: T) -> T",
        doc: "The greater of two values. Cost: one comparison.\n\n    print(max(3, 7/2))  #=> 7/2",
        run: |call| extreme(call.result_type(), &call.args, Ordering::Greater),
    },
    Builtin {
        name: "min_by",
        signature: "<T, K: Comparable>(xs: [T], key: fn(T) -> K) -> T",
        doc: "The item with the least key; the first of them on a tie. Cost: n keys and comparisons.\n
    print(min_by([3, -1, 1], abs))  #=> -1",
        run: |call| extreme_by(call, Ordering::Less),
    },
    Builtin {
        name: "max_by",
        signature: "<T, K: Comparable>(xs: [T], key: fn(T) -> K) -> T",
        doc: "The item with the greatest key; the first of them on a tie. Cost: n keys and comparisons.\n
    print(max_by([2, -3, 3], abs))  #=> -3",
        run: |call| extreme_by(call, Ordering::Greater),
    },
    Builtin {
        name: "sort",
        signature: "<T: Comparable>(xs: [T]) -> [T]",
        doc: "The items in rising order. Cost: O(n log n) comparisons.\n\n    print(sort([3, 1/2, -1]))  #=> [-1, 1/2, 3]",
        run: |call| sorted_by_keys(call.list(0)?, call.list(0)?, call.ty(0).item(0)?),
    },
    Builtin {
        name: "sort",
        signature: "<R: Exact>(xs: [R]) -> [R]",
        doc: "The elements of a ring without `<`, in the order that `roots` and `factor` use. Cost: O(n log n) comparisons.\n
    print(sort([GF(7)(5), 2, 3]))  #=> [2, 3, 5]",
        run: |call| {
            let (items, ty) = (call.list(0)?, call.ty(0).item(0)?);
            sorted(items, |a, b| Ok(ty.listing_order(&items[a], &items[b])?.is_lt()))
        },
    },
    Builtin {
        name: "sort_by",
        signature: "<T, K: Comparable>(xs: [T], key: fn(T) -> K) -> [T]",
        doc: "The items in the order of their keys; ties keep their order. Cost: n keys and O(n log n) comparisons.\n
    print(sort_by([3, -1, -2, 1], abs))  #=> [-1, 1, -2, 3]",
        run: |call| {
            let (items, keys) = with_keys(call)?;
            sorted_by_keys(items.items()?, &keys, call.generic_type("K"))
        },
    },
    Builtin {
        name: "zip",
        signature: "<A, B>(xs: [A], ys: [B]) -> [(A, B)]",
        doc: "The pairs of items at equal places, as far as the shorter list goes. Cost: linear.\n
    print(zip([1, 2, 3], [\"a\", \"b\"]))  #=> [(1, \"a\"), (2, \"b\")]",
        run: |call| pairs(call.list(0)?.iter().cloned(), call.list(1)?),
    },
    Builtin {
        name: "enumerate",
        signature: "<T>(xs: [T]) -> [(Z, T)]",
        doc: "Each item with its index. Cost: linear.\n\n    print(enumerate([5, 7]))  #=> [(0, 5), (1, 7)]",
        run: |call| pairs((0i64..).map(Value::from), call.list(0)?),
    },
    Builtin {
        name: "contains",
        signature: "<T: Equatable>(xs: [T], value: T) -> Bool",
        doc: "Whether an item equals the value, as `value in xs` asks. Cost: linear.\n\n    print(contains([1, 2], 4/2))  #=> true",
        run: |call| ok(index_of(call)?.is_some()),
    },
    Builtin {
        name: "contains",
        signature: "(range: Range, n: Z) -> Bool",
        doc: "Whether the integer is in the range. Cost: two comparisons.\n\n    print(contains(0..10^20, 10^20))  #=> false",
        run: |call| call.range(0).and_then(|(start, end)| ok((start..end).contains(&call.int(1)?))),
    },
    Builtin {
        name: "contains",
        signature: "(text: Str, part: Str) -> Bool",
        doc: "Whether the text has this part. Cost: linear.\n\n    print(contains(\"algebra\", \"geb\"))  #=> true",
        run: |call| ok(call.text(0)?.contains(call.text(1)?)),
    },
    Builtin {
        name: "index_of",
        signature: "<T: Equatable>(xs: [T], value: T) -> Z?",
        doc: "The index of the first item that equals the value. Cost: linear.\n
    print(index_of([5, 7], 7), index_of([5, 7], 6))  #=> some(1) none",
        run: |call| ok(index_of(call)?),
    },
    Builtin {
        name: "map",
        signature: "<T, U>(xs: [T], f: fn(T) -> U) -> [U]",
        doc: "The values of `f` on the items. Cost: n calls.\n\n    print(map([1, 2], |k| k/2))  #=> [1/2, 1]",
        run: |call| {
            let items = call.take(0).into_list()?.into_iter();
            ok(items
                .map(|item| limits::poll().map_err(Into::into).and_then(|()| call.apply(1, [item])))
                .collect::<Result<Vec<_>>>()?)
        },
    },
    PAR_MAP,
    Builtin {
        name: "filter",
        signature: "<T>(xs: [T], f: fn(T) -> Bool) -> [T]",
        doc: "The items for which `f` holds. Cost: n calls.\n\n    print(filter(1..10, is_prime))  #=> [2, 3, 5, 7]",
        run: |call| {
            let mut kept = Vec::new();
            for item in call.take(0).items()? {
                if holds(call, item)? {
                    kept.push(item.clone());
                }
            }
            ok(kept)
        },
    },
    Builtin {
        name: "all",
        signature: "<T>(xs: [T], f: fn(T) -> Bool) -> Bool",
        doc: "Whether `f` holds for every item. Cost: calls up to the first that fails.\n\n    print(all([2, 3], is_prime))  #=> true",
        run: |call| ok(!finds(call, false)?),
    },
    Builtin {
        name: "all",
        signature: "(xs: [Bool]) -> Bool",
        doc: "Whether every item is true. Cost: linear.\n
    print(all([k^2 >= 0 for k in -3..3]))  #=> true",
        run: |call| ok(call.list(0)?.iter().all(|item| matches!(item, Value::Bool(true)))),
    },
    Builtin {
        name: "any",
        signature: "(xs: [Bool]) -> Bool",
        doc: "Whether some item is true. Cost: linear.\n
    print(any([k^2 == 2 for k in -3..3]))  #=> false",
        run: |call| ok(call.list(0)?.iter().any(|item| matches!(item, Value::Bool(true)))),
    },
    Builtin {
        name: "any",
        signature: "<T>(xs: [T], f: fn(T) -> Bool) -> Bool",
        doc: "Whether `f` holds for some item. Cost: calls up to the first that holds.\n\n    print(any(8..=10, is_prime))  #=> false",
        run: |call| ok(finds(call, true)?),
    },
];

fn holds(call: &mut Call, item: &Value) -> Result<bool> {
    limits::poll()?;
    call.apply(1, [item.clone()])?.flag()
}

/// Whether the test gives `wanted` for some item.
fn finds(call: &mut Call, wanted: bool) -> Result<bool> {
    for item in call.take(0).items()? {
        if holds(call, item)? == wanted {
            return Ok(true);
        }
    }
    Ok(false)
}

fn pairs(firsts: impl Iterator<Item = Value>, seconds: &[Value]) -> Result<Value> {
    let pair = |(first, second): (Value, &Value)| limits::poll().map(|()| (first, second.clone()));
    ok(firsts.zip(seconds).map(pair).collect::<crate::algebra::Result<Vec<_>>>()?)
}

fn index_of(call: &Call) -> Result<Option<usize>> {
    for (index, item) in call.list(0)?.iter().enumerate() {
        limits::poll()?;
        if call.ty(1).equal(item, &call.args[1])? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// The list, and what the function after it gives for each item.
fn with_keys(call: &mut Call) -> Result<(Value, Vec<Value>)> {
    let items = call.take(0);
    let keys = items.items()?.iter().map(|item| call.apply(1, [item.clone()])).collect::<Result<_>>()?;
    Ok((items, keys))
}

fn extreme(ty: &RunType, items: &[Value], direction: Ordering) -> Result<Value> {
    Ok(items[extreme_index(ty, items, direction)?].clone())
}

fn extreme_by(call: &mut Call, direction: Ordering) -> Result<Value> {
    let (items, keys) = with_keys(call)?;
    Ok(items.items()?[extreme_index(call.generic_type("K"), &keys, direction)?].clone())
}

/// That of the first item that none goes beyond in this direction.
fn extreme_index(ty: &RunType, items: &[Value], direction: Ordering) -> Result<usize> {
    if items.is_empty() {
        return fail(format!("an empty list has no {} item", if direction.is_lt() { "least" } else { "greatest" }));
    }
    (1..items.len()).try_fold(0, |best, index| {
        limits::poll()?;
        Ok(if ty.order(&items[index], &items[best])? == Some(direction) { index } else { best })
    })
}

fn sorted_by_keys(items: &[Value], keys: &[Value], ty: &RunType) -> Result<Value> {
    sorted(items, |a, b| match (keys[a].small(), keys[b].small()) {
        (Some(a), Some(b)) => Ok(a < b),
        _ => ty.order(&keys[a], &keys[b]).map(|order| order == Some(Ordering::Less)),
    })
}

/// A merge sort, because the standard one cannot stop for an error. `precedes` takes indices.
fn sorted(items: &[Value], precedes: impl Fn(usize, usize) -> Result<bool>) -> Result<Value> {
    let (mut order, mut merged): (Vec<usize>, Vec<usize>) =
        ((0..items.len()).collect(), Vec::with_capacity(items.len()));
    let mut width = 1;
    while width < order.len() {
        for runs in order.chunks(2 * width) {
            let (mut left, mut right) = runs.split_at(width.min(runs.len()));
            while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
                limits::poll()?;
                let taken = if precedes(b, a)? { &mut right } else { &mut left };
                merged.extend(taken.split_off_first());
            }
            merged.extend(left.iter().chain(right));
        }
        std::mem::swap(&mut order, &mut merged);
        merged.clear();
        width *= 2;
    }
    ok(order.into_iter().map(|index| items[index].clone()).collect::<Vec<_>>())
}
