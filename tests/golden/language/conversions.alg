# Coercion along canonical maps, and conversion on request.

ring P = Z[x]
ring F = GF(7)
print(x + F(8), x/2 + I, (x + 1)/F(2), 1/x + I)  #=> x + 1 1/2*x + I 4*x + 4 (I*x + 1)/x
print(F(1/2), Z(6/3), Z(F(-1)), Q(F(3)), Z(P(5)), Z(3 + 0*I), G((2 + 2*I)/2))  #=> 4 2 6 3 5 3 1 + I
print(Zmod(3)(Zmod(6)(5)), Zmod(49)(F(3)), P((x^2 - 1)/(x - 1)))  #=> 2 3 x + 1
print(Q[t](x^2), GF(5)(t)((x + 1)/(2*x)), Q(t)([1, 2]))  #=> t^2 (3*t + 3)/t 2*t + 1

ring T = Z[x][y]
let nested = (x + y)^2
print(nested/2, nested/x)  #=> 1/2*y^2 + x*y + 1/2*x^2 (1/x)*y^2 + 2*y + x
ring M = Z[x, y]
print(M(nested), T(x*y + y), P(x^2 + 0*y))  #=> x^2 + 2*x*y + y^2 (x + 1)*y x^2
print(P([0, 1]) + y, (x*y)(2, 1/3), (x/y)(1, I))  #=> x + y 2/3 -I

ring E = GF(9, a)
print(a + GF(3)(2), GF(3)(a^4), E([1, 1]), GF(3)[z](a + 1))  #=> a + 2 2 a + 1 z + 1

ring K = Qp(5, 3)
print(Z(K(-1)), Q(K(1/5)), Zmod(25)(K(-1)), K(GF(5)(2)), Zp(5, 3)(2) + 1/5)  #=> 124 1/5 24 2 + O(5) 5^-1 + 2 + O(5^2)

ring S = Series(Q, x, 3)
print(1/(1 - P([0, 1])) + x, Q[x](1/(1 - x)), S([1, 2]), Series(Q, x, 9)(x))  #=> 1 + 2*x + x^2 + O(x^3) x^2 + x + 1 1 + 2*x x
print(P([1, 0, 1])(matrix([[0, 1], [-1, 0]])), matrix([[2, 0], [0, 1]])^-1)  #=> [[0, 0], [0, 0]] [[1/2, 0], [0, 1]]

ring Over = Q(t)
ring R = Over[s]
print((t + 1)*s^2 - s/t + t*s^3 - 1/t)  #=> t*s^3 + (t + 1)*s^2 + (-1/t)*s - 1/t

# `O` of a number takes its ring from the terms before it, or else from the last ring that has such terms.
print(O(1), 1/x + 5 + O(1), K(32) + O(5^2), 3/5 + 2 + O(5), O(5^-1))  #=> O(1) x^-1 + O(1) 2 + 5 + O(5^2) 3*5^-1 + 2 + O(5) O(5^-1)
