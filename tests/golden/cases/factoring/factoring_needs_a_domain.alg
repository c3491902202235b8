# Factoring needs a domain.
ring P = Zmod(10)[x]
print(factor(x^2 + 7*x + 2))
