# Rational functions.
ring K = Q(x)
print((x^5 - 1)/(x - 1), 1/(x^2 - 1) + 1/(x + 1), (-x)^-1, (x/2 + 1/3)/(-x/5))  #=> x^4 + x^3 + x^2 + x + 1 x/(x^2 - 1) -1/x (-15*x - 10)/(6*x)
let f = (-7*x^2 + x + 2)/(x^2 + x - 1)
print(deriv(f), f(2), f(1/x), numer(f/2), denom(f/2), parse(K, str(f)) == f)  #=> (-8*x^2 + 10*x - 3)/(x^4 + 2*x^3 - x^2 - 2*x + 1) -24/5 (-2*x^2 - x + 7)/(x^2 - x - 1) -7*x^2 + x + 2 2*x^2 + 2*x - 2 true
ring L = GF(3)(t)
print(1/(2*t + 1), deriv(1/t^3))  #=> 2/(t + 2) 0
