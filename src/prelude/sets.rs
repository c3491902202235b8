//! Sets.

use super::{Builtin, Call, Result, Value, ok};
use crate::algebra::limits;
use crate::vm::Map;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "set",
        signature: "<T>(xs: [T]) -> Set(T)",
        doc: "The distinct items, in the order of their first appearance. They must be exact values. Cost: hashing each.\n
    print(set([3, 1, 3]))  #=> {3, 1}",
        run: |call| collected(call, call.list(0)?.iter(), |_| Ok(true)),
    },
    Builtin {
        name: "new_set",
        signature: "<T>() -> Set(T)",
        doc: "An empty set. A `var` takes `s.insert(v)` and `s.remove(v)`, which say whether they changed it.
Cost: constant; an insertion or removal costs a hash.\n
    var seen = new_set()
    print(seen.insert(2), seen.insert(2), seen)  #=> true false {2}",
        run: |_| ok(Map::default()),
    },
    Builtin {
        name: "len",
        signature: "<T>(s: Set(T)) -> Z",
        doc: "The number of members. Cost: constant.\n
    print(len(set([1, 1, 2])))  #=> 2",
        run: |call| ok(call.args[0].map()?.len()),
    },
    Builtin {
        name: "contains",
        signature: "<T>(s: Set(T), value: T) -> Bool",
        doc: "Whether the value is a member, as `value in s` asks. Cost: hashing it.\n
    print(2 in set([1, 2]))  #=> true",
        run: |call| ok(call.args[0].map()?.get(call.ty(1), &call.args[1])?.is_some()),
    },
    Builtin {
        name: "union",
        signature: "<T>(s: Set(T), t: Set(T)) -> Set(T)",
        doc: "The members of s, then the others of t. Cost: linear.\n
    print(union(set([2, 1]), set([1, 3])))  #=> {2, 1, 3}",
        run: |call| collected(call, call.args[0].map()?.keys().chain(call.args[1].map()?.keys()), |_| Ok(true)),
    },
    Builtin {
        name: "intersection",
        signature: "<T>(s: Set(T), t: Set(T)) -> Set(T)",
        doc: "The members of s that are in t. Cost: linear in s.\n
    print(intersection(set([2, 1]), set([1, 3])))  #=> {1}",
        run: |call| filtered(call, true),
    },
    Builtin {
        name: "difference",
        signature: "<T>(s: Set(T), t: Set(T)) -> Set(T)",
        doc: "The members of s that are not in t. Cost: linear in s.\n
    print(difference(set([2, 1]), set([1, 3])))  #=> {2}",
        run: |call| filtered(call, false),
    },
];

fn collected<'v>(
    call: &Call,
    values: impl Iterator<Item = &'v Value>,
    keeps: impl Fn(&Value) -> Result<bool>,
) -> Result<Value> {
    let (mut set, member) = (Map::default(), call.result_type().item(0)?);
    for value in values {
        limits::poll()?;
        if keeps(value)? {
            set.item_mut(member, value.clone(), true)?;
        }
    }
    ok(set)
}

/// The members of the first set that are in the second, or those that are not.
fn filtered(call: &Call, is_shared: bool) -> Result<Value> {
    let (other, member) = (call.args[1].map()?, call.result_type().item(0)?);
    collected(call, call.args[0].map()?.keys(), |value| Ok(other.get(member, value)?.is_some() == is_shared))
}
