# A missing star.
ring P = Z[x]
print(2x + 1)
