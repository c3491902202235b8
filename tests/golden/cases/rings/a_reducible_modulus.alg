# A reducible modulus.
ring P = GF(5)[x]
ring F = GF(x^2 + 1, a)
