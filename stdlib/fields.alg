## A finite field with q = p^k elements in three representations, each of which makes another operation cheap.
##
## `_zech`: an element is `some(m)` for the m-th power of a primitive element, or `none` for 0.
## `_basis`: an element is the list of its k coordinates over the prime field.
## `_poly`: an element is a polynomial over the prime field, modulo an irreducible one of degree k.
##
## `Zech` and `Polynomial` make rings of the first and the last, which serve wherever `GF` does.

use integers.{xgcd_euclid}
use polynomials.{divrem_classical, mul_classical}

## Zech's logarithms for a primitive element a: entry j stands for 1 + a^j. O(q) operations and space.
##
##     ring F = GF(4, a)
##     print(fields.zech_table(a))  #=> [none, some(2), some(1)]
fn zech_table<F: FiniteField>(a: F) -> [Z?] {
    let n = order(F) - 1
    assert(a != 0 and multiplicative_order(a) == n, "{a} is not a primitive element")
    var logarithms: Map(F, Z) = new_map()
    var power: F = 1
    for j in 0..n {
        logarithms[power] = j
        power *= a
    }
    [get(logarithms, 1 + power) for power in keys(logarithms)]
}

## The sum a^m + a^n, as a^m*(1 + a^(n - m)). One look-up.
##
##     ring F = GF(16, a)
##     print(fields.add_zech(some(0), some(1), fields.zech_table(a)), a^4)  #=> some(4) a + 1
fn add_zech(u: Z?, v: Z?, table: [Z?]) -> Z? {
    match (u, v) {
        (some(m), some(n)) => mul_zech(u, table[(n - m) % len(table)], table)
        (w, none) => mul_zech(w, some(0), table)
        (none, w) => mul_zech(w, some(0), table)
    }
}

## The product, by adding the exponents modulo q - 1. O(1).
##
##     print(fields.mul_zech(some(4), some(5), fields.zech_table(GF(7)(3))))  #=> some(3)
fn mul_zech(u: Z?, v: Z?, table: [Z?]) -> Z? {
    some(((u ?? return none) + (v ?? return none)) % len(table))
}

## The inverse, by negating the exponent. O(1).
##
##     print(fields.inv_zech(some(4), fields.zech_table(GF(7)(3))))  #=> some(2)
fn inv_zech(u: Z?, table: [Z?]) -> Z? { some(-(u ?? error("zero has no inverse")) % len(table)) }

## The field of the primitive element a, with each element held as its logarithm. It prints as a power
## of `g`, which stands for a.
##
##     ring F = GF(16, a)
##     ring K = fields.Zech(a)
##     print(roots(K[x]([1, 1, 1])), a^5 + a^10)  #=> [g^5, g^10] 1
ring Zech<F: FiniteField>(a: F): FiniteField {
    log: Z?
    let table = zech_table(a)
    let integers = [if k == 0 { none } else { some(dlog(F(k), a)) } for k in 0..characteristic(F)]
    fn from(n: Z) -> Self { Self(integers[n % len(integers)]) }
    fn add(u: Self, v: Self) -> Self { Self(add_zech(u.log, v.log, table)) }
    fn neg(u: Self) -> Self { Self(mul_zech(u.log, last(integers), table)) }
    fn mul(u: Self, v: Self) -> Self { Self(mul_zech(u.log, v.log, table)) }
    fn inv(u: Self) -> Self { Self(inv_zech(u.log, table)) }
    fn characteristic() -> Z { len(integers) }
    fn order() -> Z { len(table) + 1 }
    fn element(k: Z) -> Self { Self(if k == 0 { none } else { some(k - 1) }) }
    fn str(u: Self) -> Str { match u.log { none => "0", some(0) => "1", some(1) => "g", some(m) => "g^{m}" } }
}

## The coordinates of all products of two basis elements. The basis is given as polynomials modulo an irreducible
## one. O(k^4) operations, and O(k^3) space.
##
##     ring P = GF(2)[x]
##     print(fields.product_table([x, x + 1], x^2 + x + 1))  #=> [[[0, 1], [1, 1]], [[1, 1], [1, 0]]]
fn product_table<F: Field>(basis: [F[x]], modulus: F[x]) -> [[[F]]] {
    let k = degree(modulus)
    assert(k >= 1, "the modulus cannot be constant")
    assert(len(basis) == k, "a basis must have {k} elements, not {len(basis)}")
    let coordinates = |e: F[x]| [coeff(e, i) for i in 0..k]
    let rows = |elements: [F[x]]| matrix([coordinates(e % modulus) for e in elements])
    assert(det(rows(basis)) != 0, "the elements of the basis are linearly dependent")
    let change = inv(rows(basis))
    let tables = [rows([d*e for e in basis])*change for d in basis]
    [[[m[j, i] for i in 0..k] for j in 0..k] for m in tables]
}

## The sum, coordinate by coordinate. k sums.
##
##     ring F = GF(3)
##     print(fields.add_basis([F(1), 2], [2, 2]))  #=> [0, 1]
fn add_basis<F: Field>(u: [F], v: [F]) -> [F] {
    _check_length(v, len(u))
    [a + b for (a, b) in zip(u, v)]
}

## The product, as a combination of the table's entries. O(k^3).
##
##     ring P = GF(2)[x]
##     print(fields.mul_basis([1, 0], [0, 1], fields.product_table([x, x + 1], x^2 + x + 1)))  #=> [1, 1]
fn mul_basis<F: Field>(u: [F], v: [F], table: [[[F]]]) -> [F] {
    _check_length(v, len(table))
    [dot(row, v) for row in _multiplier(u, table)]
}

## The inverse w, from the linear system u^2*w = u, which needs no coordinates for 1. O(k^3).
##
##     ring P = GF(2)[x]
##     print(fields.inv_basis([1, 0], fields.product_table([x, x + 1], x^2 + x + 1)))  #=> [0, 1]
fn inv_basis<F: Field>(u: [F], table: [[[F]]]) -> [F] {
    assert(any(u, |c| c != 0), "zero has no inverse")
    let system = matrix(_multiplier(mul_basis(u, u, table), table))
    assert(det(system) != 0, "{u} is a zero divisor, so the table is not that of a field")
    solve(system, u)
}

# The rows of the matrix that multiplies by u.
fn _multiplier<F: Field>(u: [F], table: [[[F]]]) -> [[F]] {
    let k = len(table)
    _check_length(u, k)
    [[sum([u[i]*table[i][j][row] for i in 0..k]) for j in 0..k] for row in 0..k]
}

## The sum of two polynomials, reduced. O(k).
##
##     ring P = GF(2)[x]
##     print(fields.add_poly(x + 1, x^2 + x, x^3 + x + 1))  #=> x^2 + 1
fn add_poly<F: Field>(u: F[x], v: F[x], modulus: F[x]) -> F[x] { _reduce(u + v, modulus) }

## The product of two polynomials, reduced. O(k^2).
##
##     ring P = GF(2)[x]
##     print(fields.mul_poly(x + 1, x^2, x^3 + x + 1))  #=> x^2 + x + 1
fn mul_poly<F: Field>(u: F[x], v: F[x], modulus: F[x]) -> F[x] { _reduce(mul_classical(u, v), modulus) }

## The inverse, which is a cofactor in Euclid's algorithm for u and the modulus. O(k^2).
##
##     ring P = GF(2)[x]
##     print(fields.inv_poly(x, x^3 + x + 1))  #=> x^2 + 1
fn inv_poly<F: Field>(u: F[x], modulus: F[x]) -> F[x] {
    let u = _reduce(u, modulus)
    assert(u != 0, "zero has no inverse")
    let (g, inverse, _) = xgcd_euclid(u, modulus)
    assert(g == 1, "{u} is a zero divisor: the modulus is not irreducible, but has the factor {g}")
    inverse
}

## The field of polynomials over the prime field F modulo an irreducible one, by the three functions above.
##
##     ring P = GF(2)[x]
##     ring K = fields.Polynomial(GF(2), x^3 + x + 1)
##     print(roots(K[t]([1, 1, 0, 1])))  #=> [x, x^2, x^2 + x]
ring Polynomial<F: FiniteField>(ring F, modulus: F[x]): FiniteField {
    value: F[x]
    let dimension = {
        assert(order(F) == characteristic(F), "the coefficients must be a prime field")
        assert(is_irreducible(modulus), "the modulus {modulus} is not irreducible")
        degree(modulus)
    }
    fn from(c: F) -> Self { Self(c) }
    fn add(u: Self, v: Self) -> Self { Self(add_poly(u.value, v.value, modulus)) }
    fn neg(u: Self) -> Self { Self(-u.value) }
    fn mul(u: Self, v: Self) -> Self { Self(mul_poly(u.value, v.value, modulus)) }
    fn inv(u: Self) -> Self { Self(inv_poly(u.value, modulus)) }
    fn characteristic() -> Z { characteristic(F) }
    fn order() -> Z { order(F)^dimension }
    fn element(k: Z) -> Self { Self(F[x](digits(k, order(F)))) }
    fn str(u: Self) -> Str { str(u.value) }
}

fn _reduce<F: Field>(u: F[x], modulus: F[x]) -> F[x] {
    assert(degree(modulus) >= 1, "the modulus cannot be constant")
    if degree(u) < degree(modulus) { u } else { divrem_classical(u, modulus)[1] }
}

fn _check_length<F: Field>(u: [F], k: Z) { assert(len(u) == k, "an element must have {k} coordinates, not {len(u)}") }
