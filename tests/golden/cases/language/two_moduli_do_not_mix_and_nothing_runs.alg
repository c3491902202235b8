# Two moduli do not mix, and nothing runs.
ring A = GF(5)
ring B = GF(7)
print("never printed")
print(A(1) + B(1))
