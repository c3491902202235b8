# Every power of 2 divides 0, so there is no largest.
print(valuation(0, 2))
