# Series with rational functions as coefficients.
ring K = Q(t)
ring S = Series(K, x, 3)
print(coeff(1/(t + x/(t + 1)), 2))  #=> 1/(t^5 + 2*t^4 + t^3)
