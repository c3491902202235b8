# An irreducible polynomial of ten terms and high degree in eight variables.

ring P = Z[a, b, c, d, e, g, k, l]
let f = from_terms(P, [(1, [(37*i^2*j + 101*j^2*i + 53*i^3) % 853 for j in 1..=8]) for i in 1..=10])

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(len(r[1]), seconds)
