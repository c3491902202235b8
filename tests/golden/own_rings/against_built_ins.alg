# Each computation runs in a ring in alg and in the built-in ring that it imitates.
use "rings.alg".{Boxed, Gauss, Ratio, Square, Whole}
use fields
use padics
use polynomials

fn square_matrix(n: Z) -> [[Z]] { [[random(-9..10) for _ in 0..n] for _ in 0..n] }

test "matrices" {
    for n in 1..6 {
        let m = square_matrix(n)
        let expected = det(matrix(m))
        assert(det(matrix([[Boxed(Z)(c) for c in row] for row in m])).inner == expected)
        assert(det(matrix([[Whole(c) for c in row] for row in m])).n == expected)
        let own = matrix([[Gauss(c) for c in row] for row in m])
        assert(det(own) == expected and rank(own) == rank(matrix(m)))
        assert(charpoly(Gauss[x], own) == charpoly(Z[x], matrix(m)))
        let (h, u) = hermite_transform(own)
        assert(u*own == h and is_unit(det(u)))
    }
}

test "long products, on both sides of Karatsuba's threshold" {
    ring P = Z[x]
    for n in [3, 20, 70] {
        let (f, g) = (P([random(-9..10) for _ in 0..n]), P([random(-9..10) for _ in 0..n]))
        assert([c.inner for c in coeffs(Boxed(Z)[x](f)*g)] == coeffs(f*g))
    }
}

test "gcds and resultants" {
    ring P = Z[x]
    let (f, g) = (6*(x^2 + 1)*(x - 3), -4*(x^2 + 1)*(2*x + 5))
    assert(str(gcd(Whole[x](f), g)) == str(gcd(f, g)))
    assert(resultant(Whole[x](f + 1), g).n == resultant(f + 1, g))
    assert(monic(gcd(Ratio[x](f), g)) == x^2 + 1)
}

test "factoring over a field in alg" {
    ring P = Z[x]
    for (p, d) in [(3, 2), (7, 3)] {
        ring Own = Square(p, d)[x]
        ring Known = GF(p^2, a)[x]
        for _ in 0..4 {
            let f = P([random(0..p) for _ in 0..7] + [1])*(P([1, 1]))^p
            let found = factor(Own(f))[1]
            assert(product([q^e for (q, e) in found]) == Own(f))
            assert(sort([(degree(q), e) for (q, e) in found]) == sort([(degree(q), e) for (q, e) in factor(Known(f))[1]]))
        }
        assert(all(elements(Square(p, d)), |c| sqrt(c^2)^2 == c^2))
    }
}

test "equal values are one key" {
    assert(len(set([Ratio(1, 2), Ratio(2, 4), Ratio(-3, -6), Ratio(1, 3)])) == 2)
    assert(len(set([Gauss(1, 1)/Gauss(2), Gauss(0, 1)/Gauss(1, 1), 1/Gauss(1, -1)])) == 1)
}

test "threads and counts" {
    assert(par_map(1..40, |n| (Gauss(2, 1)^n).re) == [re((2 + I)^n) for n in 1..40])
    ring Own = Counted(Gauss)[x]
    ring Known = Counted(G)[x]
    let own = cost(Counted(Gauss), || polynomials.mul_classical(Own([1, 2, 3]), Own([4, 5])))
    assert(own == cost(Counted(G), || polynomials.mul_classical(Known([1, 2, 3]), Known([4, 5]))))
}

test "the rings of the standard library" {
    ring F = GF(9, a)
    ring Z9 = fields.Zech(a)
    check_laws(elements(Z9)[..5])
    ring P = GF(3)[x]
    ring P9 = fields.Polynomial(GF(3), x^2 + 1)
    assert(len(roots(P9[t]([-1, 0, 0, 0, 0, 0, 0, 0, 1]))) == 8)
    ring D = padics.Digits(3, 5)
    for (m, n) in [(100, 7), (-1, 242), (81, -5)] {
        assert((D(m)/n + m).digits == padics.from_rational(m/n + m, 3, 5))
    }
}
