# A repeated point.
ring P = Q[x]
print(interpolate(P, [10 + 7, 2, 20 - 3], [1, 2, 3]))
