# Quotient rings.
ring P = Q[x]
ring K = Quotient(x^3 - 2, a)
ring N = Extension(x^2 - 2, r)[y]
print(gcd(y^2 - 2, y^2 - 2*r*y + 2))  #=> y - r
print(1/(a + 1), a^-3)  #=> 1/3*a^2 - 1/3*a + 1/3 1/2
