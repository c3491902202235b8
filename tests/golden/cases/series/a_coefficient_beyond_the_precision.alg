# A coefficient beyond the precision.
ring S = Q[[x]]
print(coeff(1 + O(x^3), 3))
