# Factors and roots in one variable. The expected values are PARI/GP's.
ring P = Z[x]
print(factor(-6*(x^4 - 1)*(2*x + 3)^2))  #=> (-6, [(x - 1, 1), (x + 1, 1), (2*x + 3, 2), (x^2 + 1, 1)])
print(factor(P(12)), squarefree(x^3*(x^2 - 1)^3))  #=> (12, []) (1, [(x^3 - x, 3)])
print(is_irreducible(x^4 - 10*x^2 + 1), len(factor(x^360 - 1)[1]))  #=> true 24
print(roots(2*x^3 - 3*x^2 - 2*x), roots(x^2 - 1/4))  #=> [0, 2] [-1/2, 1/2]
print(factor(x^2 + 1 + 0*I))  #=> (1, [(x - I, 1), (x + I, 1)])

ring Rational = Q[x]
print(factor(4*x^2 - 1))  #=> (4, [(x - 1/2, 1), (x + 1/2, 1)])
ring N = Extension(x^2 - 2, r)[y]
print(factor(y^4 + 1))  #=> (1, [(y^2 - r*y + 1, 1), (y^2 + r*y + 1, 1)])

ring Seven = GF(7)[x]
print(factor(3*x^4 - 3))  #=> (3, [(x + 1, 1), (x + 6, 1), (x^2 + 1, 1)])
ring Two = GF(2)[x]
print(squarefree(x^5 + x^3), len(factor(x^256 + x)[1]))  #=> (1, [(x + 1, 2), (x, 3)]) 36
ring Nine = GF(9, a)[x]
print(len(roots(x^9 - x)), is_irreducible(x^2 - a))  #=> 9 true
ring Inseparable = GF(3)(t)[x]
print(squarefree((x^3 - t)^2*(x - t)^3))  #=> (1, [(x^3 + 2*t, 2), (x + 2*t, 3)])

ring Local = Qp(5, 3)[x]
print(roots(x^2 + 1))  #=> [2 + 5 + 2*5^2 + O(5^3), 3 + 3*5 + 2*5^2 + O(5^3)]
print(roots(x^2 - 2))  #=> []

fn degrees<F: FiniteField>(f: F[x]) -> [Z] { [degree(p) for (p, _) in factor(f)[1]] }
for p in [3, 2^89 - 1] {
    ring Modular = GF(p)[x]
    print(degrees(x^4 + 1))
}
#=> [2, 2]
#=> [2, 2]
