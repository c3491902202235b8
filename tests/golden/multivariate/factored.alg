ring F = Factored(Q[x, y])
print(x/2 + y/3, 1 - x, -1/(2*x*y), (x + 1)/(y + 1))  #=> (3*x + 2*y)/6 -(x - 1) -1/(2*x*y) (x + 1)/(y + 1)
print(numer(x/2 + y/3), denom(x/2 + y/3), F(0), F(0)^0)  #=> 3*x + 2*y 6 0 1
print(sqrt(4*(x^2 + 2*x + 1)/y^6), is_square(x*(x + 1)^2))  #=> 2*(x + 1)/y^3 false
let f = -3*x^2*(x - y)^5/(7*(y^2 + 1)^2)
print(parse(F, str(f)), f(2, 1))  #=> -3*x^2*(x - y)^5/(7*(y^2 + 1)^2) -3/7

# Brown's series reciprocal: the same factors recur to higher powers.
ring S = Series(F, t, 4)
let r = 1/((x + 1)/(y + 1) + t/(x + y))
print(coeff(r, 3))  #=> -(y + 1)^4/((x + 1)^4*(x + y)^3)

print(det(matrix([[(x + 1)^500, 1], [0, 1/(y + 1)^500]])))  #=> (x + 1)^500/(y + 1)^500

# In characteristic p a derivative cancels more than the content.
ring C = Factored(GF(3)[x])
print(deriv((x^2 + x + 1)/(x^3*(x + 1))))  #=> (x + 2)/(x^2*(x + 1)^2)
