//! Fractions and rational functions.

use super::{Builtin, Call, Result, fail, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::fraction::FractionField;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "numer",
        signature: "<R: GcdDomain>(q: Frac(R)) -> R",
        doc: "The numerator in lowest terms. Over Q, that of a rational function has integer coefficients. \
Cost: constant.\n
    ring K = Q(x)
    print(numer(6/-4), numer((x + 1/2)/x))  #=> -3 2*x + 1",
        run: |call| ok(split(call)?.0),
    },
    Builtin {
        name: "denom",
        signature: "<R: GcdDomain>(q: Frac(R)) -> R",
        doc: "The normalized denominator that goes with `numer`. Cost: constant.\n
    ring K = Q(x)
    print(denom(6/-4), denom((x + 1/2)/x), denom(1/(1 - I)))  #=> 2 2*x 1 + I",
        run: |call| ok(split(call)?.1),
    },
    Builtin {
        name: "deriv",
        signature: "<F: Field>(f: F(x)) -> F(x)",
        doc: "The derivative of a rational function, by Henrici and Brown's method. Cost: one gcd and three products.\n
    ring K = Q(x)
    print(deriv(1/(x^2 + 1)))  #=> -2*x/(x^4 + 2*x^2 + 1)",
        run: |call| {
            let Some(field) = call.ring(0)?.downcast::<FractionField>() else {
                return fail("this is not a rational function");
            };
            ok(AnyElem::new(field.deriv(call.get(0)?)?))
        },
    },
];

fn split(call: &Call) -> Result<(AnyElem, AnyElem)> {
    Ok(call.result_ring()?.split_fraction(call.ring(0)?, call.elem(0)?)?)
}
