# Generators in signatures, rings as arguments.
fn chebyshev<R: Ring>(ring R[x], n: Z) -> R[x] {
    var (t, next): (R[x], R[x]) = (1, x)
    for _ in 0..n { (t, next) = (next, 2*x*next - t) }
    t
}
fn euler<R: Ring>(f: R[x]) -> R[x] { x*deriv(f) }
ring P = Z[t]
print(euler(chebyshev(P, 5)))  #=> 80*t^5 - 60*t^3 + 5*t
ring S = Zmod(6)[y]
print(chebyshev(S, 4))  #=> 2*y^4 + 4*y^2 + 1
