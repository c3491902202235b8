# Factors are kept, and none is sought.
ring F = Factored(Z[x, y])
print(x*(x + 1)^2/(y - 1)^3, (x^2 - 1)/(x - 1), x^2 - 1)  #=> x*(x + 1)^2/(y - 1)^3 x + 1 x^2 - 1
print(y/(x + y)^1000 + 1/(x + y)^999)  #=> (x + 2*y)/(x + y)^1000
print(x*(x + y)^500 + 2*(x + y)^500 == (x + 2)*(x + y)^500)  #=> true
print(deriv(x/(y*(x + y)), x), deriv(1/(x + y)^100_000, x))  #=> 1/(x + y)^2 -100000/(x + y)^100001
print(len(known_factors(x^2 - y^2)), len(known_factors(factor_fully(x^2 - y^2))))  #=> 1 2
print(expand((x + 1)^2/y), subst(1/(x + 1)^3, x, 1/y))  #=> (x^2 + 2*x + 1)/y y^3/(y + 1)^3
