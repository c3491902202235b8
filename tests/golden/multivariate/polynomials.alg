ring P = Q[x, y, z]
let f = x^2*y/2 - 3*y^2 + z/3
print(f, lead(f), degree(f, y), total_degree(P(0)))  #=> 1/2*x^2*y - 3*y^2 + 1/3*z 1/2 2 -1
print(resultant(f, x/5 - y, x), discriminant(f, y))  #=> 1/2*y^3 - 3/25*y^2 + 1/75*z 1/4*x^4 + 4*z
print(divrem(x^2*y + z, 2*x - y))  #=> (1/2*x*y + 1/4*y^2, 1/4*y^3 + z)
print(sqrt(x^2/4 - x*y + y^2), is_square(x^2 + y^2))  #=> 1/2*x - y false
print(factor(4*x^2 - y^2), gcd(4*x^2 - y^2, 6*x + 3*y))  #=> (4, [(x - 1/2*y, 1), (x + 1/2*y, 1)]) x + 1/2*y
print(subst(f, x, 1/z), parse(P, str(f)) == f)  #=> (-18*y^2*z^2 + 3*y + 2*z^3)/(6*z^2) true

# Exponents fill a whole word.
print(x^(2^63)*x^(2^63 - 1), total_degree((x*y)^(2^63)))  #=> x^18446744073709551615 18446744073709551616

# The functions for several variables take one too.
ring U = Z[t]
print(terms(3*t^5 - 1), term_count(t^9 + t), from_terms(U, [(2, [3])]))  #=> [(3, [5]), (-1, [0])] 2 2*t^3
print(subst(t^2, t, t + 1), deriv(t^3, t), degree(t^4, t))  #=> t^2 + 2*t + 1 3*t^2 4

# A variable may belong to the coefficients.
ring T = Z[t][u, v]
print(deriv(t^2*u + t*v, t), subst(t^2*u + t*v, t, 3))  #=> 2*t*u + v 9*u + 3*v
print(gcd(t*(u^2 - t^2*v^2), t^2*(u + t*v)^2))  #=> t*u + t^2*v

ring N = G[u, v]
print(gcd(u^2 + v^2, (u + I*v)^2))  #=> u + I*v

ring E = GF(4, a)[u, v]
print(factor(u^2 + u*v + v^2))  #=> (1, [(u + a*v, 1), (u + (a + 1)*v, 1)])

ring B = GF(2)[u, v]
print(is_irreducible(u^2 + u*v + v^2), (u + v)^(2^40))  #=> true u^1099511627776 + v^1099511627776

ring M = Zmod(4)[u, v]
print((2*u + 1)^(10^30), 1/(2*u*v + 1))  #=> 1 2*u*v + 1

ring D = Qp(5, 4)[u, v]
print(divexact((u + 5*v)*(u - v), u - v) == u + 5*v, sqrt((u + v)^2) == u + v)  #=> true true

ring M6 = Zmod(6)[u, v]
print(divides(2*u, 2*u), divides(M6(2), M6(4)), divides(2*u, 3*u), try_div(2*u, 2*u))  #=> true true false none

# Coefficients without p-th roots.
ring W = GF(2)(t)[u, v]
print(squarefree((u + v)^2), squarefree((u^2 + t*v^2)^3*(u + t)^2))  #=> (1, [(u + v, 2)]) (1, [(u + t, 2), (u^2 + t*v^2, 3)])
ring V = GF(2)[t][u, v]
print(squarefree(t*(u + t*v)^2))  #=> (t, [(u + t*v, 2)])
