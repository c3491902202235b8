# A schoolbook square, written for any ring and run over a prime field.

let M = 1000003

fn square<R: Ring>(a: [R]) -> [R] {
    var c = [R(0); 2*len(a)]
    for i in 0..len(a) {
        for j in 0..len(a) { c[i + j] += a[i]*a[j] }
    }
    c
}
let a = [GF(M)(i*i) for i in 0..6000]

let start = clock()
let r = square(a)
let seconds = clock() - start
print(r[5999], seconds)
