//! Polynomials in one variable.

use super::{Builtin, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::integer::Integer;
use crate::algebra::poly::{self, Univariate};
use crate::algebra::{limits, poly_factor};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "degree",
        signature: "<R: Ring>(f: R[x]) -> Z",
        doc: "The highest exponent; −1 for 0. Cost: constant.\n
    ring P = Z[x]
    print(degree(x^3 + 1), degree(P(0)))  #=> 3 -1",
        run: |call| ok(Integer::new(call.ring(0)?.length(call.elem(0)?) as i64 - 1)),
    },
    Builtin {
        name: "coeff",
        signature: "<R: Ring>(f: R[x], k: Z) -> R",
        doc: "The coefficient of x^k; 0 for a k that f has no term for. Cost: constant; over Q, one gcd.\n
    ring P = Z[x]
    print(coeff((x + 1)^4, 2), coeff(x, 9))  #=> 6 0",
        run: |call| ok(call.ring(0)?.coeff(call.elem(0)?, call.int(1)?.to_usize().unwrap_or(usize::MAX))?),
    },
    Builtin {
        name: "coeffs",
        signature: "<R: Ring>(f: R[x]) -> [R]",
        doc: "The coefficients, lowest first. `P(list)` goes back. Cost: linear.\n
    ring P = Z[x]
    print(coeffs(2*x^2 + 1))  #=> [1, 0, 2]",
        run: |call| ok(call.ring(0)?.coeffs(call.elem(0)?)?),
    },
    Builtin {
        name: "lead",
        signature: "<R: Ring>(f: R[x]) -> R",
        doc: "The leading coefficient; 0 for 0. Cost: constant.\n
    ring P = Z[x]
    print(lead(3*x^2 + 1))  #=> 3",
        run: |call| ok(call.ring(0)?.lead(call.elem(0)?)?),
    },
    Builtin {
        name: "trail",
        signature: "<R: Ring>(f: R[x]) -> R",
        doc: "The lowest coefficient that is not zero; 0 for 0. Cost: linear.\n
    ring P = Z[x]
    print(trail(x^3 + 2*x))  #=> 2",
        run: |call| {
            let (ring, f) = (call.ring(0)?, call.elem(0)?);
            ok(ring.coeff(f, ring.low_degree(f).unwrap_or(0))?)
        },
    },
    Builtin {
        name: "reductum",
        signature: "<R: Ring>(f: R[x]) -> R[x]",
        doc: "f without its leading term. Cost: linear.\n
    ring P = Z[x]
    print(reductum(x^2 - x))  #=> -x",
        run: |call| {
            let (ring, f) = (call.ring(0)?, call.elem(0)?);
            ok(ring.truncate(f, ring.degree(f).unwrap_or(0))?)
        },
    },
    Builtin {
        name: "truncate",
        signature: "<R: Ring>(f: R[x], n: Z) -> R[x]",
        doc: "The terms of degree below n. Cost: linear.\n
    ring P = Z[x]
    print(truncate((x + 1)^4, 2))  #=> 4*x + 1",
        run: |call| {
            let n = call.int(1)?;
            let length = n.to_usize().unwrap_or(if n.is_negative() { 0 } else { usize::MAX });
            ok(call.ring(0)?.truncate(call.elem(0)?, length)?)
        },
    },
    Builtin {
        name: "content",
        signature: "<R: GcdDomain>(f: R[x]) -> R",
        doc: "The normalized gcd of the coefficients; over a field that is 1, or 0. Cost: at most one gcd for each term.\n
    ring P = Z[x]
    print(content(-6*x - 4))  #=> 2",
        run: |call| ok(call.ring(0)?.content(call.elem(0)?)?),
    },
    Builtin {
        name: "primitive_part",
        signature: "<R: GcdDomain>(f: R[x]) -> R[x]",
        doc: "f over its content; 0 for 0. Cost: that of `content`.\n
    ring P = Z[x]
    print(primitive_part(-6*x - 4))  #=> -3*x - 2",
        run: |call| ok(call.ring(0)?.primitive_part(call.elem(0)?)?),
    },
    Builtin {
        name: "deriv",
        signature: "<R: Ring>(f: R[x]) -> R[x]",
        doc: "The derivative. Cost: linear.\n
    ring P = GF(3)[x]
    print(deriv(x^3 + x^2))  #=> 2*x",
        run: |call| ok(call.ring(0)?.deriv(call.elem(0)?)?),
    },
    Builtin {
        name: "integral",
        signature: "<R: Ring>(f: R[x]) -> R[x]",
        doc: "The antiderivative with constant term 0; an error if a coefficient cannot be divided by its new exponent. \
Cost: one division for each term.\n
    ring P = GF(7)[x]
    print(integral(x^2 + 1))  #=> 5*x^3 + x",
        run: |call| ok(call.ring(0)?.integral(call.elem(0)?)?),
    },
    Builtin {
        name: "integral",
        signature: "(f: Z[x]) -> Q[x]",
        doc: "That of an integer polynomial has rational coefficients. Cost: one division for each term.\n
    ring P = Z[x]
    print(integral(x^2 + 1))  #=> 1/3*x^3 + x",
        run: |call| {
            let f = poly::RationalPoly::new(call.get::<Vec<Integer>>(0)?.clone(), Integer::ONE)?;
            ok(call.result_ring()?.integral(&AnyElem::new(f))?)
        },
    },
    Builtin {
        name: "pseudo_divrem",
        signature: "<R: Ring>(f: R[x], g: R[x]) -> (R[x], R[x])",
        doc: "(q, r) with lead(g)^(deg f − deg g + 1)·f = q·g + r and deg r < deg g; (0, f) if f has the lower degree. \
Cost: at most deg q · deg g steps.\n
    ring P = Z[x]
    print(pseudo_divrem(x^2 + 1, 2*x + 1))  #=> (2*x - 1, 5)",
        run: |call| ok(call.ring(0)?.pseudo_divrem(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "resultant",
        signature: "<R: Ring>(f: R[x], g: R[x]) -> R",
        doc: "The determinant of Sylvester's matrix; 0 if f or g is. Cost: a half-gcd over a finite field, one for each \
prime over Z and Q, one for each point of an interpolation over polynomials, subresultants over other domains, and else a \
determinant. Counted: a remainder sequence, which is quadratic, in place of the half-gcd and the primes.\n
    ring P = Z[x]
    print(resultant(x^2 + 1, x^2 - 2))  #=> 9",
        run: |call| ok(call.ring(0)?.resultant(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "discriminant",
        signature: "<R: Ring>(f: R[x]) -> R",
        doc: "The discriminant; 1 for degree 1, and 0 for a constant. Cost: one resultant.\n
    ring P = Z[x]
    print(discriminant(x^3 - x - 1))  #=> -23",
        run: |call| ok(call.ring(0)?.discriminant(call.elem(0)?)?),
    },
    Builtin {
        name: "shift",
        signature: "<R: Ring>(f: R[x], a: R) -> R[x]",
        doc: "f(x + a). Cost: log n products; one over a finite field of characteristic above the degree. \
Counted: n²/2 products up to 64 terms, and then tends to n^1.585.\n
    ring P = Z[x]
    print(shift(x^2, -1))  #=> x^2 - 2*x + 1",
        run: |call| ok(call.ring(0)?.taylor_shift(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "cyclotomic",
        signature: "<R: Ring>(ring R[x], n: Z) -> R[x]",
        doc: "The polynomial of the primitive n-th roots of unity. Cost: one pass for each square-free divisor of n.\n
    ring P = Z[x]
    print(cyclotomic(P, 12))  #=> x^4 - x^2 + 1",
        run: |call| ok(poly::cyclotomic(call.ring(0)?, call.int(1)?)?),
    },
    Builtin {
        name: "evaluate",
        signature: "<R: Ring>(f: R[x], points: [R]) -> [R]",
        doc: "The value at each point. Cost: log n products over a finite ring, by a product tree; else one point at a \
time. Counted: Horner's rule at each point.\n
    ring P = GF(7)[x]
    print(evaluate(x^2 + 1, [0, 2, 3]))  #=> [1, 5, 3]",
        run: |call| ok(call.ring(0)?.evaluate_many(call.elem(0)?, &call.elems(1)?)?),
    },
    Builtin {
        name: "monic",
        signature: "<R: GcdDomain>(f: R[x]) -> Frac(R)[x]",
        doc: "f over its leading coefficient, over the field of fractions; 0 for 0. Cost: linear.\n
    ring P = Z[x]
    print(monic(2*x + 1))  #=> x + 1/2",
        run: |call| {
            let (ring, polys) = (call.ring(0)?, call.result_ring()?);
            let promote = |c: &AnyElem| ring.coefficient_ring().to_fraction(polys.coefficient_ring(), c);
            ok(polys.monic(&polys.from_coeffs(limits::try_map(&ring.coeffs(call.elem(0)?)?, promote)?)?)?)
        },
    },
    Builtin {
        name: "monic",
        signature: "<R: Ring>(f: R[x]) -> R[x]",
        doc: "The same in a ring without fractions, where that coefficient must be a unit. Cost: linear.\n
    ring P = Zmod(9)[x]
    print(monic(2*x + 1))  #=> x + 5",
        run: |call| ok(call.ring(0)?.monic(call.elem(0)?)?),
    },
    Builtin {
        name: "reverse",
        signature: "<R: Ring>(f: R[x]) -> R[x]",
        doc: "The coefficients in the opposite order: x^(deg f)·f(1/x). Cost: linear.\n
    ring P = Z[x]
    print(reverse(x^2 + 2*x))  #=> 2*x + 1",
        run: |call| ok(call.ring(0)?.reverse(call.elem(0)?, call.ring(0)?.length(call.elem(0)?))?),
    },
    Builtin {
        name: "centerlift",
        signature: "<R: Residues>(f: R[..]) -> Z[..]",
        doc: "The same for each coefficient of a polynomial, in any number of variables. Cost: linear.\n
    ring P = GF(7)[x]
    print(centerlift(6*x + 3))  #=> -x + 3",
        run: |call| {
            let (base, mut terms) = (call.generic("R")?, call.ring(0)?.terms_of(call.elem(0)?)?);
            for (c, _) in &mut terms {
                *c = AnyElem::new(super::finite::centered(base, c)?);
            }
            ok(call.result_ring()?.sum_terms(terms)?)
        },
    },
    Builtin {
        name: "real_roots",
        signature: "(f: Q[x], decimals: Z) -> [(Q, Q)]",
        doc: "For each distinct real root, rising, a closed interval no longer than 10^−decimals that holds it alone. \
Cost: a Taylor shift for each halving that separates roots, and a few values for each doubling of the digits.\n
    ring P = Z[x]
    print([fixed(low, 6) for (low, _) in real_roots(x^3 - 2*x, 10)])  #=> [\"-1.414214\", \"0.000000\", \"1.414214\"]",
        run: |call| {
            let decimals = call.size(1, "the number of decimals")? as u64;
            let intervals = poly_factor::real_roots(call.get::<poly::RationalPoly>(0)?.numer(), decimals)?;
            ok(intervals.into_iter().map(|(low, high)| (AnyElem::new(low), AnyElem::new(high))).collect::<Vec<_>>())
        },
    },
];
