# The group law on y^2 = x^3 + a*x + b, written once for every field.

struct Curve<F: Field> { a: F, b: F }

enum Point<F: Field> { Infinity, On(Curve(F), F, F) }

fn +<F: Field>(p: Point(F), q: Point(F)) -> Point(F) {
    match (p, q) {
        (Infinity, _) => q
        (_, Infinity) => p
        (On(_, x1, y1), On(_, x2, y2)) if x1 == x2 and y1 == -y2 => Infinity
        (On(curve, x1, y1), On(_, x2, y2)) => {
            let slope = if x1 == x2 { (3*x1^2 + curve.a)/(2*y1) } else { (y2 - y1)/(x2 - x1) }
            let x3 = slope^2 - x1 - x2
            On(curve, x3, slope*(x1 - x3) - y1)
        }
    }
}

fn *<F: Field>(n: Z, p: Point(F)) -> Point(F) {
    var total: Point(F) = Infinity
    for digit in reverse(digits(n, 2)) {
        total += total
        if digit == 1 { total += p }
    }
    total
}

fn coordinates<F: Field>(p: Point(F)) -> (F, F)? { match p { Infinity => none, On(_, x, y) => some((x, y)) } }

fn count_points<F: FiniteField>(curve: Curve(F)) -> Z {
    let squares = [x^3 + curve.a*x + curve.b for x in elements(F)]
    1 + sum([if s == 0 { 1 } else if is_square(s) { 2 } else { 0 } for s in squares])
}

# Over Q, the multiples of a point grow quickly.
print(coordinates(2*On(Curve(Q(0), -2), 3, 5)))  #=> some((129/100, -383/1000))

# Over a finite field, the number of points times any point is infinity.
ring F = GF(1009)
let curve = Curve(F(0), -2)
let n = count_points(curve)
print(n, n*On(curve, 3, 5))  #=> 1053 Infinity

# Weil: the count over GF(p) settles the count over GF(p^2).
let defect = 7 + 1 - count_points(Curve(GF(7)(1), 1))
print(count_points(Curve(GF(49, w)(1), 1)), 49 + 1 - (defect^2 - 2*7))  #=> 55 55

# Over a function field, the same code derives Bachet's doubling formula, on the curve through (x, y).
ring K = Q(x, y)
print(unwrap(coordinates(2*On(Curve(K(0), y^2 - x^3), x, y)))[0])  #=> (9*x^4 - 8*x*y^2)/(4*y^2)
