# One generic function, five rings.
fn euclid<R: Euclidean>(a: R, b: R) -> R {
    var (u, v) = (a, b)
    while v != 0 { (u, v) = (v, u % v) }
    normalize(u)
}
print(euclid(-12, 18), euclid(5, 3 + 4*I), euclid(1/2, 3))  #=> 6 2 + I 1
ring P = Q[x]
print(euclid(2*x^2 - 2, 4*x + 4))  #=> x + 1
ring F = GF(7)[t]
print(euclid(t^7 - t, t^2 - 2))  #=> t^2 + 5
