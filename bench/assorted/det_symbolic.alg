# The determinant of a sparse matrix of variables.
use "common.alg"

ring P = Z[a, b, c, d, e, f, g, i, j, k, l, m, n, o, p, q, s, t]
let v = gens(P)
fn entry(place: Z) -> P { if common.scramble(place) % 5 < 2 { v[common.scramble(99 + place) % 18] } else { 0 } }
let w = matrix([[entry(13*y + z) for z in 0..13] for y in 0..13])

let start = clock()
let r = det(w)
let seconds = clock() - start
print(term_count(r), seconds)
