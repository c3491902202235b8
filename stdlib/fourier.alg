## The fast Fourier transform over a finite field, for lengths that are powers of 2.
##
## The products and powers of `polynomials` and `dense` are built on it. Costs count operations in the field.

## All powers of a root of unity, enough to determine a polynomial of degree d: their number n is the first power of
## 2 above d. The field must have such a root. One power, and n - 1 products.
##
##     print(fourier.roots_of_unity(GF(17), 3))  #=> [1, 13, 16, 4]
fn roots_of_unity<F: FiniteField>(ring F, d: Z) -> [F] {
    let (n, q) = (_length(d), order(F))
    assert((q - 1) % n == 0, "the field has no root of unity of order {n}, because {n} does not divide {q} - 1")
    var roots: [F] = [1]
    if n == 1 { return roots }
    let root = _non_square(F)^((q - 1) // n)
    for i in 1..n { roots.push(roots[i - 1]*root) }
    roots
}

fn _non_square<F: FiniteField>(ring F) -> F {
    # A small integer nearly always serves in a prime field, and spares the factoring of q - 1.
    for c in 2..100 {
        if not is_square(F(c)) { return F(c) }
    }
    primitive_element(F)
}

## The first prime above m whose field has the roots of unity for degree d. O(log(m)) tests of primality on average.
##
##     print(fourier.prime_above(100, 15))  #=> 113
fn prime_above(m: Z, d: Z) -> Z {
    let (n, least) = (_length(d), max(m + 1, 2))
    var p = least + (1 - least) % n
    while not is_prime(p) { p += n }
    p
}

## The values of the polynomial with the coefficients a at the `roots_of_unity`, of which there are as many. Its even
## and its odd part are transformed, at the squares of the roots. n*log2(n) sums, and under half as many products.
##
##     ring F = GF(17)
##     print(fourier.transform([F(1), 1, 0, 0], fourier.roots_of_unity(F, 3)))  #=> [2, 14, 0, 5]
fn transform<F: Field>(a: [F], roots: [F]) -> [F] {
    let n = len(roots)
    assert(len(a) == n, "a transform needs as many numbers as roots, not {len(a)} and {n}")
    assert(n > 0 and _length(n - 1) == n, "the length of a transform must be a power of 2, not {n}")
    assert(roots[0] == 1 and (n == 1 or roots[n // 2] == -1), "the roots must be the powers of a root of order {n}")
    _transform(a, roots)
}

fn _transform<F: Field>(a: [F], roots: [F]) -> [F] {
    let half = len(a) // 2
    if half == 0 { return a }
    let even = _transform([a[2*i] for i in 0..half], roots)
    let odd = _transform([a[2*i + 1] for i in 0..half], roots)
    let stride = len(roots) // len(a)
    var values = a
    for i in 0..half {
        let turned = if i == 0 { odd[0] } else { roots[i*stride]*odd[i] }
        values[i] = even[i] + turned
        values[i + half] = even[i] - turned
    }
    values
}

## The coefficients with these values: the transform itself, read backwards and divided by its length.
## One division and n products more than `transform`.
##
##     ring F = GF(17)
##     print(fourier.inverse([F(2), 14, 0, 5], fourier.roots_of_unity(F, 3)))  #=> [1, 1, 0, 0]
fn inverse<F: Field>(values: [F], roots: [F]) -> [F] {
    let (n, c) = (len(values), transform(values, roots))
    let scale = inv(F(n))
    [scale*c[-i % n] for i in 0..n]
}

fn _length(d: Z) -> Z {
    assert(d >= 0, "the degree cannot be negative, as {d} is")
    1 << bit_length(d)
}
