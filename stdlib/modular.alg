## Arithmetic modulo m, Chinese remainders and supplies of moduli, on integers, after Collins, Mignotte and Winkler.
##
## A residue modulo m is given back as an integer from 0 to m - 1. Costs are for moduli of n bits.

## The sum (MISUM). That of two residues is below 2*m, so one subtraction serves in place of a division. O(n).
##
##     print(modular.add(5, 4, 7))  #=> 2
fn add(a: Z, b: Z, m: Z) -> Z {
    let c = _residue(a, m) + _residue(b, m)
    if c >= m { c - m } else { c }
}

## The difference (MIDIF), to which m is added if it is negative. O(n).
##
##     print(modular.sub(4, 5, 7))  #=> 6
fn sub(a: Z, b: Z, m: Z) -> Z {
    let c = _residue(a, m) - _residue(b, m)
    if c < 0 { c + m } else { c }
}

## The product (MIPROD). One product, and one division of double length.
##
##     print(modular.mul(5, 4, 7))  #=> 6
fn mul(a: Z, b: Z, m: Z) -> Z { _residue(_residue(a, m)*_residue(b, m), m) }

## The quotient by a b that is coprime to m (MIDIV). An inverse and a product.
##
##     print(modular.div(6, 4, 7))  #=> 5
fn div(a: Z, b: Z, m: Z) -> Z { mul(a, inv_euclid(b, m), m) }

# MIHOM, which divides only if it must.
fn _residue(a: Z, m: Z) -> Z {
    _check_modulus(m)
    if 0 <= a and a < m { a } else { a % m }
}

## a modulo 2^e - 1, with no division: 2^e is 1 there, so the high bits are shifted down and added to the low ones.
## Linear in the length of a.
##
##     print(modular.reduce_mersenne(1000, 5), modular.reduce_mersenne(-1, 5))  #=> 8 30
fn reduce_mersenne(a: Z, e: Z) -> Z {
    assert(e >= 1, "the modulus 2^e - 1 needs an exponent of at least 1, not {e}")
    var rest = abs(a)
    while bit_length(rest) > e {
        let half = e*max(bit_length(rest) // (2*e), 1)
        rest = (rest >> half) + bit_and(rest, (1 << half) - 1)
    }
    let m = (1 << e) - 1
    if rest == 0 or rest == m { 0 } else if a < 0 { m - rest } else { rest }
}

## The sum modulo 2^e - 1, where the carry out of the top comes back in at the bottom. O(e).
##
##     print(modular.add_mersenne(20, 15, 5))  #=> 4
fn add_mersenne(a: Z, b: Z, e: Z) -> Z { reduce_mersenne(a + b, e) }

## The difference modulo 2^e - 1. O(e).
##
##     print(modular.sub_mersenne(15, 20, 5))  #=> 26
fn sub_mersenne(a: Z, b: Z, e: Z) -> Z { reduce_mersenne(a - b, e) }

## The product modulo 2^e - 1. One product, and a sum of its halves.
##
##     print(modular.mul_mersenne(20, 15, 5))  #=> 21
fn mul_mersenne(a: Z, b: Z, e: Z) -> Z { reduce_mersenne(a*b, e) }

## k exponents e, from `largest` down, whose moduli 2^e - 1 are pairwise coprime. The gcd of 2^e - 1 and 2^f - 1 is
## 2^gcd(e, f) - 1, so each exponent is taken that is coprime to those before it. k gcds of words for each one tried.
##
##     print(modular.mersenne_exponents(35, 5))  #=> [35, 34, 33, 31, 29]
fn mersenne_exponents(largest: Z, k: Z) -> [Z] {
    assert(k >= 0, "the number of moduli cannot be negative, as {k} is")
    var (exponents, e): ([Z], Z) = ([], largest)
    while len(exponents) < k {
        assert(e >= 2, "from {largest} down there are only {len(exponents)} coprime exponents, not {k}")
        if all(exponents, |earlier| gcd(earlier, e) == 1) { exponents.push(e) }
        e -= 1
    }
    exponents
}

## The inverse of a modulo m, by Euclid's algorithm with one cofactor. About 0.58*n divisions, of
## shrinking numbers.
##
##     print(modular.inv_euclid(3, 100))  #=> 67
fn inv_euclid(a: Z, m: Z) -> Z {
    _check_modulus(m)
    var (g, h, u, v) = (m, a % m, 0, 1)
    while h != 0 {
        let q = g // h
        (g, h, u, v) = (h, g - q*h, v, u - q*v)
    }
    assert(g == 1, "{a} has no inverse modulo {m}: they share the factor {g}")
    u % m
}

## The inverse of a modulo a prime p, as a^(p - 2). About 1.5*n products, all of full length. The result is checked,
## which is cheaper than checking p.
##
##     print(modular.inv_fermat(3, 101))  #=> 34
fn inv_fermat(a: Z, p: Z) -> Z {
    assert(p >= 2, "the modulus {p} is not prime")
    let residue = a % p
    assert(residue != 0, "{a} has no inverse modulo {p}: it is a multiple of the modulus")
    var power = 1
    for bit in reverse(digits(p - 2, 2)) {
        power = power*power % p
        if bit == 1 { power = power*residue % p }
    }
    assert(power*residue % p == 1, "the modulus {p} is not prime")
    power
}

## The least integer with these residues, by Garner's method (MICRA1), which takes in one modulus after another.
## The moduli are pairwise coprime. O(k^2) operations on words for k moduli of one word.
##
##     print(modular.crt_garner([2, 3, 2], [3, 5, 7]))  #=> 23
fn crt_garner(residues: [Z], moduli: [Z]) -> Z {
    var known = (0, 1)
    for congruence in _congruences(residues, moduli) { known = _merge(known, congruence) }
    known[0]
}

## The same by solving each half and merging the two (MICRA2), so that all products are balanced.
## O(M(k)*log(k)^2), where M is the cost of a product.
##
##     print(modular.crt_tree([1, 2, 3, 4], [2, 3, 5, 7]))  #=> 53
fn crt_tree(residues: [Z], moduli: [Z]) -> Z { _merge_halves(_congruences(residues, moduli))[0] }

fn _merge_halves(congruences: [(Z, Z)]) -> (Z, Z) {
    let k = len(congruences)
    if k <= 1 { return if k == 0 { (0, 1) } else { congruences[0] } }
    _merge(_merge_halves(congruences[..k // 2]), _merge_halves(congruences[k // 2..k]))
}

# One congruence that says as much as a modulo m and b modulo n.
fn _merge((a, m): (Z, Z), (b, n): (Z, Z)) -> (Z, Z) {
    let (g, inverse, _) = xgcd(m % n, n)
    assert(g == 1, "the moduli must be pairwise coprime, but some share the factor {g}")
    (a + m*((b - a % n)*inverse % n), m*n)
}

## The primes among the first k numbers from m on that are 3 modulo 4 (SPGEN). It strikes out the multiples of 3
## and of each 6*j - 1 and 6*j + 1 up to the square root. O(sqrt(m) + k*log(m + k)) operations.
##
##     print(modular.sieve_primes(100, 10))  #=> [103, 107, 127, 131, 139]
fn sieve_primes(m: Z, k: Z) -> [Z] {
    assert(m >= 0, "the start of the range cannot be negative, as {m} is")
    assert(k >= 0, "the number of candidates cannot be negative, as {k} is")
    let first = m + 3 - m % 4
    let last = first + 4*(k - 1)
    var is_struck = [false; k]
    var d = 3
    while d*d <= last {
        # The first multiple of d among the candidates, from d^2 on.
        var multiple = max(d*d, first + -first % d)
        while multiple % 4 != 3 { multiple += d }
        while multiple <= last {
            is_struck[(multiple - first) // 4] = true
            multiple += 4*d
        }
        d += if d % 6 == 1 { 4 } else { 2 }
    }
    [first + 4*i for i in 0..k if not is_struck[i]]
}

fn _congruences(residues: [Z], moduli: [Z]) -> [(Z, Z)] {
    let (given, k) = (len(residues), len(moduli))
    assert(given == k, "each modulus needs one residue, but the lists have the lengths {given} and {k}")
    for m in moduli { _check_modulus(m) }
    [(a % m, m) for (a, m) in zip(residues, moduli)]
}

fn _check_modulus(m: Z) { assert(m >= 1, "a modulus must be at least 1, not {m}") }
