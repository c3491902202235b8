//! Factors and roots of numbers, and of polynomials in one variable.

use super::{Builtin, Call, Result, Value, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;
use crate::algebra::{number_theory, poly_factor};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "factor",
        signature: "(n: Z) -> (Z, [(Z, Z)])",
        doc: "The sign of a non-zero integer, and its primes in order with their exponents. Cost: under a second for \
50 digits, and ten times as much for each 10 more, unless all primes but one are small.\n
    print(factor(-360))  #=> (-1, [(2, 3), (3, 2), (5, 1)])",
        run: |call| factored(Integer::from(call.int(0)?.signum()), number_theory::factor(call.int(0)?)?),
    },
    Builtin {
        name: "factor",
        signature: "(a: Q) -> (Z, [(Z, Z)])",
        doc: "The same for a fraction; the primes of the denominator have negative exponents. \
Cost: factoring both parts.\n\n    print(factor(-9/20))  #=> (-1, [(2, -2), (3, 2), (5, -1)])",
        run: factor_rational,
    },
    Builtin {
        name: "factor",
        signature: "(z: G) -> (G, [(G, Z)])",
        doc: "A unit, and the normalized Gaussian primes with their exponents, by norm and then by real part. \
Cost: factoring the norm.\n\n    print(factor(3 + 9*I))  #=> (1, [(1 + I, 1), (2 + I, 1), (3, 1)])",
        run: |call| {
            let (unit, powers) = number_theory::factor_gaussian(call.get(0)?)?;
            factored(AnyElem::new(unit), powers.into_iter().map(|(p, exponent)| (AnyElem::new(p), exponent)))
        },
    },
    Builtin {
        name: "factor",
        signature: "<R: Factorable>(f: R[x]) -> (R, [(R[x], Z)])",
        doc: "A coefficient, and the normalized irreducible factors with their exponents, by degree and then by \
coefficients from the highest. R is any tower of Z, Q, G, number fields, finite fields, polynomials and fractions, \
or `Qp` or `Zp`, where too low a precision is an error. \
Cost: about quadratic in the degree over a finite field, and polynomial over Z.\n
    ring P = Z[x]
    print(factor(2*x^3 - 2*x))  #=> (2, [(x - 1, 1), (x, 1), (x + 1, 1)])",
        run: |call| {
            let (unit, powers) = poly_factor::factor(call.ring(0)?, call.elem(0)?)?;
            factored(unit, powers)
        },
    },
    Builtin {
        name: "squarefree",
        signature: "<R: GcdDomain>(f: R[x]) -> (R, [(R[x], Z)])",
        doc: "A coefficient, and the square-free, pairwise coprime parts by rising exponent, in any characteristic. \
Cost: a few gcds.\n
    ring P = GF(2)[x]
    print(squarefree(x^5 + x^3))  #=> (1, [(x + 1, 2), (x, 3)])",
        run: |call| {
            let (unit, powers) = poly_factor::squarefree(call.ring(0)?, call.elem(0)?)?;
            factored(unit, powers)
        },
    },
    Builtin {
        name: "is_irreducible",
        signature: "<R: Factorable>(f: R[x]) -> Bool",
        doc: "Whether `f` is irreducible in its own ring: over Z, 2*x + 2 is not. Cost: at most that of `factor`.\n
    ring P = Z[x]
    print(is_irreducible(x^4 + 1), is_irreducible(x^4 + 4))  #=> true false",
        run: |call| ok(poly_factor::is_irreducible(call.ring(0)?, call.elem(0)?)?),
    },
    Builtin {
        name: "is_irreducible",
        signature: "(n: Z) -> Bool",
        doc: "Whether `n` is a prime up to sign. Cost: that of `is_prime`.\n\n    print(is_irreducible(-7))  #=> true",
        run: |call| ok(number_theory::is_prime(&call.int(0)?.abs())?),
    },
    Builtin {
        name: "is_irreducible",
        signature: "(z: G) -> Bool",
        doc: "Whether `z` is a Gaussian prime. Cost: that of `is_prime`.\n
    print(is_irreducible(2 + I), is_irreducible(5*I))  #=> true false",
        run: |call| ok(number_theory::is_gaussian_prime(call.get(0)?)?),
    },
    Builtin {
        name: "roots",
        signature: "<R: Solvable>(f: R[x]) -> [R]",
        doc: "The distinct roots in R, in order, over the rings that `factor` covers and over `Zmod(m)`. \
A p-adic root has only the digits that the coefficients fix. Cost: at most that of `factor`.\n
    ring P = GF(13)[x]
    print(roots(x^2 + 1))  #=> [5, 8]",
        run: |call| ok(poly_factor::roots(call.ring(0)?, call.elem(0)?)?),
    },
];

fn factored<P: Into<Value>>(unit: impl Into<Value>, powers: impl IntoIterator<Item = (P, u64)>) -> Result<Value> {
    ok((unit, powers.into_iter().map(|(p, exponent)| (p, Integer::from(exponent))).collect::<Vec<_>>()))
}

fn factor_rational(call: &mut Call) -> Result<Value> {
    let (a, mut powers) = (call.get::<Rational>(0)?, Vec::new());
    for (part, is_below) in [(a.numer(), false), (a.denom(), true)] {
        powers.extend(number_theory::factor(part)?.into_iter().map(|(p, e)| (p, Integer::from(e).negate_if(is_below))));
    }
    powers.sort();
    ok((Integer::from(a.signum()), powers))
}
