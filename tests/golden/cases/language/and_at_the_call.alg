# And at the call.
fn step<R: Euclidean>(a: R, b: R) -> R { a % b }
ring P = Z[x]
print(step(x^2, 2*x))
