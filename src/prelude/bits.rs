//! Integers as strings of bits, in two's complement: a negative number has ones without end on its left.

use std::ops::{BitAnd, BitOr, BitXor};

use num_bigint::BigInt;

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::integer::Integer;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "bit",
        signature: "(a: Z, k: Z) -> Z",
        doc: "Bit k of a, from 0: `a >> k` modulo 2. `a << k` is a·2^k, and `a >> k` the floor of a/2^k. Cost: constant for a ≥ 0.\n
    print(bit(6, 1), bit(-2, 100), 1 << 10, -5 >> 1)  #=> 1 1 1024 -3",
        run: bit,
    },
    Builtin {
        name: "bit_and",
        signature: "(a: Z, b: Z) -> Z",
        doc: "The bits that both have, in two's complement. Cost: linear.\n
    print(bit_and(12, 10), bit_and(-5, 12))  #=> 8 8",
        run: |call| bitwise(call, i64::bitand, BigInt::bitand),
    },
    Builtin {
        name: "bit_or",
        signature: "(a: Z, b: Z) -> Z",
        doc: "The bits that either has. Cost: linear.\n
    print(bit_or(12, 10), bit_or(-5, 12))  #=> 14 -1",
        run: |call| bitwise(call, i64::bitor, BigInt::bitor),
    },
    Builtin {
        name: "bit_xor",
        signature: "(a: Z, b: Z) -> Z",
        doc: "The bits that just one has. Cost: linear.\n
    print(bit_xor(12, 10), bit_xor(-5, 12))  #=> 6 -9",
        run: |call| bitwise(call, i64::bitxor, BigInt::bitxor),
    },
];

fn bit(call: &mut Call) -> Result<Value> {
    let (a, k) = (call.int(0)?, call.int(1)?);
    if k.is_negative() {
        return fail("the index of a bit cannot be negative");
    }
    let k = k.to_u64().unwrap_or(u64::MAX);
    // To negate flips the bits above the lowest one.
    ok(i64::from(a.bit(k) != (a.is_negative() && k > a.trailing_zeros())))
}

fn bitwise(call: &Call, on_words: fn(i64, i64) -> i64, on_any: fn(BigInt, BigInt) -> BigInt) -> Result<Value> {
    let (a, b) = (call.int(0)?, call.int(1)?);
    match a.to_i64().zip(b.to_i64()) {
        Some((a, b)) => ok(on_words(a, b)),
        None => ok(Integer::from(on_any(a.into(), b.into()))),
    }
}
