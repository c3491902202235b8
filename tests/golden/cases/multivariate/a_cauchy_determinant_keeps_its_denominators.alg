# A Cauchy determinant keeps its denominators.
ring F = Factored(Z[x, y])
let d = det(matrix([[1/(i*x + j*y + 1) for j in 1..=4] for i in 1..=4]))
print(len([p for (p, e) in known_factors(d) if e < 0]), d(1, 5))  #=> 16 5/12952950506496
