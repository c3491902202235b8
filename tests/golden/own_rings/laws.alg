# The law suite, on rings in alg and on towers over them.
use "rings.alg".{Boxed, Gauss, Ratio, Square, Whole}

test "each category" {
    check_laws([Boxed(Zmod(6))(2), 3])
    check_laws([Whole(6), -4])
    check_laws([Gauss(2, 1), Gauss(-3, 7)])
    check_laws([Ratio(2, 4), Ratio(3, -5)])
    check_laws([Square(7, 3)(1, 2), Square(7, 3)(0, 5)])
}

test "polynomials" {
    ring A = Boxed(Zmod(6))[x]
    check_laws([2*x + 3, 3*x^2])
    ring B = Whole[x]
    check_laws([2*x + 4, -x^2 + 4])
    ring C = Gauss[x]
    check_laws([Gauss(1, 1)*x + 2, x^2 + 1])
    ring D = Square(7, 3)[x]
    check_laws([x + Square(7, 3)(0, 1), x^2 - 3])
    ring E = Whole[x, y]
    check_laws([2*x*y - 2, x + y])
}

test "fractions" {
    check_laws([Whole(6)/Whole(-4), 5])
    check_laws([Gauss(1, 1)/Gauss(0, 2), 1/Gauss(2, 1)])
    ring K = Square(7, 3)(t)
    check_laws([1/t, (t + Square(7, 3)(0, 1))/(t^2 - 3)])
    ring F = Factored(Whole[x])
    check_laws([(x + 1)^2/x, 2*x])
}

test "quotients, series and counts" {
    ring P = Gauss[x]
    ring R = Quotient(x^2 - Gauss(0, 1), w)
    check_laws([w, 2 - w])
    ring S = Series(Square(7, 3), z, 4)
    check_laws([1/(1 - z), z*Square(7, 3)(0, 1)])
    check_laws([Counted(Gauss)(Gauss(1, 2)), 3])
}

test "a ring in alg over another, and over a tower" {
    check_laws([Boxed(Gauss)(Gauss(1, 2)), 3])
    ring P = Whole[x]
    ring Q2 = Boxed(P)[y]
    check_laws([x*y + 1, y - x])
}
