# Partial fractions.
ring K = Q(x)
print(partial_fractions(x^5/((x - 1)^2*(x^2 + 1))))  #=> (x + 2, [(2, x - 1, 1), (1/2, x - 1, 2), (-1/2, x^2 + 1, 1)])
