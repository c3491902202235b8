# Where there is no answer.
ring P = Q[x]
print(pade(x^4 - x^3 + 1, 2, 2), pade(1 - x^2/2, 1, 1), cauchy_interpolate(P, [0, 1, 2], [1, 1, 2], 1))  #=> none none none
