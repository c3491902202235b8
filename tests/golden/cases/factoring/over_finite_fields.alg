# Over finite fields.
ring P = GF(7)[x]
print(factor(3*x^16 - 3), squarefree(6*x + 3))  #=> (3, [(x + 1, 1), (x + 6, 1), (x^2 + 1, 1), (x^2 + x + 6, 1), (x^2 + 3*x + 1, 1), (x^2 + 3*x + 6, 1), (x^2 + 4*x + 1, 1), (x^2 + 4*x + 6, 1), (x^2 + 6*x + 6, 1)]) (6, [(x + 4, 1)])
ring Two = GF(2)[x]
print(squarefree(x^5 + x^3), len(factor(x^256 + x)[1]))  #=> (1, [(x + 1, 2), (x, 3)]) 36
ring F = GF(9, a)[x]
print(len(roots(x^9 - x)), is_irreducible(x^2 - a))  #=> 9 true
