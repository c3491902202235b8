# Over Z and Q.
ring P = Z[x]
print(factor(-6*(x^12 - 1)*(2*x + 3)^2))  #=> (-6, [(x - 1, 1), (x + 1, 1), (2*x + 3, 2), (x^2 - x + 1, 1), (x^2 + 1, 1), (x^2 + x + 1, 1), (x^4 - x^2 + 1, 1)])
print(is_irreducible(x^4 - 10*x^2 + 1), len(factor(x^360 - 1)[1]), roots(2*x^3 - 3*x^2 - 2*x))  #=> true 24 [0, 2]
ring R = Q[x]
print(factor(4*x^2 - 1), roots(4*x^2 - 1))  #=> (4, [(x - 1/2, 1), (x + 1/2, 1)]) [-1/2, 1/2]
