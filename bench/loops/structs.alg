# Products of small structs.

let M = 1000003

struct V { a: Z, b: Z }
fn times(u: V, v: V) -> V { V((u.a*v.a + 5*u.b*v.b) % M, (u.a*v.b + u.b*v.a) % M) }
fn long_product(n: Z) -> Z {
    var u = V(1, 0)
    for i in 1..=n { u = times(u, V(i % 1000, 1)) }
    u.a
}

let start = clock()
let r = long_product(5_000_000)
let seconds = clock() - start
print(r, seconds)
