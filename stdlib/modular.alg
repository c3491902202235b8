## Inverses, Chinese remainders and a supply of primes, on integers, after Collins, Mignotte and Winkler.
##
## A residue modulo m is given back as an integer from 0 to m - 1. Costs are for moduli of n bits.

## The inverse of a modulo m, by Euclid's algorithm with one cofactor (MIDIV). About 0.58*n divisions, of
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
