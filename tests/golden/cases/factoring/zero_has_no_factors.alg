# Zero has no factors.
print(factor(0))
