# A generic schoolbook square over a ring written in alg. `pairs.alg` is the same loop, written out.

ring Quadratic<R: Ring>(ring R, d: Z): Ring {
    a: R, b: R
    fn from(c: R) -> Self { Self(c, 0) }
    fn add(u: Self, v: Self) -> Self { Self(u.a + v.a, u.b + v.b) }
    fn neg(u: Self) -> Self { Self(-u.a, -u.b) }
    fn mul(u: Self, v: Self) -> Self { Self(u.a*v.a + d*u.b*v.b, u.a*v.b + u.b*v.a) }
}
fn square<R: Ring>(a: [R]) -> [R] {
    var c = [R(0); 2*len(a)]
    for i in 0..len(a) {
        for j in 0..len(a) { c[i + j] += a[i]*a[j] }
    }
    c
}
ring K = Quadratic(GF(1000003), 5)
let a = [K(i*i, i) for i in 0..3000]

let start = clock()
let r = square(a)
let seconds = clock() - start
print(r[2999].a, seconds)
