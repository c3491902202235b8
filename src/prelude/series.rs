//! Truncated series, then lazy series.

use std::sync::Arc;

use super::{Builtin, Call, Fault, Result, Value, fail, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::lazy::{LazyRing, LazySeries};
use crate::algebra::poly::Univariate;
use crate::algebra::series::{Series, SeriesRing};
use crate::algebra::{self, Ring};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "O",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "`O(x^k)` is the series zero of precision k. Cost: constant.\n
    ring S = Series(Q, x, 4)
    print((1 + x)^5 + O(x^2))  #=> 1 + 5*x + O(x^2)",
        run: |call| truncated(call, SeriesRing::big_o),
    },
    Builtin {
        name: "coeff",
        signature: "<R: Ring>(f: R[[x]], k: Z) -> R",
        doc: "The coefficient of x^k, which must lie below the precision. Cost: constant, but for a gcd over Q.\n
    ring S = Series(Q, x, 4)
    print(coeff(exp(x)/x, 2))  #=> 1/6",
        run: |call| ok(SeriesRing::inside(call.ring(0)?)?.coeff(call.get(0)?, exponent(call, 1)?)?),
    },
    Builtin {
        name: "valuation",
        signature: "<R: Ring>(f: R[[x]]) -> Z",
        doc: "The exponent of the first term, or the precision if no term is known. Cost: constant.\n
    ring S = Series(Q, x, 4)
    print(valuation(1/sin(x)), valuation(O(x^3)))  #=> -1 3",
        run: |call| call.get::<Series>(0)?.valuation().map_or_else(|| fail("the valuation of 0 is infinite"), ok),
    },
    Builtin {
        name: "precision",
        signature: "<R: Ring>(f: R[[x]]) -> Z",
        doc: "The absolute precision: the exponent in the O-term. Cost: constant.\n
    ring S = Series(Q, x, 4)
    print(precision(x/(1 - x)))  #=> 5",
        run: |call| {
            call.get::<Series>(0)?
                .precision()
                .map_or_else(|| fail("this series is exact, so its precision is infinite"), ok)
        },
    },
    Builtin {
        name: "truncate",
        signature: "<R: Ring>(f: R[[x]], n: Z) -> R[x]",
        doc: "The terms below x^n, all of which must be known, as a polynomial. Cost: linear.\n
    ring S = Series(Q, x, 4)
    print(truncate(exp(x), 3))  #=> 1/2*x^2 + x + 1",
        run: |call| {
            ok(SeriesRing::inside(call.ring(0)?)?
                .truncate(call.get(0)?, call.size(1, "the number of terms")? as i64)?)
        },
    },
    Builtin {
        name: "deriv",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The derivative. Cost: linear.\n
    ring S = Series(Q, x, 4)
    print(deriv(1/(1 - x)))  #=> 1 + 2*x + 3*x^2 + O(x^3)",
        run: |call| truncated(call, SeriesRing::deriv),
    },
    Builtin {
        name: "integral",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The antiderivative with constant term 0. Cost: linear.\n
    ring S = Series(Q, x, 4)
    print(integral(1 + x + O(x^2)))  #=> x + 1/2*x^2 + O(x^3)",
        run: |call| truncated(call, SeriesRing::integral),
    },
    Builtin {
        name: "exp",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The exponential of a series without a constant term. Cost: a few products. \
Counted: quadratic, by a recurrence.\n
    ring S = Series(Q, x, 4)
    print(exp(x))  #=> 1 + x + 1/2*x^2 + 1/6*x^3 + O(x^4)",
        run: |call| truncated(call, SeriesRing::exp),
    },
    Builtin {
        name: "log",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The logarithm of a series with constant term 1. Cost: a few products. \
Counted: quadratic, by a recurrence.\n
    ring S = Series(Q, x, 4)
    print(log(1 + x))  #=> x - 1/2*x^2 + 1/3*x^3 + O(x^4)",
        run: |call| truncated(call, SeriesRing::log),
    },
    Builtin {
        name: "sin",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The sine of a series without a constant term. Cost: a few products. \
Counted: quadratic, by a recurrence.\n
    ring S = Series(Q, x, 4)
    print(sin(x))  #=> x - 1/6*x^3 + O(x^4)",
        run: |call| truncated(call, SeriesRing::sin),
    },
    Builtin {
        name: "cos",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The cosine of a series without a constant term. Cost: a few products. \
Counted: quadratic, by a recurrence.\n
    ring S = Series(Q, x, 4)
    print(cos(x))  #=> 1 - 1/2*x^2 + O(x^4)",
        run: |call| truncated(call, SeriesRing::cos),
    },
    Builtin {
        name: "revert",
        signature: "<R: Ring>(f: R[[x]]) -> R[[x]]",
        doc: "The series g with f(g) = x, for an f that starts with a unit times x. Cost: O(√n) products, or O(log \
n) for a long series over a finite ring. Counted: O(√n) products.\n
    ring S = Series(Q, x, 4)
    print(revert(x - x^2))  #=> x + x^2 + 2*x^3 + O(x^4)",
        run: |call| truncated(call, SeriesRing::revert),
    },
    Builtin {
        name: "from_coeffs",
        signature: "<R: Ring>(ring Lazy(R, x), coefficient: fn(Z) -> R) -> Lazy(R, x)",
        doc: "The lazy series whose coefficient of x^n is `coefficient(n)`. Cost: one call for each coefficient, \
when it is first needed.\n
    ring L = Lazy(Q, x)
    print(coeff(from_coeffs(L, |n| n)^2, 100))  #=> 166650",
        run: |call| {
            let function = call.detach(1);
            let coefficient = move |n| function.at(n).and_then(Value::into_elem).map_err(Fault::into_cause);
            ok(AnyElem::new(lazy_ring(call)?.with_coeffs(Arc::new(coefficient))))
        },
    },
    Builtin {
        name: "fixpoint",
        signature: "<R: Ring>(ring Lazy(R, x), define: fn(Lazy(R, x)) -> Lazy(R, x)) -> Lazy(R, x)",
        doc: "The lazy series f with f = define(f). Each coefficient of define(f) may depend only on lower ones of \
f. Cost: that of the operations in `define`, once.\n
    ring L = Lazy(Q, x)
    print(coeff(fixpoint(L, |c| 1 + x*c^2), 9))  #=> 4862",
        run: |call| {
            let ring = lazy_ring(call)?;
            let define = |f| -> Result<_> { Ok(call.apply(1, [AnyElem::new(f).into()])?.into_elem()?.take()?) };
            ok(AnyElem::new(ring.fixpoint(define)?))
        },
    },
    Builtin {
        name: "fixpoint",
        signature: "<R: Ring>(ring Lazy(R, x), first_terms: [R], define: fn(Lazy(R, x)) -> Lazy(R, x)) -> Lazy(R, x)",
        doc: "The same for an f whose first coefficients are given, so that only the later ones must follow. It is an \
error if define(f) starts otherwise. Cost: the same.\n
    ring L = Lazy(Z, x)
    print(coeff(fixpoint(L, [0], |f| x + f^2), 10))  #=> 4862",
        run: |call| {
            let (ring, first) = (lazy_ring(call)?, call.elems(1)?);
            let define = |f| -> Result<_> { Ok(call.apply(2, [AnyElem::new(f).into()])?.into_elem()?.take()?) };
            ok(AnyElem::new(ring.fixpoint_from(first, define)?))
        },
    },
    Builtin {
        name: "coeff",
        signature: "<R: Ring>(f: Lazy(R, x), k: Z) -> R",
        doc: "The coefficient of x^k. Cost: that of the coefficients up to it which are not yet known. A product of \
n terms is softly linear over Z, Q and finite rings. Counted: it is quadratic.\n
    ring L = Lazy(Q, x)
    print(coeff(1/(1 - x - x^2), 50))  #=> 20365011074",
        run: |call| {
            if call.int(1)?.is_negative() {
                return ok(call.result_ring()?.zero());
            }
            ok(lazy_ring(call)?.coeff(call.get(0)?, call.size(1, "the exponent")?)?)
        },
    },
    Builtin {
        name: "valuation",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Z",
        doc: "The exponent of the first non-zero term. The search gives up after computing 1,000 zeros. Cost: that \
of those coefficients.\n
    ring L = Lazy(Q, x)
    print(valuation(sin(x) - x))  #=> 3",
        run: |call| ok(lazy_ring(call)?.valuation(call.get(0)?)?),
    },
    Builtin {
        name: "truncate",
        signature: "<R: Ring>(f: Lazy(R, x), n: Z) -> R[x]",
        doc: "The terms below x^n, as a polynomial. Cost: that of those coefficients.\n
    ring L = Lazy(Q, x)
    print(truncate(1/(1 - x), 3))  #=> x^2 + x + 1",
        run: |call| {
            ok(call
                .result_ring()?
                .from_coeffs(lazy_ring(call)?.coeffs(call.get(0)?, call.size(1, "the number of terms")?)?)?)
        },
    },
    Builtin {
        name: "deriv",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The derivative. Cost: n operations for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(deriv(1/(1 - x)), 4))  #=> 5",
        run: |call| lazy(call, LazyRing::deriv),
    },
    Builtin {
        name: "integral",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The antiderivative with constant term 0. Cost: n operations for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(integral(1/(1 - x)), 40))  #=> 1/40",
        run: |call| lazy(call, LazyRing::integral),
    },
    Builtin {
        name: "exp",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The exponential of a series without a constant term. Cost: one product for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(exp(x), 5))  #=> 1/120",
        run: |call| lazy(call, LazyRing::exp),
    },
    Builtin {
        name: "log",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The logarithm of a series with constant term 1. Cost: one product for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(log(1 + x), 30))  #=> -1/30",
        run: |call| lazy(call, LazyRing::log),
    },
    Builtin {
        name: "sin",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The sine of a series without a constant term. Cost: two products for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(sin(x), 7))  #=> -1/5040",
        run: |call| lazy(call, LazyRing::sin),
    },
    Builtin {
        name: "cos",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The cosine of a series without a constant term. Cost: two products for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(cos(x), 6))  #=> -1/720",
        run: |call| lazy(call, LazyRing::cos),
    },
    Builtin {
        name: "revert",
        signature: "<R: Ring>(f: Lazy(R, x)) -> Lazy(R, x)",
        doc: "The series g with f(g) = x, for an f that starts with a unit times x. Cost: O(n) products for n terms.\n
    ring L = Lazy(Q, x)
    print(coeff(revert(x - x^2), 10))  #=> 4862",
        run: |call| lazy(call, LazyRing::revert),
    },
];

fn exponent(call: &Call, index: usize) -> Result<i64> {
    let k = call.int(index)?;
    Ok(k.to_i64().unwrap_or(if k.is_negative() { i64::MIN } else { i64::MAX }))
}

fn truncated(call: &Call, function: fn(&SeriesRing, &Series) -> algebra::Result<Series>) -> Result<Value> {
    ok(AnyElem::new(function(SeriesRing::inside(call.ring(0)?)?, call.get(0)?)?))
}

/// The ring of the first argument.
pub(super) fn lazy_ring<'a>(call: &Call<'a>) -> Result<&'a LazyRing> {
    call.ring(0)?.downcast().ok_or_else(|| Fault::new("this needs a lazy series"))
}

fn lazy(call: &Call, function: fn(&LazyRing, &LazySeries) -> algebra::Result<LazySeries>) -> Result<Value> {
    ok(AnyElem::new(function(lazy_ring(call)?, call.get(0)?)?))
}
