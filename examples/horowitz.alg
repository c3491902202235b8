# Horowitz's modular sum, product and derivative in Q(x) beside those of Henrici and Brown. He charges their gcds
# for long coefficients, so a remainder sequence does them here. Sizes are degrees; an argument gives more
# doublings of them.
use lab
use polynomials.{gcd_primitive}
use ratfun

let more = if len(args()) > 0 { parse(Z, args()[0]) } else { 0 }
let sizes = [2^k for k in 3..=6 + more]
ring P = Z[x]

# The gcd by the primitive remainder sequence, and both cofactors.
fn cancel(f: P, g: P) -> (P, P, P) {
    let d = gcd_primitive(f, g)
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

fn compare(title: Str, worst: Z, methods: [fn((Q(x), Q(x))) -> Q(x)]) {
    let r = lab.race(sizes, input, zip(["remainders", "bounded", "checked", "built-in gcd"], methods))
    let (slow, fast) = (r.columns[0].exponent ?? 0, r.columns[1].exponent ?? 0)
    let row = max([i for i in 0..len(sizes) if all(r.columns, |c| c.values[i] != none)])
    let time = |i: Z| unwrap(r.columns[i].values[row])
    print("{title}\n{r}")
    print(lab.verdict(
        "the exponent {worst} for Henrici and Brown's method, and 3 for the modular one with a bound",
        "{slow:.2} by remainders, and {fast:.2}",
        abs(slow - worst) < 0.3 and abs(fast - 3) < 0.3,
        "Those are worst cases, in which the coefficients of a factor are n times as long as those of the product. " +
        "Random factors have shorter ones. And the bound here takes only a few primes, whose time at these degrees " +
        "goes mostly into finding them and converting to them, which hardly grows.",
    ))
    print(lab.verdict(
        "the modular method is the faster",
        "at degree {sizes[row]}, {time(0)/time(2):.1} times as fast as remainders",
        time(2) < time(0),
        "Each prime has a fixed price, which only larger degrees repay.",
    ) + "\n")
}

compare("Sums", 5, [
    |(r, s)| add_by_remainders(r, s),
    |(r, s)| ratfun.add_modular_bounded(r, s),
    |(r, s)| ratfun.add_modular(r, s),
    |(r, s)| ratfun.add_henrici(r, s),
])
compare("Products", 4, [
    |(r, s)| mul_by_remainders(r, s),
    |(r, s)| ratfun.mul_modular_bounded(r, s),
    |(r, s)| ratfun.mul_modular(r, s),
    |(r, s)| ratfun.mul_henrici(r, s),
])
compare("Derivatives", 5, [
    |(r, _)| deriv_by_remainders(r),
    |(r, _)| ratfun.deriv_modular_bounded(r),
    |(r, _)| ratfun.deriv_modular(r),
    |(r, _)| ratfun.deriv_henrici(r),
])
print("The last column is Henrici and Brown's method with the built-in gcd. That gcd is itself modular, so it has")
print("what Horowitz gains already, and runs on polynomials of half the degree.")
