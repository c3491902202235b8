# Nor do they compare.
ring A = Zmod(20)
ring B = Zmod(55)
print(A(14) == B(39))
