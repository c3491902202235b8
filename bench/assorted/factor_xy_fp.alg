# Two dense factors in two variables over GF(3), which has few points.
use "common.alg"

ring P = GF(3)[x, y]
fn d(s: Z) -> P { sum([common.scramble(s + 60*i + j)*x^i*y^j for i in 0..=50 for j in 0..=50 - i]) }
let f = d(0)*d(9000)

let start = clock()
let r = factor(f)
let seconds = clock() - start
print(len(r[1]), seconds)
