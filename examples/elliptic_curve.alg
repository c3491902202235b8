# The group law on y^2 = x^3 + a*x + b, written once for every field. `none` is the point at infinity.

struct Curve<F: Field> { a: F, b: F }

fn add<F: Field>(curve: Curve(F), p: (F, F)?, q: (F, F)?) -> (F, F)? {
    if p == none { return q }
    if q == none { return p }
    let ((x1, y1), (x2, y2)) = (unwrap(p), unwrap(q))
    if x1 == x2 and y1 == -y2 { return none }
    let slope = if x1 == x2 { (3*x1^2 + curve.a)/(2*y1) } else { (y2 - y1)/(x2 - x1) }
    let x3 = slope^2 - x1 - x2
    some((x3, slope*(x1 - x3) - y1))
}

fn times<F: Field>(curve: Curve(F), n: Z, p: (F, F)) -> (F, F)? {
    var total: (F, F)? = none
    for bit in reverse(digits(n, 2)) {
        total = add(curve, total, total)
        if bit == 1 { total = add(curve, total, some(p)) }
    }
    total
}

fn count_points<F: FiniteField>(curve: Curve(F)) -> Z {
    let squares = [x^3 + curve.a*x + curve.b for x in elements(F)]
    1 + sum([if s == 0 { 1 } else if is_square(s) { 2 } else { 0 } for s in squares])
}

# Over Q, the multiples of a point grow quickly.
print(times(Curve(Q(0), -2), 2, (3, 5)))  #=> some((129/100, -383/1000))

# Over a finite field, the number of points times any point is infinity.
ring F = GF(1009)
let curve = Curve(F(0), -2)
let n = count_points(curve)
print(n, times(curve, n, (3, 5)))  #=> 1053 none

# Weil: the count over GF(p) settles the count over GF(p^2).
let defect = 7 + 1 - count_points(Curve(GF(7)(1), 1))
print(count_points(Curve(GF(49, w)(1), 1)), 49 + 1 - (defect^2 - 2*7))  #=> 55 55

# Over a function field, the same code derives Bachet's doubling formula, on the curve through (x, y).
ring K = Q(x, y)
print(unwrap(times(Curve(K(0), y^2 - x^3), 2, (x, y)))[0])  #=> (9*x^4 - 8*x*y^2)/(4*y^2)
