# Roots whose first coefficient is no unit, terms past the default precision, and a quotient that defines itself.
ring A = GF(3)[t][[x]]
print(is_square(t^2 + O(x^4)), sqrt((t + x)^2 + O(x^6)))  #=> true t + x + O(x^6)
ring B = Z[[y]]
print(is_square(1 + y^21), is_square(1 + 4*y^21))  #=> false true
ring L = Lazy(Q, z)
print(coeff(fixpoint(L, |f| z/(1 - f)), 10))  #=> 4862
ring M = Lazy(GF(3)[u], v)
print(sqrt((u + v)^2))  #=> u + v + ...
ring Nested = Series(Series(Q, s, 3), w, 3)
print(Nested(O(s^0)) + w)  #=> O(s^0) + w
