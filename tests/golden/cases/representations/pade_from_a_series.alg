# Pade from a series.
ring S = Q[[x]]
print(pade(exp(x), 3, 2), pade(1 + x + O(x^2), 0, 1))  #=> some((x^3 + 9*x^2 + 36*x + 60)/(3*x^2 - 24*x + 60)) some(-1/(x - 1))
