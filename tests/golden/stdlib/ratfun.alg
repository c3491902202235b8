use ratfun

ring P = Z[x]

fn check(r: Q(x), s: Q(x)) {
    assert([ratfun.add_henrici(r, s), ratfun.add_modular(r, s)] == [r + s; 2])
    assert([ratfun.mul_henrici(r, s), ratfun.mul_modular(r, s)] == [r*s; 2])
    assert([ratfun.deriv_henrici(r), ratfun.deriv_modular(r)] == [deriv(r); 2])
}

test "shared factors, contents and zeros" {
    let parts = [6, -x, x + 1, (2*x - 3)^2, random_poly(P, 3, 100), random_poly(P, 2, 200)]
    let values = [0, 1, -2/3] + [random(parts)*random(parts)/(random(parts)*random(parts)) for _ in 0..8]
    for r in values {
        for s in values + [-r, 1/x - r] { check(r, s) }
    }
}

test "unlucky primes, first and later" {
    var used = [next_prime(2^61)]
    for i in 0..3 { used.push(next_prime(used[i])) }
    for p in used + [product(used), used[0]*used[2]] {
        check(1/(x + p), 10^60/x)
        check((x + p)/(x + 1), (x + 10^60)/x)
        check((x + 1)/(p*x + 1), 1/(x*(x - p)))
        check((p*x^2 + 1)/(x*(x + p)), p/x)
        check(p/x, (1 + p)/x)
    }
}
