# Polynomials over fields and towers.
ring P = Q[x]
print(xgcd(x^512 - 1, x^512 + 1), xgcd(2*x^2 - 2, 0), divrem(x^3, 2*x + 1), integral(x^2))  #=> (1, -1/2, 1/2) (x^2 - 1, 1/2, 0) (1/2*x^2 - 1/4*x + 1/8, -1/8) 1/3*x^3
ring F = GF(4, a)[x]
print((a*x + 1)^2 + a*x + a)  #=> (a + 1)*x^2 + a*x + a + 1
ring T = Z[x][y]
print((y - x - 1)^2, gcd(y^2 - x^2, (y + x)^2))  #=> y^2 + (-2*x - 2)*y + x^2 + 2*x + 1 y + x
ring M = Zmod(4)[x]
print((2*x + 1)^2, degree(2*x*2*x))  #=> 1 -1
