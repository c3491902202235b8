# A definition that needs itself.
ring L = Lazy(Q, x)
print(coeff(fixpoint(L, |f| 1 + f^2), 3))
