## Products and powers of dense polynomials in any number of variables, after Collins, Mignotte and Winkler.
##
## Costs count operations on coefficients, for v variables and the degree d in each. A power is the n-th.

use fourier
use polynomials.{interpolate_coeffs, karatsuba_coeffs}

# The images of an integer polynomial are taken modulo primes above this.
let _PRIMES_FROM = 2^61

## The product by Karatsuba's method in the first variable, whose coefficients are multiplied in the same way.
## For 2^k coefficients in each variable it takes 3^(k*v) products: O(d^(1.585*v)).
##
##     ring P = Z[x, y]
##     print(dense.mul_karatsuba(x + y + 1, x - y))  #=> x^2 + x - y^2 - y
fn mul_karatsuba<R: Ring>(f: R[..], g: R[..]) -> R[..] { _karatsuba(f, g, 0) }

# The variables before number i do not occur.
fn _karatsuba<R: Ring>(f: R[..], g: R[..], i: Z) -> R[..] {
    if f == 0 or g == 0 { return 0 }
    let variables = gens(R[..])
    if i == len(variables) { return lead(f)*lead(g) }
    let y = variables[i]
    _from_coeffs(karatsuba_coeffs(coeffs(f, y), coeffs(g, y), |u: R[..], v: R[..]| _karatsuba(u, v, i + 1)), i)
}

## The product from its values on a grid of roots of unity, which the field must have. The coefficients are
## transformed along one variable after another. O(v*(2*d)^v*log(d)).
##
##     ring P = GF(17)[x, y]
##     print(dense.mul_fft(x + y + 1, x - y))  #=> x^2 + x + 16*y^2 + 16*y
fn mul_fft<F: FiniteField>(f: F[..], g: F[..]) -> F[..] {
    if f == 0 or g == 0 { return 0 }
    let roots = [fourier.roots_of_unity(F, degree(f, y) + degree(g, y)) for y in gens(F[..])]
    _interpolate(F[..], [u*v for (u, v) in zip(_evaluate(f, roots), _evaluate(g, roots))], roots)
}

## f^n from the n-th powers of the values of f on such a grid. O(v*(n*d)^v*log(n*d)).
##
##     ring P = GF(17)[x, y]
##     print(dense.pow_fft(x + y, 3))  #=> x^3 + 3*x^2*y + 3*x*y^2 + y^3
fn pow_fft<F: FiniteField>(f: F[..], n: Z) -> F[..] {
    _check_exponent(n)
    if n == 0 { return 1 }
    let roots = [fourier.roots_of_unity(F, n*max(degree(f, y), 0)) for y in gens(F[..])]
    _interpolate(F[..], [u^n for u in _evaluate(f, roots)], roots)
}

## The product over Z, from `mul_fft` modulo enough primes to exceed twice its coefficients, and Chinese remainders.
## For coefficients of k words it takes O(k) such products, and O(k^2) operations for each term.
##
##     ring P = Z[x]
##     print(dense.mul_fft_crt(10^20*x - 1, x + 1))  #=> 100000000000000000000*x^2 + 99999999999999999999*x - 1
fn mul_fft_crt(f: Z[..], g: Z[..]) -> Z[..] {
    _by_remainders(_weight(f)*_weight(g), _largest_degree(f) + _largest_degree(g), |p: Z| {
        ring Image = GF(p)[..]
        centerlift(mul_fft(Image(f), Image(g)))
    })
}

## f^n over Z, from `pow_fft` in the same way.
##
##     ring P = Z[x, y]
##     print(dense.pow_fft_crt(x - 2*y, 3))  #=> x^3 - 6*x^2*y + 12*x*y^2 - 8*y^3
fn pow_fft_crt(f: Z[..], n: Z) -> Z[..] {
    _check_exponent(n)
    _by_remainders(_weight(f)^n, n*_largest_degree(f), |p: Z| {
        ring Image = GF(p)[..]
        centerlift(pow_fft(Image(f), n))
    })
}

# The polynomial with these images, whose coefficients are at most `bound` in size and whose degrees are at most d.
fn _by_remainders(bound: Z, d: Z, image: fn(Z) -> Z[..]) -> Z[..] {
    var (known, modulus, p): (Z[..], Z, Z) = (0, 1, _PRIMES_FROM)
    while modulus <= 2*bound {
        p = fourier.prime_above(p, d)
        let prime = p
        ring Image = GF(prime)[..]
        known += modulus*centerlift(Image(image(prime) - known)/modulus)
        modulus *= prime
    }
    known
}

fn _weight(f: Z[..]) -> Z { sum([abs(c) for (c, _) in terms(f)]) }

fn _largest_degree(f: Z[..]) -> Z { max([0] + [degree(f, y) for y in gens(Z[..])]) }

## f^n by interpolation in the first variable, from the powers of f at 0, 1, ..., n*d. Those have one variable fewer,
## and are found in the same way (EVAL). The characteristic must have no factor up to n*d. O((n*d)^(v + 1)).
##
##     ring P = Z[x, y]
##     print(dense.pow_interpolate(x*y - 1, 3))  #=> x^3*y^3 - 3*x^2*y^2 + 3*x*y - 1
fn pow_interpolate<R: Ring>(f: R[..], n: Z) -> R[..] {
    _check_exponent(n)
    _pow_interpolate(f, n, 0)
}

fn _pow_interpolate<R: Ring>(f: R[..], n: Z, i: Z) -> R[..] {
    let variables = gens(R[..])
    if i == len(variables) { return lead(f)^n }
    let y = variables[i]
    _from_coeffs(interpolate_coeffs(|k: Z| _pow_interpolate(subst(f, y, k), n, i + 1), n*max(degree(f, y), 0)), i)
}

## f^n by the binomial theorem, for f cut into its leading term and the rest. Only the powers of the rest take
## products of polynomials; the others shift and scale them. O(n^(v + 1)*d^(2*v)).
##
##     ring P = Z[x, y]
##     print(dense.pow_binomial(x + y + 1, 2))  #=> x^2 + 2*x*y + 2*x + y^2 + 2*y + 1
fn pow_binomial<R: Ring>(f: R[..], n: Z) -> R[..] {
    _check_exponent(n)
    if term_count(f) <= 1 { return f^n }
    let all_terms = terms(f)
    let (first, rest) = (from_terms(R[..], all_terms[..1]), from_terms(R[..], all_terms[1..]))
    var (parts, power, choices): ([R[..]], R[..], Z) = ([first^n], 1, 1)
    for k in 1..=n {
        (power, choices) = (power*rest, choices*(n - k + 1) // k)
        parts.push(choices*first^(n - k)*power)
    }
    sum(parts)
}

# The polynomial with these coefficients in variable number i. Only exponents change, so nothing is counted.
fn _from_coeffs<R: Ring>(coefficients: [R[..]], i: Z) -> R[..] {
    let raised = |exponents: [Z], k: Z| exponents[..i] + [k] + exponents[i + 1..]
    from_terms(R[..], [(c, raised(exponents, k)) for (k, u) in enumerate(coefficients) for (c, exponents) in terms(u)])
}

# A grid is one list, in which the exponent of the first variable changes fastest. Each variable has its own roots.

fn _evaluate<F: Field>(f: F[..], roots: [[F]]) -> [F] {
    var grid = [F(0); product([len(own) for own in roots])]
    for (c, exponents) in terms(f) {
        var place = 0
        for i in reverse(0..len(roots)) { place = place*len(roots[i]) + exponents[i] }
        grid[place] = c
    }
    _along_each_variable(grid, roots, fourier.transform)
}

fn _interpolate<F: Field>(ring F[..], values: [F], roots: [[F]]) -> F[..] {
    var found: [(F, [Z])] = []
    for (place, c) in enumerate(_along_each_variable(values, roots, fourier.inverse)) {
        if c == 0 { continue }
        var (exponents, rest) = ([0; len(roots)], place)
        for i in 0..len(roots) { (rest, exponents[i]) = divrem(rest, len(roots[i])) }
        found.push((c, exponents))
    }
    from_terms(F[..], found)
}

fn _along_each_variable<F: Field>(grid: [F], roots: [[F]], transform: fn([F], [F]) -> [F]) -> [F] {
    var grid = grid
    for own in roots {
        let n = len(own)
        if n == 1 { continue }
        let lines = [transform(grid[k*n..k*n + n], own) for k in 0..len(grid) // n]
        # Transposed, so that the next variable changes fastest.
        grid = [line[j] for j in 0..n for line in lines]
    }
    grid
}

fn _check_exponent(n: Z) { assert(n >= 0, "the exponent cannot be negative, as {n} is") }
