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
];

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
