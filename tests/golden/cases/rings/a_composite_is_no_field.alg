# A composite is no field.
for n in [91] { ring F = GF(n); print(F(1)) }
