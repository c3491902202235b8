//! Counting operations.

use super::{Builtin, Value};
use crate::algebra::counted::cost;

pub(super) static BUILTINS: &[Builtin] = &[Builtin {
    name: "cost",
    signature: "<R: Ring, T>(ring Counted(R), work: fn() -> T) -> Cost",
    doc: "Runs `work`, and gives what it did in the counted ring: `add` (and subtract), `mul`, `div`, `gcd`, and \
`depth`, the longest chain of dependent operations. Negation, comparison, coercion and square roots are free. Values \
made before the call have depth 0. Calls may be nested, and may be around or inside `par_map`. A built-in counts \
a method that needs only the ring's operations, never a transform or a prime's image: a product of polynomials is \
classical up to 64 terms and then Karatsuba's, and a matrix product and one in several variables are classical. Where \
a function's count grows otherwise than its cost, its entry says so after \"Counted\". Cost: that of `work`.\n
    ring C = Counted(Q)
    let c = cost(C, || C(2)^8 + C(3)/5)
    print(c.add, c.mul, c.div, c.gcd, c.depth)  #=> 1 3 1 0 4",
    run: |call| {
        let (outcome, tally) = cost(call.ring(0)?, || call.apply(1, []))?;
        outcome.map(|_| Value::tuple([tally.add, tally.mul, tally.div, tally.gcd, tally.depth].map(Value::from)))
    },
}];
