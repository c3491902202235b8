# The functions on polynomials. The expected values are PARI/GP's, or follow from the definitions.

ring P = Q[x]
print(shift(x^5 - x/3 + 2, -1/2))  #=> x^5 - 5/2*x^4 + 5/2*x^3 - 5/4*x^2 - 1/48*x + 205/96
print((x^3 + 2*x)(x^2/2 + x + 1))  #=> 1/8*x^6 + 3/4*x^5 + 9/4*x^4 + 4*x^3 + 11/2*x^2 + 5*x + 3
print(evaluate(x^14 - 3*x^9 + 5*x^4 + x - 7, [3, -2/3]))  #=> [4724321, -31555877/4782969]
print(493*xgcd(x^9 + x + 1, x^8 - 2*x^3 + 3)[1])  #=> -16*x^7 + 8*x^6 - 72*x^5 - 66*x^4 + 16*x^3 - 44*x^2 - 46*x + 193
print(cyclotomic(P, 18), cyclotomic(GF(2)[x], 15))  #=> x^6 - x^3 + 1 x^8 + x^7 + x^5 + x^4 + x^3 + x + 1
print(sqrt(x^2/4 - x + 1), is_square(x^2 + 1), is_square(-x^2))  #=> 1/2*x - 1 false false
print(coeff(x, -1), coeff(x, 10^30), truncate(x, 0), truncate(x, 10^30))  #=> 0 0 0 x
print(lead(P(0)), trail(P(0)), reductum(P(0)), content(P(0)), coeffs(P(0)))  #=> 0 0 0 0 []

ring M = Zmod(4)[x]
print(is_unit(2*x + 1), 1/(2*x + 1), divides(2*x + 2, 2*x^2 + 2), try_div(2*x, M(2)))  #=> true 2*x + 1 true none
ring S = Zmod(6)[x]
print((2*x + 3)*(x^2 + 1)/(2*x + 3), x/(2*x + 3))  #=> x^2 + 1 3*x + 2
