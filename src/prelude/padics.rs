//! p-adic numbers.

use super::{Builtin, Call, Fault, Result, Value, fail, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::padic::{Padic, Padics};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "valuation",
        signature: "<K: Padic>(a: K) -> Z",
        doc: "The exponent of the first non-zero digit, or the precision if none is known. Cost: constant.\n
    print(valuation(Qp(5, 6)(3/25)))  #=> -2",
        run: |call| call.get::<Padic>(0)?.valuation().map_or_else(|| fail("the valuation of 0 is infinite"), ok),
    },
    Builtin {
        name: "precision",
        signature: "<K: Padic>(a: K) -> Z",
        doc: "The absolute precision: the exponent in the O-term. Cost: constant.\n
    print(precision(Qp(5, 6)(50)))  #=> 8",
        run: |call| {
            call.get::<Padic>(0)?.precision().map_or_else(|| fail("0 is exact, so its precision is infinite"), ok)
        },
    },
    Builtin {
        name: "with_precision",
        signature: "<K: Padic>(a: K, k: Z) -> K",
        doc: "a + O(p^k). It lowers the absolute precision, and never raises it. Cost: one division.\n
    print(with_precision(Qp(5, 6)(-1), 2))  #=> 4 + 4*5 + O(5^2)",
        run: |call| {
            let k = call.int(1)?;
            let k = k.to_i64().unwrap_or(if k.is_negative() { i64::MIN } else { i64::MAX - 1 });
            ok(AnyElem::new(padics(call)?.with_precision(call.get(0)?, k)?))
        },
    },
    Builtin {
        name: "digits",
        signature: "<K: Padic>(a: K) -> [Z]",
        doc: "The known digits, lowest first, from that of p^valuation. Cost: softly linear.\n
    print(digits(Qp(5, 4)(35)))  #=> [2, 1, 0, 0]",
        run: |call| ok(padics(call)?.digits(call.get(0)?)?),
    },
    Builtin {
        name: "exp",
        signature: "<K: Padic>(a: K) -> K",
        doc: "The exponential of a multiple of p, or of 4 for p = 2. Cost: softly linear in the digits.\n
    print(exp(Qp(3, 4)(3)))  #=> 1 + 3 + 3^2 + 2*3^3 + O(3^4)",
        run: |call| apply(call, Padics::exp),
    },
    Builtin {
        name: "log",
        signature: "<K: Padic>(a: K) -> K",
        doc: "The logarithm of any non-zero number; that of p is 0. Cost: softly linear in the digits.\n
    print(log(Qp(5, 4)(6)))  #=> 5 + 2*5^2 + 4*5^3 + O(5^4)",
        run: |call| apply(call, Padics::log),
    },
    Builtin {
        name: "teichmuller",
        signature: "<K: Padic>(a: K) -> K",
        doc: "The root of unity that agrees with `a` modulo p, or modulo 4 for p = 2; 0 for a multiple of p. \
Cost: O(log p) products.\n
    print(teichmuller(Qp(5, 4)(2)))  #=> 2 + 5 + 2*5^2 + 5^3 + O(5^4)",
        run: |call| apply(call, Padics::teichmuller),
    },
];

fn padics<'a>(call: &Call<'a>) -> Result<&'a Padics> {
    call.ring(0)?.downcast().ok_or_else(|| Fault::new("this needs a p-adic number"))
}

fn apply(call: &Call, function: fn(&Padics, &Padic) -> crate::algebra::Result<Padic>) -> Result<Value> {
    ok(AnyElem::new(function(padics(call)?, call.get(0)?)?))
}
