//! What every ring, gcd domain or Euclidean ring can do.

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::crt::crt;
use crate::algebra::dynamic::Shape;
use crate::algebra::notation::brief;
use crate::algebra::ring::fold_balanced;
use crate::algebra::{Euclidean, GcdDomain, Ring, base_change};

pub(super) const DIVEXACT: Builtin = Builtin {
    name: "divexact",
    signature: "<R: Ring>(a: R, b: R) -> R",
    doc: "The same quotient, or an error. Unlike `/`, it stays in the ring. Cost: one division.\n
    ring P = Z[x]
    print(divexact(x^2 - 1, x - 1))  #=> x + 1",
    run: |call| ok(call.ring(0)?.div(call.elem(0)?, call.elem(1)?)?),
};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "characteristic",
        signature: "<R: Ring>(ring R) -> Z",
        doc: "The least n > 0 with n·1 = 0, or 0 if there is none. Cost: constant.\n
    print(characteristic(GF(9, a)[x]), characteristic(Q))  #=> 3 0",
        run: |call| {
            let ring = call.ring(0)?;
            ring.known_characteristic().map_or_else(|| super::fail(format!("{ring} does not define `characteristic`")), ok)
        },
    },
    Builtin {
        name: "gen",
        signature: "<P: Generated>(ring P) -> P",
        doc: "The ring's first generator. Cost: constant.\n\n    print(gen(Q[t]) + 1)  #=> t + 1",
        run: |call| call.ring(0)?.generators()?.into_iter().next().map_or_else(|| fail("this ring has no generator"), ok),
    },
    Builtin {
        name: "gens",
        signature: "<P: Generated>(ring P) -> [P]",
        doc: "The generators of the ring's outermost layer. Cost: linear.\n\n    print(gens(Z[x, y]))  #=> [x, y]",
        run: |call| ok(call.ring(0)?.generators()?),
    },
    Builtin {
        name: "is_unit",
        signature: "<R: Ring>(a: R) -> Bool",
        doc: "Whether `a` has an inverse in its ring. Cost: at most one division.\n\n    print(is_unit(I), is_unit(2))  #=> true false",
        run: |call| ok(call.ring(0)?.is_unit(call.elem(0)?)?),
    },
    Builtin {
        name: "inv",
        signature: "<R: Ring>(a: R) -> R",
        doc: "The inverse of a unit, in its own ring. Cost: one division.\n\n    print(inv(Zmod(10)(3)))  #=> 7",
        run: |call| ok(call.ring(0)?.inv(call.elem(0)?)?),
    },
    Builtin {
        name: "try_div",
        signature: "<R: Ring>(a: R, b: R) -> R?",
        doc: "The one c with b·c = a, or `none` if there is none or more than one. Cost: one division.\n
    print(try_div(6, 3), try_div(6, 4))  #=> some(2) none",
        run: |call| ok(call.ring(0)?.try_div(call.elem(0)?, call.elem(1)?)?),
    },
    DIVEXACT,
    Builtin {
        name: "divides",
        signature: "<R: Ring>(d: R, a: R) -> Bool",
        doc: "Whether `a` is a multiple of `d`. Cost: one division.\n\n    print(divides(1 + I, 2), divides(0, 0))  #=> true true",
        run: |call| ok(call.ring(0)?.divides(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "sqrt",
        signature: "<R: Ring>(a: R) -> R",
        doc: "The square root of a square: of two roots the positive one, the least representative, or the one whose first \
differing digit is smaller. Cost: a few products; modulo m, factoring m.\n
    print(sqrt(9/4), sqrt(GF(7)(2)))  #=> 3/2 3",
        run: |call| {
            let (ring, a) = (call.ring(0)?, call.elem(0)?);
            ring.sqrt(a)?.map_or_else(|| fail(format!("{} is not a square in {ring}", brief(ring, a))), ok)
        },
    },
    Builtin {
        name: "is_square",
        signature: "<R: Ring>(a: R) -> Bool",
        doc: "Whether `a` is a square in its ring. Cost: at most that of `sqrt`.\n\n    print(is_square(2*I), is_square(2))  #=> true false",
        run: |call| ok(call.ring(0)?.is_square(call.elem(0)?)?),
    },
    Builtin {
        name: "normalize",
        signature: "<R: GcdDomain>(a: R) -> R",
        doc: "The preferred associate. In Z it is not negative; in a field it is 1 or 0; in G, re > 0 and im ≥ 0; a \
polynomial's leading coefficient is normalized. Cost: one product by a unit.\n
    print(normalize(-6), normalize(1 - I))  #=> 6 1 + I",
        run: |call| ok(call.ring(0)?.normalize(call.elem(0)?)?),
    },
    Builtin {
        name: "gcd",
        signature: "<R: GcdDomain + NotField>(a: R, b: R) -> R",
        doc: "The normalized greatest common divisor; `gcd(0, 0)` is 0. Cost: softly linear in Z and in one variable over a finite field. \
Counted: one `gcd` for two elements, and for polynomials a remainder sequence, which is quadratic.\n
    ring P = Z[x]
    print(gcd(12, 18), gcd(2*x^2 - 2, 4*x + 4))  #=> 6 2*x + 2",
        run: |call| ok(call.ring(0)?.gcd(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "gcd",
        signature: "<R: GcdDomain + NotField>(xs: [R]) -> R",
        doc: "The gcd of a list; 0 for no items. Cost: n gcds.\n\n    print(gcd([12, 18, 8]))  #=> 2",
        run: |call| {
            let ring = call.ring(0)?;
            ok(call.elems(0)?.iter().try_fold(ring.zero(), |g, item| crate::algebra::limits::poll().and_then(|()| ring.gcd(&g, item)))?)
        },
    },
    Builtin {
        name: "lcm",
        signature: "<R: GcdDomain>(a: R, b: R) -> R",
        doc: "The normalized least common multiple. Cost: one gcd.\n\n    print(lcm(-4, 6))  #=> 12",
        run: |call| ok(call.ring(0)?.lcm(call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "lcm",
        signature: "<R: GcdDomain>(xs: [R]) -> R",
        doc: "The lcm of a list; 1 for no items. Cost: n gcds, as a balanced tree.\n\n    print(lcm(1..=10))  #=> 2520",
        run: |call| {
            let ring = call.ring(0)?;
            ok(ring.normalize(&fold_balanced(call.elems(0)?, |a, b| ring.lcm(&a, &b))?.unwrap_or_else(|| ring.one()))?)
        },
    },
    Builtin {
        name: "divrem",
        signature: "<R: Euclidean>(a: R, b: R) -> (R, R)",
        doc: "`(a // b, a % b)`. Cost: a few products.\n\n    print(divrem(-7, 2), divrem(7 + 2*I, 2 - I))  #=> (-4, 1) (2 + 2*I, 1)",
        run: divrem,
    },
    Builtin {
        name: "divrem",
        signature: "<R: Ring>(f: R[x], g: R[x]) -> (R[x], R[x])",
        doc: "The same for polynomials over any ring; the leading coefficient of `g` must be a unit. Cost: a few products. \
Counted: long division up to 64 terms, and then by halves, which tends to n^1.585.\n
    ring P = Z[x]
    print(divrem(x^3, x - 2))  #=> (x^2 + 2*x + 4, 8)",
        run: divrem,
    },
    Builtin {
        name: "xgcd",
        signature: "<R: Euclidean>(a: R, b: R) -> (R, R, R)",
        doc: "`(g, u, v)` with g = gcd(a, b) = u·a + v·b, and the smallest cofactors. Cost: that of a gcd.\n
    print(xgcd(240, 46))  #=> (2, -9, 47)",
        run: |call| Ok(Value::tuple(call.ring(0)?.xgcd(call.elem(0)?, call.elem(1)?)?.map(Value::from))),
    },
    Builtin {
        name: "powmod",
        signature: "<R: Euclidean>(a: R, n: Z, m: R) -> R",
        doc: "`a^n % m` without forming the power; n < 0 needs `a` coprime to `m`. Cost: O(log n) modular products.\n
    print(powmod(2, 10^20, 1001), powmod(3, -1, 7))  #=> 562 5",
        run: powmod,
    },
    Builtin {
        name: "powmod",
        signature: "<R: Ring>(f: R[x], n: Z, m: R[x]) -> R[x]",
        doc: "The same for polynomials over any ring; the leading coefficient of `m` must be a unit, and for n < 0 so must `f` modulo `m`. \
Cost: O(log n) modular products.\n
    ring P = Z[x]
    print(powmod(x, 10, x^2 - x - 1))  #=> 55*x + 34",
        run: powmod,
    },
    Builtin {
        name: "crt",
        signature: "<R: Euclidean>(residues: [R], moduli: [R]) -> R",
        doc: "The reduced element with these residues. The moduli may share factors where the residues agree. Cost: softly linear. \
Counted: up to quadratic for polynomials, by Euclid's steps.\n
    print(crt([2, 3, 2], [3, 5, 7]), crt([3, 5], [4, 6]))  #=> 23 11",
        run: |call| {
            let (ring, residues, moduli) = (call.ring(0)?, call.elems(0)?, call.elems(1)?);
            let is_polynomial = matches!(ring.shape(), Shape::Polynomials { .. });
            ok(if is_polynomial { base_change::crt(ring, &residues, &moduli)? } else { crt(ring, &residues, &moduli)? })
        },
    },
];

fn divrem(call: &mut Call) -> Result<Value> {
    ok(call.ring(0)?.div_rem(call.elem(0)?, call.elem(1)?)?)
}

fn powmod(call: &mut Call) -> Result<Value> {
    ok(call.ring(0)?.powmod(call.elem(0)?, call.int(1)?, call.elem(2)?)?)
}
