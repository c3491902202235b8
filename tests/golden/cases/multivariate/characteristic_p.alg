# Characteristic p.
ring P = GF(7)[x, y, z]
let f = x^7*y^5 + 2*x^7*y^4 + x^2
print(deriv(f, x), gcd(f, deriv(f, x)))  #=> 2*x x
