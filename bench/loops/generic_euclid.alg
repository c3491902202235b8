# A million inverses by the extended Euclidean algorithm, written for any Euclidean ring.

let M = 1000003

fn half_xgcd<R: Euclidean>(a: R, b: R) -> (R, R) {
    var (g, k, u, v): (R, R, R, R) = (a, b, 1, 0)
    while k != 0 {
        let (q, t) = divrem(g, k)
        (g, k, u, v) = (k, t, v, u - q*v)
    }
    (g, u)
}
fn sum_of_inverses() -> Z {
    var s = 0
    for a in 1..M { s += half_xgcd(a, M)[1] % M }
    s
}

let start = clock()
let r = sum_of_inverses()
let seconds = clock() - start
print(r, seconds)
