# P-adic roots.
ring K = Qp(7, 5)
ring P = K[x]
print(len(roots(x^3 - 1)), len(roots(x^2 + 1)))  #=> 3 0
