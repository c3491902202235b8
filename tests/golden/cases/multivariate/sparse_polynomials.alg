# Sparse polynomials.
ring P = Z[x, y, z]
let f = (x - 2*y)^2*z + 1
print(f, degree(f, y), total_degree(f), deriv(f, y), f(1, 2, 1/3), subst(f, y, z))  #=> x^2*z - 4*x*y*z + 4*y^2*z + 1 2 3 -4*x*z + 8*y*z 4 x^2*z - 4*x*z^2 + 4*z^3 + 1
print(terms(3*x*z^2 - 1), term_count((1 + x + y + z)^30), x^(2^31)*x^(2^31))  #=> [(3, [1, 0, 2]), (-1, [0, 0, 0])] 5456 x^4294967296
let g = 12*x^3*y^4 - 3*x*y^6 + 12*y^2*z
print(gcd(g*x^3*y^3*z^3, g*(-4*x^4*y^4*z^3 - 4*x^2*y^3*z^2 + 3*x*y^3*z - 4)) == g)  #=> true
print(resultant(x^2 + y^2 - 1, x - y, x))  #=> 2*y^2 - 1
