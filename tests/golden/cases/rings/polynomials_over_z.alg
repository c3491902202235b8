# Polynomials over Z.
ring P = Z[x]
let f = x^8 + x^6 - 3*x^4 - 3*x^3 + 8*x^2 + 2*x - 5
let g = 3*x^6 + 5*x^4 - 4*x^2 - 9*x + 21
print(gcd(f, g), gcd(6*f*(x - 1), -4*g*(x - 1)), resultant(f, g), discriminant(g))  #=> 1 2*x - 2 260708 -83677513056003
print(pseudo_divrem(f, g), try_div(f*g, g) == some(f), try_div(f, g))  #=> (9*x^2 - 6, -15*x^4 + 3*x^2 - 9) true none
print(f(1/2), f(I), g(x^2), shift(g, -2))  #=> -651/256 -16 + 5*I 3*x^12 + 5*x^8 - 4*x^4 - 9*x^2 + 21 3*x^6 - 36*x^5 + 185*x^4 - 520*x^3 + 836*x^2 - 729*x + 295
print(degree(P(0)), coeffs(P([1, 0, 2, 0])), lead(g), trail(x^3 + 2*x), reductum(x^2 - x), content(-6*x - 4))  #=> -1 [1, 0, 2] 3 2 -x 2
print(resultant(x, x^3 - 7*x + 7), resultant(x^3 - 7*x + 7, x), resultant(P(11), x + 3), resultant(P(0), x + 3))  #=> 7 -7 11 0
print(coeff((1 + x)^5000, 2500) == binomial(5000, 2500), coeff(cyclotomic(P, 105), 7))  #=> true -2
