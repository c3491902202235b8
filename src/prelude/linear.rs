//! Echelon and normal forms, characteristic polynomials and lattices.

use super::finite::{is_quotient, uncounted};
use super::matrices::{promoted, rows};
use super::{Builtin, Call, Result, Value, fail, ok};
use crate::algebra::dynamic::{AnyElem, AnyRing};
use crate::algebra::integer::Integer;
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::Univariate;
use crate::algebra::{Category, Ring, base_change, limits, linear};

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "zero_matrix",
        signature: "<R: Ring>(ring R, rows: Z, columns: Z) -> Matrix(R)",
        doc: "The matrix of zeros with this shape. Cost: linear.\n\n    print(zero_matrix(Z, 1, 2))  #=> [[0, 0]]",
        run: |call| {
            let (rows, columns) = (call.size(1, "the number of rows")?, call.size(2, "the number of columns")?);
            ok(Matrix::zero(call.ring(0)?, rows, columns)?)
        },
    },
    Builtin {
        name: "trace",
        signature: "<R: Ring>(m: Matrix(R)) -> R",
        doc: "The sum of the diagonal of a square matrix. Cost: n sums.\n
    print(trace(matrix([[1, 2], [3, 4]])))  #=> 5",
        run: |call| ok(call.matrix(0)?.trace(call.ring(0)?)?),
    },
    Builtin {
        name: "rref",
        signature: "<R: GcdDomain>(m: Matrix(R)) -> Matrix(Frac(R))",
        doc: "The reduced row echelon form, over the field of fractions. In an inexact ring, what cannot be told from \
zero counts as zero. Cost: O(n³) operations; over Z and Q modulo primes, and the result is proven.\n
    print(rref(matrix([[2, 1, 1], [4, 2, 3]])))  #=> [[1, 1/2, 0], [0, 0, 1]]",
        run: |call| ok(call.matrix(0)?.map(|entry| promoted(call, entry))?.rref(call.result_ring()?)?),
    },
    Builtin {
        name: "kernel",
        signature: "<R: Euclidean>(m: Matrix(R)) -> [Vector(R)]",
        doc: "A basis of all v with m·v = 0. As rows it is in reduced echelon form over a field, and in Hermite form over \
another ring. Cost: that of `rref`, and over a non-field a Hermite form.\n
    print(kernel(matrix([[6, 10, 15]])))  #=> [[5, 0, -2], [0, 3, -2]]",
        run: |call| rows(&call.matrix(0)?.kernel(call.ring(0)?)?),
    },
    Builtin {
        name: "solve_any",
        signature: "<R: GcdDomain>(m: Matrix(R), b: [R]) -> Vector(Frac(R))?",
        doc: "For m of any shape, the x with m·x = b whose free unknowns are 0, over the field of fractions; `none` if \
there is no solution. Cost: that of `rref`.\n
    let m = matrix([[2, 4], [1, 2]])
    print(solve_any(m, [2, 1]), solve_any(m, [2, 2]))  #=> some([1, 0]) none",
        run: |call| {
            let (ring, field) = (call.ring(0)?, &AnyRing::fractions(call.ring(0)?)?);
            let right = limits::try_map(&call.elems(1)?, |entry| ring.to_fraction(field, entry))?;
            ok(call.matrix(0)?.map(|entry| ring.to_fraction(field, entry))?.solve_any(field, &right)?)
        },
    },
    Builtin {
        name: "charpoly",
        signature: "<R: Ring>(ring R[x], m: Matrix(R)) -> R[x]",
        doc: "det(x − m), over any ring. Cost: n³ products over a finite field, as many for each prime over Z and Q, \
and else n⁴/4 without division.\n
    print(charpoly(Z[x], matrix([[1, 2], [3, 4]])))  #=> x^2 - 5*x - 2",
        run: |call| charpoly(call.ring(0)?, call.matrix(1)?),
    },
    Builtin {
        name: "charpoly",
        signature: "<R: Ring, K: Quotient>(ring R[x], a: K) -> R[x]",
        doc: "That of multiplication by an element of a `Quotient`, an `Extension` or `GF(q, a)`, over the \
ring R below it. Cost: that for its matrix.\n
    ring P = Q[x]
    ring K = Extension(x^4 - 2, a)
    print(charpoly(P, a^2))  #=> x^4 - 4*x^2 + 4",
        run: |call| charpoly(call.ring(0)?, &multiplication(call, "charpoly")?),
    },
    Builtin {
        name: "charpoly",
        signature: "<R: Ring, F: FiniteField>(ring R[x], a: F) -> R[x]",
        doc: "The same in any finite field. Cost: the same.\n\n    print(charpoly(GF(7)[x], GF(7)(2)))  #=> x + 5",
        run: |call| charpoly(call.ring(0)?, &multiplication(call, "charpoly")?),
    },
    Builtin {
        name: "minpoly",
        signature: "<R: GcdDomain>(ring R[x], m: Matrix(R)) -> R[x]",
        doc: "The monic f of least degree with f(m) = 0. Cost: O(n³) operations if it has degree n, and else up to O(n⁴).\n
    print(minpoly(Z[x], 3*identity(Z, 4)))  #=> x - 3",
        run: |call| ok(linear::minpoly(call.ring(0)?, call.matrix(1)?)?),
    },
    Builtin {
        name: "minpoly",
        signature: "<R: Ring, K: Quotient>(ring R[x], a: K) -> R[x]",
        doc: "That of an element of an extension of a gcd domain. Cost: that for its matrix.\n
    ring P = Q[x]
    ring K = Extension(x^4 - 2, a)
    print(minpoly(P, a^2))  #=> x^2 - 2",
        run: element_minpoly,
    },
    Builtin {
        name: "minpoly",
        signature: "<R: Ring, F: FiniteField>(ring R[x], a: F) -> R[x]",
        doc: "The same in any finite field. Cost: 2n products in a field of degree n.\n
    ring F = GF(16, a)
    print(minpoly(GF(2)[x], a^5))  #=> x^2 + x + 1",
        run: element_minpoly,
    },
    Builtin {
        name: "hermite_form",
        signature: "<R: Euclidean>(m: Matrix(R)) -> Matrix(R)",
        doc: "The echelon form that invertible row operations reach: pivots normalized, the entries above them \
remainders, and zero rows last. Cost: O(n³) operations modulo a minor; over Z, a few linear systems.\n
    print(hermite_form(matrix([[4, 7], [6, 3]])))  #=> [[2, 11], [0, 15]]",
        run: |call| ok(call.matrix(0)?.hermite_form(call.ring(0)?)?),
    },
    Builtin {
        name: "hermite_transform",
        signature: "<R: Euclidean>(m: Matrix(R)) -> (Matrix(R), Matrix(R))",
        doc: "The Hermite form h, and an invertible u with h = u·m. Cost: the form of m beside an identity.\n
    print(hermite_transform(matrix([[4, 7], [6, 3]]))[1])  #=> [[2, -1], [3, -2]]",
        run: |call| ok(call.matrix(0)?.hermite_transform(call.ring(0)?)?),
    },
    Builtin {
        name: "smith_form",
        signature: "<R: Euclidean>(m: Matrix(R)) -> Matrix(R)",
        doc: "The diagonal form that invertible row and column operations reach: normalized, and each entry dividing the \
next. Cost: a few Hermite forms.\n
    print(smith_form(matrix([[4, 0], [0, 6]])))  #=> [[2, 0], [0, 12]]",
        run: |call| ok(call.matrix(0)?.smith_form(call.ring(0)?)?),
    },
    Builtin {
        name: "smith_transform",
        signature: "<R: Euclidean>(m: Matrix(R)) -> (Matrix(R), Matrix(R), Matrix(R))",
        doc: "The Smith form s, and invertible u and v with s = u·m·v. Cost: a few Hermite transforms.\n
    let m = matrix([[4, 0], [0, 6]])
    let (s, u, v) = smith_transform(m)
    print(s == u*m*v, det(u*v)^2)  #=> true 1",
        run: |call| ok(call.matrix(0)?.smith_transform(call.ring(0)?)?),
    },
    Builtin {
        name: "lll",
        signature: "(m: Matrix(Z)) -> Matrix(Z)",
        doc: "A reduced basis, with δ = 0.99 and η = 0.51, of the lattice of the rows, which may be dependent. The \
conditions are checked exactly. Cost: polynomial; about one reduction on machine words for each 30 bits of the entries.\n
    print(lll(matrix([[1, 0, 100], [0, 1, 99], [1, 1, 199]]))[0, 2]^2)  #=> 1",
        run: |call| {
            let reduced = call.matrix(0)?.map(|entry| entry.get::<Integer>().cloned())?.lll()?;
            ok(reduced.map(|entry| Result::Ok(AnyElem::new(entry.clone())))?)
        },
    },
];

fn charpoly(polys: &AnyRing, matrix: &Matrix<AnyElem>) -> Result<Value> {
    ok(polys.from_coeffs(matrix.charpoly(polys.coefficient_ring())?)?)
}

/// The matrix of multiplication by the second argument, over the ring below its own.
fn multiplication(call: &Call, function: &str) -> Result<Matrix<AnyElem>> {
    let (ring, a, is_extension) = algebraic(call, function)?;
    Ok(if is_extension { linear::multiplication_matrix(&ring, &a) } else { Matrix::from_rows(vec![vec![a]]) }?)
}

fn element_minpoly(call: &mut Call) -> Result<Value> {
    let (polys, (ring, a, is_extension)) = (call.ring(0)?, algebraic(call, "minpoly")?);
    if is_extension && ring.category() == Category::FiniteField && !ring.is_counted() && !ring.is_zero(&a) {
        return ok(base_change::minpoly_in_field(polys, &ring, &a)?);
    }
    ok(linear::minpoly(polys, &multiplication(call, "minpoly")?)?)
}

/// The second argument with its ring, and whether that extends the first argument's coefficients, or else is them.
fn algebraic(call: &Call, function: &str) -> Result<(AnyRing, AnyElem, bool)> {
    let (ring, a) = uncounted(call.ring(1)?, call.elem(1)?)?;
    let is_extension = is_quotient(&ring, function)?;
    let (below, wanted) = (if is_extension { ring.below()? } else { ring.clone() }, call.ring(0)?.coefficient_ring());
    if below != *wanted {
        return fail(format!(
            "`{function}` of an element of {ring} is a polynomial over {below}, and not over {wanted}"
        ));
    }
    Ok((ring, a, is_extension))
}
