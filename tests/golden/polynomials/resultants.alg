# Resultants and discriminants over many rings. The expected values are PARI/GP's.

ring P = Z[x]
let (f, g) = (x^14 - 3*x^9 + 5*x^4 + x - 7, 2*x^13 + x^7 - x^2 + 11)
print(resultant(f, g), discriminant(f))  #=> 131457175037810233 546966590371305821795460689
print(resultant(f/3, g/2))  #=> 131457175037810233/26121388032
print(discriminant(g/5))  #=> 3895242718804312900822633493504/59604644775390625
print(resultant(f*g, g), resultant(P(2), P(3)), discriminant(3*x + 1), discriminant(P(5)))  #=> 0 1 1 0
print(resultant((1 + I)*x^3 + I*x - 2, x^2 + (2 - I)*x + 3))  #=> -4 + 25*I

ring F = GF(1000003)[x]
print(resultant(F(f), F(g)), discriminant(F(f)))  #=> 468232 283420
ring M = Zmod(360)[x]
print(resultant(M(f), M(g)), discriminant(M(g)))  #=> 313 224
# The derivative loses its leading term.
print(discriminant(GF(7)[x](f)))  #=> 6

ring T = Q(t)[y]
print(resultant(y^3 - t*y + 1, t*y^2 + y - t^2))  #=> -1
print(discriminant(y^3/t - t*y + 1/(t + 1)))  #=> (4*t^6 + 8*t^5 + 4*t^4 - 27)/(t^4 + 2*t^3 + t^2)

ring A = Zp(5, 6)[x]
print(resultant(x^2 + 5*x + 1, x^2 + 30*x + 26))  #=> 2*5^4 + 4*5^5 + O(5^6)
print(discriminant(x^3 + 5*x + 25))  #=> 5^3 + 2*5^4 + 4*5^5 + O(5^6)
