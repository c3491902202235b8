# The worked examples of von zur Gathen.
ring K = Q(x)
let f = (-7*x^2 + x + 2)/(x^2 + x - 1)
ring P = Q[x]
print(taylor(f, 0, 5), taylor(f, 2, 5), taylor(f, -1, 2))  #=> [-2, -3, 2, -1, 1] [-24/5, -3/5, 4/25, -1/25, 1/125] [6, -21]
print(interpolate(P, [-2, -1, 0, 1, 2], [36, 5, -2, -3, 8]))  #=> x^4 - x^3 + 2*x^2 - 3*x - 2
print(hermite_interpolate(P, [-1, 2], [[5, -14], [8, 25, 20]]))  #=> x^4 - x^3 + 2*x^2 - 3*x - 2
print(pade(x^4 - x^3 + 2*x^2 - 3*x - 2, 2, 2))  #=> some((-7*x^2 + x + 2)/(x^2 + x - 1))
print(cauchy_interpolate(P, [-2, -1, 0, 1, 2], [-28, 6, -2, -4, -24/5], 2))  #=> some((-7*x^2 + x + 2)/(x^2 + x - 1))
print(rational_hermite_interpolate(P, [-1, 2], [[6, -21], [-24/5, -3/5, 4/25]], 2))  #=> some((-7*x^2 + x + 2)/(x^2 + x - 1))
print(symmetric_functions([1, 2, 2, 5]), crt([x, 1], [x^2 + 1, x - 2]))  #=> [10, 33, 44, 20] -1/5*x^2 + x - 1/5
