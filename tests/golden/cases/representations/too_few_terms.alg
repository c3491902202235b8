# Too few terms.
ring S = Q[[x]]
print(pade(1 + x + O(x^2), 1, 1))
