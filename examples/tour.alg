# A tour of alg. Each `#=>` shows what the line prints; `alg test examples/tour.alg` checks them all.

# Integers have any length, and fractions are exact.
print(2^100, factor(2^32 + 1))                #=> 1267650600228229401496703205376 (1, [(641, 1), (6700417, 1)])
print(sum([1/k for k in 1..=10]), (2 + I)^2)  #=> 7381/2520 3 + 4*I

# `ring` names a ring, and binds its generators.
print(Zmod(12)(5)^2, 1/GF(7)(3))  #=> 1 5
ring F = GF(16, a)
print(a^4, 1/a)  #=> a + 1 a^3 + 1
ring P = Z[x]
print((x + 1)^3, factor(x^4 - 1))  #=> x^3 + 3*x^2 + 3*x + 1 (1, [(x - 1, 1), (x + 1, 1), (x^2 + 1, 1)])
print(1/(x - 1) - 1/(x + 1))       #=> 2/(x^2 - 1)

# A generic function is checked once, and then serves every ring that meets its bound.
fn euclid<R: Euclidean>(a: R, b: R) -> R {
    var (u, v) = (a, b)
    while v != 0 { (u, v) = (v, u % v) }
    normalize(u)
}
ring Over16 = F[y]
print(euclid(12, 18), euclid(5, 3 + 4*I), euclid(y^15 - 1, y^2 + a^2))  #=> 6 2 + I y + a

# Rings are built from one another.
ring Quadrics = Quotient(x^2 - x - 1, phi)
print(phi^10)  #=> 55*phi + 34
ring Root = Extension(Q[x](x^3 - 2), r)
print(1/(r - 1))  #=> r^2 + r + 1
ring Plane = Q[u, v]
print(gcd(u^2 - v^2, u^3 - v^3), det(matrix([[u, v], [-v, u]])))  #=> u - v u^2 + v^2
ring Kept = Factored(Z[w])
print(1/(w + 1)^5 + w/(w + 1)^4)  #=> (w^2 + w + 1)/(w + 1)^5

# Series and p-adic numbers know their precision. A lazy series has all its terms.
ring S = Series(Q, t, 5)
print(exp(t))              #=> 1 + t + 1/2*t^2 + 1/6*t^3 + 1/24*t^4 + O(t^5)
print(sqrt(Qp(5, 4)(-1)))  #=> 2 + 5 + 2*5^2 + 5^3 + O(5^4)
ring L = Lazy(Z, z)
let catalan = fixpoint(L, |f| 1 + z*f^2)
print(coeff(catalan, 20))  #=> 6564120420

# The standard library has the classical algorithms, written in alg. A counted ring shows what they cost.
use polynomials.{mul_classical, mul_karatsuba}
ring C = Counted(GF(101))
let f = random_poly(C[s], 63)
print(cost(C, || mul_classical(f, f)).mul, cost(C, || mul_karatsuba(f, f)).mul)  #=> 4096 729
