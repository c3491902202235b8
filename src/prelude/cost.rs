//! Counting operations.

use super::{Builtin, Value};
use crate::algebra::counted::cost;

pub(super) static BUILTINS: &[Builtin] = &[Builtin {
    name: "cost",
    signature: "<R: Ring, T>(ring Counted(R), work: fn() -> T) -> Cost",
    doc: "Runs `work`, and gives what it did in the counted ring: `add` (and subtract), `mul`, `div`, `gcd`, and \
`depth`, the longest chain of dependent operations. Negation, comparison, coercion and square roots are free. Values \
made before the call have depth 0. Calls may be nested, and may be around or inside `par_map`. Cost: that of `work`.\n
    ring C = Counted(Q)
    let c = cost(C, || C(2)^8 + C(3)/5)
    print(c.add, c.mul, c.div, c.gcd, c.depth)  #=> 1 3 1 0 4",
    run: |call| {
        let (outcome, tally) = cost(call.ring(0)?, || call.apply(1, []))?;
        outcome.map(|_| Value::tuple([tally.add, tally.mul, tally.div, tally.gcd, tally.depth].map(Value::from)))
    },
}];
