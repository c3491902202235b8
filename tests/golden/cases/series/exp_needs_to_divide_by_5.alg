# Exp needs to divide by 5.
ring S = Series(GF(5), x, 10)
print(exp(x))
