# A pole.
ring K = Q(x)
print((1/(x - 1))(1))
