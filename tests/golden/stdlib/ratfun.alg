# Each function fails if its method leaves something to cancel, so these also test the gcds.
use ratfun

fn check(r: Q(..), s: Q(..)) {
    assert([ratfun.add_henrici(r, s), ratfun.add_modular(r, s), ratfun.add_modular_bounded(r, s)] == [r + s; 3])
    assert([ratfun.sub_henrici(r, s), ratfun.sub_modular(r, s), ratfun.sub_modular_bounded(r, s)] == [r - s; 3])
    assert([ratfun.mul_henrici(r, s), ratfun.mul_modular(r, s), ratfun.mul_modular_bounded(r, s)] == [r*s; 3])
    if s == 0 { return }
    assert([ratfun.div_henrici(r, s), ratfun.div_modular(r, s), ratfun.div_modular_bounded(r, s)] == [r/s; 3])
}

fn check_one(r: Q(x), s: Q(x)) {
    check(r, s)
    assert([ratfun.deriv_henrici(r), ratfun.deriv_modular(r), ratfun.deriv_modular_bounded(r)] == [deriv(r); 3])
}

fn check_partial(r: Q(..), y: Q(..)) {
    let found = [ratfun.partial_henrici(r, y), ratfun.partial_modular(r, y), ratfun.partial_modular_bounded(r, y)]
    assert(found == [deriv(r, y); 3])
}

fn first_primes() -> [Z] {
    var used = [next_prime(2^61)]
    for i in 0..7 { used.push(next_prime(used[i])) }
    used
}

test "shared factors, contents and zeros" {
    ring P = Z[x]
    let parts = [6, -x, x + 1, (2*x - 3)^2, random_poly(P, 3, 100), random_poly(P, 2, 200)]
    let values = [0, 1, -2/3, (2*x + 1)/2] + [random(parts)*random(parts)/(random(parts)*random(parts)) for _ in 0..8]
    for r in values {
        for s in values + [-r, 1/x - r] { check_one(r, s) }
    }
}

test "unlucky primes, first and later" {
    ring P = Z[x]
    let used = first_primes()
    for p in used[..4] + [product(used), used[0]*used[2]] {
        check_one(1/(x + p), 10^60/x)
        check_one((x + p)/(x + 1), (x + 10^60)/x)
        check_one((x + 1)/(p*x + 1), 1/(x*(x - p)))
        check_one((p*x^2 + 1)/(x*(x + p)), p/x)
        check_one(p/x, (1 + p)/x)
    }
}

test "a quotient with far larger coefficients than its operands" {
    ring P = Z[x]
    check((x^60 - 1)^40, (x - 1)^40)
}

test "a bound is reached with unlucky primes alone" {
    # The coefficients are short, yet the value at 2^20 is a multiple of each of those primes.
    ring P = Z[x]
    check(P(digits(product(first_primes()), 2^20)), x - 2^20)
}

test "several variables" {
    ring P = Z[x, y, z]
    let parts = [6, -x, y, x + y, (2*y - 3*z)^2, 10^30*x*z - y + 1]
    let values = [0, -2/3, x/(y*(x + y))] + [random(parts)*random(parts)/(random(parts)*random(parts)) for _ in 0..6]
    for r in values {
        for s in values + [-r, 1/z - r] { check(r, s) }
        for v in [x, y, z] { check_partial(r, v) }
    }
    for p in first_primes()[..2] {
        check((x + p*y)/(z + 1), (z + 10^60)/x)
        check(1/(p*x*y + z), 1/(y + p*z) - 1/y)
        check_partial(1/(y*(y + p*x)), y)
    }
}

test "constants are functions of x" {
    ring K = Q(x)
    assert(x*ratfun.add_henrici(1, 2) == 3*x and ratfun.mul_modular(1/2, 3) == 3/2 and ratfun.deriv_modular(3) == 0)
}
