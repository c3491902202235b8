//! Floats, for timings and fits.

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::{Builtin, Result, Value, fail, ok};
use crate::algebra::integer::Integer;
use crate::algebra::rational::Rational;

/// `fixed` shows at most this many digits after the point.
const MOST_DECIMALS: usize = 1000;

fn whole(float: f64) -> Result<Value> {
    BigInt::from_f64(float)
        .map_or_else(|| fail(format!("{float} cannot be rounded to an integer")), |n| ok(Integer::from(n)))
}

fn no_logarithm(a: f64) -> Result<Value> {
    fail(format!("{a:?} is not positive, so it has no logarithm"))
}

/// The nearest float would lose a number beyond its range, and most digits of the distance of one that is near 1.
fn logarithm(a: &Rational) -> Result<Value> {
    /// Closer to 1 than this, the distance is found exactly.
    const NEAR_ONE: f64 = 1e-3;
    match a.to_f64() {
        rounded if a.signum() < 0 && !rounded.is_normal() => fail("a negative number has no logarithm"),
        rounded if a.signum() <= 0 => no_logarithm(rounded),
        rounded if (rounded - 1.0).abs() < NEAR_ONE => {
            ok(Rational::new(a.numer() - a.denom(), a.denom().clone())?.to_f64().ln_1p())
        }
        rounded if rounded.is_normal() => ok(rounded.ln()),
        _ => {
            let (above, below) = (a.numer().bits(), a.denom().bits());
            let mantissa = Rational::new(a.numer().shl(below)?, a.denom().shl(above)?)?;
            ok(mantissa.to_f64().ln() + (above as f64 - below as f64) * std::f64::consts::LN_2)
        }
    }
}

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "float",
        signature: "(a: Float) -> Float",
        doc: "An integer or a rational as the nearest 64-bit float. Cost: at most one division.\n
    print(float(1/4), float(3))  #=> 0.25 3.0",
        run: |call| Ok(call.take(0)),
    },
    Builtin {
        name: "fixed",
        signature: "(a: Float, decimals: Z) -> Str",
        doc: "A number as text, rounded to this many digits after the point. Cost: constant.\n
    print(fixed(2/3, 3))  #=> 0.667",
        run: |call| match call.size(1, "the number of decimals")? {
            decimals @ ..=MOST_DECIMALS => ok(format!("{:.decimals$}", call.float(0)?)),
            _ => fail(format!("`fixed` shows at most {MOST_DECIMALS} decimals")),
        },
    },
    Builtin {
        name: "fixed",
        signature: "(a: Q, decimals: Z) -> Str",
        doc: "The same for an integer or a rational, exactly and at any size; a half goes to the even digit. \
Cost: one division.\n
    print(fixed(1/3, 20), fixed(1/8, 2))  #=> 0.33333333333333333333 0.12",
        run: |call| ok(call.get::<Rational>(0)?.decimal(call.size(1, "the number of decimals")?)?),
    },
    Builtin {
        name: "abs",
        signature: "(a: Float) -> Float",
        doc: "The absolute value. Cost: constant.\n\n    print(abs(float(-2)))  #=> 2.0",
        run: |call| ok(call.float(0)?.abs()),
    },
    Builtin {
        name: "sqrt",
        signature: "(a: Float) -> Float",
        doc: "The square root of a float. Cost: constant.\n\n    print(sqrt(float(9/4)))  #=> 1.5",
        run: |call| match call.float(0)? {
            a if a < 0.0 => fail(format!("{a:?} is negative, so it has no square root")),
            a => ok(a.sqrt()),
        },
    },
    Builtin {
        name: "exp",
        signature: "(a: Float) -> Float",
        doc: "The exponential of a float. Cost: constant.\n\n    print(fixed(exp(float(1)), 5))  #=> 2.71828",
        run: |call| ok(call.float(0)?.exp()),
    },
    Builtin {
        name: "log",
        signature: "(a: Float) -> Float",
        doc: "The natural logarithm of a float. Cost: constant.\n\n    print(fixed(log(float(2)), 5))  #=> 0.69315",
        run: |call| match call.float(0)? {
            a if a <= 0.0 => no_logarithm(a),
            a => ok(a.ln()),
        },
    },
    Builtin {
        name: "log",
        signature: "(a: Q) -> Float",
        doc: "The same for an integer or a rational of any size. Cost: one division.\n
    print(fixed(log(10^1000), 3))  #=> 2302.585",
        run: |call| logarithm(call.get(0)?),
    },
    Builtin {
        name: "floor",
        signature: "(a: Float) -> Z",
        doc: "The greatest integer not above a float. Cost: constant.\n\n    print(floor(float(-5/2)))  #=> -3",
        run: |call| whole(call.float(0)?.floor()),
    },
    Builtin {
        name: "ceil",
        signature: "(a: Float) -> Z",
        doc: "The least integer not below a float. Cost: constant.\n\n    print(ceil(float(-5/2)))  #=> -2",
        run: |call| whole(call.float(0)?.ceil()),
    },
    Builtin {
        name: "round",
        signature: "(a: Float) -> Z",
        doc: "The nearest integer to a float; a half goes away from 0. Cost: constant.\n\n    print(round(float(-5/2)))  #=> -3",
        run: |call| whole(call.float(0)?.round()),
    },
    Builtin {
        name: "round",
        signature: "(a: Q) -> Z",
        doc: "The same for a rational, exactly. Cost: one division.\n\n    print(round(10^20 + 1/2))  #=> 100000000000000000001",
        run: |call| {
            let a = call.get::<Rational>(0)?;
            let nearest = (a.numer().abs().shl(1)? + a.denom()).div_floor(&a.denom().shl(1)?)?;
            ok(nearest.negate_if(a.signum() < 0))
        },
    },
    Builtin {
        name: "sum",
        signature: "(xs: [Float]) -> Float",
        doc: "The sum of floats, from the left. Cost: linear.\n\n    print(sum([float(1/2), float(1/4)]))  #=> 0.75",
        run: |call| ok(call.list(0)?.iter().try_fold(0.0, |sum, item| item.float().map(|item| sum + item))?),
    },
];
