# Von zur Gathen's worked example: two functions in four bases, each of total precision 5, and back again.
use lab
use representations.{from_base, from_base_pair, to_base}

ring P = Q[x]
let f1 = x^4 - x^3 + 2*x^2 - 3*x - 2
let f2 = (-7*x^2 + x + 2)/(x^2 + x - 1)

fn example(title: Str, points: [Q], precisions: [Z], claims: ([Q], [Q])) {
    let bases = [x - a for a in points]
    print("{title}: the base {bases} with the precision {precisions}")
    for (name, f, claimed) in [("f1", f1/1, claims[0]), ("f2", f2, claims[1])] {
        let r = to_base(f, bases, precisions)
        # With the degree of the denominator, five numbers determine the function.
        assert(from_base(r, bases, degree(denom(f))) == some(f))
        let found = [Q(digit) for digit in flatten(r)]
        let by_derivatives = flatten([taylor_coefficients(f, a, k) for (a, k) in zip(points, precisions)])
        let reason = "A slip in the paper: the derivatives of {name} give {by_derivatives} too."
        assert(by_derivatives == found)
        print(lab.verdict("{name} is {claimed}", str(found), found == claimed, reason))
    }
    print()
}

fn taylor_coefficients(f: Frac(P), a: Q, n: Z) -> [Q] {
    var (derivative, found): (Frac(P), [Q]) = (f, [])
    for j in 0..n {
        found.push(derivative(a)/factorial(j))
        derivative = deriv(derivative)
    }
    found
}

print("f1 = {f1} and f2 = {f2}\n")
example("Coefficients", [0], [5], ([-2, -3, 2, -1, 1], [-2, -3, 2, -1, 1]))
example("Values", -2..=2, [1; 5], ([36, 5, -2, -3, 8], [-28, 6, -2, -4, -24/5]))
example("Taylor expansion", [2], [5], ([8, 25, 20, 7, 1], [-24/5, -3/5, 4/25, -1/25, 1/125]))
example("Values and derivatives", [-1, 2], [2, 3], ([5, -14, 8, 25, 20], [6, -14, -24/5, -3/5, 4/24]))

# REPTSTA always ends with a pair, but not all digits are those of a function.
fn no_function(r: [P], b: P, d: Z, (g, h): (P, P)) {
    let (pair, function) = (from_base_pair([r], [b], d), from_base([r], [b], d))
    print(lab.verdict(
        "the digits {r} in base {b} lead to a multiple of the pair {(g, h)}, and to no function",
        "the pair {pair}, and the function {function}",
        pair == (g/lead(h), h/lead(h)) and function == none,
        "The conversion has a fault.",
    ))
}

no_function([x^2 + 1], x^3 - x, 1, (-2*x, -x))
no_function([1, 0, 0, -1, 1], x, 2, (x^2, x^2))
