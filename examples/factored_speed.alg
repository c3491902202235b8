# Repeated derivatives of a rational function. Its denominator keeps the same four factors, to ever higher powers.
# Q(x, y, z) multiplies them out and finds them again by gcds; Factored only raises their exponents.
use lab

let steps = 6

fn with_plain_fractions() -> Q {
    ring K = Q(x, y, z)
    var f = (x*y + z)/((x + y + z + 1)^8*(x*z - y + 2)^6*(x^2 + y*z + 3)^4*(y - z + 5)^3)
    for _ in 0..steps { f = deriv(f, x) }
    f(1, 2, 3)
}

fn with_factors() -> Q {
    ring F = Factored(Z[x, y, z])
    var f = (x*y + z)/((x + y + z + 1)^8*(x*z - y + 2)^6*(x^2 + y*z + 3)^4*(y - z + 5)^3)
    for _ in 0..steps { f = deriv(f, x) }
    f(1, 2, 3)
}

let start = clock()
let expected = with_plain_fractions()
let middle = clock()
let found = with_factors()
let end = clock()

assert(found == expected)
print("Q(x, y, z): {lab.duration(middle - start)}")
print("Factored:   {lab.duration(end - middle)}")
print("ratio:      {(middle - start)/(end - middle):.1}")
