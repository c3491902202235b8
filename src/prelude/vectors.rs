//! Vectors. At run time one is the list of its entries.

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::{self, Ring, limits};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "vector",
        signature: "<R: Ring>(entries: [R]) -> Vector(R)",
        doc: "The vector with these entries. It has `+`, `-`, and products with scalars and matrices, and serves
wherever a list is read. Cost: constant.\n
    let v = vector([1, 2])
    print(v - v/2, matrix([[0, 1], [1, 0]])*v)  #=> [1/2, 1] [2, 1]",
        run: |call| Ok(call.take(0)),
    },
    Builtin {
        name: "dot",
        signature: "<R: Ring>(v: [R], w: [R]) -> R",
        doc: "The sum of the products of the entries, of two vectors or lists of one length. Cost: n products.\n
    print(dot(vector([1, 2]), [3, 4]))  #=> 11",
        run: |call| {
            let (v, w) = (call.elems(0)?, call.elems(1)?);
            require_same_length(v.len(), w.len())?;
            ok(call.ring(0)?.dot(&v, &w)?)
        },
    },
    Builtin {
        name: "sum",
        signature: "<R: Ring>(vs: [Vector(R)]) -> Vector(R)",
        doc: "The sum of one vector or more. Cost: linear.\n
    print(sum([k*vector([1, k]) for k in 1..=3]))  #=> [6, 14]",
        run: sum,
    },
];

fn sum(call: &mut Call) -> Result<Value> {
    let Some((first, rest)) = call.list(0)?.split_first() else {
        return fail("the sum of no vectors has no length: start the list with a zero vector");
    };
    let (ring, mut total) = (call.result_ring()?, first.elems()?);
    for vector in rest {
        limits::poll()?;
        require_same_length(total.len(), vector.items()?.len())?;
        total
            .iter_mut()
            .zip(vector.items()?)
            .try_for_each(|(sum, entry)| Result::Ok(ring.add_assign(sum, entry.elem()?)?))?;
    }
    ok(total)
}

fn require_same_length(left: usize, right: usize) -> Result<()> {
    if left == right { Ok(()) } else { fail(format!("the vectors have different lengths: {left} and {right}")) }
}

/// An operator on two vectors, or on each entry of one and a scalar.
pub(super) fn entrywise(
    call: &Call,
    operation: fn(&AnyRing, &AnyElem, &AnyElem) -> algebra::Result<AnyElem>,
) -> Result<Value> {
    let (ring, [left, right]) = (call.result_ring()?, [&call.args[0], &call.args[1]]);
    let apply = |a: &Value, b: &Value| {
        limits::poll()?;
        ok(operation(ring, a.elem()?, b.elem()?)?)
    };
    let entries: Result<Vec<_>> = match (left, right) {
        (Value::List(v), Value::List(w)) => {
            require_same_length(v.len(), w.len())?;
            v.iter().zip(w.iter()).map(|(a, b)| apply(a, b)).collect()
        }
        (Value::List(v), scalar) => v.iter().map(|a| apply(a, scalar)).collect(),
        (scalar, w) => w.items()?.iter().map(|b| apply(scalar, b)).collect(),
    };
    ok(entries?)
}

pub(super) fn negated(call: &Call) -> Result<Value> {
    let ring = call.ring(0)?;
    ok(call.elems(0)?.iter().map(|entry| ring.neg(entry)).collect::<algebra::Result<Vec<_>>>()?)
}
