# Series and matrices over other rings.
ring Legendre = Series(Q[t], x, 4)
print((1 - 2*t*x + x^2)^(-1/2))  #=> 1 + t*x + (3/2*t^2 - 1/2)*x^2 + (5/2*t^3 - 3/2*t)*x^3 + O(x^4)
ring Circle = Series(Frac(G), y, 30)
print(exp(I*y) == cos(y) + I*sin(y))  #=> true
ring Nine = Series(GF(9, a), z, 30)
print(((a + z)^(1/5))^5 == a + z, ((a^4 + z)^(1/4))^4 == a^4 + z, ((a + z)^3)^(1/3))  #=> true true a + z
ring Twelve = Series(Zmod(12), w, 30)
print(((1 + w)^(1/5))^5 == 1 + w, revert(w + w^2)(w + w^2) == w)  #=> true true

fn vandermonde<R: Ring>(points: [R]) -> Bool {
    let n = len(points)
    det(matrix([[p^k for k in 0..n] for p in points])) == product([points[j] - points[i] for j in 0..n for i in 0..j])
}
print(vandermonde([k^3 for k in 0..60]), vandermonde([1/(k + 1) for k in 0..15]))  #=> true true
print(vandermonde([t^k + k for k in 0..6]), vandermonde([exp(k*y) for k in 0..5]))  #=> true true
print(vandermonde([1 + k*w for k in 0..5]), vandermonde([Qp(3, 40)(k) for k in 0..9]))  #=> true true
ring Several = Z[p, q, r, s]
print(vandermonde([p, q, r, s, 1]))  #=> true
