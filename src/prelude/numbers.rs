//! Integers, rationals and Gaussian numbers.

use super::{Builtin, Call, Result, Value, ok};
use crate::algebra::dynamic::{AnyElem, Parts};
use crate::algebra::gaussian::Gaussian;
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;
use crate::algebra::{Ordered, Ring};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "abs",
        signature: "<R: Ordered>(a: R) -> R",
        doc: "The absolute value. Cost: linear.\n\n    print(abs(-3), abs(1/2 - 1))  #=> 3 1/2",
        run: |call| if sign(call)? < 0 { ok(call.ring(0)?.neg(call.elem(0)?)?) } else { Ok(call.take(0)) },
    },
    Builtin {
        name: "sign",
        signature: "<R: Ordered>(a: R) -> Z",
        doc: "-1, 0 or 1. Cost: constant.\n\n    print(sign(-2/3), sign(0))  #=> -1 0",
        run: |call| ok(sign(call)?),
    },
    Builtin {
        name: "quot",
        signature: "(a: Z, b: Z) -> Z",
        doc: "The quotient rounded toward zero, where `//` leaves a remainder that is never negative. Cost: one \
division.\n\n    print(quot(-7, 2), -7 // 2)  #=> -3 -4",
        run: |call| ok(call.int(0)?.quot_rem(call.int(1)?)?.0),
    },
    Builtin {
        name: "rem",
        signature: "(a: Z, b: Z) -> Z",
        doc: "The remainder that goes with `quot`. It has the sign of `a`. Cost: one division.\n
    print(rem(-7, 2), -7 % 2)  #=> -1 1",
        run: |call| ok(call.int(0)?.quot_rem(call.int(1)?)?.1),
    },
    Builtin {
        name: "isqrt",
        signature: "(n: Z) -> Z",
        doc: "The square root of n ≥ 0, rounded down. Cost: a few products.\n\n    print(isqrt(99))  #=> 9",
        run: |call| ok(call.int(0)?.isqrt()?),
    },
    Builtin {
        name: "iroot",
        signature: "(n: Z, k: Z) -> Z",
        doc: "The k-th root, rounded toward zero. A negative n needs an odd k. Cost: a few powers of the size of n.\n
    print(iroot(1000, 3), iroot(-30, 3))  #=> 10 -3",
        run: |call| {
            let k = call.int(1)?;
            // Past a word, only the parity matters.
            let degree = if k.is_negative() { 0 } else { k.to_u64().unwrap_or(u64::MAX - u64::from(k.is_even())) };
            ok(call.int(0)?.iroot(degree)?)
        },
    },
    Builtin {
        name: "bit_length",
        signature: "(n: Z) -> Z",
        doc: "The number of binary digits of |n|; 0 for 0. Cost: constant.\n
    print(bit_length(255), bit_length(-256))  #=> 8 9",
        run: |call| ok(call.int(0)?.bits()),
    },
    Builtin {
        name: "digits",
        signature: "(n: Z, base: Z) -> [Z]",
        doc: "The digits in a base of at least 2, lowest first. They have the sign of n, and 0 has none. Cost: a \
product for each halving of the length.\n\n    print(digits(1234, 10), digits(-6, 2))  #=> [4, 3, 2, 1] [0, -1, -1]",
        run: |call| ok(call.int(0)?.digits(call.int(1)?)?),
    },
    Builtin {
        name: "valuation",
        signature: "(a: Z, p: Z) -> Z",
        doc: "The largest k for which p^k divides a ≠ 0. Cost: about 2·log k divisions.\n
    print(valuation(factorial(100), 5))  #=> 24",
        run: |call| ok(call.int(0)?.valuation(call.int(1)?)?),
    },
    Builtin {
        name: "valuation",
        signature: "(a: Q, p: Z) -> Z",
        doc: "The valuation of the numerator minus that of the denominator. Cost: that of both.\n
    print(valuation(5/24, 2))  #=> -3",
        run: |call| {
            let (a, p) = (call.get::<Rational>(0)?, call.int(1)?);
            ok(a.numer().valuation(p)? as i64 - a.denom().valuation(p)? as i64)
        },
    },
    Builtin {
        name: "factorial",
        signature: "(n: Z) -> Z",
        doc: "n!, for n ≥ 0. Cost: a few products of the result's size.\n\n    print(factorial(10))  #=> 3628800",
        run: |call| ok(call.int(0)?.factorial()?),
    },
    Builtin {
        name: "binomial",
        signature: "(n: Z, k: Z) -> Z",
        doc: "The coefficient of x^k in (1 + x)^n, for any integers; 0 for k < 0. Cost: a tree of products.\n
    print(binomial(10, 3), binomial(-2, 3))  #=> 120 -4",
        run: |call| ok(call.int(0)?.binomial(call.int(1)?)?),
    },
    Builtin {
        name: "fibonacci",
        signature: "(n: Z) -> Z",
        doc: "The Fibonacci number with F(0) = 0 and F(1) = 1, for any integer n. Cost: a few products of the \
result's size.\n\n    print(fibonacci(10), fibonacci(-10))  #=> 55 -55",
        run: |call| ok(call.int(0)?.fibonacci()?),
    },
    Builtin {
        name: "floor",
        signature: "(a: Q) -> Z",
        doc: "The greatest integer not above `a`. Cost: one division.\n\n    print(floor(-7/2))  #=> -4",
        run: |call| ok(call.get::<Rational>(0)?.floor()?),
    },
    Builtin {
        name: "ceil",
        signature: "(a: Q) -> Z",
        doc: "The least integer not below `a`. Cost: one division.\n\n    print(ceil(-7/2))  #=> -3",
        run: |call| ok(call.get::<Rational>(0)?.ceil()?),
    },
    Builtin {
        name: "continued_fraction",
        signature: "(a: Q) -> [Z]",
        doc: "The terms of the regular continued fraction. The last is at least 2, unless it is the only one. Cost: \
one gcd.\n\n    print(continued_fraction(355/113))  #=> [3, 7, 16]",
        run: |call| ok(call.get::<Rational>(0)?.continued_fraction()?),
    },
    Builtin {
        name: "rational_reconstruct",
        signature: "(a: Z, m: Z) -> Q?",
        doc: "The fraction that is `a` modulo m > 0 and has both parts at most √(m/2) in size, or `none`. Cost: one \
gcd.\n\n    print(rational_reconstruct(34, 101), rational_reconstruct(8, 101))  #=> some(1/3) none",
        run: |call| ok(Rational::reconstruct(call.int(0)?, call.int(1)?)?),
    },
    Builtin {
        name: "re",
        signature: "(z: G) -> Z",
        doc: "The real part. Cost: constant.\n\n    print(re(2 - 3*I))  #=> 2",
        run: |call| ok(call.get::<Gaussian>(0)?.re.clone()),
    },
    Builtin {
        name: "re",
        signature: "(z: Frac(G)) -> Q",
        doc: "The real part. Cost: one gcd.\n\n    print(re(1/(2 + I)))  #=> 2/5",
        run: |call| part(call, |z| z.re),
    },
    Builtin {
        name: "im",
        signature: "(z: G) -> Z",
        doc: "The imaginary part. Cost: constant.\n\n    print(im(2 - 3*I))  #=> -3",
        run: |call| ok(call.get::<Gaussian>(0)?.im.clone()),
    },
    Builtin {
        name: "im",
        signature: "(z: Frac(G)) -> Q",
        doc: "The imaginary part. Cost: one gcd.\n\n    print(im(1/(2 + I)))  #=> -1/5",
        run: |call| part(call, |z| z.im),
    },
    Builtin {
        name: "conj",
        signature: "(z: G) -> G",
        doc: "The complex conjugate. Cost: linear.\n\n    print(conj(2 - 3*I))  #=> 2 + 3*I",
        run: |call| ok(call.get::<Gaussian>(0)?.conj()),
    },
    Builtin {
        name: "conj",
        signature: "(z: Frac(G)) -> Frac(G)",
        doc: "The complex conjugate. Cost: one gcd.\n\n    print(conj(1/(2 + I)))  #=> 2/5 + 1/5*I",
        run: |call| {
            let [numer, denom] = fraction(call)?.map(|z| AnyElem::new(z.conj()));
            ok(call.ring(0)?.assemble(Parts::Fraction(numer, denom))?)
        },
    },
    Builtin {
        name: "norm",
        signature: "(z: G) -> Z",
        doc: "re² + im². Cost: two squares.\n\n    print(norm(3 + 4*I))  #=> 25",
        run: |call| ok(call.get::<Gaussian>(0)?.norm()?),
    },
    Builtin {
        name: "norm",
        signature: "(z: Frac(G)) -> Q",
        doc: "re² + im². Cost: one gcd.\n\n    print(norm(1/(2 + I)))  #=> 1/5",
        run: |call| {
            let [numer, denom] = fraction(call)?;
            ok(Rational::new(numer.norm()?, denom.norm()?)?)
        },
    },
];

/// The sign of the first argument.
fn sign(call: &Call) -> Result<i32> {
    if let Some(n) = call.elem(0)?.small() {
        return Ok(n.signum() as i32);
    }
    let ring = call.ring(0)?;
    Ok(ring.compare(call.elem(0)?, &ring.zero())? as i32)
}

/// The numerator and the denominator of a first argument in `Frac(G)`.
fn fraction(call: &Call) -> Result<[Gaussian; 2]> {
    match call.ring(0)?.parts(call.elem(0)?)? {
        Parts::Fraction(numer, denom) => Ok([numer.take()?, denom.take()?]),
        other => Err(other.misfit().into()),
    }
}

/// The real or the imaginary part of a first argument in `Frac(G)`.
fn part(call: &Call, pick: fn(Gaussian) -> Integer) -> Result<Value> {
    let [numer, denom] = fraction(call)?;
    ok(Rational::new(pick(numer.mul(&denom.conj())?), denom.norm()?)?)
}
