//! Change of base: interpolation, Taylor and Padé approximation, and partial fractions.

use super::series::lazy_ring;
use super::{Builtin, Call, Result, Value, ok};
use crate::algebra::Ring;
use crate::algebra::base_change::{self, Ratio};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::fraction::FractionField;
use crate::algebra::poly::Univariate;
use crate::algebra::series::SeriesRing;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "interpolate",
        signature: "<F: Field>(ring F[x], xs: [F], ys: [F]) -> F[x]",
        doc: "The polynomial of least degree that takes the values `ys` at the distinct points `xs`. Cost: softly \
linear. \
Counted: a tree of Karatsuba's products, which is quadratic up to 64 points and tends to n^1.585 over some \
thousands.\n
    ring P = Q[x]
    print(interpolate(P, [0, 1, 2], [1, 2, 5]))  #=> x^2 + 1",
        run: |call| ok(base_change::interpolate(call.ring(0)?, &call.elems(1)?, &call.elems(2)?)?),
    },
    Builtin {
        name: "hermite_interpolate",
        signature: "<F: Field>(ring F[x], xs: [F], jets: [[F]]) -> F[x]",
        doc: "The polynomial of least degree whose Taylor coefficients at `xs[i]` start with `jets[i]`. Cost: softly \
linear. Counted: up to quadratic, as its inverses are Euclid's.\n
    ring P = Q[x]
    print(hermite_interpolate(P, [0, 1], [[0, 0], [1, 0]]))  #=> -2*x^3 + 3*x^2",
        run: |call| ok(base_change::hermite_interpolate(call.ring(0)?, &call.elems(1)?, &jets(call)?)?),
    },
    Builtin {
        name: "cauchy_interpolate",
        signature: "<F: Field>(ring F[x], xs: [F], ys: [F], d: Z) -> F(x)?",
        doc: "The function with degrees below n − d over at most d that takes the n values `ys` at `xs`, if there is \
one. Cost: softly linear. Counted: quadratic, by Euclid's steps.\n
    ring P = Q[x]
    print(cauchy_interpolate(P, [1, 2, 3], [1, 1/2, 1/3], 1))  #=> some(1/x)",
        run: |call| {
            let (polys, d) = (call.ring(0)?, call.size(3, DENOMINATOR_DEGREE)?);
            function(call, polys, base_change::cauchy_interpolate(polys, &call.elems(1)?, &call.elems(2)?, d)?)
        },
    },
    Builtin {
        name: "rational_hermite_interpolate",
        signature: "<F: Field>(ring F[x], xs: [F], jets: [[F]], d: Z) -> F(x)?",
        doc: "The function with degrees below n − d over at most d that has these n Taylor coefficients in all, if \
there is one. Cost: softly linear. Counted: quadratic, by Euclid's steps.\n
    ring P = Q[x]
    print(rational_hermite_interpolate(P, [0, 1], [[1, -1], [1/2]], 1))  #=> some(1/(x + 1))",
        run: |call| {
            let (polys, d) = (call.ring(0)?, call.size(3, DENOMINATOR_DEGREE)?);
            function(call, polys, base_change::rational_hermite_interpolate(polys, &call.elems(1)?, &jets(call)?, d)?)
        },
    },
    Builtin {
        name: "taylor",
        signature: "<F: Field>(f: F(x), a: F, n: Z) -> [F]",
        doc: "The first n coefficients of f in powers of x − a, in any characteristic. Cost: softly linear. \
Counted: tends to n^1.585.\n
    ring K = Q(x)
    print(taylor(1/x, 2, 3))  #=> [1/2, -1/4, 1/8]",
        run: |call| {
            let polys = polynomials(call)?;
            ok(base_change::taylor(&polys, &ratio(call, &polys)?, call.elem(1)?, call.size(2, "the number of terms")?)?)
        },
    },
    Builtin {
        name: "symmetric_functions",
        signature: "<R: Ring>(cs: [R]) -> [R]",
        doc: "The elementary symmetric functions s1, …, sn of n values. Cost: softly linear. \
Counted: tends to n^1.585.\n
    print(symmetric_functions([1, 2, 3]))  #=> [6, 11, 6]",
        run: |call| ok(base_change::symmetric_functions(call.ring(0)?, &call.elems(0)?)?),
    },
    Builtin {
        name: "pade",
        signature: "<F: Field>(f: F[x], m: Z, n: Z) -> F(x)?",
        doc: "The function with degrees at most m over at most n that agrees with f below x^(m+n+1), if there is \
one. Cost: softly linear. Counted: quadratic in all its forms, by Euclid's steps.\n
    ring P = Q[x]
    print(pade(1 + x + x^2, 1, 1), pade(1 + x^2, 1, 1))  #=> some(-1/(x - 1)) none",
        run: |call| pade(call, |_, _| Ok(call.elem(0)?.clone())),
    },
    Builtin {
        name: "pade",
        signature: "<F: Field>(f: F[[x]], m: Z, n: Z) -> F(x)?",
        doc: "The same for a series, whose precision must be at least m + n + 1. Cost: softly linear.\n
    ring S = Q[[x]]
    print(pade(exp(x), 1, 1))  #=> some((-x - 2)/(x - 2))",
        run: |call| {
            pade(call, |_, terms| {
                Ok(SeriesRing::inside(call.ring(0)?)?
                    .truncate(call.get(0)?, i64::try_from(terms).unwrap_or(i64::MAX))?)
            })
        },
    },
    Builtin {
        name: "pade",
        signature: "<F: Field>(f: Lazy(F, x), m: Z, n: Z) -> F(x)?",
        doc: "The same for a lazy series. Cost: softly linear, beside that of the coefficients.\n
    ring L = Lazy(Q, x)
    print(pade(exp(x), 0, 1))  #=> some(-1/(x - 1))",
        run: |call| pade(call, |polys, terms| Ok(polys.from_coeffs(lazy_ring(call)?.coeffs(call.get(0)?, terms)?)?)),
    },
    Builtin {
        name: "pade",
        signature: "<F: Field>(f: F(x), m: Z, n: Z) -> F(x)?",
        doc: "The same for a rational function without a pole at 0. Cost: softly linear.\n
    ring K = Q(x)
    print(pade(1/(1 - x)^2, 0, 1))  #=> some(-1/(2*x - 1))",
        run: |call| {
            pade(call, |polys, terms| {
                let origin = polys.coefficient_ring().zero();
                Ok(polys.from_coeffs(base_change::taylor(polys, &ratio(call, polys)?, &origin, terms)?)?)
            })
        },
    },
    Builtin {
        name: "partial_fractions",
        signature: "<F: Field>(f: F(x)) -> (F[x], [(F[x], F[x], Z)])",
        doc: "The polynomial part of f, and (r, b, j) for each non-zero term r/b^j. The b are monic and irreducible, \
in the order of `factor`, and j rises. Where `factor` does not cover F, they are the square-free parts. \
Cost: factoring the denominator.\n
    ring K = Q(x)
    print(partial_fractions(x^2/(x^2 - 1)))  #=> (1, [(1/2, x - 1, 1), (-1/2, x + 1, 1)])",
        run: |call| partial_fractions(call, None),
    },
    Builtin {
        name: "partial_fractions",
        signature: "<F: Field>(f: F(x), bases: [F[x]]) -> (F[x], [(F[x], F[x], Z)])",
        doc: "The same on the given pairwise coprime bases, in their order. The denominator must divide a product of \
their powers. Cost: softly linear. Counted: up to quadratic.\n
    ring P = Q[x]
    print(partial_fractions(1/(x^3 - x), [x^2 - 1, x]))  #=> (0, [(x, x^2 - 1, 1), (-1, x, 1)])",
        run: |call| partial_fractions(call, Some(&call.elems(1)?)),
    },
];

const DENOMINATOR_DEGREE: &str = "the degree of the denominator";

/// `F[x]`, for a first argument in `F[x]`, `F(x)` or a ring of series in x.
fn polynomials(call: &Call) -> Result<AnyRing> {
    let ring = call.ring(0)?;
    let names =
        if ring.downcast::<FractionField>().is_some() { ring.below()? } else { ring.clone() }.shape().names().concat();
    Ok(AnyRing::polynomials(call.generic("F")?, &names)?)
}

/// The first argument, which is in `F(x)`.
fn ratio(call: &Call, polys: &AnyRing) -> Result<Ratio> {
    let (numer, denom) = polys.split_fraction(call.ring(0)?, call.elem(0)?)?;
    Ok(Ratio { numer, denom })
}

/// The result, which is an `F(x)?`.
fn function(call: &Call, polys: &AnyRing, found: Option<Ratio>) -> Result<Value> {
    let (field, Some(Ratio { numer, denom })) = (call.result_ring()?, found) else { return Ok(Value::None) };
    ok(Some(match field.downcast::<FractionField>() {
        Some(fractions) if fractions.domain() == polys => AnyElem::new(fractions.coprime(numer, denom)?),
        _ => field.div(&polys.to_fraction(field, &numer)?, &polys.to_fraction(field, &denom)?)?,
    }))
}

fn jets(call: &Call) -> Result<Vec<Vec<AnyElem>>> {
    call.list(2)?.iter().map(Value::elems).collect()
}

/// `first_terms` gives the first argument as a polynomial that is right to so many terms.
fn pade(call: &Call, first_terms: impl Fn(&AnyRing, usize) -> Result<AnyElem>) -> Result<Value> {
    let (m, n) = (call.size(1, "the degree of the numerator")?, call.size(2, DENOMINATOR_DEGREE)?);
    let polys = polynomials(call)?;
    function(call, &polys, base_change::pade(&polys, &first_terms(&polys, m + n + 1)?, m, n)?)
}

fn partial_fractions(call: &Call, bases: Option<&[AnyElem]>) -> Result<Value> {
    let polys = polynomials(call)?;
    let (whole, terms) = base_change::partial_fractions(&polys, &ratio(call, &polys)?, bases)?;
    ok((whole, terms.into_iter().map(|term| (term.numer, term.base, term.power)).collect::<Vec<_>>()))
}
