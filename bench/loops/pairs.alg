# The loop of `own_ring.alg`, written out on pairs.

ring F = GF(1000003)
fn square(a: [(F, F)]) -> [(F, F)] {
    var c = [(F(0), F(0)); 2*len(a)]
    for i in 0..len(a) {
        for j in 0..len(a) {
            let ((p, q), (u, v), (s, t)) = (a[i], a[j], c[i + j])
            c[i + j] = (s + p*u + 5*q*v, t + p*v + q*u)
        }
    }
    c
}
let a = [(F(i*i), F(i)) for i in 0..3000]

let start = clock()
let r = square(a)
let seconds = clock() - start
print(r[2999][0], seconds)
