//! Leading terms and division in a chosen monomial order.

use super::{Builtin, ok};
use crate::algebra::mpoly::order::MonomialOrder;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "leading_term",
        signature: "<R: Ring>(f: R[..], order: Str) -> R[..]",
        doc: "The highest term, with its coefficient, in the order `\"lex\"`, `\"deglex\"` or `\"degrevlex\"`; 0 for 0. \
Cost: linear.\n
    ring P = Z[x, y]
    print(leading_term(x^2 + 3*x*y^2, \"lex\"), leading_term(x^2 + 3*x*y^2, \"deglex\"))  #=> x^2 3*x*y^2",
        run: |call| ok(call.text(1)?.parse::<MonomialOrder>()?.leading_term(call.ring(0)?, call.elem(0)?)?),
    },
    Builtin {
        name: "divrem",
        signature: "<R: Ring>(f: R[..], gs: [R[..]], order: Str) -> ([R[..]], R[..])",
        doc: "Quotients and a remainder r with f = Σ qs[i]·gs[i] + r, where no leading term of a divisor divides a term of \
r. The first divisor that can take a term does. Cost: a look-up for each product of terms.\n
    ring P = Q[x, y]
    print(divrem(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1], \"lex\"))  #=> ([x + y, 1], x + y + 1)",
        run: |call| ok(call.text(2)?.parse::<MonomialOrder>()?.divide(call.ring(0)?, call.elem(0)?, &call.elems(1)?)?),
    },
];
