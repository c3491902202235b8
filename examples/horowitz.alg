# Horowitz's modular sum, product and derivative in Q(x) beside those of Henrici and Brown. He had their gcds done
# by remainder sequences; the built-in gcd is itself modular, so both kinds run here. Sizes are degrees; an argument
# gives more doublings of them.
use lab
use ratfun

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let sizes = [2^k for k in 3..=6 + more]
ring P = Z[x]

# The gcd by the primitive remainder sequence, and both cofactors.
fn cancel(f: P, g: P) -> (P, P, P) {
    var (u, v) = (f, g)
    while v != 0 { (u, v) = (v, primitive_part(pseudo_divrem(u, v)[1])) }
    let d = gcd(content(f), content(g))*primitive_part(u)
    (d, divexact(f, d), divexact(g, d))
}

fn add_by_remainders(r: Q(x), s: Q(x)) -> Q(x) {
    let (shared, b, d) = cancel(denom(r), denom(s))
    let (_, top, left) = cancel(numer(r)*d + numer(s)*b, shared)
    top/(b*d*left)
}

fn mul_by_remainders(r: Q(x), s: Q(x)) -> Q(x) {
    let ((_, a, d), (_, c, b)) = (cancel(numer(r), denom(s)), cancel(numer(s), denom(r)))
    a*c/(b*d)
}

fn deriv_by_remainders(r: Q(x)) -> Q(x) {
    let (shared, b, slope) = cancel(denom(r), deriv(denom(r)))
    let (_, top, left) = cancel(deriv(numer(r))*b - numer(r)*slope, shared)
    top/(b^2*left)
}

# Two functions with something to cancel in each operation.
fn input(n: Z) -> (Q(x), Q(x)) {
    let part = || random_poly(P, n // 4, 16)
    let (shared, crossed) = (part(), part())
    (crossed*part()^3/(shared^2*part()*part()), part()^4/(shared*crossed*part()*part()))
}

print("Sums. Claimed exponents, at worst: 5 by remainders, and 3 modular.")
print(lab.race(sizes, input, [
    ("remainders", |(r, s)| add_by_remainders(r, s)),
    ("modular", |(r, s)| ratfun.add_modular(r, s)),
    ("built-in gcd", |(r, s)| ratfun.add_henrici(r, s)),
]))
print("\nProducts. Claimed: 4 and 3.")
print(lab.race(sizes, input, [
    ("remainders", |(r, s)| mul_by_remainders(r, s)),
    ("modular", |(r, s)| ratfun.mul_modular(r, s)),
    ("built-in gcd", |(r, s)| ratfun.mul_henrici(r, s)),
]))
print("\nDerivatives. Claimed: 5 and 3.")
print(lab.race(sizes, input, [
    ("remainders", |(r, _)| deriv_by_remainders(r)),
    ("modular", |(r, _)| ratfun.deriv_modular(r)),
    ("built-in gcd", |(r, _)| ratfun.deriv_henrici(r)),
]))
