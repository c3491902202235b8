# The discriminant of the general polynomial of degree 8.

ring P = Z[x, a, b, c, d, e, f, g, i, j]
let p = sum([gens(P)[k + 1]*x^k for k in 0..=8])

let start = clock()
let r = discriminant(p, x)
let seconds = clock() - start
print(term_count(r), seconds)
