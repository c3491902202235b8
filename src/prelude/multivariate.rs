//! Polynomials and rational functions in several variables.

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::mpoly::SparseView;
use crate::algebra::notation::abbreviate;
use crate::algebra::{self, Euclidean, GcdDomain, Ring, limits, poly_factor};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "subst",
        signature: "<R: Ring>(f: R[..], y: R[..], value: R[..]) -> R[..]",
        doc: "f with `value` in place of the variable y. Cost: one product for each power of y in f.\n
    ring P = Z[x, y]
    print(subst(x*y^2, y, x + 1))  #=> x^3 + 2*x^2 + x",
        run: substitute,
    },
    Builtin {
        name: "subst",
        signature: "<F: Field>(f: F(..), y: F(..), value: F(..)) -> F(..)",
        doc: "The same for rational functions; an error if the denominator becomes 0. Cost: the products, and one gcd.\n
    ring K = Q(x, y)
    print(subst(x/(y + 1), y, 1/x))  #=> x^2/(x + 1)",
        run: substitute,
    },
    Builtin {
        name: "deriv",
        signature: "<R: Ring>(f: R[..], y: R[..]) -> R[..]",
        doc: "The partial derivative in y, which may also be a variable of the coefficients. Cost: linear.\n
    ring P = Z[x, y]
    print(deriv(x*y^3 + x, y))  #=> 3*x*y^2",
        run: differentiate,
    },
    Builtin {
        name: "deriv",
        signature: "<F: Field>(f: F(..), y: F(..)) -> F(..)",
        doc: "The partial derivative of a rational function. Cost: two gcds and a few products.\n
    ring K = Q(x, y)
    print(deriv(x/(x + y), y))  #=> -x/(x^2 + 2*x*y + y^2)",
        run: differentiate,
    },
    Builtin {
        name: "degree",
        signature: "<R: Ring>(f: R[..], y: R[..]) -> Z",
        doc: "The degree in the variable y; −1 for 0. Cost: linear.\n
    ring P = Z[x, y]
    print(degree(x^5 + x*y^2, y))  #=> 2",
        run: |call| {
            let (view, f, var) = in_variable(call, 1)?;
            ok(if view.sparse.is_zero(&f) { Integer::from(-1) } else { view.operations()?.degrees(&f)?[var].into() })
        },
    },
    Builtin {
        name: "total_degree",
        signature: "<R: Ring>(f: R[..]) -> Z",
        doc: "The largest sum of a term's exponents; −1 for 0. Cost: linear.\n
    ring P = Z[x, y]
    print(total_degree(x^2 + x*y^2))  #=> 3",
        run: |call| {
            let (view, f) = polynomial(call)?;
            ok(view.operations()?.total_degree(&f)?.map_or(Integer::from(-1), Integer::from))
        },
    },
    Builtin {
        name: "term_count",
        signature: "<R: Ring>(f: R[..]) -> Z",
        doc: "The number of non-zero terms. Cost: constant; linear in one variable.\n
    ring P = Z[x, y]
    print(term_count((x + y + 1)^3))  #=> 10",
        run: |call| {
            let (view, f) = polynomial(call)?;
            ok(Integer::from(view.operations()?.term_count(&f)?))
        },
    },
    Builtin {
        name: "terms",
        signature: "<R: Ring>(f: R[..]) -> [(R, [Z])]",
        doc: "Each term's coefficient and exponents, in printed order. Cost: linear.\n
    ring P = Z[x, y]
    print(terms(3*x*y^2 - 1))  #=> [(3, [1, 2]), (-1, [0, 0])]",
        run: |call| {
            let term = |(c, exponents): (AnyElem, Vec<u64>)| (c, exponents.into_iter().map(Integer::from).collect::<Vec<_>>());
            ok(call.ring(0)?.terms_of(call.elem(0)?)?.into_iter().map(term).collect::<Vec<_>>())
        },
    },
    Builtin {
        name: "from_terms",
        signature: "<R: Ring>(ring R[..], terms: [(R, [Z])]) -> R[..]",
        doc: "The sum of these terms, which may come in any order and repeat. Cost: one sort.\n
    ring P = Z[x, y]
    print(from_terms(P, [(1, [0, 1]), (2, [3, 0]), (4, [0, 1])]))  #=> 2*x^3 + 5*y",
        run: from_terms,
    },
    Builtin {
        name: "coeff",
        signature: "<R: Ring>(f: R[..], y: R[..], k: Z) -> R[..]",
        doc: "The coefficient of y^k, a polynomial in the other variables. Cost: linear.\n
    ring P = Z[x, y]
    print(coeff((x + y + 1)^2, y, 1))  #=> 2*x + 2",
        run: |call| {
            let ((view, f, var), k) = (in_variable(call, 1)?, call.int(2)?.to_u64());
            let found = view.operations()?.coefficients(&f, var)?.into_iter().find(|(exponent, _)| Some(*exponent) == k);
            ok(view.leave(found.map_or_else(|| view.sparse.zero(), |(_, c)| c))?)
        },
    },
    Builtin {
        name: "coeffs",
        signature: "<R: Ring>(f: R[..], y: R[..]) -> [R[..]]",
        doc: "The coefficients of the powers of y, lowest first. Cost: linear.\n
    ring P = Z[x, y]
    print(coeffs(x*y^2 + y^2 + x, y))  #=> [x, 0, x + 1]",
        run: |call| {
            let (view, f, var) = in_variable(call, 1)?;
            let sparse = view.operations()?.coefficients(&f, var)?;
            let length = sparse.first().map_or(0.0, |(degree, _)| *degree as f64 + 1.0);
            limits::reserve(2.0 * length * size_of::<Value>() as f64)?;
            let mut dense = vec![call.ring(0)?.zero(); length as usize];
            for (exponent, c) in sparse {
                dense[exponent as usize] = view.leave(c)?;
            }
            ok(dense)
        },
    },
    Builtin {
        name: "lead",
        signature: "<R: Ring>(f: R[..]) -> R",
        doc: "The coefficient of the term that prints first; 0 for 0. Cost: constant.\n
    ring P = Z[x, y]
    print(lead(5*y^3 - 2*x))  #=> -2",
        run: |call| {
            let (view, f) = polynomial(call)?;
            ok(view.operations()?.lead(&f)?)
        },
    },
    Builtin {
        name: "monic",
        signature: "<F: Field>(f: F[..]) -> F[..]",
        doc: "f over the coefficient of the term that prints first; 0 for 0. Cost: linear.\n
    ring P = Z[x, y]
    print(monic(2*x + y))  #=> x + 1/2*y",
        run: |call| ok(call.ring(0)?.normalize(call.elem(0)?)?),
    },
    Builtin {
        name: "lead",
        signature: "<R: Ring>(f: R[..], y: R[..]) -> R[..]",
        doc: "The coefficient of the highest power of y. Cost: linear.\n
    ring P = Z[x, y]
    print(lead(x*y^2 + y^2 + x^3, y))  #=> x + 1",
        run: |call| {
            let (view, f, var) = in_variable(call, 1)?;
            let highest = view.operations()?.coefficients(&f, var)?.into_iter().next();
            ok(view.leave(highest.map_or(f, |(_, c)| c))?)
        },
    },
    Builtin {
        name: "content",
        signature: "<R: GcdDomain>(f: R[..]) -> R",
        doc: "The normalized gcd of all coefficients. Cost: at most one gcd for each term.\n
    ring P = Z[x, y]
    print(content(-4*x + 6*y))  #=> 2",
        run: |call| {
            let (view, f) = polynomial(call)?;
            ok(view.operations()?.content(&f)?)
        },
    },
    Builtin {
        name: "content",
        signature: "<R: GcdDomain>(f: R[..], y: R[..]) -> R[..]",
        doc: "The gcd of the coefficients of the powers of y. Cost: at most one gcd for each power.\n
    ring P = Z[x, y]
    print(content(x^2*y - y + x + 1, y))  #=> x + 1",
        run: |call| ok(content_in_variable(call)?),
    },
    Builtin {
        name: "primitive_part",
        signature: "<R: GcdDomain>(f: R[..]) -> R[..]",
        doc: "f over its content; 0 for 0. Cost: that of `content`.\n
    ring P = Z[x, y]
    print(primitive_part(-4*x + 6*y))  #=> -2*x + 3*y",
        run: |call| {
            let (view, f) = polynomial(call)?;
            over_content(call, &call.ring(0)?.embed(view.operations()?.content(&f)?)?)
        },
    },
    Builtin {
        name: "primitive_part",
        signature: "<R: GcdDomain>(f: R[..], y: R[..]) -> R[..]",
        doc: "f over its content in y. Cost: that of `content`.\n
    ring P = Z[x, y]
    print(primitive_part(x^2*y - y + x + 1, y))  #=> x*y - y + 1",
        run: |call| over_content(call, &content_in_variable(call)?),
    },
    Builtin {
        name: "divrem",
        signature: "<R: Ring>(f: R[..], g: R[..]) -> (R[..], R[..])",
        doc: "(q, r) with f = q·g + r, where the monomial of g that prints first divides no term of r. Its coefficient must \
be a unit. Cost: about that of q·g.\n
    ring P = Z[x, y]
    print(divrem(x^2*y + 1, x - y))  #=> (x*y + y^2, y^3 + 1)",
        run: |call| ok(call.ring(0)?.div_rem(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "resultant",
        signature: "<R: Ring>(f: R[..], g: R[..], y: R[..]) -> R[..]",
        doc: "The resultant in y, which eliminates y. Cost: the least of subresultants, Bézout's determinant and interpolation.\n
    ring P = Z[x, y]
    print(resultant(x^2 + y^2 - 1, x - y, x))  #=> 2*y^2 - 1",
        run: |call| {
            let (view, f, var) = in_variable(call, 2)?;
            ok(view.leave(view.operations()?.resultant(&f, &view.enter(call.elem(1)?)?, var)?)?)
        },
    },
    Builtin {
        name: "discriminant",
        signature: "<R: Ring>(f: R[..], y: R[..]) -> R[..]",
        doc: "The discriminant in y. Cost: one resultant.\n
    ring P = Z[a, b, c, x]
    print(discriminant(a*x^2 + b*x + c, x))  #=> -4*a*c + b^2",
        run: |call| {
            let (view, f, var) = in_variable(call, 1)?;
            ok(view.leave(view.operations()?.discriminant(&f, var)?)?)
        },
    },
    Builtin {
        name: "factor",
        signature: "<R: Factorable>(f: R[..]) -> (R, [(R[..], Z)])",
        doc: "A constant, and the normalized irreducible factors with their exponents: by total degree, then term by term \
from the highest. Over Z the constant is the signed content. Cost: one univariate factoring, and sparse Hensel lifting.\n
    ring P = Z[x, y]
    print(factor(2*y^2 - 2*x^2))  #=> (-2, [(x - y, 1), (x + y, 1)])",
        run: |call| factorization(factors(call.ring(0)?, call.elem(0)?)?),
    },
    Builtin {
        name: "squarefree",
        signature: "<R: GcdDomain>(f: R[..]) -> (R, [(R[..], Z)])",
        doc: "A constant, and the coprime square-free parts by rising exponent. Cost: a few gcds for each variable.\n
    ring P = GF(3)[x, y]
    print(squarefree(x^4*y + x*y^4))  #=> (1, [(x*y, 1), (x + y, 3)])",
        run: |call| {
            let (ring, f) = (call.ring(0)?, call.elem(0)?);
            factorization(if is_dense(ring) { poly_factor::squarefree(ring, f)? } else { ring.multivariate()?.squarefree(f)? })
        },
    },
    Builtin {
        name: "is_irreducible",
        signature: "<R: Factorable>(f: R[..]) -> Bool",
        doc: "Whether f is no unit, and no product of two polynomials that are none. Cost: that of `factor`.\n
    ring P = Z[x, y]
    print(is_irreducible(x^2 + y^2), is_irreducible(2*x + 2*y))  #=> true false",
        run: |call| ok(poly_factor::is_irreducible_element(call.ring(0)?, call.elem(0)?)?),
    },
];

fn substitute(call: &mut Call) -> Result<Value> {
    ok(call.ring(0)?.substitute(call.elem(0)?, call.elem(1)?, call.elem(2)?)?)
}

fn differentiate(call: &mut Call) -> Result<Value> {
    ok(call.ring(0)?.partial_derivative(call.elem(0)?, call.elem(1)?)?)
}

/// The first argument, as a sparse polynomial.
fn polynomial(call: &Call) -> Result<(SparseView, AnyElem)> {
    let view = SparseView::new(call.ring(0)?)?;
    let f = view.enter(call.elem(0)?)?;
    Ok((view, f))
}

/// The same, with the index of the variable that is argument `index`.
fn in_variable(call: &Call, index: usize) -> Result<(SparseView, AnyElem, usize)> {
    let (view, f) = polynomial(call)?;
    let var = view.variable_index(&view.enter(call.elem(index)?)?)?;
    Ok((view, f, var))
}

fn from_terms(call: &mut Call) -> Result<Value> {
    let (ring, mut terms) = (call.ring(0)?, Vec::new());
    let variables = ring.shape().names().len();
    for term in call.list(1)? {
        limits::poll()?;
        let [c, given] = term.items()? else { return Err(term.misfit()) };
        let (given, mut exponents) = (given.items()?, Vec::with_capacity(variables));
        if given.len() != variables {
            return fail(format!(
                "a term of {ring} needs one exponent for each variable: {variables}, not {}",
                given.len()
            ));
        }
        for exponent in given {
            let Some(word) = exponent.int()?.to_u64() else {
                return fail(format!(
                    "an exponent must be from 0 to 2^64 - 1, not {}",
                    abbreviate(&exponent.int()?.to_string(), 60)
                ));
            };
            exponents.push(word);
        }
        terms.push((c.elem()?.clone(), exponents));
    }
    ok(ring.sum_terms(terms)?)
}

fn content_in_variable(call: &Call) -> Result<AnyElem> {
    let (view, f, var) = in_variable(call, 1)?;
    let coefficients = view.operations()?.coefficients(&f, var)?;
    Ok(view.leave(coefficients.iter().try_fold(view.sparse.zero(), |g, (_, c)| view.sparse.gcd(&g, c))?)?)
}

fn over_content(call: &Call, content: &AnyElem) -> Result<Value> {
    let (ring, f) = (call.ring(0)?, call.elem(0)?);
    ok(if ring.may_be_zero(content) { f.clone() } else { ring.div(f, content)? })
}

fn is_dense(ring: &AnyRing) -> bool {
    ring.is_univariate()
}

fn factors(ring: &AnyRing, f: &AnyElem) -> algebra::Result<poly_factor::Factors> {
    if is_dense(ring) { poly_factor::factor(ring, f) } else { ring.multivariate()?.factor(f) }
}

fn factorization((constant, parts): poly_factor::Factors) -> Result<Value> {
    ok((constant, parts.into_iter().map(|(part, exponent)| (part, Integer::from(exponent))).collect::<Vec<_>>()))
}
