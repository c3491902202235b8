//! Rational functions that keep their factors.

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::Ring;
use crate::algebra::dynamic::AnyElem;
use crate::algebra::factored::{Effort, Factored, FactoredRing};
use crate::algebra::notation::abbreviate;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "known_factors",
        signature: "<P: GcdDomain>(f: Factored(P)) -> [(P, Z)]",
        doc: "The non-constant factors that f is held as, in printed order. Those below the line have negative exponents. \
Cost: one sort.\n
    ring F = Factored(Z[x, y])
    print(known_factors(3*x*(x^2 - y^2)/(y + 1)^2))  #=> [(x, 1), (x^2 - y^2, 1), (y + 1, -2)]",
        run: |call| ok(ring(call)?.known_factors(call.get(0)?)?),
    },
    Builtin {
        name: "expand",
        signature: "<P: GcdDomain>(f: Factored(P)) -> Frac(P)",
        doc: "The same value as a plain rational function. Cost: the products.\n
    ring F = Factored(Z[x, y])
    print(expand((x + 1)^2/y))  #=> (x^2 + 2*x + 1)/y",
        run: |call| {
            let (polys, field) = (call.ring(0)?.below()?, call.result_ring()?);
            let numer = polys.to_fraction(field, &ring(call)?.numerator(call.get(0)?)?)?;
            ok(field.div(&numer, &polys.to_fraction(field, &ring(call)?.denominator(call.get(0)?)?)?)?)
        },
    },
    Builtin {
        name: "refine",
        signature: "<P: GcdDomain>(f: Factored(P)) -> Factored(P)",
        doc: "The same value with pairwise coprime factors. Cost: a gcd for each pair of factors.\n
    ring F = Factored(Z[x])
    print(refine((x^2 - 1)*(x^3 - 1)))  #=> (x - 1)^2*(x + 1)*(x^2 + x + 1)",
        run: |call| factored(ring(call)?.refined(call.get(0)?)?),
    },
    Builtin {
        name: "factor_fully",
        signature: "<P: GcdDomain>(f: Factored(P)) -> Factored(P)",
        doc: "The same value with irreducible factors, over Z, Q or a finite field. Cost: factoring each known factor.\n
    ring F = Factored(Z[x, y])
    print(factor_fully(1/(x^2 - y^2)^3))  #=> 1/((x - y)^3*(x + y)^3)",
        run: |call| factored(ring(call)?.fully_factored(call.get(0)?)?),
    },
    Builtin {
        name: "with_effort",
        signature: "<P: GcdDomain>(f: Factored(P), effort: Str) -> Factored(P)",
        doc: "The same value, marked with how hard to look for common factors that lowest terms do not need: \"identity\" \
(equal factors; the default), \"division\" or \"gcd\". A result takes the greatest effort of its operands. Cost: a copy.\n
    ring F = Factored(Z[x])
    let f = x^2 - 1
    print(f + (x - 1), with_effort(f, \"division\") + (x - 1))  #=> x^2 + x - 2 (x - 1)*(x + 2)",
        run: |call| {
            let effort = match call.text(1)? {
                "identity" => Effort::Identity,
                "division" => Effort::Division,
                "gcd" => Effort::Gcd,
                other => {
                    let known = r#"the effort is "identity", "division" or "gcd""#;
                    return fail(format!("{known}, not \"{}\"", abbreviate(other, 60)));
                }
            };
            factored(call.get::<Factored>(0)?.with_effort(effort))
        },
    },
    Builtin {
        name: "numer",
        signature: "<R: GcdDomain>(f: Factored(R[..])) -> R[..]",
        doc: "The numerator, multiplied out. Over Q its coefficients are integers. Cost: the products.\n
    ring F = Factored(Z[x, y])
    print(numer((x + 1)^2/y))  #=> x^2 + 2*x + 1",
        run: |call| ok(ring(call)?.numerator(call.get(0)?)?),
    },
    Builtin {
        name: "denom",
        signature: "<R: GcdDomain>(f: Factored(R[..])) -> R[..]",
        doc: "The denominator, multiplied out. Cost: the products.\n
    ring F = Factored(Z[x, y])
    print(denom(x/(2*(1 - y))))  #=> 2*y - 2",
        run: |call| ok(ring(call)?.denominator(call.get(0)?)?),
    },
    Builtin {
        name: "deriv",
        signature: "<P: GcdDomain>(f: Factored(P), y: Factored(P)) -> Factored(P)",
        doc: "The partial derivative in y. No power is multiplied out. Cost: the product of the different factors, and \
gcds among those of the denominator.\n
    ring F = Factored(Z[x, y])
    print(deriv(x/(x + y)^1000, y))  #=> -1000*x/(x + y)^1001",
        run: |call| factored(ring(call)?.derivative(call.get(0)?, ring(call)?.variable_index(call.get(1)?)?)?),
    },
    Builtin {
        name: "deriv",
        signature: "<R: GcdDomain>(f: Factored(R[x])) -> Factored(R[x])",
        doc: "The derivative in the only variable. Cost: as for a partial derivative.\n
    ring F = Factored(Z[x])
    print(deriv(x*(x + 1)^9))  #=> (x + 1)^8*(10*x + 1)",
        run: |call| factored(ring(call)?.derivative(call.get(0)?, 0)?),
    },
    Builtin {
        name: "subst",
        signature: "<P: GcdDomain>(f: Factored(P), y: Factored(P), value: Factored(P)) -> Factored(P)",
        doc: "f with `value` in place of the variable y, factor by factor; an error if the denominator becomes 0. Cost: one \
polynomial substitution for each factor, and the gcds that lowest terms need.\n
    ring F = Factored(Z[x, y])
    print(subst(1/(x + 1)^3, x, 1/y))  #=> y^3/(y + 1)^3",
        run: |call| {
            let ring = ring(call)?;
            factored(ring.substituted(call.get(0)?, ring.variable_index(call.get(1)?)?, call.get(2)?)?)
        },
    },
];

fn ring<'a>(call: &Call<'a>) -> Result<&'a FactoredRing> {
    Ok(call.ring(0)?.as_factored()?)
}

fn factored(f: Factored) -> Result<Value> {
    ok(AnyElem::new(f))
}
