//! Matrices.

use super::{Builtin, Call, Result, Value, ok};
use crate::algebra::dynamic::AnyElem;
use crate::algebra::matrix::Matrix;

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "matrix",
        signature: "<R: Ring>(rows: [[R]]) -> Matrix(R)",
        doc: "The matrix with these rows, which must be equally long. `m[i, j]` counts from 0. Cost: linear.\n
    print(matrix([[1, 2], [3, 4]])^2)  #=> [[7, 10], [15, 22]]",
        run: |call| ok(Matrix::from_rows(call.list(0)?.iter().map(Value::elems).collect::<Result<_>>()?)?),
    },
    Builtin {
        name: "identity",
        signature: "<R: Ring>(ring R, n: Z) -> Matrix(R)",
        doc: "The n by n identity matrix. Cost: n².\n\n    print(identity(Z, 2))  #=> [[1, 0], [0, 1]]",
        run: |call| ok(Matrix::identity(call.ring(0)?, call.size(1, "the size of the matrix")?)?),
    },
    Builtin {
        name: "shape",
        signature: "<R: Ring>(m: Matrix(R)) -> (Z, Z)",
        doc: "The numbers of rows and of columns. Cost: constant.\n\n    print(shape(matrix([[1, 2, 3]])))  #=> (1, 3)",
        run: |call| ok((call.matrix(0)?.rows(), call.matrix(0)?.columns())),
    },
    Builtin {
        name: "rows",
        signature: "<R: Ring>(m: Matrix(R)) -> [[R]]",
        doc: "The rows, as lists. Cost: linear.\n\n    print(rows(matrix([[1, 2], [3, 4]]))[1])  #=> [3, 4]",
        run: |call| rows(call.matrix(0)?),
    },
    Builtin {
        name: "columns",
        signature: "<R: Ring>(m: Matrix(R)) -> [[R]]",
        doc: "The columns, as lists. Cost: linear.\n\n    print(columns(matrix([[1, 2], [3, 4]]))[1])  #=> [2, 4]",
        run: |call| rows(&call.matrix(0)?.transpose()),
    },
    Builtin {
        name: "transpose",
        signature: "<R: Ring>(m: Matrix(R)) -> Matrix(R)",
        doc: "Rows and columns exchanged. Cost: linear.\n\n    print(transpose(matrix([[1, 2]])))  #=> [[1], [2]]",
        run: |call| ok(call.matrix(0)?.transpose()),
    },
    Builtin {
        name: "det",
        signature: "<R: Ring>(m: Matrix(R)) -> R",
        doc:
            "The determinant, over any ring. Cost: O(n³) operations in a domain, and O(n⁴) without division elsewhere. \
Over Z and Q it works p-adically and modulo primes, and the result is proven.\n
    print(det(matrix([[1/(i + j + 1) for j in 0..3] for i in 0..3])))  #=> 1/2160",
        run: |call| ok(call.matrix(0)?.det(call.ring(0)?)?),
    },
    Builtin {
        name: "rank",
        signature: "<R: Domain>(m: Matrix(R)) -> Z",
        doc: "The number of independent rows. In an inexact ring, what cannot be told from zero counts as zero. \
Cost: O(n³) operations.\n
    print(rank(matrix([[1, 2, 3], [2, 4, 6]])))  #=> 1",
        run: |call| ok(call.matrix(0)?.rank(call.ring(0)?)?),
    },
    Builtin {
        name: "inv",
        signature: "<R: GcdDomain>(m: Matrix(R)) -> Matrix(Frac(R))",
        doc: "The inverse, over the field of fractions. Cost: O(n³) operations.\n
    print(inv(matrix([[1, 2], [3, 4]])))  #=> [[-2, 1], [3/2, -1/2]]",
        run: inverse,
    },
    Builtin {
        name: "inv",
        signature: "<R: Ring>(m: Matrix(R)) -> Matrix(R)",
        doc: "The inverse in a ring without fractions, where the determinant must be a unit. Cost: O(n⁴) operations.\n
    ring R = Zmod(6)
    print(inv(matrix([[R(2), 3], [3, 2]])))  #=> [[2, 3], [3, 2]]",
        run: inverse,
    },
    Builtin {
        name: "solve",
        signature: "<R: GcdDomain>(m: Matrix(R), b: [R]) -> [Frac(R)]",
        doc: "The x with m·x = b, over the field of fractions, for a square m that is not singular. \
Cost: O(n³) operations.\n
    print(solve(matrix([[1, 2], [3, 4]]), [1, 0]))  #=> [-2, 3/2]",
        run: solve,
    },
    Builtin {
        name: "solve",
        signature: "<R: Ring>(m: Matrix(R), b: [R]) -> [R]",
        doc: "The same in a ring without fractions, if there is exactly one x. Cost: O(n⁴) operations.\n
    ring R = Zmod(6)
    print(solve(matrix([[R(2), 3], [3, 2]]), [1, 0]))  #=> [2, 3]",
        run: solve,
    },
];

pub(super) fn rows(matrix: &Matrix<AnyElem>) -> Result<Value> {
    ok(matrix.iter_rows().map(<[_]>::to_vec).collect::<Vec<_>>())
}

/// An entry of the first argument's ring, in the ring of the result.
pub(super) fn promoted(call: &Call, entry: &AnyElem) -> Result<AnyElem> {
    let (ring, field) = (call.ring(0)?, call.result_ring()?);
    Ok(if ring == field { entry.clone() } else { ring.to_fraction(field, entry)? })
}

fn inverse(call: &mut Call) -> Result<Value> {
    ok(call.matrix(0)?.map(|entry| promoted(call, entry))?.inverse(call.result_ring()?)?)
}

fn solve(call: &mut Call) -> Result<Value> {
    let right = call.elems(1)?.iter().map(|entry| promoted(call, entry)).collect::<Result<Vec<_>>>()?;
    ok(call.matrix(0)?.map(|entry| promoted(call, entry))?.solve(call.result_ring()?, &right)?)
}
