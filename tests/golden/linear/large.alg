test "characteristic polynomials modulo primes agree with Berkowitz's" {
    for n in [9, 10, 14] {
        let entries = [[random(-2^40..2^40)*random(0..2) for _ in 0..n] for _ in 0..n]
        ring C = Counted(Z)
        let slow = charpoly(C[x], matrix([[C(c) for c in row] for row in entries]))
        assert(coeffs(charpoly(Z[x], matrix(entries))) == [Z(c) for c in coeffs(slow)])
    }
}

test "a Smith form is found again under invertible matrices" {
    let (n, diagonal) = (45, [1; 20] + [2; 15] + [6*10^30; 7] + [6*10^60; 3])
    let triangle = || matrix([[if i == j { 1 } else if j < i { random(-3..4) } else { 0 } for j in 0..n] for i in 0..n])
    let d = matrix([[if i == j { diagonal[i] } else { 0 } for j in 0..n] for i in 0..n])
    let m = d*triangle()*transpose(triangle())
    let mixed = triangle()*transpose(triangle())*m
    assert(smith_form(mixed) == d and hermite_form(mixed) == hermite_form(m))
}
