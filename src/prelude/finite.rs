//! Finite fields, residues and quotient rings.

use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::dynamic::{AnyElem, AnyRing, Parts, Shape};
use crate::algebra::integer::Integer;
use crate::algebra::poly::Univariate;
use crate::algebra::{FiniteField, Ring, finite_field, quotient};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "centerlift",
        signature: "<R: Residues>(a: R) -> Z",
        doc: "The integer in (−m/2, m/2] that a residue modulo m stands for. Cost: linear.\n
    print(centerlift(GF(7)(5)), centerlift(Zmod(10)(5)))  #=> -2 5",
        run: |call| ok(centered(call.ring(0)?, call.elem(0)?)?),
    },
    Builtin {
        name: "order",
        signature: "<F: FiniteField>(ring F) -> Z",
        doc: "The number of elements. Cost: one power.\n\n    print(order(GF(3^4, a)))  #=> 81",
        run: |call| ok(call.ring(0)?.order()?),
    },
    Builtin {
        name: "order",
        signature: "<R: Residues>(ring R) -> Z",
        doc: "The same for `Zmod(m)`. Cost: constant.\n\n    print(order(Zmod(10)))  #=> 10",
        run: |call| ok(call.ring(0)?.characteristic()),
    },
    Builtin {
        name: "elements",
        signature: "<F: FiniteField>(ring F) -> [F]",
        doc: "All elements, in the order of their coordinates read as digits. Cost: linear in their number.\n
    print(elements(GF(4, a)))  #=> [0, 1, a, a + 1]",
        run: |call| ok(finite_field::elements(call.ring(0)?)?),
    },
    Builtin {
        name: "elements",
        signature: "<R: Residues>(ring R) -> [R]",
        doc: "The same for `Zmod(m)`. Cost: linear in m.\n\n    print(elements(Zmod(4)))  #=> [0, 1, 2, 3]",
        run: |call| ok(finite_field::elements(call.ring(0)?)?),
    },
    Builtin {
        name: "modulus",
        signature: "<R: Residues>(ring R) -> Z",
        doc: "The m of `Zmod(m)` or `GF(m)`. Cost: constant.\n\n    print(modulus(Zmod(10)))  #=> 10",
        run: |call| ok(call.ring(0)?.characteristic()),
    },
    Builtin {
        name: "modulus",
        signature: "<F: Quotient>(ring F) -> Modulus(F)",
        doc: "The monic polynomial that defines `GF(q, a)`, an `Extension` or a `Quotient`. Cost: linear.\n
    print(modulus(GF(9, a)))  #=> x^2 + 2*x + 2",
        run: modulus,
    },
    Builtin {
        name: "modulus",
        signature: "<F: FiniteField>(ring F) -> Modulus(F)",
        doc: "The same in a generic function; a prime field gives the variable itself. Cost: linear.\n
    fn dimension<F: FiniteField>(ring F) -> Z { degree(modulus(F)) }
    print(dimension(GF(8, a)), dimension(GF(7)))  #=> 3 1",
        run: modulus,
    },
    Builtin {
        name: "multiplicative_order",
        signature: "<F: FiniteField>(a: F) -> Z",
        doc: "The least n > 0 with a^n = 1. Cost: factoring q − 1, and a few powers.\n
    print(multiplicative_order(GF(7)(2)))  #=> 3",
        run: |call| ok(finite_field::multiplicative_order(call.ring(0)?, call.elem(0)?)?),
    },
    Builtin {
        name: "multiplicative_order",
        signature: "<R: Residues>(a: R) -> Z",
        doc: "The same for a unit of `Zmod(m)`. Cost: factoring m and each p − 1.\n
    print(multiplicative_order(Zmod(100)(3)))  #=> 20",
        run: |call| ok(finite_field::multiplicative_order(call.ring(0)?, call.elem(0)?)?),
    },
    Builtin {
        name: "primitive_element",
        signature: "<F: FiniteField>(ring F) -> F",
        doc: "The first of `elements(F)` whose powers are all the units. Cost: factoring q − 1, and a few powers.\n
    print(primitive_element(GF(41)))  #=> 6",
        run: |call| ok(finite_field::primitive_element(call.ring(0)?)?),
    },
    Builtin {
        name: "dlog",
        signature: "<F: FiniteField>(a: F, base: F) -> Z",
        doc: "The least n ≥ 0 with base^n = a, or an error if there is none. \
Cost: about √r products, for the largest prime r in the order of `base`; less by index calculus in prime and binary \
fields of up to 128 bits.\n
    print(dlog(GF(101)(3), 2))  #=> 69",
        run: |call| ok(finite_field::discrete_log(call.ring(0)?, call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "dlog",
        signature: "<R: Residues>(a: R, base: R) -> Z",
        doc: "The same in `Zmod(m)`, where `base` need not be a unit. Cost: the same, and factoring m.\n
    print(dlog(Zmod(100)(43), 3))  #=> 5",
        run: |call| ok(finite_field::discrete_log(call.ring(0)?, call.elem(0)?, call.elem(1)?)?),
    },
    Builtin {
        name: "frobenius",
        signature: "<F: FiniteField>(a: F) -> F",
        doc: "a^p, in characteristic p. Cost: one power.\n
    ring F = GF(9, a)
    print(frobenius(a))  #=> 2*a + 1",
        run: |call| ok(call.ring(0)?.pow(call.elem(0)?, &call.ring(0)?.characteristic())?),
    },
    Builtin {
        name: "trace",
        signature: "<F: FiniteField>(a: F) -> Base(F)",
        doc: "The sum of the conjugates over the field below; in a prime field, `a`. Cost: a few products.\n
    ring F = GF(9, a)
    print(trace(a))  #=> 1",
        run: |call| downward(call, "trace", quotient::trace),
    },
    Builtin {
        name: "trace",
        signature: "<R: Quotient>(a: R) -> Base(R)",
        doc: "The trace of multiplication by `a`, in a `Quotient` or `Extension`. Cost: a few products.\n
    ring P = Q[x]
    ring K = Extension(x^2 - 2, r)
    print(trace(3 + r))  #=> 6",
        run: |call| downward(call, "trace", quotient::trace),
    },
    Builtin {
        name: "norm",
        signature: "<F: FiniteField>(a: F) -> Base(F)",
        doc: "The product of the conjugates over the field below; in a prime field, `a`. Cost: one resultant.\n
    ring F = GF(9, a)
    print(norm(a))  #=> 2",
        run: |call| downward(call, "norm", quotient::norm),
    },
    Builtin {
        name: "norm",
        signature: "<R: Quotient>(a: R) -> Base(R)",
        doc: "The determinant of multiplication by `a`, in a `Quotient` or `Extension`. Cost: one resultant.\n
    ring P = Q[x]
    ring K = Extension(x^2 - 2, r)
    print(norm(3 + r))  #=> 7",
        run: |call| downward(call, "norm", quotient::norm),
    },
    Builtin {
        name: "coeffs",
        signature: "<F: FiniteField>(a: F) -> [Base(F)]",
        doc:
            "The coefficients of `a` as a polynomial in the generator, lowest first, up to the last that is not zero. \
Cost: linear.\n
    ring F = GF(81, a)
    print(coeffs(a^2 + 2))  #=> [2, 0, 1]",
        run: coeffs,
    },
    Builtin {
        name: "coeffs",
        signature: "<R: Quotient>(a: R) -> [Base(R)]",
        doc: "The same in a `Quotient` or `Extension`. Cost: linear.\n
    ring P = Z[x]
    ring R = Quotient(x^3 - 2, a)
    print(coeffs(a^4 + 1))  #=> [1, 2]",
        run: coeffs,
    },
];

/// The ring and element inside any `Counted` layers.
pub(super) fn uncounted(ring: &AnyRing, a: &AnyElem) -> Result<(AnyRing, AnyElem)> {
    match (ring.shape(), ring.parts(a)?) {
        (Shape::Counted { of }, Parts::Counted(inner)) => uncounted(of, &inner),
        _ => Ok((ring.clone(), a.clone())),
    }
}

/// Whether elements are polynomials in a generator; if not, the ring is a prime field. A foreign one may be neither.
pub(super) fn is_quotient(ring: &AnyRing, function: &str) -> Result<bool> {
    match ring.shape() {
        Shape::Quotient { .. } => Ok(true),
        _ if ring.extension_degree() == 1 => Ok(false),
        _ => fail(format!("`{function}` needs a generator and its modulus, which {ring} does not give")),
    }
}

/// The representative of least size.
pub(super) fn centered(ring: &AnyRing, a: &AnyElem) -> Result<Integer> {
    let (ring, a) = uncounted(ring, a)?;
    let (least, m) = (ring.representative(&a)?, ring.characteristic());
    Ok(if least > m.shr(1) { least - m } else { least })
}

fn modulus(call: &mut Call) -> Result<Value> {
    let (ring, _) = uncounted(call.ring(0)?, &call.ring(0)?.zero())?;
    ok(if is_quotient(&ring, "modulus")? { quotient::modulus(&ring)?.1 } else { call.result_ring()?.variable()? })
}

/// A map to the ring below, which is the identity on a prime field.
fn downward(call: &Call, name: &str, map: fn(&AnyRing, &AnyElem) -> crate::algebra::Result<AnyElem>) -> Result<Value> {
    let (ring, a) = uncounted(call.ring(0)?, call.elem(0)?)?;
    ok(if is_quotient(&ring, name)? { map(&ring, &a)? } else { a })
}

fn coeffs(call: &mut Call) -> Result<Value> {
    let (ring, a) = uncounted(call.ring(0)?, call.elem(0)?)?;
    ok(if is_quotient(&ring, "coeffs")? {
        quotient::coordinates(&ring, &a)?
    } else {
        Vec::from_iter((!ring.is_zero(&a)).then_some(a))
    })
}
